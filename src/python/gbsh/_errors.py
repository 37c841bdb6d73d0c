"""Errors, which are exceptions, and notes, which are warnings."""

from __future__ import annotations

import functools
import sys
import warnings
from collections.abc import Callable
from types import FrameType
from typing import Any, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class Error(Exception):
    """A statement or a call that failed. It prints with its place underlined."""

    __module__ = "gbsh"

    #: The cause, and often what to write instead.
    message: str = ""
    #: The name of the text in which the fault lies, and its line and column there, from 1.
    file: str | None = None
    line: int | None = None
    column: int | None = None
    #: What a script printed before it failed.
    outputs: tuple[Any, ...] = ()


class Timeout(Error, TimeoutError):
    """The time that `timeout` allows ran out."""

    __module__ = "gbsh"


class OutOfMemory(Error, MemoryError):
    """The work would take gbsh past its limit on memory."""

    __module__ = "gbsh"


class Interrupted(Error):
    """Another thread called `Interpreter.interrupt`."""

    __module__ = "gbsh"


class Note(UserWarning):
    """A remark on a result or on its input, such as that a result is not proved."""

    __module__ = "gbsh"


def without_frames(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """An Error then shows the user's line and its message, and not the way between them."""

    @functools.wraps(function)
    def gbsh(*arguments: Arguments.args, **options: Arguments.kwargs) -> Result:
        try:
            return function(*arguments, **options)
        except Error as error:
            error.__traceback__ = None
            raise

    return gbsh


def warn(note: str) -> None:
    """Warns at the nearest line that is the user's."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(note, Note, stacklevel=level)
