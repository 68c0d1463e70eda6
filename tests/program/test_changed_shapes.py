"""--diff --geometry: bodies, holes, faces, and what could not be compared."""
import csv
import math

import pytest

from drafting import Drafting
from machined import bore, bumped, extruded, polygon, pose
from solids import cuboid
from support import SAMPLES, codes, convert, part, run, usage

OUTLINE = [(0, 0), (100, 0), (100, 60), (0, 60)]


@pytest.fixture
def compare(tmp_path):
    def result(old, new, options=("-g",)):
        (tmp_path / "old.stp").write_text(str(old))
        return convert("--diff", tmp_path / "old.stp", *options, data=new)
    return result


def told(result, *fields):
    return [row["text"] for row in result["changes"] if not fields or row["field"][1] in fields]


def fields(result):
    return [row["field"][-1] for row in result["changes"]]


def limits(result):
    return [entry["message"] for entry in result["diagnostics"] if entry["code"] == "shapes-not-compared"]


def drawn(write, step=None):
    """A file with one part, whose bodies `write` returns."""
    step = step or Drafting()
    bodies = write(step)
    step.part_of("p", *([bodies] if isinstance(bodies, str) else bodies))
    return step


def plate(*holes, height=5, pieces=3, form="cylinder", step=None):
    return drawn(lambda s: s.solid(extruded(s, height, OUTLINE,
                                            *(bore(*hole, pieces) for hole in holes), form=form)), step)


@pytest.mark.parametrize("pieces, form", [(2, "cylinder"), (4, "spline"), (3, "revolution"), (5, "extrusion")])
def test_a_bore_in_other_faces_is_no_change(compare, pieces, form):
    result = compare(plate((20, 20, 3)), plate((20, 20, 3), pieces=pieces, form=form))
    assert (result["changes"], result["diagnostics"]) == ([], [])


def test_holes(compare):
    kept = 50, 50, 2
    result = compare(plate(kept, (10, 10, 1), (30, 10, 3), (70, 10, 4)),
                     plate(kept, (10, 10, 1.5), (33, 14, 3), (90, 30, 2.5), (90, 50, 2.5)))
    assert told(result, "holes") == ["p: 1 hole removed (⌀8 mm, 5 mm deep, through)",
                                     "p: 1 hole (⌀2 mm, 5 mm deep, through) changed to ⌀3 mm",
                                     "p: 2 holes added (⌀5 mm, 5 mm deep, through)",
                                     "p: 1 hole (⌀6 mm, 5 mm deep, through) moved 5 mm"]
    added = result["changes"][2]
    assert (added["old"], added["new"]) == (None, {"diameter_m": 0.005, "depth_m": 0.005, "through": True, "count": 2})
    assert fields(result)[4:] == ["bodies", "face_count", "volume_m3", "area_m2", "centroid_m"]


def test_a_hole_in_a_thicker_plate_has_not_moved(compare):
    assert told(compare(plate((20, 20, 3)), plate((20, 20, 3), height=8)), "holes") == [
        "p: 1 hole (⌀6 mm, 5 mm deep, through) changed to 8 mm deep"]


@pytest.mark.parametrize("step", [0.002, 5])
def test_a_change_that_no_total_shows(compare, step):
    result = compare(plate((20, 30, 3), (80, 30, 3)), plate((20 + step, 30, 3), (80 - step, 30, 3)))
    assert fields(result) == ["holes", "shape"]
    assert told(result)[0] == f"p: 2 holes (⌀6 mm, 5 mm deep, through) moved {step} mm"


def test_a_bump_that_moves_on_a_free_form_face(compare):
    def block(i):
        return drawn(lambda s: s.solid(bumped(s, i, 5, 0.12)))
    assert told(compare(block(4), block(4))) == []
    assert "shape" in fields(compare(block(4), block(6)))


@pytest.mark.parametrize("mirrored", [False, True])
def test_the_same_shape_somewhere_else(compare, mirrored):
    def wedge(step):
        return drawn(lambda s: s.polyhedron([(0, 0, 0), (30, 0, 0), (0, 20, 0), (3, 4, 10)],
                                            [(0, 2, 1), (0, 1, 3), (1, 2, 3), (2, 0, 3)]), step)
    result = compare(wedge(Drafting()), wedge(pose(Drafting(), 1, mirrored)))
    assert fields(result) == ["bodies", "size_m", "centroid_m"]
    assert told(result)[0].startswith("p: its body was mirrored" if mirrored else "p: its body turned")


def blocks(*boxes):
    return drawn(lambda s: [s.solid(s.block(width, 10, 10, at=(x, 0, 0)), name) for name, width, x in boxes])


def test_bodies_that_come_go_move_and_grow(compare):
    result = compare(blocks(("foot", 5, 0), ("Body2", 6, 100), ("Body3", 7, 200), ("Body4", 8, 300)),
                     blocks(("foot", 5, 9), ("Body1", 6, 100), ("Body2", 9, 200), ("lug", 2, 500)))
    assert told(result, "bodies") == [
        "p: body at (304, 5, 5) mm removed (solid, 6 faces, 800 mm³)", "p, body 'foot' moved 9 mm",
        "p, body at (203.5, 5, 5) mm: shape changed: 5 of 6 surfaces new or altered",
        "p: body 'lug' added (solid, 6 faces, 200 mm³)"]


def painted(*colours):
    def write(step):
        faces = step.block(10, 20, 30)
        for face, colour in zip(faces, colours):
            step.paint(face, colour)
        return step.solid(faces)
    return drawn(write)


def test_colours_of_faces(compare):
    row, = compare(painted("red", "blue"), painted("red", "green"))["changes"]
    assert (row["old"], row["new"]) == (["#0000ff", "#ff0000"], ["#00ff00", "#ff0000"])
    assert row["text"] == "p: faces recoloured from blue (#0000ff) to green (#00ff00)"
    assert told(compare(painted("red", "blue"), painted("blue", "red"))) == ["p: colours changed places on 2 surfaces"]


def test_patches_of_colour_that_move_within_a_flat_wall(compare):
    def marked(*dots):
        def write(step):
            faces = step.block(100, 60, 5)
            top = int(faces[1][1:]) - 1
            for x, y, radius in dots:
                rim = step.circle(x, y, 5, radius)
                bound = step.add(f"FACE_BOUND('',{step.loop([(rim, False)])},.T.)")
                step.records[top] = step.records[top].replace("('',(", f"('',({bound},")
                faces.append(step.face(step.plane((0, 0, 5)), True, [(rim, True)]))
                step.paint(faces[-1], "red")
            return step.solid(faces)
        return drawn(write)
    for old, new in ([(20, 30, 3)], [(50, 30, 3)]), (ring_of_holes(0), ring_of_holes(45)):
        assert told(compare(marked(*old), marked(*new))) == ["p: colours changed places on 1 surface"]


def test_what_a_turn_may_hide_gets_a_warning(compare):
    def turned(write):
        return compare(drawn(lambda s: write(s, 0)), drawn(lambda s: write(s, 2), pose(Drafting(), 1)))

    def block(step, face):
        faces = step.block(10, 20, 30)
        step.paint(faces[face], "red")
        return step.solid(faces)
    assert "has which colour is not compared" in limits(turned(block))[0]
    assert "would not show" in limits(turned(lambda step, i: step.solid(bumped(step, 4 + i, 5, 0.3))))[0]


def flat_sheet(*outlines):
    """The bottom faces of those outlines, as `extruded` takes them."""
    return drawn(lambda s: s.sheet(*(extruded(s, 1, outline)[0] for outline in outlines)))


def test_a_sheet_that_is_cut_elsewhere(compare):
    def halves(x):
        return flat_sheet([(0, 0), (x, 0), (x, 60), (0, 60)], [(x, 0), (100, 0), (100, 60), (x, 60)])

    def disc(*degrees):
        return flat_sheet([(*polygon(1, 50, start)[0], (end - start) % 360)
                           for start, end in zip(degrees, degrees[1:] + degrees[:1])])
    for old, new in (halves(30), halves(60)), (halves(30), flat_sheet(OUTLINE)), (disc(0, 180), disc(10, 55)):
        result = compare(old, new)
        assert (result["changes"], limits(result)) == ([], [])


def test_a_faceted_solid_with_other_diagonals(compare):
    def box(first):
        corners, rings = cuboid(10, 20, 30)
        rings = [ring[first:] + ring[:first] for ring in rings]
        return drawn(lambda s: s.polyhedron(corners, [half for a, b, c, d in rings for half in [(a, b, c), (a, c, d)]]))
    result = compare(box(0), box(1))
    assert (result["changes"], result["diagnostics"]) == ([], [])


def with_datums(width, degrees=0, **faces):
    step, turn = Drafting(), math.radians(degrees)
    step.axes = (math.cos(turn), math.sin(turn), 0), (-math.sin(turn), math.cos(turn), 0), (0, 0, 1)
    own = step.block(width, 20, 30)
    top = step.part_of("p", step.solid(own))
    for letter, face in faces.items():
        step.datum(top, letter, own[face])
    return step


def test_datums_follow_their_faces(compare):
    assert told(compare(with_datums(10, A=0, B=3), with_datums(10, A=3, B=0))) == [
        "p: datum 'A' moved to other faces", "p: datum 'B' moved to other faces"]
    assert told(compare(with_datums(10, A=0, B=3), with_datums(10, A=0, C=3))) == ["p: datum changed from 'B' to 'C'"]
    assert told(compare(with_datums(10, A=1, B=3), with_datums(90, A=1, B=3)), "datums") == []
    row, = (row for row in compare(with_datums(10, A=1), with_datums(90, A=3))["changes"] if row["field"][0] == "pmi")
    assert row["old"] == row["new"] == "A" and row["old_faces"] != row["new_faces"]


def test_a_plain_block_that_turns_fits_in_several_ways(compare):
    """So its faces cannot be traced, and the least turn is told."""
    result = compare(with_datums(10, A=0, B=3), with_datums(10, 170, A=0, B=3))
    assert told(result)[0].startswith("p: its body turned 10°") and told(result, "datums") == []
    assert "2 of the dimensions, tolerances and datums of 'p' are compared only by their values" in limits(result)[0]


def test_datum_targets_and_the_faces_of_notes(compare):
    def plan(target, face):
        step = Drafting()
        faces = step.block(10, 20, 30)
        top = step.part_of("p", step.solid(faces))
        step.relate(step.add(f"PLACED_DATUM_TARGET_FEATURE('','point',{top.shape},.F.,'{target}')"),
                    step.datum(top, "A"))
        step.property(step.feature(top, faces[face]), "semantic text", "DESCRIPTIVE_REPRESENTATION_ITEM('','POLISH')")
        return step
    assert told(compare(plan(1, 0), plan(2, 1))) == [
        "p: datum target A1 removed: 'point of datum A'", "p: datum target A2 added: 'point of datum A'",
        "p: note 'POLISH' moved to other faces"]


def ring_of_holes(degrees):
    return [(50 + x, 30 + y, 3) for x, y in polygon(4, 20, degrees)]


def test_a_ring_of_holes_that_turns(compare):
    """The area, the centre and the second moments of the face round them stay as they were."""
    def sheet(degrees):
        return drawn(lambda s: s.sheet(s.prism(OUTLINE, 5, ring_of_holes(degrees))[0]))
    assert fields(compare(sheet(0), sheet(45))) == ["shape"]
    assert told(compare(plate(*ring_of_holes(0)), plate(*ring_of_holes(45))), "holes") == [
        "p: 4 holes (⌀6 mm, 5 mm deep, through) moved 15.31 mm"]


def test_a_body_that_moves_and_changes(compare):
    moved = Drafting()
    moved.shift = 9, 7, 0
    result = compare(plate((20, 20, 3)), plate((20, 20, 3), (70, 20, 2), step=moved))
    assert told(result)[:2] == ["p: its body moved 11.4 mm", "p: 1 hole added (⌀4 mm, 5 mm deep, through)"]


def test_a_face_of_no_area_moves_with_its_body(compare):
    def wedge(step):
        return drawn(lambda s: s.polyhedron([(0, 0, 0), (30, 0, 0), (0, 20, 0), (3, 4, 10), (15, 0, 0)],
                                            [(0, 2, 1, 4), (0, 1, 3), (1, 2, 3), (2, 0, 3), (0, 4, 1)]), step)
    moved = Drafting()
    moved.shift = 9, 0, 0
    assert told(compare(wedge(Drafting()), wedge(moved)), "bodies") == ["p: its body moved 9 mm"]


def test_a_mesh_in_other_triangles_is_not_said_to_be_the_same(compare):
    corners, rings = cuboid(10, 20, 30)
    finer = [*corners, (5, 10, 0)], [(8, *rings[0], rings[0][0]), *rings[1:]]
    result = compare(drawn(lambda s: s.mesh((corners, rings))), drawn(lambda s: s.mesh(finer)))
    assert result["changes"] == [] and "a small change in those would not show" in limits(result)[0]


def test_a_control_point_of_a_long_curve(compare):
    def curve(lift):
        return drawn(lambda s: s.add("GEOMETRIC_CURVE_SET('',(" + s.add("POLYLINE('',(" + ",".join(
            s.point(i, lift * (i == 301), 0) for i in range(2000)) + "))") + "))"))
    assert "bodies" in fields(compare(curve(0), curve(20)))
    alone = str(curve(0)).replace("SHAPE_REPRESENTATION('',(#8,", "SHAPE_REPRESENTATION('',(")
    assert alone != str(curve(0)) and len(limits(compare(alone, alone, []))) == 1


@pytest.mark.parametrize("second", [(10, 40, 4, (15, -15, 0)), (40, 10, 4, (0, 0, 0))])
def test_bodies_round_one_middle_in_another_order(compare, second):
    def bars(order):
        step = Drafting()
        bodies = {each: step.solid(step.block(*each[1][:3], at=each[1][3]))
                  for each in list(enumerate([(40, 10, 4, (0, 0, 0)), second]))[::order]}
        if second[0] == 40:  # the two bars coincide
            step.paint(bodies[1, second], "red")
        step.part_of("p", *bodies.values())
        return step
    assert compare(bars(1), bars(-1))["changes"] == []


def test_sheets_meshes_and_wires(compare):
    def sheet(x):
        return drawn(lambda s: s.sheet(s.prism(OUTLINE, 5, [(x, 30, 3), (100 - x, 30, 3)])[0]))

    def mesh(x):
        return drawn(lambda s: s.mesh(cuboid(100, 60, 5), *(cuboid(2, 2, 2, (at, 29, 9)) for at in (x, 98 - x))))

    def wire(x):
        return drawn(lambda s: s.add("GEOMETRIC_CURVE_SET('',(" + ",".join(
            s.conic((at, 0, 0), (0, 0, 1), (1, 0, 0), 3) for at in (0, x, 100)) + "))"))
    for write in sheet, mesh, wire:
        assert fields(compare(write(20), write(20))) == []
        assert fields(compare(write(20), write(21))) == ["shape"]


def unmeasured(x, pieces=3):
    """A plate with a loop that has lost two edges, so that it cannot be measured."""
    step = plate((x, 30, 3), pieces=pieces)
    first = next(i for i, record in enumerate(step.records) if str(record).startswith("EDGE_LOOP"))
    step.records[first] = step.records[first].rsplit(",", 2)[0] + "))"
    return step


def test_a_body_that_is_not_measured_is_compared_by_its_edges(compare):
    same, moved = compare(unmeasured(20), unmeasured(20)), compare(unmeasured(20), unmeasured(25))
    assert (fields(same), fields(moved)) == ([], ["shape"])
    assert fields(compare(unmeasured(20), unmeasured(20, 4))) == ["bodies", "face_count"]
    for result in same, moved:
        message, = limits(result)
        assert message.endswith("of 'p' is not measured, so its shape is compared only by its edges")


def test_a_body_that_is_measured_on_one_side(compare):
    result = compare(plate((20, 30, 3)), unmeasured(20))
    assert "p: volume was 29859 mm³, and is no longer known" in told(result)
    assert "is not measured in the new file" in limits(result)[0]


def test_a_body_that_cannot_be_read_is_compared_by_its_number_of_faces(compare):
    def unread(*holes):
        return str(plate(*holes)).replace("=PLANE(", "=STRANGE_SURFACE(")
    result = compare(unread(), unread((20, 30, 3)))
    assert told(result, "face_count") == ["p: number of faces changed from 6 to 9"]
    assert limits(result)[0].endswith("compared only by its number of faces")


def test_without_geometry_a_warning_says_so(compare):
    result = compare(plate(), plate(height=9), ["--strict"])
    assert (result["changes"], codes(result), result["complete"]) == ([], ["shapes-not-compared"], True)
    assert limits(compare(part(10) + part(20) + usage(30, 12, 22), part(10), [])) == []


def test_causes_come_before_the_totals_that_follow(compare):
    def shelf(width):
        step = Drafting()
        top, foot = step.part("top"), step.part_of("foot", step.solid(step.block(width, 10, 10)))
        step.use(top, foot)
        return step
    rows = compare(shelf(10), shelf(11))["changes"]
    assert [(row["text"], row.get("derived")) for row in rows if row["field"][1] == "volume_m3"] == [
        ("foot: volume rose 10%, from 1000 to 1100 mm³", None),
        ("top: total volume rose 10%, from 1000 to 1100 mm³", True)]
    assert rows[0]["field"] == ["geometry", "bodies"]


def test_the_new_columns_follow_the_released_ones(tmp_path):
    (tmp_path / "new.stp").write_text((SAMPLES / "part.stp").read_text().replace("anodised", "painted"))
    header, row = csv.reader(run("--csv", "--diff", SAMPLES / "part.stp", tmp_path / "new.stp")
                             .stdout.decode("utf-8-sig").splitlines())
    assert header[9:] == ["old_unit", "new_unit", "text", "derived", "designator", "distance_m", "angle_rad"]
    assert row[11] == "bracket: finish changed from 'anodised, 20 µm' to 'painted, 20 µm'"
