"""Files in (`read/`) and out (`write/`), and what the two directions share."""
