"""Systems from applications, which have structure. Each family takes a size and a seed.

The variables are listed as a user would rank them in lex, with those to eliminate first.
"""

import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from random import Random


@dataclass(frozen=True)
class Application:
    hidden: list[str]
    kept: list[str]
    polynomials: list[str]


FAMILIES: dict[str, Callable[[int, Random], Application]] = {}


def family(make: Callable[[int, Random], Application]) -> Callable[[int, Random], Application]:
    FAMILIES[make.__name__] = make
    return make


def names(stem: str, count: int) -> list[str]:
    return [f"{stem}{index}" for index in range(1, count + 1)]


def halves(variables: list[str], polynomials: Iterable[str]) -> Application:
    middle = len(variables) // 2
    return Application(variables[:middle], variables[middle:], list(polynomials))


def total(terms: Iterable[str]) -> str:
    return "(" + ("+".join(terms) or "0") + ")"


def product(factors: Iterable[str]) -> str:
    return "*".join(factors) or "1"


def sparse(variables: Sequence[str], degree: int, terms: int, rng: Random) -> str:
    """Its first term has the full degree."""
    degrees = [degree, *(rng.randint(0, degree) for _ in range(terms - 1))]
    return total(f"{rng.randint(1, 6)}*{product(rng.choices(variables, k=d))}" for d in degrees)


def edges(vertices: list[str], count: int, rng: Random) -> list[tuple[str, str]]:
    pairs = list(itertools.combinations(vertices, 2))
    return rng.sample(pairs, min(count, len(pairs)))


def boolean(variables: Iterable[str]) -> list[str]:
    return [f"{v}^2-{v}" for v in variables]


@family
def colouring(n: int, rng: Random) -> Application:
    x = names("x", n + 5)
    colour = {v: rng.randrange(3) for v in x}
    proper = [(a, b) for a, b in edges(x, 3 * len(x), rng) if colour[a] != colour[b]]
    return halves(x, [*(f"{v}^3-1" for v in x), *(f"{a}^2+{a}*{b}+{b}^2" for a, b in proper)])


@family
def stable_sets(n: int, rng: Random) -> Application:
    x = names("x", n + 4)
    apart = [f"{a}*{b}" for a, b in edges(x, 2 * len(x), rng)]
    return Application(x, ["s"], [*boolean(x), *apart, f"{total(x)}-s"])


@family
def sudoku(n: int, rng: Random) -> Application:
    """Of four by four, with n cells open."""
    x = names("x", 16)
    rows = [x[4 * i : 4 * i + 4] for i in range(4)]
    boxes = [rows[i][j : j + 2] + rows[i + 1][j : j + 2] for i in (0, 2) for j in (0, 2)]
    groups = [*rows, *(x[j::4] for j in range(4)), *boxes]
    solution = [f"{v}-{digit}" for v, digit in zip(x, "1234341221434321", strict=True)]
    return halves(
        x,
        [
            *(product(f"({v}-{k})" for k in range(1, 5)) for v in x),
            *(f"{total(group)}-10" for group in groups),
            *(f"{product(group)}-24" for group in groups),
            *rng.sample(solution, max(0, 16 - n)),
        ],
    )


@family
def queens(n: int, _: Random) -> Application:
    cells = {(i, j): f"q{i}c{j}" for i in range(n + 2) for j in range(n + 2)}
    attacks = [
        f"{cells[a]}*{cells[b]}"
        for a, b in itertools.combinations(cells, 2)
        if a[0] == b[0] or a[1] == b[1] or abs(a[0] - b[0]) == abs(a[1] - b[1])
    ]
    rows = [total(v for (i, _), v in cells.items() if i == row) + "-1" for row in range(n + 2)]
    return halves(list(cells.values()), [*boolean(cells.values()), *attacks, *rows])


@family
def satisfiability(n: int, rng: Random) -> Application:
    x = names("x", n + 4)
    clauses = [
        product(rng.choice([v, f"(1-{v})"]) for v in rng.sample(x, 3)) for _ in range(3 * len(x))
    ]
    return halves(x, [*boolean(x), *clauses])


@family
def error_locator(n: int, _: Random) -> Application:
    """Of a cyclic code of length 2n + 3, for three errors."""
    z, s = names("z", 3), ["s5", "s3", "s1"]
    syndromes = [total(f"{v}^{own[1:]}" for v in z) + f"-{own}" for own in s]
    return Application(z, s, [*syndromes, *(f"{v}^{2 * n + 4}-{v}" for v in z)])


@family
def linear_code(n: int, rng: Random) -> Application:
    """The binomials of a binary code."""
    data, checks = names("x", n + 2), names("y", n + 2)
    words = [product([v, *(c for c in checks if rng.random() < 0.5)]) + "-1" for v in data]
    return Application(data, checks, [*words, *(f"{v}^2-1" for v in data + checks)])


@family
def cubing_cipher(n: int, rng: Random) -> Application:
    x = names("x", n + 1)
    rounds = [f"{new}-({old}+k+{rng.randint(1, 99)})^3" for old, new in itertools.pairwise(x)]
    return Application(x[::-1], ["k"], [*rounds, f"{x[0]}-5", f"{x[-1]}+k-11"])


@family
def feistel_cipher(n: int, rng: Random) -> Application:
    x = names("x", n + 3)
    rounds = [
        f"{c}-{a}-({b}+{'kl'[i % 2]}+{rng.randint(1, 99)})^2"
        for i, (a, b, c) in enumerate(zip(x, x[1:], x[2:], strict=False))
    ]
    ends = [f"{v}-{rng.randint(1, 99)}" for v in (*x[:2], *x[-2:])]
    return Application(x[::-1], ["k", "l"], rounds + ends)


@family
def sponge_hash(n: int, rng: Random) -> Application:
    """A preimage under partial rounds, which cube one of three words and mix them."""
    state, rounds = ["a", "b", "0"], []
    inputs: list[str] = []
    for u, v, w in zip(names("u", n), names("v", n), names("w", n), strict=True):
        boxed = [f"({state[0]}+{rng.randint(1, 99)})^3", *state[1:]]
        rounds += [f"{new}-{total(boxed)}-{own}" for new, own in zip((u, v, w), boxed, strict=True)]
        state, inputs = [u, v, w], [u, v, w, *inputs]
    return Application([*inputs, "a"], ["b"], [*rounds, f"{state[0]}-7", f"{state[1]}-3"])


@family
def stream_cipher(n: int, rng: Random) -> Application:
    """A shift register with a quadratic filter."""
    key = names("k", n + 5)
    bits = key + names("s", 2 * len(key))
    shifts = [f"{bits[i + len(key)]}-{bits[i]}-{bits[i + 2]}" for i in range(2 * len(key))]
    outputs = [
        f"{bits[i]}*{bits[i + 3]}+{bits[i + 1]}*{bits[i + 4]}+{bits[i + 5]}-{rng.randint(0, 1)}"
        for i in range(len(key) - 2)
    ]
    return Application(bits[: len(key) - 1 : -1], key, [*boolean(key), *shifts, *outputs])


@family
def adder(n: int, _: Random) -> Application:
    a, b, s, c, p = (names(stem, n) for stem in "abscp")
    gates = []
    for x, y, digit, carry, half, last in zip(a, b, s, c, p, ["0", *c], strict=False):
        gates += [f"{half}-{x}-{y}+2*{x}*{y}", f"{carry}-{x}*{y}-{half}*{last}"]
        gates += [f"{digit}-{half}-{last}+2*{half}*{last}"]
    wires = [v for pair in zip(c[::-1], p[::-1], strict=True) for v in pair]
    return Application(wires, [*s[::-1], *a, *b], gates + boolean(a + b))


@family
def circuit(n: int, rng: Random) -> Application:
    wires, gates = names("a", n + 3), []
    for new in names("g", 3 * n):
        x, y = rng.choice(wires[-4:]), rng.choice(wires)
        gates.append(f"{new}-" + rng.choice([f"{x}*{y}", f"{x}-{y}+2*{x}*{y}", f"1+{x}*{y}"]))
        wires.append(new)
    inputs = wires[: n + 3]
    return Application(wires[: n + 2 : -1], inputs, gates + boolean(inputs))


@family
def integer_program(n: int, rng: Random) -> Application:
    t, x = names("t", 3), names("x", n + 3)
    return Application(t, x, [f"{v}-" + product(f"{u}^{rng.randint(1, 9)}" for u in t) for v in x])


@family
def coins(n: int, rng: Random) -> Application:
    x = names("x", 5)
    return Application(["t"], x, [f"{v}-t^{rng.randint(3 * n, 10 * n)}" for v in x])


@family
def subset_sum(n: int, rng: Random) -> Application:
    x = names("x", n + 2)
    weights = [rng.randint(1, 50) for _ in x]
    sums = total(f"{w}*{v}" for w, v in zip(weights, x, strict=True))
    return halves(x, [*boolean(x), f"{sums}-{sum(weights[::2])}"])


@family
def robot_arm(n: int, rng: Random) -> Application:
    c, s = names("c", n + 1), names("s", n + 1)
    lengths = [rng.randint(1, 6) for _ in c]
    hand = [
        total(f"{k}*{v}" for k, v in zip(lengths, own, strict=True)) + f"-{name}"
        for own, name in ((c, "x"), (s, "y"))
    ]
    circles = [f"{u}^2+{v}^2-1" for u, v in zip(c, s, strict=True)]
    return Application(c, [*s, "x", "y"], hand + circles)


@family
def linkage(n: int, rng: Random) -> Application:
    """Each joint is tied to two earlier ones, but the first can turn."""
    joints, bars = [("0", "0"), ("3", "0")], []
    for x, y in zip(names("x", n), names("y", n), strict=True):
        ends = [joints[-1], rng.choice(joints[:-1])][: len(joints) - 1]
        bars += [f"({x}-{u})^2+({y}-{v})^2-{rng.randint(2, 30)}" for u, v in ends]
        joints.append((x, y))
    return Application([v for joint in joints[2:-1] for v in joint], list(joints[-1]), bars)


@family
def reactions(n: int, rng: Random) -> Application:
    """The steady states of a random network under mass action."""
    x = names("x", n + 2)
    rates: dict[str, list[str]] = {v: [f"{rng.randint(1, 6)}-{v}"] for v in x}
    for _ in range(len(x) + 2):
        a, b, c = rng.sample(x, 3)
        flux = f"({rng.randint(1, 6)}*{a}*{b}-{rng.randint(1, 6)}*{c})"
        for species, sign in ((a, "0-"), (b, "0-"), (c, "")):
            rates[species].append(f"({sign}{flux})")
    return halves(x, map(total, rates.values()))


@family
def phosphorylation(n: int, rng: Random) -> Application:
    """Of n sites, with the total of the substrate left open."""
    s, y, u = names("s", n + 1), names("y", n), names("u", n)
    steps = []
    for i in range(n):
        k = [rng.randint(1, 6) for _ in range(3)]
        steps += [f"{k[0]}*e*{s[i]}-{y[i]}", f"{k[1]}*f*{s[i + 1]}-{u[i]}", f"{k[2]}*{y[i]}-{u[i]}"]
    laws = [f"e+{total(y)}-3", f"f+{total(u)}-2", f"{total(s + y + u)}-t"]
    return Application([*y, *u, *s, "f"], ["e", "t"], steps + laws)


@family
def phylogenetics(n: int, _: Random) -> Application:
    """A star tree with two states, in Fourier coordinates."""
    a, b = names("a", n + 2), names("b", n + 2)
    states = [bits for bits in itertools.product((0, 1), repeat=n + 2) if sum(bits) % 2 == 0]
    q = names("q", len(states))
    images = [product((a, b)[bit][leaf] for leaf, bit in enumerate(bits)) for bits in states]
    return Application(a + b, q, [f"{v}-{image}" for v, image in zip(q, images, strict=True)])


@family
def mixture(n: int, _: Random) -> Application:
    """The moments of two atoms on the line."""
    m = names("m", n + 2)
    moments = [f"{v}-w*a^{k}-(1-w)*b^{k}" for k, v in enumerate(m, 1)]
    return Application(["w", "a", "b"], m[::-1], moments)


@family
def implicit_curve(n: int, rng: Random) -> Application:
    x, y, below = (sparse(["t"], n + 1, n + 2, rng) for _ in range(3))
    return Application(["t"], ["x", "y"], [f"x*{below}-{x}", f"y*{below}-{y}"])


@family
def implicit_surface(n: int, rng: Random) -> Application:
    degrees = [(n + shift) // 3 + 1 for shift in range(3)]
    images = [f"{v}-{sparse(['s', 't'], d, 3, rng)}" for v, d in zip("xyz", degrees, strict=True)]
    return Application(["s", "t"], ["x", "y", "z"], images)


@family
def inverse_map(n: int, rng: Random) -> Application:
    """Of a triangular automorphism after a linear one."""
    x, y = names("x", n + 1), names("y", n + 1)
    forms = [f"({a}+{b})" for a, b in itertools.pairwise(x)] + [x[-1]]
    images = [f"{forms[i]}+{sparse(forms[:i] or ['1'], 2, 2, rng)}" for i in range(n + 1)]
    return Application(x, y, [f"{v}-({image})" for v, image in zip(y, images, strict=True)])


@family
def symmetric(n: int, _: Random) -> Application:
    x, e = names("x", n + 1), names("e", n + 1)
    sums = [total(map(product, itertools.combinations(x, k))) for k in range(1, n + 2)]
    return Application(x, e, [f"{own}-{v}" for own, v in zip(sums, e, strict=True)])


@family
def power_sums(n: int, _: Random) -> Application:
    x, p = names("x", 3), names("p", 4)
    powers = [1, 2, n + 2, n + 3]
    sums = [total(f"{v}^{k}" for v in x) + f"-{own}" for k, own in zip(powers, p, strict=True)]
    return Application(x, p[::-1], sums)


@family
def radicals(n: int, rng: Random) -> Application:
    """The minimal polynomial of a sum of square roots."""
    x = names("x", n + 1)
    return Application(x, ["s"], [*(f"{v}^2-{rng.randint(2, 99)}" for v in x), f"{total(x)}-s"])


@family
def high_degree(n: int, rng: Random) -> Application:
    d = 20 * n * n
    return halves(["x", "y", "z"], [f"x^{d}-y", "x*y-z", f"z^{rng.randint(2, 5)}-y*z-1"])


@family
def triangular(n: int, rng: Random) -> Application:
    """A tower, with multiples of its lower equations added to the higher."""
    x = names("x", 4)
    tower = [f"{v}^{2 * n}-{sparse(x[i + 1 :] or ['1'], 3 * n, 3, rng)}" for i, v in enumerate(x)]
    mixed = [f"{f}+{rng.choice(x)}*({g})" for f, g in itertools.pairwise(tower)]
    return halves(x, [*mixed, tower[-1]])


@family
def fewnomials(n: int, rng: Random) -> Application:
    x = ["x", "y", "z"]
    return halves(x, [sparse(x, n + 2, 3, rng) for _ in x])


@family
def cycles(n: int, rng: Random) -> Application:
    """Of a quadratic map with a parameter."""
    x = names("x", n + 1)
    steps = [f"{b}-{a}^2-c+{rng.randint(0, 1)}" for a, b in itertools.pairwise([*x, x[0]])]
    return Application(x[:0:-1], [x[0], "c"], steps)


@family
def game(n: int, rng: Random) -> Application:
    """The mixed equilibria of players on a ring, who each mind three others."""
    p = names("p", n + 3)
    seen = [[p[(i + step) % len(p)] for step in (1, 2, 3)] for i in range(len(p))]
    subsets = [[c for k in range(4) for c in itertools.combinations(own, k)] for own in seen]
    return halves(p, (total(f"{rng.randint(1, 9)}*{product(c)}" for c in own) for own in subsets))
