"""Reads a file as a network, a node table or seeds, without touching the visitor's work yet."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from tsos_app.state.dataset import Dataset, Upload
from tsos_app.state.dense import first_steps, with_first_steps
from tsos_app.state.opening import opened
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import counted, listed
from tsos_core.columns.vocabulary import named_ends
from tsos_core.errors import InputError
from tsos_core.files.read import (
    Ambiguous,
    Decisions,
    FileRefused,
    ListsNodes,
    ReadOptions,
    attach_node_table,
    read_seed_bytes,
)
from tsos_core.graph.network import Network
from tsos_core.support.progress import Progress, silent

NETWORK, NODES, SEEDS = "network", "nodes", "seeds"


@dataclass(frozen=True, eq=False, kw_only=True)
class NodeTable(Upload):
    """With the network as it was before, so that the table can be read again in another way."""

    before: Network


@dataclass(frozen=True, eq=False)
class Trial:
    """What a file would do to the work.

    Attributes
    ----------
    workspace : the work with the file in it, unless there is a `refusal`.
    view : set where the file replaces the work, and None where it adds to it.
    report, warns : what to tell the user afterwards, and whether something was lost.
    offers : what else a refused file would do for the present network.
    waiting : files that came with it, and follow once it is read.
    """

    upload: Upload
    purpose: str
    decisions: Decisions = field(default_factory=Decisions)
    refusal: InputError | None = None
    workspace: Workspace | None = None
    view: View | None = None
    report: str = ""
    warns: bool = False
    offers: tuple[str, ...] = ()
    waiting: tuple[Upload, ...] = ()

    @property
    def asks(self) -> bool:
        return isinstance(self.refusal, Ambiguous)


def tried(upload: Upload, purpose: str, present: Workspace, progress: Progress = silent) -> Trial:
    try:
        if purpose == NETWORK:
            progress("Reading the file", 0.0)
            return _as_network(upload, present, progress)
        progress("Reading the node table" if purpose == NODES else "Reading the seeds", 0.0)
        return _as_node_table(upload, present) if purpose == NODES else _as_seeds(upload, present)
    except InputError as error:
        decisions = error.decisions if isinstance(error, FileRefused) else Decisions()
        return Trial(upload, purpose, decisions, error.with_traceback(None))


def _as_network(upload: Upload, present: Workspace, progress: Progress) -> Trial:
    """The present file, read in another way, keeps the seeds and the node tables."""
    workspace, view = opened(upload, progress)
    dataset, old = workspace.dataset, present.dataset
    decisions = dataset.reading or Decisions()
    if old.upload is None or old.upload.data is not upload.data:
        return Trial(upload, NETWORK, decisions, workspace=workspace, view=view)
    dataset, lost = _with_node_tables(dataset, old.node_tables)
    if present.filters == first_steps(old.network):  # another reading may call for other steps
        workspace = with_first_steps(present.narrowed(()).on(dataset))
    else:
        workspace = present.on(dataset)
    if dropped := len(present.seeds) - len(workspace.seeds):
        lost.insert(0, counted(dropped, "seed"))
    report = f"Read this way, the network has no nodes for {listed(lost)}. Undo brings that back."
    return Trial(upload, NETWORK, decisions, None, workspace, None, report if lost else "", True)


def _as_node_table(upload: Upload, present: Workspace) -> Trial:
    dataset = present.dataset
    later: tuple[Upload, ...] = ()
    for place, table in enumerate(tables := dataset.node_tables):
        if table.data is upload.data and isinstance(table, NodeTable):
            dataset = replace(dataset, network=table.before, node_tables=tables[:place])
            later = tables[place + 1 :]
    dataset, decisions = _with_node_table(dataset, upload)
    workspace = present.on(_with_node_tables(dataset, later)[0])
    names = decisions.used.name_column
    outcome = decisions.preview.outcome if decisions.preview else ""
    named = f", with names from “{names}”" if names else ""
    report = f"{upload.name}: {outcome}{named}."
    return Trial(upload, NODES, decisions, workspace=workspace, report=report)


def _with_node_table(dataset: Dataset, upload: Upload) -> tuple[Dataset, Decisions]:
    added = attach_node_table(dataset.network, upload.data, upload.name, upload.options)
    table = NodeTable(upload.data, upload.name, upload.options, before=dataset.network)
    return dataset.made_own(network=added.network, node_tables=(*dataset.node_tables, table)), added


def _with_node_tables(dataset: Dataset, tables: Sequence[Upload]) -> tuple[Dataset, list[str]]:
    """Also the names of those that no longer match."""
    unmatched = []
    for table in tables:
        try:
            dataset, _ = _with_node_table(dataset, table)
        except InputError:
            unmatched.append(table.name)
    return dataset, unmatched


def _as_seeds(upload: Upload, present: Workspace) -> Trial:
    network = present.dataset.network
    found = read_seed_bytes(upload.data, upload.name, network, upload.options)
    seeds = {network.index[node]: community for node, community in found.seeds.items()}
    report = f"Loaded {counted(len(seeds), 'seed')}."
    if found.unknown:
        lost = f"{counted(len(found.unknown), 'node')}: {listed(found.unknown, 20)}"
        report += f" Could not find {lost}."
    # Seeds that narrowing hides are kept for when their nodes return.
    whole = replace(present, filters=()).with_by_id(present.by_id()).with_named_seeds(seeds)
    workspace = replace(whole, filters=present.filters).with_by_id(whole.by_id())
    return Trial(upload, SEEDS, found.decisions, None, workspace, None, report, bool(found.unknown))


def about_nodes(upload: Upload, present: Workspace, progress: Progress = silent) -> list[Trial]:
    """The ways in which the file can add to this network, the likelier first."""
    table, seeds = (tried(upload, purpose, present, progress) for purpose in (NODES, SEEDS))
    is_listed = seeds.decisions.used.layout not in (None, "table")
    size = len(present.dataset.network.nodes)
    is_sparse = seeds.workspace and 2 * len(seeds.workspace.by_id().seeds) <= size
    is_narrow = seeds.decisions.preview and len(seeds.decisions.preview.names) == 2
    are_seeds = "seed" in upload.name.lower() or is_listed or (is_sparse and is_narrow)
    trials = [seeds, table][: 1 if is_listed else 2] if are_seeds else [table, seeds]
    return [trial for trial in trials if trial.workspace or trial.asks]


def sorted_out(uploads: Sequence[Upload], present: Workspace, progress: Progress) -> Trial:
    """The network among files that came together, with the others waiting for it.

    With no network among them, several files add to the present one, and a single file is offered
    as what it is.
    """
    trials = [tried(upload, NETWORK, present, progress) for upload in uploads]
    networks = [trial for trial in trials if not _may_list_nodes(trial, present.dataset.network)]
    if not networks:
        trials = [_with_offers(trial, present) for trial in trials]
        networks = [trial for trial in trials if trial.workspace]
        if len(trials) > 1 and not networks and any(trial.offers for trial in trials):
            return Trial(uploads[0], "", workspace=present, waiting=tuple(uploads))
    first = max(networks or trials, key=_as_likely_network)
    return replace(first, waiting=tuple(other for other in uploads if other is not first.upload))


def _as_likely_network(trial: Trial) -> tuple[bool, bool, int]:
    """Features beside edges describe those edges' nodes, and edges outnumber their nodes."""
    preview = trial.decisions.preview
    is_named = not preview or bool(named_ends(preview.names))
    edges = len(trial.workspace.network.edges) if trial.workspace else 0
    return trial.decisions.used.shape != "features", is_named, preview.height if preview else edges


def _may_list_nodes(trial: Trial, present: Network) -> bool:
    preview, name = trial.decisions.preview, trial.upload.name.lower()
    if isinstance(trial.refusal, ListsNodes):
        return True
    if trial.upload.options != ReadOptions() or (preview and named_ends(preview.names)):
        return False
    is_named_so = "seed" in name or ".cmty" in name or name.endswith(".clu")
    if trial.workspace is None:
        return is_named_so or not (trial.asks or trial.decisions.used.source)
    if not preview or not 0 < len(edges := trial.workspace.network.edges) <= len(present.nodes):
        return False
    # A few seeds with no header pass for edges: known nodes, each once, and a label apiece.
    nodes, known = trial.workspace.network.nodes, {*present.nodes, *present.labels}
    sources, targets = ({nodes[end] for end in np.unique(ends)} for ends in edges.T)
    is_labelled = len(sources) == len(edges) and sources <= known and known.isdisjoint(targets)
    return is_named_so or is_labelled


def _with_offers(trial: Trial, present: Workspace) -> Trial:
    others = about_nodes(Upload(trial.upload.data, trial.upload.name), present)
    if not isinstance(trial.refusal, ListsNodes):  # then only flawless seeds will do
        others = [t for t in others if t.purpose == SEEDS and t.workspace and not t.warns]
    if not others:
        return trial
    offers = tuple(other.purpose for other in others)
    return replace(trial, refusal=ListsNodes("It lists nodes."), workspace=None, offers=offers)
