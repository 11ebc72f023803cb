"""A Python script that computes the present result again."""

import hashlib
import json
from dataclasses import asdict

from tsos_app.session.answers import solved, with_names
from tsos_app.state.dataset import GENERATORS, PASTED, Dataset
from tsos_app.state.evidence import NODE_NAMES
from tsos_app.state.narrowing import THINNING
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core.files.formulas import FORMULA, NUMBER
from tsos_core.files.read import ReadOptions
from tsos_core.support.version import __version__

PROJECT_FILE = "project.tsos.json"
GRAPHML_FILE = "communities.graphml"
_NARROWED = f"tsos_core.read_network({GRAPHML_FILE!r})  # as narrowed; from Save, GraphML"


def reproducing_script(workspace: Workspace, view: View) -> bytes:
    """All the user's text goes through `repr`, so it can only ever be a string."""
    seeds = "".join(f"    {node!r}: {name!r},\n" for node, name in workspace.named_seeds().items())
    settings = asdict(workspace.settings)
    names = settings.pop("attributes")
    keywords, table = _keywords(settings), ""
    if names and (
        _drops_nodes(workspace) or workspace.network_with_evidence is not workspace.network
    ):
        keywords, table = f"{keywords}, attributes=table", _table(workspace)
    elif names:
        keywords = f"{keywords}, attributes={list(names)!r}"
    if workspace.corrected:
        nodes, communities = workspace.network.nodes, workspace.names
        corrections = {nodes[n]: communities.get(slot) for n, slot in workspace.corrected.items()}
        keywords = f"{keywords}, corrections={corrections!r}"
    partition = with_names(solved(workspace), workspace).partition
    digest = hashlib.sha256(json.dumps(sorted(partition.items())).encode()).hexdigest()[:16]
    pandas = "import pandas as pd\n" if table else ""
    return f'''"""Computes a result from TSOS Explorer {__version__} again, and prints it as CSV."""

import csv
import hashlib
import io
import json
import re
import sys

{pandas}import tsos_core

network = {_NARROWED if _drops_nodes(workspace) else _thinning(workspace)}
{table}seeds = {{
{seeds}}}
result = tsos_core.detect(network, seeds, {keywords})

SAVED_BY, SAVED_ANSWER = {__version__!r}, {digest!r}
answer = hashlib.sha256(json.dumps(sorted(result.partition.items())).encode()).hexdigest()[:16]
if answer != SAVED_ANSWER:
    print(
        f"This answer differs from the one that version {{SAVED_BY}} saved. This is version "
        f"{{tsos_core.__version__}}. Use that one, and check that the files are the same.",
        file=sys.stderr,
    )


def cell(text):
    """A spreadsheet would run =1+1, so that gets an apostrophe in front."""
    is_formula = re.match(r"{FORMULA.pattern}", text)
    return "'" + text if is_formula and not re.fullmatch(r"{NUMBER.pattern}", text) else text


if isinstance(sys.stdout, io.TextIOWrapper):
    sys.stdout.reconfigure(encoding="utf-8", newline="")
rows = [(cell(node), cell(name or "")) for node, name in result.partition.items()]
csv.writer(sys.stdout, lineterminator="\\n").writerows([("node", "community"), *rows])
'''.encode()


def _drops_nodes(workspace: Workspace) -> bool:
    return any(step.kind not in THINNING for step in workspace.filters)


def _thinning(workspace: Workspace) -> str:
    """The library has a call for the steps that only take ties away."""
    call = _loading(workspace)
    for step in workspace.filters:
        keyword = {
            "strongest": f", strongest={int(step.number)}",
            "significant": f", significance={step.number!r}",
        }.get(step.kind, "")
        call += f"\nnetwork = tsos_core.backbone(network{keyword})"
    return call


def _table(workspace: Workspace) -> str:
    """The evidence as a frame, since labels are no attribute, and GraphML renames some columns."""
    source = "whole" if _drops_nodes(workspace) else "network"
    lines = [f"whole = {_loading(workspace)}"] if _drops_nodes(workspace) else []
    lines.append("columns = {")
    for name in workspace.settings.attributes:
        cells = f"attributes[{name!r}]" if name in workspace.network.attributes else "labels"
        lines.append(f"    {name!r}: {source}.{cells},")
    lines.append("}")
    lines.append(f"table = pd.DataFrame(columns, index={source}.nodes).loc[list(network.nodes)]")
    return "".join(f"{line}\n" for line in lines)


def _loading(workspace: Workspace) -> str:
    """Of the whole network."""
    dataset = workspace.dataset
    if dataset.source in GENERATORS:
        return f"tsos_core.{dataset.source}_network({_keywords(dict(dataset.arguments))})"
    if dataset.source:
        return f"tsos_core.load_sample({dataset.source!r})"
    is_in_file = all(_is_as_read(dataset, name) for name in workspace.settings.attributes)
    if dataset.upload is None or dataset.upload.name == PASTED or not is_in_file:
        return f"tsos_core.read_network({PROJECT_FILE!r})  # from Save, Project"
    defaults = asdict(ReadOptions())
    overrides = {k: v for k, v in asdict(dataset.upload.options).items() if v != defaults[k]}
    arguments = filter(None, [repr(dataset.upload.name), _keywords(overrides)])
    return f"tsos_core.read_network({', '.join(arguments)})"


def _is_as_read(dataset: Dataset, column: str) -> bool:
    """Whether the uploaded file holds it, and no node table or earlier version brought it."""
    if dataset.reading is None:
        return False
    read, now = dataset.reading.network, dataset.network
    if column == NODE_NAMES and column not in now.attributes:
        return read.labels == now.labels
    return read.attributes.get(column) == now.attributes[column]


def _keywords(values: dict[str, object]) -> str:
    return ", ".join(f"{name}={value!r}" for name, value in values.items())
