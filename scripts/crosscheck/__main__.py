"""Runs seeded random problems through gbsh, and has Singular, Macaulay2, QEPCAD, z3, 4ti2 or gfan judge them.

A problem is known by its kind and its seed, so `--first SEED --count 1 KIND` repeats one.
The kinds `naive-...` need no peer: plain Python judges them.
The exit status is 1 if any answer is rejected, if none is judged, if gbsh crashes, or if it fails
where the peer does not.
"""

import argparse
import json
import random
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import components
import constants
import fans
import homology
import ideals
import lattices
import maps
import modules
import naive
import other_rings
import quantifiers
import real
import regions
from problem import LIMIT, NoVerdict, Problem

# For each kind of problem: the program that judges it, if any, and how to draw one.
KINDS: dict[str, tuple[str, Callable[[random.Random], Problem]]] = {
    "basis": ("Singular", ideals.basis),
    "large-basis": ("Singular", ideals.large_basis),
    "parameters": ("Singular", ideals.parameters),
    "cofactors": ("Singular", ideals.cofactors),
    "normal-form": ("Singular", ideals.normal_form),
    "elimination": ("Singular", ideals.elimination),
    "dimension": ("Singular", ideals.dimension),
    "operation": ("Singular", ideals.operation),
    "gcd": ("Singular", ideals.gcd),
    "resultant": ("Singular", ideals.resultant),
    "factor": ("Singular", ideals.factor),
    "solutions": ("Singular", ideals.solutions),
    "primes": ("Singular", components.minimal_primes),
    "radical": ("Singular", components.radical),
    "primary": ("Singular", components.primary),
    "milnor": ("Singular", components.milnor),
    "tangent-cone": ("Singular", components.tangent_cone),
    "module-basis": ("Singular", modules.basis),
    "module-intersection": ("Singular", modules.intersection),
    "syzygies": ("Singular", modules.syzygies),
    "resolution": ("Singular", modules.resolution),
    "betti": ("Singular", modules.betti),
    "minimal-resolution": ("Singular", homology.minimal_resolution),
    "ext-tor": ("M2", homology.derived),
    "module-quotient": ("Singular", homology.module_quotient),
    "quotient-ring": ("Singular", other_rings.quotient_ring),
    "standard-basis": ("Singular", other_rings.standard_basis),
    "singular-locus": ("Singular", other_rings.singular_locus),
    "strong-basis": ("Singular", other_rings.strong_basis),
    "integer-cofactors": ("Singular", other_rings.integer_cofactors),
    "preimage": ("Singular", maps.preimage),
    "invariants": ("Singular", maps.invariants),
    "normalization": ("Singular", maps.normalization),
    "genus": ("Singular", maps.genus),
    "real-point": ("z3", real.point),
    "proof": ("z3", real.proof),
    "intervals": ("z3", real.intervals),
    "optimum": ("z3", real.optimum),
    "quantifiers": ("qepcad", quantifiers.beside_qepcad),
    "quantifiers-z3": ("z3", quantifiers.beside_z3),
    "cells": ("z3", quantifiers.cells),
    "counts": ("z3", regions.counts),
    "parametric-optima": ("z3", regions.optima),
    "number-sign": ("z3", constants.sign),
    "root-coefficients": ("z3", constants.coefficients),
    "pi": ("z3", constants.pi),
    "angle-range": ("z3", constants.angle),
    "fan": ("gfan_bases", fans.fan),
    "markov": ("4ti2-markov", lattices.markov),
    "graver": ("4ti2-graver", partial(lattices.unique_basis, "graver_basis", "graver")),
    "hilbert": ("4ti2-hilbert", partial(lattices.unique_basis, "hilbert_basis", "hilbert")),
    "integer-program": ("z3", lattices.integer_program),
    "circuits": ("4ti2-circuits", partial(lattices.unique_basis, "circuits", "circuits")),
    "naive-basis": ("", naive.basis),
    "naive-cofactors": ("", naive.cofactors),
    "naive-strong-basis": ("", naive.strong_basis),
    "naive-factors": ("", naive.factors),
    "naive-points": ("", naive.points),
    "naive-real-roots": ("", naive.real_roots),
    "naive-exists": ("", naive.exists),
}
AGREED, UNJUDGED, REJECTED, FAILED = "agreed", "unanswered by the peer", "rejected", "failed"
REFUSED = "unanswered by gbsh"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog=f"kinds: {' '.join(KINDS)}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    built = Path(__file__).resolve().parents[2] / "target/release/gbsh"
    parser.add_argument("kinds", nargs="*", metavar="KIND", help="all of them by default")
    parser.add_argument("--gbsh", default=str(built), metavar="PATH")
    parser.add_argument("--count", type=int, default=100, help="problems of each kind")
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--jobs", type=int, default=2, help="problems at a time")
    parser.add_argument("--without-peers", action="store_true", help="only the kinds that need none")
    options = parser.parse_args()
    if unknown := set(options.kinds) - set(KINDS):
        parser.error(f"no such kind: {', '.join(unknown)}")
    return options


def check(gbsh: str, kind: str, seed: int) -> str:
    problem = KINDS[kind][1](random.Random(f"{kind} {seed}"))
    command = [gbsh, "--format", "json", "--timeout", str(LIMIT), "-e", problem.script]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode == 1 and any(own in run.stdout for own in problem.refusals):
        return REFUSED
    try:
        if run.returncode == 0:
            is_right = problem.accepts(json.loads(run.stdout)["value"])
            outcome = AGREED if is_right else REJECTED
        else:
            # The judge is asked only to see whether it finishes, which excuses no crash.
            if run.returncode == 1 and KINDS[kind][0]:
                problem.accepts([])
            outcome = FAILED
    except NoVerdict:
        return UNJUDGED
    if outcome != AGREED:
        print(f"{kind} {seed} {outcome}: {problem.script}\n    {run.stdout[:300].strip()}")
    return outcome


def main() -> None:
    options = parse_arguments()
    if not shutil.which(options.gbsh):
        sys.exit(f"{options.gbsh} is missing: run cargo build --release")
    seeds = range(options.first, options.first + options.count)
    total: Counter[str] = Counter()
    for kind in options.kinds or KINDS:
        if options.without_peers and KINDS[kind][0]:
            continue
        if KINDS[kind][0] and not shutil.which(KINDS[kind][0]):
            print(f"{kind}: left out, as {KINDS[kind][0]} is not installed")
            continue
        with ThreadPoolExecutor(options.jobs) as pool:
            outcomes = Counter(pool.map(partial(check, options.gbsh, kind), seeds))
        print(f"{kind}: {', '.join(f'{n} {word}' for word, n in outcomes.items())}", flush=True)
        total += outcomes
    print(
        f"total: {total[AGREED] + total[REJECTED]} judged, of which {total[REJECTED]} rejected;"
        f" {total[UNJUDGED] + total[REFUSED]} unanswered; {total[FAILED]} failed"
    )
    sys.exit(1 if total[REJECTED] or total[FAILED] or not total[AGREED] else 0)


if __name__ == "__main__":
    main()
