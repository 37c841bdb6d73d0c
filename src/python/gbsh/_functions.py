"""A function for each of the language's. `_functions.pyi` has their signatures for editors."""

from . import _native
from ._calls import make_function

_made = {own.__name__: own for own in map(make_function, _native.functions())}
globals().update(_made)
__all__ = list(_made)
