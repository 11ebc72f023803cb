"""Rerun the paper's experiments, live."""

import streamlit as st

from tsos_app.experiments.findings import show_findings
from tsos_app.experiments.plan import choose_plan, run_controls
from tsos_app.session.watching import watch
from tsos_app.shell import enter_page, keep_visit
from tsos_core.experiments import STUDIES

visit = enter_page()

with st.container(horizontal=True, key="experiments", gap="medium"):
    with st.container(width=290):
        plan, cases = choose_plan(visit)
    with st.container(key="findings", gap="xsmall"):
        with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
            st.subheader(STUDIES[plan.study].question, anchor=False)
            job = run_controls(visit, plan, cases)
        if job:
            watch(job, lambda run: show_findings(plan, cases, run.latest or [], run.cancelled))
        else:
            show_findings(plan, cases, [])
keep_visit(visit)
