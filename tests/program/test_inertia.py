"""Inertia and the centre of mass, of bodies and through assemblies."""
import math

import pytest

from awkward import Arc, lathe, revolution
from machined import body_in_poses, extruded, mirror, polygon, representation
from solids import Solids, cuboid
from support import geometry

PI = math.pi
ENTRIES = {"xx": (0, 0), "yy": (1, 1), "zz": (2, 2), "xy": (0, 1), "xz": (0, 2), "yz": (1, 2)}


def box(x, y, z, at=(0, 0, 0), density=1):
    """A lump is a mass, a centre, and the mean squares of x, y and z about that centre."""
    return density * x * y * z, [p + size / 2 for p, size in zip(at, (x, y, z))], (x * x / 12, y * y / 12, z * z / 12)


def rod(radius, height, x=0, y=0, density=1):
    return density * PI * radius ** 2 * height, (x, y, height / 2), (radius ** 2 / 4, radius ** 2 / 4, height ** 2 / 12)


def combined(lumps, axes=Solids.axes):
    """Their centre, and their tensor about it once they are turned by the axes."""
    centre = [sum(mass * at[i] for mass, at, _ in lumps) / sum(mass for mass, *_ in lumps) for i in range(3)]
    moments = {(i, k): sum(mass * ((at[i] - centre[i]) * (at[k] - centre[k]) + squares[i] * (i == k))
                           for mass, at, squares in lumps) for i in range(3) for k in range(3)}
    trace = sum(moments[i, i] for i in range(3))
    return centre, {name: trace * (m == n) - sum(axes[i][m] * axes[k][n] * value for (i, k), value in moments.items())
                    for name, (m, n) in ENTRIES.items()}


def near(tensor):
    """From mm to the fifth power."""
    return pytest.approx({name: value * 1e-15 for name, value in tensor.items()}, abs=max(tensor.values()) * 1e-20)


def angle(step):
    return step.prism([(0, 0), (30, 0), (30, 5), (5, 5), (5, 20), (0, 20)], 8)


ANGLE = [box(30, 5, 8), box(5, 15, 8, (0, 5, 0))]
HOLLOW = [box(10, 20, 30), box(4, 3, 2, (5, 5, 5), -1)]
BODIES = {
    "angle": (angle, ANGLE),
    "drilled": (lambda step: step.block(40, 30, 5, holes=[(8, 9, 6)]), [box(40, 30, 5), rod(6, 5, 8, 9, -1)]),
    **{form: (lambda step, form=form: extruded(step, 9, [(*p, 90) for p in polygon(4, 5)], form=form), [rod(5, 9)])
       for form in ["spline", "extrusion"]},
    "half cylinder": (lambda step: extruded(step, 6, [(5, 0, 180), (-5, 0)]),
                      [(75 * PI, (0, 20 / 3 / PI, 3), (25 / 4, 25 / 4 - (20 / 3 / PI) ** 2, 3))]),
    "ball": (lambda step: step.ball((1, 2, 3), 5), [(500 / 3 * PI, (1, 2, 3), (5, 5, 5))]),
    "cone": (lambda step: step.turning([(0, 0), (10, 0), (0, 40)]), [(4000 / 3 * PI, (0, 0, 10), (15, 15, 60))]),
    "ring": (lambda step: step.turning([(10, -2), (10, 2, (10, 0)), (10, -2, (10, 0))]),
             [(80 * PI ** 2, (0, 0, 0), (51.5, 51.5, 1))]),
    "spheroid": (lambda step: lathe(step, Arc(0, 3, 7), revolution), [(84 * PI, (0, 0, 0), (1.8, 1.8, 9.8))]),
    "void": (lambda step: step.hollow(step.block(10, 20, 30), step.block(4, 3, 2, (5, 5, 5))), HOLLOW),
    "hollow mesh": (lambda step: step.mesh(cuboid(10, 20, 30), cuboid(4, 3, 2, (5, 5, 5), True)), HOLLOW),
    "facets": (lambda step: step.polyhedron(*cuboid(10, 20, 30)), [box(10, 20, 30)]),
    "closed sheet": (lambda step: step.sheet(*angle(step)), ANGLE),
    "far away": (lambda step: step.block(1, 2, 3, (1e6, 2e6, 0)), [box(1, 2, 3)]),
}


@pytest.mark.parametrize("name", BODIES)
def test_a_body(name):
    write, lumps = BODIES[name]
    for step, body in body_in_poses(write):
        assert body["inertia_m5"] == near(combined(lumps, step.axes)[1])


def test_a_product_of_inertia_is_minus_the_integral():
    step = Solids()
    step.part_of("p", step.solid(step.prism([(0, 0), (30, 0), (0, 20)], 10)))
    assert geometry(step)["bodies"][0]["inertia_m5"]["xy"] * 1e15 == pytest.approx(30 ** 2 * 20 ** 2 / 72 * 10)


def check(shape, *lumps):
    centre, tensor = combined(lumps)
    assert [p * 1e3 for p in shape["center_of_mass_m"]] == pytest.approx(centre, abs=1e-5)
    assert shape["inertia_kg_m2"] == near(tensor)


def brick(step, density=None):
    part = step.part_of("brick", step.solid(step.block(10, 20, 30)))
    if density:
        step.material(part.definition, f"stuff {density}", density)
    return part


def test_mixed_densities_through_nested_placements():
    step = Solids()
    top, middle = step.part_of("top", step.solid(step.block(5, 5, 5, (-9, 0, 0)))), step.part("middle")
    steel = brick(step, 7850)
    step.use(top, steel)
    step.use(top, middle, step.frame((100, 0, 0), x=(0, 1, 0)))
    step.use(middle, steel, step.frame((0, 0, 50)))
    step.use(middle, brick(step, 2700), step.frame((40, 0, 0), (1, 0, 0), (0, 1, 0)))
    check(geometry(step, "--density", "1000"), box(5, 5, 5, (-9, 0, 0), 1000), box(10, 20, 30, density=7850),
          box(20, 10, 30, (80, 0, 50), 7850), box(10, 30, 20, (90, 40, 0), 2700))


def test_bodies_of_two_materials_in_one_part():
    step = Solids()
    bodies = [step.solid(step.block(10, 20, 30, at)) for at in [(0, 0, 0), (50, 5, 9)]]
    part = step.part_of("p", *bodies)
    for body, density in zip(bodies, [7850, 1200]):
        aspect = step.aspect(part)
        step.add(f"GEOMETRIC_ITEM_SPECIFIC_USAGE('','',{aspect},{part.representation},{body})")
        step.material(aspect, f"stuff {density}", density)
    check(geometry(step), box(10, 20, 30, density=7850), box(10, 20, 30, (50, 5, 9), 1200))


@pytest.mark.parametrize("how", ["body", "mapped component", "component"])
def test_a_mirrored_copy(how):
    step = Solids()
    top, solid, target = step.part("top"), step.solid(angle(step)), mirror(step, (-10, 3, 4))
    if how == "component":
        step.use(top, step.part_of("p", solid), target)
    else:
        step.map(top, representation(step, solid) if how == "body" else step.part_of("p", solid).representation, target)
    shape = geometry(step, "--density", "500")
    check(shape, box(30, 5, 8, (-40, 3, 4), 500), box(5, 15, 8, (-15, 8, 4), 500))
    if how == "body":
        assert shape["bodies"][0]["inertia_m5"] == near(combined(ANGLE, [(-1, 0, 0), *Solids.axes[1:]])[1])


def test_a_stated_mass_is_spread_evenly():
    step = Solids()
    top, stated = step.part("top"), brick(step)
    step.measure(stated.definition, "mass", 0.03, 1)
    step.use(top, stated)
    step.use(top, brick(step, 1000), step.frame((50, 60, 70)))
    check(geometry(step), box(10, 20, 30, density=5000), box(10, 20, 30, (50, 60, 70), 1000))


@pytest.mark.parametrize("unknown", [brick, lambda step: step.part_of("open", step.solid(step.block(9, 9, 9)[1:]))])
def test_one_unknown_mass_leaves_the_assembly_without(unknown):
    step = Solids()
    top = step.part("top")
    step.use(top, brick(step, 7850))
    check(geometry(step), box(10, 20, 30, density=7850))
    step.use(top, unknown(step), step.frame((50, 0, 0)))
    assert [geometry(step)[key] for key in ["center_of_mass_m", "inertia_kg_m2"]] == [None, None]
