"""Quantifiers and cells. z3 decides whether two formulas differ anywhere, so all borders count."""

import itertools
import random
from typing import Any

from formulas import QEPCAD_ARGUMENTS, answer_of_qepcad, drawn, parsed, smt
from problem import NoVerdict, Problem, output_of


def is_impossible(formula: str, logic: str = "QF_NRA") -> bool:
    declarations = "".join(f"(declare-const {name} Real)" for name in "abxy")
    script = f"(set-logic {logic}) {declarations} (assert {formula}) (check-sat)"
    verdict = output_of(["z3", "-in"], script).strip()
    if verdict not in ("sat", "unsat"):
        raise NoVerdict
    return verdict == "unsat"


def beside_qepcad(rng: random.Random) -> Problem:
    """It is equivalent to QEPCAD's answer, and at most three times as long."""
    formula = drawn(rng, rng.choice([2, 2, 3]))

    def accepts(own: Any) -> bool:
        theirs = answer_of_qepcad(output_of(["qepcad", *QEPCAD_ARGUMENTS], formula.in_qepcad()))
        if theirs is None:
            raise NoVerdict
        if not own or len(own) > 3 * len(theirs):
            return False
        return is_impossible(f"(xor {smt(parsed(own))} {smt(parsed(theirs))})")

    return Problem(f"text({formula.in_gbsh()})", accepts)


def beside_z3(rng: random.Random) -> Problem:
    formula = drawn(rng, 2, has_abs=True)

    def accepts(own: Any) -> bool:
        difference = f"(xor {smt(parsed(own or 'true'))} {formula.in_z3()})"
        return is_impossible(difference, "NRA") and bool(own)

    return Problem(f"text({formula.in_gbsh()})", accepts)


def cells(rng: random.Random) -> Problem:
    """They are disjoint, their union is the set, and each holds its sample."""
    matrix = drawn(rng, 2).matrix.replace("b", "a").replace("y", "x")
    script = (
        f"S = solve([{matrix}, x^2 + a^2 >= 0], [x])\n"
        "[all([subs(c.condition, c.sample) for c in S]), [text(c.condition) for c in S]]"
    )

    def accepts(value: Any) -> bool:
        has_samples, texts = value or (False, [])
        parts = [smt(parsed(own)) for own in texts]
        overlaps = " ".join(f"(and {a} {b})" for a, b in itertools.combinations(parts, 2))
        difference = f"(xor {smt(parsed(matrix))} (or false {' '.join(parts)}))"
        return is_impossible(f"(or {difference} {overlaps})") and bool(has_samples)

    return Problem(script, accepts)
