"""The method, one idea a screen."""

import streamlit as st

from tsos_app.learn.page import show_step, take_events
from tsos_app.shell import enter_page, keep_visit

visit = enter_page()


@st.fragment
def lesson() -> None:
    events = take_events(visit)
    presenting = visit.view.presenting
    with st.container(horizontal=True, key="lesson"):
        board = st.container(key="board")
        with st.container(
            key="projected" if presenting else "notes", width="stretch", gap="xsmall"
        ):
            show_step(visit, events, board)
    keep_visit(visit)


lesson()
