"""The flags that say how to read a network, for every command that reads one."""

import argparse
from dataclasses import fields
from pathlib import Path

from tsos_app.cli.terminal import terminal_progress
from tsos_core.errors import InputError
from tsos_core.files.read import Ambiguous, Reading, ReadOptions, read_path
from tsos_core.files.read.common.options import DECIMALS, SHAPES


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


def read(arguments: argparse.Namespace) -> Reading:
    options = ReadOptions(**{f.name: getattr(arguments, f.name) for f in fields(ReadOptions)})
    try:
        with terminal_progress() as progress:
            return read_path(arguments.file, options, arguments.node_table, progress)
    except Ambiguous as question:
        answers = [_flag(question.option, choice) for choice in question.choices[:8]]
        raise InputError(f"{question} Answer with {' or '.join(answers)}.") from None


def _flag(option: str, choice: object) -> str:
    if isinstance(choice, bool):
        return f"--{'' if choice else 'no-'}{option}"
    return f"--{option} {choice}" if str(choice).isalnum() else f'--{option} "{choice}"'
