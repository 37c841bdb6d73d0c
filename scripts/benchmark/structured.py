"""The systems of applications, beside the better of Singular's `std` and `groebner`.

A case is FAMILY-SIZE/P, or FAMILY-SIZE-SEED/P. Singular's time leaves out its start.
"""

import json
import re
from functools import partial
from pathlib import Path
from random import Random

from applications import FAMILIES
from corpus import ideal_digest
from polynomials import CHECK_PRIME
from race import Entries, Entry, Setting, gbsh
from systems import System

QUESTIONS = ("grevlex", "lex", "eliminate")


def suite() -> list[str]:
    """Each family over QQ, a large and a small prime, at sizes that take Singular a while."""
    sizes = json.loads(Path(__file__).with_name("sizes.json").read_text())
    return [
        f"applied-{question}:{family}-{size}/{prime}"
        for family, by_prime in sizes.items()
        for prime, own in by_prime.items()
        for question, size in zip(QUESTIONS, own, strict=True)
        if size
    ]


def applied(question: str, name: str, setting: Setting) -> Entries:
    match = re.fullmatch(rf"({'|'.join(FAMILIES)})-(\d+)(?:-(\d+))?/(\d+)", name)
    if not match:
        raise SystemExit(f"{name} is not FAMILY-SIZE[-SEED]/P, with one of {', '.join(FAMILIES)}")
    own = FAMILIES[match[1]](int(match[2]), Random(int(match[3] or 1)))
    system = System(own.hidden + own.kept, own.polynomials, int(match[4]))
    ideal = f'read("{system.write(setting.folder)}")'
    script, order, wanted = {
        "grevlex": (f"groebner({ideal})", "dp", "G_"),
        "lex": (f"groebner({ideal}, lex)", "lp", "G_"),
        "eliminate": (
            f"eliminate({ideal}, [{', '.join(own.hidden)}])",
            f"(dp({len(own.hidden)}), dp)",
            f"nselect(G_, 1..{len(own.hidden)})",
        ),
    }[question]
    digest = partial(ideal_digest, system.characteristic or CHECK_PRIME)
    entries = {"gbsh": gbsh(script, digest, setting)}
    for method in ("std", "groebner"):
        clock = setting.folder / f"{method}.clock"
        program = f"""LIB "elim.lib"; system("--ticks-per-sec", 1000);
            ring R_ = {system.characteristic}, ({",".join(system.variables)}), {order};
            short = 0; option(redSB); int T_ = rtimer;
            ideal I_ = {",".join(system.polynomials)};
            ideal G_ = {method}(I_);
            string S_ = string(simplify({wanted}, 2)); if (S_ == "0") {{ S_ = ""; }}
            write(":w {clock}", string(rtimer - T_ + 1) + "e-3");
            print("[" + S_ + "]"); quit;"""
        entries[f"Singular {method}"] = Entry(["-q", "--no-warn"], digest, program, clock=clock)
    return entries
