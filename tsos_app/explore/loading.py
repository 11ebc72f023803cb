"""Changes that take a while: reading a file, loading a sample, proposing seeds."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from tsos_app.canvas.scene import Notice
from tsos_app.session.jobs import LEFT_RUNNING, Job
from tsos_app.session.visit import Visit
from tsos_app.state.dataset import Dataset, Upload
from tsos_app.state.opening import opened
from tsos_app.state.workspace import Workspace, example
from tsos_app.ui.wording import counted, listed
from tsos_core.errors import InputError
from tsos_core.files.read import Ambiguous, Decisions, attach_node_table, read_seed_bytes
from tsos_core.guidance.start import central_seeds, propose_count
from tsos_core.support.progress import Progress

# Does the slow part on a thread, and returns the quick part, which changes the visit.
Loader = Callable[[Progress], Callable[[], object]]


@dataclass(frozen=True)
class Refusal:
    """A file that was not read, and the overrides that might make it readable."""

    upload: Upload
    message: str
    question: Ambiguous | None
    choices: Mapping[str, tuple[Any, ...]]


def begin(visit: Visit, loader: Loader) -> None:
    visit.scratch.pop("refusal", None)
    job = visit.jobs.ensure("loading", object(), lambda progress: [loader(progress)])
    job.abandoned_after = LEFT_RUNNING


def continue_loading(visit: Visit) -> Job[Any] | None:
    """The loading that is still running, if any. One that has ended takes effect here."""
    job = visit.jobs.get("loading")
    if job is None or not job.wait():
        return job
    visit.jobs.cancel("loading")
    if job.error:
        visit.notice = Notice(str(job.error), "error")
    elif job.latest:
        job.latest()
    return None


def load_example(visit: Visit, source: str, arguments: Mapping[str, Any] | None = None) -> None:
    def loader(progress: Progress) -> Callable[[], object]:
        progress("Loading the network", 0.0)
        workspace = example(source, arguments)
        return partial(_replace_network, visit, workspace)

    begin(visit, loader)


def _replace_network(visit: Visit, new: Workspace) -> None:
    """Moving a generator's slider keeps the settings, and the seeds too while they stay true."""
    old = visit.workspace
    if not new.dataset.arguments or new.dataset.source != old.dataset.source:
        visit.change(lambda _: new)
    elif new.network.attributes == old.network.attributes:
        visit.change(lambda _: replace(old.on(new.dataset), moved={}))
    else:
        notice = Notice("The communities are new, so new example seeds were drawn.")
        _change_and_say(visit, lambda _: replace(new, settings=old.settings), notice)


def load_file(visit: Visit, upload: Upload) -> None:
    """Read a new file, or the present one in another way, which keeps the seeds."""
    present = visit.workspace.dataset
    again = present.upload is not None and present.upload.data is upload.data

    def loader(progress: Progress) -> Callable[[], object]:
        progress("Reading the file", 0.0)
        try:
            workspace, view = opened(upload, progress)
        except InputError as error:
            question = error if isinstance(error, Ambiguous) else None
            choices = getattr(error, "decisions", Decisions()).choices
            refusal = Refusal(upload, str(error), question, choices)
            return partial(visit.scratch.update, refusal=refusal)
        if not again:
            return partial(visit.open, workspace, view)
        dataset = workspace.dataset
        unmatched = []
        for table in present.node_tables:
            try:
                dataset, _ = _with_node_table(dataset, table)
            except InputError:
                unmatched.append(table.name)
        return partial(_take_other_reading, visit, dataset, unmatched)

    begin(visit, loader)


def _take_other_reading(visit: Visit, dataset: Dataset, unmatched: list[str]) -> None:
    seeds = len(visit.workspace.seeds)
    visit.change(lambda old: old.on(dataset))
    dropped = seeds - len(visit.workspace.seeds)
    if lost := [counted(dropped, "seed")] * bool(dropped) + unmatched:
        text = f"Read this way, the network has no nodes for {listed(lost)}. Undo brings that back."
        visit.notice = Notice(text, "warning")


def load_node_table(visit: Visit, data: bytes, name: str) -> None:
    present = visit.workspace.dataset

    def loader(progress: Progress) -> Callable[[], object]:
        progress("Reading the node table", 0.0)
        dataset, report = _with_node_table(present, Upload(data, name))
        return partial(_change_and_say, visit, lambda old: old.on(dataset), Notice(report))

    begin(visit, loader)


def _with_node_table(dataset: Dataset, table: Upload) -> tuple[Dataset, str]:
    added = attach_node_table(dataset.network, table.data, table.name)
    tables = (*dataset.node_tables, table)
    return dataset.made_own(network=added.network, node_tables=tables), " ".join(added.lines)


def load_seeds(visit: Visit, data: bytes, name: str) -> None:
    network = visit.workspace.network

    def loader(progress: Progress) -> Callable[[], object]:
        progress("Reading the seeds", 0.0)
        found = read_seed_bytes(data, name, network)
        seeds = {network.index[node]: community for node, community in found.seeds.items()}
        notice = Notice(f"Loaded {counted(len(seeds), 'seed')}.")
        if found.unknown:
            lost = f"{counted(len(found.unknown), 'node')}: {listed(found.unknown, 20)}"
            notice = Notice(f"{notice.text} Could not find {lost}.", "warning")
        return partial(_change_and_say, visit, lambda old: old.with_named_seeds(seeds), notice)

    begin(visit, loader)


def start_for_me(visit: Visit, count: int | None = None) -> None:
    network = visit.workspace.network

    def loader(progress: Progress) -> Callable[[], object]:
        progress("Looking for communities", 0.0)
        nodes = central_seeds(network, count or propose_count(network))
        seeds = {node: f"Community {number}" for number, node in enumerate(nodes, 1)}
        notice = Notice(
            f"A first guess: {counted(len(nodes), 'community', 'communities')}, each with one "
            "central seed.",
            action="seeds",
            label="Change the number",
        )
        return partial(_change_and_say, visit, lambda old: old.with_named_seeds(seeds), notice)

    begin(visit, loader)


def _change_and_say(visit: Visit, verb: Callable[[Workspace], Workspace], notice: Notice) -> None:
    visit.change(verb)
    visit.notice = visit.notice or notice
