"""The list from which attributes are ticked as evidence."""

from collections.abc import Sequence

from tsos_app.canvas.sheet import Block, Folded, Text, Tick, Ticks
from tsos_app.cards.learnt import strength_of
from tsos_app.state.evidence import Candidate
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import whole_percent
from tsos_core.method.result import Result
from tsos_core.method.settings import AUTO
from tsos_core.method.stage import Learnt


def evidence_list(
    workspace: Workspace, candidates: Sequence[Candidate], result: Result | None, opened: bool
) -> Folded:
    """With a `result`, a ticked attribute shows how much it counted."""
    learnt = result.stages[-1].learnt if result else None
    ticks = _ticks(workspace, candidates, learnt)
    used = sum(tick.ticked for tick in ticks) if workspace.settings.attributes else "none"
    blocks: list[Block] = [Ticks("Attributes as evidence", ticks), _remark(workspace, learnt)]
    note = f"{used} of {len(ticks)} used as evidence"
    return Folded("Attributes", blocks, note, opened, {"type": "evidence_list"})


def _remark(workspace: Workspace, learnt: Learnt | None) -> Text:
    if workspace.settings.prior != AUTO:
        return Text("Only the automatic prior uses attributes. A new tick changes to it.", "quiet")
    if workspace.truth_attribute in workspace.evidence:
        return Text("The truth is ticked, so the prior can copy it, and the score means nothing.")
    if workspace.seed_attribute in workspace.evidence:
        return Text("The seeds came from a ticked column, so the answer will tend to repeat it.")
    if learnt and learnt.shares.any():
        return Text(f"A bar shows how much one counted. {strength_of(learnt)}", "quiet")
    return Text("Each counts as far as it tells your communities apart.", "quiet")


def _ticks(
    workspace: Workspace, candidates: Sequence[Candidate], learnt: Learnt | None
) -> list[Tick]:
    """Those that would give the answer away come last."""
    shares, ticked = _shares(learnt), set(workspace.evidence)
    roles = {workspace.seed_attribute: "the seeds' column", workspace.truth_attribute: "the truth"}
    ticks = []
    for one in sorted(candidates, key=lambda one: one.title in roles):
        is_ticked, note = not ticked.isdisjoint(one.columns), roles.get(one.title, one.kind.value)
        counted = [share for columns, share in shares.items() if columns[0] in one.columns]
        share = sum(counted) if is_ticked and counted else None
        if share is not None:
            note = f"{note}, {whole_percent(share)}"
        ticks.append(Tick(one.title, is_ticked, _event(one.title), note, share))
    # A file that was read again may have nothing left in a ticked column.
    offered = {name for one in candidates for name in one.columns}
    spent = [name for name in workspace.evidence if name not in offered]
    return ticks + [Tick(name, True, _event(name), "says nothing") for name in spent]


def _event(title: str) -> dict[str, str]:
    return {"type": "evidence", "title": title}


def _shares(learnt: Learnt | None) -> dict[tuple[str, ...], float]:
    """By the columns of each attribute."""
    if learnt is None:
        return {}
    columns = (attribute.columns for attribute in learnt.attributes)
    return dict(zip(columns, learnt.shares.tolist(), strict=True))
