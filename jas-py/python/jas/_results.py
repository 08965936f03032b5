"""Answers that have several parts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar, overload

# Pickles name Coordinate in this module.
from ._coordinate import Coordinate as Coordinate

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


@dataclass(frozen=True, repr=False)
class Branch:
    """Where all of `zero` vanish and not all of `nonzero` do, the generators are a Gröbner basis.

    The solutions there have this `dimension`, which is -1 where there are none. If they are
    finitely many, `degree` is their number with multiplicities."""

    zero: list[Polynomial]
    nonzero: list[Polynomial]
    generators: list[Polynomial]
    dimension: int
    degree: int | None
    text: str

    def __repr__(self) -> str:
        return self.text


class UnivariateRepresentation(NamedTuple):
    """At each root of the polynomial, the numerators over the denominator are a solution."""

    polynomial: Polynomial
    numerators: list[Polynomial]
    denominator: Polynomial


class Solution(NamedTuple):
    """The coordinates by the names of the variables."""

    point: dict[str, Coordinate]
    multiplicity: int


@dataclass(frozen=True)
class Solutions:
    """The number of distinct solutions in the algebraic closure, and those that were asked for.

    Length, truth and indices are those of the list `solutions`."""

    count: int
    solutions: list[Solution]
    is_proved: bool

    def __iter__(self) -> Iterator[Solution]:
        return iter(self.solutions)

    def __len__(self) -> int:
        return len(self.solutions)

    @overload
    def __getitem__(self, index: int) -> Solution: ...
    @overload
    def __getitem__(self, index: slice) -> list[Solution]: ...
    def __getitem__(self, index: int | slice) -> Solution | list[Solution]:
        return self.solutions[index]
