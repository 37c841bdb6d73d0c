"""The integers, local orders, maps, invariants and normalisation, beside Singular's own clock."""

import itertools
import random
import re
from dataclasses import replace
from pathlib import Path

import systems
from race import Entries, Entry, Setting
from resolutions import numbers, timed

Matrix = list[list[int]]

# Plane curves and surfaces, and germs for the local orders.
VARIETIES = {
    "cusps": "(x^2+y^2-1)^3+27*x^2*y^2",
    "sextic": "(x^2+y^2)^3-4*x^2*y^2",
    "deep": "(x-y)*x*(y+x^2)^3-y^3*(x^3+x*y-y^2)",
    "octic": "55*x^8+66*y^2*x^9+837*x^2*y^6-75*y^4*x^2-70*y^6-97*y^7*x^2",
    "nonic": "y^9+y^8*x+y^8+y^5+y^4*x+y^3*x^2+y^2*x^3+y*x^8+x^9",
    "decic": "x^10+y^10+1-2*(x^5*y^5+x^5+y^5)",
    "branch": "(y^2-x^3)^2-4*x^5*y-x^7",
    "umbrella": "x^2*y^2+x^2*z^2+y^2*z^2-x*y*z",
    "surface": "z^4-(y^2-x^3)^2*x",
    "pinch": "x*y*(x-y)*(x+y)*(y-1)*z+(x^2+y^2-2*y)^3",
    "germ-a": "x^11+y^10+z^9+x^5*y^2+x^2*y^3*z^3+x*y^5*(x^2+y^2)^2",
    "germ-b": "x*y*z*(x+y+z)^2+(x+y+z)^3+x^15+y^15+z^15",
    "germ-c": "x^8+y^6+z^10+x^5+x^3*y^2+x^2*y*z^2+x*y^2*z^2",
    "germ-d": "x^25+y^25+z^15+x^7*y^4+x^4*y^4*z^3+x^3*y^5*(x^2+y^2)^2",
    "germ-e": "(x^2-y^3)*(x^3-y^2)*(x^2-y^5)+x^9*y^9",
}


def singular(program: str, timed: str, printed: str, folder: Path) -> Entry:
    clock = folder / "clock"
    script = f"""system("--ticks-per-sec", 1000); printlevel = -1; {program}
        int T_ = rtimer; {timed}
        write(":w {clock}", string(rtimer - T_ + 1) + "e-3"); {printed} quit;"""
    return Entry(["-q", "--no-warn"], numbers, script, clock=clock)


def sparse(count: int, size: int, degree: int, terms: int) -> systems.System:
    variables, rng = systems.names(range(1, size + 1)), random.Random(count * size * terms)

    def term() -> str:
        factors = rng.choices(variables, k=rng.choice([degree, rng.randint(0, degree)]))
        return "*".join([f"({rng.choice([-1, 1]) * rng.randint(1, 9)})", *factors])

    return systems.System(variables, ["+".join(term() for _ in range(terms)) for _ in range(count)])


def strong_basis(order: str, name: str, setting: Setting) -> Entries:
    """A system or random-COUNTxVARIABLESxDEGREExTERMS, perhaps with /N.

    Both print the leading coefficients.
    """
    name, _, modulus = name.partition("/")
    system = sparse(*numbers(name)) if name.startswith("random-") else systems.parse(name, 0)
    variables, polynomials = ",".join(system.variables), ",".join(system.polynomials)
    own, theirs = (f"ZZ({modulus})", f"(integer, {modulus})") if modulus else ("ZZ", "integer")
    ring = f"ring R_ = {theirs}, ({variables}), {'lp' if order == 'lex' else 'dp'};"
    entries = {
        "gbsh": timed(
            f"ring {own}[{variables}], {order}", f"groebner([{polynomials}])", "lc(V)", setting
        ),
        "Singular": singular(
            f"{ring} option(redSB); option(redTail); ideal I_ = {polynomials};",
            "I_ = std(I_);",
            "for (int k_ = 1; k_ <= ncols(I_); k_++) { print(leadcoef(I_[k_])); }",
            setting.folder,
        ),
    }
    return {name: replace(entry, digest=sorted_numbers) for name, entry in entries.items()}


def sorted_numbers(text: str) -> list[int]:
    return sorted(numbers(text))


def variety(name: str) -> tuple[str, str, str]:
    """Its ring in gbsh and in Singular without the order, and its equation. NAME/P is modulo P."""
    name, _, prime = name.partition("/")
    equation = VARIETIES[name]
    variables = ",".join(sorted(set(re.findall("[xyz]", equation))))
    field = f"GF({prime})" if prime else "QQ"
    return f"ring {field}[{variables}]", f"ring R_ = {prime or 0}, ({variables})", equation


def standard_basis(name: str, setting: Setting) -> Entries:
    """Of a polynomial and its derivatives."""
    own, theirs, f = variety(name)
    generators = f"concat([{f}], jacobian([{f}])[1])"
    program = f"{theirs}, ds; poly f_ = {f}; ideal I_ = f_, jacob(f_);"
    return {
        "gbsh": timed(f"{own}, neggrevlex", f"groebner({generators})", "vdim(V)", setting),
        "Singular": singular(program, "I_ = std(I_);", "vdim(I_);", setting.folder),
    }


def normalization(name: str, setting: Setting) -> Entries:
    """Both print the dimension."""
    own, theirs, f = variety(name)
    program = f'LIB "normal.lib"; {theirs}, dp; ideal I_ = {f};'
    printed = "def S_ = N_[1][1]; setring S_; dim(std(norid));"
    return {
        "gbsh": timed(own, f"normalization([{f}])", "dim(V.ideal)", setting),
        "Singular": singular(program, 'list N_ = normal(I_, "isPrim");', printed, setting.folder),
    }


def genus(name: str, setting: Setting) -> Entries:
    own, theirs, f = variety(name)
    program = f'LIB "normal.lib"; {theirs}, dp; ideal I_ = {f};'
    return {
        "gbsh": timed(own, f"genus([{f}])", "V", setting),
        "Singular": singular(program, "int g_ = genus(I_);", "g_;", setting.folder),
    }


def preimage(name: str, setting: Setting) -> Entries:
    """The relations among the polynomials of random-COUNTxVARIABLESxDEGREExTERMS."""
    system = sparse(*numbers(name))
    new = [f"u{k}" for k in range(len(system.polynomials))]
    equations = ",".join(f"{u} = {f}" for u, f in zip(new, system.polynomials, strict=True))
    program = (
        f"ring R_ = 0, ({','.join(system.variables)}), dp;"
        f" ideal J_ = {','.join(system.polynomials)};"
        f" ideal Z_; ring S_ = 0, ({','.join(new)}), dp;"
    )
    return {
        "gbsh": timed("", f"preimage([0], [{equations}])", "degree(V)", setting),
        "Singular": singular(
            program, "ideal K_ = std(preimage(R_, J_, Z_));", "mult(K_);", setting.folder
        ),
    }


def group(name: str) -> list[Matrix]:
    """cyclic-N, dihedral-N and alternating-N permute N variables, pairs-N the pairs of N things,
    and roots-N is the symmetric group on the N - 1 simple roots."""
    family, size = name.split("-")[0], numbers(name)[0]
    turn, swap = [*range(1, size), 0], [1, 0, *range(2, size)]
    threes = [[*range(k), k + 1, k + 2, k, *range(k + 3, size)] for k in range(size - 2)]
    choices = {"cyclic": [turn], "dihedral": [turn, list(range(size))[::-1]], "alternating": threes}
    permutations = choices.get(family, [turn, swap])
    if family == "pairs":
        pairs = [set(own) for own in itertools.combinations(range(size), 2)]
        permutations = [
            [pairs.index({own[k] for k in pair}) for pair in pairs] for own in permutations
        ]
    if family == "roots":
        return [
            [
                [(own[i] <= j < own[i + 1]) - (own[i + 1] <= j < own[i]) for j in range(size - 1)]
                for i in range(size - 1)
            ]
            for own in permutations
        ]
    return [[[int(image == j) for j in range(len(own))] for image in own] for own in permutations]


def invariants(name: str, setting: Setting) -> Entries:
    """Both print the degrees."""
    matrices = group(name)
    size = len(matrices[0])
    declared = "".join(
        f"matrix A{k}[{size}][{size}] = {','.join(str(entry) for row in own for entry in row)};"
        for k, own in enumerate(matrices)
    )
    names = ",".join(f"A{k}" for k in range(len(matrices)))
    return {
        "gbsh": timed("", f"invariants({matrices})", "[degree(f) for f in V]", setting),
        "Singular": singular(
            f'LIB "finvar.lib"; ring R_ = 0, x(1..{size}), dp; {declared}',
            f"ideal G_ = invariant_algebra_reynolds(group_reynolds({names})[1]);",
            "for (int k_ = 1; k_ <= ncols(G_); k_++) { deg(G_[k_]); }",
            setting.folder,
        ),
    }
