"""Step 8b: how τ is chosen without the truth."""

import numpy as np

from tsos_app.canvas.scene import Picture, Step, Story
from tsos_app.learn.examples import club
from tsos_app.learn.pictures import count_right, named
from tsos_app.learn.screen import Screen
from tsos_app.scenes.colouring import with_cut
from tsos_app.session.answers import slots_of
from tsos_app.state.view import View
from tsos_app.ui.widgets import figures

SHORT = "Choosing τ"
TITLE = "Choosing τ without the truth"
_TAUS = (0.9, 0.5, 0.25, 0.02)


def show(screen: Screen) -> None:
    workspace = club()
    network, size = workspace.network, len(workspace.network.nodes)
    automatic, *results = screen.solve(workspace, *(workspace.tuned(tau=tau) for tau in _TAUS))
    options = {f"{tau:g}": f"τ = {tau:g}" for tau in _TAUS}
    steps = []
    for title, result in zip(options.values(), results, strict=True):
        stage = result.stages[-1]
        picture = Picture(slots=slots_of(result, stage.assignment))
        picture = with_cut(named(picture, workspace), network, stage.assignment)
        score = f"Q = {stage.modularity:.3f}" if screen.revealed else ""
        steps.append(Step(title, f"The answer after both stages, at {title}.", [picture], score))
    shown = screen.view(View(step=0), len(_TAUS)).step
    screen.draw(workspace, Story(steps), ("tabs",), View(step=0))
    screen.drawn = workspace.tuned(tau=_TAUS[shown]), View(cut_edges=True)

    if not screen.revealed:
        screen.tell(
            "The paper gives no value for τ, and the method may not look at the truth. It has to "
            "judge an answer by the network alone."
        )
        screen.ask("Look at the four answers above the network. Which would you keep?", options)
        return

    screen.answer(
        f"The method keeps τ = {automatic.tau:g}. No τ that it tries has a higher **modularity** "
        f"Q.",
        screen.chose(options, f"{automatic.tau:g}"),
    )
    sides = results[shown].stages[-1].assignment[network.edges]
    inside, edges = int(np.sum(sides[:, 0] == sides[:, 1])), len(network.edges)
    chance = np.sum((np.bincount(sides.ravel()) / (2 * edges)) ** 2)
    screen.tell(
        "Q is the share of edges that are not cut, less that share if members chose their friends "
        f"at random. At τ = {_TAUS[shown]:g}:"
    )
    screen.formula(
        rf"Q = \frac{{{inside}}}{{{edges}}} - {chance:.3f} = {inside / edges - chance:.3f}"
    )
    figures(
        ["τ", "modularity Q", f"right, of {size}"],
        (
            [
                f"{tau:g}",
                f"{one.stages[-1].modularity:.3f}",
                str(count_right(workspace, one, one.stages[-1])),
            ]
            for tau, one in zip(_TAUS, results, strict=True)
        ),
    )
    screen.explain(
        f"It tried {len(automatic.tau_trials)} values, and these are {len(_TAUS)} of them. Here "
        f"the "
        "best Q is also the most right. That need not be so, as step 11 shows."
    )
    screen.invite("Which τ cuts the fewest edges? Why is its Q so low?")
