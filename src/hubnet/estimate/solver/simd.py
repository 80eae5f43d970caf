"""Vectors of eight doubles for Numba kernels.

Most loops of the solver are too short for the compiler's own vectoriser to pay off. LLVM maps
these vectors to whatever registers the CPU has. Nothing here checks bounds.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

LANES = 8
_DOUBLES = ir.VectorType(ir.DoubleType(), LANES)
_FLAGS = ("contract", "nsz")


class _VectorType(types.Type):
    pass


_VECTOR = _VectorType("hubnet.vector")


@register_model(_VectorType)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _DOUBLES)


def _operation(result: Any) -> Callable[[Callable[..., Any]], Any]:
    """Turns `emit(builder, *arguments)` into a function that kernels can call.

    An array arrives as the address of its first element, and an integer as 64 bits.
    """

    def declare(emit: Callable[..., Any]) -> Any:
        def generate(context: Any, builder: Any, signature: Any, packed: Any) -> Any:
            arguments = []
            values = cgutils.unpack_tuple(builder, packed[0])
            for kind, value in zip(signature.args[0], values, strict=True):
                if isinstance(kind, types.Array):
                    value = context.make_array(kind)(context, builder, value).data
                elif isinstance(kind, types.Integer):
                    value = context.cast(builder, value, kind, types.int64)
                arguments.append(value)
            emitted = emit(builder, *arguments)
            return context.get_dummy_value() if result == types.void else emitted

        def typed(typing_context: Any, *kinds: Any) -> Any:
            return result(types.StarArgTuple.from_types(kinds)), generate

        typed.__name__ = emit.__name__
        return intrinsic(typed)

    return declare


def _int(value: int) -> Any:
    return ir.IntType(32)(value)


def _shuffle(builder: Any, first: Any, second: Any, lanes: list[int]) -> Any:
    return builder.shuffle_vector(first, second, ir.VectorType(ir.IntType(32), LANES)(lanes))


def _address(builder: Any, data: Any, at: Any) -> Any:
    return builder.bitcast(builder.gep(data, [at]), _DOUBLES.as_pointer())


def _gather(builder: Any, data: Any, places: list[Any]) -> Any:
    vector = _DOUBLES(None)
    for lane, place in enumerate(places):
        value = builder.load(builder.gep(data, [place]))
        vector = builder.insert_element(vector, value, _int(lane))
    return vector


def _larger(builder: Any, a: Any, b: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", a, b), a, b)


def _fold(builder: Any, vector: Any, join: Callable[[Any, Any], Any]) -> Any:
    for distance in (4, 2, 1):
        lanes = [lane ^ distance for lane in range(LANES)]
        vector = join(vector, _shuffle(builder, vector, vector, lanes))
    return builder.extract_element(vector, _int(0))


def _arithmetic(function: Any, instruction: str) -> None:
    type_callable(function)(lambda context: lambda a, b: _VECTOR if a == b == _VECTOR else None)

    @lower_builtin(function, _VectorType, _VectorType)
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return getattr(builder, instruction)(*arguments, flags=_FLAGS)


_arithmetic(operator.add, "fadd")
_arithmetic(operator.sub, "fsub")
_arithmetic(operator.mul, "fmul")
_arithmetic(operator.truediv, "fdiv")


@_operation(_VECTOR)
def load(builder: Any, data: Any, at: Any) -> Any:
    return builder.load(_address(builder, data, at), align=8, typ=_DOUBLES)


@_operation(types.void)
def store(builder: Any, data: Any, at: Any, vector: Any) -> None:
    builder.store(vector, _address(builder, data, at), align=8)


@_operation(_VECTOR)
def splat(builder: Any, value: Any) -> Any:
    single = builder.insert_element(_DOUBLES(None), value, _int(0))
    return _shuffle(builder, single, single, [0] * LANES)


@_operation(types.UniTuple(types.int64, LANES))
def positions(builder: Any, index: Any, at: Any) -> Any:
    """Eight entries of an unsigned index array, for `pick`."""
    cells = [builder.gep(index, [builder.add(at, at.type(lane))]) for lane in range(LANES)]
    return cgutils.pack_array(builder, [builder.zext(builder.load(c), at.type) for c in cells])


@_operation(_VECTOR)
def pick(builder: Any, data: Any, places: Any) -> Any:
    return _gather(builder, data, cgutils.unpack_tuple(builder, places))


@_operation(_VECTOR)
def load_down(builder: Any, data: Any, stride: Any, at: Any) -> Any:
    """Eight entries of a matrix's column."""
    places = [builder.add(at, builder.mul(stride, at.type(lane))) for lane in range(LANES)]
    return _gather(builder, data, places)


@_operation(_VECTOR)
def magnitude(builder: Any, vector: Any) -> Any:
    kind = ir.FunctionType(_DOUBLES, [_DOUBLES])
    fabs = cgutils.get_or_insert_function(builder.module, kind, f"llvm.fabs.v{LANES}f64")
    return builder.call(fabs, [vector])


@_operation(_VECTOR)
def larger(builder: Any, a: Any, b: Any) -> Any:
    return _larger(builder, a, b)


@_operation(_VECTOR)
def smaller(builder: Any, a: Any, b: Any) -> Any:
    return builder.select(builder.fcmp_ordered("<", a, b), a, b)


@_operation(_VECTOR)
def where_above(builder: Any, a: Any, b: Any, then: Any, otherwise: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", a, b), then, otherwise)


@_operation(types.int64)
def lanes_above(builder: Any, a: Any, b: Any) -> Any:
    """A bit for each lane in which a > b."""
    bits = builder.bitcast(builder.fcmp_ordered(">", a, b), ir.IntType(LANES))
    return builder.zext(bits, ir.IntType(64))


@_operation(types.int64)
def first_lane(builder: Any, bits: Any) -> Any:
    return builder.cttz(bits, cgutils.true_bit)


@_operation(types.float64)
def total(builder: Any, vector: Any) -> Any:
    return _fold(builder, vector, builder.fadd)


@_operation(types.float64)
def peak(builder: Any, vector: Any) -> Any:
    return _fold(builder, vector, lambda a, b: _larger(builder, a, b))


@_operation(types.void)
def mirror_tile(builder: Any, data: Any, stride: Any, row: Any, column: Any) -> None:
    """Copies a matrix's 8 x 8 tile at (row, column), transposed, to (column, row)."""

    def line(first: Any, offset: int, at: Any) -> Any:
        start = builder.mul(builder.add(first, first.type(offset)), stride)
        return _address(builder, data, builder.add(start, at))

    tile = [builder.load(line(row, i, column), align=8, typ=_DOUBLES) for i in range(LANES)]
    for bit in (1, 2, 4):
        low = [lane - bit + LANES if lane & bit else lane for lane in range(LANES)]
        high = [lane + LANES if lane & bit else lane + bit for lane in range(LANES)]
        tile = [
            _shuffle(builder, tile[i & ~bit], tile[i | bit], high if i & bit else low)
            for i in range(LANES)
        ]
    for i, vector in enumerate(tile):
        builder.store(vector, line(column, i, row), align=8)


@_operation(_VECTOR)
def lane_numbers(builder: Any) -> Any:
    return _DOUBLES([float(lane) for lane in range(LANES)])
