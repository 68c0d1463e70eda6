#!/usr/bin/env python3
"""Turn letters.txt into C: letters.py OUTPUT"""
import pathlib
import re
import sys
from collections.abc import Iterator

FIRST_TRAIL = 0x40
Letter = tuple[str, int, bool]  # its kind, its surprise, and whether it is a capital


class Page:
    def __init__(self, name: str, codec: str, surprise: int) -> None:
        self.name, self.codec, self.surprise = name, codec, surprise
        self.rows: dict[bytes, tuple[str, int]] = {}

    def decode(self, code: bytes) -> str:
        """The one character that it stands for, or nothing."""
        try:
            text = code.decode(self.codec)
        except UnicodeDecodeError:
            return ""
        return text if len(text) == 1 else ""

    def codes(self, word: str) -> Iterator[bytes]:
        if not re.fullmatch(r"[0-9A-F]+-[0-9A-F]+", word):
            yield from (character.encode(self.codec) for character in word)
            return
        first, last = map(bytes.fromhex, word.split("-"))
        for number in range(int.from_bytes(first, "big"), int.from_bytes(last, "big") + 1):
            code = number.to_bytes(len(first), "big")
            if len(code) == 1 or code[1] >= 0xA1 or self.codec != "gbk":  # the common part of GBK is narrower
                yield code

    def letter(self, code: bytes) -> Letter:
        character = self.decode(code)
        if not character or "\ue000" <= character <= "\uf8ff" or character < "\xa0":
            return "NONE", 0, False
        capital = len(code) == 1 and character.isupper()
        small = character.lower().encode(self.codec) if capital else code
        return *self.rows.get(small, ("SIGN" if len(code) == 1 else "WIDE", self.surprise)), capital

    def source(self) -> str:
        letters: dict[Letter, int] = {("NONE", 0, False): 0}

        def places(codes: list[bytes]) -> str:
            return ",".join(str(letters.setdefault(self.letter(code), len(letters))) for code in codes)

        highs = range(0x80, 0x100)
        singles = places([bytes([byte]) for byte in highs])
        pairs = "NULL"
        if any(len(code) == 2 for code in self.rows):
            rows = (places([bytes([lead, trail]) for trail in range(FIRST_TRAIL, 0x100)]) for lead in highs)
            pairs = "(const uint8_t[]){\n" + ",\n".join(rows) + "}"
        kinds = ", ".join(f"{{LETTER_{kind}, {bits}, {int(capital)}}}" for kind, bits, capital in letters)
        return f'{{"{self.name}", (const Letter[]){{{kinds}}},\n{{{singles}}},\n{pairs}}},\n'


def read_pages(path: pathlib.Path) -> list[Page]:
    pages: list[Page] = []
    for line in re.sub(r"\n +", " ", path.read_text("utf-8")).splitlines():
        words = [] if line.startswith("#") else line.split()
        if words[:1] == ["page"]:
            pages.append(Page(words[1], words[2], int(words[3])))
        for word in words[2:] if words[:1] != ["page"] else []:
            for code in pages[-1].codes(word):
                pages[-1].rows.setdefault(code, (words[0], int(words[1])))
    return pages


def main(output: pathlib.Path) -> None:
    pages = read_pages(pathlib.Path(__file__).with_suffix(".txt"))
    output.write_text('#include "scan/letters.h"\nconst Alphabet alphabets[ALPHABETS] = {\n' +
                      "".join(page.source() for page in pages) + "};\n")


if __name__ == "__main__":
    main(pathlib.Path(sys.argv[1]))
