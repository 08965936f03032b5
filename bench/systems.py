"""Families of polynomial systems, as native files of jas."""

import itertools
import random
from collections.abc import Iterable

LARGE = "GF(2147483647)"
SMALL = "GF(32003)"


def document(field: str, count: int, polynomials: Iterable[str], order: str = "degrevlex") -> str:
    names = ",".join(f"x{i}" for i in range(count))
    return f"ring: {field}[{names}]\norder: {order}\n" + ",\n".join(polynomials) + "\n"


def product(indices: Iterable[int]) -> str:
    return "*".join(f"x{i}" for i in indices) or "1"


def cyclic(field: str, n: int) -> str:
    def level(degree: int) -> str:
        return " + ".join(product(k % n for k in range(i, i + degree)) for i in range(n))

    return document(field, n, [*map(level, range(1, n)), f"{product(range(n))} - 1"])


def katsura(field: str, n: int) -> str:
    """In n variables."""
    places = range(1 - n, n)

    def convolution(m: int) -> str:
        terms = (product([abs(i), abs(m - i)]) for i in places if m - i in places)
        return " + ".join(terms) + f" = x{m}"

    linear = " + ".join(f"x{abs(i)}" for i in places) + " = 1"
    return document(field, n, [linear, *map(convolution, range(n - 1))])


def eco(field: str, n: int) -> str:
    def row(k: int) -> str:
        terms = [f"x{k - 1}", *(product([i, i + k]) for i in range(n - k - 1))]
        return f"x{n - 1}*({' + '.join(terms)}) = {k}"

    linear = " + ".join(f"x{i}" for i in range(n - 1)) + " = -1"
    return document(field, n, [*map(row, range(1, n)), linear])


def noon(field: str, n: int) -> str:
    squares = " + ".join(f"x{i}^2" for i in range(n))
    return document(field, n, (f"x{i}*(10*({squares} - x{i}^2) - 11) + 10" for i in range(n)))


def reimer(field: str, n: int) -> str:
    def row(degree: int) -> str:
        return " + ".join(f"{2 * (-1) ** i}*x{i}^{degree}" for i in range(n)) + " = 1"

    return document(field, n, map(row, range(2, n + 2)))


def drawn(
    field: str,
    n: int,
    count: int,
    degree: int,
    *,
    terms: int | None = None,
    homogeneous: bool = False,
    order: str = "degrevlex",
) -> str:
    """Random polynomials with two-digit coefficients, and with all monomials or `terms` of them."""
    draw = random.Random(f"{n} {count} {degree}")
    degrees = [degree] if homogeneous else range(degree + 1)
    monomials = [m for d in degrees for m in itertools.combinations_with_replacement(range(n), d)]

    def polynomial() -> str:
        chosen = draw.sample(monomials, terms) if terms else monomials
        return " + ".join(f"{draw.randint(10, 99)}*{product(m)}" for m in chosen)

    return document(field, n, [polynomial() for _ in range(count)], order)


def minors(field: str, rows: int, columns: int, *, adjacent: bool = False, sign: str = "-") -> str:
    """The 2-by-2 minors of a generic matrix, or with the sign + its permanents."""

    def couples(count: int) -> list[tuple[int, int]]:
        every = itertools.combinations(range(count), 2)
        return list(itertools.pairwise(range(count)) if adjacent else every)

    def cell(row: int, column: int) -> str:
        return f"x{row * columns + column}"

    forms = (
        f"{cell(a, i)}*{cell(b, j)} {sign} {cell(a, j)}*{cell(b, i)}"
        for (a, b), (i, j) in itertools.product(couples(rows), couples(columns))
    )
    return document(field, rows * columns, forms)


def singularity(field: str, n: int, power: int, degree: int) -> str:
    """A hypersurface with its partial derivatives, at the origin."""
    draw = random.Random(f"{n} {power} {degree}")
    terms = [[i] * (power + i) for i in range(n)]
    terms += [sorted(draw.choices(range(n), k=degree + k // 2)) for k in range(6)]

    def derivative(i: int) -> str:
        lowered = ((t.count(i), t[: t.index(i)] + t[t.index(i) + 1 :]) for t in terms if i in t)
        return " + ".join(f"{factor}*{product(term)}" for factor, term in lowered)

    surface = " + ".join(map(product, terms))
    return document(field, n, [surface, *map(derivative, range(n))], "negdegrevlex")


def generators(text: str) -> list[str]:
    """Those of a file that `document` made."""
    return text.split("\n", 2)[2].rstrip().split(",\n")


def forms(n: int, count: int, degree: int, terms: int | None = None) -> list[str]:
    """Random homogeneous polynomials, as in `drawn`."""
    return generators(drawn("QQ", n, count, degree, terms=terms, homogeneous=True))


def variables(n: int) -> list[str]:
    """The generators of the ideal whose quotient is the residue field."""
    return [f"x{i}" for i in range(n)]


def linear_rows(n: int, rows: int, columns: int) -> list[str]:
    """The rows of a matrix of random linear forms."""
    entries = forms(n, rows * columns, 1)
    return [f"[{', '.join(entries[i::rows])}]" for i in range(rows)]


def over(ring: str, *modules: list[str]) -> str:
    """A document for each list of generators, over the quotient by those of the file `ring`."""
    header = "\n".join(ring.split("\n")[:2]) + "\nmodulo: " + ", ".join(generators(ring)) + "\n"
    return "---\n".join(header + ",\n".join(module) + "\n" for module in modules)


def exterior(field: str, n: int, *modules: list[str]) -> str:
    """A document for each list of generators, over an exterior algebra."""
    header = f"ring: {field}[{','.join(variables(n))}]\nrelations: exterior\n"
    return "---\n".join(header + ",\n".join(module) + "\n" for module in modules)


def with_constants(text: str, *parameters: str) -> str:
    """A system over QQ with a parameter added to each of its first equations."""
    ring, order, body = text.split("\n", 2)
    equations = body.split(",\n")
    for at, parameter in enumerate(parameters):
        equations[at] = f"{parameter} + {equations[at]}"
    field = f"QQ({','.join(parameters)})"
    return "\n".join([ring.replace("QQ", field), order, ",\n".join(equations)])


def patch(rows: int, columns: int) -> str:
    """The graph of a polynomial surface with these degrees in x0 and x1."""
    draw = random.Random(f"{rows} {columns}")
    powers = list(itertools.product(range(rows + 1), range(columns + 1)))

    def coordinate(k: int) -> str:
        return f"x{k} = " + " + ".join(f"{draw.randint(1, 9)}*x0^{i}*x1^{j}" for i, j in powers)

    return document("QQ", 5, map(coordinate, range(2, 5)))


def tables(*sizes: int) -> str:
    """For each cell of a table, the product of the variables of its two-way margins."""
    cells = list(itertools.product(*map(range, sizes)))
    axes = list(itertools.combinations(range(len(sizes)), 2))
    margins = sorted({(i, j, cell[i], cell[j]) for cell in cells for i, j in axes})
    images = (product(margins.index((i, j, cell[i], cell[j])) for i, j in axes) for cell in cells)
    return document("QQ", len(margins), images)
