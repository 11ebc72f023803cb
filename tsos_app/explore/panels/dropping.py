"""Takes several files at once, from a button or dropped anywhere on the page."""

from pathlib import Path
from typing import Any

import streamlit as st

from tsos_app.explore.loading import load_files
from tsos_app.session.visit import Visit
from tsos_app.state.dataset import Upload
from tsos_app.ui.widgets import bind

_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
_STYLE = Path(__file__).with_name("files.css").read_text(encoding="utf-8")


def listen_for_drops() -> None:
    with st.container(key="dropping"):
        st.components.v2.component("tsos_dropping", js=_SCRIPT)(key="drops", data=[_STYLE])


def show_uploader(visit: Visit, is_seen: bool = True) -> None:
    """Dropped files arrive through it, so it is there even where it is not to be seen."""

    def take(files: list[Any]) -> None:
        load_files(visit, [Upload(file.getvalue(), file.name) for file in files])

    with st.container(key=None if is_seen else "unseen", width=90):
        st.file_uploader(
            "Upload a network, perhaps with its node table and seeds, or a project file",
            accept_multiple_files=True,
            label_visibility="collapsed",
            **bind("upload-network", [], take),
        )
