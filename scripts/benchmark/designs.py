"""Gröbner fans beside gfan, and designs."""

import random
import re

import systems
from race import Entries, Entry, Setting, gbsh


def marked_monomials(bases: list[str]) -> list[list[str]]:
    """The leading monomials of each basis. Both programs print them first."""
    return sorted(sorted(re.findall(r"(?:^|,)\s*([\w^*]+)", basis)) for basis in bases)


def gbsh_cones(text: str) -> list[list[str]]:
    return marked_monomials(re.findall(r"basis: \[(.*?)\]", text))


def gfan_cones(text: str) -> list[list[str]]:
    return marked_monomials(re.findall(r"\{([^{}]*)\}", text))


def fan(name: str, setting: Setting) -> Entries:
    system = systems.parse(name, 0)
    given = f"Q[{','.join(system.variables)}]{{{','.join(system.polynomials)}}}"
    script = f'groebner_fan(read("{system.write(setting.folder)}"))'
    return {"gbsh": gbsh(script, gbsh_cones, setting), "gfan_bases": Entry([], gfan_cones, given)}


def est(name: str, setting: Setting) -> Entries:
    """POINTSxVARIABLES, with random coordinates from -50 to 50."""
    count, variables = map(int, name.split("x"))
    rng = random.Random(count)
    points = [[rng.randint(-50, 50) for _ in range(variables)] for _ in range(count)]
    return {"gbsh": gbsh(f"est({points})", str, setting)}
