"""Eight floats that compiled code treats as one number, so that eight collocation points share each instruction.

Arithmetic works lane by lane, with other lanes or with plain numbers. LLVM splits the vector to suit the processor.
"""

import math
import operator
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable
from numpy.typing import DTypeLike

from bemvoid.core.arrays import Floats
from bemvoid.core.compiling import inlined

WIDTH = 8
_CACHE_LINE = 64
Lanes: TypeAlias = Any
#: x, y and z.
Vector: TypeAlias = tuple[Lanes, Lanes, Lanes]

_DOUBLES = ir.VectorType(ir.DoubleType(), WIDTH)
_FLAGS = ("contract", "nnan", "nsz")


def aligned(shape: tuple[int, ...], precision: DTypeLike = np.float64) -> Floats:
    """An empty array that starts on a cache line, so that no lanes lie across two."""
    size, item = math.prod(shape), np.dtype(precision).itemsize
    memory = np.empty(size + _CACHE_LINE // item, precision)
    return memory[-memory.ctypes.data % _CACHE_LINE // item :][:size].reshape(shape)


class _LanesType(types.Type):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(name="Lanes")


_LANES = _LanesType()
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _DOUBLES))


def _widened(context: Any, builder: Any, value: Any, kind: Any) -> Any:
    if kind == _LANES:
        return value
    number = context.cast(builder, value, kind, types.float64)
    first = builder.insert_element(_DOUBLES(ir.Undefined), number, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), WIDTH)(None))


def _define(function: Any, emit: Callable[[Any, Any, Any], Any]) -> None:
    """Teach numba a function of two arguments, of which one at least is lanes."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return emit(builder, *(_widened(context, builder, *pair) for pair in zip(values, signature.args, strict=True)))

    type_callable(function)(lambda _context: lambda a, b: _LANES if _LANES in (a, b) else None)
    for kinds in ((_LanesType, _LanesType), (_LanesType, types.Number), (types.Number, _LanesType)):
        lower_builtin(function, *kinds)(lower)


def _instruction(name: str) -> Callable[[Any, Any, Any], Any]:
    return lambda builder, a, b: getattr(builder, name)(a, b, flags=_FLAGS)


def _choice(comparison: str) -> Callable[[Any, Any, Any], Any]:
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(comparison, a, b), a, b)


def lesser(a: Lanes, b: Lanes) -> Lanes:
    """The smaller in each lane."""
    return min(a, b)


def greater(a: Lanes, b: Lanes) -> Lanes:
    """The larger in each lane."""
    return max(a, b)


for _name, _operators in {
    "fadd": (operator.add, operator.iadd),
    "fsub": (operator.sub, operator.isub),
    "fmul": (operator.mul, operator.imul),
    "fdiv": (operator.truediv,),
}.items():
    for _operator in _operators:
        _define(_operator, _instruction(_name))
_define(lesser, _choice("<"))
_define(greater, _choice(">"))


@intrinsic  # type: ignore[untyped-decorator]
def spread(_typing: Any, number: Any) -> Any:
    """One number in every lane."""
    return _LANES(number), lambda context, builder, _, values: _widened(context, builder, values[0], number)


@intrinsic  # type: ignore[untyped-decorator]
def root(_typing: Any, _value: Any) -> Any:
    """The square root in each lane."""

    def build(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        kind = ir.FunctionType(_DOUBLES, [_DOUBLES])
        return builder.call(cgutils.get_or_insert_function(builder.module, kind, f"llvm.sqrt.v{WIDTH}f64"), values)

    return _LANES(_LANES), build


def _reduction(combine: Callable[[Any, Any, Any], Any]) -> Any:
    def build(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        numbers = [builder.extract_element(values[0], ir.IntType(32)(lane)) for lane in range(WIDTH)]
        while len(numbers) > 1:
            numbers = [combine(builder, *pair) for pair in zip(numbers[::2], numbers[1::2], strict=True)]
        return numbers[0]

    return intrinsic(lambda _typing, _value: (types.float64(_LANES), build))


#: The largest of the lanes, and their sum, as plain numbers.
largest, summed = _reduction(_choice(">")), _reduction(_instruction("fadd"))


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, values[0]).data
    first = builder.gep(data, [builder.mul(values[1], values[1].type(WIDTH))], inbounds=True)
    return builder.bitcast(first, ir.VectorType(context.get_data_type(signature.args[0].dtype), WIDTH).as_pointer())


@intrinsic  # type: ignore[untyped-decorator]
def load(_typing: Any, array: Any, _index: Any) -> Any:
    """The lanes at `index`, counting in lanes from the start of a contiguous array of either precision."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        value = builder.load(_address(context, builder, signature, values), align=4)
        return builder.fpext(value, _DOUBLES) if array.dtype == types.float32 else value

    return _LANES(array, types.intp), build


@intrinsic  # type: ignore[untyped-decorator]
def store(_typing: Any, array: Any, _index: Any, _value: Any) -> Any:
    """Put lanes at `index`, counting as `load` does."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> None:
        is_single = array.dtype == types.float32
        value = builder.fptrunc(values[2], ir.VectorType(ir.FloatType(), WIDTH)) if is_single else values[2]
        builder.store(value, _address(context, builder, signature, values), align=4)

    return types.none(array, types.intp, _LANES), build


@inlined
def load_vector(array: Any, index: int) -> Vector:
    """Three lanes in a row."""
    return load(array, index), load(array, index + 1), load(array, index + 2)


@inlined
def store_vector(array: Any, index: int, vector: Vector) -> None:
    """Three lanes in a row."""
    store(array, index, vector[0])
    store(array, index + 1, vector[1])
    store(array, index + 2, vector[2])


@inlined
def dot(a: Vector, b: Vector) -> Lanes:
    """a · b."""
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inlined
def cross(a: Vector, b: Vector) -> Vector:
    """a × b."""
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@inlined
def times(factor: Lanes, a: Vector) -> Vector:
    """factor a."""
    return factor * a[0], factor * a[1], factor * a[2]


@inlined
def plus(a: Vector, factor: Lanes, b: Vector) -> Vector:
    """a + factor b."""
    return a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]
