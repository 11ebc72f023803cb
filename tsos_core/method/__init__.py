"""The two-stage method. `detect.py` runs it, and `steps/` holds the paper's six steps."""
