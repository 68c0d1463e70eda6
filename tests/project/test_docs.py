"""The examples in the README and the manual print what they show, and the options are all described."""
import re
import shutil

import pytest

from support import ROOT, SAMPLES, run, shell


# Stands in for the other machine: it runs the command here, in a folder of its own and with the
# variables that sshd sets. Without SHELL, GNU parallel's remote jobs print nothing, not even an error.
MOCK_SSH = """#!/bin/sh
while [ "$1" != host1 ]; do shift; done
shift
[ "$1" != -- ] || shift
cd {home} && touch used && exec env -i HOME={home} SHELL=/bin/sh PATH="$PATH" sh -c "$*"
"""


def examples(name, block):
    text = (ROOT / name).read_text()
    text = text if name.endswith(".md") else text.replace("\\e", "\\")
    blocks = re.findall(block, text, re.S)
    assert blocks
    return [pytest.param(block, id=f"{name}-{i}") for i, block in enumerate(blocks)]


@pytest.mark.parametrize("session", [
    *examples("README.md", r"```console\n(.*?)```"),
    *examples("man/stp2json.1", r"\.Bd -literal.*?\n(.*?)\.Ed"),
    *examples("man/stp2json.5", r"\.Bd -literal.*?\n(.*?)\.Ed"),
])
def test_example(session, tmp_path):
    """A command starts with `$ `, and goes on over the lines that end in a backslash or a pipe."""
    shutil.copytree(SAMPLES, tmp_path / "samples")
    shutil.copytree(SAMPLES, tmp_path, dirs_exist_ok=True)
    command = r"(?m)^\$ ((?:.*[\\|]\n)*.*\n)"
    (tmp_path / "remote").mkdir()
    (tmp_path / "ssh").write_text(MOCK_SSH.format(home=tmp_path / "remote"))
    (tmp_path / "ssh").chmod(0o755)
    script = f"export PATH={tmp_path}:$PATH HOME={tmp_path}\n" + "".join(re.findall(command, session))
    assert shell(script, tmp_path) == re.sub(command, "", session)
    assert (tmp_path / "remote" / "used").exists() == ("--sshlogin" in session)


def test_every_option_is_in_the_help_the_manual_and_the_completion():
    options = set(re.findall(r'\{"(\w+)", \w+_argument', (ROOT / "src" / "cli" / "options.c").read_text()))
    assert set(re.findall(r"--(\w+)", run("--help").stdout.decode())) == options
    assert set(re.findall(r"(?m)^\.It Fl (?:\w , )?-(\w+)", (ROOT / "man" / "stp2json.1").read_text())) == options
    assert set(complete("--").replace("--", "").split()) == options


def complete(*words):
    return shell(f"source ../man/stp2json.bash; COMP_WORDS=(stp2json {' '.join(words)}); COMP_CWORD={len(words)};"
                 '_stp2json; echo "${COMPREPLY[@]}"', SAMPLES)


def test_completion_of_files_and_encodings():
    assert complete("d").split() == ["dashboard", "document.stp"]
    assert complete("-e", "gb180").split() == ["GB18030"]
