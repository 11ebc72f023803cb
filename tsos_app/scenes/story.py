"""A result as the four steps of a board: Seeds, Initial, Expanded and Refined."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Halos, Key, Measure, Picture, Step, Story
from tsos_app.scenes.colouring import coloured, with_cut, with_widths, words_of
from tsos_app.session.answers import slot_list, slots_of
from tsos_app.session.pinning import Pin
from tsos_app.state.view import EXPANDED, INITIAL, REFINED, SEEDS, STEPS, View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import counted, percent
from tsos_core.analysis.metrics import accuracy
from tsos_core.analysis.nodes import candidates
from tsos_core.analysis.truth import match_through_seeds, wrong_nodes
from tsos_core.graph.coreness import coreness
from tsos_core.method.result import NONE, Result, Stage
from tsos_core.support.arrays import Floats, Ints

_PLAIN = View()


def story_of(
    workspace: Workspace,
    result: Result | None,
    view: View = _PLAIN,
    pin: Pin | None = None,
    uncertainty: Mapping[Stage, Floats] | None = None,
) -> Story:
    """With one stage there is no expansion, and the story ends at Initial."""
    titles = STEPS if workspace.settings.stages > 1 else STEPS[: INITIAL + 1]
    caption = "The nodes that you labelled. The paper calls seeds benchmarks."
    steps = [
        Step(
            STEPS[SEEDS], caption, [bare_picture(workspace)], counted(len(workspace.seeds), "seed")
        )
    ]
    stages: list[Stage | None] = [None] * len(titles)
    if result is None:
        caption = (
            "The answer will appear here."
            if workspace.seeds
            else "Seed each community to get an answer."
        )
        steps += [Step(title, caption, [bare_picture(workspace)], "–") for title in titles[1:]]
    else:
        first, last = result.stages[0], result.stages[-1]
        steps += [
            _initial(workspace, result),
            _expanded(workspace, result),
            _refined(workspace, result),
        ]
        steps, stages = steps[: len(titles)], [None, first, first, last][: len(titles)]
        if pin:
            steps[-1] = _against(steps[-1], pin.moved(result))

    def dressed(step: Step, stage: Stage | None) -> Step:
        unsure = uncertainty.get(stage) if uncertainty and stage else None
        picture = coloured(step.pictures[0], view.colour_by, workspace, result, stage, unsure)
        if result and view.edge_widths:
            picture = with_widths(picture, result.affinity, "affinity w")
        if stage and view.cut_edges:
            picture = with_cut(picture, workspace.network, stage.assignment)
        return replace(step, pictures=[picture])

    return Story(list(map(dressed, steps, stages)))


def bare_picture(workspace: Workspace) -> Picture:
    """The network with no answer on it."""
    measures = [Measure("coreness", coreness(workspace.network).astype(np.int16))]
    return Picture(
        measures=measures + ([words_of("truth", workspace.truth)] if workspace.truth else [])
    )


def stage_picture(workspace: Workspace, result: Result, stage: Stage) -> Picture:
    """A partition, with each node's ψ and π in its own community."""
    rows = np.arange(len(stage.assignment))
    pi = np.where(stage.assignment == NONE, 0, stage.pi[rows, stage.assignment])
    psi = np.rint(100 * stage.psi[rows, stage.assignment]).astype(np.uint8)
    sure = np.flatnonzero(pi)
    measures = [Measure("ψ", psi, 0.01), Measure("π", pi[sure], nodes=sure)]
    wrong = None
    if truth := workspace.truth:
        matched = match_through_seeds(result, truth)
        wrong = np.flatnonzero(wrong_nodes(stage.assignment, matched, truth))
    return Picture(
        slots=slots_of(result, stage.assignment),
        wrong=wrong,
        measures=[*measures, *bare_picture(workspace).measures],
    )


def score_of(workspace: Workspace, result: Result, stage: Stage) -> float | None:
    """The stage's accuracy, where the truth is known."""
    truth = workspace.truth
    if truth is None or not truth.known.any():
        return None
    return accuracy(stage.assignment, match_through_seeds(result, truth), truth)


def _solved_step(
    number: int, workspace: Workspace, result: Result, stage: Stage, caption: str
) -> Step:
    score = score_of(workspace, result, stage)
    right = "" if score is None else f"{percent(score)} right · "
    figures = f"{right}{'modularity' if score is None else 'Q'} {stage.modularity:z.2f}"
    counts = np.bincount(stage.assignment + 1, minlength=len(result.communities) + 1)[1:]
    sizes = {slot: int(size) for slot, size in zip(slot_list(result), counts, strict=True)}
    return Step(STEPS[number], caption, [stage_picture(workspace, result, stage)], figures, sizes)


def _verdict(workspace: Workspace, step: Step, stage: Stage) -> str:
    wrong, truth = step.pictures[0].wrong, workspace.truth
    known = int(truth.known.sum()) if truth else 0
    right = (
        f"{known - len(wrong):,} of {known:,} right; modularity"
        if known and wrong is not None
        else "Modularity"
    )
    return f"{right} Q = {stage.modularity:z.3f}."


def _initial(workspace: Workspace, result: Result) -> Step:
    stage = result.stages[0]
    step = _solved_step(INITIAL, workspace, result, stage, "The partition from your seeds alone.")
    return replace(step, caption=f"{step.caption} {_verdict(workspace, step, stage)}")


def _expanded(workspace: Workspace, result: Result) -> Step:
    stage = result.stages[0]
    nodes, values = candidates(stage)
    added = np.flatnonzero(stage.added_assignment != NONE)
    caption = (
        f"Of {counted(len(nodes), 'candidate')} next to a seed, {len(added):,} had a confidence π "
        f"of at least mean + {result.delta:g}σ, and became seeds."
    )
    step = _solved_step(EXPANDED, workspace, result, stage, caption)
    halos = Halos(nodes, values, float(values.max(initial=0)))
    picture = replace(step.pictures[0], added=added, halos=halos)
    return replace(step, pictures=[picture], figures=f"+{counted(len(added), 'seed')}")


def _refined(workspace: Workspace, result: Result) -> Step:
    first, last = result.stages[0], result.stages[-1]
    step = _solved_step(
        REFINED, workspace, result, last, "Still solving; these are the initial colours."
    )
    if len(result.stages) == 1:
        return replace(step, figures="…")
    changed = np.flatnonzero(first.assignment != last.assignment)
    picture = replace(
        step.pictures[0],
        added=added_seeds(result),
        changed=changed,
        legend=[Key("changed", "changed community")] if len(changed) else [],
    )
    again = "again" if len(result.stages) == 2 else f"{len(result.stages) - 1} more times"
    caption = (
        f"Solved {again} with the added seeds: {len(changed):,} changed. "
        f"{_verdict(workspace, step, last)}"
    )
    return replace(step, caption=caption, pictures=[picture])


def added_seeds(result: Result) -> Ints:
    """The nodes that are seeds of the last stage and not the user's."""
    return np.flatnonzero(result.stages[-1].seed_assignment != result.stages[0].seed_assignment)


def _against(step: Step, moved: Ints) -> Step:
    picture = replace(
        step.pictures[0], changed=moved, legend=[Key("changed", "moved since the pin")]
    )
    return replace(step, pictures=[picture])
