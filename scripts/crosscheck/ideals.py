"""Problems on polynomials and ideals. Singular reads gbsh's answer and compares it with its own."""

import dataclasses
import random
from collections.abc import Callable
from typing import Any

from problem import Problem, as_list, output_of
from rings import (
    ALL_FIELDS,
    GREVLEX,
    LARGE_PRIME_FIELDS,
    PARAMETER_FIELDS,
    PLAIN_FIELDS,
    RATIONALS,
    SMALLER_FIELDS,
    TOWERS,
    Ring,
)

PROCEDURES = """
option(redSB); option(redTail);
proc reduced(ideal I) { return(simplify(std(I), 3)); }
proc same(ideal A, ideal B) {
  int i; int j; int matches;
  for (i = 1; i <= ncols(A); i++) {
    for (j = 1; j <= ncols(B); j++) { matches = matches + (A[i] - B[j] == 0 and A[i] != 0); }
  }
  return(matches == size(A) and matches == size(B));
}
proc monic(poly f) { if (f == 0) { return(f); } return(f / leadcoef(f)); }
proc saturation(ideal I, ideal J) {
  ideal K = std(quotient(I, J));
  if (size(reduce(K, std(I))) == 0) { return(K); }
  return(saturation(K, J));
}
"""
OPTIONS = ["", "", ", algorithm = buchberger", ", certify = true"]


def judged(ring: Ring, question: str, steps: str, verdict: Callable[[Any], str]) -> Problem:
    """Singular takes the `steps`, and then evaluates the condition that `verdict` gives."""

    def accepts(value: Any) -> bool:
        script = f"{ring.in_singular()} {PROCEDURES} {steps}\nprint({verdict(value)}); quit;"
        return output_of(["Singular", "-q", "--no-warn"], script).strip() == "1"

    return Problem(f"{ring.in_gbsh()}; {question}", accepts)


def ideal(generators: list[str]) -> str:
    return f"ideal({', '.join(generators or ['0'])})"


def has_basis(ring: Ring, question: str, expected: str) -> Problem:
    steps = f"ideal G = reduced({expected});"
    return judged(ring, question, steps, lambda value: f"same({ideal(value)}, G)")


def has_values(ring: Ring, questions: list[str], steps: str, expected: list[str]) -> Problem:
    def verdict(values: list[str | bool]) -> str:
        spelt = [{True: "1", False: "0", "infinity": "-1"}.get(value, value) for value in values]
        equations = [f"(poly({mine}) - ({theirs}) == 0)" for mine, theirs in zip(spelt, expected)]
        return " and ".join([str(int(len(values) == len(expected))), *equations])

    return judged(ring, as_list(questions), steps, verdict)


def basis(rng: random.Random) -> Problem:
    ring = Ring.draw(rng, ALL_FIELDS + LARGE_PRIME_FIELDS)
    generators = ring.generators()
    option = rng.choice(OPTIONS + [", algorithm = f4"] * (0 if ring.field.symbol else 4))
    return has_basis(ring, f"groebner({as_list(generators)}{option})", ideal(generators))


def large_basis(rng: random.Random) -> Problem:
    """Large enough for sampled matrices, and for FGLM."""
    ring = Ring.draw(rng, PLAIN_FIELDS[3:] + LARGE_PRIME_FIELDS, (4, 7))
    count = len(ring.variables)
    if count > 4:
        ring = dataclasses.replace(ring, order=GREVLEX)
    degree, terms = 2 if ring.field == RATIONALS or count != 5 else 3, rng.choice([2, 4, 12])
    generators = [
        " + ".join([*(ring.term(degree) for _ in range(terms)), ring.polynomial(degree)])
        for _ in range(count + rng.randint(-1, 0))
    ]
    return has_basis(ring, f"groebner({as_list(generators)})", f"groebner({ideal(generators)})")


def parameters(rng: random.Random) -> Problem:
    """By interpolation, whatever the size."""
    ring = Ring.draw(rng, PARAMETER_FIELDS, (2, 3))
    generators = [
        f"{ring.term(2)} + {ring.term(2)} + {ring.polynomial(2)}"
        for _ in range(len(ring.variables) + rng.choice([-1, 0, 0, 0, 1]))
    ]
    question = f"groebner({as_list(generators)}, algorithm = f4)"
    return has_basis(ring, question, f"slimgb({ideal(generators)})")


def cofactors(rng: random.Random) -> Problem:
    """Singular multiplies out the cofactors of the first element of the basis."""
    ring = Ring.draw(rng, ALL_FIELDS + LARGE_PRIME_FIELDS, (2, 5))
    generators = [*ring.generators(5), f"x^2*y + {ring.polynomial(2)}"]
    option = rng.choice(["", ", algorithm = f4"])
    question = f"F = {as_list(generators)}; g = groebner(F)[1]; [g, lift(g, F{option})]"

    def verdict(value: Any) -> str:
        member, row = value or ("1", [])
        products = "".join(f" - ({h})*({f})" for h, f in zip(row, generators))
        return f"poly({member}){products} == 0 and {len(row)} == {len(generators)}"

    return judged(ring, question, f"ideal G = std({ideal(generators)});", verdict)


def normal_form(rng: random.Random) -> Problem:
    ring = Ring.draw(rng, ALL_FIELDS)
    generators, f = ring.generators(3), ring.polynomial(5, 6)
    steps = f"poly r = reduce({f}, reduced({ideal(generators)}));"
    questions = [f"normal_form({f}, {as_list(generators)})", f"{f} in ideal({as_list(generators)})"]
    return has_values(ring, questions, steps, ["r", "r == 0"])


def elimination(rng: random.Random) -> Problem:
    ring = Ring.draw(rng, ALL_FIELDS, (2, 4))
    generators = ring.generators()
    gone = rng.sample(ring.variables, rng.randrange(1, len(ring.variables)))
    question = f"eliminate({as_list(generators)}, {as_list(gone)})"
    steps = f"ideal G = reduced(eliminate({ideal(generators)}, {'*'.join(gone)}));"
    return judged(ring, question, steps, lambda value: f"same(reduced({ideal(value)}), G)")


def dimension(rng: random.Random) -> Problem:
    ring = dataclasses.replace(Ring.draw(rng, ALL_FIELDS), order=GREVLEX)
    generators = ring.generators()
    functions = ["dim", "vdim", "solvable", "is_zero_dim", "degree"]
    expected = ["dim(G)", "vdim(G)", "dim(G) >= 0", "dim(G) == 0", "(dim(G) >= 0) * mult(G)"]
    questions = [f"{function}(ideal({as_list(generators)}))" for function in functions]
    return has_values(ring, questions, f"ideal G = std({ideal(generators)});", expected)


def operation(rng: random.Random) -> Problem:
    ring = Ring.draw(rng, ALL_FIELDS, (1, 3))
    first, second = ring.generators(3), ring.generators(2)
    question, expected = rng.choice(
        [
            ("intersect({}, {})", "intersect({}, {})"),
            ("quotient({}, {})", "quotient({}, {})"),
            ("saturate({}, {})", "saturation({}, {})"),
            ("groebner({} + {})", "{} + {}"),
            ("groebner({} * {}^2)", "{} * {}^2"),
        ]
    )
    question = question.format(f"ideal({as_list(first)})", f"ideal({as_list(second)})")
    return has_basis(ring, question, expected.format(ideal(first), ideal(second)))


def gcd(rng: random.Random) -> Problem:
    ring = Ring.draw(rng, SMALLER_FIELDS + TOWERS)
    common = ring.polynomial()
    f, g = (f"{common}^{rng.randint(1, 2)}*{ring.polynomial()}" for _ in range(2))
    # Two plain numbers have their gcd as integers.
    steps = f"""poly f = {f}; poly g = {g}; poly d = monic(gcd(f, g));
        if (char(basering) + npars(basering) == 0 && deg(f) <= 0 && deg(g) <= 0) {{
            d = gcd(bigint(leadcoef(f)), bigint(leadcoef(g)));
        }}"""
    return has_values(ring, [f"gcd({f}, {g})"], steps, ["d"])


def resultant(rng: random.Random) -> Problem:
    """Singular's sign varies, so the squares are compared."""
    ring = Ring.draw(rng, SMALLER_FIELDS, (1, 3))
    f, g = (f"x^{rng.randint(4, 5)} + {ring.polynomial()}" for _ in range(2))
    g = f"({g})*{ring.polynomial(1, 2)}"
    steps = f"poly r = resultant({f}, {g}, x);"
    return has_values(ring, [f"resultant({f}, {g}, x)^2"], steps, ["r^2"])


def factor(rng: random.Random) -> Problem:
    ring = Ring.draw(rng, SMALLER_FIELDS + TOWERS)
    parts = [f"({rng.choice(ring.variables)}^4 + {ring.polynomial()})", *ring.generators(3)]
    f = "*".join(f"{part}^{rng.choice([1, 1, 2, 3])}" for part in parts if part != "0")
    steps = f"""poly f = {f}; list L = factorize(f, 2); ideal P; int k; int total;
        for (k = 1; k <= size(L[1]); k++) {{ P[k] = monic(L[1][k])^L[2][k]; total = total + L[2][k]; }}"""

    def verdict(value: Any) -> str:
        factors = value["factors"] if value else []
        powers = [f"poly({base})^{power}" for base, power in factors]
        total = sum(int(power) for _, power in factors)
        return f"same({ideal(powers)}, P) and total == {total}"

    return judged(ring, f"factor({f})", steps, verdict)


def solutions(rng: random.Random) -> Problem:
    """A power of each variable leads a generator, and a square makes solutions multiple."""
    ring = dataclasses.replace(Ring.draw(rng, [RATIONALS], (1, 3)), order=GREVLEX)

    def leading(variable: str) -> str:
        degree = rng.randint(1, 2)
        return f"({variable}^{degree} + {ring.polynomial(degree - 1, 3)})"

    generators = [
        "*".join(f"{leading(v)}^{rng.choice([1, 1, 1, 2])}" for _ in range(rng.randint(1, 2)))
        for v in ring.variables
    ]
    system = as_list(generators)
    questions = [
        f"count_solutions({system})",
        f"len(solve({system}))",
        f"sum([s.multiplicity for s in solve({system})])",
        f"count_real_solutions({system})",
        f"len([s for s in solve({system}) if s.real])",
    ]
    steps = f"""LIB "primdec.lib"; LIB "rootsmr.lib";
        ideal G = std({ideal(generators)}); ideal H = std(zeroRad(G)); int reals = nrRootsDeterm(H);"""
    return has_values(ring, questions, steps, ["vdim(H)", "vdim(H)", "vdim(G)", "reals", "reals"])
