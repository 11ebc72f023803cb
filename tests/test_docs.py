"""The docs say what the product does."""

import re
from pathlib import Path

import numpy as np
import pytest

import tsos_core
from tsos_core import detect, edge_betweenness, load_sample

ROOT = Path(__file__).parents[1]
PAGES = [*ROOT.glob("*.md"), *sorted((ROOT / "docs").glob("*.md"))]


def test_the_exercises_answers():
    club, seeds = load_sample("karate"), {"17": "Mr. Hi", "27": "Officer"}
    truth = dict(zip(club.nodes, club.attributes["community"], strict=True))
    result, betweenness = detect(club, seeds), edge_betweenness(club)
    first, cores = result.stages[0], result.coreness
    added = {step / 10: detect(club, seeds, delta=step / 10).stages[0].added for step in range(70)}
    [wrong] = [node for node in truth if result.partition[node] != truth[node]]
    ties = [{club.nodes[end] for end in edge} for edge in club.edges]
    friends = [result.partition[(tie - {wrong}).pop()] for tie in ties if wrong in tie]
    answers = [
        "–".join(club.nodes[end] for end in club.edges[betweenness.argmax()])
        + f", {betweenness.max():.1f}",
        f"{cores.max()}, {np.sum(cores == cores.max())}",
        str(np.sum(np.ptp(first.p, axis=1) == 0)),
        ", ".join(first.added),
        str(max(delta for delta in added if "34" in added[delta])),
        str(min(delta for delta in added if not added[delta])),
        ", ".join(
            str(sum(stage.partition[n] == truth[n] for n in truth)) for stage in result.stages
        ),
        f"{wrong}, {friends.count(result.partition[wrong])} of {len(friends)}",
    ]
    exercises = (ROOT / "docs/teaching.md").read_text(encoding="utf-8").split("## Exercises")[1]
    assert re.findall(r"^\| \d \|.*\| (.*) \|$", exercises, re.MULTILINE) == answers


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(
        r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
    ):
        path = page.parent / target if target else page
        assert path.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_the_library_page_names_the_whole_interface_and_its_example_runs(capsys):
    text = (ROOT / "docs/library.md").read_text(encoding="utf-8")
    assert [name for name in tsos_core.__all__ if f"`{name}" not in text] == []
    code = re.search(r"```python\n(.*?)```", text, re.DOTALL)[1]
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*\)  # (.*)", code)
