"""grammar/entities.tsv gives each schema's own Part 21 attribute order."""
import sys

import pytest

from support import ROOT, public_files

sys.path.insert(0, str(ROOT / "grammar"))
from schema import Schemas  # noqa: E402
from tables import Vocabulary, variants  # noqa: E402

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


def test_no_entity_has_two_meanings_for_one_reference():
    """With several supertypes it can inherit two attributes of one vocabulary row."""
    words = Vocabulary(ROOT / "grammar" / "vocabulary.txt", TABLE)
    references = {"A_" + word.name for word in words.attributes if word.use != "value"}
    for name in TABLE.rows:
        for dialect, _ in variants(TABLE, name):
            symbols = [s for s in words.symbols(TABLE.layout(name, dialect), dialect == "ap239") if s in references]
            assert len(symbols) == len(set(symbols)), name
    layout = TABLE.layout("assembly_joint", "*")
    assert layout[words.symbols(layout, False).index("A_PART_OF")] == ("shape_aspect", "of_shape")
