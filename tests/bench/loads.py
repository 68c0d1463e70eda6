"""Make large inputs by repeating a file's DATA section under fresh ids."""
import os
import pathlib
import random
import re
import zipfile
from collections.abc import Iterator

# Strings and comments come first, so that a `#` or a `;` inside one is left alone.
TOKEN = re.compile(rb"'[^']*'|/\*.*?\*/|#(\d+)|(;)", re.S)
BREAK = b"\0"


class Seed:
    """A file taken apart into its header, a template for one copy of its records, and its end."""

    def __init__(self, path: pathlib.Path, comments: bool = False) -> None:
        text = path.read_bytes()
        start = re.search(rb"\bDATA\s*;", text)
        if not start:
            raise ValueError(f"{path} has no DATA section")
        end = text.rindex(b";", 0, text.rindex(b"ENDSEC")) + 1
        self.header, self.footer = text[:start.end()], text[end:]
        self.ids: list[int] = []

        def mark(token: re.Match[bytes]) -> bytes:
            if token[1]:
                self.ids.append(int(token[1]))
                return b"#%d"
            if token[2]:
                return b";" + BREAK + b"\n/* here's the next record; its #id= is fresh */" * comments
            return token[0]

        self.template = TOKEN.sub(mark, text[start.end():end].replace(b"%", b"%%"))

    def copies(self, size: int) -> Iterator[bytes]:
        """Copies that come to `size` bytes, with BREAK after each record."""
        stride, base = max(self.ids) + 1, 0
        while size > 0:
            copy = self.template % tuple([base + number for number in self.ids])
            yield copy
            size -= len(copy) - copy.count(BREAK)
            base += stride


def write_load(seed: Seed, path: pathlib.Path, size: int, shuffled: bool = False) -> int:
    """Returns the number of copies."""
    count = 0
    records: list[bytes] = []
    with path.open("wb") as file:
        file.write(seed.header)
        for count, copy in enumerate(seed.copies(size), 1):
            if shuffled:
                records += copy.split(BREAK)
            else:
                file.write(copy.replace(BREAK, b""))
        random.Random(1).shuffle(records)
        file.write(b"".join(records) + seed.footer)
        file.flush()
        os.fsync(file.fileno())  # or the write-back would run during the measurements
    return count


def write_long_list(path: pathlib.Path, member: str, count: int) -> None:
    """One assembly with `count` of the members below. In those, {n} is the stem of fresh ids."""
    with path.open("w") as file:
        file.write(ASSEMBLY)
        file.writelines(member.format(n=number) for number in range(10, 10 + count))
        frames = ",".join(f"#{number}4" for number in range(10, 10 + count)) if member == USAGE else "#4"
        file.write(f"#19=SHAPE_REPRESENTATION('',({frames}),#2);\n")


def write_scattered(path: pathlib.Path, count: int, seed: int) -> None:
    """One assembly with `count` usages of one part. They have no names, and lie in random places."""
    dice = random.Random(seed)
    member = USAGE.replace("usage {n}", "").replace("{n}.,1.,2.", "{x:.6f},{y:.6f},0.")
    with path.open("w") as file:
        file.write(ASSEMBLY)
        file.writelines(member.format(n=number, x=dice.uniform(0, 1000), y=dice.uniform(0, 1000))
                        for number in range(10, 10 + count))
        file.write("#19=SHAPE_REPRESENTATION('',(#4),#2);\n")


def write_pyramids(path: pathlib.Path, count: int) -> None:
    """One part with `count` bodies. Their tips lie at one height, so all have one volume, but few are alike."""
    dice = random.Random(1)
    with path.open("w") as file:
        file.write(ASSEMBLY)
        file.writelines(PYRAMID.format(n=number, x=dice.uniform(0, 30), y=dice.uniform(0, 20))
                        for number in range(10, 10 + count))
        bodies = ",".join(f"#{number}00" for number in range(10, 10 + count))
        file.write(f"#19=SHAPE_REPRESENTATION('',({bodies}),#2);\n")


def write_folder(folder: pathlib.Path, count: int) -> None:
    """`count` files with one body each, and the same as the members of an archive, `folder`.zip."""
    folder.mkdir()
    with zipfile.ZipFile(folder.with_suffix(".zip"), "w", zipfile.ZIP_DEFLATED) as archive:
        for number in range(count):
            path = folder / f"part-{number}.stp"
            write_pyramids(path, 1)
            archive.write(path, path.name)


ASSEMBLY = """#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#2=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#1))REPRESENTATION_CONTEXT('',''));
#3=CARTESIAN_POINT('',(0.,0.,0.));#4=AXIS2_PLACEMENT_3D('',#3,$,$);#29=SHAPE_REPRESENTATION('',(#4),#2);
""" + "".join(f"""#{n}0=PRODUCT('{n}','part',$,());#{n}1=PRODUCT_DEFINITION_FORMATION('A',$,#{n}0);
#{n}2=PRODUCT_DEFINITION('',$,#{n}1,$);#{n}3=PRODUCT_DEFINITION_SHAPE('',$,#{n}2);
#{n}4=SHAPE_DEFINITION_REPRESENTATION(#{n}3,#{n}9);
""" for n in (1, 2))
USAGE = """#{n}1=NEXT_ASSEMBLY_USAGE_OCCURRENCE('{n}','usage {n}',$,#12,#22,$);
#{n}2=PRODUCT_DEFINITION_SHAPE('',$,#{n}1);#{n}3=CARTESIAN_POINT('',({n}.,1.,2.));
#{n}4=AXIS2_PLACEMENT_3D('',#{n}3,$,$);#{n}5=ITEM_DEFINED_TRANSFORMATION('',$,#4,#{n}4);
#{n}6=(REPRESENTATION_RELATIONSHIP('',$,#29,#19)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{n}5)
SHAPE_REPRESENTATION_RELATIONSHIP());#{n}7=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{n}6,#{n}2);
"""
PROPERTY = """#{n}1=PROPERTY_DEFINITION('a{n}','user defined attribute',#12);
#{n}2=DESCRIPTIVE_REPRESENTATION_ITEM('a{n}','v');#{n}3=REPRESENTATION('',(#{n}2),#2);
#{n}4=PROPERTY_DEFINITION_REPRESENTATION(#{n}1,#{n}3);
"""
PYRAMID = """#{n}00=FACETED_BREP('',#{n}01);#{n}01=CLOSED_SHELL('',(#{n}10,#{n}20,#{n}30,#{n}40));
#{n}02=CARTESIAN_POINT('',(0.,0.,0.));#{n}03=CARTESIAN_POINT('',(30.,0.,0.));
#{n}04=CARTESIAN_POINT('',(0.,20.,0.));#{n}05=CARTESIAN_POINT('',({x:.6f},{y:.6f},10.));
""" + "".join(f"""#{{n}}{face}0=FACE('',(#{{n}}{face}1));#{{n}}{face}1=FACE_OUTER_BOUND('',#{{n}}{face}2,.T.);
#{{n}}{face}2=POLY_LOOP('',(#{{n}}0{a},#{{n}}0{b},#{{n}}0{c}));
""" for face, (a, b, c) in enumerate([(2, 4, 3), (2, 3, 5), (3, 4, 5), (4, 2, 5)], 1))
