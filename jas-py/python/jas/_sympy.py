"""Conversion to and from SymPy, which is imported only when it is needed.

No text is ever evaluated, so any name is safe.
"""

import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from operator import mul
from typing import Any

from ._errors import InputError, MismatchError, UnableError
from ._native import Polynomial, Ring

ORDERS = {"lex": "lex", "grlex": "deglex", "grevlex": "degrevlex"}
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
    """Reads the text that jas writes for a coefficient, whatever its ring."""
    import sympy

    if not isinstance(value, Polynomial):
        return sympy.Rational(value.numerator, value.denominator)
    tokens = ["", *reversed(re.findall(r"[^\s()+\-*/^]+|\S", str(value)))]

    def factor() -> Any:
        token = tokens.pop()
        if token == "(":
            base = total()
            tokens.pop()
        else:
            # Unlike int, Decimal reads any number of digits.
            base = symbols[token] if token in symbols else sympy.Integer(int(Decimal(token)))
        if tokens[-1] != "^":
            return base
        tokens.pop()
        return base ** factor()

    def total() -> Any:
        terms = []
        while tokens[-1] not in ("", ")"):
            sign = -1 if tokens[-1] in "+-" and tokens.pop() == "-" else 1
            factors = [sign, factor()]
            while tokens[-1] in ("*", "/"):
                factors.append(factor() if tokens.pop() == "*" else factor() ** -1)
            terms.append(sympy.Mul(*factors))
        return sympy.Add(*terms)

    return total()


def coefficient_ring(domain: Any) -> tuple[str, dict[str, Any]]:
    """The name of the field of fractions of a SymPy domain, and what its own names stand for."""
    import sympy

    if domain.is_ZZ or domain.is_QQ:
        return "QQ", {}
    if domain.is_FiniteField:
        return f"GF({domain.mod})", {}
    if domain.is_ZZ_I or domain.is_QQ_I:
        return "Gaussian(QQ)", {"i": sympy.I}
    if domain.is_PolynomialRing or domain.is_FractionField:
        below, symbols = coefficient_ring(domain.domain)
        added = {f"a{len(symbols) + k}": symbol for k, symbol in enumerate(domain.symbols)}
        return f"{below}({','.join(added)})", symbols | added
    raise UnableError(
        f"the domain {domain} is not supported: use rational numbers, and give an algebraic "
        "number as a further variable with its equation"
    )


def groebner(exprs: Iterable[Any], *gens: Any, **options: Any) -> Any:
    """SymPy's `groebner`, with its arguments and its result.

    `order` is "lex" (the default), "grlex" or "grevlex"; `modulus` is a prime. Symbols that are
    not among `gens` are parameters. `method` is accepted and ignored.
    """
    import sympy

    exprs = [e.lhs - e.rhs if isinstance(e, sympy.Equality) else e for e in exprs]
    if any(isinstance(e, str) for e in exprs):
        raise TypeError("groebner takes SymPy expressions; for text, use jas.parse")
    polys, opt = sympy.parallel_poly_from_expr(exprs, *gens, **options)
    if str(opt.order) not in ORDERS:
        raise UnableError(f"the order {opt.order} is not one of {', '.join(ORDERS)}")
    domain, field = opt.domain, opt.domain.get_field()
    name, symbols = coefficient_ring(domain)
    variables = ",".join(f"x{k}" for k in range(len(opt.gens)))
    ring = Ring(f"{name}[{variables}]", ORDERS[str(opt.order)])
    renaming = {old: sympy.Symbol(new) for new, old in symbols.items()}

    def inward(poly: Any) -> Polynomial:
        return ring.from_terms((m, c.xreplace(renaming)) for m, c in poly.terms())

    def outward(f: Polynomial) -> Any:
        terms = {m: field.from_sympy(coefficient(c, symbols)) for m, c in f.terms()}
        poly = sympy.Poly.from_dict(terms, *opt.gens, domain=field)
        return poly if domain.is_Field else poly.clear_denoms()[1].set_domain(domain)

    basis = ring.ideal(map(inward, polys)).basis()
    # The public constructor would compute the basis again.
    return sympy.GroebnerBasis._new([outward(f) for f in reversed(basis)], opt)
