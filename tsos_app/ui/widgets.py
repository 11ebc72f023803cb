"""Two habits that every page shares: our state rules the widgets, and users' text stays text."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from html import escape
from typing import Any, Literal, TypeVar

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from tsos_app.ui.glossary import explained

Choice = TypeVar("Choice")


def bind(
    name: str, value: Any, change: Callable[[Any], object], options: object = None
) -> dict[str, Any]:
    """The `key` and `on_change` of a widget that shows `value` and reports to `change`.

    When the value changes elsewhere (undo, a link, automatic τ), or the `options` do, the widget
    is replaced. A click already on its way still carries the old widget's value, and Streamlit
    takes that for a new choice; so only a real change to the present widget is heard.
    """
    bound = st.session_state.setdefault("bound", {})
    generation, shown = bound.get(name, (0, (value, options)))
    generation += shown != (value, options)
    bound[name] = generation, (value, options)
    key = f"{name}-{generation}"

    def changed() -> None:
        if bound[name][0] == generation and (chosen := st.session_state[key]) != value:
            bound[name] = generation, (chosen, options)
            st.session_state["changes heard"] = changes_heard() + 1
            change(chosen)

    return {"key": key, "on_change": changed}


def changes_heard() -> int:
    """How often the user has changed a bound widget."""
    return st.session_state.get("changes heard", 0)


def is_a_button_pressed() -> bool:
    """In this run. Streamlit has no public way to ask."""
    context = get_script_run_ctx(suppress_warning=True)
    states = context.session_state.get_widget_states() if context else []
    return any(state.trigger_value for state in states)


def choose(
    label: str,
    titles: Mapping[Choice, str],
    value: Any,
    change: Callable[[Choice], object],
    **look: Any,
) -> Choice:
    """A menu that shows `value`, or its first entry where that is not on offer. Returns that."""
    options = list(titles)
    place = options.index(value) if value in titles else 0
    binding = bind(f"menu-{label}", place, lambda new: change(options[new]), dict(titles))
    st.selectbox(
        label, range(len(options)), place, lambda at: titles[options[at]], **binding, **look
    )
    return options[place]


def uploader(name: str, label: str, take: Callable[[bytes, str], object], **options: Any) -> None:
    """An upload button that hands over the file's bytes and name, and is then empty again."""

    binding = bind(f"upload-{name}", None, lambda file: take(file.getvalue(), file.name))
    st.file_uploader(label, **binding, **options)


def dialog(
    title: str,
    width: Literal["medium", "large"],
    fill: Callable[[], None],
    close: Callable[[], None],
) -> None:
    """A dialog that calls `close` when the user dismisses it."""

    def dismissed() -> None:
        close()
        # A message on its way opens the dialog again, and only a run of the whole app removes it.
        st.rerun()

    st.dialog(title, width=width, on_dismiss=dismissed)(fill)()


def say(text: str, style: str = "") -> None:
    """Text that may hold a user's words. Streamlit's own elements would read it as Markdown."""
    role = ' role="alert"' if style in ("problem", "question") else ""
    st.html(f'<p class="said {style}"{role}>{escape(text)}</p>')


def say_with_terms(text: str, style: str = "") -> None:
    """Our own text, in which each term explains itself."""
    st.html(f'<p class="said {style}">{explained(text)}</p>')


def figures(
    headings: Sequence[str], rows: Iterable[Sequence[str]], dots: Sequence[str] = ()
) -> None:
    """A small fixed table, each row led by a dot of its colour where colours are given."""
    head = "".join(f"<th>{explained(heading)}</th>" for heading in headings)
    body = ""
    for number, (name, *cells) in enumerate(rows):
        dot = f'<i style="background:{dots[number]}"></i>' if dots else ""
        values = "".join(f"<td>{escape(cell)}</td>" for cell in cells)
        body += f"<tr><td>{dot}{escape(name)}</td>{values}</tr>"
    st.html(f'<table class="figures"><tr>{head}</tr>{body}</table>')
