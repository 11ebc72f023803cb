"""Step 8b: how τ is chosen without the truth."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Picture, Step, Story
from tsos_app.learn.examples import club
from tsos_app.learn.pictures import count_right, named, still
from tsos_app.learn.screen import Screen
from tsos_app.scenes.colouring import with_cut
from tsos_app.scenes.story import added_seeds
from tsos_app.session.answers import slots_of
from tsos_app.state.view import View
from tsos_app.ui.widgets import figures
from tsos_core.method.result import Result

SHORT = "Choosing τ"
TITLE = "Choosing τ without the truth"
_TAUS = (0.9, 0.5, 0.25, 0.02)


def _picture(result: Result) -> Picture:
    columns = result.stages[-1].assignment
    picture = Picture(slots=slots_of(result, columns), added=added_seeds(result))
    return with_cut(named(picture, club()), club().network, columns)


def _shares(result: Result) -> tuple[int, float]:
    """How many edges are not cut, and what share of them chance would leave uncut."""
    sides = result.stages[-1].assignment[club().network.edges]
    chance = np.sum((np.bincount(sides.ravel()) / sides.size) ** 2)
    return int(np.sum(sides[:, 0] == sides[:, 1])), float(chance)


def show(screen: Screen) -> None:
    workspace = club()
    size, edges = len(workspace.network.nodes), len(workspace.network.edges)
    automatic, *results = screen.solve(workspace, *(workspace.tuned(tau=tau) for tau in _TAUS))
    options = {f"{tau:g}": f"τ = {tau:g}" for tau in _TAUS}
    if not screen.revealed:
        screen.tell(
            "The dial **τ** (tau) sets how much the fines count, and each setting gives its own "
            "colouring. In real use nobody knows the true sides. So the method must judge a "
            "colouring by the network alone. A good one cuts few friendships, and yet does not put "
            "nearly everyone in one group."
        )
        screen.ask("Look at the four tabs above the picture. Which would you keep?", options)
        steps = [
            Step(title, f"The second colouring at {title}.", [_picture(result)])
            for title, result in zip(options.values(), results, strict=True)
        ]
        screen.draw(workspace, Story(steps), ("tabs",), View(step=0))
        screen.drawn = workspace.tuned(tau=_TAUS[screen.stage(len(_TAUS))]), View(cut_edges=True)
        return

    screen.answer(
        f"The method keeps τ = {automatic.tau:g}. That colouring has the highest **modularity**, "
        "which says how many more friendships stay uncut than chance would leave.",
        screen.chose(options, f"{automatic.tau:g}"),
    )
    # The kept colouring is always in sight, whichever tab a clicker had come to.
    kept = _TAUS.index(automatic.tau)
    rivals = {str(i + 1): f"τ = {tau:g}" for i, tau in enumerate(_TAUS) if i != kept}
    if screen.address.fields.get("stage") == str(kept + 1):
        screen.address.set(stage=None)
    rival = int(screen.pills("stage", "Compare with", rivals, list(rivals)[-1])) - 1
    pictures = [
        replace(_picture(results[kept]), title=f"Kept: τ = {_TAUS[kept]:g}"),
        replace(_picture(results[rival]), title=f"Not kept: τ = {_TAUS[rival]:g}"),
    ]
    screen.draw(
        workspace,
        still("The dial τ sets how much the fines count. Both are second colourings.", *pictures),
    )
    screen.drawn = workspace.tuned(tau=automatic.tau), View(cut_edges=True)
    screen.tell(
        "Few cuts are not enough, since one huge group has few cuts too. So we count the uncut "
        "friendships, and subtract those that would be uncut if members chose their friends at "
        f"random. Modularity is what remains, as a share of all {edges}."
    )
    rows = []
    for tau, result in zip(_TAUS, results, strict=True):
        (inside, chance), last = _shares(result), result.stages[-1]
        scores = str(inside), f"{chance * edges:.0f}", f"{last.modularity:.2f}"
        rows.append([f"{tau:g}", *scores, str(count_right(workspace, result, last))])
    figures(["τ", "uncut", "by chance", "modularity", f"right of {size}"], rows)
    with screen.folded():
        inside, chance = _shares(automatic)
        screen.tell(
            f"We write *Q* for modularity. The kept colouring leaves {inside} of the {edges} "
            "friendships uncut:"
        )
        screen.formula(
            rf"Q = \frac{{{inside} - {chance * edges:.2f}}}{{{edges}}} "
            rf"= {inside / edges - chance:.3f}"
        )
        screen.tell(
            f"The method tried {len(automatic.tau_trials)} values of τ. Here the best modularity "
            "also has the most members right. That need not be so, as step 11 shows."
        )
