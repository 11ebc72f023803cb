"""The method, one idea a screen."""

from tsos_app.starting import wait_until_started

wait_until_started()

import streamlit as st

from tsos_app.learn import PATHS
from tsos_app.learn.address import is_embedded
from tsos_app.learn.page import show_step, take_events
from tsos_app.learn.sheet import show_sheet
from tsos_app.shell import enter_page, keep_visit
from tsos_app.turns import turn

visit = enter_page()


@st.fragment
@turn()
def lesson() -> None:
    events = take_events(visit)
    look = "embedded" if is_embedded() else "projected" if visit.view.presenting else "notes"
    with st.container(horizontal=True, key="lesson"):
        board = st.container(key="board")
        with st.container(key=f"telling-{look}", width="stretch", gap="xsmall"):
            show_step(visit, events, board)
    keep_visit(visit)


if (path := st.query_params.get("sheet")) in PATHS:
    show_sheet(path)
else:
    lesson()
