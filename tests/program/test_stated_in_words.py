"""Masses under other names or as text, and densities whose unit is in a name."""
import pytest

from step import Step
from support import codes, convert


def mass_of(*statements):
    """Each is a name, and a text or a number of kg."""
    step = Step()
    part = step.part("part")
    for name, value in statements:
        if isinstance(value, str):
            step.property(part.definition, name, f"DESCRIPTIVE_REPRESENTATION_ITEM('','{value}')")
        else:
            step.measure(part.definition, name, value, mass=1)
    output = convert(data=step)
    assert codes(output) == []
    mass = output["product_definitions"][0]["summary"]["mass_kg"]
    assert convert("--bom", data=step)["bom"][0]["mass_kg"] == mass
    return mass


@pytest.mark.parametrize("text, kg", [
    ("1.25 kg", 1.25), ("340g", 0.34), (" 2 KG ", 2), ("1,25 kg", 1.25), ("0.125 kg", 0.125), ("0,125 kg", 0.125),
    ("1250.500 g", 1.2505), ("1.2500 kg", 1.25), (".5 kg", 0.5), ("5. kg", 5), ("1.5e-3 kg", 0.0015), ("3 t", 3000),
    ("2 lbs", 0.90718474), ("16 oz", 0.45359237), ("20 mg", 2e-5), ("2 Mg", 2000), ("7 grams", 0.007)])
def test_a_text_that_is_a_mass(text, kg):
    assert mass_of(("Mass", text)) == kg


@pytest.mark.parametrize("text", [
    "1.25", "kg", ". kg", "1,250 kg", "1.250 kg", "1,250.5 kg", "1 250 kg", "-1 kg", "0 kg", "about 1 kg", "1 kg max",
    "1-2 kg", "1 kg/m", "1 ton", "1 N", "1 MG", "1e999 kg", "1e kg", "", "9" * 70 + " kg"])
def test_a_text_that_is_no_mass(text):
    assert mass_of(("Mass", text)) is None


def test_a_text_needs_a_name_for_mass():
    assert mass_of(("Load", "5 kg")) is None
    assert mass_of(("Weight", "5 kg")) == mass_of(("PRO_MP_MASS", "5 kg")) == 5


def test_the_usual_name_comes_first_then_a_rare_one_then_a_text():
    assert mass_of(("mass", "3 kg"), ("PRO_MP_MASS", 2.0), ("mass", 1.0)) == 1
    assert mass_of(("mass", "3 kg"), ("weight property", 2.0)) == 2


@pytest.mark.parametrize("where", ["item", "unit"])
@pytest.mark.parametrize("name, density", [
    ("kg/m^3", 2), ("KG/M3", 2), ("g / cm³", 2000), ("g/cc", 2000), ("kilogram per cubic metre", 2), ("t/mm**3", 2e12),
    ("kg m^-3", 2), ("kg*m^-3", 2), ("kg·m⁻³", 2), ("kg/(m^3)", 2), ("KILOGRAM_PER_CUBIC_METER", 2),
    ("lb/in^3", 55359.8094204063), ("density measure", 2e9), ("kg/m^2", 2e9)])
def test_the_name_of_a_unit_with_wrong_exponents_decides(name, density, where):
    """The unit is kg^3*mm^2, which without a name is taken for kg/mm^3."""
    step = Step()
    terms = [step.add(f"DERIVED_UNIT_ELEMENT({unit},{power}.)") for unit, power in [(step.kg, 3), (step.mm, 2)]]
    unit = step.add(f"DERIVED_UNIT(({terms[0]},{terms[1]}))")
    if where == "unit":
        step.add(f"NAME_ATTRIBUTE('{name}',{unit})")
    step.property(step.part("part").definition, "density",
                  f"MEASURE_REPRESENTATION_ITEM('{name if where == 'item' else ''}',RATIO_MEASURE(2.),{unit})")
    output = convert(data=step)
    assert output["product_definitions"][0]["summary"]["density_kg_m3"] == pytest.approx(density, rel=1e-12)
    assert [code for code in codes(output) if code != "doubtful-density"] == ["density-unit"]
