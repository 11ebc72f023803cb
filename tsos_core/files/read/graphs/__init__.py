"""One parser for each graph format."""
