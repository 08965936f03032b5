"""The coefficient rings. Each call gives an element, which also stands for its ring."""

from typing import Any

from .. import _native
from .._errors import InputError
from ._elements import Factory, RingElem, ring_of


def scalars(text: str, depth: int = 0) -> Factory:
    return Factory(_native.Ring(f"{text}[]"), depth)


def ZZ(z: Any = 0) -> RingElem:
    """An integer."""
    return scalars("ZZ").element(z)


def QQ(d: Any = 0, n: Any = 1) -> RingElem:
    """The rational number d/n. The pair may also be given as one tuple."""
    return scalars("QQ").element((d, n))


def ZM(m: Any, z: Any = 0, field: bool = False) -> RingElem:
    """The integer z modulo m. With `field`, m must be a prime."""
    return scalars(f"GF({m})" if field else f"ZZ/{m}").element(z)


def GF(m: Any, z: Any = 0) -> RingElem:
    """The integer z modulo the prime m."""
    return ZM(m, z, field=True)


def RF(pr: Factory | RingElem, d: Any = 0, n: Any = 1) -> RingElem:
    """The rational function d/n, in the field of fractions of the polynomial ring `pr`."""
    ring = ring_of(pr)
    return scalars(f"Fractions({ring.as_coefficients()})", ring.depth + 1).element((d, n))


def AN(m: RingElem, z: Any = 0, field: bool = False) -> RingElem:
    """The polynomial z modulo m, which has one variable. With `field`, m must be irreducible."""
    if len(m.ring.native.variables) != 1:
        raise InputError(f"AN needs a polynomial in one variable, not one of {m.ring}")
    if field and not m.native.is_irreducible():
        raise InputError(f"{m!r} is not irreducible, so it does not give a field")
    return scalars(f"{m.ring.as_coefficients()}/({m})", m.ring.depth + 1).element(z)
