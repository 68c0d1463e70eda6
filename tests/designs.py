"""An assembly as plain values, which a test can edit and then write as different exporters would."""
import math
import random
from dataclasses import dataclass, field

from drafting import Drafting
from machined import bore, extruded
from solids import renumbered

COLOURS = ["red", "green", "blue", "yellow"]


@dataclass
class Plate:
    name: str
    size: list
    holes: list  # x, y and radius
    colour: str
    flatness: float
    toleranced_face: int = 0  # bottom, top, and then the four sides
    material: str = "steel"


@dataclass
class Use:
    child: object
    at: list
    degrees: float = 0  # about z
    designator: str = ""


@dataclass
class Group:
    name: str
    uses: list = field(default_factory=list)


@dataclass
class Design:
    groups: list  # the root first
    plates: list


def random_design(dice):
    """Each plate is used twice at least, by one group. The places lie 100 mm apart."""
    plates = [Plate(f"plate {i}", [30 + 7 * i, dice.randint(20, 28), dice.randint(2, 9)],
                    [(6 + 9 * k, dice.randint(6, 14), dice.choice([1, 1.5, 2])) for k in range(dice.randint(0, 3))],
                    dice.choice(COLOURS), dice.choice([0.05, 0.1, 0.2]), dice.randrange(6))
              for i in range(dice.randint(2, 4))]
    groups = [Group(f"group {i}") for i in range(dice.randint(1, 3))]
    places = dice.sample([[100 * x, 100 * y, 0] for x in range(8) for y in range(8)], 64)
    owned = [(dice.choice(groups), plate) for plate in plates] + [(group, dice.choice(plates)) for group in groups]
    owned += [(dice.choice(groups[:i]), groups[i]) for i in range(1, len(groups))]
    has_designators = dice.random() < 0.5
    for group, child in owned:
        for _ in range(dice.randint(2, 3)):
            group.uses.append(Use(child, places.pop(), dice.choice([0, 0, 90, 30]),
                                  f"U{len(places)}" if has_designators else ""))
    return Design(groups, plates)


def write_plate(step, plate, pieces, seam):
    x, y, z = plate.size
    faces = extruded(step, z, [(0, 0), (x, 0), (x, y), (0, y)], *(bore(*hole, pieces, seam) for hole in plate.holes))
    solid = step.solid(faces)
    part = step.part_of(plate.name, solid)
    step.paint(solid, plate.colour)
    step.material(part.definition, plate.material, 7800)
    step.tolerance("FLATNESS", step.length(plate.flatness), step.feature(part, faces[plate.toleranced_face]))
    return part


def written(design, seed):
    """The seed chooses the unit, how a bore is cut into faces, and the numbers and the order of the records."""
    dice = random.Random(seed)
    step = Drafting()
    if dice.random() < 0.5:
        step.context, step.scale = step.units(step.inch(), step.radian), 1 / 25.4
    pieces, seam = dice.randint(2, 4), dice.uniform(0, 90)
    parts = {id(plate): write_plate(step, plate, pieces, seam) for plate in design.plates}
    parts |= {id(group): step.part(group.name) for group in design.groups}
    for group in design.groups:
        for use in group.uses:
            turn = math.radians(use.degrees)
            step.use(parts[id(group)], parts[id(use.child)],
                     step.frame(use.at, x=(math.cos(turn), math.sin(turn), 0)), use.designator)
    return renumbered(step, dice)
