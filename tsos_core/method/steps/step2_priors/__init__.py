"""Step 2: the chance p that each node belongs to each community, from the seeds alone."""

from tsos_core.graph.network import Network
from tsos_core.method.steps.step1_affinity import Affinity
from tsos_core.method.steps.step2_priors.diffusion import diffusion_prior
from tsos_core.method.steps.step2_priors.paper import paper_prior
from tsos_core.method.steps.step2_priors.wider import katz_prior, three_hop_prior
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.progress import Progress, silent


def prior_of(
    name: str,
    network: Network,
    affinity: Affinity,
    seeds: Ints,
    count: int,
    progress: Progress = silent,
) -> Floats:
    """(n, count) rows that sum to 1; exactly flat where a node has no evidence."""
    if name == "diffusion":
        return diffusion_prior(network, seeds, count, progress)
    if name == "three_hop":
        return three_hop_prior(network, affinity, seeds, count, progress)
    if name == "katz":
        return katz_prior(network, affinity, seeds, count, progress)
    return paper_prior(network, affinity, seeds, count, progress)
