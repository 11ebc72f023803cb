"""Seeds from a file, or from a node attribute."""

import io
import re
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from tsos_core.columns import vocabulary
from tsos_core.columns.column import Column
from tsos_core.columns.communities import community_among, unlabelled_among
from tsos_core.errors import InputError
from tsos_core.files.read.common.containers import File
from tsos_core.files.read.common.options import Decisions, ReadContext, ReadOptions, at_line
from tsos_core.files.read.reader import Source, file_at, grids_in
from tsos_core.graph.conversion import as_network
from tsos_core.graph.network import Network
from tsos_core.method.settings import MOST_COMMUNITIES
from tsos_core.support.wording import counted, listed, quoted

if TYPE_CHECKING:
    from tsos_core.files.read.tables.node_table import NodeRows

_NO_OVERRIDES = ReadOptions()


@dataclass(frozen=True)
class SeedReading:
    """Seeds as `detect` takes them, and the rows that gave none.

    Attributes
    ----------
    seeds : node → community name.
    unknown : what the file lists that is no node's id or name, or is the name of several.
    """

    seeds: dict[Any, str]
    unknown: tuple[str, ...] = ()
    decisions: Decisions = field(default_factory=Decisions, repr=False, compare=False)


def read_seeds(
    path: Source,
    network: Any,
    *,
    encoding: str | None = None,
    header: bool | None = None,
    sheet: str | None = None,
    layout: str | None = None,
    id_column: str | None = None,
    community_column: str | None = None,
) -> SeedReading:
    """Read seeds: a table of node and community, lists of nodes by community, JSON or .clu.

    Parameters
    ----------
    path : str, path or open file
        A node with no community is no seed, nor is one with NA, or with -1 where most have that.
    network : anything that `detect` takes
        Nodes are looked up in it by id or by name. A name that two nodes share is not guessed.
    encoding, header, sheet, id_column, community_column : optional
        What is otherwise decided from the content. A column is a heading, or a number from 1.
    layout : {"table", "rows", "columns", "vector"}, optional
        A node in each row; a community in each row, or in each column; or one line for each node.

    Returns
    -------
    SeedReading
        `.seeds` maps the network's own nodes to community names, and `.unknown` lists the nodes
        that were not found.

    Raises
    ------
    InputError
        If no row names a node of the network, a node is given two communities, or no column is
        clearly that of the communities.
    """
    options = ReadOptions(
        encoding="utf-8" if isinstance(path, io.TextIOBase) else encoding,
        header=header,
        sheet=sheet,
        layout=layout,
        id_column=id_column,
        community_column=community_column,
    )
    file = file_at(path)
    return read_seed_bytes(file.data, file.name, network, options)


def read_seed_bytes(
    data: bytes, name: str, network: Any, options: ReadOptions = _NO_OVERRIDES
) -> SeedReading:
    """Read an upload or pasted text as `read_seeds` reads a file."""
    from tsos_core.files.read.tables.node_table import cells_of

    network, own_nodes = as_network(network)
    context = ReadContext(options)
    with context.recorded():
        rows = _rows(File(data, name), network, context)
        column = _community_column(rows, context)
        communities = cells_of(rows.table, column)
        if column.word == "path":  # Infomap's 2:1:7 lies in its top module 2
            communities = [re.sub(r"^(\d+)(:\d+)+$", r"\1", path) for path in communities]
        # In our own table, only an empty cell means no community.
        is_own = tuple(rows.table.headings[:3]) == vocabulary.OWN_TABLE
        unlabelled = set() if is_own else unlabelled_among(communities)
        seeds: dict[Hashable, str] = {}
        unknown: dict[str, None] = {}
        for line, key, at, community in zip(
            rows.table.body.lines, rows.keys, rows.nodes, communities, strict=True
        ):
            if not community or not key or community in unlabelled:
                continue
            if at is None:
                unknown[key] = None
            elif (earlier := seeds.setdefault(own_nodes[at], community)) != community:
                fault = f"{quoted(key)} is a seed of both {quoted(earlier)} and {quoted(community)}"
                raise at_line(line, fault, "Keep one of the two")
        _checked(seeds, "The seeds file")
    if unlabelled:
        context.say(f"Read {listed(sorted(unlabelled))} as no community.")
    count = counted(len(set(seeds.values())), "community", "communities")
    context.assign({}, outcome=f"{counted(len(seeds), 'seed')} in {count}")
    return SeedReading(seeds, tuple(unknown), context.decisions())


def _rows(file: File, network: Network, context: ReadContext) -> "NodeRows":
    from tsos_core.files.read.tables import node_table
    from tsos_core.files.read.tables.finder import Finder
    from tsos_core.files.read.tables.seed_layouts import seeds_table

    finder = Finder(network.nodes, network.labels)
    unknown: list[str] = []
    grids = grids_in(file, context, for_seeds=True)
    for grid in node_table.about_nodes(grids, file.name, context):
        rows = node_table.rows_of(seeds_table(grid, finder, context), finder, context, "seeds")
        if rows and any(node is not None for node in rows.nodes):
            return rows
        unknown += filter(None, rows.keys[:3] if rows else ())
    raise node_table.no_match(file.name, unknown, finder)


def _community_column(rows: "NodeRows", context: ReadContext) -> Column:
    if not rows.others:
        raise InputError("The seeds file has one column. Give it two: node and community.")
    names = rows.table.names
    if chosen := context.chosen("community_column", names):
        likely = [rows.table.columns[names.index(chosen)]]
    else:
        ignored = context.listed_in("ignore_columns", names)
        others = [column for column in rows.others if column.name not in ignored]
        filled = [column for column in others if column.filled]
        likely = community_among(others) if filled else others[:1]
    if not likely and len(rows.others) == 1:
        _check_count(len(rows.others[0].values), "The seeds file")
    if len(likely) != 1:
        choices = [column.name for column in likely or rows.others]
        doubt = "Each of them could" if likely else "None looks as if it does"
        question = f"Which column names the communities: {listed(choices)}? {doubt}."
        raise context.ask(question, "community_column", choices)
    context.used["community_column"] = likely[0].name
    context.assign({likely[0].name: "community"}, "ignore")
    context.say(
        f"Nodes come from {quoted(rows.key.name)}, communities from {quoted(likely[0].name)}."
    )
    return likely[0]


def seeds_from_attribute(network: Network, attribute: str) -> dict[str, str]:
    """Each node that has a value becomes a seed of the community with that name."""
    if attribute not in network.attributes:
        names = list(network.attributes)
        way_out = f"Choose one of: {listed(names)}" if names else "Add a node table first"
        raise InputError(f"The nodes have no attribute {quoted(attribute)}. {way_out}.")
    values = zip(network.nodes, network.attributes[attribute], strict=True)
    unlabelled = unlabelled_among(network.attributes[attribute])
    seeds = {node: value for node, value in values if value and value not in unlabelled}
    return _checked(seeds, f"The attribute {quoted(attribute)}")


def _checked(seeds: dict[Any, str], origin: str) -> dict[Any, str]:
    if not seeds:
        raise InputError(
            f"{origin} gives no node of the network a community. Fill in at least one."
        )
    _check_count(len(set(seeds.values())), origin)
    return seeds


def _check_count(count: int, origin: str) -> None:
    if count > MOST_COMMUNITIES:
        raise InputError(
            f"{origin} names {count:,} communities; the limit is {MOST_COMMUNITIES}. "
            "Check that it is the right column."
        )
