"""The exact values of expressions and conditions at rational points."""

import ast
import itertools
import operator
import random
from collections.abc import Callable
from fractions import Fraction
from typing import Any

Point = dict[str, Fraction]

OPERATIONS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}
SIMPLE = sorted({Fraction(n, d) for d in (1, 2, 3, 4, 8) for n in range(-4 * d, 4 * d + 1)})


def value_at(point: Point, node: ast.expr) -> Fraction:
    match node:
        case ast.Constant(int(constant)):
            return Fraction(constant)
        case ast.Name(name):
            return point[name]
        case ast.UnaryOp(ast.USub(), operand):
            return -value_at(point, operand)
        case ast.BinOp(left, sign, right):
            return Fraction(OPERATIONS[type(sign)](value_at(point, left), value_at(point, right)))
    raise ValueError(f"not rational: {ast.unparse(node)}")


def holds(condition: ast.expr, value: Callable[[ast.expr], Fraction | int]) -> bool:
    match condition:
        case ast.BoolOp(junction, parts):
            return (all if isinstance(junction, ast.And) else any)(holds(p, value) for p in parts)
        case ast.Compare(first, relations, others):
            links = zip(relations, itertools.pairwise(map(value, [first, *others])), strict=True)
            return all(OPERATIONS[type(relation)](*sides) for relation, sides in links)
    return {"true": True, "false": False}[ast.unparse(condition).lower()]


def on_borders(rng: random.Random, letters: str, conditions: list[ast.expr]) -> list[Point]:
    """Up to two simple points for each comparison, at which its sides are equal."""
    differences = {
        ast.unparse(difference := ast.BinOp(left, ast.Sub(), right)): difference
        for condition in conditions
        for node in ast.walk(condition)
        if isinstance(node, ast.Compare)
        for left, right in itertools.pairwise([node.left, *node.comparators])
    }
    center = {own: Fraction(rng.randint(-2, 2)) for own in letters}
    candidates = [center | {moving: t} for moving in letters for t in SIMPLE]
    points: list[Point] = []
    for difference in differences.values():
        zeros = [own for own in candidates if own not in points and not value_at(own, difference)]
        points += rng.sample(zeros, min(2, len(zeros)))
    return points
