"""Step 2: edge betweenness, and why a bridge is cheap to cut."""

from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import streamlit as st

from tsos_app.canvas.scene import Key, Picture, Step, Story
from tsos_app.learn.screen import Screen
from tsos_app.scenes.colouring import with_widths
from tsos_app.state.view import INITIAL, View
from tsos_app.state.workspace import example
from tsos_app.ui.palette import PALETTE
from tsos_app.ui.wording import counted
from tsos_core.graph.betweenness import edge_betweenness
from tsos_core.graph.network import Network
from tsos_core.method.steps.step1_affinity import affinity_of

SHORT = "Bridges"
TITLE = "Bridges are cheap to cut"

Path = tuple[list[int], list[int], float]  # its nodes, its edges, and its share of its pair


@cache
def shortest_paths(network: Network) -> list[Path]:
    """Every shortest path. A pair with several splits one unit between them."""
    graph = nx.Graph((a, b, {"number": edge}) for edge, (a, b) in enumerate(network.edges.tolist()))
    found = []
    for pair in combinations(sorted(graph), 2):
        paths = list(nx.all_shortest_paths(graph, *pair))
        found += [
            (p, [graph.edges[e]["number"] for e in pairwise(p)], 1 / len(paths)) for p in paths
        ]
    return found


def show(screen: Screen) -> None:
    workspace = example("karate")
    network = workspace.network
    screen.explain(
        "Send a message between every two members, by the "
        "shortest route. An edge's **betweenness** "
        "is how many of them cross it. A bridge between groups "
        "carries many; an edge inside a group, "
        "few.\n\nSo we price an edge at 1 / betweenness, its **affinity** *w*. Cutting a bridge is "
        "cheap, and cutting through a close group is dear."
    )
    screen.invite(
        "Click a thick edge, then a thin one. Play walks through the routes that cross it."
    )
    betweenness = screen.compute("betweenness", network, lambda _: edge_betweenness(network))
    for event in screen.events:
        if event["type"] == "edge":
            screen.remember("edge", event["edge"])
    edge = screen.recall("edge", int(betweenness.argmax()))
    paths = [path for path in shortest_paths(network) if edge in path[1]]
    screen.draw(
        workspace,
        _story(network, edge, paths),
        ("player", "edges"),
        View(step=INITIAL, edge_widths=True),
        seeds={},
        chosen_edge=edge,
    )

    first, second = (network.labels[end] for end in network.edges[edge])
    affinity = affinity_of(network).values
    st.latex(
        rf"w_{{{first},{second}}} = \frac{{1 / \text{{betweenness}}}}{{\text{{mean of those}}}}"
        rf" = \frac{{1 / {betweenness[edge]:.1f}}}{{{np.mean(1 / betweenness):.4f}}} "
        rf"= {affinity[edge]:.2f}"
    )
    st.markdown(
        f"The edge {first}–{second} lies on {counted(len(paths), 'shortest route')}; "
        "those that tie for a "
        f"pair count in part. Of all {len(affinity)} edges, "
        f"{np.sum(affinity < affinity[edge] - 1e-9)} are cheaper to cut."
    )


def _story(network: Network, edge: int, paths: list[Path]) -> Story:
    widths = with_widths(Picture(), edge_betweenness(network), "betweenness")
    legend = [*widths.legend, Key("swatch", "ends of a route", [PALETTE[3]])]

    def picture(chosen: list[Path]) -> Picture:
        shades = np.full(len(network.nodes), -1, dtype=np.int8)
        shades[[nodes[end] for nodes, *_ in chosen for end in (0, -1)]] = 0
        return replace(widths, shades=shades, shade_colours=[PALETTE[3]], legend=legend)

    steps = [
        Step(
            "All routes",
            "The chosen edge is blue. Thicker edges carry more routes.",
            [picture(paths)],
        )
    ]
    total = 0.0
    for number, path in enumerate(paths, 1):
        nodes, edges, share = path
        total += share
        route = " → ".join(network.labels[node] for node in nodes)
        part = (
            "1"
            if share == 1
            else f"1/{round(1 / share)}, as it is one of {round(1 / share)} as short"
        )
        shown = replace(picture([path]), marked_edges=np.array(edges))
        steps.append(
            Step(
                f"Route {number} of {len(paths)}",
                f"{route} counts {part}. So far: {total:.1f}.",
                [shown],
            )
        )
    return Story(steps, pace=450)
