"""Answers that have several parts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, Self, TypeVar, overload

# Pickles name Coordinate in this module.
from ._coordinate import Coordinate as Coordinate
from ._coordinate import as_array

if TYPE_CHECKING:
    from ._native import Ideal, Matrix, Polynomial

Element = TypeVar("Element")
Primary = TypeVar("Primary")


# Longer numbers are shown by their ends, as the coefficients of polynomials are.
SHOWN_DIGITS = 60
CONVERTED_BITS = 1 << 16


def brief(value: object) -> str:
    """As `repr`, which is slow on a long number and refuses one of over 4300 digits."""
    if isinstance(value, Fraction):
        return f"Fraction({brief(value.numerator)}, {brief(value.denominator)})"
    if not isinstance(value, int) or abs(value) < 10**SHOWN_DIGITS:
        return repr(value)

    sign = "-" if value < 0 else ""
    if value.bit_length() > CONVERTED_BITS:
        return f"{sign}(...)"
    digits = str(Decimal(abs(value)))
    return f"{sign}{digits[:12]}...{digits[-12:]}"


@dataclass(frozen=True)
class Step:
    """One matrix of F4. `degree` is that of its pairs, and None where it reduces the tails at the
    end. `new` counts the polynomials that it gave."""

    degree: int | None
    pairs: int
    rows: int
    columns: int
    entries: int
    rank: int
    new: int
    seconds: float


class Basis(list[Element]):
    """The elements of a Gröbner basis, with what their computation tells of itself."""

    is_proved: bool
    """Whether no step relied on chance."""

    is_truncated: bool
    """Whether work was left undone because of `max_degree`. The elements then lie in the ideal,
    but need not be a basis of it, nor generate it."""

    is_reduced: bool
    """Whether it is the reduced or a minimal basis, as it is unless `reduced=False` was given."""

    route: str
    """The route that was chosen, such as `Lift(F4)`. Its wording may change."""

    steps: list[Step]
    """The matrices that F4 reduced; over the rationals, those of the first prime."""

    def __init__(
        self,
        elements: Iterable[Element] = (),
        is_proved: bool = False,
        is_truncated: bool = False,
        route: str = "Given",
        steps: Iterable[Step] = (),
        is_reduced: bool = True,
    ) -> None:
        super().__init__(elements)
        self.is_proved = is_proved
        self.is_truncated = is_truncated
        self.is_reduced = is_reduced
        self.route = route
        self.steps = list(steps)


class Resolution(list["Matrix"]):
    """The maps of a free resolution."""

    ranks: list[int]
    """The ranks of the free modules."""

    degrees: list[list[int]] | None
    """The degrees of their generators, if the resolution is graded."""

    is_minimal: bool
    """Whether it is known to be minimal."""

    def __init__(
        self,
        maps: Iterable[Matrix] = (),
        ranks: Iterable[int] = (),
        degrees: list[list[int]] | None = None,
        is_minimal: bool = False,
    ) -> None:
        super().__init__(maps)
        self.ranks = list(ranks)
        self.degrees = degrees
        self.is_minimal = is_minimal


class Division(NamedTuple, Generic[Element]):
    """unit * dividend = the sum of quotient * generator, plus the remainder."""

    unit: Polynomial
    quotients: list[Polynomial]
    remainder: Element


class Factorization(NamedTuple):
    """The unit times the factors, each to its multiplicity."""

    unit: int | Fraction | Polynomial
    factors: list[tuple[Polynomial, int]]

    def __repr__(self) -> str:
        return f"Factorization(unit={brief(self.unit)}, factors={self.factors})"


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


class Parametrisation(NamedTuple):
    polynomial: Polynomial
    numerators: list[Polynomial]
    denominator: Polynomial


class UnivariateRepresentation(Parametrisation):
    """At each root of the polynomial, the numerators over the denominator are a solution.

    It unpacks as these three."""

    form: list[int]
    """The coefficients of the new variable as a linear form, which tells the solutions apart."""

    factors: list[tuple[Polynomial, int]]
    """For each multiplicity that occurs, the factor of the polynomial whose solutions have it."""

    is_proved: bool
    """Whether no step relied on chance."""

    def __new__(
        cls,
        polynomial: Polynomial,
        numerators: list[Polynomial],
        denominator: Polynomial,
        form: Iterable[int] = (),
        factors: Iterable[tuple[Polynomial, int]] = (),
        is_proved: bool = False,
    ) -> Self:
        self = super().__new__(cls, polynomial, numerators, denominator)
        self.form = list(form)
        self.factors = list(factors)
        self.is_proved = is_proved
        return self


class Solution(NamedTuple):
    """The coordinates by the names of the variables."""

    point: dict[str, Coordinate]
    multiplicity: int

    def is_real(self) -> bool:
        """Whether the system is one over the rationals, and all coordinates are real."""
        return all(value.imaginary == (0, 0) for value in self.point.values())

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return as_array(list(self.point.values()), (len(self.point),), dtype, copy)


@dataclass(frozen=True)
class Solutions:
    """The number of distinct solutions in the algebraic closure, and those that were asked for.

    Length, truth and indices are those of the list `solutions`."""

    count: int
    solutions: list[Solution]
    is_proved: bool
    variables: tuple[str, ...] = field(default=(), repr=False, compare=False)
    count_with_multiplicities: int | None = field(default=None, repr=False, compare=False)

    def __iter__(self) -> Iterator[Solution]:
        return iter(self.solutions)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """A row for each solution, and a column for each variable."""
        coordinates = [value for solution in self for value in solution.point.values()]
        width = len(self[0].point) if self else len(self.variables)
        return as_array(coordinates, (len(self), width), dtype, copy)

    def __len__(self) -> int:
        return len(self.solutions)

    @overload
    def __getitem__(self, index: int) -> Solution: ...
    @overload
    def __getitem__(self, index: slice) -> list[Solution]: ...
    def __getitem__(self, index: int | slice) -> Solution | list[Solution]:
        return self.solutions[index]
