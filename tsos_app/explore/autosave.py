"""Keeps the work in the browser as it is done, and opens it again. js/storage is the other end."""

import time
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import Any

from tsos_app.canvas.component import heard_from_storage, mount_storage
from tsos_app.canvas.drawing import positions_so_far
from tsos_app.canvas.scene import Notice
from tsos_app.explore.loading import begin
from tsos_app.session.answers import Answer, slots_of
from tsos_app.session.shelf import Entry
from tsos_app.session.visit import NOT_HERE, Visit
from tsos_app.state.history import History
from tsos_app.state.links import OWN, link_to
from tsos_app.state.opening import first_sight, is_in_notebook
from tsos_app.state.records import (
    PackedNetwork,
    Record,
    open_record,
    packed_network,
    packed_size,
    record_of,
)
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core.errors import InputError
from tsos_core.support.progress import Progress

_PROBLEMS = {
    "full": "This browser has no room for it. Deleting recent work may make some.",
    "deleted": "It was deleted from this browser, and will be kept again if you change it.",
    "refused": "This browser does not let the page store anything.",
}


@dataclass(frozen=True)
class Saving:
    """What the browser is to write. `refusal` says why there is nothing, where there should be."""

    record: Record | None = None
    entry: Entry | None = None
    is_linked: bool = False
    is_packing: bool = False
    refusal: str = ""


def hear_storage(visit: Visit) -> None:
    told, shelf = heard_from_storage(visit.key), visit.shelf
    if told is None or told["number"] <= shelf.heard:
        return
    shelf.hear(told)
    shelf.problems = {told["failed"]: _PROBLEMS[told["problem"]]} if told["problem"] else {}
    if told.get("taken") and told["taken"] == shelf.id_of(visit.workspace):
        shelf.place(visit.workspace)
    found = told.get("found")
    if found and found["id"] == shelf.wanted and not visit.jobs.get("loading"):
        _open(visit, found)


def _open(visit: Visit, found: Mapping[str, Any]) -> None:
    def loader(progress: Progress) -> Callable[[], object]:
        progress("Opening your work", 0.0)
        return partial(take, *open_record(found["head"], found.get("network")))

    def take(workspace: Workspace, view: View) -> None:
        is_first = not visit.history.past
        visit.open(workspace, view)
        visit.shelf.ids[visit.workspace.identity] = found["id"]
        if is_first:
            visit.history = History(visit.workspace)

    if isinstance(found.get("head"), str):
        begin(visit, loader)
    else:
        visit.shelf.wanted, visit.notice = None, NOT_HERE


def saving_of(visit: Visit, answer: Answer) -> Saving:
    workspace, shelf = visit.workspace, visit.shelf
    if visit.awaits_tab or is_in_notebook():
        return Saving()
    is_wanted = shelf.id_of(workspace) is not None or _is_users_doing(visit)
    if not is_wanted and not shelf.entries:
        return Saving()
    try:
        network, is_packing = _network(visit)
        if network is None and not workspace.dataset.recipe:
            return Saving(is_packing=is_wanted)
        record, is_linked = _record(visit, answer, network)
    except InputError as error:
        return Saving(refusal=str(error) * is_wanted)
    if not is_wanted and all(entry.stamp != record.stamp for entry in shelf.entries.values()):
        return Saving()
    entry = Entry(
        shelf.id_of(workspace) or shelf.place(workspace, record.stamp),
        workspace.dataset.title,
        len(workspace.seeds) + len(workspace.outside.seeds),
        time.time(),
        packed_size(record.head, network.text if network else ""),
        record.stamp,
        network.key if network else "",
    )
    shelf.note(entry)
    return Saving(record, entry, is_linked, is_packing, shelf.problems.get(entry.id, ""))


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
    is_fresh = not (visit.history.past or visit.history.future or visit.arrival or saving.entry)
    if is_fresh and not visit.awaits_tab and (entries := visit.shelf.newest_first()):
        text = f"Your last work was on {entries[0].title}."
        return [Notice(text, action=f"reopen:{entries[0].id}", label="Carry on with it")]
    return []


def send_to_storage(visit: Visit, saving: Saving) -> None:
    shelf, record = visit.shelf, saving.record
    data: dict[str, Any] = {"visit": visit.key, "heard": shelf.heard, "work": None}
    data |= {"wanted": shelf.wanted, "unwanted": sorted(shelf.unwanted)}
    data["unsent"] = record is None and (saving.is_packing or bool(saving.refusal))
    if record and saving.entry:
        entry = asdict(replace(saving.entry, saved=0)) | {"linked": saving.is_linked}
        data["work"] = {"entry": entry, "head": record.head}
        if record.network and record.network.key not in shelf.networks and not saving.refusal:
            data["network"] = record.network.text
    mount_storage(data)
