"""Solids that are sound or can be mended, but are written in awkward ways, with their true measures in mm."""
import dataclasses
import math
from typing import Callable

from solids import FLAG, cuboid
from step import refs

PI = math.pi


@dataclasses.dataclass
class Shape:
    write: Callable  # adds the body to a Solids, and returns it
    volume: float
    area: float
    centroid: tuple
    points: list  # their convex hull is the body's


@dataclasses.dataclass
class Arc:
    """Of an ellipse in the plane y = 0, with its centre at x = `centre`. Its angles rise from +x to +z."""
    centre: float
    width: float
    height: float
    start: float = None  # by default, where it meets the z axis
    end: float = None

    def __post_init__(self):
        pole = math.acos(-self.centre / self.width)
        self.start, self.end = -pole if self.start is None else self.start, pole if self.end is None else self.end

    def at(self, angle, turn=0):
        radius = round(self.centre + self.width * math.cos(angle), 12)
        return radius * math.cos(turn), radius * math.sin(turn), self.height * math.sin(angle)

    def curve(self, step, turn=0):
        x = math.cos(turn), math.sin(turn), 0
        radii = [self.width] + [self.height] * (self.width != self.height)
        return step.conic([self.centre * p for p in x], (x[1], -x[0], 0), x, *radii)


def torus(step, arc):
    if not arc.centre:
        return f"SPHERICAL_SURFACE('',{step.frame()},{step.size(arc.width)})"
    radii = f"{step.size(abs(arc.centre))},{step.size(arc.width)}"
    return f"DEGENERATE_TOROIDAL_SURFACE('',{step.frame()},{radii},{FLAG[arc.centre > 0]})"


def revolution(step, arc, trimmed=False):
    curve = arc.curve(step)
    if trimmed:
        ends = [step.point(*arc.at(angle)) for angle in (arc.start, arc.end)]
        curve = step.add(f"TRIMMED_CURVE('',{curve},({ends[0]}),({ends[1]}),.T.,.CARTESIAN.)")
    axis = step.add(f"AXIS1_PLACEMENT('',{step.point(0, 0, 0)},{step.direction(0, 0, 1)})")
    return f"SURFACE_OF_REVOLUTION('',{curve},{axis})"


def trimmed_revolution(step, arc):
    return revolution(step, arc, True)


def lathe(step, arc, surface, seam=False, outward=True):
    """The faces of the arc turned about z. Discs close the ends that are off the axis."""
    ends = [(step.vertex(place), *place) for place in (arc.at(arc.start), arc.at(arc.end))]
    rims = [radius and step.edge(vertex, vertex, step.conic((0, 0, z), (0, 0, 1), (1, 0, 0), radius))
            for vertex, radius, _, z in ends]
    low, high = ([(rim, way)] if rim else [] for rim, way in zip(rims, (True, False)))
    loops = [loop for loop in (low, high) if loop] or [ends[1][0]]
    if seam:
        edge = step.edge(ends[0][0], ends[1][0], arc.curve(step))
        loops = [[*low, (edge, True), *high, (edge, False)]]
    return [step.face(surface(step, arc), outward, *loops)] + [
        step.face(step.plane((0, 0, end[3])), up, [(rim, up)])
        for rim, end, up in zip(rims, ends, (False, True)) if rim]


def sector(step, arc, surface, turn):
    """The same through a part of a turn, for an arc from pole to pole."""
    places = arc.at(arc.start), arc.at(arc.end)
    poles = [step.vertex(place) for place in places]
    curves = arc.curve(step), arc.curve(step, turn), step.line(*places)
    first, last, axis = (step.edge(*poles, curve) for curve in curves)
    return [step.face(surface(step, arc), True, [(last, True), (first, False)]),
            step.face(step.plane(normal=(0, -1, 0)), True, [(first, True), (axis, False)]),
            step.face(step.plane(normal=(-math.sin(turn), math.cos(turn), 0), x=(0, 0, 1)), True,
                      [(axis, True), (last, False)])]


def turned(arc, surface, turn=2 * PI, **more):
    """Measured as a stack of thin cones."""
    rings = [arc.at(arc.start + (arc.end - arc.start) * i / 4000)[::2] for i in range(4001)]
    slices = [((r0 + r1) / 2, (z0 + z1) / 2, z1 - z0, math.hypot(r1 - r0, z1 - z0))
              for (r0, z0), (r1, z1) in zip(rings, rings[1:])]
    volume = sum(turn * r * r / 2 * dz for r, _, dz, _ in slices)
    area = sum(turn * r * slant + (turn < 2 * PI) * 2 * r * dz for r, _, dz, slant in slices)
    moment = sum(r ** 3 / 3 * dz for r, _, dz, _ in slices)
    centroid = (moment * math.sin(turn), moment * (1 - math.cos(turn)),
                sum(turn * r * r / 2 * z * dz for r, z, dz, _ in slices))
    points = [(r * math.cos(turn * k / 200), r * math.sin(turn * k / 200), z)
              for r, z in rings[::40] for k in range(201)]
    return Shape(lambda step: step.solid(sector(step, arc, surface, turn) if turn < 2 * PI
                                         else lathe(step, arc, surface, **more)),
                 volume, area + PI * (rings[0][0] ** 2 + rings[-1][0] ** 2), [p / volume for p in centroid], points)


def blocks(write, *parts):
    """Each part is three sides, a corner, and 1 if it is material or -1 if it is a hollow."""
    volume = sum(sign * x * y * z for (x, y, z), _, sign in parts)
    centroid = [sum(sign * math.prod(sides) * (at[i] + sides[i] / 2) for sides, at, sign in parts) / volume
                for i in range(3)]
    return Shape(write, volume, sum(2 * (x * y + y * z + z * x) for (x, y, z), _, _ in parts), centroid,
                 [corner for sides, at, _ in parts for corner in cuboid(*sides, at)[0]])


def turn_inside_out(step, face):
    return step.add(f"ORIENTED_FACE('',*,{face},.F.)")


def half_disc(step, fault):
    """A half cylinder of radius 5 and height 2, each of whose arcs or loops has that fault."""
    places = [(5, 0, 0), (-5, 0, 0), (-5, 0, 2), (5, 0, 2)]
    vertices = [step.vertex(place) for place in places]
    middles = [step.vertex((0, 0, z)) for z in (0, 2)]

    def line(start, end, ends, off=0):
        return step.edge(start, end, step.line(*((x, y + off, z) for x, y, z in ends)))

    def arc(start, end, z):
        circle = step.conic((0, 0, z), (0, 0, 1), (1, 0, 0), 5)
        return step.edge(*((end, start) if fault == "swapped vertices" else (start, end)), circle)

    def face(surface, outward, loop):
        if fault == "one wrong flag" and len(loop) == 4:
            loop[1] = loop[1][0], not loop[1][1]
        return step.face(surface, outward, loop[::-1] if fault == "reverse order" else loop)

    low, high = arc(vertices[0], vertices[1], 0), arc(vertices[3], vertices[2], 2)
    left = line(vertices[1], vertices[2], places[1:3], 3 * (fault == "line elsewhere"))
    right = line(vertices[0], vertices[3], places[::3])
    floor = [line(vertices[1], middles[0], places[1::-1]), line(middles[0], vertices[0], places[1::-1])]
    roof = [line(vertices[2], middles[1], places[2:]), line(middles[1], vertices[3], places[2:])]
    return step.solid([
        face(f"CYLINDRICAL_SURFACE('',{step.frame()},{step.size(5)})", True,
             [(low, True), (left, True), (high, False), (right, False)]),
        face(step.plane(), False, [(floor[1], False), (floor[0], False), (low, False)]),
        face(step.plane((0, 0, 2)), True, [(high, True), (roof[0], True), (roof[1], True)]),
        face(step.plane(normal=(0, -1, 0)), True,
             [(floor[0], True), (floor[1], True), (right, True), (roof[1], False), (roof[0], False), (left, False)])])


def plate_with_backward_hole(step, wall_too):
    """The hole's loops run like the rims. With its wall turned too, the shell closes round a solid pin."""
    faces = step.block(8, 8, 2, holes=[(4, 4, 1)])
    for face in faces[:2]:
        bound = step.records[int(face[1:]) - 1].split(")")[0].split("#")[-1]
        record = step.records[int(bound) - 1]
        step.records[int(bound) - 1] = record[:-4] + FLAG[record.endswith(".F.)")] + ")"
    return step.solid(faces[:-1] + [turn_inside_out(step, faces[-1]) if wall_too else faces[-1]])


def faceted(step, *lumps):
    corners = [corner for lump in lumps for corner in lump[0]]
    return step.polyhedron(corners, [[i + 8 * n for i in ring] for n, lump in enumerate(lumps) for ring in lump[1]])


def bracket(step):
    """An L, whose box holds a block that lies outside it."""
    return step.prism([(0, 0), (10, 0), (10, 2), (2, 2), (2, 10), (0, 10)], 10)


def sheet_of_shells(step):
    shells = [step.add(f"OPEN_SHELL('',({turn_inside_out(step, face) if i % 2 else face}))")
              for i, face in enumerate(step.block(10, 10, 10, shares_edges=False))]
    return step.add(f"SHELL_BASED_SURFACE_MODEL('',{refs(*shells)})")


CUBE, INNER, BESIDE = ((10, 10, 10), (0, 0, 0), 1), ((4, 3, 2), (5, 5, 5), -1), ((4, 3, 2), (20, 0, 0), 1)
APPLE, LEMON = Arc(3, 5, 5), Arc(-3, 5, 5)
HALF_DISC = (25 * PI, 35 * PI + 20, (0, 20 / 3 / PI, 1),
             [(5 * math.cos(PI * k / 200), 5 * math.sin(PI * k / 200), z) for k in range(201) for z in (0, 2)])
BALL = turned(Arc(0, 5, 5), torus)

AWKWARD = {
    "apple": turned(APPLE, torus),
    "lemon": turned(LEMON, torus),
    "lemon from a trimmed arc": turned(LEMON, trimmed_revolution),
    "apple from a trimmed arc": turned(APPLE, trimmed_revolution),
    "lemon from a circle, with a seam": turned(LEMON, revolution, seam=True),
    "spheroid from a whole ellipse": turned(Arc(0, 5, 3), revolution),
    "half a spheroid, with a seam": turned(Arc(0, 5, 3, 0), revolution, seam=True),
    "half a spheroid": turned(Arc(0, 5, 3, 0), revolution),
    "half a spheroid, by the other half of the ellipse": turned(Arc(0, 5, 3, 0), revolution, outward=False),
    "most of a ball": turned(Arc(0, 5, 5, -0.9), torus),
    "most of a ball, with a seam and the wrong sense": turned(Arc(0, 5, 5, -0.9), torus, seam=True, outward=False),
    "ball with two flats": turned(Arc(0, 5, 5, -1.2, 1.3), torus),
    "most of an apple": turned(Arc(3, 5, 5, -1), torus),
    "most of a lemon": turned(Arc(-3, 5, 5, -0.5), torus),
    "most of a lemon, with the other normal": turned(Arc(-3, 5, 5, -0.5), torus, outward=False),
    **{f"{degrees} degrees of {name} as a {surface.__name__}": turned(arc, surface, math.radians(degrees))
       for degrees in (100, 270) for surface in (torus, revolution)
       for name, arc in [("an apple", APPLE), ("a lemon", LEMON), ("a ball", Arc(0, 5, 5))]},
    "270 degrees of a spheroid": turned(Arc(0, 3, 7), revolution, 1.5 * PI),
    **{fault: Shape(lambda step, fault=fault: half_disc(step, fault), *HALF_DISC)
       for fault in ["swapped vertices", "reverse order", "one wrong flag", "line elsewhere"]},
    **{name: Shape(lambda step, wall=wall: plate_with_backward_hole(step, wall), 128 - 2 * PI, 192 + 2 * PI, (4, 4, 1),
                   cuboid(8, 8, 2)[0]) for name, wall in [("backward hole", False), ("backward hole and wall", True)]},
    "unshared edges": blocks(lambda step: step.solid(step.block(10, 10, 10, shares_edges=False)), CUBE),
    "two faces inside out": blocks(lambda step: step.solid(
        [turn_inside_out(step, face) if i < 2 else face for i, face in enumerate(step.block(10, 10, 10))]), CUBE),
    "sheet that closes": blocks(lambda step: step.sheet(*step.block(10, 10, 10)), CUBE),
    "sheet of six shells": blocks(sheet_of_shells, CUBE),
    "hollow sheet": blocks(
        lambda step: step.sheet(*step.block(10, 10, 10), *step.block(*INNER[0], INNER[1])), CUBE, INNER),
    "void": blocks(lambda step: step.hollow(step.block(10, 10, 10), step.block(*INNER[0], INNER[1])), CUBE, INNER),
    "void and outside swapped": blocks(
        lambda step: step.hollow(step.block(*INNER[0], INNER[1]), step.block(10, 10, 10)), CUBE, INNER),
    "void outside": blocks(lambda step: step.hollow(step.block(10, 10, 10), step.block(*BESIDE[0], BESIDE[1])),
                           CUBE, BESIDE),
    "void outside, within the box": Shape(
        lambda step: step.hollow(bracket(step), step.block(2, 2, 2, (4, 4, 4))), 368, 496,
        (1200 / 368, 1200 / 368, 5),
        [(x, y, z) for z in (0, 10) for x, y in [(0, 0), (10, 0), (10, 2), (2, 10), (0, 10)]]),
    "ball with a thin wall": Shape(lambda step: step.hollow(step.ball((0, 0, 0), 5), step.ball((0, 0, 0), 4.9)),
                                   4 / 3 * PI * (125 - 4.9 ** 3), 4 * PI * (25 + 4.9 ** 2), (0, 0, 0), BALL.points),
    **{f"{kind} with {name}": blocks(lambda step, write=write, part=part: write(
        step, cuboid(10, 10, 10), cuboid(*part[0], part[1], inside_out=True)), CUBE, part)
       for kind, write in [("mesh", lambda step, *lumps: step.mesh(*lumps)), ("facets", faceted)]
       for name, part in [("a hollow", INNER), ("an inverted lump", BESIDE),
                          ("an inverted lump at its corner", ((4, 3, 2), (10, 10, 10), 1))]},
}
