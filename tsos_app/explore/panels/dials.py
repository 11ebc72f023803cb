"""The sliders for τ and δ, each with a strip that shows what it would do."""

from dataclasses import dataclass

import streamlit as st

from tsos_app.canvas.component import show_sheet
from tsos_app.canvas.sheet import Strip
from tsos_app.session.answers import Answer
from tsos_app.session.visit import Visit
from tsos_app.ui.glossary import explained
from tsos_app.ui.widgets import bind
from tsos_core.method.settings import AUTO


@dataclass(frozen=True)
class Dial:
    """It rests at `at_first` until an answer has given its automatic value."""

    name: str
    symbol: str
    meaning: str
    help: str
    highest: float
    step: float
    at_first: float


_TAU_HELP = "A low τ wants short borders, and a high τ follows the prior."
_DELTA_HELP = "A low δ lets more of the nodes become seeds."
DIALS = (
    Dial("tau", "τ", "trust in the prior", _TAU_HELP, 1.0, 0.01, 0.5),
    Dial("delta", "δ", "bar for new seeds", _DELTA_HELP, 10.0, 0.1, 1.0),
)


def show_dials(visit: Visit, answer: Answer) -> None:
    # A preview's values would replace the sliders again and again, under the user's hand.
    if not answer.job:
        result = answer.result
        visit.scratch.settled_dials = {"tau": result.tau, "delta": result.delta} if result else {}
    for dial in DIALS:
        _show_dial(visit, dial, is_choosing=bool(answer.job))


def _show_dial(visit: Visit, dial: Dial, is_choosing: bool) -> None:
    """It follows the automatic value until the user moves it."""
    name, settled = dial.name, visit.scratch.settled_dials
    setting = getattr(visit.workspace.settings, name)
    is_automatic = setting == AUTO
    value = float(settled.get(name, dial.at_first) if is_automatic else setting)

    def tune(new: float | str) -> None:
        visit.change(lambda workspace: workspace.tuned(**{name: new}))

    is_known = not is_automatic or (name in settled and not is_choosing)
    title = f"<strong>{explained(dial.symbol)} = {f'{value:g}' if is_known else '…'}</strong>"
    with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
        if visit.view.presenting:
            st.html(f'<p class="said large">{title}</p>')
        else:
            st.html(f'<p class="said">{title} &nbsp; {explained(dial.meaning)}</p>')
        switch = bind(f"auto-{name}", is_automatic, lambda on: tune(AUTO if on else value))
        st.toggle(f"Auto {dial.symbol}", is_automatic, **switch)
    highest = max(dial.highest, value)
    moved = bind(name, value, tune)
    st.slider(
        dial.symbol, 0.0, highest, value, dial.step, "%g", label_visibility="collapsed", **moved
    )
    show_sheet(f"strip-{name}", [Strip(name, dial.symbol, highest, dial.help)])
