"""What each dial would do: how many nodes would differ from the answer at its other values."""

from collections import deque
from collections.abc import Iterator, Mapping

import numpy as np

from tsos_app.session.answers import solving_afresh
from tsos_app.session.cache import Cache
from tsos_app.session.spare_time import spare_time
from tsos_app.state.workspace import Workspace
from tsos_core.method.result import Result
from tsos_core.support.arrays import Ints
from tsos_core.support.hosting import limit
from tsos_core.support.progress import Progress

VALUES = {
    "tau": (0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0),
    "delta": (0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0),
}
MOST_EDGES = 1_000_000

# Dial → value → the number of nodes that would differ.
Sweeps = Mapping[str, Mapping[float, int]]

# Moving a dial asks for the same partitions again, and only the answer beside them is new.
_PARTITIONS: Cache[Ints] = Cache(most_entries=2000, most_bytes=limit(50 << 20, public=10 << 20))


def sweeping(workspace: Workspace, result: Result, progress: Progress) -> Iterator[Sweeps]:
    """The counts so far. A low τ comes last, since it is the slowest to solve."""
    sweeps: Sweeps = {dial: {} for dial in VALUES}
    now = result.stages[-1].assignment
    is_free = np.ones(len(now), bool)
    is_free[list(workspace.corrected)] = False
    for dial, values in (("delta", VALUES["delta"]), ("tau", VALUES["tau"][::-1])):
        for value in values:
            other = _partition(workspace.tuned(**{dial: value}), progress)
            count = int(np.count_nonzero((other != now) & is_free))
            sweeps = {**sweeps, dial: {**sweeps[dial], value: count}}
            yield sweeps


def _partition(workspace: Workspace, progress: Progress) -> Ints:
    if (partition := _PARTITIONS.get(workspace.question_to_solve)) is None:
        with spare_time(workspace.network, progress) as pausing:
            [result] = deque(solving_afresh(workspace, pausing), maxlen=1)
        partition = result.stages[-1].assignment.astype(np.int16)
        size = partition.nbytes + 100 * len(workspace.marked)
        _PARTITIONS.put(workspace.question_to_solve, partition, size)
    return partition
