"""Step 2: edge betweenness, and why a bridge is cheap to cut."""

from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import streamlit as st

from tsos_app.canvas.scene import Key, Picture, Step, Story
from tsos_app.learn.examples import club, true_sides
from tsos_app.learn.pictures import named, still
from tsos_app.learn.screen import Screen
from tsos_app.scenes.colouring import with_widths
from tsos_app.state.view import INITIAL, View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import counted
from tsos_core.graph.betweenness import edge_betweenness
from tsos_core.graph.network import Network
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.support.arrays import Ints

SHORT = "Bridges"
TITLE = "Busy edges are cheap to cut"
_BUSIEST = 5

Route = tuple[list[int], list[int], int]  # its nodes, its edges, and how many its pair has


@cache
def shortest_routes(network: Network) -> list[Route]:
    graph = nx.Graph((a, b, {"number": edge}) for edge, (a, b) in enumerate(network.edges.tolist()))
    found = []
    for pair in combinations(sorted(graph), 2):
        paths = list(nx.all_shortest_paths(graph, *pair))
        found += [(p, [graph.edges[e]["number"] for e in pairwise(p)], len(paths)) for p in paths]
    return found


def show(screen: Screen) -> None:
    workspace = club()
    network, address = workspace.network, screen.address
    names = ["-".join(network.nodes[end] for end in ends) for ends in np.sort(network.edges)]
    field = "edge" if screen.revealed else "guess"
    for event in screen.events:
        if event["type"] == "edge":
            address.set(**{field: names[event["edge"]]})
    guess = address.choice("guess", names)

    if not screen.revealed:
        screen.tell(
            "Let every two members exchange one message, by the shortest route. An edge's "
            "**betweenness** is how many of the messages cross it."
        )
        _edge_menu(screen, network, names, field, guess)
        screen.ask("Which friendship carries the most? Click its edge, or choose it above.")
        caption = "Your guess is the edge that glows." if guess else "Each edge is a friendship."
        chosen = names.index(guess) if guess else None
        screen.draw(workspace, still(caption, Picture()), ("edges",), seeds={}, chosen_edge=chosen)
        return

    betweenness = screen.compute("betweenness", network, lambda _: edge_betweenness(network))
    busiest = np.argsort(-betweenness, kind="stable")[:_BUSIEST]
    top = names[busiest[0]]
    yours = (
        f" Yours carries {betweenness[names.index(guess)]:.1f}." if guess not in ("", top) else ""
    )
    screen.answer(
        f"{_dashed(top)} carries {betweenness.max():.1f}.{yours}", guess == top if guess else None
    )
    across = np.ptp(true_sides(workspace).columns[network.edges], axis=1) > 0
    screen.tell(
        f"An edge between the sides carries {betweenness[across].mean():.1f} on average, and one "
        f"inside a side {betweenness[~across].mean():.1f}. It is only a tendency: "
        f"{np.sum(~across[busiest])} of the {_BUSIEST} busiest are inside one."
    )
    screen.explain("So we make busy edges cheap to cut. The price is the **affinity** *w*.")
    edge = names.index(address.choice("edge", names, top))
    _edge_menu(screen, network, names, field, names[edge])
    routes = [route for route in shortest_routes(network) if edge in route[1]]
    story = _story(workspace, busiest, routes)
    view = View(step=INITIAL, edge_widths=True)
    screen.draw(workspace, story, ("player", "edges"), view, seeds={}, chosen_edge=edge)

    shared = sum(count > 1 for *_, count in routes)
    sharing = (
        f" Of those, {shared} share their message with others as short, so all add up to "
        f"{betweenness[edge]:.1f}."
        if shared
        else " Each carries a whole message."
    )
    screen.tell(
        f"{_dashed(names[edge])} lies on {counted(len(routes), 'shortest route')}.{sharing}"
    )
    screen.formula(
        rf"w_{{{names[edge].replace('-', ',')}}} = "
        rf"\frac{{1 / \text{{betweenness}}}}{{\text{{mean of those}}}}"
        rf" = \frac{{1 / {betweenness[edge]:.1f}}}{{{np.mean(1 / betweenness):.4f}}} "
        rf"= {affinity_of(network).values[edge]:.2f}"
    )
    screen.invite("Click a thick edge. Play walks through its routes.")


def _dashed(name: str) -> str:
    return name.replace("-", "–")


def _edge_menu(screen: Screen, network: Network, names: list[str], field: str, value: str) -> None:
    """The way to an edge for a keyboard."""
    ordered = [names[edge] for edge in np.lexsort(np.sort(network.edges).T[::-1])]
    st.selectbox(
        "Edge",
        ordered,
        ordered.index(value) if value else None,
        lambda name: f"Edge {_dashed(name)}",
        placeholder="Choose an edge",
        label_visibility="collapsed",
        **screen.binding(field, value or None, lambda new: screen.address.set(**{field: new})),
    )


def _story(workspace: Workspace, busiest: Ints, routes: list[Route]) -> Story:
    network, truth = workspace.network, true_sides(workspace)
    slots = {name: slot for slot, name in workspace.names.items()}
    sides = Picture(slots=np.array([slots[name] for name in truth.names], np.int16)[truth.columns])
    picture = with_widths(named(sides, workspace), affinity_of(network).values, "affinity w")
    overview = replace(
        picture,
        marked_edges=busiest,
        legend=[*picture.legend, Key("marked_edge", f"the {_BUSIEST} busiest")],
    )
    caption = "Colours are the true sides. A thick edge is dear to cut, and the chosen one glows."
    steps, total = [Step("All edges", caption, [overview])], 0.0
    legend = [*picture.legend, Key("marked_edge", "this route")]
    for number, (nodes, edges, count) in enumerate(routes, 1):
        total += 1 / count
        route = " → ".join(network.labels[node] for node in nodes)
        part = "1" if count == 1 else f"1/{count}, as one of {count} as short"
        shown = replace(picture, marked_edges=np.array(edges), legend=legend)
        caption = f"{route} counts {part}. So far: {total:.1f}."
        steps.append(Step(f"Route {number} of {len(routes)}", caption, [shown]))
    return Story(steps, pace=450)
