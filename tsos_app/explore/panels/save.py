"""Downloads. Each is made when it is clicked, from the settled answer and never from a preview."""

from functools import partial
from urllib.parse import urlencode

import streamlit as st

from tsos_app.canvas.component import show_sheet
from tsos_app.canvas.sheet import Copyable
from tsos_app.explore.panels.recent import open_recent
from tsos_app.exports import DOWNLOADS
from tsos_app.session.answers import Answer
from tsos_app.session.visit import Visit
from tsos_app.state.links import OWN, link_to
from tsos_app.ui.widgets import say
from tsos_core.support.version import __version__

_TOO_LARGE = "The network is too large for this."


def show_save(visit: Visit, answer: Answer) -> None:
    workspace, view = visit.workspace, visit.view
    for download in DOWNLOADS:
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
            st.download_button(
                download.title,
                partial(download.make, workspace, view),
                download.file_name,
                download.media_type,
                icon=":material/download:",
                on_click="ignore",
                disabled=not download.possible(workspace, answer.settled),
                width=128,
            )
            say(download.purpose if download.fits(workspace.network) else _TOO_LARGE, "quiet")
    say("For a figure as PNG or SVG, use the picture button above the network.", "quiet")
    link = link_to(workspace, view)
    if link["network"] == OWN:
        say("No link can hold this work. Share the project file instead.")
    else:
        say("This link, like the page's address, opens the same network, seeds and settings:")
        show_sheet(
            "link",
            [Copyable("The link", f"{(st.context.url or '').rstrip('/')}/?{urlencode(link)}")],
        )
    entry = visit.storage.id_of(workspace)
    if entry in visit.storage.entries and entry not in visit.storage.problems:
        say("This work is also kept in this browser, as you go.", "quiet")
    if visit.storage.entries:
        st.button("Recent work", icon=":material/history:", on_click=open_recent, args=(visit,))
    say(f"This is TSOS Explorer {__version__}. The report says how to cite it.", "quiet")
