"""What exporters mean: names, materials, masses, structure and dates."""
import pytest

from step import Step, refs
from support import codes, convert


def bom(step, *keys):
    return [tuple(row[key] for key in keys) for row in convert("--bom", data=step)["bom"]]


def first(step):
    return convert(data=step)["product_definitions"][0]


def test_fillers_take_the_name_of_their_only_user():
    step = Step(name="/some/folder/board v1.2.step")
    top, wrapper, shared = step.part("Open CASCADE STEP translator 7.7 1"), step.part("R_0603"), step.part("SOLID")
    for parent, child in [(top, wrapper), (wrapper, step.part("SOLID")), (wrapper, step.part("COMPOUND")),
                          (top, shared), (wrapper, shared), (top, step.part("SOLID BAR"))]:
        step.use(parent, child)
    assert [name for name, in bom(step, "display_name")] == [
        "board v1.2", "R_0603", "R_0603", "R_0603 (2)", "SOLID", "SOLID BAR"]


def test_a_filler_in_the_header_is_not_taken():
    step = Step(name="Open CASCADE Shape Model")
    step.part("06C8238C-30DD-43D5-8766-C37E304C5182")
    assert first(step)["display_name"].startswith("06C8")


def make_from(step, part, source, ranking=1):
    step.add(f"MAKE_FROM_USAGE_OPTION('','',$,{part.definition},{source.definition},{ranking},'',$)")


def test_material_through_a_blank_from_the_preferred_raw_material():
    step = Step()
    part, blank, alloy, other = step.part("p"), step.part("blank"), *(step.part(n, "raw material") for n in "ab")
    step.measure(part.shape, "volume", 1e6, length=3)
    step.measure(alloy.definition, "density", 2e-6, 1, -3)
    make_from(step, part, blank)
    make_from(step, blank, other, 2)
    make_from(step, blank, alloy)
    assert bom(step, "title", "material", "mass_kg") == [("p", "a", 2), ("blank", "a", None)]


def test_cycle_of_make_from():
    step = Step()
    a, b = step.part("a"), step.part("b")
    make_from(step, a, b)
    make_from(step, b, a)
    assert codes(convert(data=step)) == ["make-from-cycle"] * 2


@pytest.mark.parametrize("label", ["Materials\\Material", "PTC_MATERIAL_NAME", "material"])
def test_label_is_not_the_material(label):
    step = Step()
    step.property(step.part("p").definition, "material name", f"DESCRIPTIVE_REPRESENTATION_ITEM('{label}','brass')")
    assert first(step)["summary"]["material"] == "brass"


@pytest.mark.parametrize("bodies, stated, expected", [(1, ["brass"], "brass"), (2, ["brass"], None),
                                                      (2, ["brass", "brass"], "brass"), (2, ["brass", "oak"], None)])
def test_what_bodies_state(bodies, stated, expected):
    step = Step()
    part = step.part("p")
    part.items += [step.add("MANIFOLD_SOLID_BREP('',$)") for _ in range(bodies)]
    for name in stated:
        step.material(step.aspect(part), name)
    assert first(step)["summary"]["material"] == expected


def test_mass_of_an_assembly():
    step = Step()
    top, pin = step.part("top"), step.part("pin")
    step.use(top, pin, designator="P1")
    step.use(top, pin, designator="P2")
    step.measure(pin.definition, "mass", 3, mass=1)
    step.measure(top.shape, "volume", 1e6, length=3)
    step.material(top.definition, "default", 1000)
    assert bom(step, "mass_kg", "mass_basis", "designators", "description") == [
        (6, "components", [], "about top"), (3, "stated", ["P1", "P2"], "about pin")]
    top.items.append(step.add("MANIFOLD_SOLID_BREP('',$)"))
    assert bom(step, "mass_basis")[0] == ("volume_x_density",)


def test_mapped_items_are_components_and_their_cycle_is_cut():
    step = Step()
    frame, peg = step.part("frame"), step.part("peg")
    for x in (10, 20):
        step.map(frame, peg.representation, step.frame((x, 0, 0)))
    [root] = convert("--tree", data=step)["tree"]
    assert [(child["title"], child["world"]["origin_m"][0]) for child in root["children"]] == \
        [("peg", .01), ("peg", .02)]
    step.map(peg, frame.representation, step.origin)
    assert codes(convert("--tree", data=step, status=1)) == ["cycle"]


def test_what_is_no_root():
    step = Step()
    top, pin = step.part("top"), step.part("pin")
    occurrence = step.add(f"PRODUCT_DEFINITION_OCCURRENCE('1','pin:1',$,{pin.definition},$)")
    step.add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,{top.definition},{occurrence},$)")
    step.add(f"PRODUCT_DEFINITION('second view',$,{pin.version},$)")
    step.part("placed", view="part occurrence")
    step.part("via", "template model")
    assert bom(step, "title") == [("top",), ("pin",)]
    assert convert("--tree", data=step)["tree"][0]["children"][0]["name"] == "pin:1"


@pytest.mark.parametrize("form", ["SPECIFIED_HIGHER_USAGE_OCCURRENCE('','',$,{top},{leaf},'X9',{0},{1})",
                                  "MULTI_LEVEL_REFERENCE_DESIGNATOR('','',$,*,*,'X9',({0},{1}))"])
def test_one_occurrence_is_placed_from_above(form):
    step = Step()
    top, hinge, leaf = step.part("top"), step.part("hinge"), step.part("leaf")
    path = [step.use(top, hinge, step.frame((100, 0, 0))), step.use(hinge, leaf, step.frame((1, 0, 0)), "L")]
    step.use(top, hinge)
    names = {"top": top.definition, "leaf": leaf.definition}
    step.place(step.add(form.format(*path, **names)), top, leaf, step.frame((100, 50, 0)))
    leaves = [hinge["children"][0] for hinge in convert("--tree", data=step)["tree"][0]["children"]]
    assert [(node["designator"], node["placement"]["origin_m"], node["world"]["origin_m"]) for node in leaves] == [
        ("X9", [0, .05, 0], [.1, .05, 0]), ("L", [.001, 0, 0], [.001, 0, 0])]
    step.add(form.format(path[0], path[0], **names))
    output = convert(data=step)
    assert [len(entry["path"]) for entry in output["product_definitions"][0]["occurrences"]] == [2, 0]
    assert codes(output) == ["bad-occurrence"]


@pytest.mark.parametrize("x, expected", [(0, []), (5, ["conflicting-values"])])
def test_two_placements(x, expected):
    step = Step()
    top, pin = step.part("top"), step.part("pin")
    step.place(step.use(top, pin), top, pin, step.frame((x, 0, 0)))
    assert codes(convert("--tree", data=step)) == expected


def test_view_says_when_parts_are_in_other_files():
    step = Step()
    top, pin = step.part("top"), step.part("pin")
    step.use(top, pin)
    file = step.add("DOCUMENT_FILE('pin.stp','',$,$,'',$)")
    step.add(f"APPLIED_DOCUMENT_REFERENCE({file},'',({pin.definition}))")
    assert "--follow" in convert("--tree", data=step)["diagnostics"][0]["message"]
    pin.items.append(step.add("MANIFOLD_SOLID_BREP('',$)"))
    assert codes(convert("--tree", data=step)) == []


@pytest.mark.parametrize("year, system, shown, warnings", [
    (126, "", "2026", []), (120, "CREO PARAMETRIC", "2020", ["doubtful-date"]), (120, "", "0120", ["doubtful-date"])])
def test_years_below_1900(year, system, shown, warnings):
    step = Step(system=system)
    step.add(f"APPLIED_DATE_ASSIGNMENT({step.add(f'CALENDAR_DATE({year},5,3)')},$,({step.part('p').definition}))")
    output = convert(data=step)
    assert (output["product_definitions"][0]["assignments"][0]["value"], codes(output)) == (shown + "-03-05", warnings)


def test_entity_that_is_both_an_aspect_and_a_relationship():
    step = Step(schema="AP210_ELECTRONIC_ASSEMBLY_INTERCONNECT_AND_PACKAGING_DESIGN_MIM_LF")
    part = step.part("p")
    joint = step.add(f"ASSEMBLY_JOINT('',$,{step.aspect(part)},{step.aspect(part)},'joint',$,{part.shape},.U.)")
    step.property(joint, "solder")
    assert first(step)["properties"][0]["name"] == "solder"


def test_what_hangs_on_aspects_properties_and_plain_documents():
    step = Step()
    step.context = step.units(step.inch())
    part = step.part("p")
    aspect, group = step.aspect(part, "bore"), step.add("GROUP('spares',$)")
    note = step.add("DESCRIPTIVE_REPRESENTATION_ITEM('finish','honed')")
    step.add(f"PROPERTY_DEFINITION_REPRESENTATION({aspect},{step.add(f'REPRESENTATION($,({note}),$)')})")
    density = step.property(part.definition, "fea", "FEA_MASS_DENSITY('',0.005)",
                            "FEA_LINEAR_ELASTICITY('',FEA_ISOTROPIC_SYMMETRIC_TENSOR4_3D((7.E4,0.3)))")
    old, new = (step.add(f"DOCUMENT('{name}','{name}',$,$)") for name in ["old", "new"])
    step.add(f"DOCUMENT_RELATIONSHIP('replaced by',$,{old},{new})")
    step.add(f"APPLIED_DOCUMENT_REFERENCE({old},'',({density}))")
    step.add(f"APPLIED_GROUP_ASSIGNMENT({group},{refs(aspect, old, part.representation)})")
    stock = step.add("CHARACTERIZED_OBJECT('stock',$)")
    step.add(f"MATERIAL_DESIGNATION('oak',({stock}))")
    concept = step.add("PRODUCT_CONCEPT('C','family',$,$)")
    item = step.add(f"CONFIGURATION_ITEM('CI','small',$,{concept},'sale')")
    step.add(f"CONFIGURATION_DESIGN({item},{part.version})")
    output = convert(data=step)
    [definition] = output["product_definitions"]
    [document] = definition["documents"]
    assert [[item["value"] for item in entry["representations"][0]["items"]] for entry in definition["properties"]] == [
        ["honed"], [0.005, [7e4, 0.3]]]
    assert [entry["on"]["type"] for entry in definition["assignments"]] == ["shape_representation", "shape_aspect"]
    assert (document["on"]["name"], document["assignments"][0]["value"]) == ("fea", "spares")
    assert document["relationships"][0]["related"]["title"] == "new"
    assert output["unattached"]["material_designations"][0]["on"]["name"] == "stock"
    assert definition["configurations"][0]["concept"]["name"] == "family"
    assert (definition["length_unit"], output["diagnostics"]) == ("inch", [])


def test_ap239_placements():
    step = Step(schema="AP239_PRODUCT_LIFE_CYCLE_SUPPORT_ARM_LF")
    add = step.add
    top, pin = (add(f"PART_VIEW_DEFINITION('{name}',$,$,$,(),{add(f'''PART_VERSION('A',$,{add('PART($,$,$)')})''')})")
                for name in ["top", "pin"])
    unit = add("LENGTH_UNIT('millimetre',.T.)")
    space = add(f"GEOMETRIC_COORDINATE_SPACE('','',({unit}),$,3)")
    model = add(f"GEOMETRIC_MODEL($,'',$,{space},(),$,$)")
    x, y, z, back = step.direction(1, 0, 0), step.direction(0, 1, 0), step.direction(0, 0, 1), step.direction(-1, 0, 0)
    source = add(f"AXIS_PLACEMENT('',{step.point(0, 0, 0)},{x},{y})")
    target = add(f"AXIS_PLACEMENT('',{step.point(5, 0, 0)},{y},{back})")
    matrix = add(f"CARTESIAN_TRANSFORMATION_3D('',{refs(y, back, z)},{step.point(5, 0, 0)})")
    for instance in [f"MAPPING_BASED_TEMPLATE_INSTANCE('',{model},{source},{target})",
                     f"TRANSFORMATION_BASED_TEMPLATE_INSTANCE('',{model},{matrix})"]:
        shape = add(f"CONTEXTUAL_ITEM_SHAPE($,$,{add(f'NEXT_ASSEMBLY_USAGE($,$,$,{top},{pin},$,$)')})")
        add(f"CONTEXTUAL_SHAPE_REPRESENTATION_INCLUSION({shape},{model},{add(instance)})")
    assert [entry["placement"] for entry in first(step)["components"]] == [
        {"origin_m": [.005, 0, 0], "x_axis": [0, 1, 0], "y_axis": [-1, 0, 0], "z_axis": [0, 0, 1]}] * 2
