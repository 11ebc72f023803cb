"""The strip under each dial, and the words for a dial or a stage that changes nothing."""

from collections.abc import Mapping
from dataclasses import dataclass

from tsos_app.session.sweeps import VALUES
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import counted
from tsos_core.analysis.nodes import candidates
from tsos_core.method.result import Result
from tsos_core.method.settings import AUTO
from tsos_core.method.stage import NONE

_NEXT_TO_NONE = 0.004  # of all the nodes
_WIDE = 0.3  # τ is said to do nothing if it moves no node from here, or from lower, up to 1


@dataclass(frozen=True)
class Bars:
    """`counts` go with `values`, which arrive one by one until the strip `is_whole`.

    A `remark` takes the place of the dial's usual line of help.
    """

    values: list[float]
    counts: list[int]
    is_whole: bool
    remark: str


def bars_of(dial: str, counts: Mapping[float, int], workspace: Workspace, result: Result) -> Bars:
    values, is_whole, remark = sorted(counts), len(counts) == len(VALUES[dial]), ""
    if is_whole and dial == "tau":
        remark = _about_tau(counts, workspace)
    elif is_whole and is_next_to_none(most := max(counts.values()), workspace):
        remark = _about_delta(most, workspace, result)
    return Bars(values, [counts[value] for value in values], is_whole, remark)


def is_next_to_none(count: int, workspace: Workspace) -> bool:
    return count <= _NEXT_TO_NONE * len(workspace.network.nodes)


def _about_tau(counts: Mapping[float, int], workspace: Workspace) -> str:
    moving = [tau for tau, count in counts.items() if not is_next_to_none(count, workspace)]
    if max(moving, default=0) >= _WIDE:
        return ""
    idle = {tau: count for tau, count in counts.items() if tau > max(moving, default=-1)}
    text = f"From {min(idle):g} to 1, τ {_moves(max(idle.values()))}"
    return f"{text}, as the prior and the ties agree. {_what_would_matter(workspace)}"


def _about_delta(most: int, workspace: Workspace, result: Result) -> str:
    if workspace.settings.stages == 1:
        return "With one stage no seeds are added, so δ moves no node. Add a stage under More."
    return f"δ {_moves(most)}, as {_why_idle(result)}. {_what_would_matter(workspace)}"


def _moves(most: int) -> str:
    return f"moves {counted(most, 'node')} at most" if most else "moves no node"


def why_unchanged(changed: int, workspace: Workspace, result: Result) -> str:
    """For a second stage that moved next to no node."""
    text = f"Refining changed only {counted(changed, 'node')}"
    text = text if changed else "Refining changed nothing"
    if (result.stages[0].added_assignment == NONE).all():
        can_be_lowered = result.delta > 0 and len(candidates(result.stages[0])[0])
        way = "A lower δ may let some in." if can_be_lowered else "More of your own may help."
        return f"{text}, as no node passed the bar for new seeds. {way}"
    return f"{text}, as {_why_idle(result)}. {_what_would_matter(workspace)}"


def _why_idle(result: Result) -> str:
    if result.prior != AUTO:
        return "added seeds only confirm the first answer"
    if any(result.attribute_shares.values()):
        return "added seeds teach nothing new about the attributes"
    return "added seeds only repeat what the ties said"


def _what_would_matter(workspace: Workspace) -> str:
    settings = workspace.settings
    if settings.prior != AUTO:
        return "Other seeds may leave it more to do."
    if settings.attributes:
        return "The paper's prior can make it matter."
    return "Attributes or the paper's prior can make it matter."
