"""The Jupyter kernel.

`kernel.json` takes the notebook's folder off Python's path before it imports this, since a file
there such as `random.py` would hide a module of Python's.
"""

from __future__ import annotations

import time
import uuid
from typing import TYPE_CHECKING, Any

from ipykernel.kernelapp import IPKernelApp
from ipykernel.kernelbase import Kernel

from . import _jobs, _native

if TYPE_CHECKING:
    from ._native import Failure, Handle

#: The least seconds between two updates of the progress line.
PROGRESS_INTERVAL = 0.5

#: Further results of a cell are lines of text, since Jupyter drops messages that come too fast.
MAX_TYPESET = 100

INTERRUPTED = "interrupted; every name is kept"


class Cell:
    """Shows what a cell gives, as it comes."""

    def __init__(self, kernel: GbshKernel, is_silent: bool) -> None:
        self._kernel, self._is_silent = kernel, is_silent
        #: Printed lines go out together, since a loop can print faster than a browser draws.
        self._lines: list[str] = []
        self._results = 0
        self._progress_id: str | None = None
        self._progress_time = 0.0

    def receive(self, kind: str, content: Any) -> None:
        if kind == "result":
            self._show(*content)
        elif kind == "note":
            # On standard error, it would look like a failure.
            self._lines.append(f"note: {content}")
        else:
            self._lines.append(content)

    def tick(self, progress: str | None) -> None:
        self._flush()
        if progress is None or time.monotonic() < self._progress_time + PROGRESS_INTERVAL:
            return
        self._progress_time = time.monotonic()
        is_new = self._progress_id is None
        self._progress_id = self._progress_id or uuid.uuid4().hex
        self._set_progress("display_data" if is_new else "update_display_data", progress)

    def finish(self) -> None:
        self._flush()
        if self._progress_id is not None:
            self._set_progress("update_display_data", "")

    def publish(self, kind: str, content: dict[str, Any]) -> None:
        self._flush()
        self._send(kind, content)

    def _show(self, handle: Handle, format: str | None) -> None:
        if format is not None:
            self._lines.append(_jobs.render(handle, format)["text/plain"])
        elif handle.kind() == "text" and not handle.has_steps():
            self._lines.append(handle.shape()[1])
        elif self._results >= MAX_TYPESET:
            self._lines.append(_jobs.render(handle, "brief")["text/plain"])
        else:
            self._results += 1
            media = _jobs.render(handle, "notebook")
            if media["text/plain"].endswith("…"):
                media["text/plain"] += ' :all prints it whole, and write(_, "all.txt") saves it'
            count = self._kernel.execution_count
            self.publish(
                "execute_result", {"execution_count": count, "data": media, "metadata": {}}
            )

    def _set_progress(self, kind: str, text: str) -> None:
        transient = {"display_id": self._progress_id}
        self._send(kind, {"data": {"text/plain": text}, "metadata": {}, "transient": transient})

    def _flush(self) -> None:
        lines, self._lines = self._lines, []
        if lines:
            self._send("stream", {"name": "stdout", "text": "\n".join(lines) + "\n"})

    def _send(self, kind: str, content: dict[str, Any]) -> None:
        if not self._is_silent:
            self._kernel.send_response(self._kernel.iopub_socket, kind, content)


class GbshKernel(Kernel):
    implementation = "gbsh"
    implementation_version = _native.VERSION
    banner = f"gbsh {_native.VERSION}. Try groebner([x^2 - y, x*y - 1], lex), or :help."
    language_info = {
        "name": "gbsh",
        "version": _native.VERSION,
        "mimetype": "text/x-gbsh",
        "file_extension": ".gb",
        # Comments, strings, numbers and most keywords are Python's.
        "codemirror_mode": "python",
        "pygments_lexer": "python",
    }

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._shell = _jobs.Settings().session(keeps_names=True)

    @property
    def kernel_info(self) -> dict[str, Any]:
        return {**super().kernel_info, "supported_features": [], "debugger": False}

    async def do_execute(
        self,
        code: str,
        silent: bool,
        store_history: bool = True,
        user_expressions: dict[str, str] | None = None,
        *_: Any,
        **__: Any,
    ) -> dict[str, Any]:
        cell, name = Cell(self, silent), f"[{self.execution_count}]"
        try:
            job = _jobs.when_idle(self._shell).run(name, _native.as_command(code) or code)
            failure = _jobs.follow(job, cell.receive, None, cell.tick)
            error = None if failure is None else _described(failure)
        except KeyboardInterrupt:
            error = {"ename": "Interrupted", "evalue": INTERRUPTED, "traceback": [INTERRUPTED]}
        cell.finish()
        reply = {"execution_count": self.execution_count}
        if error is None:
            values = {key: self._value_of(text) for key, text in (user_expressions or {}).items()}
            return {**reply, "status": "ok", "payload": [], "user_expressions": values}
        cell.publish("error", error)
        return {**reply, **error, "status": "error"}

    def _value_of(self, expression: str) -> dict[str, Any]:
        data: dict[str, str] = {}

        def receive(kind: str, content: Any) -> None:
            if kind == "result":
                data.update(_jobs.render(content[0], "notebook"))

        job = _jobs.when_idle(self._shell).evaluate(("code", expression))
        failure = _jobs.follow(job, receive, None, lambda _: None)
        if failure is not None:
            return {"status": "error", **_described(failure)}
        return {"status": "ok", "data": data, "metadata": {}}

    async def do_complete(self, code: str, cursor_pos: int) -> dict[str, Any]:
        typed = code[:cursor_pos]
        last_line = typed.rpartition("\n")[2]
        # A command stands on a line of its own.
        typed = last_line if last_line.lstrip().startswith(":") else typed
        kept, words = _jobs.when_idle(self._shell).complete(typed)
        return {
            "status": "ok",
            "matches": words,
            "cursor_start": cursor_pos - len(typed) + kept,
            "cursor_end": cursor_pos,
            "metadata": {},
        }

    async def do_inspect(self, code: str, cursor_pos: int, *_: Any, **__: Any) -> dict[str, Any]:
        data: dict[str, str] = {}
        job = _jobs.when_idle(self._shell).inspect(code[:cursor_pos], code[cursor_pos:])
        _jobs.follow(job, lambda _, page: data.update({"text/plain": page}), None, lambda _: None)
        return {"status": "ok", "found": bool(data), "data": data, "metadata": {}}

    async def do_is_complete(self, code: str) -> dict[str, Any]:
        if _native.goes_on(code):
            return {"status": "incomplete", "indent": "  "}
        return {"status": "complete"}


def _described(failure: Failure) -> dict[str, Any]:
    # No colour is legible on the red of both the light and the dark theme.
    traceback = failure["report"].splitlines()
    return {"ename": "Error", "evalue": failure["message"], "traceback": traceback}


def main() -> None:
    IPKernelApp.launch_instance(kernel_class=GbshKernel, ignore_cwd=True)


if __name__ == "__main__":
    main()
