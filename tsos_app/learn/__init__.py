"""The lesson: one idea a screen."""

from tsos_app.learn import (
    bridges,
    challenge,
    confidence,
    cores,
    evidence,
    failures,
    problem,
    refinement,
    solver,
    tug_of_war,
)

# The names are in links that people keep, so they never change.
LESSON = {
    "problem": problem,
    "bridges": bridges,
    "cores": cores,
    "evidence": evidence,
    "tug-of-war": tug_of_war,
    "solver": solver,
    "confidence": confidence,
    "refinement": refinement,
    "failures": failures,
    "challenge": challenge,
}
