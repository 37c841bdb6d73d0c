"""A question for gbsh, and the peer that judges its answer."""

import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

# Seconds for each program.
LIMIT = 10


@dataclass(frozen=True)
class Problem:
    # It prints one value.
    script: str
    # Takes that value, as JSON.
    accepts: Callable[[Any], bool]
    # Parts of the messages with which gbsh may give up, by its documentation.
    refusals: tuple[str, ...] = ()


class NoVerdict(Exception):
    """The peer ran out of time, or refused the problem."""


def output_of(command: list[str], standard_input: str = "") -> str:
    try:
        return subprocess.check_output(
            command, input=standard_input, stderr=subprocess.DEVNULL, text=True, timeout=LIMIT
        )
    except subprocess.SubprocessError as cause:
        raise NoVerdict from cause


def as_list(items: list[str]) -> str:
    return f"[{', '.join(items)}]"
