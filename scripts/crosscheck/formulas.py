"""Quantified formulas: random ones, and their spelling for gbsh, QEPCAD and z3."""

import ast
import random
import re
from dataclasses import dataclass

# With more memory, it takes longer to start.
QEPCAD_ARGUMENTS = ["-noecho", "+N2000000"]
RELATIONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "=", ast.NotEq: "/="}
OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}


@dataclass(frozen=True)
class Quantified:
    free: str
    # Such as "Ax Ey", for all x there is a y.
    prefix: str
    # As gbsh reads it, with `==` and with `*`.
    matrix: str

    def in_gbsh(self) -> str:
        text = self.matrix
        for kind, name in (tuple(own) for own in reversed(self.prefix.split())):
            text = f"{'forall' if kind == 'A' else 'exists'}({name}, {text})"
        return text

    def in_qepcad(self) -> str:
        names = [*self.free, *(own[1] for own in self.prefix.split())]
        prefix = "".join(f"({own[0]} {own[1]})" for own in self.prefix.split())
        matrix = qepcad(parsed(self.matrix))
        return f"[]\n({','.join(names)})\n{len(self.free)}\n{prefix}[{matrix}].\nfinish\n"

    def in_z3(self) -> str:
        text = smt(parsed(self.matrix))
        for own in reversed(self.prefix.split()):
            text = f"({'forall' if own[0] == 'A' else 'exists'} (({own[1]} Real)) {text})"
        return text


def drawn(rng: random.Random, degree: int, has_abs: bool = False) -> Quantified:
    """Small coefficients make borders touch and cross at special points."""
    free, bound = rng.choice(["a", "ab", "ab"]), rng.choice(["x", "x", "xy"])

    def term() -> str:
        factors = rng.choices(free + 2 * bound, k=rng.randint(0, degree))
        return "*".join([f"({rng.choice([-3, -2, -1, 1, 1, 2, 3])})", *factors])

    def atom() -> str:
        terms = [term() for _ in range(rng.randint(2, 3))]
        terms.append(f"{rng.choice(bound)}^{rng.randint(1, degree)}")
        if has_abs and rng.random() < 0.2:
            terms.append(f"abs({rng.choice(free + bound)} - {rng.randint(0, 1)})")
        return f"{' + '.join(terms)} {rng.choice(['<', '<=', '>', '>=', '==', '!='])} 0"

    matrix = atom()
    for _ in range(rng.choice([0, 1, 1, 2])):
        matrix = f"({matrix}) {rng.choice(['and', 'or'])} {atom()}"
    return Quantified(free, " ".join(rng.choice("AE") + name for name in bound), matrix)


def parsed(text: str) -> ast.expr:
    return ast.parse(text.strip().replace("^", "**"), mode="eval").body


def smt(node: ast.expr) -> str:
    match node:
        case ast.BoolOp(junction, parts):
            word = "and" if isinstance(junction, ast.And) else "or"
            return f"({word} {' '.join(map(smt, parts))})"
        case ast.Compare(first, relations, others):
            sides = [smt(own) for own in (first, *others)]
            names = (RELATIONS[type(own)].replace("/=", "distinct") for own in relations)
            links = (f"({name} {sides[k]} {sides[k + 1]})" for k, name in enumerate(names))
            return f"(and {' '.join(links)})"
        case ast.BinOp(base, ast.Pow(), ast.Constant(int(exponent))):
            return f"(* 1 {' '.join([smt(base)] * exponent)})"
        case ast.BinOp(left, operator, right):
            return f"({OPERATORS[type(operator)]} {smt(left)} {smt(right)})"
        case ast.UnaryOp(_, operand):
            return f"(- {smt(operand)})"
        case ast.Call(_, [argument]):
            return f"(ite (< {smt(argument)} 0) (- {smt(argument)}) {smt(argument)})"
    return ast.unparse(node)


def qepcad(node: ast.expr) -> str:
    match node:
        case ast.BoolOp(junction, parts):
            word = " /\\ " if isinstance(junction, ast.And) else " \\/ "
            return f"[{word.join(map(qepcad, parts))}]"
        case ast.Compare(left, [relation], [right]):
            return f"{qepcad(left)} {RELATIONS[type(relation)]} {qepcad(right)}"
    return ast.unparse(node).replace(" ** ", "^").replace(" * ", " ").replace("+ -", "- ")


def answer_of_qepcad(output: str) -> str | None:
    """As gbsh would read it."""
    found = re.search(r"quantifier-free formula:\s*(.*?)\s*=====", output, re.DOTALL)
    if not found or "Failure" in output:
        return None
    text = re.sub(r"(?<=\w) (?=\w)", "*", " ".join(found[1].split()))
    words = {"/\\": "and", "\\/": "or", " = ": " == ", "/=": "!=", "[ ": "(", " ]": ")"}
    for theirs, own in words.items():
        text = text.replace(theirs, own)
    return text.lower()
