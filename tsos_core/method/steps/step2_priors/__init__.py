"""Step 2: the chance p that each node belongs to each community."""

from dataclasses import dataclass

import numpy as np

from tsos_core.graph.network import Network
from tsos_core.method.settings import AUTO, Settings
from tsos_core.method.stage import NONE, Stage
from tsos_core.method.steps.step1_affinity import Affinity
from tsos_core.method.steps.step2_priors.automatic import AutomaticPrior
from tsos_core.method.steps.step2_priors.diffusion import diffusion_prior
from tsos_core.method.steps.step2_priors.membership import membership, with_other
from tsos_core.method.steps.step2_priors.paper import paper_prior
from tsos_core.method.steps.step2_priors.ties import tied_prior
from tsos_core.method.steps.step2_priors.wider import katz_prior, three_hop_prior
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.progress import Progress, part_of, silent


def prior_of(
    name: str,
    network: Network,
    affinity: Affinity,
    seeds: Ints,
    count: int,
    progress: Progress = silent,
) -> Floats:
    """(n, count) rows that sum to 1; exactly flat where a node has no evidence."""
    if name == AUTO:
        return AutomaticPrior(network, seeds, count, progress).p
    if name == "diffusion":
        return diffusion_prior(network, seeds, count, progress)
    if name == "three_hop":
        return three_hop_prior(network, affinity, seeds, count, progress)
    if name == "katz":
        return katz_prior(network, affinity, seeds, count, progress)
    return paper_prior(network, affinity, seeds, count, progress)


@dataclass(eq=False)
class StagePriors:
    """The prior of each stage of one run, with a last column for Other where that is allowed.

    `count` leaves Other out. The user's own seeds alone say who is Other, whatever the prior.
    """

    network: Network
    affinity: Affinity
    settings: Settings
    count: int
    _automatic: AutomaticPrior | None = None
    _odds: Floats | None = None

    def p(self, seeds: Ints, before: Stage | None, progress: Progress) -> Floats:
        """`before` is the stage that this one refines."""
        settings, named = self.settings, np.where(seeds < self.count, seeds, NONE)
        p = self._among_communities(named, before, part_of(progress, 0, 0.7))
        if settings.is_classic:
            return p
        reached = self.affinity.reached_from(seeds != NONE)
        if not settings.exhaustive:
            if self._odds is None:
                breadth, report = settings.used_breadth, part_of(progress, 0.7, 1)
                self._odds = membership(self.network, seeds, self.count, breadth, report)
            p = with_other(p, self._odds, reached)
        likeliest = np.where(reached, np.where(seeds == NONE, p.argmax(axis=1), seeds), NONE)
        return tied_prior(p, likeliest, seeds, self.affinity.matrix)

    def _among_communities(self, seeds: Ints, before: Stage | None, progress: Progress) -> Floats:
        name = self.settings.prior
        if name != AUTO:
            return prior_of(name, self.network, self.affinity, seeds, self.count, progress)
        if self._automatic and before:
            self._automatic.refine(seeds, before.members)
        else:
            self._automatic = AutomaticPrior(self.network, seeds, self.count, progress)
        return self._automatic.p
