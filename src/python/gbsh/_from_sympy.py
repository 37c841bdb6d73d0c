"""SymPy's objects as terms. Their trees are walked, and nothing of them is ever parsed."""

from __future__ import annotations

import sys
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._numbers import float_term, number_term
from ._symbols import Symbols

if TYPE_CHECKING:
    from ._native import Reading, Term


def owns(value: object) -> bool:
    """A class of the user's that derives from one of SymPy's counts too."""
    modules = (kind.__module__ for kind in type(value).__mro__)
    return "sympy" in sys.modules and any(module.startswith("sympy.") for module in modules)


def is_vector(value: Any) -> bool:
    return isinstance(value, sys.modules["sympy"].MatrixBase) and 1 in value.shape


def to_term(value: Any, symbols: Symbols, reading: Reading) -> Term:
    import sympy

    def terms(parts: Any, reading: Reading = reading) -> list[Term]:
        return [to_term(part, symbols, reading) for part in parts]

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
    if isinstance(value, (sympy.sin, sympy.cos, sympy.tan, sympy.acos)):
        return ("call", value.func.__name__, terms(value.args))
    if isinstance(value, sympy.Rel):
        operator = "=" if value.rel_op == "==" else value.rel_op
        return ("operation", operator, terms(value.args))
    if isinstance(value, (sympy.And, sympy.Or, sympy.Not)):
        return ("operation", value.func.__name__.lower(), terms(value.args))
    if isinstance(value, (sympy.Implies, sympy.Equivalent, sympy.Xor)):
        return to_term(value.to_nnf(), symbols, reading)
    if isinstance(value, (sympy.Max, sympy.Min)):
        return ("call", value.func.__name__.lower(), terms(value.args))
    if isinstance(value, (sympy.MatrixBase, sympy.NDimArray)):
        symbols.prefers_matrices = True
        return to_term(value.tolist(), symbols, reading)
    if isinstance(value, (list, sympy.Tuple, sympy.FiniteSet)):
        return ("list", terms(value))
    if isinstance(value, sympy.GroebnerBasis):
        order = ("option", "order", _constant(value.order))
        return ("call", "ideal", [("list", terms(value.exprs)), order, *_ring(value, symbols)])
    if isinstance(value, sympy.polys.rings.PolyElement):
        value = sympy.Poly(value.as_expr(), *value.ring.symbols, domain=value.ring.domain)
    if isinstance(value, sympy.Poly):
        # The sum of its terms in its ring, so that the ring is not lost.
        arguments = [*terms([value.as_expr()]), *_ring(value, symbols)]
        return ("call", "sum", [("call", "terms", arguments)])
    if isinstance(value, sympy.polys.domains.domain.Domain):
        return _field(value, symbols)
    if isinstance(value, sympy.CRootOf):
        return _root_of(value)
    return _constant(value)


def _ring(owner: Any, symbols: Symbols) -> list[Term]:
    """The options that give the generators and the domain of a Poly or a basis."""
    variables = ("list", [to_term(own, symbols, "variables") for own in owner.gens])
    return [("option", "vars", variables), ("option", "field", _field(owner.domain, symbols))]


def _field(domain: Any, symbols: Symbols) -> Term:
    import sympy

    def adjoined(base: Any, parts: Any) -> Term:
        _, finite, earlier = _field(base, symbols)
        return ("field", finite, earlier + [to_term(own, symbols, "value") for own in parts])

    if domain.is_FiniteField:
        return ("field", [number_term(int(domain.mod))], [])
    if domain.is_ZZ or domain.is_QQ or domain.is_RR:
        return ("field", [], [])
    if domain.is_PolynomialRing or domain.is_FractionField:
        return adjoined(domain.domain, domain.symbols)
    if domain.is_GaussianRing or domain.is_GaussianField:
        return adjoined(sympy.QQ, [sympy.I])
    if domain.is_AlgebraicField:
        return adjoined(domain.dom, domain.orig_ext)
    raise TypeError(f"gbsh has no value for SymPy's domain {domain}; as_expr() leaves it out")


def _power(power: Any, base: Term, exponent: Term) -> Term:
    """A root is the real one, so SymPy's other roots of negative numbers are spelt out."""
    import sympy

    if (
        power.exp.is_Rational
        and power.exp.q > 2
        and power.base.is_number
        and power.base.is_negative
    ):
        angle = ("operation", "*", [exponent, _constant(sympy.pi)])
        sine = ("operation", "*", [_constant(sympy.I), ("call", "sin", [angle])])
        size = ("operation", "^", [("call", "abs", [base]), exponent])
        return ("operation", "*", [size, ("operation", "+", [("call", "cos", [angle]), sine])])
    return ("operation", "^", [base, exponent])


def _root_of(root: Any) -> Term:
    polynomial = " + ".join(f"({int(c)})*t^{k}" for (k,), c in root.poly.terms())
    re, im = root.evalf(60).as_real_imag()
    return ("code", f"root_of({polynomial}, t, ({re}) + ({im})*sqrt(-1))")


def _constant(value: Any) -> Term:
    import sympy

    constants: list[tuple[object, Term]] = [
        (sympy.I, ("call", "sqrt", [number_term(-1)])),
        (sympy.pi, ("code", "π")),
        (sympy.oo, ("code", "infinity")),
        (-sympy.oo, ("code", "-infinity")),
        (sympy.true, ("truth", True)),
        (sympy.false, ("truth", False)),
        (sympy.lex, ("code", "lex")),
        (sympy.grlex, ("code", "grlex")),
        (sympy.grevlex, ("code", "grevlex")),
    ]
    for constant, term in constants:
        if value is constant:
            return term
    advice = "; put a symbol in its place" if isinstance(value, sympy.Expr) else ""
    raise TypeError(f"gbsh has no value for SymPy's {value}{advice}")
