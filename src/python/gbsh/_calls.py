"""Makes a Python function of a declaration."""

from __future__ import annotations

import keyword
import textwrap
from collections.abc import Callable
from inspect import Parameter, Signature
from typing import TYPE_CHECKING, Any

from ._assumptions import with_assumptions
from ._errors import without_frames
from ._symbols import Symbols, word_for
from ._tables import observations
from ._terms import to_term
from ._values import Explanation, Value, evaluate, made_by

if TYPE_CHECKING:
    from ._native import Declaration, Term

IN_PYTHON = {
    "explain": """
In Python, give it a function and its arguments, as in explain(groebner, F, lex), or a result, whose
call it runs again, or a string. The Explanation prints its steps, and has the `value`.""",
    "check": """
In Python, the call is given as to `explain`: check(answer, groebner, F, lex).""",
}


def python_name(name: str) -> str:
    return f"{name}_" if keyword.iskeyword(name) else name


def make_function(declaration: Declaration) -> Callable[..., Any]:
    name = declaration["name"]

    @without_frames
    def function(*arguments: Any, timeout: float | None = None, **options: Any) -> Any:
        if name == "attempt":
            timeout, options = None, {**options, "timeout": timeout}
        symbols = Symbols()
        symbols.prefers_matrices = declaration["topic"] == "matrices"
        term = _call(declaration, list(arguments), options, symbols)
        return _result(name, term, symbols, evaluate(term, symbols, timeout))

    function.__name__ = function.__qualname__ = python_name(name)
    function.__module__, function.__doc__ = "gbsh", docstring(declaration)
    vars(function).update(__signature__=signature(declaration), _declaration=declaration)
    if declaration["is_constant"]:
        vars(function).update(_gbsh_term=lambda _: ("code", name))
    return function


def docstring(declaration: Declaration) -> str:
    summary = declaration["summary"] + IN_PYTHON.get(declaration["name"], "")
    choices = [
        f"`{slot['name']}` is one of {', '.join(map(repr, slot['choices']))}."
        for slot in declaration["parameters"] + declaration["options"]
        if slot["choices"]
    ]
    if declaration["takes_ring"]:
        choices.append("An order, a field and a list of variables may be given without a keyword.")
    paragraphs = [textwrap.fill(text, 88) for text in (summary, " ".join(choices)) if text]
    return "\n\n".join([*paragraphs, f"In the language:\n\n    {declaration['example']}"])


def signature(declaration: Declaration) -> Signature:
    options = list(dict.fromkeys([*(slot["name"] for slot in declaration["options"]), "timeout"]))
    parameters: list[Parameter] = []
    for slot in declaration["parameters"]:
        name = slot["name"].split()[-1]
        if name in options or any(earlier.name == name for earlier in parameters):
            name = f"{name}s" if slot["arity"] == "rest" else f"{name}_"
        if slot["arity"] == "rest":
            parameters.append(Parameter(name, Parameter.VAR_POSITIONAL))
        else:
            default = None if slot["arity"] == "optional" else Parameter.empty
            parameters.append(Parameter(name, Parameter.POSITIONAL_OR_KEYWORD, default=default))
    has_rest = any(own.kind == Parameter.VAR_POSITIONAL for own in parameters)
    if not has_rest and (declaration["takes_ring"] or _takes_call(declaration)):
        name = "arguments" if _takes_call(declaration) else "settings"
        parameters.append(Parameter(name, Parameter.VAR_POSITIONAL))
    parameters += [Parameter(name, Parameter.KEYWORD_ONLY, default=None) for name in options]
    if _takes_call(declaration) or _substitutes(declaration):
        name = "options" if _takes_call(declaration) else "substitutions"
        parameters.append(Parameter(name, Parameter.VAR_KEYWORD))
    if _takes_fields(declaration):
        parameters = [*parameters[1:], Parameter("fields", Parameter.VAR_KEYWORD)]
    return Signature(parameters)


def _takes_call(declaration: Declaration) -> bool:
    return any(slot["reading"] in ("call", "checked") for slot in declaration["parameters"])


def _substitutes(declaration: Declaration) -> bool:
    slots = declaration["parameters"]
    return any(slot["reading"] == "bindings" and slot["arity"] == "rest" for slot in slots)


def _takes_fields(declaration: Declaration) -> bool:
    return any(slot["reading"] == "field" for slot in declaration["parameters"])


def _call(
    declaration: Declaration, arguments: list[Any], options: dict[str, Any], symbols: Symbols
) -> Term:
    name, slots = declaration["name"], declaration["parameters"]
    _place_named(declaration, arguments, options)
    if name == "explain":
        return ("call", name, [_explained(arguments[0], arguments[1:], options, symbols)])
    if name == "crosstab" and hasattr(arguments[0], "to_csv"):
        given = {option: own for option, own in options.items() if own is not None}
        return observations(arguments[0], **given)
    if name == "check":
        answer, call, *rest = arguments
        own = ("option", "reduced", ("truth", bool(options.pop("reduced", False))))
        return (
            "call",
            name,
            [to_term(answer, symbols), _checked(call, rest, options, symbols), own],
        )
    terms = []
    for index, argument in enumerate(arguments):
        slot = slots[min(index, len(slots) - 1)]
        if index >= len(slots) and slot["arity"] != "rest":
            terms.append(to_term(argument, symbols))
        elif argument is not None or slot["arity"] != "optional":
            terms.append(to_term(argument, symbols, slot["reading"]))
    readings = {slot["name"]: slot["reading"] for slot in declaration["options"]}
    for option, argument in options.items():
        if option in readings:
            if argument is not None:
                terms.append(("option", option, to_term(argument, symbols, readings[option])))
        elif _takes_fields(declaration):
            terms.append(("option", option, to_term(argument, symbols)))
        elif _substitutes(declaration):
            sides = [("variable", word_for(option)), to_term(argument, symbols, "bindings")]
            terms.append(("operation", "=", sides))
        else:
            known = ", ".join([*readings, "timeout"])
            raise TypeError(f"{name}() has no option {option!r}; it has {known}")
    return ("call", name, with_assumptions(name, terms, symbols))


def _place_named(declaration: Declaration, arguments: list[Any], options: dict[str, Any]) -> None:
    """Moves the arguments that are given by name to their places."""
    slots = [slot for slot in declaration["parameters"] if slot["arity"] != "rest"]
    if len(arguments) >= len(slots):
        return
    names = list(signature(declaration).parameters)
    for slot, name in list(zip(slots, names, strict=False))[len(arguments) :]:
        if slot["arity"] == "required" and name not in options:
            raise TypeError(f"{declaration['name']}() is missing its argument {name}")
        arguments.append(options.pop(name, None))


def _explained(call: Any, arguments: list[Any], options: dict[str, Any], symbols: Symbols) -> Term:
    if hasattr(call, "_declaration"):
        return _call(call._declaration, arguments, options, symbols)
    if not arguments and not options:
        if isinstance(call, str):
            return to_term(call, symbols)
        if isinstance(call, Value) and call._call is not None:
            symbols.update(call._symbols)
            return call._call
    raise TypeError("expected a function and its arguments, as in explain(dim, I)")


def _checked(call: Any, arguments: list[Any], options: dict[str, Any], symbols: Symbols) -> Term:
    """A value that no call has made is taken as it is."""
    is_call = hasattr(call, "_declaration") or getattr(call, "_call", None) is not None
    if is_call or arguments or options:
        return _explained(call, arguments, options, symbols)
    return to_term(call, symbols)


def _result(name: str, call: Term, symbols: Symbols, results: list[Any]) -> Any:
    value = results.pop() if results and name != "print" else None
    for printed in results:
        print(symbols.readable(str(printed)))
    if name == "explain" and isinstance(value, Value):
        return Explanation(value._handle, symbols)
    return made_by(call, value)
