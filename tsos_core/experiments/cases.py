"""The networks and seed counts of the paper's three tables, with the figures that it reports."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, partial

from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.gn import gn_network
from tsos_core.datasets.lfr import lfr_network
from tsos_core.datasets.samples import TRUTH, load_sample
from tsos_core.errors import InputError
from tsos_core.graph.network import Network

Figure = tuple[float, float]  # an accuracy in per cent, and the ± printed beside it


@dataclass(frozen=True)
class Case:
    """A network with a truth, and how many seeds each trial draws from it."""

    network: str
    seeds: int
    load: Callable[[], Network]
    truth: str = TRUTH
    published: Mapping[str, Figure] = field(default_factory=dict)
    slow: bool = False


def own_case(name: str, network: Network, truth: str, seeds: int | None = None) -> Case:
    """The user's network. By default 4 % of its labelled nodes are seeds, as in the LFR table."""
    if truth not in network.attributes:
        known = ", ".join(network.attributes) or "none; add a node table"
        raise InputError(f"The nodes have no attribute {truth!r}. Their attributes: {known}.")
    groups = truth_of(network, truth)
    if seeds is None:
        seeds = int(groups.known.sum()) // 25
    return Case(name, max(seeds, len(groups.names)), lambda: network, truth)


def _case(name: str, load: Callable[[], Network], seeds: int, tvrf: Figure, tsos: Figure) -> Case:
    return Case(name, seeds, load, published={"TVRF": tvrf, "TSOS": tsos}, slow=name == "mnist")


_gn, _lfr = cache(gn_network), cache(lfr_network)

# The paper does not define its "classical" GN network; Z_out = 1 stands in for it.
GN = tuple(
    _case(f"GN Z_out={z_out}", partial(_gn, z_out), seeds, tvrf, tsos)
    for z_out, seeds, tvrf, tsos in (
        (1, 4, (100, 0), (100, 0)),
        (1, 8, (100, 0), (100, 0)),
        (3, 4, (97.67, 1.79), (100, 0)),
        (3, 8, (98.96, 0.96), (100, 0)),
        (6, 4, (77.66, 5.23), (87.18, 6.08)),
        (6, 8, (81.42, 3.93), (95.5, 2.53)),
    )
)
LFR = tuple(
    _case(f"LFR mu={mu}", partial(_lfr, mu), seeds, tvrf, tsos)
    for mu, seeds, tvrf, tsos in (
        (0.1, 40, (97.77, 0.519), (99.92, 0.021)),
        (0.1, 80, (98.75, 0.357), (100, 0)),
        (0.2, 40, (94.37, 0.766), (99.26, 0.375)),
        (0.2, 80, (94.86, 0.726), (99.8, 0.133)),
        (0.3, 40, (89.06, 0.854), (96.38, 0.884)),
        (0.3, 80, (89.77, 1.0371), (98.08, 0.54)),
        (0.4, 40, (78.9, 1.313), (87.06, 2.3)),
        (0.4, 80, (83.43, 1.3929), (93.58, 0.801)),
        (0.5, 40, (65.2, 3.0), (75.72, 2.29)),
        (0.5, 80, (71.86, 1.59), (83.18, 1.4)),
    )
)
REAL = tuple(
    _case(name, partial(load_sample, name), seeds, tvrf, tsos)
    for name, seeds, tvrf, tsos in (
        ("dolphins", 2, (95.43, 4.44), (96.29, 3.06)),
        ("dolphins", 6, (98.38, 0.88), (98.38, 0.88)),
        ("polbooks", 4, (81.33, 0.41), (82.86, 0.41)),
        ("polbooks", 15, (88.57, 0.32), (88.57, 0.32)),
        ("football", 12, (91.17, 0.21), (92.14, 0.62)),
        ("coil", 45, (80.3, 5.7), (81.38, 6.76)),
        ("coil", 150, (91.7, 2.7), (92.6, 1.93)),
        ("mnist", 70, (32.16, 7.82), (93.69, 3.39)),
        ("mnist", 140, (89.76, 3.67), (97.29, 0.13)),
    )
)
# For the studies: each real network once, with the smaller of its seed counts.
FEWEST = tuple({case.network: case for case in reversed(REAL)}.values())[::-1]
# The paper's figure of the stages has two seed counts a network, and its table one for football.
TWO_COUNTS = (*REAL[:5], Case("football", 24, REAL[4].load), *REAL[5:7])
