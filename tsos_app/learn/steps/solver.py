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
_SOLVERS = {"alm": "ALM", "pdhg": "PDHG"}
_BLEND = ramp(PALETTE[0], "#e9e4dc", PALETTE[1], steps=10)
_FULL = 0.98
_WAYS = {
    "all": "It tries every colouring",
    "still": "It waits until nothing changes",
    "proof": "It proves that none is cheaper",
}


@lru_cache(maxsize=20)
def recorded(tau: float) -> tuple[list[Recording], Story]:
    workspace = club().tuned(tau=tau, stages=1)
    network, stage = workspace.network, solved(workspace).stages[0]
    problem = network, affinity_of(network), stage.p, stage.seed_assignment, tau
    recordings = [record_solve(*problem, solver, most_frames=60) for solver in _SOLVERS]
    legend = [
        Key("ramp", "blend ψ", _BLEND),
        Key("wide_edge", "share of the edge in use"),
        Key("marked_edge", "full, and on the border"),
    ]
    steps = [
        Step(
            f"Iteration {iteration}",
            "The arrows are the flow. It grows until the edges on the border are full.",
            [
                _picture(network, name, one, iteration, legend)
                for name, one in zip(_SOLVERS.values(), recordings, strict=True)
            ],
            iteration=iteration,
        )
        for iteration in np.union1d(*(one.iterations for one in recordings)).tolist()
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
        title=name + (f": done after {recording.iterations[-1]}" if done else ""),
        shades=np.rint(second * (len(_BLEND) - 1)).astype(np.int8),
        shade_colours=_BLEND,
        edge_widths=(160 * load.clip(0, 1)).astype(np.uint8),
        edge_directions=(np.sign(flow) * (load > 0.3)).astype(np.int8),
        marked_edges=np.flatnonzero((load >= _FULL) & apart),
        measures=[Measure("ψ of the second", np.rint(100 * second).astype(np.uint8), 0.01)],
        legend=legend,
    )


def show(screen: Screen) -> None:
    workspace = club()
    if not screen.revealed:
        free = len(workspace.network.nodes) - len(workspace.seeds)
        screen.tell(f"With {free} members to colour, the club has {2**free:,} colourings.")
        screen.ask("How does the solver know that it has found the cheapest?", _WAYS)
        story = still(
            "The solver starts from the two seeds and their prior.", named(Picture(), workspace)
        )
        screen.draw(workspace, story, view=View(step=INITIAL))
        return

    screen.answer(
        "It has a proof. Any **flow** that fits in the edges, at most (1\xa0−\xa0τ)\xa0*w* in "
        "each, gives a "
        "**bound** that no colouring can beat. It stops when the energy meets the bound.",
        screen.chose(_WAYS, "proof"),
    )
    screen.explain(
        "On the way a member may be a blend **ψ** of the colours. **ALM**, the augmented "
        "Lagrangian "
        "method, is the paper's way to take the steps. **PDHG**, the primal-dual hybrid gradient, "
        "is our default."
    )
    tau = screen.slider("tau", "τ, the trust in the prior", 0.05, 0.95, 0.25, 0.05)
    recordings, story = screen.compute("recordings", tau, lambda _: recorded(tau))
    screen.draw(workspace.tuned(tau=tau), story, ("player", "cued"), View(step=INITIAL))

    energy, bound = recordings[0].energy[-1], recordings[0].bound[-1]
    first, second = (one.psi[-1].argmax(axis=1) for one in recordings)
    cuts = "the same cut" if (first == second).all() else "two cuts that are about as cheap"
    screen.tell(
        f"ALM takes {recordings[0].iterations[-1]} iterations and PDHG "
        f"{recordings[1].iterations[-1]}, and they end at {cuts}. Each stops at a **gap** of 0.001 "
        "or less. For ALM:"
    )
    screen.formula(
        r"\frac{E - \text{bound}}{E} = "
        rf"\frac{{{energy:.4f} - {bound:.4f}}}{{{energy:.4f}}} "
        rf"= {max(energy - bound, 0) / energy:.4f}"
    )
    screen.invite("Play, or drag through the iterations. Which edges fill up?")
