"""Runs several programs on one problem, and checks that they agree."""

import filecmp
import os
import re
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path


@dataclass(frozen=True)
class Setting:
    folder: Path
    threads: int


@dataclass(frozen=True)
class Entry:
    """How one program is run on a problem."""

    arguments: list[str]
    # Turns the answer into a form that is equal for all programs.
    digest: Callable[[str], object]
    standard_input: str = ""
    # Where the answer is, if not on standard output.
    answer: Path | None = None
    environment: dict[str, str] = field(default_factory=dict)
    # Where the program writes the seconds that count, if those are not all that it takes.
    clock: Path | None = None
    # Whether a second process does the same work meanwhile, and is waited for.
    has_twin: bool = False


# By the name of the program.
Entries = dict[str, Entry]


@dataclass(frozen=True, order=True)
class Measurement:
    seconds: float
    megabytes: float


class Failure(Exception):
    """A program ended with an error."""


def is_peer(name: str) -> bool:
    return name.split()[0] != "gbsh" and name not in VARIANTS


def gbsh(script: str, digest: Callable[[str], object], setting: Setting) -> Entry:
    return Entry(["--threads", str(setting.threads)], digest, script)


VARIANTS: dict[str, Callable[[Entry], Entry]] = {
    "avx2": lambda entry: replace(entry, environment={"GBSH_KERNEL": "avx2"}),
    "portable": lambda entry: replace(entry, environment={"GBSH_KERNEL": "portable"}),
    "two-threads": lambda entry: replace(entry, arguments=["--threads", "2"]),
    "two-processes": lambda entry: replace(entry, has_twin=True),
}


def measure(path: str, entry: Entry, output: Path, limit: float) -> Measurement | None:
    """None if the time limit ran out."""
    given = output.with_name(f"{output.name}.in")
    given.write_text(entry.standard_input)
    with given.open("rb") as stdin, output.open("wb") as stdout:
        start = time.perf_counter()
        twin_entry = replace(entry, has_twin=False)
        twin_arguments = (path, twin_entry, output.with_suffix(".twin"), limit)
        twin = threading.Thread(target=measure, args=twin_arguments)
        if entry.has_twin:
            twin.start()
        process = subprocess.Popen(
            [path, *entry.arguments],
            stdin=stdin,
            stdout=stdout,
            stderr=subprocess.DEVNULL,
            env=os.environ | entry.environment,
        )
        timer = threading.Timer(limit, process.kill)
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        timer.cancel()
        if entry.has_twin:
            twin.join()
        seconds = time.perf_counter() - start
    if seconds >= limit:
        return None
    if status != 0 or (entry.clock and not entry.clock.exists()):
        raise Failure(f"failed: {path} {' '.join(entry.arguments)}")
    if entry.clock:
        seconds = float(entry.clock.read_text())
    return Measurement(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def digest_of(entry: Entry, output: Path) -> object:
    """None if a peer gave no answer. Its silence could otherwise pass for an empty list."""
    sys.set_int_max_str_digits(0)
    answer = entry.answer or output
    text = answer.read_text() if answer.exists() else ""
    # Singular marks an error with a question mark, and goes on.
    if is_peer(output.name) and (not text.strip() or re.search(r"^ +\? ", text, re.MULTILINE)):
        return None
    return entry.digest(text)


def race(
    entries: Entries, paths: dict[str, str], folder: Path, repeats: int, limit: float
) -> tuple[dict[str, Measurement], set[str]]:
    """The best run of each program that answers, and the peers that end without an answer.

    They take turns, to share the machine's moods.
    """
    failed: set[str] = set()
    best: dict[str, Measurement] = {}
    running = [name for name in entries if name in paths]
    for _ in range(repeats):
        for name in list(running):
            try:
                result = measure(paths[name], entries[name], folder / name, limit)
            except Failure as failure:
                if not is_peer(name):
                    sys.exit(str(failure))
                failed.add(name)
                result = None
            if result is None:
                running.remove(name)
                best.pop(name, None)
            else:
                best[name] = min(result, best.get(name, result))
    for name in VARIANTS.keys() & best.keys():
        if "gbsh" in best and not filecmp.cmp(folder / "gbsh", folder / name, shallow=False):
            sys.exit(f"the output of gbsh differs with {name}")
    programs = [name for name in best if name not in VARIANTS]
    # In other processes, because a child's peak memory starts from its parent's.
    with ProcessPoolExecutor() as pool:
        outputs = [folder / name for name in programs]
        digests = list(pool.map(digest_of, [entries[name] for name in programs], outputs))
    answers = dict(zip(programs, digests, strict=True))
    failed |= {name for name in programs if is_peer(name) and answers[name] is None}
    programs = [name for name in programs if name not in failed]
    if any(answers[name] != answers[programs[0]] for name in programs):
        sys.exit(f"the answers of {', '.join(programs)} differ")
    return {name: own for name, own in best.items() if name not in failed}, failed
