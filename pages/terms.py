"""The words that the app uses, and where we depart from the paper."""

from tsos_app.starting import wait_until_started

wait_until_started()

from importlib.resources import files

import streamlit as st

from tsos_app.shell import enter_page
from tsos_app.ui.glossary import TERMS

enter_page()

terms, departures = st.columns(2, gap="large")
rows = "".join(f"| {term.name} | {term.meaning} |\n" for term in TERMS)
terms.markdown(f"### Terms\n\n| Term | Meaning |\n| --- | --- |\n{rows}", anchors=False)
departures.markdown(
    (files("tsos_app.learn") / "departures.md").read_text(encoding="utf-8"), anchors=False
)
