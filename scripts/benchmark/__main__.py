"""Times gbsh beside whichever peers are installed, and checks that the answers agree.

Every run is a whole process that writes its answer to a file. A case is TASK:INPUT, and a
suite stands for several cases. A system is FAMILY-N, FAMILY-N/P or an msolve file, with /P too.
A folder of such files stands for their bases, eliminations and real solutions.
A case is compared only if gbsh and a peer both answer, and the means beside peers are of those.
"""

import argparse
import importlib.util
import re
import shutil
import statistics
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path

import algebra
import arithmetic
import browser
import components
import corpus
import decisions
import designs
import fields
import growth
import parameters
import polynomials
import quantifiers
import resolutions
import structured
import tables
from race import VARIANTS, Entries, Setting, is_peer, race
from summary import Outcome, summarize

TASKS: dict[str, Callable[[str, Setting], Entries]] = {
    "basis": polynomials.basis,
    "lex": corpus.lex,
    "eliminate": corpus.elimination,
    **{f"applied-{own}": partial(structured.applied, own) for own in structured.QUESTIONS},
    "parameters": partial(parameters.basis, "grevlex"),
    "parameters-lex": partial(parameters.basis, "lex"),
    "extension": fields.extension,
    "points": fields.points,
    "lift": polynomials.lift,
    "proof": polynomials.proof,
    "real": polynomials.real,
    "solve": polynomials.solve,
    "primes": partial(components.decomposition, "minimal_primes"),
    "radical": partial(components.decomposition, "radical"),
    "primary": partial(components.decomposition, "primary_decomposition"),
    "decide": decisions.decision,
    "betti": resolutions.betti,
    "resolution": resolutions.resolution,
    "ext": partial(resolutions.homology, "ext"),
    "tor": partial(resolutions.homology, "tor"),
    "integers": partial(algebra.strong_basis, "grevlex"),
    "integers-lex": partial(algebra.strong_basis, "lex"),
    "local": algebra.standard_basis,
    "preimage": algebra.preimage,
    "invariants": algebra.invariants,
    "normalization": algebra.normalization,
    "genus": algebra.genus,
    "quantifiers": quantifiers.elimination,
    "fan": designs.fan,
    "est": designs.est,
    "markov": partial(tables.lattice_basis, "markov"),
    "graver": partial(tables.lattice_basis, "graver"),
    "hilbert": partial(tables.lattice_basis, "hilbert"),
    "fisher": tables.fisher,
    "walk": tables.walk,
    "flint": arithmetic.arithmetic,
    "operation": partial(arithmetic.arithmetic, is_alone=True),
    "growth": growth.growth,
    "call": growth.call,
    "browser": browser.basis,
    "opening": browser.opening,
}


RSA_MODULUS = (2**61 - 1) * (2**89 - 1)


def cases(task: str, inputs: str) -> list[str]:
    return [f"{task}:{name}" for name in inputs.split()]


SUITES: dict[str, list[str]] = {
    "prime": cases("basis", "cyclic-8 cyclic-9 katsura-11 eco-13 noon-9 reimer-8 quadrics-12"),
    "large-primes": [
        f"basis:{system}/{prime}"
        for system in ("katsura-9", "katsura-10", "cyclic-8", "eco-12", "noon-8")
        for prime in (2**31 - 1, 2**61 - 1, 2**64 - 2**32 + 1, 2**255 - 19)
    ],
    "parameters": [
        *cases("parameters", "katsura-6+a,b eco-8+a,b,c cyclic-6+a reimer-4+a,b noon-5+a,b"),
        *cases("parameters-lex", "katsura-3+a,b eco-6+a,b"),
    ],
    "small-primes": [
        f"basis:{system}/{prime}"
        for system in ("cyclic-9", "katsura-11", "eco-13", "noon-9", "quadrics-12")
        for prime in (2**31 - 1, 32003)
    ],
    "extensions": cases(
        "extension", "9/4 9/256 9/32768 9/9 9/243 9/961 6/w^2-2 6/w^2+w+1 5/w^3-2 5/w^5-w-1"
    ),
    "points": cases("points", f"20x2/2 30x2/2 34x2/2 26x3/2 4x7/{2**31 - 1} 4x7/{2**255 - 19}"),
    "applications": structured.suite(),
    "cofactors": [
        f"{task}:{system}"
        for system in ("katsura-9", "eco-10", "cyclic-7", "katsura-7/0", "eco-8/0", "cyclic-6/0")
        for task in ("basis", "lift")
    ],
    "rational": cases("basis", "cyclic-7/0 katsura-9/0 katsura-10/0 eco-11/0 noon-7/0"),
    "proofs": [
        f"{task}:{system}/0"
        for system in ("katsura-8", "cyclic-7", "eco-10", "noon-6")
        for task in ("basis", "proof")
    ],
    "real": cases("real", "katsura-8 katsura-9 eco-10 eco-11 noon-6 cyclic-7"),
    "complex": cases("solve", "katsura-8"),
    "components": [
        f"{task}:{system}"
        for system in ("adjacent-4x4", "adjacent-3x6", "permanents-3x4", "cyclic-6")
        for task in ("primes", "radical", "primary")
    ],
    "decisions": [f"decide:{seed}" for seed in range(175)],
    "resolutions": cases("betti", "minors-3x6 minors-4x5 forms-10x2-8 forms-8x3-6"),
    "other-resolutions": cases(
        "betti", "forms-12x2-9 forms-20x2-10 forms-7x4-5 forms-14x2-12-2 forms-9x3-7-3 forms-20x3-11-1"
    ),
    "free-resolutions": cases(
        "resolution",
        "power-8x3 minors-3x5 minors-3x6 minors-3x5/0 forms-8x2-6 forms-9x2-7 forms-6x3-5"
        " forms-5x2-4/0 forms-12x2-10-2 forms-7x3-6-3 forms-6x2-5-3/0 forms-16x3-9-1 curve-2x1x3x2x1",
    ),
    "homology": [
        *cases("ext", "8:minors-3x5 5:forms-8x2-5 4:forms-7x3-6-2 5:forms-10x2-8-2 3:forms-5x2-5-3/0"),
        *cases("tor", "1:minors-2x5 2:minors-3x3 2:forms-5x2-4 2:forms-6x2-6-2 2:curve-2x1x3x2"),
    ],
    "integers": cases(
        "integers",
        "cyclic-5 cyclic-6 katsura-5 katsura-6 noon-4 noon-5 noon-6 eco-7 eco-8 quadrics-4"
        " random-3x3x3x4 random-4x4x2x5 random-4x3x3x5 random-5x4x2x6 random-4x5x3x3",
    ),
    "other-integers": [
        *cases("integers", f"cyclic-6/720 katsura-7/1024 noon-5/36 katsura-7/{RSA_MODULUS}"),
        *cases("integers-lex", "cyclic-4 katsura-3 noon-3 random-3x3x2x4"),
    ],
    "local": cases("local", "germ-a germ-b germ-c germ-d germ-e germ-a/32003 germ-d/32003"),
    "maps": [
        *cases("preimage", "random-3x2x4x4 random-4x3x2x5 random-5x3x2x3 random-4x2x3x4"),
        *cases("invariants", "cyclic-7 dihedral-7 alternating-5 pairs-4 roots-5 roots-6"),
    ],
    "quantifiers": cases("quantifiers", " ".join(quantifiers.CLASSICS)),
    "random-quantifiers": cases("quantifiers", " ".join(map(str, range(60)))),
    "normalization": [
        *cases("normalization", "cusps sextic deep deep/11 octic nonic decic branch umbrella surface pinch"),
        *cases("genus", "cusps sextic deep octic nonic decic branch"),
    ],
    "designs": ["fan:powers-5", "est:1000x5"],
    "toric": [*cases("markov", "3x3x5 3x4x4 cycle-6"), "graver:5x6"],
    "cones": cases(
        "hilbert", "magic-5 signed-1x12-30 signed-2x11-7 signed-3x11-4 signed-3x12-4 signed-4x14-2"
    ),
    "tables": ["fisher:2x15", "fisher:3x4-352", "fisher:3x4-695", "fisher:3x4-700", "walk:4x4"],
    "arithmetic": cases(
        "flint",
        "dense-product-4x19 sparse-product-9 dense-gcd-3x44 sparse-gcd-8x100 dense-factors-3x44"
        " sparse-factors-8x25 binomial-1365x1 modular-factors-2000 resultant-2x22 discriminant-8"
        " det-250",
    ),
    "other-sizes": cases(
        "flint",
        "dense-product-4x24 dense-product-2x150 dense-product-1x4000 sparse-product-12"
        " dense-gcd-2x400 dense-gcd-3x80 dense-gcd-5x18 sparse-gcd-5x400 sparse-gcd-9x300"
        " dense-factors-2x200 dense-factors-3x70 dense-factors-4x28 sparse-factors-5x150"
        " binomial-720x4096 integer-factors-6x150 swinnerton-dyer-7 modular-factors-500"
        " resultant-2x28 resultant-3x7 discriminant-7 det-500",
    ),
    "matrices": cases("flint", "rank-400 rref-200 inverse-150 charpoly-150"),
    "growth": cases("growth", " ".join(growth.JOBS)),
    "calls": cases("call", " ".join(growth.CALLS)),
    "browser": [
        "opening:page",
        *cases("browser", "cyclic-8 katsura-10 eco-12 noon-8 reimer-7 katsura-10/32003"),
        *cases("browser", f"cyclic-8/32003 katsura-9/{2**61 - 1}"),
        *cases("browser", "cyclic-7/0 katsura-9/0 eco-10/0 noon-7/0"),
    ],
}
SUITES["operations"] = [
    case.replace("flint:", "operation:") for case in SUITES["arithmetic"] + SUITES["other-sizes"]
]
PROGRAMS: dict[str, str] = {
    "gbsh": str(Path(__file__).resolve().parents[2] / "target/release/gbsh"),
    "msolve": "msolve",
    "gfan_bases": "gfan_bases",
    "4ti2-markov": "4ti2-markov",
    "4ti2-graver": "4ti2-graver",
    "4ti2-hilbert": "4ti2-hilbert",
    "M2": "M2",
    "Rscript": "Rscript",
    "z3": "z3",
    "qepcad": "qepcad",
    "node": "node",
    "python": sys.executable,
    # A Python that has python-flint.
    "flint": sys.executable if importlib.util.find_spec("flint") else "",
    # Far slower than msolve where both apply, so it runs only if it is asked for.
    "Singular": "",
}


def parse_arguments() -> argparse.Namespace:
    suites = "\n".join(f"  {name}: {' '.join(cases)}" for name, cases in SUITES.items())
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog=f"suites:\n{suites}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("cases", nargs="+", metavar="SUITE|CASE|FOLDER")
    for name, default in PROGRAMS.items():
        parser.add_argument(f"--{name.lower()}", dest=name, default=default, metavar="PATH")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument(
        "--also", action="append", default=[], choices=VARIANTS, help="another way to run gbsh"
    )
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--limit", type=float, default=300, help="seconds for one run")
    return parser.parse_args()


def main() -> None:
    options = parse_arguments()
    paths = {name: path for name in PROGRAMS if (path := shutil.which(vars(options)[name]))}
    if "gbsh" not in paths:
        sys.exit(f"{options.gbsh} is missing: run cargo build --release")
    paths |= dict.fromkeys(options.also, paths["gbsh"])
    ratios: dict[str, list[float]] = defaultdict(list)
    print("| case | gbsh s | MB | peer | s | MB | ratio | answers |")
    print("| --- | ---: | ---: | --- | ---: | ---: | ---: | --- |")
    outcomes: dict[str, list[Outcome]] = defaultdict(list)

    def expanded(name: str) -> list[str]:
        is_folder = name not in SUITES and Path(name).is_dir()
        return corpus.cases(Path(name), paths["gbsh"]) if is_folder else SUITES.get(name, [name])

    for case in (case for name in options.cases for case in expanded(name)):
        task, _, name = case.partition(":")
        if task not in TASKS:
            sys.exit(f"{case} is no suite, nor TASK:INPUT with one of {', '.join(TASKS)}")
        with tempfile.TemporaryDirectory() as folder:
            entries = TASKS[task](name, Setting(Path(folder), options.threads))
            entries |= {way: VARIANTS[way](entries["gbsh"]) for way in options.also}
            # "PROGRAM METHOD" is one of several ways to run a peer.
            paths |= {n: paths[n.split()[0]] for n in entries if n.split()[0] in paths}
            best, failed = race(entries, paths, Path(folder), options.repeats, options.limit)
        cells: dict[str, str] = defaultdict(lambda: f"> {options.limit:g} | ")
        cells.update({n: f"{m.seconds:.3f} | {m.megabytes:.0f}" for n, m in best.items()})
        cells.update(dict.fromkeys(failed, "no answer | "))
        start = f"| {task}:{re.sub(r'.*/(?=[^/]*[.]ms)|[.]ms', '', name)} | {cells['gbsh']}"
        peers = [peer for peer in entries if peer in paths and peer != "gbsh"]
        peers.sort(key=lambda peer: best[peer].seconds if peer in best else options.limit)
        for program in dict.fromkeys(peer.split()[0] for peer in peers):
            peer = next(peer for peer in peers if peer.split()[0] == program)
            ratio = ""
            if peer in best and "gbsh" in best:
                ratios[program].append(best["gbsh"].seconds / best[peer].seconds)
                ratio = f"{ratios[program][-1]:.2f}"
            verdict = "agree" if ratio and is_peer(peer) else "not compared"
            verdict = "same bytes" if ratio and peer in VARIANTS else verdict
            print(f"{start} | {peer} | {cells[peer]} | {ratio} | {verdict} |", flush=True)
        others = [peer for peer in peers if is_peer(peer)]
        own = best["gbsh"].seconds if "gbsh" in best else None
        theirs = min((best[peer].seconds for peer in others if peer in best), default=None)
        kind = task + (" over QQ" if name.endswith("/0") else "")
        outcomes[kind].append(Outcome(case, own, theirs, bool(others)))
        if not peers:
            print(f"{start} | | | | | not compared |", flush=True)
    for peer, values in ratios.items():
        mean = statistics.geometric_mean(values)
        print(f"\nGeometric mean of gbsh / {peer}: {mean:.2f} on the {len(values)} that both finish")
    summarize(outcomes, options.limit)


if __name__ == "__main__":
    main()
