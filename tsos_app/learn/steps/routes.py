"""Step 1b: count the messages on each edge of the two triangles, and turn them into prices."""

from dataclasses import replace

from tsos_app.canvas.scene import Overlay, Picture, Step, Story
from tsos_app.learn.pictures import dashed, still, with_prices
from tsos_app.learn.screen import Screen
from tsos_app.learn.steps.messages import shortest_routes, show_price_formula
from tsos_app.learn.triangles import draw_triangles, edge_names, triangles
from tsos_app.ui.wording import listed
from tsos_core.graph.betweenness import edge_betweenness
from tsos_core.method.steps.step1_affinity import affinity_of

SHORT = "The price of a cut"
TITLE = "Which friendships are cheap to cut?"
_CHOICES = ("A-B", "A-C", "C-D")


def show(screen: Screen) -> None:
    network, names = triangles().network, edge_names()
    options = {name: dashed(name) for name in _CHOICES}
    if not screen.revealed:
        example = next(route for route in shortest_routes(network) if len(route.edges) == 2)
        first, middle, last = (network.nodes[node] for node in example.nodes)
        screen.tell(
            f"Here is a tiny club of {len(network.nodes)}, in two groups. To tell them apart, "
            "imagine that each pair of members shares one message. It passes from friend to "
            f"friend, by the shortest route. The message between {first} and {last} goes through "
            f"{middle}."
        )
        screen.ask("Which friendship carries the most messages?", options)
        lit = Overlay(lit_edges=[(edge, None) for edge in example.edges])
        caption = f"The route of the message between {first} and {last} is lit."
        draw_triangles(screen, still(caption, Picture(overlay=lit)), seeds={})
        return

    messages, prices = edge_betweenness(network), affinity_of(network).values
    busiest, quietest = int(messages.argmax()), int(messages.argmin())
    bridge, quiet = dashed(names[busiest]), dashed(names[quietest])
    screen.answer(
        f"{bridge} carries {messages[busiest]:g} messages. It is the only bridge, so each member "
        "on the left needs it to reach each member on the right.",
        screen.chose(options, names[busiest]),
    )
    screen.tell(
        "A busy friendship is likely to be a bridge between two groups, and that is where we want "
        "to cut. So **the more messages a friendship carries, the lower its price**.\n\n"
        f"Cutting {bridge} costs only {prices[busiest]:.2f}. {quiet} carries just "
        f"{messages[quietest]:g} message, so cutting it costs {prices[quietest]:.2f}. We scale the "
        "prices so that an average friendship costs 1."
    )
    screen.invite("Click a friendship to see whose messages it carries. Then open Prices.")
    edge = names.index(screen.chosen_edge("edge", names, names[busiest]))
    pairs = [
        f"{network.nodes[route.nodes[0]]}↔{network.nodes[route.nodes[-1]]}"
        for route in shortest_routes(network)
        if edge in route.edges
    ]
    counts = Picture(edge_texts=[f"{count:g}" for count in messages])
    priced = replace(with_prices(Picture(), network), edge_texts=[f"{w:.2f}" for w in prices])
    carried = f"{dashed(names[edge])} carries {listed(pairs, len(pairs))}."
    steps = [
        Step("Messages", f"Each number counts messages. {carried}", [counts]),
        Step("Prices", "Each number is the price of cutting that friendship.", [priced]),
    ]
    is_counting = screen.stage(len(steps)) == 0
    draw_triangles(
        screen, Story(steps), ("tabs", "edges"), seeds={}, chosen_edge=edge if is_counting else None
    )
    with screen.folded():
        show_price_formula(screen, network, edge, names[edge])
