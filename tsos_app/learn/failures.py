"""Step 9: four ways in which the method goes wrong."""

from dataclasses import replace
from functools import cache

import numpy as np
import streamlit as st

from tsos_app.learn.screen import Screen, scored, still
from tsos_app.scenes.story import score_of
from tsos_app.session.answers import solved, with_names
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace, example
from tsos_app.ui.wording import counted, percent
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH
from tsos_core.method.result import Result

SHORT = "Where it fails"
TITLE = "Where it fails"
_DRAWS = 30
_MARKED = View(mark_wrong=True)

Side = tuple[str, Workspace, Result, int]  # a title, and which stage of which result


def show(screen: Screen) -> None:
    cases = {"seed": _bad_seed, "expansion": _bad_expansion, "sparse": _sparse, "mixing": _mixing}
    titles = {
        "seed": "Bad seed",
        "expansion": "Bad expansion",
        "sparse": "Sparse",
        "mixing": "Mixed",
    }
    cases[screen.case("Case", titles)](screen)


def _compare(screen: Screen, caption: str, left: Side, right: Side, view: View = _MARKED) -> None:
    pictures = [
        replace(
            scored(title, workspace, result, result.stages[stage], mark_added=view.mark_wrong),
            seeds=np.array([node for node in workspace.seeds if node not in left[1].seeds], int),
        )
        for title, workspace, result, stage in (left, right)
    ]
    screen.draw(right[1], still(caption, *pictures), ("truth",), view, seeds=left[1].seeds)
    before, after = (
        round(100 * (score_of(workspace, result, result.stages[stage]) or 0), 1)
        for _, workspace, result, stage in (left, right)
    )
    st.latex(
        rf"\text{{accuracy: }} {after:.1f} - {before:.1f} = {after - before:+.1f} \text{{ points}}"
    )


def _bad_seed(screen: Screen) -> None:
    screen.explain(
        "The method believes every seed. A wrong one pulls its neighbours over, and expansion then "
        "turns some of them into seeds, which spreads the mistake."
    )
    screen.invite(
        "Click a member to give it the wrong label. What does more "
        "harm: a popular member, or one next to a seed?"
    )
    good = example("karate")
    network, truth = good.network, truth_of(good.network, TRUTH)
    screen.events = [event for event in screen.events if event.get("node") not in good.seeds]
    node = screen.chosen_node(int(network.degrees.argmax()))
    wrong = next(
        slot for slot, name in good.names.items() if name != truth.names[truth.columns[node]]
    )
    bad = good.seeded([node], wrong)
    results = screen.solve(good, bad)
    title = f"With {network.labels[node]} mislabelled"
    caption = f"On the right, member {network.labels[node]} is a third seed, of the wrong side."
    _compare(
        screen,
        caption,
        ("Good seeds", good, results[0], -1),
        (title, bad, results[1], -1),
    )


@cache
def _draws() -> list[tuple[Workspace, float]]:
    """Random draws of seeds, each with what its second stage gains."""
    drawn = [example("karate").with_drawn_seeds(2, random_seed) for random_seed in range(_DRAWS)]
    scores = [
        [score_of(one, solved(one), stage) or 0 for stage in solved(one).stages] for one in drawn
    ]
    return [(one, after - before) for one, (before, after) in zip(drawn, scores, strict=True)]


def _bad_expansion(screen: Screen) -> None:
    screen.explain(
        "More seeds are not always better. An added seed may be wrong. Or the added seeds may all "
        "be right, but carry one side's evidence across the border before the other's gets there."
    )
    screen.invite("Raise δ, so that fewer seeds are added. Does the damage go away?")
    delta = screen.slider("delta", "δ, the bar for new seeds", 0.0, 6.0, 2.0, 0.5)
    draws = screen.compute("draws", None, lambda _: _draws())
    workspace = min(draws, key=lambda draw: draw[1])[0].tuned(delta=delta)
    [result] = screen.solve(workspace)
    added, network = result.stages[0].added, workspace.network
    truth = dict(zip(network.nodes, network.attributes[TRUTH], strict=True))
    wrong = sum(
        truth[str(node)] != name
        for node, name in with_names(result, workspace).stages[0].added.items()
    )
    _compare(
        screen,
        f"Expansion added {counted(len(added), 'seed')}, {wrong or 'none'} of them wrong.",
        ("Initial", workspace, result, 0),
        ("Refined", workspace, result, -1),
    )
    gains = np.array([gain for _, gain in draws])
    st.markdown(
        f"This is the worst of {_DRAWS} random draws of 2 seeds. Expansion hurt in "
        f"{np.sum(gains < 0)} of them, and helped in {np.sum(gains > 0)}."
    )


def _both_priors(screen: Screen, workspace: Workspace, caption: str) -> Result:
    diffused = workspace.tuned(prior="diffusion")
    paper, ours = screen.solve(workspace, diffused)
    _compare(
        screen,
        caption,
        ("The paper's prior", workspace, paper, -1),
        ("The diffusion prior", diffused, ours, -1),
        View(),
    )
    return paper


def _sparse(screen: Screen) -> None:
    screen.explain(
        "In a large, sparse network most nodes are over two "
        "steps from any seed, so the paper's prior "
        "is blank there. Our **diffusion prior** lets the seeds' "
        "influence seep from neighbour to neighbour, "
        "which reach everywhere. The solver is the same."
    )
    screen.invite("Give each topic more seeds. How far does the paper's prior catch up?")
    each = screen.slider("each", "Seeds a topic, on average", 2, 40, 2, 2)
    cora = example("cora")
    workspace = cora.with_drawn_seeds(int(each) * len(cora.communities), random_seed=0)
    paper = _both_priors(
        screen,
        workspace,
        f"Cora: {len(cora.network.nodes):,} papers on {len(cora.communities)} topics.",
    )
    st.markdown(
        f"With {len(workspace.seeds)} seeds, the paper's prior has evidence on "
        f"{percent(paper.stages[0].evidence)} of the nodes."
    )


def _mixing(screen: Screen) -> None:
    screen.explain(
        "This is an LFR network: one that is generated around "
        "known communities, to test methods on. "
        "μ is the share of each node's ties that leave its community. As μ rises the communities "
        "melt into each other, until no method can find them."
    )
    screen.invite("Raise μ. Where does each prior give way?")
    mu = screen.slider("mu", "μ, the mixing", 0.1, 0.8, 0.5, 0.1)
    workspace = screen.compute("network", mu, lambda _: example("lfr", {"mu": round(mu, 1)}))
    caption = f"{len(workspace.communities)} planted communities, and {len(workspace.seeds)} seeds."
    _both_priors(screen, workspace, caption)
