"""How time and memory grow with a job, and what a call costs beside CPython."""

import random
from collections.abc import Callable
from pathlib import Path

from race import Entries, Entry, Setting, gbsh


def long_sum(count: int, term: str, separator: str) -> str:
    rng = random.Random(count)
    terms = (term % tuple(rng.randint(2, 99) for _ in range(4)) for _ in range(count))
    return f"f = {separator.join(terms)}"


def observations(count: int, folder: Path) -> str:
    rng, path = random.Random(count), folder / f"{count}.csv"
    with path.open("w") as file:
        file.write("group,answer\n")
        for _ in range(count):
            file.write(f"{rng.choice(['a', 'b', 'cd'])},{rng.choice(['yes', 'no'])}\n")
    return f'crosstab("{path}")'


def saved(count: int, folder: Path) -> str:
    path = folder / f"{count}.gb"
    made = f"S = standard_monomials([x^50, y^20, z^{count // 1000}])"
    return f"{made}\n:save {path}\n:reset\n:load {path}"


#: Each with its smaller size, and its script for a size and a folder.
JOBS: dict[str, tuple[int, Callable[[int, Path], str]]] = {
    "append": (300_000, lambda n, _: f"L = []; for k in 1..{n} do L = append(L, k) end"),
    "list": (400_000, lambda n, _: f"L = [k^2 for k in 1..{n}]"),
    "blocks": (3000, lambda n, _: "".join(f"if true then a{k} = 1 end\n" for k in range(n))),
    "unique": (1000, lambda n, _: f"U = unique([groebner([x^2 - k*y, x*y - 1]) for k in 1..{n}])"),
    "chain": (300, lambda n, _: f"G = groebner([x[i] - x[i + 1] for i in 1..{n}])"),
    "variables": (500, lambda n, _: f"f = 0; for i in 1..{n} do f = f + x[i] end; degree(f)"),
    "terms": (20_000, lambda n, _: f"f = 0; for i in 1..{n} do f = f + i*x^i end; degree(f)"),
    "lines": (20_000, lambda n, _: long_sum(n, "%d*x^%d*y^%d*z^%d", " +\n")),
    "brackets": (10_000, lambda n, _: long_sum(n, "(%d)*x^{%d}*y^%d*z^%d", " + ")),
    "saved": (30_000, saved),
    "fisher": (10**6, lambda n, _: f"fisher_test([[{n}, {n}], [{n}, {n} + 1000]])"),
    "crosstab": (100_000, observations),
    "fraction": (100_000, lambda n, _: f"q = (3^{2 * n} + 1)/(7^{n} + 2)"),
    "monomials": (10_000, lambda n, _: f"G = groebner([x^k*y^({n} - k) for k in 0..{n}])"),
}

#: The same work in the language and in Python.
CALLS: dict[str, tuple[str, str]] = {
    "loop": (
        "f(a, b) = a + b; s = 0; for k in 1..10^7 do s = f(s, k) end; s",
        "def f(a, b): return a + b\ns = 0\nfor k in range(1, 10**7 + 1): s = f(s, k)\nprint(s)",
    ),
    "recursion": (
        "f(n) = if n < 2 then n else f(n - 1) + f(n - 2); f(32)",
        "def f(n): return n if n < 2 else f(n - 1) + f(n - 2)\nprint(f(32))",
    ),
}


def growth(name: str, setting: Setting) -> Entries:
    """The job at ten times its size, beside itself."""
    size, script = JOBS[name]
    sizes = {"gbsh": 10 * size, "gbsh at a tenth": size}
    # The answers differ, so only their number of lines is compared.
    return {own: gbsh(script(n, setting.folder), lines, setting) for own, n in sizes.items()}


def call(name: str, setting: Setting) -> Entries:
    script, program = CALLS[name]
    return {"gbsh": gbsh(script, str.strip, setting), "python": Entry(["-"], str.strip, program)}


def lines(text: str) -> int:
    return len(text.splitlines())
