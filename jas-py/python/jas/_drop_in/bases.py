"""`groebner` and `reduced`."""

from collections.abc import Sequence
from contextlib import suppress
from operator import ge, sub
from typing import Any

import sympy
from sympy.polys.polyoptions import allowed_flags

from .._native import Polynomial
from .domains import LeftToSymPy, Translation, Value
from .orders import confirm_order, order_text

METHODS = (None, "buchberger", "f5b")


def read(expressions: list[Any], gens: Sequence[Any], args: dict[str, Any]) -> tuple[Any, Any]:
    """The polynomials and SymPy's options."""
    try:
        return tuple(sympy.parallel_poly_from_expr(expressions, *gens, **args))
    except sympy.PolificationFailed:
        raise LeftToSymPy from None


def groebner(expressions: list[Any], gens: Sequence[Any], args: dict[str, Any]) -> Any:
    allowed_flags(args, ["polys", "method"])
    with suppress(LeftToSymPy):
        return basis(*read(expressions, gens, args))
    return sympy.groebner(expressions, *gens, **args)


def basis(polys: list[Any], options: Any) -> Any:
    if not any(polys) or options.method not in METHODS:
        raise LeftToSymPy
    translation = Translation(polys, order_text(options.order, len(options.gens)))
    elements = translation.ring.ideal(map(translation.inward, polys)).basis()
    confirm_order(options.order, elements)

    found = [translation.outward(element) for element in elements]
    if not options.domain.is_Field:
        found = [poly.clear_denoms()[1].set_domain(options.domain) for poly in found]

    descending = sorted(
        zip(elements, found, strict=True),
        key=lambda pair: options.order(pair[0].leading_exponents()),
        reverse=True,
    )
    # The public constructor would compute the basis again.
    return sympy.GroebnerBasis._new([poly for _, poly in descending], options)


def reduced(dividend: Any, divisors: list[Any], gens: Sequence[Any], args: dict[str, Any]) -> Any:
    allowed_flags(args, ["polys", "auto"])
    with suppress(LeftToSymPy):
        return division(*read([dividend, *divisors], gens, args))
    return sympy.reduced(dividend, divisors, *gens, **args)


def division(polys: list[Any], options: Any) -> tuple[list[Any], Any]:
    if not all(polys) or not (options.auto or options.domain.is_Field):
        raise LeftToSymPy
    translation = Translation(polys, order_text(options.order, len(options.gens)))
    dividend, *divisors = map(translation.inward, polys)
    confirm_order(options.order, divisors)

    parts = [translation.outward(part) for part in divide_in_sequence(dividend, divisors)]
    if not options.domain.is_Field:
        with suppress(sympy.CoercionFailed):
            parts = [part.to_ring() for part in parts]
    if not options.polys:
        parts = [part.as_expr() for part in parts]
    return parts[:-1], parts[-1]


def divide_in_sequence(dividend: Polynomial, divisors: list[Polynomial]) -> list[Polynomial]:
    """The quotients and then the remainder, where each term goes to the first divisor that fits.

    `Ideal.divide` chooses among several divisors by another rule, and so gives other quotients.
    The result is linear in the dividend, so each round takes one step on all terms at once.
    """
    ring = dividend.ring
    # The remainder is the quotient by a last divisor 1.
    divisors = [*divisors, ring(1)]
    leads = [divisor.leading_exponents() or () for divisor in divisors]
    monic = [divisor.monic() for divisor in divisors]
    first = ring.ideal(monic[0])

    quotients = [ring(0) for _ in divisors]
    while dividend:
        # The first divisor has no rival, so it takes all its steps at once.
        _, [quotient], dividend = first.divide(dividend)
        quotients[0] += quotient

        shares: list[list[tuple[tuple[int, ...], Value]]] = [[] for _ in divisors]
        for exponents, coefficient in dividend.terms():
            k = next(k for k, lead in enumerate(leads) if all(map(ge, exponents, lead)))
            shares[k].append((tuple(map(sub, exponents, leads[k])), coefficient))
        for k, share in enumerate(shares):
            if share:
                step = ring.from_terms(share)
                quotients[k] += step
                dividend -= step * monic[k]

    return [q / g.leading_coefficient() for q, g in zip(quotients, divisors, strict=True)]
