"""Reads networks, node tables and seeds from the files that people bring."""

from tsos_core.files.read.common.options import (
    Ambiguous,
    Decisions,
    FileRefused,
    ListsNodes,
    Preview,
    Reading,
    ReadOptions,
)
from tsos_core.files.read.reader import (
    attach_node_table,
    read_bytes,
    read_network,
    read_path,
)
from tsos_core.files.read.seeds import (
    SeedReading,
    read_seed_bytes,
    read_seeds,
    seeds_from_attribute,
)

__all__ = [
    "Ambiguous",
    "Decisions",
    "FileRefused",
    "ListsNodes",
    "Preview",
    "ReadOptions",
    "Reading",
    "SeedReading",
    "attach_node_table",
    "read_bytes",
    "read_network",
    "read_path",
    "read_seed_bytes",
    "read_seeds",
    "seeds_from_attribute",
]
