"""Other methods on the same network: which to draw, and how they score."""

import streamlit as st

from tsos_app.scenes.other_methods import OURS, score_table
from tsos_app.session.answers import slots_of
from tsos_app.session.comparing import Comparison
from tsos_app.session.visit import Visit
from tsos_app.state.view import REFINED
from tsos_app.ui.widgets import bind, figures, say
from tsos_app.ui.wording import listed
from tsos_core.experiments.other_methods import OTHER_METHODS, can_manage
from tsos_core.method.result import Result


def show_methods(visit: Visit, result: Result) -> None:
    workspace = visit.workspace
    comparison: Comparison = visit.scratch.get("comparison", Comparison())
    able = [method for method in OTHER_METHODS if can_manage(method, workspace.network)]
    unable = [other.title for method, other in OTHER_METHODS.items() if method not in able]
    if unable:
        say(f"This network is too large for {listed(unable)}, as networkx runs them.", "quiet")
    if not able:
        return
    drawn = list(comparison.drawn)
    st.pills(
        f"Draw beside {OURS}",
        able,
        selection_mode="multi",
        default=drawn,
        format_func=lambda method: OTHER_METHODS[method].title,
        **bind("methods", drawn, lambda new: visit.pages.update(methods=new), able),
    )
    if comparison.error:
        say(comparison.error, "problem")
    refined = visit.view.step == REFINED and len(result.stages) > 1
    ours = slots_of(result, result.stages[-1 if refined else 0].assignment)
    figures(*score_table(workspace, comparison, ours))
    truth = " “Right” matches each method's groups with the true ones in the same way."
    say(
        f"Each group takes the colour of one community of the {'refined' if refined else 'initial'}"
        " partition, so that the most nodes agree; the harmonic function keeps your seeds' colours."
        f" “Differ” counts the nodes that then have another colour.{truth * bool(workspace.truth)}",
        "quiet",
    )
    for method in drawn:
        other = OTHER_METHODS[method]
        st.markdown(f"**{other.title}** is told {other.told}. {other.idea}")
