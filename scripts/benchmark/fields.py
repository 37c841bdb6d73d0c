"""Dense random systems over finite fields and number fields."""

import itertools
import re
from collections.abc import Callable
from random import Random

from parameters import value
from race import Entries, Entry, Setting, gbsh
from systems import names

# Singular has tables of logarithms for fields up to this size.
TABLED = 2**16 - 1


def dense(variables: int, degree: int, coefficient: Callable[[], str]) -> str:
    """As many polynomials as variables, with every monomial."""
    x = names(range(1, variables + 1))
    monomials = [
        "".join(f"*{name}" for name in factors)
        for own in range(degree + 1)
        for factors in itertools.combinations_with_replacement(x, own)
    ]
    return ",".join("+".join(f"({coefficient()}){own}" for own in monomials) for _ in x)


def last_line(text: str) -> int:
    return value(text.split("\n")[-2], {"w": 12345})


def extension(name: str, setting: Setting) -> Entries:
    """N/Q for N quadrics over GF(Q), or N/POLYNOMIAL over QQ with its root w.

    Both programs print the basis, and then the constant term of its largest element.
    """
    size, _, field = name.partition("/")
    rng, x = Random(name), ",".join(names(range(1, int(size) + 1)))
    if field.isdigit() and int(field) <= TABLED:
        system = dense(int(size), 2, lambda: f"w^{rng.randrange(int(field) - 1)}")
        own, other = f"GF({field}, w)[{x}]", f"({field}, w), ({x}), dp"
        checks = "discrete_log(c, w)", "int k; while (w^k != c) { k++; } k;"
    else:
        system = dense(int(size), 2, lambda: f"{rng.randint(-9, 9)}+{rng.randint(1, 9)}*w")
        own, other = f"QQ(w | {field})[{x}]", f"(0, w), ({x}), dp; minpoly = {field}"
        checks = "c", "c;"
    script = f"ring {own}\nG = groebner([{system}]); G; c = coeff(G[1], 1); {checks[0]}"
    program = f"""ring R = {other}; short = 0; option(redSB);
        ideal G = simplify(std(ideal({system})), 1); string(G);
        number c = leadcoef(jet(G[size(G)], 0)); {checks[1]} quit;"""
    return {
        "gbsh": gbsh(script, last_line, setting),
        "Singular": Entry(["-q"], last_line, program),
    }


def points(name: str, setting: Setting) -> Entries:
    """NxD/P for `solve` of N equations of degree D modulo P."""
    match = re.fullmatch(r"(\d+)x(\d+)/(\d+)", name)
    if not match:
        raise SystemExit(f"{name} is not NxD/P")
    (variables, degree, prime), rng = map(int, match.groups()), Random(name)
    system = dense(variables, degree, lambda: str(rng.randrange(prime)))
    x = ",".join(names(range(1, variables + 1)))
    return {"gbsh": gbsh(f"ring GF({prime})[{x}]\nsolve([{system}])", str, setting)}
