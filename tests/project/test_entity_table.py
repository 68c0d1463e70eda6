"""grammar/entities.tsv gives each schema's own Part 21 attribute order, and the vocabulary fits it."""
import json
import sys

import pytest

from support import ROOT, part, public_files, run

sys.path.insert(0, str(ROOT / "grammar"))
from schema import Schemas  # noqa: E402
from tables import Vocabulary, read_short_names, variants  # noqa: E402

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


def clashes():
    """Each entity that inherits two attributes of one vocabulary row, with its dialect and the row's name."""
    words = Vocabulary(ROOT / "grammar" / "vocabulary.txt", TABLE)
    for name in TABLE.rows:
        for dialect, _ in variants(TABLE, name):
            symbols = words.symbols(TABLE.layout(name, dialect), dialect == "ap239")
            yield from ((name, dialect, symbol) for symbol in sorted(set(symbols) - {"A_NONE"})
                        if symbols.count(symbol) > 1)


def test_no_name_in_the_vocabulary_stands_for_two_attributes():
    """An entity with two supertypes often has two names and two descriptions; the next test is for those."""
    assert {symbol for _, _, symbol in clashes()} == {"A_NAME", "A_DESCRIPTION"}


def lineage(name):
    return {name}.union(*map(lineage, TABLE.declaration(name, "*").supertypes))


def test_a_complex_instance_has_the_name_of_the_simple_one():
    """Each entity with two names is written both ways, with other text in each, and given a property."""
    def values(attributes):
        return ",".join(f"'{owner}'" if name in ("name", "description") else "$" for owner, name in attributes)

    def names_of(records):
        data = part(1) + "".join(f"#{i}0={record};#{i}1=PROPERTY_DEFINITION('',$,#{i}0);\n"
                                 for i, record in enumerate(records, 1))
        output = json.loads(run(data=data).stdout)
        holders = [output["unattached"], *output["unattached"]["files"], *output["product_definitions"]]
        return {each["on"]["ref"]: each["on"]["name"] for holder in holders for each in holder["properties"]
                if each["on"]}

    entities = sorted({name for name, dialect, symbol in clashes() if (dialect, symbol) == ("*", "A_NAME")})
    simple = names_of(f"{name}({values(TABLE.layout(name, '*'))})" for name in entities)
    assert len(simple) == len(entities) > 50 and len(set(simple.values())) > 5
    assert simple == names_of(
        "(" + "".join(f"{owner}({values((owner, a) for a in TABLE.declaration(owner, '*').attributes)})"
                      for owner in sorted(lineage(name))) + ")" for name in entities)


def test_a_short_name_is_no_long_name_and_is_shorter_than_its_own():
    """--entities tells a short name by its length."""
    names = read_short_names(ROOT / "grammar" / "short_names.tsv")
    assert len(names) > 1500
    assert [short for short, long in names.items() if short in TABLE.rows or len(short) >= min(len(long), 8)] == []
