"""Gröbner bases, ideals, modules and polynomial systems.

>>> from jas import Ring
>>> Ring("QQ[x,y,z]", "lex").ideal("y - x^2, z - x^3").eliminate("x")
Ideal(y^3 - z^2)
"""

from ._coordinate import Coordinate
from ._display import BettiTable, Staircase
from ._drop_in import factor, factor_list, gcd, groebner, reduced, resultant, solve_poly_system
from ._errors import Error, InputError, LimitError, MismatchError, UnableError, UndefinedError
from ._native import (
    VERSION,
    Generated,
    Ideal,
    Matrix,
    Module,
    ModuleMap,
    Polynomial,
    RealAlgebraic,
    Ring,
    System,
    Trace,
    load,
    parse,
    read,
)
from ._quotient import QuotientRing, exterior_algebra
from ._results import (
    Basis,
    Branch,
    Component,
    Division,
    Factorization,
    HilbertSeries,
    Resolution,
    Solution,
    Solutions,
    Step,
    TriangularSystem,
    UnivariateRepresentation,
)
from ._settings import settings
from ._systems import Family

__version__ = VERSION

__all__ = [
    "Basis",
    "BettiTable",
    "Branch",
    "Component",
    "Coordinate",
    "Division",
    "Error",
    "Factorization",
    "Family",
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
    "RealAlgebraic",
    "Resolution",
    "Ring",
    "Solution",
    "Solutions",
    "Staircase",
    "Step",
    "System",
    "Trace",
    "TriangularSystem",
    "UnableError",
    "UndefinedError",
    "UnivariateRepresentation",
    "exterior_algebra",
    "factor",
    "factor_list",
    "gcd",
    "groebner",
    "load",
    "parse",
    "read",
    "reduced",
    "resultant",
    "settings",
    "solve_poly_system",
]
