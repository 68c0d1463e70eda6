"""The sample dashboard, in headless Chromium."""
import json
import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.wait import WebDriverWait

from support import ROOT, SAMPLES, SAVED, part, run, usage

ASSEMBLY = SAMPLES / "assembly.stp"


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", "window-size=1440,900"]:
        options.add_argument("--" + flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium does not start as root otherwise
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield driver


class Page:
    def __init__(self, driver, folder):
        self.driver, self.folder = driver, folder
        driver.get((ROOT / "src" / "dashboard" / "index.html").as_uri())

    def open(self, data, shows="#board"):
        (self.folder / "out.json").write_bytes(data)
        self.find("#open").send_keys(str(self.folder / "out.json"))
        self.wait_for(shows)

    def wait_for(self, selector):
        WebDriverWait(self.driver, 60).until(lambda _: self.find(selector).is_displayed())

    def find(self, selector):
        return self.driver.find_element("css selector", selector)

    def click(self, within, label):
        self.driver.find_element("xpath", f"//*[@id='{within}']//*[normalize-space(text())='{label}']").click()

    def texts(self, selector):
        return self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(node => node.textContent)", selector)

    def names(self):
        return self.texts("#parts td:first-child")


@pytest.fixture
def page(browser, tmp_path):
    yield Page(browser, tmp_path)
    assert browser.get_log("browser") == []


@pytest.mark.parametrize("options", [[], ["-l"], ["--bom"], ["--bom", "-l", "--follow"]])
def test_chart_and_totals(page, options):
    page.open(run(*options, ASSEMBLY).stdout)
    assert page.texts("#chart span") == ["oak", "840 g · 75%", "aluminium", "270 g · 24%", "steel", "16 g · 1%"]
    assert page.texts("#parts tbody tr:last-child td") == ["screw", "S-5", "A", "part", "steel", "4", "4 g"]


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
    assert "convert it with stp2json first" in page.find("#problem").text
