"""The dashboard with saved JSON, in headless Chromium."""
import json

import pytest
from selenium.webdriver.support.wait import WebDriverWait

from support import ROOT, SAMPLES, SAVED, part, run, usage

ASSEMBLY = SAMPLES / "assembly.stp"


@pytest.mark.parametrize("options", [[], ["-l"], ["--bom"], ["--bom", "-l", "--follow"]])
def test_chart_and_totals(page, options):
    page.open(run(*options, ASSEMBLY).stdout)
    assert page.texts("#chart span") == ["oak", "840 g · 75%", "aluminium", "270 g · 24%", "steel", "16 g · 1%"]
    assert page.texts("#parts tbody tr:last-child td:is(:nth-child(-n+5), :last-child)") == [
        "screw", "S-5", "A", "steel", "4", "4 g"]


@pytest.mark.parametrize("options", [[], ["--tree"]])
def test_tree(page, options):
    page.open(run(*options, ASSEMBLY).stdout)
    assert page.texts("#tree [data-ref]") == ["shelf", "board", "support", "bracket", "screw"]
    assert page.texts("#tree .note") == ["", "", "× 2", "", "× 2"]
    page.find("#tree .toggle").click()
    assert page.texts("#tree [data-ref]") == ["shelf"]


@pytest.mark.parametrize("options", [[], ["--bom"], ["--tree"]])
def test_bulk_is_not_counted_as_pieces(page, options):
    page.open(run(*options, ROOT / "tests/cases/pieces-or-bulk/input.stp").stdout)
    assert page.texts("#tree .note").count("× 5") == 2


@pytest.mark.parametrize("options", [[], ["--bom"]])
def test_a_lost_component_leaves_the_mass_unknown(page, options):
    page.open(run(*options, ROOT / "tests/cases/unknown-totals/input.stp").stdout)
    masses = dict(zip(page.names(), page.texts("#parts td:last-child")))
    assert (masses["screw"], masses["with a lost component"]) == ("2 g", "")


def test_designated_materials(page):
    page.open(run(ROOT / "tests/cases/materials/input.stp").stdout)
    page.click("parts", "two aspects")
    assert {"bladesteel", "handleoak"} <= set(page.texts("#details .pair"))


def test_groups_portions_requests_and_translations(page):
    page.open(run(SAMPLES / "valve.stp").stdout)
    assert {"product_definitionbrass · CW614N · STD-1 copper alloys", "name in deVentil",
            "mandatorycoating rules, only section 4.2",
            "requestREQ-7 · stop leaking · use a harder seal · in work"} <= set(page.texts("#details .pair"))
    page.click("details", "Inlet")
    WebDriverWait(page.driver, 60).until(lambda _: page.texts("#details details .pair") == ["ThreadM10"])
    assert not page.find("#left-out").is_displayed()


def test_unread_records_are_listed(page):
    page.open(run(data=part(1) + "#9=VENDOR_NOTE('');#10=VENDOR_NOTE('');").stdout)
    assert page.find("#left-out").is_displayed() and page.texts("#unread li") == ["vendor_note × 2"]


def test_search_and_sort(page):
    page.open(run(ASSEMBLY).stdout)
    page.click("parts", "Mass each")
    assert page.names() == ["screw", "bracket", "support", "board", "shelf"]
    page.click("parts", "Mass each")
    page.find("#search").send_keys("p-")
    assert page.names() == ["board", "bracket"]


def test_details_of_several_inputs(page):
    page.open(run(SAMPLES / "part.stp", SAMPLES / "document.stp").stdout)
    assert "approvedrelease · First Last · 2026-01-14" in page.texts("#details .pair")
    page.click("details", "geometric validation property")
    WebDriverWait(page.driver, 60).until(lambda _: "volume measure50,000 mm^3" in page.texts("#details .pair"))
    page.find("#inputs option:last-child").click()
    page.click("details", "mounting manual")
    assert "manual.pdf digital" in page.texts("#details summary")


@pytest.mark.parametrize("name", [name for name in SAVED if "entities" not in name])
def test_saved_output(page, name):
    saved = (ROOT / "tests" / "saved" / name).read_bytes()
    page.open(saved)
    first = json.loads(saved.splitlines()[0])
    rows = first.get("product_definitions") or first.get("bom") or first.get("tree") or [first]
    assert {row["title"] for row in rows} <= set(page.names())


def test_drop(page):
    page.driver.execute_script(
        "const dataTransfer = new DataTransfer(); dataTransfer.items.add(new File([arguments[0]], 'out.json'));"
        "document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}))",
        run(ASSEMBLY).stdout.decode())
    page.wait_for("#board")
    assert len(page.names()) == 5


def test_text_stays_text_and_faults_are_shown(page):
    markup = "<img src=x onerror=alert(1)>"
    page.open(run(data=part(10, markup) + usage(20, 12, 12) + usage(21, 12, 99)).stdout)
    assert page.names() == [markup] and page.texts("img") == []
    assert "contains itself" in page.find("#tree").text and "#99" in page.find("#diagnostics").text
    assert "Incomplete" in page.find("#subtitle").text


def test_ten_thousand_definitions(page):
    count = 10_000
    page.open(run(data="".join(part(10 * i, f"part {i}") + usage(10 * i + 3, 10 * i - 8 if i > 5000 else 2, 10 * i + 2)
                               for i in range(1, count)) + part(0, "top")).stdout)
    assert page.find("#count").text == "10,000" and len(page.texts("*")) < 5000
    page.find("#search").send_keys("part 9999")
    assert page.names() == ["part 9999"]


def test_wrong_file(page):
    page.open(ASSEMBLY.read_bytes(), shows="#problem")
    assert 'stp2json --html "out.json" > report.html' in page.find("#problem").text
