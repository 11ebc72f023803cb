"""Compiles the kernels before the first visitor needs them."""

import threading
from functools import cache

from tsos_core.method import detect
from tsos_core.samples import load_sample, samples


@cache
def warm_up() -> None:
    """Once a process. numba keeps its output on disk, so only the very first start is slow."""
    karate = samples()["karate"]
    threading.Thread(
        target=lambda: detect(load_sample("karate"), karate.seeds), daemon=True
    ).start()
