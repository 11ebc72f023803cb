"""Exact ways to spare the solvers work: a smaller problem, and a start from minimum cuts."""
