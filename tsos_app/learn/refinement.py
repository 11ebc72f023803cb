"""Step 8: the second solve, and the node that stays wrong."""

from dataclasses import replace

import numpy as np
import streamlit as st

from tsos_app.canvas.scene import Story
from tsos_app.learn.screen import Screen, named
from tsos_app.scenes.explanation import reason
from tsos_app.scenes.story import story_of
from tsos_app.session.answers import slot_list, with_names
from tsos_app.state.view import INITIAL, REFINED, View
from tsos_app.state.workspace import example
from tsos_app.ui.widgets import say
from tsos_app.ui.wording import listed
from tsos_core.analysis.nodes import forces_on
from tsos_core.analysis.truth import match_through_seeds, truth_of, wrong_nodes
from tsos_core.datasets.samples import TRUTH

SHORT = "Refinement"
TITLE = "Solve again, with more seeds"


def show(screen: Screen) -> None:
    workspace = example("karate")
    network, truth = workspace.network, truth_of(workspace.network, TRUTH)
    [result] = screen.solve(workspace)
    first, last = result.stages
    screen.explain(
        f"Members {listed(list(map(str, first.added)))} are now seeds "
        "too. They carry the prior farther: it has "
        f"evidence on {round(last.evidence * len(network.nodes))} members, where "
        f"it had {round(first.evidence * len(network.nodes))}. "
        "The same solver runs once more, and that is the whole two-stage method."
    )
    screen.invite("Press Play, and watch the crosses go. Then click a member to see what holds it.")
    matched = match_through_seeds(result, truth)
    before, after = (wrong_nodes(stage.assignment, matched, truth) for stage in result.stages)
    node = screen.chosen_node(int(after.argmax()))
    size, steps = len(network.nodes), list(story_of(workspace, result).steps)
    for number, wrong, caption in (
        (INITIAL, before, "The first solve, from the two seeds."),
        (REFINED, after, "The second solve, from all the seeds."),
    ):
        steps[number] = replace(
            steps[number], caption=caption, figures=f"{size - wrong.sum()} of {size} right"
        )
    story = Story([replace(step, pictures=[named(step.pictures[0], workspace)]) for step in steps])
    screen.draw(
        workspace, story, ("tabs", "truth"), View(step=INITIAL, mark_wrong=True), ringed=node
    )

    st.latex(
        rf"\text{{right: }} \frac{{{size - before.sum()}}}{{{size}}} = "
        rf"{100 * np.mean(~before):.0f}\,\% \;\longrightarrow\;"
        rf"\frac{{{size - after.sum()}}}{{{size}}} = {100 * np.mean(~after):.0f}\,\%"
    )
    name, forces = network.labels[node], forces_on(network, result, last, node)
    say(f"Why {name} stays wrong" if after[node] else f"Why {name} ends up right", "heading")
    say(reason(name, node, with_names(result, workspace).stages, forces))
    ties = np.bincount(last.assignment[forces.neighbours], minlength=2)
    pulls = [
        f"{ties[column]} to {workspace.names[slot]} (worth {forces.pull[column]:.2f} in affinity)"
        for column, slot in enumerate(slot_list(result))
    ]
    verdict = (
        (
            f" Yet this member joined {truth.names[truth.columns[node]]}: "
            "a network does not hold every reason."
        )
        if after[node]
        else ""
    )
    say(f"Its ties go {listed(pulls)}.{verdict}")
