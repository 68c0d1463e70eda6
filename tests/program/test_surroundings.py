"""The program among files, pipes, signals and terminals."""
import json
import os
import pty
import signal
import subprocess
import time

import pytest

from support import HANG, PROGRAM, SAMPLES, codes, convert, needs_plain_memory, refusal, run, shell, with_records

PART = SAMPLES / "part.stp"
LARGE = with_records("".join(f"#{i}=CARTESIAN_POINT('',(0.,0.,0.));\n" for i in range(1000, 40_000))).encode()


def test_output_file_replaces_the_old_one_and_keeps_its_mode_and_links(tmp_path):
    (tmp_path / "out").write_text("old")
    (tmp_path / "out").chmod(0o640)
    (tmp_path / "link").symlink_to("out")
    assert run("-o", tmp_path / "link", PART).returncode == 0
    assert json.loads((tmp_path / "out").read_text()) == convert(PART)
    assert (tmp_path / "out").stat().st_mode & 0o777 == 0o640
    assert sorted(os.listdir(tmp_path)) == ["link", "out"]


def test_output_through_a_link_to_no_file_yet(tmp_path):
    (tmp_path / "link").symlink_to("out")
    assert run("-o", tmp_path / "link", PART).returncode == 0
    assert (tmp_path / "link").is_symlink() and json.loads((tmp_path / "out").read_text()) == convert(PART)


@pytest.mark.parametrize("command, message", [
    (f"stp2json -o out {PART} missing", "cannot open"),
    (f"ulimit -f 1; stp2json -o out {PART}", "cannot write out: File too large"),
    ("stp2json -o out out", "would be overwritten"),
    (f"stp2json -o no/folder {PART}", "cannot write no/folder"),
    (f"stp2json {PART} > /dev/full", "No space left"),
])
def test_failure_leaves_the_old_file(command, message, tmp_path):
    (tmp_path / "out").write_text("old")
    printed = shell(f"({command}); echo $?", tmp_path)
    assert message in printed and printed.endswith("\n2\n")
    assert os.listdir(tmp_path) == ["out"] and (tmp_path / "out").read_text() == "old"


def test_interrupt_leaves_nothing_behind(tmp_path):
    (tmp_path / "out").write_text("old")
    with subprocess.Popen([PROGRAM, "-o", "out", PART, "-"], stdin=subprocess.PIPE, cwd=tmp_path,
                          env={**os.environ, "TMPDIR": str(tmp_path)},
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        process.stdin.write(LARGE[:-100])  # more than a pipe holds, so it has been reading
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        assert process.wait(HANG) == -signal.SIGINT
    assert os.listdir(tmp_path) == ["out"] and (tmp_path / "out").read_text() == "old"


def test_tmpdir_is_needed_only_for_a_spool(tmp_path):
    environment = {**os.environ, "TMPDIR": str(tmp_path / "missing")}
    (tmp_path / "large").write_bytes(LARGE)
    assert "TMPDIR" in refusal(data=LARGE, env=environment)
    assert run(tmp_path / "large", env=environment).returncode == 0
    assert run("--entities", data=LARGE, env=environment).returncode == 0


@pytest.mark.parametrize("trap", ["", "trap '' PIPE;"])
def test_closed_pipe_ends_quietly(trap, tmp_path):
    (tmp_path / "large").write_bytes(LARGE)
    assert shell(f"{trap} stp2json --entities large | head -c 6", tmp_path) == '{"ref"'


def test_entities_are_written_as_they_are_read():
    with subprocess.Popen([PROGRAM, "-q", "--entities"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        signal.alarm(HANG)
        for number in range(3):
            process.stdin.write(b"#%d=LINE();" % number)
            process.stdin.flush()
            assert json.loads(process.stdout.readline())["ref"] == number
        signal.alarm(0)


def test_lines_are_counted_without_a_spool():
    printed = run("--entities", data=LARGE.replace(b"#39000=", b"#39000").replace(b"\n", b"\r\n")).stderr
    line = LARGE[:LARGE.index(b"#39000=")].count(b"\n") + 1
    assert printed.startswith(b"stp2json: <stdin>:%d: error" % line)


def on_terminal(arguments, stream, feed=lambda process: None):
    """The exit status, and what reached the terminal that is standard error and `stream`."""
    ours, theirs = pty.openpty()
    streams = {"stdin": subprocess.PIPE, "stdout": subprocess.DEVNULL, "stderr": theirs, stream: theirs}
    with subprocess.Popen([PROGRAM, *arguments], **streams) as process:
        feed(process)
    os.write(theirs, b"end")
    shown = b""
    while not shown.endswith(b"end"):
        shown += os.read(ours, 1 << 16)
    os.close(ours)
    os.close(theirs)
    return process.returncode, shown[:-3]


def test_usage_in_place_of_waiting_for_a_terminal():
    status, shown = on_terminal([], "stdin")
    assert status == 2 and shown.startswith(b"Usage:")


@pytest.mark.parametrize("options, expected", [([], True), (["-q"], False)])
def test_progress_after_a_second(options, expected):
    def slowly(process):
        process.stdin.write(LARGE[:-100_000])
        time.sleep(1.1)
        process.stdin.write(LARGE[-100_000:])
    status, shown = on_terminal(options, "stderr", slowly)
    assert status == 0 and (b"reading" in shown) == expected and shown.endswith(b"\r\x1b[K") == expected


@pytest.mark.parametrize("options", [[], ["--csv"], ["--entities"]])
def test_control_characters_do_not_reach_the_terminal(options, tmp_path):
    path = tmp_path / "\x1b[2J.stp"
    path.write_text(PART.read_text().replace("'bracket'", "'\x1b[2J\x9b'").replace("#26=", "#26=\x1b[2J"))
    status, shown = on_terminal([*options, path], "stdout")
    assert status == 1 and b"\\x1B[2J" in shown
    assert b"\x1b[2J" not in shown and "\x9b".encode() not in shown


def test_help_fits_one_screen():
    lines = run("--help").stdout.decode().splitlines()
    assert 10 < len(lines) < 24 and max(map(len, lines)) <= 80
    assert run("-V").stdout.startswith(b"stp2json ")


def test_file_name_that_is_not_utf8(tmp_path):
    os.symlink(PART, os.fsencode(tmp_path) + b"/\xe4.stp")
    assert convert(b"\xe4.stp", cwd=tmp_path)["source"] == "\\xE4.stp"


@needs_plain_memory
def test_many_inputs_take_no_more_memory_or_descriptors():
    printed = shell("ulimit -v 30000 -n 16; stp2json -l $(yes assembly.stp | head -n 5000) | wc -l", SAMPLES)
    assert printed == "25000\n"


@pytest.mark.parametrize("reference", ["../secret.stp", "{}/secret.stp", "link.stp", "way/secret.stp", "FIFO.stp"])
def test_follow_stays_in_the_folder(reference, tmp_path):
    inside = tmp_path / "inside"
    inside.mkdir()
    for path in [tmp_path / "secret.stp", inside / "fifo.stp"]:
        os.mkfifo(path)  # opening it would never return
    (inside / "link.stp").symlink_to("../secret.stp")
    (inside / "way").symlink_to("..")
    (inside / "top.stp").write_text(with_records(
        f"#1000=DOCUMENT_FILE('{reference.format(tmp_path)}','',$,$,'',$);"
        "#1001=APPLIED_DOCUMENT_REFERENCE(#1000,'',(#7));"))
    assert codes(convert("--follow", inside / "top.stp", status=1)) == ["file-not-followed"]


def test_follow_matches_case_beyond_ascii_and_survives_a_bad_file(tmp_path):
    (tmp_path / "tür.stp").write_text("<html>")
    (tmp_path / "top.stp").write_text(with_records(
        "#1000=DOCUMENT_FILE('TÜR.STP','',$,$,'',$);#1001=APPLIED_DOCUMENT_REFERENCE(#1000,'',(#7));"))
    output = convert("--follow", "--bom", "top.stp", cwd=tmp_path, status=1)
    assert [row["title"] for row in output["bom"]] == ["bracket"]
    assert [(entry["file"], "web page" in entry["message"]) for entry in output["diagnostics"]] == [("tür.stp", True)]
    result = run("--follow", "-c", "top.stp", cwd=tmp_path)
    assert result.returncode == 1
    assert [codes(json.loads(line)) for line in result.stdout.splitlines()] == [[], ["file-not-followed"]]
