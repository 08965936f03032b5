"""SymPy both ways, with SymPy's own `groebner` as the judge."""

import random
import subprocess
import sys

import pytest
import sympy
from sympy.abc import a, b, x, y, z

import jas


def random_system(seed):
    draw = random.Random(seed)

    def term():
        return draw.randint(-5, 5) * sympy.prod(draw.choices([x, y, z, 1], k=2))

    return [sum(term() for _ in range(3)) for _ in range(draw.randint(1, 3))]


@pytest.mark.parametrize("order", ["lex", "grlex", "grevlex"])
@pytest.mark.parametrize("options", [{}, {"domain": "QQ"}, {"modulus": 2}, {"modulus": 32003}])
def test_random_systems_have_sympy_s_bases(order, options):
    for seed in range(25):
        system = random_system(seed)
        if not all(sympy.Poly(f, x, y, z, **options) for f in system):
            continue
        ours = jas.groebner(system, x, y, z, order=order, **options)
        assert ours == sympy.groebner(system, x, y, z, order=order, **options), seed


@pytest.mark.parametrize(
    ("system", "gens"),
    [
        ([x / 2 - y**2, x * y - 1], ()),
        ([a * x**2 - y, b * x * y - 1], (x, y)),
        ([x**2 / (a + 1) - y, x * y - b], (x, y)),
        ([sympy.I * x - y, y**2 + 2], (x, y)),
        ([sympy.sin(x) ** 2 - y, sympy.sin(x) * y - 1], ()),
        ([sympy.Poly(x**2 - y, x, y), sympy.Poly(y**2, x, y)], ()),
        ([x, x + 1], ([x, y],)),
    ],
)
def test_other_inputs_of_groebner(system, gens):
    ours, theirs = jas.groebner(system, *gens), sympy.groebner(system, *gens)
    assert (ours, ours.domain) == (theirs, theirs.domain)
    assert ours.contains(sympy.sympify(system[0]).as_expr()) == theirs.contains(system[0].as_expr())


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
