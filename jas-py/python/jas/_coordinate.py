"""The value of one variable in a solution, as a Python number."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any

from ._errors import UndefinedError
from ._native import Polynomial

Interval = tuple[Fraction | int, Fraction | int]


def overlap(a: Interval | None, b: Interval | None) -> bool:
    return a is None or b is None or (a[0] <= b[1] and b[0] <= a[1])


@dataclass(frozen=True, repr=False, eq=False)
class Coordinate:
    """A number of a solution. Over QQ, closed intervals hold its parts, and `float` and
    `complex` convert it. `exact` is its value if that lies in the coefficient field.

    With an exact value it compares and hashes as that number. Without one it equals no number,
    and equals another coordinate that has the same digits and may be the same number.
    """

    text: str
    exact: int | Fraction | Polynomial | None
    real: Interval | None
    imaginary: Interval | None
    characteristic: int = 0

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

    def _value(self) -> int | Fraction | Polynomial | None:
        """The exact value; in a prime field the residue from 0 up, which is the one printed."""
        if self.characteristic and isinstance(self.exact, int):
            return self.exact % self.characteristic
        return self.exact

    def __bool__(self) -> bool:
        return self.exact is None or bool(self.exact)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Coordinate):
            if self.characteristic != other.characteristic:
                return False
            if self.exact is not None or other.exact is not None:
                return self._value() == other._value()
            return (
                self.text == other.text
                and overlap(self.real, other.real)
                and overlap(self.imaginary, other.imaginary)
            )
        if self.exact is None:
            return NotImplemented
        if self.characteristic and isinstance(self.exact, int) and isinstance(other, Rational):
            gap = self.exact * int(other.denominator) - int(other.numerator)
            return gap % self.characteristic == 0
        return self._value() == other

    def __hash__(self) -> int:
        return hash(self.text if self.exact is None else self._value())

    def _real_interval(self) -> Interval:
        if self.real is None or any(self.imaginary or ()):
            raise TypeError(f"{self} is not known to be real, so it has no order")
        return self.real

    def _compare(self, other: Comparable) -> float:
        """A number with the sign of the difference; NaN beside a NaN."""
        low, high = self._real_interval()
        bounds = other._real_interval() if isinstance(other, Coordinate) else (other, other)
        if high < bounds[0]:
            return -1
        if low > bounds[1]:
            return 1
        if self == other:
            return 0
        if other != other:
            return float("nan")
        raise UndefinedError(f"{self} is too close to {other} to compare: solve to more digits")

    def __lt__(self, other: Comparable) -> bool:
        return self._compare(other) < 0

    def __le__(self, other: Comparable) -> bool:
        return self._compare(other) <= 0

    def __gt__(self, other: Comparable) -> bool:
        return self._compare(other) > 0

    def __ge__(self, other: Comparable) -> bool:
        return self._compare(other) >= 0

    def _sympy_(self) -> Any:
        """The exact value, or floats with all the digits of the text and no more."""
        import sympy

        if (value := self._value()) is not None:
            return sympy.sympify(value)

        total = sympy.Integer(0)
        for part in self.text.replace(" - ", " + -").split(" + "):
            number = part.removesuffix("*i")
            digits = len(Decimal(number).as_tuple().digits)
            total += sympy.Float(number, digits) * (1 if number == part else sympy.I)
        return total


Comparable = Coordinate | Fraction | float
