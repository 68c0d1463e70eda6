"""Renews the README's picture: screenshot.py PAGE PICTURE."""
import pathlib
import sys

from browser import start_chromium

with start_chromium() as driver:
    driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                           {"width": 1320, "height": 840, "deviceScaleFactor": 0.7, "mobile": False})
    driver.get(pathlib.Path(sys.argv[1]).resolve().as_uri())
    driver.save_screenshot(sys.argv[2])
