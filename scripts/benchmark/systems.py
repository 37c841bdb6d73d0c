"""Families of polynomial systems."""

import random
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path


@dataclass(frozen=True)
class System:
    variables: list[str]
    polynomials: list[str]
    characteristic: int = 0

    def write(self, folder: Path) -> str:
        """Saves it in msolve's format, and returns the path."""
        path = folder / "input.ms"
        body = ",\n".join(self.polynomials)
        path.write_text(f"{','.join(self.variables)}\n{self.characteristic}\n{body}\n")
        return str(path)


def names(indices: Iterable[int]) -> list[str]:
    return [f"x{i}" for i in indices]


def cyclic(n: int) -> System:
    x = names(range(1, n + 1))
    sums = [
        "+".join("*".join((x + x)[start : start + length]) for start in range(n))
        for length in range(1, n)
    ]
    return System(x, [*sums, "*".join(x) + "-1"])


def katsura(n: int) -> System:
    x = names(range(n + 1))

    def quadric(m: int) -> str:
        # Like terms are collected, because msolve misreads a repeated monomial.
        pairs = [tuple(sorted((abs(i), abs(m - i)))) for i in range(m - n, n + 1)]
        monomials = {(i, j): f"{x[i]}^2" if i == j else f"{x[i]}*{x[j]}" for i, j in pairs}
        return "+".join(f"{pairs.count(p)}*{text}" for p, text in monomials.items()) + f"-{x[m]}"

    return System(x, ["+2*".join(x) + "-1", *map(quadric, range(n))])


def eco(n: int) -> System:
    x = names(range(1, n + 1))

    def equation(k: int) -> str:
        terms = [x[k - 1], *(f"{x[i]}*{x[i + k]}" for i in range(n - 1 - k))]
        return "+".join(f"{term}*{x[-1]}" for term in terms) + f"-{k}"

    return System(x, [*map(equation, range(1, n)), "+".join(x[:-1]) + "+1"])


def noon(n: int) -> System:
    x = names(range(1, n + 1))
    return System(x, ["+".join(f"10*{a}*{b}^2" for b in x if b != a) + f"-11*{a}+10" for a in x])


def reimer(n: int) -> System:
    x = names(range(1, n + 1))
    sums = (
        "".join(f"{'-' if i % 2 else '+'}2*{v}^{d}" for i, v in enumerate(x))
        for d in range(2, n + 2)
    )
    return System(x, [total.lstrip("+") + "-1" for total in sums])


def quadrics(n: int) -> System:
    x, rng = names(range(1, n + 1)), random.Random(n)
    products = [f"*{a}^2" if a == b else f"*{a}*{b}" for i, a in enumerate(x) for b in x[i:]]
    monomials = [*products, *(f"*{a}" for a in x), ""]
    sums = ("".join(f"{rng.choice('+-')}{rng.randint(1, 9)}{m}" for m in monomials) for _ in x)
    return System(x, [total.lstrip("+") for total in sums])


def powers(n: int) -> System:
    """With n = 5, the fan has 360 cones."""
    sums = [f"a^{n}+b^3+c^2", "a^2+b^2+c", f"a^{n + 1}+b^{n}+c^3"]
    return System(["a", "b", "c"], [f"{total}-1" for total in sums])


FAMILIES: dict[str, Callable[[int], System]] = {
    family.__name__: family for family in (cyclic, katsura, eco, noon, reimer, quadrics, powers)
}


def parse(name: str, characteristic: int) -> System:
    """FAMILY-N, FAMILY-N/P with another characteristic, or an msolve file, with /P too."""
    if file := re.fullmatch(r"(.*\.ms)(?:/(\d+))?", name):
        variables, own, *body = Path(file[1]).read_text().splitlines()
        declared = variables.replace(" ", "").split(",")
        text, prime = "".join(body), int(file[2] or own)
        if prime and file[2]:
            # Modulo a prime, msolve misreads fractions and long coefficients.
            text = re.sub(
                r"(?<![\w^])(\d+)(?:/(\d+))?",
                lambda number: str(int(number[1]) * pow(int(number[2] or 1), -1, prime) % prime),
                text,
            )
        return System(declared, text.split(","), prime)
    match = re.fullmatch(rf"({'|'.join(FAMILIES)})-(\d+)(?:/(\d+))?", name)
    if not match:
        raise SystemExit(f"{name} is not FAMILY-N[/P]; the families are {', '.join(FAMILIES)}")
    system = FAMILIES[match[1]](int(match[2]))
    return replace(system, characteristic=int(match[3] or characteristic))
