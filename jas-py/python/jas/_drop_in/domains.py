"""SymPy's domains as coefficient rings of jas."""

from collections.abc import Sequence
from fractions import Fraction
from math import prod
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from .._errors import InputError
from .._native import Polynomial, Ring
from .._sympy import evaluate

Value = Polynomial | Fraction | int

# SymPy takes seconds to find a primitive element of a field of higher degree.
GREATEST_FIELD_DEGREE = 16


class LeftToSymPy(Exception):
    """jas does not compute this, or SymPy has an exception for it."""


class ExactDomain:
    """The numbers, algebraic numbers, polynomials or rational functions of a SymPy domain.

    `name` is the text of that ring in jas, or with `as_field` that of its fractions. The names of
    its generators are made up, so that any expression can be one.
    """

    def __init__(self, domain: Any, *, as_field: bool = True) -> None:
        self.given = domain
        self.domain = domain.get_field() if as_field and domain.has_assoc_Field else domain
        self.names: dict[Any, list[str]] = {}
        self.generators: dict[str, Any] = {}
        self.name = self._describe(self.domain, as_field)

    def _describe(self, level: Any, as_field: bool) -> str:
        if level.is_ZZ or level.is_QQ:
            return "QQ" if as_field or level.is_QQ else "ZZ"
        if level.is_FiniteField and sympy.isprime(level.mod):
            return f"GF({level.mod})"

        if level.is_ZZ_I or level.is_QQ_I:
            [unit] = self._adjoin(level, [level(0, 1)])
            return f"QQ[{unit}]/({unit}^2 + 1)"
        if level.is_AlgebraicField:
            [root] = self._adjoin(level, [level([1, 0])])
            ascending = enumerate(reversed(level.mod.to_list()))
            terms = [((power,), fraction(c)) for power, c in ascending]
            return f"QQ[{root}]/({Ring(f'QQ[{root}]').from_terms(terms)})"

        if level.is_PolynomialRing or level.is_FractionField:
            below = self._describe(level.domain, as_field=True)
            # What is known so far lies in the level below.
            inject = level.field.ground_new if level.is_FractionField else level.ring.ground_new
            self.generators = {name: inject(g) for name, g in self.generators.items()}
            return f"{below}({','.join(self._adjoin(level, level.gens))})"
        raise LeftToSymPy

    def _adjoin(self, level: Any, generators: Sequence[Any]) -> list[str]:
        names = [f"a{len(self.generators) + k}" for k in range(len(generators))]
        self.names[level] = names
        self.generators.update(zip(names, generators, strict=True))
        return names

    def inward(self, ring: Ring, element: Any) -> Value:
        """An element of the given domain as a constant of the ring."""
        return self._image(ring, self.domain, self.domain.convert(element, self.given))

    def _image(self, ring: Ring, level: Any, element: Any) -> Value:
        if level.is_ZZ or level.is_FiniteField:
            return int(element)
        if level.is_QQ:
            return fraction(element)

        generators = [ring(name) for name in self.names[level]]
        if level.is_ZZ_I or level.is_QQ_I:
            return fraction(element.x) + fraction(element.y) * generators[0]
        if level.is_AlgebraicField:
            value: Value = 0
            for coefficient in element.to_list():
                value = value * generators[0] + fraction(coefficient)
            return value

        def polynomial(terms: Any) -> Polynomial:
            return ring.sum(
                self._image(ring, level.domain, coefficient)
                * prod(g**e for g, e in zip(generators, exponents, strict=True) if e)
                for exponents, coefficient in terms.items()
            )

        if level.is_PolynomialRing:
            return polynomial(element)
        return polynomial(element.numer) / polynomial(element.denom)

    def outward(self, value: Value) -> Any:
        """A coefficient of jas as an element of `domain`."""
        integer = self.domain.convert
        if isinstance(value, Polynomial):
            return evaluate(str(value), self.generators, integer)
        if isinstance(value, int):
            return integer(value)
        return integer(value.numerator) / integer(value.denominator)


class ExpressionDomain:
    """The domain EX, where the expressions at hand are rational functions over a number field."""

    def __init__(self, elements: Sequence[Any]) -> None:
        expressions = list({element.ex: None for element in elements})
        if not has_small_degree(expressions):
            raise LeftToSymPy
        field, values = exact_field(expressions)

        self.domain = sympy.EX
        self.exact = ExactDomain(field)
        self.name = self.exact.name
        self.values = dict(zip(expressions, values, strict=True))

    def inward(self, ring: Ring, element: Any) -> Value:
        return self.exact.inward(ring, self.values[element.ex])

    def outward(self, value: Value) -> Any:
        expression = self.exact.domain.to_sympy(self.exact.outward(value))
        return sympy.EX.zero.simplify(expression)


def fraction(number: Any) -> Fraction:
    return Fraction(int(number.numerator), int(number.denominator))


def has_small_degree(expressions: Sequence[Any]) -> bool:
    """Whether the numbers are radicals, in a number field that SymPy is sure to find quickly."""
    for expression in expressions:
        others = expression.atoms(sympy.Function, sympy.CRootOf)
        if not all(other.free_symbols for other in others):
            return False

    powers = {power for expression in expressions for power in expression.atoms(sympy.Pow)}
    radicals = {(power.base, power.exp.q) for power in powers if power.exp.is_Rational}
    return bool(prod(index for _, index in radicals) <= GREATEST_FIELD_DEGREE)


def is_independent(generator: Any) -> bool:
    """Whether SymPy knows no relation to other generators, as it does for sqrt(a) or exp(a)."""
    if generator.is_Symbol or generator is sympy.pi:
        return True
    is_opaque = isinstance(generator, TrigonometricFunction | sympy.log | AppliedUndef)
    return is_opaque and bool(generator.free_symbols)


def exact_field(expressions: Sequence[Any]) -> tuple[Any, list[Any]]:
    """A field that holds the expressions, and their values in it."""
    if any(expression.has(sympy.Float) for expression in expressions):
        raise LeftToSymPy
    parts = [part for expression in expressions for part in expression.as_numer_denom()]
    try:
        polys, options = sympy.parallel_poly_from_expr(parts, extension=True, field=True)
    except sympy.PolificationFailed:
        field, values = sympy.construct_domain(expressions, extension=True, field=True)
        return field, values
    except sympy.PolynomialError:
        raise LeftToSymPy from None
    if not all(map(is_independent, options.gens)):
        raise LeftToSymPy

    field = options.domain.frac_field(*options.gens)
    values = [field.field.ring.from_dict(poly.rep.to_dict()) for poly in polys]
    return field, [field.field.new(*pair) for pair in zip(values[::2], values[1::2], strict=True)]


class Translation:
    """A ring of jas for some `Poly` objects that share their generators and their domain."""

    def __init__(self, polys: Sequence[Any], order: str = "lex", *, as_field: bool = True) -> None:
        self.gens = polys[0].gens
        self.coefficients: ExactDomain | ExpressionDomain
        if polys[0].domain.is_EX:
            elements = [c for poly in polys for c in poly.rep.to_dict().values()]
            self.coefficients = ExpressionDomain(elements)
        else:
            self.coefficients = ExactDomain(polys[0].domain, as_field=as_field)

        variables = ",".join(f"x{k}" for k in range(len(self.gens)))
        try:
            self.ring = Ring(f"{self.coefficients.name}[{variables}]", order)
        except InputError:
            # The order does not tell all monomials apart.
            raise LeftToSymPy from None

    def inward(self, poly: Any) -> Polynomial:
        terms = poly.rep.to_dict().items()
        return self.ring.from_terms((m, self.coefficients.inward(self.ring, c)) for m, c in terms)

    def outward(self, polynomial: Polynomial) -> Any:
        """The `Poly`, over the field of fractions if the ring is."""
        terms = {m: self.coefficients.outward(c) for m, c in polynomial.terms()}
        return sympy.Poly.from_dict(terms, *self.gens, domain=self.coefficients.domain)
