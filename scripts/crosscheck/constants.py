"""Roots of numbers, pi and bounded angles, judged by z3."""

import dataclasses
import random
from fractions import Fraction
from typing import Any

from problem import Problem
from real import RELATIONS, Expression, combined, compared, is_solvable, listed, number, plain

# Far nearer to pi than any root of the small polynomials that are drawn here.
PI = Fraction(3141592653589793238462643383279, 10**30)
ZERO = number(0)


def root(name: str, radicand: Expression, degree: int) -> tuple[Expression, list[Expression]]:
    """The root, which z3 knows by this name, and what defines it there."""
    own = (f"root({radicand[0]}, {degree})", name)
    definitions = [compared(combined("*", [own] * degree), "==", radicand)]
    return own, definitions + ([compared(own, ">=", ZERO)] if degree % 2 == 0 else [])


def over(rng: random.Random, atoms: list[Expression], degree: int) -> Expression:
    def term() -> Expression:
        factors = rng.choices(atoms, k=rng.randint(0, degree))
        return combined("*", [number(rng.choice([-3, -2, -1, 1, 1, 2])), number(1), *factors])

    return combined("+", [rng.choice(atoms), *(term() for _ in range(rng.randint(1, 3)))])


def has_point(conditions: list[Expression], definitions: list[Expression]) -> Problem:
    def accepts(value: Any) -> bool:
        return bool(value) == is_solvable(conditions + definitions)

    return Problem(f"real_point({listed(conditions)})", accepts)


def sign(rng: random.Random) -> Problem:
    """Half of the comparisons are identities."""
    degree = rng.randint(2, 4)
    y, of_y = root("y", number(rng.choice([2, 3, 4, 12])), rng.randint(2, 3))
    radicand = combined("+", [y, number(rng.randint(0, 3))])
    z, of_z = root("z", radicand, degree)
    left = over(rng, [y, z], 3)
    s, of_s = root("s", combined("*", [left] * 3), 3)
    claim = compared(left, rng.choice(RELATIONS), rng.choice([s, over(rng, [y, z], 2)]))

    def accepts(value: Any) -> bool:
        return bool(value) == is_solvable([claim, *of_y, *of_z, *of_s])

    return Problem(claim[0], accepts)


def coefficients(rng: random.Random) -> Problem:
    z, of_z = root("z", number(rng.choice([2, 3, 5])), rng.randint(3, 4))
    s, of_s = root("s", plain(rng, ["x"], 1), rng.randint(2, 5))
    atoms = [("x", "x"), ("y", "y"), z]
    conditions = [compared(over(rng, atoms, 2), rng.choice(RELATIONS), ZERO) for _ in range(2)]
    conditions.append(compared(s, rng.choice(RELATIONS), over(rng, atoms, 1)))
    # The variable can cancel under the root, and leave a negative number.
    refusals = ("a negative number has no real root", "a coefficient is not real")
    return dataclasses.replace(has_point(conditions, of_z + of_s), refusals=refusals)


def pi(rng: random.Random) -> Problem:
    atoms = [("x", "x"), ("y", "y"), ("pi", number(PI)[1])]
    count = rng.randint(2, 4)
    conditions = [compared(over(rng, atoms, 2), rng.choice(RELATIONS), ZERO) for _ in range(count)]
    return has_point(conditions, [])


def angle(rng: random.Random) -> Problem:
    """The bounds are multiples of pi/2, so that z3 knows the range by its axes and quadrants."""
    cosine, sine = ("cos(t)", "x"), ("sin(t)", "y")
    low, length = rng.randint(-6, 6), rng.randint(0, 4)
    has_low, has_high = rng.random() < 0.5, rng.random() < 0.5
    axes = ["(= x 1)", "(= y 1)", "(= x (- 1))", "(= y (- 1))"]
    signs = [(">", ">"), ("<", ">"), ("<", "<"), (">", "<")]
    parts = [f"(and ({a} x 0) ({b} y 0))" for a, b in (signs[(low + k) % 4] for k in range(length))]
    parts += [axes[(low + k) % 4] for k in range(1 - has_low, length + has_high)]
    below, above = ("<=" if is_closed else "<" for is_closed in (has_low, has_high))
    bounds = f"{low}*pi/2 {below} t {above} {low + length}*pi/2", f"(or false {' '.join(parts)})"
    condition = compared(over(rng, [cosine, sine], 2), rng.choice(RELATIONS), ZERO)
    on_circle = ("sin(t)^2 + cos(t) < 3", "(= (+ (* x x) (* y y)) 1)")
    return has_point([bounds, condition, on_circle], [])
