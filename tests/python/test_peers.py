"""SymPy, NumPy and pandas on the way in and out."""

import pickle
import random
from fractions import Fraction

import numpy
import pandas
import pytest
import sympy
from sympy import Eq, Matrix, Rational, Symbol, sqrt

import gbsh

x, y, z = sympy.symbols("x y z")

ODD_NAMES = [
    "xy", "speed", "lex", "groebner", "sqrt", "pi", "end", "for", "QQ", "_", "x'", "a b", "2", "",
    "x + 1", "sqrt(x)", r"\\alpha_{1}", "x₁", "变量", "a\nb", 'write(1, "never.txt")', "x]) # $<",
]  # fmt: skip


def random_polynomial(rng):
    def term():
        monomial = sympy.prod(v ** rng.randint(0, 2) for v in (x, y, z))
        return Rational(rng.randint(-9, 9), rng.randint(1, 4)) * monomial

    return sum(term() for _ in range(3))


@pytest.mark.parametrize("seed", range(12))
def test_bases_agree_with_sympys(seed):
    rng = random.Random(seed)
    F, order = [random_polynomial(rng) for _ in range(2)], rng.choice(["lex", "grlex", "grevlex"])
    expected = sympy.groebner(F, x, y, z, order=order, domain="QQ")
    G = gbsh.groebner(F, [x, y, z], order, certify=True)
    assert G.to_sympy() == expected.exprs and expected == G


@pytest.mark.parametrize("name", ODD_NAMES)
def test_a_symbol_is_one_variable_whatever_its_name(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    s = Symbol(name)
    G = gbsh.groebner([s**2 - y, s * y - 1], gbsh.lex(s, y))
    for basis in [G, pickle.loads(pickle.dumps(G))]:
        assert basis.to_sympy() == [s - y**2, y**3 - 1]
        assert str(basis) == f"[{name} - y^2, y^3 - 1]"
        assert gbsh.normal_form(s**3, basis) == 1
    [solution] = gbsh.solve([2 * s - 1])
    assert solution.to_sympy() == {s: Rational(1, 2)} and solution[s] == Fraction(1, 2)
    assert not list(tmp_path.iterdir())


def test_symbols_of_one_name_stay_apart():
    real, dummies = Symbol("x", real=True), [sympy.Dummy("d"), sympy.Dummy("d")]
    for f in [x - real, dummies[0] - dummies[1], Symbol("x1") - Symbol("x₁")]:
        assert gbsh.value(f).to_sympy() == f
    assert (gbsh.value(real) + "x").to_sympy() == 2 * real
    with pytest.raises(ValueError, match="different SymPy symbols"):
        gbsh.value(real) + gbsh.value(x)


def test_a_string_can_name_a_symbol_beside_it():
    speed, xy = sympy.symbols("speed xy")
    assert gbsh.normal_form("speed^2 + xy", gbsh.groebner([speed - 2, xy - 1])) == 5


def test_odd_symbols_are_typeset_as_sympy_does():
    assert gbsh.value(Symbol(r"\dot{q}") ** 2).to_latex() == r"{\dot{q}}^{2}"


@pytest.mark.parametrize(
    "expression",
    [
        (x + 1) / (y - 2),
        sqrt(2) * x + sqrt(-3),
        sqrt(x) + abs(y) + sympy.sin(z),
        x * y < 1,
        (x > 0) | Eq(y, 2) & (z <= 1),
        Matrix([[x, 1], [Rational(1, 2), y**2]]),
    ],
)
def test_expressions_come_back(expression):
    assert gbsh.value(expression).to_sympy() == expression


@pytest.mark.parametrize(
    "expression",
    [sympy.exp(x), x - sympy.E, Symbol("A", commutative=False), sympy.nan],
)
def test_what_gbsh_lacks_is_refused(expression):
    with pytest.raises(TypeError, match="no value for"):
        gbsh.value(expression)


def test_matrices_and_polys():
    A = Matrix([[x, 1], [2, y]])
    assert gbsh.det(A).to_sympy() == A.det()
    assert sympy.simplify(gbsh.inverse(A).to_sympy() * A) == sympy.eye(2)
    assert gbsh.submodule(Matrix([x, y])) == gbsh.submodule([x, y])
    assert gbsh.jacobian(Matrix([x * y, y]), Matrix([x, y])).to_sympy() == Matrix([[y, x], [0, 1]])
    assert len(gbsh.factor(sympy.Poly(x**2 + 1, x, modulus=5)).factors) == 2
    assert gbsh.groebner([2 * x - 1], sympy.GF(7), sympy.lex).to_sympy() == [x + 3]
    assert gbsh.factor(2 * x**3 - 2 * x**2).to_sympy().expand() == 2 * x**3 - 2 * x**2


def test_solutions():
    assert gbsh.solve([Eq(x**2, 2), y > 0, Eq(y, x)]).to_sympy() == [{x: sqrt(2), y: sqrt(2)}]
    assert gbsh.solve(x**2 < 4).to_sympy() == [sympy.Interval.open(-2, 2)]
    assert gbsh.solve(sympy.sin(x + sympy.pi / 2) - 1).to_sympy() == [{x: 0}]
    assert gbsh.solve((x**2 - x) / x).to_sympy() == [{x: 1}]
    [root] = gbsh.real_solutions([x**3 - 2], digits=40).to_sympy()
    assert abs(root[x] ** 3 - 2) < 1e-38
    with pytest.warns(gbsh.Note, match="generic"):
        assert gbsh.solve([y * x - z], [x]).to_sympy() == [{x: z / y}]


def test_mixed_arithmetic_keeps_the_ring():
    f = gbsh.groebner([2 * x - 1], gbsh.GF(7))[0]
    assert (y + f).ring == (f + y).ring == "GF(7)[x, y]" and x + 3 == f
    assert x * gbsh.sqrt(2) == x * sqrt(2)


def test_arrays():
    assert gbsh.det(numpy.array([[1, 2], [3, 4]], dtype=numpy.uint8)) == -2
    assert gbsh.value(numpy.array([0.1, 2.5], dtype=numpy.float32)) == "[1/10, 5/2]"
    assert gbsh.value(numpy.array([2**64 - 1], dtype=numpy.uint64)) == [2**64 - 1]
    assert numpy.int64(2) * gbsh.value(x) == 2 * x and gbsh.value(numpy.float64(0.1)) == Fraction(
        1, 10
    )
    assert gbsh.fiber_size(numpy.ones((2, 2, 2), dtype=int), margins=[[1, 2], [1, 3], [2, 3]]) == 3
    assert numpy.array(gbsh.identity(2)).tolist() == [[1, 0], [0, 1]]
    for bad in [numpy.array([numpy.nan]), numpy.ma.array([1, 2], mask=[0, 1])]:
        with pytest.raises(ValueError):
            gbsh.value(bad)


def test_tables():
    tea = pandas.DataFrame([[3, 1], [1, 3]], index=["milk", "tea"], columns=["milk", "tea"])
    assert gbsh.fisher_test(tea).p_value == pytest.approx(17 / 35)
    assert gbsh.expected(tea).labels == (["milk", "tea"], ["milk", "tea"])
    design = pandas.DataFrame({"temp": [0, 1, 0], "dose": [0, 0, 0.5]})
    model = gbsh.interpolate(design, pandas.Series([1, 3, 2]))
    assert model.to_sympy() == 1 + 2 * Symbol("temp") + 2 * Symbol("dose")
    with pytest.raises(ValueError, match="dose has a missing"):
        gbsh.est(design.assign(dose=[0, None, 1]))


@pytest.mark.filterwarnings("ignore:.*holds counts")
def test_observations_and_tables_in_long_form():
    trial = pandas.DataFrame({"arm": list("aaaabbbb"), "cured": [0, 0, 0, 1, 0, 1, 1, 1]})
    groups = ["arm", "cured"]
    counted = [trial.groupby(groups).size(), trial.groupby(groups, as_index=False).size()]
    for table in [*counted, gbsh.crosstab(trial), pandas.crosstab(trial.arm, trial.cured)]:
        assert gbsh.value(table) == [[3, 1], [1, 3]]
    with pytest.raises(TypeError, match="arm holds words"):
        gbsh.chi2_test(trial)


def test_a_string_can_name_a_column():
    fitted = gbsh.fit(pandas.DataFrame({"temp": [0, 1, 2]}), [1, 3, 5], ["1", "temp"])
    assert fitted.coefficients == [1, 2]


@pytest.mark.filterwarnings("ignore::gbsh.Note")
def test_a_poly_brings_its_ring():
    Poly = sympy.Poly
    assert (gbsh.lc(Poly(z * x**2 + y, x)), gbsh.degree(Poly(z * x**2 + y, x))) == (z, 2)
    assert gbsh.dim([Poly(x, x, y, z)]) == 2 and gbsh.lm(Poly(x + y, y, x), gbsh.lex) == y
    assert len(gbsh.factor(Poly(x**2 - 2, x, extension=sqrt(2))).factors) == 2
    assert len(gbsh.factor(Poly(x**2 + 1, x, gaussian=True)).factors) == 2
    assert gbsh.is_groebner(sympy.groebner([x**2 - y, x * y - 1], y, x, order="lex"))
    _, p, q = sympy.ring("p, q", sympy.ZZ)
    assert gbsh.gcd(p**2 - q**2, p + q) == "p + q"


def test_rows_that_are_no_matrix_stay_lists():
    assert sorted(gbsh.minimal_primes([x * y]).to_sympy(), key=str) == [[x], [y]]
    assert gbsh.margins([[1, 2], [3, 4]]).to_sympy() == [[3, 7], [4, 6]]


def test_extrema_and_implications():
    assert gbsh.minimize(sympy.Max(x, 1 - x)).value == Fraction(1, 2)
    assert gbsh.prove(sympy.Implies(x > 1, x**2 > 1))
    with pytest.raises(gbsh.Error, match="no polynomial"):
        gbsh.degree(sympy.Max(x, 1 - x**2))


def test_sympys_constants_convert():
    assert gbsh.solve(sympy.pi * x - 1).to_sympy() == [{x: 1 / sympy.pi}]
    assert gbsh.solve(x**0.5 - 3).to_sympy() == [{x: 9}]
    assert gbsh.solve(sympy.cbrt(x) - sympy.cbrt(2)).to_sympy() == [{x: 2}]
    assert gbsh.real_solutions(x**3 - 2).to_sympy() == [{x: sympy.cbrt(2)}]
    assert gbsh.sum([sympy.cbrt(-8), -sympy.sqrt(3) * sympy.I]) == 1
    root = sympy.CRootOf(x**5 - x - 1, 2)
    assert gbsh.sum([root**5, -root]) == 1
    assert gbsh.sum([root * y]).to_sympy() == root * y
