import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def imported_by(folder):
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name.split(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield (node.module or "").split(".")[0]


@pytest.mark.parametrize(
    ("folder", "forbidden"),
    [
        ("tsos_core", {"streamlit", "pyvis", "plotly", "tsos_app", "pages", "pickle", "igraph"}),
        ("tsos_app", {"pages", "pickle", "igraph"}),
    ],
)
def test_imports_run_one_way(folder, forbidden):
    found = set(imported_by(folder))
    assert "numpy" in found
    assert not found & forbidden
