"""A community's card, and the list of all the communities."""

from collections.abc import Iterator

import numpy as np

from tsos_app.canvas.sheet import Block, Buttons, Cell, Menu, Table, Text, cells
from tsos_app.cards.learnt import signs_of_community
from tsos_app.cards.subject import Subject, largest, within
from tsos_app.cards.verdict import verdict_on
from tsos_app.scenes.sureness import UNSURE, word_for
from tsos_app.ui.palette import OTHER
from tsos_app.ui.wording import amount, counted, listed, percent, whole_percent
from tsos_core.analysis.attributes import numbers_of
from tsos_core.analysis.communities import profiles
from tsos_core.analysis.measures import strength
from tsos_core.analysis.traits import traits_of, values_of
from tsos_core.graph.modes import by_mode
from tsos_core.method.stage import NONE
from tsos_core.support.arrays import Floats, Ints

_MOST_CENTRAL, _MOST_OTHERS, _MOST_TRAITS = 8, 5, 4


def community_card(subject: Subject, slot: int) -> Iterator[Block]:
    column, workspace = subject.slots.index(slot), subject.workspace
    is_member = subject.stage.assignment == column
    members, whole = np.flatnonzero(is_member), strength(subject.network)
    yield Text(subject.names[column], "title", subject.colours[column])
    kept = subject.inside[members].sum() / (whole[members].sum() or 1)
    yield Text(
        f"{counted(len(members), 'node')} in the {subject.stage_name} partition. "
        f"{whole_percent(kept)} of their "
        f"{'tie weight stays' if subject.unit == 'weight' else 'ties stay'} inside."
    )
    if subject.stage.placed is not None and (placed := subject.stage.placed[members].sum()):
        yield Text(f"{placed:,} of them are placed by attributes, with no path to its seeds.")
    if not len(members):
        return
    yield Buttons(
        [
            Cell(
                "Only this community" if slot != OTHER else "Only these",
                {"type": "narrow_to", "slot": slot},
            ),
            Cell("All members", {"type": "table", "slot": slot}),
        ]
    )
    others = [
        Cell(n, {"type": "merge", "slot": slot, "into": s})
        for s, n in workspace.names.items()
        if s != slot
    ]
    if others and slot != OTHER:
        yield Menu("Merge into…", others)
    yield from verdict_on(subject, column)
    yield from signs_of_community(subject, column)
    if marks := marks_of(subject, column):
        yield Text("What marks it out", "heading")
        yield from map(Text, marks)

    def ranking(title: str, measure: str, values: Floats, nodes: Ints) -> Iterator[Block]:
        rows = [
            [
                subject.node_cell(node),
                Cell(amount(values[node]), share=values[node] / values[nodes[0]]),
            ]
            for node in nodes
        ]
        if rows:
            yield Table(title, cells(title, measure), rows, subject.row_of_lit(nodes))

    inside, outside = subject.inside, whole - subject.inside
    modes = by_mode(subject.network, members)
    for mode, nodes in modes.items():
        central = largest(inside, nodes, _MOST_CENTRAL)
        yield from ranking(within("Most central", mode), f"{subject.unit} inside", inside, central)
    yield from _least_sure(subject, members)
    for mode, nodes in modes.items():
        title, outward = within("Most ties outside", mode), largest(outside, nodes, _MOST_OTHERS)
        yield from ranking(title, f"{subject.unit} outside", outside, outward)
    found = subject.between[column]
    nearest = largest(found, np.delete(np.arange(len(found)), column), _MOST_OTHERS)
    if rows := [[subject.community_cell(k), Cell(amount(found[k]))] for k in nearest]:
        yield Table("Nearest communities", cells("Nearest communities", subject.unit), rows)


def marks_of(subject: Subject, column: int) -> list[str]:
    """The values that are far commoner here than overall, of attributes that were no evidence."""
    used, is_member = subject.result.attributes, subject.stage.assignment == column
    network, names = subject.network, subject.workspace.attributes
    unused = {n: values for n in names if n not in used and (values := values_of(network, n))}
    marks = []
    for attribute, value, here, overall in traits_of(is_member, unused)[:_MOST_TRAITS]:
        link = "with " if value[:1].isdigit() else ""  # so that two numbers never meet
        if numbers_of(network, attribute) is not None and " to " in value:
            link = "from "
        share = f"{whole_percent(here)} {link}{value}"
        marks.append(f"{attribute}: {share}, against {whole_percent(overall)} overall")
    return marks


def _least_sure(subject: Subject, members: Ints) -> Iterator[Block]:
    """The method is sure of its added seeds, so a doubt about one of those is told as such."""
    unsure = members[subject.uncertainty[members] >= UNSURE]
    first, stage = subject.result.stages[0], subject.stage
    is_added = (first.added_assignment[unsure] != NONE) | (stage.seed_assignment[unsure] != NONE)
    nodes = largest(subject.uncertainty, unsure[~is_added], _MOST_OTHERS)
    rows = [[subject.node_cell(n), Cell(word_for(subject.uncertainty[n]))] for n in nodes]
    if rows:
        yield Table(
            "Least sure", cells("Least sure", "its place is"), rows, subject.row_of_lit(nodes)
        )
    if count := int(is_added.sum()):
        worst = largest(subject.uncertainty, unsure[is_added], count)
        names = listed([subject.workspace.labels[node] for node in worst])
        yield Text(
            f"A seed that the method adds is only its guess. Here {count:,} of those may be "
            f"wrong: {names}.",
            "quiet",
        )


def community_list(subject: Subject) -> Iterator[Block]:
    workspace, found = (
        subject.workspace,
        profiles(subject.network, subject.stage.assignment, len(subject.slots)),
    )
    seeds = np.bincount(subject.result.stages[0].seed_assignment + 1, minlength=len(found) + 1)[1:]

    def share(value: float) -> str:
        return "–" if np.isnan(value) else percent(value)

    rows = [
        [
            subject.community_cell(k),
            *cells(
                f"{found[k].size:,}",
                f"{seeds[k]:,}",
                share(found[k].density),
                share(found[k].conductance),
            ),
            Cell(", ".join(workspace.labels[node] for node in found[k].central)),
        ]
        for k in subject.columns
    ]
    yield Text(f"The {subject.stage_name} partition. A name opens its card.", "quiet")
    headings = cells("community", "size", "seeds", "density", "conductance", "most central")
    yield Table("Communities", headings, rows, wordy=(0, 5))
    yield Text(
        "Density is the share of its pairs that are tied. Conductance is the "
        "share of its ties that "
        "leave it, or of the rest's if it is the larger part.",
        "quiet",
    )
