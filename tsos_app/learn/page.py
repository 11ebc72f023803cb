"""Leads through the lesson: which step is open, and Back, Next and the way to Explore."""

from functools import partial
from typing import Any

import streamlit as st

from tsos_app.learn import LESSON, NUMBERS
from tsos_app.learn.address import Address
from tsos_app.learn.screen import Screen, Waiting
from tsos_app.session.visit import Visit
from tsos_app.state.links import link_to
from tsos_app.ui.widgets import bind, say
from tsos_app.ui.wording import listed

_NAMES = list(LESSON)


def present_step(visit: Visit) -> str:
    """A link counts once, on arrival. Its step may be a name or a number."""
    if visit.scratch.lesson_arrival is not visit.arrival:
        visit.scratch.lesson_arrival = visit.arrival
        if (wanted := visit.arrival.get("step")) is not None:
            named = [name for name, number in NUMBERS.items() if wanted in (name, number)]
            visit.scratch.lesson_step = named[0] if named else _NAMES[0]
            if named:
                Address(visit, named[0]).replace(visit.arrival)
            else:
                st.toast("The lesson has no such step, so this is its beginning.")
    return visit.scratch.lesson_step or _NAMES[0]


def _open_step(visit: Visit, name: str) -> None:
    visit.scratch.lesson_step = name


def _turn(visit: Visit, by: int) -> None:
    place = _NAMES.index(present_step(visit)) + by
    _open_step(visit, _NAMES[min(max(place, 0), len(_NAMES) - 1)])


def _asks(step: str) -> bool:
    return getattr(LESSON[step], "ASKS", True)


def _click(visit: Visit, by: int) -> None:
    """A clicker passes over nothing: the answer comes first, and then each case of a TOUR."""
    address = Address(visit, present_step(visit))
    tour = list(getattr(LESSON[address.step], "TOUR", ()))
    place = tour.index(address.choice("case", tour, tour[0])) + by if tour else -1
    if by > 0 and _asks(address.step) and "reveal" not in address.fields:
        address.set(reveal="1")
    elif 0 <= place < len(tour):
        address.replace({"case": tour[place]} | ({} if by > 0 else {"reveal": "1"}))
    else:
        _turn(visit, by)


def take_events(visit: Visit) -> list[dict[str, Any]]:
    """Turns the page and changes the view as asked, and returns what is for the step itself."""
    events: list[dict[str, Any]] = []
    for event in visit.channel("lesson").events():
        if event["type"] == "page":
            _click(visit, event["by"])
            events = []
        elif event["type"] == "view":
            changes, step = dict(event["changes"]), present_step(visit)
            visit.look(presenting=changes.pop("presenting", visit.view.presenting))
            if (stage := changes.pop("step", None)) is not None:
                Address(visit, step).set(stage=str(stage + 1))
            memory = f"lesson {step} view"
            visit.pages[memory] = visit.pages.get(memory, {}) | changes
            events.append(event)
        else:
            events.append(event)
    return events


def show_step(visit: Visit, events: list[dict[str, Any]], board: Any) -> None:
    name = present_step(visit)
    _show_navigation(visit, name)
    screen = Screen(visit, Address(visit, name), board, events)
    with st.container(key="words", gap="xsmall"):
        st.subheader(LESSON[name].TITLE, anchor=False)
        try:
            LESSON[name].show(screen)
        except Waiting as waiting:
            screen.draw_waiting(waiting.job)
            if waiting.job.error:
                say(str(waiting.job.error), "problem")
    _show_footer(screen)
    if dropped := screen.address.dropped:
        st.toast(f"This step cannot use the link's {listed(dropped)}, so it starts without.")


def _show_navigation(visit: Visit, name: str) -> None:
    place = _NAMES.index(name)
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        st.button("Back", disabled=place == 0, on_click=_turn, args=(visit, -1))
        st.selectbox(
            "Step",
            _NAMES,
            place,
            lambda step: f"{NUMBERS[step]}. {LESSON[step].SHORT}",
            label_visibility="collapsed",
            **bind("step", name, partial(_open_step, visit)),
        )
        st.button(
            "Next",
            type="secondary"
            if _asks(name) and "reveal" not in Address(visit, name).fields
            else "primary",
            disabled=name == _NAMES[-1],
            on_click=_turn,
            args=(visit, 1),
        )


def _show_footer(screen: Screen) -> None:
    visit, address = screen.visit, screen.address
    with st.container(
        horizontal=True,
        wrap=False,
        horizontal_alignment="distribute",
        vertical_alignment="center",
        gap="xsmall",
    ):
        presenting = visit.view.presenting
        st.toggle(
            "Present",
            presenting,
            **bind("presenting", presenting, lambda on: visit.look(presenting=on)),
        )
        if _asks(address.step) and screen.revealed:
            case = {name: text for name, text in address.fields.items() if name == "case"}
            st.button("Ask again", type="tertiary", on_click=address.replace, args=(case,))
        if screen.drawn and screen.drawn[0].network.nodes:
            st.page_link(
                "pages/explore.py",
                label="Open this in Explore",
                icon=":material/hub:",
                query_params=link_to(*screen.drawn),
            )
