"""Rings, polynomials, ideals and modules."""

import copy
import pickle
from fractions import Fraction

import pytest

import jas
from jas import Ring

R = Ring("QQ[x,y,z]")
x, y, z = R.gens
WEYL = Ring("QQ[x,D]", relations="D*x = x*D + 1")

TRINKS = """
(
( 45 P + 35 S - 165 B - 36 ),
( 35 P + 40 Z + 25 T - 27 S ),
( 15 W + 25 S P + 30 Z - 18 T - 165 B**2 ),
( - 9 W + 15 T P + 20 S Z ),
( P W + 2 T Z - 11 B**3 ),
( 99 W - 11 B S + 3 B**2 ),
( 10000 B**2 + 6600 B + 2673 )
)
"""


def test_the_trinks_script_of_jas():
    f = Ring("Rat(B,S,T,Z,P,W) L").ideal(TRINKS)
    basis = [str(g) for g in f.parGB(2)]
    assert basis[0] == "B^2 + 33/50*B + 2673/10000"
    assert basis[-1] == "W + 19/120*B + 1323/20000"
    assert basis == [str(g) for g in f.GB()]


def test_numbers_convert_exactly():
    huge = Fraction(7**9000, 2**20001)
    assert R(huge).to_number() == huge
    assert int(R(-(10**5000))) == -(10**5000)
    assert (huge * x - 1).terms() == [((1, 0, 0), huge), ((0, 0, 0), -1)]
    assert R(huge) == huge and hash(R(huge)) == hash(huge)
    assert (1 - x) / 2 == R("0.5 - x/2") == Fraction(1, 2) * (1 - x)
    assert R.from_terms((x * y - 3).terms()) == x * y - 3
    assert R(2) ** -2 == Fraction(1, 4)


def test_polynomial_operations():
    f = (x - y) * (x + y) ** 2
    assert (f.degree(), f.degree(z), R(0).degree()) == (3, 0, None)
    assert f / (x + y) == x**2 - y**2
    assert f.gcd(f.derivative("x")) == x + y
    assert x.lcm(x * y) == x * y
    assert (2 * f).factor() == (2, [(x - y, 1), (x + y, 2)])
    assert f.substitute({x: y, "y": 0}) == y**3
    assert (y - x**2).resultant(z - x, x) == y - z**2
    assert Ring("QQ[z,y,x]", "lex")(x**2 + 5 * y).leading_coefficient() == 5


@pytest.mark.parametrize(
    "ring",
    [
        R,
        WEYL,
        Ring("ZZ[x,y]", "lex"),
        Ring("GF(3^2)[x,y]"),
        Ring("QQ[s]/(s^2-2)(t)[x,y]"),
        Ring("QQ[a,b]/(a^2+1, b^2-a)[x,y]"),
        Ring("Mod 7 (x,y) G|1|"),
        Ring("(x,y)"),
        Ring("QQ[x,y]", "negdegrevlex"),
    ],
    ids=str,
)
def test_objects_pickle_and_hash(ring):
    a, b = ring.gens[:2]
    f = (a + ring.sum(ring.parameters)) ** 2 * b - a
    rows = [[f, 0], [0, 0], [b, a]]
    objects = [ring, f, ring.ideal(f, a**3), ring.ideal(), ring.matrix(rows)]
    for one in [*objects, ring.module(rows, degrees=[0, 2], order="pot")]:
        for twin in pickle.loads(pickle.dumps(one)), copy.deepcopy(one):
            assert (twin, hash(twin), type(twin)) == (one, hash(one), type(one))


def test_ideal_operators():
    a, b = R.ideal(x, y), R.ideal("y, z")
    assert a + b == R.ideal(R.gens)
    assert a & b == R.ideal(y, x * z)
    assert a * b < a & b <= a
    assert a**2 == a * a != a
    assert len({a, R.ideal(x + y, x - y), b}) == 2
    assert x * z in a and "z" not in a
    assert (x + z) % a == z
    assert (a * b).quotient(b) == a == (a**3 & b).saturation(z).quotient(a**2) + a
    assert a != Ring("QQ[x,y]").ideal("x, y") and a != 3


def test_bases_and_division():
    ideal = R.ideal(x**2 - y, x * y - 1)
    assert not ideal.is_basis() and ideal.GB().is_basis()
    assert ideal.basis(algorithm="buchberger") == ideal.basis()
    for g, row in ideal.cofactors():
        assert g == sum(q * f for q, f in zip(row, ideal, strict=True))
    for division, f in (ideal.divide(x**4), x**4), (ideal.certificate(y**3 - 1), y**3 - 1):
        unit, quotients, remainder = division
        assert unit * f == remainder + sum(q * g for q, g in zip(quotients, ideal, strict=True))
    assert ideal.certificate(x) is None
    assert ideal.inverse(x) == y
    assert set(R.ideal(x + y, y).interreduced()) == {x, y}
    with jas.settings(certify=True):
        assert ideal.is_proved()


def test_solvable_algebras():
    t, d = WEYL.gens
    assert d * t == t * d + 1
    assert d * t in WEYL.ideal(t) and t * d not in WEYL.ideal(t)
    assert WEYL.ideal(t).basis(side="two-sided") == [1]


def test_invariants():
    cubic = Ring("QQ[a,b,c,d]").matrix(["a, b, c", "b, c, d"]).minors(2)
    assert (cubic.dimension(), cubic.degree(), cubic.hilbert_function(10)) == (2, 3, 31)
    assert cubic.hilbert_series().numerator == {0: 1, 2: -3, 3: 2}
    assert str(cubic.hilbert_polynomial()) == "3*t + 1"
    assert dict(cubic.betti_table()) == {(0, 0): 1, (1, 2): 3, (2, 3): 2}
    first, second = cubic.resolution()
    assert second.shape == (2, 3) and second and not second @ first
    assert cubic == cubic.ring.monomial_curve([0, 1, 2, 3], projective=True)
    assert R.ideal(x**2, y, z).monomial_basis() == [1, x]
    assert R.ideal(1).dimension() == -1
    numerator = R.ideal(x * y).multigraded_hilbert_numerator([[1, 0, 1], [0, 1, 0]])
    assert numerator == {(0, 0): 1, (1, 1): -1}


def test_modules():
    module = R.module([(x, y), (y, x)])
    assert module.annihilator() == R.ideal(x**2 - y**2)
    assert (x + y, x + y) in module and (x, x) not in module
    assert module.normal_form((x, y + 1)) == (0, 1)
    assert R.ideal(z) * module == module * R.ideal(z) < module
    assert R.ideal(x, y).syzygies() == R.module([(y, -x)], degrees=[1, 1])


def test_constructions():
    line, plane = Ring("QQ[t]"), Ring("QQ[x,y]")
    circle = plane.kernel(line, [("1 - t^2", "1 + t^2"), ("2t", "1 + t^2")])
    assert circle == plane.ideal("x^2 + y^2 = 1")
    assert plane.ideal("y^2 - x^3").singular_locus().degree() == 2
    assert str(plane.ideal("x, y").blow_up("u, v").basis()) == "[y*u - x*v]"
    assert R.ideal(y - x**2, z - x**3).eliminate([x]).ring.variables == ("y", "z")


def test_files(tmp_path):
    path = tmp_path / "system"
    path.write_text("x,y\r\n7\r\nx²-y", encoding="utf-16")
    ideal = jas.read(path, order="lex")
    assert ideal == Ring("GF(7)[x,y]", "lex").ideal("x^2 - y")
    ideal.save(path)
    assert jas.load(path) == ideal == jas.parse(ideal.to_text())
    with pytest.raises(FileNotFoundError):
        jas.read(tmp_path / "missing")


@pytest.mark.parametrize(
    ("kind", "action"),
    [
        (ValueError, lambda: Ring("GF(6)[x]")),
        (ValueError, lambda: Ring("")),
        (ValueError, lambda: Ring("QQ[x]", "sideways")),
        (ValueError, lambda: R("x + w")),
        (ValueError, lambda: R("\ud800")),
        (ValueError, lambda: int(x)),
        (ValueError, lambda: R.module([(x,), (x, y)])),
        (ValueError, lambda: R.from_terms([((1,), 1)])),
        (ValueError, lambda: R.ideal(x).basis(side="up")),
        (ValueError, lambda: R.ideal(x).staircase()),
        (TypeError, lambda: x + 0.5),
        (TypeError, lambda: R(0.5)),
        (TypeError, lambda: R.ideal(None)),
        (TypeError, lambda: R.ideal(b"xy")),
        (ArithmeticError, lambda: R.ideal(x) ** -1),
        (FileNotFoundError, lambda: jas.load("no such file")),
        (jas.LimitError, lambda: x**10**50),
        (TypeError, lambda: x + WEYL.gens[0]),
        (TypeError, lambda: R.ideal(x) + WEYL.ideal("x")),
        (ZeroDivisionError, lambda: x / 0),
        (ArithmeticError, lambda: x / y),
        (ArithmeticError, lambda: R.ideal(x**2).inverse(x)),
        (jas.LimitError, lambda: R("(" * 100_000)),
        (jas.LimitError, lambda: (x + y) ** 10**12),
        (jas.LimitError, lambda: (x**2**63) ** 2**63),
        (jas.LimitError, lambda: R.module([], rank=10**15)),
    ],
)
def test_errors_have_fitting_types(kind, action):
    with pytest.raises(kind):
        action()


def test_errors_carry_their_place():
    with pytest.raises(jas.InputError) as caught:
        R.ideal("x,\ny + w")
    assert caught.value.location == (2, 5)


def test_the_meanings_of_cali():
    ring = jas.Ring("QQ[x,y]", "wdegrevlex(x:2,y:3)")
    ideal = ring.ideal("y^2 - x^3 + x")
    assert ideal.initial_forms() == ring.ideal("y^2 - x^3")
    assert ideal.multigraded_hilbert_numerator([[1, 0], [0, 1]], leading=True) == {
        (0, 0): 1,
        (3, 0): -1,
    }
    assert ideal.singular_locus(2) == ideal
    assert ring.ideal("x - y, x^2").eliminate("x", keep_ring=True) == ring.ideal("y^2")
    assert ring.matrix([[0, "x"], ["-x", 0]]).pfaffians(degree=1) == ring.ideal("x")

    module = ring.module([["y", 1]], column_degrees="1, x^2")
    assert module.degrees == [0, 4]
    assert module.leading().generators == [(0, 1)]
    assert pickle.loads(pickle.dumps(module)) == module


def test_the_images_of_a_resolution_have_degrees():
    images = jas.Ring("QQ[x,y]").ideal("x^2, y^3").resolution_images()
    assert [image.degrees for image in images] == [[0], [2, 3]]
    assert images[1].hilbert_series().numerator == {2: 1, 3: 1, 5: -1}


def test_pasted_input():
    wanted = jas.parse("ring: GF(7)[x,y]\nx^2*y - 1")
    assert jas.parse("ring r = 7,(x,y),dp; ideal i = x2y-8; std(i);") == wanted
    assert jas.parse("x^2y = 1", format="latex", coefficients="GF(7)") == wanted
    with pytest.warns(UserWarning, match="`xy` is read as one variable"):
        jas.parse("xy - x - y")
    with pytest.raises(ValueError, match="2:1: `for`"):
        jas.parse("R.<x> = QQ[]\nfor i in L: print(i)")


def test_linear_algebra() -> None:
    numbers = R.matrix([[1, 2], [3, 4]])
    assert numbers.inverse() == R.matrix([[-2, 1], [Fraction(3, 2), Fraction(-1, 2)]])
    assert numbers.solve(R.matrix([["x"], ["3x"]])) == R.matrix([["x"], [0]])
    assert (numbers.rank(), numbers.kernel().shape) == (2, (2, 0))

    singular = R.matrix([["x", "y"], ["x z", "y z"]])
    assert (singular.rank(), singular.kernel()) == (1, R.matrix([["-y"], ["x"]]))
    assert singular.solve(R.matrix([[1], [1]])) is None
    with pytest.raises(jas.UndefinedError, match="determinant"):
        singular.inverse()
