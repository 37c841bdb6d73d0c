"""Graded resolutions and presented modules, judged by Macaulay2 and Singular."""

import dataclasses
import random
from typing import Any

from ideals import ideal, judged
from modules import LIBRARY, Vectors, arbitrary, graded_ring, in_gbsh, module
from other_rings import some
from problem import Problem, as_list, output_of
from rings import GREVLEX, RATIONALS, SMALLER_FIELDS, Order, Ring

DEGREES = range(-12, 9)


def form(ring: Ring, weights: list[int], degree: int) -> str:
    """Zero where no monomial of this degree turns up."""

    def monomial() -> list[int]:
        chosen: list[int] = []
        while sum(weights[own] for own in chosen) < degree:
            chosen.append(ring.rng.randrange(len(weights)))
        return chosen

    tried = (monomial() for _ in range(ring.rng.choice([1, 2, 2, 3, 6])))
    fitting = (own for own in tried if sum(weights[index] for index in own) == degree)
    terms = (
        "*".join([f"({ring.rng.randint(-4, 4)})", *(ring.variables[index] for index in own)])
        for own in fitting
    )
    return " + ".join(terms) or "0"


def minimal_resolution(rng: random.Random) -> Problem:
    """It is exact, and no entry has a constant term. Singular's mres is unsafe under weights."""
    ring = Ring.draw(rng, SMALLER_FIELDS, (3, 6))
    weights = [rng.choice([1, rng.randint(1, 3)]) for _ in ring.variables]
    ring = dataclasses.replace(ring, order=Order(ring.order.gbsh, f"wp({str(weights)[1:-1]})"))
    generators = [form(ring, weights, rng.randint(2, 4)) for _ in range(rng.randint(2, 6))]
    generators.append("x^3")

    def verdict(matrices: Any) -> str:
        maps = [module([list(own) for own in zip(*rows, strict=True)]) for rows in matrices]
        kernels, images = [ideal(generators), *(f"syz({own})" for own in maps)], [*maps, module([])]
        exact = [f"equal({a}, {b})" for a, b in zip(kernels, images, strict=True)]
        minimal = [f"size(jet({own}, 0)) == 0" for own in maps]
        return " and ".join(exact + minimal)

    return judged(ring, f"resolution({as_list(generators)}, degrees = {weights})", LIBRARY, verdict)


def matrix(ring: Ring, is_graded: bool) -> Vectors:
    height, ones = ring.rng.choice([1, 1, 2]), [1] * len(ring.variables)
    degrees = [ring.rng.randint(1, 2) for _ in range(ring.rng.randint(1, 3))]
    return [
        [form(ring, ones, own) if is_graded else some(ring, 1, own)[0] for own in degrees]
        for _ in range(height)
    ]


def derived(rng: random.Random) -> Problem:
    """The annihilator and dimension of Ext or Tor. If graded, its Hilbert function and depth."""
    is_graded = rng.random() < 0.75
    ring = Ring.draw(rng, [RATIONALS, *SMALLER_FIELDS[-3:]], (2, 4 if is_graded else 3))
    relation = form(ring, [1] * len(ring.variables), 2) if rng.random() < 0.3 else "0"
    first, second = matrix(ring, is_graded), matrix(ring, is_graded)
    functor, level = rng.choice(["ext", "tor"]), rng.randint(0, 3)
    counts = f"hilbert_function(H, {DEGREES[0]}..{DEGREES[-1]}), depth(H)" if is_graded else ""
    script = (
        f"ring {ring.field.gbsh}{as_list(ring.variables)}/({relation})\n"
        f"H = {functor}({level}, cokernel({in_gbsh(first)}), cokernel({in_gbsh(second)}))\n"
        f"[annihilator(H), dim(H), {counts}]"
    )

    def braces(rows: Vectors) -> str:
        return in_gbsh(rows).replace("[", "{").replace("]", "}")

    def accepts(value: Any) -> bool:
        annihilator, dimension, *graded = value or ([], 0)
        field = "QQ" if ring.field == RATIONALS else f"ZZ/{ring.field.singular}"
        checks = [
            f"ann H == ideal matrix(R, {braces([annihilator or ['0']])})",
            f"dim H == {dimension}",
        ]
        if graded:
            values = f"apply(toList({DEGREES[0]}..{DEGREES[-1]}), d -> hilbertFunction(d, H))"
            over_polynomials = (
                "prune coker(lift(presentation prune H, S) | (r*id_(S^(-degrees prune H))))"
            )
            depth = f"(if H == 0 then infinity else numgens S - pdim {over_polynomials})"
            checks += [f"{values} == {braces([graded[0]])[1:-1]}", f"{depth} == {graded[1]}"]
        program = (
            f"S = {field}{as_list(ring.variables)}; r = promote({relation}, S);"
            " R = if r == 0 then S else S/r; use R;"
            f" M = coker matrix(R, {braces(first)}); N = coker matrix(R, {braces(second)});"
            f" H = {'Ext^' if functor == 'ext' else 'Tor_'}{level}(M, N);"
            f" print({' and '.join(checks)}); exit 0"
        )
        return output_of(["M2", "--silent", "--stop", "-q", "-e", program]).strip() == "true"

    return Problem(script, accepts)


def module_quotient(rng: random.Random) -> Problem:
    ring = dataclasses.replace(graded_ring(rng, (2, 3)), order=GREVLEX)
    vectors, others, polynomials = arbitrary(ring, 2), arbitrary(ring, 2)[:2], some(ring, 2, 1)
    # Singular takes the rank from the last position that occurs.
    vectors.append(["0", "x^3"])
    own, given = module(vectors), f"submodule({in_gbsh(vectors)})"
    steps = f'LIB "elim.lib"; {LIBRARY} module M = {own};'
    question = (
        f"M = {given}; J = {as_list(polynomials)};"
        f" [quotient(M, J), saturate(M, J), quotient(M, {in_gbsh(others)}), dim(M)]"
    )

    def verdict(value: Any) -> str:
        quotient, saturation, colon, dimension = value or ([], [], [], 0)
        return (
            f"equal({module(quotient)}, quotient(M, {ideal(polynomials)}))"
            f" and equal({module(saturation)}, sat(M, {ideal(polynomials)})[1])"
            f" and equal({ideal(colon)}, quotient(M, {module(others)}))"
            f" and dim(std(M)) == {dimension}"
        )

    return judged(ring, question, steps, verdict)
