"""The elimination of quantifiers, beside QEPCAD. Its own clock misses what Singular does for it."""

import itertools
import random
import re
from collections.abc import Callable
from fractions import Fraction
from functools import partial

from formulas import QEPCAD_ARGUMENTS, Quantified, answer_of_qepcad, drawn
from race import Entries, Entry, Setting, gbsh

CLASSICS = {
    "quadratic": Quantified("abc", "Ex", "a*x^2 + b*x + c == 0"),
    "quartic": Quantified("pqr", "Ax", "x^4 + p*x^2 + q*x + r >= 0"),
    "cubic-roots": Quantified("abc", "Ex", "x > 0 and x^3 + a*x^2 + b*x + c == 0"),
    "quintic": Quantified("ab", "Ax", "x < 0 or x^5 + a*x^3 + b*x^2 + 1 > 0"),
    "sextic": Quantified("ab", "Ax", "x^6 + a*x^3 + b*x + 1 >= 0"),
    "kahan": Quantified(
        "abc",
        "Ax Ay",
        "a > 0 and b > 0 and (b^2*(x - c)^2 + a^2*y^2 != a^2*b^2 or x^2 + y^2 <= 1)",
    ),
    "davenport-heintz": Quantified(
        "ab", "Ec Ax Ay", "((x != a or y != c) and (x != c or y != b)) or x^2 == y"
    ),
    "whitney": Quantified("xyz", "Eu Ev", "x == u*v and y == v and z == u^2"),
    "termination": Quantified(
        "a", "Er Ax Ay", "x <= r or y <= r or x^2*(1 + 2*y)^2 > y^2*(a + 2*x^2)"
    ),
    "solotareff": Quantified(
        "ab",
        "Ex Ey",
        "3*x^2 - 2*x - a == 0 and x^3 - x^2 - a*x - 2*b + a - 2 == 0 and 3*y^2 - 2*y - a == 0"
        " and y^3 - y^2 - a*y - a + 2 == 0 and 1 <= 4*a and 4*a <= 7 and -3 <= 4*b and 4*b <= 3"
        " and -1 <= x and x <= 0 and 0 <= y and y <= 1",
    ),
    "collins-johnson": Quantified(
        "ab",
        "Er",
        "3*a^2*r + 3*b^2 - 2*a*r - a^2 - b^2 < 0 and 3*a^2*r + 3*b^2*r - 4*a*r + r - 2*a^2"
        " - 2*b^2 + 2*a > 0 and 2*a >= 1 and b > 0 and r > 0 and r < 1",
    ),
    "motzkin": Quantified("a", "Ax Ay", "x^4*y^2 + x^2*y^4 + a*x^2*y^2 + 1 >= 0"),
    "folium": Quantified("ab", "Ex Ey", "x^3 + y^3 == 3*x*y and (x - a)^2 + y^2 < b"),
    "discs": Quantified("abr", "Ex Ey", "x^2 + y^2 < 1 and (x - a)^2 + (y - b)^2 < r"),
}
GRID = [Fraction(own, 2) for own in (-4, -2, -1, 0, 1, 2, 6)]


def on_grid(free: str, read: Callable[[str], str | None], output: str) -> object:
    """The truth values at some points, many of which lie on borders."""
    if not (answer := read(output)):
        return None
    text = re.sub(r"(\d+)/(\d+)", r"F(\1, \2)", answer).replace("^", "**")
    code, words = compile(text.strip(), "", "eval"), {"F": Fraction, "true": True, "false": False}
    points = itertools.product(GRID, repeat=len(free))
    return [eval(code, words, dict(zip(free, own, strict=True))) for own in points]


def elimination(name: str, setting: Setting) -> Entries:
    """A classic problem, or the seed of a random one."""
    formula = CLASSICS.get(name) or drawn(random.Random(int(name)), 3)
    theirs = partial(on_grid, formula.free, answer_of_qepcad)
    return {
        "gbsh": gbsh(formula.in_gbsh(), partial(on_grid, formula.free, str), setting),
        "qepcad": Entry(QEPCAD_ARGUMENTS, theirs, formula.in_qepcad()),
    }
