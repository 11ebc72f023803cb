"""What a step of the lesson works with: its words, its question, its board, and slow work."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import streamlit as st

from tsos_app.canvas.component import Payload
from tsos_app.canvas.encoding import pack
from tsos_app.canvas.scene import Scene, Story
from tsos_app.learn.address import Address
from tsos_app.learn.examples import payload_of
from tsos_app.learn.words import as_html
from tsos_app.session.answers import solved
from tsos_app.session.cache import Cache
from tsos_app.session.jobs import Job
from tsos_app.session.visit import Visit
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.widgets import bind
from tsos_core.graph.network import Network
from tsos_core.method.result import Result
from tsos_core.support.progress import Progress

Value = TypeVar("Value")

# A class asks the same few questions, so each is worked out once for all. Only the count is
# bounded, since no answer of the lesson is large.
_COMPUTED: Cache[Any] = Cache(most_entries=300, most_bytes=0)


class Waiting(Exception):
    """A step cannot go on until this job has ended."""

    def __init__(self, job: Job[Any]) -> None:
        self.job = job


@dataclass
class Screen:
    """A step writes its words into the page as it goes, and calls `draw` once.

    Until it is `revealed`, it shows its question and nothing that answers it. Its words say
    what the picture shows and then the idea. Symbols and formulas go where they are `folded` away.
    """

    visit: Visit
    address: Address
    board: Any
    events: list[dict[str, Any]] = field(default_factory=list)
    drawn: tuple[Workspace, View] | None = None

    @property
    def revealed(self) -> bool:
        return self.address.choice("reveal", ["1"]) == "1"

    def clicked_nodes(self) -> list[int]:
        picks = (event.get("node") for event in self.events if event["type"] == "inspect")
        return [node for node in picks if isinstance(node, int)]

    def toggled_nodes(self, name: str, network: Network, fixed: Sequence[int] = ()) -> list[int]:
        """The nodes that were clicked an odd number of times."""
        nodes = set(self.address.nodes(name, network))
        for node in self.clicked_nodes():
            nodes ^= {node}
        self.address.set_nodes(name, network, chosen := sorted(nodes - set(fixed)))
        return chosen

    def chosen_edge(self, name: str, edges: Sequence[str], default: str = "") -> str:
        """The edge that was clicked last, by its name among `edges`."""
        for event in self.events:
            if event["type"] == "edge":
                self.address.set(**{name: edges[event["edge"]]})
        return self.address.choice(name, edges, default)

    def chosen_node(self, network: Network, default: int) -> int:
        """The node that was clicked last."""
        if clicked := self.clicked_nodes():
            self.address.set_nodes("node", network, clicked[-1:])
        return (self.address.nodes("node", network) or [default])[0]

    def guess_node(self, network: Network, fixed: Sequence[int] = ()) -> list[int]:
        """One node or none. After the reveal it stays as it was."""
        clicked = [node for node in self.clicked_nodes() if node not in fixed]
        if clicked and not self.revealed:
            self.address.set_nodes("guess", network, clicked[-1:])
        return [node for node in self.address.nodes("guess", network) if node not in fixed][:1]

    def tell(self, text: str) -> None:
        st.html(f'<div class="told">{as_html(text)}</div>')

    def task(self, text: str) -> None:
        """What to do, in a step that has no question. On a phone the picture comes after it."""
        st.html(f'<div class="told task">{as_html(text)}</div>')

    @contextmanager
    def folded(self, title: str = "The formula") -> Iterator[None]:
        """It must give the meaning of each symbol that it uses."""
        with st.expander(title, key=f"folded-{self.address.step}"), st.container(gap="xsmall"):
            yield

    def formula(self, *lines: str) -> None:
        st.latex(r"\begin{aligned}" + r" \\ ".join(lines) + r"\end{aligned}")

    def invite(self, text: str) -> None:
        st.html(f'<div class="told invitation">{as_html(f"**Try it.** {text}")}</div>')

    def ask(self, text: str, options: Mapping[str, str] | None = None) -> None:
        """The question, with its choices if it is not answered on the network."""
        with st.container(key="question", horizontal=True, gap="xsmall"):
            self.tell(f"**Predict.** {text}")
            if options:
                self.pills("guess", "Your guess", options, "")
            st.button("Reveal", type="primary", on_click=lambda: self.address.set(reveal="1"))

    def answer(self, text: str, right: bool | None = None, heading: str = "") -> None:
        """`right` is None where no guess was made."""
        mark = heading or {True: "You had it.", False: "Not quite.", None: "Answer."}[right]
        look = "answer right" if right else "answer"
        st.html(f'<div class="told {look}">{as_html(f"**{mark}** {text}")}</div>')

    def chose(self, options: Mapping[str, str], right: str) -> bool | None:
        guess = self.address.choice("guess", options)
        return guess == right if guess else None

    def slider(
        self, name: str, label: str, low: float, high: float, start: float, step: float
    ) -> float:
        value = self.address.number(name, low, high, start, step)
        binding = self.binding(name, value, lambda new: self.address.set(**{name: f"{new:g}"}))
        st.slider(label, low, high, value, step, "%g", **binding)
        return value

    def pills(
        self,
        name: str,
        label: str,
        options: Mapping[str, str],
        start: str,
        forget: Sequence[str] = (),
    ) -> str:
        """A new choice also takes the fields in `forget` out of the address."""
        value = self.address.choice(name, options, start)

        def change(new: str) -> None:
            self.address.set(**{name: new}, **dict.fromkeys(forget))

        st.pills(
            label,
            options,
            default=value or None,
            required=bool(start),
            format_func=options.__getitem__,
            wrap=True,
            label_visibility="collapsed",
            **self.binding(name, value or None, change, tuple(options)),
        )
        return value

    def menu(self, name: str, label: str, options: Mapping[str, str], value: str) -> None:
        """The keyboard's way to what others click in the picture."""
        st.selectbox(
            label,
            options,
            list(options).index(value) if value else None,
            options.__getitem__,
            placeholder="Or choose from this list",
            label_visibility="collapsed",
            **self.binding(name, value or None, lambda new: self.address.set(**{name: new})),
        )

    def case(self, label: str, options: Mapping[str, str], forget: Sequence[str] = ()) -> str:
        """Which of a step's examples is shown."""
        forget = ("guess", "node", "seeds", *forget)
        return self.pills("case", label, options, next(iter(options)), forget)

    def binding(
        self, name: str, value: Any, change: Callable[[Any], object], options: object = None
    ) -> dict[str, Any]:
        return bind(f"{self.address.step}-{name}", value, change, options)

    def compute(self, name: str, key: Hashable, work: Callable[[Progress], Value]) -> Value:
        """Controls go before this in a step, since nothing after it is shown while it runs."""
        question = self.address.step, name, key
        if (known := _COMPUTED.get(question)) is not None:
            return known
        job = self.visit.jobs.compute(f"lesson {name}", question, work)
        if not job.wait() or job.latest is None:
            raise Waiting(job)
        _COMPUTED.put(question, job.latest, 0)
        return job.latest

    def solve(self, *workspaces: Workspace, name: str = "answers") -> list[Result]:
        key = tuple(workspace.question for workspace in workspaces)
        return self.compute(
            name, key, lambda progress: [solved(one, progress) for one in workspaces]
        )

    def stage(self, stages: int, start: int = 0) -> int:
        """The open tab, from 0."""
        return int(self.address.number("stage", 1, stages, start + 1, 1)) - 1

    def view(self, start: View, stages: int = 0) -> View:
        """As the student has changed it. With `stages`, the open one is part of the address."""
        changes = self.visit.pages.get(f"lesson {self.address.step} view", {})
        view = start.as_the_board_asks(changes)
        if stages:
            view = replace(view, step=self.stage(stages, view.step))
        return replace(view, presenting=self.visit.view.presenting)

    def draw(
        self,
        workspace: Workspace,
        story: Story,
        features: Sequence[str] = (),
        view: View | None = None,
        graph: Payload | None = None,
        **details: Any,
    ) -> None:
        """`view` is how the step starts. It and `workspace` make the link to Explore."""
        pair = len(story.steps[0].pictures) > 1
        graph = graph or self.compute(
            "drawing", (workspace.network, pair), lambda p: payload_of(workspace, pair, p)
        )
        view = self.view(view or View(), len(story.steps) if "tabs" in features else 0)
        self.drawn = workspace, view
        scene = Scene(
            features=(*features, "paging"),
            view=view if "sketch" in features else replace(view, tool="pick"),
            communities=workspace.communities,
            query=self.address.query,
            seeds=workspace.seeds,
        )
        shown = replace(scene, **details), graph, pack(story)
        self.visit.scratch.lesson_board.put(self.address.step, shown)
        with self.board:
            self.visit.channel("lesson").show(*shown)

    def draw_waiting(self, job: Job[Any]) -> None:
        """The step's last picture, marked as out of date, or an empty board."""
        shown = self.visit.scratch.lesson_board.get(self.address.step)
        empty = Scene(("paging",), self.visit.view), None, None
        scene, graph, story = shown or empty
        scene = replace(scene, pending=job.error is None, stale=True, query=self.address.query)
        with self.board:
            self.visit.channel("lesson").show(
                replace(scene, task=job.task, done=job.done), graph, story
            )
