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

# The `gbsh` command imports this package too, and must start at once. So nothing is loaded
# before its first use, not even `typing`.
TYPE_CHECKING = False

if TYPE_CHECKING:
    from ._api import *  # noqa: F403

    __version__: str
else:

    def __getattr__(name: str) -> object:
        if not name.startswith("_") or name in ("__all__", "__version__"):
            _load()
        if name not in globals():
            raise AttributeError(f"module 'gbsh' has no attribute {name!r}", name=name)
        return globals()[name]

    def __dir__() -> list[str]:
        _load()
        return [name for name in globals() if name != "TYPE_CHECKING"]

    def _load() -> None:
        import builtins

        from . import _api, _native

        public = {name: own for name, own in vars(_api).items() if not name.startswith("_")}
        # `from gbsh import *` leaves Python's own `sum`, `len` and `print` alone.
        starred = [name for name in public if name not in vars(builtins)]
        globals().update(public, __all__=starred, __version__=_native.VERSION)
