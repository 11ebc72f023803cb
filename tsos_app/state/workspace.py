"""All that the user has chosen, as one value. Each verb returns a new one."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from tsos_app.state.dataset import GENERATORS, Dataset, named_dataset
from tsos_core.analysis.truth import Truth, draw_seeds, truth_of
from tsos_core.datasets.samples import TRUTH, samples
from tsos_core.errors import InputError
from tsos_core.graph.network import Network
from tsos_core.method.settings import MOST_COMMUNITIES, Settings


@dataclass(frozen=True)
class Community:
    """The slot is the community's identity and its colour; it never changes."""

    slot: int
    name: str


@dataclass(frozen=True)
class Workspace:
    """`seeds` maps a node's position to a slot, and `moved` to where it was dragged."""

    dataset: Dataset
    communities: tuple[Community, ...] = (Community(0, "Community 1"), Community(1, "Community 2"))
    seeds: Mapping[int, int] = field(default_factory=dict)
    settings: Settings = field(default_factory=Settings)
    truth_attribute: str | None = None
    moved: Mapping[int, tuple[float, float]] = field(default_factory=dict)

    @property
    def network(self) -> Network:
        return self.dataset.network

    @property
    def names(self) -> dict[int, str]:
        return {community.slot: community.name for community in self.communities}

    @property
    def truth(self) -> Truth | None:
        return (
            None if self.truth_attribute is None else truth_of(self.network, self.truth_attribute)
        )

    def named_seeds(self) -> dict[str, str]:
        """Node id → community name, as `detect` takes them."""
        names, nodes = self.names, self.network.nodes
        return {nodes[node]: names[slot] for node, slot in sorted(self.seeds.items())}

    def seeded(self, nodes: Iterable[int], slot: int | None) -> "Workspace":
        """Make the nodes seeds of a community or, with None, no seeds."""
        if slot is None:
            erased = set(nodes)
            return replace(self, seeds={n: s for n, s in self.seeds.items() if n not in erased})
        if slot not in self.names:
            return self
        return replace(self, seeds={**self.seeds, **dict.fromkeys(nodes, slot)})

    def cleared(self) -> "Workspace":
        return replace(self, seeds={})

    def with_community(self, slot: int | None = None, name: str | None = None) -> "Workspace":
        """One more community, in the first free slot unless one is given."""
        names = self.names
        if slot is None:
            slot = next((free for free in range(MOST_COMMUNITIES) if free not in names), None)
        if slot is None:
            raise InputError(f"There can be {MOST_COMMUNITIES} communities at most. Merge some.")
        if slot in names:
            return self
        numbered = (f"Community {number}" for number in range(slot + 1, 3 * MOST_COMMUNITIES))
        name = name or next(free for free in numbered if free not in names.values())
        return replace(self, communities=(*self.communities, Community(slot, name)))

    def without_community(self, slot: int) -> "Workspace":
        return replace(
            self,
            communities=tuple(kept for kept in self.communities if kept.slot != slot),
            seeds={node: kept for node, kept in self.seeds.items() if kept != slot},
        )

    def renamed(self, slot: int, name: str) -> "Workspace":
        name = name.strip()
        if not name:
            raise InputError("A community needs a name.")
        if any(other.name == name and other.slot != slot for other in self.communities):
            raise InputError(f"There is a community called “{name}” already. Choose another name.")
        renamed = (Community(slot, name) if old.slot == slot else old for old in self.communities)
        return replace(self, communities=tuple(renamed))

    def with_named_seeds(self, seeds: Mapping[int, str]) -> "Workspace":
        """These seeds and their communities only. A name that was there keeps its colour."""
        wanted = dict.fromkeys(seeds.values())
        if len(wanted) > MOST_COMMUNITIES:
            raise InputError(
                f"That would make {len(wanted):,} communities, and the limit is "
                f"{MOST_COMMUNITIES}. Choose something with fewer different values."
            )
        kept = tuple(community for community in self.communities if community.name in wanted)
        workspace = replace(self, communities=kept)
        for name in wanted:
            if name not in workspace.names.values():
                workspace = workspace.with_community(name=name)
        slots = {name: slot for slot, name in workspace.names.items()}
        return replace(workspace, seeds={node: slots[name] for node, name in seeds.items()})

    def with_drawn_seeds(self, count: int, random_seed: int) -> "Workspace":
        """Seeds drawn at random from the truth, at least one from each true community."""
        truth = self.truth
        if truth is None:
            raise InputError("Seeds can only be drawn where the truth is known.")
        drawn = sorted(draw_seeds(truth, count, random_seed), key=truth.columns.__getitem__)
        return self.with_named_seeds({node: truth.names[truth.columns[node]] for node in drawn})

    def tuned(self, **settings: Any) -> "Workspace":
        return replace(self, settings=replace(self.settings, **settings))

    def with_moved(self, node: int, place: tuple[float, float]) -> "Workspace":
        return replace(self, moved={**self.moved, node: place})

    def on(self, dataset: Dataset) -> "Workspace":
        """The same choices on another reading of the network, for the nodes that it still has."""
        index, nodes = dataset.network.index, self.network.nodes
        seeds = {index[nodes[n]]: slot for n, slot in self.seeds.items() if nodes[n] in index}
        truth = self.truth_attribute if self.truth_attribute in dataset.network.attributes else None
        moved = self.moved if nodes == dataset.network.nodes else {}
        return replace(self, dataset=dataset, seeds=seeds, truth_attribute=truth, moved=moved)


def example(source: str, arguments: Mapping[str, Any] | None = None) -> Workspace:
    """A sample or a generated network, with example seeds."""
    workspace = Workspace(named_dataset(source, arguments), (), truth_attribute=TRUTH)
    network = workspace.network
    if source in GENERATORS:
        return workspace.with_drawn_seeds(len(network.nodes) // 25, random_seed=0)
    seeds = samples()[source].seeds
    return workspace.with_named_seeds({network.index[node]: name for node, name in seeds.items()})
