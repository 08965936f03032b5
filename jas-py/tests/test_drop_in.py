"""The functions that stand in for SymPy's, with SymPy as the judge."""

import importlib
import random

import pytest
import sympy
from sympy import QQ, ZZ, I, Poly, Rational, cos, exp, pi, sin, sqrt
from sympy.abc import a, b, x, y, z
from sympy.polys.orderings import ProductOrder, grevlex, grlex, lex
from sympy.polys.subresultants_qq_zz import sylvester

import jas

# SymPy warns of its own comparisons when it sorts factors modulo a prime.
pytestmark = pytest.mark.filterwarnings(
    "ignore::sympy.utilities.exceptions.SymPyDeprecationWarning"
)

NAMES = ["groebner", "reduced", "factor", "factor_list", "gcd", "resultant", "solve_poly_system"]
ORDERS = [
    "lex",
    "grlex",
    "grevlex",
    ProductOrder((lex, lambda m: m[:1]), (grevlex, lambda m: m[1:])),
    ProductOrder((grlex, lambda m: (m[2], m[0])), (lex, lambda m: m[1:2])),
    lambda m: (3 * m[0] + m[1] + 2 * m[2], m),
]
# Options, and what the coefficients are made of.
DOMAINS = [
    ({}, [1]),
    ({}, [1, Rational(1, 2)]),
    ({"modulus": 2}, [1]),
    ({"modulus": 32003, "symmetric": False}, [1]),
    ({}, [1, I]),
    ({"gaussian": True}, [1, I]),
    ({"extension": sqrt(2)}, [1, sqrt(2)]),
    ({}, [1, a]),
    ({"domain": QQ[a]}, [1, a / 2]),
    ({"domain": ZZ.frac_field(a)}, [1, 1 / a]),
]


def random_polys(seed, count, options, constants, gens=(x, y, z), degree=2):
    draw = random.Random(seed)

    def term():
        monomial = sympy.prod(draw.choices([*gens, 1], k=degree))
        return draw.randint(-5, 5) * draw.choice(constants) * monomial

    candidates = iter(lambda: term() + term() + term(), None)
    proper = (f for f in candidates if not Poly(f, *gens, **options).is_ground)
    return [next(proper) for _ in range(count)]


def outcome(function, *arguments, **options):
    try:
        return sympy.srepr(result := function(*arguments, **options)), str(result)
    except Exception as error:
        return type(error)


def assert_same(name, *arguments, **options):
    ours = outcome(getattr(jas, name), *arguments, **options)
    assert ours == outcome(getattr(sympy, name), *arguments, **options), arguments


@pytest.fixture
def without_sympy_s_bases(monkeypatch):
    """SymPy's own `groebner`, which jas can no longer fall back on."""
    theirs = sympy.groebner
    monkeypatch.setattr(sympy, "groebner", None)
    return theirs


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize(("options", "constants"), DOMAINS)
def test_random_bases_and_divisions(order, options, constants, without_sympy_s_bases):
    for seed in range(3):
        f, *system = random_polys(seed, 3, options, constants)
        ours = jas.groebner(system, x, y, z, order=order, **options)
        theirs = without_sympy_s_bases(system, x, y, z, order=order, **options)
        assert (ours.polys, ours.domain) == (theirs.polys, theirs.domain)
        assert_same("reduced", f**2, system, x, y, z, order=order, polys=True, **options)


@pytest.mark.parametrize(
    ("system", "gens", "options"),
    [
        ([x / 2 - y**2, x * y - 1], (), {}),
        ([x**2 / (a + 1) - y, x * y - b], (x, y), {}),
        ([sin(x) ** 2 - y, sin(x) * y - 1], (), {}),
        ([sin(a) * x - y, y**2 - 2], (x, y), {}),
        ([sin(a) * x - cos(a) * y, x * y - a], (x, y), {}),
        ([sqrt(2) * x - y, y**2 - 3], (x, y), {}),
        ([sqrt(2) * x - a * y, y**2 - pi], (x, y), {}),
        ([sqrt(2) * x - sqrt(3) * y, y**2 - I], (x, y), {"extension": True}),
        ([I * x - a * y, y**2 - 2], (x, y), {}),
        ([a * x - b, b * y**2 - x], (x, y), {"domain": ZZ[a][b]}),
        ([Poly(x**2 - y, x, y), Poly(y**2, x, y)], (), {}),
        ([x, x + 1, 0], ([x, y],), {"method": "f5b"}),
        (["x**2 - y", sympy.Eq(x * y, 1)], (), {}),
    ],
)
def test_jas_computes_these_bases(system, gens, options, without_sympy_s_bases):
    ours = jas.groebner(system, *gens, **options)
    theirs = without_sympy_s_bases(system, *gens, **options)
    assert (ours, ours.domain, ours.gens) == (theirs, theirs.domain, theirs.gens)


@pytest.mark.parametrize(
    ("system", "gens", "options"),
    [
        ([x**2 + 0.5 * y, x * y - 1], (), {}),
        ([sqrt(a) * x - 1, a * x**2 - y], (x, y), {}),
        ([cos(pi / 101) * x - 1], (x,), {}),
        ([exp(a) * x - a, exp(-a) * x - y], (x, y), {}),
        ([x * y - y**2], (x, y), {"order": lambda m: (max(m), m)}),
        ([x - y], (x, y), {"order": "ilex"}),
        ([x - y], (), {"order": "unknown"}),
        ([x - y], (), {"method": "unknown"}),
        ([2 * x - y], (), {"modulus": 6}),
        ([x - y], (), {"frac": True}),
        ([1 / x], (x,), {}),
        ([1], (), {}),
        ([0], (x,), {}),
        ([], (x,), {}),
    ],
)
def test_the_rest_is_as_in_sympy(system, gens, options):
    assert_same("groebner", system, *gens, **options)
    assert_same("reduced", x**2, system, *gens, **options)


def test_an_order_that_is_not_linear_is_not_misread():
    def order(m):
        """The degree reverse lexicographic order, though it looks like lex at the variables."""
        return (max(sum(m) - 1, 0), *m) if sum(m) < 2 else (sum(m), *grevlex(m)[1])

    assert_same("groebner", [x - y**2, x * y**2 - y], x, y, order=order)


@pytest.mark.parametrize("gens", [(x,), (x, y)])
@pytest.mark.parametrize(("options", "constants"), DOMAINS)
def test_random_factors_and_gcds(gens, options, constants):
    for seed in range(3):
        f, g, h = random_polys(seed, 3, options, constants, gens, degree=3 - len(gens))
        first, second = sympy.expand(-6 * x * f * g), sympy.expand(3 * g * h)
        assert_same("gcd", first, second, *gens, polys=True, **options)
        if "modulus" not in options or len(gens) == 1:
            assert_same("factor_list", first, *gens, polys=True, **options)
            assert_same("factor", second, *gens, **options)


@pytest.mark.parametrize(("options", "constants"), DOMAINS)
def test_random_resultants(options, constants):
    for seed in range(4):
        for gens in (x,), (x, y):
            f, g = random_polys(seed, 2, options, constants, gens)
            assert_same("resultant", f * (x**2 + 1), g, *gens, polys=True, **options)


def test_a_resultant_has_the_sign_of_sylvester_s_determinant():
    f, g = x - a, x**3 - 2
    assert jas.resultant(f, g, x) == sylvester(f, g, x).det() == -jas.resultant(g, f, x)


def test_several_variables_factor_modulo_a_prime():
    assert jas.factor(x**2 + y**2, modulus=5) == (x - 2 * y) * (x + 2 * y)


def test_jas_does_the_algebra(monkeypatch):
    for method in "factor_list", "gcd", "resultant":
        monkeypatch.setattr(Poly, method, None)
    assert jas.factor(x**2 - y**2) == (x - y) * (x + y)
    assert jas.gcd([x**2 - y**2, x**3 - y**3, x**4 - y**4]) == x - y
    assert jas.resultant(x**2 - y, x - 3) == 9 - y
    monkeypatch.undo()

    monkeypatch.setattr(sympy.polys.polytools, "_groebner", None)
    assert jas.solve_poly_system([x * y - 2, x**3 - 4 * x, z - x]) == [(-2, -1, -2), (2, 1, 2)]


SYMPY_S_TESTS = {
    "sympy.polys.tests.test_polytools": [
        "test_groebner",
        "test_GroebnerBasis",
        "test_fglm",
        "test_reduced",
        "test_factor",
        "test_factor_large",
        "test_factor_noeval",
        "test_gcd",
        "test_gcd_numbers_vs_polys",
        "test_gcd_list",
        "test_resultant",
    ],
    "sympy.solvers.tests.test_polysys": [
        "test_solve_poly_system",
        "test_solve_biquadratic",
        "test_solve_issue_3686",
    ],
}


@pytest.mark.parametrize(
    ("module", "test"), [(module, test) for module, all in SYMPY_S_TESTS.items() for test in all]
)
def test_sympy_s_own_tests_pass_with_ours_swapped_in(module, test, monkeypatch):
    tests = importlib.import_module(module)
    for name in NAMES:
        monkeypatch.setattr(tests, name, getattr(jas, name), raising=False)
    getattr(tests, test)()
