#!/usr/bin/env python3
"""Turn entities.tsv, short_names.tsv and vocabulary.txt into C: tables.py OUTPUT_FOLDER

The tables hold offsets, not pointers, so that they need no relocation when the program loads.
"""
import pathlib
import re
import sys
from collections.abc import Iterable
from typing import NamedTuple

from schema import ARM, DIALECTS, Attribute, Schemas

SLOT_BITS = 13
SHORT_SLOT_BITS = 12


class Word(NamedTuple):
    """A row of vocabulary.txt."""
    name: str
    use: str
    target: str
    members: list[str]


class Vocabulary:
    def __init__(self, path: pathlib.Path, schemas: Schemas) -> None:
        self.schemas = schemas
        rows = [row.split() for row in re.sub(r"\n +", " ", path.read_text("ascii")).splitlines()]
        self.classes = [Word(r[1], r[2], "", r[3:]) for r in rows if r[:1] == ["class"]]
        self.attributes = [Word(r[1], r[2], r[3], r[4:]) for r in rows if r[:1] == ["attribute"]]
        self.attributes.sort(key=lambda word: word.use == "shape")
        self.unkept = {"A_NONE", *("A_" + word.name for word in self.attributes if word.use == "shape")}
        self.class_words = len(self.classes) // 64 + 1
        lists = {kind: {e for r in rows if r[:1] == [kind] for e in r[1:]}
                 for kind in ("skip", "inert", "aside", "notable", "nameless")}
        self.skipped, self.inert, self.aside, self.notable, self.nameless = lists.values()
        self.claims = {member: word for word in self.attributes for member in word.members}
        self.unused = set(self.claims).union(*lists.values(), *(c.members for c in self.classes))

    def lineage(self, entity: str, arm: bool) -> set[str]:
        names = {"arm:" * arm + name for name in self.schemas.lineage(entity, arm)}
        self.unused -= names
        return names

    def standing(self, entity: str, arm: bool) -> str | None:
        """Aside or notable, as the row of its nearest listed supertype has it."""
        for above in sorted(self.schemas.lineage(entity, arm), key=lambda e: (-len(self.schemas.lineage(e, arm)), e)):
            listed = "arm:" * arm + above
            if listed in self.notable and (above != entity or listed not in self.aside):
                return "notable"
            if listed in self.aside:
                return "aside"
        return None

    def spelling(self, attribute: Attribute, arm: bool) -> str | None:
        """How the row that claims the attribute names it."""
        owner, name = attribute
        family = "arm:" * arm
        inherited = [f"{above}+.{name}" for above in sorted(self.lineage(owner, arm))]
        for spelling in [f"{family}{owner}.{name}", *inherited, f"{family}*.{name}", f"*.{name}"]:
            if spelling in self.claims:
                self.unused.discard(spelling)
                return spelling
        return None

    def symbols(self, layout: Iterable[Attribute], arm: bool) -> list[str]:
        spellings = [self.spelling(attribute, arm) for attribute in layout]
        return ["A_" + self.claims[spelling].name if spelling else "A_NONE" for spelling in spellings]


class Pool:
    """A C array in which equal runs of elements are stored once."""

    def __init__(self) -> None:
        self.elements: list[str] = []
        self.starts: dict[tuple[str, ...], int] = {}

    def add(self, elements: Iterable[object]) -> int:
        run = tuple(map(str, elements))
        if run not in self.starts:
            self.starts[run] = len(self.elements)
            self.elements += run
        return self.starts[run]


def name_hash(name: str) -> int:
    """The twin of name_hash() in src/scan/entity.c."""
    folded = bytes(byte | 0x20 for byte in name.encode().ljust(8, b"\0"))
    value = len(name)
    for start in [len(folded) - 8, 0, len(folded) // 2 - 4] if len(folded) > 8 else [0]:
        value = (value ^ int.from_bytes(folded[start:start + 8], "little")) * 0x9E3779B97F4A7C15 % 2**64
        value ^= value >> 32
    return value


def hash_table(members: dict[str, str], bits: int, empty: str) -> list[str]:
    """Each member, at the first free slot from the hash of its name."""
    slots = [empty] * 2**bits
    for name, member in members.items():
        slot = name_hash(name) % len(slots)
        while slots[slot] != empty:
            slot = (slot + 1) % len(slots)
        slots[slot] = member
    return slots


def read_short_names(path: pathlib.Path) -> dict[str, str]:
    rows = [line.split() for line in path.read_text("ascii").splitlines() if not line.startswith("#")]
    return {short: long for short, long in rows}


def variants(schemas: Schemas, name: str) -> list[tuple[str, int]]:
    """For each distinct reading of an entity: a dialect that has it, and the mask of all that do."""
    groups: dict[object, list[str]] = {}
    for dialect in DIALECTS:
        if schemas.declaration(name, dialect):
            groups.setdefault((dialect == ARM, schemas.layout(name, dialect)), []).append(dialect)
    return [(group[0], sum(1 << DIALECTS.index(d) for d in group)) for group in groups.values()]


def entity_flags(words: Vocabulary, name: str, arm: bool, symbols: list[str]) -> str:
    lineage = words.lineage(name, arm)
    kept = any(c.use == "keep" and lineage & set(c.members) for c in words.classes)
    flags = {
        "ENTITY_KEPT": kept and not lineage & words.skipped,
        "ENTITY_INERT": not kept and (lineage - {name}) & words.inert,
        "ENTITY_NAME_ONLY": not kept and set(symbols[1:]) <= words.unkept,
        "ENTITY_ASIDE": words.standing(name, arm) == "aside",
        "ENTITY_NOTABLE": words.standing(name, arm) == "notable",
        "ENTITY_NAMELESS": lineage & words.nameless,
    }
    return " | ".join(flag for flag, holds in flags.items() if holds) or "0"


def struct(**fields: object) -> str:
    """A C initialiser that names its fields."""
    return "{" + ", ".join(f".{name} = {value}" for name, value in fields.items()) + "}"


def array(declaration: str, elements: Iterable[object]) -> str:
    return f"const {declaration}[] = {{\n" + "".join(f"{element},\n" for element in elements) + "};\n"


def source(schemas: Schemas, words: Vocabulary, short_names: dict[str, str]) -> str:
    text, layouts, lineages = Pool(), Pool(), Pool()

    def string(value: str) -> int:
        return text.add(value.encode() + b"\0")

    entities: list[str] = []
    places: dict[str, str] = {}  # one more than that of each name's first reading
    for name in sorted(schemas.rows):
        places[name] = str(len(entities) + 1)
        for dialect, mask in variants(schemas, name):
            arm = dialect == ARM
            layout, lineage = schemas.layout(name, dialect), words.lineage(name, arm)
            symbols = words.symbols(layout, arm)
            first = layouts.add(struct(owner=string(o), name=string(a), name_size=len(a), attribute=s)
                                for (o, a), s in zip(layout, symbols))
            above = [string(other) for other in sorted(schemas.lineage(name, arm) - {name})]
            bits = sum(1 << i for i, c in enumerate(words.classes) if lineage & set(c.members))
            classes = ", ".join(hex(bits >> 64 * i & 2**64 - 1) for i in range(words.class_words))
            entities.append(struct(
                classes=struct(words=f"{{{classes}}}"), name=string(name), layout=first, lineage=lineages.add(above),
                dialects=mask, name_size=len(name), slot_count=len(layout),
                own_count=sum(owner == name for owner, _ in layout), lineage_count=len(above),
                flags=entity_flags(words, name, arm, symbols)))
    if words.unused:
        sys.exit("vocabulary.txt names what entities.tsv lacks: " + ", ".join(sorted(words.unused)))

    shorts = {short: struct(name=f'"{short}"', size=len(short), place=places[long])
              for short, long in short_names.items()}
    attributes = [struct(target="C_ANY", use="USE_VALUE"),
                  *(struct(target="C_" + a.target, use="USE_" + a.use.upper()) for a in words.attributes)]
    class_names = [string(c.members[0].removeprefix("arm:")) for c in words.classes]
    return "".join([
        '#include "scan/entity.h"\n',
        array("Entity entity_table", entities),
        array("uint16_t entity_slots", hash_table(places, SLOT_BITS, "0")),
        array("ShortName short_name_slots", hash_table(shorts, SHORT_SLOT_BITS, struct(size=0))),
        array("Slot entity_layouts", layouts.elements),
        array("uint32_t entity_lineages", lineages.elements),
        array("AttributeInfo attribute_table", attributes),
        array("uint32_t class_names", class_names),
        array("char entity_text", [*text.elements, *[0] * 8]),  # names are read a word at a time
    ])


def header(schemas: Schemas, words: Vocabulary) -> str:
    def enum(name: str, members: Iterable[str]) -> str:
        return "typedef enum {\n" + "".join(f"    {member},\n" for member in members) + f"}} {name};\n"

    count = sum(len(variants(schemas, name)) for name in schemas.rows)
    return "".join([
        "#pragma once\n",
        f"enum {{ ENTITY_COUNT = {count}, ENTITY_SLOTS = {2**SLOT_BITS} }};\n",
        f"enum {{ SHORT_NAME_SLOTS = {2**SHORT_SLOT_BITS} }};\n",
        f"enum {{ CLASS_WORDS = {words.class_words}, ATTRIBUTE_COUNT = {len(words.attributes) + 1} }};\n",
        f"enum {{ FIRST_SHAPE_ATTRIBUTE = {len(words.attributes) + 2 - len(words.unkept)} }};\n",
        enum("Dialect", ("DIALECT_" + d.upper().replace("*", "MERGED") for d in [*DIALECTS, "none"])),
        enum("Class", [*("C_" + c.name for c in words.classes), "C_ANY"]),
        enum("Attribute", ["A_NONE", *("A_" + a.name for a in words.attributes)]),
    ])


def main(output: pathlib.Path) -> None:
    folder = pathlib.Path(__file__).parent
    schemas = Schemas(folder / "entities.tsv")
    words = Vocabulary(folder / "vocabulary.txt", schemas)
    (output / "tables.c").write_text(source(schemas, words, read_short_names(folder / "short_names.tsv")))
    (output / "vocabulary.h").write_text(header(schemas, words))


if __name__ == "__main__":
    main(pathlib.Path(sys.argv[1]))
