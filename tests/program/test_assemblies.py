"""Placements, held against what the files themselves say about the assembled whole."""
import math

import pytest

from support import SAMPLES, SHARED, convert, needs_shared, run

CORPUS = SHARED / "corpus"


def leaves(node):
    return [leaf for child in node["children"] for leaf in leaves(child)] or [node]


@pytest.mark.parametrize("path", [SAMPLES / "assembly.stp", *(
    pytest.param(CORPUS / name, marks=needs_shared)
    for name in ["stepcode/as1-oc-214.stp", "occt-import-js/as1-tu-203.stp", "occt-import-js/as1_pe_203.stp"]
)], ids=lambda path: path.name)
def test_centroid_is_the_weighted_mean_of_the_placed_parts(path):
    summaries = {entry["ref"]: entry["summary"] for entry in convert(path)["product_definitions"]}
    [root] = convert("--tree", path)["tree"]
    volume, moment = 0, [0, 0, 0]
    for leaf in leaves(root):
        own, world = summaries[leaf["ref"]], leaf["world"]
        volume += own["volume_m3"]
        for i in range(3):
            offset = sum(x * world[f"{axis}_axis"][i] for x, axis in zip(own["centroid_m"], "xyz"))
            moment[i] += own["volume_m3"] * (world["origin_m"][i] + offset)
    stated = summaries[root["ref"]]["centroid_m"]
    assert len(leaves(root)) > 5
    assert math.dist([x / volume for x in moment], stated) <= 2e-4 * math.hypot(*stated)


@needs_shared
@pytest.mark.parametrize("top, files", [("stepcode/s1-c5-214/s1-c5-214.stp", 13),
                                        ("occt-import-js/s1-tu-203/s1-tu-203.stp", 9),
                                        ("occt-import-js/s1_pe_214/s1_pe_214.stp", 13)])
def test_real_assemblies_spread_over_files(top, files):
    [root] = convert("--tree", "--follow", CORPUS / top)["tree"]
    assert len(leaves(root)) == 11
    assert all(leaf["world"] and leaf["file"] != root["file"] for leaf in leaves(root))
    assert run("-c", "--follow", CORPUS / top).stdout.count(b"\n") == files
