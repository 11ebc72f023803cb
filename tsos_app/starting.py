"""Gets a new server ready, however it was started, and tells an early visitor that it is starting.

Loading and compiling take seconds, so this imports nothing of ours until its thread runs.
"""

import gc
import os
import threading
from functools import cache
from importlib import import_module

import streamlit as st
from streamlit import config, delta_generator, net_util

PUBLIC_UPLOAD_MEGABYTES = 10
_NEEDED_FIRST = ("tsos_app.shell", "tsos_app.explore.board", "tsos_app.explore.panels")
_A_GLANCE = 0.2  # seconds, within which no word is needed
_beginning = threading.Lock()


def stay_offline() -> None:
    """Streamlit would ask an outside host for this machine's address, to check origins against."""
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]


def begin() -> threading.Thread:
    """Once a process."""
    with _beginning:
        return _begun()


@cache
def _begun() -> threading.Thread:
    stay_offline()
    # Before its first element, Streamlit searches every module to tell whether this is a console.
    delta_generator._use_warning_has_been_displayed = True
    thread = threading.Thread(target=_load, daemon=True)
    thread.start()
    return thread


def _load() -> None:
    """What is loaded stays for good, so looking for garbage in it would only take time."""
    gc.disable()
    try:
        for module in _NEEDED_FIRST:
            import_module(module)
        import_module("tsos_app.session.warm_up").warm_up()
        gc.freeze()
    finally:
        gc.enable()


def wait_until_started() -> None:
    """Every script calls this before it imports the rest of the app."""
    if (
        os.environ.get("TSOS_PUBLIC")
        and config.get_option("server.maxUploadSize") > PUBLIC_UPLOAD_MEGABYTES
    ):
        config.set_option("server.maxUploadSize", PUBLIC_UPLOAD_MEGABYTES)
    loading = begin()
    loading.join(_A_GLANCE)
    if not loading.is_alive():
        return
    st.set_page_config("TSOS Explorer", layout="wide")
    st.subheader("TSOS Explorer is starting…", anchor=False)
    st.text(
        "This takes a few seconds. The very first start can take a minute, as it compiles code."
    )
    loading.join()
    st.rerun()
