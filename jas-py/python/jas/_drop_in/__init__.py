"""SymPy's functions on polynomials, with their arguments, results and exceptions.

SymPy reads the arguments and builds the results, and jas does the algebra in between. What jas
does not compute goes to SymPy whole. SymPy is imported only when one of these is called.
"""

from typing import Any


def groebner(F: Any = None, *gens: Any, **args: Any) -> Any:
    """The reduced Gröbner basis, as `sympy.groebner` gives it."""
    from . import bases

    # The first release named the polynomials `exprs`.
    if F is None:
        F = args.pop("exprs", None)
    return bases.groebner(list(F), gens, args)


def reduced(f: Any, G: Any, *gens: Any, **args: Any) -> Any:
    """The quotients and the remainder of f by the list G, as `sympy.reduced` gives them."""
    from . import bases

    return bases.reduced(f, list(G), gens, args)


def factor(f: Any, *gens: Any, deep: bool = False, **args: Any) -> Any:
    """The expression as a product of irreducible ones, as `sympy.factor` gives it."""
    from .front_end import call

    return call("factor", f, *gens, deep=deep, **args)


def factor_list(f: Any, *gens: Any, **args: Any) -> Any:
    """The coefficient and the irreducible factors, as `sympy.factor_list` gives them."""
    from .front_end import call

    return call("factor_list", f, *gens, **args)


def gcd(f: Any, g: Any = None, *gens: Any, **args: Any) -> Any:
    """The greatest common divisor of two polynomials or a list, as `sympy.gcd` gives it."""
    from .front_end import call

    return call("gcd", f, g, *gens, **args)


def resultant(f: Any, g: Any, *gens: Any, includePRS: bool = False, **args: Any) -> Any:
    """The resultant in the first generator, with the arguments of `sympy.resultant`."""
    from .front_end import call

    return call("resultant", f, g, *gens, includePRS=includePRS, **args)


def solve_poly_system(seq: Any, *gens: Any, strict: bool = False, **args: Any) -> Any:
    """The solutions in radicals, as `sympy.solve_poly_system` gives them.

    As there, solutions without such a form are left out unless `strict` is set. `Ideal.solve`
    finds all.
    """
    from .front_end import SOLVERS

    return SOLVERS["solve_poly_system"](seq, *gens, strict=strict, **args)
