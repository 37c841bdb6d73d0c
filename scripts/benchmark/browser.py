"""The web page in Chromium, beside the command. `src/web/build` builds it."""

from dataclasses import replace
from pathlib import Path

import systems
from polynomials import DEFAULT_PRIME
from race import Entries, Entry, Setting, gbsh

WEB = Path(__file__).resolve().parents[2] / "src/web"


def page(script: str, clock: Path) -> Entry:
    arguments = [WEB / "node_modules/tsx/dist/cli.mjs", WEB / "tests/measure.ts", clock]
    return Entry([str(own) for own in arguments], str.strip, script, clock=clock)


def opening(_: str, setting: Setting) -> Entries:
    """From the start to the answer to the first example."""
    own = gbsh("groebner([x^2 - y, x*y - 1], lex)", str.strip, setting)
    return {"gbsh": own, "node page": page("", setting.folder / "clock")}


def basis(name: str, setting: Setting) -> Entries:
    """The basis alone, in a fresh process or page. Its last terms are compared."""
    system, clock = systems.parse(name, DEFAULT_PRIME), setting.folder / "clock.txt"
    field = f"GF({system.characteristic})" if system.characteristic else "QQ"
    script = f"""ring {field}[{",".join(system.variables)}]
        T = timed(groebner([{",".join(system.polynomials)}]))
        write(T.seconds, "{clock}"); sum([terms(g)[-1] for g in T.value])"""
    own = replace(gbsh(script, str.strip, setting), clock=clock)
    return {"gbsh": own, "node page": page(script, clock)}
