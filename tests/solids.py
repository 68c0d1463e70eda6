"""Writing solids for tests."""
import math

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


class Solids(Step):
    """Lengths are given in mm. They are written turned by `axes`, moved by `shift`, and times `scale`."""
    axes, shift, scale = ((1, 0, 0), (0, 1, 0), (0, 0, 1)), (0, 0, 0), 1

    def turned(self, vector):
        return [sum(axis[i] * value for axis, value in zip(self.axes, vector)) for i in range(3)]

    def point(self, *coordinates):
        return super().point(*((p + q) * self.scale for p, q in zip(self.turned(coordinates), self.shift)))

    def direction(self, *ratios):
        return super().direction(*self.turned(ratios))

    def size(self, value):
        return reals(value * self.scale)[1:-1]

    def vertex(self, place):
        return self.add(f"VERTEX_POINT('',{self.point(*place)})")

    def circle(self, x, y, z, radius):
        """A closed edge, anticlockwise about z."""
        vertex = self.vertex((x + radius, y, z))
        curve = self.add(f"CIRCLE('',{self.frame((x, y, z))},{self.size(radius)})")
        return self.add(f"EDGE_CURVE('',{vertex},{vertex},{curve},.T.)")

    def face(self, surface, outward, *loops):
        """A loop is a list of edges, each with whether it is gone through forwards."""
        bounds = []
        for loop in loops:
            uses = [self.add(f"ORIENTED_EDGE('',*,*,{edge},{FLAG[forward]})") for edge, forward in loop]
            bounds.append(self.add("FACE_BOUND(''," + self.add(f"EDGE_LOOP('',{refs(*uses)})") + ",.T.)"))
        return self.add(f"ADVANCED_FACE('',{refs(*bounds)},{self.add(surface)},{FLAG[outward]})")

    def shell(self, faces):
        return self.add(f"CLOSED_SHELL('',{refs(*faces)})")

    def solid(self, faces, name="body"):
        return self.add(f"MANIFOLD_SOLID_BREP('{name}',{self.shell(faces)})")

    def prism(self, corners, height, holes=()):
        """The faces: bottom, top, sides, holes. `corners` go anticlockwise, and a hole is x, y and radius."""
        count, places = len(corners), [(x, y, z) for z in (0, height) for x, y in corners]
        vertices, edges = [self.vertex(place) for place in places], {}

        def use(start, end):
            if (end, start) not in edges:
                vector = self.add(f"VECTOR('',{self.direction(*unit(minus(places[end], places[start])))},1.)")
                line = self.add(f"LINE('',{self.point(*places[start])},{vector})")
                edges[start, end] = self.add(f"EDGE_CURVE('',{vertices[start]},{vertices[end]},{line},.T.)")
            return (edges[start, end], True) if (start, end) in edges else (edges[end, start], False)

        def flat(ring, normal, *more):
            frame = self.frame(places[ring[0]], normal, unit(minus(places[ring[1]], places[ring[0]])))
            return self.face(f"PLANE('',{frame})", True, [use(*pair) for pair in zip(ring, ring[1:] + ring[:1])], *more)

        rims = [(self.circle(x, y, 0, r), self.circle(x, y, height, r)) for x, y, r in holes]
        faces = [flat(list(range(count))[::-1], (0, 0, -1), *([(low, True)] for low, _ in rims)),
                 flat(list(range(count, 2 * count)), (0, 0, 1), *([(high, False)] for _, high in rims))]
        for i in range(count):
            k = (i + 1) % count
            faces.append(flat([i, k, k + count, i + count], unit(cross(minus(places[k], places[i]), (0, 0, 1)))))
        return faces + [self.face(f"CYLINDRICAL_SURFACE('',{self.frame((x, y, 0))},{self.size(r)})", False,
                                  [(low, False)], [(high, True)]) for (x, y, r), (low, high) in zip(holes, rims)]

    def block(self, x, y, z):
        return self.prism([(0, 0), (x, 0), (x, y), (0, y)], z)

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
        faces = [self.add("FACE('',(" + self.add(f"FACE_OUTER_BOUND('',{loop},.T.)") + "))") for loop in loops]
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
