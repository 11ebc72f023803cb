"""All that the user has chosen, as one value. Each verb returns a new one."""

import re
import secrets
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

from tsos_app.state.dataset import Dataset
from tsos_app.state.evidence import digest_of, holding, in_order
from tsos_app.state.narrowing import MOST_FILTERS, Filter, narrowed
from tsos_app.ui.palette import OTHER, OTHER_COLOUR, PALETTE
from tsos_core.analysis.attributes import is_long_text
from tsos_core.analysis.truth import Truth, draw_seeds, truth_of
from tsos_core.errors import InputError
from tsos_core.graph.network import Network, derived, fingerprint
from tsos_core.method.settings import AUTO, MOST_COMMUNITIES, Settings
from tsos_core.support.arrays import Ints
from tsos_core.support.wording import encodable

COLOUR = re.compile(r"#[0-9a-f]{6}")
Place = tuple[float, float]
Choice = TypeVar("Choice")
LAYOUTS = (AUTO, "ours", "file", "attributes", "grouped", "afresh")


def new_identity() -> str:
    return secrets.token_hex(6)


@dataclass(frozen=True)
class Community:
    """The slot is the community's identity, and its colour unless the user has chosen one."""

    slot: int
    name: str
    colour: str | None = None


@dataclass(frozen=True)
class Layout:
    """`axes` are two attributes. `groups` has a slot for each node of the whole network."""

    kind: str = AUTO
    axes: tuple[str, ...] = ()
    groups: tuple[int, ...] = field(default=(), repr=False)


@dataclass(frozen=True)
class Outside:
    """By id, the choices about nodes that narrowing hides, kept for when they return."""

    seeds: Mapping[str, int] = field(default_factory=dict)
    moved: Mapping[str, Place] = field(default_factory=dict)
    corrections: Mapping[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Workspace:
    """Nodes are positions in `network`, which is what the filters leave of the dataset's.

    Attributes
    ----------
    seeds : node → slot.
    rejected : the nodes that the user put in none of the communities.
    corrections : node → slot, for the nodes that are moved alone and draw no other along.
    moved : node → where it was dragged.
    moved_before : by id, the same for the whole network while one community is laid out afresh.
    set_aside : the attributes that are ticked as evidence, while the prior is one that takes none.
    seed_attribute : the attribute that the seeds were taken from.
    saved : the question and the answer that an opened project file held.
    identity : the same through every verb, so it says which steps are one piece of work.
    """

    dataset: Dataset
    communities: tuple[Community, ...] = (Community(0, "Community 1"), Community(1, "Community 2"))
    seeds: Mapping[int, int] = field(default_factory=dict)
    settings: Settings = field(default_factory=lambda: Settings(prior=AUTO, exhaustive=False))
    truth_attribute: str | None = None
    moved: Mapping[int, Place] = field(default_factory=dict)
    moved_before: Mapping[str, Place] = field(default_factory=dict)
    rejected: frozenset[int] = frozenset()
    filters: tuple[Filter, ...] = ()
    outside: Outside = Outside()
    layout: Layout = Layout()
    name_attribute: str | None = None
    truth_hidden: bool = False
    set_aside: tuple[str, ...] = ()
    seed_attribute: str | None = None
    corrections: Mapping[int, int] = field(default_factory=dict)
    saved: tuple[Hashable, Ints] | None = field(default=None, compare=False, repr=False)
    identity: str = field(default_factory=new_identity, compare=False, repr=False)

    @cached_property
    def network(self) -> Network:
        return narrowed(self.dataset.network, self.filters)

    @property
    def question(self) -> Hashable:
        """Equal for any two workspaces with the same answer."""
        return self.question_to_solve, frozenset(self.corrected.items())

    @property
    def question_to_solve(self) -> Hashable:
        """Corrections come after the solve, so they are no part of this."""
        cells = tuple(digest_of(self.network, name) for name in self.settings.attributes)
        return fingerprint(self.network), frozenset(self.marked.items()), self.settings, cells

    @property
    def network_with_evidence(self) -> Network:
        """The one to solve: it has every attribute that the settings name."""
        return holding(self.network, self.settings.attributes)

    @property
    def evidence(self) -> tuple[str, ...]:
        """The attributes that are ticked, whether or not the prior uses them."""
        return self.settings.attributes or self.set_aside

    @property
    def answer_columns(self) -> frozenset[str]:
        """The attributes that, as evidence, would give the answer away."""
        chosen = self.truth_attribute, self.seed_attribute
        return frozenset(name for name in chosen if name is not None)

    @property
    def marked(self) -> Mapping[int, int]:
        """The seeds, and as `OTHER` the rejected nodes where a node may belong to none."""
        if self.settings.exhaustive or not self.rejected:
            return self.seeds
        return {**self.seeds, **dict.fromkeys(self.rejected, OTHER)}

    @property
    def corrected(self) -> Mapping[int, int]:
        """The corrections that hold. One to a community with no seed waits until it has one."""
        if not self.corrections:
            return {}
        slots = {*self.seeds.values(), *(() if self.settings.exhaustive else (OTHER,))}
        return {node: slot for node, slot in self.corrections.items() if slot in slots}

    @property
    def names(self) -> dict[int, str]:
        return {community.slot: community.name for community in self.communities}

    @property
    def names_and_other(self) -> dict[int, str]:
        names = self.names
        return names | {OTHER: "None of these" if "Other" in names.values() else "Other"}

    @property
    def colours(self) -> dict[int, str]:
        return {c.slot: c.colour or PALETTE[c.slot] for c in self.communities} | {
            OTHER: OTHER_COLOUR
        }

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """What the nodes are called on the screen. `name_attribute` is "" for their ids."""
        network, attribute = self.network, self.name_attribute
        if attribute is None or attribute not in self.attributes:
            return network.nodes if attribute == "" else network.labels
        return derived(
            network,
            ("names", attribute),
            lambda: tuple(map(_first, self.attributes[attribute], network.labels)),
        )

    @property
    def attributes(self) -> Mapping[str, tuple[str, ...]]:
        """Those that may be shown."""
        hidden = self.truth_attribute if self.truth_hidden else None
        return {name: texts for name, texts in self.network.attributes.items() if name != hidden}

    @property
    def short_attributes(self) -> Mapping[str, tuple[str, ...]]:
        """Those that fit a menu, a tooltip or a table's cell."""
        whole = self.dataset.network
        return {n: texts for n, texts in self.attributes.items() if not is_long_text(whole, n)}

    @property
    def truth(self) -> Truth | None:
        if self.truth_attribute is None or self.truth_hidden:
            return None
        return truth_of(self.network, self.truth_attribute)

    @property
    def filter_titles(self) -> list[str]:
        whole = self.dataset.network
        return [
            step.title(whole.labels[whole.index[step.name]] if step.kind == "around" else "")
            for step in self.filters
        ]

    def active_slot(self, wanted: int | None) -> int | None:
        """The chip that is active: the first, unless the one that was chosen is still there."""
        slots = self.names if self.settings.exhaustive else self.names_and_other
        return wanted if wanted in slots else next(iter(self.names), None)

    def find(self, text: str) -> int:
        """The node with this id or, failing that, the only one with this name."""
        for typed in (text, text.strip()):
            if typed in self.network.index:
                return self.network.index[typed]
        wanted = text.strip().casefold()
        named = [node for node, label in enumerate(self.labels) if label.casefold() == wanted]
        if len(named) != 1:
            fault = "Several nodes have" if named else "No node has"
            raise InputError(
                f"{fault} the name “{text}”. Type a node's id, or find it with the search."
            )
        return named[0]

    def named_seeds(self) -> dict[str, str | None]:
        """Node id → community name, as `detect` takes them."""
        names, nodes = self.names, self.network.nodes
        return {nodes[node]: names.get(slot) for node, slot in sorted(self.marked.items())}

    def by_id(self) -> Outside:
        """All the choices about nodes, whether or not narrowing hides them."""
        nodes, marked = self.network.nodes, {**self.seeds, **dict.fromkeys(self.rejected, OTHER)}

        def joined(hidden: Mapping[str, Choice], shown: Mapping[int, Choice]) -> dict[str, Choice]:
            return {**hidden, **{nodes[node]: shown[node] for node in sorted(shown)}}

        return Outside(
            joined(self.outside.seeds, marked),
            joined(self.outside.moved, self.moved),
            joined(self.outside.corrections, self.corrections),
        )

    def with_by_id(self, chosen: Outside) -> "Workspace":
        """The inverse of `by_id`. An id that the dataset lacks is dropped."""
        index, whole = self.network.index, self.dataset.network.index

        def shown(choices: Mapping[str, Choice]) -> dict[int, Choice]:
            return {index[node]: choice for node, choice in choices.items() if node in index}

        def hidden(choices: Mapping[str, Choice]) -> dict[str, Choice]:
            return {n: choice for n, choice in choices.items() if n in whole and n not in index}

        marked = shown(chosen.seeds)
        return replace(
            self,
            seeds={node: slot for node, slot in marked.items() if slot != OTHER},
            rejected=frozenset(node for node, slot in marked.items() if slot == OTHER),
            moved=shown(chosen.moved),
            corrections=shown(chosen.corrections),
            outside=Outside(hidden(chosen.seeds), hidden(chosen.moved), hidden(chosen.corrections)),
        )

    def seeded(self, nodes: Iterable[int], slot: int | None) -> "Workspace":
        """Make the nodes seeds of a community, or of `OTHER`, or with None leave them free."""
        if slot not in (None, OTHER, *self.names):
            return self
        chosen = dict.fromkeys(nodes)
        seeds = {node: kept for node, kept in self.seeds.items() if node not in chosen}
        corrections = {node: kept for node, kept in self.corrections.items() if node not in chosen}
        rejected = self.rejected.difference(chosen)
        if slot == OTHER:
            rejected = rejected.union(chosen)
        elif slot is not None:
            seeds |= dict.fromkeys(chosen, slot)
        return replace(self, seeds=seeds, rejected=rejected, corrections=corrections)

    def with_correction(self, node: int, slot: int) -> "Workspace":
        """Move this node alone. If it was a seed, it is one no longer."""
        freed = self.seeded([node], None)
        corrected = replace(freed, corrections={**freed.corrections, node: slot})
        if node not in corrected.corrected:
            raise InputError("A node can be moved alone only into a community with a seed.")
        return corrected

    def cleared(self) -> "Workspace":
        return replace(self, seeds={}, rejected=frozenset(), corrections={}, seed_attribute=None)

    def with_community(self, slot: int | None = None, name: str | None = None) -> "Workspace":
        """One more community, in the first free slot unless one is given."""
        names = self.names
        if slot is None:
            slot = next((free for free in range(MOST_COMMUNITIES) if free not in names), None)
        if slot is None:
            raise InputError(f"There can be {MOST_COMMUNITIES} communities at most. Merge some.")
        if slot in names:
            return self
        added = Community(slot, name or self.numbered_name(slot))
        return replace(self, communities=(*self.communities, added))

    def numbered_name(self, slot: int) -> str:
        numbered = (f"Community {number}" for number in range(slot + 1, 3 * MOST_COMMUNITIES))
        return next(free for free in numbered if free not in self.names.values())

    def without_community(self, slot: int) -> "Workspace":
        return self.merged(slot, None)

    def merged(self, slot: int, into: int | None) -> "Workspace":
        """One community fewer. Its seeds go to the other, or with None they go."""
        if into == slot or into not in (None, *self.names):
            return self

        def after_merging(slots: Mapping[str, int]) -> dict[str, int]:
            moved = {node: into if old == slot else old for node, old in slots.items()}
            return {node: new for node, new in moved.items() if new is not None}

        old = self.by_id()
        chosen = Outside(after_merging(old.seeds), old.moved, after_merging(old.corrections))
        kept = tuple(community for community in self.communities if community.slot != slot)
        return replace(self, communities=kept).with_by_id(chosen)

    def recoloured(self, slot: int, colour: str) -> "Workspace":
        if not COLOUR.fullmatch(colour):
            raise InputError("A colour is written as # and six hexadecimal digits.")
        return self._with_changed(slot, colour=colour)

    def _with_changed(self, slot: int, **changes: Any) -> "Workspace":
        changed = (replace(old, **changes) if old.slot == slot else old for old in self.communities)
        return replace(self, communities=tuple(changed))

    def renamed(self, slot: int, name: str) -> "Workspace":
        name = encodable(name.strip())
        if not name:
            raise InputError("A community needs a name.")
        if any(other.name == name and other.slot != slot for other in self.communities):
            raise InputError(f"There is a community called “{name}” already. Choose another name.")
        return self._with_changed(slot, name=name)

    def with_named_seeds(self, seeds: Mapping[int, str]) -> "Workspace":
        """These seeds only, and those that narrowing hides. A name in use keeps its colour."""
        wanted = dict.fromkeys(seeds.values())
        if len(wanted) > MOST_COMMUNITIES:
            raise InputError(
                f"That would make {len(wanted):,} communities, and the limit is "
                f"{MOST_COMMUNITIES}. Choose something with fewer different values."
            )
        hidden = {*self.outside.seeds.values(), *self.outside.corrections.values()}
        kept = tuple(c for c in self.communities if c.name in wanted or c.slot in hidden)
        workspace = replace(self.cleared(), communities=kept)
        for name in wanted:
            if name not in workspace.names.values():
                workspace = workspace.with_community(name=name)
        slots = {name: slot for slot, name in workspace.names.items()}
        return replace(workspace, seeds={node: slots[name] for node, name in seeds.items()})

    def with_drawn_seeds(self, number: int, random_seed: int) -> "Workspace":
        """Seeds drawn at random from the truth, at least one from each true community."""
        truth = self.truth
        if truth is None:
            raise InputError("Seeds can only be drawn where the truth is known.")
        drawn = sorted(draw_seeds(truth, number, random_seed), key=truth.columns.__getitem__)
        return self.with_named_seeds({node: truth.names[truth.columns[node]] for node in drawn})

    def tuned(self, **changes: Any) -> "Workspace":
        """Only the automatic prior takes attributes. With another they wait for its return."""
        ticked = in_order(self.dataset.network, changes.pop("attributes", self.evidence))
        if changes.get("prior", self.settings.prior) == AUTO:
            settings = replace(self.settings, **changes, attributes=ticked)
            return replace(self, settings=settings, set_aside=())
        settings = replace(self.settings, **changes, attributes=())
        return replace(self, settings=settings, set_aside=ticked)

    def with_evidence(self, columns: Iterable[str]) -> "Workspace":
        """To tick an attribute is to ask for the prior that can use it."""
        return self.tuned(prior=AUTO, attributes=(*self.evidence, *columns))

    def without_evidence(self, columns: Collection[str | None]) -> "Workspace":
        return self.tuned(attributes=[name for name in self.evidence if name not in columns])

    def with_moved(self, node: int, place: Place) -> "Workspace":
        return replace(self, moved={**self.moved, node: place})

    def narrowed(self, filters: Iterable[Filter]) -> "Workspace":
        """With these steps in place of the present ones."""
        changed = replace(self, filters=tuple(filters))
        if len(changed.filters) > MOST_FILTERS:
            raise InputError(f"There can be {MOST_FILTERS} steps at most. Remove one first.")
        chosen = self.by_id()
        # A dragged node's place means nothing in another layout.
        whole = self.moved_before if self.is_laid_out_afresh else chosen.moved
        moved, before = ({}, whole) if changed.is_laid_out_afresh else (whole, {})
        return replace(changed, moved_before=before).with_by_id(replace(chosen, moved=moved))

    @property
    def is_one_community(self) -> bool:
        return any(step.kind == "community" for step in self.filters)

    @property
    def is_laid_out_afresh(self) -> bool:
        """What narrowing leaves is if the user asks, and one community is so that it can split."""
        if self.layout.kind == "afresh":
            return bool(self.filters)
        return self.layout.kind in (AUTO, "ours", "grouped") and self.is_one_community

    def laid_out(self, layout: Layout) -> "Workspace":
        outside = replace(self.outside, moved={})
        return replace(self, layout=layout, moved={}, moved_before={}, outside=outside)

    def on(self, dataset: Dataset) -> "Workspace":
        """The same choices on another reading of the network, for the nodes that it still has."""
        chosen, attributes = self.by_id(), dataset.network.attributes
        is_same = self.dataset.network.nodes == dataset.network.nodes
        fits = all(axis in attributes for axis in self.layout.axes)
        fits &= is_same or not self.layout.groups
        changed = replace(
            self,
            dataset=dataset,
            truth_attribute=self.truth_attribute if self.truth_attribute in attributes else None,
            layout=self.layout if fits else Layout(),
            moved_before=self.moved_before if is_same else {},
            seed_attribute=self.seed_attribute if self.seed_attribute in attributes else None,
        ).tuned()  # which drops the evidence that is gone
        try:
            return changed.with_by_id(chosen if is_same else replace(chosen, moved={}))
        except InputError:  # a step that leaves nothing of this network
            return replace(changed, filters=()).with_by_id(replace(chosen, moved={}))


def _first(text: str, fallback: str) -> str:
    return text or fallback
