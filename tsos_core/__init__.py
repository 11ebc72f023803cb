"""Find a network's communities from a few labelled nodes, by the two-stage method (TSOS).

The names in `__all__`, and `__version__`, are the public interface.
The submodules are internal and may change.
"""

from tsos_core.support import kernel_cache as _kernel_cache  # noqa: F401  # isort: skip
from tsos_core.datasets.gn import gn_network
from tsos_core.datasets.lfr import lfr_network
from tsos_core.datasets.samples import load_sample
from tsos_core.errors import InputError
from tsos_core.files.read import read_network, read_seeds
from tsos_core.graph.backbone import backbone
from tsos_core.graph.betweenness import edge_betweenness
from tsos_core.graph.nearest_neighbours import nearest_neighbour_network
from tsos_core.graph.network import Network
from tsos_core.guidance.suggest import suggest_seeds
from tsos_core.method.detect import detect
from tsos_core.method.result import Result
from tsos_core.method.stage import Stage
from tsos_core.results import assess, node_positions, node_uncertainty, write_result
from tsos_core.support.version import __version__ as __version__

__all__ = [
    "InputError",
    "Network",
    "Result",
    "Stage",
    "assess",
    "backbone",
    "detect",
    "edge_betweenness",
    "gn_network",
    "lfr_network",
    "load_sample",
    "nearest_neighbour_network",
    "node_positions",
    "node_uncertainty",
    "read_network",
    "read_seeds",
    "suggest_seeds",
    "write_result",
]
