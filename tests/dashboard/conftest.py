"""A page in a browser, which must log no complaint."""
import pytest
from selenium.webdriver.support.wait import WebDriverWait

from browser import start_chromium
from support import ROOT, run


@pytest.fixture(scope="module")
def browser():
    with start_chromium() as driver:
        yield driver


class Page:
    def __init__(self, driver, folder):
        self.driver, self.folder = driver, folder
        driver.get((ROOT / "src" / "dashboard" / "index.html").as_uri())

    def open(self, data, shows="#board"):
        (self.folder / "out.json").write_bytes(data)
        self.find("#open").send_keys(str(self.folder / "out.json"))
        self.wait_for(shows)

    def report(self, *arguments, status=0, **more):
        result = run("--html", *arguments, **more)
        assert result.returncode == status, result.stderr
        (self.folder / "report.html").write_bytes(result.stdout)
        self.driver.get((self.folder / "report.html").as_uri())
        self.wait_for("#board")
        return result.stdout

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
