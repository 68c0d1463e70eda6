"""The shared library in another program's process. unit/library_test.c has the tests of its callbacks."""
import os
import subprocess
import sys

import pytest

from support import HANG, PROGRAM, ROOT, SAMPLES, SHARED, needs_shared, part, run

LIBRARY = PROGRAM.with_name("libstp2json.so")
RAN_OUT = 101


def output_of(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    """Runs tests/host/host.c in a locale with a decimal comma."""
    folder = tmp_path_factory.mktemp("host")
    output_of("localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8")
    output_of("cc", f"-I{ROOT}/src", ROOT / "tests" / "host" / "host.c", LIBRARY, "-pthread", "-o", folder / "host",
              *output_of("pkg-config", "--cflags", "--libs", "jansson").split())
    environment = {**os.environ, "LOCPATH": folder, "LC_ALL": "de_DE.UTF-8", "LD_LIBRARY_PATH": LIBRARY.parent}

    def run_host(*arguments, limit="unlimited"):
        return subprocess.run(["sh", "-c", f'ulimit -v {limit} && exec "$@"', "sh", folder / "host", *arguments],
                              env=environment, capture_output=True, timeout=HANG)
    return run_host


def check_same_as_the_command(host, output, paths):
    options = [f"--{output}"] * (output != "default") + ["--density=2.7g/cm3"] * (output not in ("pmi", "entities"))
    ours, command = host(output, *paths), run(*options, *paths)
    half, *messages = ours.stderr.decode().splitlines()
    assert half == "0,5"
    assert ours.returncode == command.returncode < 2, messages
    assert ours.stdout == command.stdout
    assert all(message in command.stderr.decode() for message in messages)


@pytest.mark.parametrize("output", ["default", "bom", "tree", "pmi", "entities", "html", "parts"])
def test_a_host_with_jansson_and_a_decimal_comma_gets_the_same_bytes(host, output, tmp_path):
    """Numbers with many digits or a large exponent are the ones that go through strtod() and printf()."""
    odd = tmp_path / "odd.stp"
    odd.write_text((SAMPLES / "part.stp").read_text().replace("(135.)", "(1.2345678901234567890123E-70)"))
    check_same_as_the_command(host, output, [*sorted(SAMPLES.glob("*.stp")), odd])


@needs_shared
def test_so_it_does_for_real_files(host):
    check_same_as_the_command(host, "default", sorted((SHARED / "corpus" / "wide").glob("*/*")))


def test_lack_of_memory_goes_to_the_handler(host, tmp_path):
    path = tmp_path / "large.stp"
    path.write_text("".join(part(3 * number + 1) for number in range(400_000)))
    result = host("bom", SAMPLES / "part.stp", path, limit=60_000)
    assert result.returncode == RAN_OUT
    assert result.stderr.decode().splitlines()[-1] == f"ran out in {path}, input 1, after 1"


def test_only_our_names_are_exported():
    names = {line.split()[-1] for line in output_of("nm", "-D", "--defined-only", LIBRARY).splitlines()}
    assert names == {f"stp2json_{name}" for name in "context_free context_new convert output_name version".split()}


def test_it_imports_nothing_that_prints_or_changes_the_process():
    names = {line.split()[-1].split("@")[0] for line in output_of("nm", "-D", "-u", LIBRARY).splitlines()}
    assert "uselocale" in names and [name for name in names if name.startswith("json_")] == []
    assert names & {"stdout", "stderr", "printf", "fprintf", "puts", "fputs", "perror", "signal", "sigaction",
                    "__sysv_signal", "setlocale", "exit", "_exit", "chdir", "umask"} == set()


def test_it_can_be_loaded_while_a_program_runs():
    script = f"""
import ctypes
library = ctypes.CDLL({str(LIBRARY)!r})
library.stp2json_context_new.restype = ctypes.c_void_p
context = ctypes.c_void_p(library.stp2json_context_new(ctypes.c_size_t(0)))
inputs = (ctypes.c_char_p * 2)({bytes(SAMPLES / "part.stp")}, b"/no such file")
print([library.stp2json_convert(context, inputs, ctypes.c_size_t(count), None, None) for count in (1, 2)])
library.stp2json_context_free(context)
"""
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=HANG)
    assert (result.stdout, result.stderr) == (b"[0, 2]\n", b"")
