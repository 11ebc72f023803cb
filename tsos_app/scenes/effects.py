"""What a click or a dial did to the answer: the nodes that moved, and a sentence about them."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Effect, Notice
from tsos_app.scenes.story import score_of
from tsos_app.session.answers import slots_of, stage_shown
from tsos_app.session.change import Change, Solved
from tsos_app.state.view import EXPANDED, View
from tsos_app.ui.palette import OTHER
from tsos_app.ui.wording import counted, percent
from tsos_core.analysis.nodes import within_steps
from tsos_core.method.settings import AUTO
from tsos_core.method.stage import NONE
from tsos_core.support.arrays import Ints

_DIALS = {"tau": "τ", "delta": "δ", "breadth": "the breadth"}
_FEWEST_MANY, _SHARE_MANY = 4, 0.01  # a seed moves many nodes if it moves as many as both
_NEAR = 2  # steps
_FEWEST_FAR = 3
_UNDO = ("take_back", "Undo")


def effect_of(change: Change, view: View) -> Effect | None:
    """None where the change was of another kind, or did nothing that needs a word."""
    before, after = change.before.workspace, change.after.workspace
    if after.corrections.items() - before.corrections.items():
        return None
    if before.settings == after.settings:
        differing = {node for node, _ in before.marked.items() ^ after.marked.items()}
        return _of_seed(change, differing.pop(), view) if len(differing) == 1 else None
    for dial in _DIALS:
        turned = replace(before.settings, **{dial: getattr(after.settings, dial)})
        if turned == after.settings and before.marked == after.marked:
            return _of_dial(change, dial, view)
    return None


def _slots(solved: Solved, view: View) -> Ints:
    return slots_of(solved.result, stage_shown(solved.result, view).assignment)


def _of_dial(change: Change, dial: str, view: View) -> Effect | None:
    results = change.before.result, change.after.result
    old, new = (getattr(result, dial) for result in results)
    if old is None or old == new:
        return None
    counted_in = View() if dial == "delta" else view  # δ cannot move a node in Initial
    moved = np.flatnonzero(_slots(change.before, counted_in) != _slots(change.after, counted_in))
    did = f"moved {counted(len(moved), 'node') if len(moved) else 'no node'}"
    lit = moved if counted_in.shows_refined == view.shows_refined else moved[:0]
    if dial == "delta":
        was_added, is_added = (result.stages[0].added_assignment != NONE for result in results)
        seeds = f"{counted(int(is_added.sum()), 'added seed')} in place of {was_added.sum():,}"
        did = f"gave {seeds}, and {did} in Refined"
        lit = np.flatnonzero(was_added != is_added) if view.step == EXPANDED else lit
    text = f"Changing {_DIALS[dial]} from {old:g} to {new:g} {did}.{_scores(change, counted_in)}"
    return _effect(change, lit, Notice(text, "info", *_UNDO))


def _of_seed(change: Change, seed: int, view: View) -> Effect | None:
    before, after = change.before.workspace, change.after.workspace
    old, new, slot = _slots(change.before, view), _slots(change.after, view), after.marked.get(seed)
    is_first = slot not in (None, OTHER, *before.seeds.values())
    was_last = before.marked.get(seed) not in (None, OTHER, *after.seeds.values())
    has_moved = old != new
    has_moved[seed] = False
    if is_first:  # to take nodes that had no community is what a first seed is for
        has_moved &= (old >= 0) | (new != slot)
    if was_last:
        has_moved &= old != before.marked[seed]
    moved = np.flatnonzero(has_moved)
    far = int(np.count_nonzero(has_moved & ~within_steps(after.network, seed, _NEAR)))
    if len(moved) < max(_FEWEST_MANY, _SHARE_MANY * len(new)) and far < _FEWEST_FAR:
        return None

    deed = "Freeing" if slot is None else "Leaving out" if slot == OTHER else "Seeding"
    count = counted(len(moved), "other node")
    away = f", {far:,} of them over two steps away" if far else ""
    reason = _reason(change, seed, followed=bool(np.mean(new[moved] == slot) >= 0.5))
    text = f"{deed} {after.labels[seed]} moved {count}{away}. {reason}{_scores(change, view)}"
    can_be_alone = slot is not None and not is_first and not was_last
    alone = ((f"alone:{seed}", "Only this node"),) if can_be_alone else ()
    return _effect(change, moved, Notice(text, "info", *_UNDO, alone))


def _reason(change: Change, seed: int, followed: bool) -> str:
    before, after = change.before.result, change.after.result
    workspace = change.after.workspace
    slot = workspace.marked.get(seed)
    if slot is None:
        return "A seed speaks for its surroundings, which must now follow other seeds."
    if not followed and before.tau != after.tau:
        return f"With this seed, the automatic τ went from {before.tau:g} to {after.tau:g}."
    if not followed:
        return "A new seed shifts the balance among all the communities."
    drawn = "the nodes that have neighbours in common with it"
    if after.prior != "paper" or slot == OTHER:
        drawn = "the group around it" if after.prior == AUTO else "the nodes around it"
    return f"A seed is an example, so it draws {drawn} into {workspace.names_and_other[slot]}."


def _scores(change: Change, view: View) -> str:
    old, new = (
        score_of(solved.workspace, solved.result, stage_shown(solved.result, view))
        for solved in (change.before, change.after)
    )
    if old is None or new is None or percent(old) == percent(new):
        return ""
    measure = "Accuracy" if change.after.workspace.settings.exhaustive else "F1"
    return f" {measure} {'rose' if new > old else 'fell'} from {percent(old)} to {percent(new)}."


def _effect(change: Change, lit: Ints, notice: Notice) -> Effect:
    return Effect(f"{id(change):x} {notice.text}", lit.astype(np.int32), notice)
