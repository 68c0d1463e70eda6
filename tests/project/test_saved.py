"""JSON that users have saved stays valid, and every key in it is still written."""
import json

import jsonschema
import pytest

from support import ROOT, SAVED, run

VALIDATOR = jsonschema.Draft202012Validator(json.loads((ROOT / "grammar" / "stp2json.schema.json").read_text()))


def values(text):
    return [json.loads(line) for line in text.splitlines()]


def key_paths(value, path=""):
    if isinstance(value, list):
        return {found for member in value for found in key_paths(member, path + "[]")}
    if isinstance(value, dict):
        return {path}.union(*(key_paths(member, f"{path}.{key}") for key, member in value.items()))
    return {path}


@pytest.mark.parametrize("name", SAVED)
def test_schema_accepts_it(name):
    saved = values((ROOT / "tests" / "saved" / name).read_bytes())
    assert saved
    for value in saved:
        VALIDATOR.validate(value)


@pytest.mark.parametrize("name", SAVED)
def test_no_key_has_gone(name):
    saved = values((ROOT / "tests" / "saved" / name).read_bytes())
    today = values(run(*SAVED[name].split(), cwd=ROOT).stdout)
    assert key_paths(saved) - key_paths(today) == set()
