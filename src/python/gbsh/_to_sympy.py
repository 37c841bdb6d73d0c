"""Results as SymPy's objects, in the caller's own symbols."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

import sympy

from ._symbols import Symbols

if TYPE_CHECKING:
    from ._native import Handle, Term


def _root(radicand: Any, degree: Any) -> Any:
    """SymPy's own root of a negative number is not the real one."""
    is_principal = degree % 2 == 0 or radicand.is_positive
    return sympy.root(radicand, degree) if is_principal else sympy.real_root(radicand, degree)


def _root_of(re: Any, im: Any, *coefficients: Any) -> Any:
    polynomial = sympy.Poly(reversed(coefficients), sympy.Dummy("t"))
    roots = polynomial.all_roots() if im else polynomial.real_roots()
    digits = 15 + len(str(re.q)) + len(str(im.q))
    return min(roots, key=lambda root: abs(root.evalf(digits) - re - sympy.I * im))


FUNCTIONS = {
    "root": _root,
    "root_of": _root_of,
    "pi": lambda: sympy.pi,
    "acos": sympy.acos,
    "sqrt": sympy.sqrt,
    "abs": sympy.Abs,
    "sin": sympy.sin,
    "cos": sympy.cos,
    "tan": sympy.tan,
    "+": sympy.Add,
    "*": sympy.Mul,
    "^": sympy.Pow,
    "/": lambda numerator, denominator: numerator / denominator,
    "and": sympy.And,
    "or": sympy.Or,
}


def to_sympy(handle: Handle, symbols: Symbols) -> Any:
    shape, content = handle.shape()
    if shape == "plain":
        return content if content is None or isinstance(content, bool) else sympy.sympify(content)
    if shape == "decimal":
        return sympy.Float(*content)
    if shape == "text":
        return content
    if shape == "list":
        parts = [handle.item(index) for index in range(handle.length())]
        items = [to_sympy(part, symbols) for part in parts]
        are_rows = symbols.prefers_matrices and all(part.kind() == "list" for part in parts)
        return sympy.Matrix(items) if are_rows and _is_matrix(items) else items
    if shape == "record":
        return _record(content, dict(handle.fields()), symbols)
    formula = handle.formula()
    if formula is None:
        raise TypeError(f"SymPy has no counterpart of this {handle.kind()}")
    expression = _expression(formula, symbols)
    # A polynomial in decimals is no exact one.
    is_approximate = shape == "other" and handle.kind() != "condition"
    digits = handle.shown_digits() or sys.float_info.dig
    return sympy.nfloat(expression, digits) if is_approximate else expression


def _expression(term: Term, symbols: Symbols) -> Any:
    if term[0] == "number":
        return sympy.Rational(term[1].numerator, term[1].denominator)
    if term[0] == "variable":
        return _variable(term[1], symbols)
    operands = [_expression(part, symbols) for part in term[2]]
    return FUNCTIONS[term[1]](*operands) if term[1] in FUNCTIONS else sympy.Rel(*operands, term[1])


def _variable(name: str, symbols: Symbols) -> Any:
    """The cosine and the sine of an angle can name coordinates."""
    function, bracket, angle = name.removesuffix(")").partition("(")
    if bracket:
        return FUNCTIONS[function](_variable(angle, symbols))
    own = symbols.get(name)
    if own is not None:
        return own
    return sympy.Symbol(name)


def _is_matrix(rows: list[Any]) -> bool:
    return bool(rows) and all(
        isinstance(row, list)
        and len(row) == len(rows[0]) > 0
        and all(isinstance(entry, sympy.Expr) for entry in row)
        for row in rows
    )


def _record(layout: str, handles: dict[str, Handle], symbols: Symbols) -> Any:
    """What SymPy's own functions give for such a result, or else a dictionary of the fields."""
    fields = {name: to_sympy(handle, symbols) for name, handle in handles.items()}
    if layout == "coordinate":
        return fields["exact"] if "exact" in fields else fields["re"] + sympy.I * fields["im"]
    if layout == "point":
        return {_variable(name, symbols): value for name, value in fields.items()}
    if layout == "solution" and set(fields) <= {"multiplicity", "real", "point"}:
        return fields["point"]
    if layout == "interval":
        is_open = [not is_closed for is_closed in fields["closed"]]
        return sympy.Interval(fields["from"], fields["to"], *is_open)
    if layout == "factors":
        pairs = sympy.Matrix(fields["factors"]).tolist()
        unit = [fields["unit"]] if fields["unit"] != 1 else []
        return sympy.Mul(*unit, *(base**power for base, power in pairs), evaluate=False)
    return fields
