"""Step 9c: a random network seems to have communities, until they are tested on hidden ties."""

from functools import cache
from itertools import combinations

import networkx as nx
import numpy as np
from scipy.sparse.csgraph import connected_components

from tsos_app.canvas.component import Payload
from tsos_app.canvas.drawing import drawing_at
from tsos_app.canvas.scene import Overlay, Picture, Step, Story
from tsos_app.learn.examples import PAPER, club
from tsos_app.learn.pictures import COLOUR_NAMES, still
from tsos_app.learn.screen import Screen
from tsos_app.learn.steps.common_friends import friends_of
from tsos_app.session.answers import slots_of
from tsos_app.state.dataset import Dataset
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.widgets import figures
from tsos_app.ui.wording import whole_percent
from tsos_core.assessment.folds import folds_of
from tsos_core.assessment.verdicts import assessment_of, found_again
from tsos_core.graph.network import Network, adjacency
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE
from tsos_core.support.progress import silent

SHORT = "Groups by chance"
TITLE = "Are the groups real?"
_CASES = {"1": "Random", "2": "Another", "3": "Yet another", "karate": "The real club"}
_OUTCOMES = {"none": "It says there are none", "two": "It finds two groups"}


@cache
def random_club(draw: int) -> Workspace:
    """As large as the club and in one piece. Its seeds are popular, and are not friends."""
    real, random = club().network, np.random.RandomState(draw)
    pairs = np.array(list(combinations(range(len(real.nodes)), 2)))
    while True:
        edges = pairs[np.sort(random.permutation(len(pairs))[: len(real.edges)])]
        network = Network(real.nodes, real.nodes, edges)
        if connected_components(adjacency(network), return_labels=False) == 1:
            break
    first, *others = np.argsort(-network.degrees, kind="stable").tolist()
    second = next(node for node in others if node not in friends_of(network, first))
    workspace = Workspace(Dataset(network, "A random club"), (), settings=PAPER)
    return workspace.with_named_seeds({first: "Blue", second: "Orange"})


def _uncut(workspace: Workspace, result: Result) -> float:
    return float(
        np.mean(np.ptp(result.stages[-1].assignment[workspace.network.edges], axis=1) == 0)
    )


def _drawn_apart(network: Network, result: Result) -> Payload:
    """With the cut edges longer, as pictures of communities often have them."""
    columns = result.stages[-1].assignment
    ties = [(a, b, 1 if columns[a] == columns[b] else 2.5) for a, b in network.edges.tolist()]
    graph = nx.empty_graph(len(columns))
    graph.add_weighted_edges_from(ties)
    return drawing_at(network, np.array(list(nx.kamada_kawai_layout(graph).values()))).payload


def _story(workspace: Workspace, result: Result) -> Story:
    """The groups, and then the first of the test's rounds."""
    network, share = workspace.network, whole_percent(_uncut(workspace, result))
    found = Picture(slots=slots_of(result, result.stages[-1].assignment))
    in_view = next(folds_of(network)).network
    columns = found_again(result, in_view, result.stages[0].seed_assignment, silent)
    kept = set(map(tuple, in_view.edges.tolist()))
    hidden = [edge for edge, ends in enumerate(network.edges.tolist()) if tuple(ends) not in kept]
    first, second = columns[network.edges[hidden]].T
    slots = slots_of(result, columns)
    inside = np.array(hidden)[(first == second) & (first != NONE)].tolist()
    lit = [(edge, int(slots[network.edges[edge, 0]])) for edge in inside]
    tested = Picture(slots=slots, overlay=Overlay(lit, dashed_edges=hidden))
    caption = (
        f"These colours were found without the {len(hidden)} dashed friendships. Of those, "
        f"{len(inside)} lie inside a group, and are lit."
    )
    moved = "" if workspace is club() else " We have drawn the two groups apart."
    return Story(
        [
            Step("The groups", f"{share} of the friendships are inside a group.{moved}", [found]),
            Step("One round of the test", caption, [tested]),
        ]
    )


def show(screen: Screen) -> None:
    asked = random_club(1)
    if not screen.revealed:
        screen.tell(
            f"This club has {len(asked.network.nodes)} members and {len(asked.network.edges)} "
            "friendships, just like the karate club. But we drew its friendships at random, so it "
            "has no real groups. We give the method two seeds anyway."
        )
        screen.ask("What does the method do?", _OUTCOMES)
        screen.draw(asked, still("A random network, and two seeds.", Picture()))
        screen.drawn = None  # no link holds a random club
        return

    [first] = screen.solve(asked, name="as asked")
    screen.answer(
        f"It finds two groups, with {whole_percent(_uncut(asked, first))} of the friendships "
        "inside them. Some colouring is always the cheapest, so the method always finds "
        "something.",
        screen.chose(_OUTCOMES, "two"),
    )
    screen.tell(
        "That share flatters, as the groups were chosen to hold those friendships. A fair test "
        "hides a fifth of the friendships, and colours without them.\n\n"
        "Then we count the hidden ones inside each group. A real group has more than if its "
        "members had made friends at random. The table adds up five rounds, which hide each of "
        f"the {len(asked.network.edges)} once."
    )
    case = screen.pills("case", "Network", _CASES, "1")
    workspace = club() if case == "karate" else random_club(int(case))
    [result] = screen.solve(workspace)
    assessment = screen.compute("test", case, lambda progress: assessment_of(result, progress))
    story = screen.compute("story", case, lambda _: _story(workspace, result))
    if case == "karate":
        screen.draw(workspace, story, ("tabs",), View(step=0))
        screen.drawn = workspace, View()
    else:
        graph = screen.compute("apart", case, lambda _: _drawn_apart(workspace.network, result))
        screen.draw(workspace, story, ("tabs",), View(step=0), graph)
        screen.drawn = None
    figures(
        ["group", "counted", "at random", "the test says"],
        [
            [
                colour,
                f"{assessment.found[k, k]:.0f}",
                f"{assessment.by_chance[k, k]:.0f}",
                assessment.verdicts[k].value,
            ]
            for k, colour in enumerate(COLOUR_NAMES)
        ],
    )
    screen.invite("Open the second tab. Then compare with the real club.")
