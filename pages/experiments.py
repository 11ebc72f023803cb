"""The paper's experiments: as recorded, and run again live."""

from tsos_app.starting import wait_until_started

wait_until_started()

import streamlit as st

from tsos_app.experiments.controls import choose_plan, run_controls
from tsos_app.experiments.findings import (
    show_measured,
    show_networks,
    show_recorded,
)
from tsos_app.session.watching import watch
from tsos_app.shell import enter_page, keep_visit
from tsos_core.experiments import STUDIES

visit = enter_page()

with st.container(horizontal=True, key="experiments", gap="medium"):
    with st.container(width=290):
        plan, cases = choose_plan(visit)
    with st.container(key="findings", gap="xsmall"):
        if plan.study not in STUDIES:
            show_networks()
        else:
            with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
                st.subheader(plan.design.question, anchor=False)
                job = run_controls(visit, plan, cases)
            if job:
                watch(job, lambda run: show_measured(plan, cases, run.latest or [], run.cancelled))
            else:
                show_recorded(plan, cases)
keep_visit(visit)
