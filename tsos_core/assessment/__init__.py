"""Whether a community is real, judged on evidence that did not choose it.

Any method finds communities in any network, even a random one, since it picks the groups that
happen to have many ties. So a fifth of the ties are hidden, the communities are found again from
the rest, and only the hidden ties are counted. `folds.py` hides them, `chance.py` says how many
chance would put inside, and `verdicts.py` judges a result. `groups.py` does the same with no seeds.
"""
