"""Answers that have several parts."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

if TYPE_CHECKING:
    from ._native import Polynomial

Element = TypeVar("Element")


class Division(NamedTuple, Generic[Element]):
    """unit * dividend = the sum of quotient * generator, plus the remainder."""

    unit: Polynomial
    quotients: list[Polynomial]
    remainder: Element


class Factorization(NamedTuple):
    """The unit times the factors, each to its multiplicity."""

    unit: int | Fraction | Polynomial
    factors: list[tuple[Polynomial, int]]


@dataclass(frozen=True, repr=False)
class HilbertSeries:
    """The numerator, as {exponent of t: coefficient}, over the product of 1 - t^weight."""

    numerator: dict[int, int]
    weights: list[int]
    text: str

    def __repr__(self) -> str:
        return self.text
