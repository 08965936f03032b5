"""Comprehensive Gröbner bases from comprehensive systems, and the checks of both.

A system has a basis for each branch of the parameters' values. A comprehensive basis is one list
of members of the ideal that serves all values (Weispfenning, "Comprehensive Gröbner bases", 1992).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from operator import le
from typing import NamedTuple

from .._native import Ideal, Polynomial, Ring
from .._results import Branch

Exponents = tuple[int, ...]
Coefficient = Polynomial | Fraction | int


class Stratum(NamedTuple):
    """The values of the parameters at which an ideal vanishes, and a polynomial does not."""

    zero: Ideal
    nonzero: Polynomial

    @staticmethod
    def everything(ring: Ring) -> Stratum:
        parameters = Ring(ring.coefficients)
        return Stratum(parameters.ideal(), parameters(1))

    def where_zero(self, *conditions: Coefficient) -> Stratum:
        return self._replace(zero=self.zero + self.zero.ring.ideal(map(str, conditions)))

    def where_nonzero(self, condition: Coefficient) -> Stratum:
        return self._replace(nonzero=self.nonzero * self.zero.ring(str(condition)))

    def is_empty(self) -> bool:
        return self.zero.radical_contains(self.nonzero)


def strata(ring: Ring, branch: Branch) -> list[Stratum]:
    closure = Stratum.everything(ring).where_zero(*branch.zero)
    return [closure.where_nonzero(condition) for condition in branch.nonzero]


def lead(polynomial: Polynomial) -> Exponents:
    return polynomial.leading_exponents() or ()


def divides(divisor: Exponents, multiple: Exponents) -> bool:
    return all(map(le, divisor, multiple))


def gaps_in(stratum: Stratum, wanted: Exponents, given: Sequence[Polynomial]) -> Iterator[Stratum]:
    """The parts of the stratum where no given polynomial leads with a divisor of the monomial."""
    if stratum.is_empty():
        return
    if not given:
        yield stratum
        return

    # A term leads where its coefficient is the first that does not vanish.
    for exponents, coefficient in given[0].terms():
        if not divides(exponents, wanted):
            yield from gaps_in(stratum.where_nonzero(coefficient), wanted, given[1:])
        stratum = stratum.where_zero(coefficient)
        if stratum.is_empty():
            return
    yield from gaps_in(stratum, wanted, given[1:])


def gaps(ring: Ring, members: Sequence[Polynomial], branches: list[Branch]) -> Iterator[Stratum]:
    """The values of the parameters at which these members of the ideal are not a basis."""
    for branch in branches:
        for wanted in map(lead, branch.generators):
            helpful = [f for f in members if any(divides(m, wanted) for m, _ in f.terms())]
            # Those that lead with a divisor in general end the search soonest.
            helpful.sort(key=lambda f: not divides(lead(f), wanted))
            for stratum in strata(ring, branch):
                yield from gaps_in(stratum, wanted, helpful)


def is_comprehensive_basis(ideal: Ideal, branches: list[Branch]) -> bool:
    return next(gaps(ideal.ring, ideal.generators, branches), None) is None


def comprehensive_basis(ideal: Ideal, branches: list[Branch]) -> list[Polynomial]:
    """Closes one gap after another.

    For a prime P of the parameters, a basis of I + P specialises to one of I at almost all zeros
    of P (Kalkbrener, "On the stability of Gröbner bases under specializations", 1997). So do the
    summands of its elements that lie in I. Each round thus leaves a smaller set of gaps.
    """
    ring = ideal.ring
    basis = list(ideal.basis())
    members = basis.copy()
    while gap := next(gaps(ring, members, branches), None):
        for prime in gap.zero.saturation(gap.nonzero).minimal_primes():
            for _, cofactors in ring.ideal(basis, map(str, prime)).cofactors():
                member = ring.sum(c * f for c, f in zip(cofactors, basis, strict=False))
                if member and member not in members:
                    members.append(member)
    return members


def is_comprehensive_system(ideal: Ideal, branches: list[Branch]) -> bool:
    ring = ideal.ring
    return is_covered(Stratum.everything(ring), branches) and all(
        is_basis_on(stratum, ideal, branch.generators)
        for branch in branches
        for stratum in strata(ring, branch)
    )


def is_covered(stratum: Stratum, branches: list[Branch]) -> bool:
    if stratum.is_empty():
        return True
    if not branches:
        return False

    outside = []
    for condition in branches[0].zero:
        outside.append(stratum.where_nonzero(condition))
        stratum = stratum.where_zero(condition)
    outside.append(stratum.where_zero(*branches[0].nonzero))
    return all(is_covered(part, branches[1:]) for part in outside)


def is_basis_on(stratum: Stratum, ideal: Ideal, basis: list[Polynomial]) -> bool:
    """Compares the two over the functions on the stratum."""

    def vanishes_nowhere(f: Polynomial) -> bool:
        return stratum.where_zero(f.leading_coefficient()).is_empty()

    def is_accounted_for(f: Polynomial) -> bool:
        vanishes = stratum.where_nonzero(f.leading_coefficient()).is_empty()
        return vanishes or any(divides(lead(g), lead(f)) for g in basis)

    def restricted(generators: list[Polynomial]) -> Ideal:
        closure = ideal.ring.ideal(generators, map(str, stratum.zero.radical()))
        return closure.saturation(str(stratum.nonzero))

    expected = restricted(ideal.generators)
    return (
        all(map(vanishes_nowhere, basis))
        and restricted(basis) == expected
        and all(map(is_accounted_for, expected.basis()))
    )
