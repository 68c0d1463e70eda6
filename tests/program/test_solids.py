"""One body at a time: what is written awkwardly is measured, and what is unsound is refused."""
import itertools
import math
import random

import pytest

from awkward import APPLE, AWKWARD, Arc, lathe, revolution, torus, turn_inside_out
from solids import Solids, cuboid, random_axes, renumbered
from step import reals, refs
from support import box_in_mm, codes, convert, geometry, in_mm

PI = math.pi


def body_of(step, item):
    step.part_of("p", item)
    return geometry(step)["bodies"][0]


def why_not(step, item):
    """The message for a body that gets no volume."""
    step.part_of("p", item)
    output = convert("-g", data=step)
    assert output["product_definitions"][0]["geometry"]["volume_m3"] is None
    return next(entry["message"] for entry in output["diagnostics"] if entry["code"] == "not-measured")


@pytest.mark.parametrize("name", AWKWARD)
def test_turned_scaled_mirrored_and_renumbered(name):
    shape = AWKWARD[name]
    for seed in range(7):
        dice, step, factor = random.Random(f"{name} {seed}"), Solids(), 1
        if seed:
            x, y, z = random_axes(dice)
            step.axes = x, y, [-p for p in z] if seed % 2 else z
            step.shift = [dice.uniform(-200, 200) for _ in range(3)]
            step.scale = factor = 10 ** dice.uniform(-3, 3)
        step.part_of("p", shape.write(step))
        output = convert("-g", data=renumbered(step, dice))
        found = output["product_definitions"][0]["geometry"]
        assert output["diagnostics"] == [], seed
        volume, area, *centroid = in_mm(found)
        assert [volume / factor ** 3, area / factor ** 2] == pytest.approx([shape.volume, shape.area], rel=1e-5), seed
        assert centroid == pytest.approx(step.placed(shape.centroid), abs=1e-4 * factor), seed
        reach = [[a * x + b * y + c * z for x, y, z in shape.points] for a, b, c in zip(*step.axes)]
        box = [(end(values) + shift) * factor for end in (min, max) for values, shift in zip(reach, step.shift)]
        assert box_in_mm(found["bounding_box_m"]) == pytest.approx(box, abs=4e-3 * factor), seed


@pytest.mark.parametrize("degrees", range(15, 360, 15))
def test_a_top_in_line_with_a_corner_is_in_the_box_only_if_it_is_in_the_face(degrees):
    """The ends of a bent rod's arcs have the very parameters of the tops of its torus."""
    step, turn = Solids(), math.radians(degrees)
    ends = [(math.cos(angle), math.sin(angle), 0) for angle in (0, turn)]
    vertices = [step.vertex([7 * p for p in end]) for end in ends]
    first, last = (step.edge(vertex, vertex, step.conic([5 * p for p in end], (end[1], -end[0], 0), end, 2))
                   for vertex, end in zip(vertices, ends))
    seam = step.edge(*vertices, step.conic((0, 0, 0), (0, 0, 1), (1, 0, 0), 7))
    rod = step.face(f"TOROIDAL_SURFACE('',{step.frame()},5.,2.)", True,
                    [(seam, True), (last, True), (seam, False), (first, False)])
    points = [(r * math.cos(math.radians(k)), r * math.sin(math.radians(k)))
              for k in range(degrees + 1) for r in (3, 7)]
    (x0, y0), (x1, y1) = (map(end, zip(*points)) for end in (min, max))
    box = body_of(step, step.sheet(rod))["bounding_box_m"]
    assert box_in_mm(box) == pytest.approx([x0, y0, -2, x1, y1, 2], abs=1e-6)


def test_a_fillet_with_the_wrong_sense_is_settled_by_its_tangent_neighbour():
    step = Solids()
    faces = step.turning([(0, 0), (5, 0), (5, 6), (4, 7, (4, 6)), (0, 7)])
    place = int(faces[2][1:]) - 1
    step.records[place] = step.records[place].replace(".T.)", ".F.)")
    corner = (1 - PI / 4) * 2 * PI * (5 - (10 - 3 * PI) / (12 - 3 * PI))
    assert body_of(step, step.solid(faces))["volume_m3"] * 1e9 == pytest.approx(175 * PI - corner)


@pytest.mark.parametrize("start", [-0.9, 0.9])
def test_a_cap_with_the_wrong_sense_is_refused(start):
    step = Solids()
    assert "which piece" in why_not(step, step.solid(lathe(step, Arc(0, 5, 5, start), torus, outward=False)))


def test_a_dome_that_would_hollow_out_more_than_its_rod_is_refused():
    step = Solids()
    faces = step.turning([(0, -90), (3, -90), (3, 4), (0, 5, (0, 0))])
    place = int(faces[2][1:]) - 1
    step.records[place] = step.records[place].replace(".T.)", ".F.)")
    assert "lies outside the rest" in why_not(step, step.solid(faces))


def test_a_circle_that_crosses_its_axis_must_say_which_sheet():
    step = Solids()
    assert "which part" in why_not(step, step.solid(lathe(step, APPLE, revolution)))


@pytest.mark.parametrize("void", [lambda step: step.block(4, 4, 4, (8, 3, 3)), lambda step: step.ball((9, 5, 5), 2),
                                  lambda step: step.block(14, 4, 4, (-2, 3, 3))])
def test_a_void_that_sticks_out(void):
    step = Solids()
    assert "outside" in why_not(step, step.hollow(step.block(10, 10, 10), void(step)))


def test_a_void_that_is_listed_twice():
    step = Solids()
    voids = [step.block(4, 4, 4, (3, 3, 3)) for _ in range(2)]
    assert "same place" in why_not(step, step.hollow(step.block(10, 10, 10), *voids))


def test_a_mesh_with_more_volume_than_its_box():
    step = Solids()
    assert "pass through" in why_not(step, step.mesh(cuboid(10, 10, 10), cuboid(5, 5, 5, (2, 2, 2))))


def test_a_foam_with_one_inverted_lump_outside():
    step = Solids()
    hollows = [cuboid(1, 1, 1, corner, True) for corner in itertools.product(range(1, 41, 2), repeat=3)]
    foam = step.mesh(cuboid(41, 41, 41), *hollows, cuboid(1, 1, 1, (50, 0, 0), True))
    assert body_of(step, foam)["volume_m3"] * 1e9 == pytest.approx(41 ** 3 - 8000 + 1)


def test_a_seam_that_runs_on_both_sides_of_the_rim_tells_nothing():
    """It takes the other arc of its circle: from the upper pole, round the back and under the flat."""
    step = Solids()
    faces = lathe(step, Arc(0, 5, 5, -0.9), torus, seam=True)
    place = max(i for i, record in enumerate(step.records) if str(record).startswith("EDGE_CURVE"))
    step.records[place] = step.records[place].replace(".T.)", ".F.)")
    assert body_of(step, step.solid(faces))["volume_m3"] * 1e9 == pytest.approx(AWKWARD["most of a ball"].volume)


@pytest.mark.parametrize("way", [True, False])
def test_a_ring_with_a_window_and_a_loop_along_its_seams(way):
    step, turn = Solids(), 0.5

    def at(u, v):
        return (5 + 2 * math.cos(v)) * math.cos(u), (5 + 2 * math.cos(v)) * math.sin(u), 2 * math.sin(v)

    def round_the_tube(start, end, u):
        x = math.cos(u), math.sin(u), 0
        return step.edge(start, end, step.conic([5 * p for p in x], (x[1], -x[0], 0), x, 2))

    def round_the_ring(start, end, v):
        return step.edge(start, end, step.conic((0, 0, at(0, v)[2]), (0, 0, 1), (1, 0, 0), at(0, v)[0]))

    origin = step.vertex(at(0, 0))
    tube, ring = round_the_tube(origin, origin, 0), round_the_ring(origin, origin, 0)
    a, b, c, d = (step.vertex(at(u, v)) for u, v in [(1, 1), (1 + turn, 1), (1 + turn, 2), (1, 2)])
    window = [(round_the_tube(a, d, 1), True), (round_the_ring(d, c, 2), True),
              (round_the_tube(b, c, 1 + turn), False), (round_the_ring(a, b, 1), False)]
    seams = [(ring, way), (tube, True), (ring, not way), (tube, False)]
    face = step.face(f"TOROIDAL_SURFACE('',{step.frame()},5.,2.)", True, seams, window)
    area = 40 * PI * PI - 2 * turn * (5 + 2 * (math.sin(2) - math.sin(1)))
    assert body_of(step, step.sheet(face))["area_m2"] * 1e6 == pytest.approx(area)


def test_a_hole_outside_the_piece_of_a_ball_that_its_rim_names():
    step = Solids()
    rims = [[(step.circle(0, 0, z, radius), forward)] for z, radius, forward in [(3, 4, False), (4, 3, False)]]
    face = step.face(f"SPHERICAL_SURFACE('',{step.frame()},5.)", True, *rims)
    assert "disagree" in why_not(step, step.sheet(face))


@pytest.mark.parametrize("shares_edges", [True, False])
def test_a_missing_face(shares_edges):
    step = Solids()
    assert "not closed" in why_not(step, step.solid(step.block(1, 2, 3, shares_edges=shares_edges)[1:]))


def test_edges_split_in_different_places():
    step = Solids()
    vertices = [step.vertex((x, 0, 0)) for x in (3, -3)]
    circle = step.conic((0, 0, 0), (0, 0, 1), (1, 0, 0), 3)
    halves = [(step.edge(*vertices[::-1], circle), False), (step.edge(*vertices, circle), False)]
    dome = step.face(f"SPHERICAL_SURFACE('',{step.frame()},3.)", True, [(step.circle(0, 0, 0, 3), True)])
    body = body_of(step, step.solid([dome, step.face(step.plane(), False, halves)]))
    assert body["volume_m3"] == pytest.approx(18e-9 * PI)


@pytest.mark.parametrize("x, forward, area", [(0, True, 75), (0, False, 75), (20, True, 125), (20, False, 125)])
def test_a_second_loop_is_a_hole_or_an_island_by_its_place(x, forward, area):
    step = Solids()
    face = step.face(step.plane(), True, [(step.circle(x, 0, 0, 5), forward)], [(step.circle(0, 0, 0, 10), True)])
    assert body_of(step, step.sheet(face))["area_m2"] * 1e6 == pytest.approx(area * PI)


@pytest.mark.parametrize("x, way, area", [(2, 1, 91), (2, -1, 91), (20, 1, 109), (20, -1, 109)])
def test_so_is_a_second_polygon(x, way, area):
    step = Solids()
    squares = [[(0, 0), (10, 0), (10, 10), (0, 10)], [(x, 2), (x + 3, 2), (x + 3, 5), (x, 5)][::way]]
    loops = [step.add(f"POLY_LOOP('',{refs(*(step.point(*corner, 0) for corner in square))})") for square in squares]
    face = step.add("FACE(''," + refs(*(step.add(f"FACE_BOUND('',{loop},.T.)") for loop in loops)) + ")")
    assert body_of(step, step.sheet(face))["area_m2"] * 1e6 == pytest.approx(area)


def test_rims_that_run_the_same_way_round_a_cone():
    step = Solids()
    face = step.face(f"CONICAL_SURFACE('',{step.frame()},3.,{math.atan(0.75)})", True,
                     [(step.circle(0, 0, 0, 3), True)], [(step.circle(0, 0, 4, 6), True)])
    assert body_of(step, step.sheet(face))["area_m2"] * 1e6 == pytest.approx(45 * PI)


def test_the_offset_of_a_cone_has_a_tip_of_its_own():
    step = Solids()
    cone = step.add(f"CONICAL_SURFACE('',{step.frame()},2.,{math.atan(0.75)})")
    face = step.face(f"OFFSET_SURFACE('',{cone},0.8,.F.)", True, [(step.circle(0, 0, 0, 3), False)])
    body = body_of(step, step.sheet(face))
    assert [body["area_m2"] * 1e6, body["bounding_box_m"]["min"][2]] == pytest.approx([15 * PI, -0.004])


def rough_rod(step, gap, height=30):
    """The edges of its neck, which is halfway up and clear of the box, are that far off the neck's surface."""
    faces = step.turning([(0, 0), (9, 0), (9, 10), (2, 10), (2, 10.1), (9, 10.1), (9, height), (0, height)])
    place = int(faces[3][1:]) - 2
    step.records[place] = step.records[place].replace(",2.)", f",{2 + gap})")
    return step.solid(faces)


@pytest.mark.parametrize("gap, kept", [(0.001, "vab"), (0.15, "vb"), (0.5, "b"), (3, "")])
def test_each_value_is_kept_as_long_as_the_gaps_allow(gap, kept):
    step = Solids()
    body = body_of(step, rough_rod(step, gap))
    assert "".join(key[0] for key in ["volume_m3", "area_m2", "bounding_box_m"] if body[key]) == kept
    assert "v" not in kept or body["volume_m3"] * 1e9 == pytest.approx((81 * 29.9 + 0.4) * PI, rel=1e-4)


def wire_box(step, curve):
    step.part_of("p", step.add(f"GEOMETRIC_CURVE_SET('',({curve}))"))
    output = convert("-g", data=step)
    box = output["product_definitions"][0]["geometry"]["bounding_box_m"]
    assert ("not-measured" in codes(output)) == (box is None)
    return box and [round(value, 2) for value in box_in_mm(box)]


def trimmed(step, curve, start, end, sense="T"):
    ends = [f"(PARAMETER_VALUE{reals(value)})" for value in (start, end)]
    return step.add(f"TRIMMED_CURVE('',{curve},{ends[0]},{ends[1]},.{sense}.,.PARAMETER.)")


WHOLE, FIRST_QUARTER, SECOND_QUARTER = [-10, -10, 0, 10, 10, 0], [0, 0, 0, 10, 10, 0], [-10, 0, 0, 0, 10, 0]


@pytest.mark.parametrize("trims, box", [
    ([(0, 360)], WHOLE), ([(0, 6.2832)], WHOLE), ([(0, 7)], WHOLE), ([(7, 0, "F")], WHOLE), ([(0, 6.2832, "F")], WHOLE),
    ([(2 * PI, 2.5 * PI)], FIRST_QUARTER), ([(PI / 2, 0, "F")], FIRST_QUARTER), ([(90, 180)], None),
    ([(PI / 2, 1.5 * PI), (0, PI / 2)], SECOND_QUARTER), ([(PI, 0, "F"), (0, PI / 2)], SECOND_QUARTER),
    ([(PI, 0, "F"), (PI, PI / 2, "F")], FIRST_QUARTER), ([(PI / 2, PI), (PI / 2, PI)], SECOND_QUARTER),
    ([(PI / 2, PI), (4, 5)], None)])
def test_trims_of_a_circle(trims, box):
    step = Solids()
    curve = step.conic((0, 0, 0), (0, 0, 1), (1, 0, 0), 10)
    for trim in trims:
        curve = trimmed(step, curve, *trim)
    assert wire_box(step, curve) == box


def test_a_parabola_that_opens_backwards():
    step = Solids()
    assert wire_box(step, trimmed(step, step.add(f"PARABOLA('',{step.origin},-2.)"), -1, 2)) == [-8, -8, 0, 0, 4, 0]


def rectangle(surface, *trims, senses=".T.,.T."):
    return lambda step: step.add(f"RECTANGULAR_TRIMMED_SURFACE('',{step.add(surface.format(step.origin))},"
                                 f"{reals(*trims)[1:-1]},{senses})")


def washer(step):
    rims = [step.add("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.," + step.conic((0, 0, 0), (0, 0, 1), (1, 0, 0), r) + ")")
            for r in (5, 3)]
    loops = [step.add(f"BOUNDARY_CURVE('',({rim}),.F.)") for rim in rims]
    return step.add(f"CURVE_BOUNDED_SURFACE('',{step.add(step.plane())},{refs(*loops)},.F.)")


@pytest.mark.parametrize("write, area, box", [
    (rectangle("PLANE('',{})", 1, 4, -2, 3), 15, [1, -2, 0, 4, 3, 0]),
    (rectangle("CYLINDRICAL_SURFACE('',{},2.)", 1.5 * PI, PI / 2, 0, 3), 6 * PI, [0, -2, 0, 2, 2, 3]),
    (rectangle("CYLINDRICAL_SURFACE('',{},2.)", 1.5 * PI, PI / 2, 0, 3, senses=".F.,.T."),
     6 * PI, [-2, -2, 0, 0, 2, 3]),
    (rectangle("SPHERICAL_SURFACE('',{},2.)", 0, PI, 0, PI / 2), 4 * PI, [-2, 0, 0, 2, 2, 2]),
    (washer, 16 * PI, [-5, -5, 0, 5, 5, 0])])
def test_bounded_surfaces_beside_an_endless_one_and_a_far_point(write, area, box):
    step = Solids()
    endless = step.add(f"CYLINDRICAL_SURFACE('',{step.origin},90.)")
    body = body_of(step, step.add(f"GEOMETRIC_SET('',({write(step)},{endless},{step.point(500, 0, 0)}))"))
    assert [body["area_m2"] * 1e6, *box_in_mm(body["bounding_box_m"])] == pytest.approx([area, *box], abs=1e-6)


def test_a_repositioned_face_in_a_repositioned_solid():
    step = Solids()
    face = step.mesh_face(*cuboid(1, 2, 3))
    _, points, count, _, _, _, _, fans = step.records[int(face[1:]) - 1][:-1].split(",", 7)
    moved = "GEOMETRIC_REPRESENTATION_ITEM()REPOSITIONED_TESSELLATED_ITEM({})REPRESENTATION_ITEM('')"
    face = step.add(f"(COMPLEX_TRIANGULATED_FACE((),(),{fans}){moved.format(step.frame((10, 0, 0)))}"
                    f"TESSELLATED_FACE({points},{count},(),$)TESSELLATED_ITEM()TESSELLATED_STRUCTURED_ITEM())")
    solid = step.add(f"({moved.format(step.frame(x=(0, 1, 0)))}TESSELLATED_ITEM()TESSELLATED_SOLID(({face}),$))")
    assert box_in_mm(body_of(step, solid)["bounding_box_m"]) == pytest.approx([-2, 10, 0, 0, 11, 3])


def test_a_dome_that_is_inside_out_is_not_taken_on_trust():
    step = Solids()
    dome, flat = lathe(step, Arc(0, 5, 5, 0.5), torus)
    assert "which piece" in why_not(step, step.solid([turn_inside_out(step, dome), turn_inside_out(step, flat)]))
