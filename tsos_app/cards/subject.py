"""The stage that is on the screen, with what every card needs to know about it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from tsos_app.canvas.sheet import Cell
from tsos_app.session.answers import slot_list, stage_shown
from tsos_app.session.assessing import known_assessment
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core.analysis.attributes import categories_of
from tsos_core.analysis.measures import ties_between, ties_by_column
from tsos_core.analysis.truth import Truth
from tsos_core.assessment.verdicts import Assessment
from tsos_core.graph.network import Network, own_weights
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE, Stage
from tsos_core.method.uncertainty import opinion_on, uncertainty
from tsos_core.support.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Subject:
    """Communities are the result's columns here, Other among them."""

    workspace: Workspace
    result: Result
    view: View

    @property
    def network(self) -> Network:
        return self.workspace.network

    @property
    def stage(self) -> Stage:
        return stage_shown(self.result, self.view)

    @property
    def stage_name(self) -> str:
        is_refined = self.view.shows_refined and len(self.result.stages) > 1
        return "refined" if is_refined else "initial"

    @cached_property
    def slots(self) -> list[int]:
        return slot_list(self.result)

    @cached_property
    def columns(self) -> list[int]:
        """In the order of the chips."""
        return [self.slots.index(s) for s in self.workspace.names_and_other if s in self.slots]

    @cached_property
    def names(self) -> list[str]:
        """By column, with the unreached last."""
        return [*map(self.workspace.names_and_other.__getitem__, self.slots), "unreached"]

    @cached_property
    def colours(self) -> list[str]:
        return [*map(self.workspace.colours.__getitem__, self.slots), "transparent"]

    @cached_property
    def sizes(self) -> Ints:
        return np.bincount(self.stage.assignment + 1, minlength=len(self.slots) + 1)[1:]

    @cached_property
    def ties(self) -> sparse.csr_array:
        return ties_by_column(self.network, self.stage.assignment, len(self.slots))

    @cached_property
    def inside(self) -> Floats:
        """The weight of each node's ties into its own column."""
        ties = self.ties.tocoo()
        is_own = ties.col == self.stage.assignment[ties.row]
        return np.bincount(ties.row, ties.data * is_own, ties.shape[0]).astype(float)

    @cached_property
    def between(self) -> Floats:
        return ties_between(self.network, self.stage.assignment, len(self.slots))

    @cached_property
    def uncertainty(self) -> Floats:
        return uncertainty(self.network, self.result, self.stage)

    @property
    def assessment(self) -> Assessment | None:
        """Once it is known, and only of the last stage."""
        return known_assessment(self.result) if self.stage is self.result.stages[-1] else None

    @property
    def opinion(self) -> Floats:
        """The chances on which the uncertainty rests."""
        return self.stage.p if self.stage.learnt else opinion_on(self.network, self.result)

    @cached_property
    def categories(self) -> dict[str, Truth]:
        found = {name: categories_of(self.network, name) for name in self.workspace.attributes}
        return {name: groups for name, groups in found.items() if groups}

    @property
    def unit(self) -> str:
        """What a sum of ties is called."""
        return "weight" if own_weights(self.network) is self.network.weights else "ties"

    def node_cell(self, node: int, action: str = "light") -> Cell:
        colour = self.colours[self.stage.assignment[node]]
        return Cell(self.workspace.labels[node], {"type": action, "node": int(node)}, colour)

    def community_cell(self, column: int) -> Cell:
        event = None if column == NONE else {"type": "card", "slot": self.slots[column]}
        return Cell(self.names[column], event, self.colours[column])

    def row_of_lit(self, nodes: Ints) -> int | None:
        return next((row for row, node in enumerate(nodes) if node == self.view.inspected), None)


def within(title: str, mode: str) -> str:
    """A ranking's title, with its mode where there are two."""
    return f"{title}: {mode}" if mode else title


def largest(values: Floats, among: Ints, most: int) -> Ints:
    """Those of `among` with the largest values, leaving out any whose value is 0."""
    among = among[values[among] > 1e-12]
    return among[np.argsort(-values[among], kind="stable")[:most]]
