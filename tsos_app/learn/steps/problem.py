"""Step 1: colour the network yourself, and then compare your cut with the solver's."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Picture
from tsos_app.learn.examples import club
from tsos_app.learn.pictures import count_right, named, still
from tsos_app.learn.screen import Screen
from tsos_app.scenes.colouring import with_cut
from tsos_app.session.answers import slots_of
from tsos_app.state.view import INITIAL, View
from tsos_app.ui.widgets import figures
from tsos_app.ui.wording import counted
from tsos_core.method.result import Result
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step4_solvers.recording import energy_terms
from tsos_core.support.arrays import Ints

SHORT = "The problem"
TITLE = "Who went with whom?"
_BLUE, _ORANGE = 0, 1


def _bill(result: Result, columns: Ints) -> tuple[int, float, float]:
    """How many edges a colouring cuts, their price, and its fines."""
    network, stage = club().network, result.stages[0]
    price, fines = energy_terms(
        network,
        affinity_of(network),
        stage.p,
        stage.seed_assignment,
        result.tau,
        np.eye(2)[columns],
    )
    return int(np.ptp(columns[network.edges], axis=1).sum()), price, fines


def _cost(result: Result, columns: Ints) -> float:
    return sum(_bill(result, columns)[1:])


def _picture(title: str, result: Result, columns: Ints) -> Picture:
    picture = with_cut(Picture(slots=slots_of(result, columns)), club().network, columns)
    return replace(named(picture, club()), title=f"{title}: cost {_cost(result, columns):.2f}")


def _effect(result: Result, columns: Ints, node: int) -> str:
    """Why the cost moved as it did when this member was switched."""
    before = columns.copy()
    before[node] = 1 - columns[node]
    cut, price, fines = np.subtract(_bill(result, columns), _bill(result, before))
    ties = counted(int(abs(cut)), "more friendship" if cut > 0 else "fewer friendship")
    said = (
        f"Switching {club().network.labels[node]} cut {ties if cut else 'other friendships'}, and "
        f"the price of the cuts {'rose' if price > 0 else 'fell'} by {abs(price):.2f}."
    )
    if abs(fines) > 0.005:
        said += f" The fines {'rose' if fines > 0 else 'fell'} by {abs(fines):.2f}."
    if price > -fines > 0.005:
        said += " Now switch its friends too, and the cost may fall."
    return said


def show(screen: Screen) -> None:
    workspace = club()
    network, size = workspace.network, len(workspace.network.nodes)
    switched = screen.toggled_nodes("blue", network, fixed=list(workspace.seeds))
    last = screen.chosen_node(network, next(iter(workspace.seeds)))
    [result] = screen.solve(workspace)
    stage = result.stages[0]
    yours = np.where(stage.seed_assignment >= 0, stage.seed_assignment, _ORANGE)
    yours[switched] = _BLUE
    pictures = [_picture("Your colouring", result, yours)]
    _, price, fines = _bill(result, yours)
    caption = f"Red lines are cut. In your colouring, cuts cost {price:.2f} and fines {fines:.2f}."
    if last not in workspace.seeds:
        caption = _effect(result, yours, last)

    if not screen.revealed:
        blue, orange = (workspace.names[slot] for slot in (_BLUE, _ORANGE))
        screen.tell(
            f"A karate club split between two leaders: {blue} (number 1) and the {orange} (34). "
            "Each circle, or *node*, is a member. Each line, or *edge*, is a friendship. The "
            "method is told the side of just two ordinary members, the stars. They are its "
            "**seeds**.\n\n"
            "We colour the rest by guessing, and the whole colouring has a **cost**. A friendship "
            "between two colours is **cut**, and has a price. A member who is close to one seed, "
            "but has the other's colour, pays a **fine**."
        )
        screen.ask("How low can you get the cost? Click members near the blue star to switch them.")
        screen.draw(workspace, still(caption, *pictures), ("search",), View(step=INITIAL))
        return

    pictures.append(_picture("The cheapest", result, stage.assignment))
    if last in workspace.seeds:
        _, price, fines = _bill(result, stage.assignment)
        caption = f"In the cheapest colouring, cuts cost {price:.2f} and fines {fines:.2f}."
    screen.draw(workspace, still(caption, *pictures), ("search",), View(step=INITIAL))
    own, least = _cost(result, yours), _cost(result, stage.assignment)
    matched = own <= least * (1 + 1e-3)
    more = round(own, 2) - round(least, 2)
    screen.answer(
        f"No colouring costs less than {least:.2f}. "
        + ("Yours is as cheap." if matched else f"Yours costs {more:.2f} more."),
        matched if switched else None,
    )
    screen.tell(
        "The cheapest colouring keeps close friends together, and keeps each seed's friends on "
        "its side. That is the whole idea of the method. A program finds it without trying them "
        "all.\n\n"
        "But cheapest does not yet mean true. Against the real split, this colouring has only "
        f"**{count_right(workspace, result, stage)} of {size}** members right, and even Mr. Hi is "
        "on the wrong side. "
        "The next steps show where the prices and the fines come from, and how a second try does "
        "better."
    )
    with screen.folded("The sums"):
        rows = []
        for title, columns in (("Yours", yours), ("Cheapest", stage.assignment)):
            cut, price, fines = _bill(result, columns)
            rows.append([title, str(cut), *(f"{x:.2f}" for x in (price, fines, price + fines))])
        figures(["", "cuts", "their price", "fines", "cost"], rows)
        screen.tell(
            "The cost is the price of the cuts plus the fines. The method is by Bai, Liu, Yin and "
            "Yuan (arXiv 1811.04543)."
        )
