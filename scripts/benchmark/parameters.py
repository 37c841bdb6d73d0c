"""Bases over parameters, beside Singular's two methods."""

import random
import re
from dataclasses import dataclass
from functools import partial

import systems
from race import Entries, Entry, Setting, gbsh

PRIME = 2**61 - 1
TOKEN = re.compile(r"(\w+)(?:\^(\d+))?|(\S)")


@dataclass
class Level:
    """A sum that is being read."""

    total: int = 0
    term: int = 0
    divides: bool = False

    def take(self, factor: int) -> None:
        self.term = self.term * (pow(factor, -1, PRIME) if self.divides else factor) % PRIME
        self.divides = False


def value(polynomial: str, point: dict[str, int]) -> int:
    """Modulo PRIME. Python's own compiler cannot take a long sum."""
    levels = [Level(term=1)]
    is_at_start = True
    for word, power, sign in TOKEN.findall(polynomial):
        level = levels[-1]
        if word:
            level.take(pow(int(word) if word.isdigit() else point[word], int(power or 1), PRIME))
        elif sign in "+-":
            level.total += 0 if is_at_start else level.term
            level.term = -1 if sign == "-" else 1
        elif sign == "/":
            level.divides = True
        elif sign == "(":
            levels.append(Level(term=1))
        elif sign == ")":
            levels.pop()
            levels[-1].take(level.total + level.term)
        is_at_start = sign == "("
    return (levels[0].total + levels[0].term) % PRIME


def digest(variables: list[str], text: str) -> list[int]:
    """For each polynomial the ratio of two values, which no factor from the field changes."""
    # gbsh ends with a comment, which says that the parameters are generic.
    text = text.partition("#")[0]
    rng = random.Random(1)
    names = set(re.findall(r"[A-Za-z]\w*", text))
    parameters = {name: random.Random(name).randrange(PRIME) for name in names}
    first, second = (parameters | {v: rng.randrange(PRIME) for v in variables} for _ in range(2))
    polynomials = text.strip().strip("[]").split(",")
    return sorted(value(f, first) * pow(value(f, second), -1, PRIME) % PRIME for f in polynomials)


def basis(order: str, name: str, setting: Setting) -> Entries:
    """SYSTEM+a,b: each name is a variable that becomes a parameter, or is added to an equation."""
    source, _, names = name.rpartition("+")
    system, parameters = systems.parse(source, 0), names.split(",")
    variables = [v for v in system.variables if v not in parameters]
    polynomials = list(system.polynomials)
    for index, added in enumerate(p for p in parameters if p not in system.variables):
        polynomials[index] += f"+{added}"
    listed, generators = ",".join(variables), ",".join(polynomials)
    own_digest = partial(digest, variables)
    script = f"ring QQ({names})[{listed}]\ngroebner([{generators}], {order})"
    start = (
        f"ring R_ = (0,{names}), ({listed}), {'lp' if order == 'lex' else 'dp'}; short = 0;\n"
        f"option(redSB); ideal I_ = {generators};\n"
    )
    return {"gbsh": gbsh(script, own_digest, setting)} | {
        f"Singular {method}": Entry(["-q"], own_digest, f"{start}string({method}(I_)); quit;\n")
        for method in ("std", "slimgb")
    }
