"""The one place that holds the version. pyproject.toml reads it, and a test checks CITATION.cff."""

__version__ = "0.3.0"
