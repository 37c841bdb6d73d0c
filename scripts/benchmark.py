#!/usr/bin/env python3
"""Times gbsh beside msolve and Singular on generated systems, and checks that the bases agree.

Every run is a whole process that writes its answer to a file, on the same number of threads.
A case is FAMILY-N, modulo 2^31 - 1, or FAMILY-N/P with the characteristic P (0 for QQ).
"""

import argparse
import hashlib
import os
import random
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DEFAULT_PRIME = 2**31 - 1
DEFAULT_CASES = (
    "cyclic-8 katsura-11 eco-13 noon-9 cyclic-7/0 katsura-9/0 katsura-10/0 eco-11/0 noon-7/0"
).split()
# Rational coefficients are compared modulo this prime.
CHECK_PRIME = 2**61 - 1
TERM = re.compile(r"([+-]?)(\d*)(?:/(\d+))?\*?([^+-]*)")


@dataclass(frozen=True)
class System:
    variables: list[str]
    polynomials: list[str]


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


FAMILIES: dict[str, Callable[[int], System]] = {
    family.__name__: family for family in (cyclic, katsura, eco, noon, reimer, quadrics)
}


@dataclass(frozen=True)
class Job:
    system: System
    characteristic: int
    threads: int
    folder: Path

    def msolve_file(self) -> Path:
        path = self.folder / "input.ms"
        body = ",\n".join(self.system.polynomials)
        path.write_text(f"{','.join(self.system.variables)}\n{self.characteristic}\n{body}\n")
        return path


def gbsh_arguments(job: Job) -> list[str]:
    return ["--threads", str(job.threads), "-e", f'groebner(read("{job.msolve_file()}"))']


def msolve_arguments(job: Job) -> list[str]:
    fastest = ["-l", "44"] if job.characteristic else []
    return ["-g", "2", *fastest, "-t", str(job.threads), "-f", str(job.msolve_file())]


def singular_arguments(job: Job) -> list[str]:
    script = job.folder / "input.sing"
    script.write_text(
        f"ring r = {job.characteristic}, ({','.join(job.system.variables)}), dp; short = 0;\n"
        f"ideal i = {','.join(job.system.polynomials)}; option(redSB);\n"
        'print("[" + string(groebner(i)) + "]"); quit;\n'
    )
    return ["-q", str(script)]


PROGRAMS: dict[str, Callable[[Job], list[str]]] = {
    "gbsh": gbsh_arguments,
    "msolve": msolve_arguments,
    "Singular": singular_arguments,
}


@dataclass(frozen=True, order=True)
class Measurement:
    seconds: float
    megabytes: float


def measure(command: list[str], answer: Path, limit: float) -> Measurement | None:
    """None if the time limit ran out."""
    with answer.open("wb") as out:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=out, stderr=subprocess.DEVNULL)
        timer = threading.Timer(limit, process.kill)
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        timer.cancel()
    if seconds >= limit:
        return None
    if status != 0:
        sys.exit(f"failed: {' '.join(command)}")
    return Measurement(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def digest(answer: Path, modulus: int) -> list[str]:
    """A hash for each polynomial, made monic. All three programs print the leading term first."""
    sys.set_int_max_str_digits(0)
    text = answer.read_text()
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


def run_case(job: Job, programs: dict[str, str], repeats: int, limit: float) -> dict[str, Measurement]:
    """The best run of each program that finishes. They take turns, to share the machine's moods."""
    best: dict[str, Measurement] = {}
    running = dict(programs)
    for _ in range(repeats):
        for name, path in list(running.items()):
            result = measure([path, *PROGRAMS[name](job)], job.folder / name, limit)
            if result is None:
                del running[name]
                best.pop(name, None)
            else:
                best[name] = min(result, best.get(name, result))
    # In another process, because a child's peak memory starts from its parent's.
    with ProcessPoolExecutor() as pool:
        modulus = job.characteristic or CHECK_PRIME
        digests = list(pool.map(digest, [job.folder / name for name in best], [modulus] * len(best)))
    if any(other != digests[0] for other in digests):
        sys.exit(f"the answers of {', '.join(best)} differ")
    return best


def parse_case(case: str) -> tuple[System, int]:
    match = re.fullmatch(rf"({'|'.join(FAMILIES)})-(\d+)(?:/(\d+))?", case)
    if not match:
        sys.exit(f"{case} is not FAMILY-N or FAMILY-N/P; the families are {', '.join(FAMILIES)}")
    return FAMILIES[match[1]](int(match[2])), int(match[3] or DEFAULT_PRIME)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=DEFAULT_CASES)
    parser.add_argument("--gbsh", default=str(ROOT / "target/release/gbsh"), metavar="PATH")
    parser.add_argument("--msolve", default="msolve", metavar="PATH")
    parser.add_argument("--singular", default="Singular", metavar="PATH", help="'' leaves it out")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--limit", type=float, default=120, help="seconds for one run")
    options = parser.parse_args()

    paths = zip(PROGRAMS, map(shutil.which, (options.gbsh, options.msolve, options.singular)))
    programs = {name: path for name, path in paths if path}
    if "gbsh" not in programs:
        sys.exit(f"{options.gbsh} is missing: run cargo build --release")
    ratios: dict[str, list[float]] = {peer: [] for peer in programs if peer != "gbsh"}
    headings = ["case", "gbsh s", "MB", *(h for peer in ratios for h in (f"{peer} s", "MB", "ratio"))]
    print("| " + " | ".join(headings) + " |\n| --- |" + " ---: |" * (len(headings) - 1))

    for case, (system, characteristic) in [(case, parse_case(case)) for case in options.cases]:
        with tempfile.TemporaryDirectory() as folder:
            job = Job(system, characteristic, options.threads, Path(folder))
            best = run_case(job, programs, options.repeats, options.limit)
        cells = [case]
        for name in programs:
            result = best.get(name)
            cells += [f"{result.seconds:.2f}", f"{result.megabytes:.0f}"] if result else [f"> {options.limit:g}", ""]
            if name in ratios and result and "gbsh" in best:
                ratios[name].append(best["gbsh"].seconds / result.seconds)
                cells.append(f"{ratios[name][-1]:.2f}")
            elif name in ratios:
                cells.append("")
        print("| " + " | ".join(cells) + " |", flush=True)
    for peer, values in ratios.items():
        if values:
            print(f"\nGeometric mean of gbsh / {peer}: {statistics.geometric_mean(values):.2f}")


if __name__ == "__main__":
    main()
