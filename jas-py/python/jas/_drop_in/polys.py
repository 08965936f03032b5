"""Factors, gcds and resultants of `Poly` objects, normalised as SymPy does."""

from contextlib import suppress
from math import prod
from typing import Any

import sympy
from sympy.polys.polyutils import _sort_factors

from .domains import LeftToSymPy, Translation


class JasPoly(sympy.Poly):  # type: ignore[misc]
    """A `Poly` whose hard methods jas computes. No caller gets to see one."""

    __slots__ = ()

    def factor_list(self) -> Any:
        with suppress(LeftToSymPy):
            return factor_list(plain(self))
        return plain(self).factor_list()

    def gcd(self, other: Any) -> Any:
        f, g = plain(self).unify(plain(other))
        with suppress(LeftToSymPy):
            return accelerated(gcd(f, g))
        return f.gcd(g)

    def resultant(self, other: Any, includePRS: bool = False) -> Any:
        f, g = plain(self).unify(plain(other))
        if not includePRS:
            with suppress(LeftToSymPy):
                return resultant(f, g)
        return f.resultant(g, includePRS=includePRS)


def accelerated(poly: Any) -> Any:
    return JasPoly.new(poly.rep, *poly.gens)


def plain(poly: Any) -> Any:
    return sympy.Poly.new(poly.rep, *poly.gens)


def without_parameters(poly: Any) -> Any:
    """The polynomial with the symbols of its domain as further generators."""
    if not poly.domain.is_PolynomialRing:
        return poly
    if poly.domain.domain.is_Composite:
        raise LeftToSymPy
    return poly.inject()


def with_parameters(poly: Any, model: Any) -> Any:
    """Undoes `without_parameters(model)`."""
    return poly.eject(*model.domain.symbols) if model.domain.is_PolynomialRing else poly


def factor_list(poly: Any) -> tuple[Any, list[tuple[Any, int]]]:
    flat = without_parameters(poly)
    if poly.is_ground or flat.domain.is_EX or flat.domain.is_Composite:
        raise LeftToSymPy
    translation = Translation([flat])

    factors = []
    for factor, multiplicity in translation.inward(flat).factor().factors:
        normal = with_parameters(normalised(translation.outward(factor), flat.domain), poly)
        if not normal.is_ground:
            factors.append((normal.rep.to_list(), multiplicity, normal))

    leading = prod((factor.rep.LC() ** k for _, k, factor in factors), start=poly.domain.one)
    coefficient = poly.domain.exquo(poly.rep.LC(), leading)
    # The sequence is SymPy's, whose function sorts pairs of a dense list and a multiplicity.
    by_identity = {id(dense): factor for dense, _, factor in factors}
    in_sequence = _sort_factors([(dense, k) for dense, k, _ in factors])
    return poly.domain.to_sympy(coefficient), [(by_identity[id(f)], k) for f, k in in_sequence]


def normalised(factor: Any, domain: Any) -> Any:
    """Over the rationals and the Gaussian integers a factor is primitive, and elsewhere monic."""
    monic = factor.monic()
    if domain.is_ZZ or domain.is_QQ or domain.is_ZZ_I:
        return monic.clear_denoms(convert=True)[1].primitive()[1].set_domain(domain)
    return monic


def gcd(f: Any, g: Any) -> Any:
    flat = [without_parameters(f), without_parameters(g)]
    domain = flat[0].domain
    if f.is_ground or g.is_ground or domain.is_ZZ_I or (f.domain != domain and domain.is_Field):
        # SymPy's choice of a unit is then an accident of its algorithm.
        raise LeftToSymPy
    translation = Translation(flat, as_field=not domain.is_ZZ)
    first, second = map(translation.inward, flat)
    return with_parameters(translation.outward(first.gcd(second)), f)


def resultant(f: Any, g: Any) -> Any:
    if f.degree() < 1 or g.degree() < 1:
        raise LeftToSymPy
    flat = [without_parameters(f), without_parameters(g)]
    translation = Translation(flat)
    first, second = map(translation.inward, flat)

    found = translation.outward(first.resultant(second, translation.ring.variables[0]))
    found = with_parameters(found.set_domain(flat[0].domain), f)
    # It is free of the first generator, which this takes out of the list.
    return found.eval(f.gen, 0)
