"""Every output fits the JSON Schema, and every key in that is in the manual."""
import json
import random
import re

import jsonschema
import pytest

from designs import random_design, written
from support import ROOT, SAMPLES, convert, public_files, run

SCHEMA = json.loads((ROOT / "grammar" / "stp2json.schema.json").read_text())
OWN = sorted([*SAMPLES.glob("*.stp"), *(ROOT / "tests" / "cases").glob("*/input.stp")])
JQ_KEYWORDS = set("and as catch def elif else end foreach if import include label module or reduce then try".split())


def objects(value):
    if isinstance(value, dict):
        yield value
    for member in value.values() if isinstance(value, dict) else value if isinstance(value, list) else []:
        yield from objects(member)


def closed(schema):
    """The published schema allows new keys. The program must write none that it does not list."""
    schema = json.loads(json.dumps(schema))
    for part in list(objects(schema)):
        if part.get("type") == "object":
            part.setdefault("additionalProperties", False)
    return schema


VALIDATOR = jsonschema.Draft202012Validator(closed(SCHEMA))


def validate(path, options, most=None):
    lines = run("-c", *options.split(), path).stdout.split(b"\n")[:-1]
    for line in lines[:most]:
        VALIDATOR.validate(json.loads(line))
    return len(lines)


@pytest.mark.parametrize("path", OWN, ids=lambda path: str(path.relative_to(ROOT)))
def test_own_files(path):
    for options in ["", "--bom --follow", "--tree --follow", "--entities", "-g", "-g --bom", "-g --tree", "--pmi",
                    "--parts --follow", "--bodies"]:
        assert validate(path, options) > 0
    for options in ["-l", "-l --bom", "-l --tree", "-l --parts"]:
        validate(path, options)


def test_changes_and_rows_of_pmi():
    for options in ["", "-l"]:
        assert validate(SAMPLES / "plate.stp", f"{options} --pmi") > 0
        for name in ["assembly.stp", "part.stp"]:
            assert validate(SAMPLES / name, f"{options} -g --diff {SAMPLES / 'document.stp'}") > 0


def test_changes_of_shapes_and_places(tmp_path):
    for seed in range(6):
        (tmp_path / f"{seed}.stp").write_text(written(random_design(random.Random(seed)), seed))
        assert validate(tmp_path / f"{seed}.stp", f"-g --diff {tmp_path / f'{max(seed - 1, 0)}.stp'}") > 0


@pytest.mark.parametrize("path", public_files("corpus", "*/**/*.*"))
def test_public_files(path):
    for options in ["-g", "-g --bom", "-g --tree", "--parts", "--entities"]:
        assert validate(path, options, most=50) > 0


def test_schema_is_valid_and_rejects_wrong_output():
    jsonschema.Draft202012Validator.check_schema(SCHEMA)
    output = convert(SAMPLES / "part.stp")
    output["product_definitions"][0]["summary"]["mass_kg"] = "heavy"
    assert not jsonschema.Draft202012Validator(SCHEMA).is_valid(output)


def test_manual_has_every_key_and_code():
    keys = {key for part in objects(SCHEMA) if part.get("type") == "object" for key in part.get("properties", [])}
    codes = set(re.findall(r'X\(D_\w+, "(.*?)"', (ROOT / "src" / "base" / "codes.h").read_text()))
    manual = (ROOT / "man" / "stp2json.5").read_text()
    literals = {word for line in re.findall(r"(?m)^\.(?:It )?Li (.*)", manual) for word in line.split()}
    assert len(keys) > 100 and len(codes) > 20
    assert (keys | codes) - literals == set()
    assert not keys & JQ_KEYWORDS
