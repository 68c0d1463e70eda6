"""The includes show the design: data flows one way, and no two files need each other."""
import collections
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
BEFORE["engine"] = BEFORE["emit"] | {"emit"}
BEFORE["cli"] = {"base", "platform", "engine"}


def includes(path):
    return re.findall(r'(?m)^#include "(.+/.+)\.h"', (SOURCE / path).read_text())


def reached_from(folder):
    """The headers that the files of a folder include, directly or not."""
    reached, pending = set(), [name for path in FILES if path.parts[0] == folder for name in includes(path)]
    while pending:
        if (name := pending.pop()) not in reached:
            reached.add(name)
            pending += includes(f"{name}.h")
    return reached


def code_of(path):
    return re.sub(r'(?s)/\*.*?\*/|"(?:\\.|[^"\\\n])*"', "", (SOURCE / path).read_text())


def test_every_folder_has_its_place():
    assert {path.parts[0] for path in FILES} == set(BEFORE)


@pytest.mark.parametrize("folder", ["assembly", "changes"])
def test_joining_and_comparing_know_no_records(folder):
    reached = reached_from(folder)
    assert "model/contents" in reached
    assert {name for name in reached if name.split("/")[0] in ("input", "scan", "resolve")} == set()


def test_the_command_knows_only_the_public_header():
    assert {name for name in reached_from("cli") if name.startswith("engine/")} == {"engine/stp2json"}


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


def test_a_file_opens_with_its_job():
    assert [path for path in FILES if not (SOURCE / path).read_text().startswith("/* ")] == []


def test_a_type_name_has_one_meaning():
    pattern = r"(?m)^(?:\} |typedef [^(]* |typedef VECTOR\(.*\) )([A-Z]\w*);"
    counts = collections.Counter(name for path in FILES for name in re.findall(pattern, code_of(path)))
    assert len(counts) > 200 and [name for name, count in counts.items() if count > 1] == []


def test_the_design_lists_every_mutable_global():
    pattern = r"(?m)^static (?!const )[^(){}]*;"
    found = {(name, str(path)) for path in FILES for line in re.findall(pattern, code_of(path))
             for name in re.findall(r"(\w+)(?: = [^,;]*)?[,;]", line)}
    rows = re.findall(r"(?m)^\| (.*) \| `(.*)` \|", (SOURCE / "README.md").read_text().split("| global |")[1])
    assert found and found == {(name, path) for names, path in rows for name in re.findall(r"`(\w+)`", names)}
