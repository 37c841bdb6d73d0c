"""Random rings and polynomials, spelt for gbsh and for Singular."""

import random
from dataclasses import dataclass


@dataclass(frozen=True)
class Field:
    gbsh: str
    singular: str
    # The names of the parameters or of a root, if there are any.
    symbol: str = ""
    minimal_polynomial: str = ""


RATIONALS = Field("QQ", "0")
PRIME_FIELDS = [Field(f"GF({p})", str(p)) for p in (2, 3, 7, 32003, 2**31 - 1)]
# Singular takes these as rings, where only its bases can be relied on.
LARGE_PRIME_FIELDS = [
    Field(f"GF({p})", f"(integer, {p})") for p in (2**31 + 11, 2**64 - 2**32 + 1, 2**255 - 19)
]
PLAIN_FIELDS = [RATIONALS] * 4 + PRIME_FIELDS
# Singular has no gcds, resultants or factors modulo a prime above 2^29.
SMALLER_FIELDS = PLAIN_FIELDS[:-1]
TOWERS = [
    Field("QQ(a)", "(0, a)", "a"),
    Field("GF(5)(a)", "(5, a)", "a"),
    Field("QQ(a | a^3 - 2)", "(0, a)", "a", "a^3 - 2"),
    Field("GF(2)(a | a^2 + a + 1)", "(2, a)", "a", "a^2 + a + 1"),
]
PARAMETER_FIELDS = [
    Field(f"{base}({names})", f"({characteristic}, {names})", names)
    for base, characteristic in (("QQ", 0), ("QQ", 0), ("GF(32003)", 32003))
    for names in ("a", "a, b", "a, b, c", "a, b, c, d, e")
]
ALL_FIELDS = PLAIN_FIELDS + TOWERS


@dataclass(frozen=True)
class Order:
    gbsh: str
    singular: str


GREVLEX = Order("grevlex", "dp")
BLOCK_ORDERS = [Order("lex", "lp"), Order("grlex", "Dp"), GREVLEX]


def matrix_order(name: str, rows: list[list[int]]) -> Order:
    return Order(name, f"M({', '.join(str(entry) for row in rows for entry in row)})")


def random_order(rng: random.Random, variables: list[str]) -> Order:
    count = len(variables)
    weights = [rng.randint(1, 4) for _ in variables]
    first, second = rng.choices(BLOCK_ORDERS, k=2)
    ones = [[int(column >= row) for column in range(count)] for row in range(count)]
    triangle = [[rng.randint(0, 3) * one for one in row] for row in ones]
    for index, row in enumerate(triangle):
        row[index] += 1
    rng.shuffle(triangle)
    orders = [
        *BLOCK_ORDERS,
        matrix_order("invlex", ones[::-1]),
        matrix_order("b1970", ones),
        matrix_order(f"matrix_order({triangle})", triangle),
        Order(f"weights({weights}, {first.gbsh})", f"(a({str(weights)[1:-1]}), {first.singular})"),
    ]
    if count > 1:
        cut = rng.randrange(1, count)
        upper, lower = ", ".join(variables[:cut]), ", ".join(variables[cut:])
        name = f"block({first.gbsh}({upper}), {second.gbsh}({lower}))"
        orders.append(Order(name, f"({first.singular}({cut}), {second.singular}({count - cut}))"))
    return rng.choice(orders)


@dataclass(frozen=True)
class Ring:
    field: Field
    variables: list[str]
    order: Order
    rng: random.Random

    @staticmethod
    def draw(rng: random.Random, fields: list[Field], sizes: tuple[int, int] = (1, 4)) -> "Ring":
        field = rng.choice(fields)
        # Parameters make every program slow.
        size = min(rng.randint(*sizes), 3 if field.symbol else sizes[1])
        variables = list("xyzuvws"[:size])
        return Ring(field, variables, random_order(rng, variables), rng)

    def in_gbsh(self) -> str:
        return f"ring {self.field.gbsh}[{', '.join(self.variables)}], {self.order.gbsh}"

    def in_singular(self) -> str:
        ring = (
            f"ring R = {self.field.singular}, ({', '.join(self.variables)}), {self.order.singular};"
        )
        relation = self.field.minimal_polynomial
        return f"{ring} minpoly = {relation};" if relation else ring

    def term(self, degree: int) -> str:
        size = self.rng.choice([1, 3, 3, 20, 20, 10**12])
        coefficient = str(self.rng.randint(-size, size))
        if self.field.symbol and self.rng.random() < 0.3:
            symbols = self.field.symbol.split(", ")
            symbol = self.rng.choice(symbols) if len(symbols) > 1 else symbols[0]
            coefficient = f"{symbol} + {self.rng.randint(0, 2)}"
        return "*".join([f"({coefficient})", *self.rng.choices(self.variables, k=degree)])

    def polynomial(self, degree: int = 3, terms: int = 4) -> str:
        """Now and then it is zero or constant."""
        degrees = [self.rng.randint(0, degree) for _ in range(self.rng.randint(1, terms))]
        return f"({' + '.join(map(self.term, degrees))})"

    def generators(self, most: int = 4) -> list[str]:
        """Perhaps none; some are zero or repeated, and some have a factor in common."""
        degree = 2 if self.field.symbol else 3
        common = self.polynomial(1, 2)
        generators: list[str] = []
        for _ in range(0 if self.rng.random() < 0.02 else self.rng.randint(1, most)):
            fresh = f"({self.term(self.rng.randint(1, degree))} + {self.polynomial(degree, 3)})"
            rare = ["0", self.rng.choice(generators or ["1"]), f"{common}*{self.polynomial(2, 3)}"]
            generators += self.rng.choices([fresh, *rare], weights=[20, 1, 1, 4])
        return generators
