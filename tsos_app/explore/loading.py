"""Changes that take a while: reading a file, or loading a sample."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from tsos_app.canvas.scene import Notice
from tsos_app.session.jobs import LEFT_RUNNING, Job
from tsos_app.session.rationing import READING, check_room_for, one_at_a_time
from tsos_app.session.trials import (
    NODES,
    SEEDS,
    Trial,
    about_nodes,
    sorted_out,
    tried,
)
from tsos_app.session.visit import Visit
from tsos_app.state.dataset import Upload
from tsos_app.state.examples import showcase
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import listed
from tsos_core.files.read import ListsNodes
from tsos_core.support.progress import Progress

# Does the slow part on a thread, and returns the quick part, which changes the visit.
Loader = Callable[[Progress], Callable[[], object]]


def begin(visit: Visit, loader: Loader) -> None:
    dismiss_refusal(visit)
    job = visit.jobs.ensure("loading", object(), lambda progress: [loader(progress)])
    job.abandoned_after = LEFT_RUNNING


def dismiss_refusal(visit: Visit) -> None:
    visit.scratch.refusal = None


def continue_loading(visit: Visit) -> Job[Any] | None:
    """The loading that is still running, if any. One that has ended takes effect here."""
    job = visit.jobs.get("loading")
    if job is None or not job.wait():
        return job
    visit.jobs.cancel("loading")
    visit.storage.wanted = None
    if job.error:
        visit.notice = Notice(str(job.error), "error")
    elif job.latest:
        job.latest()
    return None


def load_example(visit: Visit, source: str, arguments: Mapping[str, Any] | None = None) -> None:
    def loader(progress: Progress) -> Callable[[], object]:
        progress("Loading the network", 0.0)
        workspace = showcase(source, arguments)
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
        change_and_say(visit, lambda _: replace(new, settings=old.settings), notice)


def load_file(visit: Visit, upload: Upload) -> None:
    """Read a new file, or the present one in another way, which keeps the seeds."""
    load_files(visit, [upload])


def load_files(visit: Visit, uploads: Sequence[Upload]) -> None:
    """Files that came together: a network, node tables and seeds, in any order."""
    present = visit.workspace
    early = visit.scratch.refusal

    def loader(progress: Progress) -> Callable[[], object]:
        with one_at_a_time(READING, progress):
            check_room_for(sum(len(upload.data) for upload in uploads))
            first = sorted_out(uploads, present, progress)
        # A node table that came before its network is taken along.
        is_waiting = early and isinstance(early.refusal, ListsNodes) and not early.offers
        if early and is_waiting and first.workspace and about_nodes(early.upload, first.workspace):
            first = replace(first, waiting=(*first.waiting, early.upload))
        return _followed(visit, present, first, progress)

    begin(visit, loader)


def load_as(visit: Visit, upload: Upload, purpose: str) -> None:
    present = visit.workspace
    begin(visit, lambda p: _followed(visit, present, tried(upload, purpose, present, p), p))


def load_node_table(visit: Visit, data: bytes, name: str) -> None:
    load_as(visit, Upload(data, name), NODES)


def load_seeds(visit: Visit, data: bytes, name: str) -> None:
    load_as(visit, Upload(data, name), SEEDS)


def preview_file(
    visit: Visit, upload: Upload, purpose: str, waiting: tuple[Upload, ...] = ()
) -> None:
    """Show what the file would give, and change nothing yet."""
    present = visit.workspace

    def loader(progress: Progress) -> Callable[[], object]:
        trial = replace(tried(upload, purpose, present, progress), waiting=waiting)
        return partial(show, trial)

    def show(trial: Trial) -> None:
        visit.scratch.preview = trial

    begin(visit, loader)


def accept_trial(visit: Visit) -> None:
    present = visit.workspace
    if trial := visit.scratch.preview:
        visit.scratch.preview = None
        begin(visit, lambda progress: _followed(visit, present, trial, progress))


def close_trial(visit: Visit) -> None:
    if visit.scratch.preview:
        visit.scratch.preview = None
        visit.jobs.cancel("loading")


def _followed(
    visit: Visit, present: Workspace, first: Trial, progress: Progress
) -> Callable[[], object]:
    """Read the files that wait for the first, until one needs a decision. All make one step."""
    taken: list[Trial] = []
    unread: list[str] = []
    stopped = None
    trial, waiting = first, list(first.waiting)
    while True:
        if trial.workspace is None:
            stopped = replace(trial, waiting=tuple(waiting))
            break
        taken.append(trial)
        following: list[Trial] = []
        while waiting and not following:
            upload = waiting.pop(0)
            following = about_nodes(upload, trial.workspace, progress)
            if not following:
                unread.append(upload.name)
        if not following:
            break
        trial = following[0]
    return partial(_take, visit, present, taken, stopped, unread)


def _take(
    visit: Visit, present: Workspace, taken: list[Trial], stopped: Trial | None, unread: list[str]
) -> None:
    if stopped and stopped.asks:
        visit.scratch.preview = stopped
    elif stopped:
        visit.scratch.refusal = stopped
    if not taken or (new := taken[-1].workspace) is None:
        return
    if taken[0].view:
        visit.open(new, taken[0].view)
    elif visit.workspace is present or any(trial.purpose == SEEDS for trial in taken):
        visit.change(lambda _: new)
    else:  # seeds that were clicked meanwhile stay
        visit.change(lambda now: now.on(new.dataset))
    for trial in taken:
        if trial.purpose == SEEDS:
            visit.scratch.seeds_file.put(new.dataset.network.nodes, trial.upload)
    reports = [trial.report for trial in taken if trial.report]
    if unread:
        reports.append(f"Left out {listed(unread)}: no node table or seeds of this network.")
    if reports and visit.notice is None:
        warns = bool(unread) or any(trial.warns and trial.report for trial in taken)
        visit.notice = Notice(" ".join(reports), "warning") if warns else Notice(" ".join(reports))


def change_and_say(
    visit: Visit, verb: Callable[[Workspace], Workspace], notice: Notice | None
) -> None:
    visit.change(verb)
    visit.notice = visit.notice or notice
