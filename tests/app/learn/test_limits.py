"""What the lesson says of the method's limits, from step 9 on, held against the library."""

import networkx as nx
import numpy as np
import pytest

from tests.app.learn.reading import (
    CLUB,
    SEEDS,
    TRUE,
    near,
    read,
)
from tsos_app.learn.steps.chance import random_club
from tsos_core import assess, detect, load_sample


def right(partition):
    return sum(partition[node] == TRUE[node] for node in TRUE)


def test_every_bad_seed():
    other = {"Mr. Hi": "Officer", "Officer": "Mr. Hi"}
    runs = {n: detect(CLUB, SEEDS | {n: other[TRUE[n]]}) for n in TRUE if n not in SEEDS}
    scores = {n: [right(stage.partition) for stage in run.stages] for n, run in runs.items()}
    least = min(after for _, after in scores.values())
    worst = [node for node, (_, after) in scores.items() if after == least]
    assert set(worst) == set(detect(CLUB, SEEDS).stages[0].added)
    for node in ("1", "6", "26", "34"):
        seen, added = read(f"step=failures&reveal=1&node={node}"), runs[node].stages[0].added
        faulty = sum(TRUE[n] != side for n, side in added.items())
        assert seen.rows[1][1:] == [
            str(scores[node][0]),
            f"{len(added)} ({faulty})",
            str(scores[node][1]),
        ]
        assert len(seen.pictures[1].wrong) == 34 - scores[node][1]
        assert seen.numbers("wrong seed, # of the members") == [scores[node][1]]
        assert f"with {faulty or 'none'} of the wrong colour" in seen.words
    assert f"Members {', '.join(worst[:-1])} and {worst[-1]} do the most harm" in seen.words
    assert seen.numbers("Only # of the 34") == [least]


@pytest.mark.parametrize("delta", [0, 1, 2, 3.5, 6])
def test_a_bad_expansion(delta):
    seen = read(f"step=failures&case=expansion&reveal=1&delta={delta}")
    before, after = seen.pictures
    change = len(before.wrong) - len(after.wrong)
    rights = [34 - len(before.wrong), 34 - len(after.wrong)]
    assert seen.numbers("has # members right, and the second has #") == rights
    assert ("can hurt" in seen.words or "taken back" in seen.words) == (change < 0)
    assert ("none of them wrong" in seen.words) == (
        after.added is not None and not {*after.added} & {*after.wrong}
    )
    if delta == 2:
        assert seen.numbers("Worse, by # member") == [-change]
    if change < 0:
        name, *shares = seen.numbers("member # (ringed) was # % blue, and is now # % blue")
        node = CLUB.index[f"{name:g}"]
        assert node == seen.scene.ringed and node in {*after.wrong} - {*before.wrong}
        sides = list(SEEDS.values())
        given = {CLUB.nodes[seed]: sides[slot] for seed, slot in seen.scene.seeds.items()}
        grown = given | {CLUB.nodes[seed]: TRUE[CLUB.nodes[seed]] for seed in after.added}
        for share, seeds in zip(shares, (given, grown), strict=True):
            alone = detect(CLUB, seeds, tau=0.9, stages=1)
            blue = alone.stages[0].p[node, alone.communities.index(sides[0])]
            assert share == round(100 * blue)
    if delta == 6:
        assert change == 0


@pytest.mark.parametrize("state", ["sparse&each=2", "sparse&each=40", "mixing&mu=0.1", "mixing"])
def test_the_two_priors(state):
    seen = read(f"step=failures&reveal=1&case={state}")
    tabs = {step.title: step.pictures for step in seen.story.steps}
    wrong = [picture.wrong for picture in tabs["Groups"]]
    for picture, nodes in zip(tabs["Mistakes"], wrong, strict=True):
        assert np.flatnonzero(picture.shades).tolist() == nodes.tolist()
    lead = len(wrong[0]) - len(wrong[1])
    leader = "diffusion prior" if lead > 0 else "two-step prior"
    assert (f"{leader}, {abs(lead)} more" if lead else "as many nodes end up") in seen.words
    if state == "mixing":
        assert seen.numbers("Only # %") == [near(100 - len(wrong[0]) / 10, 1)]
        assert len(wrong[0]) > 500  # a failure that looks like one
        assert "names" in seen.scene.view.hidden_marks
    if state == "sparse&each=2":
        graph = nx.Graph(load_sample("cora").edges.tolist())
        within = nx.multi_source_dijkstra_path_length(graph, set(seen.scene.seeds), cutoff=2)
        assert seen.numbers("For only # %, with # seeds") == [near(100 * len(within) / 2485, 1), 14]
        assert set(np.flatnonzero(seen.pictures[0].shades >= 0)) == set(within)


def test_what_attributes_add():
    seen, cora = read("step=attributes&reveal=1"), load_sample("cora")
    truth = np.array(cora.attributes["community"])
    seeds = {cora.nodes[node]: truth[node] for node in seen.scene.seeds}
    wrong = []
    for picture, options in zip(seen.pictures, ({}, {"attributes": ["words"]}), strict=True):
        found = detect(cora, seeds, prior="auto", **options).partition
        wrong.append(np.array([found[node] for node in cora.nodes]) != truth)
        assert (picture.shades == wrong[-1]).all()
    before, after = wrong
    assert "Fewer mistakes." in seen.words
    shares = seen.numbers("alone, # %") + seen.numbers("words, # %")
    assert shares == near([100 - 100 * before.mean(), 100 - 100 * after.mean()], 1)
    counts = [np.sum(before & ~after), np.sum(after & ~before)]
    assert seen.numbers("mend # mistakes, and make # new") == counts


@pytest.mark.parametrize("case", ["1", "2", "3", "karate"])
def test_only_the_real_club_passes_the_test_of_chance(case):
    seen = read(f"step=chance&reveal=1&case={case}")
    network = CLUB if case == "karate" else random_club(int(case)).network
    assert (len(network.nodes), len(network.edges)) == (34, 78)
    result = detect(network, {network.nodes[n]: slot for n, slot in seen.scene.seeds.items()})
    table, [picture] = assess(result), seen.pictures
    assert [row[3] for row in seen.rows] == table["verdict"].tolist()
    lifts = [int(row[1]) / int(row[2]) for row in seen.rows]
    assert lifts == pytest.approx(table["lift"].tolist(), abs=0.2)
    assert table["stands_out"].tolist() == [case == "karate"] * 2
    assert table["size"].min() > 8
    is_inside = np.ptp(picture.slots[network.edges], axis=1) == 0
    assert seen.numbers("# % of the friendships are inside a group") == [
        round(100 * is_inside.mean())
    ]

    tested = read(f"step=chance&reveal=1&case={case}&stage=2")
    [picture] = tested.pictures
    ends = picture.slots[network.edges[picture.overlay.dashed_edges]]
    inside = np.sum((ends[:, 0] == ends[:, 1]) & (ends[:, 0] >= 0))
    assert tested.numbers("without the # dashed friendships. Of those, #") == [16, inside]
    assert len(picture.overlay.lit_edges) == inside


@pytest.mark.parametrize(("case", "extra"), [("karate", ""), ("karate", "1.34"), ("dolphins", "")])
def test_what_seeds_buy(case, extra):
    seen = read(f"step=methods&reveal=1&case={case}&seeds={extra}&guess=more")
    graph = nx.Graph(load_sample(case).edges.tolist())
    ours, theirs = (
        nx.community.modularity(graph, nx.utils.groups(dict(enumerate(picture.slots))).values())
        for picture in seen.pictures
    )
    rows = {row[0]: row for row in seen.rows}
    assert [float(rows[name][3]) for name in ("TSOS", "Louvain")] == near([ours, theirs], 3)
    assert theirs > ours
    assert seen.numbers(
        "You had it. It finds # groups, with a modularity of # against our #"
    ) == near([len(set(seen.pictures[1].slots)), theirs, ours])
    assert seen.numbers("lesson, with # seeds") == [2 + 2 * bool(extra)]
