"""What the Python tests share."""
import io
import json
import os
import pathlib
import subprocess
import zipfile

import pytest

ROOT = pathlib.Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
SAMPLES = ROOT / "samples"
PROGRAM = pathlib.Path(os.environ.get("STP2JSON", ROOT / "build" / "stp2json"))
SANITIZED = "SANITIZED" in os.environ
POSIX_ONLY = "POSIX_ONLY" in os.environ
HANG = 300  # seconds; only to end a test that would never finish

# The files in tests/saved, and the arguments that made each. They are never made anew.
SAVED = {
    "1/definitions.json": "-c samples/assembly.stp samples/document.stp samples/part.stp samples/plcs.stp",
    "1/lines.json": "-l samples/part.stp",
    "1/bom.json": "-c --bom --follow samples/assembly.stp",
    "1/tree.json": "-c --tree --follow samples/assembly.stp",
    "1/incomplete.json": "-c tests/cases/wrong-references/input.stp",
    "1/entities.json": "--entities tests/cases/entities/input.stp",
}

# The small assemblies that the tests have piped into the program so far, for test_dashboard_masses.py.
ASSEMBLIES = set()

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the public test files are not here")
needs_plain_memory = pytest.mark.skipif(SANITIZED, reason="sanitizers take address space of their own")


def public_files(folder, pattern):
    """Test parameters; a single skipped one if the public test files are not here."""
    paths = sorted((SHARED / folder).glob(pattern)) if SHARED.is_dir() else [SHARED / folder]
    assert paths
    return [pytest.param(path, id=path.name, marks=needs_shared) for path in paths]


def run(*arguments, data=b"", memory_kb=None, **more):
    command = [PROGRAM, *arguments]
    if memory_kb and not SANITIZED:
        command = ["sh", "-c", f'ulimit -v {memory_kb} && exec "$@"', "sh", *command]
    data = data if isinstance(data, bytes) else str(data).encode()
    if b"ASSEMBLY_" in data and len(data) < 200_000:
        ASSEMBLIES.add(data)
    return subprocess.run(command, input=data, capture_output=True, timeout=HANG, **more)


def convert(*arguments, status=0, **more):
    result = run(*arguments, **more)
    assert result.returncode == status, result.stderr
    return json.loads(result.stdout)


def geometry(step, *options):
    """That of the first definition."""
    return convert("-g", *options, data=step)["product_definitions"][0]["geometry"]


def in_mm(shape):
    return [shape["volume_m3"] * 1e9, shape["area_m2"] * 1e6, *(x * 1e3 for x in shape["centroid_m"])]


def box_in_mm(box):
    return [x * 1e3 for x in box["min"] + box["max"]]


def refusal(*arguments, **more):
    """The message of a refusal, which must come with no output."""
    result = run(*arguments, **more)
    assert (result.returncode, result.stdout) == (2, b"")
    return result.stderr.decode()


def shell(script, folder):
    """Standard output and error together, with the program on the path and no other variable inherited."""
    environment = {"PATH": f"{PROGRAM.parent}:{os.environ['PATH']}", "LC_ALL": "C"}
    return subprocess.run(["bash", "-c", script], cwd=folder, env=environment, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=HANG).stdout.decode()


def codes(output):
    return [diagnostic["code"] for diagnostic in output["diagnostics"]]


def part(base, name="part"):
    """Three records; the definition is base + 2."""
    return (f"#{base}=PRODUCT('{base}','{name}',$,());#{base + 1}=PRODUCT_DEFINITION_FORMATION('A',$,#{base});"
            f"#{base + 2}=PRODUCT_DEFINITION('',$,#{base + 1},$);\n")


def usage(number, parent, child):
    return f"#{number}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,#{parent},#{child},$);\n"


def with_records(records):
    """The sample part, whose definition is #7, with more records from #1000 up."""
    return (SAMPLES / "part.stp").read_text().replace("ENDSEC;\nEND-ISO", records + "\nENDSEC;\nEND-ISO")


class Pipe(io.BytesIO):
    """Makes zipfile put each member's sizes in a trailer after its data."""

    def seek(self, *arguments):
        raise OSError


def archive(members, method=zipfile.ZIP_DEFLATED, streamed=False, zip64=False):
    packed = Pipe() if streamed else io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as file:
        for name, data in dict(members).items():
            with file.open(name, "w", force_zip64=zip64) as member:
                member.write(data.encode() if isinstance(data, str) else data)
    return packed.getvalue()


def write(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
