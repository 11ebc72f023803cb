"""Step 5: the two terms of the energy as τ moves."""

from functools import cache

import streamlit as st

from tsos_app.charts import GREY, figure, show_chart
from tsos_app.learn.screen import Screen, scored, still
from tsos_app.session.answers import solved
from tsos_app.state.view import INITIAL, View
from tsos_app.state.workspace import Workspace, example
from tsos_app.ui.palette import PALETTE
from tsos_core.analysis.communities import is_collapsed
from tsos_core.method.result import Result
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step4_solvers.recording import energy_terms

SHORT = "Tug of war"
TITLE = "τ decides a tug of war"
_TAUS = [number / 20 for number in range(1, 20)]


def planted(tau: float) -> Workspace:
    """Four planted groups show the collapse more sharply than the club's two."""
    return example("gn", {"z_out": 4.0}).tuned(tau=tau, stages=1)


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
    screen.explain(
        "The cost, or **energy**, has two terms. One wants a "
        "short border. The other wants each node "
        "where the prior puts it. τ sets who pulls harder. This "
        "network was generated with four groups."
    )
    screen.invite(
        "Lower τ until the groups collapse. Then raise it: which "
        "of the prior's own mistakes now stay?"
    )
    tau = screen.slider("tau", "τ, the trust in the prior", _TAUS[0], _TAUS[-1], 0.7, 0.05)
    workspace = planted(tau)
    sweep = screen.compute("sweep", None, lambda _: _sweep())
    [result] = screen.solve(workspace)
    stage = result.stages[0]
    caption = (
        "Collapsed: the shortest border of all just fences in the seeds."
        if is_collapsed(stage)
        else "The border and the prior hold each other in check."
    )
    picture = scored(f"τ = {tau:g}", workspace, result, stage)
    screen.draw(workspace, still(caption, picture), ("truth",), View(step=INITIAL, mark_wrong=True))

    cut, against = terms(workspace, result)
    st.latex(
        r"\begin{aligned} E &= (1-\tau)\,\text{border} + \tau\,\text{against the prior} \\"
        rf"&= {1 - tau:.2f} \times {cut:.1f} + {tau:.2f} \times "
        rf"{against:.1f} = {stage.energy:.1f} \end{{aligned}}"
    )
    traces = [
        {
            "type": "scatter",
            "mode": "lines",
            "name": name,
            "x": _TAUS,
            "y": [pair[term] for pair in sweep],
            "line": {"color": colour, "dash": dash},
        }
        for term, (name, colour, dash) in enumerate(
            (("border", GREY, "solid"), ("against the prior", PALETTE[9], "dash"))
        )
    ]
    now = {
        "type": "line",
        "yref": "paper",
        "x0": tau,
        "x1": tau,
        "y0": 0,
        "y1": 1,
        "line": {"color": PALETTE[0]},
    }
    show_chart(
        figure(traces, 175, shapes=[now], xaxis={"title": {"text": "τ", "standoff": 2}}), "terms"
    )
