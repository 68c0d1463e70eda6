"""--diff gives back exactly the one random edit that was made to a random assembly, whichever way each side is
written. Each edit changes the design, and returns the rows that it must give, apart from the derived totals."""
import random

import pytest

from designs import COLOURS, Use, random_design, written
from support import convert

RESHAPED = ["bodies", "volume_m3", "area_m2", "mass_kg", "centroid_m"]


def rows(part, *fields):
    return [(part.name, field) for field in fields]


def geometry(part, *fields):
    return rows(part, *(f"geometry/{field}" for field in fields))


def any_use(design, dice):
    group = dice.choice(design.groups)
    return group, dice.choice(group.uses)


def nothing(design, dice):
    return [], ""


def rename(design, dice):
    part = dice.choice(design.plates + design.groups)
    old, part.name = part.name, "something else"
    return rows(part, "title", "product_id", "description"), f"'{old}' renamed to 'something else'"


def move(design, dice):
    group, use = any_use(design, dice)
    step = dice.choice([0.01, 1.5, 9])
    use.at[dice.randrange(3)] += step
    return rows(group, f"components/{use.child.name}/placement"), f" moved {step} mm"


def turn(design, dice):
    group, use = any_use(design, dice)
    use.degrees += 45
    return rows(group, f"components/{use.child.name}/placement"), " turned 45°"


def swap(design, dice):
    """Two like parts that exchange places are a change only if something tells them apart."""
    group, use = any_use(design, dice)
    other = dice.choice([each for each in group.uses if each is not use])
    use.at, other.at, use.degrees, other.degrees = other.at, use.at, other.degrees, use.degrees
    if use.child is other.child and not use.designator:
        return [], ""
    return rows(group, *(f"components/{each.child.name}/placement" for each in (use, other))), " moved "


def add(design, dice):
    group, use = any_use(design, dice)
    group.uses.append(Use(use.child, [-100, 50, 0], 0, use.designator and "N1"))
    where = "(N1)" if use.designator else "at (-100, 50, 0) mm"
    return rows(group, f"components/{use.child.name}/quantity"), f"1 × {use.child.name} added {where}"


def remove(design, dice):
    group, use = any_use(design, dice)
    group.uses.remove(use)
    where = f"({use.designator})" if use.designator else f"at ({use.at[0]}, {use.at[1]}, 0) mm"
    return rows(group, f"components/{use.child.name}/quantity"), f"1 × {use.child.name} removed {where}"


def resize(design, dice):
    plate = dice.choice(design.plates)
    plate.size[dice.randrange(2)] += dice.choice([0.01, 2, 40])
    return geometry(plate, "size_m", *RESHAPED), f"{plate.name}: size changed from "


def drill(design, dice):
    plate = dice.choice(design.plates)
    plate.holes += [(4, 18, 0.5), (8, 18, 0.5)]
    return geometry(plate, "holes", *RESHAPED), f"2 holes added (⌀1 mm, {plate.size[2]} mm deep, through)"


def recolour(design, dice):
    plate = dice.choice(design.plates)
    old, plate.colour = plate.colour, dice.choice([colour for colour in COLOURS if colour != plate.colour])
    return geometry(plate, "colors", "color"), f"{plate.name}: faces recoloured from {old} ("


def change_material(design, dice):
    plate = dice.choice(design.plates)
    plate.material = "brass"
    return rows(plate, "material"), f"{plate.name}: material changed from 'steel' to 'brass'"


def change_tolerance(design, dice):
    plate = dice.choice(design.plates)
    old, plate.flatness = plate.flatness, 0.02
    return rows(plate, "pmi/tolerances/flatness"), f"flatness tolerance changed from '⏥ | {old}' (mm) to '⏥ | 0.02'"


def move_tolerance(design, dice):
    plate = dice.choice(design.plates)
    plate.toleranced_face = (plate.toleranced_face + dice.randint(1, 5)) % 6
    return rows(plate, "pmi/tolerances/flatness"), "moved to other faces"


EDITS = [nothing, rename, move, turn, swap, add, remove, resize, drill, recolour, change_material, change_tolerance,
         move_tolerance]
KEEP_THE_TOTALS = [nothing, rename, recolour, change_material, change_tolerance, move_tolerance]


@pytest.mark.parametrize("edit", EDITS)
@pytest.mark.parametrize("seed", range(12))
def test_one_edit_comes_back(edit, seed, tmp_path):
    dice = random.Random(f"{edit.__name__} {seed}")
    design = random_design(dice)
    (tmp_path / "old.stp").write_text(written(design, dice.random()))
    expected, words = edit(design, dice)
    result = convert("-g", "--diff", tmp_path / "old.stp", data=written(design, dice.random()))
    causes = [row for row in result["changes"] if not row.get("derived")]
    derived = result["changes"][len(causes):]
    found = [(row["product_id"], "/".join(row["field"])) for row in causes]
    if edit in (resize, drill):  # the two sides may cut their bores into different numbers of faces
        found = [row for row in found if row[1] != "geometry/face_count"]
    assert sorted(found) == sorted(expected)
    assert words in "\n".join(row["text"] for row in causes)
    assert all(row["derived"] and row["product_id"].startswith("group") for row in derived)
    assert not (derived and edit in KEEP_THE_TOTALS)
    assert result["diagnostics"] == []
