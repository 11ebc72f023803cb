"""The dials, the prior, and the chart of whom δ lets in."""

from functools import partial
from typing import Any

import streamlit as st

from tsos_app.charts import show_chart
from tsos_app.charts.confidence import confidence_chart
from tsos_app.explore.panels.dials import show_dials
from tsos_app.explore.panels.evidence import show_evidence
from tsos_app.session.answers import Answer
from tsos_app.session.pinning import pin, pinned, unpin
from tsos_app.session.visit import Visit
from tsos_app.state.choices import MOST_STAGES
from tsos_app.state.view import EXPANDED
from tsos_app.ui.glossary import explained
from tsos_app.ui.widgets import bind, choose, say, say_with_terms
from tsos_core.method.settings import AUTO

PRIORS = {
    AUTO: ("Automatic", "Our own: the most accurate, with nothing to tune."),
    "paper": ("The paper's", "Good if most nodes are within two hops of a seed."),
    "diffusion": ("Diffusion", "A long walk from the seeds. Good on sparse networks."),
    "three_hop": ("3-hop", "One hop further. Can help if degrees are very uneven."),
    "katz": ("Katz", "Long paths: good if sparse, poor if strongly mixed."),
}
_IN_PLAIN_SIGHT = (AUTO, "paper")
_AFFINITIES = {
    AUTO: "Automatic",
    "betweenness": "1 / betweenness",
    "weights": "Weights",
    "uniform": "All alike",
}
_SOLVERS = {"pdhg": "PDHG, faster", "alm": "The paper's ALM"}


def show_tune(visit: Visit, answer: Answer) -> None:
    workspace, result = visit.workspace, answer.result
    if visit.scratch.shows_more:
        _show_more(visit)
        return
    show_dials(visit, answer)
    view = visit.view
    if result and workspace.settings.stages > 1 and (view.step == EXPANDED or view.side_by_side):
        say_with_terms(
            "Each mark is a candidate. The grey line is its community's bar, mean + δσ. Those on "
            "or above the line became seeds.",
            "quiet",
        )
        show_chart(confidence_chart(workspace, result, view.active, height=170), "confidence")

    prior = workspace.settings.prior
    offered = list(dict.fromkeys((*_IN_PLAIN_SIGHT, prior)))
    with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
        st.html(f"<strong>{explained('Prior')}</strong>", width="content")
        st.segmented_control(
            "Prior",
            offered,
            default=prior,
            required=True,
            format_func=lambda name: PRIORS[name][0],
            label_visibility="collapsed",
            width="stretch",
            wrap=False,
            **bind("prior", prior, partial(_tune, visit, "prior"), offered),
        )
    say(PRIORS[prior][1], "help")
    show_evidence(visit, answer)

    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        st.button(
            "More",
            icon=":material/tune:",
            on_click=partial(_turn_to_more, visit, True),
            width="stretch",
        )
        _pin_button(visit, answer)


def _setting(visit: Visit, name: str) -> dict[str, Any]:
    return bind(name, getattr(visit.workspace.settings, name), partial(_tune, visit, name))


def _tune(visit: Visit, name: str, value: Any) -> None:
    visit.change(lambda workspace: workspace.tuned(**{name: value}))


def _turn_to_more(visit: Visit, shows_more: bool) -> None:
    visit.scratch.shows_more = shows_more


def _show_more(visit: Visit) -> None:
    """In the dials' place: a menu over them would not fit a small screen."""
    settings = visit.workspace.settings
    st.button(
        "Back to τ and δ",
        icon=":material/arrow_back:",
        on_click=partial(_turn_to_more, visit, False),
    )
    priors = {name: title for name, (title, _) in PRIORS.items()}
    with st.container(horizontal=True, gap="xsmall"):
        for name, title, options in (
            ("prior", "Prior", priors),
            ("affinity", "Affinity w", _AFFINITIES),
            ("solver", "Solver", _SOLVERS),
        ):
            choose(title, options, getattr(settings, name), partial(_tune, visit, name), width=152)
        st.number_input(
            "Stages", 1, MOST_STAGES, settings.stages, width=152, **_setting(visit, "stages")
        )
    say_with_terms(
        f"{priors[settings.prior]}: {PRIORS[settings.prior][1]}\nThe automatic "
        "affinity is the weights "
        "if they differ, and otherwise 1 / betweenness. One stage is the paper's baseline, TVRF.",
        "quiet",
    )


def _pin_button(visit: Visit, answer: Answer) -> None:
    result = answer.settled
    st.button(
        "Unpin" if pinned(visit) else "Pin",
        icon=":material/keep:",
        key="pin",
        help="Keep this result, change anything, and see which nodes move.",
        disabled=result is None and not pinned(visit),
        on_click=lambda: unpin(visit) if pinned(visit) or not result else pin(visit, result),
        width="stretch",
    )
