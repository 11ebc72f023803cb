"""What the user should know about an answer, most pressing first."""

from collections.abc import Iterator

import numpy as np

from tsos_app.canvas.drawing import has_positions
from tsos_app.canvas.scene import Notice
from tsos_app.scenes.story import score_of
from tsos_app.scenes.verdicts import by_chance
from tsos_app.session.advice import Advice
from tsos_app.session.answers import Answer, slot_list
from tsos_app.session.candidates import offer_of_evidence
from tsos_app.session.new_version import offer_to_carry_over
from tsos_app.session.pinning import differing_from_saved, pinned
from tsos_app.session.placing import map_axes
from tsos_app.session.visit import Visit
from tsos_app.state.dense import about_first_steps
from tsos_app.state.links import LONGEST_STATE
from tsos_app.state.workspace import Layout, Workspace
from tsos_app.ui.wording import counted, listed, percent
from tsos_core.analysis.communities import is_collapsed
from tsos_core.files.read import Reading
from tsos_core.graph.backbone import automatic_count
from tsos_core.method.result import Result
from tsos_core.method.settings import ALL, AUTO
from tsos_core.method.stage import NONE

_MOST_DOUBTS = 2
_NEARLY_ALL = 0.95
_FEWEST_FREE = 10  # nodes that are no seeds, under which any sizes are natural
_SUGGEST = "suggest", "Show me where"
_PART_ALONE = "The method now sees only these nodes, so parts with no seed turn grey. "


def notices_for(visit: Visit, answer: Answer, advice: Advice, has_link: bool) -> Iterator[Notice]:
    workspace = visit.workspace
    if visit.notice:
        yield visit.notice
    if answer.error:
        weights = workspace.network.weights
        signed = (
            weights is not None
            and (weights < 0).any()
            and workspace.settings.affinity in (AUTO, "weights")
        )
        yield Notice(
            answer.error, "error", *(("positive", "Leave out negative ties") if signed else ())
        )
    if offer := offer_to_carry_over(visit):
        yield offer
    if not workspace.seeds and not visit.awaits_tab:
        thinning = about_first_steps(workspace)
        if thinning:
            yield Notice(thinning, action="narrowing", label="Change that")
        way = "Click a node" if workspace.communities else "Add a community"
        yield Notice(f"No seeds yet. {way}, or:", action="start", label="Start for me")
        if (reading := workspace.dataset.reading) and (thinning or not workspace.filters):
            yield from _about_reading(reading)
        if (
            workspace.layout == Layout()
            and not has_positions(workspace.network)
            and map_axes(workspace.network)
        ):
            yield Notice(
                "The nodes have longitudes and latitudes.", action="map", label="Show the map"
            )
    elif workspace.is_one_community and len(set(workspace.seeds.values())) == 1:
        yield Notice(
            ("" if workspace.settings.exhaustive else _PART_ALONE)
            + "To split it, add a community and seed each part. The parts survive the way back."
        )
    if offer := offer_of_evidence(visit):
        yield offer
    if result := answer.settled:
        yield from about_result(workspace, result)
        for doubt in advice.doubts[:_MOST_DOUBTS]:
            name = workspace.labels[doubt.node]
            around = workspace.names[slot_list(result)[doubt.column]]
            text = f"A misclick? The seed {name} is surrounded by “{around}”."
            keep = ((f"keep:{doubt.node}", "Keep it"),)
            yield Notice(text, "warning", f"unseed:{doubt.node}", "Remove that seed", keep)
        if pin := pinned(visit):
            moved = [workspace.labels[node] for node in pin.moved(result)]
            since = (
                f"{counted(len(moved), 'node')} moved: {listed(moved)}"
                if moved
                else "no node has moved"
            )
            yield Notice(f"Since the pin, {since}.", action="unpin", label="Unpin")
    if workspace.dataset.source and not has_link:
        text = f"This is too much for a link of {LONGEST_STATE:,} characters."
        yield Notice(text, action="save", label="Save a project file")


def _about_reading(reading: Reading) -> Iterator[Notice]:
    # These say little to anyone whose file was read rightly. The Data tab has them all.
    trivia = ("Encoding:", "Format:", "Unpacked", "Node attributes:")
    if not (text := "\n".join(line for line in reading.lines if not line.startswith(trivia))):
        return
    if "project" in reading.choices and reading.used.project is None:
        yield Notice(text, action="reading", label="Keep one mode…")
    elif "merge_spellings" in reading.choices and not reading.used.merge_spellings:
        yield Notice(text, action="reading", label="Merge spellings…")
    else:
        yield Notice(text)


def about_result(workspace: Workspace, result: Result) -> Iterator[Notice]:
    first, last, settings = result.stages[0], result.stages[-1], workspace.settings
    if len(differing := differing_from_saved(workspace, result)):
        names = listed([workspace.labels[node] for node in differing])
        text = f"{counted(len(differing), 'node differs', 'nodes differ')} from the saved answer"
        yield Notice(f"{text}: {names}. The method has changed since it was saved.", "warning")
    if result.remark:
        can_keep = settings.strongest != ALL and automatic_count(workspace.network)
        yield Notice(
            result.remark, "info", *(("all_ties", "Use the weak ties too") if can_keep else ())
        )
    if is_collapsed(last):
        text = "The partition has collapsed: one community swallowed the others"
        if settings.tau == AUTO:
            yield Notice(f"{text}. More seeds will help.", "warning", *_SUGGEST)
        else:
            yield Notice(
                f"{text} at τ = {result.tau:g}.", "warning", "automatic_tau", "Use automatic τ"
            )
    elif len(result.communities) > 1:
        yield from _about_sizes(workspace, result)
    if slots := by_chance(result):
        names = listed([workspace.names[slot] for slot in slots], 3)
        text = f"{names} {'is' if len(slots) == 1 else 'are'} no more than chance would give."
        text += " A random network has such groups too."
        yield Notice(text, "warning", f"card:{slots[0]}", "See the test")
    if settings.exhaustive and (unreached := int(np.sum(last.assignment == NONE))):
        text = (
            f"{counted(unreached, 'node is', 'nodes are')} unreached "
            "(hollow): no path leads to a seed"
        )
        text += ", and the attributes do not tell." if result.attributes else "."
        yield Notice(text, "warning", *_SUGGEST)
    if gaps := [stage.gap for stage in result.stages if stage.stopped != "gap"]:
        text = f"The solver stopped early, at its iteration limit, up to {percent(max(gaps))} above"
        yield Notice(f"{text} the least energy. Some nodes may be misplaced.", "warning")
    if len(result.communities) == 1:
        text = "Only one community has seeds, so it takes all that it can reach. Seed another, or:"
        yield Notice(text, action="leave_out", label="Leave the rest out")
        return
    yield from _about_evidence(workspace, result)
    if first.evidence < 0.5 and settings.prior != AUTO:
        text = f"This prior has no evidence on {percent(1 - first.evidence)} of the nodes."
        yield Notice(text, action="best_prior", label="Use the automatic prior")
    before, after = (score_of(workspace, result, stage) for stage in (first, last))
    if (
        before is not None
        and after is not None
        and percent(after) != percent(before)
        and after < before
    ):
        yield Notice(
            f"Refined is worse than Initial here: {percent(after)} against {percent(before)}. "
            "Refining builds on the first answer, so it can build on its mistakes too."
        )
    elsewhere = {*result.communities, *workspace.outside.seeds.values()}
    empty = [name for slot, name in workspace.names.items() if slot not in elsewhere]
    if empty and settings.exhaustive:
        yield Notice(f"With no seed, {listed(empty)} can have no members.")
    if result.affinity_source == "sampled betweenness":
        yield Notice("At this size, betweenness is estimated from a fixed sample of the nodes.")


def _about_sizes(workspace: Workspace, result: Result) -> Iterator[Notice]:
    """A community that has taken nearly every node, or that has none but its seeds."""
    first, last, settings = result.stages[0], result.stages[-1], workspace.settings
    names = [workspace.names.get(slot, "") for slot in slot_list(result)]
    sizes, seeds = (
        np.bincount(columns + 1, minlength=len(names) + 1)[1:][: last.other]
        for columns in (last.assignment, first.seed_assignment)
    )
    free = len(last.assignment) - int(seeds.sum())
    if free < _FEWEST_FREE:
        return
    if sizes.max() >= _NEARLY_ALL * len(last.assignment):
        taken = f"{sizes.max():,} of the {len(last.assignment):,} nodes"
        text = f"{names[sizes.argmax()]} has taken {taken}."
        if settings.exhaustive or settings.used_breadth == 0:
            yield Notice(f"{text} More seeds for the others will help.", "warning", *_SUGGEST)
        else:
            text += " Seed a second community, or:"
            yield Notice(text, "warning", "breadth:tighter", "Make it tighter")
    elif alone := [names[column] for column in np.flatnonzero(sizes == seeds)]:
        has = "has no member but its own" if len(alone) == 1 else "have no members but their own"
        text = (
            f"{listed(alone, 3)} {has} {'seed' if seeds[sizes == seeds].sum() == 1 else 'seeds'}."
        )
        if settings.tau != AUTO:
            yield Notice(text, "info", "automatic_tau", "Use automatic τ")
        elif not settings.exhaustive and settings.used_breadth < 1:
            yield Notice(f"{text} Add a seed, or:", "info", "breadth:broader", "Make them broader")
        else:
            yield Notice(f"{text} Another seed, with more ties, may help.")


def _about_evidence(workspace: Workspace, result: Result) -> Iterator[Notice]:
    if workspace.truth and workspace.truth_attribute in result.attributes:
        text = "The truth is among the evidence, so the score says nothing of the method."
        yield Notice(text, "warning", "evidence", "Choose attributes")
    if result.attributes and not any(result.attribute_shares.values()):
        yield Notice(
            "The attributes did not tell these communities apart, and counted for nothing."
        )
