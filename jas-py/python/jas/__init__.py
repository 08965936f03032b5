"""Gröbner bases, ideals, modules and polynomial systems.

>>> from jas import Ring
>>> Ring("QQ[x,y,z]", "lex").ideal("y - x^2, z - x^3").eliminate("x")
Ideal(y^3 - z^2)
"""

from ._coordinate import Coordinate
from ._display import BettiTable, Staircase
from ._errors import Error, InputError, LimitError, MismatchError, UnableError, UndefinedError
from ._native import (
    Generated,
    Ideal,
    Matrix,
    Module,
    ModuleMap,
    Polynomial,
    Ring,
    load,
    parse,
    read,
)
from ._quotient import QuotientRing, exterior_algebra
from ._results import (
    Branch,
    Component,
    Division,
    Factorization,
    HilbertSeries,
    Solution,
    Solutions,
    TriangularSystem,
    UnivariateRepresentation,
)
from ._settings import settings
from ._sympy import groebner

__all__ = [
    "BettiTable",
    "Branch",
    "Component",
    "Coordinate",
    "Division",
    "Error",
    "Factorization",
    "Generated",
    "HilbertSeries",
    "Ideal",
    "InputError",
    "LimitError",
    "Matrix",
    "MismatchError",
    "Module",
    "ModuleMap",
    "Polynomial",
    "QuotientRing",
    "Ring",
    "Solution",
    "Solutions",
    "Staircase",
    "TriangularSystem",
    "UnableError",
    "UndefinedError",
    "UnivariateRepresentation",
    "exterior_algebra",
    "groebner",
    "load",
    "parse",
    "read",
    "settings",
]
