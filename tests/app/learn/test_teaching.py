"""The answers in the teaching notes are those that a student would find."""

import re
from pathlib import Path

import numpy as np

from tests.app.learn.reading import CLUB, GRAPH, TRUE, read
from tsos_app.learn import NUMBERS, PATHS
from tsos_app.learn.steps.par import courses

NOTES = (Path(__file__).parents[3] / "docs/teaching.md").read_text(encoding="utf-8")


def told(state):
    return read(f"reveal=1&step={state}")


def test_the_exercises_answers():
    added = {
        n / 10: told(f"7&delta={n / 10}").pictures[0].added for n in (*range(7), *range(55, 61))
    }
    leaders = told("4&case=leaders&node=9")
    joined = told("12").after({"type": "sketch", "verb": "tie", "ends": ["B", "E"]})
    answers = [
        f"{told('2&edge=1-12').numbers('It carries # messages')[0]:.1f}",
        f"{told('3&node=5').numbers('The 3-core is the #')[0]:g}",
        re.search(r"the prior (.*? %) for (.*?)\.", leaders.words).expand(r"\2, \1"),
        str(next(n / 20 for n in range(1, 20) if "has taken" not in told(f"5&tau={n / 20}").words)),
        str(max(delta for delta in added if CLUB.index["34"] in added[delta])),
        str(min(delta for delta in added if not len(added[delta]))),
        ", ".join(told("9&node=26").rows[1][1::2]),
        told("11&seeds=1.34").rows[1][-1].replace("\xa0", " "),
        joined.pictures[0].edge_texts[4].split()[0],
    ]
    assert joined.fields["net"].split("_")[6:][4] == "CD"
    exercises = NOTES.split("## Exercises")[1]
    assert re.findall(r"^\| \d \|.*\| (.*) \|$", exercises, re.MULTILINE) == answers


def test_the_figures_in_the_answers_for_the_class():
    plan = NOTES.split("## Exercises")[0]
    answers = dict(re.findall(r"^\| (?:\d of 7 \| )?(\d+[a-c]?) .*\| (.*) \|$", plan, re.MULTILINE))
    assert sorted(answers) == sorted(NUMBERS.values())
    assert list(answers)[:7] == [NUMBERS[step] for step in PATHS["short"]]
    for step in (
        "1",
        "1b",
        "2",
        "3",
        "3b",
        "4",
        "4a",
        "4b",
        "5b",
        "6b",
        "7",
        "7b",
        "8",
        "8b",
        "11",
    ):
        seen = told(step)
        shown = set(
            re.findall(
                r"\d+(?:\.\d+)?", " ".join([seen.words, *seen.formulas, *np.ravel(seen.rows)])
            )
        )
        members = {"1": {"5", "6", "7", "11"}}.get(step, set())
        assert set(re.findall(r"\d+(?:\.\d+)?", answers[step])) - members <= shown
    blue = np.flatnonzero(told("1").pictures[1].slots == 0) + 1
    assert blue.tolist() == [5, 6, 7, 11, 17]
    friends = [TRUE[friend] for friend in GRAPH["9"]]
    assert f"{friends.count('Officer')} of its {len(friends)} friends" in answers["8"]
    assert re.findall(r"\d+", answers["10"]) == [str(course.par) for course in courses().values()]
    assert sorted(np.bincount(told("12&case=star&part=cut").pictures[0].slots)) == [1, 6]
