"""The examples in the README and the manual print what they show, and the options are all described."""
import re

import pytest

from examples import examples, run_example
from support import ROOT, SAMPLES, SHARED, needs_shared, run, shell


@pytest.mark.parametrize("session", [*examples("README.md"), *examples("man/stp2json.1"), *examples("man/stp2json.5")])
def test_example(session, tmp_path):
    printed, shown = run_example(session, tmp_path)
    assert printed == shown


def test_every_option_is_in_the_help_the_manual_and_the_completion():
    options = set(re.findall(r'\{"([\w-]{2,})", \w+_argument', (ROOT / "src" / "cli" / "arguments.c").read_text()))
    outputs = set(re.findall(r'\.name = "(\w+)"', (ROOT / "src" / "engine" / "outputs.c").read_text()))
    assert outputs <= set(re.findall(r"(?m)^\.Qq (\w+)", (ROOT / "man" / "stp2json.3").read_text()))
    options |= outputs
    assert set(re.findall(r"--([\w-]+)", run("--help").stdout.decode())) == options
    assert set(re.findall(r"(?m)^\.It Fl (?:\w , )?-([\w-]+)", (ROOT / "man" / "stp2json.1").read_text())) == options
    assert set(complete("--").replace("--", "").split()) == options


def test_all_of_the_header_is_in_the_manual():
    header = re.sub(r"(?s)/\*.*?\*/", "", (ROOT / "src" / "engine" / "stp2json.h").read_text())
    names = set(re.findall(r"(\w+)[,;]|\(\*(\w+)\)|(STP2JSON_\w+) [=\d]|(stp2json_\w+)", header))
    words = set(re.findall(r"\w+", (ROOT / "man" / "stp2json.3").read_text()))
    assert len(names) > 50 and {"".join(name) for name in names if not "".join(name).isdigit()} - words == set()


def complete(*words):
    return shell(f"source ../man/stp2json.bash; COMP_WORDS=(stp2json {' '.join(words)}); COMP_CWORD={len(words)};"
                 '_stp2json; echo "${COMPREPLY[@]}"', SAMPLES)


def test_completion_of_files_and_encodings():
    assert complete("d").split() == ["document.stp"]
    assert complete("-e", "gb180").split() == ["GB18030"]


PMI_ENTITIES = re.compile(r"toleranc|datum|dimensional_(size|location|characteristic)|^angular_(size|location)|_zone_|"
                          r"limits_and_fits|qualifi(er|cation)$|uncertainty$|^parallel_offset$|"
                          r"^shape_aspect(_relationship)?$")
# The model reaches these as the name or the description of any record, so the vocabulary does not list them.
SHOWN_AS_LABELS = {"geometric_tolerance.name", "geometric_tolerance.description", "tolerance_zone_form.name",
                   "geometric_tolerance_relationship.name", "type_qualifier.name", "shape_aspect_relationship.name"}


@needs_shared
def test_every_attribute_of_pmi_is_read_or_said_not_to_be():
    rows = (line.split("\t") for line in (SHARED / "schemas" / "ap242e2.tsv").read_text().splitlines())
    attributes = {f"{row[1]}.{attribute.split(':')[0]}" for row in rows
                  if row[0] == "entity" and PMI_ENTITIES.search(row[1]) for attribute in row[3].split(",") if attribute}
    read = set((ROOT / "grammar" / "vocabulary.txt").read_text().split())
    said = set((ROOT / "man" / "stp2json.5").read_text().split(".Ss What is not shown")[1].split(".Sh ")[0].split())
    assert len(attributes) > 80 and attributes - read - said - SHOWN_AS_LABELS == set()
