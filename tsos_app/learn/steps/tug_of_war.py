"""Step 5: the two terms of the energy as τ moves."""

from functools import cache

import numpy as np

from tsos_app.learn.examples import paper_example
from tsos_app.learn.pictures import named, scored, still
from tsos_app.learn.screen import Screen
from tsos_app.learn.steps.chart import Curve, Label, show_chart
from tsos_app.scenes.story import stage_picture
from tsos_app.session.answers import solved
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
TITLE = "τ decides a tug of war"
_TAUS = [number / 20 for number in range(1, 20)]
_HIGH, _LOW = 0.7, 0.1
_OUTCOMES = {
    "same": "Little changes",
    "tidy": "The borders get tidier",
    "one": "One colour takes over",
}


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
    if not screen.revealed:
        screen.tell(
            "One term of the energy wants a short **border**. The other wants each node where the "
            "**prior** puts it. τ is the prior's share of the pull, and 1 − τ the border's."
        )
        screen.ask(f"Here τ is {_HIGH}. What happens at {_LOW}?", _OUTCOMES)
        workspace = planted(_HIGH)
        [result] = screen.solve(workspace)
        picture = named(stage_picture(workspace, result, result.stages[0]), workspace)
        caption = f"This network was generated with {len(workspace.communities)} groups."
        screen.draw(workspace, still(caption, picture), view=View(step=INITIAL))
        return

    screen.answer(
        f"At {_LOW} one colour takes over: the shortest border just fences in the other seeds.",
        screen.chose(_OUTCOMES, "one"),
    )
    tau = screen.slider("tau", "τ, the trust in the prior", _TAUS[0], _TAUS[-1], _LOW, 0.05)
    workspace = planted(tau)
    sweep = screen.compute("sweep", None, lambda _: _sweep())
    [result] = screen.solve(workspace)
    picture = scored(f"τ = {tau:g}", workspace, result, result.stages[0])
    story = still(_caption(result), picture)
    screen.draw(workspace, story, ("truth",), View(step=INITIAL, mark_wrong=True))

    cut, against = terms(workspace, result)
    screen.formula(
        r"E &= (1-\tau)\,\text{border} + \tau\,\text{against the prior}",
        rf"&= {1 - tau:.2f} \times {cut:.1f} + {tau:.2f} \times {against:.1f} = "
        rf"{result.stages[0].energy:.1f}",
    )
    _show_terms(sweep, tau)
    screen.invite("Raise τ until the groups are back. What goes wrong near 1?")


def _caption(result: Result) -> str:
    stage = result.stages[0]
    size = len(stage.assignment)
    if is_collapsed(stage):
        return (
            f"Collapsed: one colour has {np.bincount(stage.assignment).max()} of the {size} nodes."
        )
    paying = cost_of(stage.p)[np.arange(size), stage.assignment] > 0
    overruled = int(np.sum(paying & (stage.seed_assignment == NONE)))
    return f"The border overrules the prior on {counted(overruled, 'node')}."


def _show_terms(sweep: list[tuple[float, float]], tau: float) -> None:
    borders, against = (list(zip(_TAUS, term, strict=True)) for term in zip(*sweep, strict=True))
    top = 100 * np.ceil(np.max(sweep) / 100)
    curves = [Curve(borders), Curve(against, PALETTE[2]), Curve([(tau, 0), (tau, top)], PALETTE[0])]
    labels = [
        Label(borders[-5], "border", "above"),
        Label((0.2, 0.9 * top), "against the prior", "right"),
    ]
    ticks = {0: "τ = 0", 0.5: "0.5", 1: "1"}
    show_chart("As τ rises, the border grows and the other term falls.", curves, labels, ticks, top)
