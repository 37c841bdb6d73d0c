"""Markov, Graver and Hilbert bases beside 4ti2, and exact tests beside R."""

import itertools
import random
import re

from race import Entries, Entry, Setting, gbsh

TABLES: dict[str, list[list[int]]] = {
    "2x15": [
        [1088, 126, 342, 516, 594, 578, 528, 378, 272, 160, 68, 40, 22, 4, 2],
        [12, 1, 5, 4, 5, 1, 2, 1, 0, 0, 0, 0, 0, 0, 0],
    ],
    "3x4-352": [[40, 80, 40, 41], [10, 20, 10, 10], [20, 40, 20, 21]],
    "3x4-695": [[70, 150, 85, 90], [22, 38, 19, 21], [41, 77, 42, 40]],
    "3x4-700": [[90, 120, 75, 110], [15, 45, 25, 15], [45, 80, 50, 30]],
    "4x4": [[1, 3, 10, 6], [2, 3, 10, 7], [1, 6, 14, 12], [0, 1, 9, 11]],
}


def cone(name: str) -> list[list[int]]:
    """The magic-N squares, or a random matrix signed-MxN-K with entries from -K to K."""
    sizes = [int(size) for size in re.findall(r"\d+", name)]
    if name.startswith("signed-"):
        rng, (height, width, reach) = random.Random(name), sizes
        return [[rng.randint(-reach, reach) for _ in range(width)] for _ in range(height)]
    side = range(sizes[0])
    lines = [[(i, j) for j in side] for i in side] + [[(i, j) for i in side] for j in side]
    lines += [[(i, i) for i in side], [(i, side[-1] - i) for i in side]]
    cells = list(itertools.product(side, side))
    return [[(cell in line) - (cell in lines[0]) for cell in cells] for line in lines[1:]]


def model(name: str) -> list[list[int]]:
    """AxB under independence, AxBxC without three-way interaction, the binary cycle-N, or a cone."""
    if name.startswith(("magic-", "signed-")):
        return cone(name)
    if name.startswith("cycle-"):
        shape = [2] * int(name.removeprefix("cycle-"))
        margins: list[tuple[int, ...]] = [
            (axis, (axis + 1) % len(shape)) for axis in range(len(shape))
        ]
    else:
        shape = [int(levels) for levels in name.split("x")]
        margins = list(itertools.combinations(range(len(shape)), len(shape) - 1))
    cells = list(itertools.product(*map(range, shape)))
    return [
        [int(tuple(cell[axis] for axis in axes) == levels) for cell in cells]
        for axes in margins
        for levels in itertools.product(*(range(shape[axis]) for axis in axes))
    ]


def degrees(vectors: list[str]) -> list[int]:
    """Minimal Markov bases may differ, but the degrees of their moves do not."""
    return sorted(sum(map(int, re.findall(r"\d+", vector))) for vector in vectors)


def gbsh_degrees(text: str) -> list[int]:
    return degrees(text.split("], ["))


def file_degrees(text: str) -> list[int]:
    return degrees(text.splitlines()[1:])


def lattice_basis(kind: str, name: str, setting: Setting) -> Entries:
    matrix, project = model(name), setting.folder / "input"
    rows = [[len(matrix), len(matrix[0])], *matrix]
    project.with_suffix(".mat").write_text("".join(" ".join(map(str, row)) + "\n" for row in rows))
    answer = project.with_suffix(f".{kind[:3]}")
    return {
        "gbsh": gbsh(f"{kind}_basis({matrix})", gbsh_degrees, setting),
        f"4ti2-{kind}": Entry(["-q", str(project)], file_degrees, answer=answer),
    }


def p_value(text: str) -> str:
    return f"{float(re.findall(r'[0-9][-+.e0-9]*', text)[-1]):.4g}"


def fisher(name: str, setting: Setting) -> Entries:
    rows = ", ".join(f"c({', '.join(map(str, row))})" for row in TABLES[name])
    in_r = f"cat(fisher.test(rbind({rows}), workspace = 2e8)$p.value)"
    return {
        "gbsh": gbsh(f"fisher_test({TABLES[name]})", p_value, setting),
        "Rscript": Entry(["-e", in_r], p_value),
    }


def walk(name: str, setting: Setting) -> Entries:
    """Ten million steps."""
    script = f"markov_test({TABLES[name]}, steps = 10^7, burn_in = 0)"
    return {"gbsh": gbsh(script, str, setting)}
