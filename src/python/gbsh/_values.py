"""Results: Python's own numbers and truth values, and handles for everything else."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex

from . import _jobs
from ._errors import warn, without_frames
from ._numbers import from_decimal
from ._symbols import Symbols, word_for
from ._terms import Text, to_term

if TYPE_CHECKING:
    from ._native import Handle, Term

Index = SupportsIndex | slice


def evaluate(term: Term, symbols: Symbols, timeout: float | None = None) -> list[Any]:
    """All that the term prints. Its value comes last, if it has one."""
    return [to_python(handle, symbols) for handle in _handles(term, symbols, timeout)]


def _handles(term: Term, symbols: Symbols, timeout: float | None = None) -> list[Handle]:
    handles: list[Handle] = []

    def receive(kind: str, content: Any) -> None:
        if kind == "note":
            warn(symbols.readable(content))
        else:
            handles.append(content[0])

    failure = _jobs.pool.run(lambda session: session.evaluate(term), receive, timeout)
    if failure is not None:
        raise _jobs.exception(failure, symbols.readable)
    return handles


def function_term(function: Callable[..., Any], symbols: Symbols) -> Term:
    """A function of Python, for gbsh to call."""

    def call(handles: list[Handle]) -> Handle | None:
        result = function(*(to_python(handle, symbols) for handle in handles))
        if result is None:
            return None
        return _handles(to_term(result, symbols), symbols)[-1]

    return ("function", getattr(function, "__name__", "function"), call)


def to_python(handle: Handle, symbols: Symbols) -> Any:
    if handle.has_steps():
        return Explanation(handle, symbols)
    shape, content = handle.shape()
    if shape == "plain":
        return content
    if shape == "decimal":
        return from_decimal(*content)
    if shape == "text":
        return Text(content)
    if shape == "function":
        return Function(handle, symbols)
    if shape == "record":
        return (Coordinate if content == "coordinate" else Record)(handle, symbols)
    kinds = {"number": Number, "polynomial": Polynomial, "residue": Residue, "list": List}
    return kinds.get(shape, Value)(handle, symbols)


@without_frames
def value(expression: Any) -> Any:
    """A string in the language, a SymPy expression or a nested list, as a value of gbsh."""
    symbols = Symbols()
    results = evaluate(to_term(expression, symbols), symbols)
    return results[-1] if results else None


def restore(saved: str, symbols: Symbols) -> Any:
    """Pickles name this function, and hold their value as saved work has it."""
    return evaluate(("code", saved), symbols)[-1]


def made_by(call: Term, result: Any) -> Any:
    """The result, which now knows its call, for `explain`."""
    if isinstance(result, Value):
        result._call = call
    return result


def _operate(sign: str, *operands: Any) -> Any:
    symbols = Symbols()
    exact = (own._exactly() if isinstance(own, Coordinate) else own for own in operands)
    term = ("operation", sign, [to_term(operand, symbols) for operand in exact])
    return evaluate(term, symbols)[-1]


def _operator(sign: str, *, is_reflected: bool = False) -> Callable[[Any, Any], Any]:
    @without_frames
    def method(self: Any, other: Any) -> Any:
        return _operate(sign, other, self) if is_reflected else _operate(sign, self, other)

    return method


class Shown:
    """Whatever prints in the shell's formats, and shows in a notebook."""

    def __init__(self, handle: Handle, symbols: Symbols) -> None:
        self._handle, self._symbols = handle, symbols

    def __str__(self) -> str:
        return self._written("text")

    def __repr__(self) -> str:
        """A huge value is cut short here, and not by `str`."""
        return self._symbols.readable(_jobs.render(self._handle, "brief")["text/plain"])

    def to_latex(self) -> str:
        """As the `latex` format prints it."""
        latex = {"text/latex": _jobs.render(self._handle, "latex")["text/plain"]}
        return self._symbols.readable_media(latex)["text/latex"]

    def to_json(self) -> str:
        """As the `json` format prints it."""
        return _jobs.render(self._handle, "json")["text/plain"]

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        return self._symbols.readable_media(_jobs.render(self._handle, "notebook"))

    def _repr_latex_(self) -> str | None:
        return self._repr_mimebundle_().get("text/latex")

    def _repr_svg_(self) -> str | None:
        return self._repr_mimebundle_().get("image/svg+xml")

    def _repr_markdown_(self) -> str | None:
        return self._repr_mimebundle_().get("text/markdown")

    def _written(self, format: str) -> str:
        return self._symbols.readable(_jobs.render(self._handle, format)["text/plain"])


class Explanation(Shown):
    """A value after the steps that led to it."""

    __module__ = "gbsh"

    @property
    def value(self) -> Any:
        return to_python(self._handle.without_steps(), self._symbols)

    @property
    def steps(self) -> list[dict[str, Any]]:
        """Each with its `kind`, `level`, `text` and data, as the `json` format has them."""
        steps: list[dict[str, Any]] = json.loads(self.to_json()).get("steps", [])
        return [{**step, "text": self._symbols.readable(step["text"])} for step in steps]

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError("an Explanation cannot be pickled, but its `value` and its `steps` can")

    def _gbsh_term(self, symbols: Symbols) -> Term:
        symbols.update(self._symbols)
        return ("value", self._handle)


class Value(Shown):
    """A result that stays inside gbsh, with its ring and the bases that are known of it.

    The operators are those of the language, with `**` for `^`, `@` beside `*` for matrices, and
    `&`, `|` and `~` for conditions.
    """

    __module__ = "gbsh"
    # NumPy must leave `array * value` to this class.
    __array_ufunc__ = None

    #: The call that gave it, which `explain` can run again.
    _call: Term | None = None

    @property
    def kind(self) -> str:
        """Such as "polynomial" or "basis": the `type` of the `json` format."""
        return self._handle.kind()

    @property
    def proved(self) -> bool:
        """False if it rests on a step that is only almost certainly right."""
        return self._handle.is_proved()

    @property
    def assumes(self) -> list[Polynomial] | Literal["generic"]:
        """The polynomials in the parameters that must not vanish, unless they are not listed."""
        assumptions = self._handle.assumptions()
        return "generic" if assumptions is None else [self._part(own) for own in assumptions]

    @property
    def rounded(self) -> int | None:
        """The digits of the rounded numbers from which it was computed, if there were any."""
        return self._handle.rounded_digits()

    @property
    def ring(self) -> str | None:
        """Such as "QQ[x, y]", for a polynomial, an ideal, a basis or a submodule."""
        ring = self._handle.ring()
        return None if ring is None else self._symbols.readable(ring[0])

    @property
    def order(self) -> str | None:
        """The monomial order of that ring."""
        ring = self._handle.ring()
        return None if ring is None else self._symbols.readable(ring[1])

    def to_sympy(self) -> Any:
        """The same in SymPy's terms, with the symbols that it was computed from."""
        from ._to_sympy import to_sympy

        return to_sympy(self._handle, self._symbols)

    __add__, __radd__ = _operator("+"), _operator("+", is_reflected=True)
    __sub__, __rsub__ = _operator("-"), _operator("-", is_reflected=True)
    __mul__, __rmul__ = _operator("*"), _operator("*", is_reflected=True)
    __matmul__, __rmatmul__ = __mul__, __rmul__
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", is_reflected=True)
    __pow__ = _operator("^")
    __lt__, __le__, __gt__, __ge__ = (
        _operator("<"),
        _operator("<="),
        _operator(">"),
        _operator(">="),
    )
    __and__, __rand__ = _operator("and"), _operator("and", is_reflected=True)
    __or__, __ror__ = _operator("or"), _operator("or", is_reflected=True)

    def __neg__(self) -> Any:
        return _operate("-", self)

    def __pos__(self) -> Any:
        return self

    def __invert__(self) -> Any:
        return _operate("not", self)

    def __abs__(self) -> Any:
        return self._apply("abs")

    def __eq__(self, other: object) -> bool:
        if self.kind == "condition":
            return isinstance(other, Value) and str(self) == str(other)
        symbols = Symbols()
        try:
            sides = [to_term(side, symbols) for side in (self, other)]
        except TypeError:
            return NotImplemented
        return bool(evaluate(("operation", "==", sides), symbols)[-1])

    def __bool__(self) -> bool:
        """A condition that depends on its variables is neither true nor false."""
        if self.kind == "condition":
            raise TypeError(
                f"whether {self!r} holds depends on its variables; "
                "conditions are joined by `&` and `|`, and `prove` decides one"
            )
        return True

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, (_jobs.render(self._handle, "saved")["text/plain"], self._symbols)

    def __copy__(self) -> Any:
        return self

    def __deepcopy__(self, memo: object) -> Any:
        return self

    def _gbsh_term(self, symbols: Symbols) -> Term:
        symbols.update(self._symbols)
        return ("value", self._handle)

    def _apply(self, function: str, *arguments: Term) -> Any:
        symbols = Symbols()
        term = ("call", function, [self._gbsh_term(symbols), *arguments])
        return made_by(term, evaluate(term, symbols)[-1])

    def _part(self, handle: Handle) -> Any:
        return to_python(handle, self._symbols)


class Function(Value):
    """A function of the language. One from an Interpreter runs there, and sees its names."""

    __module__ = "gbsh"

    @without_frames
    def __call__(self, *arguments: Any, **named: Any) -> Any:
        home = self._home()
        symbols = self._symbols if home else Symbols()
        terms = [to_term(own, symbols) for own in arguments]
        terms += [("option", name, to_term(own, symbols)) for name, own in named.items()]
        # In a list, even no value comes back, and so is told from what the function prints.
        term = ("list", [("application", ("value", self._handle), terms)])
        *printed, result = home(term) if home else evaluate(term, symbols)
        for output in printed:
            print(output)
        return result[0]

    def _gbsh_term(self, symbols: Symbols) -> Term:
        if self._home() and symbols is not self._symbols:
            return function_term(self, symbols)
        return super()._gbsh_term(symbols)

    def _home(self) -> Callable[[Term], list[Any]] | None:
        return self._symbols.home if self._handle.shape()[1] else None


class Polynomial(Value):
    """A polynomial, a rational function, or an element of a field other than QQ."""

    __module__ = "gbsh"

    def __hash__(self) -> int:
        # Equal polynomials may have different rings, and so different texts.
        return hash(frozenset(self._handle.occurring()))

    def __bool__(self) -> bool:
        return self != 0

    @property
    def _sympy_(self) -> Callable[[], Any]:
        """Lets SymPy's functions take it, unless they would lose its field or what it rests on."""
        field, _, rest = (self.ring or "").partition("[")
        is_plain = field.startswith("QQ") and "|" not in field and "]/(" not in rest
        if not (is_plain and self.proved) or self.assumes:
            raise AttributeError("_sympy_")
        return self.to_sympy


class Residue(Polynomial):
    """An element of GF(p). `int` gives it between -p/2 and p/2."""

    __module__ = "gbsh"

    def __int__(self) -> int:
        return int(self._written("inline"))


class Number(Value):
    """An irrational number that is known exactly, such as `sqrt(2)`."""

    __module__ = "gbsh"

    def __complex__(self) -> complex:
        return complex(self._apply("approx", ("number", 40)))

    def __float__(self) -> float:
        number = complex(self)
        if number.imag:
            raise TypeError(f"{self!r} is not real; complex(...) converts it")
        return number.real

    def __round__(self, digits: int | None = None) -> float:
        return round(float(self), digits)

    def __format__(self, specification: str) -> str:
        if not specification:
            return str(self)
        number = complex(self)
        return format(number if number.imag else number.real, specification)

    def _sympy_(self) -> Any:
        """Without this, SymPy would take its float."""
        return self.to_sympy()


class List(Value):
    """A list, an ideal, a basis or a submodule. Its elements count from 0, as Python's do."""

    __module__ = "gbsh"

    @property
    def labels(self) -> tuple[list[str], list[str]]:
        """The names of the rows and of the columns of a table. Either may be empty."""
        return self._handle.labels()

    def tolist(self) -> list[Any]:
        """As Python's lists, at every depth."""
        return [item.tolist() if isinstance(item, List) else item for item in self]

    def __len__(self) -> int:
        return self._handle.length()

    def __bool__(self) -> bool:
        return len(self) > 0

    def __iter__(self) -> Iterator[Any]:
        return (self._part(self._handle.item(index)) for index in range(len(self)))

    def __getitem__(self, index: Index | tuple[Index, ...]) -> Any:
        if isinstance(index, tuple):
            part, others = self[index[0]], index[1:]
            if others and isinstance(index[0], slice):
                return value([row[others] for row in part])
            return part[others] if others else part
        try:
            positions = range(len(self))[index]
        except IndexError:
            raise IndexError(
                f"there is no element {index} in a list of length {len(self)}"
            ) from None
        if isinstance(positions, int):
            return self._part(self._handle.item(positions))
        items = [("value", self._handle.item(position)) for position in positions]
        return evaluate(("list", items), self._symbols)[-1]

    @without_frames
    def __contains__(self, member: object) -> bool:
        """For an ideal, a basis or a submodule, this is membership in what it generates."""
        return bool(_operate("in", member, self))


class Record(Value):
    """Named fields, as attributes or by key. A solution also has its coordinates so."""

    __module__ = "gbsh"

    def keys(self) -> list[str]:
        return [self._symbols.readable(name) for name, _ in self._handle.fields()]

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def __len__(self) -> int:
        return len(self._handle.fields())

    def __contains__(self, key: object) -> bool:
        if not isinstance(key, (str, Polynomial)) and not getattr(key, "is_symbol", False):
            raise TypeError("`in` looks for a field of a record; for an interval, compare its ends")
        return self._find(key) is not None

    def __getitem__(self, key: object) -> Any:
        """The key is a name, or a variable of gbsh or of SymPy."""
        found = self._find(key)
        if found is None:
            raise KeyError(key)
        return self._part(found)

    def __getattr__(self, name: str) -> Any:
        """`from_` is the field `from`."""
        if name.startswith("_"):
            raise AttributeError(name)
        found = self._find(name) or self._find(name.removesuffix("_"))
        if found is None:
            fields = self._symbols.readable(", ".join(self._members()))
            raise AttributeError(f"there is no field `{name}`; this record has {fields}")
        return self._part(found)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *map(self._symbols.readable, self._members())]

    def __bool__(self) -> bool:
        """That of a verdict is whether it holds, and that of a check whether it is correct."""
        field = {"verdict": "holds", "mark": "correct"}.get(self._handle.shape()[1])
        return field is None or bool(self[field])

    def _members(self) -> dict[str, Handle]:
        fields = dict(self._handle.fields())
        return {**dict(fields["point"].fields()), **fields} if "point" in fields else fields

    def _find(self, key: object) -> Handle | None:
        members = self._members()
        if isinstance(key, str):
            return members.get(key) or members.get(word_for(key))
        symbols = Symbols()
        symbols.update(self._symbols)
        if isinstance(key, Polynomial):
            name = _jobs.render(key._handle, "inline")["text/plain"]
        else:
            name = symbols.name_of(key) if getattr(key, "is_symbol", False) else ""
        # A variable may be called as a field is.
        point = members.get("point", self._handle)
        return dict(point.fields()).get(name)


class Coordinate(Record, Number):
    """That of a solution: its digits `re` and `im`, and its `exact` form where one is known."""

    __module__ = "gbsh"

    def __complex__(self) -> complex:
        if "re" not in self:
            raise TypeError(f"{self!r} depends on variables, and has no digits")
        if isinstance(self["re"], Polynomial):
            raise TypeError(f"{self!r} lies in a finite field, and `.exact` is that element")
        rounded = self._apply("approx", ("number", 40)) if "exact" in self else self
        return complex(float(rounded["re"]), float(rounded["im"]))

    def __bool__(self) -> bool:
        return bool(self["exact"]) if "exact" in self else True

    def _exactly(self) -> Any:
        """Its exact form, if that is a number."""
        return self["exact"] if "exact" in self and isinstance(self["exact"], Number) else self
