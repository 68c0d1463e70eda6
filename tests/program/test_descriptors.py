"""Standard streams in unusual states, and the kinds of file that -o may name."""
import json
import os
import select
import shutil
import subprocess

import pytest

from support import HANG, POSIX_ONLY, PROGRAM, SAMPLES, SANITIZED, convert, part, run, shell, with_records

PART = SAMPLES / "part.stp"
MANY_PARTS = with_records("".join(part(10 * i) for i in range(100, 5000)))


def test_nonblocking_output_is_waited_for(tmp_path):
    (tmp_path / "many").write_text(MANY_PARTS)
    ours, theirs = os.pipe()
    os.set_blocking(theirs, False)
    with subprocess.Popen([PROGRAM, tmp_path / "many"], stdout=theirs) as process, open(ours, "rb") as pipe:
        while select.select([], [theirs], [], 0)[1] and process.poll() is None:
            pass  # until the pipe is full
        os.close(theirs)
        assert json.loads(pipe.read()) == convert(tmp_path / "many")
        assert process.wait(HANG) == 0


def test_nonblocking_input_is_waited_for():
    theirs, ours = os.pipe()
    os.set_blocking(theirs, False)
    with subprocess.Popen([PROGRAM], stdin=theirs, stdout=subprocess.PIPE) as process:
        with open(ours, "wb", buffering=0) as pipe:
            for line in PART.read_bytes().splitlines(keepends=True):
                pipe.write(line)
                while select.select([theirs], [], [], 0)[0] and process.poll() is None:
                    pass  # until the pipe is empty
        os.close(theirs)
        assert json.loads(process.stdout.read()) == convert(data=PART.read_bytes())


@pytest.mark.parametrize("command, message", [
    ("cat many | stp2json >&-", "cannot write the output"), ("stp2json <&-", "cannot read")])
def test_closed_stream_is_a_failure(command, message, tmp_path):
    (tmp_path / "many").write_text(MANY_PARTS)
    printed = shell(f"{command}; echo $?", tmp_path)
    assert message in printed and printed.endswith("\n2\n")


def test_diagnostics_stay_out_of_the_output_when_standard_error_is_closed(tmp_path):
    (tmp_path / "cut").write_text(PART.read_text()[:2000])
    assert shell("stp2json -o out cut 2>&-; echo $?", tmp_path) == "1\n"
    assert json.loads((tmp_path / "out").read_text()) == convert("cut", cwd=tmp_path, status=1)


@pytest.mark.parametrize("command", ["--follow -o part.stp top.stp", "--follow --csv -o link top.stp",
                                     "--follow top.stp >> part.stp", "-o link top.stp part.stp",
                                     "-o part.stp < part.stp"])
def test_no_input_is_overwritten(command, tmp_path):
    shutil.copy(PART, tmp_path)
    (tmp_path / "link").symlink_to("part.stp")
    (tmp_path / "top.stp").write_text(with_records(
        "#1000=DOCUMENT_FILE('part.stp','',$,$,'',$);#1001=APPLIED_DOCUMENT_REFERENCE(#1000,'',(#7));"))
    assert shell(f"stp2json {command}; echo $?", tmp_path).endswith("would be overwritten by the output\n2\n")
    assert (tmp_path / "part.stp").read_bytes() == PART.read_bytes()


@pytest.mark.parametrize("redirection", ["/dev/fd/3 3>>log", "/dev/stderr 2>>log", "/dev/stdout >>log"])
def test_output_to_a_descriptor_appends_if_the_shell_does(redirection, tmp_path):
    (tmp_path / "log").write_text("old\n")
    assert shell(f"stp2json -c {PART} -o {redirection}; cut -c -9 log", tmp_path) == 'old\n{"format"\n'


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")
def test_output_keeps_the_old_owner_and_group(tmp_path):
    (tmp_path / "out").write_text("old")
    os.chown(tmp_path / "out", 1234, 4321)
    assert run("-o", tmp_path / "out", PART).returncode == 0
    status = (tmp_path / "out").stat()
    assert (status.st_uid, status.st_gid) == (1234, 4321) and status.st_size > 1000


def access_lists(tmp_path, script):
    """Of the files `want` and `out`, once the script has run."""
    if shell("touch probe && setfacl -m u:1234:r probe", tmp_path):
        pytest.skip("this file system has no access lists")
    assert shell(script, tmp_path) == ""
    assert (tmp_path / "out").stat().st_size > 1000 and not list(tmp_path.glob(".stp2json*"))
    return [shell(f"getfacl -cn {name}", tmp_path) for name in ("want", "out")]


@pytest.mark.skipif(POSIX_ONLY, reason="POSIX has no calls for access lists")
@pytest.mark.parametrize("setting", ["setfacl -m u:1234:rw,g::-,o::- want out",
                                     "setfacl -m u:1234:-,g:77:r want out; setfacl -d -m u:99:rw .",
                                     "chmod 640 want out; setfacl -d -m u:1234:rw ."])
def test_output_keeps_the_old_access_list(setting, tmp_path):
    want, out = access_lists(tmp_path, f"touch want out; {setting}; stp2json -o out {PART}")
    assert out == want


@pytest.mark.parametrize("setting", ["umask 027", "umask 022; setfacl -d -m u:1234:rw,g::-,o::- .",
                                     "umask 077; setfacl -d -m g::rw,o::r ."])
def test_a_new_output_gets_the_access_that_the_shell_would_give_it(setting, tmp_path):
    want, out = access_lists(tmp_path, f"{setting}; echo > want; stp2json -o out {PART}")
    assert out == want


def test_stale_temporary_file_is_left_alone(tmp_path):
    shell(f"echo stale > .stp2json-$$; exec stp2json -o out {PART}", tmp_path)
    assert json.loads((tmp_path / "out").read_text()) == convert(PART)
    assert [path.read_text() for path in tmp_path.glob(".stp2json*")] == ["stale\n"]


@pytest.mark.skipif(SANITIZED, reason="the leak checker does not run under a tracer")
def test_output_is_on_the_disk_before_it_gets_its_name(tmp_path):
    calls = shell(f"strace -qq -e trace=fsync,/^rename stp2json -o out {PART}", tmp_path).splitlines()
    if "ptrace" in calls[0].lower():
        pytest.skip("tracing is not allowed here")
    assert [call[:5] for call in calls] == ["fsync", "renam", "fsync"]
