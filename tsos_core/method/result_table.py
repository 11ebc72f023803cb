"""A result with one node a row."""

from typing import TYPE_CHECKING, Any

import numpy as np

from tsos_core.errors import InputError
from tsos_core.graph.network import Network
from tsos_core.method.outcome import Outcome
from tsos_core.method.stage import NONE, Stage
from tsos_core.method.uncertainty import uncertainty
from tsos_core.support.arrays import Floats, Ints

if TYPE_CHECKING:
    import pandas as pd


def network_of(result: Outcome) -> Network:
    if not isinstance(result, Outcome) or result.network is None:
        raise InputError("This is no result with a network. Give one that detect has returned.")
    return result.network


def ties_of(result: Outcome) -> Network:
    """Its network, with only the ties that the run went by."""
    network = network_of(result)
    return result._thinning.network if result._thinning else network


def own_table(result: Outcome) -> "pd.DataFrame":
    """`node_table` with the caller's own nodes and communities, and None for no community."""
    import pandas as pd

    table = node_table(network_of(result), result)
    table["node"] = pd.Series(list(result.nodes))
    stages = {f"community_stage_{n}": stage for n, stage in enumerate(result.stages, 1)}
    assignments = {name: stage.assignment for name, stage in stages.items()}
    assignments |= {"community": result.stages[-1].assignment, **_opinions(result.stages[-1])}
    names = (*result.communities, None)
    for name, assignment in assignments.items():
        own = [names[column] for column in assignment.tolist()]
        table[name] = pd.Series(own, dtype=object if None in own else None)
    return table


def node_table(network: Network, result: Outcome) -> "pd.DataFrame":
    """One row a node.

    Returns
    -------
    pandas.DataFrame
        With the columns node, community ("" for none), name, community_stage_1 and on,
        seed ("given", "added", "corrected" or ""), psi, pi and coreness, then psi and pi of the
        earlier stages, degree, uncertainty, and the node's own attributes. ψ and π are those for
        the community that the node has in that stage. Where a node may belong to none, a column
        `status` after uncertainty says "member", "other" or "unreached". With attributes as
        evidence, `status` may also say "placed by attributes", and community_by_ties and
        community_by_attributes follow it.
    """
    import pandas as pd

    last = result.stages[-1]
    columns: dict[str, Any] = {
        "node": network.nodes,
        "community": community_names(result, last.assignment),
        "name": network.labels,
    }
    for number, stage in enumerate(result.stages, 1):
        columns[f"community_stage_{number}"] = community_names(result, stage.assignment)
    columns["seed"] = seed_kinds(result)
    columns["psi"], columns["pi"] = _own(last.psi, last.assignment), _own(last.pi, last.assignment)
    columns["coreness"] = result.coreness
    for number, stage in enumerate(result.stages[:-1], 1):
        columns[f"psi_stage_{number}"] = _own(stage.psi, stage.assignment)
        columns[f"pi_stage_{number}"] = _own(stage.pi, stage.assignment)
    columns["degree"] = network.degrees
    columns["uncertainty"] = uncertainty(network, result).round(3)
    if last.other is not None or last.learnt:
        columns["status"] = statuses(last)
    for name, assignment in _opinions(last).items():
        columns[name] = community_names(result, assignment)
    for name, values in network.attributes.items():
        while name in columns:
            name = f"original_{name}"
        columns[name] = values
    return pd.DataFrame(columns)


def statuses(stage: Stage) -> list[str]:
    kinds = np.select([stage.assignment == NONE, stage.members == NONE], [2, 1])
    if stage.placed is not None:
        kinds[stage.placed] = 3
    return np.array(["member", "other", "unreached", "placed by attributes"])[kinds].tolist()


def likeliest(chances: Floats) -> Ints:
    """Each row's greatest column, or -1 where the row is flat."""
    return np.where(np.ptp(chances, axis=1) > 1e-6, chances.argmax(axis=1), NONE)


def _opinions(stage: Stage) -> dict[str, Ints]:
    if stage.learnt is None:
        return {}
    return {
        "community_by_ties": likeliest(stage.learnt.by_ties),
        "community_by_attributes": likeliest(stage.learnt.by_attributes),
    }


def community_names(result: Outcome, assignment: Ints) -> list[str]:
    names = ["" if name is None else str(name) for name in (*result.communities, None)]
    return [names[column] for column in assignment.tolist()]


def seed_kinds(result: Outcome) -> list[str]:
    given, final = (result.stages[stage].seed_assignment != NONE for stage in (0, -1))
    kinds = np.where(given, "given", np.where(final, "added", ""))
    corrected = result.stages[-1].corrected
    return (kinds if corrected is None else np.where(corrected, "corrected", kinds)).tolist()


def _own(values: Floats, assignment: Ints) -> Floats:
    return np.where(assignment == NONE, np.nan, values[np.arange(len(values)), assignment])
