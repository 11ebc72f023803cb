"""The choice of an experiment, and its Run and Stop buttons."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import streamlit as st

from tsos_app.session.jobs import LEFT_RUNNING, Job
from tsos_app.session.visit import Visit
from tsos_app.ui.widgets import bind, say
from tsos_core.experiments import (
    FULL_TRIALS,
    METRICS,
    QUICK_TRIALS,
    STUDIES,
    Case,
    Row,
    own_case,
    run_study,
)
from tsos_core.support.progress import Progress

_OWN = "your network"


@dataclass(frozen=True)
class Plan:
    """`networks` is None for the study's own choice."""

    study: str = "gn"
    full: bool = False
    networks: tuple[str, ...] | None = None
    own_seeds: int | None = None
    metric: str = "accuracy"

    @property
    def trials(self) -> int:
        return FULL_TRIALS if self.full else QUICK_TRIALS


def choose_plan(visit: Visit) -> tuple[Plan, list[Case]]:
    plan: Plan = visit.pages.get("plan", Plan())

    def setting(name: str, **also: Any) -> dict[str, Any]:
        def change(value: Any) -> None:
            visit.pages["plan"] = replace(visit.pages.get("plan", plan), **{name: value}, **also)

        return bind(f"plan-{name}", getattr(plan, name), change)

    names = list(STUDIES)
    st.radio(
        "Experiment",
        names,
        names.index(plan.study),
        lambda name: STUDIES[name].title,
        **setting("study", networks=None),
    )
    settings = {False: f"Quick: {QUICK_TRIALS} trials", True: f"Full: {FULL_TRIALS} trials"}
    st.segmented_control(
        "Trials",
        settings,
        default=plan.full,
        required=True,
        format_func=settings.__getitem__,
        label_visibility="collapsed",
        width="stretch",
        **setting("full"),
    )

    study, workspace = STUDIES[plan.study], visit.workspace
    offered = {case.network: case.network for case in study.cases}
    if workspace.truth:
        offered[_OWN] = f"On Explore: {workspace.dataset.title}"
    wanted = (
        [case.network for case in study.default_cases(plan.full)]
        if plan.networks is None
        else plan.networks
    )
    chosen = [name for name in dict.fromkeys(wanted) if name in offered]

    def choose(networks: list[str]) -> None:
        visit.pages["plan"] = replace(plan, networks=tuple(networks))

    binding = bind("plan-networks", chosen, choose, offered)
    st.multiselect("Networks", offered, chosen, offered.__getitem__, **binding)
    cases = [case for case in study.cases if case.network in chosen]
    if _OWN in chosen and workspace.truth_attribute is not None:
        own = own_case(offered[_OWN], workspace.network, workspace.truth_attribute, plan.own_seeds)
        st.number_input(
            "Seeds on your network",
            1,
            None,
            plan.own_seeds,
            placeholder=str(own.seeds),
            **setting("own_seeds"),
        )
        cases.append(own)
    elif not workspace.truth:
        say("To run this on your own network, choose its truth on Explore, under Data.", "quiet")
    st.selectbox(
        "Metric",
        METRICS,
        list(METRICS).index(plan.metric),
        METRICS.__getitem__,
        **setting("metric"),
    )
    return plan, cases


def run_controls(visit: Visit, plan: Plan, cases: list[Case]) -> Job[list[Row]] | None:
    """The plan's run, if it has one. Each study keeps its last run, and one runs at a time."""
    workspace = visit.workspace
    runs: dict[str, Job[list[Row]]] = visit.pages.get("runs", {})
    is_own = bool(cases) and not cases[-1].published
    own = (workspace.network, workspace.truth_attribute) if is_own else None
    key = plan.trials, tuple((case.network, case.seeds) for case in cases), own

    def start() -> None:
        job = Job(key, partial(_rows, plan, cases))
        job.abandoned_after = LEFT_RUNNING
        visit.pages["runs"] = runs | {plan.study: job}

    if running := next((name for name, job in runs.items() if job.running), None):
        title = "Stop" if running == plan.study else f"Stop “{STUDIES[running].title}”"
        st.button(title, icon=":material/stop:", on_click=runs[running].stop, wrap=False)
    else:
        icon = ":material/play_arrow:"
        st.button("Run", icon=icon, type="primary", on_click=start, disabled=not cases, width=110)
    job = runs.get(plan.study)
    return job if job and job.key == key else None


def _rows(plan: Plan, cases: list[Case], progress: Progress) -> Iterator[list[Row]]:
    rows: list[Row] = []
    for row in run_study(STUDIES[plan.study], cases, plan.trials, progress):
        rows = [*rows, row]
        yield rows
