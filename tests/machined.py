"""Solids with slots, fillets, crossing bores and spline faces, and ways to place and read them. Lengths are in mm."""
import math
import random

from solids import Solids, cross, cuboid, minus, random_axes, unit
from step import reals, refs
from support import geometry

UP = 0, 0, 1


def pose(step, seed, mirrored=False):
    """What is written next is turned and moved, unless the seed is 0."""
    dice = random.Random(seed)
    x, y, z = random_axes(dice) if seed else Solids.axes
    step.axes = x, y, [-p for p in z] if mirrored else z
    step.shift = [dice.uniform(-500, 500) * bool(seed) for _ in range(3)]
    return step


def body_in_poses(write):
    """Each file and its one body: as it is given, turned, and turned and mirrored."""
    for seed in range(3):
        step = pose(Solids(), seed, seed == 2)
        body = write(step)
        step.part_of("p", step.solid(body) if isinstance(body, list) else body)
        yield step, geometry(step)["bodies"][0]


def representation(step, *items):
    return step.add(f"SHAPE_REPRESENTATION('',{refs(step.origin, *items)},{step.context})")


def mirror(step, origin=(0, 0, 0)):
    """A placement that takes x to -x, and then moves."""
    x, y, z = (step.direction(*axis) for axis in [(-1, 0, 0), (0, 1, 0), UP])
    return step.add(f"CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,{x},{y},{step.point(*origin)},$,{z})")


def polygon(count, radius, degrees=0):
    angles = [math.radians(degrees + 360 * i / count) for i in range(count)]
    return [(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]


def bore(x, y, radius, pieces=3, degrees=0):
    """An outline for `extruded`."""
    return [(x + p, y + q, -360 / pieces) for p, q in polygon(pieces, radius, degrees)[::-1]]


def spline(step, degrees, rows, knots, weights=None):
    """The end knots are repeated."""
    counts = [refs(*(str(1 if 0 < i < len(each) - 1 else degree + 1) for i in range(len(each))))
              for degree, each in zip(degrees, knots)]
    points = refs(*(refs(*(step.point(*point) for point in row)) for row in rows))
    rational = f"RATIONAL_B_SPLINE_SURFACE({refs(*(reals(*row) for row in weights))})" if weights else ""
    return (f"(BOUNDED_SURFACE()B_SPLINE_SURFACE({degrees[0]},{degrees[1]},{points},.UNSPECIFIED.,.F.,.F.,.F.)"
            f"B_SPLINE_SURFACE_WITH_KNOTS({counts[0]},{counts[1]},{reals(*knots[0])},{reals(*knots[1])},.UNSPECIFIED.)"
            f"GEOMETRIC_REPRESENTATION_ITEM(){rational}REPRESENTATION_ITEM('')SURFACE())")


def round_wall(step, form, start, end, centre, turn, height):
    """The surface over an arc, and whether its normal looks to the right of the arc."""
    radius = math.dist(start, centre)
    if form == "cylinder":
        return f"CYLINDRICAL_SURFACE('',{step.frame(centre)},{step.size(radius)})", turn > 0
    if form == "revolution":
        axis = step.add(f"AXIS1_PLACEMENT('',{step.point(*centre)},{step.direction(*UP)})")
        return f"SURFACE_OF_REVOLUTION('',{step.line(start, (*start[:2], height))},{axis})", turn > 0
    if form == "extrusion":
        vector = step.add(f"VECTOR('',{step.direction(*UP)},1.)")
        circle = step.conic(centre, UP, (1, 0, 0), radius)
        return f"SURFACE_OF_LINEAR_EXTRUSION('',{circle},{vector})", (turn > 0) != step.mirrors
    weight = math.cos(turn / 2)
    apex = [c + ((p + q) / 2 - c) / weight ** 2 for p, q, c in zip(start, end, centre)]
    rows = [[(x, y, 0), (x, y, height)] for x, y, _ in (start, apex, end)]
    return spline(step, (2, 1), rows, [(0, 1)] * 2, [(1, 1), (weight, weight), (1, 1)]), not step.mirrors


def extruded(step, height, *outlines, form="cylinder"):
    """The faces: bottom, top, walls. The first outline goes anticlockwise, and the others clockwise. A corner may
    have a third member: the degrees that the arc to the next one turns to the left. A spline takes less than 180."""
    floors, roofs, walls = [], [], []
    for outline in outlines:
        places = [[(x, y, z) for z in (0, height)] for x, y, *_ in outline]
        vertices = [[step.vertex(place) for place in pair] for pair in places]
        posts = [step.edge(*ends, step.line(*pair)) for ends, pair in zip(vertices, places)]
        floors.append([])
        roofs.append([])
        for i, (_, _, *degrees) in enumerate(outline):
            k = (i + 1) % len(outline)
            start, end = places[i][0], places[k][0]
            right = cross(minus(end, start), UP)
            if degrees:
                turn = math.radians(*degrees)
                centre = [(p + q - r / math.tan(turn / 2)) / 2 for p, q, r in zip(start, end, right)]
                curves = [step.conic((*centre[:2], z), (0, 0, math.copysign(1, turn)), (1, 0, 0),
                                     math.dist(start, centre)) for z in (0, height)]
                surface = round_wall(step, form, start, end, centre, turn, height)
            else:
                curves = [step.line(*ends) for ends in zip(places[i], places[k])]
                surface = step.plane(start, unit(right), UP), True
            low, high = map(step.edge, vertices[i], vertices[k], curves)
            walls.append(step.face(*surface, [(low, True), (posts[k], True), (high, False), (posts[i], False)]))
            floors[-1].insert(0, (low, False))
            roofs[-1].append((high, True))
    return [step.face(step.plane(), False, *floors), step.face(step.plane((0, 0, height)), True, *roofs), *walls]


def box_faces(step, sizes, openings=None, top=None):
    """A block about the origin. `openings` has a closed edge for some of the normals, anticlockwise about it."""
    corners, rings = cuboid(*sizes, [-size / 2 for size in sizes])
    vertices, edges, faces = [step.vertex(corner) for corner in corners], {}, []
    for ring, normal in zip(rings, [(0, 0, -1), UP, (0, -1, 0), (0, 1, 0), (-1, 0, 0), (1, 0, 0)]):
        pairs = list(zip(ring, ring[1:] + ring[:1]))
        for i, k in map(sorted, pairs):
            if (i, k) not in edges:
                edges[i, k] = step.edge(vertices[i], vertices[k], step.line(corners[i], corners[k]))
        loops = [[(edges[min(i, k), max(i, k)], i < k) for i, k in pairs]]
        loops += [[(openings[normal], False)]] if normal in (openings or {}) else []
        flat = step.plane(corners[ring[0]], normal, normal[1:] + normal[:1]), True
        faces.append(step.face(*(top if top and normal == UP else flat), *loops))
    return faces


def crossed(step, sizes, large, small):
    """A block with a bore of radius `large` along z, and one of radius `small` along x, which meet in its middle."""
    rims, surfaces = {}, {}
    for way, radius, size in [(UP, large, sizes[2]), ((0, 0, -1), large, sizes[2]),
                              ((1, 0, 0), small, sizes[0]), ((-1, 0, 0), small, sizes[0])]:
        centre = [p * size / 2 for p in way]
        vertex = step.vertex((centre[0], radius, centre[2]))
        rims[way] = step.edge(vertex, vertex, step.conic(centre, way, (0, 1, 0), radius))
        surfaces[way] = f"CYLINDRICAL_SURFACE('',{step.frame(z=way, x=(0, 1, 0))},{step.size(radius)})"
    faces = box_faces(step, sizes, rims)
    if large == small:
        ends, mitres = [step.vertex((0, y, 0)) for y in (-small, small)], {way: [] for way in rims}
        for x, z in [(1, 1), (1, -1), (-1, 1), (-1, -1)]:
            ellipse = step.conic((0, 0, 0), unit((-z, 0, x)), unit((x, 0, z)), small * math.sqrt(2), small)
            edge = step.edge(*ends, ellipse)
            mitres[x, 0, 0].append((edge, x == z))
            mitres[0, 0, z].append((edge, x != z))
        return faces + [step.face(surfaces[way], False, [(rims[way], True)], mitres[way]) for way in rims]
    windows = []
    for x in (1, -1):
        places = [(x * math.sqrt(large ** 2 - y * y), y, z) for y, z in polygon(360, small)]
        points, vertex = [step.point(*place) for place in places], step.vertex(places[0])
        edge = step.edge(vertex, vertex, step.add(f"POLYLINE('',{refs(*points, points[0])})"))
        faces.append(step.face(surfaces[x, 0, 0], False, [(rims[x, 0, 0], True)], [(edge, x < 0)]))
        windows.append([(edge, x > 0)])
    return faces + [step.face(surfaces[UP], False, [(rims[UP], True)], [(rims[0, 0, -1], True)], *windows)]


def bumped(step, i, k, lift):
    """A block of 90 by 90 by 20 whose top is a cubic spline of 12 by 12 points, with one of them lifted. If that
    is one of the inner six by six, the bump is 4/9 of the lift high, at x = 10 i - 55 and y = 10 k - 55."""
    places = [-45, -45 + 10 / 3, *range(-35, 45, 10), 45 - 10 / 3, 45]
    rows = [[(x, y, 10 + lift * ((m, n) == (i, k))) for n, y in enumerate(places)] for m, x in enumerate(places)]
    return box_faces(step, (90, 90, 20), top=(spline(step, (3, 3), rows, [range(10)] * 2), not step.mirrors))
