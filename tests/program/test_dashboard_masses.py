"""The dashboard's masses are those of --bom, whichever output it is given. Its scripts run in Node."""
import json
import random
import subprocess

import pytest

from solids import Solids
from support import ASSEMBLIES, HANG, ROOT, SAMPLES, SHARED, needs_shared, run

DASHBOARD = ROOT / "src" / "dashboard"
SCRIPT = "".join((DASHBOARD / name).read_text() for name in ["inputs.js", "masses.js", "model.js"]) + """
    const texts = JSON.parse(require('fs').readFileSync(0, 'utf8'));
    console.log(JSON.stringify(texts.map(text => Object.fromEntries(
        rollUp(readInputs(text)[0].definitions).parts.map(part => [part.definition.ref, part.mass])))));"""


def random_assembly(seed):
    """It has masses, volumes and densities here and there, bodies of its own, bulk, lost parts and cycles."""
    chance, step = random.Random(seed), Solids()
    parts = [step.part(f"part {i}") for i in range(7)]
    cubed = step.cubic_mm()
    amounts = ["COUNT_MEASURE(3.),$", f"MASS_MEASURE(0.5),{step.kg}", f"VOLUME_MEASURE(4000.),{cubed}",
               f"LENGTH_MEASURE(9.),{step.mm}"]
    for i, part in enumerate(parts):
        if chance.random() < (0.1 if i < 3 else 0.6):
            step.measure(part.definition, "mass", chance.randint(1, 99), 1)
        if chance.random() < 0.6:
            step.measure(part.definition, "volume", chance.randint(1, 99) * 1000, 0, 3)
        if chance.random() < 0.7:
            step.material(part.definition, "stuff", chance.randint(500, 9000))
        if chance.random() < 0.2:
            part.items.append(step.solid(step.block(10, 20, 30)))
        for _ in range(chance.randint(1, 3) if i < 3 else 0):
            child = chance.choice(parts if chance.random() < 0.1 else parts[i + 1:]).definition
            ends = f"'','',$,{part.definition},{'#99999' if chance.random() < 0.05 else child},$"
            amount = step.add(f"MEASURE_WITH_UNIT({chance.choice(amounts)})")
            step.add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE({ends})" if chance.random() < 0.6 else
                     f"QUANTIFIED_ASSEMBLY_COMPONENT_USAGE({ends},{amount})")
    return str(step).encode()


def compare(inputs, shown_options, bom_options):
    """Returns how many assemblies had a mass, and how many had none."""
    pairs = [(run("-c", *shown_options, data=data), run("--bom", *bom_options, data=data)) for data in inputs]
    pairs = [(shown.stdout.decode(), json.loads(bom.stdout)["bom"])
             for shown, bom in pairs if shown.stdout and bom.stdout]
    script = subprocess.run(["node", "-e", SCRIPT], input=json.dumps([text for text, _ in pairs]), text=True,
                            stdout=subprocess.PIPE, check=True, timeout=HANG)
    known = []
    for (text, rows), masses in zip(pairs, json.loads(script.stdout), strict=True):
        for row in (row for row in rows if row["kind"] == "assembly" or str(row["ref"]) in masses):
            assert masses[str(row["ref"])] == pytest.approx(row["mass_kg"], rel=1e-8), (row, text)
            known += [row["mass_kg"] is not None] * (row["kind"] == "assembly")
    return known.count(True), known.count(False)


@pytest.mark.parametrize("shown, bom", [([], []), (["--bom"], []), (["-g"], ["-g"]),
                                        (["--set-density", "900"], ["--set-density", "900"])])
def test_random_assemblies(shown, bom):
    assert min(compare(map(random_assembly, range(150)), shown, bom)) > 20


def test_all_the_assemblies_of_the_tests():
    files = [*SAMPLES.glob("*.stp"), *(ROOT / "tests" / "cases").glob("*/*.stp")]
    assert min(compare([*sorted(ASSEMBLIES), *(path.read_bytes() for path in files)], [], [])) > 5


@needs_shared
def test_the_public_cases():
    assert min(compare((path.read_bytes() for path in sorted((SHARED / "cases").glob("*.stp"))), [], [])) > 0


def test_a_body_of_its_own_leaves_the_mass_unknown():
    step = Solids()
    top, child = step.part_of("top", step.solid(step.block(1, 1, 1))), step.part("child")
    step.measure(child.definition, "mass", 2, 1)
    step.use(top, child)
    assert compare([str(step).encode()], [], []) == (0, 1)
