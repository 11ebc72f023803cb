"""One visitor: their place in the app, their jobs on threads, and the answers to them."""
