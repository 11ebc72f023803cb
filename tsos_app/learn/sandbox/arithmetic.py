"""The method's numbers on a drawing, one part at a time, each with its picture."""

from dataclasses import replace

import numpy as np
import streamlit as st

from tsos_app.canvas.scene import Picture
from tsos_app.learn.pictures import COLOUR_NAMES, digits, named, names_of
from tsos_app.learn.sandbox.editing import Editor
from tsos_app.learn.screen import Screen
from tsos_app.scenes.colouring import by_prior, with_cut, with_widths
from tsos_app.session.answers import slot_list, slots_of
from tsos_app.state.sketch import HEAVIEST, LIGHTEST
from tsos_app.state.workspace import Workspace
from tsos_app.ui.widgets import figures
from tsos_app.ui.wording import counted
from tsos_core.analysis.nodes import forces_on
from tsos_core.graph.betweenness import edge_betweenness
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step2_priors.paper import paper_evidence
from tsos_core.method.steps.step3_cost import cost_of
from tsos_core.support.arrays import Ints

PARTS = {"edges": "Prices", "prior": "Prior", "cut": "Cut", "confidence": "Scores"}
MOST_ROWS = 10

Shown = tuple[str, Picture, int | None]  # a caption, its picture, and the chosen edge


def show_part(editor: Editor, workspace: Workspace, part: str, painting: bool) -> Shown:
    screen, network = editor.screen, workspace.network
    if not len(network.edges):
        screen.tell("Draw a few nodes and join them, or start from one of the small networks.")
        return "There are no edges yet.", Picture(), None
    if part == "edges":
        return _edges(editor, workspace)
    if len(set(workspace.seeds.values())) < 2:
        screen.tell(
            "This needs a blue seed and an orange one. Take the Seed tool, and click nodes."
        )
        return "There is no answer until both sides have a seed.", Picture(), None
    [result] = screen.solve(workspace)
    if part == "cut":
        return _cut(screen, workspace, result, editor.drawing.painted, painting)
    return (_prior if part == "prior" else _confidence)(screen, workspace, result)


def _table(screen: Screen, headings: list[str], rows: list[list[str]]) -> None:
    figures(headings, rows[:MOST_ROWS])
    if len(rows) > MOST_ROWS:
        screen.tell(f"And {len(rows) - MOST_ROWS} more.")


def _edges(editor: Editor, workspace: Workspace) -> Shown:
    screen, network, weights = editor.screen, workspace.network, editor.drawing.sketch.weights
    names, affinity, betweenness = list(weights), affinity_of(network), edge_betweenness(network)
    chosen = screen.address.fields.get("edge", "")
    chosen = chosen if chosen in weights else names[int(betweenness.argmax())]
    edge = names.index(chosen)
    with st.container(horizontal=True, wrap=False):
        st.selectbox(
            "Edge",
            names,
            edge,
            "–".join,
            **screen.binding("edge", chosen, lambda new: screen.address.set(edge=new), names),
        )
        st.number_input(
            "Its weight",
            LIGHTEST,
            HEAVIEST,
            weights[chosen],
            0.5,
            "%g",
            **screen.binding(
                "weight",
                weights[chosen],
                lambda new: editor.resketch(lambda now: now.tied(chosen[0], chosen[1], new)),
                chosen,
            ),
        )
    by_weight = affinity.source == "weights"
    if by_weight:
        screen.tell(
            "A **weight** says how strong a friendship is. Once the weights differ, they set the "
            "price, and the messages no longer count:"
        )
        given = np.array(list(weights.values()))
        fraction = (
            rf"\frac{{\text{{weight}}}}{{\text{{mean weight}}}} &= "
            rf"\frac{{{given[edge]:g}}}{{{digits(given.mean())}}}"
        )
    else:
        screen.tell(
            "A **weight** is a friendship's strength, if you know it. While all weights are equal, "
            "the price comes from the messages:"
        )
        fraction = (
            r"\frac{1 / \text{messages}}{\text{mean of (1 / messages)}} &= "
            rf"\frac{{1 / {digits(betweenness[edge])}}}{{{digits((1 / betweenness).mean())}}}"
        )
    screen.formula(rf"\text{{price}} = {fraction} = {affinity.values[edge]:.2f}")
    screen.invite("Add a second bridge, or raise a weight. Then look at the cut.")
    sources = weights.values() if by_weight else betweenness
    texts = [f"{digits(x)} → {w:.2f}" for x, w in zip(sources, affinity.values, strict=True)]
    picture = with_widths(named(Picture(), workspace), affinity.values, "price")
    caption = f"On each edge: its {'weight' if by_weight else 'messages'} → its price."
    return caption, replace(picture, edge_texts=texts), edge


def _columns(result: Result) -> list[int]:
    """The result's columns for blue and for orange."""
    return [slot_list(result).index(slot) for slot in (0, 1)]


def _prior(screen: Screen, workspace: Workspace, result: Result) -> Shown:
    network, stage, columns = workspace.network, result.stages[0], _columns(result)
    q = paper_evidence(network, affinity_of(network), stage.seed_assignment, 2)[:, columns]
    p, cost = stage.p[:, columns], cost_of(stage.p)[:, columns]
    screen.tell(
        "*q* says how like a side's seeds a node is. The prior *p* is that side's share of both "
        "*q*. *M* is the fine for taking a side, as in step 4b."
    )
    rows = [
        [
            network.nodes[node],
            *(f"{x:.3f}" for x in (*q[node], p[node, 0])),
            *(f"{m:.2f}" for m in cost[node]),
        ]
        for node in range(len(network.nodes))
        if node not in workspace.seeds
    ]
    _table(screen, ["", "q blue", "q orange", "p blue", "M blue", "M orange"], rows)
    even = replace(stage, p=stage.p.round(9))  # a tie is to look like one
    picture = by_prior(named(Picture(), workspace), result, even)
    return "Each node has the colour that its prior favours, if it favours one.", picture, None


def _cut(
    screen: Screen, workspace: Workspace, result: Result, painted: str, painting: bool
) -> Shown:
    network, stage, tau = workspace.network, result.stages[0], result.tau
    blue, orange = _columns(result)
    yours = np.array([blue if node in painted else orange for node in network.nodes])
    yours = np.where(stage.seed_assignment == NONE, yours, stage.seed_assignment)
    yours[stage.assignment == NONE] = NONE

    def terms(columns: Ints) -> tuple[float, float, float]:
        cut = float(result.affinity[np.ptp(columns[network.edges], axis=1) > 0].sum())
        free = np.flatnonzero((stage.seed_assignment == NONE) & (columns != NONE))
        against = float(cost_of(stage.p)[free, columns[free]].sum())
        return cut, against, (1 - tau) * 2 * cut + tau * against

    best, own = terms(stage.assignment), terms(yours)
    screen.formula(
        r"E &= (1-\tau) \times 2 \textstyle\sum w + \tau \sum M",
        *(
            rf"\text{{{name}}} &= {1 - tau:.2f} \times 2 \times {cut:.2f} + {tau:.2f} \times "
            rf"{against:.2f} = {energy:.2f}"
            for name, (cut, against, energy) in (("best", best), ("yours", own))
        ),
    )
    screen.tell(
        "The cost *E* adds up the prices *w* of the cut edges, and the fines *M*. "
        + (
            "**Yours is as cheap as the best.**"
            if own[2] <= best[2] * (1 + 1e-3) + 1e-9
            else f"Yours costs {digits(own[2] - best[2])} more."
        )
    )
    screen.invite(
        "Switch colours in your cut, or take another tool to see the best."
        if painting
        else "Take the Paint tool to make a cut of your own."
    )
    columns, title = (yours, "Your cut") if painting else (stage.assignment, "The best cut")
    picture = named(
        Picture(f"{title}: E = {terms(columns)[2]:.2f}", slots_of(result, columns)), workspace
    )
    picture = replace(
        with_cut(picture, network, columns), edge_texts=[f"{w:.2f}" for w in result.affinity]
    )
    return "On each edge: its price.", picture, None


def _confidence(screen: Screen, workspace: Workspace, result: Result) -> Shown:
    network, (stage, last) = workspace.network, result.stages
    screen.formula(
        *(
            rf"\text{{{side} bar}} &= {stage.mean[k]:.2f} + {result.delta:g} \times "
            rf"{stage.sigma[k]:.2f} = {stage.threshold[k]:.2f}"
            for side, k in zip(COLOUR_NAMES, _columns(result), strict=True)
        )
    )
    screen.tell(
        "A node's score, or confidence π, is its coreness γ times the price *w* of its edge to a "
        "seed. The bar is the mean π plus δ standard deviations."
    )
    rows = []
    for node in np.flatnonzero((stage.seed_assignment == NONE) & (stage.assignment != NONE)):
        column = stage.assignment[node]
        tie = forces_on(network, result, stage, int(node)).strongest_tie[column]
        side = workspace.names[slot_list(result)[column]].lower()
        numbers = [str(result.coreness[node]), f"{tie:.2f}", f"{stage.pi[node, column]:.2f}"]
        rows.append(
            [
                network.nodes[node],
                side,
                *numbers,
                "no" if stage.added_assignment[node] == NONE else "yes",
            ]
        )
    _table(screen, ["", "side", "γ", "w to its seed", "π", "added"], rows)
    added = np.flatnonzero(stage.added_assignment != NONE)
    moved = counted(int(np.sum(stage.assignment != last.assignment)), "node")
    caption = (
        f"The best cut. Expansion adds {names_of(network, added)}, and the second solve moves "
        f"{moved}."
        if len(added)
        else "The best cut. Expansion adds no seed."
    )
    return (
        caption,
        named(Picture(slots=slots_of(result, stage.assignment), added=added), workspace),
        None,
    )
