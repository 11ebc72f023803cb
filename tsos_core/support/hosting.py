"""A public server gives each visitor less, so that one cannot starve the rest. See docs/hosting.md.

The limits are read once, when the process starts.
"""

import os

IS_PUBLIC = bool(os.environ.get("TSOS_PUBLIC"))
ELSEWHERE = "This is a public server with low limits. On your own machine they are far higher."


def limit(usual: int, public: int) -> int:
    return public if IS_PUBLIC else usual


def public_memory() -> int:
    """In bytes. Free hosts often do not tell a process how much it may use."""
    text = os.environ.get("TSOS_MEMORY_MB", "")
    return (int(text) if text.isdecimal() else 1000) * 10**6
