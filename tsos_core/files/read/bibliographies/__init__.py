"""Bibliographies that are no tables. Each becomes one, with a record a row."""
