"""Quotient rings, as a place to make ideals and modules."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ._native import parse

if TYPE_CHECKING:
    from ._native import Ideal, Module, Polynomial, Ring, _Given, _Rows, _Several


@dataclass(frozen=True, repr=False)
class QuotientRing:
    """A ring modulo an ideal; see `Ring.quotient`. Polynomials of the `cover` stand for their
    classes, and calling the ring gives their normal forms."""

    zero_ideal: Ideal

    @property
    def cover(self) -> Ring:
        """The polynomial ring."""
        return self.zero_ideal.ring

    @property
    def modulus(self) -> Ideal:
        """The ideal of the cover that counts as zero."""
        return self.zero_ideal.lift()

    @property
    def gens(self) -> tuple[Polynomial, ...]:
        """The variables of the cover."""
        return self.cover.gens

    def ideal(self, *generators: _Several) -> Ideal:
        """The ideal of these classes."""
        return self.cover.ideal(*generators).modulo(self.modulus)

    def module(self, rows: _Rows, **options: Any) -> Module:
        """The submodule that these rows generate, with the options of `Ring.module`."""
        return self.cover.module(rows, **options).modulo(self.modulus)

    def __call__(self, value: _Given) -> Polynomial:
        return self.zero_ideal.normal_form(self.cover(value))

    def __repr__(self) -> str:
        return f"{self.cover!r}.quotient({self.modulus!r})"


def exterior_algebra(text: str) -> QuotientRing:
    """The exterior algebra with the coefficients and variables of a text such as "QQ[x,y,z]"."""
    zero: Any = parse("relations: exterior\n[]", ring=text)
    return QuotientRing(zero)
