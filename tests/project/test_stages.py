"""The includes show the design: data flows one way, and no two files need each other."""
import graphlib
import re

import pytest

from support import ROOT

SOURCE = ROOT / "src"
FILES = sorted(path.relative_to(SOURCE) for path in SOURCE.glob("*/**/*.[ch]"))

# What each folder may include besides itself.
BEFORE = {"base": set(), "platform": {"base"}, "geometry": {"base"}, "input": {"base", "platform"}}
BEFORE["scan"] = BEFORE["input"] | {"input"}
BEFORE["resolve"] = BEFORE["scan"] | {"scan"}
BEFORE["model"] = BEFORE["resolve"] | {"resolve", "geometry"}
BEFORE["bodies"] = BEFORE["model"] | {"model"}
BEFORE["assembly"] = {"base", "platform", "geometry", "model", "bodies"}
BEFORE["changes"] = BEFORE["assembly"] | {"assembly"}
BEFORE["json"] = {"base", "platform", "geometry"}
BEFORE["documents"] = BEFORE["views"] = BEFORE["bodies"] | {"bodies", "assembly", "changes", "json"}
BEFORE["emit"] = BEFORE["documents"] | {"documents", "views"}
BEFORE["cli"] = BEFORE["emit"] | {"emit"}


def includes(path):
    return re.findall(r'(?m)^#include "(.+/.+)\.h"', (SOURCE / path).read_text())


def test_a_stage_includes_only_those_before_it():
    pairs = {(path.parts[0], other.split("/")[0]) for path in FILES for other in includes(path)}
    assert len(pairs) > 20
    assert {(stage, other) for stage, other in pairs if other not in BEFORE[stage] | {stage}} == set()


def test_no_two_files_need_each_other():
    """A source file and its header count as one."""
    needs = {}
    for path in FILES:
        name = str(path.with_suffix(""))
        needs.setdefault(name, set()).update(set(includes(path)) - {name})
    assert len(list(graphlib.TopologicalSorter(needs).static_order())) > 50


def test_a_source_file_has_its_own_header():
    """Or a cycle could hide behind a shared one. The framers are variants of one function."""
    lone = [path for path in FILES if not (SOURCE / path).with_suffix(".h").exists()]
    assert [path for path in lone if not path.name.startswith("frame_")] == []


def test_only_json_includes_jansson():
    assert {path.parts[0] for path in FILES if "<jansson.h>" in (SOURCE / path).read_text()} == {"json"}


@pytest.mark.parametrize("path", [path for path in FILES if path.suffix == ".h"], ids=str)
def test_a_header_opens_with_its_job(path):
    assert (SOURCE / path).read_text().startswith("/* ")
