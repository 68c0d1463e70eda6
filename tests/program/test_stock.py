"""The block that a body could be cut from, however the body is turned."""
import math

import pytest

from awkward import Arc, lathe, revolution
from machined import body_in_poses, bumped, extruded, mirror, polygon, representation
from solids import Solids, cross, cuboid
from support import geometry

# Each has its sizes, and its middle unless several blocks are equally small.
STOCK = {
    "block": (lambda step: step.block(20, 40, 30), (40, 30, 20), (10, 20, 15)),
    "cube": (lambda step: step.block(10, 10, 10), (10, 10, 10), (5, 5, 5)),
    "mesh": (lambda step: step.mesh(cuboid(20, 40, 30)), (40, 30, 20), (10, 20, 15)),
    "facets": (lambda step: step.polyhedron(*cuboid(10, 10, 10)), (10, 10, 10), (5, 5, 5)),
    "void": (lambda step: step.hollow(step.block(9, 9, 9), step.ball((3, 3, 3), 2)), (9, 9, 9), (4.5, 4.5, 4.5)),
    "angle": (lambda step: step.prism([(0, 0), (30, 0), (30, 9), (9, 9), (9, 30), (0, 30)], 100),
              (100, 30, 30), (15, 15, 50)),
    "slanted": (lambda step: step.prism([(0, 0), (40, 0), (45, 10), (5, 10)], 3), (45, 10, 3), (22.5, 5, 1.5)),
    "hexagon": (lambda step: step.prism(polygon(6, 10), 8, [(0, 0, 5)]), (20, 10 * math.sqrt(3), 8), (0, 0, 4)),
    "thin rod": (lambda step: step.turning([(0, 0), (0.05, 0), (0.05, 900), (0, 900)]), (900, 0.1, 0.1), (0, 0, 450)),
    "cone": (lambda step: step.turning([(0, 0), (10, 0), (0, 30)]), (30, 20, 20), (0, 0, 15)),
    "ball": (lambda step: step.ball((1, 2, 3), 5), (10, 10, 10), (1, 2, 3)),
    "dome": (lambda step: step.turning([(0, 0), (5, 0), (0, 5, (0, 0))]), (10, 10, 5), (0, 0, 2.5)),
    "ring": (lambda step: step.turning([(10, -2), (10, 2, (10, 0)), (10, -2, (10, 0))]), (24, 24, 4), (0, 0, 0)),
    "spheroid": (lambda step: lathe(step, Arc(0, 3, 7), revolution), (14, 6, 6), (0, 0, 0)),
    "half cylinder": (lambda step: extruded(step, 2, [(5, 0, 180), (-5, 0)]), (10, 5, 2), (0, 2.5, 1)),
    "link": (lambda step: extruded(step, 2, [(0, -5), (30, -5, 180), (30, 5), (0, 5, 180)]), (40, 10, 2), (15, 0, 1)),
    "spline bump": (lambda step: bumped(step, 4, 5, 9), (90, 90, 24), (0, 0, 2)),
}


def in_mm(values):
    return [value * 1e3 for value in values]


@pytest.mark.parametrize("name", STOCK)
def test_sizes_and_middle(name):
    write, sizes, middle = STOCK[name]
    for step, body in body_in_poses(write):
        assert in_mm(body["stock"]["size_m"]) == pytest.approx(sizes, rel=1e-3)
        assert in_mm(body["stock"]["placement"]["origin_m"]) == pytest.approx(step.placed(middle), abs=sizes[2] / 1e3)


def test_of_two_equally_small_blocks_the_same_one_is_chosen():
    """A right triangle fits 40 by 30 and 50 by 24."""
    found = {tuple(round(size, 3) for size in in_mm(body["stock"]["size_m"]))
             for _, body in body_in_poses(lambda step: step.prism([(0, 0), (40, 0), (0, 30)], 5))}
    assert found in [{(40, 30, 5)}, {(50, 24, 5)}]


def check_axes(placement, longest, middle):
    x, y, z = (placement[f"{name}_axis"] for name in "xyz")
    assert cross(x, longest) + cross(y, middle) == pytest.approx([0] * 6, abs=1e-6)
    assert cross(x, y) == pytest.approx(z, abs=1e-6) and math.hypot(*z) == pytest.approx(1)


def test_the_axes_go_with_the_sizes_and_are_right_handed():
    for step, body in body_in_poses(lambda step: step.block(20, 40, 30)):
        check_axes(body["stock"]["placement"], step.axes[1], step.axes[2])


def test_mapped_copies_take_their_stock_with_them():
    step = Solids()
    part, source = step.part("p"), representation(step, step.solid(step.block(20, 40, 30)))
    step.map(part, source, step.frame((100, 0, 0), x=(0.6, 0.8, 0)))
    step.map(part, source, mirror(step, (0, 0, 50)))
    for body, (middle, longest) in zip(geometry(step)["bodies"],
                                       [((90, 20, 15), (-0.8, 0.6, 0)), ((-10, 20, 65), (0, 1, 0))], strict=True):
        assert in_mm(body["stock"]["size_m"] + body["stock"]["placement"]["origin_m"]) == pytest.approx(
            [40, 30, 20, *middle])
        check_axes(body["stock"]["placement"], longest, (0, 0, 1))


def test_a_body_with_no_flat_face_and_no_principal_axes():
    def balls(step):
        centres = [[way * 10 * (axis == i) for i in range(3)] for axis in range(3) for way in (1, -1)]
        return [face for centre in centres for face in step.ball(centre, 3)]

    side = 10 * math.sqrt(2) + 6
    for _, body in body_in_poses(balls):
        assert in_mm(body["stock"]["size_m"]) == pytest.approx((26, side, side), rel=1e-3)
