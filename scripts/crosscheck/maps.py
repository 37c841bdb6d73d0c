"""Ring maps, invariants, normalisations and genera, judged by Singular."""

import dataclasses
import random
from typing import Any

from ideals import ideal, judged
from modules import LIBRARY
from other_rings import small, some
from problem import NoVerdict, Problem, as_list, output_of
from rings import GREVLEX, PLAIN_FIELDS, PRIME_FIELDS, RATIONALS, Ring

Matrix = list[list[int]]

FIELDS = [RATIONALS, RATIONALS, PRIME_FIELDS[3]]
# Generators of the largest finite groups of whole 2 x 2 matrices.
PLANE_GROUPS = [[[[0, -1], [1, 0]], [[0, 1], [1, 0]]], [[[1, -1], [1, 0]], [[0, 1], [1, 0]]]]


def preimage(rng: random.Random) -> Problem:
    """And whether a polynomial is in the image."""
    ring = dataclasses.replace(Ring.draw(rng, PLAIN_FIELDS, (1, 3)), order=GREVLEX)
    images, generators = some(ring), rng.choice([["0"], some(ring, 2)])
    names = list("abc"[: len(images)])
    f = rng.choice([small(ring), f"{images[0]}^2 - {rng.choice(images)}*{images[-1]}^2 + 1"])
    equations = as_list([f"{name} = {image}" for name, image in zip(names, images, strict=True)])
    question = f"[preimage({as_list(generators)}, {equations}), express({f}, {equations})]"
    steps = (
        f'LIB "algebra.lib"; printlevel = -3; {LIBRARY}'
        f" ideal I = {ideal(generators)}; ideal J = {ideal(images)};"
        f" poly f = {f}; int is_image = algebra_containment(f, J);"
        f" ring S = {ring.field.singular}, ({', '.join(names)}), dp; ideal K = preimage(R, J, I);"
        " proc is_f(poly g) { def T = basering; setring R; map m = T, J;"
        " int is = m(g) == f; setring T; return(is); }"
    )

    def verdict(value: Any) -> str:
        kernel, found = value or ([], [])
        checks = [f"equal({ideal(kernel)}, K)", f"is_image == {len(found)}"]
        return " and ".join(checks + [f"is_f({own})" for own in found])

    return judged(ring, question, steps, verdict)


def product(a: Matrix, b: Matrix) -> Matrix:
    return [
        [sum(x * y for x, y in zip(row, column, strict=True)) for column in zip(*b, strict=True)]
        for row in a
    ]


def group(rng: random.Random, size: int) -> list[Matrix]:
    """Signed permutations, or symmetries of a square or hexagon with signs, on skew axes."""
    plane = rng.choice([None, None, *PLANE_GROUPS])

    def element() -> Matrix:
        places = list(range(size)) if plane else rng.sample(range(size), size)
        signs = [rng.choice([1, 1, -1]) for _ in places]
        own = [[signs[i] * (places[i] == j) for j in range(size)] for i in range(size)]
        if plane:
            block = [[1, 0], [0, 1]]
            for factor in rng.choices(plane, k=rng.randint(1, 3)):
                block = product(block, factor)
            own[0][:2], own[1][:2] = block
        return own

    def shear(amount: int) -> Matrix:
        return [
            [(i == j) + amount * ((i, j) == (0, size - 1)) for j in range(size)]
            for i in range(size)
        ]

    amount = rng.choice([0, 0, 1, 2])
    return [
        product(shear(amount), product(element(), shear(-amount))) for _ in range(rng.randint(1, 2))
    ]


def invariants(rng: random.Random) -> Problem:
    """They are invariant, have the degrees of Singular's, and generate the same ideal."""
    ring = dataclasses.replace(Ring.draw(rng, FIELDS, (2, 4)), order=GREVLEX)
    size = len(ring.variables)
    matrices = group(rng, size)
    declared = "".join(
        f"matrix A{k}[{size}][{size}] = {', '.join(str(entry) for row in own for entry in row)};"
        f" map m{k} = R, ideal(A{k}*transpose(matrix(maxideal(1))));"
        for k, own in enumerate(matrices)
    )
    names = ", ".join(f"A{k}" for k in range(len(matrices)))
    steps = (
        f'LIB "finvar.lib"; {LIBRARY} {declared}'
        f" ideal G = invariant_algebra_reynolds(group_reynolds({names})[1]);"
        " proc degrees(ideal I) { intvec d;"
        " for (int i = 1; i <= ncols(I); i++) { d[i] = deg(I[i]); }"
        " return(sort(d)[1]); }"
        " proc is_fixed(ideal I, map m) { return(size(ideal(matrix(m(I)) - matrix(I))) == 0); }"
    )

    def verdict(value: list[str]) -> str:
        own = ideal(value)
        fixed = [f"is_fixed({own}, m{k})" for k in range(len(matrices))]
        return " and ".join([f"equal({own}, G)", f"degrees({own}) == degrees(G)", *fixed])

    return judged(ring, f"invariants({matrices})", steps, verdict)


def singular_variety(ring: Ring) -> list[str]:
    """A hypersurface that is singular at the origin, or a curve in space. It may be reducible."""
    rng = ring.rng
    powers = [f"({rng.randint(1, 3)})*{name}^{rng.randint(2, 5)}" for name in ring.variables[:2]]
    if len(ring.variables) == 2:
        square = f"(x - y^{rng.randint(1, 2)} - {rng.randint(0, 1)})^2*{small(ring, 2)}"
        square += f" + (y^2 - 2)^{rng.randint(2, 3)}"
        return [rng.choice([f"{' - '.join(powers)} + {small(ring, 5, 2)}"] * 3 + [square])]
    if rng.random() < 0.5:
        return [f"{powers[0]} - y^{rng.randint(1, 3)}*{small(ring, 2, 1)} + x*y*z"]
    return [" - ".join(powers), f"z^{rng.randint(1, 2)} - {small(ring, 2, 1)}"]


def on_primes(ring: Ring, generators: list[str], question: str, judge: Problem) -> Problem:
    """gbsh takes the first component, and gives it before the answer to the question on it."""
    script = f"{ring.in_gbsh()}; P = minimal_primes({as_list(generators)})[1]; [P, {question}]"
    return dataclasses.replace(judge, script=script)


def normalization(rng: random.Random) -> Problem:
    """The fractions generate the module that Singular finds, and have the relations given."""
    ring = dataclasses.replace(Ring.draw(rng, FIELDS + PRIME_FIELDS[:3], (2, 3)), order=GREVLEX)
    generators = singular_variety(ring)
    question = (
        "(N -> [numerator(N.fractions), denominator(N.fractions),"
        " dim(N.ideal) == dim(P) and is_prime(N.ideal),"
        " [numerator(subs(g, [variables(N.ideal)"
        "[len(variables(N.ideal)) - len(N.fractions) + k] = N.fractions[k]"
        " for k in 1..len(N.fractions)])) for g in N.ideal]])(normalization(P))"
    )
    steps = f"""LIB "normal.lib"; {LIBRARY}
        proc agrees(ideal P, ideal above, ideal below) {{
          ideal U = normal(P, "isPrim")[2][1]; poly c = U[ncols(U)];
          poly d = product(below); ideal V = d;
          for (int i = 1; i <= ncols(above); i++) {{ V = V, above[i]*(d/below[i]); }}
          return(equal(d*U + P, c*V + P));
        }}"""

    def verdict(value: Any) -> str:
        prime, (above, below, is_prime, images) = value or (generators, ([], [], False, []))
        relations = f"includes({ideal(prime)}, {ideal(images)})"
        agrees = f"agrees({ideal(prime)}, {ideal(above)}, {ideal(below or ['1'])})"
        return f"{agrees} and {relations} and {int(is_prime)}"

    return on_primes(ring, generators, question, judged(ring, "", steps, verdict))


def genus(rng: random.Random) -> Problem:
    """Where gbsh finds several components over the closure, Singular must too."""
    ring = dataclasses.replace(Ring.draw(rng, FIELDS, (2, 3)), order=GREVLEX)
    while len(generators := singular_variety(ring)) != len(ring.variables) - 1:
        pass

    def accepts(value: Any) -> bool:
        prime, outcome = value or (generators, [0])
        if not outcome and ring.field != RATIONALS:
            raise NoVerdict
        count = f"genus({ideal(prime)})" if outcome else "n"
        splitting = (
            f"def S = absPrimdecGTZ({ideal(prime)}); setring S; int n = absolute_primes[1][2] > 1;"
        )
        script = f'LIB "normal.lib"; {ring.in_singular()} {"" if outcome else splitting}'
        script += f" print({count}); quit;"
        return output_of(["Singular", "-q", "--no-warn"], script).split()[-1:] == [
            str(*outcome or [1])
        ]

    question = "(A -> if A.ok then [A.value] else [])(attempt(genus(P)))"
    return on_primes(ring, generators, question, Problem("", accepts))
