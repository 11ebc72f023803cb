"""What a table's columns mean, weighed from their cells and headings. Files and frames share it."""
