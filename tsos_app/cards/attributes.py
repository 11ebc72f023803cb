"""Which attributes explain the partition."""

from collections.abc import Iterator

from tsos_app.canvas.sheet import Block, Cell, Table, Text, cells
from tsos_app.cards.subject import Subject
from tsos_app.ui.wording import listed
from tsos_core.analysis.attributes import explanatory_power


def ranked_attributes(subject: Subject) -> dict[str, float]:
    assignment, count = subject.stage.assignment, len(subject.slots)
    powers = {
        name: explanatory_power(assignment, count, groups)
        for name, groups in subject.categories.items()
    }
    return dict(sorted(powers.items(), key=lambda pair: -pair[1]))


def attribute_ranking(
    subject: Subject, powers: dict[str, float], chosen: str | None
) -> Iterator[Block]:
    used = subject.result.attributes
    rows = [
        [
            Cell(
                f"{name} (evidence)" if name in used else name, {"type": "attribute", "name": name}
            ),
            Cell(f"{power:z.2f}", share=max(power, 0)),
        ]
        for name, power in powers.items()
    ]
    if rows and used:
        yield Text("What explains the partition", "heading")
    if rows:
        yield Text(
            f"How well each attribute explains the {subject.stage_name} partition, by adjusted "
            "mutual information: 0 is chance, and 1 a perfect match. Numbers are cut into fifths.",
            "quiet",
        )
        marked = list(powers).index(chosen) if chosen in powers else None
        yield Table("Attributes", cells("Attribute", "explains"), rows, marked)
    if not powers.keys().isdisjoint(used):
        yield Text(
            "Evidence helped to make the partition, so it explains it by construction.", "quiet"
        )
    if unranked := [name for name in subject.workspace.attributes if name not in powers]:
        yield Text(f"Not ranked, as their values form no groups: {listed(unranked, 6)}.", "quiet")
    elif not rows and not used:
        yield Text("The nodes have no attributes. Under Data, a node table can add some.")
