"""All the work of a run that needs no seed. The network keeps it, so it can be done in advance."""

from tsos_core.attributes.table import named_table
from tsos_core.graph.backbone import Thinning, automatic_count, thinned
from tsos_core.graph.canonical import canonical
from tsos_core.graph.coreness import coreness
from tsos_core.graph.network import Network
from tsos_core.graph.ordering import length_of
from tsos_core.graph.partitions import partitions_of
from tsos_core.graph.random_walk import walk_of
from tsos_core.method.settings import AUTO, Settings
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step4_solvers.ordering.reordering import reordered
from tsos_core.support.progress import Progress, silent
from tsos_core.support.threads import WORTH_A_THREAD, together


def thinning_for(network: Network, settings: Settings) -> Thinning | None:
    """The priors that stay as they are get every tie, unless the user gives a number."""
    if not isinstance(settings.strongest, str):
        return thinned(network, settings.strongest)
    if settings.prior != AUTO:
        return None
    return thinned(network, automatic_count(network) if settings.strongest == AUTO else None)


def prepare(network: Network, settings: Settings, progress: Progress = silent) -> None:
    """After this, a first run with these settings is as quick as any later one."""
    if thinning := thinning_for(network, settings):
        network = thinning.network
    solved_on = canonical(network).network if settings.prior == AUTO else network
    affinity = affinity_of(solved_on, settings.affinity, progress)
    if not settings.is_classic:
        partitions_of(solved_on, progress)
        _ = walk_of(solved_on).rows
    named_table(network, settings.attributes, progress)
    progress("Preparing the network", 1)
    together(
        lambda: (coreness(network), length_of(solved_on)),
        lambda: reordered(solved_on, affinity).bisection,
        len(network.edges) >= WORTH_A_THREAD,
    )
