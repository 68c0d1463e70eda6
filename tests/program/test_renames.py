"""--diff: which definition and which usage is which, when names change or say nothing."""
import random

import pytest

from solids import Solids, renumbered
from support import SHARED, codes, convert, needs_shared


@pytest.fixture
def compare(tmp_path):
    """The new file has other numbers and another order, so that neither can be what pairs things up."""
    def rows(old, new, *options, seed=0):
        (tmp_path / "old.stp").write_text(str(old))
        return convert("--diff", tmp_path / "old.stp", *options, data=renumbered(new, random.Random(seed)))["changes"]
    return rows


def causes(rows):
    """The texts, without those that follow from others or repeat a name."""
    return sorted(row["text"] for row in rows
                  if not row.get("derived") and row["field"] not in (["product_id"], ["description"]))


def build(*uses, root="top", widths=None):
    """Each use is a parent, a child, its x, and perhaps a designator and a name. `widths` gives blocks to parts. A
    name may end in # and a tag, which is not written."""
    step, parts = Solids(), {}
    for name in dict.fromkeys([root, *(name for use in uses for name in use[:2]), *(widths or {})]):
        parts[name] = step.part(name.split("#")[0])
        if name in (widths or {}):
            parts[name].items.append(step.solid(step.block(widths[name], 10, 5)))
    for parent, child, x, designator, name in ((*use, "", "")[:5] for use in uses):
        usage = step.add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('','{name}',$,{parts[parent].definition},"
                         f"{parts[child].definition},'{designator}')")
        step.place(usage, parts[parent], parts[child], step.frame((x, 0, 0)))
    return step


def row_of(child, *places, **more):
    return build(*(("top", child, *(place if isinstance(place, tuple) else [place])) for place in places), **more)


@pytest.mark.parametrize("before, after", [("arm v3", "arm v12"), ("arm", "arm v2"), ("arm_V1", "arm_V2"),
                                           ("arm v1 (1)", "arm v2 (1)")])
def test_an_exporters_version_is_a_rename(compare, before, after):
    def design(name, x):
        return build(("top", name, x, f"{name}:1"), ("top", "pin", 50))
    assert causes(compare(design(before, 0), design(after, 2))) == [f"'{before}' renamed to '{after}'",
                                                                    f"{after}:1 moved 2 mm"]


def test_a_number_in_a_name_is_no_version(compare):
    rows = compare(build(("top", "screw M3", 0), ("top", "nut", 9)), build(("top", "screw M4", 0), ("top", "nut", 9)))
    assert causes(rows) == ["part screw M3 removed", "part screw M4 added", "top: 1 × screw M3 removed at (0, 0, 0) mm",
                            "top: 1 × screw M4 added at (0, 0, 0) mm"]


@pytest.mark.parametrize("options", [[], ["-g"]])
def test_the_only_part_and_the_only_root(compare, options):
    rows = compare(build(("a", "b", 0), root="a", widths={"b": 20}), build(("c", "d", 0), root="c", widths={"d": 30}),
                   *options)
    assert {row["change"] for row in rows} == {"changed"}
    assert causes(rows)[:2] == ["'a' renamed to 'c'", "'b' renamed to 'd'"]
    assert ("d: volume rose 50%, from 1000 to 1500 mm³" in causes(rows)) == bool(options)


def test_a_part_of_another_shape_and_name_is_another_part(compare):
    def design(name, width):
        return build(("top", name, 0), ("top", "pin", 50), widths={name: width, "pin": 3})
    assert [row["change"] for row in compare(design("lid", 20), design("cap", 21), "-g") if not row["field"]] == [
        "added", "removed"]
    assert causes(compare(design("lid", 20), design("cap", 20), "-g")) == ["'lid' renamed to 'cap'"]


@pytest.mark.parametrize("seed", range(4))
def test_parts_of_one_shape_pair_by_where_they_are_used(compare, seed):
    def design(*names):
        return build(*(("top", name, 50 * i) for i, name in enumerate(names)), widths=dict.fromkeys(names, 20))
    assert causes(compare(design("a", "b", "c"), design("z", "y", "x"), "-g", seed=seed)) == [
        "'a' renamed to 'z'", "'b' renamed to 'y'", "'c' renamed to 'x'"]


def test_an_assembly_is_known_by_most_of_its_components(compare):
    def design(name, *children):
        return build(("top", name, 0), *((name, child, 0) for child in children))
    assert "'axle' renamed to 'shaft'" in causes(compare(design("axle", *"abc"), design("shaft", *"abcd")))
    assert "assembly axle removed" in causes(compare(design("axle", *"abc"), design("shaft", *"ade")))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("options", [[], ["-g"]])
def test_nameless_parts_go_with_what_holds_them(compare, options, seed):
    def board(**widths):
        return build(*(use for name in widths for use in [("top", name, ord(name)), (name, f"SOLID#{name}", 0)]),
                     widths={f"SOLID#{name}": width for name, width in widths.items()})
    assert compare(board(R=2, C=3, L=4), board(L=4, R=2, C=3), *options, seed=seed) == []
    assert {row["display_name"] for row in compare(board(R=2, C=3, L=4), board(R=2, C=5, L=4), *options, seed=seed)
            if not row.get("derived")} == ({"C"} if options else set())
    rows = compare(board(R=2, C=3), board(R=2, J=9), *options, seed=seed)
    assert {"assembly C removed", "assembly J added"} <= set(causes(rows))
    assert not any(row["field"][:1] == ["geometry"] and not row.get("derived") for row in rows)


def test_the_running_numbers_of_open_cascade_are_no_names(compare):
    def design(version, first):
        names = [f"Open CASCADE STEP translator {version} {first + i}" for i in range(3)]
        return build((names[0], names[1], 0), (names[0], names[2], 50), root=names[0],
                     widths={names[1]: 20, names[2]: 30})
    assert [row for row in compare(design("7.5", 1), design("7.5", 2), "-g") if row["field"] != ["description"]] == []


@pytest.mark.parametrize("seed", range(4))
def test_a_part_and_an_assembly_of_one_name(compare, seed):
    def design(x):
        step = Solids()
        top, part = step.part("arm"), step.part("arm")
        step.use(top, part, step.frame((x, 0, 0)))
        step.material(part.definition, f"alloy {x}")
        return step
    assert causes(compare(design(0), design(1), seed=seed)) == [
        "arm moved 1 mm", "arm: material changed from 'alloy 0' to 'alloy 1'"]


def test_bodies_that_become_nameless_parts_have_not_changed(compare):
    old = Solids()
    old.part_of("top", old.solid(old.block(20, 10, 5)), old.solid(old.block(30, 10, 5, at=(50, 0, 0))))
    new = build(("top", "SOLID#1", 0), ("top", "SOLID#2", 50), widths={"SOLID#1": 20, "SOLID#2": 30})
    assert causes(compare(old, new, "-g")) == [
        "top: kind changed from 'part' to 'assembly'",
        "top: the same bodies are grouped differently, now in 2 unnamed parts (SOLID)",
        "unnamed part (top (2)) added; its bodies are in both files",
        "unnamed part (top) added; its bodies are in both files"]
    assert not any(row["field"][:1] == ["geometry"] for row in compare(new, old, "-g"))
    more = build(("top", "SOLID#1", 0), ("top", "SOLID#2", 50), ("top", "SOLID#2", 99),
                 widths={"SOLID#1": 20, "SOLID#2": 30})
    assert "top: 1 × top (2) added at (99, 0, 0) mm" in causes(compare(old, more, "-g"))


def test_usages_pair_by_designator_then_by_name_then_by_nearness(compare):
    rows = compare(row_of("R", (0, "R1", "left"), (50, "R2", "right")),
                   row_of("R", (0, "R2", "left"), (50, "R1", "right")))
    assert sorted((row["designator"], row["distance_m"], row["angle_rad"]) for row in rows if "distance_m" in row) == [
        ("R1", 0.05, 0), ("R2", 0.05, 0)]
    assert causes(compare(row_of("R", (0, "", "left"), (50, "", "right")),
                          row_of("R", (0, "", "right"), (50, "", "left")))) == ["left moved 50 mm", "right moved 50 mm"]
    assert causes(compare(row_of("R", 0, 50, 100), row_of("R", 100, 41, 0))) == ["R at (50, 0, 0) mm moved 9 mm"]


@pytest.mark.parametrize("is_designator", [False, True])
def test_labels_that_look_like_versions(compare, is_designator):
    def valves(*labels):
        return row_of("valve", *((90 * i, label * is_designator, label * (not is_designator))
                                 for i, label in enumerate(labels)))
    assert causes(compare(valves("valve V1", "valve V2"), valves("valve V2", "valve V1"))) == [
        "valve V1 moved 90 mm", "valve V2 moved 90 mm"]


def test_usages_that_differ_only_in_their_amounts(compare):
    def kit(*amounts):
        step = Solids()
        top, screw = step.part("kit"), step.part("screw")
        for amount in amounts:
            count = step.add(f"MEASURE_WITH_UNIT(COUNT_MEASURE({amount}.),$)")
            step.add(f"QUANTIFIED_ASSEMBLY_COMPONENT_USAGE('','',$,{top.definition},{screw.definition},$,{count})")
        return step
    assert [compare(kit(2, 3), kit(2, 3), seed=seed) for seed in range(6)] == [[]] * 6
    assert causes(compare(kit(2, 3), kit(2, 4))) == ["kit: quantity of screw changed from 5 to 6"]
    assert causes(compare(kit(2, 3), kit(1, 4))) == [
        "kit: the same quantity of screw is shared out differently among its usages"]


def test_a_usage_that_stays_and_gets_another_label(compare):
    assert causes(compare(row_of("R", (0, "R1"), (50, "", "left")), row_of("R", (0, "R7"), (50, "", "port")))) == [
        "top: designator of R changed from 'R1' to 'R7'", "top: name of R changed from 'left' to 'port'"]


@pytest.mark.parametrize("form", ["NAUO{}", "=>[0:1:1:{}]", "nut_{}", "nut:{}"])
def test_usages_that_are_counted_anew_have_not_moved(compare, form):
    def nuts(*places):
        return row_of("nut", *((x, "", form.format(i)) for i, x in enumerate(places, 1)))
    row, = compare(nuts(0, 50, 100), nuts(50, 100))
    assert (row["field"][2], row["old"], row["new"]) == ("quantity", 3, 2)


def test_a_row_that_moves_as_a_whole(compare):
    rows = compare(row_of("pin", 0, 10, 20, 30), row_of("pin", 17, 27, 37, 47))
    assert [row["distance_m"] for row in rows] == [0.017] * 4


def test_a_tie_does_not_depend_on_the_order_of_the_records(compare):
    first, *others = (causes(compare(row_of("pin", 10), row_of("pin", 0, 20), seed=seed)) for seed in range(8))
    assert "pin at (10, 0, 0) mm moved 10 mm" in first and all(other == first for other in others)


def test_another_definition_of_one_product_id(compare):
    def design(used):
        return build(("top", f"pin#{used}", 0), widths={"pin#1": 20, "pin#2": 30})
    row, = (row for row in compare(design(1), design(2), "-g") if not row.get("derived"))
    assert (row["field"], row["old"], row["new"]) == (["components", "pin", "usages"], 1, 1)


def test_a_text_is_one_line(compare):
    long = "x" * 300
    rows = compare(build(root=long + "a\\X\\0A\\X\\1Bb"), build(root=long + "c"))
    assert rows[0]["text"] == f"'...{'x' * 20}a \\x1Bb' renamed to '...{'x' * 20}c'"


@needs_shared
@pytest.mark.parametrize("pair, words", [
    ("lever", "mk3splus-fs-lever: volume rose 17%, from 607 to 711.7 mm³"),
    ("sensor-cover", "mk3splus-mmu-ir-cover: 1 hole added (⌀4 mm, 1.25 mm deep, blind)"),
    ("optodisk", "unnamed assembly that only holds Art23OptodiskMaster removed; what it holds is in both files"),
    ("unmeasured-body", "Art1Body: number of faces changed from 272 to 280")])
def test_real_revisions(pair, words):
    result = convert("-g", "--diff", SHARED / "revisions" / pair / "old.stp", SHARED / "revisions" / pair / "new.stp")
    assert words in causes(result["changes"]) and "shapes-not-compared" not in codes(result)
