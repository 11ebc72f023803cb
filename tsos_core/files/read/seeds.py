"""Seeds from a table of nodes and communities, or from a node attribute."""

from dataclasses import dataclass
from pathlib import Path

from tsos_core.errors import InputError
from tsos_core.files.read.common import vocabulary
from tsos_core.files.read.common.containers import File
from tsos_core.files.read.common.options import ReadContext, ReadOptions, at_line
from tsos_core.files.read.reader import FilePath, file_bytes, grids_in
from tsos_core.graph.network import Network
from tsos_core.method.settings import MOST_COMMUNITIES
from tsos_core.support.wording import listed, quoted


@dataclass(frozen=True)
class SeedReading:
    """Seeds as `detect` takes them, and the rows that gave none.

    Attributes
    ----------
    seeds : node id → community name.
    unknown : what the file lists that is no node's id or name, or is the name of several.
    """

    seeds: dict[str, str]
    unknown: tuple[str, ...] = ()


def read_seeds(path: FilePath, network: Network, *, encoding: str | None = None) -> SeedReading:
    """Read a table with the columns node and community. The header is optional.

    Parameters
    ----------
    path : str or path
        Text with any usual separator, or a workbook. Rows with no community are skipped.
    network : Network
        Nodes are looked up in it by id or by name. A name that two nodes share is not guessed.
    encoding : str, optional
        For a file whose encoding cannot be told from its content.

    Returns
    -------
    SeedReading
        `.seeds` maps node ids to community names, and `.unknown` lists the nodes not found.

    Raises
    ------
    InputError
        If no row names a node of the network, or a node is given two communities.
    """
    return read_seed_bytes(file_bytes(path), Path(path).name, network, encoding=encoding)


def read_seed_bytes(
    data: bytes, name: str, network: Network, *, encoding: str | None = None
) -> SeedReading:
    """Read an upload or pasted text as `read_seeds` reads a file."""
    from tsos_core.files.read.tables.node_table import rows_about

    context = ReadContext(ReadOptions(encoding=encoding))
    grids = grids_in(File(data, name), context, for_seeds=True)
    rows = rows_about(network, grids, name, for_seeds=True)
    if not rows.columns:
        raise InputError("The seeds file has one column. Give it two: node and community.")
    column = vocabulary.first_named(rows.columns, vocabulary.COMMUNITIES)
    unnamed = [
        name for name in rows.columns if vocabulary.plain(name) not in (*vocabulary.LABELS, "name")
    ]
    communities = rows.columns[column or (unnamed or list(rows.columns))[0]]
    seeds: dict[str, str] = {}
    unknown: dict[str, None] = {}
    for line, key, at, community in zip(
        rows.lines, rows.keys, rows.nodes, communities, strict=True
    ):
        if not community or not key:
            continue
        if at is None:
            unknown[key] = None
        elif (earlier := seeds.setdefault(network.nodes[at], community)) != community:
            fault = f"{quoted(key)} is a seed of both {quoted(earlier)} and {quoted(community)}"
            raise at_line(line, fault, "Keep one of the two rows")
    return SeedReading(_checked(seeds, "The seeds file"), tuple(unknown))


def seeds_from_attribute(network: Network, attribute: str) -> dict[str, str]:
    """Each node that has a value becomes a seed of the community with that name."""
    if attribute not in network.attributes:
        names = list(network.attributes)
        way_out = f"Choose one of: {listed(names)}" if names else "Add a node table first"
        raise InputError(f"The nodes have no attribute {quoted(attribute)}. {way_out}.")
    values = zip(network.nodes, network.attributes[attribute], strict=True)
    seeds = {node: value for node, value in values if value}
    return _checked(seeds, f"The attribute {quoted(attribute)}")


def _checked(seeds: dict[str, str], origin: str) -> dict[str, str]:
    if not seeds:
        raise InputError(
            f"{origin} gives no node of the network a community. Fill in at least one."
        )
    if (count := len(set(seeds.values()))) > MOST_COMMUNITIES:
        raise InputError(
            f"{origin} names {count:,} communities; the limit is {MOST_COMMUNITIES}. "
            "Check that it is the right column."
        )
    return seeds
