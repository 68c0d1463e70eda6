"""--follow within archives, and with -r, where a part must not count again as an input of its own."""
import json
import os

import pytest

from support import archive, codes, convert, part, refusal, run, usage, write


def model(name, *references):
    """A part or, with references, an assembly that uses each of those files once."""
    records = part(1, name)
    for index, path in enumerate(references):
        n = 10 * index + 10
        records += (part(n, "stub").replace(f"'{n}'", f"'{name}{n}'") +
                    usage(n + 3, 3, n + 2) + f"#{n + 4}=DOCUMENT_FILE('{path}','',$,$,'',$);"
                    f"#{n + 5}=APPLIED_DOCUMENT_REFERENCE(#{n + 4},'',(#{n + 2}));")
    return f"ISO-10303-21;HEADER;ENDSEC;DATA;{records}ENDSEC;END-ISO-10303-21;".encode()


def parts(folder, *arguments, status=0, **more):
    """The source, file and title of each row, and the messages."""
    result = run("-l", "--bom", "--follow", *arguments, cwd=folder, **more)
    assert result.returncode == status, result.stderr
    rows = map(json.loads, result.stdout.splitlines())
    return [(row["source"], row["file"], row["title"]) for row in rows], result.stderr.decode()


@pytest.fixture(params=["job", "job.zip"])
def job(request, tmp_path):
    """Makes a folder or an archive, and gives its rows with no name of it in them."""
    def rows_of(files, status=0):
        write(tmp_path, {"job.zip": archive(files), **{f"job/{name}": data for name, data in files.items()}})
        rows, messages = parts(tmp_path, "-r", request.param, status=status)
        return [tuple(word.removeprefix(request.param + "/") for word in row) for row in rows], messages
    return rows_of


def test_parts_count_only_under_their_assembly(job):
    files = {"a.stp": model("a"), "asm/top.stp": model("top", "..\\\\SUB\\\\Sub.STP"), "loose.stp": model("loose"),
             "sub/sub.stp": model("sub", "../a.stp", "ö.stpZ"), "sub/Ö.stpZ": archive({"x.stp": model("z")})}
    assert job(files) == ([
        ("asm/top.stp", "asm/top.stp", "top"), ("asm/top.stp", "sub/sub.stp", "sub"), ("asm/top.stp", "a.stp", "a"),
        ("asm/top.stp", "sub/Ö.stpZ", "z"), ("loose.stp", "loose.stp", "loose")], "")


def test_a_shared_part_counts_under_each_assembly(job):
    rows, _ = job({"a.stp": model("a"), "x.stp": model("x", "a.stp"), "y.stp": model("y", "a.stp")})
    assert [(source, title) for source, _, title in rows] == [("x.stp", "x"), ("x.stp", "a"), ("y.stp", "y"),
                                                              ("y.stp", "a")]


def test_files_in_a_circle_are_not_lost(job):
    rows, messages = job({"a.stp": model("a"), "x.stp": model("x", "y.stp"), "y.stp": model("y", "x.stp", "a.stp")}, 1)
    assert {source for source, _, _ in rows} == {"x.stp"} and {"x", "y", "a"} <= {title for _, _, title in rows}
    assert "the loop is not followed" in messages


def test_a_file_that_takes_no_place_is_still_an_input(job):
    file = b"#91=DOCUMENT_FILE('jig.stp','',$,$,'',$);#92=APPLIED_DOCUMENT_REFERENCE(#91,'',(#3));"
    rows, _ = job({"a.stp": model("a"), "jig.stp": model("jig"),
                   "top.stp": model("top", "a.stp").replace(b"DATA;", b"DATA;" + file)})
    assert [(source, title) for source, _, title in rows] == [("jig.stp", "jig"), ("top.stp", "top"), ("top.stp", "a")]


def test_the_file_of_a_document_is_still_an_input(job):
    category = "#90=PRODUCT_RELATED_PRODUCT_CATEGORY('document',$,(#1));"
    file = "#91=DOCUMENT_FILE('a.stp','',$,$,'',$);#92=APPLIED_DOCUMENT_REFERENCE(#91,'',(#3));"
    document = model("doc").replace(b"ENDSEC;END", f"{category}{file}ENDSEC;END".encode())
    assert job({"a.stp": model("a"), "doc.stp": document})[0] == [("a.stp", "a.stp", "a")]


@pytest.mark.parametrize("product, is_whole", [("1", True), ("other", True), ("lib10", False)])
def test_a_file_that_is_only_partly_used_gets_a_warning(product, is_whole, job):
    """The last is the id of a component in that file, not of its root."""
    top = model("top", "lib.stp").replace(b"'top10'", f"'{product}'".encode())
    rows, messages = job({"a.stp": model("a"), "lib.stp": model("lib", "a.stp"), "top.stp": top})
    assert ("lib" in [title for _, _, title in rows]) == is_whole
    assert messages == "" if is_whole else "lib.stp: warning: other files refer to only some" in messages


@pytest.mark.parametrize("path", ["out.stp", "../out.stp", "../../out.stp"])
def test_nothing_outside_is_read(path, job, tmp_path):
    write(tmp_path, {"out.stp": model("out")})
    rows, messages = job({"top.stp": model("top", path)}, 1)
    assert [title for _, _, title in rows] == ["top", "stub"] and ("outside" if ".." in path else "missing") in messages


@pytest.mark.parametrize("named", ["m.zip", "."])
def test_an_archive_of_one_model_is_not_left_either(named, tmp_path):
    write(tmp_path, {"m.zip": archive({"ISO-10303.p21": model("top", "out.stp")}), "out.stp": model("out")})
    rows, messages = parts(tmp_path, "-r", named, status=1)
    assert [title for source, _, title in rows if source.endswith("m.zip")] == ["top", "stub"]
    assert "missing from the archive" in messages


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_a_second_name_does_not_lose_a_circle(link, tmp_path):
    write(tmp_path, {"a.stp": model("a", "b.stp"), "b.stp": model("b", "a.stp"), "z.stp": model("z")})
    link(tmp_path / "b.stp", tmp_path / "c.stp")
    assert {title for _, _, title in parts(tmp_path, "-r", ".", status=1)[0]} >= {"a", "b", "z"}


def test_a_second_name_of_a_part_does_not_count_either(tmp_path):
    write(tmp_path, {"b.stp": model("b"), "top.stp": model("top", "b.stp")})
    (tmp_path / "a.stp").symlink_to("b.stp")
    (tmp_path / "c.stp").symlink_to("b.stp")
    assert [title for _, _, title in parts(tmp_path, "-r", ".")[0]] == ["top", "b"]


@pytest.mark.parametrize("top, options", [("top.stp", []), ("ISO-10303.p21", []), ("ISO-10303.p21", ["-r"])])
def test_an_archive_as_one_file_finds_its_own_members(top, options, tmp_path):
    write(tmp_path, {"j.zip": archive({top: model("top", "Sub\\\\A.stp"), "sub/a.stp": model("a", "C:/old/b.stp"),
                                       "sub/b.stp": model("b")})})
    rows, messages = parts(tmp_path, *options, "j.zip")
    assert rows == [("j.zip", "j.zip", "top"), ("j.zip", "j.zip/sub/a.stp", "a"), ("j.zip", "j.zip/sub/b.stp", "b")]
    assert "is read in its place" in messages and "the archive holds" not in messages


def test_a_model_of_several_files_has_no_part_beside_it(job):
    inner = archive({"a.stp": model("a"), "ISO-10303.p21": model("top", "a.stp")})
    assert [row[1:] for row in job({"a.stp": model("other"), "m.stpZ": inner})[0]] == [
        ("a.stp", "other"), ("m.stpZ", "top"), ("m.stpZ/a.stp", "a")]


def test_a_packed_assembly_has_its_parts_beside_it(job):
    rows, _ = job({"a.stp": model("a"), "m.stpZ": archive({"m.stp": model("top", "a.stp")})})
    assert rows == [("m.stpZ", "m.stpZ", "top"), ("m.stpZ", "a.stp", "a")]


def test_the_warning_counts_the_members_that_are_not_followed(tmp_path):
    write(tmp_path, {"j.zip": archive({"top.stp": model("top", "a.stp"), "a.stp": model("a"), "b.stp": model("b")})})
    output = convert("--bom", "--follow", tmp_path / "j.zip")
    assert codes(output) == ["archive-members"]
    assert output["diagnostics"][0]["message"].endswith(
        "1 that it leads to; naming this archive with -r also converts the 1 other STEP file")


def test_an_archive_as_one_file_also_finds_the_files_beside_it(tmp_path):
    write(tmp_path, {"j.zip": archive({"top.stp": model("top", "a.stp", "b.stp"), "a.stp": model("a")}),
                     "a.stp": model("wrong"), "b.stp": model("b"), "t.stpZ": archive({"b.stp": model("t", "b.stp")})})
    assert [row[1:] for row in parts(tmp_path, "j.zip")[0]] == [("j.zip", "top"), ("j.zip/a.stp", "a"), ("b.stp", "b")]
    for options in [], ["-r"]:
        assert [row[1:] for row in parts(tmp_path, *options, "t.stpZ")[0]] == [("t.stpZ", "t"), ("b.stp", "b")]


@pytest.mark.parametrize("top, source", [("top.stp", "<stdin>/top.stp"), ("ISO-10303.p21", None)])
def test_standard_input_can_be_followed_if_it_is_an_archive(top, source, tmp_path):
    data = archive({"a.stp": model("a"), top: model("top", "a.stp")})
    assert parts(tmp_path, "-r", data=data) == ([(source, source, "top"), (source, "<stdin>/a.stp", "a")], "")
    assert "--follow needs a file name" in refusal("--follow", data=data)
    assert "needs a file name or an archive" in refusal("-r", "--follow", data=model("a"))


@pytest.mark.parametrize("options", ["-l", "-gl", "--pmi", "--tree", "--html"])
def test_each_output_shows_the_assembly_as_if_it_were_named(options, tmp_path):
    write(tmp_path, {"job/a.stp": model("a"), "job/top.stp": model("top", "a.stp")})
    expected = run(options, "--follow", "job/top.stp", cwd=tmp_path).stdout
    assert b"a.stp" in expected and run(options, "--follow", "-r", "job", cwd=tmp_path).stdout == expected
