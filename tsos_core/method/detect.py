"""The two-stage method, from seeds to result."""

import math
from collections import deque
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from tsos_core.errors import InputError
from tsos_core.graph.conversion import as_network
from tsos_core.graph.coreness import coreness
from tsos_core.graph.ordering import length_of
from tsos_core.graph.partitions import partitions_of
from tsos_core.method.memory import check_memory
from tsos_core.method.result import Result
from tsos_core.method.seeds import as_seeds
from tsos_core.method.settings import AUTO, Settings
from tsos_core.method.stage import NONE, Stage
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step4_solvers.ordering.reordering import reordered
from tsos_core.method.steps.step5_expansion import automatic_delta
from tsos_core.method.steps.step6_refinement import Run
from tsos_core.method.tau_search import TauSearch
from tsos_core.method.tau_search.rehearsal import rehearse
from tsos_core.support.progress import Progress, part_of, silent
from tsos_core.support.threads import WORTH_A_THREAD, together


def detect(
    network: Any,
    seeds: Any,
    *,
    tau: float | str = AUTO,
    delta: float | str = AUTO,
    stages: int = 2,
    prior: str = "paper",
    affinity: str = AUTO,
    solver: str = "pdhg",
    exhaustive: bool = True,
    breadth: float | str = AUTO,
) -> Result:
    """Split a network into the communities that its seeds name.

    Parameters
    ----------
    network : a `Network`, a networkx or igraph graph, a pandas edge table or adjacency frame, a
        square matrix (dense or sparse), or a list of pairs. It is not changed.
    seeds : node → community name. Their order does not matter. With `exhaustive=False`, the name
        None says that the node is in none of the communities. Or community → list of nodes; or a
        vector or Series with a label for each node, in which -1, NaN and None mean unlabelled.
    tau : from 0 to 1, the weight of the prior against that of the cut. "auto" tries several and
        keeps the one with the highest modularity. With prior="auto" or `exhaustive=False` it goes
        by the mean degree.
    delta : from 0 up, how many standard deviations over the mean a node's confidence must be for
        it to become a seed. "auto" is 1, 2 or 3 by the mean degree, and up to 10 with prior="auto".
    stages : the number of solves. Seeds are added between each and the next.
    prior : "auto" is the best that we know, and may improve between releases. "paper",
        "diffusion", "three_hop" and "katz" stay as they are.
    affinity : "betweenness", "weights" or "uniform". "auto" takes the weights where they differ,
        and otherwise betweenness.
    solver : "pdhg", or the paper's slower "alm".
    exhaustive : whether every node belongs to one of the seeded communities. With False the rest
        are left out, and one seed is enough.
    breadth : with `exhaustive=False`, from 0 for the seeds alone to 1 for all that they reach.
        "auto" is 0.5, at which each community has the scale that best explains its seeds.

    Returns
    -------
    Result : its `partition` maps each node to a community, or to None where it is in none or no
        seed can reach it.

    Raises
    ------
    InputError : where the network, a seed or a setting cannot be used, or memory is too short.

    Examples
    --------
    >>> import networkx as nx
    >>> detect(nx.barbell_graph(3, 0), {0: "left", 5: "right"}).partition
    {0: 'left', 1: 'left', 2: 'left', 3: 'right', 4: 'right', 5: 'right'}
    >>> detect(nx.barbell_graph(3, 0), {0: "mine"}, prior="auto", exhaustive=False).partition
    {0: 'mine', 1: 'mine', 2: 'mine', 3: None, 4: None, 5: None}
    """
    settings = Settings(tau, delta, stages, prior, affinity, solver, exhaustive, breadth)
    return final_result(network, seeds, settings)


def final_result(
    graph: Any, seeds: Mapping[Any, Any], settings: Settings, progress: Progress = silent
) -> Result:
    """The last of `detect_in_stages`. Each preview is let go as the next one comes."""
    return deque(detect_in_stages(graph, seeds, settings, progress), maxlen=1)[0]


def detect_in_stages(
    graph: Any,
    seeds: Mapping[Any, Any],
    settings: Settings,
    progress: Progress = silent,
    *,
    start: Result | None = None,
) -> Iterator[Result]:
    """Previews, and last the complete result.

    The previews are the first τ's stages as they become ready, and then each better τ. On a large
    network, the τ of `start`, an earlier result on it, goes first, as it is likely to win again.
    The complete result does not depend on `start`.
    """
    run = _prepared(graph, seeds, settings, part_of(progress, 0, 0.1))
    search = TauSearch(run)
    shown = -math.inf  # the modularity of the best preview that may stay
    begun = 0.1

    # With one trial, the start's τ was set by hand or by rule, and says nothing of a search.
    if start and len(start.tau_trials) != 1 and search.large and len(search.candidates) > 1:
        begun, report = 0.9, part_of(progress, 0.1, 0.9)
        for stages in rehearse(run, start.tau, [*start.tau_trials], search.out_of_turn, report):
            shown = stages[-1].modularity
            yield _result(run, stages, start.tau, {})

    for tau, stages in search.leaders(part_of(progress, begun, 1)):
        if len(stages) < settings.stages:
            if shown == -math.inf:
                yield _result(run, stages, tau, search.trials)
        elif len(search.candidates) > 1 and stages[-1].modularity > shown:
            shown = stages[-1].modularity
            yield _result(run, stages, tau, search.trials)
    yield _result(run, search.best, search.best_tau, search.trials, complete=True)


def _prepared(graph: Any, seeds: Mapping[Any, Any], settings: Settings, progress: Progress) -> Run:
    network, nodes = as_network(graph)
    given = as_seeds(nodes, seeds, settings.exhaustive)
    if given.communities in ((), (None,)):
        raise InputError("There are no seeds. Give at least one node for each community.")
    check_memory(network, len(given.communities), settings.stages)
    affinity = affinity_of(network, settings.affinity, progress)
    if not settings.is_classic:
        partitions_of(network, progress)
    progress("Preparing the network", 1)
    together(
        lambda: (coreness(network), length_of(network)),
        lambda: reordered(network, affinity).bisection,
        len(network.edges) >= WORTH_A_THREAD,
    )
    seeded = given.columns[given.columns != NONE]
    seeds_each = len(seeded) / len(np.unique(seeded))
    chosen = automatic_delta(network, settings.prior, seeds_each)
    delta = chosen if settings.delta == AUTO else float(settings.delta)
    return Run(network, nodes, given, settings, affinity, delta)


def _result(
    run: Run,
    stages: tuple[Stage, ...],
    tau: float,
    trials: Mapping[float, float],
    complete: bool = False,
) -> Result:
    return Result(
        nodes=run.nodes,
        communities=run.seeds.communities,
        stages=stages,
        tau=tau,
        delta=run.delta,
        affinity=run.affinity.values,
        affinity_source=run.affinity.source,
        coreness=coreness(run.network),
        tau_trials=dict(trials),
        complete=complete,
        network=run.network,
        prior=run.settings.prior,
        breadth=None if run.settings.exhaustive else run.settings.used_breadth,
    )
