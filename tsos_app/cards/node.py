"""A node's card: what it is, why it is where it is, and who its neighbours are."""

from collections.abc import Iterator

import numpy as np

from tsos_app.canvas.sheet import Block, Buttons, Cell, Folded, Image, Menu, Table, Text, cells
from tsos_app.cards.learnt import two_opinions
from tsos_app.cards.subject import Subject
from tsos_app.scenes.explanation import reason
from tsos_app.scenes.sureness import UNSURE, in_a_sentence, word_for
from tsos_app.session.answers import with_names
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import amount, counted
from tsos_core.analysis.nodes import Forces, forces_on, neighbours_of
from tsos_core.graph.network import own_weights
from tsos_core.method.settings import AUTO
from tsos_core.method.stage import NONE, Stage

_MOST_COMMUNITIES = 5
_MOST_NEIGHBOURS = 200


def node_card(workspace: Workspace, node: int, subject: Subject | None) -> Iterator[Block]:
    """`subject` is None until there is an answer."""
    network, name = workspace.network, workspace.labels[node]
    yield Text(name, "title")
    yield Image(node)
    if subject:
        yield from _why(subject, node)
    short = workspace.short_attributes
    facts = {"id": network.nodes[node]} | {key: texts[node] for key, texts in short.items()}
    if rows := [cells(key, text) for key, text in facts.items() if text not in ("", name)]:
        yield Table("Attributes", cells("Attribute", "value"), rows, wordy=(0, 1))
    for key, texts in workspace.attributes.items():
        if key not in short and texts[node]:
            yield Folded(key, [Text(texts[node])])
    yield from _neighbours(workspace, node, subject)


def _why(subject: Subject, node: int) -> Iterator[Block]:
    stage, column = subject.stage, subject.stage.assignment[node]
    named = with_names(subject.result, subject.workspace)
    stages = named.stages if subject.view.shows_refined else named.stages[:1]
    forces = forces_on(subject.network, named, stage, node)
    yield Text(reason(subject.workspace.labels[node], node, stages, forces))
    if column == NONE:
        return
    yield from _how_sure(subject, node)
    yield from two_opinions(subject, node)
    yield Folded("The arithmetic", [*_forces(subject, node, forces), *_expansion(subject, node)])
    if subject.result.stages[0].seed_assignment[node] == NONE:
        yield from _corrections(subject, node)


def _how_sure(subject: Subject, node: int) -> Iterator[Block]:
    """With the grounds for a doubt, as the reason above it may sound sure."""
    if node in subject.workspace.marked or node in subject.workspace.corrected:
        return
    uncertain, column = subject.uncertainty[node], subject.stage.assignment[node]
    yield Text(f"Its place is {word_for(uncertain)}", "heading")
    grounds = ""
    if uncertain >= UNSURE:
        chances = subject.opinion[node]
        rivals = [k for k in np.argsort(-chances, kind="stable") if k != column]
        judge = "The prior" if subject.result.prior == AUTO else "The automatic prior"
        if rivals and chances[rivals[0]] > chances[column]:
            grounds = f" {judge} would put it in {subject.names[rivals[0]]}."
        elif rivals:
            grounds = f" {judge} has {subject.names[rivals[0]]} as its next choice."
    yield Text(in_a_sentence(uncertain) + grounds)


def _corrections(subject: Subject, node: int) -> Iterator[Block]:
    if node in subject.workspace.corrected:
        yield Buttons(
            [Cell("Remove the correction", {"type": "seed", "nodes": [node], "slot": None})]
        )
        return
    options = [
        Cell(subject.names[k], {"type": "correct", "node": node, "slot": subject.slots[k]})
        for k in subject.columns
        if k != subject.stage.assignment[node]
    ]
    if options:
        yield Menu("Move only this node to…", options)


def _forces(subject: Subject, node: int, forces: Forces) -> Iterator[Block]:
    stage, column = subject.stage, subject.stage.assignment[node]
    order = sorted(subject.columns, key=lambda k: (k != column, -forces.pull[k], -stage.p[node, k]))
    rows = [
        [
            subject.community_cell(k),
            *(Cell(f"{v:.2f}") for v in (stage.p[node, k], forces.pull[k], stage.psi[node, k])),
        ]
        for k in order[:_MOST_COMMUNITIES]
    ]
    yield Table("Forces", cells(subject.stage_name.title(), "prior p", "pull", "ψ"), rows)
    yield Text(
        "These are the method's working figures, and none is a chance of being right. They leave "
        "out that a whole neighbourhood can be wrong together.",
        "quiet",
    )


def _expansion(subject: Subject, node: int) -> Iterator[Block]:
    result = subject.result
    expansions = (result.stages[:-1] if subject.view.shows_refined else ()) or result.stages[:1]
    deciding = next((s for s in expansions if s.added_assignment[node] != NONE), expansions[-1])
    column = deciding.assignment[node]
    is_corrected = node in subject.workspace.corrected
    if column == NONE or deciding.seed_assignment[node] != NONE or is_corrected:
        return
    source_of_pi = _lead_of_the_prior if result.prior == AUTO else _tie_to_a_seed
    if not (source := source_of_pi(subject, deciding, node)):
        return
    number = result.stages.index(deciding)
    yield Text(
        f"π after stage {number + 1}" if number else "π after Initial, from your seeds", "heading"
    )
    yield Text(
        f"{source} The bar for new seeds was {amount(deciding.mean[column])} + {result.delta:g} × "
        f"{amount(deciding.sigma[column])} = {amount(deciding.threshold[column])}."
    )
    was_added = deciding.added_assignment[node] != NONE and deciding is not subject.stage
    if was_added and subject.stage.seed_assignment[node] == NONE:
        yield Text("It became a seed, but a later prior doubted that, and set it free again.")


def _lead_of_the_prior(subject: Subject, stage: Stage, node: int) -> str:
    """Where the automatic prior's π comes from. Other gets no new seeds, and has none."""
    column = stage.assignment[node]
    if column == stage.other:
        return ""
    name, pi = subject.names[column], stage.pi[node, column]
    if pi > 0:
        return f"π = {pi:.3g}, the log odds by which the prior put {name} ahead of its next choice."
    if stage.placed is not None and stage.placed[node]:
        return f"It had no path to a seed of {name}, and π = 0."
    return f"The prior did not put {name} ahead of another choice, so π = 0."


def _tie_to_a_seed(subject: Subject, stage: Stage, node: int) -> str:
    """Where the paper's π comes from."""
    column, cores = stage.assignment[node], subject.result.coreness[node]
    forces = forces_on(subject.network, subject.result, stage, node)
    seed, tie = forces.strongest_seed[column], forces.strongest_tie[column]
    if seed != NONE:
        return (
            f"π = coreness {cores} × w {amount(tie)} of its edge to the seed "
            f"{subject.workspace.labels[seed]} = {amount(stage.pi[node, column])}."
        )
    if column == stage.other:
        return ""
    return f"It had no tie to a seed of {subject.names[column]}, so π = 0; its coreness is {cores}."


def _neighbours(workspace: Workspace, node: int, subject: Subject | None) -> Iterator[Block]:
    network = workspace.network
    neighbours, edges = neighbours_of(network, node)
    if not len(edges):
        return
    is_weighted = network.weights is not None
    weights = own_weights(network)[edges] if network.weights is None else network.weights[edges]
    columns = subject.stage.assignment[neighbours] if subject else 0 * neighbours
    order = np.lexsort((-network.degrees[neighbours], columns, -weights))[:_MOST_NEIGHBOURS]
    rows = [
        [
            Cell(workspace.labels[neighbours[i]], {"type": "inspect", "node": int(neighbours[i])}),
            *([subject.community_cell(columns[i])] if subject else []),
            *([Cell(amount(weights[i]))] if is_weighted else []),
        ]
        for i in order
    ]
    title = counted(len(edges), "neighbour")
    shown = {title: True, "community": bool(subject), "weight": is_weighted}
    headings = cells(*(heading for heading, is_shown in shown.items() if is_shown))
    yield Buttons([Cell("Only its surroundings", {"type": "narrow_to", "node": node})])
    yield Table("Neighbours", headings, rows, wordy=(0, 1) if subject else (0,))
    if len(edges) > len(order):
        yield Text(f"These are the first {len(order)}.", "quiet")
