"""Solving and decomposing."""

import operator
import pickle
from fractions import Fraction
from functools import reduce

import pytest

from jas import Ring, UndefinedError

R = Ring("QQ[x,y]")
x, y = R.gens


def test_real_and_complex_solutions():
    ideal = R.ideal(x**3 - 2, (3 * y - 1) ** 2)
    found = ideal.solve(digits=30)
    [(point, multiplicity)] = found
    assert (found.count, multiplicity, point["y"].exact) == (3, 2, Fraction(1, 3))
    lower, upper = point["x"].real
    assert lower**3 < 2 < upper**3 and upper - lower < Fraction(1, 10**28)
    assert float(point["x"]) == pytest.approx(2 ** (1 / 3))
    roots = [complex(point["x"]) for point, _ in ideal.solve(complex=True)]
    assert sorted(found.is_real() for found in ideal.solve(complex=True)) == [False, False, True]
    assert [root**3 for root in roots] == pytest.approx([2, 2, 2])
    with pytest.raises(UndefinedError, match="dimension"):
        R.ideal(x * y).solve()


def test_solutions_in_a_finite_field():
    found = Ring("GF(7)[x]").ideal("x^3 = 1").solve()
    assert sorted(point["x"].exact % 7 for point, _ in found) == [1, 2, 4]


def test_points_come_back():
    points = {(0, 1), (Fraction(1, 2), 1), (3, -4)}
    ideal = R.ideal_of_points(points)
    assert {(p["x"].exact, p["y"].exact) for p, _ in ideal.solve()} == points
    f, (g, h), d = ideal.univariate_representation()
    assert f.degree() == 3 and (g * (2 * g - d) * (g - 3 * d)) in f.ring.ideal(f)


def test_multiplicities_are_counted_and_parametrised():
    ideal = R.ideal((x - 1) ** 2 * (x - 2), y)
    assert ideal.solve().count_with_multiplicities == 3
    found = pickle.loads(pickle.dumps(ideal.univariate_representation()))
    roots = {multiplicity: factor.roots()[0][0] for factor, multiplicity in found.factors}
    assert roots == {2: found.form[0], 1: 2 * found.form[0]}


def test_decompositions():
    ideal = R.ideal(x**2, x * y)
    components = ideal.primary_decomposition()
    assert reduce(operator.and_, (c.primary for c in components)) == ideal
    assert {(c.prime, c.is_embedded) for c in components} == {
        (R.ideal(x), False),
        (R.ideal(x, y), True),
    }
    assert ideal.minimal_primes() == [ideal.radical()] == [ideal.equidimensional_hull()]
    assert len(ideal.associated_primes()) == 2
    assert not (ideal.is_prime() or ideal.is_primary() or ideal.is_radical())
    assert ideal.symbolic_power(2) == R.ideal(x**2)
    assert R.ideal(x * y).split(nonzero=x) == [R.ideal(y)]
    [system] = R.ideal(x * y - 1).triangular_systems()
    assert len(system.free_variables) == len(system.polynomials) == 1


def test_modules_decompose_into_modules():
    module = R.module([(x, 0), (0, y)])
    assert reduce(operator.and_, (c.primary for c in module.primary_decomposition())) == module
