"""Installed outside the checkout, by each route, the program converts a sample and has its manual."""
import json
import os
import subprocess

import pytest

from support import ROOT

# These builds must not inherit the settings of the make that runs the tests.
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith(("MAKE", "MFLAGS"))}


def call(*command, cwd=ROOT, **more):
    return subprocess.run(command, cwd=cwd, env={**ENVIRONMENT, **more}, check=True, stdout=subprocess.PIPE).stdout


def check_installation(prefix):
    data = prefix / "share" / "stp2json"
    output = json.loads(call(prefix / "bin" / "stp2json", data / "part.stp", cwd="/"))
    assert output["product_definitions"][0]["summary"]["mass_kg"] == 0.135
    for section, words in [("1", b"EXIT STATUS"), ("5", b"DIAGNOSTICS")]:
        assert words in call("man", section, "stp2json", cwd="/", MANPATH=str(prefix / "share" / "man"))
    assert (data / "stp2json.schema.json").is_file() and (data / "dashboard" / "index.html").is_file()


def install_and_uninstall(source, staging):
    places = [f"DESTDIR={staging}", "PREFIX=/opt/tools"]
    call("make", f"-j{os.cpu_count()}", "CFLAGS=-O0", "install", *places, cwd=source)
    check_installation(staging / "opt" / "tools")
    call("make", "uninstall", *places, cwd=source)
    assert [path for path in staging.rglob("*") if not path.is_dir()] == []


def test_deb(tmp_path):
    call("make", "deb")
    package = max((ROOT / "build").glob("stp2json_*.deb"), key=os.path.getmtime)
    assert b"libc6" in call("dpkg-deb", "--field", package, "Depends")
    call("dpkg-deb", "--extract", package, tmp_path)
    check_installation(tmp_path / "usr")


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
