"""Gröbner fans, judged by gfan. Within one ideal, the leading monomials decide a reduced basis."""

import dataclasses
import random
import re
from typing import Any

from problem import Problem, as_list, output_of
from rings import GREVLEX, PRIME_FIELDS, RATIONALS, Ring


def leading_monomials(bases: list[list[str]]) -> list[list[str]]:
    """Both programs print a monic leading term first."""
    return sorted(sorted(re.split(r"[-+ ]", f.strip())[0] for f in basis) for basis in bases)


def fan(rng: random.Random) -> Problem:
    ring = Ring.draw(rng, [RATIONALS, RATIONALS, PRIME_FIELDS[2]], (1, 3))
    ring = dataclasses.replace(ring, order=GREVLEX)

    # gfan reads expanded sums only, and no zero polynomial.
    def polynomial() -> str:
        count = rng.randint(2, 4)
        monomials = {
            tuple(sorted(rng.choices(ring.variables, k=rng.randint(0, 3)))) for _ in range(count)
        }
        terms = (
            "*".join([f"{rng.choice('+-')}{rng.randint(1, 5)}", *m]) for m in sorted(monomials)
        )
        return "".join(terms).removeprefix("+")

    generators = [polynomial() for _ in range(rng.randint(1, 3))]
    generators += generators[: rng.choice([0, 0, 0, 1])]
    field = "Q" if ring.field == RATIONALS else f"Z/{ring.field.singular}Z"

    def accepts(value: Any) -> bool:
        given = f"{field}[{','.join(ring.variables)}]{{{','.join(generators)}}}"
        bases = re.findall(r"\{([^{}]*)\}", output_of(["gfan_bases"], given))
        theirs = leading_monomials([basis.split(",") for basis in bases])
        return leading_monomials([cone["basis"] for cone in value]) == theirs

    return Problem(f"{ring.in_gbsh()}; groebner_fan({as_list(generators)})", accepts)
