"""Which bodies count toward a total, how they look, and what is said when there is no total."""
import math

import pytest

from solids import Solids, cuboid
from step import refs
from support import box_in_mm, codes, convert, geometry, needs_plain_memory, refusal, run


def representation(step, *items):
    return step.add(f"SHAPE_REPRESENTATION('',{refs(step.origin, *items)},{step.context})")


def relate(step, inner, outer, frame=None):
    if not frame:
        return step.add(f"SHAPE_REPRESENTATION_RELATIONSHIP('',$,{inner},{outer})")
    move = step.add(f"ITEM_DEFINED_TRANSFORMATION('',$,{step.origin},{frame})")
    return step.add(f"(REPRESENTATION_RELATIONSHIP('',$,{inner},{outer})"
                    f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move})SHAPE_REPRESENTATION_RELATIONSHIP())")


def cube(step, side=10, at=(0, 0, 0)):
    return step.solid(step.block(side, side, side, at))


def totals(step):
    shape = geometry(step)
    return [shape[key] and round(shape[key] * factor, 3) for key, factor in [("volume_m3", 1e9), ("area_m2", 1e6)]]


def messages(step, *options):
    return [(entry["code"], entry["message"]) for entry in convert("-g", *options, data=step)["diagnostics"]]


def mesh_for_each_face(step):
    corners, rings = cuboid(10, 10, 10)
    return [step.mesh_face(corners, [ring]) for ring in rings]


@pytest.mark.parametrize("apart", [False, True])
@pytest.mark.parametrize("write, expected", [
    (lambda step: [step.polyhedron(*cuboid(10, 10, 10))], [1000, 600]),
    (lambda step: [step.mesh(cuboid(10, 10, 9.9))], [1000, 600]),
    (lambda step: [step.sheet(*step.block(10, 10, 10))], [1000, 600]),
    (lambda step: [step.polyhedron(*cuboid(10, 10, 10)), step.mesh(cuboid(10, 10, 10))], [1000, 600]),
    (mesh_for_each_face, [1000, 600]),
    (lambda step: [step.polyhedron(*cuboid(10, 10, 10, (10, 0, 0)))], [2000, 1200]),
    (lambda step: [step.mesh(cuboid(10, 10, 10), cuboid(8, 8, 8, (1, 1, 1), True))], [1488, 1584]),
    (lambda step: [step.sheet(*step.block(2, 2, 2, (20, 0, 0)))], [1000, 624])])
def test_a_second_form_counts_once_and_another_body_counts_too(write, expected, apart):
    step = Solids()
    part = step.part_of("p", cube(step))
    if apart:
        relate(step, representation(step, *write(step)), part.representation)
    else:
        part.items += write(step)
    assert totals(step) == expected


def test_a_thin_mesh_on_a_thin_plate_is_no_copy():
    step = Solids()
    step.part_of("p", step.solid(step.block(100, 100, 1)), step.mesh(cuboid(100, 100, 1, (0, 0, 1))))
    assert totals(step)[0] == 20000


def test_two_wedges_with_one_box_and_one_volume():
    step = Solids()
    corners = [(x, y, z) for z in (0, 10) for x, y in [(10, 0), (10, 10), (0, 10)]]
    rings = [(2, 1, 0), (3, 4, 5), (0, 1, 4, 3), (1, 2, 5, 4), (2, 0, 3, 5)]
    step.part_of("p", step.solid(step.prism([(0, 0), (10, 0), (0, 10)], 10)), step.polyhedron(corners, rings))
    assert totals(step)[0] == 1000


def test_two_meshes_of_one_part():
    step = Solids()
    part = step.part_of("p", step.mesh(cuboid(10, 10, 10)))
    relate(step, representation(step, step.mesh(cuboid(10, 10, 10))), part.representation)
    assert totals(step) == [1000, 600]


def test_a_closed_sheet_is_the_volume_and_the_mass_of_a_part_with_no_solid():
    step = Solids()
    top, skin = step.part("top"), step.part_of("skin", step.sheet(*step.block(10, 10, 10)))
    step.use(top, skin)
    step.use(top, step.part_of("solid", cube(step), step.sheet(*step.block(1, 1, 1, (20, 0, 0)))))
    assert [row["mass_kg"] for row in convert("--bom", "--density", "1000", data=step)["bom"]] == [0.002, 0.001, 0.001]


@pytest.mark.parametrize("reverse", [False, True])
def test_bodies_that_a_transformation_relates(reverse):
    step = Solids()
    part, middle = step.part_of("p", cube(step)), representation(step)
    inner = representation(step, cube(step, 1))
    for one, other, x in [(middle, part.representation, 100), (inner, middle, 10), (inner, middle, 20)]:
        relate(step, *((other, one) if reverse else (one, other)), step.frame((-x if reverse else x, 0, 0)))
    assert sorted(body["bounding_box_m"]["min"][0] for body in geometry(step)["bodies"]) == [0, 0.11, 0.12]


def test_a_second_representation_of_a_component_is_not_the_assemblys_own():
    step = Solids()
    top, part, solid = step.part("top"), step.part("p"), representation(step, cube(step))
    relate(step, solid, part.representation)
    step.use(top, part)
    relate(step, solid, top.representation, step.origin)
    assert totals(step) == [1000, 600]


def test_lone_faces_and_shells_count_unless_they_are_parts_of_a_body():
    step = Solids()
    faces, others = step.block(10, 10, 10), step.block(1, 2, 3, (20, 0, 0))
    shell, surface = step.shell(faces), step.add(step.plane())
    patch = step.add(f"RECTANGULAR_TRIMMED_SURFACE('',{surface},0.,1.,0.,1.,.T.,.T.)")
    step.part_of("p", faces[0], shell, step.add(f"MANIFOLD_SOLID_BREP('',{shell})"), others[0], others[1], patch,
                 step.add(f"OPEN_SHELL('',({others[1]},{others[2]}))"))
    assert totals(step) == [1000, 600 + 2 + 2 + 3 + 1]


@pytest.mark.parametrize("record", ["BLOCK('',{},1.,1.,1.)", "SPHERE('',1.,{})", "BOOLEAN_RESULT('',.UNION.,{0},{0})"])
def test_a_primitive_is_not_passed_over(record):
    step = Solids()
    step.part_of("p", cube(step), step.add(record.format(step.origin)))
    assert totals(step) == [None, None] and "not supported" in messages(step)[0][1]


def test_meshes_in_tessellated_sets():
    step = Solids()
    mesh = step.mesh(cuboid(1, 2, 3))
    inner = step.add(f"TESSELLATED_GEOMETRIC_SET('',({mesh}))")
    outer = step.add(f"(GEOMETRIC_REPRESENTATION_ITEM()REPOSITIONED_TESSELLATED_ITEM({step.frame((50, 0, 0))})"
                     f"REPRESENTATION_ITEM('')TESSELLATED_GEOMETRIC_SET(({inner}))TESSELLATED_ITEM())")
    step.part_of("p", cube(step), outer)
    assert (totals(step)[0], geometry(step)["size_m"][0]) == (1006, 0.051)


@pytest.mark.parametrize("side, expected", [(0.0005, [1000, 600]), (0.5, [None, None])])
def test_a_speck_that_is_not_measured_costs_no_total(side, expected):
    step = Solids()
    step.part_of("p", cube(step), step.solid(step.block(side, side, side)[1:]))
    assert totals(step) == expected and [code for code, _ in messages(step)] == ["not-measured"]


def operator(step, x="$", y="$", z="$", scale="$"):
    x, y, z = (axis if axis == "$" else step.direction(*axis) for axis in (x, y, z))
    return step.add(f"CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,{x},{y},{step.point(0, 0, 0)},{scale},{z})")


@pytest.mark.parametrize("axes, box", [
    ({}, [0, 0, 0, 1, 2, 3]), ({"x": (-1, 0, 0)}, [-1, 0, 0, 0, 2, 3]), ({"z": (0, 0, -1)}, [0, 0, -3, 1, 2, 0]),
    ({"x": (0, 1, 0)}, [-2, 0, 0, 0, 1, 3]), ({"y": (0, -1, 0)}, [0, -2, 0, 1, 0, 3])])
def test_an_operator_fills_in_the_axes_that_it_leaves_out(axes, box):
    step = Solids()
    step.map(step.part("p"), representation(step, step.solid(step.block(1, 2, 3))), operator(step, **axes))
    assert box_in_mm(geometry(step)["bounding_box_m"]) == pytest.approx(box)


@pytest.mark.parametrize("mapped", [False, True])
def test_a_scaled_component_gives_no_total_and_no_mass(mapped):
    step = Solids()
    top, part = step.part("top"), step.part_of("p", cube(step))
    if mapped:
        step.map(top, part.representation, operator(step, scale="2."))
    else:
        step.use(top, part, operator(step, scale="2."))
    shape = geometry(step, "--density", "1000")
    assert [shape[key] for key in ["volume_m3", "area_m2", "mass_kg"]] == [None] * 3
    assert ("not-measured", "'top' gets no totals, as it scales a component") in messages(step)


@pytest.mark.parametrize("maps_a_body", [False, True])
def test_a_mapping_onto_a_curve_is_no_error(maps_a_body):
    step = Solids()
    part = step.part_of("p", cube(step))
    track = step.add(f"POLYLINE('',({step.point(0, 0, 0)},{step.point(1, 0, 0)}))")
    step.map(part, representation(step, *[cube(step, 1)] * maps_a_body), track)
    assert totals(step)[0] == (None if maps_a_body else 1000)
    assert [code for code, _ in messages(step)] == ["not-measured"] * maps_a_body


def test_no_shape_names_the_part_and_is_never_an_error():
    step = Solids()
    top, empty, label = step.part("top"), step.part("empty"), step.part("label")
    step.records[int(label.representation[1:])] = "CARTESIAN_POINT('',(0.,0.))"
    for part in [step.part_of("p", cube(step)), empty]:
        step.use(top, part)
    assert totals(step)[0] == 1000
    step.add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,{top.definition},{label.definition},'')")
    assert totals(step)[0] is None
    assert messages(step, "--strict") == [
        ("no-shape", "'label' has no shape, so it and the assemblies that hold it get no totals")]
    assert codes(convert(data=step)) == []


@pytest.mark.parametrize("write, why", [
    (lambda step: [step.sheet(step.block(1, 1, 1)[0])], "no sheet that closes up"),
    (lambda step: [step.add(f"GEOMETRIC_CURVE_SET('',({step.point(0, 0, 0)}))")], "only curves and points"),
    (lambda step: [], "its shape is empty")])
def test_a_root_with_no_volume_says_why(write, why):
    step = Solids()
    step.part_of("p", *write(step))
    (code, message), = messages(step)
    assert code == "no-shape" and why in message


def test_a_part_in_another_file_points_to_follow(tmp_path):
    step, other = Solids(), Solids()
    top, pin = step.part("top"), step.part("pin")
    step.use(top, pin)
    file = step.add("DOCUMENT_FILE('pin.stp','',$,$,'',$)")
    step.add(f"APPLIED_DOCUMENT_REFERENCE({file},'',({pin.definition}))")
    other.part_of("pin", cube(other))
    (tmp_path / "top.stp").write_text(str(step))
    (tmp_path / "pin.stp").write_text(str(other))
    assert "--follow" in dict(messages(step))["no-shape"]
    assert run("-g", "--follow", tmp_path / "top.stp").stderr == b""


@pytest.mark.parametrize("clear, opacity", [(1, None), (6, 0.25)])
def test_a_body_is_clear_only_if_all_its_faces_are(clear, opacity):
    step = Solids()
    faces = step.block(1, 1, 1)
    step.part_of("p", step.solid(faces))
    colour, transparency = step.add("COLOUR_RGB('',0.,0.,1.)"), step.add("SURFACE_STYLE_TRANSPARENT(0.75)")
    style = step.add(f"SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,{colour},({transparency}))")
    for form in ["SURFACE_SIDE_STYLE('',({}))", "SURFACE_STYLE_USAGE(.BOTH.,{})",
                 "PRESENTATION_STYLE_ASSIGNMENT(({}))"]:
        style = step.add(form.format(style))
    for face in faces[:clear]:
        step.add(f"STYLED_ITEM('',({style}),{face})")
    for face in faces[clear:]:
        step.paint(face, "blue")
    body, = geometry(step)["bodies"]
    assert (body["color"], body.get("opacity")) == ("#0000ff", opacity)


@pytest.mark.parametrize("order", [1, -1])
def test_the_last_of_a_chain_of_overrides_wins_whatever_its_id(order):
    step = Solids()
    solid = cube(step)
    step.part_of("p", solid)
    under = step.paint(solid, "red")
    for style, colour in zip([step.add(None) for _ in range(3)][::order], ["green", "cyan", "blue"]):
        step.paint(solid, colour, "OVER_RIDING_STYLED_ITEM", f",{under}")
        step.records[int(style[1:]) - 1], under = step.records.pop(), style
    assert geometry(step)["bodies"][0]["color"] == "#0000ff"


def test_one_mapping_of_a_body_is_hidden_and_on_a_layer():
    step = Solids()
    part, solid = step.part("p"), cube(step)
    source = representation(step, solid)
    step.map(part, source, step.origin)
    hidden = step.map(part, source, step.frame((20, 0, 0)))
    step.add(f"INVISIBILITY(({step.paint(hidden, 'red')}))")
    step.add(f"PRESENTATION_LAYER_ASSIGNMENT('own','',({solid}))")
    step.add(f"PRESENTATION_LAYER_ASSIGNMENT('spare','',({hidden}))")
    assert [(body["visible"], body["layers"]) for body in geometry(step)["bodies"]] == [
        (True, ["own"]), (False, ["own", "spare"])]


@pytest.mark.parametrize("one_set", [True, False])
def test_many_curves_cut_from_one_long_polyline(one_set):
    step, count = Solids(), 10_000
    points = [step.point(i, i % 2, 0) for i in range(count + 1)]
    line = step.add(f"POLYLINE('',{refs(*points)})")
    curves = [step.add(f"TRIMMED_CURVE('',{line},({a}),({b}),.T.,.CARTESIAN.)") for a, b in zip(points[1:], points[2:])]
    step.part_of("p", *(step.add(f"GEOMETRIC_CURVE_SET('',{refs(*group)})")
                        for group in ([curves] if one_set else zip(curves))))
    shape = convert("-g", data=step, memory_kb=1 << 20)["product_definitions"][0]["geometry"]
    assert box_in_mm(shape["bounding_box_m"]) == pytest.approx([1, 0, 0, count, 1, 0])


@pytest.mark.parametrize("last, area", [("(0.,0.,0.)", 0.0025), ("(0.,0.,0.,0.)", None)])
def test_many_meshes_on_one_list_of_points(last, area):
    """The limit on values that are read would refuse the file if the list, sound or not, were read for each."""
    step, count = Solids(), 5000
    points = ",".join(f"({i}.,0.,0.),({i}.,1.,0.),({i}.,0.,1.)" for i in range(count))
    points = step.add(f"COORDINATES_LIST('',{3 * count + 1},({points},{last}))")
    step.part_of("p", *(step.add(f"TRIANGULATED_SURFACE_SET('',{points},3,(),(),(({i + 1},{i + 2},{i + 3})))")
                        for i in range(0, 3 * count, 3)))
    assert geometry(step)["area_m2"] == area


@needs_plain_memory
def test_many_parts_with_one_shape_of_many_bodies_are_refused():
    step = Solids()
    side = math.isqrt(2_000_000) + 1
    shared = representation(step, *(step.mesh_face(*cuboid(1, 1, 1)) for _ in range(side)))
    for i in range(side):
        relate(step, shared, step.part(f"p{i}").representation)
    assert "100 for each different body" in refusal("-g", data=step, memory_kb=1 << 20)


@needs_plain_memory
def test_many_meshes_with_one_large_face_are_refused():
    step = Solids()
    corners, rings = cuboid(1, 1, 1)
    face = step.mesh_face(corners, rings * 2000)
    step.part_of("p", *(step.add(f"TESSELLATED_SHELL('',({face}),$)") for _ in range(2000)))
    assert "for each byte of the input" in refusal("-g", data=step)


@needs_plain_memory
def test_many_parts_that_list_a_face_of_one_large_solid_are_refused():
    step = Solids()
    face = step.block(1, 1, 1)[0]
    shared = representation(step, step.solid([face] * 10_000), face)
    for i in range(1000):
        relate(step, shared, step.part(f"p{i}").representation)
    assert "for each byte of the input" in refusal("-g", data=step)
