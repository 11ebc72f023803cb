"""A result as something to show: stories, colourings, notices and explanations."""
