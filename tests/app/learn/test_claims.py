"""What the lesson says, held against networkx, dense arithmetic and the picture beside it."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from tests.app.learn.reading import (
    CLUB,
    GRAPH,
    SEEDS,
    TRUE,
    affinities,
    costs,
    energy,
    equations,
    read,
    similarities,
)
from tsos_app.learn.examples import paper_example, placed_club
from tsos_app.learn.steps.solver import recorded
from tsos_app.learn.steps.tug_of_war import planted
from tsos_app.session.answers import solved
from tsos_core import detect, load_sample

NODES, W = list(CLUB.nodes), affinities(GRAPH)
P, M = costs(NODES, W, ["17"], ["27"])
TRUE_SLOTS = np.array([TRUE[node] == "Officer" for node in NODES], dtype=int)
BETWEENNESS = {
    frozenset(e): b for e, b in nx.edge_betweenness_centrality(GRAPH, normalized=False).items()
}
RESULT = detect(CLUB, SEEDS)


def near(value, digits=2):
    return pytest.approx(value, abs=0.51 * 10**-digits)


def right(partition):
    return sum(partition[node] == TRUE[node] for node in NODES)


def cheapest(tau):
    """By a minimum cut."""
    flows = nx.Graph([(*edge, {"capacity": 2 * (1 - tau) * w}) for edge, w in W.items()])
    for i, node in enumerate(NODES):
        for side, end in ((1, "blue"), (0, "orange")):
            held = SEEDS.get(node) == ("Mr. Hi" if side else "Officer")
            flows.add_edge(
                node, end, capacity=1e6 if held else tau * M[i, side] * (node not in SEEDS)
            )
    return nx.minimum_cut_value(flows, "blue", "orange")


@pytest.mark.parametrize("blue", [[], ["6", "7"], ["5", "6", "7", "11"], ["1", "34", "17", "27"]])
def test_the_problem(blue):
    seen = read("step=problem&reveal=1").click(*blue)
    yours, solvers = seen.pictures
    assert [NODES[i] for i in np.flatnonzero(yours.slots == 0)] == sorted(
        {*blue, "17"} - {"27"}, key=int
    )
    for picture, row in zip(seen.pictures, seen.rows, strict=True):
        assert float(row[-1]) == near(energy(NODES, W, M, 0.25, SEEDS, picture.slots))
        assert (
            int(row[1])
            == len(picture.marked_edges)
            == np.ptp(picture.slots[CLUB.edges], axis=1).sum()
        )
    assert seen.numbers("costs less than #") == [near(cheapest(0.25))]
    assert seen.numbers("only # of # members") == [np.sum(solvers.slots == TRUE_SLOTS), 34]
    assert ("Yours is as cheap" in seen.words) == (blue == ["5", "6", "7", "11"])


@pytest.mark.parametrize("edge", ["1-32", "1-6", "1-12", "25-26", "6-7"])
def test_the_bridges(edge):
    seen, ends = read(f"step=bridges&reveal=1&edge={edge}"), frozenset(edge.split("-"))
    ranked = sorted(BETWEENNESS, key=BETWEENNESS.get, reverse=True)
    across = {e for e in ranked if len({TRUE[end] for end in e}) == 2}
    assert seen.numbers("1–32 carries #") == [near(BETWEENNESS[ranked[0]], 1)]
    means = [np.mean([BETWEENNESS[e] for e in some]) for some in (across, set(ranked) - across)]
    assert seen.numbers("carries # on average, and one inside a side #") == near(means, 1)
    assert means[0] > means[1]
    assert seen.numbers("# of the 5 busiest are inside") == [len(set(ranked[:5]) - across)]

    pairs = [list(nx.all_shortest_paths(GRAPH, *pair)) for pair in combinations(GRAPH, 2)]
    rivals = [len(ps) for ps in pairs for p in ps if ends in map(frozenset, nx.utils.pairwise(p))]
    assert seen.numbers("lies on # shortest") == [len(rivals)] == [len(seen.story.steps) - 1]
    if max(rivals) > 1:
        assert seen.numbers("those, # share") == [sum(count > 1 for count in rivals)]
    assert seen.story.steps[-1].caption.endswith(f"So far: {BETWEENNESS[ends]:.1f}.")
    assert seen.formulas[0].endswith(f"= {W[ends]:.2f}\\end{{aligned}}")

    [picture], named = seen.pictures, [frozenset(NODES[end] for end in e) for e in CLUB.edges]
    assert (picture.slots == TRUE_SLOTS).all()
    assert {named[e] for e in picture.marked_edges} == set(ranked[:5])
    assert (np.diff(picture.edge_widths[np.argsort([W[e] for e in named])].astype(int)) >= 0).all()


@pytest.mark.parametrize("upright", [False, True])
def test_no_edge_of_the_club_runs_through_a_member(upright):
    places = placed_club(upright).positions
    radius = 0.38 * np.quantile([np.sort(np.hypot(*(places - at).T))[1] for at in places], 0.08)
    for a, b in CLUB.edges:
        others, along = np.delete(places, [a, b], axis=0) - places[a], places[b] - places[a]
        feet = np.clip(others @ along / (along @ along), 0, 1)[:, None] * along
        assert np.hypot(*(others - feet).T).min() > radius


@pytest.mark.parametrize("node", ["34", "12", "17", "5", "8"])
def test_the_cores(node):
    seen, cores = read(f"step=cores&reveal=1&guess={node}"), nx.core_number(GRAPH)
    deepest = [n for n in NODES if cores[n] == cores["34"]]
    fewest = [n for n in deepest if GRAPH.degree[n] == min(GRAPH.degree[n] for n in deepest)]
    assert (
        f"{' and '.join(fewest)} have γ = {cores['34']} too, with only {GRAPH.degree[fewest[0]]}"
        in seen.words
    )
    assert ("You had it" in seen.words) == (node in fewest)
    core = nx.k_core(GRAPH, cores[node])
    assert seen.numbers("The #-core is the # members") == [cores[node], len(core)]
    assert seen.numbers("Member # (ringed) has # friend") == [int(node), GRAPH.degree[node]]
    assert seen.pictures[0].texts == [str(GRAPH.degree[n]) for n in NODES]
    assert seen.story.steps[-1].pictures[0].texts == [str(cores[n]) for n in NODES]


@pytest.mark.parametrize(("case", "seeds"), [("karate", ["17", "27"]), ("leaders", ["1", "34"])])
def test_the_evidence_on_every_member(case, seeds):
    within = {n for seed in seeds for n in nx.ego_graph(GRAPH, seed, 2)}
    q, (p, _) = similarities(NODES, W), costs(NODES, W, seeds[:1], seeds[1:])
    for i, node in enumerate(NODES):
        seen = read(f"step=evidence&case={case}&reveal=1&node={node}")
        assert (
            f"There are {34 - len(within)}:" if len(within) < 34 else "There is none"
        ) in seen.words
        assert ("meets no seed's" in seen.words) == (node not in within)
        if node in within - set(seeds):
            seed = seeds[p[i].argmax()]
            assert seen.numbers("node i = # (ringed) to seed j = #") == [int(node), int(seed)]
            assert f"for {TRUE[seed]} is" in seen.words
            shown_q, shown_p = (list(equations(formula))[-1][1] for formula in seen.formulas)
            assert shown_q == pytest.approx(q[i, NODES.index(seed)], rel=0.006)
            assert shown_p == near(p[i].max(), 3)


def test_the_evidence_on_a_large_network():
    cora = paper_example("cora")
    graph = nx.Graph(cora.network.edges.tolist())
    within = nx.multi_source_dijkstra_path_length(graph, set(cora.seeds), cutoff=2)
    seen = read("step=evidence&case=cora&reveal=1")
    assert seen.numbers("There are #:") == [len(graph) - len(within)]
    assert seen.numbers("evidence on # % of the #") == [near(100 * len(within) / 2485, 1), 2485]


@pytest.mark.parametrize("node", ["1", "2", "6", "34"])
def test_the_costs(node):
    seen = read(f"step=costs&reveal=1&node={node}")
    sides = seen.pictures[1].slots
    [payer] = [i for i in range(34) if M[i, sides[i]] > 0]
    assert f"Only member {NODES[payer]}." in seen.words
    flipped = sides ^ (np.arange(34) == payer)
    assert energy(NODES, W, M, 0.25, SEEDS, flipped) > energy(NODES, W, M, 0.25, SEEDS, sides)
    cost, total = (list(equations(formula))[-1][1] for formula in seen.formulas)
    assert (cost, total) == (near(M[NODES.index(node)].max(), 1), near(cheapest(0.25)))


@pytest.mark.parametrize("tau", [0.05, 0.1, 0.2, 0.25, 0.7, 0.95])
def test_the_tug_of_war(tau):
    seen, workspace = read(f"step=tug-of-war&reveal=1&tau={tau}"), planted(tau)
    [picture], stage = seen.pictures, solved(workspace).stages[0]
    free = np.flatnonzero(stage.seed_assignment < 0)
    if tau <= 0.2:
        assert len(set(picture.slots[free])) == 1  # only the other seeds are fenced in
        assert seen.numbers("one colour has # of") == [np.bincount(picture.slots).max()]
    else:
        overruled = stage.p[free, stage.assignment[free]] < stage.p[free].max(axis=1) - 1e-9
        assert seen.numbers("overrules the prior on # node") == [overruled.sum()]
        assert (stage.assignment == stage.p.argmax(axis=1))[picture.wrong].all()
        assert (len(picture.wrong) > 0) == (tau == 0.95)


@pytest.mark.parametrize("tau", [0.05, 0.25, 0.5, 0.95])
def test_the_solver(tau):
    seen, (recordings, story) = read(f"step=solver&reveal=1&tau={tau}"), recorded(tau)
    assert seen.numbers("ALM takes # iterations and PDHG #") == [
        r.iterations[-1] for r in recordings
    ]
    cuts = []
    for one, picture in zip(recordings, story.steps[-1].pictures, strict=True):
        assert one.bound.max() <= cheapest(tau) * (1 + 1e-5) <= one.energy[-1] * (1 + 2e-5)
        assert one.energy[-1] - one.bound[-1] <= 0.001 * one.energy[-1]
        cuts.append(set(np.flatnonzero(np.ptp(one.psi[-1].argmax(axis=1)[CLUB.edges], axis=1))))
        assert set(picture.marked_edges) == cuts[-1]
    assert ("the same cut" in seen.words) == (cuts[0] == cuts[1])


@pytest.mark.parametrize(("delta", "node"), [(0, "34"), (0.4, "6"), (1, "2"), (2, "30"), (6, "17")])
def test_the_confidence(delta, node):
    seen = read(f"step=confidence&reveal=1&delta={delta}&node={node}")
    [picture], cores = seen.pictures, nx.core_number(GRAPH)
    pi = np.array([[cores[n] * W.get(frozenset((n, seed)), 0) for seed in SEEDS] for n in NODES])
    bars, side = pi.mean(axis=0) + delta * pi.std(axis=0), picture.slots[NODES.index(node)]
    assert "At δ = 2 it adds 6, 7 and 30." in seen.words
    assert [shown for _, shown in equations(seen.formulas[0])] == near(
        [pi[NODES.index(node), side], bars[side]]
    )
    over = (pi >= bars).sum(axis=0)
    assert seen.numbers("34, # for Mr. Hi and # for Officer") == over.tolist()
    assert set(picture.added) == {
        i for i in range(34) if pi[i, picture.slots[i]] >= bars[picture.slots[i]]
    }
    if delta > 1:
        assert seen.numbers("1/δ² = # %")[0] == near(100 / delta**2, 1)
        assert over.max() / 34 <= 1 / delta**2


@pytest.mark.parametrize("stage", [2, 3, 4])
def test_the_refinement_speaks_of_the_stage_on_the_screen(stage):
    for i, node in enumerate(NODES):
        seen = read(f"step=refinement&reveal=1&stage={stage}&node={node}")
        slots = seen.pictures[0].slots
        drawn, other = ("Mr. Hi", "Officer")[:: 1 - 2 * int(slots[i])]
        assert f"{node} is in {drawn}" in seen.words or f"into {drawn}" in seen.words
        assert f"{node} is in {other}" not in seen.words
        assert f"{node} is {'right' if drawn == TRUE[node] else 'wrong'}." in seen.words
        orange = sum(slots[NODES.index(friend)] for friend in GRAPH[node])
        assert seen.numbers("go # to Mr. Hi") + seen.numbers("and # to Officer") == [
            GRAPH.degree[node] - orange,
            orange,
        ]


def test_the_refinement_s_question_and_answer():
    asked, told = read("step=refinement"), read("step=refinement&reveal=1")
    reach = [
        len({n for s in stage.seeds for n in nx.ego_graph(GRAPH, s, 2)}) for stage in RESULT.stages
    ]
    assert asked.numbers("evidence on # members, where it had #") == reach[::-1]
    before, after = (set(seen.pictures[0].wrong) for seen in (asked, told))
    assert after == {NODES.index("9")} < before
    assert asked.numbers("Of the # crossed members, # will") == [len(before), 1]
    assert told.numbers("Member #. The second solve mends the other #") == [9, len(before) - 1]


@pytest.mark.parametrize("stage", [1, 2, 3, 4])
def test_choosing_tau(stage):
    seen = read(f"step=choosing-tau&reveal=1&stage={stage}")
    slots, row = seen.pictures[0].slots, seen.rows[stage - 1]
    q = nx.community.modularity(
        GRAPH, [{NODES[i] for i in np.flatnonzero(slots == k)} for k in (0, 1)]
    )
    assert [float(row[1]), next(equations(seen.formulas[0]))[1]] == near([q, q], 3)
    assert int(row[2]) == np.sum(slots == TRUE_SLOTS)
    kept = max(seen.rows, key=lambda row: float(row[1]))
    assert kept == max(seen.rows, key=lambda row: int(row[2]))
    assert seen.numbers("keeps τ = #") == [float(kept[0])] == [RESULT.tau]
    assert {float(row[0]) for row in seen.rows} <= set(RESULT.tau_trials)


def test_every_bad_seed():
    other = {"Mr. Hi": "Officer", "Officer": "Mr. Hi"}
    runs = {n: detect(CLUB, SEEDS | {n: other[TRUE[n]]}) for n in NODES if n not in SEEDS}
    scores = {n: [right(stage.partition) for stage in run.stages] for n, run in runs.items()}
    gains, least = [b - a for a, b in scores.values()], min(b for _, b in scores.values())
    worst = [node for node, (_, after) in scores.items() if after == least]
    assert all(set(GRAPH[node]) & set(SEEDS) for node in worst)
    for node in ("1", "6", "26", "34"):
        seen, added = read(f"step=failures&reveal=1&node={node}"), runs[node].stages[0].added
        faulty = sum(TRUE[n] != side for n, side in added.items())
        assert seen.rows[1][1:] == [
            str(scores[node][0]),
            f"{len(added)} ({faulty})",
            str(scores[node][1]),
        ]
        assert len(seen.pictures[1].wrong) == 34 - scores[node][1]
    assert (
        f"{', '.join(worst[:-1])} and {worst[-1]}, each next to a good seed: {least} of"
        in seen.words
    )
    assert seen.numbers("gains from # to #, and with # of them") == [
        min(gains),
        max(gains),
        gains.count(0),
    ]
    assert seen.numbers("good seeds it gains #")[0] == 33 - 22 > max(gains)


@pytest.mark.parametrize("delta", [0, 1, 2, 3.5, 6])
def test_a_bad_expansion(delta):
    seen = read(f"step=failures&case=expansion&reveal=1&delta={delta}")
    before, after = seen.pictures
    change = len(before.wrong) - len(after.wrong)
    assert f"{34 - len(after.wrong)} - {34 - len(before.wrong)} = {change:+d}" in seen.formulas[0]
    assert ("can hurt" in seen.words or "taken back" in seen.words) == (change < 0)
    assert ("none of them wrong" in seen.words) == (
        after.added is not None and not {*after.added} & {*after.wrong}
    )
    if delta == 2:
        assert seen.numbers("Worse, by # member") == [-change]
    if delta == 6:
        assert change == 0


@pytest.mark.parametrize(
    "state", ["sparse&each=2", "sparse&each=40", "mixing&mu=0.1", "mixing&mu=0.5"]
)
def test_the_two_priors(state):
    seen = read(f"step=failures&reveal=1&case={state}")
    lead = len(seen.pictures[0].wrong) - len(seen.pictures[1].wrong)
    leader = "diffusion prior" if lead > 0 else "paper's prior"
    assert (f"{leader} has {abs(lead)} more" if lead else "as many nodes right") in seen.words
    if state == "mixing&mu=0.5":
        assert seen.numbers("# % at μ") == [near(100 - len(seen.pictures[0].wrong) / 10, 1)]
    if state == "sparse&each=2":
        graph = nx.Graph(load_sample("cora").edges.tolist())
        within = nx.multi_source_dijkstra_path_length(graph, set(seen.scene.seeds), cutoff=2)
        assert seen.numbers("On # %, with # seeds") == [near(100 * len(within) / 2485, 1), 14]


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
    assert seen.numbers("You had it. # groups, of higher modularity") == [
        len(set(seen.pictures[1].slots))
    ]
    assert seen.numbers("TSOS has # seeds") == [2 + 2 * bool(extra)]


@pytest.mark.parametrize(
    "state",
    [
        *(f"bridges&edge={edge}" for edge in ("1-32", "27-30")),
        *(f"evidence&case={case}" for case in ("karate", "leaders", "cora")),
        "costs",
        *(f"tug-of-war&tau={tau}" for tau in (0.1, 0.7)),
        "solver",
        "confidence&delta=5.5",
        "choosing-tau",
        *(
            f"sandbox&case=barbell&part={part}&painted=BE"
            for part in ("edges", "cut", "confidence")
        ),
    ],
)
def test_a_student_with_a_calculator_gets_what_the_formulas_show(state):
    pairs = [
        pair for formula in read(f"reveal=1&step={state}").formulas for pair in equations(formula)
    ]
    assert pairs
    for left, right_side in pairs:
        assert left == pytest.approx(right_side, rel=0.02, abs=0.006 * (right_side > 0.05) + 1e-4)
