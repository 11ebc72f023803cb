"""The paper's experiments and ours. The Experiments page and `tsos benchmark` both run these."""

from tsos_core.experiments.cases import Case, own_case
from tsos_core.experiments.running import (
    METRICS,
    Row,
    planned_runs,
    run_study,
    side_by_side,
    summarise,
)
from tsos_core.experiments.studies import FULL_TRIALS, STUDIES, Study

__all__ = [
    "FULL_TRIALS",
    "METRICS",
    "STUDIES",
    "Case",
    "Row",
    "Study",
    "own_case",
    "planned_runs",
    "run_study",
    "side_by_side",
    "summarise",
]
