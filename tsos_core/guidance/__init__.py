"""Help with choosing seeds, and with judging an answer. Nodes are positions in `network.nodes`."""

from tsos_core.guidance.doubts import Doubt, doubtful_seeds
from tsos_core.guidance.start import central_seeds, propose_count
from tsos_core.guidance.suggest import Suggestion, suggest_seeds, suggestions
from tsos_core.guidance.sureness import uncertainty

__all__ = [
    "Doubt",
    "Suggestion",
    "central_seeds",
    "doubtful_seeds",
    "propose_count",
    "suggest_seeds",
    "suggestions",
    "uncertainty",
]
