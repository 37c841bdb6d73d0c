"""Python's objects as terms, the tuples from which the extension builds a syntax tree."""

from __future__ import annotations

import numbers
import os
import sys
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _from_sympy, _tables
from ._numbers import float_term, number_term
from ._symbols import Symbols

if TYPE_CHECKING:
    from ._native import Reading, Term


class Text(str):
    """A string that is handed to gbsh as a string, and is not read as an expression."""

    __module__ = "gbsh"


def to_term(value: Any, symbols: Symbols, reading: Reading = "value") -> Term:
    """`reading` says what the function takes in this place. `symbols` learns those of SymPy."""
    own_term = getattr(value, "_gbsh_term", None)
    if own_term is not None:
        term: Term = own_term(symbols)
        return term
    if isinstance(value, str):
        return ("text" if reading == "text" or isinstance(value, Text) else "code", str(value))
    if isinstance(value, bool):
        return _truth(value, reading)
    # The elements of SymPy's ZZ and QQ, whose types depend on what is installed.
    if type(value).__name__ in ("fmpz", "fmpq", "PythonMPQ"):
        return number_term(Fraction(int(value.numerator), int(value.denominator)))
    if _from_sympy.owns(value):
        is_flat = reading in ("system", "equations", "variables", "vector")
        if is_flat and _from_sympy.is_vector(value):
            return to_term(list(value), symbols, reading)
        return _from_sympy.to_term(value, symbols, reading)
    if _is_instance(value, "numpy", "generic") or _is_instance(value, "numpy", "ndarray"):
        return _array(value, symbols, reading)
    if _is_instance(value, "pandas", "DataFrame"):
        return _tables.frame_term(value, lambda cell: to_term(cell, symbols))
    if _is_instance(value, "pandas", "Series"):
        if value.index.nlevels > 1:
            return _tables.observations(value.rename("Freq").reset_index())
        return to_term(value.to_numpy(), symbols, reading)
    if isinstance(value, (numbers.Complex, Decimal)):
        return _number(value)
    if isinstance(value, os.PathLike):
        return ("text", os.fsdecode(value))
    if isinstance(value, Mapping):
        return ("list", [_equation(*sides, symbols, reading) for sides in value.items()])
    if isinstance(value, range) and reading == "range" and value.step == 1:
        return ("code", f"{value.start}..{value.stop - 1}")
    if isinstance(value, Iterable) and not isinstance(value, (bytes, bytearray)):
        return _list(value, symbols, reading)
    if callable(value) and not isinstance(value, type):
        return _function(value, symbols, reading)
    raise TypeError(f"gbsh has no value for an object of the type {type(value).__name__}")


def _function(function: Any, symbols: Symbols, reading: Reading) -> Term:
    """Where an expression is evaluated later, as in `timed`, the function is called then."""
    from ._values import function_term

    declaration = getattr(function, "_declaration", None)
    term = ("code", declaration["name"]) if declaration else function_term(function, symbols)
    return ("application", term, []) if reading == "deferred" else term


def _is_instance(value: object, module: str, name: str) -> bool:
    """A module that nobody has imported has made no objects."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _truth(value: bool, reading: Reading) -> Term:
    if reading in ("system", "equations"):
        raise TypeError(
            f"expected an equation, but found {value}: Python decides `a == b` and `a != b` at "
            "once, so write a - b, Eq(a, b) or Ne(a, b), or a string"
        )
    return ("truth", value)


def _number(value: Any) -> Term:
    if isinstance(value, numbers.Rational):
        return number_term(Fraction(int(value.numerator), int(value.denominator)))
    if isinstance(value, Decimal) and value.is_finite():
        return number_term(Fraction(value))
    if isinstance(value, (numbers.Real, Decimal)):
        return float_term(str(value))
    unit = ("call", "sqrt", [number_term(-1)])
    imaginary = ("operation", "*", [_number(value.imag), unit])
    return ("operation", "+", [_number(value.real), imaginary])


def _equation(left: Any, right: Any, symbols: Symbols, reading: Reading) -> Term:
    return ("operation", "=", [to_term(side, symbols, reading) for side in (left, right)])


def _list(items: Iterable[Any], symbols: Symbols, reading: Reading) -> Term:
    def element(item: Any) -> Term:
        # SymPy writes a substitution as a pair.
        if reading == "bindings" and isinstance(item, tuple) and len(item) == 2:
            return _equation(item[0], item[1], symbols, reading)
        return to_term(item, symbols, reading)

    is_unordered = isinstance(items, (set, frozenset))
    return ("list", [element(item) for item in (sorted(items, key=str) if is_unordered else items)])


def _array(array: Any, symbols: Symbols, reading: Reading) -> Term:
    import numpy

    if numpy.ma.is_masked(array):
        raise ValueError("this array has masked entries")
    array = numpy.asarray(array)
    if array.dtype.kind in "mM":
        raise TypeError("gbsh has no value for a date or a duration")
    if array.dtype.kind != "f":
        return to_term(array.tolist(), symbols, reading)
    if array.ndim == 0:
        return float_term(str(array[()]), numpy.finfo(array.dtype).precision)
    return ("list", [_array(part, symbols, reading) for part in array])
