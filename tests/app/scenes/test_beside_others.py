from dataclasses import replace

import numpy as np

from tsos_app.scenes.other_methods import picture_of, score_table
from tsos_app.scenes.story import score_of
from tsos_app.session.answers import slots_of, solved
from tsos_app.session.comparing import Comparison
from tsos_app.state.examples import example
from tsos_app.ui.palette import OTHER
from tsos_app.ui.wording import percent

CLUB = example("karate")


def test_groups_take_our_colours_and_the_rest_take_free_ones():
    ours, groups = np.repeat([1, 0], 17), np.repeat([2, 0, 1], [17, 5, 12])
    picture = picture_of(CLUB, "louvain", groups, ours)
    assert picture.slots.tolist() == [1] * 17 + [2] * 5 + [0] * 12
    assert picture.changed.tolist() == list(range(17, 22))


def test_a_node_that_we_leave_out_differs_only_in_a_group_of_our_colour():
    ours, groups = np.repeat([0, OTHER], [10, 24]), np.repeat([0, 1, 2], [12, 12, 10])
    assert picture_of(CLUB, "louvain", groups, ours).changed.tolist() == [10, 11]


def test_our_score_is_the_one_above_the_board_even_with_misleading_seeds():
    workspace = replace(CLUB, seeds={8: 0, 0: 1, 1: 1, 2: 1, 33: 1, 32: 1, 31: 1, 30: 1})
    result = solved(workspace)
    stage = result.stages[-1]
    _, rows = score_table(workspace, Comparison(), slots_of(result, stage.assignment))
    assert rows[0][3:5] == [f"{stage.modularity:z.3f}", percent(score_of(workspace, result, stage))]
