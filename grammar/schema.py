"""Read entities.tsv and answer what an entity inherits under each schema."""
import functools
import pathlib
from typing import NamedTuple

# In order of preference: where schemas disagree, the first one's reading is the default, "*".
AIM_SCHEMAS = ["ap242", "ap214e3", "ap209e2", "ap203e2", "ap210e3", "ap210e2", "pdm", "ap232", "ap238",
               "ap203", "ap242e2"]
ARM = "ap239"
MERGED = "*"
DIALECTS = [MERGED, *AIM_SCHEMAS, ARM]

Attribute = tuple[str, str]  # the entity that declares it, and its name


class Declaration(NamedTuple):
    supertypes: tuple[str, ...]
    attributes: tuple[str, ...]


def split(cell: str) -> tuple[str, ...]:
    return tuple(filter(None, cell.split(",")))


class Schemas:
    def __init__(self, path: pathlib.Path) -> None:
        self.rows: dict[str, dict[str, Declaration]] = {}
        for line in path.read_text("ascii").splitlines():
            if not line.startswith("#"):
                name, dialects, supertypes, attributes = (line.split("\t") + ["", ""])[:4]
                for dialect in split(dialects):
                    self.rows.setdefault(name, {})[dialect] = Declaration(split(supertypes), split(attributes))

    def declaration(self, name: str, dialect: str) -> Declaration | None:
        rows = self.rows.get(name, {})
        return rows.get(dialect, None if dialect == ARM else rows.get(MERGED))

    @functools.cache
    def layout(self, name: str, dialect: str) -> tuple[Attribute, ...]:
        """Part 21 order: each supertype's attributes, once, then the entity's own."""
        declared = self.declaration(name, dialect) or Declaration((), ())
        inherited = [a for supertype in declared.supertypes for a in self.layout(supertype, dialect)]
        return (*dict.fromkeys(inherited), *((name, a) for a in declared.attributes))

    @functools.cache
    def lineage(self, name: str, arm: bool) -> frozenset[str]:
        """The entity and all that any schema of its family puts above it."""
        found, pending = {name}, [name]
        while pending:
            for dialect, declared in self.rows.get(pending.pop(), {}).items():
                if (dialect == ARM) == arm:
                    pending += set(declared.supertypes) - found
                    found |= set(declared.supertypes)
        return frozenset(found)
