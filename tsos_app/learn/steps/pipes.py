"""Step 5b: on the two triangles, a flow through the edges proves that no cut is cheaper."""

from collections.abc import Sequence

from tsos_app.canvas.scene import Key, Overlay, Picture, Step, Story
from tsos_app.learn.pictures import dashed, still
from tsos_app.learn.screen import Screen
from tsos_app.learn.steps.messages import Route, shortest_routes
from tsos_app.learn.triangles import draw_triangles, edge_names, triangles
from tsos_core.method.steps.step1_affinity import affinity_of

SHORT = "Pipes"
TITLE = "How do we know that nothing is cheaper?"


def _pipes(filled: list[int], flow: float, notes: Sequence[tuple[int, str]] = ()) -> Picture:
    prices = affinity_of(triangles().network).values
    pipes = [(price, flow if edge in filled else 0.0) for edge, price in enumerate(prices)]
    return Picture(
        edge_texts=[f"{price:.2f}" for price in prices],
        overlay=Overlay(pipes=pipes, notes=notes),
        legend=[Key("flow", "the flow")] if filled else [],
    )


def _story(route: Route, flow: float) -> Story:
    """The least that a cut must cost is passed along the route, one pipe a step."""
    names = [triangles().network.labels[node] for node in route.nodes]
    steps = []
    for count in range(1, len(route.nodes)):
        giver, taker = names[count - 1], names[count]
        if taker == names[-1]:
            note = f"must pay\n{flow:.2f}"
            caption = f"{taker} is a seed and stays orange. So there is no escape from paying."
        else:
            note = f"{flow:.2f} or more\nif orange"
            caption = (
                f"{names[0]} is blue. If {taker} is orange, a pipe between them is cut, which "
                f"costs at least {flow:.2f}."
            )
        picture = _pipes(route.edges, flow, [(route.nodes[count], note)])
        steps.append(Step(f"{giver} to {taker}", caption, [picture]))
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
            "Think of each friendship as a **pipe**. Its price is the most that it can carry."
        )
        screen.ask(f"How much water can flow from seed {source} to seed {sink}?", options)
        draw_triangles(screen, still("Each number is what a pipe can carry.", _pipes([], 0)))
        return

    bridge = dashed(edge_names()[narrowest])
    screen.answer(
        f"{flow:.2f}. Everything must pass through {bridge}, and then that pipe is full.",
        screen.chose(options, f"{flow:.2f}"),
    )
    screen.tell(
        f"Leave the fines aside for now. {source} is blue and {sink} is orange, so the colour has "
        "to change somewhere along the water's way. That cuts a pipe which carries all the water, "
        f"and so has a price of at least {flow:.2f}.\n\n"
        f"So **no colouring can cost less than the flow**. Cutting {bridge} costs exactly "
        f"{flow:.2f}, which proves that it is the cheapest."
    )
    screen.invite("Follow the water from pipe to pipe, with the tabs above the picture.")
    draw_triangles(screen, _story(route, flow), ("tabs",))
    with screen.folded():
        screen.tell(
            "Write *f* for the flow in a pipe, and *w* for its price. Any flow that fits gives a "
            "**bound**, below which no colouring's cost can be. In a larger network the fines "
            "feed the flow too."
        )
        screen.formula(r"|f| &\le w", rf"\text{{cost}} &\ge \text{{bound}} = {flow:.2f}")
