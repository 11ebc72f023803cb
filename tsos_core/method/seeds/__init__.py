"""Turns the caller's seeds into an array of columns."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from tsos_core.errors import InputError
from tsos_core.method.seeds.forms import by_node
from tsos_core.method.settings import MOST_COMMUNITIES
from tsos_core.method.stage import NONE
from tsos_core.support.arrays import Ints


@dataclass(frozen=True, eq=False)
class Seeds:
    """Each node's column in `communities`, or -1 where it is no seed.

    Where a node may belong to none, the last of `communities` is None, which stands for Other.
    """

    columns: Ints
    communities: tuple[Hashable, ...]


def as_seeds(nodes: Sequence[Hashable], seeds: Any, exhaustive: bool = True) -> Seeds:
    """Columns go by each community's first node, so names and the order of clicks do not matter."""
    seeds = by_node(nodes, seeds, exhaustive)
    wanted = {node for node, _ in seeds.items()}
    index = {node: position for position, node in enumerate(nodes) if node in wanted}
    names = {}
    for node, name in seeds.items():
        if node not in index:
            raise InputError(_unknown(node, nodes))
        if not _is_name(name) and (exhaustive or name is not None):
            raise InputError(
                f"The seed {node!r} has the community {name!r}. "
                "Name it with a text or a number, or leave that seed out."
            )
        names[index[node]] = name
    columns = np.full(len(nodes), NONE, dtype=np.int32)
    communities: dict[Hashable, int] = {}
    for position in sorted(names):
        if names[position] is not None:
            columns[position] = communities.setdefault(names[position], len(communities))
    columns[[position for position, name in names.items() if name is None]] = len(communities)
    if len(communities) > MOST_COMMUNITIES:
        raise InputError(
            f"The seeds name {len(communities):,} communities, and the limit is "
            f"{MOST_COMMUNITIES}. Merge some, or check that the names are not the nodes' own."
        )
    return Seeds(columns, (*communities,) if exhaustive else (*communities, None))


def _is_name(name: Any) -> bool:
    """None stands for no community in a result, and a missing value is not equal to itself."""
    try:
        hash(name)
        return name is not None and bool(name == name)
    except TypeError:
        return False


def _unknown(seed: Hashable, nodes: Sequence[Hashable]) -> str:
    fault = f"The seed {seed!r} is not a node of the network."
    for node in nodes:
        if str(node) == str(seed):
            kind = "text" if isinstance(node, str) else f"of type {type(node).__name__}"
            return f"{fault} That node's id is {kind}: write {node!r}."
    if not nodes:
        return f"{fault} The network has no nodes: give one that has."
    return f"{fault} Give a node's id, such as {nodes[0]!r}."
