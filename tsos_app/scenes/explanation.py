"""Why a node is where it is."""

import numpy as np

from tsos_app.ui.wording import percent
from tsos_core.analysis.nodes import Forces
from tsos_core.method.stage import NONE, Stage


def reason(name: str, node: int, stages: tuple[Stage, ...], forces: Forces) -> str:
    """One plain sentence."""
    stage = stages[-1]
    column = stage.assignment[node]
    if column == NONE:
        untold = ", and its attributes do not place it" if stage.learnt else ""
        return f"{name} is unreached: no path leads from it to any seed{untold}."
    names = ["Other" if community is None else community for community in stage.communities]
    own = names[column]
    if stage.corrected is not None and stage.corrected[node]:
        return f"{name} is in {own} because you moved it there. That moved no other node."
    if column == stage.other and stage.seed_assignment[node] == NONE:
        return _why_other(name, node, stage, forces)
    if column == stage.other and stages[0].seed_assignment[node] != NONE:
        return f"{name} is in none of the communities because you said so."
    if stages[0].seed_assignment[node] != NONE:
        return f"{name} is in {own} because it was given as a seed."
    if stage.placed is not None and stage.placed[node]:
        return (
            f"{name} is placed in {own} by attributes: no path leads from it to your seeds there."
        )
    if stage.seed_assignment[node] != NONE:
        return f"{name} is in {own} because the method added it as a seed, to learn from."
    p = stage.p[node]
    by_prior, by_pull = p[column] >= p.max(), forces.pull[column] >= forces.pull.max()
    favourite, nearest = names[p.argmax()], names[forces.pull.argmax()]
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


def _why_other(name: str, node: int, stage: Stage, forces: Forces) -> str:
    p, pull = stage.p[node], forces.pull
    start = f"{name} is in none of the communities"
    if p[:-1].max() > p[-1]:
        favourite = stage.communities[p.argmax()]
        return f"{start}: the prior favours {favourite}, but its grey neighbours outweigh that."
    if stage.learnt:
        return f"{start}: its ties and attributes together are not enough at this breadth."
    if not pull[:-1].any():
        return (
            f"{start}: the seeds' groups and walks hardly reach it, and it has no tie to a member."
        )
    share, nearest = pull[:-1].max() / pull.sum(), stage.communities[pull[:-1].argmax()]
    return (
        f"{start}: the prior finds it too far from the seeds at this breadth. "
        f"The nearest is {nearest}, with {percent(share)} of its pull."
    )
