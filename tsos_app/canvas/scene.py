"""What a board shows. The field names are those that the JavaScript reads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from tsos_core.support.arrays import Floats, Ints


@dataclass(frozen=True)
class Measure:
    """A line of the tooltip: `values * unit`, or `words[values]`. With `nodes`, the rest are 0."""

    name: str
    values: Floats | Ints
    unit: float = 1.0
    nodes: Ints | None = None
    words: Sequence[str] | None = None


@dataclass(frozen=True)
class Key:
    """A line of the legend: a mark from marks.js, or a "ramp" of colours."""

    mark: str
    text: str
    colours: Sequence[str] | None = None


@dataclass(frozen=True)
class Halos:
    """These nodes glow by their values, fully from `largest` up, and all others fade."""

    nodes: Ints
    values: Floats
    largest: float


@dataclass(frozen=True)
class Overlay:
    """What a step of the lesson points at. A light has a slot's colour, or for None the accent."""

    lit_edges: Sequence[tuple[int, int | None]] = ()
    lit_nodes: Sequence[tuple[int, int | None]] = ()
    dashed_edges: Sequence[int] = ()  # where widths have a meaning, which a light would belie
    pipes: Sequence[tuple[float, float]] = ()  # each edge's capacity and flow
    extra_pipes: Sequence[tuple[int, int, str]] = ()  # arcs between two nodes, each with its text
    notes: Sequence[tuple[int, str]] = ()  # beside nodes


@dataclass(frozen=True)
class Picture:
    """One pane. Nodes take the colour of their slot, unless `shades` indexes `shade_colours`."""

    title: str = ""
    slots: Ints | None = None
    shades: Ints | None = None
    shade_colours: Sequence[str] = ()
    texts: Sequence[str] | None = None
    seeds: Ints | None = None  # starred in this pane alone
    unseeded: bool = False  # by a method that knows no seeds, so none are drawn
    added: Ints | None = None
    changed: Ints | None = None
    placed: Ints | None = None  # by their attributes
    wrong: Ints | None = None
    all_named: bool = False  # its nodes are communities
    halos: Halos | None = None
    edge_widths: Ints | None = None  # 0 to 255
    edge_directions: Ints | None = None  # 1 from an edge's first node to its second, -1, or 0
    marked_edges: Ints | None = None
    edge_texts: Sequence[str] | None = None
    overlay: Overlay | None = None
    measures: Sequence[Measure] = ()
    stage: int | None = None  # 0 or -1, where an afterthought is to say how sure each node is
    legend: Sequence[Key] = ()


@dataclass(frozen=True)
class Step:
    title: str
    caption: str
    pictures: Sequence[Picture]
    figures: str = ""
    sizes: Mapping[int, int] | None = None
    iteration: int = 0


@dataclass(frozen=True)
class Curves:
    """A solver's energy and bound, charted under a player."""

    iterations: Ints
    energy: Floats
    bound: Floats
    ceiling: float


@dataclass(frozen=True)
class Story:
    """The steps that the browser can move through by itself, `pace` milliseconds apart in play."""

    steps: Sequence[Step]
    pace: int = 1500
    curves: Sequence[Curves] = ()


@dataclass(frozen=True)
class Notice:
    """`level` is "info", "warning" or "error". A button with `label` sends `action` back."""

    text: str
    level: str = "info"
    action: str = ""
    label: str = ""
    more: tuple[tuple[str, str], ...] = ()  # further actions, each with its label


@dataclass(frozen=True)
class Effect:
    """What the last change did. The board lights its nodes for a moment, once for each `id`."""

    id: str
    nodes: Ints
    notice: Notice


@dataclass(frozen=True)
class Pointer:
    node: int
    reason: str


@dataclass(frozen=True)
class Spotlight:
    """Nodes that stay bright while the others dim."""

    nodes: Ints
    centre: int | None = None
    slot: int | None = None  # whose colour they take, as a community that is only on offer


@dataclass(frozen=True)
class Scene:
    """All that may change with a click.

    `features` turns on parts of the board: chips, editing, seeding, drag, edges, toolbar, search,
    tabs, side_by_side, player, cued, paging, sketch, scope, overview, truth and hints.
    `query` becomes the page's address.
    """

    features: Sequence[str]
    view: Any
    communities: Sequence[Any] = ()
    seeds: Mapping[int, int] = field(default_factory=dict)
    moved: Sequence[Sequence[float]] = ()  # node, x, y
    other: str | None = None  # the name of Other, where a node may belong to none
    breadth: float | str = "auto"
    hidden_slots: Sequence[int] = ()  # whose seeds narrowing hides
    filters: Sequence[str] = ()
    remaining: str = ""
    family: str = ""  # nodes glide between two graphs of one family
    hint: str = ""
    message: str = ""
    notices: Sequence[Notice] = ()
    answer: str = ""  # what afterthoughts must be about
    effect: Effect | None = None
    corrections: Sequence[tuple[int, int]] = ()  # node, slot
    pointers: Sequence[Pointer] = ()
    doubted: Sequence[int] = ()
    spotlight: Spotlight | None = None
    ringed: int | None = None
    chosen_edge: int | None = None
    can_undo: bool = False
    can_redo: bool = False
    pending: bool = False
    stale: bool = False
    task: str = ""
    done: float = 0.0
    query: str | None = None
