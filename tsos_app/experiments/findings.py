"""An experiment's runs so far, as charts and as a table."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from tsos_app.charts import show_chart
from tsos_app.charts.experiments import expansion_chart, study_chart, table_chart
from tsos_app.experiments.plan import Plan
from tsos_app.ui.widgets import say
from tsos_app.ui.wording import counted
from tsos_core.experiments import STUDIES, Case, Row, side_by_side, summarise
from tsos_core.files.write import table_csv


def show_findings(
    plan: Plan, cases: Sequence[Case], rows: Sequence[Row], stopped: bool = False
) -> None:
    study = STUDIES[plan.study]
    # Means over unequal numbers of trials would show trends that are not there.
    each = len(cases) * len(study.methods) * max(len(study.values), 1)
    rows = rows[: len(rows) - len(rows) % each] if 0 < each < len(rows) else rows
    summary = summarise(study, cases, rows)
    if not rows:
        published = (
            " Until then, these are the paper's figures."
            if len(summary) and plan.metric == "accuracy"
            else ""
        )
        say(("Press Run to measure." if cases else "Choose at least one network.") + published)
    elif stopped:
        done = counted(len(rows) // each, "whole trial") if len(rows) >= each else "part of a trial"
        say(f"Stopped after {done}, of {plan.trials} planned.")
    if summary[plan.metric].isna().all():
        return

    if study.is_table:
        show_chart(table_chart(summary, plan.metric), "table")
    else:
        columns = st.columns(2)
        for place, (network, lines) in enumerate(summary.groupby("network", sort=False)):
            with columns[place % 2]:
                say(
                    str(network)
                    + ("" if study.varied == "seeds" else f", {lines['seeds'].iloc[0]} seeds"),
                    "heading",
                )
                own = [row for row in rows if row["network"] == network]
                chart = (
                    study_chart(study, lines, plan.metric)
                    if study.varied
                    else expansion_chart(own, plan.metric)
                )
                show_chart(chart, f"study-{place}")

    note = "Means over random draws of the seeds, ± one standard deviation."
    if not study.is_table and not study.varied:
        note = f"The charts show each trial, and the table sums them up. {note}"
    if study.is_table:
        note += (
            " Published figures come from the authors' own networks and draws, "
            "so they are near ours, not on the same work."
        )
    if unsettled := sum(not row["converged"] for row in rows):
        note += f" In {counted(unsettled, 'run')} the solver stopped at its iteration limit."
    say(note, "quiet")
    table = side_by_side(study, summary, plan.metric)
    st.dataframe(table, hide_index=True, row_height=26, height=37 + 26 * min(len(table), 30))
    if rows:
        with st.container(horizontal=True):
            for title, name, frame in (
                ("Summary", "summary", summary),
                ("Every run", "runs", pd.DataFrame(rows)),
            ):
                st.download_button(
                    f"{title} as CSV",
                    table_csv(frame),
                    f"{plan.study}-{name}.csv",
                    "text/csv",
                    icon=":material/download:",
                    on_click="ignore",
                )
