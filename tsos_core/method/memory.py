"""Refuses, before it starts, a run that would not fit in memory."""

import math
from pathlib import Path

from tsos_core.errors import InputError
from tsos_core.graph.network import Network
from tsos_core.method.steps.step4_solvers.cuts import iterations_before_cuts
from tsos_core.support.simd import LANES

_ALWAYS_FITS = 50e6
_CONTAINER = Path("/sys/fs/cgroup")


def bytes_needed(network: Network, count: int, stages: int) -> int:
    """A little over the peak of a run with `count` communities, beyond the network itself."""
    size, edges = len(network.nodes), len(network.edges)
    row = 4 * LANES * -(-count // LANES)
    solver = row * (edges + min(edges, 100_000) + 11 * size)
    tables = size * count * (48 + 2 * 20 * min(stages, size))  # the best τ's stages, and this one's
    cuts = edges * (40 * count + 150)
    if cuts > _ALWAYS_FITS and iterations_before_cuts(network, count) == math.inf:
        cuts = 0
    return solver + tables + cuts + 280 * edges + 600 * size + 32 * stages


def bytes_free() -> int:
    """What the machine has free, or what a Linux container has left where that is less."""
    import psutil

    free = int(psutil.virtual_memory().available)
    try:
        limit = int((_CONTAINER / "memory.max").read_text())
        used = dict(map(str.split, (_CONTAINER / "memory.stat").read_text().splitlines()))
        return min(free, limit - int(used["anon"]))
    except (OSError, ValueError, KeyError):
        return free


def check_memory(network: Network, count: int, stages: int) -> None:
    needed = bytes_needed(network, count, stages)
    if needed > _ALWAYS_FITS and needed > (free := bytes_free()):
        raise InputError(
            f"A run on {len(network.nodes):,} nodes and {len(network.edges):,} edges, with "
            f"{count} communities and {stages:,} stages, needs about {needed / 1e9:.2f} GB of "
            f"memory, and {free / 1e9:.2f} GB are free. Use fewer communities or stages or a "
            "smaller network, or free some memory."
        )
