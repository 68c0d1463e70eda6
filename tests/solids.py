"""Writing solids for tests."""
import math
import re

from step import Step, reals, refs

FLAG = {True: ".T.", False: ".F."}


def cross(a, b):
    return [a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3] for i in range(3)]


def minus(a, b):
    return [p - q for p, q in zip(a, b)]


def unit(a):
    return [p / math.hypot(*a) for p in a]


def random_axes(random):
    z = unit([random.gauss(0, 1) for _ in range(3)])
    x = unit(cross(z, [random.gauss(0, 1) for _ in range(3)]))
    return x, cross(z, x), z


def cuboid(x, y, z, at=(0, 0, 0), inside_out=False):
    """Its corners and the rings of its faces, for a mesh or a polyhedron."""
    corners = [(at[0] + p, at[1] + q, at[2] + r) for r in (0, z) for q in (0, y) for p in (0, x)]
    rings = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)]
    return corners, [ring[::-1] if inside_out else ring for ring in rings]


def renumbered(step, random):
    """The same file with other ids, and its records in another order."""
    head, *records, tail = str(step).splitlines()
    ids = random.sample(range(1, 9 * len(records)), len(records))
    random.shuffle(records)
    return re.sub(r"#(\d+)", lambda match: f"#{ids[int(match[1]) - 1]}", "\n".join([head, *records, tail]))


class Solids(Step):
    """Lengths are given in mm. They are written turned by `axes`, moved by `shift`, and times `scale`.
    Axes that are left-handed mirror the shape."""
    axes, shift, scale = ((1, 0, 0), (0, 1, 0), (0, 0, 1)), (0, 0, 0), 1

    def turned(self, vector):
        return [sum(axis[i] * value for axis, value in zip(self.axes, vector)) for i in range(3)]

    def placed(self, coordinates):
        return [(p + q) * self.scale for p, q in zip(self.turned(coordinates), self.shift)]

    def point(self, *coordinates):
        return super().point(*self.placed(coordinates))

    def direction(self, *ratios):
        return super().direction(*self.turned(ratios))

    def size(self, value):
        return reals(value * self.scale)[1:-1]

    def vertex(self, place):
        return self.add(f"VERTEX_POINT('',{self.point(*place)})")

    @property
    def mirrors(self):
        return sum(p * q for p, q in zip(cross(*self.axes[:2]), self.axes[2])) < 0

    def conic(self, centre, normal, x, *radii):
        """A circle or an ellipse."""
        frame = self.frame(centre, [-n if self.mirrors else n for n in normal], x)
        return self.add(f"{['CIRCLE', 'ELLIPSE'][len(radii) - 1]}('',{frame},{','.join(map(self.size, radii))})")

    def line(self, start, end):
        vector = self.add(f"VECTOR('',{self.direction(*unit(minus(end, start)))},1.)")
        return self.add(f"LINE('',{self.point(*start)},{vector})")

    def edge(self, start, end, curve):
        return self.add(f"EDGE_CURVE('',{start},{end},{curve},.T.)")

    def circle(self, x, y, z, radius):
        """A closed edge, anticlockwise about z."""
        vertex = self.vertex((x + radius, y, z))
        return self.edge(vertex, vertex, self.conic((x, y, z), (0, 0, 1), (1, 0, 0), radius))

    def loop(self, loop):
        if isinstance(loop, str):
            return self.add(f"VERTEX_LOOP('',{loop})")
        uses = [self.add(f"ORIENTED_EDGE('',*,*,{edge},{FLAG[forward]})") for edge, forward in loop]
        return self.add(f"EDGE_LOOP('',{refs(*uses)})")

    def face(self, surface, outward, *loops):
        """A loop is a vertex, or a list of edges, each with whether it is gone through forwards."""
        bounds = [self.add(f"FACE_BOUND('',{self.loop(loop)},{FLAG[not self.mirrors]})") for loop in loops]
        return self.add(f"ADVANCED_FACE('',{refs(*bounds)},{self.add(surface)},{FLAG[outward]})")

    def plane(self, origin=(0, 0, 0), normal=(0, 0, 1), x=(1, 0, 0)):
        return f"PLANE('',{self.frame(origin, normal, x)})"

    def sheet(self, *faces):
        return self.add("SHELL_BASED_SURFACE_MODEL('',(" + self.add(f"OPEN_SHELL('',{refs(*faces)})") + "))")

    def hollow(self, outside, *voids):
        """Each is a list of faces that look outwards."""
        inner = [self.add(f"ORIENTED_CLOSED_SHELL('',*,{self.shell(faces)},.F.)") for faces in voids]
        return self.add(f"BREP_WITH_VOIDS('',{self.shell(outside)},{refs(*inner)})")

    def shell(self, faces):
        return self.add(f"CLOSED_SHELL('',{refs(*faces)})")

    def solid(self, faces, name="body"):
        return self.add(f"MANIFOLD_SOLID_BREP('{name}',{self.shell(faces)})")

    def prism(self, corners, height, holes=(), base=0, shares_edges=True):
        """The faces: bottom, top, sides, holes. `corners` go anticlockwise, and a hole is x, y and radius."""
        count, places = len(corners), [(x, y, z) for z in (base, base + height) for x, y in corners]
        vertices, edges = [self.vertex(place) for place in places], {}

        def use(start, end):
            if not shares_edges:
                ends = places[start], places[end]
                return self.edge(*map(self.vertex, ends), self.line(*ends)), True
            if (end, start) not in edges:
                edges[start, end] = self.edge(vertices[start], vertices[end], self.line(places[start], places[end]))
            return (edges[start, end], True) if (start, end) in edges else (edges[end, start], False)

        def flat(ring, normal, *more):
            frame = self.frame(places[ring[0]], normal, unit(minus(places[ring[1]], places[ring[0]])))
            return self.face(f"PLANE('',{frame})", True, [use(*pair) for pair in zip(ring, ring[1:] + ring[:1])], *more)

        rims = [(self.circle(x, y, base, r), self.circle(x, y, base + height, r)) for x, y, r in holes]
        faces = [flat(list(range(count))[::-1], (0, 0, -1), *([(low, True)] for low, _ in rims)),
                 flat(list(range(count, 2 * count)), (0, 0, 1), *([(high, False)] for _, high in rims))]
        for i in range(count):
            k = (i + 1) % count
            faces.append(flat([i, k, k + count, i + count], unit(cross(minus(places[k], places[i]), (0, 0, 1)))))
        return faces + [self.face(f"CYLINDRICAL_SURFACE('',{self.frame((x, y, 0))},{self.size(r)})", False,
                                  [(low, False)], [(high, True)]) for (x, y, r), (low, high) in zip(holes, rims)]

    def block(self, x, y, z, at=(0, 0, 0), **more):
        corners = [(at[0] + p, at[1] + q) for p, q in [(0, 0), (x, 0), (x, y), (0, y)]]
        return self.prism(corners, z, base=at[2], **more)

    def ball(self, centre, radius):
        pole = self.vertex((*centre[:2], centre[2] + radius))
        return [self.face(f"SPHERICAL_SURFACE('',{self.frame(centre)},{self.size(radius)})", True, pole)]

    def mesh_face(self, corners, rings):
        """Each ring is a fan of triangles."""
        points = self.add(f"COORDINATES_LIST('',{len(corners)},{refs(*(reals(*self.placed(p)) for p in corners))})")
        fans = refs(*(refs(*(str(i + 1) for i in (ring[::-1] if self.mirrors else ring))) for ring in rings))
        return self.add(f"COMPLEX_TRIANGULATED_FACE('',{points},{len(corners)},(),$,(),(),{fans})")

    def mesh(self, *lumps):
        """Each lump is corners and rings."""
        return self.add(f"TESSELLATED_SOLID('',{refs(*(self.mesh_face(*lump) for lump in lumps))},$)")

    def turning(self, profile):
        """The faces made by turning radii and heights, anticlockwise, about z. They have no seams. A point
        may have a third member: the radius and height of the centre of a convex arc that leads to it."""
        rims = [point[0] and self.circle(0, 0, point[1], point[0]) for point in profile]
        faces = []
        for (r0, z0, *_), (r1, z1, *centre), start, end in zip(profile, profile[1:], rims, rims[1:]):
            if centre:
                (radius, height), = centre
                sizes = [radius] * bool(radius) + [math.hypot(r1 - radius, z1 - height)]
                kind = "TOROIDAL" if radius else "SPHERICAL"
                surface = f"{kind}_SURFACE('',{self.frame((0, 0, height))},{','.join(map(self.size, sizes))})"
            elif z0 == z1:
                surface = f"PLANE('',{self.frame((0, 0, z0))})"
            else:
                frame = self.frame((0, 0, z0), (0, 0, 1 if (r1 - r0) * (z1 - z0) >= 0 else -1))
                surface = f"CONICAL_SURFACE('',{frame},{self.size(r0)},{math.atan(abs((r1 - r0) / (z1 - z0))):.15E})" \
                    if r0 != r1 else f"CYLINDRICAL_SURFACE('',{frame},{self.size(r0)})"
            outward = bool(centre) or (r1 < r0 if z0 == z1 else z1 > z0)
            loops = [[(rim, way)] for rim, way in [(start, True), (end, False)] if rim]
            faces.append(self.face(surface, outward, *loops))
        return faces

    def polyhedron(self, corners, rings, name="body"):
        points = [self.point(*corner) for corner in corners]
        loops = [self.add(f"POLY_LOOP('',{refs(*(points[i] for i in ring))})") for ring in rings]
        bounds = [self.add(f"FACE_OUTER_BOUND('',{loop},{FLAG[not self.mirrors]})") for loop in loops]
        faces = [self.add(f"FACE('',({bound}))") for bound in bounds]
        return self.add(f"FACETED_BREP('{name}',{self.shell(faces)})")

    def paint(self, item, colour, head="STYLED_ITEM", tail="", context=None):
        """`colour` is a predefined name, or red, green and blue."""
        record = self.add(f"DRAUGHTING_PRE_DEFINED_COLOUR('{colour}')" if isinstance(colour, str)
                          else f"COLOUR_RGB('',{reals(*colour)[1:-1]})")
        for form in ["FILL_AREA_STYLE_COLOUR('',{})", "FILL_AREA_STYLE('',({}))", "SURFACE_STYLE_FILL_AREA({})",
                     "SURFACE_SIDE_STYLE('',({}))", "SURFACE_STYLE_USAGE(.BOTH.,{})",
                     f"PRESENTATION_STYLE_BY_CONTEXT(({{}}),{context})" if context
                     else "PRESENTATION_STYLE_ASSIGNMENT(({}))"]:
            record = self.add(form.format(record))
        return self.add(f"{head}('',({record}),{item}{tail})")

    def part_of(self, name, *bodies):
        part = self.part(name)
        part.items += bodies
        return part
