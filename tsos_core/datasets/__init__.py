"""The samples, and benchmark networks with planted communities.

A shared link holds only a generator's arguments, so what they produce must never change. All
randomness comes from `numpy.random.RandomState`, whose stream is frozen, and tests pin the output.
"""
