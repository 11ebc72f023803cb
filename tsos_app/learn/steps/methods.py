"""Step 11: four other methods beside ours, and what the seeds buy."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.scene import Picture
from tsos_app.learn.examples import paper_example, with_true_seeds
from tsos_app.learn.pictures import still
from tsos_app.learn.screen import Screen
from tsos_app.scenes.other_methods import OURS, beside_others, score_table
from tsos_app.scenes.story import stage_picture
from tsos_app.session.answers import slots_of
from tsos_app.session.comparing import Comparison
from tsos_app.state.view import SEEDS, View
from tsos_app.ui.widgets import figures
from tsos_app.ui.wording import counted
from tsos_core.experiments.other_methods import OTHER_METHODS, partition_by
from tsos_core.graph.modularity import modularity

SHORT = "What seeds buy"
TITLE = "What seeds buy"
_CASES = {"karate": "Karate", "dolphins": "Dolphins", "polbooks": "Books"}
_COUNTS = {"fewer": "Fewer", "same": "As many", "more": "More"}
_TITLES = {
    "louvain": "Louvain",
    "propagation": "Propagation",
    "girvan-newman": "Girvan–Newman",
    "harmonic": "Harmonic",
}


def show(screen: Screen) -> None:
    given = paper_example(screen.case("Network", _CASES))
    network, count = given.network, len(given.communities)
    if not screen.revealed:
        screen.tell(
            "**Louvain** is a well-known method that needs no seeds. It looks for the split that "
            "best keeps friends together, by the score called modularity. It may use any number "
            f"of groups.\n\nThis network really has {count} groups."
        )
        screen.ask("Will Louvain find fewer groups than that, as many, or more?", _COUNTS)
        story = still("The network, with no seeds.", Picture())
        screen.draw(given, story, view=View(step=SEEDS), seeds={})
        return

    extra = screen.toggled_nodes("seeds", network, fixed=list(given.seeds))
    workspace = with_true_seeds(given, [*given.seeds, *extra])
    [result] = screen.solve(workspace)
    partitions = screen.compute(
        "others",
        (network, *extra),
        lambda p: {
            method: partition_by(method, network, workspace.seeds, p) for method in OTHER_METHODS
        },
    )
    stage, louvain = result.stages[-1], partitions["louvain"]
    groups, theirs = int(louvain.max()) + 1, modularity(network, louvain)
    screen.answer(
        f"It finds {counted(groups, 'group')}, with a modularity of {theirs:.2f} against our "
        f"{stage.modularity:.2f}. But a network can be split in several good ways, and modularity "
        "cannot know which one you mean. Our method learns that from your seeds.",
        screen.chose(_COUNTS, list(_COUNTS)[np.sign(groups - count) + 1]),
    )
    method = screen.pills("method", "Beside ours", _TITLES, "louvain")
    comparison, other = Comparison(partitions, [method]), OTHER_METHODS[method]
    own = replace(stage_picture(workspace, result, stage), measures=())
    story = still("", own)
    [step] = beside_others(story, workspace, comparison).steps
    caption = (
        f"{OURS}, the two-stage optimization strategy, is the method of this lesson, with "
        f"{counted(len(workspace.seeds), 'seed')}. {other.title} is told {other.told}."
    )
    screen.draw(workspace, still(caption, *step.pictures), ("truth", "search"))
    headings, rows = score_table(workspace, comparison, slots_of(result, stage.assignment))
    screen.tell(f"**{other.title}.** {other.idea}")
    screen.invite("Click nodes to add true seeds. Which methods gain?")
    with screen.folded("The scores of all five"):
        figures(headings[:-1], [row[:-1] for row in rows])
