"""Seeds that the app proposes: a start, and one more community."""

from collections.abc import Callable
from functools import partial
from itertools import islice

import numpy as np

from tsos_app.canvas.scene import Notice
from tsos_app.explore.loading import begin, change_and_say
from tsos_app.session.answers import final_slots, solved
from tsos_app.session.assessing import standing_slots
from tsos_app.session.offer import Offer
from tsos_app.session.visit import Visit
from tsos_app.state.naming import name_after, with_new_community
from tsos_app.state.workspace import Workspace
from tsos_core.guidance.groups import new_groups
from tsos_core.guidance.start import MOST_UNASKED, starting_seeds
from tsos_core.support.progress import Progress

_MOST_TRIED = 6
_NOTHING_STANDS_OUT = Notice(
    "No group here stands out from chance. The network may have no communities, or be too small "
    "to tell. You can still click nodes that you know, or:",
    "warning",
    "seeds",
    "Ask for a number anyway",
)


def offer_of(visit: Visit) -> Offer | None:
    """It lapses as soon as anything changes the answer."""
    offer = visit.scratch.offer
    return offer if offer and offer.question == visit.workspace.question else None


def find_another(visit: Visit) -> None:
    workspace, last = visit.workspace, offer_of(visit)

    def loader(progress: Progress) -> Callable[[], object]:
        progress("Looking for another group", 0.0)
        offer = next_offer(workspace, last.place + 1 if last else 0, progress)
        lacking = "No further group" if last else "No group"
        text = f"{lacking} among the grey nodes stands out from chance."
        return partial(_show_offer, visit, offer, None if offer else Notice(text))

    begin(visit, loader)


def _show_offer(visit: Visit, offer: Offer | None, notice: Notice | None) -> None:
    visit.scratch.offer, visit.notice = offer, notice


def next_offer(workspace: Workspace, place: int, progress: Progress) -> Offer | None:
    """Each group is tried out, so that what is offered is just what adopting it gives."""
    free = np.ones(len(workspace.network.nodes), bool)
    if workspace.seeds:
        free = solved(workspace, progress).stages[-1].members < 0
    free[list(workspace.rejected)] = False
    groups = islice(new_groups(workspace.network, free, progress), place, place + _MOST_TRIED)
    for number, group in enumerate(groups, place):
        adopted = with_new_community(workspace, group.centre)
        slot = adopted.seeds[group.centre]
        members = np.flatnonzero(final_slots(adopted, progress) == slot)
        if slot in standing_slots(solved(adopted, progress), progress):
            return Offer(workspace.question, group.centre, slot, members, number)
    return None


def adopt(visit: Visit) -> None:
    if offer := offer_of(visit):
        visit.change(lambda now: with_new_community(now, offer.seed))
        visit.look(active=visit.workspace.seeds.get(offer.seed))
    visit.scratch.offer = None


def start_for_me(visit: Visit, count: int | None = None) -> None:
    workspace = visit.workspace

    def loader(progress: Progress) -> Callable[[], object]:
        progress("Looking for communities", 0.0)
        seeds = _start(workspace, count, progress)
        if not seeds:
            return partial(_show_offer, visit, None, _NOTHING_STANDS_OUT)
        guess = f"{len(seeds)} communities, each" if len(seeds) > 1 else "one community,"
        text = f"A first guess: {guess} named after its one seed."
        notice = Notice(text, action="seeds", label="Change the number")
        return partial(change_and_say, visit, lambda old: old.with_named_seeds(seeds), notice)

    begin(visit, loader)


def _start(workspace: Workspace, count: int | None, progress: Progress) -> dict[int, str]:
    """Unasked, it goes on to any large group that those seeds would leave grey."""
    seeds: dict[int, str] = {}
    for node in starting_seeds(workspace.network, count, progress):
        seeds[node] = name_after(workspace, node, seeds.values())
    while count is None and not workspace.settings.exhaustive and 0 < len(seeds) < MOST_UNASKED:
        started = workspace.with_named_seeds(seeds)
        slots = final_slots(started, progress)
        usual = np.median(np.unique(slots[slots >= 0], return_counts=True)[1])
        groups = islice(new_groups(workspace.network, slots < 0), _MOST_TRIED)
        if (group := next((one for one in groups if len(one.members) >= usual / 3), None)) is None:
            break
        seeds[group.centre] = name_after(workspace, group.centre, seeds.values())
    return _borne_out(workspace, seeds, progress) if count is None else seeds


def _borne_out(workspace: Workspace, seeds: dict[int, str], progress: Progress) -> dict[int, str]:
    """What grows from a group's centre is not quite that group, so it is tested too."""
    while seeds:
        started = workspace.with_named_seeds(seeds)
        standing = standing_slots(solved(started, progress), progress)
        kept = {node: name for node, name in seeds.items() if started.seeds[node] in standing}
        if kept == seeds:
            break
        seeds = kept
    return seeds
