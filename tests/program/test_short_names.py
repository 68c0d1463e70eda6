"""A file that has short entity names, such as PRDCT and NAUO, reads as it does with the long ones."""
import json
import random
import re

import pytest

from support import ROOT, SAMPLES, convert, public_files, run

SHORT = {long.upper().encode(): short.upper().encode() for short, long in
         map(str.split, (ROOT / "grammar" / "short_names.tsv").read_text().splitlines()[1:])}
# Strings and comments come first, so that what is inside them is left alone.
NAME = re.compile(rb"'[^']*'|/\*.*?\*/|\b[A-Z][A-Z0-9_]*(?=\s*\()", re.S)


def shortened(data, seed):
    """Seed 0 shortens every name, and any other about half of them."""
    chance = random.Random(seed)
    return NAME.sub(lambda name: SHORT.get(name[0], name[0]) if not seed or chance.random() < 0.5 else name[0], data)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("name", ["assembly.stp", "document.stp", "part.stp", "plate.stp"])
def test_samples(name, seed):
    data = (SAMPLES / name).read_bytes()
    short = shortened(data, seed)
    assert len(short) < len(data) - 200
    for options in [], ["-g"], ["--strict"], ["-g", "--bom"], ["--tree"], ["--pmi"]:
        assert convert(*options, data=short) == convert(*options, data=data)


@pytest.mark.parametrize("path", public_files("corpus", "**/*.[sS][tT]*[pP]"))
def test_public_files(path):
    data = path.read_bytes()
    assert run("-cg", data=shortened(data, 0)).stdout == run("-cg", data=data).stdout


def test_entities_keep_the_spelling_and_add_the_long_type():
    data = ("ISO-10303-21;HEADER;FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;#1=prdct('a','b',$,());"
            "#2=(LNGUNT()NAMED_UNIT(*)SUNT($,.METRE.));#3=VERTEX('');ENDSEC;END-ISO-10303-21;")
    _, simple, mixed, long = map(json.loads, run("--entities", data=data).stdout.splitlines())
    assert simple == {"ref": 1, "type": "prdct", "long_type": "product", "args": ["a", "b", None, []]}
    assert (mixed["type"], mixed["long_type"]) == ("lngunt+named_unit+sunt", "length_unit+si_unit")
    assert long == {"ref": 3, "type": "vertex", "attributes": {"name": ""}}
