"""The order in which the kernels walk the network, and its split between two threads."""
