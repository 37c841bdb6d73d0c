"""What SymPy's symbols assume of themselves, as conditions of a system."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ._numbers import number_term
from ._symbols import Symbols

if TYPE_CHECKING:
    from ._native import Term

#: Each with the relation to zero that it means. The first that holds says all.
SIGNS = {
    "zero": "=",
    "positive": ">",
    "negative": "<",
    "nonnegative": ">=",
    "nonpositive": "<=",
    "nonzero": "!=",
}

#: The functions whose unknowns are real anyway, each with the place of its conditions.
REAL = {"prove": 1, "minimize": 1, "maximize": 1, "real_point": 0}
REAL_SOLVERS = ("real_solutions", "count_real_solutions")
SOLVERS = ("solve", "count_solutions", "sample_points", *REAL_SOLVERS)


def with_assumptions(name: str, terms: list[Term], symbols: Symbols) -> list[Term]:
    """The arguments of a call, with a condition for each unknown that assumes something."""
    if name not in REAL and name not in SOLVERS:
        return terms
    options = [own for own in terms if own[0] == "option"]
    arguments = [own for own in terms if own[0] != "option"]
    names = dict.fromkeys(own for term in arguments for own in _variables(term))
    if name in SOLVERS:
        # What holds for generic parameters holds for those that meet their assumptions.
        named = [own for own in arguments[1:] if _is_naming(own)]
        named += [own[2] for own in options if own[1] == "vars"]
        names = dict.fromkeys(own for term in named for own in _variables(term)) or names
    is_real = name in REAL or name in REAL_SOLVERS
    conditions = [own for name in names for own in _conditions(name, symbols.get(name), is_real)]
    if not conditions:
        return terms
    place = REAL.get(name, 0)
    given = arguments[place] if place < len(arguments) else ("list", [])
    is_list = given[0] == "list" or (given[0] == "value" and given[1].shape()[0] == "list")
    joined: Term = (
        "call",
        "concat",
        [given if is_list else ("list", [given]), ("list", conditions)],
    )
    if given[0] == "list":
        joined = ("list", [*given[1], *conditions])
    return [*arguments[:place], joined, *arguments[place + 1 :], *options]


def _conditions(name: str, symbol: Any, is_real: bool) -> list[Term]:
    assumed = getattr(symbol, "assumptions0", {})
    relation = next((SIGNS[own] for own in SIGNS if assumed.get(own)), None)
    variable, zero = ("variable", name), number_term(0)
    conditions: list[Term] = []
    if relation is not None or assumed.get("zero") is False:
        conditions.append(("operation", relation or "!=", [variable, zero]))
    if assumed.get("real") and relation in (None, "!=") and not is_real:
        # Any inequality makes a system one over the reals.
        conditions.append(("operation", ">=", [("operation", "*", [variable, variable]), zero]))
    _check_understood(symbol, assumed)
    return conditions


def _check_understood(symbol: Any, assumed: dict[str, bool]) -> None:
    """All that it assumes must follow from its being real or complex, and from its sign."""
    if len(assumed) <= 1:
        return
    import sympy

    known = {own: True for own in (*SIGNS, "real", "complex", "finite") if assumed.get(own)}
    known |= {"zero": False} if assumed.get("zero") is False else {}
    implied = sympy.Dummy(**known).assumptions0
    others = [own for own, truth in assumed.items() if implied.get(own) != truth]
    if others:
        plainest = next(
            (own for own in ("integer", "rational", "imaginary") if own in others), None
        )
        fact = plainest or others[0]
        raise ValueError(
            f"the symbol {symbol} has {fact}={assumed[fact]}, which gbsh cannot take into account; "
            "use a symbol that assumes only a sign, or that it is real"
        )


def _is_naming(term: Term) -> bool:
    parts = term[1] if term[0] == "list" else [term]
    return all(own[0] == "variable" for own in parts)


def _variables(term: Term) -> Iterator[str]:
    if term[0] == "variable":
        yield term[1]
    elif term[0] == "value":
        yield from term[1].occurring()
    elif term[0] in ("list", "call", "operation"):
        for part in term[-1]:
            yield from _variables(part)
