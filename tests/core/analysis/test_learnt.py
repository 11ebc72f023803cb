"""What was learnt, held against communities whose attributes were planted."""

import numpy as np
import pytest
from scipy import sparse

from tsos_core.analysis.learnt import disagreements, telling_signs
from tsos_core.attributes.attribute import Attribute, from_column
from tsos_core.attributes.kinds import Kind, read_column
from tsos_core.method.stage import Learnt

SIZE = 100
MEMBERS = np.arange(SIZE) < 40
LABELS = [f"node {node}" for node in range(SIZE)]
FLAT = np.full((SIZE, 2), 0.5)


def column(heading, inside, outside):
    cells = [(inside if MEMBERS[node] else outside)(node) for node in range(SIZE)]
    return from_column(heading, read_column(heading, cells))


def signs(*attributes, shares=(1.0,), members=MEMBERS):
    return telling_signs(Learnt(attributes, np.array(shares), 0.5, FLAT, FLAT), members, LABELS)


def test_a_word_tells_if_the_members_use_it_and_the_rest_do_not():
    title = column(
        "title",
        lambda node: f"the oak's {'elm' if node % 2 else 'and'} n{node}",
        lambda node: f"the owl and n{node}",
    )
    assert signs(title) == [("title", "oak", 1, 0), ("title", "elm", 0.5, 0)]


def test_shares_leave_out_the_nodes_with_a_gap():
    team = column(
        "team", lambda node: "red" if node % 2 else "", lambda n: "blue" if n % 6 else "red"
    )
    [sign] = signs(team)
    assert (sign.text, sign.inside, sign.outside) == ("red", 1, pytest.approx(1 / 6))


@pytest.mark.parametrize("values", [list("abcdefgh"), [str(number) for number in range(60)]])
def test_values_dealt_at_random_seldom_tell(values):
    def dealt(draw):
        cells = np.random.default_rng(draw).choice(values, SIZE).tolist()
        return from_column("noise", read_column("noise", cells))

    assert sum(bool(signs(dealt(draw))) for draw in range(100)) <= 10


@pytest.mark.parametrize(
    ("inside", "outside", "text"),
    [
        (lambda node: str(1990 + node % 4), lambda node: str(1900 + node % 30), "1990 to 1993"),
        (lambda node: "0.25", lambda node: str(node % 30 + 1), "0.25"),
        (
            lambda node: f"2020-03-0{1 + node % 4}",
            lambda node: f"2011-01-{1 + node % 28:02}",
            "2020-03-01 to 2020-03-04",
        ),
    ],
)
def test_numbers_and_dates_give_a_range(inside, outside, text):
    assert signs(column("when", inside, outside)) == [("when", text, 1, 0)]


def test_a_place_is_named_after_a_member_also_across_the_date_line():
    places = np.tile([48.0, 2.0], (SIZE, 1))
    places[MEMBERS] = [(0, longitude) for longitude in (178, 179, 180, -179, -178)] * 8
    places[-1] = np.nan
    [sign] = signs(Attribute("where", Kind.PLACE, ("lat", "lon"), numbers=places))
    # Two degrees of the equator are 222 km.
    assert sign == ("where", "within 230 km of node 2", 1, 0)


def test_a_matrix_names_its_telling_columns():
    values = np.random.default_rng(0).uniform(size=(SIZE, 3))
    values[MEMBERS, 1] = 7
    dense = Attribute("many", Kind.MATRIX, (), term_names=list("abc"), numbers=values)
    thin = Attribute(
        "many", Kind.MATRIX, (), sparse.csr_array(values * (values > 0.7)), list("abc")
    )
    assert signs(dense)[0].text == "b 7"
    assert signs(thin)[0].text == "b"


def test_the_attribute_that_counted_most_comes_first_and_an_unused_one_not_at_all():
    columns = [column(name, lambda _: "in", lambda _: "out") for name in "abc"]
    assert [sign.attribute for sign in signs(*columns, shares=(0.3, 0, 0.7))] == ["c", "a"]


@pytest.mark.parametrize("everyone", [True, False])
def test_all_or_no_nodes_have_nothing_to_stand_out_from(everyone):
    age = column("age", lambda node: str(node % 20), lambda node: str(50 + node % 20))
    assert signs(age, members=np.full(SIZE, everyone)) == []


def test_only_clear_disagreements_are_listed_and_the_clearest_first():
    by_ties = np.array([[0.9, 0.1], [0.8, 0.2], [0.9, 0.1], [0.5, 0.5], [0.05, 0.95], [0.6, 0.4]])
    by_own = np.array([[0.8, 0.2], [0.3, 0.7], [0.45, 0.55], [0.1, 0.9], [0.9, 0.1], [0.1, 0.9]])
    assert disagreements(Learnt((), np.array([]), 0.5, by_ties, by_own)).tolist() == [4, 1]
