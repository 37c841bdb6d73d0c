"""Functions pass between Python and the language."""

import pickle

import pytest

import gbsh

x, y = gbsh.symbols("x y")


def test_python_functions_are_called():
    assert gbsh.map(lambda f: f**2, [x, 3]).tolist() == [x**2, 9]
    assert gbsh.sort([x**3, y, x * y], by=gbsh.degree).tolist() == [y, x * y, x**3]
    assert gbsh.max([1, 2, 3], by=lambda k: -k) == 1
    assert gbsh.map("u -> u + 1", [x]).tolist() == [x + 1]
    assert gbsh.timed(lambda: gbsh.vdim([x**2, y])).value == 2


def test_an_exception_comes_through_as_itself():
    with pytest.raises(ZeroDivisionError):
        gbsh.map(lambda k: 1 // k, [1, 0])
    assert gbsh.map(abs, [-1]).tolist() == [1]


def test_functions_of_an_interpreter_see_its_names(capsys):
    shell = gbsh.Interpreter()
    shell["twice"] = lambda u: 2 * u
    shell.run("c = 5; function f(n, k = 1) print(n); twice(n) + c*k end; say(u) = print(u)")
    f = shell["f"]
    assert (f(1), f(x, k=2), shell["say"](3)) == (7, 2 * x + 10, None)
    assert capsys.readouterr().out == "1\nx\n3\n"
    shell.run("g(n) = n + c; L = [g]")
    assert gbsh.map(shell["g"], [1]).tolist() == [6]
    with pytest.raises(gbsh.Error, match="another interpreter"):
        gbsh.map("h -> h(1)", shell["L"])
    with pytest.raises(gbsh.Error, match="pickled"):
        pickle.dumps(f)


def test_a_python_function_is_not_saved(tmp_path):
    shell = gbsh.Interpreter()
    shell["f"] = abs
    with pytest.raises(gbsh.Error, match="from Python"):
        shell.run(f":save {tmp_path / 'work.gb'}")


def test_records_attempts_and_random_numbers():
    record = gbsh.record(size=3, f=gbsh.value("u -> u^2"))
    assert (record.size, pickle.loads(pickle.dumps(record)).f(x)) == (3, x**2)
    assert not gbsh.attempt("groebner(cyclic(12))", timeout=0.05).ok
    assert gbsh.variable("t") != gbsh.variable("t")
    assert len({gbsh.random(1, 10**9) for _ in range(5)}) == 5
    assert gbsh.degree(gbsh.random_polynomial([x], 2, coefficients=range(1, 10**12))) == 2
