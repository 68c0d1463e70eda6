"""Installed outside the checkout, by each route, the program and the library work and have their manual."""
import json
import os
import re
import subprocess

import pytest

from support import ROOT

# These builds must not inherit the settings of the make that runs the tests.
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith(("MAKE", "MFLAGS"))}


def call(*command, cwd=ROOT, **more):
    return subprocess.run(command, cwd=cwd, env={**ENVIRONMENT, **more}, check=True, stdout=subprocess.PIPE).stdout


def check_example(prefix, folder):
    """Builds and runs the program in the installed manual page, with the commands that the page gives."""
    page = next((prefix / "share" / "man" / "man3").iterdir())
    text = call("zcat", "-f", page).decode().split(".Sh EXAMPLES")[1].replace("\\e", "\\")
    program, session = re.findall(r"(?s)\.Bd -literal -offset indent\n(.*?)\.Ed\n", text)
    folder.mkdir()
    (folder / "parts.c").write_text(program)
    (folder / "plate.stp").symlink_to(prefix / "share" / "stp2json" / "plate.stp")
    found = next(prefix.rglob("stp2json.pc"))
    staging = str(prefix).removesuffix(re.match("prefix=(.*)", found.read_text())[1])
    places = {"PKG_CONFIG_LIBDIR": str(found.parent), "PKG_CONFIG_SYSROOT_DIR": staging,
              "LD_LIBRARY_PATH": str(found.parent.parent)}
    commands = "\n".join(line[2:] for line in session.splitlines() if line.startswith("$ "))
    shown = [line for line in session.splitlines() if not line.startswith("$ ")]
    assert shown and call("bash", "-ec", commands, cwd=folder, **places).decode().splitlines() == shown
    call("sh", "-c", "cc -std=c99 -Wall -Wextra -pedantic -Werror -c parts.c $(pkg-config --cflags stp2json)",
         cwd=folder, **places)
    version = call("pkg-config", "--modversion", "stp2json", **places)
    assert b"stp2json " + version == call(prefix / "bin" / "stp2json", "--version")


def check_installation(prefix, scratch):
    data = prefix / "share" / "stp2json"
    output = json.loads(call(prefix / "bin" / "stp2json", data / "part.stp", cwd="/"))
    assert output["product_definitions"][0]["summary"]["mass_kg"] == 0.135
    for section, words in [("1", b"EXIT STATUS"), ("3", b"RETURN VALUES"), ("5", b"DIAGNOSTICS")]:
        assert words in call("man", section, "stp2json", cwd="/", MANPATH=str(prefix / "share" / "man"))
    assert (data / "stp2json.schema.json").is_file() and (data / "dashboard" / "index.html").is_file()
    check_example(prefix, scratch)


def install_and_uninstall(source, staging):
    """The source and its build are out of reach while the installation is tried."""
    places = [f"DESTDIR={staging}", "PREFIX=/opt/tools"]
    call("make", f"-j{os.cpu_count()}", "CFLAGS=-O0", "install", *places, cwd=source)
    moved = source.rename(source.with_name("moved"))
    check_installation(staging / "opt" / "tools", staging.with_name("example"))
    call("make", "uninstall", *places, cwd=moved)
    assert [path for path in staging.rglob("*") if not path.is_dir()] == []


def test_deb(tmp_path):
    call("make", "deb")
    package = max((ROOT / "build").glob("stp2json_*.deb"), key=os.path.getmtime)
    assert b"libc6" in call("dpkg-deb", "--field", package, "Depends")
    assert b"\n .\n This package has" in call("dpkg-deb", "--field", package, "Description")
    call("dpkg-deb", "--extract", package, tmp_path)
    check_installation(tmp_path / "usr", tmp_path / "example")


def test_tarball(tmp_path):
    call("make", "dist", f"BUILD={tmp_path}")
    call("tar", "-xf", *tmp_path.glob("*.tar.gz"), cwd=tmp_path)
    install_and_uninstall(next(tmp_path.glob("stp2json-*/Makefile")).parent, tmp_path / "staging")


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this is not a git checkout")
def test_clone(tmp_path):
    call("git", "clone", "-q", ROOT.as_uri(), tmp_path / "clone")
    install_and_uninstall(tmp_path / "clone", tmp_path / "staging")


def test_make_names_a_missing_package(tmp_path):
    result = subprocess.run(["make", f"BUILD={tmp_path}"], cwd=ROOT, capture_output=True,
                            env={**ENVIRONMENT, "PKG_CONFIG_LIBDIR": str(tmp_path)})
    assert result.returncode != 0 and b"libjansson-dev is missing" in result.stderr


def test_make_prints_commands_only_when_asked(tmp_path):
    target = f"{tmp_path}/src/main.o"
    assert call("make", f"BUILD={tmp_path}", target).split() == b"GEN grammar/tables.c CC src/main.o".split()
    os.remove(target)
    assert b"-std=c11" in call("make", f"BUILD={tmp_path}", "V=1", target)
