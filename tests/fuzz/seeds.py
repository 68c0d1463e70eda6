"""Write a small file with each kind of solid that the tests know: seeds.py FOLDER"""
import pathlib
import sys

sys.path[:0] = [str(pathlib.Path(__file__).parents[1] / folder) for folder in [".", "program"]]
from awkward import AWKWARD  # noqa: E402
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
