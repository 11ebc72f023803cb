"""A community that the user has not named takes the name of its first seed."""

import re
from collections.abc import Collection, Sequence
from itertools import chain, count

from tsos_app.state.workspace import Workspace

_UNNAMED = re.compile(r"Community \d+$")


def name_after(workspace: Workspace, node: int, taken: Collection[str]) -> str:
    """A number alone would read as a count, so it gets a word in front."""
    label = " ".join(workspace.labels[node].split()) or "?"
    name = label if any(map(str.isalpha, label)) else f"Around {label}"
    names = chain([name], (f"{name} ({number})" for number in count(2)))
    return next(free for free in names if free not in taken)


def with_new_community(workspace: Workspace, node: int) -> Workspace:
    """A community named after this node, with it as its seed. It takes an unused chip."""
    slot = next(iter(_spare_slots(workspace)), None)
    grown = workspace.with_community(slot)
    slot = grown.communities[-1].slot if slot is None else slot
    name = name_after(workspace, node, workspace.names.values())
    return grown.renamed(slot, name).seeded([node], slot)


def seeded_by_hand(workspace: Workspace, nodes: Sequence[int], slot: int | None) -> Workspace:
    """A community that loses the only seed that it was named after gives that name back."""
    seeded = workspace.seeded(nodes, slot)
    still_seeded = set(seeded.by_id().seeds.values())
    for node in nodes:
        old = workspace.seeds.get(node)
        if old is not None and old not in still_seeded:
            others = [name for other, name in seeded.names.items() if other != old]
            if seeded.names[old] == name_after(seeded, node, others):
                seeded = seeded.renamed(old, seeded.numbered_name(old))
    if nodes and slot is not None and slot in _spare_slots(workspace):
        best_connected = max(nodes, key=workspace.network.degrees.__getitem__)
        seeded = seeded.renamed(slot, name_after(seeded, best_connected, seeded.names.values()))
    return seeded


def _spare_slots(workspace: Workspace) -> list[int]:
    """Those with neither a seed nor a name of their own."""
    used = set(workspace.by_id().seeds.values())
    return [s for s, name in workspace.names.items() if s not in used and _UNNAMED.match(name)]
