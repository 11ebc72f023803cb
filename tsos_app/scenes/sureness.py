"""The one figure for how far to trust a node's place, in words."""

import numpy as np

from tsos_app.canvas.scene import Measure
from tsos_core.graph.network import Network
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE, Stage
from tsos_core.method.uncertainty import uncertainty

WORDS = ("sure", "fairly sure", "unsure", "doubtful")
_BOUNDS = (0.1, 0.25, 0.45)  # of the uncertainty, between the words
UNSURE = _BOUNDS[1]


def word_for(uncertain: float) -> str:
    return WORDS[int(np.digitize(uncertain, _BOUNDS))]


def in_a_sentence(uncertain: float) -> str:
    right = round(10 * (1 - uncertain))
    share = {0: "hardly any", 10: "nearly all"}.get(right, f"about {right} in 10")
    return f"On networks where the answer is known, {share} nodes like it were placed rightly."


def sureness_of(network: Network, result: Result, stage: Stage) -> Measure:
    """For the tooltip. It has no word for a node that the user placed, or that has no place."""
    places = np.digitize(uncertainty(network, result, stage), _BOUNDS).astype(np.uint8)
    is_silent = (result.stages[0].seed_assignment != NONE) | (stage.assignment == NONE)
    places[is_silent if stage.corrected is None else is_silent | stage.corrected] = len(WORDS)
    return Measure("how sure", places, words=(*WORDS, ""))
