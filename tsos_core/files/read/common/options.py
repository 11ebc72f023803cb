"""What the user can override when a file is read, and the record of what was decided."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

from tsos_core.errors import InputError
from tsos_core.graph.network import Network
from tsos_core.support.progress import Progress, silent
from tsos_core.support.wording import listed, quoted

SHAPES = ("edges", "matrix", "adjacency", "features")
DECIMALS = (".", ",")


@dataclass(frozen=True)
class ReadOptions:
    """Overrides for reading a file. None leaves the decision to the content.

    Attributes
    ----------
    member : the file to read from an archive.
    sheet : the sheet of a workbook that holds the edges.
    shape : what a table is: "edges", "matrix", "adjacency" or "features".
    header : whether a table's first row names its columns.
    source, target, weight : a column's heading or number (from 1), or an edge attribute's name.
    encoding : any name that Python knows, such as "cp1250".
    decimal : "." or ",".
    use_weights : False reads the network as unweighted.
    neighbours : how many nearest neighbours each row of a feature table is joined to.
    """

    member: str | None = None
    sheet: str | None = None
    shape: str | None = None
    header: bool | None = None
    source: str | None = None
    target: str | None = None
    weight: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    use_weights: bool = True
    neighbours: int = 10

    def __post_init__(self) -> None:
        for name, values in (("shape", SHAPES), ("decimal", DECIMALS), ("header", (True, False))):
            if (value := getattr(self, name)) not in (None, *values):
                raise InputError(f"{name} is {value!r}. Choose one of: {listed(values)}.")
        if not isinstance(self.neighbours, Integral) or self.neighbours < 1:
            raise InputError(f"neighbours is {self.neighbours!r}. Give a whole number from 1 up.")


@dataclass(frozen=True)
class Reading:
    """A network, and how it was read.

    Attributes
    ----------
    lines : plain sentences on the format, the columns, and what was merged or dropped.
    used : the options with the decisions filled in.
    choices : option name → the values that make sense for this file.
    """

    network: Network
    lines: tuple[str, ...]
    used: ReadOptions = ReadOptions()
    choices: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)


class Ambiguous(InputError):
    """The file can be read in several ways. Read it again with `option` set to one of `choices`."""

    def __init__(self, question: str, option: str = "", choices: Sequence[Any] = ()) -> None:
        super().__init__(question)
        self.option, self.choices = option, tuple(choices)


@dataclass
class ReadContext:
    """Goes with one file through the readers: the user's options in, the decisions out."""

    options: ReadOptions = field(default_factory=ReadOptions)
    progress: Progress = silent
    suffix: str = ""  # of the file that is being parsed
    lines: list[str] = field(default_factory=list)
    used: dict[str, Any] = field(default_factory=dict)
    choices: dict[str, tuple[Any, ...]] = field(default_factory=dict)

    def say(self, sentence: str) -> None:
        self.lines.append(sentence)

    def offer(self, option: str, choices: Sequence[Any], used: Any = None) -> None:
        self.choices[option], self.used[option] = tuple(choices), used

    def ask(self, question: str, option: str, choices: Sequence[Any]) -> Ambiguous:
        self.choices.setdefault(option, tuple(choices))
        return Ambiguous(question, option, choices)

    def chosen(self, option: str, names: Sequence[str]) -> str | None:
        """Offer `names`, and return the one that the user chose by name or number, if any."""
        self.offer(option, names)
        if (wanted := getattr(self.options, option)) is None:
            return None
        wanted = str(wanted)
        found = [name for name in names if name == wanted]
        found += [name for name in names if name.casefold() == wanted.strip().casefold()]
        found += [name for number, name in enumerate(names, 1) if str(number) == wanted]
        if not found:
            way_out = f"Choose one of: {listed(names)}" if names else "This file offers none"
            raise InputError(f"There is no {quoted(wanted)} to take as the {option}. {way_out}.")
        self.used[option] = found[0]
        return found[0]


def incomplete(reason: str) -> InputError:
    return InputError(f"The file is incomplete: {reason}. Download or export it again.")


def at_line(line: int, fault: str, way_out: str = "Correct that line") -> InputError:
    return InputError(f"Line {line}: {fault}. {way_out}.")
