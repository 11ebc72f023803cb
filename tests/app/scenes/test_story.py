"""What the board is given, and what it says, for answers good and awkward."""

from dataclasses import replace

import numpy as np
import pytest

from tsos_app.canvas.drawing import drawing_of
from tsos_app.canvas.encoding import pack
from tsos_app.scenes.colouring import colourings
from tsos_app.scenes.explanation import reason
from tsos_app.scenes.notices import about_result
from tsos_app.scenes.story import story_of
from tsos_app.session.answers import Answer, solved, with_names
from tsos_app.session.pinning import pin_of
from tsos_app.state.dataset import Dataset
from tsos_app.state.examples import example
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import OTHER, PALETTE
from tsos_app.ui.wording import listed, percent
from tsos_core import Network
from tsos_core.analysis.nodes import forces_on
from tsos_core.method.settings import Settings

KARATE = example("karate")


def own(size, edges, seeds, **more):
    ids = tuple(map(str, range(size)))
    return Workspace(
        Dataset(Network(ids, ids, np.array(edges), **more), "own"), seeds=seeds, settings=Settings()
    )


AWKWARD = {
    "karate": KARATE,
    "one stage": KARATE.tuned(stages=1),
    "four stages": KARATE.tuned(stages=4, delta=0),
    "one community": KARATE.without_community(0),
    "all seeds": KARATE.seeded(range(17), 0).seeded(range(17, 34), 1),
    "one seed, the rest left out": KARATE.without_community(0).tuned(exhaustive=False),
    "rejected": KARATE.seeded([0], OTHER).tuned(exhaustive=False, prior="auto"),
    "one node": own(1, [], {0: 0}),
    "no edges": own(3, [], {0: 0, 1: 1}),
    "apart": own(5, [[0, 1], [2, 3]], {0: 0, 1: 1}, positions=np.zeros((5, 2))),
    "numbers": own(
        20, [[0, 1]], {0: 0}, attributes={"age": ("", *map(str, range(19))), "none": ("",) * 20}
    ),
}


def said(workspace, result=None):
    return " ".join(notice.text for notice in about_result(workspace, result or solved(workspace)))


def test_the_karate_story():
    seeds, initial, expanded, refined = story_of(KARATE, solved(KARATE)).steps
    assert [step.figures for step in (seeds, expanded)] == ["2 seeds", "+3 seeds"]
    assert "22 of 34 right" in initial.caption and "33 of 34 right" in refined.caption
    assert (initial.sizes, refined.sizes) == ({0: 5, 1: 29}, {0: 16, 1: 18})
    assert (expanded.pictures[0].halos.nodes + 1).tolist() == [30, 6, 7, 34]
    assert (refined.pictures[0].wrong + 1).tolist() == [9]
    assert said(KARATE) == ""


@pytest.mark.parametrize("name", AWKWARD)
def test_every_colouring_can_be_sent_for_every_kind_of_answer(name):
    workspace = AWKWARD[name]
    result, size = solved(workspace), len(workspace.network.nodes)
    assert len(np.unique(drawing_of(workspace.network).positions, axis=0)) == size
    for choice in colourings(workspace):
        view = View(colour_by=choice, edge_widths=True, cut_edges=True)
        story = story_of(workspace, result, view)
        assert pack(story)["id"] and pack(story_of(workspace, None, view))["id"]
        picture = story.steps[-1].pictures[0]
        if picture.shades is not None:
            assert picture.shades.shape == (size,)
            assert picture.shades.max() < len(picture.shade_colours)
        else:
            assert choice == "community" or choice.startswith("pi:")


def test_the_truth_takes_the_colours_of_the_communities_that_stand_for_it():
    swapped = KARATE.seeded([16], 1).seeded([26], 0)
    picture = story_of(swapped, solved(swapped), View(colour_by="truth")).steps[-1].pictures[0]
    assert picture.shade_colours[picture.shades[16]] == PALETTE[1]


@pytest.mark.parametrize(
    ("workspace", "words"),
    [
        (
            example("gn", {"z_out": 6.0}).tuned(tau=0.05),
            "collapsed: one community swallowed the others at τ = 0.05",
        ),
        (AWKWARD["apart"], "3 nodes are unreached"),
        (AWKWARD["one community"], "Only one community"),
        (KARATE.with_community(name="Third"), "With no seed, Third"),
        (
            example("cora").with_drawn_seeds(7, 0).tuned(tau=0.9, prior="paper"),
            "has no evidence on",
        ),
    ],
)
def test_trouble_is_said(workspace, words):
    assert words in said(workspace)


def test_an_early_stop_is_said():
    result = solved(KARATE)
    stopped = replace(result.stages[1], stopped="limit", gap=0.02)
    assert "stopped early" in said(KARATE, replace(result, stages=(result.stages[0], stopped)))


@pytest.mark.parametrize(
    ("node", "words"),
    [("17", "given as a seed"), ("30", "added it as a seed"), ("33", "both point there")],
)
def test_the_reason_for_a_node(node, words):
    result, at = with_names(solved(KARATE), KARATE), KARATE.network.index[node]
    assert words in reason(
        node, at, result.stages, forces_on(KARATE.network, result, result.stages[-1], at)
    )


def test_wording():
    assert [percent(share).replace("\xa0", " ") for share in (0, 1e-5, 0.5, 0.99999, 1)] == [
        "0 %",
        "0.1 %",
        "50 %",
        "99.9 %",
        "100 %",
    ]
    assert [listed("abcdef"[:count]) for count in (1, 3, 6)] == [
        "a",
        "a, b and c",
        "a, b, c and 3 more",
    ]


def test_refined_is_final_where_expansion_adds_nothing():
    workspace = KARATE.tuned(delta=10)
    _, initial, _, refined = story_of(workspace, solved(workspace)).steps
    assert refined.figures == initial.figures
    assert "changed nothing, as no node passed the bar" in refined.caption


def test_a_pin_follows_communities_and_not_their_colours():
    pin = pin_of(solved(KARATE), KARATE.names)
    recoloured = KARATE.with_named_seeds({16: "a", 26: "b"}).seeded([16], 1).seeded([26], 0)
    assert pin.moved(solved(recoloured)).tolist() == []
    assert 8 in pin.moved(solved(KARATE.seeded([8], 0)))
    assert len(pin.moved(solved(KARATE.without_community(0)))) == 16


def test_a_refused_run_is_not_blamed_on_missing_seeds():
    assert Answer(error="A weight is negative.").why_missing == "A weight is negative."
    assert "seeds" in Answer().why_missing


def test_the_truth_colours_every_stage_when_all_colours_are_taken():
    ids, pairs = tuple(map(str, range(514))), [[n, n + 1] for n in range(0, 514, 2)]
    network = Network(ids, ids, pairs, attributes={"pair": tuple(str(n // 2) for n in range(514))})
    workspace = Workspace(
        Dataset(network, "pairs"), (), settings=Settings(), truth_attribute="pair"
    )
    workspace = workspace.with_named_seeds({2 * n + 2: f"c{n}" for n in range(256)})
    story = story_of(workspace, solved(workspace), View(colour_by="truth"), None, False)
    assert len(story.steps) == 4
    assert all(step.pictures[0].shades is not None for step in story.steps)
