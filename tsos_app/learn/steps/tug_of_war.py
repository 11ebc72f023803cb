"""Step 5: the two terms of the energy as τ moves."""

from dataclasses import replace
from functools import cache

import numpy as np

from tsos_app.canvas.scene import Picture
from tsos_app.learn.examples import paper_example
from tsos_app.learn.pictures import scored, still
from tsos_app.learn.screen import Screen
from tsos_app.learn.steps.chart import Curve, Label, show_chart
from tsos_app.session.answers import slots_of, solved
from tsos_app.state.view import INITIAL, View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import PALETTE
from tsos_app.ui.wording import counted
from tsos_core.analysis.communities import is_collapsed
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step3_cost import cost_of
from tsos_core.method.steps.step4_solvers.recording import energy_terms

SHORT = "Tug of war"
TITLE = "A tug of war between cuts and fines"
_TAUS = [number / 20 for number in range(1, 20)]
_HIGH, _LOW = 0.7, 0.1
_OUTCOMES = {
    "same": "Hardly anything",
    "tidy": "The groups get tidier",
    "one": "One colour takes over",
}


@cache
def planted(tau: float) -> Workspace:
    """Four planted groups show the collapse more sharply than the club's two."""
    return paper_example("gn", {"z_out": 4.0}).tuned(tau=tau, stages=1)


def terms(workspace: Workspace, result: Result) -> tuple[float, float]:
    """The cut's length and the cost against the prior, before τ weighs them."""
    network, stage = workspace.network, result.stages[0]
    cut, against = energy_terms(
        network, affinity_of(network), stage.p, stage.seed_assignment, result.tau, stage.psi
    )
    return cut / (1 - result.tau), against / result.tau


@cache
def _sweep() -> list[tuple[float, float]]:
    return [terms(planted(tau), solved(planted(tau))) for tau in _TAUS]


def show(screen: Screen) -> None:
    view = View(step=INITIAL, hidden_marks=("names",))
    if not screen.revealed:
        screen.tell(
            "The cost has two parts, which work against each other. The prices want few cuts. The "
            "fines want each member to keep the colour of the prior, our first guess.\n\n"
            "A dial called **τ** (tau) sets the balance. Near 1, the fines count most. Near 0, the "
            "cuts count most."
        )
        screen.ask(f"Here τ is {_HIGH}. What happens if we turn it down to {_LOW}?", _OUTCOMES)
        workspace = planted(_HIGH)
        [result] = screen.solve(workspace)
        picture = Picture(slots=slots_of(result, result.stages[0].assignment))
        caption = (
            f"A made-up network with {len(workspace.communities)} groups. This is its cheapest "
            f"colouring at τ = {_HIGH}."
        )
        screen.draw(workspace, still(caption, picture), view=view)
        return

    screen.answer(
        f"At {_LOW} one colour takes over. Fines now count for little, and the way to cut the "
        "fewest friendships is to give almost everyone the same colour.",
        screen.chose(_OUTCOMES, "one"),
    )
    tau = screen.slider("tau", "τ: how much the fines count", _TAUS[0], _TAUS[-1], _LOW, 0.05)
    workspace = planted(tau)
    sweep = screen.compute("sweep", None, lambda _: _sweep())
    [result] = screen.solve(workspace)
    picture = replace(scored(f"τ = {tau:g}", workspace, result, result.stages[0]), legend=())
    screen.draw(workspace, still(_caption(result), picture), ("truth",), view)
    screen.tell(
        "So the fines keep the groups from melting into one. The prices have a job too: they let "
        "a member's friends overrule a poor first guess. So the best τ lies somewhere between, "
        "and the method finds it by trying several."
    )
    screen.invite(
        "Raise τ slowly. When do the groups come back? After that, the caption counts the first "
        "guesses that friends overrule."
    )
    with screen.folded():
        cut, against = terms(workspace, result)
        screen.tell(
            "The cost is also called the **energy**, *E*. The dial τ sets the balance: the fines "
            "are multiplied by τ, and the price of the cuts by 1 − τ."
        )
        screen.formula(
            r"E &= (1-\tau) \times \text{cuts} + \tau \times \text{fines}",
            rf"&= {1 - tau:.2f} \times {cut:.1f} + {tau:.2f} \times {against:.1f} = "
            rf"{result.stages[0].energy:.1f}",
        )
        _show_terms(sweep, tau)


def _caption(result: Result) -> str:
    stage = result.stages[0]
    size = len(stage.assignment)
    if is_collapsed(stage):
        largest = np.bincount(stage.assignment).max()
        return f"One colour has taken {largest} of the {size} members."
    paying = cost_of(stage.p)[np.arange(size), stage.assignment] > 0
    overruled = int(np.sum(paying & (stage.seed_assignment == NONE)))
    return f"Friends overrule the first guess for {counted(overruled, 'member')}."


def _show_terms(sweep: list[tuple[float, float]], tau: float) -> None:
    borders, against = (list(zip(_TAUS, term, strict=True)) for term in zip(*sweep, strict=True))
    top = 100 * np.ceil(np.max(sweep) / 100)
    curves = [Curve(borders), Curve(against, PALETTE[2]), Curve([(tau, 0), (tau, top)], PALETTE[0])]
    labels = [
        Label(borders[-5], "cuts", "above"),
        Label((0.2, 0.9 * top), "fines", "right"),
    ]
    ticks = {0: "τ = 0", 0.5: "0.5", 1: "1"}
    show_chart("As τ rises, the cuts grow and the fines fall.", curves, labels, ticks, top)
