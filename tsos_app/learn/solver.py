"""Step 6: real iterations of both solvers, played back in the browser."""

from functools import lru_cache

import numpy as np
import streamlit as st

from tsos_app.canvas.scene import Curves, Key, Measure, Picture, Step, Story
from tsos_app.learn.screen import Screen
from tsos_app.session.answers import solved
from tsos_app.state.view import INITIAL, View
from tsos_app.state.workspace import example
from tsos_app.ui.palette import PALETTE, ramp
from tsos_core.graph.network import Network
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step4_solvers.recording import Recording, record_solve

SHORT = "The solver"
TITLE = "The solver at work"
_SOLVERS = {"alm": "ALM (the paper's)", "pdhg": "PDHG (our default)"}
_BLEND = ramp(PALETTE[0], "#e9e4dc", PALETTE[1], steps=10)
_FULL = 0.98


@lru_cache(maxsize=20)
def recorded(tau: float) -> tuple[list[Recording], Story]:
    workspace = example("karate").tuned(tau=tau, stages=1)
    network, stage = workspace.network, solved(workspace).stages[0]
    problem = network, affinity_of(network), stage.p, stage.seed_assignment, tau
    recordings = [record_solve(*problem, solver, most_frames=60) for solver in _SOLVERS]
    legend = [
        Key("ramp", f"ψ, from {' to '.join(workspace.names.values())}", _BLEND),
        Key("wide_edge", "flow, as a share of what fits"),
        Key("marked_edge", "full, and on the border"),
    ]
    steps = [
        Step(
            f"Iteration {iteration}",
            "Flow runs from one colour towards the other, until the edges on the border are full.",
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
        title=name + (f": done after {recording.iterations[-1]} iterations" if done else ""),
        shades=np.rint(second * (len(_BLEND) - 1)).astype(np.int8),
        shade_colours=_BLEND,
        edge_widths=(160 * load.clip(0, 1)).astype(np.uint8),
        edge_directions=(np.sign(flow) * (load > 0.3)).astype(np.int8),
        marked_edges=np.flatnonzero((load >= _FULL) & apart),
        measures=[Measure("ψ of the second", np.rint(100 * second).astype(np.uint8), 0.01)],
        legend=legend,
    )


def show(screen: Screen) -> None:
    screen.explain(
        "While it works, the solver lets a node be a blend **ψ** of the colours. It also sends a "
        "**flow** along the edges, as much as each one's affinity allows. The bottleneck, where "
        "edges are full, is the cheapest cut.\n\nAny flow proves a **bound** that no colouring can "
        "beat. When the energy comes down to meet it, the solver knows that it is done."
    )
    screen.invite(
        "Play, pause or drag through the iterations. Do both solvers end at the same cut?"
    )
    tau = screen.slider("tau", "τ, the trust in the prior", 0.05, 0.95, 0.25, 0.05)
    recordings, story = screen.compute("recordings", tau, lambda _: recorded(tau))
    screen.draw(example("karate").tuned(tau=tau), story, ("player",), View(step=INITIAL))

    energy, bound = recordings[0].energy[-1], recordings[0].bound[-1]
    counts = [one.iterations[-1] for one in recordings]
    st.markdown(
        "ALM and PDHG are two ways to take the steps. They stop at a gap of 0.001 or less: here "
        f"after {counts[0]} and {counts[1]} iterations. At the ALM's last one:"
    )
    st.latex(
        r"\text{gap} = \frac{E - \text{bound}}{E} = "
        rf"\frac{{{energy:.3f} - {bound:.3f}}}{{{energy:.3f}}} "
        rf"= {max(energy - bound, 0) / energy:.3f}"
    )
