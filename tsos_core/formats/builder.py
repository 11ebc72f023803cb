"""Turns any reader's draft into an undirected, simple network, and says what that took."""

import unicodedata
from collections.abc import Mapping, Sequence

import numpy as np

from tsos_core.arrays import Floats, Ints
from tsos_core.errors import InputError
from tsos_core.formats import limits
from tsos_core.formats.draft import Draft
from tsos_core.formats.options import Account, counted, listed, quoted
from tsos_core.formats.words import LABELS, first_named, number_in, weight_among
from tsos_core.network import Network

_MOST_IDS_COMPARED = 100_000


def build(draft: Draft, account: Account) -> Network:
    nodes = tuple(draft.index)
    if not nodes:
        raise InputError("The file has no nodes and no edges. Choose a file that holds a network.")
    ends = np.frombuffer(draft.ends, dtype=np.int32).reshape(-1, 2)
    edges, weights = simplify(ends, _weights(draft, ends, account), len(nodes), account)
    limits.check_cells(len(draft.attributes) * len(nodes))
    columns = {
        name: tuple(values.get(position, "") for position in range(len(nodes)))
        for name, values in draft.attributes.items()
    }
    network = described(Network(nodes, nodes, edges, weights), columns, account)
    _report_nodes(draft, network, account)
    return network


def simplify(
    ends: Ints, weights: Floats | None, size: int, account: Account
) -> tuple[Ints, Floats | None]:
    """Drop loops, add up repeats, then merge the two directions by the larger. Order is kept."""
    proper = ends[:, 0] != ends[:, 1]
    if loops := len(ends) - int(proper.sum()):
        account.say(f"Dropped {counted(loops, 'self-loop')}.")
        ends, weights = ends[proper], None if weights is None else weights[proper]
    if not len(ends):
        return ends, None
    first, second = ends.T
    # Sorted by this key, an edge's repeats lie together, and its reverse comes next.
    keys = (np.minimum(first, second).astype(np.int64) * size + np.maximum(first, second)) * 2
    keys += first > second
    order = np.argsort(keys, kind="stable")
    keys = keys[order]
    arcs = np.flatnonzero(np.diff(keys, prepend=-1))
    pairs = np.flatnonzero(np.diff(keys[arcs] // 2, prepend=-1))
    earliest = np.minimum.reduceat(order[arcs], pairs)
    if repeats := len(keys) - len(arcs):
        how = "" if weights is None else ", adding up the weights"
        account.say(f"Merged {counted(repeats, 'repeated edge')}{how}.")
    if mutual := len(arcs) - len(pairs):
        how = "" if weights is None else ", keeping the larger weight"
        account.say(f"Merged the two directions of {counted(mutual, 'edge')}{how}.")
    as_in_file = np.argsort(earliest)
    if weights is not None:
        with np.errstate(over="ignore", invalid="ignore"):
            weights = np.maximum.reduceat(np.add.reduceat(weights[order], arcs), pairs)[as_in_file]
        if not np.isfinite(weights).all():
            raise InputError(
                "The weights of a repeated edge are too large to add. Scale them down."
            )
        for kind, count in (("negative", (weights < 0).sum()), ("zero", (weights == 0).sum())):
            if count:
                account.say(f"Kept {counted(int(count), f'{kind} weight')} as in the file.")
    return ends[earliest[as_in_file]], weights


def described(network: Network, columns: Mapping[str, Sequence[str]], account: Account) -> Network:
    """The network with names, positions and attributes from one text a node in each column."""
    rest = {name: tuple(texts) for name, texts in columns.items() if any(texts)}
    labels, positions = network.labels, network.positions
    if label := _label_among(rest):
        labels = tuple(new or old for new, old in zip(rest[label], labels, strict=True))
        # A "label" that few values share out may be a class, so it can still be chosen as truth.
        if len(set(rest[label])) * 2 > len(labels):
            del rest[label]
        account.say(f"Names come from {quoted(label)}.")
    x, y = first_named(rest, ("x", "posx")), first_named(rest, ("y", "posy"))
    if x and y:
        points = np.array([[number_in(text) for text in rest[name]] for name in (x, y)], float).T
        if not np.isfinite(points).all():
            account.say("The positions are not used, as some nodes have none.")
        else:
            del rest[x], rest[y]
            if len(points) == 1 or (points != points[0]).any():
                positions = points
                account.say("Positions come from the file.")
    if rest:
        account.say(f"Node attributes: {listed(list(rest))}.")
    attributes = {**network.attributes, **rest}
    return Network(network.nodes, labels, network.edges, network.weights, positions, attributes)


def _label_among(columns: Mapping[str, tuple[str, ...]]) -> str | None:
    """Of "label", "name" and the like, the one that tells most nodes apart."""
    names = [name for word in LABELS if (name := first_named(columns, (word,)))]
    distinct = {name: len(set(columns[name]) - {""}) for name in names}
    return next((name for name in names if distinct[name] * 2 > max(distinct.values())), None)


def _weights(draft: Draft, ends: Ints, account: Account) -> Floats | None:
    numeric = [name for name, column in draft.values.items() if len(column.edges)]
    name = draft.weight
    if name is None and "weight" not in account.choices:
        faulty = [name for name, column in draft.values.items() if column.fault]
        certain = first_named(faulty, ("weight",))
        name = account.chosen("weight", numeric) or certain or weight_among(numeric)
        if name is None and numeric and account.options.use_weights:
            account.say(f"Not used as weights, but can be chosen: {listed(numeric)}.")
        if not numeric:
            del account.choices["weight"]
    if account.choices.get("weight") or name:
        account.offer("use_weights", (True, False), account.options.use_weights)
    if not account.options.use_weights:
        account.say("Weights are not used, as asked.")
        return None
    if name is None:
        return None
    column = draft.values[name]
    if column.fault:
        edge, value = column.fault
        nodes = list(draft.index)
        raise InputError(
            f"The edge from {quoted(nodes[ends[edge, 0]])} to {quoted(nodes[ends[edge, 1]])} has "
            f"the weight {quoted(value)}, which is not a finite number. "
            "Correct it, or read the file without weights."
        )
    if not len(column.edges):
        return None
    weights = np.ones(len(ends))
    weights[np.frombuffer(column.edges, dtype=np.int32)] = np.frombuffer(column.numbers)
    account.used["weight"] = name
    account.say(f"Weights come from {quoted(name)}.")
    if missing := len(ends) - len(column.edges):
        account.say(f"Gave the weight 1 to {counted(missing, 'edge')} with none.")
    return weights


def _report_nodes(draft: Draft, network: Network, account: Account) -> None:
    if draft.redeclared:
        account.say(f"Listed more than once, and kept as one node: {listed(draft.redeclared)}.")
    if draft.declared and len(draft.declared) < len(network.nodes):
        unlisted = [node for node, at in draft.index.items() if at not in draft.declared]
        account.say(f"Added, though missing from the list of nodes: {listed(unlisted)}.")
    if isolated := int((network.degrees == 0).sum()):
        account.say(f"Kept {counted(isolated, 'node')} with no edges.")
    if len(network.nodes) <= _MOST_IDS_COMPARED:
        seen: dict[str, str] = {}
        for node in network.nodes:
            if (other := seen.setdefault(folded(node), node)) != node:
                account.say(
                    f"Ids that differ only in case, spacing or how a letter is stored, such as "
                    f"{quoted(other)} and {quoted(node)}, stay separate nodes."
                )
                break


def folded(text: str) -> str:
    """The same for texts that a person would take for the same name."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())
