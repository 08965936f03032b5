"""Conditions, real algebraic numbers, families and branches."""

import copy
import pickle
from fractions import Fraction

import pytest
import sympy
from sympy.abc import x, y

import jas
from jas import RealAlgebraic, Ring, System


def test_conditions_come_as_text_polynomials_or_sympy():
    plane = Ring("QQ[x,y]")
    for system in [
        System("x^2 + y^2 = 5, y = 2/x, 0 < x < y"),
        System([plane.ideal("x^2 + y^2 - 5"), plane("x*y - 2"), "x > 0", "y > x"]),
        System([sympy.Eq(x**2 + y**2, 5), y - 2 / x, x > 0, x < y, sympy.Ne(x, 3)]),
    ]:
        found = system.solve()
        assert system.ring == plane
        assert (found.count, [point for point, _ in found]) == (4, [{"x": 1, "y": 2}])
    with pytest.raises(TypeError, match="str"):
        System([plane("x") == 1])


def test_coordinates_are_exact_numbers():
    point = System([x**2 + y**2 - 1, y - sympy.sqrt(3) * x, y > 0]).solve()[0].point
    assert point["y"].radical() == "sqrt(3)/2"
    assert str(point["y"].minimal_polynomial()) == "4*t^2 - 3"
    assert copy.deepcopy(point)["y"].algebraic() == RealAlgebraic(3).root() * point["x"].algebraic()

    stored = pickle.loads(pickle.dumps(point))
    assert stored == point
    with pytest.raises(jas.UnableError, match="pickle"):
        stored["y"].algebraic()


def test_a_number_field_takes_a_chosen_root():
    ring = "QQ[s]/(s^2 - 2)[x]"
    assert len(System("x^2 = s", ring, roots={"s": 1.4}).solve()) == 2
    assert len(System("x^2 = s", Ring(ring), roots={"s": -1}).solve()) == 0


def test_real_algebraic_numbers_compute_and_compare():
    two, three = RealAlgebraic(2).root(), RealAlgebraic("sqrt(3)")
    total = two + three
    assert total == RealAlgebraic(sympy.sqrt(5 + 2 * sympy.sqrt(6)))
    assert 1 / total == total**-1 == abs(two - three)
    assert Fraction(7, 5) < two < float(two) < float("inf")
    assert {two * two, 2} == {2}
    assert pickle.loads(pickle.dumps(total)) == total
    assert RealAlgebraic.roots(total.minimal_polynomial())[0] == -total
    assert total.decimal(20) == "3.1462643699419723423"
    with pytest.raises(jas.UndefinedError):
        (-two).root()


def test_families_points_and_branches():
    [family] = System("a*x^2 + b*x + c", coefficients="QQ(a,b,c)").families()
    assert family.formulas == ["x = (-b ± sqrt(b^2 - 4*a*c))/(2*a)"]
    assert (family.count, family.free, list(map(str, family.nonzero))) == (2, [], ["a"])

    curve = Ring("GF(5)[x,y]").ideal("y^2 - x^3 - x - 1")
    assert curve.families()[0].free == ["y"]
    assert len(curve.solve(in_field=True)) == 8
    with pytest.raises(jas.LimitError):
        curve.solve(in_field=True, limit=7)

    branches = Ring("QQ[a,b][x]").ideal("a*x - b").comprehensive_system()
    assert [branch.degree for branch in branches] == [1, 0, None]
