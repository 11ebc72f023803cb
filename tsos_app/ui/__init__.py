"""Widgets, wording and colours that every page shares."""
