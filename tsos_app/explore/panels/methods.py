"""Other methods on the same network: which to draw, and how they score."""

import streamlit as st

from tsos_app.scenes.other_methods import OURS, score_table
from tsos_app.session.answers import slots_of, stage_shown
from tsos_app.session.visit import Visit
from tsos_app.ui.widgets import bind, figures, say
from tsos_app.ui.wording import listed
from tsos_core.experiments.other_methods import OTHER_METHODS, can_manage
from tsos_core.method.result import Result


def show_methods(visit: Visit, result: Result) -> None:
    workspace = visit.workspace
    comparison = visit.scratch.comparison
    able = [method for method in OTHER_METHODS if can_manage(method, workspace.network)]
    unable = [other.title for method, other in OTHER_METHODS.items() if method not in able]
    if unable:
        say(f"This network is too large for networkx's {listed(unable)}.", "quiet")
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
    stage = stage_shown(result, visit.view)
    figures(*score_table(workspace, comparison, slots_of(result, stage.assignment)))
    notes = [
        "A group takes the colour of the community on the screen that it matches best, one to one. "
        "The harmonic function keeps your seeds' colours. “Differ” counts the nodes that the two "
        "methods then place differently."
    ]
    if stage.other is not None:
        notes.append("The other methods place every node, while yours may leave some out.")
    if stage.learnt:
        notes.append("They go by the ties alone, while yours has the attributes too.")
    if workspace.truth:
        notes.append("For “right”, a method with no seeds gets its best match with the truth.")
    say(" ".join(notes), "quiet")
    for method in drawn:
        other = OTHER_METHODS[method]
        st.markdown(f"**{other.title}** is told {other.told}. {other.idea}")
