"""Writes `_functions.pyi` from the declarations: `python -m gbsh._stubs > FILE`."""

from __future__ import annotations

import sys
import textwrap
from inspect import Parameter
from typing import TYPE_CHECKING

from . import _native
from ._calls import docstring, python_name, signature

if TYPE_CHECKING:
    from ._native import Declaration

HEADER = """\
# Generated from the declarations by `python -m gbsh._stubs`.

from typing import Any, Literal
"""


def stub() -> str:
    return "\n".join([HEADER, *map(_function, _native.functions())])


def _function(declaration: Declaration) -> str:
    choices = {
        slot["name"]: slot["choices"] for slot in declaration["parameters"] + declaration["options"]
    }
    parts: list[str] = []
    for parameter in signature(declaration).parameters.values():
        is_first_keyword = parameter.kind == Parameter.KEYWORD_ONLY and not any(
            part.startswith("*") for part in parts
        )
        parts += ["*"] * is_first_keyword + [_parameter(parameter, choices.get(parameter.name, []))]
    joined = ", ".join(part.replace(" ", "\0") for part in parts)
    listed = textwrap.fill(joined, 92, break_long_words=False)
    text = docstring(declaration).replace("\\", "\\\\")
    return f"def {python_name(declaration['name'])}(\n{_indented(listed)}\n) -> Any:\n".replace(
        "\0", " "
    ) + _indented(f'"""{text}\n"""\n')


def _parameter(parameter: Parameter, choices: list[str]) -> str:
    stars = {Parameter.VAR_POSITIONAL: "*", Parameter.VAR_KEYWORD: "**"}
    literal = "Literal[{}]".format(", ".join(f'"{choice}"' for choice in choices))
    kind = "float" if parameter.name == "timeout" else literal if choices else "Any"
    if parameter.default is None:
        kind += " = None" if kind == "Any" else " | None = None"
    star = next((own for key, own in stars.items() if key == parameter.kind), "")
    return f"{star}{parameter.name}: {kind}"


def _indented(text: str) -> str:
    return textwrap.indent(text, "    ")


if __name__ == "__main__":
    sys.stdout.buffer.write(stub().encode())
