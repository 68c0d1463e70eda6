"""Time the page of an assembly with 10,000 occurrences, against that of one: page.py PROGRAM."""
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time

from browser import start_chromium

PLATE = pathlib.Path(__file__).resolve().parents[2] / "samples" / "plate.stp"
USAGE = """#{0}0=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,#9002,#{plate},$);#{0}1=PRODUCT_DEFINITION_SHAPE('',$,#{0}0);
#{0}2=CARTESIAN_POINT('',({1}.,{2}.,{3}.));#{0}3=AXIS2_PLACEMENT_3D('',#{0}2,$,$);
#{0}4=ITEM_DEFINED_TRANSFORMATION('',$,#8,#{0}3);#{0}6=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{0}5,#{0}1);
#{0}5=(REPRESENTATION_RELATIONSHIP('',$,#{shape},#9004)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{0}4)
SHAPE_REPRESENTATION_RELATIONSHIP());
"""
TOP = """#9000=PRODUCT('rack','rack',$,());#9001=PRODUCT_DEFINITION_FORMATION('A',$,#9000);
#9002=PRODUCT_DEFINITION('',$,#9001,$);#9003=PRODUCT_DEFINITION_SHAPE('',$,#9002);
#9004=SHAPE_REPRESENTATION('',(#8),#4);#9005=SHAPE_DEFINITION_REPRESENTATION(#9003,#9004);
"""
FRAMES = """return Array.from({length: 31}, () => {
    const start = performance.now();
    drawing.camera.yaw += 0.05;
    drawing.paint('moving');
    return performance.now() - start;
});"""


def rack(count: int) -> bytes:
    usages = "".join(USAGE.format(1000 + i, i % 20 * 130, i // 20 % 25 * 90, i // 500 * 60, plate=464, shape=466)
                     for i in range(count))
    return PLATE.read_text().replace("ENDSEC;\nEND-ISO", TOP + usages + "ENDSEC;\nEND-ISO").encode()


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, start_chromium() as driver:
        page = pathlib.Path(folder) / "page.html"
        for count in [1, 10_000]:
            subprocess.run([sys.argv[1], "--strict", "--html", "-o", page], input=rack(count), check=True)
            times = []
            for _ in range(5):
                driver.get("about:blank")
                start = time.perf_counter()
                driver.get(page.as_uri())
                pieces = driver.execute_script("return drawing.scene.pieces.length")
                times.append(time.perf_counter() - start)
            print(f"{pieces} occurrences: opens in {statistics.median(times):.2f} s ({min(times):.2f} to "
                  f"{max(times):.2f}), a frame takes {statistics.median(driver.execute_script(FRAMES)):.1f} ms")


if __name__ == "__main__":
    main()
