"""Corrections: single nodes that the user moves after the solve, with no effect on any other."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from tsos_core.errors import InputError
from tsos_core.graph.modularity import modularity
from tsos_core.graph.network import Network
from tsos_core.method.result import Result
from tsos_core.method.result_table import ties_of
from tsos_core.method.stage import NONE, Stage
from tsos_core.support.arrays import Ints, read_only


def with_corrections(result: Result, corrections: Mapping[Any, Hashable] | None) -> Result:
    """Each of these nodes is in the community given, in every stage."""
    if corrections is not None and not isinstance(corrections, Mapping):
        raise InputError("corrections is no mapping. Give it as {node: community}.")
    if not corrections:
        return result
    columns, network = _columns_of(result, corrections), ties_of(result)
    stages = {stage: _corrected(network, stage, columns) for stage in set(result.stages)}
    return replace(result, stages=tuple(stages[stage] for stage in result.stages))


def _columns_of(result: Result, corrections: Mapping[Any, Hashable]) -> Ints:
    index = {node: place for place, node in enumerate(result.nodes) if node in corrections}
    columns = np.full(len(result.nodes), NONE, np.int32)
    for node, community in corrections.items():
        if node not in index:
            raise InputError(f"The correction {node!r} is not a node. Give a node's id.")
        if result.stages[0].seed_assignment[index[node]] != NONE:
            raise InputError(f"{node!r} is both a seed and a correction. Give it as one of them.")
        if community not in result.communities:
            raise InputError(
                f"The correction {node!r} is to {community!r}, which has no seed. "
                "Give that community a seed first."
            )
        columns[index[node]] = result.communities.index(community)
    return columns


def _corrected(network: Network, stage: Stage, columns: Ints) -> Stage:
    """The energy, the gap, p and π stay those of the solve."""
    is_corrected = columns != NONE
    assignment = np.where(is_corrected, columns, stage.assignment)
    psi = stage.psi.copy()
    psi[is_corrected] = 0
    psi[is_corrected, columns[is_corrected]] = 1
    return replace(
        stage,
        assignment=read_only(assignment),
        seed_assignment=read_only(np.where(is_corrected, NONE, stage.seed_assignment)),
        added_assignment=read_only(np.where(is_corrected, NONE, stage.added_assignment)),
        psi=read_only(psi),
        modularity=modularity(network, np.where(assignment == stage.other, NONE, assignment)),
        placed=None if stage.placed is None else read_only(stage.placed & ~is_corrected),
        corrected=read_only(is_corrected),
    )
