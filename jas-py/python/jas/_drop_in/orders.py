"""SymPy's monomial orders as those of jas.

An order of SymPy is a function from exponents to a key. Where that is linear, as for products of
orders and for weights, its values at the variables are the columns of a matrix order.
"""

from collections.abc import Iterable, Sequence
from operator import index
from typing import Any

from sympy.polys.orderings import grevlex, grlex, lex

from .._native import Polynomial
from .domains import LeftToSymPy

NAMED = [(lex, "lex"), (grlex, "deglex"), (grevlex, "degrevlex")]


def flattened(key: Any) -> list[int]:
    if isinstance(key, tuple | list):
        return [entry for part in key for entry in flattened(part)]
    return [index(key)]


def order_text(order: Any, count: int) -> str:
    """The global order on so many variables that agrees with this one if it is linear."""
    for known, name in NAMED:
        if order == known:
            return name

    variables = [tuple(int(i == j) for j in range(count)) for i in range(count)]
    try:
        columns = [flattened(order(exponents)) for exponents in variables]
        rows = list(zip(*columns, strict=True))
    except (TypeError, ValueError):
        raise LeftToSymPy from None

    is_global = all(column > [0] * len(column) for column in columns)
    if not is_global:
        raise LeftToSymPy
    return f"matrix({','.join(str(list(row)) for row in rows)})"


def confirm_order(order: Any, polynomials: Iterable[Polynomial]) -> None:
    """Checks the guess of `order_text` where it matters.

    A basis under one monomial order is one under any other that picks the same leading terms, and
    division by a list depends on nothing else.
    """
    if any(order == known for known, _ in NAMED):
        return
    for polynomial in polynomials:
        monomials: Sequence[tuple[int, ...]] = [exponents for exponents, _ in polynomial.terms()]
        if max(monomials, key=order) != monomials[0]:
            raise LeftToSymPy
