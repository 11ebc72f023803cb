"""Step 4a: add up the cost of a colouring of the two triangles."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Overlay, Picture
from tsos_app.learn.pictures import COLOUR_NAMES, still
from tsos_app.learn.screen import Screen
from tsos_app.learn.steps.common_friends import lean_of
from tsos_app.learn.triangles import draw_triangles, triangles
from tsos_app.scenes.colouring import with_cut
from tsos_app.session.answers import slots_of
from tsos_app.ui.wording import counted
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step3_cost import cost_of
from tsos_core.support.arrays import Floats, Ints

SHORT = "Adding up a cost"
TITLE = "Add up the cost of a colouring"
_ASKED = "C"
_CAPTION = "On each line is the price of cutting it. Beside each member are its prior and its fine."


def fines_of(result: Result) -> Floats:
    """For each node and colour, as they enter the cost."""
    stage = result.stages[0]
    return result.tau * cost_of(stage.p) * (stage.seed_assignment == NONE)[:, None]


def _bill(result: Result, columns: Ints) -> tuple[Floats, Floats]:
    """The prices of the cut edges and the fines that are paid, rounded as the picture has them."""
    is_cut = np.ptp(columns[triangles().network.edges], axis=1) > 0
    paid = fines_of(result)[np.arange(len(columns)), columns]
    return result.affinity[is_cut].round(2), paid[paid > 0].round(2)


def _switched(result: Result, nodes: list[int]) -> Ints:
    columns = result.stages[0].assignment.copy()
    columns[nodes] = 1 - columns[nodes]
    return columns


def _draw(screen: Screen, result: Result, columns: Ints) -> None:
    network = triangles().network
    notes = [
        (node, f"{lean_of(p)}\nfine {fine.max():.2f}\nif {COLOUR_NAMES[fine.argmax()]}")
        for node, (p, fine) in enumerate(zip(result.stages[0].p, fines_of(result), strict=True))
        if fine.any()
    ]
    items = np.concatenate(_bill(result, columns))
    total = " + ".join(f"{item:.2f}" for item in items)
    picture = replace(
        with_cut(Picture(slots=slots_of(result, columns)), network, columns),
        title=f"Cost: {total}" + (f" = {items.sum():.2f}" if len(items) > 1 else ""),
        edge_texts=[f"{price:.2f}" for price in result.affinity],
        overlay=Overlay(notes=notes),
    )
    draw_triangles(screen, still(_CAPTION, picture))


def show(screen: Screen) -> None:
    workspace = triangles()
    network, asked = workspace.network, workspace.network.index[_ASKED]
    [result] = screen.solve(workspace)
    prices, fines = _bill(result, _switched(result, [asked]))
    totals = {"cuts": prices.sum(), "fine": fines.sum(), "both": prices.sum() + fines.sum()}
    options = {name: f"{total:.2f}" for name, total in totals.items()}
    if not screen.revealed:
        screen.tell(
            "A colouring pays for two things. It pays the **price** of each friendship that it "
            "cuts. It also pays a **fine** for each member whose colour goes against the prior, "
            "our first guess. The colouring in the picture cuts one friendship, and pays no fine."
        )
        screen.ask(f"What will the cost be if {_ASKED} turns orange?", options)
        _draw(screen, result, _switched(result, []))
        return

    screen.answer(
        f"{options['both']}. With {_ASKED} orange, {counted(len(prices), 'friendship')} are cut, "
        f"for {options['cuts']}. {_ASKED} also pays its fine of {options['fine']}.",
        screen.chose(options, "both"),
    )
    screen.tell(
        "The method looks for the colouring with the lowest cost. The prices hold friends "
        "together, and the fines hold members near their seeds."
    )
    screen.invite("Click members to switch their colours. Can you beat cutting the bridge?")
    # The answer starts from the colouring that the question asks about.
    clicked = screen.toggled_nodes("switched", network, fixed=list(workspace.seeds))
    _draw(screen, result, _switched(result, sorted({asked} ^ set(clicked))))
    with screen.folded():
        likely = result.stages[0].p[asked].max()
        screen.tell(
            f"The prior, *p*, gives {_ASKED} a share of {likely:.4f} for blue. A fine grows with "
            "the odds for the colour that was passed over. ln is the natural logarithm."
        )
        screen.formula(
            r"\text{fine} = \ln\frac{p}{1 - p} = "
            rf"\ln\frac{{{likely:.4f}}}{{{1 - likely:.4f}}} = {fines.sum():.2f}"
        )
        screen.tell(
            "A share is never taken as more than 0.999, so that no fine is infinite. Here prices "
            "and fines count equally. Step 5 changes that balance."
        )
