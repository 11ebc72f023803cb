"""Compiles the kernels before the first visitor needs them."""

import threading
from functools import cache

from tsos_core.datasets.samples import load_sample, samples
from tsos_core.method.detect import detect


@cache
def warm_up() -> None:
    """Once a process. numba keeps its output on disk, so only the very first start is slow."""
    # Loaded here, since it imports pandas: Plotly fails if it sees that half done on a thread.
    problem = load_sample("karate"), samples()["karate"].seeds
    threading.Thread(target=detect, args=problem, daemon=True).start()
