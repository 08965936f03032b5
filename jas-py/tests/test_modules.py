"""Quotient rings, and modules as modules."""

import pickle
from pathlib import Path

import pytest

import jas

R = jas.Ring("QQ[x,y,z]")
x, y, z = R.gens
CONE = R.quotient(x * y - z**2)


def test_ideals_over_a_quotient_ring() -> None:
    line = CONE.ideal(x, z, x * y - z**2)
    assert CONE(x * y) == z**2
    assert line.generators == [x, z, R(0)] and len(line) == 3
    assert line.basis() == line.GB().generators == [z, x]
    assert line.modulus == R.ideal(x * y - z**2) and line.lift() == R.ideal(x, z)
    assert line != R.ideal(x, z) and line == R.ideal(x, z).modulo("x*y - z^2")
    assert line.symbolic_power(2) == CONE.ideal(x)
    assert repr(CONE.ideal(x)) == "Ideal(x) modulo (x*y - z^2)"
    assert CONE.ideal(x).basis() == CONE.ideal(x).basis(algorithm="buchberger") == [x, z**2]

    for element, factors in CONE.ideal(x).cofactors():
        assert CONE(element - factors[0] * x) == 0 and len(factors) == 1
    assert CONE.ideal(x).divide(x * z + 1).quotients == [z]
    assert not CONE.ideal(x).is_basis()
    with pytest.raises(jas.MismatchError):
        line + R.ideal(x).modulo(y)
    with pytest.raises(jas.InputError, match="length"):
        line.resolution()


def test_the_modulus_is_kept(tmp_path: Path) -> None:
    module = CONE.module([(x, 0, 0), (0, z, y)], degrees=[1, 0, 0])
    module.save(tmp_path / "module.json")
    assert "[2: z, 3: y]" in module.to_text(sparse=True)
    for again in (
        jas.load(tmp_path / "module.json"),
        pickle.loads(pickle.dumps(module)),
        jas.parse(module.to_text(sparse=True)),
    ):
        assert again == module and again.modulus is not None


def test_functors_and_invariants() -> None:
    field = CONE.ideal(x, y, z)
    assert field.betti_table(4).totals() == [1, 3, 4, 4, 4]
    assert [field.ext(CONE.ideal(), k).degree() for k in range(4)] == [0, 0, 1, 0]
    assert field.tor(field, 2).degrees == [2] * 4
    assert field.tensor_product(field).degree() == field.hom(field).degree() == 1
    assert (field.depth(), field.projective_dimension(), field.regularity()) == (0, None, 0)
    assert CONE.ideal().is_cohen_macaulay() and len(CONE.ideal().graded_piece(3)) == 7

    module = R.module([(x, 1), (0, y)])
    assert module.minimal_presentation().generators == [(x * y,)]
    assert module.fitting_ideal(0) == R.ideal(x * y)


def test_maps() -> None:
    ideal = R.ideal(x**2, x * y)
    times_x = jas.ModuleMap(ideal, ideal, [[x]])
    assert times_x.kernel().matrix().rows() == [[x], [y]]
    assert times_x.image().source.annihilator() == R.ideal(x, y)
    assert times_x.cokernel().annihilator() == R.ideal(x)
    assert times_x.then(times_x).is_zero() and times_x.degree() == 1
    assert not times_x.is_injective() and not times_x.is_surjective()
    assert times_x.homology(times_x).annihilator() == R.ideal(x)
    assert times_x([z]) == (x * z,)
    assert pickle.loads(pickle.dumps(times_x)).matrix() == times_x.matrix()

    assert jas.ModuleMap(None, ideal, [[y**2]]).source.degrees == [2]
    assert ideal.subquotient(R.ideal(x)).source.degrees == [1]
    assert [f.matrix().rows() for f in R.ideal(x, y).homomorphisms(ideal)] == [[[x]]]
    with pytest.raises(jas.UndefinedError):
        jas.ModuleMap(R.ideal(z), ideal, [[1]])


def test_integers_and_solvable_algebras() -> None:
    ideal = jas.Ring("ZZ[x]").ideal("12 x^2")
    assert (ideal.dimension(), len(ideal.minimal_primes())) == (1, 3)
    assert ideal.radical() == ideal.ring.ideal("6x")

    exterior = jas.exterior_algebra("QQ[a,b,c]")
    a, b, c = exterior.gens
    assert exterior((a + b) * (a + b)) == 0
    assert exterior.ideal(a, b, c).betti_table(3).totals() == [1, 3, 6, 10]
    assert exterior.ideal().quotient(exterior.ideal(a * b)) == exterior.ideal(a, b)

    weyl = jas.Ring("QQ[t,D]", relations="D*t = t*D + 1")
    t, d = weyl.gens
    assert weyl.ideal(d).quotient(t) == weyl.ideal(d**2, t * d - 1)
    assert all(t * u + d * v == 0 for u, v in weyl.ideal(t, d).right_syzygies())
