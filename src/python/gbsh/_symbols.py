"""The names under which SymPy's symbols go in gbsh.

A symbol goes by its own name if that is a plain word. Any other gets a word that holds its name in
hexadecimal, so that it is the same in every call and process, and is shown as itself again.
"""

from __future__ import annotations

import html
import re
from collections.abc import Callable
from typing import Any

from . import _native


class Symbols:
    """The symbols that a call has met, by the names of their variables."""

    def __init__(self) -> None:
        self._by_name: dict[str, Any] = {}
        self._names: dict[Any, str] = {}
        #: Whether the call is one on matrices, so that rows of equal length go back as one.
        self.prefers_matrices = False
        #: Evaluates a term among the names of the interpreter that these symbols belong to.
        self.home: Callable[[Any], list[Any]] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        state = {"prefers_matrices": self.prefers_matrices}
        return Symbols, (), state, None, iter(self._by_name.items())

    def __setitem__(self, name: str, symbol: Any) -> None:
        if self._by_name.get(name, symbol) != symbol or self._names.get(symbol, name) != name:
            raise ValueError(
                f"these results have different SymPy symbols that are all called {symbol}; "
                "make the symbol once, with one set of assumptions"
            )
        self._by_name[name], self._names[symbol] = symbol, name

    def get(self, name: str) -> Any:
        return self._by_name.get(name)

    def update(self, other: Symbols) -> None:
        self.prefers_matrices |= other.prefers_matrices
        for name, symbol in other._by_name.items():
            self[name] = symbol

    def name_of(self, symbol: Any) -> str:
        if symbol not in self._names:
            text = str(symbol)
            name = _spelt(text, symbol.dummy_index) if symbol.is_Dummy else word_for(text)
            if name in self._by_name:
                name = _spelt(text, sorted(symbol.assumptions0.items()))
            self[name] = symbol
        return self._names[symbol]

    def readable(self, text: str) -> str:
        """The text with the symbols' own names."""
        return self._replaced(text, str)

    def readable_media(self, media: dict[str, str]) -> dict[str, str]:
        return {mime: self._readable_as(mime, text) for mime, text in media.items()}

    def _readable_as(self, mime: str, text: str) -> str:
        if mime == "text/plain" or not self._renamed():
            return self.readable(text)
        import sympy

        for name, symbol in self._renamed().items():
            text = text.replace(rf"\mathit{{{name}}}", f"{{{sympy.latex(symbol)}}}")
        return self._replaced(text, lambda symbol: html.escape(str(symbol)))

    def _renamed(self) -> dict[str, Any]:
        return {name: own for name, own in self._by_name.items() if name.endswith("Q")}

    def _replaced(self, text: str, spell: Callable[[Any], str]) -> str:
        renamed = self._renamed()
        if not renamed:
            return text
        pattern = "|".join(map(re.escape, sorted(renamed, key=len, reverse=True)))
        return re.sub(pattern, lambda match: spell(renamed[match[0]]), text)


def word_for(name: str) -> str:
    return name if _native.is_plain_name(name) else _spelt(name)


def _spelt(name: str, *distinction: object) -> str:
    # Its letters come first, so that it ranks where its name would.
    stem = re.sub("^[0-9]+", "", re.sub("[^A-Za-z0-9]", "", name))[:20] or "v"
    code = "\0".join([name, *map(str, distinction)]).encode(errors="surrogatepass").hex()
    return f"{stem}Q{code}Q"
