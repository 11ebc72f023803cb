"""Say how a file was read: its format, sheet and columns, and what was merged or dropped."""

import argparse
import sys

from tsos_app.cli.reading import add_reading_arguments, read
from tsos_core.support.wording import counted, listed


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_reading_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    reading = read(arguments)
    network = reading.network
    size = f"{counted(len(network.nodes), 'node')} and {counted(len(network.edges), 'edge')}"
    weights = "unweighted"
    if network.weights is not None and len(network.weights):
        weights = f"weights from {network.weights.min():g} to {network.weights.max():g}"
    lines = [f"{size}, {weights}.", *reading.lines, f"Nodes: {listed(network.nodes, 5)}."]
    # A console may lack some of the names' letters.
    encoding = sys.stdout.encoding or "utf-8"
    print("\n".join(lines).encode(encoding, "backslashreplace").decode(encoding))
    return 0
