"""Decompositions and singularities, judged by Singular's libraries."""

import dataclasses
import random
from typing import Any

from ideals import has_values, ideal, judged
from problem import Problem, as_list
from rings import GREVLEX, RATIONALS, SMALLER_FIELDS, TOWERS, Ring

# Those in which Singular's primary decompositions can be relied on.
FIELDS = [RATIONALS] * 4 + [SMALLER_FIELDS[-1], TOWERS[0], TOWERS[2]]
LIBRARY = """LIB "primdec.lib";
proc matched(list A, list B) {
  int i; int j; int matches;
  for (i = 1; i <= size(A); i++) {
    for (j = 1; j <= size(B); j++) { matches = matches + same(reduced(A[i]), reduced(B[j])); }
  }
  return(matches == size(A) and matches == size(B));
}
proc proper(list L) { if (deg(std(L[1])[1]) == 0) { return(list()); } return(L); }
proc primes(list D) {
  list L; for (int i = 1; i <= size(D); i++) { L[i] = D[i][2]; } return(L);
}
proc arePrimary(list Q, list P) {
  for (int i = 1; i <= size(Q); i++) {
    if (!matched(primes(primdecGTZ(Q[i])), list(P[i]))) { return(0); }
  }
  return(1);
}
"""


def reducible(ring: Ring) -> list[str]:
    """Products of a few short polynomials, which the generators share, now and then mixed."""
    rng = ring.rng
    pool = [f"({ring.term(rng.randint(1, 2))} + {ring.polynomial(2, 2)})" for _ in range(3)]
    pool += ring.variables
    generators = [
        "*".join(rng.choices(pool, k=rng.randint(1, 3))) for _ in range(rng.randint(1, 3))
    ]
    if rng.random() < 0.5:
        generators.append(f"{rng.choice(pool)}^2 + {rng.choice(pool)}*{rng.choice(pool)}")
    if len(generators) > 1 and rng.random() < 0.5:
        generators[0] += f" + {rng.choice(ring.variables)}*({generators[-1]})"
    return generators


def ideals(values: list[list[str]]) -> str:
    return f"list({', '.join(map(ideal, values))})"


def graded_ring(rng: random.Random, small_primes: bool) -> Ring:
    fields = FIELDS + (SMALLER_FIELDS[4:] if small_primes else [])
    return dataclasses.replace(Ring.draw(rng, fields, (2, 4)), order=GREVLEX)


def minimal_primes(rng: random.Random) -> Problem:
    ring = graded_ring(rng, True)
    generators = reducible(ring)
    method = "minAssGTZ" if ring.field.minimal_polynomial else "minAssChar"
    steps = f"{LIBRARY} list L = proper({method}({ideal(generators)}));"
    question = f"minimal_primes({as_list(generators)})"
    return judged(ring, question, steps, lambda value: f"matched({ideals(value)}, L)")


def radical(rng: random.Random) -> Problem:
    ring = graded_ring(rng, True)
    generators = reducible(ring)
    steps = f"{LIBRARY} ideal G = reduced(radical({ideal(generators)}));"
    question = f"radical({as_list(generators)})"
    return judged(ring, question, steps, lambda value: f"same({ideal(value)}, G)")


def primary(rng: random.Random) -> Problem:
    """The primes agree, each component is primary, and they intersect in the ideal."""
    ring = graded_ring(rng, False)
    generators = reducible(ring)
    steps = f"{LIBRARY} ideal I = {ideal(generators)}; list L = proper(primes(primdecGTZ(I)));"

    def verdict(value: Any) -> str:
        primaries, primes = ([own[key] for own in value] for key in ("primary", "prime"))
        common = f"intersect({', '.join(map(ideal, [['1'], ['1'], *primaries]))})"
        return (
            f"matched({ideals(primes)}, L) and same(reduced({common}), reduced(I))"
            f" and arePrimary({ideals(primaries)}, {ideals(primes)})"
        )

    return judged(ring, f"primary_decomposition({as_list(generators)})", steps, verdict)


def singular_at_origin(ring: Ring) -> str:
    powers = [f"{variable}^{ring.rng.randint(2, 5)}" for variable in ring.variables]
    terms = [ring.term(ring.rng.randint(2, 5)) for _ in range(3)]
    return " + ".join(ring.rng.sample(powers + terms, len(powers) + 2))


def in_local_order(ring: Ring, steps: str) -> str:
    local = dataclasses.replace(ring, order=dataclasses.replace(GREVLEX, singular="ds"))
    return f"{local.in_singular().replace('ring R', 'ring S')} {steps} setring R;"


def milnor(rng: random.Random) -> Problem:
    ring = Ring.draw(rng, SMALLER_FIELDS, (1, 3))
    f = singular_at_origin(ring)
    sizes = f"poly f = {f}; int mu = vdim(std(jacob(f))); int tau = vdim(std(jacob(f) + f));"
    questions = [f"milnor({f})", f"tjurina({f})"]
    return has_values(ring, questions, in_local_order(ring, sizes), ["mu", "tau"])


def tangent_cone(rng: random.Random) -> Problem:
    ring = Ring.draw(rng, SMALLER_FIELDS, (2, 3))
    generators = [singular_at_origin(ring) for _ in range(rng.randint(1, 2))]
    lowest = (
        f"ideal T = std({ideal(generators)});"
        " for (int k = 1; k <= ncols(T); k++) { T[k] = jet(T[k], deg(lead(T[k]))); }"
    )
    steps = f"{in_local_order(ring, lowest)} ideal G = reduced(imap(S, T));"
    question = f"tangent_cone({as_list(generators)})"
    return judged(ring, question, steps, lambda value: f"same({ideal(value)}, G)")
