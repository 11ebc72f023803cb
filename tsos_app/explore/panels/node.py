"""Why this node?"""

from tsos_app.scenes.explanation import reason
from tsos_app.session.answers import Answer, slot_list, with_names
from tsos_app.session.visit import Visit
from tsos_app.state.view import REFINED
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import PALETTE
from tsos_app.ui.widgets import figures, say
from tsos_core.analysis.nodes import forces_on
from tsos_core.method.result import NONE, Result

_MOST_ROWS = 5


def show_node(visit: Visit, answer: Answer) -> None:
    workspace, node = visit.workspace, visit.view.inspected
    if node is None:
        say("Why this node?", "heading")
        say(
            "Take the Inspect tool (or press I) and click a node, "
            "to see what holds it in its community."
        )
        return
    say(f"Why {workspace.network.labels[node]}?", "heading")
    if answer.settled is None:
        say(answer.why_missing)
        return
    explain(workspace, answer.settled, node, refined=visit.view.step == REFINED)


def explain(workspace: Workspace, result: Result, node: int, refined: bool) -> None:
    """The sentence, the table and the π behind one node, in the first stage or the last."""
    slots = slot_list(result)
    result, network = with_names(result, workspace), workspace.network
    stages = result.stages if refined else result.stages[:1]
    stage, column = stages[-1], stages[-1].assignment[node]
    forces = forces_on(network, result, stage, node)
    say(reason(network.labels[node], node, stages, forces))
    if column == NONE:
        return
    rows = sorted(
        range(len(slots)), key=lambda k: (k != column, -forces.pull[k], -stage.p[node, k])
    )
    rows = rows[:_MOST_ROWS]
    figures(
        ["Refined" if len(stages) > 1 else "Initial", "prior p", "pull", "ψ"],
        (
            [
                str(result.communities[k]),
                *(f"{v:.2f}" for v in (stage.p[node, k], forces.pull[k], stage.psi[node, k])),
            ]
            for k in rows
        ),
        [PALETTE[slots[k]] for k in rows],
    )
    say(
        "Pull adds up the affinity w of its ties into a "
        f"community; it has {len(forces.neighbours)}.",
        "quiet",
    )

    expansions = stages[:-1] or stages
    deciding = next((s for s in expansions if s.added_assignment[node] != NONE), expansions[-1])
    then = forces_on(network, result, deciding, node)
    seed, tie, cores = (
        then.strongest_seed[column],
        then.strongest_tie[column],
        result.coreness[node],
    )
    say("When seeds were added", "heading")
    source = (
        (
            f"It had no tie to a seed of {result.communities[column]}, "
            f"so π = 0; its coreness is {cores}."
        )
        if seed == NONE
        else f"π = coreness {cores} × w {tie:.3g} of its edge to the seed {network.labels[seed]} "
        f"= {deciding.pi[node, column]:.3g}."
    )
    say(
        f"{source} The threshold was {deciding.mean[column]:.3g} + {result.delta:g} × "
        f"{deciding.sigma[column]:.3g} = {deciding.threshold[column]:.3g}."
    )
