"""Products, gcds, factors, resultants and matrices beside FLINT.

gbsh is timed as a whole process, which also reads and builds the input. For FLINT only the
operation counts, and in the task `operation` also for gbsh.
Both print a few numbers that depend on the answer.
"""

import itertools
import random
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction

from race import Entries, Entry, Setting, gbsh

PRIME = 2**31 - 1
NAMES = "xyztuvwrs"


@dataclass(frozen=True)
class Job:
    """One computation, whose result is h, in both languages."""

    # Assignments, which differ between the two only in the sign for a power.
    given: dict[str, str]
    work: tuple[str, str]
    facts: tuple[str, str]
    variables: list[str] = field(default_factory=list)
    # The FLINT object that each variable's name, or else each given list, stands for.
    kind: str = "fmpz_mpoly"


def polynomial(monomials: list[tuple[int, ...]], rng: random.Random, reach: int = 99) -> str:
    def term(exponents: tuple[int, ...]) -> str:
        powers = (f"*{name}^{e}" for name, e in zip(NAMES, exponents) if e)
        return f"{rng.choice('+-')}{rng.randint(1, reach)}{''.join(powers)}"

    return "".join(map(term, monomials)).removeprefix("+")


def dense(variables: int, degree: int, rng: random.Random, reach: int = 99) -> str:
    box = itertools.product(range(degree + 1), repeat=variables)
    return polynomial([m for m in box if sum(m) <= degree], rng, reach)


def sparse(variables: int, terms: int, rng: random.Random) -> str:
    monomials = [tuple(rng.randint(0, 7) for _ in range(variables)) for _ in range(terms - 1)]
    return polynomial([*monomials, (0,) * variables], rng)


def at_point(names: list[str]) -> tuple[str, str]:
    """The value of h at 2, 3, 4, and so on."""
    point = ", ".join(f"{name} = {value}" for value, name in enumerate(names, 2))
    return f"subs(h, {point})", f"h(*range(2, {len(names) + 2}))"


def dense_product(variables: int, power: int) -> Job:
    names = list(NAMES[:variables])
    monomial = "*".join(f"{name}^{power // 3}" for name in names)
    facts = f"coeff(h, {monomial})", f"h[{(power // 3,) * variables}]"
    base = " + ".join(["1", *names[:-1], f"2*{names[-1]}"])
    return Job({"f": f"({base})^{power}"}, ("f*(f + 1)",) * 2, facts, names)


def sparse_product(power: int) -> Job:
    given = {
        "f": f"(1 + x + y + 2*z^2 + 3*t^3 + 5*u^5)^{power}",
        "g": f"(1 + u + t + 2*z^2 + 3*y^3 + 5*x^5)^{power}",
    }
    facts = "coeff(h, x^6*y^4*z^4*t^4*u^6)", "h[6, 4, 4, 4, 6]"
    return Job(given, ("f*g",) * 2, facts, list(NAMES[:5]))


Draw = Callable[[int, int, random.Random], str]


def gcd(draw: Draw, variables: int, size: int) -> Job:
    rng, names = random.Random(size), list(NAMES[:variables])
    given = {name: draw(variables, size, rng) for name in "abc"} | {"f": "a*c", "g": "b*c"}
    powers = re.findall(r"(\w)\^(\d+)", re.findall(r"[^+-]*\^[^+-]*", given["c"])[-1])
    monomial = "*".join(f"{name}^{e}" for name, e in powers)
    exponents = tuple(int(dict(powers).get(name, 0)) for name in names)
    ratio = f"fmpq(h[{exponents}], h[{(0,) * variables}])"
    facts = f"degree(h); coeff(h, {monomial})/coeff(h, 1)", f"h.total_degree(), {ratio}"
    return Job(given, ("gcd(f, g)", "f.gcd(g)"), facts, names)


def factors(given: dict[str, str], names: list[str], kind: str) -> Job:
    degree = "total_degree" if kind == "fmpz_mpoly" else "degree"
    facts = "sort([degree(p[1]) for p in h.factors])", f"sorted(p.{degree}() for p, _ in h[1])"
    work = f"factor(f, GF({PRIME}))" if kind == "nmod_poly" else "factor(f)"
    return Job(given, (work, "f.factor()"), facts, names, kind)


def planted_factors(draw: Draw, variables: int, size: int) -> Job:
    rng = random.Random(size)
    given = {name: draw(variables, size, rng) for name in "ab"} | {"f": "a*b"}
    return factors(given, list(NAMES[:variables]), "fmpz_mpoly")


def swinnerton_dyer(count: int) -> Job:
    """Its roots are the sums of square roots of primes, so it splits modulo every prime."""
    coefficients = [0, 1]
    for prime in [2, 3, 5, 7, 11, 13, 17, 19][:count]:
        # f(x + sqrt(prime)) = even + sqrt(prime) * odd
        even, odd = [0], [0]
        for c in reversed(coefficients):
            even, odd = (
                [a + prime * b for a, b in zip([c, *even], [*odd, 0])],
                [a + b for a, b in zip([0, *odd], [*even, 0])],
            )
        norm = [0] * (2 * len(even))
        for i, j in itertools.product(range(len(even)), repeat=2):
            norm[i + j] += even[i] * even[j] - prime * odd[i] * odd[j]
        coefficients = norm[: 2 * len(coefficients) - 1]
    f = "".join(f"{c:+}*x^{k}" for k, c in enumerate(coefficients) if c).removeprefix("+")
    return factors({"f": f}, ["x"], "fmpz_poly")


def modular_factors(degree: int) -> Job:
    return factors({"f": dense(1, degree, random.Random(degree), PRIME - 1)}, ["x"], "nmod_poly")


def integer_factors(count: int, degree: int) -> Job:
    rng = random.Random(degree)
    given = {f"a{k}": dense(1, degree, rng) for k in range(count)}
    return factors(given | {"f": "*".join(given)}, ["x"], "fmpz_poly")


def resultant(variables: int, degree: int) -> Job:
    rng, names = random.Random(degree), list(NAMES[:variables])
    given = {name: dense(variables, degree, rng) for name in "fg"}
    return Job(given, ("resultant(f, g, x)", "f.resultant(g, 'x')"), at_point(names), names)


def discriminant(degree: int) -> Job:
    names = [f"a{k}" for k in range(degree + 1)]
    given = {"f": " + ".join(f"{name}*x^{k}" for k, name in enumerate(names))}
    work = "discriminant(f, x)", "f.discriminant('x')"
    return Job(given, work, at_point([*names, "x"]), [*names, "x"])


def matrix(task: str, size: int) -> Job:
    rng = random.Random(size)
    width = size + size // 4 if task == "rref" else size
    rows = [[rng.randint(-99, 99) for _ in range(width)] for _ in range(size)]
    if task == "rank":
        rows[-5:] = [[a - b for a, b in zip(*rng.sample(rows[:-5], 2))] for _ in range(5)]
    work, facts = {
        "det": (("det(A)", "A.det()"), ("h", "h")),
        "rank": (("rank(A)", "A.rank()"), ("h", "h")),
        "rref": (("rref(A)", "fmpq_mat(A).rref()[0]"), ("h[1][-1]", f"h[0, {width - 1}]")),
        "inverse": (("inverse(A)", "A.inv()"), ("h[1][2]", "h[0, 1]")),
        "charpoly": (("charpoly(A, t)", "A.charpoly()"), ("subs(h, t = 2)", "h(2)")),
    }[task]
    return Job({"A": str(rows)}, work, facts, kind="fmpz_mat")


JOBS: dict[str, Callable[..., Job]] = {
    "dense-product": dense_product,
    "sparse-product": sparse_product,
    "dense-gcd": lambda variables, degree: gcd(dense, variables, degree // 2),
    "sparse-gcd": lambda variables, terms: gcd(sparse, variables, terms),
    "dense-factors": lambda variables, degree: planted_factors(dense, variables, degree // 2),
    "sparse-factors": lambda variables, terms: planted_factors(sparse, variables, terms),
    "binomial": lambda degree, constant: factors(
        {"f": f"x^{degree} - {constant}"}, ["x"], "fmpz_poly"
    ),
    "integer-factors": integer_factors,
    "swinnerton-dyer": swinnerton_dyer,
    "modular-factors": modular_factors,
    "resultant": resultant,
    "discriminant": discriminant,
}


def flint_program(job: Job, clock: str) -> str:
    start = {
        "fmpz_mpoly": f"{', '.join(job.variables)}, = fmpz_mpoly_ctx.get({job.variables}).gens()",
        "fmpz_poly": "x = fmpz_poly([0, 1])",
        "nmod_poly": f"x = nmod_poly([0, 1], {PRIME})",
        "fmpz_mat": "",
    }[job.kind]

    def value(text: str) -> str:
        if job.kind == "fmpz_mat":
            return f"fmpz_mat({text})"
        # Python's compiler cannot take a long sum, and its tree of one would count as memory.
        if len(text) > 1000:
            return f"total(re.findall('[+-]?[^+-]+', {text.replace('^', '**')!r}))"
        return text.replace("^", "**")

    lines = [
        "import re, sys, time",
        "from flint import *",
        "sys.set_int_max_str_digits(0)",
        "total = lambda L: eval(L[0]) if len(L) == 1 else total(L[::2]) + total(L[1::2])",
        start,
        *(f"{name} = {value(text)}" for name, text in job.given.items()),
        "started = time.perf_counter()",
        f"h = {job.work[1]}",
        f"open({clock!r}, 'w').write(str(time.perf_counter() - started))",
        f"print({job.facts[1]})",
    ]
    return "\n".join(lines)


def numbers(text: str) -> list[Fraction]:
    return [Fraction(number) for number in re.findall(r"-?\d+(?:/\d+)?", text)]


def arithmetic(name: str, setting: Setting, is_alone: bool = False) -> Entries:
    """KIND-N or KIND-NxM, with a kind from JOBS or a function of a matrix."""
    kind, _, sizes = name.rpartition("-")
    arguments = [int(size) for size in sizes.split("x")]
    job = JOBS[kind](*arguments) if kind in JOBS else matrix(kind, *arguments)
    lines = [f"{name} = {text}" for name, text in job.given.items()]
    script = "\n".join([*lines, f"h = {job.work[0]}", job.facts[0]])
    clock = setting.folder / "clock"
    peer = Entry(["-"], numbers, flint_program(job, str(clock)), clock=clock)
    if not is_alone:
        return {"gbsh": gbsh(script, numbers, setting), "flint": peer}
    own = setting.folder / "clock.txt"
    lines += [f"T = timed({job.work[0]})", "h = T.value", f'write(T.seconds, "{own}")']
    entry = gbsh("\n".join([*lines, job.facts[0]]), numbers, setting)
    return {"gbsh": replace(entry, clock=own), "flint": peer}
