"""Answers that have several parts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

if TYPE_CHECKING:
    from ._native import Ideal, Polynomial

Element = TypeVar("Element")
Primary = TypeVar("Primary")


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


class Component(NamedTuple, Generic[Primary]):
    """A primary ideal or module with its prime, which is embedded unless it is minimal."""

    primary: Primary
    prime: Ideal
    is_embedded: bool


class TriangularSystem(NamedTuple):
    """Equations that describe the zeros of the prime wherever no initial vanishes."""

    polynomials: list[Polynomial]
    initials: list[Polynomial]
    free_variables: list[str]
    prime: Ideal


class UnivariateRepresentation(NamedTuple):
    """At each root of the polynomial, the numerators over the denominator are a solution."""

    polynomial: Polynomial
    numerators: list[Polynomial]
    denominator: Polynomial


@dataclass(frozen=True, repr=False)
class Coordinate:
    """A number of a solution. Over QQ, closed intervals hold its parts, and `float` and
    `complex` convert it. `exact` is its value if that lies in the coefficient field."""

    text: str
    exact: int | Fraction | Polynomial | None
    real: tuple[Fraction | int, Fraction | int] | None
    imaginary: tuple[Fraction | int, Fraction | int] | None

    def __complex__(self) -> complex:
        if self.real is None:
            raise TypeError(f"{self} is not a complex number")
        return complex(sum(self.real) / 2, sum(self.imaginary or ()) / 2)

    def __float__(self) -> float:
        if any(self.imaginary or ()):
            raise TypeError(f"{self} is not known to be real")
        return complex(self).real

    def __repr__(self) -> str:
        return self.text


class Solution(NamedTuple):
    """The coordinates by the names of the variables."""

    point: dict[str, Coordinate]
    multiplicity: int


@dataclass(frozen=True)
class Solutions:
    """The number of distinct solutions in the algebraic closure, and those that were asked for."""

    count: int
    solutions: list[Solution]
    is_proved: bool

    def __iter__(self) -> Iterator[Solution]:
        return iter(self.solutions)
