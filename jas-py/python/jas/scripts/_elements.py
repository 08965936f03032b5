"""Elements that mix across nested rings, as those of JAS do."""

from __future__ import annotations

import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from .. import _native
from .._errors import MismatchError, UnableError

Operation = Callable[[Any, Any], Any]


class Factory:
    """Any ring. One without variables of its own, such as QQ, is a polynomial ring in none."""

    def __init__(self, native: _native.Ring, depth: int = 0) -> None:
        self.native = native
        self.depth = depth

    @property
    def names(self) -> tuple[str, ...]:
        """Those of the coefficients from the innermost ring outwards, then the variables."""
        return (*self.native.parameters, *self.native.variables)

    def as_coefficients(self) -> str:
        """The text of this ring, to which a further level can be added."""
        if self.native.relations():
            raise UnableError("a solvable ring cannot be the coefficients of another ring")
        variables = ",".join(self.native.variables)
        return self.native.coefficients + (variables and f"[{variables}]")

    def extent(self) -> tuple[int, int, bool, bool]:
        """Of two rings, the one that holds the other has the greater extent."""
        is_solvable = bool(self.native.relations())
        return len(self.names), self.depth, is_solvable, self.native.coefficients != "ZZ"

    def element(self, value: Any) -> RingElem:
        """A number, a pair (numerator, denominator), a text or an element of a smaller ring."""
        if isinstance(value, RingElem):
            return value if value.ring is self else RingElem(self, self._image(value))
        if isinstance(value, tuple):
            numerator, denominator = value if len(value) > 1 else (*value, 1)
            return RingElem(self, self.element(numerator).native / self.element(denominator).native)
        if isinstance(value, float):
            value = Fraction(str(value))
        return RingElem(self, self.native(value))

    def _image(self, element: RingElem) -> _native.Polynomial:
        source = element.ring
        if source.native == self.native:
            return element.native
        has_names = set(source.names) <= set(self.names)
        if not has_names or source.native.characteristic not in (0, self.native.characteristic):
            raise MismatchError(f"{element!r} lies in {source}, and has no image in {self}")
        # A monomial is written in the sequence of the variables, so it is a standard word.
        return self.native(str(element.native))

    def gens(self) -> list[RingElem]:
        """1, the generators of the coefficients, and the variables."""
        return [self.element(name) for name in (1, *self.names)]

    def one(self) -> RingElem:
        """The element 1."""
        return self.element(1)

    def zero(self) -> RingElem:
        """The element 0."""
        return self.element(0)

    def factors(self, element: Any) -> dict[RingElem, int]:
        """The irreducible factors with their exponents. A constant factor other than 1 is first."""
        if not self.native.variables:
            raise UnableError(f"jas factors polynomials, and not the elements of {self}")
        unit, factors = self.element(element).native.factor()
        constant = {} if unit == 1 else {self.element(unit): 1}
        return constant | {self.element(factor): exponent for factor, exponent in factors}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Factory) and self.native == other.native

    def __hash__(self) -> int:
        return hash(self.native)

    def __repr__(self) -> str:
        return str(self.native) if self.native.variables else self.native.coefficients


def operators(operation: Operation) -> tuple[Operation, Operation]:
    """The methods for an element on the left and on the right of an operator."""

    def forward(self: RingElem, other: Any) -> Any:
        if not isinstance(other, OPERANDS):
            return NotImplemented
        ring = common_ring(self, other)
        return RingElem(ring, operation(ring.element(self).native, ring.element(other).native))

    def reflected(self: RingElem, other: Any) -> Any:
        if not isinstance(other, OPERANDS):
            return NotImplemented
        return forward(self.ring.element(other), self)

    return forward, reflected


class RingElem:
    """A number or a polynomial. Where a ring is expected, it stands for its own."""

    def __init__(self, ring: Factory, native: _native.Polynomial) -> None:
        self.ring = ring
        self.native = native

    def factory(self) -> Factory:
        """The ring."""
        return self.ring

    def gens(self) -> list[RingElem]:
        """The generators of the ring."""
        return self.ring.gens()

    def factors(self) -> dict[RingElem, int]:
        """The irreducible factors with their exponents."""
        return self.ring.factors(self)

    def isZERO(self) -> bool:
        """Whether this is 0."""
        return not self.native

    def isONE(self) -> bool:
        """Whether this is 1."""
        return self.native == 1

    def monic(self) -> RingElem:
        """This divided by its leading coefficient."""
        return RingElem(self.ring, self.native.monic())

    __add__, __radd__ = operators(operator.add)
    __sub__, __rsub__ = operators(operator.sub)
    __mul__, __rmul__ = operators(operator.mul)
    __truediv__, __rtruediv__ = operators(operator.truediv)

    def __pow__(self, exponent: int | RingElem) -> RingElem:
        power = int(exponent.native) if isinstance(exponent, RingElem) else exponent
        return RingElem(self.ring, self.native**power)

    def __neg__(self) -> RingElem:
        return RingElem(self.ring, -self.native)

    def __pos__(self) -> RingElem:
        return self

    def __bool__(self) -> bool:
        return bool(self.native)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, RingElem):
            return self.native == other
        try:
            return not self - other
        except MismatchError:
            return False

    def __hash__(self) -> int:
        return hash(self.native)

    def __str__(self) -> str:
        return str(self.native)

    def __repr__(self) -> str:
        return repr(self.native)


OPERANDS = (RingElem, int, Fraction, float, tuple)


def common_ring(element: RingElem, other: object) -> Factory:
    if not isinstance(other, RingElem) or other.ring is element.ring:
        return element.ring
    return max(element.ring, other.ring, key=Factory.extent)


def ring_of(given: Factory | RingElem) -> Factory:
    if isinstance(given, RingElem):
        return given.ring
    if not isinstance(given, Factory):
        raise TypeError(f"expected a ring or an element such as QQ(), not {given!r}")
    return given
