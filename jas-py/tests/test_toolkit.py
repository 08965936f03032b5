"""The smaller methods of polynomials, rings, ideals and matrices, and the options of a basis."""

from fractions import Fraction

import pytest

import jas

R = jas.Ring("QQ[x,y]")
x, y = R.gens


def test_the_parts_of_a_polynomial():
    f = 6 * x**2 * y - 4 * x * y + 2 * y
    assert (f.term_count(), f.coefficient((1, 1)), f.tail()) == (3, -4, f - f.leading_term())
    assert f.coefficients_in(x) == {2: 6 * y, 1: -4 * y, 0: 2 * y}
    assert f.content() * f.primitive_part() == f == f.content(x) * f.primitive_part(x)
    assert f.content(x).monic() == y and (y + 1).occurring_variables() == ["y"]
    assert R(2).is_constant() and R(2).is_unit() and not x.is_unit()
    assert f.evaluate([Fraction(1, 2), 2]) == 3

    homogeneous = R.extend("h")(f).homogenize("h")
    assert homogeneous.is_homogeneous() and not f.is_homogeneous()
    assert homogeneous.map(R, [x, y, 1]) == f


def test_values_in_floating_point():
    f = x**2 + y / 2
    assert f.evaluate_float([0.5, 1]) == 0.75 and f.evaluate_float([1j, 1]) == -0.5
    for point, _ in R.ideal(f, y**2 - 3).solve(complex=True):
        assert abs(f.evaluate_float(point.values())) < 1e-14


def test_euclid_s_algorithm():
    ring = R.contract("y")
    f, g = ring("(x - 1)^2 (2x + 3)"), ring("x^2 - 1")
    quotient, remainder = f.div_rem(g)
    assert quotient * g + remainder == f and remainder.degree() == 1
    divisor, s, t = f.extended_gcd(g)
    assert divisor == ring("x - 1") == s * f + t * g
    assert f.roots() == [(Fraction(-3, 2), 1), (1, 2)] and f.squarefree_part().degree() == 2
    assert ring("x^2 + 1").is_irreducible() and not g.is_irreducible()

    assert ring.interpolate("x", [(0, 1), (1, 2), (2, 5)]) == ring("x^2 + 1")
    assert ring.chinese_remainder([(1, "x"), (3, "x - 1")]) == ring("2x + 1")
    assert (x**2).pseudo_divide(x * y - 1, x) == (x * y + 1, 1)


def test_rings_describe_themselves():
    local = R.with_order("negdegrevlex")
    assert R.is_global and local.is_local and not local.is_global
    assert local("x - x y").split_units()[1].monic() == local("x")
    assert R.with_order("wdeglex(x:2,y:3)").degree_weights == [2, 3]
    assert R.reverse().variables == ("y", "x")

    weyl = jas.Ring("QQ[x,y]", relations="y*x = x*y + 1")
    assert weyl.relations() == [("y", "x", weyl("x y + 1"))] and weyl.without_relations() == R
    assert jas.Ring("QQ(x)[D]", relations="D*x = x*D + 1").is_ore_algebra
    assert not weyl.is_ore_algebra


def test_monomials_compare_under_the_order():
    assert [ring.compare((1, 0), (0, 2)) for ring in (R, R.with_order("lex"))] == [-1, 1]


def test_random_objects_depend_on_the_seed_alone():
    first, again, other = (R.random_polynomial(seed=seed, degree=4) for seed in (1, 1, 2))
    assert first == again != other and first.degree(x) <= 4
    assert R.random_linear_forms(2, 2, seed=1).determinant().degree() == 2


def test_finite_quotients():
    ideal = R.ideal(x**2 - 2, y - 1)
    assert (ideal.codimension(), ideal.colength(), R.ideal(x).colength()) == (2, 2, None)
    assert ideal.multiplication_matrix(x).determinant() == -2
    assert ideal.is_unit_modulo(x) and not ideal.is_whole() and (ideal + R.ideal(x)).is_whole()
    assert R.ideal(x * y).is_non_zero_divisor(x + y) and not R.ideal(x * y).is_non_zero_divisor(x)

    f, common = jas.Ideal.intersect_classes([(1, R.ideal(x)), (y, R.ideal(x - 1))])
    assert (f, common) == (x * y - x + 1, R.ideal(x**2 - x))
    assert jas.Ideal.intersect_classes([(0, R.ideal(x)), (1, R.ideal(y))]) is None


def test_splitting():
    assert R.ideal(x**2 * y**3).squarefree() == R.ideal(x * y)
    assert set(R.ideal(x * y).split(others=[R.ideal(x, y)])) == {R.ideal(x), R.ideal(y)}


def test_a_resolution_tells_its_shape():
    ideal = R.ideal(x**2, y**3)
    found = ideal.resolution()
    assert (found.ranks, found.degrees, found.is_minimal) == ([1, 2, 1], [[0], [2, 3], [5]], True)
    assert len(found) == 2 and ideal.betti_table().regularity() == 3


def test_matrix_arithmetic():
    matrix = R.matrix([[0, x], [-x, 0]])
    assert matrix + matrix == 2 * matrix == matrix - matrix.transpose()
    assert (y * matrix)[0, 1] == x * y and matrix.pfaffian() == x
    with pytest.raises(IndexError):
        matrix[2, 0]


def test_the_keywords_of_the_method():
    local = R.with_order("negdegrevlex")
    assert local.ideal("x - x^2").basis() == [local("x")]
    assert local.ideal("x - x^2").basis(keep_units=True, ecart=[1, 2]) == [local("x - x^2")]
    assert R.ideal(x * y - x).basis(non_zero_divisors=[x], algorithm=None) == [y - 1]

    ideal = R.ideal(x**2 - y**2, x * y)
    numerator = ideal.hilbert_series().numerator
    assert ideal.basis(hilbert_numerator=numerator) == ideal.basis()
    assert "F4" not in ideal.with_options(algorithm="buchberger").basis().route
    assert ideal.normal_form(x**2, algorithm="buchberger") == y**2
    assert [f for f, _ in ideal.cofactors(algorithm="buchberger")] == ideal.basis()
    with pytest.raises(TypeError, match="sugar"):
        ideal.basis(sugar=True)


def test_the_keywords_of_a_division():
    assert R.ideal(y).divide(x + y, top=True).remainder == x + y
    over_integers = jas.Ring("ZZ[x]").ideal("2x - 1").divide("x", pseudo=True)
    assert (over_integers.unit, over_integers.remainder) == (2, 1)

    weyl = jas.Ring("QQ[x,D]", relations="D*x = x*D + 1")
    remainders = [weyl.ideal("D").divide("x D", side=side).remainder for side in ("left", "right")]
    assert remainders == [0, -1]
