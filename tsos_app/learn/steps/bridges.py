"""Step 2: the messages and the prices of step 1b, on the whole club."""

from dataclasses import replace
from functools import cache

import numpy as np

from tsos_app.canvas.scene import Overlay, Picture, Step, Story
from tsos_app.learn.examples import club, true_sides
from tsos_app.learn.pictures import dashed, named, still, with_prices
from tsos_app.learn.screen import Screen
from tsos_app.learn.steps.messages import shortest_routes, show_price_formula
from tsos_app.state.view import INITIAL, View
from tsos_core.graph.betweenness import edge_betweenness
from tsos_core.method.steps.step1_affinity import affinity_of

SHORT = "Bridges in the club"
TITLE = "The prices in the real club"
_BUSIEST = 5


def show(screen: Screen) -> None:
    workspace = club()
    network, ends = workspace.network, np.sort(workspace.network.edges)
    names = ["-".join(network.nodes[end] for end in pair) for pair in ends]
    menu = {names[edge]: f"Edge {dashed(names[edge])}" for edge in np.lexsort(ends.T[::-1])}

    if not screen.revealed:
        guess = screen.chosen_edge("guess", names)
        screen.tell(
            "Back in the karate club, each pair of members again shares one message, by the "
            "shortest route. Look for a friendship that many routes cannot avoid."
        )
        screen.ask("Which friendship carries the most messages? Click its line.")
        screen.menu("guess", "Edge", menu, guess)
        caption = "Your guess is lit." if guess else "Each edge is a friendship."
        chosen = names.index(guess) if guess else None
        screen.draw(workspace, still(caption, Picture()), ("edges",), seeds={}, chosen_edge=chosen)
        return

    guess, messages = screen.address.choice("guess", names), edge_betweenness(network)
    busiest = np.argsort(-messages, kind="stable")[:_BUSIEST]
    top = names[busiest[0]]
    yours = f" Yours carries {messages[names.index(guess)]:.1f}." if guess not in ("", top) else ""
    screen.answer(
        f"{dashed(top)} carries {messages.max():.1f} messages. That is not a whole number, because "
        f"equally short routes split a message between them.{yours}",
        guess == top if guess else None,
    )
    across = np.ptp(true_sides(workspace).columns[network.edges], axis=1) > 0
    screen.tell(
        "The colours show how the club really split. A friendship between the sides carries "
        f"{messages[across].mean():.1f} messages on average, and one inside a side "
        f"{messages[~across].mean():.1f}. So a friendship between the sides tends to be cheap, "
        "and is drawn thin."
        f"\n\nIt is only a tendency. {np.sum(~across[busiest])} of the {_BUSIEST} busiest are "
        "inside a side, because a popular member's friendships are busy too."
    )
    screen.invite("Click another line. Play goes through the routes that use it.")
    edge = names.index(screen.chosen_edge("edge", names, top))
    screen.menu("edge", "Edge", menu, names[edge])
    view = View(step=INITIAL, edge_widths=True)
    screen.draw(workspace, _story(edge, dashed(names[edge])), ("player", "edges"), view, seeds={})
    with screen.folded():
        show_price_formula(screen, network, edge, names[edge])


@cache
def _story(edge: int, name: str) -> Story:
    """The prices, and then each route that uses the edge."""
    workspace = club()
    network, truth = workspace.network, true_sides(workspace)
    messages = edge_betweenness(network)
    slots = {side: slot for slot, side in workspace.names.items()}
    sides = Picture(slots=np.array([slots[side] for side in truth.names], np.int16)[truth.columns])
    picture = with_prices(named(sides, workspace), network)
    overview = replace(picture, overlay=Overlay(dashed_edges=[edge]))
    caption = (
        f"The dashed line is {name}. It carries {messages[edge]:.1f} messages, so its price is "
        f"{affinity_of(network).values[edge]:.2f}."
    )
    steps, total = [Step("All edges", caption, [overview])], 0.0
    routes = [route for route in shortest_routes(network) if edge in route.edges]
    for number, route in enumerate(routes, 1):
        total += 1 / route.rivals
        way = " → ".join(network.labels[node] for node in route.nodes)
        share = "carries a whole message"
        if route.rivals > 1:
            share = f"is one of {route.rivals} equally short routes, so it gets 1/{route.rivals}"
        shown = replace(picture, overlay=Overlay(dashed_edges=route.edges))
        caption = f"{way} {share}. So far: {total:.1f}."
        steps.append(Step(f"Route {number} of {len(routes)}", caption, [shown]))
    return Story(steps, pace=450)
