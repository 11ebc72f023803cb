"""The two solvers, which improve ψ and a flow step by step. `pdhg.py` is the default."""
