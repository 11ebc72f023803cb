"""The facts of a result, below the tables and measures that are made from them."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from tsos_core.attributes.table import AttributeTable
from tsos_core.graph.backbone import Thinning
from tsos_core.graph.network import Network
from tsos_core.method.stage import Stage
from tsos_core.support.arrays import Floats, Ints


@dataclass(frozen=True, eq=False, repr=False)
class Outcome:
    """`Result` describes the fields."""

    nodes: Sequence[Hashable]
    communities: tuple[Hashable, ...]
    stages: tuple[Stage, ...]
    tau: float
    delta: float
    affinity: Floats
    affinity_source: str
    coreness: Ints
    tau_trials: dict[float, float]
    complete: bool
    network: Network | None = None
    prior: str = "paper"
    breadth: float | None = None
    attributes: tuple[str, ...] = ()
    _table: AttributeTable | None = None  # so that the same question can be asked again
    _thinning: Thinning | None = None  # where the run went by some of the ties only
