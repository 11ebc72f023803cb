"""Columns → the attributes that they make, each with its features."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from tsos_core.attributes.attribute import Attribute, from_column
from tsos_core.attributes.encoding import encoded
from tsos_core.attributes.features import Bins, Embedding, Features
from tsos_core.attributes.forms import FORMS, cells_of, checked_rows, digest_of
from tsos_core.attributes.kinds import Kind, Reading, longitude_of, read_column
from tsos_core.errors import InputError
from tsos_core.graph.canonical import canonical
from tsos_core.graph.network import Network, derived
from tsos_core.graph.partitions import NATURAL_LEVELS, partitions_of
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.progress import Progress, silent
from tsos_core.support.wording import listed, quoted

TASK = "Reading the attributes"
_MOST_NUMBER_COLUMNS = 24  # of a table; more are taken together, as one matrix


@dataclass(frozen=True, eq=False)
class AttributeTable:
    """Each attribute and its features. The features' rows are in the network's canonical order."""

    attributes: tuple[Attribute, ...]
    features: tuple[list[Features], ...]

    @property
    def says_something(self) -> bool:
        return any(self.features)


def kind_of(network: Network, name: str) -> Kind:
    """Of one of the network's own attributes, taken alone."""
    return _own_reading(network, name).kind


def named_table(
    network: Network, names: Iterable[str], progress: Progress = silent
) -> AttributeTable:
    """Of the network's own attributes, in the network's order. Each is encoded once a network."""
    names = set(names)
    if unknown := sorted(names - set(network.attributes)):
        known = listed(list(network.attributes), 12)
        way_out = f"Choose among {known}." if known else f"It has none. {FORMS}"
        raise InputError(f"The network has no attribute {quoted(unknown[0])}. {way_out}")
    readings = {name: _own_reading(network, name) for name in network.attributes if name in names}
    parts = []
    for number, columns in enumerate(bundles := _bundles(readings)):
        progress(TASK, number / len(bundles))

        def compute(columns: tuple[str, ...] = columns) -> tuple[Attribute, list[Features]]:
            attribute = _attribute(columns, readings)
            return attribute, _features(network, attribute)

        parts.append(derived(network, ("attribute", columns), compute))
    return AttributeTable(tuple(part[0] for part in parts), tuple(part[1] for part in parts))


def given_table(network: Network, nodes: Sequence[Hashable], given: Any) -> AttributeTable:
    """Of a frame, an array or a matrix. A network remembers the last, as callers ask again."""
    rows = checked_rows(nodes, given)
    digest, remembered = digest_of(rows), derived(network, "given attributes", dict[bytes, Any])
    if (table := remembered.get(digest)) is None:
        attributes = tuple(_attributes_in(rows))
        table = AttributeTable(attributes, tuple(_features(network, one) for one in attributes))
        remembered.clear()
        remembered[digest] = table
    return table


def moved_table(table: AttributeTable, network: Network, other: Network) -> AttributeTable:
    """For `other`, which has the same nodes in the same order, but other ties."""
    rows, groups = canonical(network).rank[canonical(other).order], _groups(other)

    def moved(features: Features) -> Features:
        if isinstance(features, Bins):
            return Bins(features.shares[rows], groups)
        return Embedding(features.points[rows], groups)

    return AttributeTable(table.attributes, tuple([*map(moved, own)] for own in table.features))


def _own_reading(network: Network, name: str) -> Reading:
    return derived(network, ("reading", name), lambda: read_column(name, network.attributes[name]))


def _features(network: Network, attribute: Attribute) -> list[Features]:
    return encoded(attribute, canonical(network).order, _groups(network))


def _groups(network: Network) -> Ints:
    groups = partitions_of(canonical(network).network).groups[NATURAL_LEVELS[-1]]
    return groups - groups.min()


def _bundles(readings: Mapping[str, Reading]) -> list[tuple[str, ...]]:
    """The columns that make each attribute: one alone, two coordinates, or many numbers."""
    numbers = {name: _plain_numbers(reading) for name, reading in readings.items()}
    numeric = {name: values for name, values in numbers.items() if values is not None}
    bundle_of: dict[str, tuple[str, ...]] = {name: (name,) for name in readings}
    for name in list(numeric):
        longitude = longitude_of(name, list(numeric)) if name in numeric else None
        if longitude and _within(numeric[name], 90) and _within(numeric[longitude], 360):
            bundle_of[name] = bundle_of[longitude] = (name, longitude)
            del numeric[name], numeric[longitude]
    if len(numeric) > _MOST_NUMBER_COLUMNS:
        bundle_of |= dict.fromkeys(numeric, tuple(numeric))
    return [columns for name, columns in bundle_of.items() if name == columns[0]]


def _plain_numbers(reading: Reading) -> Floats | None:
    """A column of a few numbers is a category by itself, but may be part of a matrix or a place."""
    if reading.kind == Kind.NUMBER:
        return reading.numbers
    if reading.kind == Kind.CATEGORY:
        with suppress(ValueError):
            return np.array([*map(float, reading.texts), np.nan])[reading.codes]
    return None


def _within(degrees: Floats, limit: float) -> bool:
    return not (np.abs(degrees) > limit).any()


def _attribute(columns: tuple[str, ...], readings: Mapping[str, Reading]) -> Attribute:
    if len(columns) == 1:
        return from_column(columns[0], readings[columns[0]])
    numbers = np.array([_plain_numbers(readings[name]) for name in columns]).T
    if len(columns) == 2:
        return Attribute(" and ".join(columns), Kind.PLACE, columns, numbers=numbers)
    return _matrix(f"{len(columns):,} columns of numbers", numbers, columns)


def _matrix(name: str, matrix: Any, columns: tuple[str, ...] = ()) -> Attribute:
    """A dense matrix that is mostly zeros is taken as the same matrix, given sparse, would be."""
    if not sparse.issparse(matrix) and np.count_nonzero(np.nan_to_num(matrix)) > matrix.size / 2:
        return Attribute(name, Kind.MATRIX, columns, term_names=columns, numbers=matrix.copy())
    terms = sparse.csr_array(matrix, dtype=float, copy=True)
    terms.sum_duplicates()
    terms.data[~np.isfinite(terms.data)] = 0
    terms.eliminate_zeros()
    return Attribute(name, Kind.MATRIX, columns, terms, columns)


def _attributes_in(rows: Any) -> list[Attribute]:
    if sparse.issparse(rows) or isinstance(rows, np.ndarray):
        return [_matrix("matrix", rows)]
    readings = {str(name): read_column(str(name), cells_of(rows[name])) for name in rows.columns}
    return [_attribute(bundle, readings) for bundle in _bundles(readings)]
