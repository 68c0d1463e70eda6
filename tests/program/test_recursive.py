"""-r: which files a folder or an archive stands for, and what a bad one costs."""
import gzip
import io
import json
import os
import re
import struct
import warnings
import zipfile

import pytest

from support import SAMPLES, SANITIZED, archive, codes, convert, needs_plain_memory, part, refusal, run, shell, write


def step(name, records=""):
    return f"ISO-10303-21;HEADER;ENDSEC;DATA;{part(1, name)}{records}ENDSEC;END-ISO-10303-21;".encode()


def found(folder, *arguments, status=0, **more):
    """The source and title of each definition, and the messages."""
    result = run("-rl", *arguments, cwd=folder, **more)
    assert result.returncode == status, result.stderr
    rows = map(json.loads, result.stdout.splitlines())
    return [(row["source"], row["title"]) for row in rows], result.stderr.decode()


def listed(members):
    """An archive that may have a name twice."""
    packed = io.BytesIO()
    with warnings.catch_warnings(), zipfile.ZipFile(packed, "w") as file:
        warnings.simplefilter("ignore")
        for name, data in members:
            file.writestr(name, data)
    return packed.getvalue()


A, B, C = step("a"), step("b"), step("c")
NAMES = ["a/b.stp", "a.b/c.stp", "a-1.stp", "a.stp", "a0.STEP", "B.p21", "ä.Stp", ".hidden/x.stp", "x.stp/y.stp"]
OTHERS = ["._a.stp", "__MACOSX/a/._b.stp", "a.stp.bak", "notes.txt", "house.ifc", "mill.spf", "stp"]


@pytest.mark.parametrize("name", ["job", "job/", "job.zip"])
def test_step_files_come_in_byte_order_of_their_paths(name, tmp_path):
    files = {each: A for each in NAMES + OTHERS}
    write(tmp_path / "job", files)
    write(tmp_path, {"job.zip": archive(files)})
    assert found(tmp_path, name) == ([(f"{name.strip('/')}/{each}", "a") for each in sorted(NAMES, key=str.encode)], "")


def test_packed_files_keep_their_names_and_archives_stand_for_their_members(tmp_path):
    files = {"a.stp.gz": gzip.compress(A), "b.stpZ": archive({"x.stp": B}), "c.STP.ZIP": archive({"data": C}),
             "d.step.Z": gzip.compress(A), "e.zip": archive({"a.stp": A}),
             "f.stp.zip": archive({"b.stp": B, "a.stp": A}),
             "g.zip": archive({"in.zip": archive({"c.stpZ": archive({"c.stp": C})})}),
             "photos.zip": archive({"a.jpg": "x"}), "void.zip": archive({})}
    write(tmp_path / "job", files)
    write(tmp_path, {"job.zip": archive(files)})
    expected = [("a.stp.gz", "a"), ("b.stpZ", "b"), ("c.STP.ZIP", "c"), ("d.step.Z", "a"), ("e.zip/a.stp", "a"),
                ("f.stp.zip/a.stp", "a"), ("f.stp.zip/b.stp", "b"), ("g.zip/in.zip/c.stpZ", "c")]
    for name in "job", "job.zip":
        assert found(tmp_path, name) == ([(f"{name}/{source}", title) for source, title in expected], "")


def test_named_files_are_converted_whatever_their_names(tmp_path):
    write(tmp_path, {"z.txt": A, "job/b.stp": B, "data": archive({"c.stp": C}), "one.zip": archive({"x": A})})
    assert found(tmp_path, "z.txt", "job", "-", "data", "one.zip", data=B) == (
        [("z.txt", "a"), ("job/b.stp", "b"), (None, "b"), ("data/c.stp", "c"), ("one.zip", "a")], "")


@pytest.mark.parametrize("size", range(6))
def test_a_look_at_a_pipe_loses_nothing(size):
    plain, recursive = run(data=b"#1=A();"[:size]), run("-r", data=b"#1=A();"[:size])
    assert plain.stderr and (plain.stdout, plain.stderr) == (recursive.stdout, recursive.stderr)


@pytest.mark.parametrize("streamed", [False, True])
@pytest.mark.parametrize("zip64", [False, True])
def test_an_archive_on_standard_input(streamed, zip64, tmp_path):
    members = {"big.bin": os.urandom(400_000), "sub/b.stp": B, "a.stp": A}
    assert found(tmp_path, data=archive(members, streamed=streamed, zip64=zip64)) == (
        [("<stdin>/a.stp", "a"), ("<stdin>/sub/b.stp", "b")], "")


def test_an_archive_with_a_main_file_is_one_model(tmp_path):
    write(tmp_path, {"job/m.zip": archive({"a.stp": A, "ISO-10303.p21": B}),
                     "job/n.zip": archive({"a.stp": A, "sub/ISO-10303.p21": B})})
    rows, messages = found(tmp_path, "job")
    assert rows == [("job/m.zip", "b"), ("job/n.zip/a.stp", "a"), ("job/n.zip/sub/ISO-10303.p21", "b")]
    assert "--follow reads only the STEP files that it refers to (1 left)" in messages


def test_without_the_option_the_messages_name_it(tmp_path):
    assert "this is a folder; -r " in refusal(tmp_path)
    output = convert(data=archive({"a.stp": A, "b.stp": B, "c.stpZ": C, "notes.txt": "x"}))
    assert codes(output) == ["archive-members"]
    assert output["diagnostics"][0]["message"].endswith("-r also converts the 2 other STEP files")
    assert "-r" not in convert(data=archive({"a.stp": A, "notes.txt": "x"}))["diagnostics"][0]["message"]
    assert "-r looks in the archives" in refusal(data=archive({"a.zip": archive({"a.stp": A}), "notes.txt": "x"}))


def test_odd_member_names_are_tidied_and_nothing_is_unpacked(tmp_path):
    members = [("../up.stp", A), ("/etc/abs.stp", A), ("win\\.\\w.stp", A), ("twice.stp", B), ("twice.stp", A),
               ("é" * 400 + "/long.stp", C), ("TrXger.stp", A)]
    write(tmp_path, {"in/j.zip": listed(members).replace(b"TrXger", b"Tr\x84ger")})
    assert found(tmp_path / "in", "j.zip") == ([
        ("j.zip/...." + "é" * 249 + "/long.stp", "c"), ("j.zip/Träger.stp", "a"), ("j.zip/etc/abs.stp", "a"),
        ("j.zip/twice.stp", "b"), ("j.zip/twice.stp", "a"), ("j.zip/up.stp", "a"), ("j.zip/win/w.stp", "a")], "")
    assert [path.name for path in tmp_path.rglob("*")] == ["in", "j.zip"]


def test_member_names_are_read_in_the_code_page_that_is_named(tmp_path):
    """The second byte of this character is a backslash."""
    data = archive({"XX.stp": A}).replace(b"XX.stp", "表.stp".encode("shift_jis"))
    assert found(tmp_path, "-e", "SHIFT_JIS", data=data)[0] == [("<stdin>/表.stp", "a")]


def test_only_files_and_links_to_files_are_read(tmp_path):
    write(tmp_path, {"job/a.stp": A, "elsewhere/b.stp": B})
    os.mkfifo(tmp_path / "job/pipe.stp")
    for name, target in {"b.stp": "../elsewhere/b.stp", "dir": "../elsewhere", "dir.stp": "../elsewhere", "self": ".",
                         "null.stp": "/dev/null", "gone.txt": "nowhere"}.items():
        (tmp_path / "job" / name).symlink_to(target)
    assert found(tmp_path, "job") == ([("job/a.stp", "a"), ("job/b.stp", "b")], "")
    assert found(tmp_path, "job/dir") == ([("job/dir/b.stp", "b")], "")


def with_field(data, member, local, central, value):
    """Sets a 16-bit field in both descriptions of the member with that index."""
    data = bytearray(data)
    for magic, offset in (b"PK\3\4", local), (b"PK\1\2", central):
        struct.pack_into("<H", data, [match.start() for match in re.finditer(magic, data)][member] + offset, value)
    return bytes(data)


THREE = archive({"a.stp": A, "b.stp": B, "c.stp": C}, zipfile.ZIP_STORED)


@pytest.mark.parametrize("data, titles, message", [
    (with_field(THREE, 1, 6, 8, 1), "ac", "j.zip/b.stp: error: b.stp in this ZIP archive is encrypted"),
    (with_field(THREE, 1, 8, 10, 12), "ac", "j.zip/b.stp: error: b.stp in this ZIP archive is neither"),
    (THREE.replace(b"'b'", b"'x'"), "axc", "j.zip/b.stp: error: the ZIP member is damaged"),
    (THREE[:-10], "abc", "j.zip: error: the ZIP archive is cut short"),
    (THREE[:THREE.index(b"c.stp") + 20], "ab", "j.zip/c.stp:1: error: "),
    (THREE.replace(b"b.stp", b"b.STP", 1), "abc", "j.zip: error: the ZIP archive's list of members is damaged"),
    (archive({"a.stp": A, "b.stp": b"", "c.stp": C}), "ac", "j.zip/b.stp: error: "),
    (archive({"a.stp": A, "b.zip": THREE[:20], "c.stp": C}), "ac", "j.zip/b.zip: error: this ZIP archive is cut short"),
], ids="encrypted method checksum no-list cut header empty inner".split())
def test_a_bad_member_costs_only_itself(data, titles, message, tmp_path):
    write(tmp_path, {"j.zip": data})
    rows, messages = found(tmp_path, "j.zip", status=1)
    assert "".join(title for _, title in rows) == titles and message in messages


def test_a_bad_file_costs_only_itself_and_the_output_file_is_written(tmp_path):
    write(tmp_path / "job", {"a.stp": A, "b.stp": b"%PDF-1.4", "c.zip": b"", "d.stp.xz": b"\xfd7zXZ\0", "z.stp": C})
    (tmp_path / "job/gone.stp").symlink_to("nowhere")
    result = run("-r", "--csv", "job", "-o", "out.csv", cwd=tmp_path)
    assert result.returncode == 1
    assert re.findall(r"job/(\S+): error", result.stderr.decode()) == ["b.stp", "c.zip", "d.stp.xz", "gone.stp"]
    assert re.findall(r"job/(\w+)", (tmp_path / "out.csv").read_text()) == ["a", "z"]


def test_a_folder_that_cannot_be_listed_costs_only_itself(tmp_path):
    """Its path is too long, which stops the superuser too."""
    write(tmp_path, {"job/a.stp": A, "job/z.stp": C})
    shell(f"cd job; for i in $(seq 17); do mkdir {'d' * 250}; cd {'d' * 250}; done", tmp_path)
    rows, messages = found(tmp_path, "job", status=1)
    assert [title for _, title in rows] == ["a", "c"] and "cannot list this folder: " in messages


@pytest.mark.parametrize("files, name, message", [
    ({"job/sub/notes.txt": b"x", "job/p.zip": archive({"a": "x"})}, "job", "job: error: this folder holds no STEP"),
    ({"j.zip": archive({"p.zip": archive({"a": "x"})})}, "j.zip", "j.zip: error: this ZIP archive holds no STEP file"),
    ({"j.zip": archive({})}, "j.zip", "is empty"),
    ({"job/a.stp": b"%PDF-1.4"}, "job", "job/a.stp: error"),
    ({}, "job", "job: error: cannot open"),
])
def test_no_result_at_all_is_a_refusal(files, name, message, tmp_path):
    write(tmp_path, files)
    assert message in refusal("-r", name, cwd=tmp_path)


def test_archives_lie_only_so_deep(tmp_path):
    data = archive({"a.stp": A})
    for _ in range(8):
        data = archive({"a.stp": A, "in.zip": data})
    rows, messages = found(tmp_path, data=data, status=1)
    assert len(rows) == 8 and "too deep" in messages


@pytest.mark.skipif(SANITIZED, reason="it would take minutes")
@pytest.mark.parametrize("padding", [b" " * 4_000_000, b"".join(b"/*%d*/" % i + b" " * 250 for i in range(16_000))],
                         ids=["blanks", "under the ratio"])
def test_overlapping_members_share_the_limit_on_inflation(padding, tmp_path):
    """Each alone is far below the limit."""
    one = archive({"a.stp": A.replace(b"DATA;", b"DATA;" + padding)})
    start, end = one.index(b"PK\1\2"), one.index(b"PK\5\6")
    entries = one[start:end] * 200
    data = one[:start] + entries + b"PK\5\6" + struct.pack("<IHHIIH", 0, 200, 200, len(entries), start, 0)
    assert found(tmp_path, data=one)[0] == [("<stdin>/a.stp", "a")]
    assert refusal("-r", data=data).count("past the limit") == 200


@pytest.mark.parametrize("name", ["job/z.stp", "job/j.zip", "link"])
@pytest.mark.parametrize("options", [[], ["--follow"]])
def test_a_file_that_is_found_is_not_overwritten(name, options, tmp_path):
    files = {"job/a.stp": A, "job/j.zip": THREE, "job/z.stp": C}
    write(tmp_path, files)
    (tmp_path / "link").symlink_to("job/z.stp")
    assert "is an input, and would be overwritten" in refusal("-r", *options, "job", "-o", name, cwd=tmp_path)
    assert {name: (tmp_path / name).read_bytes() for name in files} == files


def test_the_output_may_go_into_the_folder(tmp_path):
    write(tmp_path, {"a.stp": A})
    for _ in range(2):
        assert run("-r", "--csv", ".", "-o", "out.csv", cwd=tmp_path).returncode == 0
        assert len((tmp_path / "out.csv").read_text().splitlines()) == 2


@pytest.mark.parametrize("options", ["-c", "-gl", "--csv", "--bom", "--tree", "--pmi", "--pmi --csv", "--entities",
                                     "--diff job/part.stp", "--html", "--strict", "--follow --csv"])
def test_every_output_is_that_of_the_files_named_one_by_one(options, tmp_path):
    files = {name: (SAMPLES / name).read_bytes() for name in ["part.stp", "plate.stp", "plcs.stp"]}
    write(tmp_path / "job", files)
    write(tmp_path, {"job.zip": archive(files)})
    expected = run(*options.split(), *(f"job/{name}" for name in files), cwd=tmp_path).stdout
    assert b"plate.stp" in expected
    assert run("-r", *options.split(), "job", cwd=tmp_path).stdout == expected
    zipped = run("-r", *options.split(), "job.zip", cwd=tmp_path).stdout
    assert zipped.replace(b"job.zip/", b"" if options == "--html" else b"job/") == expected


def test_records_of_a_single_found_file_have_their_source(tmp_path):
    write(tmp_path, {"job/a.stp": A})
    assert b'"source":"job/a.stp"' in run("-r", "--entities", "job", cwd=tmp_path).stdout
    assert b'"source"' not in run("-r", "--entities", "job/a.stp", cwd=tmp_path).stdout


def test_the_old_revision_is_one_file(tmp_path):
    assert "has to be one file" in refusal("-r", "--diff", tmp_path, tmp_path)


def test_many_files_and_archives_keep_their_order_with_few_descriptors(tmp_path):
    """More than wait at one time."""
    files = {f"{i:02}.zip": archive({f"{k:03}.stp": step(f"{i}-{k}") for k in range(100)}) for i in range(50)}
    write(tmp_path / "job", {**files, "z.zip": archive({f"{k:04}.stp": step(f"z-{k}") for k in range(5000)})})
    titles = [f"{i}-{k}" for i in range(50) for k in range(100)] + [f"z-{k}" for k in range(5000)]
    for threads in 1, 4:
        assert shell(f"ulimit -n 32; stp2json -rl -j{threads} job | jq -r .title", tmp_path).split() == titles


@needs_plain_memory
def test_lack_of_memory_names_the_found_file_and_the_inputs_after_it(tmp_path):
    large = "".join(part(3 * number + 1) for number in range(800_000)).encode()
    write(tmp_path, {"first/a.stp": A, "job/large.stp": large, "next/a.stp": A})
    result = run("-r", "first", "job", "next", cwd=tmp_path, memory_kb=60_000)
    assert result.stderr.decode().splitlines() == ["stp2json: error: job/large.stp: out of memory",
                                                   "stp2json: error: next: not converted, as memory ran out before it"]
