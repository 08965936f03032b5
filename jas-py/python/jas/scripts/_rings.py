"""Polynomial rings, commutative and solvable."""

import re
import sys
from collections.abc import Iterable, Sequence
from enum import Enum
from typing import Any

from .. import _native
from .._errors import InputError
from ._elements import Factory, RingElem, ring_of
from ._ideals import Ideal, ParamIdeal, SolvableIdeal


class Order(Enum):
    """The monomial orders. Under both, the last variable is the greatest."""

    INVLEX = "lex"
    IGRLEX = "deglex"


class Ring(Factory):
    """A polynomial ring from its text in JAS, such as "Rat(x,y) L"."""

    def __init__(self, ringstr: str) -> None:
        native = _native.Ring(ringstr)
        super().__init__(native, depth=1 + bool(native.parameters))

    def ideal(self, ringstr: str = "", list: Iterable[Any] | None = None) -> Ideal:
        """The ideal of the polynomials in a text or in a list."""
        return Ideal(self, ringstr, list)

    def paramideal(self, ringstr: str = "", list: Iterable[Any] | None = None) -> ParamIdeal:
        """As `ideal`, where the coefficients are polynomials in parameters."""
        return ParamIdeal(self, ringstr, list)


class SolvableRing(Ring):
    """A solvable ring from its text in JAS, which may hold a relation table."""

    def ideal(self, ringstr: str = "", list: Iterable[Any] | None = None) -> SolvableIdeal:
        """The ideal of the polynomials in a list, or in a text whose products commute."""
        return SolvableIdeal(self, ringstr, list)


class PolyRing(Ring):
    """The polynomials in `vars`, such as "x,y", over the ring of `coeff`.

    As in JAS, `one` and all generators become globals of the calling module.
    """

    lex = Order.INVLEX
    grad = Order.IGRLEX

    def __init__(self, coeff: Factory | RingElem, vars: str, order: Order = grad) -> None:
        below = ring_of(coeff)
        Factory.__init__(self, polynomial_ring(below, vars, order), below.depth + 1)
        define_generators(self, sys._getframe(1).f_globals)


class SolvPolyRing(SolvableRing):
    """As `PolyRing`, where each three entries b, a, p of the list `rel` say that b*a = p."""

    lex = Order.INVLEX
    grad = Order.IGRLEX

    def __init__(
        self, coeff: Factory | RingElem, vars: str, order: Order = grad, rel: Sequence[Any] = ()
    ) -> None:
        if len(rel) % 3:
            raise InputError(f"relations come in threes, and the list has {len(rel)} entries")
        triples = zip(rel[0::3], rel[1::3], rel[2::3], strict=True)
        relations = ", ".join(f"{b}*{a} = {product}" for b, a, product in triples)

        below = ring_of(coeff)
        Factory.__init__(self, polynomial_ring(below, vars, order, relations), below.depth + 1)
        define_generators(self, sys._getframe(1).f_globals)


def polynomial_ring(below: Factory, vars: str, order: Order, relations: str = "") -> _native.Ring:
    if not isinstance(order, Order):
        raise InputError(f"the order must be PolyRing.lex or PolyRing.grad, not {order!r}")
    names = re.findall(r"[^\s,(){}]+", vars)
    text = f"{below.as_coefficients()}[{','.join(names)}]"
    return _native.Ring(text, f"{order.value}({','.join(reversed(names))})", relations or None)


def define_generators(ring: Factory, script: dict[str, Any]) -> None:
    script.update(zip(("one", *ring.names), ring.gens(), strict=True))
