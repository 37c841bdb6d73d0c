"""The functions of the module, their arguments and their results."""

import doctest
import inspect
import math
import re
import subprocess
import sys
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

import gbsh
from gbsh import _stubs

ROOT = Path(__file__).parents[2]
x, y, t = gbsh.symbols("x y t")


def test_every_function_of_the_reference_is_there_with_its_options():
    reference = (ROOT / "docs/functions.md").read_text(encoding="utf-8")
    sections = re.findall(r"^### `(\w+)\(.*?\n\n(.*?)\n\n", reference, re.M | re.S)
    assert len(sections) > 150
    for name, description in sections:
        function = getattr(gbsh, "assert_" if name == "assert" else name)
        options = re.findall(r"`(\w+)", description.partition("\nOptions:")[2])
        assert {*options, "timeout"} <= set(inspect.signature(function).parameters)
        assert function.__doc__.split()[0] == description.split()[0]


def test_the_stub_is_current():
    installed = Path(gbsh.__file__).with_name("_functions.pyi").read_text(encoding="utf-8")
    assert installed == _stubs.stub(), "python -m gbsh._stubs > src/python/gbsh/_functions.pyi"


@pytest.mark.filterwarnings("ignore::gbsh.Note")
def test_the_transcripts_are_true():
    assert doctest.testmod(gbsh).failed == 0
    for page in ["docs/python.md", "README.md"]:
        blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.S)
        examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
        failed, tried = doctest.DocTestRunner().run(examples)
        assert (failed, tried > 0) == (0, True)


def test_a_star_import_leaves_pythons_own_functions():
    names = {}
    exec("from gbsh import *", names)
    assert {"groebner", "lex", "GF", "Interpreter"} <= names.keys()
    assert not {"sum", "len", "print", "max"} & names.keys()


def test_nothing_optional_is_imported():
    script = "import gbsh, sys; str(gbsh.groebner([[1.5, 'x']])); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"sympy", "numpy", "pandas", "ipykernel"} & set(modules)


@pytest.mark.parametrize(
    "call",
    [
        lambda: gbsh.groebner([x**2 - y, x * y - 1], gbsh.lex),
        lambda: gbsh.groebner(["x^2 = y", "x*y = 1"], "lex"),
        lambda: gbsh.groebner("[x^2 - y, x*y - 1]", order=gbsh.lex(x, y), algorithm="auto"),
        lambda: gbsh.groebner(I=(gbsh.Eq(x**2, y), "x*y - 1"), order="lex", vars="x, y"),
        lambda: gbsh.groebner(gbsh.groebner({x**2 - y, x * y - 1}), [x, y], gbsh.lex, gbsh.QQ),
        lambda: gbsh.groebner((f for f in [x**2 - y, x * y - 1]), gbsh.lex, certify=None),
    ],
)
def test_one_basis_in_many_spellings(call):
    G = call()
    assert (str(G), G.ring, G.order, G.kind) == ("[x - y^2, y^3 - 1]", "QQ[x, y]", "lex", "basis")
    assert G.proved and G.assumes == []


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("2^200", 2**200),
        ("-6/4", Fraction(-3, 2)),
        ("1 < 2", True),
        ("vdim([x*y])", math.inf),
        ("approx(1/3, 6)", 0.333333),
        ("approx(1/3, 20)", Decimal("0.33333333333333333333")),
        ("approx(10^-400/3, 3)", Decimal("3.33e-401")),
        ("assert(true)", None),
    ],
)
def test_numbers_and_truth_values_are_pythons(code, expected):
    result = gbsh.value(code)
    assert (result, type(result)) == (expected, type(expected))


def test_numbers_go_in_exactly():
    numbers = [10**5000, Fraction(1, 3), Decimal("0.1"), 0.1, 1e23, 2 + 0j]
    exact = [10**5000, Fraction(1, 3), Fraction(1, 10), Fraction(1, 10), 10**23, 2]
    assert gbsh.value(numbers).tolist() == exact
    assert gbsh.value(1j) ** 2 == -1


def test_a_rounded_float_stays_rounded():
    with pytest.warns(gbsh.Note, match="rounded to 16 digits"):
        assert gbsh.diff(x**2 * (1 / 3), x).rounded == 16
    with pytest.warns(gbsh.Note), pytest.raises(gbsh.Error, match="rounded numbers cannot decide"):
        gbsh.groebner([x - 1 / 3])


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda: gbsh.solve([x**2 == 2]), TypeError, "Eq"),
        (lambda: gbsh.solve([x**2 - x, x != 0]), TypeError, "Ne"),
        (lambda: gbsh.groebner([object()]), TypeError, "object"),
        (lambda: gbsh.groebner([x - math.nan]), ValueError, "NaN"),
        (lambda: gbsh.groebner(), TypeError, "missing"),
        (lambda: gbsh.groebner([x], oder="lex"), TypeError, "no option 'oder'"),
        (lambda: gbsh.groebner([x], algorithm="f5"), gbsh.Error, "one of auto"),
        (lambda: gbsh.groebner([x], timeout=0), ValueError, "positive"),
        (lambda: gbsh.groebner(["x], lex) + len([1"]), gbsh.Error, "]"),
        (lambda: gbsh.groebner([""]), gbsh.Error, "no expression"),
        (lambda: gbsh.symbols("x lex"), ValueError, "lex"),
        (lambda: gbsh.configure(memory="much"), ValueError, "much"),
        (lambda: bool(x < y), TypeError, "depends"),
        (lambda: x**y, gbsh.Error, "whole number"),
        (lambda: x / 0, gbsh.Error, "zero"),
    ],
)
def test_bad_arguments_are_refused(call, kind, words):
    with pytest.raises(kind, match=words):
        call()


def test_a_list_that_holds_itself_is_refused():
    endless = []
    endless.append(endless)
    with pytest.raises(RecursionError):
        gbsh.value(endless)


def test_an_error_has_its_place():
    with pytest.raises(gbsh.Error) as caught:
        gbsh.groebner([x, "x^2 + * y"], gbsh.lex)
    error = caught.value
    assert (error.line, error.column) == (1, len("groebner([x, x^2 + *"))
    assert error.message.startswith("unexpected `*`") and "x^2 + * y" in str(error)


def test_a_note_is_a_warning_at_the_callers_line():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert gbsh.value("xy") == x * y
    [note] = caught
    assert (note.category, note.filename) == (gbsh.Note, __file__)
    assert "xy is read as x*y" in str(note.message)


def test_substitutions():
    f = x**2 + y
    assert gbsh.subs(f, x=2, y=1) == gbsh.subs(f, {x: 2, "y": 1}) == 5
    assert gbsh.subs(f, [(x, y), (y, x)]) == gbsh.subs(f, "x = y", gbsh.Eq(y, x)) == y**2 + x
    assert gbsh.subs(f, gbsh.solve([x - 3, y + 1])[0]) == 8
    assert gbsh.implicitize({x: t**2, y: t**3}, [t]) == [x**3 - y**2]


def test_fields_and_unknowns():
    a = gbsh.symbols("a")
    assert gbsh.groebner([2 * x - 1], gbsh.GF(7))[0] == x + 3
    assert gbsh.degree(x**2 * y, gbsh.lex(y, x)) == 3
    assert len(gbsh.factor(x**2 + 1, gbsh.GF(9, "w")).factors) == 2
    with pytest.warns(gbsh.Note, match="generic"):
        assert gbsh.groebner([a * x - 1], gbsh.QQ(a)).assumes == [a]
        assert gbsh.solve([a * x - 1], x)[0].x.exact == 1 / a


def test_strings_are_strings_where_a_function_takes_one(tmp_path, capsys):
    path = tmp_path / "runs.csv"
    gbsh.write(gbsh.labelled([[1, 2], [3, 4]], columns=["dose", "y"]), path)
    assert gbsh.read(str(path), columns=["dose"]) == [[1], [3]]
    gbsh.write(gbsh.export([x**2 - y], "singular"), tmp_path / "ideal.sing")
    assert (tmp_path / "ideal.sing").read_text().startswith("ring theRing")
    assert gbsh.print("the size", 3) is None
    assert capsys.readouterr().out == "the size 3\n"
    with pytest.raises(gbsh.Error, match="not so"):
        gbsh.assert_(False, "not so")


def test_explain_takes_a_function_a_result_or_a_string():
    f, g = x**2 - y, x * y - 1
    told = gbsh.explain(gbsh.spoly, f, g, order="lex")
    assert told.value == x - y**2 and told.steps[-1]["text"] in str(told)
    assert str(gbsh.explain(gbsh.spoly(f, g, gbsh.lex))) == str(told)
    assert str(gbsh.explain("spoly(x^2 - y, x*y - 1, lex)")) == str(told)
    assert "$" in told._repr_markdown_()
    with pytest.raises(TypeError, match="function and its arguments"):
        gbsh.explain(gbsh.dim([f]))
