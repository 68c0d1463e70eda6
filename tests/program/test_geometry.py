"""Bodies, their colours, and their totals."""
import math
import random
import re

import pytest

from solids import Solids, random_axes
from step import reals, refs
from support import box_in_mm, codes, convert, geometry, in_mm, needs_plain_memory, refusal, run

PI = math.pi
TETRAHEDRON = [(0, 0, 0), (6, 0, 0), (0, 6, 0), (0, 0, 6)], [(0, 2, 1), (0, 1, 3), (1, 2, 3), (0, 3, 2)]


def turning(*profile):
    return lambda step: step.turning(profile)


# Faces, with their volume, area and centroid in mm.
SHAPES = {
    "plate": (lambda step: step.prism([(0, 0), (40, 0), (40, 20), (0, 20)], 5, [(20, 10, 3)]),
              4000 - 45 * PI, 2200 + 12 * PI, (20, 10, 2.5)),
    "cone": (turning((0, 0), (3, 0), (0, 4)), 12 * PI, 24 * PI, (0, 0, 1)),
    "capsule": (turning((0, -2), (2, 0, (0, 0)), (2, 6), (0, 8, (0, 6))), 24 * PI + 32 * PI / 3, 40 * PI, (0, 0, 3)),
    "half ring": (turning((4, 0), (6, 0), (4, 0, (5, 0))), 5 * PI * PI, 10 * PI * PI + 20 * PI, (0, 0, 4 / 3 / PI)),
    "tube": (turning((2, 0), (3, 0), (3, 9), (2, 9), (2, 0)), 45 * PI, 100 * PI, (0, 0, 4.5)),
}


def closed_turning(step, name):
    """A profile that ends where it starts has one edge there."""
    circles, plain = {}, step.circle
    step.circle = lambda *place: circles.get(place) or circles.setdefault(place, plain(*place))
    return SHAPES[name][0](step)


@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize("seed", range(6))
def test_a_rigid_motion_or_another_unit_changes_nothing(name, seed):
    dice, step = random.Random(seed), Solids()
    if seed:
        step.axes, step.shift = random_axes(dice), [dice.uniform(-500, 500) for _ in range(3)]
    if seed % 2:
        step.scale, step.context = 1 / 25.4, step.units(step.inch(), step.radian)
    step.part_of("p", step.solid(closed_turning(step, name)))
    _, volume, area, centroid = SHAPES[name]
    moved = [p + q for p, q in zip(step.turned(centroid), step.shift)]
    assert in_mm(geometry(step)) == pytest.approx([volume, area, *moved], rel=1e-6, abs=1e-5)


@pytest.mark.parametrize("name", SHAPES)
def test_a_dropped_or_flipped_face_is_refused_or_still_right(name):
    _, volume, area, centroid = SHAPES[name]
    for i in range(len(closed_turning(Solids(), name))):
        for fault in ["dropped", "sense", "bounds"]:
            step = Solids()
            faces = closed_turning(step, name)
            face = int(faces[i][1:]) - 1
            if fault == "dropped":
                del faces[i]
            bounds = re.findall(r"#(\d+)", step.records[face].split(")")[0])
            for index in {"sense": [face], "bounds": [int(bound) - 1 for bound in bounds]}.get(fault, []):
                step.records[index] = step.records[index][:-3] + "FT"[step.records[index][-3] == "F"] + ".)"
            step.part_of("p", step.solid(faces))
            output = convert("-g", data=step)
            shape = output["product_definitions"][0]["geometry"]
            if shape["volume_m3"] is None:
                assert codes(output) == ["not-measured"] and shape["centroid_m"] is None
            elif fault != "sense" or name != "capsule":  # a dome that is turned in makes another sound solid
                assert in_mm(shape) == pytest.approx([volume, area, *centroid], rel=1e-6, abs=1e-5)


@pytest.mark.parametrize("seed", range(8))
def test_box_is_tight_in_any_frame(seed):
    """The capsule's box is that of the balls at its ends: turned in its own file, and as a component of one."""
    axes = random_axes(random.Random(seed))
    ends = [[0, 0, 0], [6 * z for z in axes[2]]]
    expected = [min(end) - 2 for end in zip(*ends)] + [max(end) + 2 for end in zip(*ends)]
    step = Solids()
    top, middle = step.part("top"), step.part("middle")
    part = step.part_of("p", step.solid(closed_turning(step, "capsule")))
    step.use(top, middle, step.frame(z=axes[2], x=axes[0]))
    step.use(middle, part)
    assert box_in_mm(geometry(step)["bounding_box_m"]) == pytest.approx(expected, abs=5e-3)
    leaf = convert("-g", "--tree", data=step)["tree"][0]["children"][0]["children"][0]
    assert box_in_mm(leaf["world_box_m"]) == pytest.approx(expected, abs=5e-3)
    step = Solids()
    step.axes = axes
    step.part_of("p", step.solid(closed_turning(step, "capsule")))
    assert box_in_mm(geometry(step)["bounding_box_m"]) == pytest.approx(expected, abs=1e-6)


def test_hollow_block_facets_meshes_sheets_and_wires():
    step = Solids()
    outside = step.shell(step.block(10, 10, 10))
    step.shift = (1, 1, 1)
    void = step.add(f"ORIENTED_CLOSED_SHELL('',*,{step.shell(step.block(2, 2, 2))},.F.)")
    step.shift = (0, 0, 0)
    points = step.add(f"COORDINATES_LIST('',4,{refs(*(reals(x + 50, y, z) for x, y, z in TETRAHEDRON[0]))})")
    strip = step.add(f"COMPLEX_TRIANGULATED_FACE('',{points},4,(),$,(),((1,3,2,4)),((1,2,4,3)))")
    sheet = step.add(f"OPEN_SHELL('',({step.block(3, 4, 5)[0]}))")
    line = step.add(f"POLYLINE('',({step.point(0, 0, 0)},{step.point(0, 0, 900)}))")
    step.part_of("p", step.add(f"BREP_WITH_VOIDS('',{outside},({void}))"), step.polyhedron(*TETRAHEDRON),
                 step.add(f"TESSELLATED_SOLID('',({strip}),$)"), step.add(f"SHELL_BASED_SURFACE_MODEL('',({sheet}))"),
                 step.add(f"GEOMETRIC_CURVE_SET('',({line}))"))
    shape = geometry(step)
    assert [(body["kind"], body["volume_m3"]) for body in shape["bodies"]] == [
        ("solid", 992e-9), ("solid", 36e-9), ("mesh", 36e-9), ("sheet", None), ("wire", None)]
    assert (shape["volume_m3"], shape["size_m"], shape["bodies"][3]["area_m2"]) == (1064e-9, [.056, .01, .01], 12e-6)


def test_mapped_and_mirrored_bodies():
    step = Solids()
    part, body = step.part("p"), step.solid(step.block(1, 2, 3))
    source = step.add(f"SHAPE_REPRESENTATION('',({body}),{step.context})")
    step.map(part, source, step.frame((10, 0, 0)))
    step.map(part, source, step.add(f"CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,{step.direction(1, 0, 0)},"
                                    f"{step.direction(0, -1, 0)},{step.point(0, 0, 0)},1.,{step.direction(0, 0, 1)})"))
    shape = geometry(step)
    assert [body["centroid_m"] for body in shape["bodies"]] == [[.0105, .001, .0015], [.0005, -.001, .0015]]
    assert (shape["volume_m3"], shape["centroid_m"]) == (12e-9, [.0055, 0, .0015])


def test_masses_by_body_by_part_and_by_option():
    step = Solids()
    insert, grip = step.solid(step.block(10, 10, 10)), step.solid(step.block(10, 10, 20))
    top, knob = step.part("top"), step.part_of("knob", insert, grip)
    pin = step.part_of("pin", step.solid(step.block(10, 10, 10)))
    aspect = step.aspect(knob)
    step.add(f"GEOMETRIC_ITEM_SPECIFIC_USAGE('',$,{aspect},{knob.representation},{insert})")
    step.material(aspect, "brass", 8500)
    step.material(pin.definition, "Steel")
    step.use(top, knob)
    step.use(top, pin)

    def masses(*options):
        return [(row["mass_kg"], row["mass_basis"]) for row in convert("--bom", *options, data=step)["bom"]]
    assert masses("-g") == [(None, None)] * 3
    assert masses("--density", "1000", "--density", "steel=8000") == [
        (.0185, "components"), (.0105, "measured"), (.008, "measured")]
    assert "7850" in refusal("--density", "heavy", data=step)


def test_colours_layers_and_visibility():
    step = Solids()
    faces, other = step.block(1, 1, 1), step.block(1, 1, 1)
    painted, plain = step.solid(faces), step.solid(other)
    top, part, bare = step.part("top"), step.part_of("p", painted), step.part_of("bare", plain)
    style = step.paint(painted, "red")
    step.paint(faces[0], "green")
    step.paint(faces[0], (0, 0, 0.5), "OVER_RIDING_STYLED_ITEM", f",{style}")
    for face in other:
        step.paint(face, "cyan")
    step.add(f"PRESENTATION_LAYER_ASSIGNMENT('inner','',({style}))")
    step.add(f"INVISIBILITY(({plain}))")
    usages = [step.use(top, child) for child in [part, part, part, bare]]
    step.paint(painted, "yellow", "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM", f",{style},({usages[1]})")
    step.paint(part.representation, "white", context=usages[2])
    bodies = [entry["geometry"]["bodies"][0] for entry in convert("-g", data=step)["product_definitions"][1:]]
    assert [(body["color"], body["colors"], body["layers"], body["visible"]) for body in bodies] == [
        ("#ff0000", ["#000080", "#ff0000"], ["inner"], True), ("#00ffff", ["#00ffff"], [], False)]
    assert [node["color"] for node in convert("-g", "--tree", data=step)["tree"][0]["children"]] == [
        "#ff0000", "#ffff00", "#ffffff", "#00ffff"]


def test_totals_through_followed_files(tmp_path):
    step, other = Solids(), Solids()
    top, pin = step.part("top"), step.part("pin")
    step.use(top, pin, step.frame(x=(1, 1, 0)))
    file = step.add("DOCUMENT_FILE('pin.stp','',$,$,'',$)")
    step.add(f"APPLIED_DOCUMENT_REFERENCE({file},'',({pin.definition}))")
    other.part_of("pin", other.solid(other.turning([(0, 0), (2, 0), (2, 5), (0, 5)])))
    (tmp_path / "top.stp").write_text(str(step))
    (tmp_path / "pin.stp").write_text(str(other))
    assert geometry(step)["volume_m3"] is None
    first = run("-gl", "--follow", tmp_path / "top.stp").stdout.splitlines()[0].decode()
    assert '"volume_m3":6.28318531e-8' in first
    row = convert("-g", "--bom", "--follow", tmp_path / "top.stp")["bom"][0]
    assert row["size_m"] == pytest.approx([.004, .004, .005], abs=5e-6)


SPLINE = "(BOUNDED_CURVE()B_SPLINE_CURVE({},({{0}},{{0}}),.UNSPECIFIED.,.F.,.F.)B_SPLINE_CURVE_WITH_KNOTS((2,2),({})," \
    ".UNSPECIFIED.)CURVE()GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE((1.,{}))REPRESENTATION_ITEM(''))"
BAD_CURVES = {
    "degree past the limit": SPLINE.format(1000, "0.,1.", "1."),
    "knots out of order": SPLINE.format(1, "1.,0.", "1."),
    "weight": SPLINE.format(1, "0.,1.", "0."),
    "not finite": SPLINE.format(1, "0.,NaN", "1."),
    "defined by itself": "TRIMMED_CURVE('',{1},(),(),.T.,.CARTESIAN.)",
    "not supported": "OFFSET_CURVE_3D('',{1},1.,.F.,$)",
    "not in the file": "LINE('',#999999,$)",
}


@pytest.mark.parametrize("why", BAD_CURVES)
def test_a_bad_body_costs_no_other(why):
    step = Solids()
    step.part_of("p", step.solid(step.block(1, 1, 1)), step.solid(step.block(2, 2, 2)))
    line = next(i for i, record in enumerate(step.records) if str(record).startswith("LINE"))
    step.records[line] = BAD_CURVES[why].format(step.point(0, 0, 0), f"#{line + 1}")
    output = convert("-g", data=step)
    shape = output["product_definitions"][0]["geometry"]
    assert [shape["volume_m3"], *(body["volume_m3"] for body in shape["bodies"])] == [None, None, 8e-9]
    assert codes(output) == ["not-measured"] and why in output["diagnostics"][0]["message"]
    assert codes(convert(data=step)) == []


def test_a_million_edge_loop_and_a_cycle_of_mappings():
    step = Solids()
    part = step.part_of("p", step.solid(step.block(1, 1, 1)))
    loop = next(i for i, record in enumerate(step.records) if str(record).startswith("EDGE_LOOP"))
    step.records[loop] = f"EDGE_LOOP('',{refs(*[f'#{loop}'] * 1_000_000)})"
    assert "100000 edges" in convert("-g", data=step)["diagnostics"][0]["message"]
    step.map(part, part.representation, step.origin)
    assert any("maps itself" in entry["message"] for entry in convert("-g", data=step)["diagnostics"])


@needs_plain_memory
def test_many_bodies_in_any_order_take_little_memory():
    step = Solids()
    step.part_of("p", *(step.solid(step.block(1, 1, 1)) for _ in range(5000)))
    head, *records, tail = str(step).splitlines()
    random.Random(1).shuffle(records)
    assert len(records) > 600_000
    output = convert("-gc", data="\n".join([head, *records, tail]), memory_kb=100_000)
    assert output["product_definitions"][0]["geometry"]["volume_m3"] == 5e-6


def test_a_shape_without_items():
    step = Solids()
    step.records[int(step.part("bare").representation[1:]) - 1] = f"SHAPE_REPRESENTATION('',$,{step.context})"
    assert geometry(step)["bodies"] == []


def test_a_damaged_record_does_not_hide_a_sound_one_of_its_id():
    step = Solids()
    body = step.solid(step.block(10, 10, 10))
    step.part_of("cube", body)
    text = str(step).replace(f"{body}=", f"{body}=LINE(''#1);\n{body}=")
    assert geometry(text)["volume_m3"] == 1e-6


@pytest.mark.parametrize("shift", range(0, 24, 5))
def test_records_may_cross_pages_anywhere(shift):
    """Each is longer than a page of the cache, or ends near the end of one."""
    step = Solids()
    step.part_of("p", step.solid(step.block(1.25, 2.5, 4), name="a;b" * 9000))
    head, *records, tail = str(step).splitlines()
    text = head.ljust(8192 + shift) + "".join(record.replace("(", "(/*;*/", 1).rjust(8191) for record in records) + tail
    assert geometry(text)["volume_m3"] == 1.25e-8
