"""Benchmark networks with planted communities.

A shared link holds only a generator's arguments, so what they produce must never change. All
randomness comes from `numpy.random.RandomState`, whose stream is frozen, and tests pin the output.
"""

from tsos_core.generators.gn import gn_network
from tsos_core.generators.lfr import lfr_network

__all__ = ["gn_network", "lfr_network"]
