"""What the user can override when a file is read, and the record of what was decided."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any

from tsos_core.errors import InputError
from tsos_core.graph.network import Network
from tsos_core.graph.projection import WEIGHTINGS
from tsos_core.support.progress import Progress, silent
from tsos_core.support.wording import listed, quoted

SHAPES = ("edges", "matrix", "adjacency", "features")
LAYOUTS = ("table", "rows", "columns", "vector")
DECIMALS = (".", ",")
NO_COLUMN = "none"  # as the weight
_SWITCHES = ("header", "merge_spellings", "two_mode", "distances", "keep_na")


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
    id_column, name_column, community_column : in a table with one node a row, a heading or number.
    attribute_columns, ignore_columns : columns that are nothing but attributes, and ones to drop.
    layout : how seeds are listed: "table", a community in each of the "rows" or "columns", or a
        "vector" with one line a node.
    together : a column whose cells hold lists. Those who share a row are tied.
    project : the mode to keep of two, such as a column. Its nodes are tied by shared partners.
    separator : between the names within a cell, or "none".
    weighting : of shared records or partners: "count", "discounted" or "cosine".
    largest_record : the most nodes that a record or a partner may have, and still tie them.
    merge_spellings : whether names in lists that differ in case, accents or punctuation are one.
    two_mode : whether sources and targets are different nodes, even where they have the same id.
    distances : whether a larger number is a weaker tie.
    keep_na : whether NA, #N/A and the like are names, and not gaps.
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
    id_column: str | None = None
    name_column: str | None = None
    community_column: str | None = None
    attribute_columns: Sequence[str] = ()
    ignore_columns: Sequence[str] = ()
    layout: str | None = None
    together: str | None = None
    project: str | None = None
    separator: str | None = None
    weighting: str = "count"
    largest_record: int | None = None
    merge_spellings: bool = False
    two_mode: bool | None = None
    distances: bool | None = None
    keep_na: bool | None = None

    def __post_init__(self) -> None:
        for name in ("attribute_columns", "ignore_columns"):
            given = getattr(self, name) or ()
            is_several = isinstance(given, list | tuple | set)
            object.__setattr__(self, name, tuple(map(str, given if is_several else [given])))
        allowed: dict[str, Sequence[Any]] = dict.fromkeys(_SWITCHES, (True, False))
        allowed |= {"shape": SHAPES, "layout": LAYOUTS, "decimal": DECIMALS}
        for name, values in allowed.items():
            if (value := getattr(self, name)) not in (None, *values):
                raise InputError(f"{name} is {value!r}. Choose one of: {listed(values)}.")
        if not isinstance(self.neighbours, Integral) or self.neighbours < 1:
            raise InputError(f"neighbours is {self.neighbours!r}. Give a whole number from 1 up.")
        self._check_sharing()

    def _check_sharing(self) -> None:
        if self.together is not None and self.project is not None:
            raise InputError(
                "together and project are both given. Choose together for cells that hold lists, "
                "or project for rows that each hold one membership."
            )
        if self.weighting not in WEIGHTINGS:
            choices = listed(WEIGHTINGS)
            raise InputError(f"weighting is {self.weighting!r}. Choose one of: {choices}.")
        most = self.largest_record
        if most is not None and (not isinstance(most, Integral) or most < 2):
            raise InputError(f"largest_record is {most!r}. Give a whole number from 2 up.")
        if self.separator is not None and not (isinstance(self.separator, str) and self.separator):
            raise InputError(
                f'separator is {self.separator!r}. Give a text such as ";", or "none".'
            )


@dataclass(frozen=True)
class Preview:
    """A table's first rows, and what was made of each column.

    Attributes
    ----------
    kind : "edges", "nodes", "seeds" or "features"; "" where the columns have no roles.
    roles : column name → "from", "to", "weight", "id", "name", "attribute", "community" or
        "ignore". A column whose role is still in doubt is left out.
    outcome : what that gives, such as "305 of 305 nodes matched".
    """

    kind: str
    names: Sequence[str]
    rows: Sequence[Sequence[str]]
    height: int
    roles: Mapping[str, str] = field(default_factory=dict)
    outcome: str = ""


@dataclass(frozen=True)
class Decisions:
    """How a file was read, or how far that got.

    Attributes
    ----------
    lines : plain sentences on the format, the columns, and what was merged or dropped.
    used : the options with the decisions filled in.
    choices : option name → the values that make sense for this file.
    """

    lines: tuple[str, ...] = ()
    used: ReadOptions = ReadOptions()
    choices: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)
    preview: Preview | None = None


@dataclass(frozen=True, kw_only=True)
class Reading(Decisions):
    """A network, and how it was read."""

    network: Network


class FileRefused(InputError):
    """`decisions` holds what was understood of the file, and the overrides that might help."""

    decisions = Decisions()


class ListsNodes(FileRefused):
    """The file is a node table or a list of seeds, and was given as a network."""


class Ambiguous(FileRefused):
    """The file can be read in several ways. Read it again with `option` set to one of `choices`."""

    def __init__(self, question: str, option: str = "", choices: Sequence[Any] = ()) -> None:
        super().__init__(question)
        self.option, self.choices = option, tuple(choices)


class ListsRecords(Ambiguous, ListsNodes):
    """The file is a node table, unless the user ties what the cells of a column list."""


@dataclass
class ReadContext:
    """Goes with one file through the readers: the user's options in, the decisions out."""

    options: ReadOptions = field(default_factory=ReadOptions)
    progress: Progress = silent
    suffix: str = ""  # of the file that is being parsed
    projected_mode: str = ""  # what `options.project` stands for, where a table's reader knows
    lines: list[str] = field(default_factory=list)
    used: dict[str, Any] = field(default_factory=dict)
    choices: dict[str, tuple[Any, ...]] = field(default_factory=dict)
    preview: Preview | None = None

    def decisions(self) -> Decisions:
        used = {option: value for option, value in self.used.items() if value is not None}
        choices = {option: values for option, values in self.choices.items() if values}
        return Decisions(tuple(self.lines), replace(self.options, **used), choices, self.preview)

    @contextmanager
    def recorded(self) -> Iterator[None]:
        """A refusal takes the decisions so far along."""
        try:
            yield
        except InputError as error:
            refusal = error if isinstance(error, FileRefused) else FileRefused(str(error))
            refusal.decisions = self.decisions()
            raise refusal from None

    def assign(self, roles: Mapping[str, str], others: str | None = None, **changes: Any) -> None:
        """Note the roles of some columns, and perhaps one for all that have none yet."""
        if self.preview:
            rest = dict.fromkeys(self.preview.names, others) if others else {}
            roles = {**rest, **self.preview.roles, **roles}
            self.preview = replace(self.preview, roles=roles, **changes)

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
        self.used[option] = column_called(wanted, names, f"to take as the {option}")
        return self.used[option]

    def listed_in(self, option: str, names: Sequence[str]) -> list[str]:
        """The columns that the user gave for an option that takes several."""
        purpose = "to ignore" if option == "ignore_columns" else "to keep as an attribute"
        return [column_called(wanted, names, purpose) for wanted in getattr(self.options, option)]


def column_called(wanted: object, names: Sequence[str], purpose: str) -> str:
    text = str(wanted)
    found = [name for name in names if name == text]
    found += [name for name in names if name.casefold() == text.strip().casefold()]
    found += [name for number, name in enumerate(names, 1) if str(number) == text]
    if not found:
        way_out = f"Choose one of: {listed(names)}" if names else "This file offers none"
        raise InputError(f"There is no {quoted(text)} {purpose.replace('_', ' ')}. {way_out}.")
    return found[0]


def incomplete(reason: str) -> InputError:
    return InputError(f"The file is incomplete: {reason}. Download or export it again.")


def at_line(line: int, fault: str, way_out: str = "Correct that line") -> InputError:
    return InputError(f"Line {line}: {fault}. {way_out}.")
