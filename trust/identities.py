"""Checks that need no second program, and so reach every ring and command."""

from contextlib import suppress
from dataclasses import replace

from case import Case, Check, expect
from problems import FIELDS, INTEGERS, RARE_FIELDS, RARE_RINGS, Ring, combination, written
from programs import Refused

ALL_FIELDS = FIELDS + RARE_FIELDS
ALL_RINGS = ALL_FIELDS + 2 * INTEGERS + RARE_RINGS


def any_ring(case: Case, local: float = 0.2, module: float = 0.2) -> Ring:
    if case.chance(0.1):
        return case.algebra(ALL_RINGS, module)
    return case.ring(ALL_RINGS, local, module, fewest=0)


def routes(case: Case) -> None:
    """Every algorithm, seed and proof gives one basis, and it is a basis of the input."""
    ring = any_ring(case)
    file = case.file(ring, case.random.choice(["any", "any", "homogeneous"]))
    leading = ["--leading"] * ring.is_local
    expected = case.jas("gb", file, *leading)["generators"]
    algorithms = ["buchberger", "f4", "fglm", "walk", "hilbert", "lazard", "lazy"]
    for flags in ["--certify", "--seed=7", *(f"--algorithm={a}" for a in algorithms)]:
        with suppress(Refused):
            expect(case.jas("gb", file, flags, *leading)["generators"], expected, flags)
    basis = case.write(case.jas.text("gb", file))
    case.holds("equal", file, basis)
    case.holds("is-gb", basis)


def huge_exponents(case: Case) -> None:
    """Replacing each variable by its k-th power does the same to the basis."""
    ring = case.ring(FIELDS + INTEGERS, local=0.1, module=0.2)
    generators, leading = case.generators(ring), ["--leading"] * ring.is_local
    small = case.jas("gb", case.write(ring.document(generators)), *leading)["generators"]
    power = case.random.choice([43, 127, 11000, 2**15, 2**31 - 1, 2**32, 2**50])
    large = case.jas("gb", case.stretched(ring, generators, power), *leading)["generators"]
    expect(large, case.jas("expand", case.stretched(ring, small, power))["generators"])


def cofactors(case: Case) -> None:
    ring = any_ring(case)
    generators = case.generators(ring)
    answer = case.jas("gb", case.write(ring.document(generators)), "--cofactors")
    sums = [combination(row, generators) for row in answer["cofactors"]]
    expect(case.expanded(ring, sums), list(map(written, answer["generators"])))


def division(case: Case) -> None:
    ring = any_ring(case)
    generators, f = case.generators(ring), case.element(ring)
    answer = case.jas("divide", case.write(ring.document(generators)), written(f))
    right = combination([*answer["quotients"], "1"], [*generators, answer["remainder"]])
    expect(*case.expanded(ring, [combination([answer["unit"]], [f]), right]))


def relations(case: Case) -> None:
    """Syzygies vanish, and include a planted one."""
    ring = any_ring(case)
    generators = case.generators(ring, most=2)
    planted = [case.polynomial(ring, 2, 1) for _ in generators]
    generators.append(combination(planted, generators))
    file = case.write(ring.document(generators))
    sums = [combination(row, generators) for row in case.jas("syz", file)["generators"]]
    zero = written(["0"] * ring.rank) if ring.rank else "0"
    expect(set(case.expanded(ring, sums)) - {zero}, set())
    row = replace(ring, rank=len(generators)).document([[*planted, "-1"]])
    case.holds("contains", case.write(case.jas.text("syz", file)), case.write(row))


def colon(case: Case) -> None:
    """(A : f) f is the intersection of A with f F, and A : f^∞ is closed under : f."""
    ring = case.ring(ALL_RINGS, local=0.2, fewest=0)
    a, f = case.file(ring, "reducible", 2), case.write(ring.document([case.polynomial(ring, 2)]))

    def result(*words: str) -> str:
        return case.write(case.jas.text(*words))

    case.holds("equal", result("product", result("quotient", a, f), f), result("intersect", a, f))
    saturation = result("saturate", a, f)
    case.holds("equal", result("quotient", saturation, f), saturation)
    case.holds("contains", saturation, a)


def factors(case: Case) -> None:
    """The factors multiply to the input, and are those of its parts."""
    ring = case.ring(ALL_FIELDS + INTEGERS[:1], fewest=0)
    parts = [case.product(ring), case.polynomial(ring, 4, 4)]
    file = case.write(ring.document([f"({parts[0]})*({parts[1]})", *parts]))
    expanded = case.jas("expand", file)["generators"]
    expect(case.jas("expand", case.write(case.jas.text("factor", file)))["generators"], expanded)
    whole, left, right = (dict(f["factors"]) for f in case.jas("factor", file)["factorizations"])
    if expanded[0] != "0":
        expect(whole, {f: left.get(f, 0) + right.get(f, 0) for f in left | right})


def decomposition(case: Case) -> None:
    """Primary components intersect to the input; all covers have its radical."""
    ring = case.ring(ALL_FIELDS, local=0.1, module=0.15, fewest=0)
    file = case.file(ring, case.random.choice(["any", "reducible"]), 2)

    def meet(command: str) -> str:
        return case.write(case.jas.text("intersect", case.write(case.jas.text(command, file))))

    case.holds("equal", meet("primary"), file)
    radical = case.write(case.jas.text("radical", file))
    case.holds("equal", meet("primes"), radical)
    if not ring.rank and not ring.is_local:
        cover = meet(case.random.choice(["split", "triangular"]))
        case.holds("equal", case.write(case.jas.text("radical", cover)), radical)


def saving(case: Case) -> None:
    ring = any_ring(case)
    # A saved module of rank one loads as an ideal.
    file, saved = case.file(replace(ring, rank=2 * bool(ring.rank))), case.write("")
    case.jas.text("save", file, saved)
    expect(case.jas("gb", saved)["generators"], case.jas("gb", file)["generators"])


# A is a file, B another in the same ring, F a polynomial and N a small number.
COMMANDS = """
    interreduce A; solve A; solve A --complex; solve A --families; solve A --in-field --limit=500;
    roots A --exact; rur A; varopt A; contains A B --radical;
    direct-sum A B; quotient A B; power A N; annihilator A; eliminate A x; inverse A F; nf A F;
    minimal-generators A; tangent-cone A; homogenize A h; dim A --independent-sets; gcd A;
    hilbert A --polynomial --at=0,5; resolve A --length=N; resolve A --betti; monomial-basis A;
    border-basis A; minimal-polynomial A F; factor A --squarefree; equidim A; radical A --unmixed;
    radical A --squarefree; primes A --associated; primary A --isolated; is-prime A; is-primary A;
    is-radical A; symbolic-power A N; split A --nonzero=F; triangular A --nonzero=F;
    determinant A; minors A N; pfaffians A N; jacobian A; singular-locus A; kernel A; blow-up A;
    associated-graded A; symmetric-algebra A; analytic-spread A; gb A --pseudo; gb A --side=right;
    gb A --side=two-sided; divide A F --top; comprehensive A; discriminant A x; resultant A x;
    substitute A x=F; hom A B; ext A B N; tor A B N; tensor A B;
    subquotient A B; minimal-presentation A; module-kernel A --target B; module-image A --target B;
    depth A; projective-dimension A; regularity A; fitting A N; monomial-basis A --degree=N;
    syz A --side=right; radical A
"""


def any_command(case: Case) -> None:
    """Whatever the command and the ring, jas answers or refuses."""
    ring = any_ring(case)
    shape = case.random.choice(["any", "homogeneous", "any" if ring.rank else "finite"])
    if case.chance(0.3):
        ring = replace(ring, modulo=case.polynomial(ring, 2, 2))
    values = {
        "A": case.file(ring, shape, 2),
        "B": case.file(ring, most=2),
        "F": case.polynomial(ring, 2, 2),
        "N": str(case.random.randint(0, 2)),
    }
    table = str.maketrans(values)
    for line in case.random.sample(COMMANDS.split(";"), 8):
        with suppress(Refused):
            case.jas(*(word.translate(table) for word in line.split()))


CHECKS: list[Check] = [
    routes,
    huge_exponents,
    cofactors,
    division,
    relations,
    colon,
    factors,
    decomposition,
    saving,
    any_command,
]
