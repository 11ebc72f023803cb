"""Compiles the kernels before the first visitor needs them."""

import threading
from dataclasses import replace
from functools import cache

from tsos_core.datasets.samples import load_sample, samples
from tsos_core.graph.network import Network
from tsos_core.method.detect import detect
from tsos_core.method.uncertainty import uncertainty

_LATER = 20.0  # seconds, so that the first picture does not wait for what it does not need


def warm_up() -> None:
    """Returns once the first picture is quick. numba keeps its output for later starts."""
    karate = load_sample("karate")
    detect(karate, samples()["karate"].seeds)
    later = threading.Timer(_LATER, _compile_the_rest, [karate])
    later.daemon = True
    later.start()


@cache
def load_automatic_kernels() -> None:
    """Those of an upload's first two clicks, which may come before the rest are compiled."""
    karate = load_sample("karate")
    for seeds in ({"1": "one"}, samples()["karate"].seeds):
        uncertainty(karate, detect(karate, seeds, prior="auto", exhaustive=False))


def _compile_the_rest(karate: Network) -> None:
    """Those that shrink and cut a larger network, the walk's for each width, and the words'."""
    load_automatic_kernels()
    detect(load_sample("coil"), samples()["coil"].seeds, tau=0.02)
    for count in (2, 5, 9, 17):
        detect(karate, {node: node for node in karate.nodes[:count]}, prior="auto")
    words = tuple(f"a{node % 3} and b{node % 7}" for node in range(len(karate.nodes)))
    worded = replace(karate, attributes={"words": words})
    detect(worded, samples()["karate"].seeds, prior="auto", attributes=["words"])


if __name__ == "__main__":
    warm_up()
    _compile_the_rest(load_sample("karate"))
