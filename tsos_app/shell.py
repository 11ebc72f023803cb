"""What surrounds every page: navigation, styles, and the visit that outlives a reload."""

import runpy
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

from tsos_app.app_script import APP
from tsos_app.canvas.component import Past, mount_library, past_of_tab
from tsos_app.session.visit import EXPLORE, KEPT, Visit
from tsos_core.support.version import __version__

_HERE = Path(__file__).parent
_STYLE = (_HERE / "shell.css").read_text(encoding="utf-8")
_LOGO = (_HERE / "logo.svg").read_text(encoding="utf-8")


def run_app(*pages: tuple[str, str, str]) -> None:
    """Show the page that the address names. Each is (script, title, icon); the first is Explore."""
    about: Any = {"About": f"TSOS Explorer {__version__}"}
    st.set_page_config("TSOS Explorer", _LOGO, layout="wide", menu_items=about)
    page = st.navigation(
        [st.Page(script, title=title, icon=icon) for script, title, icon in pages], position="top"
    )
    st.logo(_LOGO, size="large")
    if "visit" not in st.session_state:
        st.session_state.visit = Visit()
    visit: Visit = st.session_state.visit

    if visit.page != page.url_path:
        visit.arrive(page.url_path, st.query_params.to_dict())
    if not visit.resumed and (past := past_of_tab(visit.key)):
        _resume(visit, past)
    keep_visit(visit)
    with st.container(key="library"):
        mount_library(_STYLE, visit.key, visit.resumed, ask=visit.awaits_tab)
    page.run()


def _resume(visit: Visit, past: Past) -> None:
    last = past.address if past.address and visit.page != EXPLORE else None
    if past.here is not None:
        # On connecting again, Streamlit gives the address that the page was first loaded with.
        visit.arrival = dict(parse_qsl(past.here))
        last = past.here if visit.page == EXPLORE else last
    visit.resume(KEPT.get(past.visit), None if last is None else dict(parse_qsl(last)))


def enter_page() -> Visit:
    """The visit. Every page starts with this."""
    if "visit" not in st.session_state:
        # After a start, Streamlit runs a linked page without app.py until it has seen navigation.
        runpy.run_path(str(APP))
        st.stop()
    return st.session_state.visit


def keep_visit(visit: Visit) -> None:
    """Put the visitor's work where a reload of their tab will find it."""
    if not visit.awaits_tab:
        KEPT.put(visit.key, visit.kept(), visit.history.size_in_bytes)
