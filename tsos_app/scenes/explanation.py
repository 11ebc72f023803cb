"""Why a node is where it is."""

import numpy as np

from tsos_core.analysis.nodes import Forces
from tsos_core.method.result import NONE, Stage


def reason(name: str, node: int, stages: tuple[Stage, ...], forces: Forces) -> str:
    """One plain sentence."""
    stage = stages[-1]
    column = stage.assignment[node]
    if column == NONE:
        return f"{name} is unreached: no path leads from it to any seed."
    own = stage.communities[column]
    if stages[0].seed_assignment[node] != NONE:
        return f"{name} is in {own} because it was given as a seed."
    if stage.seed_assignment[node] != NONE:
        return f"{name} is in {own} because its π passed the threshold, which made it a seed."
    p = stage.p[node]
    by_prior, by_pull = p[column] >= p.max(), forces.pull[column] >= forces.pull.max()
    favourite, nearest = stage.communities[p.argmax()], stage.communities[forces.pull.argmax()]
    if not by_pull and (not by_prior or np.ptp(p) == 0):
        return (
            f"{name} is in {own} on balance: neither the prior nor its neighbours put that first."
        )
    if np.ptp(p) == 0:
        return f"The prior says nothing about {name}, so it follows its neighbours into {own}."
    if by_prior and by_pull:
        return (
            f"{name} is in {own} because the prior and the pull of its neighbours both point there."
        )
    if by_pull:
        return (
            f"{name} is in {own} because its neighbours outweigh "
            f"the prior, which favours {favourite}."
        )
    return (
        f"{name} is in {own} because the prior outweighs its neighbours, who pull it to {nearest}."
    )
