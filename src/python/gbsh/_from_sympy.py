"""SymPy's objects as terms. Their trees are walked, and nothing of them is ever parsed."""

from __future__ import annotations

import sys
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._numbers import float_term, number_term
from ._symbols import Symbols

if TYPE_CHECKING:
    from ._native import Term


def owns(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    if sympy is None:
        return False
    settings = (sympy.polys.domains.domain.Domain, sympy.polys.orderings.MonomialOrder)
    return isinstance(value, (sympy.Basic, sympy.MatrixBase, sympy.NDimArray, *settings))


def is_vector(value: Any) -> bool:
    return isinstance(value, sys.modules["sympy"].MatrixBase) and 1 in value.shape


def to_term(value: Any, symbols: Symbols, allows_pi: bool) -> Term:
    """π is no coefficient, so it may stand only where an angle can."""
    import sympy

    def terms(parts: Any, allows_pi: bool = allows_pi) -> list[Term]:
        return [to_term(part, symbols, allows_pi) for part in parts]

    if isinstance(value, (sympy.Symbol, sympy.Indexed)) and value.is_commutative:
        return ("variable", symbols.name_of(value))
    if isinstance(value, sympy.Rational):
        return number_term(Fraction(int(value.p), int(value.q)))
    if isinstance(value, (sympy.Add, sympy.Mul)) and not value.is_Matrix:
        return ("operation", "+" if value.is_Add else "*", terms(value.args))
    if isinstance(value, sympy.Pow):
        return _power(value, *terms(value.args))
    if isinstance(value, sympy.Float):
        return float_term(str(value), sympy.core.evalf.prec_to_dps(value._prec))
    if isinstance(value, sympy.Abs):
        return ("call", "abs", terms(value.args))
    if isinstance(value, (sympy.sin, sympy.cos, sympy.tan)):
        return ("call", value.func.__name__, terms(value.args, allows_pi=True))
    if isinstance(value, sympy.Rel):
        operator = "=" if value.rel_op == "==" else value.rel_op
        return ("operation", operator, terms(value.args))
    if isinstance(value, (sympy.And, sympy.Or, sympy.Not)):
        return ("operation", value.func.__name__.lower(), terms(value.args))
    if isinstance(value, (sympy.MatrixBase, sympy.NDimArray)):
        return to_term(value.tolist(), symbols, allows_pi)
    if isinstance(value, (list, sympy.Tuple, sympy.FiniteSet)):
        return ("list", terms(value))
    if isinstance(value, sympy.GroebnerBasis):
        return ("list", terms(value.polys))
    if isinstance(value, sympy.Poly):
        [expression] = terms([value.as_expr()])
        if not value.domain.is_FiniteField:
            return expression
        # Its terms over that field, so that the modulus is not lost.
        return ("call", "sum", [("call", "terms", [expression, *terms([value.domain])])])
    if isinstance(value, sympy.polys.domains.FiniteField):
        return ("field", [number_term(int(value.mod))], [])
    if value is sympy.pi and allows_pi:
        return ("variable", "pi")
    return _constant(value)


def _power(power: Any, base: Term, exponent: Term) -> Term:
    """A root whose degree is a power of two is a repeated square root."""
    if power.exp.is_Rational:
        degree = int(power.exp.q)
        if degree & (degree - 1):
            raise TypeError(
                f"gbsh has only square roots, and so no value for {power}; "
                "give it a variable and an equation"
            )
        for _ in range(degree.bit_length() - 1):
            base = ("call", "sqrt", [base])
        exponent = number_term(int(power.exp.p))
    return base if exponent == number_term(1) else ("operation", "^", [base, exponent])


def _constant(value: Any) -> Term:
    import sympy

    constants: list[tuple[object, Term]] = [
        (sympy.I, ("call", "sqrt", [number_term(-1)])),
        (sympy.oo, ("code", "infinity")),
        (-sympy.oo, ("code", "-infinity")),
        (sympy.true, ("truth", True)),
        (sympy.false, ("truth", False)),
        (sympy.QQ, ("field", [], [])),
        (sympy.lex, ("code", "lex")),
        (sympy.grlex, ("code", "grlex")),
        (sympy.grevlex, ("code", "grevlex")),
    ]
    for constant, term in constants:
        if value is constant:
            return term
    advice = "; put a symbol in its place" if isinstance(value, sympy.Expr) else ""
    raise TypeError(f"gbsh has no value for SymPy's {value}{advice}")
