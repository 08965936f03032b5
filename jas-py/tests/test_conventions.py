"""What Python and SymPy programmers take for granted."""

import pickle
from fractions import Fraction

import pytest
import sympy
from sympy.abc import t, x, y

import jas

R = jas.Ring("QQ[x,y]")


def values(text, ring="QQ[x]", **options):
    return [point["x"] for point, _ in jas.Ring(ring).ideal(text).solve(**options)]


@pytest.mark.parametrize("kind", [sympy.Matrix, sympy.ImmutableMatrix, sympy.Array])
def test_matrices_keep_their_shape(kind):
    rows = [[x, y], [1, x * y]]
    assert R.matrix(kind(rows)) == R.matrix(rows)
    assert R.module(kind(rows)) == R.module(rows)
    assert R.matrix(kind([[x, y]])).shape == (1, 2)
    assert R.ideal_of_points(kind([[0, 0], [1, 2]])) == R.ideal("y - 2x, x^2 - x")
    circle = R.kernel(jas.Ring("QQ[t]"), kind([[1 - t**2, 1 + t**2], [2 * t, 1 + t**2]]))
    assert circle == R.ideal("x^2 + y^2 - 1")
    with pytest.raises(TypeError, match="2×2"):
        R.module([[x, y, 1, x * y]]).normal_form(kind(rows))


def test_matrices_convert_both_ways():
    matrix = sympy.Matrix([[x, y, 0], [1, x * y, 2]])
    ours = R.matrix(matrix)
    assert ours.to_sympy() == sympy.sympify(ours) == matrix
    assert R.matrix(ours) == ours
    assert R.module(ours) == ours.row_module()
    assert R.matrix(sympy.zeros(0, 3)).shape == (0, 3)
    assert R.ideal(sympy.ImmutableMatrix([x, y])) == R.ideal("x, y")
    assert sympy.ImmutableMatrix([x, y, 0]) in ours.row_module()


def test_texts_and_sets_are_not_taken_apart():
    assert R.kernel(jas.Ring("QQ[t]"), "t^2, t^3") == R.ideal("x^3 - y^2")
    with pytest.raises(TypeError):
        jas.Ring("QQ[x]").ideal_of_points("12")
    with pytest.raises(TypeError, match="set"):
        R.module([{x, y}])


def test_a_modulus_is_not_dropped():
    residue = sympy.Poly(x + 6, modulus=5)
    assert str(jas.Ring("GF(5)[x]")(residue)) == "x + 1"
    with pytest.raises(jas.MismatchError):
        R(residue)
    assert R(sympy.Poly(x * y, x)) == R(sympy.Poly(x * y, x, domain="EX")) == R("x y")


def test_exact_coordinates_are_their_numbers():
    low, zero, third = values("x (x + 2) (3x - 1)")
    assert (low, zero, third) == (-2, 0, Fraction(1, 3))
    assert low == -2.0 and low == R(-2) and R(-2) == low and low != 2
    assert {low, zero, third} == {-2, 0, Fraction(1, 3)}
    assert low and not zero
    assert sympy.sympify(third) == sympy.Rational(1, 3)
    assert pickle.loads(pickle.dumps(third)) == third


def test_residues_are_equal_modulo_the_prime():
    [five] = values("x - 5", "GF(7)[x]")
    assert (repr(five), five, five, five) == ("5", 5, -2, Fraction(1, 3))
    assert five != 4 and five in {5} and sympy.sympify(five) == 5
    with pytest.raises(TypeError):
        assert five < 6


def test_real_coordinates_have_an_order():
    minus, one, root = values("(x^2 - 2) (x - 1)")
    assert minus < 0 < one <= 1 < root < 1.5 and root >= root
    assert sorted([root, minus, one]) == [minus, one, root]
    assert root and root != float(root) and root == values("x^2 - 2")[1]
    with pytest.raises(jas.UndefinedError, match="more digits"):
        assert root < Fraction(sum(root.real), 2)


def test_sympy_gets_all_digits():
    root = values("x^2 - 2", digits=40)[1]
    assert str(sympy.sympify(root)) == repr(root)
    assert abs((x**2).subs({x: root}) - 2) < 1e-38
    for z in values("x^2 + x + 10^-60 + 1", digits=40, complex=True) + values("x^2 - 2/10^60"):
        assert complex(sympy.sympify(z)) == pytest.approx(complex(z), rel=1e-14, abs=0)
    z = values("x^2 + x + 1", digits=40, complex=True)[0]
    assert abs(sympy.im(sympy.sympify(z)) ** 2 - sympy.Rational(3, 4)) < 1e-38


def test_solutions_are_a_sequence():
    assert not R.ideal("1").solve()
    assert not R.ideal("x^2 + 1, y").solve()
    found = R.ideal("x^2 - 4, y - 1").solve()
    assert found and len(found) == 2
    assert found[0].point == {"x": -2, "y": 1} and found[1:] == [found[-1]]
