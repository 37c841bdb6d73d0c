"""Arithmetic as it was written, for the functions that solve equations.

Python computes `(x**2 - 1)/(x - 1)` before `solve` sees it, and the result no longer excludes
x = 1. So a value that a quotient, a root or an extremum went into keeps the term that made it, as
the third part of its own.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._native import Term

#: These mean more in an equation than their value does.
RESTRICTING = {"sqrt", "abs", "tan", "min", "max"}
#: These hand that meaning on from their arguments.
TRANSPARENT = RESTRICTING | {"sin", "cos", "sum", "product"}
#: A longer term is the work of a loop, and nobody has written it.
MAX_SIZE = 300


def worth_keeping(term: Term) -> Term | None:
    """The term of an operation or a call as it was written, if its value does not say all."""
    if term[0] == "call" and term[1] not in TRANSPARENT:
        return None
    parts = [term]
    for part in parts:
        parts += _operands(part)
        if len(parts) > MAX_SIZE:
            return None
    return as_written(term) if any(map(_restricts, parts)) else None


def as_written(term: Term) -> Term:
    if term[0] == "value" and term[2:]:
        written: Term = term[2]
        return written
    if term[0] in ("list", "call", "operation"):
        return (*term[:-1], [as_written(part) for part in term[-1]])
    return term


def _operands(term: Term) -> list[Term]:
    if term[0] == "value":
        return list(term[2:])
    return term[-1] if term[0] in ("list", "call", "operation") else []


def _restricts(term: Term) -> bool:
    if term[:2] == ("operation", "/"):
        return bool(term[2][1][0] != "number")
    if term[:2] == ("operation", "^"):
        return bool(term[2][1][0] == "number" and term[2][1][1] < 0)
    return term[0] == "call" and term[1] in RESTRICTING
