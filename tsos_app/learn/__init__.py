"""The lesson: one idea a screen."""

from tsos_app.learn import sandbox
from tsos_app.learn.steps import (
    attributes,
    bill,
    bridges,
    challenge,
    chance,
    choosing_tau,
    confidence,
    cores,
    costs,
    evidence,
    failures,
    fine_pipes,
    friends,
    methods,
    pipes,
    problem,
    refinement,
    routes,
    scores,
    solver,
    tug_of_war,
    wider_prior,
)

# Names and numbers are in links that people keep, so they never change. A step that is put in
# between two others takes a letter.
_STEPS = (
    ("1", "problem", problem),
    ("1b", "routes", routes),
    ("2", "bridges", bridges),
    ("3", "cores", cores),
    ("3b", "friends", friends),
    ("4", "evidence", evidence),
    ("4a", "bill", bill),
    ("4b", "costs", costs),
    ("5", "tug-of-war", tug_of_war),
    ("5b", "pipes", pipes),
    ("5c", "fine-pipes", fine_pipes),
    ("6", "solver", solver),
    ("6b", "scores", scores),
    ("7", "confidence", confidence),
    ("7b", "wider-prior", wider_prior),
    ("8", "refinement", refinement),
    ("8b", "choosing-tau", choosing_tau),
    ("9", "failures", failures),
    ("9b", "attributes", attributes),
    ("9c", "chance", chance),
    ("10", "challenge", challenge),
    ("11", "methods", methods),
    ("12", "sandbox", sandbox),
)
LESSON = {name: step for _, name, step in _STEPS}
NUMBERS = {name: number for number, name, _ in _STEPS}
# No step of the short path may lean on one that it leaves out.
PATHS = {
    "full": tuple(LESSON),
    "short": ("problem", "routes", "friends", "tug-of-war", "scores", "confidence", "refinement"),
}


def asks(step: str) -> bool:
    """Whether it opens with a question."""
    return getattr(LESSON[step], "ASKS", True)


def cases_of(step: str) -> list[str]:
    """Those that have a question each, if the step has such."""
    return list(getattr(LESSON[step], "TOUR", ()))
