"""Scripts in the manner of JAS's Jython front end."""

import contextvars
import dataclasses
import itertools
import random
from math import prod

import pytest

import jas
from jas.scripts import AN, GF, QQ, RF, ZM, ZZ, Order, PolyRing, Ring, SolvableRing, SolvPolyRing


def run(script):
    """The globals of a script, which must not change the settings of other tests."""
    names = {}
    contextvars.copy_context().run(exec, "from jas.scripts import *\n" + script, names)
    return names


def test_a_script_gets_its_generators_as_globals(capsys):
    names = run("""
startLog()
r = PolyRing(PolyRing(QQ(), "a"), "x, y", PolyRing.lex)
assert r.gens() == [one, a, x, y] and one.isONE()
r = PolyRing(GF(32003), "x,y", Order.INVLEX)
basis = r.ideal("", list=[x**2 + y**2 - 5, x*y - 2]).GB()
terminate()
""")
    assert list(map(str, names["basis"].list))[0] == "x^4 - 5*x^2 + 4"
    assert names["basis"].isGB()
    assert "F4" in capsys.readouterr().err


def test_numbers_stand_for_their_rings():
    assert QQ(1, 2) == QQ((1, 2)) == ZZ(1) * QQ(3, 6) == 1 / QQ(2) and QQ().isZERO()
    assert GF(7, 3) * 5 == 1 and ZM(6, 2) * ZZ(3) == 0 and ZZ(5) ** 2 == 25
    assert QQ(1).factory() == QQ().factory() != ZZ().factory()
    with pytest.raises(jas.InputError, match="prime"):
        GF(6)
    with pytest.raises(jas.MismatchError):
        GF(5, 1) + GF(7, 1)


def test_the_last_variable_is_the_greatest_and_degree_counts_by_default():
    one, u, v = PolyRing(ZZ(), "u v").gens()
    assert str(u + v + u**2 + one) == "u^2 + v + u + 1"
    assert str(PolyRing(ZZ(), "u v", PolyRing.lex).element(v + u**2)) == "v + u^2"
    assert PolyRing(QQ(), "u,v", Order.IGRLEX) == Ring("Rat(u,v)")


def test_towers():
    inner = PolyRing(QQ(), "s")
    _, s = inner.gens()
    root = AN(s**2 - 2, s, field=True)
    assert root**2 == 2 and 1 / root == QQ(1, 2) * s and AN(s**2 - 2).isZERO()
    with pytest.raises(jas.InputError, match="irreducible"):
        AN(s**2 - 1, field=True)

    middle = PolyRing(root, "t")
    _, _, t = middle.gens()
    assert RF(middle, t**2 - 2, t - root) == t + root and RF(middle).isZERO()

    outer = PolyRing(RF(middle), "w")
    assert list(map(str, outer.gens())) == ["1", "s", "t", "w"]
    w = outer.gens()[-1]
    f = (w**2 - 2 * t**2) * (w + (1, 2)) ** 2 / t
    factors = outer.factors(f)
    assert factors == f.factors() and sorted(factors.values()) == [1, 1, 1, 2]
    assert factors[w - root * t] == 1 and prod(g**e for g, e in factors.items()) == f


def test_texts_are_read_as_jas_reads_them():
    ring = Ring("IntFunc(a,b) (u,v) L")
    ideal = ring.ideal("( ( {a^2 + 1/2 b} u ), ( v ) ( u v**2 ) )  # three generators")
    assert list(map(str, ideal.list)) == ["(a^2 + 1/2*b)*u", "v", "u*v^2"]
    assert ideal.parGB(2) == ideal.GB() and ring.ideal().list == []


def test_solvable_rings():
    _, u, v = PolyRing(QQ(), "u,v").gens()
    ring = SolvPolyRing(QQ(), "u,v", PolyRing.grad, [v, u, u * v + 1])
    assert ring == SolvableRing("Rat(u,v) G RelationTable ( (v), (u), (u v + 1) )")
    one, u, v = ring.gens()
    assert v * u == u * v + one and ring.ideal("( v u )").list == [u * v]

    ideal = ring.ideal("", list=[u * v, v**2])
    assert ideal.leftGB().list == [v] and ideal.rightGB().list != [v]
    assert ideal.twosidedGB().list == [one]
    assert ideal.leftGB().isLeftGB() and not ideal.isLeftGB()
    assert ideal.rightGB().isRightGB() and not ideal.isRightGB()
    assert ideal.twosidedGB().isTwosidedGB() and not ideal.leftGB().isTwosidedGB()
    with pytest.raises(jas.InputError, match="threes"):
        SolvPolyRing(QQ(), "u,v", PolyRing.grad, [v, u])


def test_a_wrong_system_fails_its_check():
    ideal = Ring("IntFunc(a,b) (u) L").paramideal("( a u - b )")
    assert not ideal.isCGBsystem()
    system = ideal.CGBsystem()
    assert system.isCGBsystem() and "a != 0" in str(system)

    general, *special = system.gbsys
    system.gbsys = special
    assert not system.isCGBsystem()
    system.gbsys = [dataclasses.replace(general, generators=[ideal.ring.native("u")]), *special]
    assert not system.isCGBsystem()


@pytest.mark.parametrize("seed", range(8))
def test_a_comprehensive_basis_is_one_at_every_point(seed):
    draw = random.Random(seed)
    ring = PolyRing(PolyRing(QQ(), "p,q"), "u,v", PolyRing.lex)
    one, p, q, u, v = ring.gens()

    def term():
        return draw.choice([p, q, p - 1, one]) * prod(draw.choices([one, u, v], k=2))

    ideal = ring.ideal("", list=[term() + term() for _ in range(2)]).paramideal()
    basis = ideal.CGB()
    assert basis == ideal and basis.isCGB() and ideal.CGBsystem().isCGBsystem()

    flat = jas.Ring("QQ[v,u,p,q]", "lex")
    for point in itertools.product([-1, 0, 1], repeat=2):
        values = dict(zip("pq", point, strict=True))
        assert flat.ideal(flat(str(f)).substitute(values) for f in basis.list).is_basis()


def test_a_basis_need_not_be_comprehensive():
    ideal = Ring("IntFunc(a,b) (u,v) L").paramideal("( (a v + u), (b v + u^2 + 1) )")
    assert not ideal.isCGB() and ideal.CGB().isCGB()
