"""Makes support.py importable and its assertions readable, and orders the tests."""
import pathlib
import sys

import pytest

sys.path.insert(0, str(pathlib.Path(__file__).parent))
pytest.register_assert_rewrite("support")


def pytest_collection_modifyitems(items):
    """One module tries the assemblies that all the others have made, so it comes last."""
    items.sort(key=lambda item: item.path.name == "test_dashboard_masses.py")
