"""Dimensions, tolerances and datums."""
import csv

import pytest

from drafting import block_with_a_feature
from support import SAMPLES, codes, convert, run

MATERIAL = "GEOMETRIC_TOLERANCE_WITH_MODIFIERS((.MAXIMUM_MATERIAL_REQUIREMENT.))"


@pytest.fixture
def step():
    return block_with_a_feature()


def pmi(step, **more):
    return convert(data=step, **more)["product_definitions"][0]["pmi"]


def test_the_sample_reads_as_on_a_drawing():
    rows = convert("--pmi", SAMPLES / "plate.stp")["pmi"]
    assert [(row["text"], row["lower_limit"], row["upper_limit"], len(row["faces"])) for row in rows] == [
        ("4X ⌀6.6 +0.2/0", 6.6, 6.8, 4), ("8 ±0.1", 7.9, 8.1, 1),
        ("⏥ | 0.05", None, 0.05, 1), ("4X ⌖ | ⌀0.25Ⓜ | A | B", None, 0.25, 4)]


def test_deviations_are_ordered_and_in_the_nominals_unit(step):
    step.dimension(f"DIMENSIONAL_SIZE({step.on},'Diameter')", 10, 0.01, -0.02, unit=step.inch())
    dimension, = pmi(step)["dimensions"]
    assert [dimension[key] for key in ("kind", "unit", "lower_deviation", "upper_limit")] == [
        "diameter", "mm", -0.508, 10.254]
    assert dimension["si"] == {"value": 0.01, "lower_limit": 0.009492, "upper_limit": 0.010254, "unit": "m"}


def test_a_maximum_and_a_modifier_with_a_value(step):
    modifier = step.add(f"DATUM_REFERENCE_MODIFIER_WITH_VALUE(.DISTANCE.,{step.length(1, step.inch())})")
    frame = step.system(step.top, step.compartment(step.top, step.datum(step.top, "A"), f"({modifier})"))
    step.tolerance("POSITION", step.length(0), step.on, frame,
                   more=f"GEOMETRIC_TOLERANCE_WITH_MAXIMUM_TOLERANCE({step.length(0.3)}){MATERIAL}")
    tolerance, = pmi(step)["tolerances"]
    assert [tolerance[key] for key in ("value", "maximum", "modifiers")] == [0, 0.3, ["maximum_material_requirement"]]
    assert tolerance["datums"] == [{"id": "A", "modifiers": ["distance"], "values": {"distance": 25.4}}]


def test_the_older_form_is_ordered_by_precedence(step):
    a, b, c = (step.datum(step.top, letter) for letter in "ABC")
    common = step.relate(step.datum(step.top, "A-B", entity="COMMON_DATUM"), a, b)
    step.tolerance("POSITION", step.length(0.1), step.on,
                   step.add(f"REFERENCED_MODIFIED_DATUM(2,{c},.MAXIMUM_MATERIAL_CONDITION.)"),
                   step.add(f"DATUM_REFERENCE(1,{common})"))
    tolerance, = pmi(step)["tolerances"]
    assert tolerance["text"] == "⌖ | 0.1 | A-B | CⓂ"
    assert [member["id"] for member in tolerance["datums"][0]["common"]] == ["A", "B"]


def test_a_cycle_of_aspects_ends(step):
    between = step.feature(step.top, step.faces[1], entity="BETWEEN_SHAPE_ASPECT")
    step.relate(step.on, step.relate(between, step.on))
    step.tolerance("SURFACE_PROFILE", step.length(1), between)
    on = pmi(step)["tolerances"][0]["on"]
    assert (on["extent"], [f"#{face}" for face in on["faces"]]) == ("between", step.faces[:2])


def test_a_broken_item_costs_only_its_own_value(step):
    step.tolerance("FLATNESS", "#99999", step.on)
    step.tolerance("POSITION", step.length(0.2), step.on,
                   step.system(step.top, "#99998", step.compartment(step.top, step.datum(step.top, "B"))))
    broken, other = pmi(step, status=1)["tolerances"]
    assert (broken["value"], other["value"]) == (None, 0.2)
    assert [datum["id"] for datum in other["datums"]] == [None, "B"]


def test_a_components_items_are_its_own(step):
    step.use(step.part("assembly"), step.top)
    step.tolerance("FLATNESS", step.length(0.2), step.on)
    assert [each["title"] for each in convert(data=step)["product_definitions"] if "pmi" in each] == ["block"]


def test_mixed_units_get_a_warning(step):
    step.dimension(f"DIMENSIONAL_SIZE({step.on},'diameter')", 10)
    assert codes(convert(data=step)) == []
    step.tolerance("FLATNESS", step.length(0.2, step.inch()), step.on)
    assert codes(convert(data=step)) == codes(convert("--pmi", data=step)) == ["mixed-units"]


def test_spreadsheet_text_stays_text(step):
    step.dimension(f"DIMENSIONAL_SIZE({step.on},'=width')", -3, -0.1, 0.1)
    row, = csv.DictReader(run("--pmi", "--csv", data=step).stdout.decode("utf-8-sig").splitlines())
    assert (row["kind"], row["text"], row["nominal"]) == ("'=width", "'-3 ±0.1", "-3")
