"""The user's choices as immutable values, the pure verbs on them, and how they are stored."""
