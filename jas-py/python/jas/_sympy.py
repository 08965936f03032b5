"""Conversion to and from SymPy, which is imported only when it is needed.

No text is ever evaluated, so any name is safe.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from operator import mul
from typing import Any

from ._errors import InputError, MismatchError, UnableError
from ._native import Polynomial, Ring

GAUSSIAN_UNIT = re.compile(r"Gaussian\((?:QQ|ZZ)(?:, ?(\w+))?\)")


def imaginary_unit(ring: Ring) -> str | None:
    found = GAUSSIAN_UNIT.match(ring.coefficients)
    return found and (found[1] or "i")


def modulus_of(domain: Any) -> int:
    """The characteristic of a SymPy domain, not all of which tell it."""
    while domain.is_Composite:
        domain = domain.domain
    return int(domain.mod) if domain.is_FiniteField else 0


def from_sympy(ring: Ring, expression: Any) -> Polynomial:
    """Matches symbols with the ring's variables and parameters by name."""
    import sympy

    names = {*ring.variables, *ring.parameters}

    def convert(node: Any) -> Polynomial:
        if node.is_Rational:
            return ring(Fraction(node.p, node.q))
        if node.is_Symbol:
            if node.name not in names:
                raise InputError(f"unknown name {node.name!r} in the ring {ring}")
            return ring(node.name)
        if node.is_Add:
            return ring.sum([convert(term) for term in node.args])
        if node.is_Mul:
            loose = [factor for factor in node.args_cnc()[0] if factor.free_symbols]
            if not ring.is_commutative and len(loose) + bool(node.args_cnc()[1]) > 1:
                raise InputError("products in this ring need symbols with commutative=False")
            return reduce(mul, map(convert, node.args))
        if node.is_Pow and node.exp.is_Integer:
            return convert(node.base) ** int(node.exp)
        if node.is_Equality:
            return convert(node.lhs) - convert(node.rhs)
        if node is sympy.I and (unit := imaginary_unit(ring)):
            return ring(unit)
        raise InputError(f"{node} is not an exact polynomial in {ring}")

    if not isinstance(expression, sympy.Basic):
        raise TypeError(f"expected a SymPy expression, not {type(expression).__name__}")
    modulus = modulus_of(expression.domain) if expression.is_Poly else 0
    if modulus not in (0, ring.characteristic):
        raise MismatchError(f"a polynomial modulo {modulus} has no image in {ring}")
    return convert(expression.as_expr() if expression.is_Poly else expression)


def to_sympy(polynomial: Polynomial, given: Iterable[Any]) -> Any:
    import sympy

    ring = polynomial.ring
    if "<" in str(polynomial):
        raise UnableError("SymPy has no products of rings")
    names = (*ring.variables, *ring.parameters)
    symbols = {name: sympy.Symbol(name, commutative=ring.is_commutative) for name in names}
    if unit := imaginary_unit(ring):
        symbols[unit] = sympy.I
    symbols.update((symbol.name, symbol) for symbol in given)
    variables = [symbols[name] for name in ring.variables]

    def term(exponents: tuple[int, ...], value: Polynomial | Fraction | int) -> Any:
        powers = (v**e for v, e in zip(variables, exponents, strict=True) if e)
        return sympy.Mul(coefficient(value, symbols), *powers)

    return sympy.Add(*(term(*pair) for pair in polynomial.terms()))


def to_sympy_matrix(
    shape: tuple[int, int], rows: list[list[Polynomial]], given: tuple[Any, ...]
) -> Any:
    import sympy

    return sympy.Matrix(*shape, [to_sympy(entry, given) for row in rows for entry in row])


def coefficient(value: Polynomial | Fraction | int, symbols: Mapping[str, Any]) -> Any:
    """A coefficient of any ring as an expression."""
    import sympy

    if isinstance(value, Polynomial):
        return evaluate(str(value), symbols, sympy.Integer)
    return sympy.Rational(value.numerator, value.denominator)


def evaluate(text: str, names: Mapping[str, Any], integer: Callable[[int], Any]) -> Any:
    """The value of a text that jas wrote, in any arithmetic with Python's operators."""
    tokens = ["", *reversed(re.findall(r"[^\s()+\-*/^]+|\S", text))]

    def power() -> Any:
        token = tokens.pop()
        if token == "(":
            base = total()
            tokens.pop()
        else:
            # Unlike int, Decimal reads any number of digits.
            base = names[token] if token in names else integer(int(Decimal(token)))
        if tokens[-1] != "^":
            return base
        tokens.pop()
        return base ** int(tokens.pop())

    def product() -> Any:
        is_negative = tokens[-1] in "+-" and tokens.pop() == "-"
        value = power()
        while tokens[-1] in ("*", "/"):
            value = value * power() if tokens.pop() == "*" else value / power()
        return -value if is_negative else value

    def total() -> Any:
        terms = []
        while tokens[-1] not in ("", ")"):
            terms.append(product())
        return balanced_sum(terms)

    return total()


def balanced_sum(terms: Sequence[Any]) -> Any:
    """Each sum copies its operands, so adding one term at a time would take quadratic time."""
    if len(terms) == 1:
        return terms[0]
    middle = len(terms) // 2
    return balanced_sum(terms[:middle]) + balanced_sum(terms[middle:])
