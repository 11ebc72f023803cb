"""Step 6: real iterations of both solvers, played back in the browser."""

from functools import lru_cache

import numpy as np

from tsos_app.canvas.scene import Curves, Key, Measure, Picture, Step, Story
from tsos_app.learn.examples import club
from tsos_app.learn.pictures import named, still
from tsos_app.learn.screen import Screen
from tsos_app.session.answers import solved
from tsos_app.state.view import INITIAL, View
from tsos_app.ui.palette import PALETTE, ramp
from tsos_core.graph.network import Network
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step4_solvers.recording import Recording, record_solve

SHORT = "The solver"
TITLE = "The solver at work"
_SOLVERS = {"pdhg": "Our solver", "alm": "The original solver"}
_CASES = {"one": "Our solver", "both": "Compare with another"}
_BLEND = ramp(PALETTE[0], "#e9e4dc", PALETTE[1], steps=10)
_UNDRAWN_PIPES = (
    "The water into a member may differ from the water out, because the pipes for fines are not "
    "drawn and early rounds are rough."
)
_FULL = 0.98
_WAYS = {
    "all": "It tries every colouring",
    "still": "It waits until nothing changes",
    "proof": "It proves that none is cheaper",
}


@lru_cache(maxsize=20)
def recorded(tau: float, both: bool) -> tuple[list[Recording], Story]:
    workspace = club().tuned(tau=tau, stages=1)
    network, stage = workspace.network, solved(workspace).stages[0]
    problem = network, affinity_of(network), stage.p, stage.seed_assignment, tau
    solvers = list(_SOLVERS)[: 2 if both else 1]
    recordings = [record_solve(*problem, solver, most_frames=60) for solver in solvers]
    legend = [
        Key("ramp", "blue, undecided, orange", _BLEND),
        Key("wide_edge", "wider grey pipes are fuller"),
        Key("marked_edge", "full, with unlike ends"),
    ]
    steps = [
        Step(
            f"Round {iteration}",
            "The arrows show the water. The chart shows the cost and the bound coming together."
            if iteration
            else "Nothing flows yet. Each member starts with the colour of its prior.",
            [
                _picture(network, _SOLVERS[solver], one, iteration, legend)
                for solver, one in zip(solvers, recordings, strict=True)
            ],
            iteration=iteration,
        )
        for iteration in np.unique(np.concatenate([one.iterations for one in recordings])).tolist()
    ]
    ceiling = min(float(recordings[0].energy.max()), 4 * stage.energy)
    curves = [Curves(one.iterations, one.energy, one.bound, ceiling) for one in recordings]
    return recordings, Story(steps, pace=max(80, 6000 // len(steps)), curves=curves)


def _picture(
    network: Network, name: str, recording: Recording, iteration: int, legend: list[Key]
) -> Picture:
    """The last frame that was recorded by that iteration."""
    frame = int(np.searchsorted(recording.iterations, iteration, side="right")) - 1
    second, flow = recording.psi[frame, :, 1].clip(0, 1), recording.flow[frame, :, 0]
    load = np.abs(flow) / recording.capacity
    apart = np.ptp(second[network.edges], axis=1) > 0.25
    done = frame == len(recording.iterations) - 1
    return Picture(
        title=name + (": done" if done else ""),
        shades=np.rint(second * (len(_BLEND) - 1)).astype(np.int8),
        shade_colours=_BLEND,
        edge_widths=(160 * load.clip(0, 1)).astype(np.uint8),
        edge_directions=(np.sign(flow) * (load > 0.3)).astype(np.int8),
        marked_edges=np.flatnonzero((load >= _FULL) & apart),
        measures=[Measure("share of orange", np.rint(100 * second).astype(np.uint8), 0.01)],
        legend=legend,
    )


def _compared(ours: Recording, theirs: Recording) -> str:
    is_same = (ours.psi[-1].argmax(axis=1) == theirs.psi[-1].argmax(axis=1)).all()
    return (
        f"The method's inventors used another solver. It takes {theirs.iterations[-1]} rounds and "
        f"ours takes {ours.iterations[-1]}. They end at "
        f"{'the same cut' if is_same else 'two cuts that are about as cheap'}."
    )


def show(screen: Screen) -> None:
    workspace = club()
    if not screen.revealed:
        free = len(workspace.network.nodes) - len(workspace.seeds)
        screen.tell(
            "The **solver** is the part of the method that finds the cheapest colouring. With "
            f"{free} members to colour, the club has {2**free:,} colourings. Yet the solver is "
            "done in a blink."
        )
        screen.ask("How does it know when to stop?", _WAYS)
        story = still("The solver starts from the two seeds.", named(Picture(), workspace))
        screen.draw(workspace, story, view=View(step=INITIAL))
        return

    screen.answer(
        "It has a proof, from the pipes. The flow gives a **bound**, which no colouring can beat. "
        "It stops when the cost is within a thousandth of the bound.",
        screen.chose(_WAYS, "proof"),
    )
    tau = screen.slider("tau", "τ: how much the fines count", 0.05, 0.95, 0.25, 0.05)
    both = screen.case("Solvers", _CASES) == "both"
    recordings, story = screen.compute("recordings", (tau, both), lambda _: recorded(tau, both))
    screen.draw(workspace.tuned(tau=tau), story, ("player", "cued"), View(step=INITIAL))

    energy, bound = recordings[0].energy[-1], recordings[0].bound[-1]
    screen.tell(
        "Until the end, a member can be part blue and part orange. Each round pushes water from "
        "the bluer members to the others. A pipe with room to spare pulls its two ends towards "
        "one colour, but a full pipe cannot. **In the last round, the red pipes are the cut**, "
        f"and cost and bound meet at {energy:.2f}."
    )
    screen.tell(_compared(*recordings) if both else _UNDRAWN_PIPES)
    screen.invite("Press Play. Red pipes come and go. Which ones stay?")
    with screen.folded():
        screen.tell(
            "Our solver is the primal-dual hybrid gradient method, or PDHG. The method's authors "
            "use the augmented Lagrangian method, or ALM. Both call a member's mix of colours ψ "
            "(psi).\n\nThe **gap** is how far the cost is above the bound, as a share of the cost. "
            "Each solver stops at a gap of 0.001 or less. For ours:"
        )
        screen.formula(
            rf"\text{{gap}} = \frac{{{energy:.4f} - {bound:.4f}}}{{{energy:.4f}}} "
            rf"= {max(energy - bound, 0) / energy:.4f}"
        )
