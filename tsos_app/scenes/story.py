"""A result as the four steps of a board: Seeds, Initial, Expanded and Refined."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Halos, Key, Measure, Picture, Step, Story
from tsos_app.scenes.colouring import coloured, draws_weights, with_cut, with_widths, words_of
from tsos_app.scenes.dials import is_next_to_none, why_unchanged
from tsos_app.scenes.sureness import sureness_of
from tsos_app.session.answers import slot_list, slots_of
from tsos_app.session.pinning import Pin, differing_from_saved
from tsos_app.state.view import EXPANDED, INITIAL, REFINED, SEEDS, STEPS, View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import counted, percent
from tsos_core.analysis.metrics import accuracy, mean_f1
from tsos_core.analysis.nodes import candidates
from tsos_core.analysis.truth import match_through_seeds, wrong_nodes
from tsos_core.graph.coreness import coreness
from tsos_core.method.result import Result
from tsos_core.method.settings import AUTO
from tsos_core.method.stage import NONE, Stage
from tsos_core.support.arrays import Ints

_PLAIN = View()


def story_of(
    workspace: Workspace,
    result: Result | None,
    view: View = _PLAIN,
    pin: Pin | None = None,
    rated: bool = True,
) -> Story:
    """With one stage there is no expansion, and the story ends at Initial.

    Until the result is `rated`, its uncertainty would take too long, and is left out.
    """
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
            if workspace.settings.exhaustive
            else "Click a node to see what belongs with it."
        )
        steps += [Step(title, caption, [bare_picture(workspace)], "–") for title in titles[1:]]
    else:
        first, last = result.stages[0], result.stages[-1]
        pictures = {
            stage: stage_picture(workspace, result, stage, rated) for stage in {first, last}
        }
        initial = _initial(workspace, result, pictures[first])
        steps += [initial, _expanded(result, initial), _refined(workspace, result, pictures[last])]
        steps, stages = steps[: len(titles)], [None, first, first, last][: len(titles)]
        if pin:
            steps[-1] = _against(steps[-1], pin.moved(result), "moved since the pin")
        elif len(differing := differing_from_saved(workspace, result)):
            steps[-1] = _against(steps[-1], differing, "differs from the saved answer")

    def dressed(step: Step, stage: Stage | None) -> Step:
        picture = coloured(step.pictures[0], view.colour_by, workspace, result, stage, rated)
        if result and view.edge_widths:
            picture = with_widths(picture, result.affinity, "affinity w")
        elif (
            draws_weights(workspace.network, view)
            and (weights := workspace.network.weights) is not None
        ):
            picture = with_widths(picture, weights, "weight")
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


def stage_picture(
    workspace: Workspace, result: Result, stage: Stage, rated: bool = True
) -> Picture:
    """A partition. Once it is `rated`, it says in words how sure each node's place is."""
    measures = [sureness_of(workspace.network, result, stage)] if rated else []
    wrong = None
    if truth := workspace.truth:
        matched = match_through_seeds(result, truth)
        wrong = np.flatnonzero(wrong_nodes(stage.assignment, matched, truth, stage.other))
    return Picture(
        slots=slots_of(result, stage.assignment),
        placed=None if stage.placed is None else np.flatnonzero(stage.placed),
        wrong=wrong,
        stage=None if rated else 0 if stage is result.stages[0] else -1,
        measures=[*measures, *bare_picture(workspace).measures],
    )


def score_of(workspace: Workspace, result: Result, stage: Stage) -> float | None:
    """Where the truth is known: the stage's accuracy or, if nodes may be left out, its mean F1."""
    truth = workspace.truth
    if truth is None or not truth.known.any():
        return None
    matched = match_through_seeds(result, truth)
    if stage.other is not None:
        return mean_f1(stage.assignment, matched, truth, stage.other)
    return accuracy(stage.assignment, matched, truth)


def _solved_step(
    number: int, workspace: Workspace, result: Result, stage: Stage, picture: Picture
) -> Step:
    """Its caption is the verdict on the stage."""
    score, truth = score_of(workspace, result, stage), workspace.truth
    counts = np.bincount(stage.assignment + 1, minlength=len(result.communities) + 1)[1:]
    sizes = {slot: int(size) for slot, size in zip(slot_list(result), counts, strict=True)}
    modularity, members = f"{stage.modularity:z.2f}", int(counts[: stage.other].sum())
    verdict = f"Modularity Q = {stage.modularity:z.3f}."
    figures = f"modularity {modularity}"
    if stage.other is not None:
        figures = counted(members, "member") + ("" if score is None else f" · F1 {percent(score)}")
        verdict = f"{members:,} of {len(stage.assignment):,} nodes are in a community."
        if score is not None and picture.wrong is not None:
            missed = int((stage.members[picture.wrong] == NONE).sum())
            verdict = f"{len(picture.wrong) - missed:,} wrongly in, {missed:,} wrongly left out."
    elif truth and score is not None and picture.wrong is not None:
        known, figures = int(truth.known.sum()), f"{percent(score)} right · Q {modularity}"
        verdict = f"{known - len(picture.wrong):,} of {known:,} right; m{verdict[1:]}"
    if picture.placed is not None and len(picture.placed):
        verdict += f" {len(picture.placed):,} placed by attributes alone."
    return Step(STEPS[number], verdict, [picture], figures, sizes)


def _initial(workspace: Workspace, result: Result, picture: Picture) -> Step:
    step = _solved_step(INITIAL, workspace, result, result.stages[0], picture)
    source = "your seeds and the attributes" if result.stages[0].learnt else "your seeds alone"
    return replace(step, caption=f"The partition from {source}. {step.caption}")


def _expanded(result: Result, initial: Step) -> Step:
    stage = result.stages[0]
    nodes, values = candidates(stage)
    added = np.flatnonzero(stage.added_assignment != NONE)
    where = "" if result.prior == AUTO else " next to a seed"
    caption = (
        f"Of {counted(len(nodes), 'candidate')}{where}, {len(added):,} had a confidence π "
        f"of at least mean + {result.delta:g}σ, and became seeds."
    )
    step = replace(initial, title=STEPS[EXPANDED], caption=caption)
    surest_first = np.argsort(-values, kind="stable")
    # Among many, a few outliers would leave all the rest without a glow.
    full_glow = float(values[surest_first[len(values) // 20]]) if len(values) else 0.0
    halos = Halos(nodes[surest_first], values[surest_first], full_glow)
    measures = [*step.pictures[0].measures, Measure("π", values, nodes=nodes)]
    picture = replace(step.pictures[0], added=added, halos=halos, measures=measures)
    return replace(step, pictures=[picture], figures=f"+{counted(len(added), 'seed')}")


def _refined(workspace: Workspace, result: Result, picture: Picture) -> Step:
    first, last = result.stages[0], result.stages[-1]
    step = _solved_step(REFINED, workspace, result, last, picture)
    if len(result.stages) == 1:
        return replace(step, figures="…", caption="Still solving; these are the initial colours.")
    changed = np.flatnonzero(first.assignment != last.assignment)
    legend = [Key("changed", "changed community")] if len(changed) else []
    picture = _with_added(replace(step.pictures[0], changed=changed, legend=legend), result)
    again = "again" if len(result.stages) == 2 else f"{len(result.stages) - 1} more times"
    seeds = "the added seeds"
    if freed := np.count_nonzero((first.added_assignment != NONE) & (last.seed_assignment == NONE)):
        seeds += f", less {freed:,} set free"
    did = f"Solved {again} with {seeds}: {len(changed):,} changed."
    if is_next_to_none(len(changed), workspace):
        did = why_unchanged(len(changed), workspace, result)
    return replace(step, caption=f"{did} {step.caption}", pictures=[picture])


def _with_added(picture: Picture, result: Result) -> Picture:
    """The automatic prior adds so many that their marks would hide the nodes that changed."""
    added = added_seeds(result)
    if result.prior != AUTO:
        return replace(picture, added=added)
    is_added = np.zeros(len(result.nodes), np.uint8)
    is_added[added] = 1
    in_tooltip = Measure("seed", is_added, words=("", "added"))
    return replace(picture, measures=[in_tooltip, *picture.measures])


def added_seeds(result: Result) -> Ints:
    """The nodes that are seeds of the last stage and not the user's."""
    return np.flatnonzero(result.stages[-1].seed_assignment != result.stages[0].seed_assignment)


def _against(step: Step, moved: Ints, words: str) -> Step:
    picture = replace(step.pictures[0], changed=moved, legend=[Key("changed", words)])
    return replace(step, pictures=[picture])
