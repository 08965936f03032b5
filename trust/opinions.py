"""Checks that put one question to jas and to the reference program."""

from dataclasses import replace
from math import isclose

from case import Case, Check, expect
from problems import FIELDS, INTEGERS, RATIONALS, SIMPLE_FIELDS, Generator, Ring, written


def same_span(case: Case, ring: Ring, ours: list[Generator], theirs: list[Generator]) -> None:
    """Reduced bases must be equal. Others must be bases of the same module."""
    if sorted(map(written, ours)) == sorted(case.expanded(ring, theirs)):
        return
    expect(ring.is_local or ring.domain in INTEGERS, True, f"{ours} is not {theirs}")
    a, b = case.write(ring.document(ours)), case.write(ring.document(theirs))
    expect(case.reference("equal", a, b)["answer"], True, f"{ours} spans {theirs}")
    expect(case.reference("is-gb", a)["answer"], True, f"{ours} is a basis")


def compare(case: Case, ring: Ring, *words: str) -> None:
    """Compares two answers that are ideals or modules in `ring`."""
    ours, theirs = case.both(*words)
    same_span(case, ring, ours["generators"], theirs["generators"])


def basis(case: Case) -> None:
    ring = case.ring(FIELDS, module=0.25)
    compare(case, ring, "gb", case.file(ring, case.random.choice(["any", "homogeneous"]), 4))


def local_basis(case: Case) -> None:
    ring = case.ring(FIELDS, local=1, module=0.2)
    compare(case, ring, "gb", case.file(ring), *["--leading"] * case.chance(0.6))


def strong_basis(case: Case) -> None:
    ring = case.ring(INTEGERS, local=0.15, module=0.2)
    compare(case, ring, "gb", case.file(ring))


def solvable_basis(case: Case) -> None:
    ring = case.algebra(SIMPLE_FIELDS, module=0.2)
    side = "left" if ring.rank else case.random.choice(["left", "two-sided"])
    compare(case, ring, "gb", case.file(ring, most=2), "--side", side)


def normal_form(case: Case) -> None:
    ring = case.ring(FIELDS)
    ours, theirs = case.both("nf", case.file(ring), case.product(ring))
    expect(ours["generators"], case.expanded(ring, theirs["generators"]))


def question(case: Case) -> None:
    ring = case.ring(FIELDS + INTEGERS, local=0.25, module=0.2)
    command = case.random.choice(["is-gb", "contains", "equal"])
    files = [case.file(ring) for _ in range(1 if command == "is-gb" else 2)]
    ours, theirs = case.both(command, *files)
    # Over the integers jas asks for a strong basis, and the reference for a weak one.
    if ours["answer"] or command != "is-gb" or ring.domain not in INTEGERS:
        expect(ours["answer"], theirs["answer"])


def arithmetic(case: Case) -> None:
    command = case.random.choice(["sum", "product", "intersect", "quotient", "saturate"] * 2)
    ring = case.ring(FIELDS + INTEGERS[:1], local=0.2, module=0.2 * (command != "product"))
    other = ring if command in ("sum", "intersect") else replace(ring, rank=0)
    shape = case.random.choice(["any", "reducible", "homogeneous"])
    compare(case, ring, command, case.file(ring, shape, 2), case.file(other, most=2))


def power(case: Case) -> None:
    ring = case.ring(FIELDS + INTEGERS)
    compare(case, ring, "power", case.file(ring, most=2), str(case.random.randint(1, 3)))


def annihilator(case: Case) -> None:
    ring = case.ring(FIELDS, local=0.2, module=1)
    compare(case, replace(ring, rank=0), "annihilator", case.file(ring))


def elimination(case: Case) -> None:
    ring = case.ring(FIELDS + INTEGERS[:1], fewest=2)
    ring = replace(ring, order=case.random.choice(["lex", "deglex", "degrevlex"]))
    gone = case.random.sample(ring.names, case.random.randrange(1, len(ring.names)))
    rest = replace(ring, names=tuple(name for name in ring.names if name not in gone))
    compare(case, rest, "eliminate", case.file(ring), ",".join(gone))


def inverse(case: Case) -> None:
    ring = case.ring(FIELDS)
    ours, theirs = case.both("inverse", case.file(ring, "finite"), case.polynomial(ring))
    expect(ours["generators"], case.expanded(ring, theirs["generators"]))


def syzygies(case: Case) -> None:
    ring = case.algebra(SIMPLE_FIELDS) if case.chance(0.1) else case.ring(FIELDS, 0.15, 0.2)
    generators = case.generators(ring)
    order = ring.module_order if ring.rank else "top"
    target = replace(ring, rank=len(generators), module_order=order)
    compare(case, target, "syz", case.write(ring.document(generators)))


def dimension(case: Case) -> None:
    ring = case.ring(FIELDS, module=0.2)
    ring = replace(ring, order=case.random.choice(["degrevlex", "deglex", "negdegrevlex"]))
    file = case.file(ring)
    ours, theirs = case.both("dim", file)
    expect(ours["dimension"], int(theirs["dimension"]))
    # The reference forgets the rank of a zero module, whose degree that is.
    if ours["dimension"] >= 0 and (not ring.rank or case.reference("gb", file)["generators"]):
        expect(ours["degree"], int(theirs["degree"]))


def hilbert(case: Case) -> None:
    ring = replace(case.ring(FIELDS), order=case.random.choice(["degrevlex", "lex"]))
    ours, theirs = case.both("hilbert", case.file(ring, "homogeneous", 4))
    expect(*case.expanded(Ring(("ZZ", ()), ("t",)), [ours["numerator"], theirs["numerator"]]))


def betti(case: Case) -> None:
    ring = replace(case.ring(FIELDS, fewest=3), order=case.random.choice(["degrevlex", "lex"]))
    file = case.file(ring, "homogeneous", 5)
    theirs = case.reference("resolve", file, "--betti")
    for flags in (["--betti"], []):
        expect(case.jas("resolve", file, *flags)["betti"], theirs["betti"])


def gcd(case: Case) -> None:
    ring = case.ring(FIELDS)
    common = case.product(ring)
    file = case.write(ring.document([f"{common}*{case.product(ring)}" for _ in range(2)]))
    ours, theirs = case.both("gcd", file)
    expect(ours["generators"], case.expanded(ring, theirs["generators"]))


def factor(case: Case) -> None:
    ring = case.ring(FIELDS)
    polynomial = f"{case.product(ring)}*({case.polynomial(ring, 4, 5)})"
    answers = case.both("factor", case.stretched(ring, [polynomial], case.random.randint(1, 3)))

    def monic(f: str) -> str:
        return str(case.jas("gcd", case.write(ring.document([f])))["generators"])

    lists = (answer["factorizations"][0]["factors"] for answer in answers)
    ours, theirs = (sorted((monic(f), e) for f, e in factors) for factors in lists)
    expect(ours, theirs)


def radical(case: Case) -> None:
    ring = case.ring(SIMPLE_FIELDS)
    command = case.random.choice(["radical", "radical", "equidim", "tangent-cone"])
    compare(case, ring, command, case.file(ring, case.random.choice(["any", "reducible"])))


def components(case: Case) -> None:
    ring = case.ring(SIMPLE_FIELDS)
    file = case.file(ring, case.random.choice(["any", "reducible", "reducible", "finite"]))
    answers = case.both(case.random.choice(["primes", "primary"]), file)
    primes = [[sorted(case.expanded(ring, c["prime"])) for c in a["components"]] for a in answers]
    expect(sorted(primes[0]), sorted(primes[1]))


def solutions(case: Case) -> None:
    ring = case.ring(RATIONALS)
    ours, theirs = case.both("solve", case.file(ring, "finite"))
    expect(ours["count"], theirs["count"])
    # msolve can miss real solutions where some are multiple.
    if ours["count"] == ours["degree"]:
        expect(len(ours["solutions"]), len(theirs["solutions"]))
    points = [[float(x) for x in solution["point"]] for solution in ours["solutions"]]
    for solution in theirs["solutions"]:
        target = [float(x) for x in solution["point"]]
        found = any(all(map(isclose, point, target)) for point in points)
        expect(found, True, f"{target} is among {points}")


CHECKS: list[Check] = [
    basis,
    local_basis,
    strong_basis,
    solvable_basis,
    normal_form,
    question,
    arithmetic,
    power,
    annihilator,
    elimination,
    inverse,
    syzygies,
    dimension,
    hilbert,
    betti,
    gcd,
    factor,
    radical,
    components,
    solutions,
]
