"""The page that --html writes holds no text that it does not show."""
import json
import re

import pytest

from solids import Solids
from support import ROOT, SAMPLES, run

# Chooses each part in turn and opens all that is folded. Returns all the text that was to be seen.
READ_ALL = """
    const done = arguments[0], seen = [];
    (async () => {
        for (const part of state.parts) {
            choose(part);
            document.querySelectorAll('details').forEach(details => details.open = true);
            await new Promise(resolve => setTimeout(resolve, 20));
            seen.push(document.body.innerText);
        }
        done([document.body.innerText, ...seen].join('\\n'));
    })();"""

CASES = ["assignments", "changes-and-translations", "item-kinds", "materials", "plcs-details",
         "portions-and-standards", "properties-on-everything", "property-groups", "relationships", "usage-extras"]
# These steer the reading, and so stay as they are.
KEYWORDS = re.compile(r"AP2|AUTOMOTIVE|CONFIG|^(part|document|design|/\w+|\w+ language|material name|semantic text|)$")


def data_of(page_bytes):
    return page_bytes.decode().split('type="application/json">')[1].split("</script>")[0]


@pytest.mark.parametrize("path", [*sorted(SAMPLES.glob("*.stp")),
                                  *(ROOT / "tests" / "cases" / name / "input.stp" for name in CASES)],
                         ids=lambda path: path.parent.name if path.name == "input.stp" else path.name)
@pytest.mark.parametrize("share", [1, 2, 3])
def test_every_text_that_is_embedded_is_shown(page, path, share):
    """Every string of the file, or every second or third, gets a mark of its own."""
    marks = iter(range(10_000))
    text = re.sub(r"'((?:[^']|'')*)'", lambda found: found[0] if KEYWORDS.search(found[1]) or (
        number := next(marks)) % share else f"'zq{number}z'", path.read_text())
    status = run("-g", data=text).returncode
    embedded = set(re.findall(r"zq\d+z", data_of(page.report(data=text, status=status))))
    shown = set(re.findall(r"zq\d+z", page.driver.execute_async_script(READ_ALL).lower()))
    assert embedded == shown and (embedded or share > 1)


def test_no_author_and_no_folder_is_embedded(page):
    step = Solids()
    step.header = ("FILE_DESCRIPTION(('secret'),'2;1');FILE_NAME('C:\\\\Users\\\\secret\\\\top.stp','2026-01-15',"
                   "('secret@example.com'),('secret'),'secret','CAD','secret');FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));")
    top = step.part("top")
    folder = page.folder / "secret"
    (folder / "sub").mkdir(parents=True)
    for name, text in [("sub/plate.stp", (SAMPLES / "plate.stp").read_text()), ("empty.stp", str(Solids())),
                       ("bad.stp", "no STEP")]:
        (folder / name).write_text(text)
        stub = step.part("stub")
        step.use(top, stub)
        file = step.add(f"DOCUMENT_FILE('{name}','',$,$,'',$)")
        step.add(f"APPLIED_DOCUMENT_REFERENCE({file},'',({stub.definition}))")
    (folder / "top.stp").write_text(str(step))
    assert b"secret" not in page.report("--follow", folder / "top.stp", status=1)
    assert page.find("#title").text == "top.stp" and "plate" in page.names()
    assert "bad.stp" in page.find("#diagnostics").text
    assert b"secret" not in page.report(data=step)
    assert page.find("#title").text == "top.stp"
    assert b"secret" not in page.report(folder / "top.stp", folder / "sub" / "plate.stp", SAMPLES / "plate.stp")
    assert page.texts("#inputs option") == ["1. top.stp", "2. plate.stp", "3. plate.stp"]


@pytest.mark.parametrize("hidden, drawn", [(0, 2), (1, 1), (2, 2)])
def test_a_hidden_body_has_no_lines_beside_a_visible_one(hidden, drawn):
    step = Solids()
    bodies = [step.solid(step.block(1, 2, size)) for size in (3, 4)]
    step.part_of("part", *bodies)
    for body in bodies[:hidden]:
        step.add(f"INVISIBILITY(({step.paint(body, 'red')}))")
    scene = json.loads(data_of(run("--html", data=step).stdout).splitlines()[-1])
    assert sum(form is not None for form in scene["forms"]) == drawn
