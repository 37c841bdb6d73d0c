"""What someone who comes from SymPy expects."""

import pytest
import sympy
from sympy import Implies, Symbol

import gbsh

x, p, r = Symbol("x"), Symbol("p", positive=True), Symbol("r", real=True)


def test_assumptions_hold():
    assert gbsh.prove(Implies(p > 0, p + 1 / p >= 2))
    assert gbsh.prove(p + 1 / p >= 2)
    assert not gbsh.prove(x + 1 / x >= 2)
    assert gbsh.solve(p**2 - 4).to_sympy() == [{p: 2}]
    assert gbsh.solve(r**3 - 1).to_sympy() == [{r: 1}]
    assert len(gbsh.solve(x**3 - 1)) == 3


def test_other_assumptions_are_refused():
    with pytest.raises(ValueError, match="integer=True"):
        gbsh.solve(2 * Symbol("n", integer=True) - 1)


def test_values_pass_into_sympy():
    assert sympy.expand(gbsh.value("(x + 1)^2")) == x**2 + 2 * x + 1
    assert gbsh.value(sympy.QQ(1, 2)) * 2 == 1
    rounded = gbsh.approx(x / 3, 30).to_sympy()
    assert abs(rounded.coeff(x) - sympy.Rational(1, 3)) < sympy.Rational(1, 10**29)


@pytest.mark.filterwarnings("ignore::gbsh.Note")
def test_a_large_float_is_rounded():
    assert gbsh.diff(x**2 * (1e20 / 3), x).rounded
    assert not gbsh.diff(x**2 * 1e20, x).rounded


def test_an_error_has_no_frames_to_wade_through():
    with pytest.raises(gbsh.Error) as raised:
        gbsh.groebner("1/0")
    assert len(raised.traceback) <= 2


def test_check_takes_a_call_as_explain_does():
    system = ["x^2 - y", "x*y - 1"]
    assert gbsh.check(["x - y^2", "y^3 - 1"], gbsh.groebner, system, gbsh.lex)
    assert not gbsh.check(system, gbsh.groebner, system, gbsh.lex)


def test_a_quantifier_gives_sympys_junctions():
    x, b = sympy.symbols("x b", real=True)
    inside = gbsh.forall(x, x**2 + b * x + 1 > 0).to_sympy()
    outside = gbsh.exists(x, sympy.Eq(x**2 + b * x + 1, 0)).to_sympy()
    assert isinstance(inside, sympy.And) and inside.as_set() == sympy.Interval.open(-2, 2)
    assert isinstance(outside, sympy.Or) and outside.as_set() == sympy.Reals - inside.as_set()
