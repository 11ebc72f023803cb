"""The column beside the board: the choice of network, and one panel at a time."""

import streamlit as st

from tsos_app.explore.panels.card import show_card
from tsos_app.explore.panels.data import show_data
from tsos_app.explore.panels.details import show_details
from tsos_app.explore.panels.dials import show_dials
from tsos_app.explore.panels.save import show_save
from tsos_app.explore.panels.seeds import show_seeds
from tsos_app.explore.panels.source import show_source
from tsos_app.explore.panels.tune import show_tune
from tsos_app.explore.panels.view import show_view
from tsos_app.session.answers import Answer
from tsos_app.session.visit import Visit
from tsos_app.state.view import View
from tsos_app.ui.widgets import bind

PANELS = {
    "Tune": show_tune,
    "View": show_view,
    "Seeds": show_seeds,
    "Card": show_card,
    "Details": show_details,
    "Data": show_data,
    "Save": show_save,
}


def column_width(view: View) -> int:
    """Tables and charts need more room than controls."""
    if view.presenting:
        return 220
    return 540 if view.panel == "Details" else 345


def show_panels(visit: Visit, answer: Answer) -> None:
    if visit.view.presenting:
        show_dials(visit, answer)
        return
    show_source(visit)
    panel = visit.view.panel
    tabs = st.tabs(
        list(PANELS), default=panel, **bind("panel", panel, lambda new: visit.look(panel=new))
    )
    with tabs[list(PANELS).index(panel)], st.container(gap="xsmall"):
        PANELS[panel](visit, answer)
