"""The integers, quotient rings and local orders, judged by Singular."""

import dataclasses
import random
from typing import Any

from ideals import ideal, judged
from modules import LIBRARY, arbitrary, in_gbsh, module
from problem import Problem, as_list
from rings import (
    ALL_FIELDS,
    BLOCK_ORDERS,
    GREVLEX,
    PLAIN_FIELDS,
    SMALLER_FIELDS,
    Field,
    Order,
    Ring,
)

# The last is a product of two primes of 61 and 89 bits.
MODULI = [4, 7, 12, 360, 2**10, 1001, (2**61 - 1) * (2**89 - 1)]
INTEGERS = [Field("ZZ", "integer")] * 7 + [Field(f"ZZ({n})", f"(integer, {n})") for n in MODULI]
LOCAL_ORDERS = [Order("neggrevlex", "ds")] * 2 + [Order("neglex", "ls")]

# Over the integers, `reduce` may divide a term with a remainder. This asks for a divisor.
STRONG = """
proc leads(ideal A, ideal B) {
  int i; int j; int found; int all = 1;
  for (j = 1; j <= ncols(B); j++) {
    found = (B[j] == 0);
    for (i = 1; i <= ncols(A); i++) {
      if (A[i] != 0) { found = found or reduce(lead(B[j]), std(lead(A[i]))) == 0; }
    }
    all = all and found;
  }
  return(all);
}
"""


def small(ring: Ring, degree: int = 2, lowest: int = 0) -> str:
    """A polynomial with short coefficients."""
    rng = ring.rng

    def term() -> str:
        factors = rng.choices(ring.variables, k=rng.randint(lowest, degree))
        return "*".join([f"({rng.choice([-1, 1]) * rng.randint(1, 12)})", *factors])

    return f"({' + '.join(term() for _ in range(rng.randint(1, 3)))})"


def some(ring: Ring, most: int = 3, degree: int = 2, lowest: int = 0) -> list[str]:
    return [small(ring, degree, lowest) for _ in range(ring.rng.randint(1, most))]


def operation(ring: Ring, first: list[str], second: list[str]) -> tuple[str, str]:
    """One of the operations on ideals, for gbsh and for Singular."""
    a, b = ideal(first), ideal(second)
    return ring.rng.choice(
        [
            (f"groebner({a})", a),
            (f"{a} + {b}", f"{a} + {b}"),
            (f"{a}*{b}", f"{a}*{b}"),
            (f"intersect({a}, {b})", f"intersect({a}, {b})"),
            (f"quotient({a}, {b})", f"quotient({a}, {b})"),
            (f"saturate({a}, {b})", f"saturation({a}, {b})"),
        ]
    )


def integer_ring(rng: random.Random) -> Ring:
    return dataclasses.replace(Ring.draw(rng, INTEGERS, (1, 3)), order=rng.choice(BLOCK_ORDERS))


def strong_basis(rng: random.Random) -> Problem:
    ring = integer_ring(rng)
    generators = some(ring, 4)
    question, expected = rng.choice(
        [
            (f"groebner({as_list(generators)})", ideal(generators)),
            (f"eliminate({as_list(generators)}, x)", f"eliminate({ideal(generators)}, x)"),
            operation(ring, generators[:2], some(ring, 2, 1)),
        ]
    )
    steps = f"{LIBRARY} {STRONG} ideal G = std({expected});"

    def verdict(value: list[str]) -> str:
        return f"equal({ideal(value)}, G) and leads({ideal(value)}, G)"

    return judged(ring, question, steps, verdict)


def integer_cofactors(rng: random.Random) -> Problem:
    """Of the elements of the basis, and whether another polynomial is a member."""
    ring = integer_ring(rng)
    generators, f = some(ring), small(ring)
    script = (
        f"F = {as_list(generators)}; G = concat(groebner(F), [0]); [G, lift(G, F), {f} in ideal(F)]"
    )

    def verdict(value: Any) -> str:
        members, rows, is_member = value or ([], [], False)
        sums = (
            " + ".join(f"({h})*{g}" for h, g in zip(row, generators, strict=True)) for row in rows
        )
        equations = [f"(poly({own}) - ({g}) == 0)" for own, g in zip(sums, members, strict=True)]
        return " and ".join([*equations, f"((reduce({f}, G) == 0) == {int(is_member)})"])

    return judged(ring, script, f"ideal G = std({ideal(generators)});", verdict)


def quotient_ring(rng: random.Random) -> Problem:
    ring = Ring.draw(rng, ALL_FIELDS, (2, 3))
    relations = some(ring, 2, 3, 1)
    steps = f"{LIBRARY} qring Q = std({ideal(relations)});"
    kind, f, g = rng.randrange(4), small(ring), small(ring)
    if kind == 0:
        vectors = arbitrary(ring, rng.randint(1, 2))[:3]
        question, steps = (
            f"syzygies({in_gbsh(vectors)})",
            f"{steps} module G = syz({module(vectors)});",
        )
        problem = judged(ring, question, steps, lambda value: f"equal({module(value)}, G)")
    elif kind == 1:
        steps += f" poly h = reduce({f}^3*{g} - {g}^2, std(0));"
        problem = judged(
            ring, f"[{f}^3*{g} - {g}^2]", steps, lambda value: f"{ideal(value)}[1] - h == 0"
        )
    else:
        question, expected = operation(ring, some(ring, 2), some(ring, 2))
        steps += f" ideal G = {expected};"
        problem = judged(ring, question, steps, lambda value: f"equal({ideal(value)}, G)")
    script = problem.script.replace("], ", f"]/({', '.join(relations)}), ", 1)
    return dataclasses.replace(problem, script=script)


def standard_basis(rng: random.Random) -> Problem:
    ring = dataclasses.replace(Ring.draw(rng, PLAIN_FIELDS, (1, 3)), order=rng.choice(LOCAL_ORDERS))
    generators = some(ring, 4, 4, rng.choice([0, 1, 1, 2, 2]))
    f = rng.choice([small(ring, 4, 1), f"{small(ring)}*{generators[0]}"])
    question, expected = rng.choice(
        [(f"groebner({as_list(generators)})", ideal(generators))] * 2
        + [operation(ring, generators[:2], some(ring, 2, 2, 1))]
    )

    def verdict(value: Any) -> str:
        basis, dimension, size, is_member = value or ([], 0, 0, False)
        own = ideal(basis)
        return (
            f"same(lead({own}), simplify(lead(G), 3)) and size(reduce({own}, G, 1)) == 0"
            f" and dim(G) == {dimension} and vdim(G) == {-1 if size == 'infinity' else size}"
            f" and ((reduce({f}, G, 1) == 0) == {int(is_member)})"
        )

    steps = f"option(noredSB); option(noredTail); ideal G = std({expected});"
    return judged(ring, f"G = {question}; [G, dim(G), vdim(G), {f} in G]", steps, verdict)


def singular_locus(rng: random.Random) -> Problem:
    """Of a surface and a curve, as sets."""
    ring = dataclasses.replace(Ring.draw(rng, SMALLER_FIELDS[:4], (3, 3)), order=GREVLEX)
    surface, curve = [small(ring, 3, 1)], [small(ring, 2, 1), small(ring, 1)]
    union = f"radical(intersect({ideal(surface)}, {ideal(curve)}))"
    steps = f'LIB "sing.lib"; LIB "primdec.lib"; {LIBRARY} ideal G = radical(slocus({union}));'
    question = f"singular_locus({union})"
    return judged(ring, question, steps, lambda value: f"equal(radical({ideal(value)}), G)")
