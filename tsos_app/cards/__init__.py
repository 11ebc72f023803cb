"""What the panels say about a node, a community and the whole answer, as sheets."""
