"""--diff."""
import csv
import json
import random
import re

import pytest

from drafting import Drafting
from support import ROOT, SAMPLES, convert, part, public_files, refusal, run, usage


@pytest.fixture
def changes(tmp_path):
    def compare(old, new, *options, **more):
        (tmp_path / "old.stp").write_text(str(old))
        return [(row["change"], row["product_id"], row["field"], row["old"], row["new"])
                for row in convert("--diff", tmp_path / "old.stp", *options, data=new, **more)["changes"]]
    return compare


def shuffled(data, seed):
    """The same model, with its records renumbered and in another order."""
    head, records, tail = re.fullmatch(rb"(.*?\bDATA;)(.*)(ENDSEC;.*)", data, re.S).groups()
    chance = random.Random(seed)
    token = rb"'[^']*'|/\*.*?\*/"
    records = re.findall(rb"(?:" + token + rb"|[^;])*;", records, re.S)
    numbers = sorted({int(number) for number in re.findall(rb"#(\d+)", data)})
    new = dict(zip(numbers, chance.sample(range(1, 3 * len(numbers)), len(numbers))))
    chance.shuffle(records)
    return head + re.sub(token + rb"|#(\d+)", lambda found: b"#%d" % new[int(found[1])] if found[1] else found[0],
                         b"".join(records), flags=re.S) + tail


OWN = [*sorted(SAMPLES.glob("*.stp")), ROOT / "tests/cases/attribute-keys/input.stp"]


@pytest.mark.parametrize("path", OWN + public_files("corpus", "nist/nist_?tc_0[17]*242*") +
                         public_files("corpus", "jsdai/d14-1-v1.stp") +
                         public_files("corpus", "wide/Duet-2-Hardware/*"))
@pytest.mark.parametrize("seed", range(2))
def test_numbers_and_order_make_no_change(path, seed):
    result = run("-g", "--diff", path, data=shuffled(path.read_bytes(), seed))
    assert json.loads(result.stdout)["changes"] == []


def shelf(xs=(0, 50), width=10, alloy="steel", inches=False, flatness=0.254):
    step = Drafting()
    faces = step.block(width, 10, 10)
    top, foot = step.part("top"), step.part_of("foot", step.solid(faces))
    for x in xs:
        step.use(top, foot, step.frame((x, 0, 0)))
    step.material(foot.definition, alloy)
    unit, factor = (step.inch(), 25.4) if inches else (step.mm, 1)
    step.property(foot.definition, "gap", f"MEASURE_REPRESENTATION_ITEM('gap',LENGTH_MEASURE({3 / factor:.9E}),{unit})")
    step.tolerance("FLATNESS", step.length(flatness / factor, unit), step.feature(foot, faces[0]))
    return step


def test_units_and_the_order_of_usages_make_no_change(changes):
    assert changes(shelf(), shelf(xs=(50, 0), inches=True)) == []


def test_fields(changes):
    assert changes(shelf(), shelf(xs=(0, 25, 50), alloy="brass", flatness=0.1)) == [
        ("changed", "top", ["components", "foot", "quantity"], 2, 3),
        ("changed", "foot", ["material"], "steel", "brass"),
        ("changed", "foot", ["pmi", "tolerances", "flatness"], "⏥ | 0.254", "⏥ | 0.1")]


def test_a_digit_in_the_words_of_a_dimension_is_a_change(changes):
    def pin(note):
        step = Drafting()
        part = step.part("pin")
        step.dimension(f"DIMENSIONAL_SIZE({step.feature(part)},'diameter')", 8, note=note)
        return step
    assert changes(pin("2 places"), pin("2 places")) == []
    assert changes(pin("2 places"), pin("4 places")) == [
        ("changed", "pin", ["pmi", "dimensions", "diameter"], "⌀8 2_places", "⌀8 4_places")]


def test_each_value_in_a_datum_frame_counts(changes):
    def plate(*distances):
        step = Drafting()
        part = step.part("plate")
        values = [step.add(f"DATUM_REFERENCE_MODIFIER_WITH_VALUE(.DISTANCE.,{step.length(at)})") for at in distances]
        frame = [step.compartment(part, step.datum(part, letter), f"({value})") for letter, value in zip("AB", values)]
        step.tolerance("POSITION", step.length(0.1), step.feature(part), step.system(part, *frame))
        return step
    assert changes(plate(1, 4), plate(1, 4)) == []
    assert [row[3:] for row in changes(plate(1, 4), plate(2, 2))] == [
        ("⌖ | 0.1 | A distance 1 | B distance 4", "⌖ | 0.1 | A distance 2 | B distance 2")]


def test_only_the_moved_usage_is_named(changes):
    (_, _, field, old, new), = changes(shelf(xs=(0, 50, 100)), shelf(xs=(100, 0, 60)))
    assert field == ["components", "foot", "placement"]
    assert (old["origin_m"], new["origin_m"]) == ([0.05, 0, 0], [0.06, 0, 0])


def test_shapes_are_compared_with_geometry(changes):
    assert changes(shelf(), shelf(width=11)) == []
    assert ("changed", "foot", ["geometry", "volume_m3"], 1e-6, 1.1e-6) in changes(shelf(), shelf(width=11), "-g")


def test_added_removed_and_renumbered(changes):
    assert changes(part(10, "kept") + part(20, "lost"), part(30, "kept") + part(40, "new")) == [
        ("changed", "30", ["product_id"], "10", "30"), ("added", "40", [], None, None),
        ("removed", "20", [], None, None)]


def test_parts_that_share_an_id_pair_up_by_what_they_say(changes):
    def twins(*alloys):
        step = Drafting()
        for alloy in alloys:
            step.material(step.part("SOLID").definition, alloy)
        return step
    assert changes(twins("tin", "zinc", "lead"), twins("lead", "gold", "tin")) == [
        ("changed", "SOLID", ["material"], "zinc", "gold")]


def test_many_parts_of_one_id(changes):
    def many(count):
        return re.sub(r"PRODUCT\('\d+'", "PRODUCT('same'", "".join(part(10 * i) for i in range(1, count)))
    assert changes(many(50_001), many(50_000)) == [("removed", "same", [], None, None)]


def test_a_loss_in_the_old_file_is_a_loss(tmp_path):
    old = tmp_path / "old.stp"
    old.write_text(part(10) + usage(20, 12, 99))
    result = convert("--diff", old, data=part(10) + part(20), status=1)
    assert not result["complete"] and str(old) in [entry.get("file") for entry in result["diagnostics"]]
    assert not json.loads(run("-l", "--diff", old, data=part(10)).stdout.splitlines()[0])["complete"]


def test_followed_files_as_csv(tmp_path):
    for folder, alloy in [("a", "steel"), ("b", "brass")]:
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "shelf.stp").write_text(str(shelf(alloy=alloy)))
        (tmp_path / folder / "top.stp").write_text(
            part(10) + "#20=DOCUMENT_FILE('shelf.stp','',$,$,'',$);#21=APPLIED_DOCUMENT_REFERENCE(#20,'',(#12));")
    output = run("--csv", "--follow", "--diff", tmp_path / "a/top.stp", tmp_path / "b/top.stp").stdout
    row, = csv.DictReader(output.decode("utf-8-sig").splitlines())
    assert [row[key] for key in ["product_id", "field", "old", "new"]] == ["foot", "material", "steel", "brass"]


def test_refusals(tmp_path):
    old = tmp_path / "old.stp"
    assert "cannot open" in refusal("--diff", old, SAMPLES / "part.stp")
    old.write_text(part(10))
    assert "would be overwritten" in refusal("--diff", old, "-o", old, SAMPLES / "part.stp")
    assert "only one side" in refusal("--diff", "-")
    assert "cannot be combined" in refusal("--diff", old, "--html")
    assert "cannot open" in refusal("--html", tmp_path / "missing.stp")


@pytest.mark.parametrize("shift, added", [(15, 0), (10**7, 1)])
def test_many_usages_of_one_part(tmp_path, shift, added):
    def grid(count, by):
        step = Drafting()
        top, pin = step.part("top"), step.part("pin")
        for i in range(count):
            origin = step.point(i % 300 * 10 + by, i // 300 * 10, 0)
            step.use(top, pin, step.add(f"AXIS2_PLACEMENT_3D('',{origin},$,$)"))
        return str(step)
    (tmp_path / "old.stp").write_text(grid(100_000, 0))
    lines = run("-l", "--diff", tmp_path / "old.stp", data=grid(100_000 + added, shift)).stdout.splitlines()
    assert len(lines) == 100_000 + added
    assert added or all(b'"distance_m":0.015,' in line for line in lines)


def test_what_an_assembly_says_of_an_occurrence_further_down(changes):
    def car(*designators, wheel="wheel v3", spacing=900):
        step = Drafting()
        top, axle, wheel = step.part("car"), step.part("axle"), step.part(wheel)
        lower = step.use(axle, wheel)
        for i, designator in enumerate(designators):
            step.add(f"SPECIFIED_HIGHER_USAGE_OCCURRENCE('','',$,{top.definition},{wheel.definition},'{designator}',"
                     f"{step.use(top, axle, step.frame((spacing * i, 0, 0)))},{lower})")
        return step
    field = ["occurrences", "axle/wheel v3", "designator"]
    assert changes(car("W1", "W2"), car("W2", "W1")) == [("changed", "car", field, "W1", "W2"),
                                                         ("changed", "car", field, "W2", "W1")]
    assert changes(car("W1", "W2", spacing=0), car("W2", "W1", spacing=0)) == []
    assert {row[1] for row in changes(car("W1", "W2"), car("W1", "W2", wheel="wheel v4"))} == {"wheel v4"}


def test_what_may_only_be_lost_is_told_with_doubt(tmp_path):
    (tmp_path / "old.stp").write_text(part(10) + part(20, "pin"))
    row, = convert("--diff", tmp_path / "old.stp", data=part(10) + "#20=PRODUCT('20", status=1)["changes"]
    assert row["text"] == "part pin removed (unsure, as a file has errors)"
