"""The lesson's questions on one page, to print: each step as it is before its answer."""

import base64
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from html import escape
from typing import Any

import streamlit as st

from tsos_app.canvas.scene import Story
from tsos_app.learn import LESSON, NUMBERS, PATHS, asks, cases_of
from tsos_app.learn.address import Address
from tsos_app.learn.examples import positions_of
from tsos_app.learn.printed_picture import picture_as_svg
from tsos_app.learn.screen import Screen, Value
from tsos_app.learn.words import as_html
from tsos_app.session.visit import Visit
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core.support.progress import Progress, silent

_MOST_PRINTED_NODES = 150
_STYLE = """
.question-sheet { max-width: 50em; margin: auto; font: 15px/1.4 sans-serif; }
.question-sheet section { break-inside: avoid; padding-bottom: 1em; border-top: 1px solid #999; }
.question-sheet h2 { font-size: 1.2em; }
.question-sheet figure { display: inline-block; width: 32em; max-width: 100%; margin: 0 0 0.8em; }
.question-sheet figure:has(+ figure), .question-sheet figure + figure { width: 24em; }
.question-sheet figcaption { font-size: 0.85em; font-style: italic; }
.question-sheet img { width: 100%; }
.question-sheet .term { text-decoration: none; }
"""


@dataclass
class _Paper(Screen):
    """Keeps a step's question and picture, and leaves out its controls."""

    words: list[str] = field(default_factory=list)
    pictures: list[str] = field(default_factory=list)

    def tell(self, text: str) -> None:
        self.words.append(as_html(text))

    def ask(self, text: str, options: Mapping[str, str] | None = None) -> None:
        self.tell(f"**Predict.** {text}")
        boxes = [f"☐ {option}" for option in (options or {}).values()]
        self.tell("\N{EM SPACE}".join(boxes) or f"Your answer: {'_' * 30}")

    def pills(
        self,
        name: str,
        label: str,
        options: Mapping[str, str],
        start: str,
        forget: Sequence[str] = (),
    ) -> str:
        return self.address.choice(name, options, start)

    def menu(self, name: str, label: str, options: Mapping[str, str], value: str) -> None:
        """Paper has none."""

    def compute(self, name: str, key: Hashable, work: Callable[[Progress], Value]) -> Value:
        return work(silent)

    def draw(
        self,
        workspace: Workspace,
        story: Story,
        features: Sequence[str] = (),
        view: View | None = None,
        graph: Any = None,
        **details: Any,
    ) -> None:
        network = workspace.network
        if len(network.nodes) > _MOST_PRINTED_NODES:
            return
        seeds = details.get("seeds", workspace.seeds)
        for step in story.steps:
            for picture in step.pictures:
                svg = picture_as_svg(
                    network,
                    positions_of(workspace),
                    picture,
                    seeds,
                    crosses=bool(view and view.mark_wrong),
                )
                source = f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"
                caption = escape(". ".join(filter(None, [picture.title, step.caption])))
                self.pictures.append(
                    f'<figure><img alt="The network" src="{source}">'
                    f"<figcaption>{caption}</figcaption></figure>"
                )


def _section(step: str, case: str) -> str:
    visit = Visit()
    paper = _Paper(visit, Address(visit, step), board=None)
    paper.address.set(case=case or None)
    LESSON[step].show(paper)
    heading = f"<h2>{NUMBERS[step]}. {escape(LESSON[step].TITLE)}</h2>"
    return f"<section>{heading}{''.join(paper.pictures)}{''.join(paper.words)}</section>"


@cache
def question_sheet(path: str) -> str:
    sections = [
        _section(step, case)
        for step in filter(asks, PATHS[path])
        for case in cases_of(step) or [""]
    ]
    return (
        '<div class="question-sheet"><h1>Finding communities: the questions</h1>'
        "<p>Take the questions in order, since a later one may give away an earlier one. Where "
        "it says to click, mark the picture.</p>"
        f"{''.join(sections)}<style>{_STYLE}</style></div>"
    )


def show_sheet(path: str) -> None:
    with st.spinner("Writing the sheet"):
        sheet = question_sheet(path)
    page = f'<!doctype html><html lang="en"><meta charset="utf-8"><title>Questions</title>{sheet}'
    st.download_button(
        "Save the sheet, to print or hand out",
        page,
        f"questions-{path}.html",
        "text/html",
        icon=":material/download:",
        on_click="ignore",
    )
    st.html(sheet)
