"""What a step of the lesson works with: its memory, its board, and slow work done aside."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar
from urllib.parse import urlencode

import streamlit as st

from tsos_app.canvas.component import Payload
from tsos_app.canvas.drawing import drawing_of, upright_payload
from tsos_app.canvas.encoding import pack
from tsos_app.canvas.scene import Key, Picture, Scene, Step, Story
from tsos_app.scenes.story import added_seeds, score_of, stage_picture
from tsos_app.session.answers import question, solved
from tsos_app.session.jobs import Job
from tsos_app.session.visit import Visit
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import PALETTE
from tsos_app.ui.widgets import bind
from tsos_app.ui.wording import percent
from tsos_core.method.result import Result, Stage
from tsos_core.support.progress import Progress

Value = TypeVar("Value")
_MOST_NAMED = 4


class Waiting(Exception):
    """A step cannot go on until this job has ended."""

    def __init__(self, job: Job[Any]) -> None:
        self.job = job


@dataclass
class Screen:
    """A step writes its words into the page as it goes, and calls `draw` once."""

    visit: Visit
    name: str
    board: Any
    events: list[dict[str, Any]] = field(default_factory=list)
    drawn: tuple[Workspace, View] | None = None

    def recall(self, name: str, default: Value) -> Value:
        return self.visit.pages.get(f"{self.name} {name}", default)

    def remember(self, name: str, value: Any) -> None:
        self.visit.pages[f"{self.name} {name}"] = value

    def clicked_nodes(self) -> list[int]:
        picks = (event.get("node") for event in self.events if event["type"] == "inspect")
        return [node for node in picks if isinstance(node, int)]

    def chosen_node(self, default: int, memory: str = "node") -> int:
        """The node that was clicked last."""
        for node in self.clicked_nodes():
            self.remember(memory, node)
        return self.recall(memory, default)

    def explain(self, text: str) -> None:
        """The idea. At a projector the lecturer says it, so it is left out."""
        if not self.visit.view.presenting:
            st.markdown(text)

    def invite(self, text: str) -> None:
        st.container(key="invitation").markdown(f"**Try it.** {text}")

    def slider(
        self, name: str, label: str, low: float, high: float, start: float, step: float
    ) -> float:
        value = self.recall(name, start)
        st.slider(label, low, high, value, step, "%g", **self._binding(name, value))
        return value

    def case(self, label: str, options: dict[str, str]) -> str:
        """Which of a step's examples is shown. It is part of the step's link."""
        if (value := self.recall("case", "")) not in options:
            value = next(iter(options))
        st.pills(
            label,
            options,
            default=value,
            required=True,
            format_func=options.__getitem__,
            label_visibility="collapsed",
            **self._binding("case", value),
        )
        return value

    def _query(self) -> str:
        case = self.recall("case", "")
        return urlencode({"step": self.name} | ({"case": case} if case else {}))

    def _binding(self, name: str, value: Any) -> dict[str, Any]:
        return bind(f"{self.name}-{name}", value, lambda new: self.remember(name, new))

    def compute(self, name: str, key: Hashable, work: Callable[[Progress], Value]) -> Value:
        """Controls go before this in a step, since nothing after it is shown while it runs."""
        job = self.visit.jobs.compute(f"lesson {name}", (self.name, key), work)
        if not job.wait() or job.latest is None:
            raise Waiting(job)
        return job.latest

    def solve(self, *workspaces: Workspace, name: str = "answers") -> list[Result]:
        key = tuple(map(question, workspaces))
        return self.compute(
            name, key, lambda progress: [solved(one, progress) for one in workspaces]
        )

    def draw(
        self,
        workspace: Workspace,
        story: Story,
        features: Sequence[str] = (),
        view: View | None = None,
        **details: Any,
    ) -> None:
        """`view` is how the step starts. It and `workspace` make the link to Explore."""
        network = workspace.network
        pair = len(story.steps[0].pictures) > 1

        def place(progress: Progress) -> Payload:
            return (
                upright_payload(network, progress)
                if pair
                else drawing_of(network, progress).payload
            )

        graph = self.compute("drawing", (network, pair), place)
        view = (view or View()).as_the_board_asks(self.recall("view", {}))
        self.drawn = workspace, view
        tool = "seed" if "seeding" in features else "pick"
        scene = Scene(
            features=(*features, "paging", *["search"] * ("edges" not in features)),
            view=replace(view, tool=tool, presenting=self.visit.view.presenting),
            communities=workspace.communities,
            query=self._query(),
            seeds=workspace.seeds,
        )
        scene = replace(scene, **details)
        shown = scene, graph, pack(story)
        self.visit.scratch["lesson board"] = self.name, shown
        with self.board:
            self.visit.channel("lesson").show(*shown)

    def draw_waiting(self, job: Job[Any]) -> None:
        """The step's last picture, marked as out of date, or an empty board."""
        name, shown = self.visit.scratch.get("lesson board", (None, None))
        empty = Scene(("paging",), self.visit.view, query=self._query()), None, None
        scene, graph, story = shown if name == self.name else empty
        failed = job.error is not None
        scene = replace(scene, pending=not failed, stale=True, task=job.task, done=job.done)
        with self.board:
            self.visit.channel("lesson").show(scene, graph, story)


def named(picture: Picture, workspace: Workspace) -> Picture:
    """With the communities in its legend, since most of the lesson has no chips."""
    few = len(workspace.communities) <= _MOST_NAMED
    keys = [Key("swatch", name, [PALETTE[slot]]) for slot, name in workspace.names.items() if few]
    return replace(picture, legend=(*keys, *picture.legend))


def scored(
    title: str, workspace: Workspace, result: Result, stage: Stage, mark_added: bool = False
) -> Picture:
    """A stage under a title that gives its accuracy."""
    title = f"{title}: {percent(score_of(workspace, result, stage) or 0)} right"
    added = added_seeds(result) if mark_added and stage is not result.stages[0] else None
    picture = named(stage_picture(workspace, result, stage), workspace)
    return replace(picture, title=title, added=added)


def still(caption: str, *pictures: Picture) -> Story:
    """A story of one step."""
    return Story([Step("", caption, pictures)])
