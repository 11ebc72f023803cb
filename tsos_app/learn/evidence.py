"""Step 4: the prior around the seeds, and how little of a network it reaches."""

import numpy as np
import streamlit as st

from tsos_app.canvas.scene import Picture
from tsos_app.explore.colouring import by_prior
from tsos_app.learn.screen import Screen, named, still
from tsos_app.state.view import INITIAL, View
from tsos_app.state.workspace import Workspace, example
from tsos_app.wording import percent
from tsos_app.work.answers import slot_list
from tsos_core.affinity import affinity_of
from tsos_core.priors.paper import paper_evidence

SHORT = "Evidence"
TITLE = "Seeds lend evidence to their surroundings"
_NETWORKS = {"karate": "Karate club", "dolphins": "Dolphins", "cora": "Cora citations"}


def show(screen: Screen) -> None:
    screen.explain(
        "A node that shares strong ties with a seed is **similar** to it (*q*). Its similarity to "
        "each community's seeds, as a share of the whole, is its **prior** *p*: a first guess.\n\n"
        "This looks only two steps from a seed. Farther out it has nothing to say."
    )
    screen.invite("Click a node to see its prior. Then switch network: how much stays blank?")
    source = screen.choice("network", "Network", _NETWORKS)
    # The prior does not depend on τ, and a high τ is the quickest to solve.
    workspace = example(source)
    [result] = screen.solve(workspace.tuned(tau=0.9, stages=1))
    stage, network = result.stages[0], workspace.network
    torn = np.where(
        (stage.seed_assignment < 0) & (np.ptp(stage.p, axis=1) > 0), stage.p.max(axis=1), 2
    )
    node = screen.chosen_node(int(torn.argmin()), f"node of {source}")
    picture = named(by_prior(Picture(), result, stage), workspace)
    caption = (
        f"The prior has evidence on {percent(stage.evidence)} of the {len(network.nodes):,} nodes."
    )
    screen.draw(
        workspace, still(caption, picture), view=View(step=INITIAL, colour_by="prior"), ringed=node
    )

    similarity = paper_evidence(
        network, affinity_of(network), stage.seed_assignment, len(result.communities)
    )[node]
    column = int(similarity.argmax())
    _show_numbers(
        workspace,
        node,
        workspace.names[slot_list(result)[column]],
        similarity[column],
        similarity.sum(),
        stage.p[node, column],
    )
    st.markdown(caption)


def _show_numbers(
    workspace: Workspace, node: int, name: str, own: float, total: float, p: float
) -> None:
    label, formula = (
        workspace.network.labels[node],
        r"p_{ik} = \frac{\bar q_{ik}}{\sum_l \bar q_{il}}",
    )
    if total == 0:
        st.latex(
            rf"\bar q_{{ik}} = 0 \text{{ for every }} k, \text{{ so "
            rf"}} p_{{ik}} = \frac{{1}}{{K}} = {p:.2f}"
        )
        st.markdown(f"Node {label} (ringed) is over two steps from every seed.")
    else:
        st.latex(rf"{formula} = \frac{{{own:.5f}}}{{{total:.5f}}} = {p:.2f}")
        st.markdown(
            f"Here *i* is node {label} (ringed), and *k* is "
            f"{name.replace('_', ' ')}, its likeliest community."
        )
