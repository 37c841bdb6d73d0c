"""Numbers on their way in and out."""

from __future__ import annotations

import sys
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._native import Term


def number_term(number: int | Fraction) -> Term:
    return ("number", number)


def float_term(text: str, precision: int = sys.float_info.dig) -> Term:
    """The decimal that a float prints as, given the digits that its type holds.

    A short one, such as 0.1, was typed and is exact. One that uses up its digits, such as 1/3 in
    Python, was rounded, and whatever is computed from it says so. So was a whole one that is too
    large for all its digits to be held.
    """
    decimal = Decimal(text)
    if decimal.is_nan():
        raise ValueError("NaN is not a number that gbsh can compute with")
    if decimal.is_infinite():
        return ("code", "infinity" if decimal > 0 else "-infinity")
    number = Fraction(decimal)
    digits = len("".join(map(str, decimal.as_tuple().digits)).strip("0"))
    is_held_exactly = number.denominator == 1 and abs(number) < 10**precision
    if not is_held_exactly and digits >= precision - precision // 7:
        return ("rounded", number, digits)
    return number_term(number)


def from_decimal(text: str, digits: int) -> float | Decimal:
    """A float, unless that would lose digits."""
    decimal = Decimal(text)
    is_in_range = abs(decimal.adjusted()) < sys.float_info.max_10_exp - 1
    return float(decimal) if digits <= sys.float_info.dig and is_in_range else decimal
