"""A pattern's count is one of features, however the file splits each of them."""
import math

import pytest

from drafting import Drafting
from support import convert


def wall(step, x, sectors, share_edges=True):
    """The faces of a hole of radius 4 and depth 5 in that many sectors, and the arcs of its upper rim."""
    angles = [2 * math.pi * i / sectors for i in range(sectors)]
    places = [(x + 4 * math.cos(angle), 4 * math.sin(angle)) for angle in angles]
    rings = [[step.vertex((*place, z)) for place in places] for z in (0, 5)]

    def arcs(ring, z):
        return [step.add(f"EDGE_CURVE('',{start},{end}," + step.add(f"CIRCLE('',{step.frame((x, 0, z))},4.)") + ",.T.)")
                for start, end in zip(ring, ring[1:] + ring[:1])]

    def seam(i):
        up = step.add(f"VECTOR('',{step.direction(0, 0, 1)},1.)")
        line = step.add(f"LINE('',{step.point(*places[i], 0)},{up})")
        return step.add(f"EDGE_CURVE('',{rings[0][i]},{rings[1][i]},{line},.T.)")

    low, high, left = arcs(rings[0], 0), arcs(rings[1], 5), [seam(i) for i in range(sectors)]
    right = left if share_edges else [seam(i) for i in range(sectors)]
    faces = [step.face(f"CYLINDRICAL_SURFACE('',{step.frame((x, 0, 0))},4.)", False,
                       [(low[i], True), (right[(i + 1) % sectors], True), (high[i], False), (left[i], False)])
             for i in range(sectors)]
    return faces, high


def count(step, members, status=0):
    """Each member is a list of faces or edges."""
    part = step.part("plate")
    pattern = step.feature(part, entity="COMPOSITE_GROUP_SHAPE_ASPECT", name="pattern of features")
    step.relate(pattern, *(step.feature(part, *items) for items in members))
    step.dimension(f"DIMENSIONAL_SIZE({pattern},'diameter')", 8)
    row, = convert("--pmi", data=step, status=status)["pmi"]
    on = convert(data=step, status=status)["product_definitions"][0]["pmi"]["dimensions"][0]["on"]
    assert on.get("count") == row["count"]
    assert row["text"] == (f"{row['count']}X ⌀8" if (row["count"] or 0) > 1 else "⌀8")
    return row["count"]


@pytest.mark.parametrize("holes", [1, 2, 3])
@pytest.mark.parametrize("sectors", [1, 2, 3, 4])
@pytest.mark.parametrize("kind", [0, 1], ids=["faces", "arcs"])
@pytest.mark.parametrize("grouped", [False, True])
def test_split_holes(holes, sectors, kind, grouped):
    step = Drafting()
    each = [wall(step, 20 * i, sectors)[kind] for i in range(holes)]
    assert count(step, each if grouped else [[item] for items in each for item in items]) == holes


def test_one_half_of_each_hole():
    step = Drafting()
    assert count(step, [wall(step, 20 * i, 2)[0][:1] for i in range(3)]) == 3


def test_flat_faces_that_touch_are_features_of_their_own():
    step = Drafting()
    assert count(step, [[face] for face in step.block(1, 2, 3)[2:]]) == 4


@pytest.mark.parametrize("sectors, share_edges, members", [
    (2, True, lambda faces, arcs: zip(faces, arcs)), (2, True, lambda faces, arcs: [faces, arcs]),
    (2, True, lambda faces, arcs: [faces, faces]), (4, True, lambda faces, arcs: [faces[:2], faces[2:]]),
    (2, False, lambda faces, arcs: zip(faces)), (3, True, lambda faces, arcs: zip(arcs[:2]))])
def test_other_ways_to_split_a_hole(sectors, share_edges, members):
    step = Drafting()
    assert count(step, [each for i in range(3) for each in members(*wall(step, 20 * i, sectors, share_edges))]) == 3


@pytest.mark.parametrize("pick, expected", [(lambda faces, arcs: faces, 2), (lambda faces, arcs: faces[:1], None),
                                            (lambda faces, arcs: arcs, None)], ids=["walls", "half walls", "rims"])
def test_members_that_lie_apart_on_one_axis(pick, expected):
    step = Drafting()
    near = wall(step, 0, 2)
    step.shift = (0, 0, 50)
    assert count(step, [pick(*near), pick(*wall(step, 0, 2))]) == expected


def test_arcs_that_touch_about_different_axes_leave_it_open():
    step = Drafting()
    ends = [step.vertex((x, 0, 0)) for x in (0, 8, 16)]
    circles = [step.add(f"CIRCLE('',{step.frame((x, 0, 0))},4.)") for x in (4, 12)]
    assert count(step, [[step.add(f"EDGE_CURVE('',{ends[i]},{ends[i + 1]},{circles[i]},.T.)")] for i in (0, 1)]) is None


def test_a_pattern_of_patterns_leaves_it_open():
    step = Drafting()
    part = step.part("plate")
    rows = [step.relate(step.feature(part, name="pattern of features"), step.feature(part), step.feature(part))
            for _ in range(2)]
    whole = step.relate(step.feature(part, name="pattern of features"), *rows)
    for pattern in (whole, rows[0]):
        step.dimension(f"DIMENSIONAL_SIZE({pattern},'diameter')", 8)
    assert [row["text"] for row in convert("--pmi", data=step)["pmi"]] == ["⌀8", "2X ⌀8"]


def test_a_lost_record_leaves_it_open_and_is_no_error():
    step = Drafting()
    faces = [face for i in range(2) for face in wall(step, 20 * i, 2)[0]]
    step.records[int(faces[0][1:]) - 1] = step.records[int(faces[0][1:]) - 1].replace("(#", "(#9999", 1)
    assert count(step, [[face] for face in faces]) is None
