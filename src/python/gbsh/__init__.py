"""Gröbner bases and what follows from them: every function of the gbsh language, in Python.

>>> import gbsh
>>> x, y = gbsh.symbols("x y")
>>> G = gbsh.groebner([x**2 - y, x*y - 1], gbsh.lex)
>>> G
[x - y^2, y^3 - 1]
>>> gbsh.vdim(G)
3

Arguments may be strings in the language, numbers, nested lists, earlier results, and objects of
SymPy, NumPy and pandas. `Interpreter` runs whole scripts.
"""

import builtins as _builtins
import math as _math
from typing import TYPE_CHECKING as _TYPE_CHECKING

from . import _native
from ._errors import Error as Error
from ._errors import Interrupted as Interrupted
from ._errors import Note as Note
from ._errors import OutOfMemory as OutOfMemory
from ._errors import Timeout as Timeout
from ._functions import *  # noqa: F403
from ._interpreter import Interpreter as Interpreter
from ._jobs import configure as configure
from ._notation import GF as GF
from ._notation import QQ as QQ
from ._notation import Eq as Eq
from ._notation import Ne as Ne
from ._notation import symbols as symbols
from ._terms import Text as Text
from ._values import Coordinate as Coordinate
from ._values import Explanation as Explanation
from ._values import List as List
from ._values import Number as Number
from ._values import Polynomial as Polynomial
from ._values import Record as Record
from ._values import Residue as Residue
from ._values import Value as Value
from ._values import value as value

__version__ = _native.VERSION
infinity = _math.inf

if not _TYPE_CHECKING:
    # `from gbsh import *` leaves Python's own `sum`, `len` and `print` alone.
    __all__ = [name for name in dir() if not name.startswith("_") and not hasattr(_builtins, name)]
