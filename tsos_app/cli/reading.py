"""The flags that say how to read a network, for every command that reads one."""

import argparse
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from typing import Any

from tsos_app.cli.terminal import terminal_progress
from tsos_core.errors import InputError
from tsos_core.files.read import Ambiguous, Reading, ReadOptions, SeedReading, read_path, read_seeds
from tsos_core.files.read.common.options import DECIMALS, LAYOUTS, SHAPES
from tsos_core.graph.network import Network
from tsos_core.graph.projection import WEIGHTINGS


def add_reading_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="a network, or a table of feature vectors")
    add = parser.add_argument_group(
        "reading the file", "The content decides by default."
    ).add_argument
    add("--node-table", type=Path, metavar="FILE", help="adds names, positions and attributes")
    add("--member", metavar="NAME", help="the file in an archive, or the array in an .npz")
    add("--sheet", metavar="NAME", help="the workbook's sheet of edges")
    add("--shape", choices=SHAPES, help="what kind of table it is")
    add("--header", action=argparse.BooleanOptionalAction, help="whether row 1 names the columns")
    for column in ("source", "target", "weight"):
        add(f"--{column}", metavar="COLUMN", help=f"the {column}'s heading, or number from 1")
    add("--no-weights", dest="use_weights", action="store_false", help="read it as unweighted")
    add("--encoding", metavar="NAME", help="such as utf-8, cp1250 or gbk")
    add("--decimal", choices=DECIMALS, metavar="MARK", help="a point or a comma")
    add(
        "--neighbours",
        "--neighbors",
        type=int,
        default=ReadOptions.neighbours,
        metavar="K",
        help="of each feature vector (default: %(default)s)",
    )
    switch: dict[str, Any] = {"action": argparse.BooleanOptionalAction}
    add("--distances", help="whether a larger number is a weaker tie", **switch)
    add("--two-mode", help="whether source 1 and target 1 are two nodes", **switch)
    add("--keep-na", help="whether NA and the like are names, and not gaps", **switch)
    _add_sharing_arguments(parser)
    add = parser.add_argument_group(
        "columns about nodes", "Those of the node table or, without one, of the file itself."
    ).add_argument
    add("--id-column", metavar="COLUMN", help="holds the nodes' ids")
    add("--name-column", metavar="COLUMN", help="holds the names to show")
    for role, meaning in (("attribute", "is an attribute and no more"), ("ignore", "is left out")):
        details: dict[str, Any] = {"dest": f"{role}_columns", "action": "append"}
        add(f"--{role}-column", metavar="COLUMN", help=f"{meaning}; can be repeated", **details)
    _add_table_arguments(add, "node-table")


def _add_sharing_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(
        "records and memberships", "Tie the nodes that share a record or a partner."
    ).add_argument
    add("--together", metavar="COLUMN", help="holds lists; in a bibliography, authors or keywords")
    add("--project", metavar="COLUMN", help="the one of two modes to keep")
    add("--separator", metavar="MARK", help="between the names in a cell, or none")
    add(
        "--weighting",
        choices=WEIGHTINGS,
        default=ReadOptions.weighting,
        help="of what two nodes share (default: %(default)s)",
    )
    add("--largest-record", type=int, metavar="N", help="records with more nodes make no ties")
    add(
        "--merge-spellings",
        action="store_true",
        help="merge names that differ only in case, accents or punctuation",
    )


def add_seed_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading the seeds").add_argument
    add("--seeds-id-column", metavar="COLUMN", help="holds the nodes' ids or names")
    add("--seeds-community-column", metavar="COLUMN", help="holds the communities")
    add("--seeds-layout", choices=LAYOUTS, help="how the nodes and communities are listed")
    _add_table_arguments(add, "seeds")


def _add_table_arguments(add: Callable[..., object], file: str) -> None:
    add(f"--{file}-encoding", metavar="NAME", help="as --encoding, for that file")
    add(f"--{file}-header", action=argparse.BooleanOptionalAction, help="as --header")
    add(f"--{file}-sheet", metavar="NAME", help="as --sheet")


def read(arguments: argparse.Namespace) -> Reading:
    given = vars(arguments)
    overrides = {f.name: given[f.name] for f in fields(ReadOptions) if f.name in given}
    overrides |= {name: value for name, value in given.items() if name.startswith("node_table_")}
    with _answerable(), terminal_progress() as progress:
        return read_path(arguments.file, arguments.node_table, overrides, progress)


def read_seed_file(arguments: argparse.Namespace, network: Network) -> SeedReading:
    names = ("id_column", "community_column", "layout", "encoding", "header", "sheet")
    overrides = {name: getattr(arguments, f"seeds_{name}") for name in names}
    with _answerable("seeds_"):
        return read_seeds(arguments.seeds, network, **overrides)


@contextmanager
def _answerable(prefix: str = "") -> Iterator[None]:
    """A question says which flags answer it."""
    try:
        yield
    except Ambiguous as question:
        answers = [_flag(prefix + question.option, choice) for choice in question.choices[:16]]
        raise InputError(f"{question} Answer with {' or '.join(answers)}.") from None


def _flag(option: str, choice: object) -> str:
    option = option.replace("_", "-")
    if isinstance(choice, bool):
        return f"--{'' if choice else 'no-'}{option}"
    return f"--{option} {choice}" if str(choice).isalnum() else f'--{option} "{choice}"'
