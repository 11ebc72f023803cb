"""The τ–δ map: every pair of a grid is solved, and a click takes one."""

from collections.abc import Iterator
from functools import partial
from itertools import product

import streamlit as st

from tsos_app.charts import show_chart
from tsos_app.charts.grids import map_chart
from tsos_app.scenes.story import score_of
from tsos_app.session.answers import Answer
from tsos_app.session.jobs import Job
from tsos_app.session.visit import Visit
from tsos_app.session.watching import watch
from tsos_app.state.workspace import Workspace
from tsos_app.ui.widgets import bind, say
from tsos_core.method.detect import final_result
from tsos_core.method.settings import AUTO
from tsos_core.method.steps.step5_expansion import automatic_delta
from tsos_core.support.progress import Progress, part_of

TAUS = (0.02, 0.1, 0.25, 0.35, 0.5, 0.65, 0.8, 0.9)
_DELTAS = (0.0, 1.0, 2.0, 3.0, 5.0, 8.0)
_GRADED_DELTAS = (0.0, 0.5, 2.0, 3.0, 4.0)
_EDGES_UNASKED = 50_000

Scores = dict[tuple[float, float], dict[str, float | None]]


def deltas_for(workspace: Workspace) -> tuple[float, ...]:
    """The automatic prior's π is graded, so that a high δ adds no seed at all."""
    if workspace.settings.prior != AUTO:
        return _DELTAS
    return tuple(sorted({*_GRADED_DELTAS, automatic_delta(workspace.network, AUTO)}))


def sweep(workspace: Workspace, progress: Progress) -> Iterator[Scores]:
    """The scores so far. High τ comes first, since it is the quickest to solve."""
    scores: Scores = {}
    seeds, pairs = workspace.named_seeds(), list(product(reversed(TAUS), deltas_for(workspace)))
    for number, (tau, delta) in enumerate(pairs):
        settings = workspace.tuned(tau=tau, delta=delta).settings
        report = part_of(progress, number / len(pairs), (number + 1) / len(pairs))
        result = final_result(workspace.network_with_evidence, seeds, settings, report)
        last = result.stages[-1]
        score = {"Modularity": last.modularity, "Accuracy": score_of(workspace, result, last)}
        scores = scores | {(tau, delta): score}
        yield scores


def show_map(visit: Visit, answer: Answer) -> None:
    workspace, deltas = visit.workspace, deltas_for(visit.workspace)
    key = workspace.tuned(tau=AUTO, delta=AUTO).question, workspace.truth

    def ask_for_map() -> None:
        visit.scratch.map_wanted = key

    def choose_measure(measure: str) -> None:
        visit.scratch.map_measure = measure

    if len(workspace.network.edges) > _EDGES_UNASKED and visit.scratch.map_wanted != key:
        say(f"The map takes {len(TAUS) * len(deltas)} runs, which at this size may be minutes.")
        st.button("Compute the map", on_click=ask_for_map)
        return
    job = visit.jobs.ensure("map", key, partial(sweep, workspace))
    measures = ["Modularity", "Accuracy"] if workspace.truth else ["Modularity"]
    measure = visit.scratch.map_measure if workspace.truth else measures[0]
    with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
        st.segmented_control(
            "Measure",
            measures,
            default=measure,
            required=True,
            label_visibility="collapsed",
            **bind("measure", measure, choose_measure, measures),
        )
        say("Click a cell to take its τ and δ.", "quiet")

    def draw(job: Job[Scores]) -> None:
        scores = {pair: score[measure] for pair, score in (job.latest or {}).items()}
        used = (answer.result.tau, answer.result.delta) if answer.result else None
        chart = f"map-{used}"

        def take() -> None:
            if visit.workspace is workspace and (
                points := st.session_state[chart].selection.points
            ):
                tau, delta = TAUS[round(points[0]["x"])], deltas[round(points[0]["y"])]
                visit.change(lambda now: now.tuned(tau=tau, delta=delta))
                if running:
                    st.rerun()

        figure = map_chart(TAUS, deltas, scores, measure == "Accuracy", used)
        show_chart(figure, chart, on_select=take, selection_mode="points")

    running = not job.wait()
    watch(job, draw)
