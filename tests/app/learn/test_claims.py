"""What the lesson says, held against networkx, dense arithmetic and the picture beside it."""

import re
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
    near,
    read,
    similarities,
)
from tsos_app.learn.examples import paper_example, placed_club
from tsos_app.learn.steps.solver import recorded
from tsos_app.learn.steps.tug_of_war import planted
from tsos_app.session.answers import solved
from tsos_core import detect

NODES, W = list(CLUB.nodes), affinities(GRAPH)
P, M = costs(NODES, W, ["17"], ["27"])
TRUE_SLOTS = np.array([TRUE[node] == "Officer" for node in NODES], dtype=int)
BETWEENNESS = {
    frozenset(e): b for e, b in nx.edge_betweenness_centrality(GRAPH, normalized=False).items()
}
RESULT = detect(CLUB, SEEDS)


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
    assert solvers.slots[NODES.index("1")] != TRUE_SLOTS[NODES.index("1")]  # "even Mr. Hi"
    assert ("Yours is as cheap" in seen.words) == (blue == ["5", "6", "7", "11"])


@pytest.mark.parametrize("clicks", [["6"], ["6", "7", "5", "11"], ["34"], ["6", "6"]])
def test_a_click_in_the_problem_is_explained(clicks):
    before, after = (read("step=problem").click(*some) for some in (clicks[:-1], clicks))
    costs_of = [energy(NODES, W, M, 0.25, SEEDS, one.pictures[0].slots) for one in (before, after)]
    moves = re.findall(r"(rose|fell) by (\d+\.\d+)", after.words)
    said = sum(float(amount) * (1 if way == "rose" else -1) for way, amount in moves)
    assert said == pytest.approx(costs_of[1] - costs_of[0], abs=0.011)
    more = len(after.pictures[0].marked_edges) - len(before.pictures[0].marked_edges)
    assert f"cut {abs(more)} {'more' if more > 0 else 'fewer'} friendship" in after.words
    assert ("switch its friends too" in after.words) == (clicks == ["6"])


@pytest.mark.parametrize("edge", ["1-32", "1-6", "1-12", "25-26", "6-7"])
def test_the_bridges(edge):
    seen, ends = read(f"step=bridges&reveal=1&edge={edge}"), frozenset(edge.split("-"))
    ranked = sorted(BETWEENNESS, key=BETWEENNESS.get, reverse=True)
    across = {e for e in ranked if len({TRUE[end] for end in e}) == 2}
    assert seen.numbers("1–32 carries #") == [near(BETWEENNESS[ranked[0]], 1)]
    means = [np.mean([BETWEENNESS[e] for e in some]) for some in (across, set(ranked) - across)]
    assert seen.numbers("carries # messages on average, and one inside a side #") == near(means, 1)
    assert means[0] > means[1]
    assert seen.numbers("# of the 5 busiest are inside") == [len(set(ranked[:5]) - across)]

    pairs = [list(nx.all_shortest_paths(GRAPH, *pair)) for pair in combinations(GRAPH, 2)]
    rivals = [len(ps) for ps in pairs for p in ps if ends in map(frozenset, nx.utils.pairwise(p))]
    shares = [re.search(r"gets 1/(\d+)|$", step.caption)[1] or 1 for step in seen.story.steps[1:]]
    assert sorted(map(int, shares)) == sorted(rivals)
    assert seen.story.steps[-1].caption.endswith(f"So far: {BETWEENNESS[ends]:.1f}.")
    assert seen.formulas[0].endswith(f"= {W[ends]:.2f}\\end{{aligned}}")

    [picture], named = seen.pictures, [frozenset(NODES[end] for end in e) for e in CLUB.edges]
    assert (picture.slots == TRUE_SLOTS).all()
    assert picture.marked_edges is None  # red means cut
    assert [named[e] for e in picture.overlay.dashed_edges] == [ends]
    assert (np.diff(picture.edge_widths[np.argsort([W[e] for e in named])].astype(int)) >= 0).all()


@pytest.mark.parametrize("stretch", [1, 2])
def test_no_edge_of_the_club_runs_through_a_member(stretch):
    places = placed_club().positions * [1, stretch]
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
        f"{' and '.join(fewest)} have coreness {cores['34']} too, with only "
        f"{GRAPH.degree[fewest[0]]} friends" in seen.words
    )
    assert ("You had it" in seen.words) == (node in fewest)
    core = nx.k_core(GRAPH, cores[node])
    assert seen.numbers("The #-core is the # members") == [cores[node], len(core)]
    assert seen.numbers("Member # (ringed) has # friend") == [int(node), GRAPH.degree[node]]
    assert all(step.pictures[0].texts is None for step in seen.story.steps)  # the ids stay
    assert seen.story.steps[-1].pictures[0].shades.tolist() == [cores[n] for n in NODES]


@pytest.mark.parametrize(("case", "seeds"), [("karate", ["17", "27"]), ("leaders", ["1", "34"])])
def test_the_evidence_on_every_member(case, seeds):
    within = {n for seed in seeds for n in nx.ego_graph(GRAPH, seed, 2)}
    q, (p, _) = similarities(NODES, W), costs(NODES, W, seeds[:1], seeds[1:])
    for i, node in enumerate(NODES):
        seen = read(f"step=evidence&case={case}&reveal=1&node={node}")
        assert (
            f"There are {34 - len(within)} of them" if len(within) < 34 else "There is none"
        ) in seen.words
        assert ("nothing in common with any seed" in seen.words) == (node not in within)
        if node in within - set(seeds):
            seed = seeds[p[i].argmax()]
            assert seen.numbers("row of #, and b the row of seed #") == [int(node), int(seed)]
            assert f"% for {TRUE[seed]}'s side." in seen.words
            lit = {(NODES[friend], slot) for friend, slot in seen.pictures[0].overlay.lit_nodes}
            common = [nx.common_neighbors(GRAPH, node, one) for one in seeds]
            assert lit == {(friend, slot) for slot in (0, 1) for friend in common[slot]}
            shown_q, shown_p = (list(equations(formula))[-1][1] for formula in seen.formulas)
            assert shown_q == pytest.approx(q[i, NODES.index(seed)], rel=0.006)
            assert shown_p == near(p[i].max(), 3)


def test_the_evidence_on_a_large_network():
    cora = paper_example("cora")
    graph = nx.Graph(cora.network.edges.tolist())
    within = nx.multi_source_dijkstra_path_length(graph, set(cora.seeds), cutoff=2)
    seen = read("step=evidence&case=cora&reveal=1")
    assert seen.numbers("There are # of them") == [len(graph) - len(within)]
    assert seen.numbers("a guess for # % of the #") == [near(100 * len(within) / 2485, 1), 2485]


@pytest.mark.parametrize("node", ["1", "2", "6", "34"])
def test_the_costs(node):
    seen = read(f"step=costs&reveal=1&node={node}")
    sides = seen.pictures[1].slots
    [payer] = [i for i in range(34) if M[i, sides[i]] > 0]
    assert f"Only member {NODES[payer]}." in seen.words
    flipped = sides ^ (np.arange(34) == payer)
    dearer = energy(NODES, W, M, 0.25, SEEDS, flipped)
    assert dearer > energy(NODES, W, M, 0.25, SEEDS, sides)
    assert seen.numbers("would be cut, for #") == [near(dearer)]
    assert (M[payer, 0], sides[payer]) == (0, 1)  # its prior is blue, and it is orange
    assert np.mean([sides[NODES.index(friend)] for friend in GRAPH[NODES[payer]]]) > 0.5
    cost, total = (list(equations(formula))[-1][1] for formula in seen.formulas)
    assert (cost, total) == (near(M[NODES.index(node)].max(), 1), near(cheapest(0.25)))


@pytest.mark.parametrize("tau", [0.05, 0.1, 0.2, 0.25, 0.7, 0.95])
def test_the_tug_of_war(tau):
    seen, workspace = read(f"step=tug-of-war&reveal=1&tau={tau}"), planted(tau)
    [picture], stage = seen.pictures, solved(workspace).stages[0]
    free = np.flatnonzero(stage.seed_assignment < 0)
    if tau <= 0.2:
        assert len(set(picture.slots[free])) == 1  # only the other seeds are fenced in
        assert seen.numbers("One colour has taken # of") == [np.bincount(picture.slots).max()]
    else:
        overruled = stage.p[free, stage.assignment[free]] < stage.p[free].max(axis=1) - 1e-9
        assert seen.numbers("overrule the first guess for # member") == [overruled.sum()]
        assert (stage.assignment == stage.p.argmax(axis=1))[picture.wrong].all()
        assert (len(picture.wrong) > 0) == (tau == 0.95)


@pytest.mark.parametrize("tau", [0.05, 0.25, 0.5, 0.95])
def test_the_solver(tau):
    seen, (recordings, story) = read(f"step=6&reveal=1&tau={tau}&case=both"), recorded(tau, True)
    ours, theirs = (recording.iterations[-1] for recording in recordings)
    assert seen.numbers("takes # rounds and ours takes #") == [theirs, ours]
    alone = read(f"step=6&reveal=1&tau={tau}")
    assert alone.numbers("meet at #") == [pytest.approx(cheapest(tau), rel=0.002, abs=0.006)]
    [start] = alone.story.steps[0].pictures
    assert (
        np.sign(start.shades - 4.5)[P[:, 0] != 0.5] == np.sign(0.5 - P[:, 0])[P[:, 0] != 0.5]
    ).all()
    cuts = []
    for one, picture in zip(recordings, story.steps[-1].pictures, strict=True):
        assert one.bound.max() <= cheapest(tau) * (1 + 1e-5) <= one.energy[-1] * (1 + 2e-5)
        assert one.energy[-1] - one.bound[-1] <= 0.001 * one.energy[-1]
        cuts.append(set(np.flatnonzero(np.ptp(one.psi[-1].argmax(axis=1)[CLUB.edges], axis=1))))
        assert set(picture.marked_edges) == cuts[-1]
    assert ("the same cut" in seen.words) == (cuts[0] == cuts[1])


def test_the_scores():
    seen, cores = read("step=scores&reveal=1&guess=30"), nx.core_number(GRAPH)
    prices = {friend: W[frozenset((friend, seed))] for seed in SEEDS for friend in GRAPH[seed]}
    assert {row[0] for row in seen.rows} == set(prices)
    for name, *shown in seen.rows:
        assert list(map(float, shown)) == near(
            [prices[name], cores[name], prices[name] * cores[name]]
        )
    assert f"You had it. Member {max(prices, key=prices.get)}." in seen.words
    member, core, *others = (
        f"{n:g}"
        for n in seen.numbers("Member # has a coreness of #, because it and members #, #, # and #")
    )
    assert (
        min(degree for _, degree in GRAPH.subgraph([member, *others]).degree)
        == int(core)
        == cores[member]
    )
    assert read("step=scores").numbers("no guess for # of") == [np.sum(P[:, 0] == 0.5)]


@pytest.mark.parametrize(("delta", "node"), [(0, "34"), (0.4, "6"), (1, "2"), (2, "30"), (6, "17")])
def test_the_confidence(delta, node):
    seen = read(f"step=confidence&reveal=1&delta={delta}&node={node}")
    [picture], cores = seen.pictures, nx.core_number(GRAPH)
    pi = np.array([[cores[n] * W.get(frozenset((n, seed)), 0) for seed in SEEDS] for n in NODES])
    bars, side = pi.mean(axis=0) + delta * pi.std(axis=0), picture.slots[NODES.index(node)]
    assert "The method picks 6, 7 and 30. It passes over 34," in seen.words
    assert [shown for _, shown in equations(seen.formulas[0])] == near(
        [pi[NODES.index(node), side], bars[side]]
    )
    over = (pi >= bars).sum(axis=0)
    for k, colour in enumerate(("blue", "orange")):
        *terms, bar = seen.numbers(f"The {colour} bar: # + # × # = #")
        assert terms == near([pi[:, k].mean(), delta, pi[:, k].std()], 3)
        assert bar == near(bars[k])
    for name in ("6", "7", "30", "34"):
        assert seen.numbers(f"member {name} scores #") == [near(pi[NODES.index(name)].max())]
    assert set(picture.added) == {
        i for i in range(34) if pi[i, picture.slots[i]] >= bars[picture.slots[i]]
    }
    if delta > 1:
        assert seen.numbers("1/δ² = # %")[0] == near(100 / delta**2, 1)
        assert seen.numbers("by # of the 34, and the orange bar by #") == over.tolist()
        assert over.max() / 34 <= 1 / delta**2


def test_the_wider_prior():
    seen = read("step=wider-prior&reveal=1&guess=blue")
    wider, _ = costs(NODES, W, ["17", "6", "7"], ["27", "30"])
    for picture, p in zip(seen.pictures, (P, wider), strict=True):
        assert (picture.shades >= 0).tolist() == (p[:, 0] != 0.5).tolist()
    assert wider[NODES.index("12"), 0] == 1 and list(GRAPH["12"]) == ["1"]
    assert (
        "You had it. Blue. Its friend, member 1, is also a friend of the new seeds 6 and 7"
        in seen.words
    )
    blank = P[:, 0] == 0.5
    assert seen.numbers("no guess for # of") == [blank.sum()]
    assert seen.numbers("blue for # of those") == [np.sum(blank & (wider[:, 0] > 0.5))]
    lit = {
        frozenset(NODES[end] for end in CLUB.edges[e])
        for e, _ in seen.pictures[1].overlay.lit_edges
    }
    assert lit == {frozenset(("1", end)) for end in ("12", "6", "7")}


@pytest.mark.parametrize("stage", [2, 3, 4])
def test_the_refinement_speaks_of_the_stage_on_the_screen(stage):
    for i, node in enumerate(NODES):
        seen = read(f"step=refinement&reveal=1&stage={stage}&node={node}")
        slots = seen.pictures[0].slots
        verdict = "right" if slots[i] == TRUE_SLOTS[i] else "wrong"
        colour = ("blue", "orange")[slots[i]]
        assert f"member {node} (ringed) is {colour}, which is {verdict}." in seen.words
        orange = sum(slots[NODES.index(friend)] for friend in GRAPH[node])
        assert seen.numbers("are # blue and # orange") == [GRAPH.degree[node] - orange, orange]


def test_the_refinement_s_question_and_answer():
    asked, told = read("step=refinement"), read("step=refinement&reveal=1")
    reach = [
        len({n for s in stage.seeds for n in nx.ego_graph(GRAPH, s, 2)}) for stage in RESULT.stages
    ]
    assert asked.numbers("reached # of the members. With the new seeds it reaches #") == reach
    wider, _ = costs(NODES, W, ["17", "6", "7"], ["27", "30"])
    assert np.mean([wider[NODES.index(friend), 0] > 0.5 for friend in GRAPH["1"]]) > 0.5
    before, after = (set(seen.pictures[0].wrong) for seen in (asked, told))
    assert after == {NODES.index("9")} < before
    assert asked.numbers("got # members wrong") == [len(before)]
    assert told.numbers("The other # mistakes") == [len(before) - 1]
    elsewhere = sum(TRUE[friend] != TRUE["9"] for friend in GRAPH["9"])
    assert told.numbers("Member #. It really") == [9]
    assert told.numbers("but # of its # friends did not") == [elsewhere, GRAPH.degree["9"]]


@pytest.mark.parametrize("stage", [1, 2, 3, 4])
def test_choosing_tau_shows_the_kept_answer_whichever_tab_was_open(stage):
    seen = read(f"step=choosing-tau&stage={stage}").after({"type": "page", "by": 1})
    rows = {row[0]: row for row in seen.rows}
    for picture in seen.pictures:
        groups = [{NODES[i] for i in np.flatnonzero(picture.slots == k)} for k in (0, 1)]
        _, uncut, chance, q, count = rows[picture.title.split(" = ")[1]]
        assert float(q) == near(nx.community.modularity(GRAPH, groups))
        assert int(uncut) == 78 - len(picture.marked_edges)
        assert (int(uncut) - int(chance)) / 78 == pytest.approx(float(q), abs=0.012)
        assert int(count) == np.sum(picture.slots == TRUE_SLOTS)
    kept = max(seen.rows, key=lambda row: float(row[3]))
    assert kept == max(seen.rows, key=lambda row: int(row[4]))
    assert seen.numbers("keeps τ = #") == [float(kept[0])] == [RESULT.tau]
    assert seen.pictures[0].title == f"Kept: τ = {RESULT.tau}"
    assert set(map(float, rows)) <= set(RESULT.tau_trials)


@pytest.mark.parametrize(
    "state",
    [
        *(f"bridges&edge={edge}" for edge in ("1-32", "27-30")),
        *(f"evidence&case={case}" for case in ("karate", "leaders", "cora")),
        *("routes", "scores", "friends", "friends&node=D", "bill", "costs"),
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
