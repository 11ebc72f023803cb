"""Step 7: π, the threshold, and Chebyshev's bound."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Picture
from tsos_app.learn.examples import club
from tsos_app.learn.pictures import guessed, named, names_of, still
from tsos_app.learn.screen import Screen
from tsos_app.learn.steps.chart import Curve, Label, show_chart
from tsos_app.scenes.story import story_of
from tsos_app.session.answers import slot_list, slots_of
from tsos_app.state.view import EXPANDED, INITIAL, View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import PALETTE
from tsos_app.ui.wording import percent
from tsos_core.analysis.nodes import candidates, forces_on
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE

SHORT = "Confidence"
TITLE = "Sure nodes become seeds"


def show(screen: Screen) -> None:
    given = club()
    network = given.network
    [automatic] = screen.solve(given)
    if not screen.revealed:
        guess = screen.toggled_nodes("guess", network, fixed=list(given.seeds))
        screen.tell(
            "Two seeds reach too little of the club. So the method adds some of its own, on the "
            "side where the first solve put them. A wrong one could not be taken back."
        )
        screen.ask("Whom would you trust as new seeds? Click them.")
        picture = Picture(slots=slots_of(automatic, automatic.stages[0].assignment))
        story = still("The first solve's answer.", guessed(named(picture, given), guess))
        screen.draw(given, story, ("search",), View(step=INITIAL))
        return

    guess = screen.address.nodes("guess", network)
    added = np.flatnonzero(automatic.stages[0].added_assignment != NONE)
    screen.answer(
        f"At δ = {automatic.delta:g} it adds {names_of(network, added)}. A node's **confidence** π "
        "is its coreness γ times its best tie to a seed of its side.",
        set(guess) == set(added) if guess else None,
    )
    screen.explain("The bar is δ standard deviations σ over the mean π of all nodes.")
    delta = screen.slider("delta", "δ, the bar for new seeds", 0.0, 6.0, automatic.delta, 0.1)
    workspace = given.tuned(tau=automatic.tau, delta=delta)
    [result] = screen.solve(workspace, name="at δ")
    stage = result.stages[0]
    nodes, values = candidates(stage)
    node = screen.chosen_node(network, int(nodes[values.argmax()]))
    step = story_of(workspace, result).steps[EXPANDED]
    story = still(step.caption, replace(named(step.pictures[0], workspace), wrong=None))
    screen.draw(workspace, story, ("search",), View(step=EXPANDED), ringed=node)

    column = stage.assignment[node]
    tie = forces_on(network, result, stage, node).strongest_tie[column]
    screen.formula(
        rf"\pi_{{{network.labels[node]}}} = \gamma \cdot w &= "
        rf"{result.coreness[node]} \times {tie:.3f} = {stage.pi[node, column]:.2f}",
        rf"\text{{mean}} + \delta\sigma &= {stage.mean[column]:.2f} + {delta:g} \times "
        rf"{stage.sigma[column]:.2f} = {stage.threshold[column]:.2f}",
    )
    _show_candidates(workspace, result)
    over = np.sum(stage.pi >= stage.threshold, axis=0)
    counts = " and ".join(
        f"{count} for {workspace.names[slot]}"
        for count, slot in zip(over, slot_list(result), strict=True)
    )
    bound = (
        f"at most 1/δ² = {percent(1 / delta**2)} of all nodes can reach a bar"
        if delta > 1
        else "1/δ² sets no limit at δ ≤ 1"
    )
    screen.tell(f"By Chebyshev's inequality, {bound}. Of these {len(network.nodes)}, {counts} do.")
    screen.invite("How low must δ go to let in one more?")


def _show_candidates(workspace: Workspace, result: Result) -> None:
    """Each candidate's π against its side's bar."""
    stage, (nodes, values) = result.stages[0], candidates(result.stages[0])
    curves, labels, ticks = [], [], {}
    for column, slot in enumerate(slot_list(result)):
        left, bar = column / 2, float(stage.threshold[column])
        curves.append(Curve([(left + 0.02, bar), (left + 0.48, bar)], PALETTE[slot]))
        ticks[left + 0.25] = f"π and bar of {workspace.names[slot]}"
        own = np.flatnonzero(stage.assignment[nodes] == column)
        for rank, i in enumerate(own):
            point = left + 0.5 * (rank + 0.5) / len(own), float(values[i])
            mark = "○" if stage.added_assignment[nodes[i]] == NONE else "◆"
            labels.append(Label(point, mark, colour=PALETTE[slot]))
            labels.append(Label(point, workspace.network.labels[nodes[i]], "right"))
    top = 2 * np.ceil(max(values.max(), stage.threshold.max()) / 2)
    show_chart("Each candidate's π against its side's bar.", curves, labels, ticks, top)
