"""Step 4: the similarity to a seed, the prior, and how little of a network it reaches."""

import numpy as np
from scipy import sparse

from tsos_app.canvas.scene import Picture
from tsos_app.learn.examples import club, paper_example, with_true_seeds
from tsos_app.learn.pictures import digits, guessed, named, still
from tsos_app.learn.screen import Screen
from tsos_app.scenes.colouring import by_prior
from tsos_app.session.answers import slot_list
from tsos_app.state.view import INITIAL, View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import percent
from tsos_core.graph.network import Network
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step2_priors.paper import paper_evidence

SHORT = "Evidence"
TITLE = "Seeds lend evidence"
_CASES = {"karate": "Our seeds", "leaders": "The leaders", "cora": "A large network"}


def _workspace(case: str) -> Workspace:
    if case != "leaders":
        return paper_example(case)
    return with_true_seeds(club(), [club().network.index[node] for node in ("1", "34")])


def circles(network: Network) -> sparse.csr_array:
    """H: row i is node i's ties and its self-loop, each scaled down by the strength of its ends."""
    ties = affinity_of(network).matrix
    looped = ties + sparse.diags_array(ties.max(axis=1).toarray().ravel())
    scale = sparse.diags_array(looped.sum(axis=1) ** -0.5)
    return sparse.csr_array(scale @ looped @ scale)


def show(screen: Screen) -> None:
    workspace = _workspace(screen.case("Seeds", _CASES))
    network, size = workspace.network, len(workspace.network.nodes)
    guess = screen.guess_node(network, fixed=list(workspace.seeds))
    if not screen.revealed:
        screen.tell(
            "A node's **circle** is itself and its neighbours. The more it overlaps with a seed's "
            "circle, the more **evidence** there is that the two belong together."
        )
        screen.ask("Is there a node about which the seeds say nothing at all? Click one.")
        picture = guessed(named(Picture(), workspace), guess)
        screen.draw(
            workspace, still("The stars are the seeds.", picture), ("search",), View(step=INITIAL)
        )
        return

    # The prior does not depend on τ, and a high τ is the quickest to solve.
    [result] = screen.solve(workspace.tuned(tau=0.9, stages=1))
    stage = result.stages[0]
    blank = np.ptp(stage.p, axis=1) == 0
    screen.answer(
        f"There are {blank.sum():,}: all that are over two steps from every seed."
        if blank.any()
        else "There is none: every node is within two steps of a seed.",
        bool(blank[guess[0]]) if guess else None,
    )
    informed = (stage.seed_assignment == NONE) & ~blank
    node = screen.chosen_node(network, int(np.where(informed, stage.p.max(axis=1), 2).argmin()))
    picture = named(by_prior(Picture(), result, stage), workspace)
    caption = f"The prior has evidence on {percent(stage.evidence)} of the {size:,} nodes."
    view = View(step=INITIAL, colour_by="prior")
    screen.draw(workspace, still(caption, picture), ("search",), view, ringed=node)
    screen.explain(
        "Write a circle as a row *h* of affinities, the node's own as high as its best tie's. "
        "Divide each by the roots of both its ends' totals, so that a hub counts for less."
    )
    _derive(screen, workspace, result, node)
    screen.invite("Click other nodes, and try other seeds.")


def _derive(screen: Screen, workspace: Workspace, result: Result, node: int) -> None:
    network, stage = workspace.network, result.stages[0]
    count, label = len(result.communities), network.labels[node]
    if node in workspace.seeds:
        screen.tell(f"Node {label} (ringed) is a seed. Its side is fixed, whatever its prior is.")
        return
    evidence = paper_evidence(network, affinity_of(network), stage.seed_assignment, count)[node]
    if not evidence.any():
        screen.tell(
            f"The circle of {label} (ringed) meets no seed's, so its **similarity** *q* to each is "
            f"0. Its **prior** *p* is then the same for all {count} communities:"
        )
        screen.formula(rf"p = \frac{{1}}{{{count}}} = {1 / count:.2f}")
        return

    column = int(evidence.argmax())
    seeds, rows = np.flatnonzero(stage.seed_assignment == column), circles(network)
    own, theirs = rows[[node]].toarray()[0], rows[seeds].toarray()
    similarities = (theirs @ own) ** 2 / (own @ own * (theirs**2).sum(axis=1))
    best = int(similarities.argmax())
    other = theirs[best]
    screen.tell(
        f"The **similarity** *q* of node *i* = {label} (ringed) to seed *j* = "
        f"{network.labels[seeds[best]]} is the squared cosine of their circles *h*:"
    )
    screen.formula(
        r"q &= \frac{(h_i \cdot h_j)^2}{|h_i|^2 \, |h_j|^2} = "
        rf"\frac{{{digits(own @ other)}^2}}{{{digits(own @ own)} \times {digits(other @ other)}}}",
        rf"&= {digits(similarities[best])}",
    )
    name = workspace.names[slot_list(result)[column]].replace("_", " ")
    source = (
        "that side's share of its *q*"
        if len(seeds) == 1
        else "that community's share of the mean *q* to each one's seeds"
    )
    screen.tell(f"Its **prior** *p* for {name} is {source}:")
    terms = [digits(q) for q in sorted(evidence, reverse=True)]
    total = " + ".join(terms) if count == 2 else digits(evidence.sum())
    screen.formula(rf"p = \frac{{{terms[0]}}}{{{total}}} = {stage.p[node, column]:.3f}")
