"""Leads through the lesson: which step is open, and Back, Next and the way to Explore."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import streamlit as st

from tsos_app.learn import LESSON, NUMBERS, PATHS, asks, cases_of
from tsos_app.learn.address import Address, is_embedded, path_of
from tsos_app.learn.screen import Screen, Waiting
from tsos_app.session.visit import Visit
from tsos_app.state.links import link_to
from tsos_app.ui.widgets import bind, say
from tsos_app.ui.wording import listed

_FIRST = PATHS["full"][0]


def present_step(visit: Visit) -> str:
    """A link counts once, on arrival. Its step may be a name or a number."""
    if visit.scratch.lesson_arrival is not visit.arrival:
        visit.scratch.lesson_arrival = visit.arrival
        _follow(visit, visit.arrival)
    return visit.scratch.lesson_step or _FIRST


def _follow(visit: Visit, link: Mapping[str, str]) -> None:
    if (wanted := link.get("step")) is not None:
        named = [name for name, number in NUMBERS.items() if wanted in (name, number)]
        _open_step(visit, named[0] if named else _FIRST)
        if named:
            Address(visit, named[0]).replace(link)
        else:
            st.toast("The lesson has no such step, so this is its beginning.")
    if "step" in link or "path" in link:
        is_on_short_path = (visit.scratch.lesson_step or _FIRST) in PATHS["short"]
        _take_path(visit, link.get("path") == "short" and is_on_short_path)


def _open_step(visit: Visit, name: str) -> None:
    visit.scratch.lesson_step = name


def _take_path(visit: Visit, is_short: bool) -> None:
    visit.pages["lesson path"] = "short" if is_short else "full"
    if visit.scratch.lesson_step not in _steps(visit):
        _open_step(visit, _FIRST)


def _steps(visit: Visit) -> Sequence[str]:
    return PATHS[path_of(visit)]


def _turn(visit: Visit, by: int) -> None:
    step, steps = present_step(visit), _steps(visit)
    place = steps.index(step) + by
    if 0 <= place < len(steps) and not is_embedded():
        _open_step(visit, steps[place])


def _click(visit: Visit, by: int) -> None:
    """A clicker passes over nothing: the answer comes first, and then each case of a TOUR."""
    address = Address(visit, present_step(visit))
    tour = cases_of(address.step)
    place = tour.index(address.choice("case", tour, tour[0])) + by if tour else -1
    if by > 0 and asks(address.step) and "reveal" not in address.fields:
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
    if not is_embedded():
        _show_navigation(visit, name)
    screen = Screen(visit, Address(visit, name), board, events)
    with st.container(key="words", gap="xsmall"):
        st.html(f"<h3>{LESSON[name].TITLE}</h3>")
        try:
            LESSON[name].show(screen)
        except Waiting as waiting:
            screen.draw_waiting(waiting.job)
            if waiting.job.error:
                say(str(waiting.job.error), "problem")
    _show_footer(screen)
    if dropped := screen.address.dropped:
        st.toast(f"This step cannot use the link's {listed(dropped)}, so it starts without.")


def _title(path: str, step: str) -> str:
    """The short path counts for itself, or its gaps would look like missed steps."""
    steps = PATHS[path]
    number = NUMBERS[step] if path == "full" else f"{steps.index(step) + 1} of {len(steps)}"
    return f"{number}. {LESSON[step].SHORT}"


def _show_navigation(visit: Visit, name: str) -> None:
    steps = _steps(visit)
    place = steps.index(name)
    is_unanswered = asks(name) and "reveal" not in Address(visit, name).fields
    with st.container(key="steps", horizontal=True, wrap=False, gap="xsmall"):
        st.button("Back", disabled=place == 0, on_click=_turn, args=(visit, -1))
        st.selectbox(
            "Step",
            steps,
            place,
            partial(_title, path_of(visit)),
            label_visibility="collapsed",
            filter_mode=None,  # or a phone would open its keyboard
            **bind("step", name, partial(_open_step, visit), steps),
        )
        st.button(
            "Next",
            type="secondary" if is_unanswered else "primary",
            disabled=name == steps[-1],
            on_click=_turn,
            args=(visit, 1),
        )


def _show_footer(screen: Screen) -> None:
    visit, address, presenting = screen.visit, screen.address, screen.visit.view.presenting
    with st.container(key="lesson-footer", horizontal=True, vertical_alignment="center"):
        if not is_embedded():
            st.toggle(
                "Present",
                presenting,
                **bind("presenting", presenting, lambda on: visit.look(presenting=on)),
            )
            is_short = path_of(visit) == "short"
            st.toggle(
                f"Short path ({len(PATHS['short'])} steps)",
                is_short,
                **bind("short", is_short, partial(_take_path, visit)),
            )
        if asks(address.step) and screen.revealed:
            case = {name: text for name, text in address.fields.items() if name == "case"}
            st.button("Ask again", type="tertiary", on_click=address.replace, args=(case,))
        if not presenting:
            _show_links(screen)


def _show_links(screen: Screen) -> None:
    """js/controls/copy-link.js does the copying."""
    links = '<button type="button" class="copy-link">Copy my answer as a link</button>'
    if not is_embedded():
        links += f'<a href="?sheet={path_of(screen.visit)}" target="_blank">Question sheet</a>'
    st.html(f'<div class="lesson-links">{links}</div>', width="content")
    if screen.drawn and screen.drawn[0].network.nodes and not is_embedded():
        st.page_link(
            "pages/explore.py", label="Open this in Explore", query_params=link_to(*screen.drawn)
        )
