"""Computation that runs beside the page, so that the page never waits long."""
