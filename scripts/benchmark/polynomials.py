"""Bases and solutions of polynomial systems, beside msolve and Singular."""

import hashlib
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

import systems
from race import Entries, Entry, Setting, gbsh

DEFAULT_PRIME = 2**31 - 1
# Rational coefficients are compared modulo this prime.
CHECK_PRIME = 2**61 - 1
TERM = re.compile(r"([+-]?)(\d*)(?:/(\d+))?\*?([^+-]*)")


def basis_digest(modulus: int, text: str) -> list[str]:
    """A hash for each polynomial, made monic. All three programs print the leading term first."""
    body = re.sub(r"\s|\^1(?!\d)", "", text[text.rindex("[") + 1 : text.rindex("]")])
    hashes = []
    for polynomial in body.split(","):
        terms = [
            (monomial, int(sign + (top or "1")) * (pow(int(bottom), -1, modulus) if bottom else 1))
            for sign, top, bottom, monomial in TERM.findall(polynomial)
            if top or monomial
        ]
        scale = pow(terms[0][1], -1, modulus)
        monic = [(monomial, value * scale % modulus) for monomial, value in terms]
        hashes.append(hashlib.sha256(repr(monic).encode()).hexdigest())
    return sorted(hashes)


def basis(name: str, setting: Setting) -> Entries:
    system = systems.parse(name, DEFAULT_PRIME)
    path = system.write(setting.folder)
    digest = partial(basis_digest, system.characteristic or CHECK_PRIME)
    fastest = ["-l", "44"] if system.characteristic else []
    singular = (
        f"ring R_ = {system.characteristic}, ({','.join(system.variables)}), dp; short = 0;\n"
        f"ideal I_ = {','.join(system.polynomials)}; option(redSB);\n"
        'print("[" + string(groebner(I_)) + "]"); quit;\n'
    )
    own = {"gbsh": gbsh(f'groebner(read("{path}"))', digest, setting)}
    if system.characteristic > DEFAULT_PRIME:
        return own
    return own | {
        "msolve": Entry(["-g", "2", *fastest, "-t", str(setting.threads), "-f", path], digest),
        "Singular": Entry(["-q"], digest, singular),
    }


def proof(name: str, setting: Setting) -> Entries:
    path = systems.parse(name, 0).write(setting.folder)
    return {"gbsh": gbsh(f'groebner(read("{path}"), certify = true)', len, setting)}


def lift(name: str, setting: Setting) -> Entries:
    """The basis, and then the cofactors of its first element."""
    path = systems.parse(name, DEFAULT_PRIME).write(setting.folder)
    return {"gbsh": gbsh(f'F = read("{path}"); lift(groebner(F)[1], F)', len, setting)}


@dataclass(frozen=True, eq=False)
class Points:
    """Real points, equal to others whose coordinates are close."""

    points: list[list[float]]

    def __eq__(self, other: object) -> bool:
        def is_close(a: list[float], b: list[float]) -> bool:
            return all(abs(x - y) <= 1e-9 * max(1, abs(x)) for x, y in zip(a, b, strict=True))

        return (
            isinstance(other, Points)
            and len(self.points) == len(other.points)
            and all(any(is_close(a, b) for a in self.points) for b in other.points)
        )


def table_points(text: str) -> Points:
    rows = [re.split(r"\s{3,}", row.strip())[1:] for row in text.splitlines()[1:]]
    if "multiplicity" in text:
        rows = [row[:-1] for row in rows]
    return Points([[float(Fraction(cell.split("~")[-1])) for cell in row] for row in rows])


def interval_points(variables: int, text: str) -> Points:
    lower_ends = re.findall(r"\[(-?\d+)( / 2)?(?:\^(\d+))?, -?\d", text)
    values = [int(top) / 2 ** int(power or bool(half)) for top, half, power in lower_ends]
    return Points([values[i : i + variables] for i in range(0, len(values), variables)])


def real(name: str, setting: Setting) -> Entries:
    system = systems.parse(name, 0)
    path = system.write(setting.folder)
    digest = partial(interval_points, len(system.variables))
    return {
        "gbsh": gbsh(f'real_solutions(read("{path}"))', table_points, setting),
        "msolve": Entry(["-t", str(setting.threads), "-f", path], digest),
    }


def solve(name: str, setting: Setting) -> Entries:
    path = systems.parse(name, 0).write(setting.folder)
    return {"gbsh": gbsh(f'solve(read("{path}"))', str, setting)}
