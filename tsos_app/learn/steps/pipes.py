"""Step 5b: on the two triangles, a flow through the edges proves that no cut is cheaper."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Key, Overlay, Picture, Step, Story
from tsos_app.learn.pictures import dashed, still
from tsos_app.learn.screen import Screen
from tsos_app.learn.steps.messages import Route, shortest_routes
from tsos_app.learn.triangles import draw_triangles, edge_names, triangles
from tsos_app.scenes.colouring import with_cut
from tsos_core.method.steps.step1_affinity import affinity_of

SHORT = "Pipes"
TITLE = "How do we know that nothing is cheaper?"
_BLUE_SIDES = ("AB", "ABC", "ABCD")  # each cuts the water's way at another pipe


def pipes_picture(filled: Sequence[int] = (), flow: float = 0.0, blue: str = "") -> Picture:
    """With `blue` members, the rest are orange and the pipes between them are cut."""
    network = triangles().network
    prices = affinity_of(network).values
    pipes = [(price, flow if edge in filled else 0.0) for edge, price in enumerate(prices)]
    picture = Picture(
        edge_texts=[f"{price:.2f}" for price in prices],
        overlay=Overlay(pipes=pipes),
        legend=[Key("flow", "the water")] if filled else [],
    )
    if not blue:
        return picture
    slots = np.array([node not in blue for node in network.nodes], np.int16)
    return with_cut(replace(picture, slots=slots), network, slots)


def _story(route: Route, flow: float) -> Story:
    prices, steps = affinity_of(triangles().network).values, []
    for edge, blue in zip(route.edges, _BLUE_SIDES, strict=True):
        picture, name = pipes_picture(route.edges, flow, blue), dashed(edge_names()[edge])
        cost = prices[picture.marked_edges].round(2).sum()
        caption = (
            f"This colouring cuts the water's way at {name}, whose price is {prices[edge]:.2f}. "
            f"It cuts each red pipe, for {cost:.2f} in all."
        )
        steps.append(Step(f"Cut at {name}", caption, [picture], f"cuts cost {cost:.2f}"))
    return Story(steps)


def show(screen: Screen) -> None:
    workspace = triangles()
    network, prices = workspace.network, affinity_of(workspace.network).values
    blue, orange = workspace.seeds
    source, sink = network.labels[blue], network.labels[orange]
    route = next(r for r in shortest_routes(network) if (r.nodes[0], r.nodes[-1]) == (blue, orange))
    narrowest = min(route.edges, key=lambda edge: prices[edge])
    flow = float(prices[narrowest])
    options = {f"{price:.2f}": f"{price:.2f}" for price in sorted(prices)}
    if not screen.revealed:
        screen.tell(
            "A large network has far too many colourings to try them all. There is a better way. "
            "Forget the messages, and think of each friendship as a **pipe** for water. Its price "
            "is the most that it can carry."
        )
        screen.ask(f"How much water can flow from seed {source} to seed {sink}?", options)
        draw_triangles(screen, still("Each number is what a pipe can carry.", pipes_picture()))
        return

    bridge = dashed(edge_names()[narrowest])
    screen.answer(
        f"{flow:.2f}. Everything must pass through {bridge}, and then that pipe is full.",
        screen.chose(options, f"{flow:.2f}"),
    )
    screen.tell(
        f"Leave the fines for the next step. {source} is blue and {sink} is orange, so the colour "
        "has to change somewhere along the water's way. That cuts a pipe which carries all the "
        f"water, and so has a price of at least {flow:.2f}.\n\n"
        f"So **no colouring can cost less than the flow**. Cutting {bridge} costs exactly "
        f"{flow:.2f}, which proves that it is the cheapest."
    )
    screen.invite("The tabs show three colourings. Does one cost less than the flow?")
    draw_triangles(screen, _story(route, flow), ("tabs",))
    with screen.folded():
        screen.tell(
            "Write *f* for the flow in a pipe, and *w* for its price. Any flow that fits gives a "
            "**bound**, below which no colouring's cost can be."
        )
        screen.formula(r"|f| &\le w", rf"\text{{cost}} &\ge \text{{bound}} = {flow:.2f}")
