"""grammar/entities.tsv gives each schema's own Part 21 attribute order."""
import sys

import pytest

from support import ROOT, public_files

sys.path.insert(0, str(ROOT / "grammar"))
from schema import Schemas  # noqa: E402

TABLE = Schemas(ROOT / "grammar" / "entities.tsv")


def test_an_override_applies_to_its_schema_alone():
    assert TABLE.layout("dated_effectivity", "ap203")[1][1] == "effectivity_start_date"
    assert TABLE.layout("dated_effectivity", "*")[1][1] == "effectivity_end_date"


@pytest.mark.parametrize("path", public_files("schemas", "*.tsv"))
def test_against_the_schema_tables(path):
    rows = [line.split("\t") for line in path.read_text().splitlines() if line.startswith("entity")]
    dialect = path.stem.split("-")[0]
    assert rows
    for _, name, _, _, order in rows:
        assert ",".join(".".join(attribute) for attribute in TABLE.layout(name, dialect)) == order
