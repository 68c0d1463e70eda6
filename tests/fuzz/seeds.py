"""Write a small file with each kind of solid that the tests know: seeds.py FOLDER"""
import pathlib
import sys

sys.path[:0] = [str(pathlib.Path(__file__).parents[1] / folder) for folder in [".", "program"]]
from awkward import AWKWARD  # noqa: E402
from machined import bore, extruded  # noqa: E402
from solids import Solids  # noqa: E402
from test_geometry import SHAPES, closed_turning  # noqa: E402

for name in SHAPES:
    step = Solids()
    body = step.solid(closed_turning(step, name))
    step.paint(body, "red")
    step.use(step.part("top"), step.part_of("part", body), step.frame(x=(1, 1, 0)))
    pathlib.Path(sys.argv[1], name).write_text(str(step))

for name, shape in AWKWARD.items():
    step = Solids()
    step.part_of("part", shape.write(step))
    pathlib.Path(sys.argv[1], name).write_text(str(step))

for form in "cylinder", "spline", "extrusion", "revolution":
    step = Solids()
    top = step.part("top")
    for name in "plate", "plate (2)":
        plate = extruded(step, 5, [(0, 0), (40, 0), (0, 30)], bore(10, 10, 2, 3), form=form)
        step.use(top, step.part_of(name, step.solid(plate), step.solid(step.ball((9, 9, 9), 2))))
    pathlib.Path(sys.argv[1], f"drilled {form}").write_text(str(step))
