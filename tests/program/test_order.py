"""--parts, --bodies and --tree --csv: which things share a row, and that the rows add up."""
import csv
import io
import math
import os
import re
from random import Random

import pytest
from pytest import approx

from machined import pose
from solids import Solids, cuboid, random_axes
from support import SAMPLES, convert, run

ELL = [(0, 0), (30, 0), (30, 5), (5, 5), (5, 20), (0, 20)]


def rows(step, *options):
    return convert(*(options or ["--parts"]), data=str(step).encode())["parts"]


def table(step, *options):
    output = run("--csv", *options, data=str(step).encode())
    assert output.returncode == 0
    return list(csv.DictReader(io.StringIO(output.stdout.decode("utf-8-sig"))))


def picked(listed, *keys):
    return [tuple(row.get(key) for key in keys) for row in listed]


def pin(step, name, length=10):
    """A new part, which is drawn turned in a way of its own."""
    step.axes = random_axes(Random(len(str(step))))
    body = step.solid(step.turning([(0, 0), (2, 0), (2, length), (0, length)]))
    step.axes = Solids.axes
    return step.part_of(name, body)


def hook(step):
    """A solid that differs from its mirror image."""
    return step.solid(step.prism(ELL, 4) + step.block(2, 2, 2, at=(20, 1, 5)))


def kit(*names):
    step = Solids()
    top = step.part("kit")
    parts = [pin(step, name) for name in names]
    for part in parts:
        step.use(top, part)
    return step, top, parts


def mirroring(step):
    axes = ",".join(step.direction(*axis) for axis in [(1, 0, 0), (0, -1, 0)])
    return step.add(f"CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,{axes},{step.point(0, 0, 0)},1.,"
                    f"{step.direction(0, 0, 1)})")


def use_mirrored(step, parent, child):
    usage = step.add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,{parent.definition},{child.definition},$)")
    relation = step.add(f"(REPRESENTATION_RELATIONSHIP('',$,{child.representation},{parent.representation})"
                        f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({mirroring(step)})"
                        "SHAPE_REPRESENTATION_RELATIONSHIP())")
    shape = step.add(f"PRODUCT_DEFINITION_SHAPE('',$,{usage})")
    step.add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})")


@pytest.mark.parametrize("names, name", [
    (["screw", "screw (2)", "screw:3", "screw001", "screw<4>", "screw[5]", "screw (1) (1)"], "screw"),
    (["M3x10:1", "M3x10:2"], "M3x10"), (["nut v1 (1)", "nut v1 (12)"], "nut v1"),
    (["cube045", "cube046"], "cube"), ([f"nut ({2 * n})" for n in range(100)], "nut"),
    (["SOLID", "COMPOUND", "SOLID"], "kit"), (["Body1", "Body12", "Mirror1"], "Body1")])
def test_names_that_differ_by_a_counter_share_a_row(names, name):
    step, _, parts = kit(*names)
    row, = rows(step)
    assert (row["name"], row["quantity"], row["refs"]) == (name, len(names), [part.ref for part in parts])
    assert len(row["names"]) == len(names) and row["used_in"] == ["kit"]
    assert picked([row], "length_mm", "width_mm", "height_mm") == [(10, 4, 4)]


@pytest.mark.parametrize("names", [
    ["R100", "R470"], ["R010", "R047"], ["P-001", "P-002"], ["1234-1", "1234-2"], ["gear 1:20", "gear 1:30"],
    ["LED100", "LED200"], ["BRK001", "BRK002"], ["(1)", "(2)"], ["spacer", "pin"], ["pin", "SOLID"],
    ["Steel (303)", "Steel (304)"], ["Bar[6061]", "Bar[7075]"], ["Fuse050", "Fuse075"], ["Resistor010", "Resistor047"],
    ["Resistor", "Resistor (470)"], [f"pin ({2 ** 64 + 1})", "pin (1)"], ["Mirror", "Body"]])
def test_other_names_do_not_but_a_cut_list_ignores_them(names):
    step, _, _ = kit(*names)
    assert picked(rows(step), "quantity") == [(1,), (1,)]
    assert picked(rows(step, "--bodies"), "quantity") == [(2,)]


@pytest.mark.parametrize("ids, count", [(["A-1", "A-2"], 2), (["A-1", "A-1"], 1), (["pin001", "x002"], 2),
                                        (["2026-03-04-17-10-26-296", "2026-03-04-17-10-32-550"], 1)])
def test_part_numbers_keep_like_parts_apart(ids, count):
    text = str(kit("pin", "pin (2)")[0])
    for name, number in zip(["pin", "pin (2)"], ids):
        text = text.replace(f"PRODUCT('{name}'", f"PRODUCT('{number}'")
    assert len(rows(text)) == count
    assert picked(rows(text, "--bodies"), "product_id") == [(ids[0] if ids[0] == ids[1] else None,)]


def test_versions_keep_like_parts_apart():
    text = str(kit("pin", "pin")[0]).replace("FORMATION('A'", "FORMATION('B'", 2)
    assert picked(rows(text), "name", "version") == [("pin", "B"), ("pin", "A")]


@pytest.mark.parametrize("change", [
    lambda step, part: step.material(part.definition, "brass"),
    lambda step, part: step.measure(part.definition, "density", 8.5e-6, 1, -3),
    lambda step, part: step.measure(part.definition, "mass", 0.5, 1),
    lambda step, part: step.paint(part.items[-1], "red")])
@pytest.mark.parametrize("view", ["--parts", "--bodies"])
def test_another_material_mass_or_colour_is_another_row(change, view):
    step, _, parts = kit("pin", "pin (2)", "pin (3)")
    change(step, parts[1])
    assert picked(rows(step, view), "quantity") == [(2,), (1,)]


@pytest.mark.parametrize("is_shared", [False, True])
def test_an_assembly_that_only_wraps_a_nameless_part_is_that_part(is_shared):
    step = Solids()
    board, shared = step.part("board"), pin(step, "SOLID")
    for name, designators, material, mass in [("R100", "AB", "steel", 1), ("R470", "C", "brass", 2)]:
        wrapper = step.part(name)
        step.use(wrapper, shared if is_shared else pin(step, "SOLID"))
        step.material(wrapper.definition, material)
        step.measure(wrapper.definition, "mass", mass, 1)
        for designator in designators:
            step.use(board, wrapper, designator=designator)
    step.use(board, shared)
    assert sorted(picked(rows(step), "name", "quantity", "used_in", "designators", "material", "mass_kg"))[:2] == [
        ("R100", 2, ["board"], ["A", "B"], "steel", 1), ("R470", 1, ["board"], ["C"], "brass", 2)]
    for view in "--parts", "--bodies":
        assert sorted(picked(rows(step, view), "quantity", "total_mass_kg"), key=str) == [(1, 2), (1, None), (2, 2)]


@pytest.mark.parametrize("has_named_part, quantities", [(False, [2, 2]), (True, [2, 4])])
def test_nameless_parts_go_by_an_assembly_that_has_nothing_else(has_named_part, quantities):
    step = Solids()
    board, label = step.part("board"), has_named_part and pin(step, "label", 3)
    for name in "R100", "R470":
        group = step.part(name)
        step.use(board, group)
        for child in [label] * has_named_part + [pin(step, "SOLID"), pin(step, "SOLID")]:
            step.use(group, child)
    assert [row["quantity"] for row in rows(step)] == quantities


@pytest.mark.parametrize("view", ["--parts", "--bodies"])
def test_the_rows_add_up_to_the_root(view):
    step = Solids()
    top = step.part_of("top", step.solid(step.block(100, 50, 4, holes=[(10, 10, 2), (30, 10, 2)]), "base"))
    leg = step.part_of("leg", step.solid(step.block(3, 3, 40), "Body1"), step.solid(step.block(3, 9, 2), "Body2"))
    foot = step.part_of("foot", step.solid(step.block(8, 8, 2)), step.solid(step.block(2, 2, 5, at=(1, 1, 2))))
    step.measure(foot.definition, "mass", 0.25, 1)
    for parent, child, count in [(top, leg, 4), (leg, foot, 2), (top, foot, 1), (leg, pin(step, "pin"), 3)]:
        for _ in range(count):
            step.use(parent, child)
    listed = rows(step, view, "--density", "2700")
    root = convert("--bom", "--density", "2700", data=str(step).encode())["bom"][0]
    assert sum(row["quantity"] * row["volume_mm3"] for row in listed) == approx(root["volume_m3"] * 1e9, 1e-5)
    assert sum(row["total_mass_kg"] for row in listed) == approx(root["mass_kg"], 1e-5)
    assert picked(listed[:3], "name", "quantity", "hole_count") == [
        ("base", 1, 2), ("leg / Body1", 4, 0), ("leg / Body2", 4, 0)]
    if view == "--parts":
        assert picked(listed[3:4], "quantity", "body_count", "length_mm", "height_mm", "mass_kg", "used_in") == [
            (9, 2, 8, 7, 0.25, ["top", "leg"])]


def test_parts_of_several_bodies_are_compared_and_boxed_as_a_whole():
    step = Solids()
    top = step.part("top")
    for number, (offset, colour) in enumerate([(20, "red"), (20, "red"), (21, "red"), (20, "blue")]):
        step.axes = random_axes(Random(number))
        bodies = [step.solid(step.block(60, 30, 5)), step.solid(step.block(4, 30, 10, at=(offset, 0, 5)))]
        step.paint(bodies[1], colour)
        step.axes = Solids.axes
        step.use(top, step.part_of(f"angle ({number})", *bodies))
    assert picked(rows(step), "quantity", "shape", "length_mm", "width_mm", "height_mm") == [
        (count, None, 60, 30, 15) for count in (2, 1, 1)]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("radius, length", [(1, 3000), (3, 200), (10, 6000)])
def test_a_slender_round_part_of_several_bodies_fits_its_stock(radius, length, seed):
    step = pose(Solids(), seed)
    halves = [step.solid(step.turning([(0, low), (radius, low), (radius, high), (0, high)]))
              for low, high in [(0, length / 2), (length / 2, length)]]
    step.part_of("rod", *halves)
    assert picked(rows(step), "length_mm", "width_mm", "height_mm") == [approx((length, 2 * radius, 2 * radius), 1e-3)]


def test_large_parts_differ_by_one_small_body():
    step = Solids()
    top = step.part("top")
    for radius in 1.5, 1.55, 1.5:
        tab = step.block(20, 20, 2, at=(0, 0, 5), holes=[(10, 10, radius)])
        step.use(top, step.part_of("panel", step.solid(step.block(6000, 2500, 5)), step.solid(tab)))
    assert picked(rows(step), "quantity") == [(2,), (1,)]


@pytest.mark.parametrize("view", ["--parts", "--bodies"])
def test_a_mirror_image_has_its_own_row_unless_it_is_the_same(view):
    step = Solids()
    top, side = step.part("top"), step.part("side")
    parts = [step.part_of("hook", hook(step)), pin(step, "pin")]
    for part in parts:
        step.use(side, part)
        step.use(side, part)
        use_mirrored(step, side, part)
    step.use(top, side)
    use_mirrored(step, top, side)
    use_mirrored(step, top, side)
    assert picked(rows(step, view), "name", "quantity", "mirrored") == [
        ("hook", 4, None), ("hook", 5, True), ("pin", 9, None)]


def test_a_part_that_is_not_measured_keeps_its_row_and_says_why():
    step = Solids()
    top = step.part("top")
    for part in [step.part_of("open", step.solid(step.block(1, 2, 3)[1:])), step.part("empty"), step.part("empty"),
                 step.part_of("skin", step.sheet(*step.block(1, 2, 3)[:1]))]:
        step.use(top, part)
    step.use(top, step.part_of("scan", step.mesh(cuboid(1, 2, 3))))
    assert picked(rows(step), "name", "quantity", "length_mm", "volume_mm3", "hole_count", "remark") == [
        ("open", 1, None, None, None, "could not be measured"),
        *[("empty", 1, None, None, None, "its shape is empty")] * 2,
        ("skin", 1, None, None, None, "has only open surfaces or wires"),
        ("scan", 1, 3, 6, 0, "made of flat facets, so holes are not found")]
    assert picked(rows(step, "--bodies"), "name", "volume_mm3") == [("open", None), ("scan", 6)]
    warnings = [each["message"] for each in convert("--bodies", data=step)["diagnostics"] if each["code"] == "no-shape"]
    assert set(warnings) == {f"'{name}' has no solid, and so no row in the cut list; --parts lists it"
                             for name in ("empty", "skin")}


def test_a_part_with_loose_surfaces_shares_no_row_and_says_so():
    step = Solids()
    top = step.part("top")
    for faces in 0, 1, 6, 0:
        sheets = [step.sheet(*step.block(200, 100, 50)[:faces])] if faces else []
        step.use(top, step.part_of("cover", step.solid(step.block(10, 10, 10)), *sheets))
    assert picked(rows(step), "quantity", "length_mm", "remark") == [
        (2, 10, None), *[(1, 10, "also has loose surfaces, which the numbers leave out")] * 2]


def test_each_row_of_a_damaged_file_says_so():
    text = str(kit("pin", "peg")[0])
    result = run("--parts", "--csv", data=text[:text.rindex("ENDSEC")].encode())
    assert result.returncode == 1
    assert result.stdout.count(b"the input has errors, so the list may be incomplete") == 2


def write_spread_out(folder, *components):
    """An assembly whose parts, each a name and a file, are all the same pin."""
    top = Solids()
    assembly = top.part("top")
    for name, file_name in components:
        other = Solids(name=file_name)
        pin(other, "MASTER")
        (folder / file_name).write_text(str(other))
        stub, kind = top.part(name), top.add("DOCUMENT_TYPE('')")
        file = top.add(f"DOCUMENT_FILE('{file_name}','',$,{kind},'',$)")
        top.add(f"APPLIED_DOCUMENT_REFERENCE({file},'',({stub.definition}))")
        top.use(assembly, stub)
    (folder / "top.stp").write_text(str(top))
    return folder / "top.stp"


def test_like_parts_in_followed_files_share_a_row(tmp_path):
    top = write_spread_out(tmp_path, ("pin (1)", "1.stp"), ("pin (2)", "second.stp"))
    assert picked(convert("--parts", "--follow", top)["parts"], "name", "quantity", "file") == [
        ("pin", 2, str(tmp_path / "1.stp"))]
    assert picked(convert("--parts", top)["parts"], "remark") == [("its shape is in another file",)] * 2


@pytest.mark.parametrize("second_file", ["a.stp", "b.stp"])
def test_a_followed_part_keeps_the_name_that_its_assembly_gives_it(tmp_path, second_file):
    top = write_spread_out(tmp_path, ("R100", "a.stp"), ("R470", second_file), ("R100", "a.stp"))
    assert picked(convert("--parts", "--follow", top)["parts"], "name", "product_id", "quantity") == [
        ("R100", None, 2), ("R470", None, 1)]


def test_a_scaled_part_gets_no_sizes():
    step = Solids()
    top = step.part("top")
    use_mirrored(step, top, pin(step, "pin"))
    step.use(top, pin(step, "pin (2)"))
    assert picked(rows(re.sub(r"(OPERATOR_3D.*),1\.,", r"\1,2.,", str(step))), "length_mm", "remark") == [
        (None, "is placed at another scale"), (10, None)]


@pytest.mark.parametrize("name, is_guarded", [
    *((name, True) for name in ["00123", "1E5", "3-4", "1/2", "2026-01-02", "1.10", "1:20", "1" * 16, "1E-5",
                                "1.5e3", ".50", "01.5", "1,000", "1 1/2", "5%", "$5", "(5)", "MAR1", "Sept2", "1-Jan",
                                "TRUE", "#N/A"]),
    *((name, False) for name in ["0", "123", "1.5", "4x8x3", "12345-6", "3-4-5-6", "3-", "3--4", "0-PCB", "1E",
                                 "0.5", "M3", "MAX232", "MARK1", "DEC12345", "May", "5% load", "1" * 15])])
def test_text_that_a_spreadsheet_would_alter_is_guarded(name, is_guarded):
    step, _, _ = kit(name)
    assert table(step, "--parts")[0]["name"] == "'" * is_guarded + name
    assert table(step, "--bom")[1]["title"] == name


DEFAULT = "the material may be just the CAD program's default"
GENERAL = "the density was chosen for the whole list, not for this material"


@pytest.mark.parametrize("view", ["--parts", "--bodies"])
@pytest.mark.parametrize("system, material, density, options, remark", [
    ("Autodesk Inventor", "Steel", 7850, [], DEFAULT),
    ("Autodesk Inventor", "Steel", 7850, ["--set-density", "2700"], f"{DEFAULT}; {GENERAL}"),
    ("Autodesk Inventor", "Steel, Carbon", 7850, [], None),
    ("Another", "Steel", 7850, ["--density", "2700"], None),
    ("Another", "Steel", 7850, ["--set-density", "2700"], GENERAL),
    ("Another", "Steel", 7850, ["--set-density", "steel=7900", "--set-density", "2700"], None),
    ("Another", "oak", None, ["--density", "2700"], GENERAL),
    ("Another", "aluminium", 2700, ["--set-density", "2.7g/cm3"], None),
    ("Another", None, None, ["--set-density", "2700"], None)])
def test_a_row_says_when_its_material_or_density_may_mislead(view, system, material, density, options, remark):
    step = Solids(system=system)
    part = pin(step, "pin")
    if material:
        step.material(part.definition, material, density)
    assert picked(rows(step, view, *options), "material", "remark") == [(material, remark)]


@pytest.mark.parametrize("file, name", [
    ("gear.v2.STEP", "gear.v2"), ("gear.stp.gz", "gear"), ("gear", "SOLID"), (".stp", "SOLID"),
    (os.fsdecode(b"g\xE4ar.stp"), "SOLID")])
def test_a_part_with_no_name_anywhere_goes_by_its_file(file, name, tmp_path):
    step = Solids()
    pin(step, "SOLID")
    (tmp_path / file).write_text(str(step))
    assert picked(convert("--parts", tmp_path / file)["parts"], "name") == [(name,)]
    assert picked(rows(step), "name") == [("SOLID",)]


def test_nameless_components_go_by_their_file_and_still_share_a_row(tmp_path):
    step = Solids()
    top, parts = step.part("COMPOUND"), [pin(step, "SOLID", length) for length in (10, 10, 12)]
    for part in parts:
        step.use(top, part)
    (tmp_path / "frame.stp").write_text(str(step))
    assert picked(convert("--parts", tmp_path / "frame.stp")["parts"], "name", "quantity", "used_in") == [
        (f"frame / {parts[0].definition}", 2, ["frame"]), (f"frame / {parts[2].definition}", 1, ["frame"])]


def test_csv_has_a_number_in_each_cell_and_no_formula():
    row, = table(kit("=1+2", "=1+2 (2)")[0], "--parts", "--density", "1000")
    assert picked([row], "name", "names", "quantity", "length_mm", "height_mm") == [
        ("'=1+2", "'=1+2; =1+2 (2)", "2", "10", "4")]
    assert float(row["total_mass_kg"]) == approx(2 * 40 * math.pi * 1e-6, 1e-5)


def test_the_indented_list_counts_like_siblings_together():
    step, top, parts = kit("pin", "pin (2)")
    outer = step.part("outer")
    for designator in "AB":
        step.use(outer, top, designator=designator)
    step.use(top, parts[0])
    keys = "level", "name", "quantity", "total_quantity", "designators"
    start = [("0", "outer", "1", "1", ""), ("1", "kit", "2", "2", "A; B")]
    assert picked(table(step, "--tree"), *keys) == [*start, ("2", "pin", "2", "4", ""), ("2", "pin (2)", "1", "2", "")]
    assert picked(table(step, "--tree", "-g"), *keys) == [*start, ("2", "pin", "3", "6", "")]


@pytest.mark.parametrize("short, long", [("--p", "--pmi"), ("--b", "--bom"), ("--bo", "--bom"), ("--pa", "--parts")])
def test_shortened_options_keep_their_meaning(short, long):
    assert convert(short, SAMPLES / "plate.stp") == convert(long, SAMPLES / "plate.stp")
