"""Opens a step at an address with no browser, and keeps what it says and draws."""

import math
import re
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field
from html import unescape
from unittest.mock import patch
from urllib.parse import parse_qsl

import networkx as nx
import numpy as np
import pytest
from streamlit.delta_generator import DeltaGenerator

from tsos_app.canvas.component import Channel
from tsos_app.learn import page, screen
from tsos_app.session.visit import Visit
from tsos_core import load_sample

CLUB = load_sample("karate")
GRAPH = nx.Graph([(CLUB.nodes[a], CLUB.nodes[b]) for a, b in CLUB.edges])
SEEDS = {"17": "Mr. Hi", "27": "Officer"}
TRUE = dict(zip(CLUB.nodes, CLUB.attributes["community"], strict=True))


@dataclass
class Seen:
    visit: Visit
    words: str = ""
    formulas: list = field(default_factory=list)
    rows: list = field(default_factory=list)
    open_words: str = ""  # before anything is unfolded
    open_formulas: int = 0
    scene: object = None
    story: object = None

    @property
    def step(self):
        return self.story.steps[self.scene.view.step if "tabs" in self.scene.features else 0]

    @property
    def pictures(self):
        return self.step.pictures

    @property
    def fields(self):
        return dict(parse_qsl(self.scene.query, keep_blank_values=True))

    def numbers(self, pattern):
        """Those that stand for each # in the pattern."""
        found = re.search(re.escape(pattern).replace(r"\#", r"(-?[\d,]*\.?\d+)"), self.words)
        assert found, self.words
        return [float(number.replace(",", "")) for number in found.groups()]

    def after(self, *events):
        return _shown(self.visit, list(events))

    def click(self, *nodes, network=CLUB):
        return self.after(*({"type": "inspect", "node": network.index[node]} for node in nodes))


def read(query):
    visit = Visit()
    visit.arrive("learn", dict(parse_qsl(query, keep_blank_values=True)))
    return _shown(visit, [])


def _shown(visit, events):
    folds = []

    @contextmanager
    def folded(*_):
        folds.append(True)
        yield
        folds.pop()

    def enqueue(generator, kind, element, *_, **__):
        body = getattr(element, "body", "")
        if body.startswith("$$"):
            seen.formulas.append(body.strip("$\n"))
            seen.open_formulas += not folds
        else:
            seen.rows += [re.findall("<td>(.*?)</td>", unescape(r)) for r in body.split("<tr>")[2:]]
            text = re.sub(r"<[^>]*>|\*", "", body.replace("</p><p>", " "))
            text = " " + unescape(text).replace("\xa0", " ")
            seen.words += text
            seen.open_words += "" if folds else text
        return generator

    def show(_, scene, graph, story):
        seen.scene, seen.story = scene, story

    with (
        patch.object(DeltaGenerator, "_enqueue", enqueue),
        patch.object(Channel, "show", show),
        patch.object(Channel, "events", lambda _: iter(events)),
        patch.object(screen.Screen, "folded", folded),
        patch.object(screen, "pack", lambda story: story),
    ):
        taken = page.take_events(visit)
        while True:
            seen = Seen(visit)
            page.show_step(visit, taken, nullcontext())
            if not seen.scene.pending:
                assert seen.story, seen.words
                seen.words += " " + seen.step.caption.replace("\xa0", " ")
                return seen
            taken = []


def _value(latex):
    """Of one side of an equation, or None where it has symbols."""
    text = re.sub(r"\\t?frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", latex)
    text = text.replace(r"\times", "*").replace("^", "**").replace(r"\ln", "log").strip()
    if not re.fullmatch(r"(log|[\d.+\-*/() ])+", text):
        return None
    return eval(text, {"log": math.log})


def equations(formula):
    """Each pair of neighbouring sides that are both arithmetic."""
    body = re.sub(r"\\(begin|end)\{aligned\}", "", formula).replace(r"\\ &=", "=").replace("&", "")
    for line in body.split(r"\\"):
        values = list(map(_value, line.split("=")))
        yield from (pair for pair in zip(values, values[1:], strict=False) if None not in pair)  # noqa: RUF007


def affinities(graph):
    inverse = {e: 1 / b for e, b in nx.edge_betweenness_centrality(graph, normalized=False).items()}
    mean = np.mean(list(inverse.values()))
    return {frozenset(edge): value / mean for edge, value in inverse.items()}


def similarities(nodes, w):
    """q of every pair, from dense matrices."""
    ties = np.array([[w.get(frozenset((a, b)), 0) for b in nodes] for a in nodes], dtype=float)
    ties += np.diag(np.where(ties.any(axis=1), ties.max(axis=1), 1))
    h = ties / np.sqrt(np.outer(ties.sum(axis=1), ties.sum(axis=1)))
    g = h @ h
    return g**2 / np.outer(g.diagonal(), g.diagonal())


def costs(nodes, w, blue, orange):
    """p and M, with a column for blue and one for orange."""
    q = similarities(nodes, w)
    q = np.stack([q[:, [nodes.index(n) for n in side]].mean(axis=1) for side in (blue, orange)], 1)
    total = q.sum(axis=1, keepdims=True)
    p = np.divide(q, total, out=np.full(q.shape, 0.5), where=total > 0)
    odds = np.log(1 / p.clip(0.001, 0.999) - 1)
    return p, odds - odds.min(axis=1, keepdims=True)


def energy(nodes, w, cost, tau, seeds, sides):
    side = dict(zip(nodes, sides, strict=True))
    cut = sum(value for edge, value in w.items() if len({side[end] for end in edge}) == 2)
    against = sum(cost[i, sides[i]] for i, node in enumerate(nodes) if node not in seeds)
    return (1 - tau) * 2 * cut + tau * against


def near(value, digits=2):
    return pytest.approx(value, abs=0.51 * 10**-digits)
