"""A dense or signed network opens narrowed to the ties that count, as a step that can be undone."""

from dataclasses import replace

from tsos_app.state.narrowing import Filter
from tsos_app.state.workspace import Workspace
from tsos_core.graph.backbone import automatic_count, thinned
from tsos_core.graph.network import Network
from tsos_core.method.settings import ALL


def first_steps(network: Network) -> tuple[Filter, ...]:
    """What `detect` would do by itself. As a step, it holds for the picture and the cards too."""
    count = automatic_count(network)
    if thinned(network, count) is None:
        return ()
    return (Filter("strongest", count),) if count else (Filter("positive"),)


def with_first_steps(workspace: Workspace) -> Workspace:
    """Once the user removes or changes the step, the method must not take it again unseen."""
    if not (steps := first_steps(workspace.dataset.network)):
        return workspace
    return replace(workspace, settings=replace(workspace.settings, strongest=ALL)).narrowed(steps)


def about_first_steps(workspace: Workspace) -> str:
    """What they did, or "" if the network is narrowed in another way or not at all."""
    whole = workspace.dataset.network
    if not workspace.filters or workspace.filters != first_steps(whole):
        return ""
    thinning = thinned(whole, count := automatic_count(whole))
    why = "So many pairs are tied that the weak ties would hide the communities. " if count else ""
    return f"{why}{thinning.remark}" if thinning else ""
