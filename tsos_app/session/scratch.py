"""What the pages note between their runs. A reload loses it, and none of it is the user's work."""

import operator
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from tsos_app.canvas.component import Payload
from tsos_app.canvas.drawing import Drawing
from tsos_app.canvas.scene import Effect, Scene
from tsos_app.session.change import ChangeWatch
from tsos_app.session.comparing import Comparison
from tsos_app.session.jobs import Job
from tsos_app.session.memo import Memo
from tsos_app.session.offer import Offer
from tsos_app.session.preparing import Preparation
from tsos_app.session.trials import Trial
from tsos_app.state.dataset import Upload
from tsos_app.state.records import PackedNetwork, Record
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core.guidance.misclicks import Doubt
from tsos_core.method.result import Result

Looks = dict[str, Payload | None]


def _memo_by_identity() -> Memo[Any]:
    return Memo(operator.is_)


@dataclass(frozen=True, eq=False)
class Awaited:
    """The job that a run of the page left running, and what that run showed."""

    job: Job[Any]
    workspace: Workspace
    view: View
    had_value: bool


@dataclass(eq=False, slots=True)
class Scratch:
    # The answer
    settled: Result | None = None  # what the next event will have been about
    last_answer: Memo[Result] = field(default_factory=Memo)  # for a network's fingerprint
    preparation: Preparation = field(default_factory=Preparation)
    awaited: Awaited | None = None
    doubts: Memo[Sequence[Doubt]] = field(default_factory=_memo_by_identity)  # for an answer
    questioned: Sequence[int] = ()  # the seeds that a notice asks about
    changes: ChangeWatch = field(default_factory=ChangeWatch)
    effect: Memo[tuple[Effect | None]] = field(default_factory=_memo_by_identity)  # of a change
    afterthoughts: Job[Any] | None = None
    offer: Offer | None = None
    comparison: Comparison = field(default_factory=Comparison)

    # The board
    drawing: Memo[Drawing] = field(default_factory=_memo_by_identity)  # for a network's nodes
    looks: Memo[Looks] = field(default_factory=_memo_by_identity)  # likewise
    story: Memo[Payload] = field(default_factory=Memo)
    overview_ties: Sequence[tuple[int, int]] = ()  # the two slots of each of the overview's edges

    # Files
    preview: Trial | None = None
    preview_changed: bool = False
    refusal: Trial | None = None
    seeds_file: Memo[Upload] = field(default_factory=_memo_by_identity)  # for a network's nodes

    # Autosave
    packed: Memo[PackedNetwork] = field(default_factory=_memo_by_identity)  # for a network
    record: Memo[tuple[Record, bool]] = field(default_factory=Memo)

    # The panels
    shows_more: bool = False
    shows_evidence: bool = False
    evidence_offered_on: Workspace | None = None  # the work on which a notice offers attributes
    shows_recent: bool = False
    settled_dials: Mapping[str, float] = field(default_factory=dict)  # the τ and δ last used
    map_wanted: Hashable = None  # the question whose τ–δ map was asked for
    map_measure: str = "Modularity"
    narrowing_menus: dict[str, Any] = field(default_factory=dict)  # a menu's label → its choice

    # The lesson and the experiments. An arrival is noted once its link has been followed.
    lesson_arrival: Mapping[str, str] | None = None
    lesson_step: str | None = None
    lesson_board: Memo[tuple[Scene, Payload | None, Payload]] = field(default_factory=Memo)
    sandbox_problem: str = ""
    plan_arrival: Mapping[str, str] | None = None
