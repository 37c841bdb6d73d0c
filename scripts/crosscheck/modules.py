"""Submodules, syzygies, resolutions and Betti tables, judged by Singular."""

import dataclasses
import random
from typing import Any

from ideals import OPTIONS, judged
from problem import Problem, as_list
from rings import ALL_FIELDS, GREVLEX, Order, Ring

Vectors = list[list[str]]

LIBRARY = """
proc includes(module A, module B) { return(size(reduce(B, std(A))) == 0); }
proc equal(module A, module B) { return(includes(A, B) and includes(B, A)); }
proc alike(module A, module B) {
  int i; int j; int matches;
  for (i = 1; i <= ncols(A); i++) {
    for (j = 1; j <= ncols(B); j++) { matches = matches + (A[i] - B[j] == 0 and A[i] != 0); }
  }
  return(matches == size(A) and matches == size(B));
}
"""


def module(vectors: Vectors) -> str:
    return f"module({', '.join(map(as_list, vectors or [['0']]))})"


def in_gbsh(vectors: Vectors) -> str:
    return as_list([as_list(vector) for vector in vectors])


def arbitrary(ring: Ring, rank: int) -> Vectors:
    count = ring.rng.randint(1, rank + 2)
    return [[ring.polynomial(2, 2) for _ in range(rank)] for _ in range(count)]


def homogeneous(ring: Ring, rank: int) -> Vectors:
    def vector(degree: int) -> list[str]:
        sizes = [ring.rng.randint(1, 3) for _ in range(rank)]
        return [" + ".join(ring.term(degree) for _ in range(size)) for size in sizes]

    highest, most = (2, 4) if ring.field.symbol or rank > 1 else (3, 7)
    return [vector(ring.rng.randint(1, highest)) for _ in range(ring.rng.randint(1, most))]


def graded_ring(rng: random.Random, sizes: tuple[int, int]) -> Ring:
    return dataclasses.replace(Ring.draw(rng, ALL_FIELDS, sizes), order=GREVLEX)


def basis(rng: random.Random) -> Problem:
    ring, position = Ring.draw(rng, ALL_FIELDS, (1, 3)), rng.choice(["first", "last"])
    own = ring.order.singular
    parts = [own[1:-1] if own.startswith("(") else own, "c"][:: 1 if position == "last" else -1]
    ring = dataclasses.replace(ring, order=Order(ring.order.gbsh, f"({', '.join(parts)})"))
    vectors = arbitrary(ring, rng.randint(1, 3))
    option = rng.choice(OPTIONS + [", algorithm = f4"] * (0 if ring.field.symbol else 4))
    question = f"groebner(submodule({in_gbsh(vectors)}), position = {position}{option})"
    steps = f"{LIBRARY} module G = simplify(std({module(vectors)}), 3);"
    return judged(ring, question, steps, lambda value: f"alike({module(value)}, G)")


def intersection(rng: random.Random) -> Problem:
    ring = graded_ring(rng, (1, 2))
    first, second = (arbitrary(ring, 2) for _ in range(2))
    question = f"intersect(submodule({in_gbsh(first)}), submodule({in_gbsh(second)}))"
    steps = f"{LIBRARY} module G = intersect({module(first)}, {module(second)});"
    return judged(ring, question, steps, lambda value: f"equal({module(value)}, G)")


def syzygies(rng: random.Random) -> Problem:
    ring = graded_ring(rng, (1, 3))
    vectors = rng.choice([arbitrary, homogeneous])(ring, rng.randint(1, 2))
    steps = f"{LIBRARY} module G = syz({module(vectors)});"
    question = f"syzygies({in_gbsh(vectors)})"
    return judged(ring, question, steps, lambda value: f"equal({module(value)}, G)")


def resolution(rng: random.Random) -> Problem:
    """Each map has the relations of the one before as its image, and the last has none."""
    ring = graded_ring(rng, (1, 3))
    vectors = rng.choice([arbitrary, homogeneous])(ring, rng.randint(1, 2))

    def verdict(matrices: Any) -> str:
        maps = [module([list(own) for own in zip(*rows, strict=True)]) for rows in matrices]
        kernels = [module(vectors), *(f"syz({own})" for own in maps)]
        images = [*maps, module([])]
        return " and ".join(f"equal({a}, {b})" for a, b in zip(kernels, images, strict=True))

    return judged(ring, f"resolution({in_gbsh(vectors)})", LIBRARY, verdict)


def betti(rng: random.Random) -> Problem:
    ring, rank = graded_ring(rng, (2, 5)), rng.choice([1, 1, 2])
    vectors = homogeneous(ring, rank)
    # Singular takes no zero module, nor one that lacks the last position.
    vectors.append(["0"] * (rank - 1) + ["x^3"])
    steps = (
        f'module M = {module(vectors)}; attrib(M, "isHomog", 0:{rank});'
        " intmat B = betti(mres(M, 0));"
    )

    def verdict(table: list[list[str]]) -> str:
        entries = ",".join(entry for row in table for entry in row)
        return f'ncols(B) == {len(table[0])} and string(intvec(B)) == "{entries}"'

    return judged(ring, f"betti({in_gbsh(vectors)}).table", steps, verdict)
