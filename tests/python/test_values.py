"""Handles: their operators, parts, display and pickles."""

import copy
import math
import pickle
import random
import subprocess
import sys
import warnings
from fractions import Fraction
from xml.etree import ElementTree

import pytest

import gbsh

x, y = gbsh.symbols("x y")
G = gbsh.groebner([x**2 - y, x * y - 1], gbsh.lex)


def test_operators():
    assert (x + y) ** 2 - 2 * x * y == "x^2 + y^2"
    assert (x**2 - 1) / (x - 1) == 1 + x and (1 - x) + x == 1 and -x != +x
    assert Fraction(1, 2) * x / "x*y" == (2 * y) ** -1
    assert {x + 1: "found"}[1 + x] == "found"
    assert x != None  # noqa: E711
    A = gbsh.value([[1, 2], [3, 4]])
    assert (
        gbsh.identity(2) == A @ A**-1 and A * [1, 1] == [3, 7] and A[::-1] == [[0, 1], [1, 0]] @ A
    )
    assert gbsh.ideal(x) * gbsh.ideal(y) + gbsh.ideal(x) == gbsh.ideal(x)


def test_conditions():
    assert str(gbsh.solve([(x > 0) & (x**2 <= 4)])) == "0 < x <= 2"
    assert gbsh.solve(~(x < 1))[0].from_ == 1
    assert len(gbsh.solve([x**2 - x, gbsh.Ne(x, 0)])) == 1
    assert gbsh.real_point([gbsh.Eq(x, 1) | gbsh.Eq(x, 2), x > 1])[0].x == 2
    assert str(gbsh.solve((x > 1) | (x < 1) & gbsh.Eq(x**2, 1))) == "x = -1 or x > 1"
    assert gbsh.prove(x**2 + y**2 >= 2 * x * y) and not gbsh.prove(x**2 > 0)


def test_values_keep_their_domains():
    for system in [gbsh.Eq((x**2 - 1) / (x - 1), 2), [gbsh.sqrt(x) ** 2 + 1]]:
        with pytest.warns(gbsh.Note, match="not defined"):
            assert gbsh.solve(system) == []
    assert [own.x for own in gbsh.solve(gbsh.max(x, 1 - x) - 2)] == [-1, 2]
    assert gbsh.minimize(2 * gbsh.max(x, 1 - x)).value == 1
    fraction = x
    for _ in range(40):
        fraction = (fraction + 1) / (fraction + 2) * (fraction + 2)
    assert fraction == x + 40
    with pytest.raises(TypeError, match="interval"):
        _ = 0 in gbsh.solve(x**2 < 2)[0]


def test_a_basis_is_a_sequence_whose_members_are_its_ideals():
    assert (len(G), G[0], G[-1]) == (2, x - y**2, y**3 - 1)
    assert list(reversed(G)) == [G[1], G[0]] and G[1:] == [G[1]]
    assert x**3 - 1 in G and x not in G
    assert gbsh.identity(3)[1, 1] == 1 and gbsh.identity(2)[:, 0] == [1, 0]
    assert gbsh.syzygies([x, y])[0] in gbsh.submodule([[y, -x]])
    with pytest.raises(IndexError):
        G[2]


def test_a_result_keeps_its_ring():
    assert gbsh.lm(G[0]) == x and gbsh.lm(x - y**2) == y**2
    assert gbsh.normal_form(x**2, G) == y
    for ring in ["GF(7)[y, x], lex", "GF(7), invlex"]:
        f = gbsh.Interpreter().eval(f"ring {ring}; x^3 + 3y")
        for own in [f, pickle.loads(pickle.dumps(f))]:
            assert gbsh.lt(own) == 3 * y and not 7 * own and int(gbsh.lc(2 * own)) == -1


def test_records():
    division = gbsh.divide(x**2, [x - y])
    assert division.remainder == division["remainder"] == y**2
    assert list(dict(division)) == ["quotients", "remainder"] and "quotients" in dir(division)
    with pytest.raises(AttributeError, match="quotients, remainder"):
        _ = division.rest


def test_coordinates():
    first, second = gbsh.solve([x**2 - 2, y - x**2])
    assert float(second.x) == pytest.approx(math.sqrt(2)) and first[y] == 2
    assert second.x.exact == gbsh.sqrt(2) and float(gbsh.sqrt(2)) == math.sqrt(2)
    assert second.x**2 == 2 and f"{second.x:.2f}" == "1.41" == str(round(second.x, 2))
    assert (first.multiplicity, first.real) == (1, True)
    assert {complex(own.x) for own in gbsh.solve([x**2 + 1])} == {1j, -1j}
    assert complex(gbsh.sqrt(-4)) == 2j
    with pytest.raises(TypeError, match="not real"):
        float(gbsh.sqrt(-1))


def test_doubt_passes_to_parts_results_and_pickles():
    with pytest.warns(gbsh.Note, match="not proved"):
        doubtful = gbsh.value('restore(caveats, [x, y], "unproved")')
        results = [doubtful[0], doubtful[0] + 1, gbsh.groebner(doubtful), copy.deepcopy(doubtful)]
        results.append(pickle.loads(pickle.dumps(doubtful)))
    assert not any(result.proved for result in results)


def test_display():
    assert G.to_latex() == r"[x - y^{2},\; y^{3} - 1]" and G.to_latex() in G._repr_latex_()
    picture = gbsh.plot([x**2 + y**2 - 1])
    assert ElementTree.fromstring(picture._repr_svg_()).tag.endswith("svg")
    assert picture._repr_latex_() is None
    huge = gbsh.value("[1..20000]")
    assert repr(huge).endswith("…") and str(huge).endswith("20000]") and not huge._repr_latex_()


@pytest.mark.filterwarnings("ignore::gbsh.Note")
@pytest.mark.parametrize(
    "code",
    [
        "groebner([x^2 - y, x*y - 1], lex(y, x), GF(7))",
        "groebner([a*x^2 - y, x*y - 1], QQ(a))",
        "groebner(submodule([[x, y], [y, 1]]))",
        "solve([x^3 - 2, y^2 - 3])",
        "solve(sin(t) = 1/2)",
        "sqrt(x)/(1 + sqrt(2)*y)",
        "x < y or y^2 >= 2",
        'labelled([[1, 2]], rows = ["a \\"b\\""], columns = ["c", "d"])',
        "plot([x^2 - y, x*y - 1])",
        "weights([1, 2], lex)",
        "groebner([2*x*y - 1, 3*x - y], ZZ)",
        "groebner([2*x - 3], ZZ(12))",
        "groebner([x - x^2, y^2], neggrevlex)",
        "solve([x^2 + y^2 < 1, y > x])",
        "solution_counts([x^2 = a], [x])",
        "cokernel([[x, y], [y, 0]])",
    ],
)
def test_a_pickle_gives_the_same_value(code):
    value = gbsh.value(code)
    restored = pickle.loads(pickle.dumps(value))
    assert (type(restored), restored.to_json()) == (type(value), value.to_json())
    assert restored == value


def test_a_pickle_opens_in_another_process():
    script = "import gbsh, pickle, sys; f, G = pickle.load(sys.stdin.buffer); print(f(G), G.order)"
    data = pickle.dumps((gbsh.vdim, G))
    assert subprocess.check_output([sys.executable, "-c", script], input=data).split() == [
        b"3",
        b"lex",
    ]


def test_a_stored_pickle_opens():
    stored = (
        b"cgbsh._values\nrestore\n"
        b'(Vrestore(basis, "GF(7)[x, y], lex", "[x - y^2, y^3 - 1]", "chosen")\n'
        b"cgbsh._symbols\nSymbols\n(tRtR."
    )
    basis = pickle.loads(stored)
    assert (basis.ring, gbsh.vdim(basis)) == ("GF(7)[x, y]", 3)


def test_python_and_the_language_spell_the_same_problems():
    rng = random.Random(0)

    def expression(depth):
        linear = rng.choice(["x", "(x - 1)", "(2 - x)"])
        if depth == 0:
            return rng.choice([linear, f"sqrt({linear})**2", f"max({linear}, 0)", f"abs({linear})"])
        shape = rng.choice(["({}*{b}/{b})", "({}/{b})", "({} + {b})", "({}*{b})"])
        return shape.format(expression(depth - 1), b=linear)

    names = {"x": x, "sqrt": gbsh.sqrt, "max": gbsh.max, "abs": gbsh.abs}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", gbsh.Note)
        for _ in range(40):
            left, right, bound = expression(2), expression(1), rng.choice(["< x", "<= 2*x"])
            typed = gbsh.solve(f"{left} == {right} or x + 3 {bound}", x)
            own = gbsh.Eq(eval(left, names), eval(right, names)) | eval(f"x + 3 {bound}", names)
            assert gbsh.solve(own, x).to_json() == typed.to_json(), (left, right)
            assert gbsh.solve(pickle.loads(pickle.dumps(own)), x).to_json() == typed.to_json()
