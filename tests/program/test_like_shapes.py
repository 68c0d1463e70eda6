"""Which bodies are the same solid. A wrong merge orders the wrong part."""
import random

import pytest

from machined import bore, bumped, extruded, mirror, polygon, pose, representation
from solids import Solids, cuboid, renumbered
from support import convert, geometry

PLATE = [(0, 0), (40, 0), (40, 30), (0, 30)]
CORNER_RINGS = [(0, 2, 1), (0, 1, 3), (0, 3, 2), (1, 2, 3)]


def bodies(step):
    return [body for definition in convert("-g", data=step)["product_definitions"]
            for body in definition["geometry"]["bodies"]]


def shapes(*writers, mirrored=()):
    """Each is a part in a pose of its own. For each, the index of the one that it names as its shape."""
    step = Solids()
    for i, write in enumerate(writers):
        body = write(pose(step, i, i in mirrored))
        step.part_of(f"p{i}", step.solid(body) if isinstance(body, list) else body)
    found = bodies(step)
    return [[body["ref"] for body in found].index(body["shape"]) for body in found]


def plate(*holes, height=5):
    return lambda step: step.block(40, 30, height, holes=holes)


def flange(*degrees):
    """It has three holes at each angle, so its centroid and its inertia are the same whatever the angles."""
    holes = [(x, y, 1) for angle in degrees for x, y in polygon(3, 30, angle)]
    return lambda step: step.prism(polygon(6, 40), 5, holes)


def handed(step):
    """No turn makes its mirror image."""
    return step.hollow(step.block(10, 20, 30), step.block(2, 2, 2, (1, 2, 3)))


def corner(step):
    return step.polyhedron([(0, 0, 0), (10, 0, 0), (0, 20, 0), (0, 0, 30)], CORNER_RINGS)


def bump(*arguments):
    return lambda step: bumped(step, *arguments)


@pytest.mark.parametrize("write, has_a_hand", [pytest.param(*case, id=name) for name, *case in [
    ("plate", plate((10, 10, 2)), False), ("cube", lambda step: step.block(9, 9, 9), False),
    ("ball", lambda step: step.ball((0, 0, 0), 5), False), ("flange", flange(5, 25), False),
    ("cone", lambda step: step.turning([(0, 0), (10, 0), (0, 30)]), False),
    ("mesh", lambda step: step.mesh(([(0, 0, 0), (10, 0, 0), (0, 10, 0), (0, 0, 30)], CORNER_RINGS)), False),
    ("void", handed, True), ("facets", corner, True), ("spline", bump(4, 5, 9), True),
    ("hollow mesh", lambda step: step.mesh(cuboid(10, 20, 30), cuboid(2, 2, 2, (1, 2, 3), True)), True)]])
def test_turned_copies_are_alike_and_a_mirror_image_only_if_a_turn_makes_it(write, has_a_hand):
    assert shapes(*[write] * 5, mirrored=(2, 4)) == ([0, 0, 2, 0, 2] if has_a_hand else [0] * 5)


def test_seams_and_kinds_of_surface_do_not_matter():
    def drilled(*more, form="cylinder"):
        return lambda step: extruded(step, 5, PLATE, bore(10, 10, 2, *more), form=form)

    assert shapes(plate((10, 10, 2)), drilled(2), drilled(3, 17), plate((30, 20, 2)), drilled(4, form="spline"),
                  drilled(form="extrusion"), drilled(form="revolution")) == [0] * 7


@pytest.mark.parametrize("one, other", [pytest.param(*pair, id=name) for name, *pair in [
    ("hole moved by 0.12%", plate((10, 10, 2)), plate((10.06, 10, 2))),
    ("tiny hole moved", plate((10, 10, 0.02)), plate((10.1, 10, 0.02))),
    ("tiny hole added", plate(), plate((10, 10, 0.005))),
    ("equal inertia", flange(0, 20), flange(0, 21)),
    ("equal distances between holes", *(plate(*((5 + 2 * x, 15, 0.5) for x in row))
                                        for row in [(0, 1, 4, 10, 12, 17), (0, 1, 8, 11, 13, 17)])),
    ("tiny void moved", *(lambda step, x=x: step.hollow(step.block(9, 9, 9), step.ball((x, 3, 3), 0.05))
                          for x in (2, 2.1))),
    ("same corners", *(lambda step, turns=turns: extruded(step, 5, [(*p, t) for p, t in zip(polygon(6, 20), turns)])
                       for turns in [(20, -20, 20, -20, 20, -20), (20, 20, -20, 20, -20, -20)])),
    ("bump added", bump(4, 5, 0), bump(4, 5, 0.7)),
    ("high bump moved", bump(4, 5, 9), bump(5, 5, 9)),
    ("bump moved along the diagonal", bump(4, 4, 2), bump(5, 5, 2)),
    ("low bump moved", bump(4, 5, 0.7), bump(5, 5, 0.7))]])
def test_near_misses_differ(one, other):
    assert shapes(one, other, other, one) == [0, 1, 1, 0]


@pytest.mark.parametrize("lift", [0.5, 2, 9])
def test_a_spline_whose_points_are_listed_from_another_corner(lift):
    assert shapes(bump(4, 5, lift), bump(6, 4, lift), bump(7, 6, lift), bump(5, 7, lift)) == [0] * 4


def test_rounding_is_no_difference():
    assert shapes(plate((10, 10, 2)), plate((10.001, 10, 2)), plate((10, 10, 2), height=5.0001)) == [0, 0, 0]


def test_small_steps_do_not_add_up_to_a_merge():
    found = shapes(*(plate((10 + i * 0.003, 10, 2)) for i in range(40)))
    assert len(set(found)) < 40 and all((i - first) * 0.003 < 0.05 for i, first in enumerate(found))


def test_many_of_one_volume_find_their_twins():
    writers = [plate((3 + x, 3 + y, 1)) for x in range(15) for y in range(10)]
    assert shapes(*writers, *writers[::-1]) == [*range(150), *range(149, -1, -1)]


def test_one_solid_in_two_units():
    step = Solids()
    inches = step.units(step.inch(), step.radian)
    for scale, context in [(1, step.context), (1 / 25.4, inches), (1, inches)]:
        step.scale = scale
        part = step.part("p")
        step.records[int(part.representation[1:]) - 1] = f"SHAPE_REPRESENTATION('',({handed(step)}),{context})"
    first, same, larger = bodies(step)
    assert (same["shape"], larger["shape"]) == (first["ref"], larger["ref"])


def test_the_first_is_the_one_with_the_lowest_id_whatever_the_order_of_the_records():
    step = Solids()
    for _ in range(6):
        step.part_of("p", handed(step))
    found = bodies(renumbered(step, random.Random(2)))
    assert [body["shape"] for body in found] == [min(body["ref"] for body in found)] * 6


@pytest.mark.parametrize("write, image_is_written, shape, mirrored", [
    (handed, False, 0, True), (handed, True, 2, None), (lambda step: step.solid(step.block(1, 2, 3)), False, 0, None)])
def test_a_body_that_a_mapping_mirrors(write, image_is_written, shape, mirrored):
    step = Solids()
    part, source = step.part("p"), representation(step, write(step))
    step.map(part, source, step.frame((50, 0, 0), x=(0, 1, 0)))
    step.map(part, source, mirror(step))
    if image_is_written:
        step.map(part, representation(step, write(pose(step, 1, True))), step.origin)
    found = geometry(step)["bodies"]
    assert [(body["shape"], body.get("mirrored")) for body in found[:2]] == [
        (found[0]["ref"], None), (found[shape]["ref"], mirrored)]


def test_a_large_sheet_differs_by_the_size_of_one_small_hole():
    def sheet(radius):
        return lambda step: step.block(6000, 2500, 1, holes=[(100, 100, radius)])

    assert shapes(sheet(1.5), sheet(1.525), sheet(1.5), sheet(1.525)) == [0, 1, 0, 1]
