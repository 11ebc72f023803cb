"""Find a network's communities from a few labelled nodes, by the two-stage method (TSOS).

The names in `__all__` are the public interface. The submodules are internal and may change.
"""

from tsos_core.betweenness import edge_betweenness
from tsos_core.errors import InputError
from tsos_core.formats import read_network, read_seeds
from tsos_core.generators import gn_network, lfr_network
from tsos_core.guidance import suggest_seeds
from tsos_core.method import detect
from tsos_core.neighbours import nearest_neighbour_network
from tsos_core.network import Network
from tsos_core.result import Result, Stage
from tsos_core.samples import load_sample

__all__ = [
    "InputError",
    "Network",
    "Result",
    "Stage",
    "detect",
    "edge_betweenness",
    "gn_network",
    "lfr_network",
    "load_sample",
    "nearest_neighbour_network",
    "read_network",
    "read_seeds",
    "suggest_seeds",
]
