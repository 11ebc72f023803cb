"""Makes the ties between nodes that share a record or a partner, within the limit on edges."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from scipy import sparse

from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common.options import ReadContext, column_called
from tsos_core.graph.modes import modes_of
from tsos_core.graph.network import Network
from tsos_core.graph.projection import WEIGHTINGS, records_of, shared_ties
from tsos_core.graph.subnetwork import subnetwork
from tsos_core.support.arrays import Ints
from tsos_core.support.wording import counted, quoted

_LARGE = 100  # members of one record
_WORTH_ASKING = 1_000_000  # edges from large records
_CUT_OFFS = (10, 25, 50, 100, 250, 1000)
_MEANINGS = {
    "count": "the number of {}s that two nodes share",
    "discounted": "a sum over the {}s that two nodes share, where one with k nodes adds 1/(k − 1)",
    "cosine": "the cosine between two nodes' sets of {}s",
}


def with_one_mode(network: Network, bare_ids: Mapping[str, str], context: ReadContext) -> Network:
    """Offers to keep one of two modes, and does so if the user asks for it."""
    modes, wanted = modes_of(network), context.options.project
    if modes is None:
        if wanted is not None:
            raise InputError(
                f"The network does not have two modes, so it cannot be projected onto "
                f"{quoted(wanted)}. Give a table of memberships, or the nodes an attribute “mode”."
            )
        return network
    context.offer("project", modes.names)
    if wanted is None:
        sizes = np.bincount(modes.sides)
        first, second = (f"{sizes[side]:,} of {quoted(modes.names[side])}" for side in (0, 1))
        context.say(
            f"The nodes are of two modes: {first} and {second}. One mode can be kept alone, and "
            "tied by what its nodes share."
        )
        return network
    wanted = context.used["project"] = _mode_called(str(wanted), modes.names, context)
    is_kept = modes.sides == modes.names.index(wanted)
    edges = network.edges if network.weights is None else network.edges[network.weights > 0]
    members, partners = np.where(is_kept[edges[:, :1]], edges, edges[:, ::-1]).T
    places = np.where(is_kept, np.cumsum(is_kept), np.cumsum(~is_kept)) - 1
    side = subnetwork(network, is_kept)
    records = records_of(places[partners], places[members], (~is_kept).sum(), len(side.nodes))
    attributes = {
        name: texts
        for name, texts in side.attributes.items()
        if name != modes.attribute and any(texts)
    }
    nodes, labels = (
        tuple(bare_ids.get(t, t) for t in texts) for texts in (side.nodes, side.labels)
    )
    context.say(f"Kept the nodes of {quoted(wanted)}, and tied those that share a partner.")
    side = replace(side, nodes=nodes, labels=labels, attributes=attributes, positions=None)
    return tied_by(side, records, "partner", context)


def _mode_called(wanted: str, names: tuple[str, str], context: ReadContext) -> str:
    """A table's reader has looked the column up already. A matrix's "rows" are its mode "row"."""
    if context.projected_mode:
        return context.projected_mode
    singular = wanted.removesuffix("s")
    is_plural = singular in names and wanted not in names
    return column_called(singular if is_plural else wanted, names, "to project onto")


def tied_by(
    network: Network, records: sparse.csr_array, noun: str, context: ReadContext
) -> Network:
    """The network's nodes, with an edge between any two that are in one record."""
    weighting = context.options.weighting
    context.offer("weighting", WEIGHTINGS, weighting)
    records = _without_large(records, noun, context)
    blocks, count = [], 0
    for block in shared_ties(records, weighting):
        blocks.append(block)
        if (count := count + len(block[0])) > limits.MOST_EDGES:
            raise InputError(
                f"Tying those who share a {noun} would make more edges than the limit of "
                f"{limits.MOST_EDGES:,}. Leave out the largest {noun}s, or use a part of the file."
            )
        context.progress("Making the ties", block[0][:, 0].max(initial=0) / records.shape[1])
    edges, weights = map(np.concatenate, zip(*blocks, strict=True))
    is_weighted = context.options.use_weights and count > 0
    if is_weighted:
        context.say(f"A weight is {_MEANINGS[weighting].format(noun)}.")
    return replace(network, edges=edges, weights=weights if is_weighted else None, records=records)


def _without_large(records: sparse.csr_array, noun: str, context: ReadContext) -> sparse.csr_array:
    """Asks before a few large records flood the network. Those that tie nobody go as well."""
    sizes = np.diff(records.indptr).astype(np.int64)
    largest, most = int(sizes.max(initial=0)), context.options.largest_record
    choices = [size for size in _CUT_OFFS if size < largest and (sizes[sizes > 1] <= size).any()]
    if choices and _pairs(np.array(largest)) <= limits.MOST_EDGES:
        choices.append(largest)
    context.offer("largest_record", choices, most or (largest if choices else None))
    is_large = sizes > (most or _LARGE)
    members = len(np.unique(records[is_large].indices))
    flood = min(_pairs(sizes[is_large]), _pairs(np.array(members)))
    if most is None and flood >= _WORTH_ASKING:
        is_past = _pairs(np.array(largest)) > limits.MOST_EDGES
        warning = (
            f"{counted(int(is_large.sum()), noun)} with more than {_LARGE} nodes would make up to "
            f"{flood:,} edges{f', past the limit of {limits.MOST_EDGES:,}' if is_past else ''}. "
            f"The largest has {largest:,} nodes."
        )
        if is_past and not choices:
            raise InputError(f"{warning} Use a smaller part of the file.")
        question = f"{warning} How many nodes may a {noun} have, and still tie them?"
        raise context.ask(question, "largest_record", choices or [largest])
    if most is not None and is_large.any():
        left_out = counted(int(is_large.sum()), noun)
        context.say(f"Made no ties from {left_out} with more than {most:,} nodes.")
    return records[(sizes > 1) & (sizes <= (most or largest))]


def _pairs(sizes: Ints) -> int:
    return int((sizes * (sizes - 1) // 2).sum())
