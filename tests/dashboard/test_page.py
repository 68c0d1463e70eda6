"""The page that --html writes, in headless Chromium."""
import csv
import math

import pytest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

from drafting import Drafting
from solids import Solids
from support import SAMPLES, part

# For each pixel that is drawn brightly: x and y on the screen, and its strongest of red, green and blue.
BRIGHT = """
    const canvas = document.getElementById('drawing'), found = [];
    const {data} = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    for (let i = 0; i < data.length / 4; i++) {
        const [r, g, b, a] = data.subarray(4 * i, 4 * i + 4);
        if (a > 90) found.push([i % canvas.width / 2, i / canvas.width / 2, r > b ? 'red' : 'blue']);
    }
    return found;"""


def bright(page):
    WebDriverWait(page.driver, 60, 0.05).until(lambda driver: driver.execute_async_script(
        "requestAnimationFrame(() => requestAnimationFrame(() => "
        "arguments[0](drawing.canvas.width > drawing.canvas.clientWidth)))"))
    return page.driver.execute_script(BRIGHT)


def width(pixels):
    return max(x for x, *_ in pixels) - min(x for x, *_ in pixels)


def ball_and_block():
    step = Solids()
    ball = step.solid(step.turning([(0, -5), (5, 0, (0, 0)), (0, 5, (0, 0))]))
    block = step.solid(step.block(10, 10, 10))
    step.paint(ball, "red")
    step.paint(block, "blue")
    top = step.part("top")
    step.use(top, step.part_of("ball", ball))
    step.use(top, step.part_of("block", block), step.frame((30, 0, 0)))
    return step


def test_facts_of_a_part(page):
    page.report(SAMPLES / "plate.stp")
    assert page.texts("#facts dd") == ["≈ 120 × 80 × 8 mm", "≈ 172.94 g", "≈ 64.052 cm³", "1", "aluminium"]
    assert "flatness⏥ | 0.05 (mm)" in page.texts("#details .pair")
    assert not any(page.find(panel).is_displayed() for panel in ["#structure", "#shares", "#faults", "#opener"])


def test_stated_masses_are_not_marked(page):
    page.report(SAMPLES / "assembly.stp")
    assert page.texts("#parts td:last-child") == ["1.126 kg", "840 g", "143 g", "135 g", "4 g"]


def test_a_sphere_is_round_and_parts_are_placed(page):
    page.report(data=ball_and_block())
    ball, block = ([pixel for pixel in bright(page) if pixel[2] == color] for color in ["red", "blue"])
    assert max(x for x, *_ in ball) < min(x for x, *_ in block)
    assert width(ball) == pytest.approx(width([(y,) for _, y, _ in ball]), rel=0.04)
    assert width(block) / width(ball) == pytest.approx(math.cos(0.6) + math.sin(0.6), rel=0.04)


def test_picking_works_both_ways(page):
    page.report("--density", "1000", data=ball_and_block())
    x, y, _ = next(pixel for pixel in bright(page) if pixel[2] == "blue")
    page.click("tree", "ball")
    assert {color for *_, color in bright(page)} == {"red"}
    canvas = page.find("#drawing")
    ActionChains(page.driver).move_to_element_with_offset(
        canvas, int(x - canvas.size["width"] / 2), int(y - canvas.size["height"] / 2)).click().perform()
    assert page.texts("#parts .chosen td:is(:first-child, :last-child)") == ["block", "≈ 1 g"]
    assert {color for *_, color in bright(page)} == {"blue"}


def test_turning_zooming_and_resetting(page):
    page.report(data=ball_and_block())
    home, canvas = bright(page), page.find("#drawing")
    canvas.send_keys("-")
    assert width(bright(page)) == pytest.approx(0.8 * width(home), rel=0.01)
    for turn in [lambda: canvas.send_keys(Keys.ARROW_LEFT * 3),
                 ActionChains(page.driver).drag_and_drop_by_offset(canvas, -60, 0).perform]:
        page.find("#reset").click()
        assert bright(page) == home
        turn()
        assert width(bright(page)) < 0.9 * width(home)


def test_a_pinch_zooms(page):
    page.report(data=ball_and_block())
    home, place = bright(page), page.find("#drawing").location
    for kind, xs in [("touchStart", [100, 300]), ("touchMove", [150, 250]), ("touchEnd", [])]:
        page.driver.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [
            {"x": place["x"] + x, "y": place["y"] + 100, "id": i} for i, x in enumerate(xs)]})
    assert width(bright(page)) == pytest.approx(0.5 * width(home), rel=0.05)


def test_text_stays_text_and_the_table_is_saved(page):
    name = '=</script><!--<img src=x>"'
    step = Solids()
    step.part_of(name, step.solid(step.block(1, 2, 3), "NONE"))
    page.report(data=step)
    assert page.names() == [name] and page.texts("img") == [] and "NONE" not in page.find("body").text
    page.driver.execute_cdp_cmd("Page.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(page.folder)})
    page.find("#save").click()
    WebDriverWait(page.driver, 60).until(lambda _: (page.folder / "parts.csv").exists())
    row, = csv.DictReader((page.folder / "parts.csv").read_text("utf-8-sig").splitlines())
    assert (row["name"], row["size_m"], row["measured"]) == ("'" + name, "0.001 0.002 0.003", "volume size")


def test_followed_files_and_several_inputs(page):
    step = Solids()
    top, stub = step.part("top"), step.part("P-300")
    step.use(top, stub)
    step.use(top, stub, step.frame((0, 0, 92)))
    file = step.add("DOCUMENT_FILE('plate.stp','',$,$,'',$)")
    step.add(f"APPLIED_DOCUMENT_REFERENCE({file},'',({stub.definition}))")
    (page.folder / "top.stp").write_text(str(step))
    (page.folder / "plate.stp").write_text((SAMPLES / "plate.stp").read_text())
    page.report("--follow", page.folder / "top.stp", SAMPLES / "part.stp")
    assert page.texts("#facts dd")[:2] == ["≈ 120 × 80 × 100 mm", "≈ 345.88 g"]
    page.click("tree", "plate")
    assert "DatumsA, B" in page.texts("#details .pair") and bright(page)
    page.find("#inputs option:last-child").click()
    assert page.names() == ["bracket"] and len(page.texts("#inputs option")) == 2


def test_lines_are_thinned_to_their_room(page):
    step = Solids()
    points = [step.point(i % 97, i % 89, i % 83) for i in range(20_000)]
    lines = [step.add(f"POLYLINE('',({','.join(points)}))") for _ in range(2)]
    step.part_of("tangle", *(step.add(f"GEOMETRIC_CURVE_SET('',({line}))") for line in lines))
    (page.folder / "tangle.stp").write_text(str(step))
    whole = page.report(page.folder / "tangle.stp")
    assert "Thinned" not in page.find("#view-note").text and bright(page)
    shared = page.report(page.folder / "tangle.stp", *[SAMPLES / "document.stp"] * 999)
    assert "Thinned" in page.find("#view-note").text
    assert shared.count(b'"lines":"') == whole.count(b'"lines":"') == 2
    assert sum(rest.index(b'"') for rest in shared.split(b'"lines":"')[1:]) <= 10_000


def test_phone_in_the_dark(page):
    page.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                {"width": 375, "height": 700, "deviceScaleFactor": 1, "mobile": True})
    page.driver.execute_cdp_cmd("Emulation.setEmulatedMedia",
                                {"features": [{"name": "prefers-color-scheme", "value": "dark"}]})
    try:
        page.report(SAMPLES / "assembly.stp")
        assert page.driver.execute_script("return document.documentElement.scrollWidth") == 375
        assert page.find("body").value_of_css_property("background-color") == "rgba(18, 22, 28, 1)"
        assert 200 < width(bright(page)) < 375
    finally:
        page.driver.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
        page.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": []})


def test_placeholders_take_no_room(page):
    page.report(data=part(10) + "#20=PERSON('UNSPECIFIED','UNSPECIFIED','UNSPECIFIED',$,$,$);"
                "#21=ORGANIZATION($,'NONE','');#22=PERSON_AND_ORGANIZATION(#20,#21);"
                "#23=PERSON_AND_ORGANIZATION_ROLE('creator');"
                "#24=APPLIED_PERSON_AND_ORGANIZATION_ASSIGNMENT(#22,#23,(#12));#25=APPROVAL_STATUS('not_yet_approved');"
                "#26=APPROVAL(#25,'UNSPECIFIED');#27=APPLIED_APPROVAL_ASSIGNMENT(#26,(#12));")
    assert page.texts("#details .pair") == ["Part number10", "VersionA"]


def test_a_replaced_mass_is_shown_beside_the_stated_one(page):
    step = Solids()
    step.measure(step.part_of("cube", step.solid(step.block(100, 100, 100))).definition, "mass", 8, 1)
    page.report("--set-density", "1000", data=step)
    assert {"Mass≈ 1 kg", "Stated mass8 kg"} <= set(page.texts("#details .pair"))


def test_a_tolerance_per_angle_keeps_its_unit(page):
    step = Drafting()
    per = step.angle(30, step.angle_unit("DEG", math.pi / 180))
    step.tolerance("ROUNDNESS", step.length(0.02), step.feature(step.part("ring")),
                   more=f"GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT({per})")
    page.report(data=step)
    assert "roundness○ | 0.02/30° (mm)" in page.texts("#details .pair")
