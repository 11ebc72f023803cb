"""Step 2: the chance p that each node belongs to each community."""

from dataclasses import dataclass, field

import numpy as np

from tsos_core.attributes.table import AttributeTable
from tsos_core.graph.network import Network
from tsos_core.method.settings import AUTO, Settings
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step1_affinity import Affinity
from tsos_core.method.steps.step2_priors.automatic import AutomaticPrior, Choose
from tsos_core.method.steps.step2_priors.diffusion import diffusion_prior
from tsos_core.method.steps.step2_priors.membership import membership
from tsos_core.method.steps.step2_priors.other import with_other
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
        return AutomaticPrior(network, seeds, count, progress=progress).p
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

    `count` leaves Other out. Without attributes, the user's own seeds alone say who is Other.
    """

    network: Network
    affinity: Affinity
    settings: Settings
    count: int
    table: AttributeTable | None = None
    automatic: AutomaticPrior | None = field(default=None, init=False)
    _odds: Floats | None = field(default=None, init=False)

    @property
    def needs_ties(self) -> bool:
        """Whether a node must have a tie to its community. With attributes it need not."""
        return not self.settings.is_classic and not (self.table and self.table.says_something)

    def p(self, seeds: Ints, choose: Choose | None, progress: Progress) -> Floats:
        """`choose` picks the nodes to learn from. It is None in a first stage."""
        if self.settings.prior == AUTO:
            p = self._automatic_p(seeds, choose, progress)
        else:
            p = self._fixed_p(seeds, progress)
        if not self.needs_ties:
            return p
        reached = self.affinity.reached_from(seeds != NONE)
        likeliest = np.where(reached, np.where(seeds == NONE, p.argmax(axis=1), seeds), NONE)
        return tied_prior(p, likeliest, seeds, self.affinity.matrix)

    def _automatic_p(self, seeds: Ints, choose: Choose | None, progress: Progress) -> Floats:
        if self.automatic and choose:
            self.automatic.refine(seeds, choose, progress)
        else:
            breadth = None if self.settings.exhaustive else self.settings.used_breadth
            self.automatic = AutomaticPrior(
                self.network, seeds, self.count, breadth, self.table, progress
            )
        return self.automatic.p

    def _fixed_p(self, seeds: Ints, progress: Progress) -> Floats:
        settings, named = self.settings, np.where(seeds < self.count, seeds, NONE)
        report = part_of(progress, 0, 0.7)
        p = prior_of(settings.prior, self.network, self.affinity, named, self.count, report)
        if settings.exhaustive:
            return p
        if self._odds is None:
            breadth, report = settings.used_breadth, part_of(progress, 0.7, 1)
            self._odds = membership(self.network, seeds, self.count, breadth, report)
        return with_other(p, self._odds, self.affinity.reached_from(seeds != NONE))
