"""What the language writes with a syntax of its own: variables, fields and equations."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _native
from ._symbols import Symbols
from ._terms import to_term
from ._values import Polynomial, evaluate

if TYPE_CHECKING:
    from ._native import Term


def symbols(names: str | Iterable[str]) -> Any:
    """The variables that are named, with spaces or commas between them. One comes by itself."""
    words = names.replace(",", " ").split() if isinstance(names, str) else list(names)
    for word in words:
        if not _native.is_plain_name(word):
            raise ValueError(f"{word!r} is not a word, or has a meaning of its own in gbsh")
    variables: list[Polynomial] = [evaluate(("variable", word), Symbols())[0] for word in words]
    return variables[0] if len(variables) == 1 else tuple(variables)


class Field:
    """QQ or a finite field. Calling it adjoins parameters, as in `QQ(a, b)`."""

    def __init__(self, finite: tuple[Any, ...], parameters: tuple[Any, ...] = ()) -> None:
        self._parts = (finite, parameters)

    def __call__(self, *parameters: Any) -> Field:
        return Field(self._parts[0], self._parts[1] + parameters)

    def __repr__(self) -> str:
        finite, parameters = (f"({', '.join(map(str, own))})" if own else "" for own in self._parts)
        return (f"GF{finite}" if finite else "QQ") + parameters

    def _gbsh_term(self, symbols: Symbols) -> Term:
        return ("field", *([to_term(item, symbols) for item in part] for part in self._parts))


QQ = Field(())


def GF(size: Any, generator: Any = None) -> Field:
    """The field with so many elements. Unless that is a prime, its generator needs a name."""
    return Field((size,) if generator is None else (size, generator))


class Relation:
    """A condition that is not decided until a function takes it. `&`, `|` and `~` join them."""

    def __init__(self, sign: str, *operands: Any) -> None:
        self._sign, self._operands = sign, operands

    def __repr__(self) -> str:
        texts = [f"({own})" if isinstance(own, Relation) else str(own) for own in self._operands]
        return f"not {texts[0]}" if self._sign == "not" else f" {self._sign} ".join(texts)

    def __and__(self, other: Any) -> Relation:
        return Relation("and", self, other)

    def __or__(self, other: Any) -> Relation:
        return Relation("or", self, other)

    def __invert__(self) -> Relation:
        return Relation("not", self)

    def __bool__(self) -> bool:
        raise TypeError(f"{self} is for a function such as `solve`; `==` compares, and `&` joins")

    def _gbsh_term(self, symbols: Symbols) -> Term:
        return ("operation", self._sign, [to_term(own, symbols) for own in self._operands])


def Eq(left: Any, right: Any) -> Relation:
    """The equation `left = right`."""
    return Relation("=", left, right)


def Ne(left: Any, right: Any) -> Relation:
    """The condition `left != right`."""
    return Relation("!=", left, right)
