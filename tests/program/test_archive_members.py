"""Which member of a ZIP archive is read, also when the archive is damaged."""
import gzip
import itertools
import json
import struct
import zipfile

import pytest

from support import SANITIZED, archive, codes, convert, part, refusal, run


def step(name):
    return f"ISO-10303-21;HEADER;ENDSEC;DATA;{part(1, name)}ENDSEC;END-ISO-10303-21;".encode()


def title(output):
    return output["product_definitions"][0]["title"]


RIGHT, WRONG = step("right"), step("wrong")
LAYOUTS = [{"method": method, "streamed": streamed, "zip64": zip64}
           for method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
           for streamed in (False, True) for zip64 in (False, True)]


@pytest.mark.parametrize("members", [
    {"model.ifc": WRONG, "a.stp": RIGHT},
    {"a.stpZ": archive({"a.stp": WRONG}), "b.stp": RIGHT},
    {"model.ifc": WRONG, "a.stpZ": archive({"a.stp": RIGHT}), "notes.txt": b"x"},
    {"a.stp.gz": gzip.compress(RIGHT), "notes.txt": b"x"},
    {"model.ifc": RIGHT, "notes.txt": b"x"},
    {"empty.stp": b"", "a.stp": RIGHT},
    {"sub/ISO-10303.p21": WRONG, "a.stp": RIGHT},
    {"sub/ISO-10303.p21": WRONG, "ISO-10303.p21": RIGHT, "a.stp": WRONG},
    {"model/ISO-10303.p21": RIGHT, "model/a.stp": WRONG, "model/sub/ISO-10303.p21": WRONG},
], ids=" ".join)
def test_the_right_member_is_chosen_in_any_order(members):
    for order in itertools.permutations(members.items()):
        output = convert(data=archive(order))
        assert (title(output), codes(output)) == ("right", ["archive-members"])


def test_a_third_level_of_packing_is_refused():
    twice = archive({"a.stpZ": archive({"a.stp": RIGHT})})
    assert title(convert(data=twice)) == "right"
    assert "archive within an archive" in refusal(data=archive({"a.stp.zip": twice}))


@pytest.mark.skipif(SANITIZED, reason="it would take minutes")
def test_the_limit_on_inflation_holds_for_both_levels_together():
    """Neither level alone is past the limit."""
    block = gzip.compress(b"".join(b"/*%d*/" % (i * i) + b" " * 250 for i in range(4000)))
    assert 4000 * 250 < 200 * len(block)
    assert "past the limit" in refusal("--bom", data=archive({"a.stp.gz": gzip.compress(RIGHT[:33]) + block * 600}))


@pytest.mark.parametrize("layout", LAYOUTS, ids=str)
def test_a_cut_archive_gives_the_members_that_it_still_has(layout):
    whole = archive({"folder/": b"", "folder/notes.txt": b"PK\3\4 PK\7\10" * 9, "folder/a.stp": RIGHT}, **layout)
    list_start = whole.index(b"PK\1\2")
    for size in range(4, len(whole), 3):
        result = run(data=whole[:size])
        assert result.returncode == 1 if size >= list_start else result.returncode in (1, 2), size
        if size >= list_start:
            output = json.loads(result.stdout)
            assert (title(output), sorted(codes(output))) == ("right", ["archive-members", "truncated"])


@pytest.mark.parametrize("before", range(65536 - 20, 65536 + 2))
def test_a_trailer_is_found_across_the_end_of_a_block(before):
    whole = archive({"notes.txt": b"x" * before, "a.stp": RIGHT}, zipfile.ZIP_STORED, streamed=True)
    assert title(convert(data=whole[:-10], status=1)) == "right"


def test_a_member_is_checked_without_the_list_too():
    whole = archive({"a.stp": RIGHT}, zipfile.ZIP_STORED)
    assert "bad-compression" in codes(convert(data=whole.replace(b"right", b"rigid")[:-10], status=1))


@pytest.mark.parametrize("layout", LAYOUTS, ids=str)
def test_a_damaged_list_is_an_error_and_loses_no_member(layout):
    whole = archive({"a.stp": WRONG, "ISO-10303.p21": RIGHT}, **layout)
    second = whole.rindex(b"PK\1\2")
    output = convert(data=whole[:second] + b"XX" + whole[second + 2:], status=1)
    assert (title(output), sorted(codes(output))) == ("right", ["archive-members", "bad-compression"])


def test_no_damaged_byte_of_the_list_loses_a_member_silently():
    whole = archive({"a.stp": RIGHT, "b.stp": WRONG})
    for place, byte in itertools.product(range(whole.index(b"PK\1\2"), len(whole)), (0, 0x33, 0xFF)):
        result = run(data=whole[:place] + bytes([byte]) + whole[place + 1:])
        if result.returncode == 0:
            assert "holds 2 files; only a.stp" in result.stderr.decode(), (place, byte)


@pytest.mark.parametrize("entries", [0, 1])
def test_a_list_that_is_said_to_be_shorter_than_it_is(entries):
    whole = archive({"a.stp": RIGHT, "b.stp": WRONG})
    output = convert(data=whole[:-14] + struct.pack("<HHI", entries, entries, 51 * entries) + whole[-6:], status=1)
    assert (title(output), sorted(codes(output))) == ("right", ["archive-members", "bad-compression"])


def test_a_main_file_does_not_lose_to_a_folder_beside_its_own():
    assert title(convert(data=archive({"model/ISO-10303.p21": RIGHT, "docs/example.stp": WRONG}))) == "right"
