"""What each column is taken for, and what is read from it."""

import datetime
import random

import numpy as np
import pytest

from tsos_core.attributes.kinds import Kind, longitude_of, read_column
from tsos_core.attributes.words import word_matrix, words_in

N = range(60)
DAYS = [datetime.date(2006, 1, 1) + datetime.timedelta(days=11 * n) for n in N]
TOPICS = ["graph cuts", "protein folding", "deep sea fish", "medieval trade"]


@pytest.mark.parametrize(
    ("heading", "cells", "kind"),
    [
        ("team", [f"team{n % 4}" for n in N], Kind.CATEGORY),
        ("office", [("New York", "Los Angeles", "")[n % 3] for n in N], Kind.CATEGORY),
        ("floor", [str(n % 5) for n in N], Kind.CATEGORY),
        ("school", [f"hi{n // 2}" for n in N], Kind.CATEGORY),
        ("manager", ["yes" * (n % 7 == 0) for n in N], Kind.CATEGORY),
        ("age", [str(20 + n % 31) if n % 9 else "NA" for n in N], Kind.NUMBER),
        ("salary", [f"${n * 7919 + 30_000:,}" for n in N], Kind.NUMBER),
        ("height", [f"{1.5 + n / 97:.3f}" for n in N], Kind.NUMBER),
        ("joined", [day.isoformat() for day in DAYS], Kind.DATE),
        ("where", [f"{n / 2:.2f}, -{n + 0.5:.2f}" for n in N], Kind.PLACE),
        ("title", [f"On {TOPICS[n % 4]}, part {n}" for n in N], Kind.TEXT),
        ("题目", [f"社区发现的方法{chr(0x4E00 + n)}" for n in N], Kind.TEXT),
        ("tags", [f"a{n % 5};b{n % 7}" for n in N], Kind.TEXT),
        ("row", [str(n + 1) for n in N], Kind.ID),
        ("user_id", [str(n * 7919) for n in N], Kind.ID),
        ("code", [f"EMP-{n:04}" for n in N], Kind.ID),
        ("login", ["user" + chr(97 + n // 26) + chr(97 + n % 26) for n in N], Kind.ID),
        ("planet", ["Earth" for _ in N], Kind.CONSTANT),
        ("planet", ["Earth" * (n % 9 > 0) for n in N], Kind.CONSTANT),
        ("notes", ["" for _ in N], Kind.CONSTANT),
    ],
)
def test_each_kind_is_recognised_in_any_order(heading, cells, kind):
    assert read_column(heading, cells).kind == kind
    assert read_column(heading, random.Random(0).sample(cells, len(cells))).kind == kind


@pytest.mark.parametrize(
    "form", ["%Y-%m-%d", "%Y-%m-%dT09:30:00+02:00", "%B %d, %Y", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y"]
)
def test_dates_are_read_however_they_are_written(form):
    reading = read_column("joined", ["", *(day.strftime(form) for day in DAYS)])
    assert np.isnan(reading.numbers[0])
    assert np.floor(reading.numbers[1:]).tolist() == [
        (day - datetime.date(1970, 1, 1)).days for day in DAYS
    ]


@pytest.mark.parametrize("marks", [",.", ".,", " ,", "'."])
def test_numbers_are_read_with_any_marks(marks):
    values = [n * 123.25 - 900 for n in N]
    cells = [f"{value:,.2f}".translate(str.maketrans(",.", marks)) for value in values]
    assert read_column("amount", cells).numbers.tolist() == values


def test_a_stray_word_among_numbers_is_a_gap():
    numbers = read_column("age", ["unknown", *(str(n * 1.5) for n in N)]).numbers
    assert np.isnan(numbers[0]) and numbers[1:].tolist() == [n * 1.5 for n in N]


def test_a_latitude_finds_its_own_longitude():
    headings = ["home_lat", "work_lat", "work_lng", "HomeLongitude", "plate", "long"]
    assert longitude_of("home_lat", headings) == "HomeLongitude"
    assert longitude_of("work_lat", headings) == "work_lng"
    assert longitude_of("plate", headings) is None


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Größe, GRÖSSE; ｆｕｌｌ-width", {"grösse", "full", "width"}),
        ("Сети и сообщества", {"сети", "и", "сообщества"}),
        ("हिन्दी भाषा", {"हिन्दी", "भाषा"}),
        ("شبكة اجتماعية", {"شبكة", "اجتماعية"}),
        ("東京タワー2020", {"東京", "京タ", "タワ", "ワー", "2020"}),
        ("?!", set()),
    ],
)
def test_words_are_found_in_any_script(text, words):
    assert words_in(text) == words


def test_the_word_matrix_has_a_row_for_each_node():
    matrix, words = word_matrix(["b a a", "c"], np.array([1, -1, 0, 0]))
    assert words == ["a", "b", "c"]
    assert matrix.toarray().tolist() == [[0, 0, 1], [0, 0, 0], [1, 1, 0], [1, 1, 0]]
