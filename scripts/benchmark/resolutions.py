"""Betti tables modulo 32003, beside Macaulay2's minimalBetti without its start."""

import itertools
import random
import re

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


def ideal(name: str) -> systems.System:
    sizes = [int(size) for size in re.findall(r"\d+", name)]
    if name.startswith("minors-"):
        return minors(*sizes)
    return forms(*sizes) if name.startswith("forms-") else systems.parse(name, PRIME)


def numbers(text: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", text)]


def betti(name: str, setting: Setting) -> Entries:
    """minors-MxN, forms-COUNTxDEGREE-VARIABLES[-TERMS], or a homogeneous system."""
    system, clock = ideal(name), setting.folder / "clock"
    program = setting.folder / "input.m2"
    program.write_text(
        f"""R = ZZ/{system.characteristic}[{",".join(system.variables)}];
        I = ideal({",".join(system.polynomials)});
        timed = elapsedTiming minimalBetti I; B = timed#1;
        "{clock}" << toString timed#0 << close;
        count = (i, j) -> if B#?(i, {{i + j}}, i + j) then B#(i, {{i + j}}, i + j) else 0;
        print toString table(regularity B + 1, pdim B + 1, (j, i) -> count(i, j));"""
    )
    return {
        "gbsh": gbsh(f'betti(read("{system.write(setting.folder)}")).table', numbers, setting),
        "M2": Entry(["--script", str(program)], numbers, clock=clock),
    }
