"""Facts about an answer: its scores against a truth, its nodes and its communities."""
