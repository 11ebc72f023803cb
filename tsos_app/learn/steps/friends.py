"""Step 3b: on the two triangles, friends in common with a seed make a first guess."""

from dataclasses import replace

from tsos_app.canvas.scene import Picture
from tsos_app.learn.pictures import prior_picture, still
from tsos_app.learn.screen import Screen
from tsos_app.learn.steps.common_friends import (
    lean_of,
    rows_of,
    show_prior_formula,
    tie_in_words,
    ties_to_seeds,
)
from tsos_app.learn.triangles import draw_triangles, triangles
from tsos_app.ui.widgets import figures
from tsos_core.method.steps.step1_affinity import affinity_of
from tsos_core.method.steps.step2_priors.paper import paper_evidence

SHORT = "Friends in common"
TITLE = "A first guess, from friends in common"
_ASKED = "C"
_GUESSES = {"only": "Blue, for certain", "mostly": "Very likely blue", "half": "Half and half"}


def show(screen: Screen) -> None:
    workspace = triangles()
    network, (blue, orange) = workspace.network, workspace.seeds
    asked = network.index[_ASKED]
    if not screen.revealed:
        screen.tell(
            f"{network.labels[blue]} is the blue seed, and {network.labels[orange]} is the orange "
            "one. Two members are alike if they are friends, or have friends in common. A cheap "
            "friendship, such as the bridge, counts for very little. A member probably has the "
            "colour of the seed that it is most like."
        )
        screen.ask(
            f"Look at what joins {_ASKED} to each seed. What is {_ASKED}'s colour?", _GUESSES
        )
        caption = " ".join(tie_in_words(network, asked, seed) for seed in workspace.seeds)
        prices = [f"{price:.2f}" for price in affinity_of(network).values]
        picture = Picture(overlay=ties_to_seeds(workspace, asked), edge_texts=prices)
        draw_triangles(screen, still(f"The numbers are prices. {caption}", picture))
        return

    [result] = screen.solve(workspace)
    p = result.stages[0].p
    likeness = paper_evidence(network, affinity_of(network), result.stages[0].seed_assignment, 2)
    screen.answer(
        f"Very likely blue. On a scale from 0 to 1, {_ASKED}'s likeness to {network.labels[blue]} "
        f"is {likeness[asked, 0]:.3f}. Its likeness to {network.labels[orange]}, across the cheap "
        f"bridge, is only {likeness[asked, 1]:.3f}. The first is nearly all of their sum, so "
        f"{_ASKED} is {lean_of(p[asked])}.",
        screen.chose(_GUESSES, "mostly"),
    )
    screen.tell(
        "This first guess at each member's colour is called the **prior**, because it comes before "
        "any cutting.\n\nThe prior sets the **fines**. A member that gets the colour which its "
        "prior favours pays nothing. A member that gets the other colour pays a fine, and the "
        "surer the prior was, the larger the fine."
    )
    screen.invite("Click another member to light what joins it to the seeds.")
    free = [node for node in range(len(network.nodes)) if node not in workspace.seeds]
    node = screen.chosen_node(network, asked)
    node = node if node in free else asked
    overlay = replace(
        ties_to_seeds(workspace, node), notes=[(one, lean_of(p[one])) for one in free]
    )
    picture = replace(prior_picture(workspace, result), overlay=overlay, legend=(), measures=())
    caption = " ".join(tie_in_words(network, node, seed) for seed in workspace.seeds)
    draw_triangles(screen, still(caption, picture), ringed=node)
    with screen.folded():
        screen.tell(
            "Each member gets a row of numbers. It holds the price of its friendship with each "
            "member, and under its own name its highest price. Each number is then divided by the "
            "square roots of both members' totals, so that popular members count for less."
        )
        rows, shown = rows_of(network).toarray(), (node, blue if p[node, 0] > 0.5 else orange)
        figures(
            ["row of", *network.labels],
            [[network.labels[one], *(f"{x:.2f}" for x in rows[one])] for one in shown],
        )
        show_prior_formula(screen, workspace, result, node)
