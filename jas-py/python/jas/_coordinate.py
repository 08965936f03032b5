"""The value of one variable in a solution, as a Python number."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any, cast

from ._errors import UnableError, UndefinedError
from ._native import Polynomial, RealAlgebraic, Ring

Interval = tuple[Fraction | int, Fraction | int]
Operation = Callable[[Any, Any], Any]

NUMBERS = (int, Fraction, float, complex)

# A float holds so many decimal digits of any number between these bounds.
FLOAT_DIGITS = 15
FLOAT_RANGE = (Decimal("1e-300"), Decimal("1e300"))
ONLY_LAYOUT = re.compile(r"(.?[<>^])?([1-9]\d*)?")


def overlap(a: Interval | None, b: Interval | None) -> bool:
    return a is None or b is None or (a[0] <= b[1] and b[0] <= a[1])


def middle(interval: Interval) -> Fraction:
    """The number that stands for an interval. Where that may be 0 it is, as in the text."""
    low, high = interval
    return Fraction(0) if low <= 0 <= high else Fraction(low + high, 2)


def operators(operation: Operation) -> tuple[Operation, Operation]:
    """The methods for a coordinate on the left and on the right of an operator."""

    def forward(self: Coordinate, other: Any) -> Any:
        return self._operate(operation, self, other)

    def reflected(self: Coordinate, other: Any) -> Any:
        return self._operate(operation, other, self)

    return forward, reflected


def format_real(value: Decimal | Fraction, specification: str) -> str:
    """As a float is formatted, but with true digits where a float has too few."""
    if isinstance(value, Fraction):
        # Enough for the digits before the point, and for any precision that is asked for.
        places = max(map(int, re.findall(r"\.(\d+)", specification)), default=0)
        context = Context(prec=value.numerator.bit_length() + places + 2 * FLOAT_DIGITS)
        value = context.divide(value.numerator, value.denominator)

    if not value or FLOAT_RANGE[0] < value.copy_abs() < FLOAT_RANGE[1]:
        text = format(float(value), specification)
        mantissa = re.sub(r"\D", "", text.lower().partition("e")[0])
        if len(mantissa.lstrip("0")) <= FLOAT_DIGITS:
            return text
    return format(value, specification)


@dataclass(frozen=True, repr=False, eq=False)
class Coordinate:
    """A number of a solution. Over QQ, closed intervals hold its parts, and `float` and
    `complex` convert it. `exact` is its value if that lies in the coefficient field.

    With an exact value it compares and hashes as that number. Without one it equals no number,
    and equals another coordinate that has the same digits and may be the same number.

    Arithmetic is exact on exact values, and otherwise that of `float` or `complex`.
    """

    text: str
    exact: int | Fraction | Polynomial | None
    real: Interval | None
    imaginary: Interval | None
    characteristic: int = 0
    _source: Any = None

    def minimal_polynomial(self) -> Polynomial:
        """The irreducible polynomial in t with this root, with coprime integer coefficients."""
        return cast(Polynomial, self._exactly().minimal_polynomial())

    def algebraic(self) -> RealAlgebraic:
        """A real coordinate as an exact number."""
        return cast(RealAlgebraic, self._exactly().algebraic())

    def radical(self) -> str | None:
        """A text such as "(1 + sqrt(5))/2", if this is a quadratic number."""
        return None if self.exact is not None else cast(str | None, self._exactly().radical())

    def _exactly(self) -> Any:
        if self._source is None:
            raise UnableError(f"{self} is no real or complex number, or it came from a pickle")
        return self._source

    def __complex__(self) -> complex:
        if self.real is None:
            raise TypeError(f"{self} is not a complex number")
        return complex(middle(self.real), middle(self.imaginary or (0, 0)))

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

    def _number(self) -> Any:
        """What stands for this in arithmetic."""
        if (value := self._value()) is not None:
            return value
        return complex(self) if any(self.imaginary or ()) else float(self)

    def _operate(self, operation: Operation, *sides: Any) -> Any:
        coordinates = [side for side in sides if isinstance(side, Coordinate)]
        if any(side.characteristic != self.characteristic for side in coordinates):
            return NotImplemented
        if self.characteristic and operation is operator.pow and isinstance(sides[1], Coordinate):
            return NotImplemented

        operands = [side._number() if isinstance(side, Coordinate) else side for side in sides]
        if any(isinstance(side, Polynomial) for side in operands):
            return operation(*operands)
        if not all(isinstance(side, NUMBERS) for side in operands):
            # SymPy then takes all the digits, and NumPy asks for an array.
            return NotImplemented

        if self.characteristic:
            return self._operate_on_residues(operation, *operands)
        if all(isinstance(side, int | Fraction) for side in operands):
            result = operation(*map(Fraction, operands))
            is_whole = isinstance(result, Fraction) and result.denominator == 1
            return int(result) if is_whole else result
        return operation(*operands)

    def _operate_on_residues(self, operation: Operation, left: Any, right: Any) -> Coordinate:
        field = Ring(f"GF({self.characteristic})[]")
        result = operation(field(left), right if operation is operator.pow else field(right))
        residue = int(result) % self.characteristic
        return Coordinate(str(residue), residue, None, None, self.characteristic)

    __add__, __radd__ = operators(operator.add)
    __sub__, __rsub__ = operators(operator.sub)
    __mul__, __rmul__ = operators(operator.mul)
    __truediv__, __rtruediv__ = operators(operator.truediv)
    __pow__, __rpow__ = operators(operator.pow)

    def __neg__(self) -> Any:
        return self * -1

    def __pos__(self) -> Coordinate:
        return self

    def __abs__(self) -> Any:
        if self.real is None:
            raise TypeError(f"{self} is not a complex number, so it has no absolute value")
        return abs(self._number())

    def __int__(self) -> int:
        return int(self._digits() if self.exact is None else self._number())

    def __round__(self, places: int | None = None) -> Any:
        return round(self._number(), places)

    def _digits(self) -> Decimal:
        self._real_interval()
        return Decimal(self.text)

    def __format__(self, specification: str) -> str:
        if layout := ONLY_LAYOUT.fullmatch(specification):
            return format(self.text, specification if layout[1] else f">{specification}")

        value = self._value()
        if isinstance(value, int) and specification[-1] in "bdoxX":
            return format(value, specification)
        if isinstance(value, int | Fraction):
            return format_real(Fraction(value), specification)
        if self.real is None or any(self.imaginary or ()):
            return format(complex(self), specification)
        return format_real(self._digits(), specification)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return as_array([self], (), dtype, copy)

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


def as_array(
    coordinates: list[Coordinate], shape: tuple[int, ...], dtype: Any, copy: bool | None
) -> Any:
    """A NumPy array: of floats or complex numbers over QQ, and of exact values otherwise."""
    import numpy

    if copy is False:
        raise ValueError("solutions become an array only by a copy")

    values: list[Any] = [coordinate._number() for coordinate in coordinates]
    if dtype is None:
        if all(coordinate.real is not None for coordinate in coordinates):
            dtype = complex if any(isinstance(value, complex) for value in values) else float
        else:
            fits = all(isinstance(value, int) and value < 2**63 for value in values)
            dtype = numpy.int64 if fits else object
    return numpy.array(values, dtype=dtype).reshape(shape)
