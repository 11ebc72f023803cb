"""The other forms in which seeds are given: a vector, a Series, or community → nodes.

In a dict, -1 is a name like any other. Where a Series has only -1 and 1, or a vector has them
beside gaps, they are two communities, unless nodes may belong to none.
"""

import sys
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from tsos_core.errors import InputError

_WAY_OUT = (
    'Give a dict from node to community, such as {"17": "left", "27": "right"}, a dict from '
    "community to nodes, or one label for each node with -1 for none."
)


def by_node(nodes: Sequence[Hashable], seeds: Any, exhaustive: bool) -> Mapping[Any, Any]:
    """Node → community. A dict of that kind is passed on as it is."""
    if isinstance(seeds, getattr(sys.modules.get("pandas"), "Series", ())):
        return _of_series(nodes, seeds, exhaustive)
    if hasattr(seeds, "items") and not hasattr(seeds, "columns"):
        return _of_lists(seeds) if _lists_nodes(nodes, seeds) else seeds
    is_vector = isinstance(seeds, Sequence) or getattr(seeds, "ndim", 0) == 1
    if not is_vector or isinstance(seeds, str | bytes):
        raise InputError(f"The seeds are of type {type(seeds).__name__}. {_WAY_OUT}")
    if len(seeds) != len(nodes):
        sizes = f"{len(seeds):,} labels for {len(nodes):,} nodes"
        raise InputError(f"The seeds are {sizes}. {_WAY_OUT}")
    labels = seeds.tolist() if hasattr(seeds, "tolist") else seeds
    are_signs = exhaustive and any(map(_is_gap, labels)) and _are_signs(labels)
    return _labelled(nodes, labels, keeps_minus_one=are_signs)


def _of_series(nodes: Sequence[Hashable], series: Any, exhaustive: bool) -> Mapping[Any, Any]:
    """A Series of the seeds alone is a dict by another name, in which -1 is a community."""
    keys, labels = series.index.tolist(), series.tolist()
    if labels and all(isinstance(label, list | set | np.ndarray) for label in labels):
        return _of_lists(series)
    is_whole = len(keys) == len(nodes)
    if is_whole and keys == list(range(len(keys))) and set(keys) != set(nodes):
        # Its index means nothing, unless those are the nodes' ids in another order.
        texts, ids = list(map(str, keys)), list(map(str, nodes))
        keys = list(nodes) if texts == ids or set(texts) != set(ids) else keys
    has_unlabelled = is_whole or any(map(_is_gap, labels))
    return _labelled(keys, labels, not has_unlabelled or (exhaustive and _are_signs(labels)))


def _are_signs(labels: Sequence[Any]) -> bool:
    known = [label for label in labels if not _is_gap(label)]
    return all(isinstance(label, int | float) for label in known) and set(known) == {-1, 1}


def _is_gap(label: Any) -> bool:
    if label is None or label is getattr(sys.modules.get("pandas"), "NA", None):
        return True
    return isinstance(label, float | np.floating) and bool(np.isnan(label))


def _labelled(keys: Sequence[Any], labels: Sequence[Any], keeps_minus_one: bool) -> dict[Any, Any]:
    has_gaps = any(map(_is_gap, labels))
    seeds = {}
    for key, label in zip(keys, labels, strict=True):
        is_minus_one = isinstance(label, int | float | np.number) and label == -1
        if not _is_gap(label) and (keeps_minus_one or not is_minus_one):
            is_whole = has_gaps and isinstance(label, float) and label.is_integer()
            seeds[key] = int(label) if is_whole else label  # NaN made floats of them
    return seeds


def _lists_nodes(nodes: Sequence[Hashable], seeds: Mapping[Any, Any]) -> bool:
    """A tuple can be a community's name, so it lists nodes only where its key is no node."""
    values = [value for _, value in seeds.items()]
    if not values or any(
        isinstance(v, str | bytes) or not isinstance(v, Collection) for v in values
    ):
        return False
    known = set(nodes)
    if not all(key in known for key, _ in seeds.items()):
        return True
    members = (node for value in values for node in value if isinstance(node, Hashable))
    return not all(isinstance(v, Hashable) for v in values) and any(n in known for n in members)


def _of_lists(lists: Any) -> dict[Any, Any]:
    seeds: dict[Any, Any] = {}
    for name, members in lists.items():
        for node in members.tolist() if hasattr(members, "tolist") else members:
            if not isinstance(node, Hashable):
                raise InputError(f"The community {name!r} lists {node!r:.60}, which is no node.")
            if seeds.setdefault(node, name) != name:
                raise InputError(
                    f"The node {node!r} is a seed of both {seeds[node]!r} and {name!r}. "
                    "List it in one of them."
                )
    return seeds
