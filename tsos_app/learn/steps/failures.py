"""Step 9: four ways in which the method goes wrong."""

from dataclasses import replace
from functools import cache

import numpy as np

from tsos_app.canvas.scene import Picture
from tsos_app.learn.examples import club, paper_example, true_sides
from tsos_app.learn.pictures import count_right, guessed, named, names_of, scored, still
from tsos_app.learn.screen import Screen
from tsos_app.session.answers import solved, with_names
from tsos_app.state.view import INITIAL, SEEDS, View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.widgets import figures
from tsos_app.ui.wording import counted, percent
from tsos_core.method.result import Result

SHORT = "Where it fails"
TITLE = "Where it fails"
TOUR = {"seed": "Bad seed", "expansion": "Bad expansion", "sparse": "Sparse", "mixing": "Mixed"}
_DRAWS = 30
_MARKED = View(mark_wrong=True)
_CHANGES = {"better": "Better", "same": "The same", "worse": "Worse"}
_SHARES = {"few": "Under a third", "half": "About half", "most": "Over two thirds"}

Side = tuple[str, Workspace, Result, int]  # a title, and which stage of which result


def show(screen: Screen) -> None:
    cases = {"seed": _bad_seed, "expansion": _bad_expansion, "sparse": _sparse, "mixing": _mixing}
    cases[screen.case("Case", TOUR, forget=("reveal", "delta", "each", "mu"))](screen)


def _compare(screen: Screen, caption: str, left: Side, right: Side, view: View = _MARKED) -> None:
    pictures = [
        replace(
            scored(title, workspace, result, result.stages[stage], mark_added=view.mark_wrong),
            seeds=np.array([node for node in workspace.seeds if node not in left[1].seeds], int),
        )
        for title, workspace, result, stage in (left, right)
    ]
    screen.draw(right[1], still(caption, *pictures), ("truth", "search"), view, seeds=left[1].seeds)


def _rights(workspace: Workspace, result: Result) -> list[int]:
    return [count_right(workspace, result, stage) for stage in result.stages]


def _added(workspace: Workspace, result: Result) -> tuple[int, int]:
    """How many seeds expansion added, and how many of them are wrong."""
    truth, index = true_sides(workspace), workspace.network.index
    added = with_names(result, workspace).stages[0].added
    wrong = [truth.names[truth.columns[index[str(node)]]] != name for node, name in added.items()]
    return len(wrong), sum(wrong)


def _mislabelled(node: int) -> Workspace:
    good, truth = club(), true_sides(club())
    own = truth.names[truth.columns[node]]
    return good.seeded([node], next(slot for slot, name in good.names.items() if name != own))


@cache
def _every_bad_seed() -> dict[int, list[int]]:
    nodes = [node for node in range(len(club().network.nodes)) if node not in club().seeds]
    return {node: _rights(bad := _mislabelled(node), solved(bad)) for node in nodes}


def _bad_seed(screen: Screen) -> None:
    good = club()
    network, size = good.network, len(good.network.nodes)
    screen.events = [event for event in screen.events if event.get("node") not in good.seeds]
    guess = screen.guess_node(network, fixed=list(good.seeds))
    if not screen.revealed:
        screen.tell("The method believes every seed. Suppose that a third is given the wrong side.")
        screen.ask("Whose wrong label does the most harm? Click that member.")
        story = still("The two good seeds.", guessed(named(Picture(), good), guess))
        screen.draw(good, story, ("search",), View(step=SEEDS))
        return

    every = screen.compute("bad seeds", None, lambda _: _every_bad_seed())
    finals = [after for _, after in every.values()]
    worst = [node for node, (_, after) in every.items() if after == min(finals)]
    screen.answer(
        f"{names_of(network, worst)}, each next to a good seed: {min(finals)} of {size} end right.",
        guess[0] in worst if guess else None,
    )
    node = screen.chosen_node(network, [*guess, *worst][0])
    node = node if node in every else worst[0]
    bad, name = _mislabelled(node), network.labels[node]
    right, wrong = screen.solve(good, bad)
    caption = f"On the right, member {name} is a third seed, of the wrong side."
    _compare(
        screen, caption, ("Good seeds", good, right, -1), (f"With {name} wrong", bad, wrong, -1)
    )
    rows = []
    for title, workspace, result in (
        ("Good seeds", good, right),
        (f"With {name} wrong", bad, wrong),
    ):
        (before, after), (added, faulty) = _rights(workspace, result), _added(workspace, result)
        rows.append([title, str(before), f"{added} ({faulty})", str(after)])
    figures(["", "right at first", "added (wrong)", "at last"], rows)
    gains = [after - before for before, after in every.values()]
    before, after = _rights(good, right)
    screen.tell(
        f"A wrong seed robs the second stage of its gain. With good seeds it gains "
        f"{after - before} "
        f"members. With any of the {len(every)} wrong ones it gains from {min(gains)} to "
        f"{max(gains)}, and with {gains.count(0)} of them nothing."
    )
    screen.invite("Click other members. Does a popular one do more harm?")


@cache
def _draws() -> list[tuple[Workspace, int]]:
    """Random draws of seeds, each with what its second stage gains."""
    drawn = [club().with_drawn_seeds(2, random_seed) for random_seed in range(_DRAWS)]
    return [(one, int(np.diff(_rights(one, solved(one)))[0])) for one in drawn]


def _bad_expansion(screen: Screen) -> None:
    draws = screen.compute("draws", None, lambda _: _draws())
    drawn, loss = min(draws, key=lambda draw: draw[1])
    [automatic] = screen.solve(drawn, name="as drawn")
    if not screen.revealed:
        screen.tell("Here are two other seeds, both right, and the first solve's answer.")
        screen.ask("Expansion now adds seeds. How will the second solve turn out?", _CHANGES)
        picture = scored("Initial", drawn, automatic, automatic.stages[0])
        story = still("The first solve.", picture)
        screen.draw(drawn, story, ("truth",), View(step=INITIAL, mark_wrong=True))
        return

    gains = np.array([gain for _, gain in draws])
    screen.answer(
        f"Worse, by {counted(-loss, 'member')} at δ = {automatic.delta:g}. This is the worst of "
        f"{_DRAWS} random pairs of seeds: expansion hurt with {np.sum(gains < 0)} of them, and "
        f"helped with {np.sum(gains > 0)}.",
        screen.chose(_CHANGES, "worse"),
    )
    delta = screen.slider("delta", "δ, the bar for new seeds", 0.0, 6.0, automatic.delta, 0.5)
    workspace = drawn.tuned(tau=automatic.tau, delta=delta)
    [result] = screen.solve(workspace)
    (before, after), (added, wrong) = _rights(workspace, result), _added(workspace, result)
    caption = f"Expansion added {counted(added, 'seed')}, {wrong or 'none'} of them wrong."
    caption = caption if added else "Expansion added no seed."
    _compare(screen, caption, ("Initial", workspace, result, 0), ("Refined", workspace, result, -1))
    screen.formula(rf"\text{{members right: }} {after} - {before} = {after - before:+d}")
    if after < before:
        screen.tell(
            "A wrong seed, once added, cannot be taken back."
            if wrong
            else "Even right seeds can hurt: they change the prior, and that moves the border."
        )
    screen.invite("Raise δ, so that fewer seeds are added. Does the damage go away?")


def _both_priors(screen: Screen, workspace: Workspace, caption: str) -> tuple[Result, int, int]:
    """The paper's result, and how many nodes each prior has right."""
    diffused = workspace.tuned(prior="diffusion")
    paper, ours = screen.solve(workspace, diffused)
    _compare(
        screen,
        caption,
        ("Paper's prior", workspace, paper, -1),
        ("Diffusion", diffused, ours, -1),
        View(),
    )
    return paper, _rights(workspace, paper)[-1], _rights(diffused, ours)[-1]


def _lead(paper: int, ours: int, size: int) -> str:
    if paper == ours:
        return "The two priors have as many nodes right."
    leader = "The diffusion prior" if ours > paper else "The paper's prior"
    return f"{leader} has {abs(ours - paper):,} more of the {size:,} nodes right."


def _sparse(screen: Screen) -> None:
    cora = paper_example("cora")
    size, topics = len(cora.network.nodes), len(cora.communities)
    caption = f"Cora: {size:,} papers on {topics} topics, tied by citation."
    fewest = cora.with_drawn_seeds(2 * topics, random_seed=0)
    if not screen.revealed:
        screen.tell(f"This network is large and sparse, and has {len(fewest.seeds)} seeds.")
        screen.ask("On how much of it will the paper's prior have evidence?", _SHARES)
        screen.draw(fewest, still(caption, Picture()), view=View(step=SEEDS))
        return

    [first] = screen.solve(fewest.tuned(tau=0.9, stages=1), name="fewest")
    reach = first.stages[0].evidence
    screen.answer(
        f"On {percent(reach)}, with {len(fewest.seeds)} seeds. It sees only two steps. Our "
        "**diffusion prior** lets evidence seep on from neighbour to neighbour.",
        screen.chose(_SHARES, list(_SHARES)[min(int(3 * reach), 2)]),
    )
    each = screen.slider("each", "Seeds a topic, on average", 2, 40, 2, 2)
    workspace = cora.with_drawn_seeds(int(each) * topics, random_seed=0)
    paper, *rights = _both_priors(screen, workspace, caption)
    screen.tell(
        f"With {len(workspace.seeds)} seeds, the paper's prior has evidence on "
        f"{percent(paper.stages[0].evidence)} of the nodes. {_lead(rights[0], rights[1], size)}"
    )
    screen.invite("Give each topic more seeds. How far does the paper's prior catch up?")


def _mixed(screen: Screen, mu: float, name: str) -> Workspace:
    return screen.compute(name, mu, lambda _: paper_example("lfr", {"mu": mu}))


def _mixing(screen: Screen) -> None:
    half = _mixed(screen, 0.5, "half mixed")
    size = len(half.network.nodes)
    if not screen.revealed:
        screen.tell(
            "This **LFR network** (after Lancichinetti, Fortunato and Radicchi) was generated "
            "around "
            "known communities. About μ = 0.5 of each node's ties leave its own."
        )
        screen.ask("How many nodes will the paper's method still get right?", _SHARES)
        caption = f"{len(half.communities)} planted communities, and {len(half.seeds)} seeds."
        screen.draw(half, still(caption, Picture()), view=View(step=SEEDS))
        return

    [result] = screen.solve(half, name="at half")
    share = _rights(half, result)[-1] / size
    screen.answer(
        f"{percent(share)} at μ = 0.5. The ties that leave are spread over "
        f"{len(half.communities) - 1} other communities, so a node's own still stands out.",
        screen.chose(_SHARES, list(_SHARES)[min(int(3 * share), 2)]),
    )
    mu = screen.slider("mu", "μ, the share of ties that leave", 0.1, 0.8, 0.5, 0.1)
    workspace = _mixed(screen, mu, "network")
    caption = f"{len(workspace.communities)} planted communities, and {len(workspace.seeds)} seeds."
    _, paper, ours = _both_priors(screen, workspace, caption)
    screen.tell(f"At μ = {mu:g}: {_lead(paper, ours, size).replace('The', 'the', 1)}")
    screen.invite("Raise μ. Where does each prior give way?")
