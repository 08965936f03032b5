"""Conversion to and from SymPy."""

import subprocess
import sys

import pytest
import sympy
from sympy.abc import a, b, x, y

import jas


def test_expressions_convert_both_ways():
    ring = jas.Ring("QQ(a,b)[x,y]")
    expression = (x + 1 / (a - 2 * b**2)) ** 3 * y - sympy.Rational(1, 3)
    assert sympy.simplify(ring(expression).to_sympy() - expression) == 0
    assert ring(sympy.Eq(x, y)) == ring(sympy.Poly(x - y)) == ring("x - y")
    positive = sympy.Symbol("x", positive=True)
    assert ring("x").to_sympy(positive) is positive
    assert sympy.sympify(jas.Ring("Gaussian(QQ)[x]")("i x")) == sympy.I * x


def test_names_are_not_evaluated():
    ring = jas.Ring("QQ[exit][lambda,E]")
    assert {s.name for s in ring("exit lambda + E").to_sympy().free_symbols} == {
        "exit",
        "lambda",
        "E",
    }
    odd = sympy.Symbol("1 + 1")
    assert jas.groebner([2 * odd], odd).exprs == [odd]
    with pytest.raises(ValueError, match="unknown name"):
        ring(odd)


@pytest.mark.parametrize("expression", [sympy.sqrt(x), x * 0.5, sympy.pi * x])
def test_what_is_no_exact_polynomial_is_refused(expression):
    with pytest.raises(jas.InputError):
        jas.Ring("QQ[x]")(expression)


def test_sympy_stays_optional():
    script = "import sys; sys.modules['sympy'] = None; import jas; jas.parse('x^2, x').basis()"
    subprocess.run([sys.executable, "-c", script], check=True)
