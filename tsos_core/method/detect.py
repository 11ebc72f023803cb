"""The two-stage method, from seeds to result."""

import math
from collections import deque
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from tsos_core.attributes.forms import are_names
from tsos_core.attributes.table import AttributeTable, given_table, named_table
from tsos_core.errors import InputError
from tsos_core.graph.backbone import Thinning
from tsos_core.graph.conversion import as_network
from tsos_core.graph.coreness import coreness
from tsos_core.graph.network import Network
from tsos_core.method.corrections import with_corrections
from tsos_core.method.fixed_order import FixedOrder
from tsos_core.method.memory import check_memory
from tsos_core.method.preparation import prepare, thinning_for
from tsos_core.method.result import Result
from tsos_core.method.seeds import as_seeds
from tsos_core.method.settings import ALL, AUTO, Settings
from tsos_core.method.stage import Stage
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step6_refinement import Run
from tsos_core.method.tau_search import TauSearch
from tsos_core.support.arrays import read_only
from tsos_core.support.progress import Progress, part_of, silent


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
    attributes: Any = None,
    corrections: Mapping[Any, Hashable] | None = None,
    strongest: int | str = AUTO,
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
        it to become a seed. "auto" is 1, 2 or 3 by the mean degree. With prior="auto" it is the
        highest that admits the surer half of every community.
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
    attributes : with prior="auto", what else is known of the nodes. Give names of the network's
        attributes; or a DataFrame whose index holds the nodes; or an array or a sparse matrix with
        a row for each node, in the network's order. Each column counts as far as it proves useful.
    corrections : node → community, for nodes to move after the solve. Unlike a seed, a correction
        draws no other node along.
    strongest : how many of each node's strongest ties to go by, or "all". With prior="auto",
        "auto" is up to 10 where a third of all pairs have a weight, and negative ties are always
        left out. The other priors take it as "all". `Result.remark` says what was left out.

    Returns
    -------
    Result : its `partition` maps each node to a community, or to None where it is in none, or
        where no seed can reach it and no attribute places it.

    Raises
    ------
    InputError : where the network, a seed, a setting or the attributes cannot be used, or memory is
        too short.

    Examples
    --------
    >>> import networkx as nx
    >>> detect(nx.barbell_graph(3, 0), {0: "left", 5: "right"}).partition
    {0: 'left', 1: 'left', 2: 'left', 3: 'right', 4: 'right', 5: 'right'}
    >>> detect(nx.barbell_graph(3, 0), {0: "mine"}, prior="auto", exhaustive=False).partition
    {0: 'mine', 1: 'mine', 2: 'mine', 3: None, 4: None, 5: None}
    """
    settings = Settings(tau, delta, stages, prior, affinity, solver, exhaustive, breadth)
    settings = replace(settings, strongest=strongest)
    if are_names(attributes):
        names = (attributes,) if isinstance(attributes, str) else tuple(attributes)
        settings, attributes = replace(settings, attributes=names), None
    return with_corrections(final_result(network, seeds, settings, rows=attributes), corrections)


def final_result(
    graph: Any,
    seeds: Mapping[Any, Any],
    settings: Settings,
    progress: Progress = silent,
    *,
    rows: Any = None,
) -> Result:
    """The last of `detect_in_stages`. Each preview is let go as the next one comes."""
    return deque(detect_in_stages(graph, seeds, settings, progress, rows=rows), maxlen=1)[0]


def detect_in_stages(
    graph: Any,
    seeds: Mapping[Any, Any],
    settings: Settings,
    progress: Progress = silent,
    *,
    start: Result | None = None,
    rows: Any = None,
) -> Iterator[Result]:
    """Previews, and last the complete result.

    The previews are the first τ's stages as they become ready, and then each better τ. On a large
    network, the τ of `start`, an earlier result on it, goes first, as it is likely to win again.
    The complete result does not depend on `start`. `rows` is a frame, a matrix or a table of
    attributes, where they are not the network's own.
    """
    network, nodes = as_network(graph)
    thinning = thinning_for(network, settings)
    ties, settings = thinning.network if thinning else network, replace(settings, strongest=ALL)
    run, order = _prepared(ties, nodes, seeds, settings, rows, part_of(progress, 0, 0.1))
    search, result = TauSearch(run), partial(_result, network, thinning, run, order)
    shown = -math.inf  # the modularity of the best preview that may stay
    begun = 0.1

    # With one trial, the start's τ was set by hand or by rule, and says nothing of a search.
    if start and len(start.tau_trials) != 1 and search.large and len(search.candidates) > 1:
        begun = 0.35
        for stages in search.preview(start.tau, part_of(progress, 0.1, begun)):
            shown = stages[-1].modularity
            yield result(stages, start.tau, {})

    for tau, stages in search.leaders(part_of(progress, begun, 1)):
        if len(stages) < settings.stages:
            if shown == -math.inf:
                yield result(stages, tau, search.trials)
        elif len(search.candidates) > 1 and stages[-1].modularity > shown:
            shown = stages[-1].modularity
            yield result(stages, tau, search.trials)
    yield result(search.best, search.best_tau, search.trials, complete=True)


def _prepared(
    network: Network,
    nodes: Sequence[Hashable],
    seeds: Mapping[Any, Any],
    settings: Settings,
    rows: Any,
    progress: Progress,
) -> tuple[Run, FixedOrder | None]:
    """The automatic prior runs on the canonical copy, and the other priors on the network."""
    given = as_seeds(nodes, seeds, settings.exhaustive)
    if given.communities in ((), (None,)):
        raise InputError("There are no seeds. Give at least one node for each community.")
    if rows is not None:
        settings.check_takes_attributes()
    check_memory(network, len(given.communities), settings.stages)
    prepare(network, settings, progress)
    if rows is None:
        table = named_table(network, settings.attributes)
    elif isinstance(rows, AttributeTable):
        table = rows
    else:
        table = given_table(network, nodes, rows)
    if table.says_something:
        features = sum(map(len, table.features))
        check_memory(network, len(given.communities), settings.stages, features)

    order = None
    if settings.prior == AUTO:
        count = len(given.communities) - (not settings.exhaustive)
        order = FixedOrder(network, given.columns, count)
        network, given = order.network, replace(given, columns=order.seeds)
    affinity = affinity_of(network, settings.affinity)
    return Run(network, nodes, given, settings, affinity, table), order


def _result(
    network: Network,
    thinning: Thinning | None,
    run: Run,
    order: FixedOrder | None,
    stages: tuple[Stage, ...],
    tau: float,
    trials: Mapping[float, float],
    complete: bool = False,
) -> Result:
    attributes = run.table.attributes if run.table else ()
    affinity = order.restored_edges(run.affinity.values) if order else run.affinity.values
    if thinning:
        used, affinity = affinity, np.zeros(len(network.edges))
        affinity[thinning.kept] = used
    return Result(
        nodes=run.nodes,
        communities=run.seeds.communities,
        stages=tuple(map(order.restored_stage, stages)) if order else stages,
        tau=tau,
        delta=run.delta,
        affinity=read_only(affinity),
        affinity_source=run.affinity.source,
        coreness=coreness(thinning.network if thinning else network),
        tau_trials=dict(trials),
        complete=complete,
        network=network,
        prior=run.settings.prior,
        breadth=None if run.settings.exhaustive else run.settings.used_breadth,
        attributes=tuple(name for one in attributes for name in one.columns or [one.name]),
        _thinning=thinning,
        _table=run.table if run.table and run.table.says_something else None,
    )
