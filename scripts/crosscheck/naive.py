"""Problems that need no peer: textbook algorithms on Python's fractions judge them."""

import ast
import dataclasses
import itertools
import math
import random
import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial, reduce
from typing import Any

from evaluation import SIMPLE, holds, on_borders, value_at
from formulas import drawn, parsed
from other_rings import small, some
from problem import NoVerdict, Problem, as_list
from rings import BLOCK_ORDERS, LARGE_PRIME_FIELDS, PLAIN_FIELDS, PRIME_FIELDS, Field, Ring

Monomial = tuple[int, ...]
# It has no zero coefficients.
Polynomial = dict[Monomial, Fraction]

KEYS: dict[str, Callable[[Monomial], Monomial]] = {
    "lex": lambda m: m,
    "grlex": lambda m: (sum(m), *m),
    "grevlex": lambda m: (sum(m), *(-e for e in reversed(m))),
}
FIELDS = PLAIN_FIELDS + LARGE_PRIME_FIELDS


def over(m: Monomial, n: Monomial) -> Monomial:
    return tuple(a - b for a, b in zip(m, n, strict=True))


@dataclasses.dataclass(frozen=True)
class Arithmetic:
    variables: list[str]
    order: str = "lex"
    field: str = "QQ"

    def total(self, terms: Iterable[tuple[Monomial, Fraction]]) -> Polynomial:
        f: Polynomial = {}
        for m, c in terms:
            f[m] = f.get(m, 0) + c
        if p := int(self.field[3:-1] or 0):
            f = {m: Fraction(c.numerator * pow(c.denominator, -1, p) % p) for m, c in f.items()}
        return {m: c for m, c in f.items() if c}

    def dot(self, *pairs: tuple[Polynomial, Polynomial]) -> Polynomial:
        terms = (own for f, g in pairs for own in itertools.product(f.items(), g.items()))
        return self.total((tuple(map(int.__add__, m, n)), c * d) for (m, c), (n, d) in terms)

    def constant(self, c: Fraction | int) -> Polynomial:
        return self.total([((0,) * len(self.variables), Fraction(c))])

    def read(self, given: str | ast.expr) -> Polynomial:
        match node := parsed(given) if isinstance(given, str) else given:
            case ast.Name(name):
                return {tuple(int(own == name) for own in self.variables): Fraction(1)}
            case ast.UnaryOp(ast.USub(), operand):
                return self.dot((self.constant(-1), self.read(operand)))
            case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
                scale = self.constant(1 if isinstance(sign, ast.Add) else -1)
                return self.dot((self.constant(1), self.read(left)), (scale, self.read(right)))
            case ast.BinOp(left, ast.Mult(), right):
                return self.dot((self.read(left), self.read(right)))
            case ast.BinOp(left, ast.Div(), right):
                return self.dot((self.read(left), self.constant(1 / value_at({}, right))))
            case ast.BinOp(base, ast.Pow(), ast.Constant(int(exponent))):
                return self.product([self.read(base)] * exponent)
        return self.constant(value_at({}, node))

    def product(self, factors: list[Polynomial]) -> Polynomial:
        return reduce(lambda f, g: self.dot((f, g)), factors, self.constant(1))

    def lead(self, f: Polynomial) -> Monomial:
        return max(f, key=KEYS[self.order])

    def remainder(self, f: Polynomial, divisors: list[Polynomial]) -> Polynomial:
        """Over the integers, the leading coefficient has to divide too."""
        rest, f = {}, dict(f)
        while f:
            m = self.lead(f)
            for g in divisors:
                shift, c = over(m, self.lead(g)), f[m] / g[self.lead(g)]
                if min(shift) >= 0 and (self.field != "ZZ" or c.denominator == 1):
                    f = self.total([*f.items(), *self.dot(({shift: -c}, g)).items()])
                    break
            else:
                rest[m] = f.pop(m)
        return rest

    def common(self, pair: tuple[Polynomial, Polynomial]) -> Monomial:
        return tuple(map(max, *map(self.lead, pair)))

    def aligned(self, f: Polynomial, g: Polynomial, *scales: Fraction | int) -> Polynomial:
        """The sum of their multiples by these scales that have the same leading monomial."""
        top, pairs = self.common((f, g)), zip((f, g), scales, strict=True)
        return self.dot(*(({over(top, self.lead(h)): Fraction(c)}, h) for h, c in pairs))

    def buchberger(self, generators: list[Polynomial]) -> list[Polynomial]:
        """The reduced basis. It gives up by size and not by time, so that runs repeat."""
        found = [f for f in generators if f]
        pairs = list(itertools.combinations(found, 2))
        while pairs:
            pairs.sort(key=lambda pair: -sum(self.common(pair)))
            f, g = pairs.pop()
            s = self.aligned(f, g, 1 / f[self.lead(f)], -1 / g[self.lead(g)])
            if h := self.remainder(s, found):
                if (
                    len(found) > 15
                    or sum(64 + c.numerator.bit_length() for c in h.values()) > 10**4
                ):
                    raise NoVerdict
                pairs += [(own, h) for own in found]
                found.append(h)
        for _ in range(len(found)):
            if h := self.remainder(found.pop(0), found):
                found.append(self.dot((self.constant(1 / h[self.lead(h)]), h)))
        return found


def drawn_ring(rng: random.Random, fields: list[Field]) -> tuple[Ring, Arithmetic]:
    ring = dataclasses.replace(Ring.draw(rng, fields, (2, 3)), order=rng.choice(BLOCK_ORDERS))
    return ring, Arithmetic(ring.variables, ring.order.gbsh, ring.field.gbsh)


def basis(rng: random.Random) -> Problem:
    ring, own = drawn_ring(rng, FIELDS)
    generators, option = ring.generators(3), rng.choice(["f4", "buchberger"])

    def accepts(value: Any) -> bool:
        expected = own.buchberger([own.read(f) for f in generators])
        return sorted(map(own.read, value), key=own.lead) == sorted(expected, key=own.lead)

    question = f"groebner({as_list(generators)}, algorithm = {option})"
    return Problem(f"{ring.in_gbsh()}; {question}", accepts)


def with_cofactors(ring: Ring, generators: list[str]) -> str:
    return f"{ring.in_gbsh()}; F = {as_list(generators)}; [[g, lift(g, F)] for g in groebner(F)]"


def multiply_back(own: Arithmetic, generators: list[str], value: Any) -> bool:
    return all(
        len(row) == len(generators)
        and own.read(g) == own.dot(*zip(map(own.read, row), map(own.read, generators), strict=True))
        for g, row in value
    )


def cofactors(rng: random.Random) -> Problem:
    ring, own = drawn_ring(rng, FIELDS)
    generators = [*some(ring, 2), f"x^2*y + {ring.polynomial(2)}"]
    script = with_cofactors(ring, generators)
    return Problem(script, lambda value: bool(value) and multiply_back(own, generators, value))


def strong_basis(rng: random.Random) -> Problem:
    """It lies in the ideal, and reduces the generators and its own S- and G-polynomials."""
    ring, own = drawn_ring(rng, [Field("ZZ", "integer")])
    generators = [small(ring), *some(ring, 2)]

    def accepts(value: Any) -> bool:
        found, members = [own.read(g) for g, _ in value], [own.read(f) for f in generators]
        for f, g in itertools.combinations(found, 2):
            a, b = int(f[own.lead(f)]), int(g[own.lead(g)])
            d = math.gcd(a, b)
            u = pow(a // d, -1, abs(b // d))
            members += [own.aligned(f, g, b // d, -a // d), own.aligned(f, g, u, (d - u * a) // b)]
        is_whole = "/" not in str(value)
        is_strong = not any(own.remainder(f, found) for f in members)
        return is_whole and is_strong and multiply_back(own, generators, value)

    return Problem(with_cofactors(ring, generators), accepts)


def factors(rng: random.Random) -> Problem:
    """They multiply back, and are no fewer than were put in."""
    ring, own = drawn_ring(rng, FIELDS)
    parts = [f"({rng.choice(ring.variables)}^3 + {ring.polynomial(2)})" for _ in range(2)]
    parts += rng.choices([*parts, f"(x*y + {ring.polynomial(1)})"], k=rng.randint(0, 2))

    def accepts(value: Any) -> bool:
        found = [own.read(base) for base, power in value["factors"] for _ in range(int(power))]
        is_equal = own.product([own.read(value["unit"]), *found]) == own.read("*".join(parts))
        return is_equal and sum(any(own.lead(f)) for f in found) >= len(parts)

    return Problem(f"{ring.in_gbsh()}; factor({'*'.join(parts)})", accepts)


def points(rng: random.Random) -> Problem:
    ring, _ = drawn_ring(rng, PRIME_FIELDS[:3])
    p, names = int(ring.field.singular), ring.variables
    generators = [f"{name}^2*{rng.choice(names)} + {ring.polynomial(2)}" for name in names]
    generators[-1] += rng.choice(["", f" - ({generators[-1]})"])

    def accepts(value: Any) -> bool:
        system, space = (
            list(map(parsed, generators)),
            itertools.product(range(p), repeat=len(names)),
        )
        every = (dict(zip(names, map(Fraction, own), strict=True)) for own in space)
        zeros = [
            list(own.values()) for own in every if not any(value_at(own, f) % p for f in system)
        ]
        return zeros == sorted([int(s["point"][v]["exact"]) % p for v in names] for s in value)

    return Problem(f"{ring.in_gbsh()}; solve({as_list(generators)}, {as_list(names)})", accepts)


LINE = Arithmetic(["x"])


def sturm(f: Polynomial, g: Polynomial) -> Callable[[Fraction], int]:
    """From one point to a later one, this falls by the sum of the signs of g at the roots of f."""
    chain = [f, LINE.dot(({(e - 1,): e * c for (e,), c in f.items() if e}, g))]
    while chain[-1]:
        chain.append({m: -c for m, c in LINE.remainder(chain[-2], chain[-1:]).items()})

    def changes(x: Fraction) -> int:
        signs = [value > 0 for h in chain if (value := at(x, h))]
        return sum(a != b for a, b in itertools.pairwise(signs))

    return changes


def at(x: Fraction, f: Polynomial) -> Fraction:
    return sum((c * x**e for (e,), c in f.items()), Fraction(0))


def separators(f: Polynomial) -> list[Fraction]:
    """One point before, between and after its real roots."""
    changes, bound = sturm(f, LINE.constant(1)), 1 + sum(abs(c / f[max(f)]) for c in f.values())

    def ends(low: Fraction, high: Fraction) -> list[Fraction]:
        if (count := changes(low) - changes(high)) < 2:
            return [high] * count
        middle = next(x for k in itertools.count(2) if at(x := low + (high - low) / k, f))
        return ends(low, middle) + ends(middle, high)

    return [Fraction(-bound), *ends(Fraction(-bound), Fraction(bound))]


def real_roots(rng: random.Random) -> Problem:
    ring = Ring.draw(rng, PLAIN_FIELDS[:1], (1, 1))
    parts = [f"(x^{d} + {ring.polynomial(d - 1)})" for d in rng.choices(range(1, 6), k=3)]
    f = "*".join(rng.choices(parts, k=rng.randint(1, 3)))
    script = f"[count_real_solutions([{f}]), len(real_solutions([{f}]))]"
    return Problem(script, lambda value: value == [str(len(separators(LINE.read(f))) - 1)] * 2)


def is_satisfiable(condition: ast.expr) -> bool:
    """Each of its comparisons is of a polynomial in x with zero."""
    atoms = [own for own in ast.walk(condition) if isinstance(own, ast.Compare)]
    sides = {side: LINE.read(side) for own in atoms for side in (own.left, *own.comparators)}
    f = LINE.product([own for own in sides.values() if own])
    cuts, chains = separators(f), {side: sturm(f, g) for side, g in sides.items()}

    def sign_at_root(low: Fraction, high: Fraction, side: ast.expr) -> int:
        return chains[side](low) - chains[side](high)

    return any(holds(condition, partial(value_at, {"x": x})) for x in cuts) or any(
        holds(condition, partial(sign_at_root, *ends)) for ends in itertools.pairwise(cuts)
    )


def exists(rng: random.Random) -> Problem:
    matrix = drawn(rng, 3).matrix.replace("b", "a").replace("y", "x")

    def accepts(value: Any) -> bool:
        answer = parsed(value)
        samples = [{"a": a} for a in (Fraction(0), *rng.sample(SIMPLE, 5))]
        return all(
            holds(answer, partial(value_at, own))
            == is_satisfiable(parsed(re.sub(r"\ba\b", f"({own['a']})", matrix)))
            for own in samples + on_borders(rng, "a", [answer])
        )

    return Problem(f"text(exists(x, {matrix}))", accepts)
