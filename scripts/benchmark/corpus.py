"""Lex bases and eliminations beside Singular, and the cases for a folder of systems."""

import subprocess
from functools import partial
from pathlib import Path

import systems
from polynomials import CHECK_PRIME, DEFAULT_PRIME, basis_digest
from race import Entries, Entry, Setting, gbsh

SMALL_PRIME = 32003


def ideal_digest(modulus: int, text: str) -> list[str]:
    return [] if text.strip() == "[]" else basis_digest(modulus, text)


def beside_singular(
    system: systems.System, question: str, order: str, answer: str, setting: Setting
) -> Entries:
    """Both programs call the ideal I_."""
    digest = partial(ideal_digest, system.characteristic or CHECK_PRIME)
    program = f"""ring R_ = {system.characteristic}, ({",".join(system.variables)}), {order};
        short = 0; option(redSB); ideal I_ = {",".join(system.polynomials)};
        string S_ = string({answer}); if (S_ == "0") {{ S_ = ""; }}
        print("[" + S_ + "]"); quit;"""
    script = question.replace("I_", f'read("{system.write(setting.folder)}")')
    return {
        "gbsh": gbsh(script, digest, setting),
        "Singular": Entry(["-q", "--no-warn"], digest, program),
    }


def lex(name: str, setting: Setting) -> Entries:
    system = systems.parse(name, DEFAULT_PRIME)
    return beside_singular(system, "groebner(I_, lex)", "lp", "groebner(I_)", setting)


def elimination(name: str, setting: Setting) -> Entries:
    """Of the first half of the variables."""
    system = systems.parse(name, DEFAULT_PRIME)
    first = system.variables[: max(1, len(system.variables) // 2)]
    question = f"eliminate(I_, [{', '.join(first)}])"
    answer = f"std(eliminate(I_, {'*'.join(first)}))"
    return beside_singular(system, question, "dp", answer, setting)


def cases(folder: Path, program: str) -> list[str]:
    """Every task for each msolve file there; `program` says which have finitely many solutions."""
    found = []
    for path in sorted(folder.glob("*.ms")):
        found += [f"{task}:{path}/{p}" for task in ("basis", "lex") for p in (0, SMALL_PRIME)]
        found.append(f"eliminate:{path}/0")
        question = f'is_zero_dim(read("{path}"), GF({SMALL_PRIME}))'
        command = [program, "--timeout", "1", "-e", question]
        if subprocess.run(command, capture_output=True, text=True, check=False).stdout == "true\n":
            found.append(f"real:{path}/0")
    return found
