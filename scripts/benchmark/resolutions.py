"""Betti tables, resolutions and homology, beside Macaulay2 without its start."""

import itertools
import random
import re
from collections.abc import Callable
from dataclasses import replace

import systems
from race import Entries, Entry, Setting, gbsh

PRIME = 32003


def minors(height: int, width: int) -> systems.System:
    """The 2 x 2 minors of a matrix of variables."""
    cells = systems.names(range(1, height * width + 1))
    rows = [cells[start : start + width] for start in range(0, len(cells), width)]
    polynomials = [
        f"{upper[j]}*{lower[k]}-{upper[k]}*{lower[j]}"
        for upper, lower in itertools.combinations(rows, 2)
        for j, k in itertools.combinations(range(width), 2)
    ]
    return systems.System(cells, polynomials, PRIME)


def forms(count: int, degree: int, size: int, terms: int | None = None) -> systems.System:
    """Random forms in `size` variables, with all monomials or with so many."""
    variables, rng = systems.names(range(1, size + 1)), random.Random(count)
    monomials = list(itertools.combinations_with_replacement(variables, degree))

    def form() -> str:
        chosen = rng.sample(monomials, terms or len(monomials))
        return "+".join("*".join([str(rng.randrange(1, PRIME)), *own]) for own in chosen)

    return systems.System(variables, [form() for _ in range(count)], PRIME)


def power(size: int, degree: int) -> systems.System:
    """Of the ideal of all variables."""
    variables = systems.names(range(1, size + 1))
    monomials = itertools.combinations_with_replacement(variables, degree)
    return systems.System(variables, ["*".join(own) for own in monomials], PRIME)


def curve(*exponents: int) -> systems.System:
    """Binomials that link each two of the steps from one variable to the next, with these exponents."""
    variables = systems.names(range(1, len(exponents) + 1))
    steps = itertools.combinations(zip(variables, variables[1:], exponents), 2)
    return systems.System(variables, [f"{a}^{k}*{d}-{b}*{c}^{m}" for (a, b, k), (c, d, m) in steps], PRIME)


def ideal(name: str) -> systems.System:
    """minors-MxN, forms-COUNTxDEGREE-VARIABLES[-TERMS], power-VARIABLESxDEGREE, the inhomogeneous
    curve-AxBx..., or a system. The characteristic is 32003, unless /P follows."""
    own, _, characteristic = name.partition("/")
    families: dict[str, Callable[..., systems.System]] = {
        "minors": minors,
        "forms": forms,
        "power": power,
        "curve": curve,
    }
    if family := families.get(own.split("-")[0]):
        return replace(family(*numbers(own)), characteristic=int(characteristic or PRIME))
    return systems.parse(name, PRIME)


def numbers(text: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", text)]


def timed(script: str, expression: str, printed: str, setting: Setting) -> Entry:
    """gbsh's time without its start either. The value is called V."""
    clock = setting.folder / "own-clock.txt"
    script += f'\nT = timed({expression}); V = T.value; write(approx(T.seconds + 1/1000, 6), "{clock}")\n{printed}'
    return replace(gbsh(script, numbers, setting), clock=clock)


def macaulay2(system: systems.System, expression: str, printed: str, setting: Setting) -> Entry:
    """The ideal is called I, and the value V."""
    clock, program = setting.folder / "clock", setting.folder / "input.m2"
    field = f"ZZ/{system.characteristic}" if system.characteristic else "QQ"
    program.write_text(
        f"""R = {field}[{",".join(system.variables)}]; I = ideal({",".join(system.polynomials)});
        timed = elapsedTiming {expression}; V = timed#1;
        "{clock}" << toString(timed#0 + 0.001) << close; {printed};"""
    )
    return Entry(["--script", str(program)], numbers, clock=clock)


def declared(system: systems.System) -> str:
    field = f"GF({system.characteristic})" if system.characteristic else "QQ"
    return f"ring {field}[{','.join(system.variables)}]; I = [{','.join(system.polynomials)}]"


def betti(name: str, setting: Setting) -> Entries:
    system = ideal(name)
    printed = """count = (i, j) -> if V#?(i, {i + j}, i + j) then V#(i, {i + j}, i + j) else 0;
        print toString table(regularity V + 1, pdim V + 1, (j, i) -> count(i, j))"""
    return {
        "gbsh": gbsh(f'betti(read("{system.write(setting.folder)}")).table', numbers, setting),
        "M2": macaulay2(system, "minimalBetti I", printed, setting),
    }


def resolution(name: str, setting: Setting) -> Entries:
    """Both print the ranks, or where those are not unique, their alternating sum."""
    system = ideal(name)
    own, theirs = "[len(A[1]) for A in V]", "apply(toList(1..length V), k -> rank V_k)"
    if name.startswith("curve-"):
        own = "sum([(-1)^k*len(V[k][1]) for k in 1..len(V)])"
        theirs = "sum(toList(1..length V), k -> (-1)^k*rank V_k)"
    return {
        "gbsh": timed(declared(system), "resolution(I)", own, setting),
        "M2": macaulay2(system, "res I", f"print toString {theirs}", setting),
    }


def homology(functor: str, name: str, setting: Setting) -> Entries:
    """LEVEL:IDEAL. Ext is into the ring, and Tor with the quotient itself. Both print the dimension."""
    level, _, name = name.partition(":")
    system = ideal(name)
    own = f"ext({level}, I, [0])" if functor == "ext" else f"tor({level}, I, I)"
    theirs = f"Ext^{level}(coker gens I, R^1)" if functor == "ext" else f"Tor_{level}(coker gens I, coker gens I)"
    return {
        "gbsh": timed(declared(system), own, "dim(V)", setting),
        "M2": macaulay2(system, f"prune {theirs}", "print dim V", setting),
    }
