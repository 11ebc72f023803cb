"""Seeds that the app proposes: a start, one more community, and those that keep a split."""

from collections.abc import Callable
from functools import partial
from itertools import islice

import numpy as np

from tsos_app.canvas.scene import Notice
from tsos_app.explore.loading import begin, change_and_say
from tsos_app.session.answers import slots_of, solved
from tsos_app.session.offer import Offer
from tsos_app.session.visit import Visit
from tsos_app.state.naming import name_after, with_new_community
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import counted
from tsos_core.analysis.measures import ties_by_column
from tsos_core.guidance.groups import new_groups
from tsos_core.guidance.start import MOST_UNASKED, starting_seeds
from tsos_core.support.arrays import Ints
from tsos_core.support.progress import Progress

_MOST_TRIED = 6
_MOST_ROUNDS = 8
_SURVIVES = 0.95  # the share of a part that must stay in it


def offer_of(visit: Visit) -> Offer | None:
    """It lapses as soon as anything changes the answer."""
    offer = visit.scratch.offer
    return offer if offer and offer.question == visit.workspace.question else None


def find_another(visit: Visit) -> None:
    workspace, last = visit.workspace, offer_of(visit)

    def loader(progress: Progress) -> Callable[[], object]:
        progress("Looking for another group", 0.0)
        offer = next_offer(workspace, last.place + 1 if last else 0, progress)
        lacking = "No further clear group" if last else "No clear group"
        text = f"{lacking} is left among the grey nodes."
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
    groups = islice(new_groups(workspace.network, free), place, place + _MOST_TRIED)
    for number, group in enumerate(groups, place):
        adopted = with_new_community(workspace, group.centre)
        slot = adopted.seeds[group.centre]
        members = np.flatnonzero(_final_slots(adopted, progress) == slot)
        if len(members) > 2:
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
        notice = Notice(
            f"A first guess: {counted(len(seeds), 'community', 'communities')}, each named after "
            "its one seed.",
            action="seeds",
            label="Change the number",
        )
        return partial(change_and_say, visit, lambda old: old.with_named_seeds(seeds), notice)

    begin(visit, loader)


def _start(workspace: Workspace, count: int | None, progress: Progress) -> dict[int, str]:
    """Unasked, it goes on to any large group that those seeds would leave grey."""
    seeds: dict[int, str] = {}
    for node in starting_seeds(workspace.network, count):
        seeds[node] = name_after(workspace, node, seeds.values())
    while count is None and not workspace.settings.exhaustive and len(seeds) < MOST_UNASKED:
        started = workspace.with_named_seeds(seeds)
        slots = _final_slots(started, progress)
        usual = np.median(np.unique(slots[slots >= 0], return_counts=True)[1])
        groups = islice(new_groups(workspace.network, slots < 0), _MOST_TRIED)
        if (group := next((one for one in groups if len(one.members) >= usual / 3), None)) is None:
            break
        seeds[group.centre] = name_after(workspace, group.centre, seeds.values())
    return seeds


def widen(visit: Visit, place: int) -> None:
    """Removes one step of the narrowing. Parts that were found inside a community survive it."""
    inside = visit.workspace
    filters = (*inside.filters[:place], *inside.filters[place + 1 :])
    if inside.filters[place].kind != "community" or len(set(inside.seeds.values())) < 2:
        visit.change(lambda now: now.narrowed(filters))
        return

    def loader(progress: Progress) -> Callable[[], object]:
        plain = inside.narrowed(filters)
        kept = with_parts_kept(inside, plain, progress)
        added = counted(len(kept.seeds) - len(plain.seeds), "seed")
        notice = (
            Notice(f"Added {added} to keep the parts as you saw them.") if kept != plain else None
        )
        return partial(
            change_and_say,
            visit,
            lambda now: kept if now is inside else now.narrowed(filters),
            notice,
        )

    begin(visit, loader)


def with_parts_kept(inside: Workspace, wider: Workspace, progress: Progress) -> Workspace:
    """While a part loses members in the wider network, the most central of them become seeds."""
    parts = _final_slots(inside, progress)
    index, count = wider.network.index, int(parts.max()) + 1
    shared = np.array(
        [n for n, node in enumerate(inside.network.nodes) if node in index], dtype=int
    )
    places = np.array([index[inside.network.nodes[node]] for node in shared], dtype=int)
    ties = ties_by_column(inside.network, parts, count)[shared, np.maximum(parts[shared], 0)]
    for done in range(_MOST_ROUNDS):
        lost, before = _final_slots(wider, progress)[places] != parts[shared], wider
        for slot in set(inside.seeds.values()):
            own = parts[shared] == slot
            if (lost & own).sum() > (1 - _SURVIVES) * own.sum():
                central = places[lost & own][np.argsort(-ties[lost & own], kind="stable")]
                wider = wider.seeded(central[: 2**done].tolist(), slot)
        if wider is before:
            break
    return wider


def _final_slots(workspace: Workspace, progress: Progress) -> Ints:
    result = solved(workspace, progress)
    return slots_of(result, result.stages[-1].assignment)
