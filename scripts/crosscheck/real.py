"""Real algebra, judged by z3. Many problems are degenerate on purpose.

An expression is a pair of texts: as gbsh reads it, and in SMT-LIB.
"""

import random
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from problem import NoVerdict, Problem, as_list, output_of

Expression = tuple[str, str]
Draw = Callable[[random.Random, list[str], list[Expression]], Expression]
RELATIONS = ["==", "!=", "<", "<=", "<=", ">", ">=", ">="]


def number(value: int | Fraction) -> Expression:
    size = f"(/ {abs(value.numerator)} {value.denominator})"
    return f"({value})", f"(- {size})" if value < 0 else size


def combined(sign: str, parts: list[Expression]) -> Expression:
    own, theirs = zip(*parts, strict=True)
    return f"({f' {sign} '.join(own)})", f"({sign} {' '.join(theirs)})"


def compared(left: Expression, relation: str, right: Expression) -> Expression:
    theirs = {"==": "=", "!=": "distinct"}.get(relation, relation)
    return f"{left[0]} {relation} {right[0]}", f"({theirs} {left[1]} {right[1]})"


def plain(rng: random.Random, variables: list[str], degree: int) -> Expression:
    def term() -> Expression:
        factors = rng.choices(variables, k=rng.randint(0, degree))
        return combined("*", [number(rng.choice([-2, -1, 1, 1, 2, 3])), *((v, v) for v in factors)])

    leading = rng.choice(variables)
    return combined("+", [(leading, leading), *(term() for _ in range(rng.randint(1, 3)))])


def polynomial(rng: random.Random, variables: list[str], pool: list[Expression]) -> Expression:
    """Parts that are shared through the pool make borders touch and cross in common points."""

    def part() -> Expression:
        if not pool or rng.random() < 0.4:
            pool.append(plain(rng, variables, rng.randint(1, 2)))
            return pool[-1]
        return rng.choice(pool)

    def square() -> Expression:
        return combined("*", [part()] * 2)

    last = (variables[-1], variables[-1])
    shapes: list[Callable[[], Expression]] = [
        part,
        part,
        lambda: plain(rng, variables, 3),
        # Zero on a single point or a curve; tangent to another border.
        lambda: combined("+", [square(), square()]),
        lambda: combined(rng.choice("+-"), [part(), square()]),
        lambda: combined("*", [part(), part()]),
        # A leading coefficient that vanishes where others do.
        lambda: combined("+", [combined("*", [part(), last]), part()]),
        lambda: combined("+", [*(combined("*", [(v, v)] * 2) for v in variables), number(-2)]),
    ]
    return rng.choice(shapes)()


def convex(rng: random.Random, variables: list[str], pool: list[Expression]) -> Expression:
    """Mostly linear, and often with a part that has occurred before."""
    pool.append(plain(rng, variables, 1))
    squares = [combined("*", [rng.choice(pool)] * 2) for _ in range(rng.choice([0, 0, 0, 1, 2]))]
    return combined("+", [rng.choice([*pool, pool[-1]]), *squares, number(rng.randint(-1, 1))])


def piecewise(rng: random.Random, variables: list[str], pool: list[Expression]) -> Expression:
    parts = [plain(rng, variables, 1)]
    for _ in range(rng.randint(0, 2)):
        fresh = plain(rng, variables, rng.choice([1, 1, 2]))
        own, theirs = rng.choice([*pool[:2], parts[-1], fresh])
        size = f"abs({own})", f"(ite (< {theirs} 0) (- {theirs}) {theirs})"
        pool.append(combined("+", [size, number(rng.randint(-2, 0))]))
        parts.append(combined("*", [number(rng.choice([-1, 1, 1, 2])), pool[-1]]))
    return combined("+", parts)


DRAWS: list[Draw] = [polynomial, polynomial, convex, piecewise]


def system(rng: random.Random, variables: list[str], count: int, draw: Draw) -> list[Expression]:
    pool: list[Expression] = []
    return [
        compared(draw(rng, variables, pool), rng.choice(RELATIONS), number(0))
        for _ in range(count)
    ]


def is_solvable(conditions: list[Expression]) -> bool:
    lines = [f"(declare-const {variable} Real)" for variable in "xyzs"]
    lines += [f"(assert {theirs})" for _, theirs in conditions]
    verdict = output_of(["z3", "-in"], f"(set-logic QF_NRA){''.join(lines)}(check-sat)").strip()
    if verdict not in ("sat", "unsat"):
        raise NoVerdict
    return verdict == "sat"


def near(value: Expression, coordinate: Any) -> list[Expression]:
    """The coordinate is asked for to 30 digits."""
    center = Fraction(coordinate["re"])
    error = abs(center) / 10**28
    low, high = number(center - error), number(center + error)
    return [compared(value, ">=", low), compared(value, "<=", high)]


def at(point: Any) -> list[Expression]:
    return [condition for name, own in point.items() for condition in near((name, name), own)]


def listed(conditions: list[Expression]) -> str:
    return as_list([own for own, _ in conditions])


def point(rng: random.Random) -> Problem:
    conditions = system(rng, list("xyz"[: rng.randint(2, 3)]), rng.randint(1, 5), rng.choice(DRAWS))

    def accepts(value: Any) -> bool:
        if value:
            return is_solvable(conditions + at(value[0]["point"]))
        return not is_solvable(conditions)

    return Problem(f"real_point({listed(conditions)}, digits = 30)", accepts)


def proof(rng: random.Random) -> Problem:
    variables = list("xyz"[: rng.randint(1, 3)])
    claim, *given = system(rng, variables, rng.randint(2, 5), rng.choice(DRAWS))
    denial = [*given, ("", f"(not {claim[1]})")]

    def accepts(value: Any) -> bool:
        if value and not value["holds"]:
            return is_solvable(denial + at(value["counterexample"]["point"]))
        return not is_solvable(denial)

    return Problem(f"prove({claim[0]}, {listed(given)}, digits = 30)", accepts)


def intervals(rng: random.Random) -> Problem:
    x, s = ("x", "x"), ("s", "s")
    radicand, zero = combined("+", [plain(rng, ["x"], 2), combined("*", [x] * 3)]), number(0)
    root = [compared(combined("*", [s, s]), "==", radicand), compared(s, ">=", zero)]
    draw = rng.choice(DRAWS)
    conditions = [own for own in system(rng, ["x"], rng.randint(0, 2), draw) if "==" not in own[0]]
    has_root = rng.random() < 0.5
    right = (f"sqrt{radicand[0]}", "s") if has_root else zero
    left = combined("+", [draw(rng, ["x"], []), combined("*", [x] * 5)])
    conditions.append(compared(left, rng.choice(RELATIONS[2:]), right))
    definitions = root if has_root else []

    def accepts(value: Any) -> bool:
        def bounds(interval: Any, slack: int) -> list[Expression]:
            ends = [(interval["from"], ">=", -slack), (interval["to"], "<=", slack)]
            return [
                compared(x, relation, number(Fraction(end["re"]) + Fraction(shift, 10**20)))
                for end, relation, shift in ends
                if isinstance(end, dict)
            ]

        def every(parts: list[Expression]) -> str:
            return f"(and true {' '.join(theirs for _, theirs in parts)})"

        outside = [("", f"(not {every(bounds(own, 1))})") for own in value]
        failing = [*definitions, ("", f"(not {every(conditions)})")]
        closed = [
            (end, is_closed)
            for own in value
            for end, is_closed in zip([own["from"], own["to"]], own["closed"], strict=True)
            if isinstance(end, dict) and "(" not in end.get("exact", "(")
        ]
        return (
            not is_solvable(definitions + conditions + outside)
            and not any(is_solvable(failing + bounds(own, -1)) for own in value)
            and all(is_solvable(definitions + conditions + bounds(own, 1)) for own in value)
            and all(
                is_closed
                == is_solvable(
                    [*definitions, *conditions, compared(x, "==", number(Fraction(end["exact"])))]
                )
                for end, is_closed in closed
            )
        )

    return Problem(f"solve({listed(conditions)}, digits = 30)", accepts)


def optimum(rng: random.Random) -> Problem:
    variables = list("xyz"[: rng.choice([1, 2, 2, 2, 3])])
    draw = rng.choice(DRAWS)
    given = system(rng, variables, rng.randint(0, 3), draw)
    f = draw(rng, variables, [])

    def reaches(bound: Fraction, relation: str = "<") -> bool:
        return is_solvable([*given, compared(f, relation, number(bound))])

    def accepts(value: Any) -> bool:
        least: Any = value["value"] if value else "infinity"
        if least == "infinity":
            return not is_solvable(given)
        if least == "-infinity":
            return reaches(Fraction(-(10**12)))
        digits, slack = Fraction(least["re"]), Fraction(1, 10**12)
        is_rational = "(" not in least.get("exact", "(")
        return (
            reaches(digits + slack)
            and not reaches(digits - slack)
            and (not is_rational or value["attained"] == reaches(Fraction(least["exact"]), "<="))
            and (not value["attained"] or is_solvable(given + at(value["point"]) + near(f, least)))
        )

    return Problem(f"minimize({f[0]}, {listed(given)}, digits = 30)", accepts)
