"""Rows that have to wait for a later value come out as if they had not."""
import json
import os
import subprocess

import pytest

from support import HANG, PROGRAM, SAMPLES, SANITIZED, part, refusal, run, usage

PARTS = "".join(part(3 * number + 1) for number in range(30_000))  # whose lines take over 8 MiB
LATE_FAULT = "#900001=PROPERTY_DEFINITION('unattached',#1,$);"


@pytest.mark.parametrize("folder", ["", "missing"])
@pytest.mark.parametrize("fault", ["", LATE_FAULT])
def test_many_lines_are_the_documents_and_know_of_a_late_fault(fault, folder, tmp_path):
    (tmp_path / "in.stp").write_text(PARTS + fault)
    lines = run("-l", "in.stp", cwd=tmp_path, env={**os.environ, "TMPDIR": str(tmp_path / folder)})
    assert lines.returncode == bool(fault) and len(lines.stdout) > 10 << 20
    frame = {"format": "stp2json/1", "source": "in.stp", "complete": not fault}
    documents = json.loads(run("in.stp", cwd=tmp_path).stdout)["product_definitions"]
    assert [json.loads(line) for line in lines.stdout.splitlines()] == [document | frame for document in documents]


def write_assembly(folder):
    """Two of the sample plate, which is in a file of its own."""
    (folder / "plate.stp").write_bytes((SAMPLES / "plate.stp").read_bytes())
    (folder / "top.stp").write_text(
        part(10, "top") + part(20, "stub") + usage(30, 12, 22) + usage(31, 12, 22) +
        "#40=DOCUMENT_FILE('plate.stp','',$,$,'',$);#41=APPLIED_DOCUMENT_REFERENCE(#40,'',(#22));")


def test_the_totals_of_a_file_come_from_the_files_after_it(tmp_path):
    write_assembly(tmp_path)
    top, stub, plate = map(json.loads, run("-gl", "--follow", "top.stp", cwd=tmp_path).stdout.splitlines())
    assert plate == json.loads(run("-gl", "plate.stp", cwd=tmp_path).stdout)
    assert stub["geometry"]["mass_kg"] == plate["geometry"]["mass_kg"]
    assert top["geometry"]["mass_kg"] == pytest.approx(2 * plate["geometry"]["mass_kg"])


@pytest.mark.parametrize("options", [["-g"], ["-gc"], ["--html"]])
def test_a_gap_that_is_filled_leaves_no_trace(options):
    assert run(*options, "--follow", SAMPLES / "assembly.stp").stdout == run(*options, SAMPLES / "assembly.stp").stdout


@pytest.mark.skipif(SANITIZED, reason="LeakSanitizer does not run under strace")
@pytest.mark.parametrize("option", ["-g", "--html"])
def test_each_followed_file_is_opened_once(option, tmp_path):
    write_assembly(tmp_path)
    subprocess.run(["strace", "-fo", "calls", "-e", "trace=open,openat", PROGRAM, option, "--follow", "top.stp"],
                   cwd=tmp_path, capture_output=True, check=True, timeout=HANG)
    assert [(tmp_path / "calls").read_text().count(f'{name}.stp"') for name in ("top", "plate")] == [1, 1]


def test_wrong_options_do_not_wait_for_the_reader_of_the_output(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    assert "cannot be combined" in refusal("--csv", "-l", "-o", tmp_path / "pipe")
