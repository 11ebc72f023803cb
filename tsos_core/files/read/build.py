"""Turns any reader's draft into an undirected, simple network, and says what that took."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from tsos_core.columns.communities import name_among
from tsos_core.columns.vocabulary import (
    first_named,
    folded,
    names_distances,
    number_in,
    weight_among,
)
from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext
from tsos_core.files.read.damaged_ids import warnings_about
from tsos_core.files.read.sharing import tied_by, with_one_mode
from tsos_core.graph.distances import as_strengths, look_like_distances
from tsos_core.graph.modes import MODE
from tsos_core.graph.network import Network
from tsos_core.graph.simplify import simplify
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.wording import counted, listed, quoted

_MOST_IDS_COMPARED = 100_000


def build(draft: Draft, context: ReadContext) -> Network:
    nodes = tuple(draft.index)
    if not nodes:
        raise InputError("The file has no nodes and no edges. Choose a file that holds a network.")
    ends: Ints = np.frombuffer(draft.ends, dtype=np.int32).reshape(-1, 2)
    ends, weights = _as_strengths(draft, ends, _weights(draft, ends, context), context)
    counts_repeats = context.options.use_weights
    edges, weights = simplify(ends, weights, len(nodes), context.say, counts_repeats)
    limits.check_cells(len(draft.attributes) * len(nodes))
    columns = {
        name: tuple(values.get(position, "") for position in range(len(nodes)))
        for name, values in draft.attributes.items()
    }
    network = Network(nodes, nodes, edges, weights, images=draft.images)
    network = described(network, columns, context, draft.columns)
    if draft.records is not None:
        network = tied_by(network, draft.records, "record", context)
    elif context.options.together is not None:
        raise InputError(
            "The file is a network already, and has no records to tie together. If it has two "
            "modes, project it onto one."
        )
    else:
        network = with_one_mode(network, draft.bare_ids, context)
    _report_nodes(draft, network, context)
    size = f"{counted(len(network.nodes), 'node')} and {counted(len(network.edges), 'edge')}"
    context.assign({}, outcome=size if network.weights is None else f"{size}, weighted")
    return network


def _as_strengths(
    draft: Draft, ends: Ints, weights: Floats | None, context: ReadContext
) -> tuple[Ints, Floats | None]:
    are_distances, size = context.options.distances, len(draft.index)
    if weights is None:
        if are_distances and context.options.use_weights:
            raise InputError("The file has no weights to take as distances. Choose their column.")
        return ends, None
    if context.used.get("shape") == "features":
        return ends, weights
    context.offer("distances", (False, True), bool(are_distances))
    if are_distances is None and _may_be_distances(draft, ends, weights, context):
        context.used["distances"] = None
        raise context.ask(
            "Are these numbers distances, so that a smaller one is a stronger tie? Every pair has "
            "one, and they behave like distances.",
            "distances",
            (True, False),
        )
    if not are_distances:
        return ends, weights
    if draft.zeros is not None:  # the closest of all, where a strength of 0 is no tie
        zeros = draft.zeros[draft.zeros[:, 0] != draft.zeros[:, 1]]
        ends, weights = np.concatenate([ends, zeros]), np.append(weights, np.zeros(len(zeros)))
    context.say("The numbers are distances, so the closest pairs get the largest weights.")
    return ends, as_strengths(ends, weights, size)


def _may_be_distances(draft: Draft, ends: Ints, weights: Floats, context: ReadContext) -> bool:
    """A heading such as "similarity" settles it. A matrix has none."""
    is_matrix = context.used.get("shape") == "matrix" or draft.zeros is not None
    is_headed_so = names_distances(context.used.get("weight") or "")
    if not is_matrix and not is_headed_so:
        return False
    return look_like_distances(ends, weights, len(draft.index))


def described(
    network: Network,
    columns: Mapping[str, Sequence[str]],
    context: ReadContext,
    in_file: Sequence[str] = (),
) -> Network:
    """The network with names, positions and attributes from one text a node in each column.

    `in_file` lists all the columns of their table, which the user may give by number.
    """
    rest = {name: tuple(texts) for name, texts in columns.items() if any(texts)}
    options, names = context.options, list(in_file or rest)
    label, plain = None, []
    if rest or in_file:
        ignored = context.listed_in("ignore_columns", names)
        rest = {name: texts for name, texts in rest.items() if name not in ignored}
        plain = context.listed_in("attribute_columns", names)
        label = context.chosen("name_column", names)
        context.assign(dict.fromkeys(ignored, "ignore") if in_file else {})
    elif options.name_column:
        raise InputError("The file has no node attributes to take names from. Add a node table.")
    free = {name: texts for name, texts in rest.items() if name not in plain}
    labels, positions = network.labels, network.positions
    if (label := label or name_among(free)) and label in rest:
        labels = tuple(new or old for new, old in zip(rest.pop(label), labels, strict=True))
        context.used["name_column"] = label
        context.assign({label: "name"} if in_file else {})
        context.say(f"Names come from {quoted(label)}.")
    free = {name: texts for name, texts in free.items() if name != label}
    x, y = first_named(free, ("x", "posx")), first_named(free, ("y", "posy"))
    if x and y:
        points = np.array([[number_in(text) for text in rest[name]] for name in (x, y)], float).T
        if not np.isfinite(points).all():
            context.say("The positions are not used, as some nodes have none.")
        else:
            del rest[x], rest[y]
            if len(points) == 1 or (points != points[0]).any():
                positions = points
                context.say("Positions come from the file.")
    if shown := [name for name in rest if name != MODE]:  # the modes have a line of their own
        context.say(f"Node attributes: {listed(shown)}.")
    attributes = {**network.attributes, **rest}
    return replace(network, labels=labels, positions=positions, attributes=attributes)


def _weights(draft: Draft, ends: Ints, context: ReadContext) -> Floats | None:
    numeric = [name for name, column in draft.values.items() if len(column.edges)]
    name = draft.weight
    if name is None and "weight" not in context.choices:
        faulty = [name for name, column in draft.values.items() if column.fault]
        certain = first_named(faulty, ("weight",))
        name = context.chosen("weight", numeric) or certain or weight_among(numeric)
        if name is None and numeric and context.options.use_weights:
            context.say(f"Not used as weights, but can be chosen: {listed(numeric)}.")
        if not numeric:
            del context.choices["weight"]
    if context.choices.get("weight") or name:
        context.offer("use_weights", (True, False), context.options.use_weights)
    if not context.options.use_weights:
        context.say("Weights are not used, as asked.")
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
    context.used["weight"] = name
    context.say(f"Weights come from {quoted(name)}.")
    if missing := len(ends) - len(column.edges):
        context.say(f"Gave the weight 1 to {counted(missing, 'edge')} with none.")
    return weights


def _report_nodes(draft: Draft, network: Network, context: ReadContext) -> None:
    if draft.redeclared:
        context.say(f"Listed more than once, and kept as one node: {listed(draft.redeclared)}.")
    if (
        draft.declared
        and context.options.project is None
        and len(draft.declared) < len(network.nodes)
    ):
        unlisted = [node for node, at in draft.index.items() if at not in draft.declared]
        context.say(f"Added, though missing from the list of nodes: {listed(unlisted)}.")
    if isolated := int((network.degrees == 0).sum()):
        context.say(f"Kept {counted(isolated, 'node')} with no edges.")
    for warning in warnings_about(network.nodes):
        context.say(warning)
    if len(network.nodes) <= _MOST_IDS_COMPARED and draft.records is None:
        seen: dict[str, str] = {}
        for node in network.nodes:
            if (other := seen.setdefault(folded(node), node)) != node:
                context.say(
                    f"Ids that differ only in case, spacing or how a letter is stored, such as "
                    f"{quoted(other)} and {quoted(node)}, stay separate nodes."
                )
                break
