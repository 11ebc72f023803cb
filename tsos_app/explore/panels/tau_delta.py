"""The τ–δ map: every pair of a grid is solved, and a click takes one."""

from collections import deque
from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import NamedTuple

import streamlit as st

from tsos_app.charts import show_chart
from tsos_app.charts.grids import map_chart
from tsos_app.scenes.story import score_of
from tsos_app.session.answers import Answer, corrected, solved, solving_afresh
from tsos_app.session.jobs import Job
from tsos_app.session.visit import Visit
from tsos_app.session.watching import watch
from tsos_app.state.workspace import Workspace
from tsos_app.ui.widgets import bind, say, say_with_terms
from tsos_core.method.result import Result
from tsos_core.method.settings import AUTO
from tsos_core.support.progress import Progress, part_of

_TAUS = (0.02, 0.1, 0.25, 0.4, 0.6, 0.8, 0.9, 0.99)
_DELTAS = (0.0, 1.0, 2.0, 3.0, 5.0, 8.0)
_EDGES_UNASKED = 50_000

Scores = dict[tuple[float, float], dict[str, float | None]]


class Grid(NamedTuple):
    taus: tuple[float, ...]
    deltas: tuple[float, ...]


def grid_around(automatic: Result) -> Grid:
    """The automatic τ and δ each take the place of the nearest usual value."""

    def including(values: tuple[float, ...], wanted: float) -> tuple[float, ...]:
        nearest = min(values, key=lambda value: abs(value - wanted))
        return tuple(wanted if value == nearest else value for value in values)

    return Grid(including(_TAUS, automatic.tau), including(_DELTAS, automatic.delta))


def sweep(workspace: Workspace, progress: Progress) -> Iterator[tuple[Grid, Scores]]:
    """The scores so far. High τ comes first, since it is the quickest to solve."""
    scores: Scores = {}
    grid = grid_around(solved(workspace.tuned(tau=AUTO, delta=AUTO), part_of(progress, 0, 0)))
    pairs = list(product(reversed(grid.taus), grid.deltas))
    for number, (tau, delta) in enumerate(pairs):
        report = part_of(progress, number / len(pairs), (number + 1) / len(pairs))
        [result] = deque(solving_afresh(workspace.tuned(tau=tau, delta=delta), report), maxlen=1)
        result = corrected(result, workspace)
        last = result.stages[-1]
        score = {"Modularity": last.modularity, "Accuracy": score_of(workspace, result, last)}
        scores = scores | {(tau, delta): score}
        yield grid, scores


def show_map(visit: Visit, answer: Answer) -> None:
    workspace = visit.workspace
    key = workspace.tuned(tau=AUTO, delta=AUTO).question, workspace.truth

    def ask_for_map() -> None:
        visit.scratch.map_wanted = key

    def choose_measure(measure: str) -> None:
        visit.scratch.map_measure = measure

    if len(workspace.network.edges) > _EDGES_UNASKED and visit.scratch.map_wanted != key:
        say(f"The map takes {len(_TAUS) * len(_DELTAS)} runs, which at this size may be minutes.")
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
        say_with_terms("Click a cell to take its τ and δ.", "quiet")

    def draw(job: Job[tuple[Grid, Scores]]) -> None:
        (taus, deltas), found = job.latest or (Grid(_TAUS, _DELTAS), {})
        scores = {pair: score[measure] for pair, score in found.items()}
        used = (answer.result.tau, answer.result.delta) if answer.result else None
        chart = f"map-{used}"

        def take() -> None:
            if visit.workspace is workspace and (
                points := st.session_state[chart].selection.points
            ):
                tau, delta = taus[round(points[0]["x"])], deltas[round(points[0]["y"])]
                visit.change(lambda now: now.tuned(tau=tau, delta=delta))
                if running:
                    st.rerun()

        figure = map_chart(taus, deltas, scores, measure == "Accuracy", used)
        show_chart(figure, chart, on_select=take, selection_mode="points")

    running = not job.wait()
    watch(job, draw)
