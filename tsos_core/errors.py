"""The one exception that the library raises for a fault in what it was given."""


class InputError(ValueError):
    """A file, seed or setting cannot be used. The message names the cause and the way out."""
