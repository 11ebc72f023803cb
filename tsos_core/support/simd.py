"""Sixteen numbers at a time, for numba kernels.

A node's row is too short for the compiler to vectorise a loop over it. These intrinsics state the
vectors outright, and LLVM maps them to whatever registers the processor has. Arrays are flat, and
are indexed in units of `LANES` numbers, with no bounds check.

numba does not notice that a cached kernel depends on another file: after a change here or in
the solvers' `kernels.py`, delete the `__pycache__` folders.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import extending, types
from numba.core import cgutils
from numba.extending import models, overload, register_model

LANES = 16
LOOK_AHEAD = 16  # items by which kernels prefetch

intrinsic: Callable[[Any], Any] = extending.intrinsic  # its callers omit the first parameter
_CACHE_LINE = 64
_INDEX = ir.IntType(32)
_Emit = Callable[[ir.IRBuilder, ir.Value, ir.Value], ir.Value]


def aligned_zeros(rows: int, dtype: type = np.float32) -> np.ndarray:
    """A flat array of `rows` times `LANES` zeros in which no row straddles two cache lines."""
    spare: np.ndarray = np.zeros((rows + 1) * LANES, dtype)
    skip = -spare.ctypes.data % _CACHE_LINE // spare.itemsize
    return spare[skip : skip + rows * LANES]


class Lanes(types.Type):
    """numba's name for `width` floats that are held in registers."""

    def __init__(self, dtype: types.Float, width: int = LANES) -> None:
        self.dtype, self.width = dtype, width
        super().__init__(f"Lanes({dtype}, {width})")


@register_model(Lanes)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, lanes: Lanes) -> None:
        element = manager.lookup(lanes.dtype).get_value_type()
        super().__init__(manager, lanes, ir.VectorType(element, lanes.width))


def _address(
    context: Any, builder: Any, signature: Any, arguments: Any, width: int = LANES
) -> ir.Value:
    array, row = signature.args[:2]
    data = context.make_array(array)(context, builder, arguments[0]).data
    index = context.cast(builder, arguments[1], row, types.intp)
    first = builder.gep(data, [builder.mul(index, index.type(width))])
    return builder.bitcast(first, context.get_value_type(Lanes(array.dtype, width)).as_pointer())


def _shuffled(builder: Any, vector: ir.Value, order: list[int]) -> ir.Value:
    places = ir.Constant(ir.VectorType(_INDEX, len(order)), order)
    return builder.shuffle_vector(vector, vector, places)


def _as_lanes(context: Any, builder: Any, value: ir.Value, given: Any, lanes: Lanes) -> ir.Value:
    """A number in every lane, or lanes at the given precision."""
    vector = context.get_value_type(lanes)
    if given == lanes:
        return value
    if isinstance(given, Lanes):
        return (builder.fpext if lanes.dtype == types.float64 else builder.fptrunc)(value, vector)
    number = context.cast(builder, value, given, lanes.dtype)
    first = builder.insert_element(ir.Constant(vector, None), number, _INDEX(0))
    return _shuffled(builder, first, [0] * lanes.width)


@intrinsic
def load(typing: Any, array: Any, row: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> ir.Value:
        return builder.load(_address(context, builder, signature, arguments), align=4)

    return Lanes(array.dtype)(array, row), emit


@intrinsic
def load_as(typing: Any, array: Any, row: Any, pattern: Any) -> Any:
    """`load` for rows as wide as the tuple `pattern`. A kernel is compiled once for each width."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> ir.Value:
        return builder.load(_address(context, builder, signature, arguments, len(pattern)), align=4)

    return Lanes(array.dtype, len(pattern))(array, row, pattern), emit


@intrinsic
def store(typing: Any, array: Any, row: Any, value: Any) -> Any:
    width = value.width if isinstance(value, Lanes) else LANES

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        lanes = _as_lanes(context, builder, arguments[2], value, Lanes(array.dtype, width))
        builder.store(lanes, _address(context, builder, signature, arguments, width), align=4)

    return types.void(array, row, value), emit


def _prefetcher(width: int) -> Any:
    @intrinsic
    def ask(typing: Any, array: Any, row: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
            address = _address(context, builder, signature, arguments, width)
            start = builder.bitcast(address, cgutils.voidptr_t)
            kind = ir.FunctionType(ir.VoidType(), [start.type, _INDEX, _INDEX, _INDEX])
            function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
            for offset in range(0, width * array.dtype.bitwidth // 8, _CACHE_LINE):
                line = builder.gep(start, [_INDEX(offset)])
                builder.call(function, [line, _INDEX(0), _INDEX(3), _INDEX(1)])  # read, keep, data

        return types.void(array, row), emit

    return ask


@intrinsic
def transpose(typing: Any, array: Any, first: Any, last: Any, step: Any, into: Any, at: Any) -> Any:
    """Writes the columns of `LANES` rows, `step` apart, as the rows of `into` from `at` on.

    The row `last` stands in for any beyond it.
    """

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        rows, (source, row, last_row, stride, target, place) = [], arguments
        for _ in range(LANES):
            row = builder.select(builder.icmp_signed("<", row, last_row), row, last_row)
            rows.append(builder.load(_address(context, builder, signature, (source, row)), align=4))
            row = builder.add(row, stride)
        half = LANES // 2
        weaves = [
            ir.Constant(
                ir.VectorType(_INDEX, LANES), [low + i // 2 + i % 2 * LANES for i in range(LANES)]
            )
            for low in (0, half)
        ]
        for _ in range(half.bit_length()):
            pairs = zip(rows[:half], rows[half:], strict=True)
            rows = [builder.shuffle_vector(*pair, weave) for pair in pairs for weave in weaves]
        for number, column in enumerate(rows):
            row = builder.add(place, place.type(number))
            builder.store(column, _address(context, builder, signature, (target, row)), align=4)

    return types.void(array, types.intp, types.intp, types.intp, array, types.intp), emit


@intrinsic
def only(typing: Any, lanes: Any, bits: Any) -> Any:
    """The lanes whose bit is set, and 0 in the others."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> ir.Value:
        narrow = context.cast(builder, arguments[1], bits, types.uint16)
        chosen = builder.bitcast(narrow, ir.VectorType(ir.IntType(1), LANES))
        return builder.select(chosen, arguments[0], ir.Constant(arguments[0].type, None))

    return lanes(lanes, bits), emit


@intrinsic
def differing(typing: Any, left: Any, right: Any) -> Any:
    """A bit for each lane in which they differ. The right operand may be a plain number."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> ir.Value:
        other = _as_lanes(context, builder, arguments[1], right, left)
        bits = builder.bitcast(builder.fcmp_ordered("!=", arguments[0], other), ir.IntType(LANES))
        return builder.zext(bits, ir.IntType(64))

    return types.int64(left, right), emit


@intrinsic
def lowest_bit(typing: Any, bits: Any) -> Any:
    """The place of the lowest bit that is set."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> ir.Value:
        return builder.cttz(arguments[0], cgutils.true_bit)

    return bits(bits), emit


def _conversion(dtype: types.Float) -> Any:
    @intrinsic
    def convert(typing: Any, value: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> ir.Value:
            return _as_lanes(context, builder, arguments[0], value, Lanes(dtype))

        return Lanes(dtype)(value), emit

    return convert


def _lane_by_lane(operation: _Emit) -> Any:
    """The left operand is lanes and sets the precision; the right one may be a plain number."""

    @intrinsic
    def apply(typing: Any, left: Any, right: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> ir.Value:
            other = _as_lanes(context, builder, arguments[1], right, left)
            return operation(builder, arguments[0], other)

        return left(left, right), emit

    return apply


def _across_lanes(operation: _Emit) -> Any:
    """Folds in a fixed order, so that every processor rounds alike."""

    @intrinsic
    def fold(typing: Any, lanes: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> ir.Value:
            vector = arguments[0]
            for half in (8, 4, 2, 1):
                swapped = _shuffled(builder, vector, [lane ^ half for lane in range(LANES)])
                vector = operation(builder, vector, swapped)
            return builder.extract_element(vector, _INDEX(0))

        return lanes.dtype(lanes), emit

    return fold


def _pick(comparison: str) -> _Emit:
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(comparison, a, b), a, b)


def _operator(symbol: Callable[..., Any], operation: _Emit) -> None:
    apply = _lane_by_lane(operation)

    @overload(symbol)
    def choose(left, right):  # type: ignore[no-untyped-def]  # numba compares the two signatures
        return (lambda left, right: apply(left, right)) if isinstance(left, Lanes) else None


# They ask for a row, or one item, that will soon be needed. One beyond the end does no harm.
prefetch, prefetch_item = _prefetcher(LANES), _prefetcher(1)
single = _conversion(types.float32)
double = _conversion(types.float64)
lesser = _lane_by_lane(_pick("<"))
greater = _lane_by_lane(_pick(">"))
exceeds = _lane_by_lane(  # 1 where it does, else 0
    lambda builder, a, b: builder.uitofp(builder.fcmp_ordered(">", a, b), a.type)
)
total = _across_lanes(ir.IRBuilder.fadd)
least = _across_lanes(_pick("<"))
most = _across_lanes(_pick(">"))
_operator(operator.add, ir.IRBuilder.fadd)
_operator(operator.sub, ir.IRBuilder.fsub)
_operator(operator.mul, ir.IRBuilder.fmul)
_operator(operator.truediv, ir.IRBuilder.fdiv)
