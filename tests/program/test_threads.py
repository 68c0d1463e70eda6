"""Any number of threads gives the same bytes. `make test-threads` runs these under ThreadSanitizer."""
import subprocess

import pytest

from solids import Solids
from support import HANG, PROGRAM, ROOT, SAMPLES, part, refusal, usage, with_records

SMALL = sorted([*SAMPLES.glob("*.stp"), *(ROOT / "tests" / "cases").glob("*/input.stp")])


def outcomes(*arguments, **more):
    """For each number of threads: the status, and the output with the messages in their places."""
    runs = (subprocess.run([PROGRAM, f"-j{threads}", *arguments], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                           timeout=HANG, **more) for threads in [1, 2, 3, 16])
    return {(run.returncode, run.stdout) for run in runs}


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    """In several pieces, with many definitions, bodies and faults."""
    step = Solids()
    top = step.part("top")
    for i in range(40):
        step.use(top, step.part_of(f"block {i}", step.solid(step.block(1 + i, 2, 3))), step.frame(x=(1, i, 0)))
    more = "".join(part(10 * i) + usage(10 * i + 3, top.ref, 10 * i + (2 if i % 500 else 9)) + " " * 300
                   for i in range(10_000, 30_000))
    path = tmp_path_factory.mktemp("threads") / "large.stp"
    path.write_text(str(step).replace("ENDSEC;END-ISO", more + "ENDSEC;END-ISO"))
    return path


@pytest.mark.parametrize("options", ["", "-l", "--csv", "--html", "--entities", "--follow --tree", "--strict --pmi",
                                     f"-g --diff {SAMPLES / 'assembly.stp'}"])
def test_many_inputs(options):
    (status, output), = outcomes(*options.split(), "missing.stp", *SMALL)
    assert status == 2 and output.startswith(b"stp2json: missing.stp") and b"plate.stp" in output
    assert output.count(b"source,root,") == (options == "--csv") and output.count(b"<html") <= 1


@pytest.mark.parametrize("options", ["-gl", "-g --csv"])
def test_a_large_input_among_small_ones(options, large):
    (status, output), = outcomes(*options.split(), *SMALL[:2], large, *SMALL[:2])
    assert status == 1 and output.count(b"large.stp") > 20_000


def test_much_product_data(tmp_path):
    """The store guesses its size from the first piece, which has less of it than the others."""
    (tmp_path / "many.stp").write_text("".join(part(10 * i) + " " * 40 * (i < 20_000) for i in range(1, 150_001)))
    (status, output), = outcomes("--csv", "--bom", tmp_path / "many.stp")
    assert status == 0 and output.count(b"many.stp,") == 150_000


def test_nothing_follows_an_input_that_would_be_overwritten(tmp_path):
    (tmp_path / "top.stp").write_text(with_records(
        "#1000=DOCUMENT_FILE('out.stp','',$,$,'',$);#1001=APPLIED_DOCUMENT_REFERENCE(#1000,'',(#7));"))
    (tmp_path / "out.stp").write_text("kept")
    (status, output), = outcomes("--follow", "-o", "out.stp", SMALL[0], "top.stp", *["missing.stp"] * 9, cwd=tmp_path)
    assert (status, output.count(b"\n"), (tmp_path / "out.stp").read_text()) == (2, 1, "kept")


@pytest.mark.parametrize("number", ["0", "-1", "257", "two", ""])
def test_a_bad_number_of_threads(number):
    assert "--jobs takes a number" in refusal("-j", number)
