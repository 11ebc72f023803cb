"""The work that this browser keeps, in a dialog where it can be opened or deleted."""

from datetime import UTC, datetime, timedelta

import streamlit as st

from tsos_app.session.browser_storage import Entry
from tsos_app.session.visit import Visit
from tsos_app.state.records import MOST_MEGABYTES
from tsos_app.ui.widgets import dialog, say
from tsos_app.ui.wording import counted

_WHERE_KEPT = (
    "Your work is kept in this browser as you go, for this address and port alone. It takes up to "
    f"{MOST_MEGABYTES} MB a network. Your own networks stay until you delete them or clear the "
    "browser's data. Of your work on samples, the last ten stay."
)


def _described(entry: Entry) -> str:
    """Its seeds, and when it was last changed by the visitor's clock."""
    offset = timedelta(minutes=st.context.timezone_offset or 0)
    saved = datetime.fromtimestamp(entry.saved, UTC) - offset
    return f"{counted(entry.seeds, 'seed')} · {saved.day} {saved:%b %H:%M}"


def open_recent(visit: Visit) -> None:
    visit.scratch.shows_recent = True


def show_recent(visit: Visit) -> None:
    if visit.scratch.shows_recent:
        dialog("Recent work", "medium", lambda: _show_entries(visit), lambda: _close(visit))


def _close(visit: Visit) -> None:
    visit.scratch.shows_recent = False


def _show_entries(visit: Visit) -> None:
    storage = visit.storage
    say(_WHERE_KEPT, "quiet")
    present = storage.id_of(visit.workspace)
    for entry in storage.newest_first():
        is_open = entry.id == present
        key = f"entry-{entry.id}"
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", key=key):
            with st.container(gap=None):
                say(entry.title)
                size = f"{max(round(entry.size / 1000), 1):,} kB"
                facts = f"{_described(entry)} · {size}"
                say(f"{facts} · open here" if is_open else facts, "quiet")
            opens = st.button("Open", f"open-{entry.id}", disabled=is_open)
            with st.popover("Delete", key=f"ask-{entry.id}"):
                warning = "This cannot be undone."
                say(f"{warning} It stays open here." if is_open else warning)
                deletes = st.button("Delete for good", f"delete-{entry.id}", type="primary")
        if opens:
            visit.ask_for(entry.id)
            _close(visit)
        if deletes:
            storage.delete(entry.id)
        if opens or deletes:  # a click in here reruns only the dialog
            st.rerun()
    if not storage.entries:
        say("Nothing is kept now.")
