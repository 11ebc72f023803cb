"""Step 4: the prior around the seeds, and how little of a network it reaches."""

import numpy as np
import streamlit as st

from tsos_app.canvas.scene import Picture
from tsos_app.learn.screen import Screen, named, still
from tsos_app.scenes.colouring import by_prior
from tsos_app.session.answers import slot_list
from tsos_app.state.view import INITIAL, View
from tsos_app.state.workspace import Workspace, example
from tsos_app.ui.wording import percent
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step2_priors.paper import paper_evidence

SHORT = "Evidence"
TITLE = "Seeds lend evidence to their surroundings"
_CASES = {"karate": "Our two seeds", "leaders": "The two leaders", "cora": "A large network"}


def _workspace(case: str) -> Workspace:
    if case != "leaders":
        return example(case)
    club = example("karate")
    return club.cleared().seeded([club.network.index["1"]], 0).seeded([club.network.index["34"]], 1)


def show(screen: Screen) -> None:
    screen.explain(
        "A node is **similar** to a seed (*q*) if strong ties join them in one or two steps. Its "
        "similarity to each community's seeds, as a share of the whole, is its **prior** *p*: a "
        "first guess.\n\nBeyond two steps from a seed, the prior has nothing to say."
    )
    screen.invite("Click a node to see its prior. Then try other seeds: how much stays blank?")
    case = screen.case("Seeds", _CASES)
    workspace = _workspace(case)
    # The prior does not depend on τ, and a high τ is the quickest to solve.
    [result] = screen.solve(workspace.tuned(tau=0.9, stages=1))
    stage, network = result.stages[0], workspace.network
    informed = (stage.seed_assignment < 0) & (np.ptp(stage.p, axis=1) > 0)
    most_torn = int(np.where(informed, stage.p.max(axis=1), 2).argmin())
    node = screen.chosen_node(most_torn, f"node of {case}")
    picture = named(by_prior(Picture(), result, stage), workspace)
    caption = (
        f"The prior has evidence on {percent(stage.evidence)} of the {len(network.nodes):,} nodes."
    )
    screen.draw(
        workspace, still(caption, picture), view=View(step=INITIAL, colour_by="prior"), ringed=node
    )

    count, label = len(result.communities), network.labels[node]
    similarity = paper_evidence(network, affinity_of(network), stage.seed_assignment, count)[node]
    column = int(similarity.argmax())
    p = stage.p[node, column]
    if not similarity.any():
        st.latex(
            rf"q_{{ik}} = 0 \text{{ for every }} k, \text{{ so }} "
            rf"p_{{ik}} = \frac{{1}}{{K}} = {p:.2f}"
        )
        st.markdown(f"Node {label} (ringed) is over two steps from every seed.")
        return
    terms = [_digits(q) for q in sorted(similarity, reverse=True) if q > 0 or count == 2]
    total = " + ".join(terms) if len(terms) <= 2 else _digits(similarity.sum())
    st.latex(
        rf"p_{{ik}} = \frac{{q_{{ik}}}}{{\sum_l q_{{il}}}} = "
        rf"\frac{{{terms[0]}}}{{{total}}} = {p:.2f}"
    )
    name = workspace.names[slot_list(result)[column]].replace("_", " ")
    st.markdown(f"Here *i* is node {label} (ringed), and *k* is {name}, its likeliest community.")


def _digits(value: float) -> str:
    return np.format_float_positional(value, precision=3, fractional=False, trim="-")
