"""Keeps the work in the browser as it is done, and opens it again.

This is the server's side, and js/storage/keeper.js is the browser's. Each run of the page takes
three steps:

1. `hear_report` takes in the browser's report, if there is a new one. It lists the entries and
   the networks that the browser holds, and names any problem with the work that it was handed.
2. `saving_of` finds the state of the present work, which is one of `Keeping`.
3. `order_for` tells the browser what should be: this work, written to this entry. The order has
   the network only while the browser lacks it, and any requests to open or delete an entry.

Orders and reports say how things stand, and not what has changed, so any of them may be lost or
repeated. No step waits for a problem to end: the browser is always handed the work, and tries again
by itself. It reports only what the server cannot know, since each report runs the page.
"""

import time
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, replace
from enum import Enum, auto
from functools import partial
from typing import Any

from tsos_app.canvas.component import mount_storage, report_from_storage
from tsos_app.canvas.drawing import positions_so_far
from tsos_app.canvas.scene import Notice
from tsos_app.explore.loading import begin
from tsos_app.session.answers import Answer, slots_of
from tsos_app.session.browser_storage import Entry
from tsos_app.session.visit import NOT_HERE, Visit
from tsos_app.state.history import History
from tsos_app.state.links import OWN, link_to
from tsos_app.state.opening import first_sight, opening_remarks
from tsos_app.state.records import (
    PackedNetwork,
    Record,
    open_record,
    packed_network,
    packed_size,
    record_of,
)
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace, new_identity
from tsos_core.errors import InputError
from tsos_core.support.progress import Progress

_PROBLEMS = {
    "full": "This browser has no room for it. Deleting recent work may make some.",
    "deleted": "It was deleted from this browser, and will be kept again if you change it.",
    "refused": "This browser does not let the page store anything.",
}


class Keeping(Enum):
    NOTHING = auto()  # an unchanged sample, a notebook's work, or work that is still to be opened
    PACKING = auto()  # its network is not ready to be handed over
    TOO_LARGE = auto()
    HANDED_OVER = auto()  # and kept, for all that the server has heard
    FAILING = auto()  # handed over, but the browser has reported a problem


@dataclass(frozen=True)
class Saving:
    """The state of the present work, with its `record` and `entry` if it is handed over.

    `refusal` says why it is not kept. A network that `is_packing` may have a record already, as it
    is packed again once it is laid out.
    """

    state: Keeping = Keeping.NOTHING
    record: Record | None = None
    entry: Entry | None = None
    is_linked: bool = False
    is_packing: bool = False
    refusal: str = ""


def hear_storage(visit: Visit) -> None:
    if report := report_from_storage(visit.key):
        hear_report(visit, report)


def send_to_storage(visit: Visit, saving: Saving) -> None:
    mount_storage(order_for(visit, saving))


def hear_report(visit: Visit, report: Mapping[str, Any]) -> None:
    storage = visit.storage
    if report["number"] <= storage.heard:
        return
    storage.hear(report)
    found = report["found"]
    if found and found["id"] == storage.wanted and not visit.jobs.get("loading"):
        _open(visit, found)


def saving_of(visit: Visit, answer: Answer) -> Saving:
    workspace, storage = visit.workspace, visit.storage
    if visit.awaits_tab or visit.shared:
        return Saving()
    is_work = storage.id_of(workspace) is not None or _is_users_doing(visit)
    # What is no work as it stands may yet be just what an entry holds, as after a link to it.
    if not is_work and not storage.entries:
        return Saving()
    try:
        network, is_packing = _network(visit)
        if network is None and not workspace.dataset.recipe:
            return Saving(Keeping.PACKING, is_packing=True) if is_work else Saving()
        record, is_linked = _record(visit, answer, network)
    except InputError as error:
        return Saving(Keeping.TOO_LARGE, refusal=str(error)) if is_work else Saving()
    twin = storage.entry_stamped(record.stamp)
    if not is_work and twin is None:
        return Saving()

    entry = Entry(
        id=storage.id_of(workspace) or twin or new_identity(),
        title=workspace.dataset.title,
        seeds=len(workspace.seeds) + len(workspace.outside.seeds),
        saved=time.time(),
        size=packed_size(record.head, network.text if network else ""),
        stamp=record.stamp,
        network=network.key if network else "",
    )
    storage.assign(workspace, entry.id)
    storage.expect(entry)
    if problem := storage.problems.get(entry.id):
        return Saving(Keeping.FAILING, record, entry, is_linked, is_packing, _PROBLEMS[problem])
    return Saving(Keeping.HANDED_OVER, record, entry, is_linked, is_packing)


def order_for(visit: Visit, saving: Saving) -> dict[str, Any]:
    """`applied` is the last of the board's events that the work includes."""
    storage, record = visit.storage, saving.record
    order: dict[str, Any] = {
        "visit": visit.key,
        "heard": storage.heard,
        "requests": [asdict(request) for request in storage.requests],
        "applied": visit.channel("explore").acknowledged,
        "withheld": saving.state in (Keeping.PACKING, Keeping.TOO_LARGE),
        "work": None,
    }
    if record and saving.entry:
        # The browser tells the time, so an order for the same work is the same message.
        entry = asdict(replace(saving.entry, saved=0)) | {"linked": saving.is_linked}
        order["work"] = {"entry": entry, "head": record.head}
        if record.network and record.network.key not in storage.networks:
            order["network"] = record.network.text
    return order


def _open(visit: Visit, found: Mapping[str, Any]) -> None:
    def loader(progress: Progress) -> Callable[[], object]:
        progress("Opening your work", 0.0)
        return partial(take, *open_record(found["head"], found.get("network")))

    def take(workspace: Workspace, view: View) -> None:
        is_first = not visit.history.past
        visit.open(workspace, view)
        visit.storage.assign(visit.workspace, found["id"])
        if is_first:
            visit.history = History(visit.workspace)

    if isinstance(found.get("head"), str):
        begin(visit, loader)
    else:
        visit.storage.wanted, visit.notice = None, NOT_HERE


def _is_users_doing(visit: Visit) -> bool:
    """A sample, or the file that the app was started with, is not work until it is changed."""
    workspace, history = visit.workspace, visit.history
    if any(step.identity == workspace.identity for step in history.past):
        return True
    return not workspace.dataset.recipe and workspace.identity != first_sight()[0].identity


def _network(visit: Visit) -> tuple[PackedNetwork | None, bool]:
    """It is packed again once it is laid out. Also whether a packing is under way."""
    dataset = visit.workspace.dataset
    if dataset.recipe:
        return None, False
    whole, positions = dataset.network, positions_so_far(dataset.network)
    key = whole, positions is None
    job = visit.jobs.ensure("packing", key, lambda _: [packed_network(whole, positions)])
    if job.error:
        raise InputError(str(job.error))
    if job.latest:
        visit.scratch.packed.put(whole, job.latest)
    return visit.scratch.packed.get(whole), job.latest is None


def _record(visit: Visit, answer: Answer, network: PackedNetwork | None) -> tuple[Record, bool]:
    """Made again only when something in it has changed. Also whether a link holds the work."""
    workspace, view, result = visit.workspace, visit.view, answer.settled
    key = workspace, view, result, network and network.key
    if (made := visit.scratch.record.get(key)) is None:
        partition = slots_of(result, result.stages[-1].assignment) if result else None
        record = record_of(workspace, view, partition, network)
        made = record, link_to(workspace, view)["network"] != OWN
        visit.scratch.record.put(key, made)
    return made


def notices_about(visit: Visit, saving: Saving) -> list[Notice]:
    if saving.refusal and not saving.is_linked:
        text = f"This work is not being kept. {saving.refusal}"
        return [Notice(text, "warning", "save", "Save it as a file")]
    has_begun = visit.history.past or visit.history.future or visit.arrival or saving.entry
    if has_begun or visit.awaits_tab:
        return []
    notices = [Notice(text) for text in opening_remarks]
    if entries := visit.storage.newest_first():
        text = f"Your last work was on {entries[0].title}."
        notices.append(Notice(text, action=f"reopen:{entries[0].id}", label="Carry on with it"))
    return notices
