"""Times `gbsh.groebner` beside `sympy.groebner`, from SymPy's expressions to SymPy's expressions.

Run it where the wheel and SymPy are installed: python scripts/benchmark/beside_sympy.py
"""

import multiprocessing
import time
import warnings
from collections.abc import Callable
from typing import Any

import sympy

import gbsh

LIMIT = 60
SYSTEMS = [
    ("[x^2 - y, x*y - 1]", "lex"),
    ("katsura(3)", "lex"),
    ("katsura(4)", "lex"),
    ("katsura(5)", "grevlex"),
    ("cyclic(5)", "grevlex"),
    ("cyclic(6)", "grevlex"),
]

Method = Callable[[list[Any], list[Any], str], Any]


def with_gbsh(polynomials: list[Any], variables: list[Any], order: str) -> Any:
    return gbsh.groebner(polynomials, variables, order).to_sympy()


def with_sympy(polynomials: list[Any], variables: list[Any], order: str) -> Any:
    return sympy.groebner(polynomials, *variables, order=order, domain="QQ").exprs


def measure(method: Method, system: str, order: str) -> tuple[float, Any]:
    """The best of three times, or the first if that is long, and the basis."""
    warnings.simplefilter("ignore", gbsh.Note)
    gbsh.configure(threads=1)
    polynomials = gbsh.value(system).to_sympy()
    variables = sorted(sympy.Tuple(*polynomials).free_symbols, key=str)
    times: list[float] = []
    while len(times) < 3 and sum(times) < 10:
        sympy.core.cache.clear_cache()
        start = time.perf_counter()
        basis = method(polynomials, variables, order)
        times.append(time.perf_counter() - start)
    return min(times), basis


def within_limit(method: Method, system: str, order: str) -> tuple[float, Any] | None:
    with multiprocessing.Pool(1) as pool:
        try:
            return pool.apply_async(measure, (method, system, order)).get(LIMIT)
        except multiprocessing.TimeoutError:
            return None


def main() -> None:
    print("| system | order | SymPy | gbsh | bases |\n| --- | --- | ---: | ---: | --- |")
    compared = 0
    for system, order in SYSTEMS:
        runs = [within_limit(method, system, order) for method in (with_sympy, with_gbsh)]
        if runs[0] and runs[1] and runs[0][1] != runs[1][1]:
            raise SystemExit(f"the bases of {system} differ")
        times = " | ".join(f"{run[0]:.2g} s" if run else f"over {LIMIT} s" for run in runs)
        compared += all(runs)
        verdict = "agree" if all(runs) else "not compared"
        print(f"| `{system}` | {order} | {times} | {verdict} |", flush=True)
    print(f"\n{compared} agree, {len(SYSTEMS) - compared} not compared")


if __name__ == "__main__":
    main()
