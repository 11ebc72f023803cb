"""Refuses, before it starts, a run that would not fit in memory."""

import math
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from tsos_core.errors import InputError
from tsos_core.graph.network import Network
from tsos_core.method.steps.step4_solvers.shortcuts.cuts import iterations_before_cuts
from tsos_core.support.hosting import IS_PUBLIC, public_memory
from tsos_core.support.simd import LANES

_ALWAYS_FITS = 50e6
_CONTAINER = Path("/sys/fs/cgroup")
_OWN_GROUPS = Path("/proc/self/cgroup")
# Versions 2 and 1: the controller, its limit, and the use that cannot be given back as files' can.
_GROUP_VERSIONS = (("", "memory.max", b"anon"), ("memory", "memory.limit_in_bytes", b"total_rss"))


def bytes_needed(network: Network, count: int, stages: int, with_cuts: bool = False) -> int:
    """A little over the peak of a run with `count` communities, beyond the network itself."""
    size, edges = len(network.nodes), len(network.edges)
    row = 4 * LANES * -(-count // LANES)
    solver = row * (edges + min(edges, 100_000) + 11 * size)
    tables = size * count * (48 + 2 * 20 * min(stages, size))  # the best τ's stages, and this one's
    cuts = edges * (40 * count + 150) * with_cuts
    return solver + tables + cuts + 280 * edges + 600 * size + 32 * stages


def bytes_free() -> int:
    """What the machine has free, or what a control group or `ulimit` leaves where that is less."""
    import psutil

    free = int(psutil.virtual_memory().available)
    if IS_PUBLIC:
        free = min(free, public_memory() - psutil.Process().memory_info().rss)
    return max(0, min([free, *_left_by_groups(), *_left_by_ulimit()]))


def _left_by_groups() -> Iterator[int]:
    """Linux limits a process by its own control group, and by each group above that."""
    own: dict[str, str] = {}
    with suppress(OSError, ValueError):
        for line in _OWN_GROUPS.read_text(encoding="utf-8").splitlines():
            _, controllers, path = line.split(":", 2)
            own |= dict.fromkeys(controllers.split(","), path.lstrip("/"))
    for controller, limit_file, in_use in _GROUP_VERSIONS:
        group = Path(own.get(controller, ""))
        for level in (group, *group.parents):
            folder = _CONTAINER / controller / level
            with suppress(OSError, ValueError, KeyError):  # no such group, or no limit
                limit = int((folder / limit_file).read_bytes())
                used = dict(map(bytes.split, (folder / "memory.stat").read_bytes().splitlines()))
                yield limit - int(used[in_use])


def _left_by_ulimit() -> Iterator[int]:
    """`ulimit -v` and `ulimit -d`, which only Linux enforces."""
    if sys.platform == "linux":
        import resource

        import psutil

        held = psutil.Process().memory_info()
        for kind, used in ((resource.RLIMIT_AS, held.vms), (resource.RLIMIT_DATA, held.data)):
            if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                yield limit - used


def has_room(network: Network, count: int, stages: int, runs: int = 1) -> bool:
    """Whether so many runs fit at once."""
    most = runs * bytes_needed(network, count, stages, with_cuts=True)
    if most <= _ALWAYS_FITS or most <= (free := bytes_free()):
        return True
    return runs * _bytes_on(network, count, stages) <= free


def _bytes_on(network: Network, count: int, stages: int) -> int:
    with_cuts = iterations_before_cuts(network, count) < math.inf  # which takes a while to tell
    return bytes_needed(network, count, stages, with_cuts)


def check_memory(network: Network, count: int, stages: int, features: int = 0) -> None:
    """`features` is how many there are of the attributes, each of which scores every node."""
    learning = len(network.nodes) * count * (4 * features + 60 + 16 * stages) if features else 0
    if has_room(network, count, stages) and learning <= _ALWAYS_FITS:
        return
    needed, free = _bytes_on(network, count, stages) + learning, bytes_free()
    if needed > free:
        fewer = "communities, stages or attributes" if features else "communities or stages"
        raise InputError(
            f"A run on {len(network.nodes):,} nodes and {len(network.edges):,} edges, with "
            f"{count} communities and {stages:,} stages, needs about {needed / 1e9:.2f} GB of "
            f"memory, and {free / 1e9:.2f} GB are free. Use fewer {fewer} or a smaller network, "
            "or free some memory."
        )
