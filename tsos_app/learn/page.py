"""Leads through the lesson: which step is open, and Back, Next and the way to Explore."""

from typing import Any

import streamlit as st

from tsos_app.learn import LESSON
from tsos_app.learn.screen import Screen, Waiting
from tsos_app.session.visit import Visit
from tsos_app.state.links import link_to
from tsos_app.ui.widgets import bind, say

_NAMES = list(LESSON)


def present_step(visit: Visit) -> str:
    """A link's step counts once, on arrival. It may be a name or a number."""
    if visit.scratch.get("lesson arrival") is not visit.arrival:
        visit.scratch["lesson arrival"] = visit.arrival
        numbered = {str(number): name for number, name in enumerate(_NAMES, 1)}
        if (wanted := visit.arrival.get("step")) is not None:
            visit.scratch["step"] = wanted if wanted in LESSON else numbered.get(wanted, _NAMES[0])
            if case := visit.arrival.get("case"):
                visit.pages[f"{visit.scratch['step']} case"] = case
            if wanted not in LESSON and wanted not in numbered:
                st.toast("The lesson has no such step, so this is its beginning.")
    return visit.scratch.get("step", _NAMES[0])


def _turn(visit: Visit, by: int) -> None:
    place = _NAMES.index(present_step(visit)) + by
    visit.scratch["step"] = _NAMES[min(max(place, 0), len(_NAMES) - 1)]


def take_events(visit: Visit) -> list[dict[str, Any]]:
    """Turns the page and changes the view as asked, and returns what is for the step itself."""
    events: list[dict[str, Any]] = []
    for event in visit.channel("lesson").events():
        if event["type"] == "page":
            _turn(visit, event["by"])
            events = []
        elif event["type"] == "view":
            changes, memory = dict(event["changes"]), f"{present_step(visit)} view"
            visit.look(presenting=changes.pop("presenting", visit.view.presenting))
            visit.pages[memory] = visit.pages.get(memory, {}) | changes
        else:
            events.append(event)
    return events


def show_step(visit: Visit, events: list[dict[str, Any]], board: Any) -> None:
    name = present_step(visit)
    _show_navigation(visit, name)
    screen = Screen(visit, name, board, events)
    with st.container(key="words", gap="xsmall"):
        st.subheader(LESSON[name].TITLE, anchor=False)
        try:
            LESSON[name].show(screen)
        except Waiting as waiting:
            screen.draw_waiting(waiting.job)
            if waiting.job.error:
                say(str(waiting.job.error), "problem")
    with st.container(
        horizontal=True, wrap=False, horizontal_alignment="distribute", vertical_alignment="center"
    ):
        presenting = visit.view.presenting
        st.toggle(
            "Present",
            presenting,
            **bind("presenting", presenting, lambda on: visit.look(presenting=on)),
        )
        if screen.drawn:
            link = link_to(*screen.drawn)
            st.page_link(
                "pages/explore.py",
                label="Open this in Explore",
                icon=":material/hub:",
                query_params=link,
            )


def _show_navigation(visit: Visit, name: str) -> None:
    place = _NAMES.index(name)
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        st.button("Back", disabled=place == 0, on_click=_turn, args=(visit, -1))
        st.selectbox(
            "Step",
            _NAMES,
            place,
            lambda step: f"{_NAMES.index(step) + 1} of {len(_NAMES)}: {LESSON[step].SHORT}",
            label_visibility="collapsed",
            **bind("step", name, lambda new: visit.scratch.update(step=new)),
        )
        st.button(
            "Next", type="primary", disabled=name == _NAMES[-1], on_click=_turn, args=(visit, 1)
        )
