"""Runs text in the language, with names that last."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from . import _jobs
from ._errors import Error, warn, without_frames
from ._symbols import Symbols
from ._terms import Text, to_term
from ._values import to_python

if TYPE_CHECKING:
    from ._native import Job, Session, Term


class Interpreter:
    """Evaluates statements and commands as the shell does. `interpreter[name]` gets or sets a name.

    The settings are those of `configure`. A failure, a timeout or an interrupt keeps every name.
    Threads that share one take turns.
    """

    __module__ = "gbsh"

    def __init__(
        self,
        *,
        threads: int | None = None,
        seed: int = 0,
        timeout: float | None = None,
        memory: float | str | None = None,
        progress: Callable[[str], object] | None = None,
    ) -> None:
        self._settings = _jobs.Settings(threads, seed, timeout, memory, progress)
        self._session = self._settings.session(keeps_names=True)
        self._symbols = Symbols()
        self._symbols.home = self._evaluate
        self._lock = threading.RLock()
        self._job: Job | None = None

    @without_frames
    def eval(self, text: str, *, timeout: float | None = None) -> Any:
        """The last value that the text prints, or None. An Error has the earlier `outputs`."""
        outputs = self.run(text, timeout=timeout)
        return outputs[-1] if outputs else None

    @without_frames
    def run(
        self,
        text: str,
        *,
        timeout: float | None = None,
        on_output: Callable[[Any], object] | None = None,
    ) -> list[Any]:
        """Every value that the text prints. `on_output` gets each as soon as it is there."""
        outputs: list[Any] = []

        def receive(output: Any) -> None:
            outputs.append(output)
            if on_output is not None:
                on_output(output)

        try:
            self._follow(lambda session: session.run("<input>", text), receive, timeout)
        except Error as error:
            error.outputs = tuple(outputs)
            raise
        return outputs

    def interrupt(self) -> None:
        """Stops, from another thread, what is running. That thread gets `Interrupted`."""
        job = self._job
        if job is not None:
            job.interrupt()

    def complete(self, typed: str) -> list[str]:
        """What the last word of the text could become."""
        with self._turn() as session:
            return session.complete(typed)[1]

    def keys(self) -> list[str]:
        """The names that have values or functions."""
        with self._turn() as session:
            return list(dict(session.values()))

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def __getitem__(self, name: str) -> Any:
        with self._turn() as session:
            return to_python(dict(session.values())[name], self._symbols)

    @without_frames
    def __setitem__(self, name: str, value: Any) -> None:
        term = to_term(value, self._symbols)
        self._follow(lambda session: session.assign(name, term), print, None)

    def __delitem__(self, name: str) -> None:
        if name not in self.keys():
            raise KeyError(name)
        self.run(f"unset({name})")

    def _evaluate(self, term: Term) -> list[Any]:
        outputs: list[Any] = []
        self._follow(lambda session: session.evaluate(term), outputs.append, None)
        return outputs

    @contextmanager
    def _turn(self) -> Iterator[Session]:
        with self._lock:
            if self._job is not None:
                raise RuntimeError("an interpreter cannot be used from its own callback")
            yield _jobs.when_idle(self._session)

    def _follow(
        self,
        start: Callable[[Session], Job],
        receive: Callable[[Any], object],
        timeout: float | None,
    ) -> None:
        def dispatch(kind: str, content: Any) -> None:
            if kind == "note":
                warn(self._symbols.readable(content))
            else:
                receive(to_python(content[0], self._symbols) if kind == "result" else Text(content))

        _jobs.check_timeout(timeout)
        with self._turn() as session:
            try:
                self._job = start(session)
                failure = self._settings.follow(self._job, dispatch, timeout)
            finally:
                self._job = None
        if failure is not None:
            raise _jobs.exception(failure, self._symbols.readable)
