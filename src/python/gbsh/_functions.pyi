# Generated from the declarations by `python -m gbsh._stubs`.

from fractions import Fraction
from typing import Any, Literal, TypeAlias

from ._values import Explanation, List, Number, Polynomial, Record, Value

#: A string in the language, a number, a result, an object of SymPy or NumPy, or a list of such.
_Given: TypeAlias = object
_Element: TypeAlias = Polynomial | Number | Fraction | int

def groebner(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, position: Literal["last", "first"] | None = None,
    timeout: float | None = None
) -> List:
    """The reduced Gröbner basis of an ideal or a submodule I: monic, with the largest leading
    monomial first. Over ZZ it is the reduced strong basis, and under a local order a
    minimal standard basis.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. `position` is one of 'last', 'first'.
    An order, a field and a list of variables may be given without a keyword.

    In the language:

        groebner([x^2 - y, x*y - 1], lex)
    """

def normal_form(
    f: _Given, I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, position: Literal["last", "first"] | None = None,
    timeout: float | None = None
) -> Any:
    """The remainder of f, or of each polynomial in a list, modulo the basis of I. For a
    submodule I, f is a vector.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. `position` is one of 'last', 'first'.
    An order, a field and a list of variables may be given without a keyword.

    In the language:

        normal_form(x^5, [x^2 - y, x*y - 1])
    """

def solvable(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> bool:
    """Whether the equations have a common zero in the algebraic closure: criterion 4.1 of the
    1970 paper.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        solvable([x*y - 1, x^2])
    """

def is_zero_dim(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> bool:
    """Whether there are finitely many zeros, and at least one: criterion 4.2 of the 1970
    paper.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        is_zero_dim([x^2 - y, x*y - 1])
    """

def dim(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> int:
    """The Krull dimension, or -1 for the unit ideal. Every variable of the ring counts. Like
    `vdim`, it takes a module too, and a submodule for the quotient by it.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        dim([x*y, x*z])
    """

def vdim(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> int | float:
    """The dimension of the quotient as a vector space, or `infinity`.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        vdim([x^1000, y^1000])
    """

def standard_monomials(
    I: _Given, *settings: _Given, max_degree: int | None = None, order: _Given = None,
    field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> List:
    """The monomials that no leading monomial divides, ascending: a basis of the quotient. If
    there are infinitely many, `max_degree` bounds them.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        standard_monomials([x^2 - y, x*y - 1])
    """

def mult_table(
    I: _Given, *settings: _Given, max_degree: int | None = None, order: _Given = None,
    field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> Record:
    """The standard monomials and the normal forms of their products, as the record `{basis,
    table}`.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        mult_table([x^2 - y, x*y - 1], lex)
    """

def mult_matrix(
    f: _Given, I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The matrix of multiplication by f in a finite quotient: column j holds f times standard
    monomial j.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        mult_matrix(x, [x^2 - y, x*y - 1], lex)
    """

def minpoly(
    f: _Given, I: _Given, t: _Given = None, *settings: _Given, order: _Given = None,
    field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> _Element:
    """The minimal polynomial of f in the quotient, written in t. `minpoly(a, t)` is that of a
    number, a coordinate or an element of a finite field, over the prime field.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        minpoly(x + y, [x^2 - 2, y^2 - 3], t); minpoly(cbrt(2) + 1, t)
    """

def independent_set(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """As many variables as the dimension, of which no leading monomial is made alone. They
    satisfy no equation among themselves.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        independent_set([x*y, x*z])
    """

def hilbert_series(
    I: _Given, *settings: _Given, degrees: _Given = None, order: _Given = None,
    field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> _Element:
    """The Hilbert series of the leading ideal under a graded order, as a rational function in
    t over QQ. `degrees` weighs the variables. Here and in the next two, I may be a module.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        hilbert_series([x*z - y^2])
    """

def hilbert_function(
    I: _Given, d: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> Any:
    """The number of standard monomials of degree d, under a graded order.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        hilbert_function([x*z - y^2], 0..3)
    """

def hilbert_polynomial(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> _Element:
    """The polynomial in t that `hilbert_function` becomes for large degrees.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        hilbert_polynomial([x*z - y^2])
    """

def fglm(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The reduced basis of an ideal with finitely many zeros, as `groebner` gives it. Its
    steps convert I, if that is a basis, or else the grevlex basis, by linear algebra.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        fglm([x^2 - y, x*y - 1], lex)
    """

def elimination_sequence(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The polynomials of section 6 of the 1970 paper: for each k, the least member of I that
    has the k-th variable and no later one. They are solved one after the other, but may
    have zeros that I lacks.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        elimination_sequence([x^2 - y, x*y - 1])
    """

def explain(
    call: _Given, *arguments: _Given, timeout: float | None = None, **options: _Given
) -> Explanation:
    """The value of a call, after its steps. There are steps for the work of a first course:
    division, bases, membership, elimination, operations on ideals, resultants, factors,
    solving, proofs, components, designs and tables. docs/tutorial.md#checking-your-own-
    exercises lists the functions. In Python, give it a function and its arguments, as in
    explain(groebner, F, lex), or a result, whose call it runs again, or a string. The
    Explanation prints its steps, and has the `value`.

    In the language:

        explain(spoly(x^2 - y, x*y - 1))
    """

def divide(
    f: _Given, divisors: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, position: Literal["last", "first"] | None = None,
    timeout: float | None = None
) -> Record:
    """The division algorithm, as `{quotients, remainder}`. It always takes the first divisor
    that fits. f and the divisors may be vectors. Under a local order it is Mora's, and
    divides f times a `unit`.

    `position` is one of 'last', 'first'. An order, a field and a list of variables may be
    given without a keyword.

    In the language:

        divide(x^2*y + x*y^2 + y^2, [x*y - 1, y^2 - 1], lex)
    """

def spoly(
    f: _Given, g: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, position: Literal["last", "first"] | None = None,
    timeout: float | None = None
) -> Any:
    """The S-polynomial: both are made monic and raised to the lcm of their leading monomials,
    and subtracted. Of two vectors, the S-vector.

    `position` is one of 'last', 'first'. An order, a field and a list of variables may be
    given without a keyword.

    In the language:

        spoly(x^2 - y, x*y - 1)
    """

def buchberger(
    F: _Given, *settings: _Given,
    select: Literal["first", "rounds", "normal", "sugar"] | None = None,
    monic: bool | None = None, interreduce: bool | None = None,
    criteria: Literal["none", "coprime", "chain", "all"] | None = None, order: _Given = None,
    field: _Given = None, vars: _Given = None, timeout: float | None = None
) -> List:
    """The textbook run: F, then each new remainder, monic. By default it follows the 1970
    paper's example, taking pairs by index (`first`) and skipping those that are `coprime`.
    `rounds` finishes the pairs at hand before those with new elements, `chain` adds the
    chain criterion, and `all` the paper's S1 too. `monic = false` keeps each remainder as
    it is, and `interreduce = true` divides each element by the others whenever one is
    added.

    `select` is one of 'first', 'rounds', 'normal', 'sugar'. `criteria` is one of 'none',
    'coprime', 'chain', 'all'. An order, a field and a list of variables may be given
    without a keyword.

    In the language:

        buchberger([x^3 - 2x*y, x^2*y - 2y^2 + x], grlex)
    """

def is_groebner(
    F: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> bool:
    """Whether F is a Gröbner basis, by Buchberger's criterion.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        is_groebner([x - z^2, y - z^3], lex); is_groebner([x - z^2, y - z^3], grlex)
    """

def minimal_basis(
    G: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """The elements of a Gröbner basis whose leading monomials no other's divides: monic, and
    largest first.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        minimal_basis([x^2 + x*y, 2x*y, x^3, y^3])
    """

def interreduce(
    F: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """Divides each by the others until nothing changes. The result is monic, largest first,
    and need not be a Gröbner basis.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        interreduce([x + y, y - 1], lex)
    """

def lift(
    f: _Given, F: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """Cofactors h with f the sum of `h[i]*F[i]`. So `lift(1, F)` is a proof that F has no
    solution. A list gives a matrix, with a row for each element. f and `F[i]` may be
    vectors.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        lift(1, [x*y - 1, x^2])
    """

def is_reduced(
    G: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> bool:
    """Whether G is a reduced Gröbner basis: a Gröbner basis of monic polynomials, in which no
    leading monomial divides a term of another element.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        is_reduced([x - y, y^2 - 1]); is_reduced([x - y^2, y^2 - 1], lex)
    """

def check(
    answer: _Given, call: _Given, *arguments: _Given, reduced: bool | None = None,
    timeout: float | None = None, **options: _Given
) -> Record:
    """Whether an answer is a right one for the call, as `{correct, reason}`. It need not be
    gbsh's own, and the reason does not give that away. `reduced = true` asks for the
    reduced basis. See docs/classroom.md. In Python, the call is given as to `explain`:
    check(answer, groebner, F, lex).

    In the language:

        F = [x^2 - y, x*y - 1]; check([y^2 - x, y^3 - 1], groebner(F, lex)); check(F, groebner(F, lex))
    """

def ideal(
    *f: _Given, order: _Given = None, field: _Given = None, vars: _Given = None,
    timeout: float | None = None
) -> List:
    """The ideal of these polynomials, or lists of them, kept as they are given. Ideals and
    bases have `+`, `*`, `^`, `==` and `in`.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        I = ideal(x^2, y); I^2; x^3 + y in I
    """

def intersect(
    I: _Given, *J: _Given, order: _Given = None, field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    position: Literal["last", "first"] | None = None, timeout: float | None = None
) -> List:
    """The intersection: the ideal of the union of the varieties. It takes a list of ideals
    too.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. `position` is one of 'last', 'first'.
    An order, a field and a list of variables may be given without a keyword.

    In the language:

        intersect([x, y], [x - 1, y - 1])
    """

def quotient(
    I: _Given, J: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The ideal quotient I : J, of the polynomials that multiply J into I. J may be one
    polynomial. For a submodule I it is a submodule, or an ideal if J is a submodule too.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        quotient([x^2*y, x*y^2], x)
    """

def saturate(
    I: _Given, J: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The polynomials that multiply some power of J into I. This removes the components that
    lie in the variety of J. I may be a submodule.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        saturate([x^2*y, x*y^2], x)
    """

def in_radical(
    f: _Given, I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> bool:
    """Whether some power of f lies in I: whether f vanishes wherever I does.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        in_radical(x + y, [x^3, y^2])
    """

def leading_ideal(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The ideal of the leading terms of all members of I. For a quotient ring it lies in the
    polynomial ring, and has those of the relations too.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        leading_ideal([x^2 - y, x*y - 1])
    """

def eliminate(
    I: _Given, variables: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The basis of the members of I that lack these variables, in the ring of the others.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        eliminate([x - t^2, y - t^3], [t])
    """

def implicitize(
    equations: _Given, parameters: _Given, *settings: _Given, order: _Given = None,
    field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> List:
    """The implicit equations of a parametrisation by polynomials or rational functions,
    perhaps in roots, sines and cosines of the parameters.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        implicitize([x = (1 - t^2)/(1 + t^2), y = 2t/(1 + t^2)], [t])
    """

def dehomogenize(
    f: _Given, h: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> Any:
    """A polynomial, a list or an ideal with h = 1. It undoes `homogenize`.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        dehomogenize(x^2*h + h^3, h)
    """

def is_homogeneous(
    I: _Given, *settings: _Given, degrees: _Given = None, order: _Given = None,
    field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> bool:
    """Whether the ideal has homogeneous generators, which need not be the given ones. I may be
    one polynomial.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        is_homogeneous([x^2 + y, y]); is_homogeneous(x^2 + y)
    """

def cyclic(
    n: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """The equations of the cyclic n-roots, in x1..xn.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        cyclic(3)
    """

def katsura(
    n: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """Katsura's n + 1 equations from the theory of spin glasses, in x0..xn.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        katsura(2)
    """

def radical(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """All polynomials that vanish at the zeros of I: the intersection of its minimal primes.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        radical([x^2*y, x*y^2])
    """

def minimal_primes(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The ideals of the irreducible components over the field of I, the largest dimension
    first. See docs/components.md.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        minimal_primes([x*y, x*z])
    """

def associated_primes(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The primes of a primary decomposition: the minimal ones, and the embedded ones.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        associated_primes([x^2, x*y])
    """

def primary_decomposition(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """Primary ideals whose intersection is I, each with its prime. None can be left out, and
    no two have the same prime.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        primary_decomposition([x^2, x*y])
    """

def equidimensional(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The intersection of the primary components of the largest dimension.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        equidimensional([x^2*y, x^2*z])
    """

def is_radical(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> bool:
    """Whether I holds every polynomial that vanishes at its zeros.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        is_radical([x^2 - y, y^2])
    """

def is_prime(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> bool:
    """Whether I is a prime ideal: radical, with one component over its field. Of a whole
    number, whether it is a prime.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        is_prime([x^2 + y^2]); is_prime(91)
    """

def is_primary(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> bool:
    """Whether I has exactly one associated prime.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        is_primary([x^2, y]); is_primary([x^2, x*y])
    """

def is_maximal(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> bool:
    """Whether the quotient by I is a field.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        is_maximal([x^2 + 1, y])
    """

def singular_locus(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The ideal of the points at which the Jacobian matrix drops its rank, for a radical
    ideal. Its components may have any dimensions.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        singular_locus([y^2 - x^3])
    """

def tangent_space(
    I: _Given, point: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The linear equations of the tangent space through a zero of I, as a basis: `[]` is the
    whole space. For that of the variety, I must be radical.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        tangent_space([x^2 + y^2 - 25], [3, 4])
    """

def tangent_cone(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The tangent cone at the origin: the ideal of the lowest forms of all members of I.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        tangent_cone([y^2 - x^3 - x^2])
    """

def multiplicity(
    I: _Given, point: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> int | float:
    """The dimension of the local algebra at a point, given by its coordinates in the field: 0
    if it is no zero of I, and `infinity` if it is not isolated. For two plane curves, this
    is their intersection number.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        multiplicity([y - x^2, y], [0, 0])
    """

def milnor(
    f: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> int | float:
    """The Milnor number at the origin: the multiplicity there of the partial derivatives.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        milnor(x^5 + y^5 + x^2*y^2)
    """

def tjurina(
    f: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> int | float:
    """The Tjurina number at the origin: the multiplicity there of f and its partial
    derivatives.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        tjurina(x^5 + y^5 + x^2*y^2)
    """

def submodule(
    *vectors: _Given, order: _Given = None, field: _Given = None, vars: _Given = None,
    position: Literal["last", "first"] | None = None, timeout: float | None = None
) -> List:
    """The submodule that these vectors, or lists of them, generate. It works with `groebner`,
    `normal_form`, `lift`, `intersect`, `quotient`, `saturate`, `+`, `==` and `in`. Its
    order breaks ties by position, or with `position = first` ranks by that first.

    `position` is one of 'last', 'first'. An order, a field and a list of variables may be
    given without a keyword.

    In the language:

        M = submodule([[x, y], [y, 0]]); [0, y^2] in M; groebner(M)
    """

def syzygies(
    F: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """Generators of the relations among polynomials or vectors: the vectors h for which the
    sum of `h[i]*F[i]` is zero. They are minimal if F is homogeneous.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        syzygies([x*y, x^2, y^2])
    """

def resolution(
    I: _Given, *settings: _Given, degrees: _Given = None, length: int | None = None,
    order: _Given = None, field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> List:
    """The matrices of a free resolution of a module, or of the quotient by an ideal or a
    submodule I. The columns of the first are generators of I, and those of each other are
    the relations among the columns before. It is minimal if I is homogeneous, with the
    `degrees` of the variables if those are given. `length` stops it early.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        resolution([x^2, x*y, y^2])
    """

def betti(
    I: _Given, *settings: _Given, degrees: _Given = None, length: int | None = None,
    order: _Given = None, field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> Record:
    """The Betti numbers of a graded module, or of the quotient by a homogeneous ideal or
    submodule I, as `{table, totals}`. Row j and column i, counted from 0, has the number of
    generators of degree i + j at step i of the minimal resolution.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        betti(minors([[a, b, c], [b, c, d]], 2)); betti([y^2 - x^3], degrees = [2, 3])
    """

def regularity(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> int | float:
    """The Castelnuovo-Mumford regularity of the quotient by a homogeneous I: the last row of
    its Betti table. That of a proper ideal itself is one more.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        regularity([x^2, y^3])
    """

def minimal_generators(
    I: _Given, *settings: _Given, degrees: _Given = None, order: _Given = None,
    field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> List:
    """A shortest list of generators of a homogeneous ideal or submodule. They are among the
    given ones, if those are homogeneous.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        minimal_generators([x^2, x*y, x^3 + x*y^2, x^2 + x*y])
    """

def projective_closure(
    I: _Given, h: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The ideal of all members of I, made homogeneous by the new variable h. To homogenise the
    generators alone would give too little. I may be a submodule.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        projective_closure([y - x^2, z - x^3], w)
    """

def cokernel(
    A: _Given, *settings: _Given, degrees: _Given = None, shifts: _Given = None,
    order: _Given = None, field: _Given = None, vars: _Given = None,
    timeout: float | None = None
) -> Record:
    """The module with a generator for each row of A and a relation for each column. `shifts`
    are the degrees of the generators. Where a module is expected, an ideal or a submodule
    stands for the quotient by it. `M == 0` asks whether it is zero.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        M = cokernel([[x, y, 0], [0, x, y]]); vdim(M); M.relations
    """

def annihilator(
    M: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The ideal of the polynomials that multiply all of the module to zero.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        annihilator(cokernel([[x, y, 0], [0, x, y]]))
    """

def hom(
    M: _Given, N: _Given, *settings: _Given, degrees: _Given = None, order: _Given = None,
    field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> Record:
    """The module of the linear maps from M to N. An ideal I stands for R/I, so `[0]` is the
    ring.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        hom([x], [x^2*y])
    """

def ext(
    k: _Given, M: _Given, N: _Given, *settings: _Given, degrees: _Given = None,
    order: _Given = None, field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> Record:
    """The module Ext^k(M, N): the homology at step k of the maps from a free resolution of M
    to N.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        ext(2, [x, y], [0])
    """

def tensor(
    M: _Given, N: _Given, *settings: _Given, degrees: _Given = None, order: _Given = None,
    field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> Record:
    """The tensor product of two modules.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        tensor([x], cokernel([[x, y, 0], [0, x, y]]))
    """

def tor(
    k: _Given, M: _Given, N: _Given, *settings: _Given, degrees: _Given = None,
    order: _Given = None, field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> Record:
    """The module Tor_k(M, N): the homology at step k of a free resolution of M, tensored with
    N.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        tor(1, [x, y], [x, y])
    """

def depth(
    M: _Given, *settings: _Given, degrees: _Given = None, order: _Given = None,
    field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> int | float:
    """The depth at the origin: the length of a longest regular sequence on M among the
    polynomials that vanish there. For an ideal, that of the quotient.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        depth([x^2, x*y]); depth([x*y])
    """

def is_cohen_macaulay(
    M: _Given, *settings: _Given, degrees: _Given = None, order: _Given = None,
    field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> bool:
    """Whether the depth of M is its dimension, at every point.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        is_cohen_macaulay([x*z, y*z]); is_cohen_macaulay([x*y])
    """

def ZZ(
    n: _Given, *, timeout: float | None = None
) -> Value:
    """The integers modulo n, which need not be a prime and is never factored. Alone, `ZZ` is
    the integers. Both stand where a field does.

    In the language:

        groebner([2x, 3y], ZZ); groebner([4x + 1], ZZ(12))
    """

def preimage(
    I: _Given, map: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The polynomials in u, v, ... that the map `[u = f, v = g, ...]` takes into I. That of
    `[0]` is the ideal of the relations among f, g, ...

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        preimage([0], [u = x^2, v = x*y, w = y^2])
    """

def express(
    f: _Given, map: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """A list of one polynomial in u, v, ... that the map `[u = g, v = h, ...]` takes to f, or
    `[]` if there is none.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        express(x^4 + y^4, [s = x + y, p = x*y])
    """

def invariants(
    generators: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The fewest polynomials that generate the invariants of the finite group of these
    matrices, by ascending degree. A matrix A takes f(x) to f(A*x), where x is `vars`, the
    declared variables, or x1, x2, ...

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        invariants([[[0, -1], [1, 0]]], vars = [x, y])
    """

def molien(
    generators: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> _Element:
    """The series in t whose coefficients count the independent invariants of each degree.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        molien([[[0, -1], [1, 0]]])
    """

def reynolds(
    f: _Given, generators: _Given, *settings: _Given, order: _Given = None,
    field: _Given = None, vars: _Given = None, timeout: float | None = None
) -> Any:
    """The average of the images of f under the group, which is an invariant.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        reynolds(x^2, [[[0, -1], [1, 0]]], vars = [x, y])
    """

def normalization(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> Record:
    """The integral closure of the quotient by a prime, as `{ideal, fractions}`. With 1, the
    fractions generate it as a module. The ideal has their relations, in a new variable for
    each: t1, t2, ...

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        normalization([y^2 - x^3])
    """

def genus(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> int:
    """The geometric genus of an irreducible curve in affine space of any dimension. It is 0
    exactly if the curve has a rational parametrisation over the algebraic closure.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        genus([y^2 - x^3 - x^2]); genus([x^4 + y^4 - 1])
    """

def solve(
    I: _Given, *settings: _Given, digits: int | None = None, rational: bool | None = None,
    order: _Given = None, field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> List:
    """Every complex solution once, with its multiplicity, after the families of infinitely
    many; over a finite field, the points in it. A list after the system names the unknowns,
    and other letters are then parameters. With roots, `abs`, `sin`, `cos` or `tan`, or an
    inequality, the real solutions; inequalities give intervals, or cells. `rational = true`
    keeps the rational points. See docs/solving.md.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        solve([x^2 + y^2 = 3, y = x^2 - 1], digits = 5); solve([a*x + y = 1, x = b*y], [x, y])
    """

def real_solutions(
    I: _Given, *settings: _Given, digits: int | None = None, rational: bool | None = None,
    order: _Given = None, field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> List:
    """The real solutions alone, if they are finitely many. The system may hold inequalities.
    See docs/real.md.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        real_solutions([x^3 - 3x = 2y, y = 1])
    """

def count_solutions(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> int | float:
    """The number of distinct complex solutions, or `infinity`; over a finite field, of the
    points in it.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        count_solutions([x^3, y^2 - y])
    """

def count_real_solutions(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> int | float:
    """The number of distinct real solutions, or `infinity`. The system may hold inequalities.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        count_real_solutions([(x - 1)^2 + 1/10^80])
    """

def rur(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> Record:
    """A rational univariate representation over QQ. At each root t of `polynomial`, the
    `numerators` over the `denominator` are one solution, where the `form` has the value t.
    `multiplicities` splits the polynomial by the multiplicity of the solutions.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        rur([x^2 - 2, (y - x)^2])
    """

def sample_points(
    I: _Given, *settings: _Given, digits: int | None = None, order: _Given = None,
    field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> List:
    """Some of infinitely many solutions, found by giving values to independent variables. It
    prefers values with real and simple solutions, from which `series` can start.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        sample_points([x^2 + y^2 = 5])
    """

def groebner_system(
    F: _Given, parameters: _Given = None, *settings: _Given, order: _Given = None,
    field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> List:
    """Every case of the parameters, which may be those of the field. A case holds where all of
    `zero` vanish and not all of `nonzero`, and `basis` is a Gröbner basis there. No two
    overlap. See docs/solving.md#every-case.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        groebner_system([a*x + y = 1, x + b*y = 1], [a, b])
    """

def series(
    I: _Given, point: _Given, free: _Given, degree: _Given, *settings: _Given,
    order: _Given = None, field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> Any:
    """The other variables near a smooth point, as Taylor polynomials in the free ones,
    multiplied out. The point may be a solution from `sample_points`.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        series([x^2 + y^2 = 1], [x = 0, y = 1], [x], 6)
    """

def factor(
    f: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> Record:
    """The irreducible factors, as `{unit, factors}` with each factor `[monic polynomial,
    power]`. Over any field. Of a whole number, its primes.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        factor(2x^3*y - 2x*y^3); factor(x^4 + 1, GF(2)); factor(x^4 + 1, QQ(sqrt(2))); factor(360)
    """

def real_point(
    F: _Given, *settings: _Given, digits: int | None = None, order: _Given = None,
    field: _Given = None, vars: _Given = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> List:
    """A list of one real solution of equations and inequalities, with simple coordinates if
    possible, or `[]` if there is none. See docs/real.md.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        real_point([(x - 10)^2 + (y - 10)^2 = 1, x > y]); real_point([x^2 + y^2 < 1, x*y > 1])
    """

def prove(
    claim: _Given, given: _Given = None, *, free: _Given = None, digits: int | None = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> Record:
    """Whether the claim holds for all real values that satisfy `given`, with a
    `counterexample` if it does not. With `free = [u1, u2]`, whether an equation follows
    from others over the complex numbers, for all values of those variables at which no
    `conditions` are zero.

    `algorithm` is one of 'auto', 'buchberger', 'f4'.

    In the language:

        prove(x^2 + y^2 >= 2x*y); prove(x^3 >= x, [x > 0]); prove(x = y, [u*x = u*y], free = [u])
    """

def minimize(
    f: _Given, given: _Given = None, *, vars: _Given = None, digits: int | None = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> Any:
    """The exact greatest lower bound of f on the real solutions of `given`, with a `point` if
    it is `attained`. It is `infinity` if there are none. With `vars = [x]`, other letters
    are parameters, and there is an optimum for each `condition` on them.

    `algorithm` is one of 'auto', 'buchberger', 'f4'.

    In the language:

        minimize((x - 3)^2 + (y - 4)^2, [x^2 + y^2 <= 1]); minimize(x^2 + (x*y - 1)^2)
    """

def maximize(
    f: _Given, given: _Given = None, *, vars: _Given = None, digits: int | None = None,
    algorithm: Literal["auto", "buchberger", "f4"] | None = None, certify: bool | None = None,
    timeout: float | None = None
) -> Any:
    """The least upper bound, like `minimize`.

    `algorithm` is one of 'auto', 'buchberger', 'f4'.

    In the language:

        maximize(x + y, [x^2 + y^2 = 1], digits = 5)
    """

def exists(
    x: _Given, C: _Given, *, assume: _Given = None, certify: bool | None = None,
    timeout: float | None = None
) -> Any:
    """The condition on the other letters under which some real value of x, or of a list of
    variables, satisfies C. With `assume = A`, it need be right only where A holds. See
    docs/regions.md.

    In the language:

        exists(x, x^2 + b*x + c = 0); exists([x, y], [x^2 + y^2 <= 1, x + y = s])
    """

def forall(
    x: _Given, C: _Given, *, assume: _Given = None, certify: bool | None = None,
    timeout: float | None = None
) -> Any:
    """The condition under which all real values of x satisfy C, like `exists`.

    In the language:

        forall(x, x^2 + b*x + 1 > 0); forall(x, a*x^2 + b*x + c > 0, assume = a > 0)
    """

def implies(
    A: _Given, B: _Given, *, timeout: float | None = None
) -> Any:
    """The condition `not A or B` on real numbers, made short if that is quick.

    In the language:

        forall(x, implies(0 < x < 1, a*x < 1))
    """

def simplify(
    C: _Given, *, assume: _Given = None, certify: bool | None = None,
    timeout: float | None = None
) -> Any:
    """A short condition that holds at the same real points as C. Polynomials and quotients are
    always as simple as they get.

    In the language:

        simplify(x > 1 and x^3 > 1 and x^2 + y^2 > 0)
    """

def solution_counts(
    F: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> Record:
    """How many real solutions F has in the unknowns that follow it, as the other letters vary:
    the `regions` for each count, which hold off the zeros of `border`. `plot` draws them.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        solution_counts([x^3 + a*x + b], [x])
    """

def lm(
    f: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> Any:
    """The leading monomial; 0 for the zero polynomial. Like most functions here, it also
    applies to each element of a list.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        lm(4x*y^2 - 5x^2, lex)
    """

def lc(
    f: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> Any:
    """The leading coefficient.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        lc(4x*y^2 - 5x^2)
    """

def lt(
    f: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> Any:
    """The leading term. Of an ideal or a basis, `lt` and `lm` are `leading_ideal`.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        lt(4x*y^2 - 5x^2, lex)
    """

def multidegree(
    f: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """The exponents of the leading monomial, one for each variable of the ring.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        multidegree(4x*y^2 - 5x^2)
    """

def terms(
    f: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """The terms, descending.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        terms((x + 1)^2)
    """

def monic(
    f: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> Any:
    """The polynomial divided by its leading coefficient.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        monic(3x - 1)
    """

def primitive(
    f: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> Any:
    """The multiple with coprime integer coefficients, the leading one positive. Parameters are
    cleared from denominators too; over other fields it is `monic`.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        primitive([x/2 - 1/3, 4x + 6y])
    """

def variables(
    f: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """The variables that occur in a polynomial, or anywhere in a list, from the largest.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        variables([z^2, x*z])
    """

def degree(
    f: _Given, x: _Given = None, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> Any:
    """The total degree of a polynomial, or its degree in x; -1 for zero. Of a list or an
    ideal, the degree of its variety.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        degree(x^2*y + y^2); degree(x^2*y + y^2, x); degree([y - x^2, z - x^3])
    """

def coeff(
    f: _Given, monomial: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> Any:
    """The coefficient of exactly this monomial.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        coeff((x + y)^4, x^2*y^2)
    """

def diff(
    f: _Given, x: _Given, n: _Given = None, *settings: _Given, order: _Given = None,
    field: _Given = None, vars: _Given = None, timeout: float | None = None
) -> Any:
    """The partial derivative of a polynomial or a rational function, perhaps with roots and
    sines in it, taken n times.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        diff(x^3*y, x); diff(1/x, x, 2); diff(sin(2t), t)
    """

def homogenize(
    f: _Given, h: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> Any:
    """The polynomial made homogeneous by a new variable. Of an ideal, the basis of its
    homogenisation.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        homogenize(x^3 - y + 1, z)
    """

def numerator(
    f: _Given, *, timeout: float | None = None
) -> Any:
    """The numerator of a fraction or a rational function, as it is printed.

    In the language:

        numerator(1/x + 1/(2y))
    """

def denominator(
    f: _Given, *, timeout: float | None = None
) -> Any:
    """The denominator of a fraction or a rational function; 1 for a polynomial.

    In the language:

        denominator(1/x + 1/(2y))
    """

def subs(
    f: _Given, *value: _Given, order: _Given = None, field: _Given = None, vars: _Given = None,
    timeout: float | None = None, **substitutions: _Given
) -> Any:
    """Replaces variables and parameters all at once: in a polynomial, under `sqrt` or `sin`,
    and in an equation, a condition, a list or a record. A solution gives all its
    coordinates. Values at which a result does not hold are refused.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        subs(x^2 - y, x = y, y = 1/t)
    """

def coefficients(
    f: _Given, x: _Given = None, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """The coefficients of the powers of x, from the constant term up. They may hold other
    variables. For a list of variables, the pairs `[monomial, coefficient]` that occur,
    ascending.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        coefficients(y*x^2 + 3, x); coefficients(a*x^2 + b*x*y + c*x*y, [x, y])
    """

def monomials(
    variables: _Given, d: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """The monomials of degree d in these variables, ascending. With a range, those of all its
    degrees.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        monomials([x, y], 2); monomials([x, y], 0..2)
    """

def initial_form(
    f: _Given, w: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> Any:
    """The sum of the terms of the highest weight, where w has a weight for each variable of
    the ring. Of an ideal, the ideal of the initial forms of all its members.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        initial_form(x^2 + x*y^2 + y^4 + y, [2, 1])
    """

def sturm(
    f: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """Sturm's sequence of a polynomial in one variable: f, its derivative, and each remainder
    with its sign changed. From a to b, it loses one change of sign for each real root.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        sturm(x^3 - 3x + 1)
    """

def symmetric(
    f: _Given, names: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> _Element:
    """A symmetric polynomial written in the elementary symmetric polynomials, which get these
    names: the sum of the variables first, and their product last.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        symmetric(x^3 + y^3 + z^3, [e1, e2, e3])
    """

def gcd(
    f: _Given, *g: _Given, order: _Given = None, field: _Given = None, vars: _Given = None,
    certify: bool | None = None, timeout: float | None = None
) -> _Element:
    """The monic greatest common divisor of polynomials, or lists of them. Of plain integers,
    the usual one.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        gcd(x^2 - y^2, 2x^2 + 2x*y); gcd(12, 18)
    """

def lcm(
    f: _Given, *g: _Given, order: _Given = None, field: _Given = None, vars: _Given = None,
    certify: bool | None = None, timeout: float | None = None
) -> _Element:
    """The monic least common multiple; of plain integers, the usual one.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        lcm(x^2 - y^2, 2x^2 + 2x*y)
    """

def sylvester(
    f: _Given, g: _Given, x: _Given, *settings: _Given, degrees: _Given = None,
    order: _Given = None, field: _Given = None, vars: _Given = None,
    timeout: float | None = None
) -> List:
    """Sylvester's matrix: the shifted coefficients of f in x, and then those of g, as rows.
    `degrees = [m, n]` treats them as of these degrees, with leading zeros.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        sylvester(x^2 + b*x + c, 2x + b, x)
    """

def resultant(
    f: _Given, g: _Given, x: _Given, *settings: _Given, degrees: _Given = None,
    order: _Given = None, field: _Given = None, vars: _Given = None,
    timeout: float | None = None
) -> _Element:
    """The determinant of Sylvester's matrix, which is zero where f and g have a common root in
    x; 0 if f or g is.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        resultant(x - t^2, y - t^3, t)
    """

def discriminant(
    f: _Given, x: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> _Element:
    """The discriminant in x, which vanishes where f has a repeated root.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        discriminant(x^3 + p*x + q, x)
    """

def bezout(
    f: _Given, g: _Given, x: _Given, *settings: _Given, order: _Given = None,
    field: _Given = None, vars: _Given = None, timeout: float | None = None
) -> List:
    """`[v, w]` with `f*v + g*w` the resultant, and of lower degrees in x than g and f.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        bezout(x^2 + 1, x - 2, x)
    """

def extended_gcd(
    f: _Given, g: _Given, *settings: _Given,
    method: Literal["euclid", "sylvester"] | None = None, order: _Given = None,
    field: _Given = None, vars: _Given = None, timeout: float | None = None
) -> Record:
    """The gcd of two polynomials in one variable, or of two whole numbers, as `{gcd,
    cofactors}` with `cofactors*[f, g]` the gcd. `method = sylvester` reads both from the
    echelon form of Sylvester's matrix.

    `method` is one of 'euclid', 'sylvester'. An order, a field and a list of variables may
    be given without a keyword.

    In the language:

        extended_gcd(x^3 - 1, x^2 - 1); extended_gcd(84, 30)
    """

def pseudo_divide(
    f: _Given, g: _Given, x: _Given, *settings: _Given, order: _Given = None,
    field: _Given = None, vars: _Given = None, timeout: float | None = None
) -> Record:
    """Division in x without fractions, as `{quotient, remainder, multiplier}`: `multiplier*f`
    is `quotient*g + remainder`. The multiplier is the leading coefficient of g to the power
    deg f - deg g + 1, or 1 if f has the lower degree.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        pseudo_divide(x^2*y + 1, y*x - 1, x)
    """

def triangular_set(
    F: _Given, variables: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """Wu's characteristic set: members of the ideal, each with a later one of the variables
    than the one before, by which every element of F has the pseudo-remainder 0. Where none
    of their leading coefficients vanishes, they have the zeros of F. One that has none of
    the variables is the whole result.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        triangular_set([x^2 + y^2 - 4, x*y - 1], [x, y])
    """

def identity(
    n: _Given, *, timeout: float | None = None
) -> List:
    """The identity matrix with n rows.

    In the language:

        [[1, 2], [3, 4]] - t*identity(2)
    """

def transpose(
    M: _Given, *, timeout: float | None = None
) -> List:
    """The matrix with its rows as columns.

    In the language:

        transpose([[1, 2, 3], [x, y, z]])
    """

def det(
    A: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> _Element:
    """The determinant of a square matrix of numbers, polynomials or rational functions,
    perhaps with roots and sines in them.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        det([[1, x, x^2], [1, y, y^2], [1, 2, 4]])
    """

def trace(
    A: _Given, *, timeout: float | None = None
) -> _Element:
    """The sum of the diagonal of a square matrix.

    In the language:

        trace([[a, b], [c, d]])
    """

def rank(
    A: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, certify: bool | None = None, timeout: float | None = None
) -> int:
    """The rank; with polynomial entries, for generic values of the variables.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        rank([[x, y], [x^2, x*y]])
    """

def inverse(
    A: _Given, I: _Given = None, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> Any:
    """The inverse of a square matrix. `inverse(f, I)` is the normal form g for which f*g is 1
    modulo I, and `inverse(a, n)` that of a whole number modulo n.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        inverse([[1, x], [0, 2]]); inverse(x + 1, [x^3 - 2]); inverse(3, 7)
    """

def adjugate(
    A: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """The transposed matrix of cofactors. Its product with A is the determinant times the
    identity.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        adjugate([[a, b], [c, d]])
    """

def rref(
    A: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """The reduced row echelon form; with polynomial entries, over the rational functions.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        rref([[1, 2, 3], [2, 4, 7]])
    """

def kernel(
    A: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """A basis of the vectors v with A*v = 0: one for each free column of `rref`, with a 1
    there.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        kernel([[1, 2, 3], [2, 4, 7]])
    """

def charpoly(
    A: _Given, t: _Given = None, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> _Element:
    """The characteristic polynomial: the determinant of t times the identity, less A.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        charpoly([[a, b], [c, d]], t)
    """

def eigenvalues(
    A: _Given, *settings: _Given, digits: int | None = None, order: _Given = None,
    field: _Given = None, vars: _Given = None, timeout: float | None = None
) -> List:
    """The roots t of the characteristic polynomial with their multiplicities, as `solve` gives
    them.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        eigenvalues([[1, 1], [1, 0]], digits = 6)
    """

def minors(
    A: _Given, k: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """The determinants of all k by k submatrices, in the order of their rows and then of their
    columns.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        minors([[a, b, c], [b, c, d]], 2)
    """

def jacobian(
    F: _Given, variables: _Given = None, *settings: _Given, order: _Given = None,
    field: _Given = None, vars: _Given = None, timeout: float | None = None
) -> List:
    """The matrix of partial derivatives, with a row for each function and a column for each
    variable.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        jacobian([x*y, x + y^2], [x, y])
    """

def len(
    list: _Given, *, timeout: float | None = None
) -> int:
    """The number of elements of a list, of generators of an ideal, or of characters of a
    string.

    In the language:

        len(groebner(cyclic(4)))
    """

def sum(
    list: _Given, *, timeout: float | None = None
) -> Any:
    """The sum of the elements.

    In the language:

        sum([x[i]^2 for i in 1..3])
    """

def product(
    list: _Given, *, timeout: float | None = None
) -> Any:
    """The product of the elements.

    In the language:

        product([x - k for k in 1..3])
    """

def concat(
    *list: _Given, timeout: float | None = None
) -> List:
    """The elements of all the lists, in one.

    In the language:

        concat([x, y], [z])
    """

def append(
    list: _Given, element: _Given, *, timeout: float | None = None
) -> List:
    """The list with one more element at its end. `L = append(L, v)` takes no longer for a long
    list.

    In the language:

        append([1, 2], [3])
    """

def map(
    f: _Given, list: _Given, *other: _Given, timeout: float | None = None
) -> List:
    """The values of a function at the elements of a list. With several lists, it gets one
    element of each.

    In the language:

        map(degree, [x^2, y]); map((a, b) -> a^b, [x, y], [2, 3])
    """

def zip(
    list: _Given, *other: _Given, timeout: float | None = None
) -> List:
    """The first elements of equally long lists, then the second ones, and so on.

    In the language:

        zip([1, 2], [x, y])
    """

def flatten(
    list: _Given, *, timeout: float | None = None
) -> List:
    """The elements of a list and of all lists and ideals inside it, in one.

    In the language:

        flatten([[1], [2, [3]]])
    """

def subsets(
    list: _Given, k: _Given = None, *, timeout: float | None = None
) -> List:
    """All choices of k elements, in the lexicographic order of their positions. Without k,
    those of every size, from the smallest up.

    In the language:

        subsets([a, b, c], 2)
    """

def permutations(
    list: _Given, *, timeout: float | None = None
) -> List:
    """All arrangements of the elements, in the lexicographic order of their positions.

    In the language:

        permutations(1..3)
    """

def sort(
    list: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, by: _Given = None, timeout: float | None = None
) -> List:
    """The elements from the smallest up: numbers by size, polynomials by their leading terms,
    strings and lists as in a dictionary. With `by`, the values of that function are ranked,
    and ties keep their places.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        sort([3, -1, 1/2]); sort([x^2, y^3, x*y], lex); sort([x^3, y, x*y], by = degree)
    """

def min(
    *value: _Given, order: _Given = None, field: _Given = None, vars: _Given = None,
    by: _Given = None, timeout: float | None = None
) -> Any:
    """The smallest element of a list, or the smallest argument, like `max`.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        min(3, 1/2); min([x^2, y^3], lex)
    """

def max(
    *value: _Given, order: _Given = None, field: _Given = None, vars: _Given = None,
    by: _Given = None, timeout: float | None = None
) -> Any:
    """The largest element of a list, or the largest argument, as `sort` ranks them. Of
    separate polynomials with no order given, it is the function that has the larger value
    at each real point.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        max([x^2, y^3]); max([x^2, y^3], lex); max(x, 0)
    """

def reverse(
    list: _Given, *, timeout: float | None = None
) -> List:
    """The elements from the last to the first.

    In the language:

        reverse([1, x, y])
    """

def unique(
    list: _Given, *, timeout: float | None = None
) -> List:
    """The elements without repetitions. Each stands where it first occurs.

    In the language:

        unique([x, 1, x])
    """

def union(
    *list: _Given, timeout: float | None = None
) -> List:
    """The elements of all the lists, without repetitions.

    In the language:

        union([1, x], [x, y])
    """

def difference(
    list: _Given, other: _Given, *, timeout: float | None = None
) -> List:
    """The elements of the first list that are not in the second.

    In the language:

        difference([1, x, y], [x])
    """

def any(
    conditions: _Given, *, timeout: float | None = None
) -> bool:
    """Whether at least one element of a list is true.

    In the language:

        any([degree(f) > 2 for f in cyclic(3)])
    """

def all(
    conditions: _Given, *, timeout: float | None = None
) -> bool:
    """Whether every element of a list is true.

    In the language:

        all([degree(f) > 2 for f in cyclic(3)])
    """

def print(
    *value: _Given, timeout: float | None = None
) -> None:
    """Prints the values on one line, with spaces between them.

    In the language:

        print("size", len(cyclic(3)))
    """

def assert_(
    condition: _Given, message: _Given = None, *, timeout: float | None = None
) -> None:
    """Fails unless the condition is true.

    In the language:

        assert(dim(cyclic(4)) == 1)
    """

def unset(
    *name: _Given, timeout: float | None = None
) -> None:
    """Forgets what these names were given, so that each is a variable again.

    In the language:

        x = 2; unset(x); x + 1
    """

def error(
    message: _Given, *value: _Given, timeout: float | None = None
) -> None:
    """Fails with this message. Further values are added to it as by `text`.

    In the language:

        attempt(error("no root of ", x + 1)).error
    """

def attempt(
    expression: _Given, *, timeout: float | None = None
) -> Record:
    """The record `{ok, value}`, or `{ok, error}` with the message if the expression fails or
    takes more than `timeout` seconds. Ctrl-C is never caught.

    In the language:

        [attempt(1/k) for k in 0..1]
    """

def timed(
    expression: _Given, *, timeout: float | None = None
) -> Record:
    """The record `{value, seconds}`, with the time that the expression took.

    In the language:

        timed(vdim(cyclic(5))).value
    """

def unproved(
    value: _Given, *, timeout: float | None = None
) -> Any:
    """The value, marked as not proved. A function whose result rests on random choices says so
    by this.

    In the language:

        unproved(3) + 1
    """

def include(
    path: _Given, *, timeout: float | None = None
) -> None:
    """Runs a file, which is looked for beside the file that names it. The
    docs/programs.md#libraries `reactions`, `identifiability` and `degrees` are found
    anywhere.

    In the language:

        include("reactions"); conservation_laws([[A + B, C, k]])
    """

def record(
    *, timeout: float | None = None, **fields: _Given
) -> Record:
    """A record with these fields. `R.name = value` changes one, or adds it.

    In the language:

        R = record(size = 3, f = x); R.size = 4; R
    """

def fields(
    record: _Given, *, timeout: float | None = None
) -> List:
    """The names of the fields of a record or a result, as strings.

    In the language:

        fields(divide(x, [y]))
    """

def type(
    value: _Given, *, timeout: float | None = None
) -> str:
    """The kind of a value, as the `json` format names it.

    In the language:

        map(type, [1, x, 1/x, [x], ideal(x)])
    """

def text(
    *value: _Given, timeout: float | None = None
) -> str:
    """One string of all the values, as the `text` format prints them.

    In the language:

        text("run ", 1 + 1, " of ", 3)
    """

def join(
    list: _Given, separator: _Given = None, *, timeout: float | None = None
) -> str:
    """One string of the elements of a list, with the separator between them.

    In the language:

        join([x^2, 1/2], "; ")
    """

def variable(
    name: _Given, *, timeout: float | None = None
) -> _Element:
    """A new variable, equal to no other and allowed in every ring. It prints as the name with
    `_new` and a number.

    In the language:

        t = variable("t"); eliminate([x - t^2, y - t^3], [t])
    """

def random(
    a: _Given, b: _Given, *, timeout: float | None = None
) -> Any:
    """A whole number from a to b, each as likely as any other. The same `--seed` gives the
    same numbers.

    In the language:

        [random(1, 6) for k in 1..5]
    """

def random_polynomial(
    variables: _Given, d: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, coefficients: _Given = None, timeout: float | None = None
) -> _Element:
    """A polynomial of degree d, with a random coefficient for every monomial up to that
    degree. They come from -9..9 without 0, or from the range or list `coefficients`.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        random_polynomial([x, y], 2); random_polynomial([x], 5, coefficients = 0..1)
    """

def sqrt(
    a: _Given, *, timeout: float | None = None
) -> Any:
    """The square root of a real number, exactly. It can be a coefficient anywhere. That of a
    negative number lies above the real axis. That of a polynomial can stand in the
    equations of `solve`, and that of an ideal is its `radical`.

    In the language:

        sqrt(8); 1/(1 + sqrt(2)); factor(x^2 - 2*sqrt(3)*x + 3).factors
    """

def cbrt(
    a: _Given, *, timeout: float | None = None
) -> Any:
    """The real cube root, like `sqrt`.

    In the language:

        cbrt(-54); cbrt(2)^3
    """

def root(
    a: _Given, n: _Given, *, timeout: float | None = None
) -> Any:
    """The real n-th root, which is also written `a^(1/n)`. For an even n, it is not negative.

    In the language:

        root(64, 4); 8^(2/3)
    """

def root_of(
    f: _Given, t: _Given, guess: _Given, *, timeout: float | None = None
) -> Any:
    """The root of a polynomial in t that is nearest to the guess, and real if that is. A
    number without a formula is written so as a coefficient.

    In the language:

        r = root_of(t^5 - t - 1, t, 1.2); r^5 - r; x - r
    """

def abs(
    a: _Given, *, timeout: float | None = None
) -> Any:
    """The absolute value of a number, or of a polynomial in the equations of `solve`. Like
    `floor` and `mod`, it also applies to each element of a list.

    In the language:

        abs([-3/2, 2])
    """

def sin(
    angle: _Given, *, timeout: float | None = None
) -> Any:
    """The sine of a sum of whole multiples of unknown angles, for the equations of `solve`, or
    of a real number. That is exact, and is shown by its digits if it has no formula in
    square roots.

    In the language:

        sin(pi/3); solve(sin(2t) = cos(t), digits = 5)
    """

def cos(
    angle: _Given, *, timeout: float | None = None
) -> Any:
    """The cosine, like `sin`.

    In the language:

        cos(t + pi/2)
    """

def tan(
    angle: _Given, *, timeout: float | None = None
) -> Any:
    """The tangent, like `sin`. An equation with it excludes its poles.

    In the language:

        solve(tan(t) = 1, digits = 5)
    """

def acos(
    c: _Given, *, timeout: float | None = None
) -> Any:
    """The angle from 0 to π whose cosine is the number c, exactly.

    In the language:

        acos(1/2); sin(acos(3/5))
    """

def floor(
    a: _Given, *, timeout: float | None = None
) -> Any:
    """The largest whole number that is not above a.

    In the language:

        floor(-3/2)
    """

def mod(
    a: _Given, n: _Given, *, timeout: float | None = None
) -> Any:
    """The remainder of a number on division by n, which is never negative. Modulo a whole
    number, a fraction a/b is a times the inverse of b. For polynomials, see `divide` and
    `normal_form`.

    In the language:

        mod(-7, 3); mod(1/3, 7)
    """

def binomial(
    n: _Given, k: _Given, *, timeout: float | None = None
) -> Any:
    """The number of ways to choose k of n things. n may also be a fraction or a polynomial.

    In the language:

        binomial(6, 2); binomial(t + 2, 2)
    """

def factorial(
    n: _Given, *, timeout: float | None = None
) -> Any:
    """The product of the whole numbers from 1 to n.

    In the language:

        factorial(20)
    """

def approx(
    value: _Given, digits: _Given = None, *, timeout: float | None = None
) -> Any:
    """The value with its numbers rounded to so many significant digits, 15 by default; also
    inside a list, a record or a polynomial.

    In the language:

        approx(22/7, 5); approx(x/3 - 200/7, 4)
    """

def discrete_log(
    a: _Given, w: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> int:
    """The least k for which `w^k` is a, in a finite field.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        discrete_log(9, 2, GF(11))
    """

def as_powers(
    value: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> Any:
    """The value with each element of a finite field written as a power of its generator; also
    inside a polynomial, a list or a record.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        as_powers(factor(x^3 + x + 1, GF(8, w)).factors)
    """

def lex(
    *x: _Given, timeout: float | None = None
) -> Value:
    """By the exponent of the first variable, then the second, and so on. Like the next orders,
    it stands alone or lists the ring's variables.

    In the language:

        ideal(x*z + y^2 + x + z^3, lex)
    """

def grlex(
    *x: _Given, timeout: float | None = None
) -> Value:
    """By total degree, then by `lex`.

    In the language:

        ideal(x*z + y^2 + x + z^3, grlex)
    """

def deglex(
    *x: _Given, timeout: float | None = None
) -> Value:
    """Another name for `grlex`.

    In the language:

        ideal(x*z + y^2 + x + z^3, deglex)
    """

def grevlex(
    *x: _Given, timeout: float | None = None
) -> Value:
    """By total degree, then by the smaller exponent of the last variable, and so on. The
    default.

    In the language:

        ideal(x*z + y^2 + x + z^3, grevlex)
    """

def degrevlex(
    *x: _Given, timeout: float | None = None
) -> Value:
    """Another name for `grevlex`.

    In the language:

        ideal(x*z + y^2 + x + z^3, degrevlex)
    """

def invlex(
    *x: _Given, timeout: float | None = None
) -> Value:
    """`lex` from the last variable.

    In the language:

        ideal(x*z + y^2 + x + z^3, invlex)
    """

def b1970(
    *x: _Given, timeout: float | None = None
) -> Value:
    """The order of the 1970 paper: `grevlex` from the last variable.

    In the language:

        ideal(x*z + y^2 + x + z^3, b1970)
    """

def neglex(
    *x: _Given, timeout: float | None = None
) -> Value:
    """The reverse of `lex`. It is local, like the next: 1 is the largest monomial, and ideals
    are those of the ring at the origin.

    In the language:

        ideal(x*z + y^2 + x + z^3, neglex)
    """

def neggrevlex(
    *x: _Given, timeout: float | None = None
) -> Value:
    """The lower total degree is the larger, and `grevlex` breaks ties.

    In the language:

        ideal(x*z + y^2 + x + z^3, neggrevlex)
    """

def weights(
    w: _Given, ties: _Given = None, *, timeout: float | None = None
) -> Value:
    """By a weighted degree, then by the order `ties` (`grevlex`). No weight is negative.

    In the language:

        groebner([x^2 - y, x*y - 1], weights([1, 3], lex))
    """

def block(
    order: _Given, *orders: _Given, timeout: float | None = None
) -> Value:
    """By the variables of the first order, then by those of the next. One that lists none
    takes the rest.

    In the language:

        groebner([x - t^2, y - t^3], block(lex(t), grevlex(x, y)))
    """

def matrix_order(
    M: _Given, *, timeout: float | None = None
) -> Value:
    """By the weights in each row of an integer matrix in turn.

    In the language:

        groebner([x^2 - y, x*y - 1], matrix_order([[0, 1], [1, 0]]))
    """

def compare(
    m: _Given, n: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> int:
    """-1, 0 or 1, as the monomial m is lower than n in the order, the same, or higher.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        compare(x*y^2, x^2, lex); compare(x*y^2, x^2, grlex)
    """

def groebner_fan(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """Every marked reduced basis, each as `{basis, weight}` with a positive weight inside its
    cone.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        groebner_fan([x^2 - y, x*y - 1])
    """

def universal_groebner(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> List:
    """The polynomials of all those bases, each once and monic: a Gröbner basis under every
    order.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        universal_groebner([x^2 - y, x*y - 1])
    """

def is_super_groebner(
    F: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> bool:
    """Whether every subset of F is a Gröbner basis.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        is_super_groebner([x^2 - x, x*y, y^2 - y])
    """

def design_ideal(
    D: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, certify: bool | None = None, timeout: float | None = None
) -> List:
    """The basis of all polynomials that vanish on the points D. See docs/designs.md.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        design_ideal([[0, 0], [0, 2], [1, 1]], lex)
    """

def est(
    D: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, certify: bool | None = None, timeout: float | None = None
) -> List:
    """The standard monomials of that ideal: a model with as many terms as there are points,
    which they identify.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        est([[0, 0], [0, 2], [1, 1]], lex); est([[0, 0], [0, 2], [1, 1]], grlex)
    """

def design_fan(
    D: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, certify: bool | None = None, timeout: float | None = None
) -> List:
    """Each model that `est` gives under some order.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        design_fan([[1, 1], [2, 0], [0, 2], [-1, 0]])
    """

def statistical_fan(
    D: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """Each order ideal with as many monomials as there are points, whose Z-matrix is
    invertible.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        statistical_fan([[1, 1], [2, 0], [0, 2], [-1, 0]])
    """

def has_minimal_fan(
    D: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, certify: bool | None = None, timeout: float | None = None
) -> bool:
    """Whether `est` is the same under every order.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        has_minimal_fan([[0, 0], [0, 1], [1, 0]])
    """

def has_maximal_fan(
    D: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> bool:
    """Whether the points identify every order ideal with as many monomials.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        has_maximal_fan([[0, 0], [1, 2], [3, 1]])
    """

def is_echelon(
    D: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> bool:
    """Whether the coordinates are natural numbers, and with each point all those below it
    belong to D.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        is_echelon([[0, 0], [0, 1], [1, 0]])
    """

def order_ideals(
    r: _Given, variables: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """All sets of r monomials in these variables that are closed under division.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        order_ideals(3, [x, y])
    """

def is_order_ideal(
    M: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> bool:
    """Whether the monomials M hold every divisor of each of them.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        is_order_ideal([1, x, y, x*y]); is_order_ideal([1, x, x*y])
    """

def corners(
    M: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """The minimal monomials outside the order ideal M. They generate the ideal whose standard
    monomials are M.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        corners([1, x, y, x^2])
    """

def z_matrix(
    M: _Given, D: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """The matrix whose row i holds the values of M[i] at the points D.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        z_matrix([1, y, x*y], [[0, 0], [0, 2], [1, 1]])
    """

def interpolate(
    D: _Given, values: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, certify: bool | None = None, timeout: float | None = None
) -> _Element:
    """The polynomial in the monomials `est(D)` that has these values at the points.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        interpolate([[0, 0], [0, 2], [1, 1]], [1, 5, 2])
    """

def fit(
    D: _Given, values: _Given, M: _Given, *settings: _Given, order: _Given = None,
    field: _Given = None, vars: _Given = None, timeout: float | None = None
) -> Record:
    """Exact least squares on the terms M, as `{model, coefficients, rss, terms}`. A repeated
    point is a replicate, and a term may have a denominator, a root, a sine or a cosine.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        fit([[1], [2], [3], [3]], [1, 2, 2, 3.5], [1, x])
    """

def full_factorial(
    levels: _Given, *, timeout: float | None = None
) -> List:
    """Every point with one of the listed levels for each variable. The last changes fastest.

    In the language:

        full_factorial([[0, 1, 2], [-1, 1]])
    """

def distraction(
    m: _Given, levels: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> Any:
    """The product of `x - level` over as many of the first levels of each variable x as m has
    factors x. Levels may repeat. Also of a list.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        distraction(x^2*y, [[0, 1, 2], [5, 6]])
    """

def cutout(
    M: _Given, levels: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """The minimal monomials outside the order ideal M, less the pure powers that lead the
    ideal of the full design.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        cutout([1, x, y], [[0, 1, 2], [0, 1]])
    """

def fraction(
    M: _Given, levels: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """The points of the full design at which the distractions of `cutout` vanish. Their `est`
    is M under every order.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        fraction([1, x, y], [[0, 1, 2], [0, 1]])
    """

def loglinear(
    shape: _Given, margins: _Given, *, timeout: float | None = None
) -> List:
    """The matrix of the model that fixes these margins of a table. Its columns are the cells,
    with the last axis changing fastest.

    In the language:

        loglinear([2, 2], [[1], [2]])
    """

def fiber(
    T: _Given, *, margins: _Given = None, matrix: _Given = None, totals: bool | None = None,
    timeout: float | None = None
) -> List:
    """All tables with the same margins as T. Here and below, the model is independence unless
    `margins` or `matrix` gives another.

    In the language:

        fiber([[1, 1], [0, 1]])
    """

def fiber_size(
    T: _Given, *, margins: _Given = None, matrix: _Given = None, totals: bool | None = None,
    timeout: float | None = None
) -> int:
    """The number of those tables, found without listing them.

    In the language:

        fiber_size([[3, 1, 0], [1, 4, 2], [0, 2, 5]])
    """

def expected(
    T: _Given, *, margins: _Given = None, matrix: _Given = None, totals: bool | None = None,
    timeout: float | None = None
) -> List:
    """The counts that the model expects: exact for a decomposable model, and otherwise fitted
    and rounded.

    In the language:

        expected([[1, 2], [3, 4]])
    """

def chi2_test(
    T: _Given, *, margins: _Given = None, matrix: _Given = None, totals: bool | None = None,
    timeout: float | None = None
) -> Record:
    """Pearson's test without a correction for continuity, as `{statistic, df, p_value}`. Each
    test also gives the `shape` and `total` of the table, and any labels.

    In the language:

        chi2_test([[10, 20], [25, 5]])
    """

def fisher_test(
    T: _Given, *, margins: _Given = None, matrix: _Given = None, totals: bool | None = None,
    statistic: Literal["probability", "chi2"] | None = None,
    alternative: Literal["two_sided", "greater", "less"] | None = None,
    timeout: float | None = None
) -> Record:
    """The exact test, as `{p_value}`: the chance of a table with the same margins that is no
    more probable, or whose chi-squared statistic is no smaller. For 2 by 2, `alternative`
    counts only the tables whose odds ratio is no smaller (`greater`) or no larger (`less`).

    `statistic` is one of 'probability', 'chi2'. `alternative` is one of 'two_sided',
    'greater', 'less'.

    In the language:

        fisher_test([[3, 1], [1, 3]])
    """

def markov_test(
    T: _Given, *, margins: _Given = None, matrix: _Given = None, totals: bool | None = None,
    steps: int | None = None, burn_in: int | None = None, seed: int | None = None,
    moves: _Given = None, trust_moves: bool | None = None, timeout: float | None = None
) -> Record:
    """The exact test on the chi-squared statistic, estimated by a random walk, as `{statistic,
    p_value, std_error, acceptance}`. By default it takes a million steps, after a tenth as
    many, with the moves of a Markov basis.

    In the language:

        markov_test([[3, 1, 0], [1, 4, 2], [0, 2, 5]], steps = 100000, seed = 1)
    """

def margins(
    T: _Given, *, totals: bool | None = None, timeout: float | None = None
) -> List:
    """The sums of the rows of a table, and then those of its columns; with more axes, the sums
    for the levels of each.

    In the language:

        margins([[1, 2], [3, 4]])
    """

def toric_ideal(
    A: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> List:
    """The basis of the relations among the monomials whose exponents are the columns of A, in
    x1..xn.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        toric_ideal([[1, 1, 1, 1], [0, 1, 2, 3]])
    """

def markov_basis(
    A: _Given, *, shape: _Given = None, timeout: float | None = None
) -> List:
    """A minimal set of moves that connect all non-negative integer vectors u with the same
    A*u. `shape` lays each out as a table. See docs/tables.md.

    In the language:

        markov_basis(loglinear([2, 3], [[1], [2]]), shape = [2, 3])
    """

def graver_basis(
    A: _Given, *, shape: _Given = None, timeout: float | None = None
) -> List:
    """The integer vectors of the kernel of A that are no sum of two others with the same
    signs.

    In the language:

        graver_basis([[1, 2, 4]])
    """

def circuits(
    A: _Given, *, shape: _Given = None, timeout: float | None = None
) -> List:
    """The vectors of the kernel of A with minimal support and coprime entries.

    In the language:

        circuits([[1, 2, 4]])
    """

def hilbert_basis(
    A: _Given, *, shape: _Given = None, timeout: float | None = None
) -> List:
    """The solutions of A*u = 0 in natural numbers that are no sum of two others. Every
    solution is a sum of these.

    In the language:

        hilbert_basis([[1, 2, -3]])
    """

def integer_program(
    A: _Given, b: _Given, cost: _Given, *, timeout: float | None = None
) -> Record:
    """The least `value` of cost*u over the solutions of A*u = b in natural numbers, and a
    `point` u with it. It is an error if there is no solution, or no least value.

    In the language:

        integer_program([[1, 5, 10, 25]], [117], [1, 1, 1, 1])
    """

def is_markov_basis(
    moves: _Given, A: _Given, *, timeout: float | None = None
) -> bool:
    """Whether the moves lie in the kernel of A, and connect all non-negative integer vectors u
    with the same A*u.

    In the language:

        is_markov_basis([[1, -2, 1, 0], [0, 1, -2, 1]], [[1, 1, 1, 1], [0, 1, 2, 3]])
    """

def plot(
    value: _Given, *settings: _Given, window: _Given = None, range: _Given = None,
    surfaces: bool | None = None, order: _Given = None, field: _Given = None,
    vars: _Given = None, timeout: float | None = None
) -> Value:
    """Draws plane curves with their real intersections, the region of plane inequalities,
    surfaces in three variables or the curve in which they meet (`surfaces = true` draws
    them instead), a parametric curve such as `[x = t^2, y = t^3]`, points in the plane,
    counts of solutions, or a Gröbner fan. Curves and regions may have roots and sines in
    them. `window = [[x0, x1], [y0, y1]]` chooses the part to show, and `range = [t0, t1]`
    the values of a parameter. `write` saves a picture as SVG.

    An order, a field and a list of variables may be given without a keyword.

    In the language:

        P = plot([x^2 + y^2 = 3, y = x^2 - 1]); write(P, "curves.svg")
    """

def staircase(
    I: _Given, *settings: _Given, order: _Given = None, field: _Given = None,
    vars: _Given = None, algorithm: Literal["auto", "buchberger", "f4"] | None = None,
    certify: bool | None = None, timeout: float | None = None
) -> Value:
    """Draws the leading ideal and the standard monomials under it, in up to three variables.

    `algorithm` is one of 'auto', 'buchberger', 'f4'. An order, a field and a list of
    variables may be given without a keyword.

    In the language:

        staircase([x^3 - y, x*y^2 - x])
    """

def read(
    path: _Given, *, format: Literal["msolve", "matrix", "csv", "tsv"] | None = None,
    labels: _Given = None, decimal: Literal["point", "comma"] | None = None,
    header: _Given = None, columns: _Given = None, counts: _Given = None,
    ignore_case: _Given = None, encoding: str | None = None, timeout: float | None = None
) -> List:
    """The ideal in an msolve file (`.ms`), the matrix in a 4ti2 file (`.mat`, `.mar` and
    others), or the rows of numbers in a `.csv` or `.tsv` file, which the options describe.
    See docs/files.md.

    `format` is one of 'msolve', 'matrix', 'csv', 'tsv'. `decimal` is one of 'point',
    'comma'.

    In the language:

        write(cyclic(3), "cyclic.ms", GF(7)); groebner(read("cyclic.ms"))
    """

def crosstab(
    path: _Given, *, header: _Given = None, columns: _Given = None, counts: _Given = None,
    ignore_case: _Given = None, encoding: str | None = None, timeout: float | None = None
) -> List:
    """The table of counts of a CSV file with one observation in each row. It has an axis for
    each column, or for those chosen, with the levels sorted.

    In the language:

        write(labelled([["a", 0], ["a", 1], ["b", 1], ["b", 1]], columns = ["arm", "cured"]), "trial.csv"); crosstab("trial.csv")
    """

def write(
    value: _Given, path: _Given, *settings: _Given,
    format: Literal["msolve", "matrix", "csv", "tsv", "gb", "json", "tex", "txt", "svg"] | None = None,
    order: _Given = None, field: _Given = None, vars: _Given = None, digits: int | None = None,
    timeout: float | None = None
) -> None:
    """Writes any file that `read` knows, a picture as `.svg`, or any value as a script
    (`.gb`), as `.json` or as LaTeX (`.tex`). The ring applies to `.ms` and `.gb`, and
    `digits` rounds the fractions in a CSV file. A failure leaves the old file.

    `format` is one of 'msolve', 'matrix', 'csv', 'tsv', 'gb', 'json', 'tex', 'txt', 'svg'.
    An order, a field and a list of variables may be given without a keyword.

    In the language:

        write(graver_basis([[1, 2, 4]]), "moves.gra"); read("moves.gra")
    """

def export(
    I: _Given, system: Literal["singular", "macaulay2", "msolve", "sympy"], *settings: _Given,
    order: _Given = None, field: _Given = None, vars: _Given = None,
    timeout: float | None = None
) -> str:
    """A script with which `singular`, `macaulay2`, `msolve` or `sympy` computes the basis of
    I. The first two take modules and all kinds of ring too. `write` saves it under any
    other extension.

    `system` is one of 'singular', 'macaulay2', 'msolve', 'sympy'. An order, a field and a
    list of variables may be given without a keyword.

    In the language:

        export([x^2 - y, x*y - 1], singular, lex)
    """

def labelled(
    matrix: _Given, *, rows: _Given = None, columns: _Given = None, timeout: float | None = None
) -> List:
    """The matrix with names for its rows and columns, as if it came from a CSV file.

    In the language:

        est(labelled([[0, 0], [1, 0], [0, 1]], columns = ["temp", "dose"]))
    """

def restore(
    kind: Literal["value", "values", "routine", "ideal", "basis", "submodule", "record", "decimal", "surd", "number", "root", "lines", "picture", "empty", "caveats", "approx", "condition", "equation", "domain", "guesses", "postfix"],
    *part: _Given, timeout: float | None = None
) -> Any:
    """A value as `:save` writes it. This is not for typing. See docs/files.md#saved-work.

    `kind` is one of 'value', 'values', 'routine', 'ideal', 'basis', 'submodule', 'record',
    'decimal', 'surd', 'number', 'root', 'lines', 'picture', 'empty', 'caveats', 'approx',
    'condition', 'equation', 'domain', 'guesses', 'postfix'.

    In the language:

        restore(basis, "GF(7)[x, y], lex", "[x - y^2, y^3 - 1]", "chosen")
    """
