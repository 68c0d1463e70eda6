"""Make large inputs by repeating a file's DATA section under fresh ids."""
import os
import pathlib
import random
import re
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
