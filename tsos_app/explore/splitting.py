"""The way back from a split: the parts stay as they were seen, and so does everything else."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from tsos_app.canvas.scene import Notice
from tsos_app.explore.loading import begin, change_and_say
from tsos_app.session.answers import final_slots
from tsos_app.session.visit import Visit
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import counted
from tsos_core.support.progress import Progress


def widen(visit: Visit, place: int) -> None:
    """Removes one step of the narrowing."""
    inside, past = visit.workspace, visit.history.past
    filters = (*inside.filters[:place], *inside.filters[place + 1 :])
    if inside.filters[place].kind != "community" or len(set(inside.seeds.values())) < 2:
        visit.change(lambda now: now.narrowed(filters))
        return

    def loader(progress: Progress) -> Callable[[], object]:
        wider = inside.narrowed(filters)
        kept = with_split_kept(inside, wider, _before_the_split(inside, wider, past), progress)
        notice = None
        if held := len(kept.corrected.items() - wider.corrected.items()):
            notice = Notice(
                f"The new seeds would have moved {counted(held, 'node')}. Those are held where you "
                "saw them, so the parts and the other communities are as they were.",
                action="free_corrections",
                label="Let all held nodes move",
            )
        return partial(
            change_and_say,
            visit,
            lambda now: kept if now is inside else now.narrowed(filters),
            notice,
        )

    begin(visit, loader)


def _before_the_split(inside: Workspace, wider: Workspace, past: Sequence[Workspace]) -> Workspace:
    """Work that was saved in the middle of a split has no past. Its parts are then joined again."""
    for earlier in reversed(past):
        if earlier.dataset is wider.dataset and earlier.filters == wider.filters and earlier.seeds:
            return earlier
    first, *others = sorted(set(inside.seeds.values()))
    for part in others:
        wider = wider.merged(part, first)
    return wider


def with_split_kept(
    inside: Workspace, wider: Workspace, before: Workspace, progress: Progress
) -> Workspace:
    """Corrections hold the nodes, since more seeds would draw yet others along."""
    wanted, index = final_slots(before, progress).copy(), wider.network.index
    for node, slot in zip(inside.network.nodes, final_slots(inside, progress), strict=True):
        if node in index:
            wanted[index[node]] = slot
    differing = np.flatnonzero(wanted != final_slots(wider, progress)).tolist()
    marked, slots = wider.marked, wider.names_and_other
    held = {n: int(wanted[n]) for n in differing if n not in marked and wanted[n] in slots}
    return replace(wider, corrections={**wider.corrections, **held})
