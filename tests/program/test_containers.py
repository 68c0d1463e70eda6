"""Compression and wide encodings give the result of the plain file."""
import gzip
import struct
import subprocess
import zipfile
import zlib

import pytest

from support import SAMPLES, SANITIZED, archive, codes, convert, part, refusal, run, shell, usage

TEXT = (SAMPLES / "part.stp").read_text().replace("wall bracket", "Träger 🔩")
PLAIN = TEXT.encode()

FORMS = {
    "bom": b"\xef\xbb\xbf" + PLAIN,
    **{name: ("\ufeff" + TEXT).encode(name) for name in ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]},
    "utf-16 without a mark": TEXT.encode("utf-16-le"),
    "gzip": gzip.compress(PLAIN),
    "gzip in members, padded": gzip.compress(PLAIN[:999]) + gzip.compress(PLAIN[999:]) + bytes(512),
    "gzip of utf-16": gzip.compress(TEXT.encode("utf-16")),
    "zip": archive({"folder/": "", "folder/a.STEP": PLAIN, "__MACOSX/._a.STEP": "x"}),
    "zip from Windows": archive({"__MACOSX\\._a.stp": "x", "a.stp": PLAIN}),
    "zip, stored, of any name": archive({"data": PLAIN}, zipfile.ZIP_STORED),
}


@pytest.mark.parametrize("form", FORMS)
def test_same_as_plain(form, tmp_path):
    (tmp_path / "input").write_bytes(FORMS[form])
    expected = convert(data=PLAIN)
    assert expected["product_definitions"][0]["product"]["description"] == "Träger 🔩, 100 mm"
    assert convert(data=FORMS[form]) == expected
    assert {**convert(tmp_path / "input"), "source": None} == expected
    assert run("--entities", data=FORMS[form]).stdout == run("--entities", data=PLAIN).stdout


def hand_packed(method, data, plain):
    """An archive whose one member is `data`, as it stands."""
    fields = struct.pack("<HHHIIIIHH", 20, 0, method, 0, zlib.crc32(plain), len(data), len(plain), 5, 0)
    member = b"PK\3\4" + fields + b"a.stp" + data
    entry = b"PK\1\2\0\0" + fields + bytes(14) + b"a.stp"
    return member + entry + b"PK\5\6" + struct.pack("<IHHIIH", 0, 1, 1, len(entry), len(member), 0)


def stored(size):
    text = b" " * (size - len(PLAIN)) + PLAIN
    return hand_packed(zipfile.ZIP_STORED, text, text)


def deflated(size):
    """The text has that size."""
    return archive({"a.stp": b" " * (size - len(PLAIN)) + PLAIN})


def deflated_to(size):
    """The compressed data has that size: blanks in blocks that are not compressed, and then the sample."""
    packer = zlib.compressobj(wbits=-15)
    last = packer.compress(PLAIN) + packer.flush()
    count = size // 60_000 + 1
    blanks = size - len(last) - 5 * count
    sizes = [(blanks + i) // count for i in range(count)]
    data = b"".join(struct.pack("<BHH", 0, n, n ^ 0xFFFF) + b" " * n for n in sizes) + last
    assert len(data) == size
    return hand_packed(zipfile.ZIP_DEFLATED, data, b" " * blanks + PLAIN)


@pytest.mark.parametrize("kib", [32, 64, 128, 192, 256, 320, 384, 512, 1024, 1280])
@pytest.mark.parametrize("pack", [stored, deflated, deflated_to])
def test_zip_of_every_size_round_a_buffer(pack, kib, tmp_path):
    """What ends at the boundary is the member's data, the member with its header, or the whole archive.
    `make test-posix` runs this with the other inflater."""
    expected = run("-l", data=PLAIN).stdout
    assert b'"complete":true' in expected
    for size in [kib * 1024 - before + step for before in (0, 35, 108) for step in (-1, 0, 1)]:
        (tmp_path / "a.zip").write_bytes(pack(size))
        assert run("-l", data=pack(size)).stdout == expected, size
        assert run("-l", "a.zip", cwd=tmp_path).stdout.replace(b'"a.zip"', b"null") == expected, size


def test_a_plain_member_comes_before_a_packed_one():
    output = convert(data=archive({"a.stp.zip": archive({"a.stp": PLAIN}), "b.stp": PLAIN}))
    assert output["product_definitions"][0]["title"] == "bracket"


def referring_to(name):
    return (part(10, "top") + part(20, "bracket") + usage(30, 12, 22) +
            f"#40=DOCUMENT_FILE('{name}','',$,$,'',$);#41=APPLIED_DOCUMENT_REFERENCE(#40,'',(#22));")


@pytest.mark.parametrize("name, form", [("x.stp.Z", "zip"), ("x.stp.zip", "zip"), ("x.STEP.ZIP", "zip"),
                                        ("x.p21.gz", "gzip"), ("x.step.z", "gzip"), ("x.stpZ", "zip")])
def test_a_packed_file_is_followed(name, form, tmp_path):
    (tmp_path / "top.stp").write_text(referring_to(name))
    (tmp_path / name).write_bytes(FORMS[form])
    assert [row["mass_kg"] for row in convert("--bom", "--follow", tmp_path / "top.stp")["bom"]] == [0.135, 0.135]
    assert "external-reference" in codes(convert("--bom", tmp_path / "top.stp"))


@pytest.mark.parametrize("name, data, why", [
    ("x.stp.Z", b"\x1f\x9d\x90I", "zcat"), ("x.stp.xz", b"\xfd7zXZ\0", "xzcat"), ("x.stpx", b"<?xml ?>", "XML")])
def test_a_form_that_cannot_be_read_is_not_passed_over(name, data, why, tmp_path):
    (tmp_path / "top.stp").write_text(referring_to(name))
    (tmp_path / name).write_bytes(data)
    output = convert("--bom", "--follow", tmp_path / "top.stp", status=1)
    assert [why in each["message"] for each in output["diagnostics"] if each["code"] == "file-not-followed"] == [True]


def test_root_member_comes_first():
    output = convert(data=archive({"other.stp": PLAIN.replace(b"'bracket'", b"'other'"), "ISO-10303.p21": PLAIN}))
    assert output["product_definitions"][0]["title"] == "bracket"
    assert codes(output) == ["archive-members"]


def test_zip64(tmp_path):
    (tmp_path / "a.stp").write_bytes(PLAIN)
    subprocess.run(["zip", "-q", "-fz", "a.zip", "a.stp"], cwd=tmp_path, check=True)
    assert convert(data=(tmp_path / "a.zip").read_bytes()) == convert(data=PLAIN)


@pytest.mark.skipif(SANITIZED, reason="it would take minutes")
def test_member_over_4_gib(tmp_path):
    """One piece of deflated text is repeated, as compressing it all would take long."""
    filler = b"".join(b"/* %d */" % (i * i) + b" " * 1000 for i in range(8000)) + b"#3=BETWEEN();"
    packer, crc, size, data = zlib.compressobj(wbits=-15), 0, 0, b""
    for text, times in [(b"#1=FIRST();", 1), (filler, 2**32 // len(filler) + 1), (b"#2=LAST();", 1)]:
        data += (packer.compress(text) + packer.flush(zlib.Z_FULL_FLUSH)) * times
        for _ in range(times):
            crc, size = zlib.crc32(text, crc), size + len(text)
    data += packer.flush()
    fields = struct.pack("<HHHIIIIHH", 45, 0, 8, 0, crc, len(data), 2**32 - 1, 5, 12)
    name_and_size = b"a.stp" + struct.pack("<HHQ", 1, 8, size)
    member = b"PK\3\4" + fields + name_and_size + data
    entry = b"PK\1\2\0\0" + fields + bytes(14) + name_and_size
    end = b"PK\5\6" + struct.pack("<IHHIIH", 0, 1, 1, len(entry), len(member), 0)
    (tmp_path / "a.zip").write_bytes(member + entry + end)
    assert shell("set -o pipefail; stp2json -q --entities a.zip | jq -r .type | uniq; echo $?",
                 tmp_path) == "first\nbetween\nlast\n0\n"


def test_empty_archive():
    assert "ZIP archive is empty" in refusal(data=archive({}))


def test_archive_without_step():
    assert "no STEP file" in refusal(data=archive({"a.txt": "a", "b.txt": "b"}))


def test_archive_cut_short_keeps_what_is_there():
    output = convert(data=FORMS["zip, stored, of any name"][:2000], status=1)
    assert output["product_definitions"][0]["title"] == "bracket"
    output = convert(data=archive({"a.stp": PLAIN})[:-10], status=1)
    assert codes(output) == ["truncated"] and output["product_definitions"][0]["summary"]["mass_kg"] == 0.135


@pytest.mark.parametrize("packed", [FORMS["zip, stored, of any name"], gzip.compress(PLAIN, 0)], ids=["zip", "gzip"])
def test_failed_checksum(packed):
    assert codes(convert(data=packed.replace(b"135.", b"999."), status=1)) == ["bad-compression"]


def test_archive_cut_anywhere_is_no_success():
    packed = archive({"a.stp": "#1=LINE();"})
    assert [size for size in range(len(packed) + 1) if run(data=packed[:size]).returncode == 0] == [len(packed)]


def test_invalid_utf16_costs_one_character():
    output = convert(data=TEXT.replace("🔩", "\ud83d").encode("utf-16", "surrogatepass"))
    assert output["product_definitions"][0]["product"]["description"] == "Träger \ufffd, 100 mm"
    assert codes(output) == ["encoding"]


@pytest.mark.parametrize("invalid", [b"\xf4\x90\x80\x80", b"\xed\xa0\x80", b"\xf8\x88\x80\x80\x80"])
@pytest.mark.parametrize("options", [["-e", "UTF-8"], ["-e", "UTF-8", "--entities"], ["-e", "UTF-8", "--csv"]])
def test_output_is_utf8_whatever_iconv_lets_through(invalid, options):
    assert "a\ufffd" in run(*options, data=PLAIN.replace(b"'bracket'", b"'a" + invalid + b"'")).stdout.decode()


@pytest.mark.parametrize("text", ["<html><body>The file:</body></html>\n", "Data;\nas promised\n", "Header;\n"])
def test_leading_text_that_looks_like_something_else(text):
    output = convert(data=text + TEXT)
    assert codes(output) == ["extra-text"]
    assert output["product_definitions"] == convert(data=PLAIN)["product_definitions"]


def test_leading_text_past_the_limit():
    assert "limit of 16 MiB" in refusal(data="some text\n" * 1_800_000 + TEXT)
