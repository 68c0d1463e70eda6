"""The text and the rows of --pmi say all that the file does."""
import csv
import math

import pytest

from drafting import block_with_a_feature
from support import codes, convert, refusal, run

DEGREE = math.pi / 180


@pytest.fixture
def step():
    step = block_with_a_feature()
    step.diameter = f"DIMENSIONAL_SIZE({step.on},'diameter')"
    return step


def rows(step, *options, warnings=()):
    output = convert("--pmi", *options, data=step)
    assert codes(output) == list(warnings)
    return output["pmi"]


def text(step, **more):
    row, = rows(step, **more)
    return row["text"]


def item(step):
    pmi = convert(data=step)["product_definitions"][0]["pmi"]
    found, = pmi["dimensions"] + pmi["tolerances"]
    return found


def frame(step, *letters):
    return step.system(step.top, *(step.compartment(step.top, step.datum(step.top, letter)) for letter in letters))


def forty_five(step, name, factor):
    return step.value("nominal value", 45, unit=step.angle_unit(name, factor), measure="PLANE_ANGLE_MEASURE")


@pytest.mark.parametrize("name, factor, shown", [
    ("DEG", DEGREE, "45°"), ("GRAD", 0.01745, "45°"), ("GRAD", math.pi / 200, "45 grad"),
    ("DEGREE", 1, "45 rad"), ("ARCMIN", DEGREE / 60, "45 arcmin")])
def test_an_angles_unit_is_known_by_its_factor(step, name, factor, shown):
    step.dimension_of(f"ANGULAR_SIZE({step.on},'angle',.LARGE.)", forty_five(step, name, factor))
    assert (text(step), item(step)["angle_selection"]) == (shown, "large")


@pytest.mark.parametrize("name, factor, bound", [("DEG", DEGREE / 60, 30), ("RAD", 1, DEGREE / 2)])
def test_a_deviation_in_another_unit_is_shown_in_the_nominals(step, name, factor, bound):
    other = step.angle_unit(name, factor)
    step.dimension_of(f"ANGULAR_SIZE({step.on},'angle',.EQUAL.)", forty_five(step, "DEG", DEGREE),
                      bounds=[step.angle(-bound, other), step.angle(bound, other)])
    assert text(step) == "45° ±0.5°"


@pytest.mark.parametrize("value, in_metres, shown", [
    (4e-7, True, "0.0000004"), (0.0100004, True, "0.0100004"), (1.27e-5, False, "0.0000127"),
    (4e-10, False, "0.0000000004"), (1e-30, False, "1e-30"), (0, False, "0"),
    (0.280999999999999, False, "0.281"), (1 / 3, False, "0.333333")])
def test_no_value_is_rounded_away(step, value, in_metres, shown):
    metre = step.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.))")
    step.tolerance("FLATNESS", step.length(value, metre if in_metres else None), step.on)
    assert text(step) == f"⏥ | {shown}"


@pytest.mark.parametrize("qualifier, decimals, shown", [
    ("PRECISION_QUALIFIER(3)", 3, "⌀10.123"), ("MATHS_VALUE_PRECISION_QUALIFIER(MATHS_INTEGER(1))", 1, "⌀10.1"),
    ("VALUE_FORMAT_TYPE_QUALIFIER('NR2 2.10')", 10, "⌀10.1234567891"),
    ("STANDARD_UNCERTAINTY('u','',2.)", None, "⌀10.123457"),
    ("QUALITATIVE_UNCERTAINTY('u','','low')", None, "⌀10.123457")])
def test_decimal_places(step, qualifier, decimals, shown):
    step.dimension_of(step.diameter, step.value("nominal value", 10.12345678912, qualifier))
    assert (item(step).get("decimals"), text(step)) == (decimals, shown)


@pytest.mark.parametrize("values, deviations, shown, limits", [
    ([("nominal value", 10), ("upper limit", 10.2)], [], "⌀10 (10.2 MAX)", [None, 10.2]),
    ([("lower limit", 9.8), ("nominal value", 10)], [], "⌀10 (9.8 MIN)", [9.8, None]),
    ([("upper limit", 10.2, "TYPE_QUALIFIER('auxiliary')")], [], "(⌀10.2 MAX)", [None, 10.2]),
    ([("upper limit", 10.2)], [], "⌀10.2 MAX", [None, 10.2]),
    ([("upper limit", 10.2), ("lower limit", 9.8)], [], "⌀9.8–10.2", [9.8, 10.2]),
    ([("nominal value", 10), ("upper limit", 10.1), ("lower limit", 9.9)], [-0.1, 0.1], "⌀10 ±0.1", [9.9, 10.1]),
    ([("nominal value", 10), ("upper limit", 10.3)], [-0.1, 0.1], "⌀10 ±0.1 (9.9–10.3)", [9.9, 10.3]),
    ([("", 10, "TYPE_QUALIFIER('maximum')")], [], "⌀10 MAX", [None, 10]),
    ([("", 9, "TYPE_QUALIFIER('minimum')"), ("", 11, "TYPE_QUALIFIER('maximum')"), ("", 10)], [],
     "⌀10 (9–11)", [9, 11])])
def test_every_limit_is_shown(step, values, deviations, shown, limits):
    step.dimension_of(step.diameter, *(step.value(*value) for value in values), bounds=[*map(step.length, deviations)])
    row, = rows(step)
    assert (row["text"], [row["lower_limit"], row["upper_limit"]]) == (shown, limits)


@pytest.mark.parametrize("name, shown", [("size", "⌀10"), ("nominal value", "⌀10"), ("upper limit", "⌀10 MAX")])
def test_a_second_value_is_not_dropped_silently(step, name, shown):
    step.dimension_of(step.diameter, step.value(name, 10), step.value(name, 12))
    assert text(step, warnings=["conflicting-values"]) == shown


@pytest.mark.parametrize("places", ["PRECISION_QUALIFIER(1)", "VALUE_FORMAT_TYPE_QUALIFIER('NR2 2.1')"])
def test_rounding_never_changes_a_limit(step, places):
    step.dimension_of(step.diameter, *(step.value(*value, places) for value in [
        ("nominal value", 10.01), ("lower limit", 9.96), ("upper limit", 10.1000001)]))
    step.tolerance("FLATNESS", step.value("", 0.15, places), step.on)
    assert [row["text"] for row in rows(step)] == ["⌀10 (9.96–10.1)", "⏥ | 0.15"]


@pytest.mark.parametrize("record, shown", [
    ("DIMENSIONAL_SIZE({},'diameter')", "⌀?"), ("FLATNESS_TOLERANCE('','',$,{})", "⏥ | ?")])
def test_no_value_gets_a_warning(step, record, shown):
    step.add(record.format(step.on))
    assert text(step, warnings=["missing-value"]) == shown


@pytest.mark.parametrize("modifiers, shown", [
    (["BASIC"], "A [BSC]"), (["POINT", "TRANSLATION"], "A point▷"),
    ([("PROJECTED", 12), ("DISTANCE", 30)], "A distance 30Ⓟ12")])
def test_every_modifier_of_a_datum_is_shown(step, modifiers, shown):
    written = [f"SIMPLE_DATUM_REFERENCE_MODIFIER(.{each}.)" if isinstance(each, str) else
               step.add(f"DATUM_REFERENCE_MODIFIER_WITH_VALUE(.{each[0]}.,{step.length(each[1])})")
               for each in modifiers]
    compartment = step.compartment(step.top, step.datum(step.top, "A"), f"({','.join(written)})")
    step.tolerance("POSITION", step.length(0.1), step.on, step.system(step.top, compartment))
    row, = rows(step)
    assert (row["text"], row["datums"]) == (f"⌖ | 0.1 | {shown}", [shown])


def test_a_modifier_of_a_common_datum_is_not_its_last_members(step):
    members = [step.add(f"DATUM_REFERENCE_ELEMENT('','',{step.top.shape},.F.,{step.datum(step.top, letter)},$)")
               for letter in "AB"]
    compartment = step.compartment(step.top, f"COMMON_DATUM_LIST(({','.join(members)}))",
                                   "(SIMPLE_DATUM_REFERENCE_MODIFIER(.MAXIMUM_MATERIAL_REQUIREMENT.))")
    step.tolerance("POSITION", step.length(0.1), step.on, step.system(step.top, compartment))
    assert text(step) == "⌖ | 0.1 | (A-B)Ⓜ"


ZONES = [
    ("TOLERANCE_ZONE({head})", "PROJECTED_ZONE_DEFINITION_WITH_OFFSET({zone},(),{on},{long},{short})",
     "0.1Ⓟ25.4 OFFSET 7 | A", {"projected": 25.4, "projected_offset": 7}),
    ("TOLERANCE_ZONE_WITH_DATUM({head},{datums})", None,
     "0.1 | A (zone to B | C)", {"zone_datums": [{"id": "B", "modifiers": []}, {"id": "C", "modifiers": []}]}),
    ("DIRECTED_TOLERANCE_ZONE({head},{datums},.PARALLEL.)", None,
     "0.1 | A (zone directed parallel to B | C)", {"zone_direction": "parallel"}),
    ("ORIENTED_TOLERANCE_ZONE({head},{datums},.ANGULAR.,{angle})", None, "0.1 | A (zone angular at 30° to B | C)",
     {"zone_orientation": "angular",
      "zone_angle": {"value": 30, "unit": "deg", "si": {"value": pytest.approx(math.pi / 6), "unit": "rad"}}}),
    ("TOLERANCE_ZONE({head})", "RUNOUT_ZONE_DEFINITION({zone},(),{runout})", "0.1 | A (zone at 30°)", {}),
    ("TOLERANCE_ZONE({head})", "NON_UNIFORM_ZONE_DEFINITION({zone},())", "0.1 NON-UNIFORM | A", {"non_uniform": True}),
    (None, "GEOMETRIC_TOLERANCE_AUXILIARY_CLASSIFICATION(.ALL_OVER.,{tolerance})", "0.1 ALL OVER | A",
     {"modifiers": ["all_over"]}),
]


@pytest.mark.parametrize("zone, definition, shown, keys", ZONES)
def test_all_of_a_zone_is_shown_and_compared(step, zone, definition, shown, keys, tmp_path):
    tolerance = step.tolerance("POSITION", step.length(0.1), step.on, frame(step, "A"))
    angle, form = step.angle(30, step.angle_unit("DEG", DEGREE)), step.add("TOLERANCE_ZONE_FORM('unknown')")
    names = {"head": f"'','',{step.top.shape},.F.,({tolerance}),{form}", "datums": frame(step, "B", "C"), "on": step.on,
             "long": step.length(1, step.inch()), "short": step.length(7), "angle": angle, "tolerance": tolerance,
             "runout": step.add(f"RUNOUT_ZONE_ORIENTATION({angle})")}
    (tmp_path / "old.stp").write_text(str(step))
    names["zone"] = zone and step.add(zone.format(**names))
    if definition:
        step.add(definition.format(**names))
    assert text(step) == f"⌖ | {shown}"
    assert {key: item(step)[key] for key in keys} == keys
    assert [row["field"][0] for row in convert("--diff", tmp_path / "old.stp", data=step)["changes"]] == ["pmi"]
    (tmp_path / "old.stp").write_text(str(step).replace("(30.)", "(31.)").replace("(7.)", "(8.)"))
    assert len(convert("--diff", tmp_path / "old.stp", data=step)["changes"]) == ("30°" in shown or " 7 " in shown)


@pytest.mark.parametrize("second, warnings", [(25, []), (30, ["conflicting-values"])])
def test_a_zone_that_is_projected_twice(step, second, warnings):
    tolerance = step.tolerance("POSITION", step.length(0.1), step.on)
    form = step.add("TOLERANCE_ZONE_FORM('spherical')")
    zone = step.add(f"TOLERANCE_ZONE('','',{step.top.shape},.F.,({tolerance}),{form})")
    for length in (25, second):
        step.add(f"PROJECTED_ZONE_DEFINITION({zone},(),{step.on},{step.length(length)})")
    assert text(step, warnings=warnings) == "⌖ | S⌀0.1Ⓟ25"


@pytest.mark.parametrize("area", [False, True])
def test_a_tolerance_per_angle(step, area):
    angle = step.angle(30, step.angle_unit("DEG", DEGREE))
    more = (f"GEOMETRIC_TOLERANCE_WITH_DEFINED_AREA_UNIT(.CYLINDRICAL.,{angle})" * area +
            f"GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT({step.length(20) if area else angle})")
    step.tolerance("CYLINDRICITY", step.length(0.02), step.on, more=more)
    assert (text(step), item(step)["per"]) == (
        ("⌭ | 0.02/20×30°", {"shape": "cylindrical", "size": [20, 30], "units": ["mm", "deg"]}) if area else
        ("⌭ | 0.02/30°", {"shape": "angle", "size": [30], "units": ["deg"]}))


def test_a_curved_length_names_its_path(step):
    step.dimension(f"DIMENSIONAL_SIZE_WITH_PATH({step.on},'curve length',{step.feature(step.top, step.faces[2])})", 10)
    assert [f"#{face}" for face in item(step)["path"]["faces"]] == [step.faces[2]]


def test_rows_are_rounded_and_have_their_further_columns(step):
    fitted = step.dimension(step.diameter, 0.280999999999999)
    step.add("PLUS_MINUS_TOLERANCE(" + step.add("LIMITS_AND_FITS('H','hole','7','')") + f",{fitted})")
    step.dimension(f"DIMENSIONAL_LOCATION('linear distance','',{step.on},{step.feature(step.top, step.faces[1])})", 30)
    upper, lower = (step.tolerance("POSITION", step.length(size), step.on) for size in (0.5, 0.1))
    step.add(f"GEOMETRIC_TOLERANCE_RELATIONSHIP('composite','',{upper},{lower})")
    table = list(csv.DictReader(run("--pmi", "--csv", data=step).stdout.decode("utf-8-sig").splitlines()))
    assert list(table[0])[-5:] == ["faces", "to_faces", "composite_under", "count", "fit"]
    assert [[row[key] for key in ("text", "nominal", "to_faces", "composite_under", "fit")] for row in table] == [
        ["⌀0.281 H7", "0.281", "", "", "H7"], ["30", "30", step.faces[1][1:], "", ""],
        ["⌖ | 0.5", "", "", "", ""], ["⌖ | 0.1 LOWER SEGMENT", "", "", upper[1:], ""]]
    assert convert(data=step)["product_definitions"][0]["pmi"]["dimensions"][0]["value"] == 0.280999999999999


def test_notes_get_rows_or_a_warning(step):
    for lines in (["4X", "INDIVIDUALLY"], ["DEBURR"]):
        step.property(step.on, "semantic text", *(f"DESCRIPTIVE_REPRESENTATION_ITEM('','{line}')" for line in lines))
    step.dimension(step.diameter, 10)
    assert [(row["kind"], row["text"], len(row["faces"])) for row in rows(step, "--notes")] == [
        ("diameter", "⌀10", 1), ("note", "4X INDIVIDUALLY", 1), ("note", "DEBURR", 1)]
    assert len(rows(step, "--strict", warnings=["notes-left-out"])) == 1
    assert b"2 notes have no row" in run("--pmi", data=step).stderr
    assert convert("--notes", data=step) == convert("--pmi", "--notes", data=step)
    assert "--bom and --notes cannot be combined" in refusal("--notes", "--bom", data=step)
