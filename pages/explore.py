"""Load a network, click seeds, tune τ and δ, and watch the stages."""

from tsos_app.starting import wait_until_started

wait_until_started()

import streamlit as st

from tsos_app.explore.afterthoughts import drop_outdated_afterthoughts, show_afterthoughts
from tsos_app.explore.autosave import hear_storage, saving_of, send_to_storage
from tsos_app.explore.board import show_board, start_drawing
from tsos_app.explore.events import take_board_events
from tsos_app.explore.loading import continue_loading
from tsos_app.explore.panels import column_width, show_panels
from tsos_app.explore.panels.dropping import listen_for_drops, show_uploader
from tsos_app.explore.panels.preview import show_preview
from tsos_app.explore.panels.recent import show_recent
from tsos_app.session.answers import answer_for
from tsos_app.session.assessing import known_assessment
from tsos_app.session.watching import watch_other_tabs
from tsos_app.shell import enter_page, keep_visit
from tsos_app.turns import turn

visit = enter_page()


@st.fragment
@turn()
def explore() -> None:
    visit.catch_up()
    hear_storage(visit)
    take_board_events(visit)
    loading = continue_loading(visit)
    drop_outdated_afterthoughts(visit)
    laying_out = start_drawing(visit)
    answer = answer_for(visit)
    was_assessed = bool(answer.settled and known_assessment(answer.settled))
    saving = saving_of(visit, answer)
    keep_visit(visit)

    # Both columns take their room before the board is filled, so that it has its final width.
    row = st.container(horizontal=True, key="explore")
    board = row.container(key="board")
    panels = row.container(key="panels", width=column_width(visit.view), border=True, gap="xsmall")
    with board:
        show_board(visit, answer, laying_out, loading, saving)
    with panels:
        show_panels(visit, answer)
        if visit.view.presenting:
            show_uploader(visit, is_seen=False)
    send_to_storage(visit, saving)
    with st.container(key="later"):
        show_afterthoughts(visit, answer, was_assessed)
    show_preview(visit)
    show_recent(visit)


listen_for_drops()
explore()
watch_other_tabs(visit)
