"""Other methods' partitions beside ours: in our colours, with their differences and scores."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Key, Measure, Picture, Step, Story
from tsos_app.session.comparing import Comparison
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import PALETTE
from tsos_app.ui.wording import counted, percent
from tsos_core.analysis.metrics import accuracy, normalised_mutual_information
from tsos_core.analysis.truth import Truth, overlap, wrong_nodes
from tsos_core.experiments.other_methods import OTHER_METHODS, best_match, can_manage, partners
from tsos_core.graph.modularity import modularity
from tsos_core.method.stage import NONE
from tsos_core.support.arrays import Ints

OURS = "TSOS"


def in_our_colours(workspace: Workspace, method: str, columns: Ints, ours: Ints) -> Ints:
    """As slots. A group that stands for none of our communities gets a colour that none has."""
    if method == "harmonic":
        return columns.astype(np.int16)
    slots = best_match(columns, ours)
    free = [slot for slot in range(len(PALETTE)) if slot not in workspace.names] or [NONE]
    slots[slots == NONE] = np.resize(free, np.sum(slots == NONE))
    return slots[columns].astype(np.int16)


def _differing(workspace: Workspace, slots: Ints, ours: Ints) -> Ints:
    """A node that we leave out agrees with any group that stands for none of our communities."""
    theirs = np.where(np.isin(slots, list(workspace.names)), slots, NONE)
    return np.flatnonzero(theirs != np.maximum(ours, NONE))


def _groups(columns: Ints) -> int:
    return len(np.unique(columns[columns >= 0]))


def _matched(workspace: Workspace, method: str, columns: Ints, truth: Truth) -> Ints:
    """The true community that each group stands for: by its seeds if it has any, else at best."""
    if method not in (OURS, "harmonic"):
        return best_match(columns, truth.columns)
    seeds = np.full(len(columns), NONE)
    seeds[list(workspace.seeds)] = list(workspace.seeds.values())
    count = max(columns.max(), seeds.max()) + 1
    votes = overlap(seeds, count, truth)
    worth = np.where(votes > 0, votes * (len(columns) + 1) + overlap(columns, count, truth), 0)
    return partners(worth)


def picture_of(workspace: Workspace, method: str, columns: Ints, ours: Ints) -> Picture:
    slots = in_our_colours(workspace, method, columns, ours)
    differing, title, wrong = _differing(workspace, slots, ours), OTHER_METHODS[method].title, None
    if truth := workspace.truth:
        wrong = np.flatnonzero(
            wrong_nodes(columns, _matched(workspace, method, columns, truth), truth)
        )
    return Picture(
        title=f"{title}: {counted(_groups(columns), 'group')}",
        slots=slots,
        unseeded=method != "harmonic",
        changed=differing,
        wrong=wrong,
        measures=[] if method == "harmonic" else [Measure("group", columns + 1)],
        legend=[Key("changed", f"differs from {OURS}")] if len(differing) else [],
    )


def beside_others(story: Story, workspace: Workspace, comparison: Comparison) -> Story:
    """Each step that has an answer gets a pane for each method, held against that answer."""
    ready = [method for method in comparison.drawn if method in comparison.partitions]

    def widened(step: Step) -> Step:
        if not ready or not step.pictures or (ours := step.pictures[0].slots) is None:
            return step
        own = step.pictures[0]
        legend = [key for key in own.legend if key.mark != "changed"]
        title = f"{OURS}: {counted(_groups(ours), 'group')}"
        others = [picture_of(workspace, m, comparison.partitions[m], ours) for m in ready]
        pictures = [replace(own, title=title, changed=None, legend=legend), *others]
        return replace(step, pictures=pictures, caption=f"{OURS}: {step.caption}")

    return replace(story, steps=list(map(widened, story.steps)))


def score_table(
    workspace: Workspace, comparison: Comparison, ours: Ints
) -> tuple[list[str], list[list[str]]]:
    """Headings and rows. A node that a method leaves out of every group counts as wrong."""
    network, truth = workspace.network, workspace.truth
    truth = truth if truth and truth.known.any() else None
    headings = ["Method", "groups", "differ", "modularity", *(["right", "NMI"] if truth else [])]

    def row(method: str, title: str, columns: Ints, differ: str) -> list[str]:
        cells = [title, f"{_groups(columns):,}", differ, f"{modularity(network, columns):z.3f}"]
        if truth:
            cells.append(
                percent(accuracy(columns, _matched(workspace, method, columns, truth), truth))
            )
            cells.append(f"{normalised_mutual_information(columns, truth):.2f}")
        return cells

    rows = [row(OURS, OURS, np.maximum(ours, NONE).astype(np.int32), "–")]
    for method, other in OTHER_METHODS.items():
        if (columns := comparison.partitions.get(method)) is not None:
            differing = _differing(
                workspace, in_our_colours(workspace, method, columns, ours), ours
            )
            rows.append(row(method, other.title, columns, f"{len(differing):,}"))
        else:
            mark = "…" if comparison.pending and can_manage(method, network) else "–"
            rows.append([other.title, *[mark] * (len(headings) - 1)])
    return headings, rows
