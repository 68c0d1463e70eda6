"""--density, --set-density, and the advice about densities."""
import pytest

from solids import Solids
from support import codes, convert, refusal, run

AUTODESK = "Autodesk Translation Framework v13.20.0.188"


def litre(step, name="block", material=None, density=None, mass=None):
    part = step.part_of(name, step.solid(step.block(100, 100, 100)))
    if material:
        step.material(part.definition, material, density)
    if mass:
        step.measure(part.definition, "mass", mass, 1)
    return part


def single(system="", **stated):
    step = Solids(system=system)
    litre(step, **stated)
    return step


def weigh(step, *options):
    """The mass of each row by its title, and the codes that are about masses. Advice changes no exit status."""
    output = convert("--bom", "--strict", *options, data=step)
    assert output["complete"] and all(each["severity"] == "warning" for each in output["diagnostics"])
    masses = {row["title"]: row["total_mass_kg"] for row in output["bom"]}
    return masses, [code for code in codes(output) if code != "no-shape"]


def advice(step, *options):
    message, = (each["message"] for each in convert(*options, data=step)["diagnostics"] if each["code"] != "no-shape")
    return message


@pytest.mark.parametrize("value, mass", [
    ("2700", 2.7), ("2700kg/m3", 2.7), ("2.7g/cm3", 2.7), ("2.7 g/cc", 2.7), ("2.7e-6kg/mm^3", 2.7), ("2.7kg/l", 2.7),
    ("0.098lb/in3", 2.71263066), ("169lb/ft³", 2.70712031), ("20kg/m3", 0.02), ("25", 0.025)])
def test_a_value_may_have_a_unit(value, mass):
    assert weigh(single(), "--density", value) == ({"block": mass}, [])


@pytest.mark.parametrize("value", ["2.7g", "2,7g/cm3", "g/cm3", "2.7g/cm2", "0g/cm3", "-1", "nan", "steel=", "1e999"])
@pytest.mark.parametrize("option", ["--density", "--set-density"])
def test_what_is_no_density_is_refused(option, value):
    assert f"{option} takes" in refusal(option, value, data=single())


@pytest.mark.parametrize("value, mass, hint", [("7.85", 0.00785, "7.85g/cm3"), ("7850g/cm3", 7850, "denser than any")])
def test_an_unlikely_value_is_used_with_a_warning(value, mass, hint):
    assert weigh(single(), "--density", value) == ({"block": mass}, ["doubtful-density"])
    assert hint in advice(single(), "--density", value)


@pytest.mark.parametrize("density, warned", [(27680, True), (22590, False), (16, False), (7.85, True)])
def test_an_unlikely_density_in_the_file(density, warned):
    assert codes(convert("--strict", data=single(material="x", density=density))) == ["doubtful-density"] * warned


@pytest.mark.parametrize("stated, given", [("Сталь", "сталь"), ("ÉRABLE", "érable"), ("ΜΠΡΟΥΝΤΖΟΣ", "μπρουντζος"),
                                           (" Steel ", "STEEL")])
def test_names_match_in_any_letter_case(stated, given):
    assert weigh(single(material=stated), "--density", f"{given}=2000") == ({"block": 2}, [])


@pytest.mark.parametrize("stated, options, why", [
    ({"material": "steel"}, ["--density", "stel=7850"], "the materials are 'steel'"),
    ({}, ["--set-density", "steel=7850"], "the file names no material"),
    ({"material": "steel", "density": 7850}, ["--density", "1000"], "use --set-density"),
    ({"material": "steel", "mass": 1}, ["--density", "steel=1000"], "use --set-density"),
    ({}, ["--density", "1000", "--density", "2000"], "--density 1000 applies to nothing: another density"),
    ({}, ["--set-density", "1000", "--density", "2000"], "--density 2000 applies to nothing: another density")])
def test_a_density_that_applies_to_nothing(stated, options, why):
    assert weigh(single(**stated), *options)[1] == ["unused-density"]
    assert why in advice(single(**stated), *options)


def test_a_part_with_no_volume_keeps_its_stated_mass():
    step = Solids()
    screw = step.part("screw")
    step.material(screw.definition, "steel")
    step.measure(screw.definition, "mass", 0.004, 1)
    assert weigh(step, "--set-density", "1000") == ({"screw": 0.004}, ["unused-density"])
    assert "no part of that material has a volume" in advice(step, "--set-density", "steel=1000")


def test_set_density_replaces_the_stated_masses_above_it_too():
    step = Solids()
    top, left, right = step.part("top"), step.part("left"), step.part("right")
    for whole, mass in [(top, 30), (left, 10), (right, 20)]:
        step.measure(whole.definition, "mass", mass, 1)
    step.use(top, left)
    step.use(top, right)
    step.use(left, litre(step, "a", "steel", 7850, mass=8))
    step.use(right, litre(step, "b", "oak", 700))
    assert weigh(step, "-g") == ({"top": 30, "left": 10, "a": 8, "right": 20, "b": 0.7}, [])
    assert weigh(step, "--set-density", "steel=1000") == ({"top": 21, "left": 1, "a": 1, "right": 20, "b": 0.7}, [])
    assert weigh(step, "--set-density", "oak=500", "--set-density", "1000")[0]["top"] == 1.5
    a, = (each for each in convert("--set-density", "1000", data=step)["product_definitions"] if each["title"] == "a")
    assert (a["summary"]["mass_kg"], a["summary"]["density_kg_m3"]) == (8, 7850)
    assert (a["geometry"]["mass_kg"], a["geometry"]["mass_basis"]) == (1, "measured")


@pytest.mark.parametrize("stated", [{}, {"mass": 5}, {"density": 7850}])
def test_set_density_comes_before_any_density(stated):
    assert weigh(single(material="steel", **stated), "--set-density", "1000", "--density", "steel=8000") == (
        {"block": 1}, ["unused-density"])


def test_set_density_passes_over_no_part_silently():
    step = Solids()
    litre(step, "block", "steel")
    for name, density in [("nut", 8000), ("screw", None)]:
        part = step.part(name)
        step.material(part.definition, "steel", density)
        step.measure(part.definition, "mass", 0.008, 1)
    assert weigh(step, "--set-density", "steel=2000") == (
        {"block": 2, "nut": 0.002, "screw": 0.008}, ["unused-density"])
    assert "does not apply to 'screw'," in advice(step, "--set-density", "2000")


@pytest.mark.parametrize("density, options, mass, expected", [
    (None, ["--density", "1000"], 2, []), (None, ["--density", "resin=1100"], 2.2, []),
    (1200, ["--density", "1000"], 2.4, ["unused-density"]), (1200, ["--set-density", "1000"], 2, [])])
def test_a_quantity_by_volume(density, options, mass, expected):
    step = Solids()
    top, glue = step.part("top"), step.part("glue")
    step.material(glue.definition, "resin", density)
    cubed = step.cubic_mm()
    amount = step.add(f"MEASURE_WITH_UNIT(VOLUME_MEASURE(2.E6),{cubed})")
    step.add(f"QUANTIFIED_ASSEMBLY_COMPONENT_USAGE('','',$,{top.definition},{glue.definition},$,{amount})")
    assert weigh(step, *options) == ({"top": mass, "glue": mass}, expected)


@pytest.mark.parametrize("system, material, density, warned", [
    (AUTODESK, "Steel", 7850, True), (AUTODESK, "Stahl", 7850, True), (AUTODESK, "钢", 7850, True),
    ("Autodesk Inventor 2021", "Generic", 1000, True), ("Autodesk Inventor 2021", "Všeobecné", 1000, True),
    (AUTODESK, "По умолчанию", 1000, True),
    (AUTODESK, "Steel, Carbon", 7850, False), (AUTODESK, "Water", 1000, False), (AUTODESK, "Steel", 7800, False),
    (AUTODESK, "Generic", 7850, False), ("Another", "Steel", 7850, False)])
def test_an_exporters_default_material(system, material, density, warned):
    assert weigh(single(system, material=material, density=density), "-g") == (
        {"block": density / 1000}, ["default-density"] * warned)


def test_a_default_is_no_matter_where_no_mass_rests_on_it():
    step = single(AUTODESK, material="Steel", density=7850)
    assert codes(convert(data=step)) == codes(convert("--tree", "-g", data=step)) == weigh(step)[1] == []
    assert weigh(step, "--set-density", "1240") == ({"block": 1.24}, [])
    assert weigh(single(AUTODESK, material="Steel", density=7850, mass=3), "-g") == ({"block": 3}, [])
    litre(step, "other", "Aluminum", 2700)
    assert weigh(step, "-g")[1] == []


@pytest.mark.parametrize("view", [[], ["--bom"]])
def test_advice_covers_followed_files(view, tmp_path):
    step = Solids()
    top, stub = step.part("top"), step.part("block")
    step.use(top, stub)
    file = step.add("DOCUMENT_FILE('block.stp','',$,$,'',$)")
    step.add(f"APPLIED_DOCUMENT_REFERENCE({file},'',({stub.definition}))")
    (tmp_path / "top.stp").write_text(str(step))
    (tmp_path / "block.stp").write_text(str(single(AUTODESK, material="Steel", density=7850)))
    lines = run(*view, "--follow", "--density", "oak=700", "top.stp", cwd=tmp_path).stderr.decode().splitlines()
    assert len(lines) == 2 and "the materials are 'Steel'" in lines[0] and "in block.stp rest on 'Steel'" in lines[1]


@pytest.mark.parametrize("short, full", [("--p", "--pmi"), ("--b", "--bom"), ("--bo", "--bom"), ("--s", "--strict"),
                                         ("--t", "--tree"), ("--g", "--geometry")])
def test_shortened_options_keep_their_meaning(short, full):
    data = str(single()) + "text after the end"
    assert run(short, data=data).stdout == run(full, data=data).stdout != run(data=data).stdout
