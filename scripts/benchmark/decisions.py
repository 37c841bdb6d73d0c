"""Whether equations and inequalities have a real solution, beside z3's solver for QF_NRA."""

import math
import random

from race import Entries, Entry, Setting, gbsh

# A coefficient, and the variables that it multiplies.
Term = tuple[int, list[str]]
# A sum of terms, and how it compares to zero.
Constraint = tuple[list[Term], str]

DEGREES = {2: (5, 12), 3: (2, 5), 4: (2, 3)}


def draw(seed: int) -> tuple[list[str], list[Constraint]]:
    """Random polynomials in two to four variables, mostly within a ball."""
    rng = random.Random(f"decision {seed}")
    variables = list("xyzw"[: 2 + seed % 3])
    degree = rng.randint(*DEGREES[len(variables)])
    constraints: list[Constraint] = []
    if rng.random() < 0.8:
        squares = [(1, [variable, variable]) for variable in variables]
        constraints.append(([*squares, (-rng.randint(1, 4), [])], rng.choice(["<", "<="])))
    for _ in range(rng.randint(2, 7)):
        count = rng.randint(3, min(3 * degree, math.comb(len(variables) + degree, degree)))
        terms = [
            (rng.randint(-9, 9) or 1, rng.choices(variables, k=rng.randint(1, degree)))
            for _ in range(count)
        ]
        relation = rng.choices(["=", "<", "<=", ">", ">="], [2, 3, 3, 3, 3])[0]
        constraints.append(([*terms, (rng.randint(-5, 5), [])], relation))
    return variables, constraints


def in_gbsh(constraint: Constraint) -> str:
    terms, relation = constraint
    products = ("*".join([f"({c})", *factors]) for c, factors in terms)
    return f"{' + '.join(products)} {relation} 0"


def in_smtlib(constraint: Constraint) -> str:
    terms, relation = constraint
    products = (
        f"(* (- 0 {-c}) 1 {' '.join(f)})" if c < 0 else f"(* {c} 1 {' '.join(f)})" for c, f in terms
    )
    return f"(assert ({relation} (+ {' '.join(products)}) 0))"


def decision(name: str, setting: Setting) -> Entries:
    """The input is a seed. Both are timed as whole processes."""
    variables, constraints = draw(int(name))
    script = f"len(real_point([{', '.join(map(in_gbsh, constraints))}]))"
    declarations = (f"(declare-const {variable} Real)" for variable in variables)
    lines = ["(set-logic QF_NRA)", *declarations, *map(in_smtlib, constraints), "(check-sat)"]
    return {
        "gbsh": gbsh(script, has_point, setting),
        "z3": Entry(["-in"], has_point, "\n".join(lines)),
    }


def has_point(text: str) -> bool | None:
    return {"1": True, "sat": True, "0": False, "unsat": False}.get(text.strip())
