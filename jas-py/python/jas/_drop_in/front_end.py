"""SymPy's handling of expressions, run on top of jas.

`sympy.factor` and its like do much beside the algebra: they take products, powers and fractions
apart, choose generators, and sort results. To agree in all of that, these are SymPy's own
functions, bound to a private namespace in which the algebra is that of jas. SymPy itself is not
changed. Should it rename what is replaced here, it computes the answers on its own.
"""

from types import FunctionType, ModuleType
from typing import Any

import sympy
from sympy.polys import polytools
from sympy.solvers import polysys

from . import groebner
from .polys import JasPoly, accelerated, plain


def rebound(module: ModuleType, **replacements: Any) -> dict[str, Any]:
    """A copy of the module's namespace, in which its functions see the replacements."""
    namespace = dict(vars(module))
    for name, old in vars(module).items():
        if isinstance(old, FunctionType) and old.__globals__ is vars(module):
            new = FunctionType(old.__code__, namespace, name, old.__defaults__, old.__closure__)
            new.__kwdefaults__ = old.__kwdefaults__
            namespace[name] = new
    namespace.update(replacements)
    return namespace


def one_poly(expression: Any, options: Any) -> tuple[Any, Any]:
    poly, options = polytools._poly_from_expr(expression, options)
    return accelerated(poly), options


def several_polys(expressions: Any, *gens: Any, **args: Any) -> tuple[list[Any], Any]:
    polys, options = sympy.parallel_poly_from_expr(expressions, *gens, **args)
    return [accelerated(poly) for poly in polys], options


def basis_for_solving(system: Any, *gens: Any, **args: Any) -> Any:
    """Once radicals are substituted the systems are tiny, and their form decides the roots'."""
    if any(sympy.Poly(f, *gens).domain.is_EX for f in system):
        return sympy.groebner(system, *gens, **args)
    return groebner(system, *gens, **args)


POLYNOMIALS = rebound(polytools, _poly_from_expr=one_poly, parallel_poly_from_expr=several_polys)
SOLVERS = rebound(polysys, groebner=basis_for_solving)


def call(name: str, /, *arguments: Any, **keywords: Any) -> Any:
    return with_plain_polys(POLYNOMIALS[name](*arguments, **keywords))


def with_plain_polys(result: Any) -> Any:
    if type(result) in (list, tuple):
        return type(result)(map(with_plain_polys, result))
    return plain(result) if isinstance(result, JasPoly) else result
