"""The nodes' attributes, in a form from which a community can be learnt.

Start with `table.py`. It has `kinds.py` work out what each column holds. Then
`encoding.py` turns each attribute into features, and `features.py` compares a node with examples.
"""
