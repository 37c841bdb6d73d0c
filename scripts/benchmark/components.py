"""Decompositions over QQ, beside each of Singular's methods.

Singular's time leaves out its start and the loading of its library. Both programs print the
dimension and degree of each prime, or of the radical.
"""

import itertools
import re

import systems
from race import Entries, Entry, Setting, gbsh

# For each function: how gbsh lists the ideals, and the same for each of Singular's methods.
METHODS: dict[str, tuple[str, dict[str, str]]] = {
    "minimal_primes": ("D", {"minAssGTZ": "D_[k_]", "minAssChar": "D_[k_]"}),
    "radical": ("[D]", {"radical": "D_[k_]"}),
    "primary_decomposition": (
        "[c.prime for c in D]",
        {"primdecGTZ": "D_[k_][2]", "primdecSY": "D_[k_][2]"},
    ),
}


def of_matrix(kind: str, height: int, width: int) -> systems.System:
    """The adjacent 2 x 2 minors, or all 2 x 2 permanents."""
    is_adjacent = kind == "adjacent"

    def pairs(count: int) -> list[tuple[int, int]]:
        every = itertools.combinations(range(count), 2)
        return [(a, b) for a, b in every if b == a + 1 or not is_adjacent]

    def cell(row: int, column: int) -> str:
        return f"x{row * width + column + 1}"

    sign = "-" if is_adjacent else "+"
    polynomials = [
        f"{cell(i, j)}*{cell(k, m)}{sign}{cell(i, m)}*{cell(k, j)}"
        for (i, k), (j, m) in itertools.product(pairs(height), pairs(width))
    ]
    return systems.System(systems.names(range(1, height * width + 1)), polynomials)


def sizes(text: str) -> list[tuple[int, int]]:
    numbers = [int(number) for number in re.findall(r"\d+", text)]
    # Singular lists the unit ideal as its own component, of degree 0.
    return sorted(own for own in zip(numbers[::2], numbers[1::2], strict=True) if own[1])


def decomposition(function: str, name: str, setting: Setting) -> Entries:
    """A system, adjacent-MxN or permanents-MxN."""
    matrix = re.fullmatch(r"(adjacent|permanents)-(\d+)x(\d+)", name)
    system = (
        of_matrix(matrix[1], int(matrix[2]), int(matrix[3])) if matrix else systems.parse(name, 0)
    )
    listed, methods = METHODS[function]
    script = (
        f'D = {function}(read("{system.write(setting.folder)}"))\n'
        f"[[dim(P), degree(P)] for P in {listed}]"
    )
    entries = {"gbsh": gbsh(script, sizes, setting)}
    for method, ideal in methods.items():
        clock = setting.folder / f"{method}.clock"
        program = f"""LIB "primdec.lib"; system("--ticks-per-sec", 1000);
            ring R_ = {system.characteristic}, ({",".join(system.variables)}), dp;
            ideal I_ = {",".join(system.polynomials)};
            int T_ = rtimer; list D_ = {method}(I_);
            write(":w {clock}", string(rtimer - T_ + 1) + "e-3");
            for (int k_ = 1; k_ <= size(D_); k_++) {{
                I_ = std({ideal}); print(string(dim(I_), " ", mult(I_)));
            }}
            quit;"""
        entries[f"Singular {method}"] = Entry(["-q", "--no-warn"], sizes, program, clock=clock)
    return entries
