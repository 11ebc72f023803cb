"""The challenge's courses: their goals, their pars, and the search behind pars and hints."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files

import numpy as np

from tsos_app.learn.examples import paper_example, true_sides, with_true_seeds
from tsos_app.state.workspace import Workspace
from tsos_core.method.detect import final_result
from tsos_core.support.arrays import Bools
from tsos_core.support.progress import Progress, silent


@dataclass(frozen=True)
class Course:
    """`goal` is a count of nodes. `seeds` reach it, and are the fewest that a search found."""

    title: str
    goal: int
    seeds: Sequence[str]
    by_chance: int  # the median of the random clicks that reach the goal

    @property
    def par(self) -> int:
        return len(self.seeds)


@cache
def courses() -> dict[str, Course]:
    """As `python -m benchmarks.challenge_pars` wrote them."""
    stored = json.loads((files("tsos_app.learn.steps") / "pars.json").read_text(encoding="utf-8"))
    return {source: Course(**course) for source, course in stored.items()}


def revealed(source: str, nodes: Sequence[int]) -> Workspace:
    """Each clicked node is a seed of its true community. Communities appear as they are found."""
    return with_true_seeds(replace(paper_example(source), communities=(), seeds={}), nodes)


def wrong_with(source: str, nodes: Sequence[int]) -> Bools:
    """Which nodes end in the wrong community. It skips the cache, which a search would flood."""
    workspace = paper_example(source)
    network, truth = workspace.network, true_sides(workspace).columns
    if not nodes:
        return np.ones(len(truth), dtype=bool)
    seeds = {network.nodes[node]: int(truth[node]) for node in nodes}
    result = final_result(network, seeds, workspace.settings)
    return np.array([*result.communities, -1])[result.stages[-1].assignment] != truth


def fewest_possible(source: str, goal: int) -> int:
    """A community with no seed is all wrong, so the goal needs a seed in at least so many."""
    sizes = np.sort(np.bincount(true_sides(paper_example(source)).columns))[::-1]
    return int(np.searchsorted(sizes.cumsum(), goal)) + 1


def next_click(source: str, nodes: Sequence[int], progress: Progress = silent) -> int:
    """On the way to par while that is open, and else the click that leaves the fewest wrong."""
    network = paper_example(source).network
    par = [network.index[node] for node in courses()[source].seeds]
    if set(nodes) < set(par):
        return next(node for node in par if node not in nodes)
    free = [node for node in range(len(network.nodes)) if node not in nodes]
    wrong_now = wrong_with(source, nodes)

    def left_wrong(node: int) -> tuple[int, bool]:
        progress("Looking for the best click", free.index(node) / len(free))
        return int(wrong_with(source, [*nodes, node]).sum()), not wrong_now[node]

    return min(free, key=left_wrong)
