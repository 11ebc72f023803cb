"""Tables and charts of the whole answer."""

from collections.abc import Callable, Iterable
from functools import partial

import streamlit as st

from tsos_app.canvas.component import show_sheet
from tsos_app.canvas.sheet import Block
from tsos_app.cards.attributes import attribute_ranking, ranked_attributes
from tsos_app.cards.community import community_list
from tsos_app.cards.learnt import what_was_learnt
from tsos_app.cards.node_table import node_table
from tsos_app.cards.relations import relations
from tsos_app.cards.subject import Subject
from tsos_app.charts import show_chart
from tsos_app.charts.attribute import attribute_chart
from tsos_app.charts.grids import confusion_chart
from tsos_app.charts.moves import moves_chart
from tsos_app.explore.panels.methods import show_methods
from tsos_app.explore.panels.tau_delta import show_map
from tsos_app.scenes.story import score_of
from tsos_app.session.answers import Answer, slots_of, with_names
from tsos_app.session.comparing import DETAIL
from tsos_app.session.pinning import pinned
from tsos_app.session.visit import Visit
from tsos_app.session.watching import watch
from tsos_app.ui.palette import OTHER
from tsos_app.ui.widgets import bind, figures, say
from tsos_app.ui.wording import counted, percent
from tsos_core.analysis.measures import node_betweenness
from tsos_core.analysis.metrics import adjusted_rand_index, normalised_mutual_information
from tsos_core.analysis.truth import overlap, truth_of
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE


def show_details(visit: Visit, answer: Answer) -> None:
    views: dict[str, Callable[[Visit, Result], None]] = {
        "Communities": partial(_sheet, community_list),
        "Overview": partial(_sheet, relations),
        "Nodes": _nodes,
        "Attributes": _attributes,
        "Moves": _moves,
        "Truth": _truth,
    }
    views[DETAIL] = show_methods
    detail = visit.view.detail
    st.pills(
        "Detail",
        [*views, "τ–δ map"],
        default=detail,
        required=True,
        label_visibility="collapsed",
        **bind("detail", detail, lambda new: visit.look(detail=new)),
    )
    if detail not in views and visit.workspace.seeds:
        show_map(visit, answer)
    elif answer.settled:
        views[detail](visit, answer.settled)
    else:
        say(answer.why_missing)


def _sheet(blocks: Callable[[Subject], Iterable[Block]], visit: Visit, result: Result) -> None:
    show_sheet("details", blocks(Subject(visit.workspace, result, visit.view)))


def _nodes(visit: Visit, result: Result) -> None:
    network, subject = visit.workspace.network, Subject(visit.workspace, result, visit.view)
    job = visit.jobs.compute("betweenness", network, partial(node_betweenness, network))
    watch(job, lambda job: show_sheet("details", node_table(subject, job.latest)))


def _attributes(visit: Visit, result: Result) -> None:
    subject = Subject(visit.workspace, result, visit.view)
    powers = ranked_attributes(subject)
    chosen = visit.view.attribute if visit.view.attribute in powers else next(iter(powers), None)
    show_sheet("details", [*what_was_learnt(subject), *attribute_ranking(subject, powers, chosen)])
    if chosen is not None:
        groups = subject.categories[chosen]
        table = overlap(subject.stage.assignment, len(subject.slots), groups)[subject.columns]
        names = [subject.names[column] for column in subject.columns]
        is_ordered = groups is not truth_of(subject.network, chosen)
        colours = [subject.colours[column] for column in subject.columns]
        show_chart(attribute_chart(table, names, colours, groups, is_ordered), "attribute")


def _moves(visit: Visit, result: Result) -> None:
    workspace, pin = visit.workspace, pinned(visit)
    first, last = (slots_of(result, result.stages[end].assignment) for end in (0, -1))
    before, old_names = (pin.slots, pin.names) if pin else (first, workspace.names_and_other)
    moved = (pin.successors(result)[before] if pin else before) != last
    ends = "the pinned result (left) to this one" if pin else "Initial (left) to Refined"
    say(f"From {ends}: {counted(int(moved.sum()), 'node')} moved.", "quiet")
    show_chart(
        moves_chart(
            before,
            last,
            moved,
            ({OTHER: "Other"} | old_names, workspace.names_and_other),
            workspace.colours,
        ),
        "moves",
    )
    figures(
        ["Stage", "seeds", "modularity", "energy", "gap", "iterations"],
        (
            [
                str(number),
                f"{(stage.seed_assignment != NONE).sum():,}",
                f"{stage.modularity:z.3f}",
                f"{stage.energy:.4g}",
                f"{100 * stage.gap:.3f} %",
                f"{stage.history.iterations[-1]:,}",
            ]
            for number, stage in enumerate(result.stages, 1)
        ),
    )


def _truth(visit: Visit, result: Result) -> None:
    workspace, truth = visit.workspace, visit.workspace.truth
    if workspace.truth_hidden and workspace.truth_attribute is not None:
        say("The truth is hidden. Under View, it can be shown again.")
        return
    if truth is None or not truth.known.any():
        say(
            "No true communities are known. Under Data, a node "
            "attribute can be chosen as the truth."
        )
        return
    subject = Subject(workspace, result, visit.view)
    shown, stage = subject.stage_name, subject.stage
    say(
        f"The {shown} partition. Your communities are matched to the true ones by their seeds (✓).",
        "quiet",
    )
    show_chart(confusion_chart(with_names(result, workspace), stage.assignment, truth), "confusion")
    figures(
        ["Stage", "accuracy" if stage.other is None else "mean F1", "NMI", "ARI"],
        (
            [
                str(number),
                percent(score_of(workspace, result, stage) or 0),
                f"{normalised_mutual_information(stage.assignment, truth):.3f}",
                f"{adjusted_rand_index(stage.assignment, truth):z.3f}",
            ]
            for number, stage in enumerate(result.stages, 1)
        ),
    )
