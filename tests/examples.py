"""The examples in the docs, as tests."""
import re
import shutil

import pytest

from support import ROOT, SAMPLES, shell

# A command starts with `$ `, and goes on over the lines that end in a backslash, a pipe or a semicolon.
COMMAND = r"(?m)^\$ ((?:.*[\\|;]\n(?=  ))*.*\n)"


def examples(name, remote=False):
    """Test parameters: the examples in a doc that need another machine, or those that do not."""
    text = (ROOT / name).read_text()
    blocks = re.findall(r"```console\n(.*?)```", text, re.S) if name.endswith(".md") else \
        re.findall(r"\.Bd -literal.*?\n(.*?)\.Ed", text.replace("\\e", "\\"), re.S)
    chosen = [pytest.param(block, id=f"{name}-{i}") for i, block in enumerate(blocks) if ("--ssh" in block) == remote]
    assert chosen
    return chosen


def run_example(session, folder, setup=""):
    """What it prints, and what the doc says that it prints."""
    shutil.copytree(SAMPLES, folder / "samples")
    shutil.copytree(SAMPLES, folder, dirs_exist_ok=True)
    script = f"export HOME={folder}\n{setup}\n" + "".join(re.findall(COMMAND, session))
    return shell(script, folder), re.sub(COMMAND, "", session)
