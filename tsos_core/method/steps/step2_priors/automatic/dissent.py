"""How much of an answer is owed to the luck of Louvain's runs.

The same network always gets the same runs, but one more edge brings new ones. A node on which the
runs disagree may then change its community, though nothing has happened near it.
"""

import numpy as np

from tsos_core.graph.network import Network
from tsos_core.graph.partitions import RESOLUTIONS, partitions_of
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step2_priors.automatic.belonging import BelongingClues
from tsos_core.method.steps.step2_priors.automatic.from_ties import TieClues
from tsos_core.method.steps.step2_priors.automatic.weights import FITTED
from tsos_core.method.steps.step2_priors.walk_evidence import TASK
from tsos_core.support.arrays import Bools, Floats, Ints
from tsos_core.support.progress import Progress, part_of


def dissent(
    network: Network, seeds: Ints, count: int, has_other: bool, progress: Progress
) -> Floats:
    """For each node, the share of the runs that would alone have put it elsewhere."""
    named = np.where(seeds < count, seeds, NONE)
    ties = TieClues(network, named, count, part_of(progress, 0, 0.3)) if count > 1 else None
    report = part_of(progress, 0.3, 0.5)
    belonging = BelongingClues(network, seeds, count, report) if has_other else None

    def answer(voters: Bools | None) -> Ints:
        columns = np.zeros(len(seeds), int)
        if ties:
            columns = ties.evidence(FITTED.ties, voters).argmax(axis=1)
        if belonging:
            columns[belonging.odds(FITTED.belonging, voters) < 0] = count
        return columns

    run_of = np.arange(len(partitions_of(network).level)) // len(RESOLUTIONS)
    runs, together, differing = run_of[-1] + 1, answer(None), np.zeros(len(seeds))
    for run in range(runs):
        progress(TASK, 0.5 + 0.5 * run / runs)
        differing += answer(run_of == run) != together
    return differing / runs
