"""What is known of the nodes, as the list from which the user ticks the prior's evidence."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from tsos_core.analysis.attributes import numbers_of
from tsos_core.attributes.kinds import Kind, longitude_of, read_column
from tsos_core.attributes.table import kind_of
from tsos_core.graph.modes import modes_of
from tsos_core.graph.network import Network, derived
from tsos_core.support.progress import Progress, silent

NODE_NAMES = "node names"  # stands for the labels, which are no attribute, but may be titles
_MOST_NUMBER_COLUMNS = 24  # more get one tick between them, as the prior takes them together


@dataclass(frozen=True)
class Candidate:
    """One tick, and the columns that it stands for."""

    title: str
    kind: Kind
    columns: tuple[str, ...]


def in_order(network: Network, names: Iterable[str]) -> tuple[str, ...]:
    """Those that the network has, each once, so that the same ticks ask the same question."""
    wanted = set(names)
    return tuple(name for name in {**network.attributes, NODE_NAMES: ()} if name in wanted)


def holding(network: Network, names: tuple[str, ...]) -> Network:
    """The network or, where its labels are among the names, a copy with those as a column."""
    if NODE_NAMES not in names or NODE_NAMES in network.attributes:
        return network
    attributes = {**network.attributes, NODE_NAMES: network.labels}
    return derived(network, "with names", lambda: replace(network, attributes=attributes))


def digest_of(network: Network, name: str) -> bytes:
    """Of a column's cells. Two networks with the same ties may differ in those."""

    def compute() -> bytes:
        cells = network.attributes.get(name, network.labels)
        return hashlib.blake2b(json.dumps(cells).encode(), digest_size=12).digest()

    return derived(network, ("digest", name), compute)


def candidates_of(
    network: Network, apart: frozenset[str] = frozenset(), progress: Progress = silent
) -> tuple[Candidate, ...]:
    """All that can say something. A column in `apart`, such as the truth, shares no tick."""

    def compute() -> tuple[Candidate, ...]:
        found = _candidates(network, apart, progress)
        return tuple(one for one in found if one.kind.says_something)

    return derived(network, ("candidates", apart), compute)


def _candidates(network: Network, apart: frozenset[str], progress: Progress) -> Iterator[Candidate]:
    shared = _shared_ticks(network, apart, progress)
    modes = modes_of(network)
    for name in network.attributes:
        progress("Reading the attributes", 0.5)
        if modes and name == modes.attribute:
            continue  # it would part people from their own clubs
        if name not in shared:
            yield Candidate(name, kind_of(network, name), (name,))
        elif name == shared[name].columns[0]:
            yield shared[name]
    if NODE_NAMES not in network.attributes and read_column("", network.labels).kind == Kind.TEXT:
        yield Candidate(NODE_NAMES, Kind.TEXT, (NODE_NAMES,))


def _shared_ticks(
    network: Network, apart: frozenset[str], progress: Progress
) -> dict[str, Candidate]:
    """By column: a latitude with its longitude, and many columns of numbers."""
    numeric = []
    for name in network.attributes:
        progress("Reading the attributes", 0.0)
        if name not in apart and numbers_of(network, name) is not None:
            numeric.append(name)
    shared: dict[str, Candidate] = {}
    for name in numeric:
        if (longitude := longitude_of(name, numeric)) and longitude not in shared:
            place = Candidate(f"{name} and {longitude}", Kind.PLACE, (name, longitude))
            shared[name] = shared[longitude] = place
    rest = tuple(name for name in numeric if name not in shared)
    if len(rest) > _MOST_NUMBER_COLUMNS:
        matrix = Candidate(f"{len(rest):,} columns of numbers", Kind.MATRIX, rest)
        shared |= dict.fromkeys(rest, matrix)
    return shared
