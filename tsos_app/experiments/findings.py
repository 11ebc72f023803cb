"""What the paper says, and what an experiment's runs say: in words, as charts and as a table."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from tsos_app.charts import show_chart
from tsos_app.charts.experiments import expansion_chart, study_chart, table_chart
from tsos_app.experiments.controls import runs_of
from tsos_app.experiments.plan import Plan
from tsos_app.ui.widgets import figures, say
from tsos_app.ui.wording import counted
from tsos_core.experiments import Case, Row, Study, networks, side_by_side, summarise
from tsos_core.experiments.conclusions import conclusion, short_answer
from tsos_core.experiments.recorded import recorded_runs
from tsos_core.experiments.running import heading_of, trials_in, whole_trials
from tsos_core.experiments.studies import FITTED_TSOS
from tsos_core.files.write import spreadsheet_csv

_METRICS = {
    "accuracy": "Accuracy is the share of nodes in their true community.",
    "nmi": "NMI, the normalised mutual information with the truth, is 1 at best.",
    "ari": "ARI, the adjusted Rand index against the truth, is 0 by chance and 1 at best.",
    "modularity": "Modularity is the share of ties inside communities, less that by chance.",
}


def _show_background(plan: Plan) -> None:
    study = plan.design
    where = f"The paper's {study.source} says:" if study.source else "The paper has no such study."
    say(f"{where} {study.claim}")
    tvrf = "TVRF, total variation with a region force, is its first solve alone."
    terms = [
        study.terms,
        "TSOS, the two-stage optimization strategy, solves, adds seeds and solves again.",
        tvrf if "TVRF" in study.methods else "",
        _METRICS[plan.metric],
    ]
    if fitted := study.methods.get(FITTED_TSOS):
        table = "this table" if study.is_table else "its Table IV"
        terms.append(
            f"The paper gives no τ, so for “as in the paper” we fitted τ = {fitted.tau} to {table}."
        )
    if plan.tau is None and study.varied != "tau":
        terms.append("Automatic τ keeps the answer of highest modularity.")
    say(" ".join(filter(None, terms)), "quiet")


def show_networks() -> None:
    st.subheader(networks.QUESTION, anchor=False)
    with st.container(key="answer", gap="xsmall"):
        say(networks.network_answer(), "heading")
        say(networks.network_conclusion())
    say(f"The paper's {networks.SOURCE} gives the sizes of its five real networks.")
    say(networks.TERMS, "quiet")
    table = networks.network_table()
    figures(list(table), table.to_numpy().tolist())


def show_recorded(plan: Plan, cases: Sequence[Case]) -> None:
    """Until the plan is run, the recorded runs on its networks stand in."""
    if not cases:
        say("Choose at least one network.")
        return
    shown = plan.design.cases if plan.networks is None else cases
    names = {case.network for case in shown}
    stored = recorded_runs(plan.study) if plan.tau is None else []
    if rows := [row for row in stored if row["network"] in names]:
        shown = [case for case in shown if case in plan.design.cases]
        _show(plan, shown, rows, "These figures were recorded earlier, over {trials}.")
    else:
        _show(plan, cases, [], "Press Run to measure.")


def show_measured(plan: Plan, cases: list[Case], rows: Sequence[Row], stopped: bool) -> None:
    # Means over unequal numbers of trials would show trends that are not there.
    rows = whole_trials(runs_of(plan, cases), rows)
    if not rows:
        _show(
            plan,
            cases,
            [],
            "Stopped after part of a trial." if stopped else "The first trial is under way.",
        )
    elif stopped:
        _show(plan, cases, rows, f"Stopped after {{trials}}, of {plan.trials} planned.")
    else:
        _show(plan, cases, rows, "Measured here, over {trials}.")


def _show(plan: Plan, cases: Sequence[Case], rows: Sequence[Row], origin: str) -> None:
    study, origin = plan.design, origin.replace("{trials}", trials_in(rows))
    if rows:
        with st.container(key="answer", gap="xsmall"):
            say(short_answer(study, rows, plan.metric), "heading")
            say(conclusion(study, cases, rows, plan.metric))
            say(f"{origin} Here, ± is a 95 % interval over the draws of the seeds.", "quiet")
    else:
        say(origin)
    _show_background(plan)
    summary = summarise(study, cases, rows)
    if summary[plan.metric].isna().all():
        return
    _show_charts(study, summary, rows, plan.metric)

    note = "In the table, ± is one standard deviation over the trials."
    if study.varied:
        note = f"A band is the 95 % interval of a mean. {note}"
    if study.is_table:
        note += " The published figures are on the authors' own draws and generated networks."
    if unsettled := sum(not row["converged"] for row in rows):
        note += f" In {counted(unsettled, 'run')} the solver stopped at its iteration limit."
    say(note, "quiet")
    table = side_by_side(study, summary, plan.metric)
    table.columns = pd.MultiIndex.from_tuples([heading_of(study, column) for column in table])
    st.dataframe(table, hide_index=True, row_height=26, height=72 + 26 * min(len(table), 30))
    if rows:
        with st.container(horizontal=True):
            for title, name, frame in (
                ("Summary", "summary", summary),
                ("Every run", "runs", pd.DataFrame(rows)),
            ):
                st.download_button(
                    f"{title} as CSV",
                    spreadsheet_csv(frame),
                    f"{plan.study}-{name}.csv",
                    "text/csv",
                    icon=":material/download:",
                    on_click="ignore",
                )


def _show_charts(study: Study, summary: pd.DataFrame, rows: Sequence[Row], metric: str) -> None:
    if study.is_table:
        show_chart(table_chart(study, summary, metric), "table")
        return
    keys = ["network"] if study.varied == "seeds" else ["network", "seeds"]
    for place, (case, lines) in enumerate(summary.groupby(keys, sort=False)):
        if place % 2 == 0:
            columns = st.columns(2)
        with columns[place % 2]:
            say(", ".join(map(str, case)) + " seeds" * (len(keys) - 1), "heading")
            if study.varied:
                chart = study_chart(study, lines, metric)
            else:
                own = [row for row in rows if (row["network"], row["seeds"]) == case]
                chart = expansion_chart(study, own, metric)
            show_chart(chart, f"study-{place}")
