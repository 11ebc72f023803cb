"""Help with choosing seeds, and with judging an answer. Nodes are positions in `network.nodes`."""
