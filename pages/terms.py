"""The words that the app uses, and where we depart from the paper."""

from importlib.resources import files

import streamlit as st

from tsos_app.shell import enter_page

enter_page()

for column, name in zip(st.columns(2, gap="large"), ("terms", "departures"), strict=True):
    column.markdown(
        (files("tsos_app.learn") / f"{name}.md").read_text(encoding="utf-8"), anchors=False
    )
