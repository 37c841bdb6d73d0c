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

from fractions import Fraction
from typing import Any, Literal, TypeAlias

from ._values import Explanation, List, Number, Polynomial, Record, Value

#: A string in the language, a number, a result, an object of SymPy or NumPy, or a list of such.
_Given: TypeAlias = object
_Element: TypeAlias = Polynomial | Number | Fraction | int
"""

#: The functions by what they give. Those that give what they are given are left to `Any`.
RESULTS = {
    "bool": """solvable in_radical has_minimal_fan has_maximal_fan any all""",
    "int": "dim compare rank len fiber_size discrete_log genus",
    "int | float": """count_solutions count_real_solutions vdim multiplicity milnor tjurina
        regularity depth""",
    "str": "export text join type",
    "None": "print assert unset error include write",
    "Explanation": "explain",
    "Record": """mult_table divide check betti rur factor prove solution_counts extended_gcd
        pseudo_divide attempt timed record fit chi2_test fisher_test markov_test integer_program
        cokernel hom ext tor tensor normalization""",
    "List": """groebner fglm elimination_sequence standard_monomials mult_matrix independent_set
        buchberger minimal_basis interreduce lift ideal intersect quotient saturate leading_ideal
        eliminate implicitize cyclic katsura radical minimal_primes associated_primes
        primary_decomposition equidimensional singular_locus tangent_space tangent_cone submodule
        syzygies resolution minimal_generators projective_closure solve real_solutions sample_points
        groebner_system real_point multidegree terms variables coefficients monomials sturm
        sylvester bezout triangular_set identity transpose adjugate rref kernel eigenvalues minors
        jacobian concat append map zip flatten subsets permutations sort reverse unique union
        difference fields groebner_fan universal_groebner design_ideal est design_fan
        statistical_fan order_ideals corners z_matrix full_factorial cutout fraction loglinear fiber
        expected margins toric_ideal markov_basis graver_basis circuits hilbert_basis crosstab
        labelled read annihilator preimage express invariants""",
    "_Element": """minpoly hilbert_series hilbert_polynomial symmetric gcd lcm resultant
        discriminant det trace charpoly variable random_polynomial interpolate molien""",
    "Value": """lex grlex deglex grevlex degrevlex invlex b1970 weights block matrix_order plot
        staircase neglex neggrevlex ZZ""",
}

OPTIONS = {
    "bool": """certify monic interreduce rational reduced surfaces trust_moves totals""",
    "int": "digits max_degree steps burn_in seed length",
    "float": "timeout",
    "str": "encoding",
}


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
    name = declaration["name"]
    result = "bool" if name.startswith("is_") else _kind(RESULTS, name) or "Any"
    header = f"def {python_name(name)}(\n{_indented(listed)}\n) -> {result}:\n".replace("\0", " ")
    return header + _indented(f'"""{text}\n"""\n')


def _kind(kinds: dict[str, str], name: str) -> str | None:
    return next((kind for kind, names in kinds.items() if name in names.split()), None)


def _parameter(parameter: Parameter, choices: list[str]) -> str:
    stars = {Parameter.VAR_POSITIONAL: "*", Parameter.VAR_KEYWORD: "**"}
    literal = "Literal[{}]".format(", ".join(f'"{choice}"' for choice in choices))
    is_option = parameter.kind == Parameter.KEYWORD_ONLY
    kind = literal if choices else (is_option and _kind(OPTIONS, parameter.name)) or "_Given"
    if parameter.default is None:
        kind += " = None" if kind == "_Given" else " | None = None"
    star = next((own for key, own in stars.items() if key == parameter.kind), "")
    return f"{star}{parameter.name}: {kind}"


def _indented(text: str) -> str:
    return textwrap.indent(text, "    ")


if __name__ == "__main__":
    sys.stdout.buffer.write(stub().encode())
