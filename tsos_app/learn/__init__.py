"""The lesson: one idea a screen."""

from tsos_app.learn import sandbox
from tsos_app.learn.steps import (
    bridges,
    challenge,
    choosing_tau,
    confidence,
    cores,
    costs,
    evidence,
    failures,
    methods,
    problem,
    refinement,
    solver,
    tug_of_war,
)

# Names and numbers are in links that people keep, so they never change. A step that is put in
# between two others takes a letter.
_STEPS = (
    ("1", "problem", problem),
    ("2", "bridges", bridges),
    ("3", "cores", cores),
    ("4", "evidence", evidence),
    ("4b", "costs", costs),
    ("5", "tug-of-war", tug_of_war),
    ("6", "solver", solver),
    ("7", "confidence", confidence),
    ("8", "refinement", refinement),
    ("8b", "choosing-tau", choosing_tau),
    ("9", "failures", failures),
    ("10", "challenge", challenge),
    ("11", "methods", methods),
    ("12", "sandbox", sandbox),
)
LESSON = {name: step for _, name, step in _STEPS}
NUMBERS = {name: number for number, name, _ in _STEPS}
