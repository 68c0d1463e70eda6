"""Each folder in tests/cases has a `command` to run there, and all it is `expected` to print."""
import pytest

from support import ROOT, shell


@pytest.mark.parametrize("folder", sorted((ROOT / "tests" / "cases").iterdir()), ids=lambda path: path.name)
def test_case(folder):
    assert shell((folder / "command").read_text(), folder) == (folder / "expected").read_bytes().decode()
