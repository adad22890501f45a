"""A number for each loan of a block, as one value that Numba keeps in a vector register.

With these the kernel reads as arithmetic on one loan, and runs on eight. The compiler's own vectoriser cannot do that
for it, because it gives up at `exp` and keeps nothing in registers from one loop to the next. Nothing here mixes lanes.
"""

import math
import operator
from collections.abc import Callable
from typing import Any

import numba
from llvmlite import ir
from numba import extending, types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model, type_callable

from lienhouse.projection.layout import BLOCK

_VECTOR, _WHOLE = ir.VectorType(ir.DoubleType(), BLOCK), ir.VectorType(ir.IntType(64), BLOCK)
#: Adding this and taking it away again rounds a number, which meanwhile stands in the lowest bits.
_ROUNDER = 1.5 * 2.0**52
_LN_2_HIGH, _LN_2_LOW = 0.6931471803691238, 1.9082149292705877e-10
_EXP_SERIES = tuple(1 / math.factorial(power) for power in range(12, -1, -1))
_ATANH_SERIES = tuple(1 / power for power in range(23, 0, -2))

Lanes = Any
# An intrinsic is called without its first parameter, which its type does not show.
intrinsic: Any = extending.intrinsic


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__("Lanes")


_LANES = _LanesType()
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def compiled(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    options |= {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}

    def compile_(function: Callable[..., Any]) -> Any:
        try:
            return numba.njit(**options)(function)
        except RuntimeError:
            # Neither the package's folder nor the user's cache folder can be written to.
            return numba.njit(**options | {"cache": False})(function)

    return compile_


inlined = compiled(no_cpython_wrapper=True, forceinline=True)


def _vector_of(builder: Any, values: list[Any]) -> Any:
    vector = ir.Constant(_VECTOR, ir.Undefined)
    for lane, value in enumerate(values):
        vector = builder.insert_element(vector, value, ir.IntType(32)(lane))
    return vector


def _as_vectors(context: Any, builder: Any, signature: Any, arguments: Any) -> list[Any]:
    """A plain number stands for itself in every lane."""
    return [
        value if kind == _LANES else _vector_of(builder, [context.cast(builder, value, kind, types.float64)] * BLOCK)
        for kind, value in zip(signature.args, arguments, strict=True)
    ]


def _define(operations: list[Any], build: Callable[[Any, Any, Any], Any]) -> None:
    def typer(_: Any) -> Callable[[Any, Any], Any]:
        return lambda left, right: _LANES if _LANES in (left, right) else None

    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return build(builder, *_as_vectors(context, builder, signature, arguments))

    for operation in operations:
        type_callable(operation)(typer)
        for kinds in ((_LanesType, _LanesType), (_LanesType, types.Number), (types.Number, _LanesType)):
            lower_builtin(operation, *kinds)(lower)


def _comparison(sign: str) -> Callable[[Any, Any, Any], Any]:
    """It gives one where it holds, and zero elsewhere."""
    return lambda builder, left, right: builder.uitofp(builder.fcmp_ordered(sign, left, right), _VECTOR)


_define([operator.add, operator.iadd], lambda builder, a, b: builder.fadd(a, b, flags=["contract"]))
_define([operator.sub, operator.isub], lambda builder, a, b: builder.fsub(a, b, flags=["contract"]))
_define([operator.mul, operator.imul], lambda builder, a, b: builder.fmul(a, b, flags=["contract"]))
_define([operator.truediv, operator.itruediv], lambda builder, a, b: builder.fdiv(a, b))
for _operation, _sign in ((operator.gt, ">"), (operator.ge, ">="), (operator.lt, "<"), (operator.eq, "==")):
    _define([_operation], _comparison(_sign))


@intrinsic
def where(_: Any, condition: Any, then: Any, otherwise: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        holds, *choices = _as_vectors(context, builder, signature, arguments)
        return builder.select(builder.fcmp_ordered("!=", holds, ir.Constant(_VECTOR, 0.0)), *choices)

    return _LANES(condition, then, otherwise), build


@intrinsic
def each(_: Any, number: Any) -> Any:
    """This number in every lane."""
    return _LANES(number), lambda *lowering: _as_vectors(*lowering)[0]


def _address(context: Any, builder: Any, kind: Any, array: Any, indices: list[Any]) -> Any:
    return cgutils.get_item_pointer(context, builder, kind, context.make_array(kind)(context, builder, array), indices)


def _row(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """The address of the lanes that the leading indices choose in the first argument. The last holds those indices."""
    given = zip(cgutils.unpack_tuple(builder, arguments[-1]), signature.args[-1], strict=True)
    indices = [context.cast(builder, index, kind, types.intp) for index, kind in given]
    first = _address(context, builder, signature.args[0], arguments[0], [*indices, cgutils.intp_t(0)])
    return builder.bitcast(first, _VECTOR.as_pointer())


@intrinsic
def get(_: Any, array: Any, *indices: Any) -> Any:
    """`array[*indices, :]`, whose last axis is the block."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_row(context, builder, signature, arguments), align=8, typ=_VECTOR)

    return _LANES(array, types.StarArgTuple.from_types(indices)), build


@intrinsic
def put(_: Any, array: Any, value: Any, *indices: Any) -> Any:
    """`array[*indices, :] = value`."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        [lanes] = _as_vectors(context, builder, signature.replace(args=signature.args[1:2]), arguments[1:2])
        builder.store(lanes, _row(context, builder, signature, arguments), align=8)
        return context.get_dummy_value()

    return types.none(array, value, types.StarArgTuple.from_types(indices)), build


@intrinsic
def gather(_: Any, table: Any, rows: Any, step: Any, column: Any) -> Any:
    """`table[rows, step, column]`, with a row for each lane."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        chosen = [_address(context, builder, rows, arguments[1], [cgutils.intp_t(lane)]) for lane in range(BLOCK)]
        cells = [_address(context, builder, table, arguments[0], [builder.load(at), *arguments[2:]]) for at in chosen]
        return _vector_of(builder, [builder.load(cell) for cell in cells])

    return _LANES(table, rows, types.intp, types.intp), build


@intrinsic
def _power_of_two(_: Any, exponent_plus_rounder: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        biased = builder.add(builder.bitcast(arguments[0], _WHOLE), ir.Constant(_WHOLE, 1023))
        return builder.bitcast(builder.shl(biased, ir.Constant(_WHOLE, 52)), _VECTOR)

    return _LANES(_LANES), build


@inlined
def at_most(value: Lanes, bound: Lanes) -> Lanes:
    return where(value > bound, bound, value)


@inlined
def at_least(value: Lanes, bound: Lanes) -> Lanes:
    return where(bound > value, bound, value)


@inlined
def clip(value: Lanes, lower: Lanes, upper: Lanes) -> Lanes:
    return at_most(at_least(value, lower), upper)


@inlined
def whole(value: Lanes) -> Lanes:
    """The nearest whole number, to within one where the value is beyond 2**51."""
    return (value + _ROUNDER) - _ROUNDER


@inlined
def exp(value: Lanes) -> Lanes:
    """To fifteen digits. A value beyond 600 either way is taken as 600."""
    value = clip(value, -600.0, 600.0)
    shifted = value * (1 / math.log(2)) + _ROUNDER
    doublings = shifted - _ROUNDER
    rest, total = value - doublings * _LN_2_HIGH - doublings * _LN_2_LOW, each(0.0)
    for coefficient in _EXP_SERIES:
        total = total * rest + coefficient
    return total * _power_of_two(shifted)


@inlined
def log1p(value: Lanes) -> Lanes:
    """To fifteen digits for a monthly rate of up to 50%."""
    ratio, total = value / (2 + value), each(0.0)
    for coefficient in _ATANH_SERIES:
        total = total * (ratio * ratio) + coefficient
    return 2 * ratio * total
