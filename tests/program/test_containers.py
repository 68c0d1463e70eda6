"""Compression and wide encodings give the result of the plain file."""
import gzip
import io
import zipfile

import pytest

from support import SAMPLES, codes, convert, refusal, run

TEXT = (SAMPLES / "part.stp").read_text().replace("wall bracket", "Träger 🔩")
PLAIN = TEXT.encode()


def archive(members, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as file:
        for name, data in members.items():
            file.writestr(name, data)
    return packed.getvalue()


FORMS = {
    "bom": b"\xef\xbb\xbf" + PLAIN,
    **{name: ("\ufeff" + TEXT).encode(name) for name in ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]},
    "utf-16 without a mark": TEXT.encode("utf-16-le"),
    "gzip": gzip.compress(PLAIN),
    "gzip in members, padded": gzip.compress(PLAIN[:999]) + gzip.compress(PLAIN[999:]) + bytes(512),
    "gzip of utf-16": gzip.compress(TEXT.encode("utf-16")),
    "zip": archive({"folder/": "", "folder/a.STEP": PLAIN, "__MACOSX/._a.STEP": "x"}),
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


def test_root_member_comes_first():
    output = convert(data=archive({"other.stp": PLAIN.replace(b"'bracket'", b"'other'"), "ISO-10303.p21": PLAIN}))
    assert output["product_definitions"][0]["title"] == "bracket"
    assert codes(output) == ["archive-members"]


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
