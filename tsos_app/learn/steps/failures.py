"""Step 9: four ways in which the method goes wrong."""

from dataclasses import replace
from functools import cache

import numpy as np

from tsos_app.canvas.scene import Picture, Step, Story
from tsos_app.learn.examples import club, paper_example, true_sides
from tsos_app.learn.pictures import (
    count_right,
    guessed,
    mistakes,
    named,
    names_of,
    prior_picture,
    scored,
    still,
)
from tsos_app.learn.screen import Screen
from tsos_app.session.answers import slot_list, solved, with_names
from tsos_app.state.view import INITIAL, SEEDS, View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.widgets import figures
from tsos_app.ui.wording import counted, percent, whole_percent
from tsos_core.analysis.truth import match_through_seeds, wrong_nodes
from tsos_core.method.result import Result

SHORT = "Where it fails"
TITLE = "Where it fails"
TOUR = {"seed": "Bad seed", "expansion": "Other seeds", "sparse": "Few edges", "mixing": "Mixed up"}
_DRAWS = 30
_MARKED = View(mark_wrong=True)
_CHANGES = {"better": "Better", "same": "The same", "worse": "Worse"}
_SHARES = {"few": "Under a third", "half": "About half", "most": "Over two thirds"}
_UNNAMED = View(hidden_marks=("names",))
_MIXED = 0.7

Side = tuple[str, Workspace, Result, int]  # a title, and which stage of which result


def show(screen: Screen) -> None:
    cases = {"seed": _bad_seed, "expansion": _bad_expansion, "sparse": _sparse, "mixing": _mixing}
    cases[screen.case("Case", TOUR, forget=("reveal", "delta", "each", "mu", "stage"))](screen)


def _compare(
    screen: Screen, caption: str, left: Side, right: Side, ringed: int | None = None
) -> None:
    pictures = [
        replace(
            scored(title, workspace, result, result.stages[stage], mark_added=True),
            seeds=np.array([node for node in workspace.seeds if node not in left[1].seeds], int),
        )
        for title, workspace, result, stage in (left, right)
    ]
    story = still(caption, *pictures)
    screen.draw(right[1], story, ("truth", "search"), _MARKED, seeds=left[1].seeds, ringed=ringed)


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
        screen.tell(
            "The method believes every seed. Suppose that we add one more seed, and give it the "
            "wrong colour by mistake."
        )
        screen.ask("For which member would that mistake do the most harm? Click it.")
        story = still("The two good seeds.", guessed(named(Picture(), good), guess))
        screen.draw(good, story, ("search",), View(step=SEEDS))
        return

    every = screen.compute("bad seeds", None, lambda _: _every_bad_seed())
    finals = [after for _, after in every.values()]
    worst = [node for node, (_, after) in every.items() if after == min(finals)]
    screen.answer(
        f"Members {names_of(network, worst)} do the most harm. They are the ones that the method "
        "would have added, so the mistake also costs it a good seed. Only "
        f"{min(finals)} of the {size} members then end up right.",
        guess[0] in worst if guess else None,
    )
    node = screen.chosen_node(network, [*guess, *worst][0])
    node = node if node in every else worst[0]
    bad, name = _mislabelled(node), network.labels[node]
    right, wrong = screen.solve(good, bad)
    caption = f"Member {name} has become one more seed, with the wrong colour."
    _compare(
        screen,
        caption,
        ("Good seeds", good, right, -1),
        (f"Member {name} miscoloured", bad, wrong, -1),
    )
    rows = []
    for title, workspace, result in (
        ("Good seeds", good, right),
        (f"Member {name} miscoloured", bad, wrong),
    ):
        (before, after), (added, faulty) = _rights(workspace, result), _added(workspace, result)
        rows.append([title, str(before), f"{added} ({faulty})", str(after)])
    added, faulty = _added(bad, wrong)
    screen.tell(
        f"With member {name} as the wrong seed, {every[node][1]} of the members end up right. A "
        "wrong seed can also recruit its friends as new seeds. Here the method adds "
        f"{counted(added, 'seed')}, with {faulty or 'none'} of the wrong colour."
    )
    screen.invite("Click other members. Does a popular one do more harm?")
    with screen.folded("The counts"):
        figures(["", "right at first", "seeds added (wrong)", "right at last"], rows)


@cache
def _draws() -> list[tuple[Workspace, int]]:
    """Random draws of seeds, each with what its second stage gains."""
    drawn = [club().with_drawn_seeds(2, random_seed) for random_seed in range(_DRAWS)]
    return [(one, int(np.diff(_rights(one, solved(one)))[0])) for one in drawn]


def _most_misled(workspace: Workspace, result: Result) -> tuple[int, str]:
    """Of the members whom the second colouring spoils, the one whose prior moved most."""
    first, last = result.stages[0], result.stages[-1]
    truth = true_sides(workspace)
    matched = match_through_seeds(result, truth)
    was_wrong = wrong_nodes(first.assignment, matched, truth)
    is_wrong = wrong_nodes(last.assignment, matched, truth)
    spoilt = np.flatnonzero(is_wrong & ~was_wrong)
    node = int(spoilt[np.abs(first.p - last.p)[spoilt, 0].argmax()])
    blue = slot_list(result).index(0)
    before, after = (whole_percent(stage.p[node, blue]) for stage in (first, last))
    name = workspace.network.labels[node]
    return node, f"The guess for member {name} (ringed) was {before} blue, and is now {after} blue."


def _bad_expansion(screen: Screen) -> None:
    draws = screen.compute("draws", None, lambda _: _draws())
    drawn, loss = min(draws, key=lambda draw: draw[1])
    [automatic] = screen.solve(drawn, name="as drawn")
    if not screen.revealed:
        screen.tell(
            "This time we start from two other seeds. Both have their true colour. The picture "
            "shows the first colouring, with a cross on each mistake."
        )
        screen.ask("The method now adds its own seeds. How will the second colouring be?", _CHANGES)
        picture = scored("First colouring", drawn, automatic, automatic.stages[0])
        story = still("The stars are the seeds.", picture)
        screen.draw(drawn, story, ("truth",), View(step=INITIAL, mark_wrong=True))
        return

    gains = np.array([gain for _, gain in draws])
    screen.answer(
        f"Worse, by {counted(-loss, 'member')}. We tried {_DRAWS} random pairs of seeds, and this "
        f"is the unluckiest. Adding seeds helped {np.sum(gains > 0)} of the pairs, and hurt "
        f"{np.sum(gains < 0)} of them.",
        screen.chose(_CHANGES, "worse"),
    )
    delta = screen.slider(
        "delta", "δ: how strict we are with new seeds", 0.0, 6.0, automatic.delta, 0.5
    )
    workspace = drawn.tuned(tau=automatic.tau, delta=delta)
    [result] = screen.solve(workspace)
    (before, after), (added, wrong) = _rights(workspace, result), _added(workspace, result)
    caption = f"The method added {counted(added, 'seed')}, {wrong or 'none'} of them wrong."
    caption = caption if added else "The method added no seed."
    ringed, misled = _most_misled(workspace, result) if after < before else (None, "")
    first, second = ("First", workspace, result, 0), ("Second", workspace, result, -1)
    _compare(screen, caption, first, second, ringed)
    screen.tell(f"The first colouring has {before} members right, and the second has {after}.")
    if after < before:
        cause = (
            "A wrong seed, once added, cannot be taken back."
            if wrong
            else "Even right seeds can hurt, as they change the first guess for those near them."
        )
        screen.tell(f"{cause} {misled}")
    screen.invite("Raise δ, so that fewer seeds are added. Does the damage go away?")


def _both_priors(screen: Screen, workspace: Workspace, with_reach: bool) -> tuple[Result, int, int]:
    """The paper's result, and how many nodes each prior has right."""
    diffused = workspace.tuned(prior="diffusion")
    paper, ours = screen.solve(workspace, diffused)
    sides = ("Two-step prior", workspace, paper), ("Diffusion prior", diffused, ours)
    found = [scored(title, one, result, result.stages[-1]) for title, one, result in sides]
    steps = [
        Step(
            "Mistakes",
            "The final colourings, with the wrong nodes in red.",
            [mistakes(*side) for side in sides],
        ),
        Step("Groups", "The final colourings, with a colour for each group.", found),
    ]
    if with_reach:
        guesses = [replace(prior_picture(one, result), title=title) for title, one, result in sides]
        steps.insert(0, Step("First guess", "A deeper colour is a surer guess.", guesses))
    screen.draw(workspace, Story(steps), ("tabs",), replace(_UNNAMED, step=0))
    screen.drawn = workspace, _UNNAMED
    return paper, _rights(workspace, paper)[-1], _rights(diffused, ours)[-1]


def _lead(paper: int, ours: int, size: int) -> str:
    if paper == ours:
        return "With either prior, as many nodes end up right."
    leader = "diffusion prior" if ours > paper else "two-step prior"
    return f"With the {leader}, {abs(ours - paper):,} more of the {size:,} nodes end up right."


def _sparse(screen: Screen) -> None:
    cora = paper_example("cora")
    size, topics = len(cora.network.nodes), len(cora.communities)
    caption = f"Each node is one of {size:,} papers on {topics} topics. An edge is a citation."
    fewest = cora.with_drawn_seeds(2 * topics, random_seed=0)
    if not screen.revealed:
        screen.tell(
            f"This network is large, its nodes have few edges, and only {len(fewest.seeds)} are "
            "seeds. The prior, our first guess, sees only two steps from a seed."
        )
        screen.ask("For how many of the nodes will it have a guess?", _SHARES)
        screen.draw(fewest, still(caption, Picture()), view=replace(_UNNAMED, step=SEEDS))
        return

    [first] = screen.solve(fewest.tuned(tau=0.9, stages=1), name="fewest")
    reach = first.stages[0].evidence
    screen.answer(
        f"For only {percent(reach)}, with {len(fewest.seeds)} seeds. So we offer a **diffusion "
        "prior** too, in which a seed's colour seeps on along the edges, like ink.",
        screen.chose(_SHARES, list(_SHARES)[min(int(3 * reach), 2)]),
    )
    each = screen.slider("each", "Seeds for each topic, on average", 2, 40, 2, 2)
    workspace = cora.with_drawn_seeds(int(each) * topics, random_seed=0)
    paper, *rights = _both_priors(screen, workspace, with_reach=True)
    screen.tell(
        f"With {len(workspace.seeds)} seeds, the two-step prior has a guess for "
        f"{percent(paper.stages[0].evidence)} of the nodes. The rest can only go along with "
        f"the nodes next to them. {_lead(rights[0], rights[1], size)}"
    )
    screen.invite("Give each topic more seeds. How far does the two-step prior catch up?")


def _mixed(screen: Screen, mu: float, name: str) -> Workspace:
    return screen.compute(name, mu, lambda _: paper_example("lfr", {"mu": mu}))


def _mixing(screen: Screen) -> None:
    asked = _mixed(screen, _MIXED, "as asked")
    size = len(asked.network.nodes)
    if not screen.revealed:
        screen.tell(
            f"We made this network with {len(asked.communities)} groups, and then mixed them up. "
            f"About {percent(_MIXED)} of each node's edges lead out of its own group."
        )
        screen.ask("How many nodes will the method still get right?", _SHARES)
        caption = f"{size:,} nodes, of which {len(asked.seeds)} are seeds."
        screen.draw(asked, still(caption, Picture()), view=replace(_UNNAMED, step=SEEDS))
        return

    [result] = screen.solve(asked, name="answer as asked")
    share = _rights(asked, result)[-1] / size
    screen.answer(
        f"Only {percent(share)}. The method assumes that friends tend to share a group. Here most "
        "of them do not.",
        screen.chose(_SHARES, list(_SHARES)[min(int(3 * share), 2)]),
    )
    mu = screen.slider("mu", "The share of edges that leave a group", 0.1, 0.8, _MIXED, 0.1)
    workspace = _mixed(screen, mu, "network")
    _, paper, ours = _both_priors(screen, workspace, with_reach=False)
    screen.tell(
        "The lesson's prior looks two steps from a seed. Our diffusion prior looks farther. "
        + _lead(paper, ours, size)
    )
    screen.invite("Lower the share. When does each prior find the groups again?")
