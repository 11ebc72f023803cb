"""τ, δ, the prior, and the chart of whom δ lets in."""

from functools import partial
from typing import Any

import streamlit as st

from tsos_app.charts import show_chart
from tsos_app.charts.confidence import confidence_chart
from tsos_app.scenes.colouring import colourings
from tsos_app.session.answers import Answer
from tsos_app.session.pinning import pin, pinned, unpin
from tsos_app.session.visit import Visit
from tsos_app.state.choices import MOST_STAGES
from tsos_app.state.view import EXPANDED
from tsos_app.ui.widgets import bind, say
from tsos_core.method.settings import AUTO
from tsos_core.method.steps.step5_expansion import automatic_delta

PRIORS = {
    "paper": ("Paper", "Good if most nodes are within two hops of a seed."),
    "diffusion": ("Diffusion", "Ours. Usually the best, above all on sparse networks."),
    "three_hop": ("3-hop", "One hop further. Can help if degrees are very uneven."),
    "katz": ("Katz", "Long paths: good if sparse, poor if strongly mixed."),
}
_AFFINITIES = {
    AUTO: "Automatic: weights if they differ",
    "betweenness": "1 / betweenness",
    "weights": "The file's weights",
    "uniform": "The same for every edge",
}
_SOLVERS = {"pdhg": "Primal-dual (PDHG), faster", "alm": "The paper's ALM"}


def show_tau(visit: Visit, answer: Answer) -> None:
    # A preview's τ would replace the slider again and again, under the user's hand.
    if not answer.job:
        visit.scratch["settled tau"] = answer.result.tau if answer.result else None
    chosen = visit.scratch.get("settled tau")
    _dial(visit, "tau", "τ", "trust in the prior", chosen, (1.0, 0.01), choosing=bool(answer.job))


def show_delta(visit: Visit) -> None:
    chosen = automatic_delta(visit.workspace.network)
    _dial(visit, "delta", "δ", "bar for new seeds", chosen, (10.0, 0.1))


def show_tune(visit: Visit, answer: Answer) -> None:
    workspace, result = visit.workspace, answer.result
    show_tau(visit, answer)
    say("Low τ wants short borders; high τ follows the prior.", "help")
    show_delta(visit)
    say("Low δ lets more of the sure nodes become seeds.", "help")

    prior = workspace.settings.prior
    with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
        st.markdown("**Prior**", width="content")
        st.segmented_control(
            "Prior",
            PRIORS,
            default=prior,
            required=True,
            format_func=lambda name: PRIORS[name][0],
            label_visibility="collapsed",
            width="stretch",
            wrap=False,
            **_setting(visit, "prior"),
        )
    say(PRIORS[prior][1], "help")

    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        for title, icon, show in (("Show", "palette", _show_display), ("More", "tune", _show_more)):
            menu = st.popover(
                title,
                icon=f":material/{icon}:",
                key=f"menu-{title}",
                on_change="rerun",
                width="stretch",
            )
            if menu.open:
                with menu:
                    show(visit)
        _pin_button(visit, answer)

    view = visit.view
    if result and workspace.settings.stages > 1 and (view.step == EXPANDED or view.side_by_side):
        show_chart(confidence_chart(workspace, result, view.active, height=205), "confidence")


def _setting(visit: Visit, name: str) -> dict[str, Any]:
    return bind(name, getattr(visit.workspace.settings, name), partial(_tune, visit, name))


def _tune(visit: Visit, name: str, value: Any) -> None:
    visit.change(lambda workspace: workspace.tuned(**{name: value}))


def _dial(
    visit: Visit,
    name: str,
    symbol: str,
    meaning: str,
    chosen: float | None,
    scale: tuple[float, float],
    choosing: bool = False,
) -> None:
    """A slider that follows the automatic value until the user moves it."""
    setting = getattr(visit.workspace.settings, name)
    automatic = setting == AUTO
    value = float((0.5 if chosen is None else chosen) if automatic else setting)
    with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
        known = (
            f" = {value:g}" if not automatic or (chosen is not None and not choosing) else " = …"
        )
        title = f"**{symbol}{known}**"
        large = visit.view.presenting
        st.markdown(
            f"#### {title}" if large else f"{title} &nbsp; {meaning}",
            width="stretch",
            anchors=False,
        )
        switch = bind(
            f"auto-{name}", automatic, lambda on: _tune(visit, name, AUTO if on else value)
        )
        st.toggle(f"Auto {symbol}", automatic, **switch)
    highest, step = scale
    st.slider(
        symbol,
        0.0,
        max(highest, value),
        value,
        step,
        "%g",
        label_visibility="collapsed",
        **bind(name, value, partial(_tune, visit, name)),
    )


def _show_display(visit: Visit) -> None:
    view, titles = visit.view, colourings(visit.workspace)
    choice = view.colour_by if view.colour_by in titles else "community"
    st.selectbox(
        "Colour nodes by",
        titles,
        list(titles).index(choice),
        titles.__getitem__,
        **bind("colour", choice, lambda new: visit.look(colour_by=new), titles),
    )
    widths = bind("edge-widths", view.edge_widths, lambda on: visit.look(edge_widths=on))
    st.toggle("Edge width by affinity", view.edge_widths, **widths)
    cut = bind("cut-edges", view.cut_edges, lambda on: visit.look(cut_edges=on))
    st.toggle("Mark cut edges", view.cut_edges, **cut)


def _show_more(visit: Visit) -> None:
    settings = visit.workspace.settings
    st.number_input(
        "Stages (1 is the TVRF baseline)",
        1,
        MOST_STAGES,
        settings.stages,
        **_setting(visit, "stages"),
    )
    for name, title, options in (
        ("affinity", "Affinity w", _AFFINITIES),
        ("solver", "Solver", _SOLVERS),
    ):
        place = list(options).index(getattr(settings, name))
        st.radio(title, options, place, options.__getitem__, **_setting(visit, name))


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
