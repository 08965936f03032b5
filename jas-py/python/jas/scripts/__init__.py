"""The names that scripts for the Jython front end of JAS import, with their meaning there.

>>> from jas.scripts import PolyRing, QQ
>>> ring = PolyRing(QQ(), "x,y", PolyRing.lex)
>>> one, x, y = ring.gens()
>>> ring.ideal("", list=[x*y - one, y - x**2]).GB().list
[x^3 - 1, y - x^2]

As in JAS the last variable is the greatest. Each object has its counterpart in `jas` as `native`.
"""

from dataclasses import replace

from .._settings import current, print_note
from ._coefficients import AN, GF, QQ, RF, ZM, ZZ
from ._elements import RingElem
from ._ideals import Ideal, ParamIdeal, SolvableIdeal
from ._rings import Order, PolyRing, Ring, SolvableRing, SolvPolyRing

__all__ = [
    "AN",
    "GF",
    "QQ",
    "RF",
    "ZM",
    "ZZ",
    "Ideal",
    "Order",
    "ParamIdeal",
    "PolyRing",
    "Ring",
    "RingElem",
    "SolvPolyRing",
    "SolvableIdeal",
    "SolvableRing",
    "startLog",
    "terminate",
]


def startLog() -> None:
    """From now on, each route and each step of F4 is reported on stderr."""
    current.set(replace(current.get(), verbose=print_note))


def terminate() -> None:
    """JAS stops its threads here. Those of jas end with each computation, so nothing is left."""
