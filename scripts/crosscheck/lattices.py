"""Bases of the kernels of integer matrices, judged by 4ti2; integer programs, by z3."""

import random
import tempfile
from pathlib import Path
from typing import Any

from problem import NoVerdict, Problem, output_of

Matrix = list[list[int]]


def random_matrix(rng: random.Random) -> Matrix:
    """Perhaps with negative entries, a repeated row, a zero column or a trivial kernel."""
    width, lowest = rng.randint(1, 7), rng.choice([0, 0, -2])
    rows = [[rng.randint(lowest, 4) for _ in range(width)] for _ in range(rng.randint(1, 3))]
    rows += rng.choice([[], [], [rows[0]], [[1] * width]])
    return [[*row, 0] for row in rows] if rng.random() < 0.1 else rows


def run_4ti2(program: str, extension: str, files: dict[str, Matrix]) -> Matrix:
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder) / "input"
        for suffix, matrix in files.items():
            rows = [[len(matrix), len(matrix[0])], *matrix]
            project.with_suffix(suffix).write_text(
                "".join(" ".join(map(str, r)) + "\n" for r in rows)
            )
        output_of([f"4ti2-{program}", "-q", str(project)])
        lines = project.with_suffix(extension).read_text().splitlines()[1:]
    return [list(map(int, line.split())) for line in lines]


def up_to_sign(vectors: Any) -> Matrix:
    return sorted(max([int(x) for x in v], [-int(x) for x in v]) for v in vectors)


def unique_basis(function: str, program: str, rng: random.Random) -> Problem:
    matrix = random_matrix(rng)

    def accepts(value: Any) -> bool:
        return up_to_sign(value) == up_to_sign(
            run_4ti2(program, f".{program[:3]}", {".mat": matrix})
        )

    return Problem(f"{function}({matrix})", accepts)


def markov(rng: random.Random) -> Problem:
    """Minimal bases differ, so each is tested as the generators of an ideal.

    Their number is fixed only where every fibre is finite.
    """
    matrix = random_matrix(rng)
    has_finite_fibres = any(min(row) > 0 for row in matrix)

    def accepts(value: Any) -> bool:
        mine, theirs = up_to_sign(value), run_4ti2("markov", ".mar", {".mat": matrix})
        width = len(matrix[0])
        script = f"""ring R = 32003, x(1..{width}), dp;
            ideal A = {binomials(mine)}; ideal B = {binomials(theirs)};
            print(size(reduce(A, std(B))) + size(reduce(B, std(A)))); quit;"""
        is_minimal = len(mine) == len(theirs) or not has_finite_fibres
        return is_minimal and output_of(["Singular", "-q"], script).strip() == "0"

    return Problem(f"markov_basis({matrix})", accepts)


def integer_program(rng: random.Random) -> Problem:
    """It has a solution, and no cost is negative."""
    width, reach = rng.randint(2, 7), rng.choice([3, 9, 25])
    lowest = rng.choice([0, 0, -reach])
    matrix = [[rng.randint(lowest, reach) for _ in range(width)] for _ in range(rng.randint(1, 3))]
    known, cost = ([rng.randint(0, top) for _ in range(width)] for top in (rng.choice([2, 20]), 9))

    def dot(row: list[int], point: list[int]) -> int:
        return sum(a * b for a, b in zip(row, point, strict=True))

    def less(row: list[int], right: int) -> str:
        terms = (f"(* {a} u{j})" for j, a in enumerate(row))
        return f"(+ {' '.join(terms)} {-right})"

    target = [dot(row, known) for row in matrix]

    def accepts(value: Any) -> bool:
        point = [int(entry) for entry in value["point"]] if value else known
        lines = [f"(declare-const u{j} Int)(assert (>= u{j} 0))" for j in range(width)]
        lines += [f"(assert (= {less(row, b)} 0))" for row, b in zip(matrix, target, strict=True)]
        lines += [f"(assert (< {less(cost, dot(cost, point))} 0))(check-sat)"]
        verdict = output_of(["z3", "-in"], "".join(lines)).strip()
        if verdict not in ("sat", "unsat"):
            raise NoVerdict
        is_least = verdict == "unsat"
        return is_least and min(point) >= 0 and [dot(row, point) for row in matrix] == target

    return Problem(f"integer_program({matrix}, {target}, {cost})", accepts)


def binomials(vectors: Matrix) -> str:
    def side(vector: list[int], sign: int) -> str:
        return "*".join(f"x({i})^{max(sign * entry, 0)}" for i, entry in enumerate(vector, 1))

    return ", ".join(f"{side(vector, 1)} - {side(vector, -1)}" for vector in vectors) or "0"
