"""The app in a notebook's cell: a server in a process of its own, and the view that asks it."""
