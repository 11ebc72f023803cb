"""A network, and where it came from."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from typing import Any

from tsos_app.state.sketch import Sketch, read_sketch
from tsos_core.datasets.gn import gn_network
from tsos_core.datasets.lfr import lfr_network
from tsos_core.datasets.samples import load_sample, samples
from tsos_core.errors import InputError
from tsos_core.files.read import Reading, ReadOptions
from tsos_core.graph.network import Network


@dataclass(frozen=True)
class Slider:
    """A generator's argument, as a slider."""

    label: str
    low: float
    high: float
    start: float
    step: float


@dataclass(frozen=True)
class Generator:
    title: str
    description: str
    make: Any
    sliders: Mapping[str, Slider]


PASTED = "Pasted lines"  # in place of a file name
DRAWN = "drawn"  # in a link, in place of a sample's name
_RANDOM_SEED = Slider("Random seed", 0, 99, 0, 1)
GENERATORS = {
    "gn": Generator(
        "GN (generated)",
        "Four equal planted communities, after Girvan and Newman (2002).",
        gn_network,
        {
            "z_out": Slider("Z_out: a node's ties to other communities", 0.0, 12.0, 3.0, 0.5),
            "size": Slider("Nodes", 64, 2048, 128, 64),
            "degree": Slider("Mean degree", 4, 32, 16, 1),
            "random_seed": _RANDOM_SEED,
        },
    ),
    "lfr": Generator(
        "LFR (generated)",
        "Planted communities of unequal sizes, after Lancichinetti, Fortunato and Radicchi (2008).",
        lfr_network,
        {
            "mu": Slider("μ: the share of ties that leave a community", 0.0, 0.8, 0.3, 0.05),
            "size": Slider("Nodes", 200, 5000, 1000, 100),
            "degree": Slider("Mean degree", 5, 30, 15, 1),
            "random_seed": _RANDOM_SEED,
        },
    ),
}


@dataclass(frozen=True, eq=False)
class Upload:
    """A file's bytes, kept so that it can be read again in another way."""

    data: bytes
    name: str
    options: ReadOptions = field(default_factory=ReadOptions)


@dataclass(frozen=True, eq=False)
class Dataset:
    """`source` names a sample or a generator. It is None for the user's own data."""

    network: Network
    title: str
    description: str = ""
    source: str | None = None
    arguments: Mapping[str, float] = field(default_factory=dict)
    upload: Upload | None = None
    reading: Reading | None = None
    node_tables: tuple[Upload, ...] = ()
    sketch: str = ""  # the text of a network drawn by hand, which a link can hold

    @property
    def recipe(self) -> tuple[str, dict[str, Any]] | None:
        """What `named_dataset` makes it from again, unless it is the user's own data."""
        if self.sketch:
            return DRAWN, {"sketch": self.sketch}
        return None if self.source is None else (self.source, dict(self.arguments))

    def size_in_bytes(self) -> int:
        """Roughly, with what gets derived from it. Samples are shared, so they weigh nothing."""
        if self.source in samples():
            return 0
        per_node = 300 + 60 * len(self.network.attributes)
        stored = sum(len(file.data) for file in (self.upload, *self.node_tables) if file)
        return stored + per_node * len(self.network.nodes) + 120 * len(self.network.edges)

    def made_own(self, **changes: Any) -> "Dataset":
        """Changed so that no link can name it any more."""
        return replace(self, source=None, arguments={}, sketch="", **changes)


def named_dataset(source: str, arguments: Mapping[str, Any] | None = None) -> Dataset:
    """A sample, or what a generator makes of the arguments. The same one for the same request."""
    if source == DRAWN:
        sketch = read_sketch((arguments or {}).get("sketch"))
        if not sketch.places:
            raise InputError("Its drawing has no nodes.")
        return drawn_dataset(sketch)
    if source not in GENERATORS:
        return _sample(source)
    sliders = GENERATORS[source].sliders
    chosen = {name: (arguments or {}).get(name, slider.start) for name, slider in sliders.items()}
    for name, value in chosen.items():
        slider = sliders[name]
        if (
            not isinstance(value, int | type(slider.start))
            or not slider.low <= value <= slider.high
        ):
            raise InputError(f"{name} is {value!r}, not from {slider.low} to {slider.high}.")
    return _generated(source, tuple(chosen.items()))


def drawn_dataset(sketch: Sketch) -> Dataset:
    return Dataset(sketch.network, "Your drawing", "From the sandbox.", sketch=sketch.text)


@cache
def _sample(name: str) -> Dataset:
    network, sample = load_sample(name), samples()[name]
    return Dataset(network, sample.title, f"{sample.description} {sample.credit}", name)


@lru_cache(maxsize=24)
def _generated(name: str, arguments: tuple[tuple[str, float], ...]) -> Dataset:
    generator = GENERATORS[name]
    network = generator.make(**dict(arguments))
    return Dataset(network, generator.title, generator.description, name, dict(arguments))
