"""All that the module exports."""

import math as _math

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
from ._values import Function as Function
from ._values import List as List
from ._values import Number as Number
from ._values import Polynomial as Polynomial
from ._values import Record as Record
from ._values import Residue as Residue
from ._values import Value as Value
from ._values import value as value

infinity = _math.inf
