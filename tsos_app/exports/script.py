"""A Python script that computes the present result again."""

from dataclasses import asdict

from tsos_app.state.dataset import GENERATORS, PASTED
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core.files.formulas import FORMULA, NUMBER
from tsos_core.files.read import ReadOptions

PROJECT_FILE = "project.tsos.json"
GRAPHML_FILE = "communities.graphml"


def reproducing_script(workspace: Workspace, view: View) -> bytes:
    """All the user's text goes through `repr`, so it can only ever be a string."""
    seeds = "".join(f"    {node!r}: {name!r},\n" for node, name in workspace.named_seeds().items())
    return f'''"""Computes a result from TSOS Explorer again, and prints it as CSV."""

import csv
import io
import re
import sys

import tsos_core

network = {_loading(workspace)}
seeds = {{
{seeds}}}
result = tsos_core.detect(network, seeds, {_keywords(asdict(workspace.settings))})


def cell(text):
    """A spreadsheet would run =1+1, so that gets an apostrophe in front."""
    is_formula = re.match(r"{FORMULA.pattern}", text)
    return "'" + text if is_formula and not re.fullmatch(r"{NUMBER.pattern}", text) else text


if isinstance(sys.stdout, io.TextIOWrapper):
    sys.stdout.reconfigure(encoding="utf-8", newline="")
rows = [(cell(node), cell(name or "")) for node, name in result.partition.items()]
csv.writer(sys.stdout, lineterminator="\\n").writerows([("node", "community"), *rows])
'''.encode()


def _loading(workspace: Workspace) -> str:
    dataset = workspace.dataset
    if workspace.filters:
        return f"tsos_core.read_network({GRAPHML_FILE!r})  # as narrowed; from Save, GraphML"
    if dataset.source in GENERATORS:
        return f"tsos_core.{dataset.source}_network({_keywords(dict(dataset.arguments))})"
    if dataset.source:
        return f"tsos_core.load_sample({dataset.source!r})"
    if dataset.upload is None or dataset.upload.name == PASTED:
        return f"tsos_core.read_network({PROJECT_FILE!r})  # from Save, Project"
    defaults = asdict(ReadOptions())
    overrides = {k: v for k, v in asdict(dataset.upload.options).items() if v != defaults[k]}
    arguments = filter(None, [repr(dataset.upload.name), _keywords(overrides)])
    return f"tsos_core.read_network({', '.join(arguments)})"


def _keywords(values: dict[str, object]) -> str:
    return ", ".join(f"{name}={value!r}" for name, value in values.items())
