"""The paper's experiments and ours. The Experiments page and `tsos benchmark` both run these."""

from tsos_core.experiments.cases import Case, own_case
from tsos_core.experiments.running import (
    FULL_TRIALS,
    METRICS,
    QUICK_TRIALS,
    Row,
    run_study,
    side_by_side,
    summarise,
)
from tsos_core.experiments.studies import STUDIES, Study

__all__ = [
    "FULL_TRIALS",
    "METRICS",
    "QUICK_TRIALS",
    "STUDIES",
    "Case",
    "Row",
    "Study",
    "own_case",
    "run_study",
    "side_by_side",
    "summarise",
]
