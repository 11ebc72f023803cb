"""What steps 3b and 4 share: what ties a node to the seeds, and the arithmetic of its prior."""

from functools import cache

import numpy as np
from scipy import sparse

from tsos_app.canvas.scene import Overlay
from tsos_app.learn.pictures import COLOUR_NAMES, digits, names_of
from tsos_app.learn.screen import Screen
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import whole_percent
from tsos_core.graph.network import Network, adjacency
from tsos_core.method.result import Result
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step2_priors.paper import paper_evidence
from tsos_core.support.arrays import Floats


def friends_of(network: Network, node: int) -> set[int]:
    return set(adjacency(network)[[node]].indices.tolist())


def ties_to_seeds(workspace: Workspace, node: int) -> Overlay:
    """Lights, in each seed's colour, the node's friendship with it and their common friends."""
    network, own = workspace.network, friends_of(workspace.network, node)
    lit_edges: list[tuple[int, int | None]] = []
    lit_nodes: list[tuple[int, int | None]] = []
    for seed, slot in workspace.seeds.items():
        common = sorted(own & friends_of(network, seed))
        lit_nodes += [(friend, slot) for friend in common]
        is_end = np.isin(network.edges, [node, seed])
        on_a_way = is_end.any(axis=1) & (is_end | np.isin(network.edges, common)).all(axis=1)
        lit_edges += [(int(edge), slot) for edge in np.flatnonzero(on_a_way)]
    return Overlay(lit_edges, lit_nodes)


def tie_in_words(network: Network, node: int, seed: int) -> str:
    own = friends_of(network, node)
    common = own & friends_of(network, seed)
    name, star = network.labels[node], network.labels[seed]
    noun = "friend" if len(common) == 1 else "friends"
    shared = f"the {noun} {names_of(network, common)}" if common else "no friend"
    if seed in own:
        return f"Members {name} and {star} are friends, and have {shared} in common."
    return f"Members {name} and {star} have {shared} in common."


def lean_of(shares: Floats) -> str:
    """A prior for blue and orange, such as "99 % blue"."""
    return f"{whole_percent(shares.max())} {COLOUR_NAMES[shares.argmax()]}"


@cache
def rows_of(network: Network) -> sparse.csr_array:
    """H: row i is node i's ties and its self-loop, each scaled down by the strength of its ends."""
    ties = affinity_of(network).matrix
    looped = ties + sparse.diags_array(ties.max(axis=1).toarray().ravel())
    scale = sparse.diags_array(looped.sum(axis=1) ** -0.5)
    return sparse.csr_array(scale @ looped @ scale)


def show_prior_formula(screen: Screen, workspace: Workspace, result: Result, node: int) -> None:
    """The similarity of a node that is no seed to its likeliest seed, and then its prior."""
    network, stage, count = workspace.network, result.stages[0], len(result.communities)
    label = network.labels[node]
    evidence = paper_evidence(network, affinity_of(network), stage.seed_assignment, count)[node]
    if not evidence.any():
        screen.tell(
            f"{label} has nothing in common with any seed. Its prior, *p*, is then the same for "
            f"all {count} colours:"
        )
        screen.formula(rf"p = \frac{{1}}{{{count}}} = {1 / count:.2f}")
        return

    column = int(evidence.argmax())
    seeds, rows = np.flatnonzero(stage.seed_assignment == column), rows_of(network)
    own, theirs = rows[[node]].toarray()[0], rows[seeds].toarray()
    similarities = (theirs @ own) ** 2 / (own @ own * (theirs**2).sum(axis=1))
    best = int(similarities.argmax())
    other = theirs[best]
    screen.tell(
        f"Let *a* be the row of {label}, and *b* the row of seed {network.labels[seeds[best]]}. "
        "*a* · *b* multiplies them column by column and adds up. Their **likeness** *q* is:"
    )
    screen.formula(
        r"q = \frac{(a \cdot b)^2}{(a \cdot a)(b \cdot b)} &= "
        rf"\frac{{{digits(own @ other)}^2}}{{{digits(own @ own)} \times {digits(other @ other)}}}",
        rf"&= {digits(similarities[best])}",
    )
    if len(seeds) == 1:
        screen.tell("The prior *p* for that seed's colour is its share of both seeds' *q*:")
    else:
        screen.tell(
            "Each colour takes the mean *q* of its seeds. The prior *p* for that seed's colour is "
            "its share of those means:"
        )
    terms = [digits(q) for q in sorted(evidence, reverse=True)]
    total = " + ".join(terms) if count == 2 else digits(evidence.sum())
    screen.formula(rf"p = \frac{{{terms[0]}}}{{{total}}} = {stage.p[node, column]:.3f}")
