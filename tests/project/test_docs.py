"""The examples in the README and the manual print what they show, and the options are all described."""
import re

import pytest

from examples import examples, run_example
from support import ROOT, SAMPLES, run, shell


@pytest.mark.parametrize("session", [*examples("README.md"), *examples("man/stp2json.1"), *examples("man/stp2json.5")])
def test_example(session, tmp_path):
    printed, shown = run_example(session, tmp_path)
    assert printed == shown


def test_every_option_is_in_the_help_the_manual_and_the_completion():
    options = set(re.findall(r'\{"([\w-]{2,})", \w+_argument', (ROOT / "src" / "cli" / "options.c").read_text()))
    assert set(re.findall(r"--([\w-]+)", run("--help").stdout.decode())) == options
    assert set(re.findall(r"(?m)^\.It Fl (?:\w , )?-([\w-]+)", (ROOT / "man" / "stp2json.1").read_text())) == options
    assert set(complete("--").replace("--", "").split()) == options


def complete(*words):
    return shell(f"source ../man/stp2json.bash; COMP_WORDS=(stp2json {' '.join(words)}); COMP_CWORD={len(words)};"
                 '_stp2json; echo "${COMPREPLY[@]}"', SAMPLES)


def test_completion_of_files_and_encodings():
    assert complete("d").split() == ["document.stp"]
    assert complete("-e", "gb180").split() == ["GB18030"]
