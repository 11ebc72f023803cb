"""The network, and the graph algorithms that need no seeds."""
