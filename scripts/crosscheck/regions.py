"""Counts and optima with parameters. z3 judges them at rational values of those."""

import ast
import random
import re
from fractions import Fraction
from functools import partial
from typing import Any

from evaluation import SIMPLE, Point, holds, on_borders, value_at
from formulas import parsed, smt
from problem import NoVerdict, Problem, as_list, output_of
from real import number

INEQUALITIES = ["<", "<=", ">", ">="]
# z3 is asked only about single points, so its finishing does not show that gbsh is slow.
TIMEOUT = "the time limit"


def polynomial(rng: random.Random, unknowns: str, parameters: str, degrees: list[int]) -> str:
    """Now and then its leading coefficient has a parameter, and so can vanish."""

    def term(factors: list[str], chance: float) -> str:
        parameter = [rng.choice(parameters)] if rng.random() < chance else []
        return "*".join([f"({rng.choice([-2, -1, 1, 1, 2, 3])})", *parameter, *factors])

    degree = rng.choice(degrees)
    lower = (rng.choices(unknowns, k=rng.randrange(degree)) for _ in range(rng.randint(1, 3)))
    terms = [term(rng.choices(unknowns, k=degree), 0.2), *(term(own, 0.5) for own in lower)]
    return f"({' + '.join(terms)})"


def solution(point: Point, assertions: list[str], names: list[str]) -> str | None:
    """The equations that give these names their values in one solution, if there is any."""
    lines = ["(set-logic QF_NRA)", *(f"(declare-const {name} Real)" for name in names)]
    lines += [f"(define-fun {name} () Real {number(own)[1]})" for name, own in point.items()]
    lines += [f"(assert {own})" for own in assertions]
    lines.append("(check-sat)")
    # Unlike `get-value`, this is no error where there is no solution.
    output = output_of(["z3", "-in", "-model"], "".join(lines))
    verdict, _, model = " ".join(output.split()).partition(" ")
    if verdict not in ("sat", "unsat"):
        raise NoVerdict
    equations = re.sub(r"define-fun (\w+) \(\) Real", r"= \1", model)
    return f"(and true {equations[1:]}" if verdict == "sat" else None


def count_up_to(most: int, point: Point, conditions: list[str], unknowns: str) -> int:
    """z3's models are exact, so each can be ruled out in turn."""
    assertions = [smt(parsed(own)) for own in conditions]
    for count in range(most):
        if not (found := solution(point, assertions, list(unknowns))):
            return count
        assertions.append(f"(not {found})")
    return most


def counts(rng: random.Random) -> Problem:
    """Off the border, one region holds each point that is allowed, and has its count."""
    unknowns, parameters = rng.choice(["x", "xy"]), rng.choice(["a", "ab"])
    part = partial(polynomial, rng, unknowns, parameters)
    shared, degrees = part([1]), [1, 2, 2] if unknowns == "xy" else [2, 3, 4]

    def equation() -> str:
        # Multiple solutions, solutions on the edge of an inequality, and ones that stay apart.
        rare = [f"{part([1])}^2", f"{shared}*{part([1])}", f"{shared}^2 + {part([1])}^2"]
        return rng.choices([part(degrees), *rare], [9, 1, 2, 1])[0]

    sides = [(equation(), "==") for _ in range(len(unknowns) + (rng.random() < 0.05))]
    for _ in range(rng.choice([0, 1, 1, 2])):
        side = rng.choice([part([1, 2]), part([1]), shared, rng.choice(unknowns + parameters)])
        sides.append((side, rng.choice([*INEQUALITIES, "!="])))
    conditions = [f"{side} {relation} 0" for side, relation in sides]
    if rng.random() < 0.3:
        cases = (f"{part([1])} {rng.choice([*INEQUALITIES, '==', '!='])} 0" for _ in range(2))
        conditions.append(" or ".join(cases))

    def is_free_of_unknowns(side: str) -> bool:
        general = {own: Fraction(rng.getrandbits(60)) for own in unknowns + parameters}
        other = general | {own: Fraction(rng.getrandbits(60)) for own in unknowns}
        return value_at(general, parsed(side)) == value_at(other, parsed(side))

    restrictions = [
        parsed(f"{side} {relation} 0")
        for side, relation in sides
        if relation != "==" and is_free_of_unknowns(side)
    ]
    points = [{own: rng.choice(SIMPLE) for own in parameters} for _ in range(6)]

    def accepts(value: Any) -> bool:
        if not value:
            return False
        regions = value["regions"]

        def is_on_border(point: Point) -> bool:
            return not all(value_at(point, parsed(own)) for own in value["border"])

        def holding(point: Point) -> list[Any]:
            at = partial(value_at, point)
            return [own for own in regions if holds(parsed(str(own["condition"])), at)]

        def is_right(point: Point) -> bool:
            claimed = [int(own["count"]) for own in holding(point)]
            if not all(holds(own, partial(value_at, point)) for own in restrictions):
                return not claimed
            return claimed == [count_up_to(sum(claimed) + 1, point, conditions, unknowns)]

        # A parameter that cancels is in no sample.
        samples = [
            points[0] | {name: Fraction(c["exact"]) for name, c in own["sample"]["point"].items()}
            for own in regions
        ]
        return (
            len({own["count"] for own in regions}) == len(regions)
            and [holding(own) for own in samples] == [[own] for own in regions]
            and all(map(is_right, samples))
            and all(is_right(own) for own in points if not is_on_border(own))
        )

    script = f"solution_counts({as_list(conditions)}, {as_list(list(unknowns))})"
    return Problem(script, accepts, ("infinitely many complex solutions", TIMEOUT))


class Roots(ast.NodeTransformer):
    """Gives each square root a name, and says what defines it."""

    def __init__(self) -> None:
        self.definitions: dict[str, str] = {}

    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        if ast.unparse(node.func) == "abs":
            return node
        if ast.unparse(node.func) != "sqrt":
            raise NoVerdict
        name = f"s{len(self.definitions)}"
        self.definitions[name] = f"(and (>= {name} 0) (= (* {name} {name}) {smt(node.args[0])}))"
        return ast.Name(name)


def optima(rng: random.Random) -> Problem:
    """At most one case holds, and it is right, on the borders of the conditions too."""
    unknowns, parameters = rng.choice(["x", "x", "xy"]), rng.choice(["a", "a", "ab"])
    part = partial(polynomial, rng, unknowns, parameters)
    function, sign = rng.choice([("minimize", 1), ("maximize", -1)])
    f = part([1, 2, 2] if unknowns == "xy" else [1, 2, 2, 3])
    f += f" + {rng.choice(parameters)}*{rng.choice(unknowns)}"
    given = [
        f"{part([1, 1, 2])} {rng.choice([*INEQUALITIES, '<=', '>=', '==', '!='])} 0"
        for _ in range(rng.choice([0, 1, 1, 2]))
    ]
    if rng.random() < 0.4:
        given += [f"-1 {rng.choice(['<', '<='])} {own} <= 2" for own in unknowns]
    assertions, goal = [smt(parsed(own)) for own in given], smt(parsed(f"({sign})*({f})"))

    def is_right(point: Point, cases: list[Any]) -> bool:
        roots = Roots()

        def reaches(relation: str, bound: str) -> bool:
            claims = [*assertions, *roots.definitions.values(), f"({relation} {goal} {bound})"]
            return bool(solution(point, claims, [*unknowns, *roots.definitions]))

        best, is_attained = (cases[0]["value"], cases[0]["attained"]) if cases else (None, False)
        if len(cases) > 1 or (is_attained and not isinstance(best, dict)):
            return False
        if best in (None, "infinity" if sign > 0 else "-infinity"):
            return not reaches("=", goal)
        if isinstance(best, str):
            return reaches("<", number(-(10**12))[1])
        if "exact" not in best:
            raise NoVerdict
        least = smt(roots.visit(parsed(f"({sign})*({best['exact']})")))
        return (
            not reaches("<", least)
            and reaches("=", least) == is_attained
            and (is_attained or reaches("<", f"(+ {least} (/ 1 {10**12}))"))
        )

    def accepts(value: Any) -> bool:
        # Where the parameters cancel, the answer is a single optimum.
        cases = [value | {"condition": True}] if isinstance(value, dict) else value
        conditions = [parsed(str(own["condition"])) for own in cases]
        borders = on_borders(rng, parameters, conditions)
        points = [
            dict.fromkeys(parameters, Fraction(0)),
            *rng.sample(borders, min(8, len(borders))),
        ]
        points += [{own: rng.choice(SIMPLE) for own in parameters} for _ in range(4)]

        def holding(point: Point) -> list[Any]:
            pairs = zip(cases, conditions, strict=True)
            return [own for own, condition in pairs if holds(condition, partial(value_at, point))]

        return all(is_right(own, holding(own)) for own in points)

    script = f"{function}({f}, {as_list(given)}, vars = {as_list(list(unknowns))})"
    return Problem(script, accepts, ("a root of a degree above two", TIMEOUT))
