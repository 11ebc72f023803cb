"""Changes the sandbox's drawing, from the board or from the keyboard, with undo."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import streamlit as st

from tsos_app.learn.sandbox.drawing import STARTS, Drawing, read_drawing, start_from
from tsos_app.learn.screen import Screen
from tsos_app.state.sketch import Sketch, edge_name
from tsos_core.errors import InputError

_MOST_UNDONE = 100


@dataclass
class Editor:
    screen: Screen

    @property
    def drawing(self) -> Drawing:
        address = self.screen.address
        try:
            if "net" in address.fields:
                return read_drawing(read_drawing(address.fields).fields)
        except InputError:
            address.drop("net")
        return start_from(address.choice("case", STARTS, next(iter(STARTS))))

    @property
    def history(self) -> tuple[tuple[Drawing, ...], tuple[Drawing, ...]]:
        """The drawings before this one, and those that were undone."""
        return self.screen.visit.pages.get("sandbox history", ((), ()))

    def change(self, verb: Callable[[Drawing], Drawing]) -> None:
        """If it is refused, the drawing stays and the page says why."""
        before = self.drawing
        try:
            after = verb(before)
        except InputError as error:
            self.screen.visit.scratch.sandbox_problem = str(error)
            return
        if after.fields != before.fields:
            self._go(after, (*self.history[0], before)[-_MOST_UNDONE:], ())

    def resketch(self, verb: Callable[[Sketch], Sketch]) -> None:
        self.change(lambda now: replace(now, sketch=verb(now.sketch)))

    def _go(self, drawing: Drawing, past: tuple[Drawing, ...], future: tuple[Drawing, ...]) -> None:
        self.screen.visit.pages["sandbox history"] = past, future
        fields = {name: text for name, text in drawing.fields.items() if text or name == "net"}
        self.screen.address.set(**dict.fromkeys(("case", *drawing.fields)) | fields)

    def take_events(self) -> None:
        for event in self.screen.events:
            past, future = self.history
            if event["type"] == "undo" and past:
                self._go(past[-1], past[:-1], (self.drawing, *future))
            elif event["type"] == "redo" and future:
                self._go(future[0], (*past, self.drawing), future[1:])
            elif event["type"] == "view" and event["changes"].get("tool") == "paint":
                self.screen.address.set(part="cut")
            elif event["type"] == "sketch":
                self._apply(event)

    def _apply(self, event: Mapping[str, Any]) -> None:
        """An event may name a node that an earlier one has erased. It then does nothing."""
        nodes, address = self.drawing.sketch.places, self.screen.address
        match event:
            case {"verb": "add", "place": [x, y], "from": start}:
                self.resketch(partial(_added, x, y, start if start in nodes else None))
            case {"verb": "move", "node": node, "place": [x, y]} if node in nodes:
                self.resketch(lambda now: now.placed(node, x, y))
            case {"verb": "erase", "node": node} if node in nodes:
                self.resketch(lambda now: now.without(node))
            case {"verb": "tie", "ends": [a, b]} if a in nodes and b in nodes:
                self.resketch(lambda now: now.tied(a, b))
            case {"verb": "untie", "ends": [a, b]}:
                self.resketch(lambda now: now.untied(a, b))
            case {"verb": "choose", "ends": [a, b]}:
                address.set(edge=edge_name(a, b), part="edges")
            case {"verb": "seed", "node": node} if node in nodes:
                self.change(lambda now: now.with_next_seed(node))
            case {"verb": "paint", "node": node} if node in nodes:
                self.change(lambda now: now.with_painted(node))
                address.set(part="cut")


def _added(x: float, y: float, start: str | None, sketch: Sketch) -> Sketch:
    placed = sketch.placed(node := sketch.free_name, x, y)
    return placed.tied(start, node) if start else placed


def show_controls(editor: Editor) -> None:
    """A network to start from, and all that the tools do for someone with only a keyboard."""
    screen, drawing = editor.screen, editor.drawing
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        st.selectbox(
            "Start from",
            STARTS,
            None,
            lambda name: STARTS[name][0],
            placeholder="Start from…",
            label_visibility="collapsed",
            **screen.binding("start", None, lambda name: editor.change(lambda _: start_from(name))),
        )
        with st.popover("Type it"):
            st.text_input(
                "Edges, as in AB BC:2.5",
                drawing.typed,
                **screen.binding(
                    "typed",
                    drawing.typed,
                    lambda text: editor.change(lambda now: now.with_typed(text)),
                ),
            )
            for name, label in (
                ("blue", "Blue seeds"),
                ("orange", "Orange seeds"),
                ("painted", "Blue in your own cut"),
            ):
                value = drawing.fields[name]
                change = partial(_retyped, editor, name)
                st.text_input(label, value, **screen.binding(name, value, change))


def _retyped(editor: Editor, name: str, text: str) -> None:
    def verb(now: Drawing) -> Drawing:
        nodes = "".join(filter(str.isalnum, text.upper()))
        if unknown := set(nodes) - set(now.sketch.places):
            raise InputError(f"The drawing has no node {min(unknown)}. Type an edge to it first.")
        blue = "".join(n for n in now.blue if name != "orange" or n not in nodes)
        return read_drawing(now.fields | {"blue": blue} | {name: nodes})

    editor.change(verb)
