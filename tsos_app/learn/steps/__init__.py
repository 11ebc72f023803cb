"""One module a step. Each has SHORT, TITLE and `show(screen)`."""
