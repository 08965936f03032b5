"""What Python and SymPy programmers take for granted."""

import pickle
import tomllib
from fractions import Fraction
from pathlib import Path

import numpy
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


def test_solutions_convert_to_arrays():
    found = R.ideal("x^2 - 2, y^2 + y").solve()
    assert numpy.array(found).shape == (4, 2) and numpy.asarray(found).dtype == float
    assert numpy.allclose(numpy.array(found)[:, 0] ** 2, 2)
    assert numpy.array(found[0]).tolist() == numpy.array(found)[0].tolist()
    assert numpy.array(R.ideal("x^2 + 1, y").solve()).shape == (0, 2)
    assert numpy.array(R.ideal("x^2 + 1, y").solve(complex=True)).tolist() == [[-1j, 0], [1j, 0]]
    assert numpy.array(jas.Ring("GF(7)[x]").ideal("x - 5").solve()).tolist() == [[5]]
    assert numpy.sqrt(values("x - 4")[0]) == 2


def test_coordinates_do_arithmetic():
    minus, third, root = values("(x^2 - 2) (3x - 1)")
    assert third + third == Fraction(2, 3) and 1 / third == 3 and type(3 * third) is int
    assert third**-2 == 9 and -third == Fraction(-1, 3) and third + R("x") == R("x + 1/3")
    assert root * root == pytest.approx(2) and abs(minus) == -minus == float(root)
    assert sum([minus, third, root]) == pytest.approx(1 / 3) and 2**root == 2 ** float(root)
    assert (round(root, 2), round(root), int(minus)) == (1.41, 1, -1)
    assert values("x^2 + 1", complex=True)[0] ** 2 == -1
    assert (root + x).subs(x, 0) == sympy.sympify(root) and third + sympy.Integer(1) == 4 * third

    [five] = values("x - 5", "GF(7)[x]")
    assert [five + five, 1 / five, -five, five**6, 2 - five] == [3, 3, 2, 1, 4]
    assert repr(five * 5) == "4"
    with pytest.raises(TypeError):
        five + root


def test_coordinates_are_formatted_with_true_digits():
    _, third, root = values("(x^2 - 2) (3x - 1)", digits=40)
    for specification in ".3f", "+10.2e", ".6g", ".1%":
        assert format(root, specification) == format(2**0.5, specification)
        assert format(third, specification) == format(1 / 3, specification)
    assert f"{root:.30f}" == "1.414213562373095048801688724210"
    assert f"{third:.50f}" == "0." + "3" * 50 and f"{root}" == repr(root)
    assert f"{values('x - 12')[0]:04d}" == "0012" and f"{values('x - 12')[0]:4}" == "  12"
    assert f"{values('x^2 - 2*10^700')[1]:.2e}" == "1.41e+350"
    assert f"{values('x^2 + 1', complex=True)[1]:.1f}" == "0.0+1.0j"


@pytest.mark.parametrize(
    "orders", [("lex", "degrevlex", "wdeglex(x:1,y:5)"), ("neglex", "negdegrevlex", "negdeglex")]
)
def test_equal_ideals_are_equal_under_any_order(orders):
    rings = [R.with_order(order) for order in orders]
    ideals = [ring.ideal("x^2 - y^3, x y") for ring in rings]
    assert ideals[0] == ideals[1] == ideals[2] and len(set(ideals)) == 1
    assert ideals[0] < rings[1].ideal("x, y") != ideals[2]
    assert len({ideal.modulo("x^3") for ideal in ideals} | set(ideals)) == 2

    rows = ["x, y^2", "y, x"]
    modules = [ring.module(rows, order=order) for ring in rings for order in ("top", "pot")]
    assert len(set(modules)) == 1


def test_a_local_order_makes_another_ring():
    assert R.ideal("x") != R.with_order("neglex").ideal("x")
    assert R.ideal("x") != jas.Ring("GF(7)[x,y]").ideal("x")


def test_repr_takes_numbers_of_any_length():
    for bits in 20_000, 50_000_000:
        f = (1 << bits) * R("x") + 3
        for value in f, R.ideal(f), R.matrix([[f]]), jas.Factorization(1 << bits, [(f, 1)]):
            assert len(repr(value)) < 120 and "x + 3" in repr(value)
    assert repr(f) == "(...) x + 3"


def test_the_version_is_the_workspace_s():
    manifest = tomllib.loads((Path(__file__).parents[2] / "Cargo.toml").read_text())
    assert jas.__version__ == manifest["workspace"]["package"]["version"]
