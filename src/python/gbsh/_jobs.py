"""Waits for work that runs on gbsh's own threads, and stops it when its time is up."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._errors import Error, Interrupted, OutOfMemory, Timeout

if TYPE_CHECKING:
    from ._native import Failure

#: The seconds between two looks at signals and at the clock.
TICK = 0.05

Receiver = Callable[[str, Any], None]


class Settings(NamedTuple):
    """What the command line's options are to the shell."""

    threads: int | None = None
    seed: int = 0
    timeout: float | None = None
    memory: float | str | None = None
    progress: Callable[[str], object] | None = None

    def session(self, *, keeps_names: bool = False) -> _native.Session:
        check_timeout(self.timeout)
        if self.threads is not None and self.threads < 1:
            raise ValueError("threads must be a positive number")
        memory = _native.parse_size(self.memory) if isinstance(self.memory, str) else self.memory
        limit = None if memory is None else int(memory)
        return _native.Session(self.threads, self.seed, limit, keeps_names)

    def follow(self, job: _native.Job, receive: Receiver, timeout: float | None) -> Failure | None:
        """As `follow`, with this progress function, and this timeout if none is given."""
        shown = None

        def tick(text: str | None) -> None:
            nonlocal shown
            if self.progress is not None and text not in (None, shown):
                shown = text
                self.progress(str(text))

        return follow(job, receive, self.timeout if timeout is None else timeout, tick)


class Pool:
    """Sessions for calls that define no names. Each call has one to itself."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self._idle: list[_native.Session] = []

    def run(
        self,
        start: Callable[[_native.Session], _native.Job],
        receive: Receiver,
        timeout: float | None = None,
    ) -> Failure | None:
        check_timeout(timeout)
        try:
            session = self._idle.pop()
        except IndexError:
            session = self.settings.session()
        try:
            return self.settings.follow(start(session), receive, timeout)
        finally:
            if not session.is_busy():
                self._idle.append(session)


pool = Pool(Settings())


def configure(
    *,
    threads: int | None = None,
    seed: int = 0,
    timeout: float | None = None,
    memory: float | str | None = None,
    progress: Callable[[str], object] | None = None,
) -> None:
    """Sets up all later calls of this module's functions. What is left out gets its default.

    `threads` defaults to one for each core. `seed` is that of random sampling. `timeout` is in
    seconds for each call. `memory` is in bytes, or such as "4G"; it counts what gbsh holds, and
    not Python's own. `progress` gets a line of text from work that takes over a second.
    """
    global pool
    settings = Settings(threads, seed, timeout, memory, progress)
    # Bad settings are refused here, and not at the next call.
    settings.session()
    pool = Pool(settings)


def check_timeout(timeout: float | None) -> None:
    if timeout is not None and not timeout > 0:
        raise ValueError("timeout must be a positive number of seconds")


def when_idle(session: _native.Session) -> _native.Session:
    """A job that a second Ctrl-C left behind ends at its next check."""
    while session.is_busy():
        time.sleep(TICK)
    return session


def follow(
    job: _native.Job,
    receive: Receiver,
    timeout: float | None,
    tick: Callable[[str | None], None],
) -> Failure | None:
    """Hands each event to `receive`, and the progress to `tick`. An exception stops the job."""
    next_tick = time.monotonic() + TICK
    deadline = math.inf if timeout is None else time.monotonic() + timeout
    failure: Failure | None = None
    kind = None
    try:
        while kind != "end":
            now = time.monotonic()
            if now >= deadline:
                job.interrupt()
            if now >= next_tick:
                next_tick = now + TICK
                tick(job.progress())
            patience = min(TICK, deadline - now) if now < deadline else TICK
            content: Any
            kind, content = job.wait(patience) or (None, None)
            if kind == "failure":
                failure = content
            elif kind == "call":
                content.serve()
            elif kind not in (None, "end"):
                receive(str(kind), content)
    except BaseException:
        job.interrupt()
        while kind != "end":
            kind, _ = job.wait(TICK) or (None, None)
        raise
    if failure and failure["kind"] == "interrupted" and time.monotonic() >= deadline:
        failure["kind"] = "time"
        return reworded(failure, f"the timeout of {timeout:g} s ran out")
    return failure


def reworded(failure: Failure, message: str) -> Failure:
    report = failure["report"].replace(failure["message"], message, 1)
    return {**failure, "message": message, "report": report}


def exception(failure: Failure, readable: Callable[[str], str]) -> Error:
    """`readable` puts the user's own names into a text."""
    if failure["kind"] == "memory":
        failure = reworded(failure, failure["message"].replace("--memory", "`memory`"))
    kinds = {"time": Timeout, "memory": OutOfMemory, "interrupted": Interrupted}
    error = kinds.get(failure["kind"], Error)(readable(failure["report"].removeprefix("error: ")))
    error.message = readable(failure["message"])
    if failure["place"] is not None:
        error.file, error.line, error.column = failure["place"]
    return error


def render(handle: _native.Handle, format: str) -> dict[str, str]:
    """The texts of a result by their MIME types."""
    media: dict[str, str] = {}
    failure = pool.run(
        lambda session: session.render(handle, format),
        lambda _, content: media.update(content),
        math.inf,
    )
    if failure is not None:
        raise exception(failure, str)
    return media
