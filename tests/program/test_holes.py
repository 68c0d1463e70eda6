"""Which cylinders are holes, how deep they are, and whether they go through."""
import math

import pytest

from machined import body_in_poses, bore, crossed, extruded, mirror, polygon, representation
from solids import Solids, cuboid
from support import geometry

PLATE = [(0, 0), (40, 0), (40, 30), (0, 30)]
THROUGH, BLIND = True, False


def check(write, expected):
    """Each expected hole is a diameter and a depth in mm, whether it is through, and a count."""
    for _, body in body_in_poses(write):
        found = [(hole["diameter_m"] * 1e3, hole["depth_m"] * 1e3, hole["through"], hole["count"])
                 for hole in body["holes"]]
        assert found == [pytest.approx(hole, rel=5e-4) for hole in expected]


def inside(*profile):
    """A disc 20 high, whose profile goes on from its top rim. It is closed along the bottom."""
    start = profile[-1][0] if profile[-1][1] == 0 else 0
    return lambda step: step.turning([(start, 0), (15, 0), (15, 20), *profile])


@pytest.mark.parametrize("write, expected", [pytest.param(*case, id=name) for name, *case in [
    ("plain", inside((3, 20), (3, 0)), [(6, 20, THROUGH, 1)]),
    ("floor", inside((3, 20), (3, 8), (0, 8)), [(6, 12, BLIND, 1)]),
    ("tip", inside((3, 20), (3, 8), (0, 6)), [(6, 12, BLIND, 1)]),
    ("tip that breaks out", inside((3, 20), (3, 1), (1, 0)), [(6, 19, BLIND, 1)]),
    ("countersink", inside((6, 20), (3, 17), (3, 0)), [(6, 17, THROUGH, 1)]),
    ("rounded mouth", inside((4, 20), (3, 19, (4, 19)), (3, 0)), [(6, 19, THROUGH, 1)]),
    ("counterbore", inside((5, 20), (5, 15), (3, 15), (3, 0)), [(6, 15, THROUGH, 1), (10, 5, BLIND, 1)]),
    ("slight step", inside((3.05, 20), (3.05, 15), (3, 15), (3, 0)), [(6, 15, THROUGH, 1), (6.1, 5, BLIND, 1)]),
    ("step that is only rounding", inside((3.0025, 20), (3.0025, 15), (3, 15), (3, 0)), [(6, 20, THROUGH, 1)]),
    ("two counterbores", inside((5, 20), (5, 15), (3, 15), (3, 5), (5, 5), (5, 0)),
     [(6, 10, THROUGH, 1), (10, 5, BLIND, 2)]),
    ("groove", inside((3, 20), (3, 11), (4, 11), (4, 9), (3, 9), (3, 0)), [(6, 9, THROUGH, 2), (8, 2, BLIND, 1)]),
    ("two faces in a row", inside((3, 20), (3, 7), (3, 0)), [(6, 20, THROUGH, 1)]),
    ("web between two", lambda step: step.turning(
        [(0, 9), (3, 9), (3, 0), (15, 0), (15, 20), (3, 20), (3, 11), (0, 11)]), [(6, 9, BLIND, 2)]),
    ("very thin web", lambda step: step.turning(
        [(0, 9.995), (12, 9.995), (12, 0), (15, 0), (15, 20), (12, 20), (12, 10.005), (0, 10.005)]),
     [(24, 9.995, BLIND, 2)]),
    ("taper", inside((3.3, 20), (3, 0)), []),
    ("boss", inside((5, 20), (5, 25), (0, 25)), []),
    ("drilled boss", inside((5, 20), (5, 25), (3, 25), (3, 0)), [(6, 25, THROUGH, 1)])]])
def test_turned_parts(write, expected):
    check(write, expected)


@pytest.mark.parametrize("form", ["cylinder", "spline", "extrusion", "revolution"])
def test_a_hole_of_several_faces_on_any_kind_of_surface(form):
    check(lambda step: extruded(step, 5, PLATE, bore(10, 10, 3), bore(25, 10, 3, 5), form=form), [(6, 5, THROUGH, 2)])


@pytest.mark.parametrize("outlines", [pytest.param(outlines, id=name) for name, *outlines in [
    ("slot", PLATE, [(10, 12, -180), (10, 18), (20, 18, -180), (20, 12)]),
    ("very short slot", PLATE, [(10, 12, -180), (10, 18), (10.1, 18, -180), (10.1, 12)]),
    ("fillets of a window", PLATE, [(10, 8, -90), (8, 10), (8, 20, -90), (10, 22), (20, 22, -90), (22, 20),
                                    (22, 10, -90), (20, 8)]),
    ("half cylinder", [(0, 0), (17, 0, -180), (23, 0), *PLATE[1:]]),
    ("two halves back to back", [(0, 0), (17, 0, -180), (23, 0), *PLATE[1:3], (23, 30, -180), (17, 30), (0, 30)]),
    ("bore with a flat", PLATE, [(23, 12, -270), (23, 18)]),
    ("bore with a keyway", PLATE, [(23, 12, -270), (23, 18), (27, 18), (27, 12)]),
    ("overlapping bores", PLATE, [(20, 12, -270), (20, 18, -270)]),
    ("rod of two halves", [(5, 0, 180), (-5, 0, 180)])]])
def test_what_is_no_hole(outlines):
    check(lambda step: extruded(step, 5, *outlines), [])


def test_equal_bores_that_cross_are_one_hole_each():
    check(lambda step: crossed(step, (40, 30, 20), 3, 3), [(6, 20, THROUGH, 1), (6, 40, THROUGH, 1)])


def test_a_larger_bore_cuts_a_smaller_one_in_two():
    check(lambda step: crossed(step, (40, 30, 20), 3, 2), [(4, 20 - math.sqrt(5), THROUGH, 2), (6, 20, THROUGH, 1)])


def test_a_round_void_is_closed_at_both_ends():
    check(lambda step: step.hollow(step.block(20, 20, 20, (-10, -10, 0)),
                                   step.turning([(0, 5), (3, 5), (3, 15), (0, 15)])), [(6, 10, BLIND, 1)])


def test_meshes_and_facets_have_no_holes():
    check(lambda step: step.mesh(cuboid(1, 2, 3)), [])
    check(lambda step: step.polyhedron(*cuboid(1, 2, 3)), [])
    check(lambda step: extruded(step, 5, polygon(4, 20), polygon(48, 3)[::-1]), [])


def test_like_holes_are_listed_together_with_their_faces():
    step = Solids()
    faces = step.block(40, 30, 5, holes=[(5, 5, 3), (15, 5, 1), (25, 5, 3), (5, 20, 3.02)])
    step.part_of("p", step.solid(faces))
    first, small, second, wider = (int(face[1:]) for face in faces[6:])
    assert [(hole["diameter_m"], hole["count"], hole["faces"]) for hole in geometry(step)["bodies"][0]["holes"]] == [
        (0.002, 1, [small]), (0.006, 2, [first, second]), (0.00604, 1, [wider])]


def test_a_mirrored_copy_in_inches():
    step = Solids()
    step.context = step.units(step.inch(), step.radian)
    step.map(step.part("p"), representation(step, step.solid(inside((3, 20), (3, 10), (0, 10))(step))), mirror(step))
    hole, = geometry(step)["bodies"][0]["holes"]
    assert (hole["diameter_m"], hole["depth_m"], hole["through"]) == (0.1524, 0.254, BLIND)


def test_a_body_with_no_volume_has_nulls():
    step = Solids()
    step.part_of("p", *(write(step.block(40, 30, 5, (0, 0, z), holes=[(5, 5, 3)])[1:])
                        for z, write in [(0, step.solid), (9, lambda faces: step.sheet(*faces))]))
    assert [[body[key] for key in ["holes", "stock", "shape", "inertia_m5"]]
            for body in geometry(step)["bodies"]] == [[None] * 4] * 2
