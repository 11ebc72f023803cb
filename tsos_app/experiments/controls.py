"""The widgets that choose an experiment, and its Run and Stop buttons."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from tsos_app.experiments.plan import OWN, TITLES, Plan, read_plan
from tsos_app.session.jobs import LEFT_RUNNING, Job
from tsos_app.session.rationing import EXPERIMENT, one_at_a_time
from tsos_app.session.visit import Visit
from tsos_app.ui.widgets import bind, say
from tsos_app.ui.wording import listed
from tsos_core.experiments import METRICS, STUDIES, Case, Row, own_case, planned_runs, run_study
from tsos_core.experiments.running import Run
from tsos_core.support.progress import Progress


def present_plan(visit: Visit) -> Plan:
    """A link counts once, on arrival. From then on the address follows the plan."""
    if visit.scratch.plan_arrival is not visit.arrival:
        visit.scratch.plan_arrival = visit.arrival
        if "study" in visit.arrival:
            visit.pages["plan"], faulty = read_plan(visit.arrival)
            if faulty:
                st.toast(f"The link's {listed(faulty)} cannot be used, so the default stands in.")
    plan: Plan = visit.pages.get("plan", Plan())
    if "plan" in visit.pages and st.query_params.to_dict() != plan.query:
        st.query_params.from_dict(plan.query)
    return plan


def choose_plan(visit: Visit) -> tuple[Plan, list[Case]]:
    plan = present_plan(visit)

    def setting(name: str) -> dict[str, Any]:
        def change(value: Any) -> None:
            now: Plan = visit.pages.get("plan", plan)
            visit.pages["plan"] = (
                now.for_study(value) if name == "study" else replace(now, **{name: value})
            )

        return bind(
            f"plan-{name}", getattr(plan, name), change, None if name == "study" else plan.study
        )

    st.radio(
        "Experiment", TITLES, list(TITLES).index(plan.study), TITLES.__getitem__, **setting("study")
    )
    if plan.study not in STUDIES:
        return plan, []
    study = plan.design
    cases = _choose_cases(visit, plan, setting("own_seeds"))
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        metrics = list(METRICS)
        st.selectbox(
            "Metric", metrics, metrics.index(plan.metric), METRICS.__getitem__, **setting("metric")
        )
        if study.varied != "tau":
            st.number_input(
                "Fixed τ",
                0.0,
                1.0,
                plan.tau,
                0.01,
                "%g",
                placeholder="none",
                width=115,
                **setting("tau"),
            )
    # Until Run is pressed the page shows recorded figures, whose trials are not these.
    sizes = {False: f"Quick: {study.trials(False)}", True: f"Full: {study.trials(True)}"}
    st.segmented_control(
        "Trials to make when you press Run",
        sizes,
        default=plan.full,
        required=True,
        format_func=sizes.__getitem__,
        width="stretch",
        **setting("full"),
    )
    return plan, cases


def _choose_cases(visit: Visit, plan: Plan, own_seeds: dict[str, Any]) -> list[Case]:
    study, workspace = plan.design, visit.workspace
    offered = {case.network: case.network for case in study.cases}
    if workspace.truth:
        offered[OWN] = f"On Explore: {workspace.dataset.title}"
    usual = [case.network for case in study.default_cases(plan.full)]
    wanted = usual if plan.networks is None else plan.networks
    chosen = [name for name in dict.fromkeys(wanted) if name in offered]

    def choose(networks: list[str]) -> None:
        visit.pages["plan"] = replace(plan, networks=tuple(networks))

    binding = bind("plan-networks", chosen, choose, offered)
    st.multiselect("Networks", offered, chosen, offered.__getitem__, **binding)
    cases = [case for case in study.cases if case.network in chosen]
    if OWN in chosen and workspace.truth_attribute is not None:
        own = own_case(offered[OWN], workspace.network, workspace.truth_attribute, plan.own_seeds)
        st.number_input(
            "Seeds on your network",
            1,
            None,
            plan.own_seeds,
            placeholder=str(own.seeds),
            **own_seeds,
        )
        cases.append(own)
        if workspace.evidence:
            say(
                "The studies go by the ties alone, without the attributes that you ticked.", "quiet"
            )
    elif not workspace.truth:
        say("To run this on your own network, choose its truth on Explore, under Data.", "quiet")
    return cases


def runs_of(plan: Plan, cases: list[Case]) -> list[Run]:
    return planned_runs(plan.design, cases, plan.trials, plan.design.slow_trials)


def run_controls(visit: Visit, plan: Plan, cases: list[Case]) -> Job[list[Row]] | None:
    """The plan's run, if it has one. Each study keeps its last run, and one runs at a time."""
    workspace = visit.workspace
    runs: dict[str, Job[list[Row]]] = visit.pages.get("runs", {})
    is_own = bool(cases) and cases[-1] not in plan.design.cases
    own = (workspace.network, workspace.truth_attribute) if is_own else None
    key = plan.trials, plan.tau, tuple((case.network, case.seeds) for case in cases), own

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
    with one_at_a_time(EXPERIMENT, progress):
        for row in run_study(plan.design, runs_of(plan, cases), progress):
            rows = [*rows, row]
            yield rows
