"""Times jas beside FLINT and JAS on the same products, gcds, factorisations and roots.

    cargo build --release -p jas-bench
    python bench/polynomials.py [--only TEXT] [--jas-jar CLASSPATH]

It needs python-flint, and Java for JAS. Each figure is the best of a few runs on one thread,
without reading or printing. Every answer is compared with FLINT's.
"""

import argparse
import itertools
import math
import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import flint

HERE = Path(__file__).resolve().parent
Polynomial = Any  # one of python-flint's types, which share no base class
LARGE_PRIME = 2**61 - 1
GOLDILOCKS = 2**64 - 2**32 + 1
BN254 = 0x30644E72E131A029B85045B68181585D2833E84879B9709143E1F593F0000001


@dataclass
class Case:
    """One operation on FLINT's polynomials."""

    operation: str
    name: str
    modulus: int
    inputs: list[Polynomial]
    slide: str = ""  # for JAS: the polynomial whose 20th power is p


def context(variables: int, modulus: int = 0) -> Any:
    """FLINT's ring over the integers, or modulo a prime."""
    names = tuple("xyzuvwst"[:variables])
    if modulus:
        return flint.nmod_mpoly_ctx.get(names, modulus=modulus)
    return flint.fmpz_mpoly_ctx.get(names)


def sample(
    source: random.Random, variables: int, modulus: int, degree: int, terms: int
) -> Polynomial:
    """Some terms up to a degree in each variable, or without a count all up to a total degree."""
    if terms:
        monomials = [
            tuple(source.randint(0, degree) for _ in range(variables)) for _ in range(terms)
        ]
    else:
        box = itertools.product(range(degree + 1), repeat=variables)
        monomials = [exponents for exponents in box if sum(exponents) <= degree]
    signed = {m: source.choice((-1, 1)) * source.randint(1, 1000) for m in monomials}
    return context(variables, modulus).from_dict(
        {m: c % modulus if modulus else c for m, c in signed.items()}
    )


def products() -> Iterator[Case]:
    """The product of the slides on JAS, with its variants."""
    x, y, z = context(3).gens()
    big, high = 10_000_000_001, 2**31 - 1
    for name, base in [
        ("slides", 1 + x + y + z),
        ("slides, big coefficients", big * (1 + x + y + z)),
        ("slides, big exponents", 1 + x**high + y**high + z**high),
    ]:
        p = base**20
        yield Case("product", name, 0, [p, p + 1], str(base).replace("*", " "))
    source = random.Random(1)
    yield Case("product", "sparse, 6 variables", 0, [sample(source, 6, 0, 10, 500) for _ in "ab"])


def several_variables(operation: str) -> Iterator[Case]:
    """Products of random polynomials, sparse and dense."""
    source = random.Random(2)
    sparse = [(3, 20, 50), (4, 15, 60), (6, 10, 80), (8, 10, 100)]
    if operation == "factor":  # FLINT takes minutes on the last of those
        sparse = [(3, 10, 25), (4, 8, 25), (6, 5, 25), (8, 4, 25)]
    dense = [(3, 15, 0), (4, 9, 0), (6, 5, 0), (8, 4, 0)]
    for modulus, (variables, degree, terms) in itertools.product((0, 32003), sparse + dense):
        g, a, b = (sample(source, variables, modulus, degree, terms) for _ in "gab")
        name = f"{'sparse' if terms else 'dense'}, {variables} variables"
        yield Case(operation, name, modulus, [g * a, g * b] if operation == "gcd" else [a * b])


def one_variable() -> Iterator[Case]:
    """High degrees, and many modular factors."""
    source = random.Random(3)
    for modulus in (32003, LARGE_PRIME):
        f = flint.nmod_poly([source.randrange(modulus) for _ in range(1000)] + [1], modulus)
        yield Case("factor", "degree 1000", modulus, [f])
    yield Case("factor", "x^1155 - 1", 0, [flint.fmpz_poly([-1] + [0] * 1154 + [1])])
    yield Case("factor", "Swinnerton-Dyer 128", 0, [flint.fmpz_poly.swinnerton_dyer(7)])


def roots() -> Iterator[Case]:
    """Random polynomials, which have few roots, and products of linear factors."""
    source = random.Random(4)
    for modulus, degree in itertools.product((GOLDILOCKS, BN254), (243, 729, 1100, 3125)):
        ring = flint.fmpz_mod_poly_ctx(modulus)
        numbers = [source.randrange(modulus) for _ in range(degree)]
        yield Case("roots", f"degree {degree}", modulus, [ring([*numbers, 1])])
        if degree < 1000:
            split = math.prod(ring([n, 1]) for n in numbers)
            yield Case("roots", f"{degree} linear factors", modulus, [split])


def best(budget: float, work: Callable[[], Any]) -> tuple[float, Any]:
    """The least time of as many runs as fit the budget, and the result."""
    begin, least = time.perf_counter(), math.inf
    while True:
        start = time.perf_counter()
        result = work()
        least = min(least, time.perf_counter() - start)
        if time.perf_counter() - begin >= budget:
            return least, result


def time_flint(case: Case, budget: float) -> tuple[float, list[tuple[Polynomial, int]]]:
    """The time, and the result or its factors with exponents."""
    a, b = case.inputs[0], case.inputs[-1]
    work = {"product": lambda: a * b, "gcd": lambda: a.gcd(b), "factor": lambda: a.factor()[1]}
    work["roots"] = lambda: a.roots()
    seconds, result = best(budget, work[case.operation])
    return seconds, result if case.operation in ("factor", "roots") else [(result, 1)]


def terms_of(text: str, modulus: int) -> dict[str, int]:
    """The coefficient of each monomial of a polynomial as jas or FLINT prints it."""
    terms = {}
    for term in text.replace(" - ", " + -").replace("(", "").replace(")", "").split(" + "):
        parts = term.lstrip("-").split("*")
        size = int(parts.pop(0)) if parts[0].isdigit() else 1
        value = -size if term.startswith("-") else size
        terms["*".join(parts)] = value % modulus if modulus else value
    return terms


def canonical(case: Case, powers: list[tuple[Any, int]]) -> list[tuple[list[tuple[str, int]], int]]:
    """Printed polynomials with exponents, free of sequence and, for gcds and factors, of units."""
    result = []
    for f, exponent in powers:
        terms = sorted(terms_of(str(f), case.modulus).items())
        if case.operation in ("gcd", "factor"):
            first, p = terms[0][1], case.modulus
            unit = pow(first, -1, p) if p else first // abs(first)
            terms = [(m, c * unit % p if p else c * unit) for m, c in terms]
        result.append((terms, int(exponent)))
    return sorted(result)


def time_jas(case: Case, budget: float, program: Path) -> tuple[float, list[tuple[str, int]]]:
    """The time, and the result or its factors with exponents."""
    f = case.inputs[0]
    names = f.context().names() if hasattr(f, "monoms") else ("x",)
    ring = f"GF({case.modulus})" if case.modulus else "ZZ"
    line = ";".join(map(str, [case.operation, ring, ",".join(names), budget, *case.inputs]))
    output = subprocess.run([program], input=line, stdout=subprocess.PIPE, text=True, check=True)
    seconds, *fields = output.stdout.strip().split(";")
    exponents = ["1"] if len(fields) == 1 else fields[1::2]
    return float(seconds), list(zip(fields[::2], map(int, exponents), strict=True))


def time_java(case: Case, classpath: str, terms: int) -> float:
    """JAS's time for a product of the slides, which must have this many terms."""
    command = ["java", "-cp", classpath, str(HERE / "polynomials.java"), case.slide, "20", "2"]
    seconds, count = subprocess.run(
        command, capture_output=True, text=True, check=True
    ).stdout.split()
    if int(count) != terms:
        sys.exit(f"{case.name}: JAS finds {count} terms, not {terms}")
    return float(seconds)


def main() -> None:
    """Prints one line for each case, and the geometric mean of the ratios for each operation."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--program", type=Path, default=HERE.parent / "target/release/timing")
    parser.add_argument(
        "--jas-jar", help="the class path of JAS and log4j; without it JAS is left out"
    )
    parser.add_argument("--only", default="", help="run the cases whose line holds this text")
    parser.add_argument("--seconds", type=float, default=0.3, help="how long to repeat each case")
    options = parser.parse_args()
    ratios: dict[str, list[float]] = {}
    print(f"{'case':<58}{'jas ms':>9}{'FLINT ms':>10}{'ratio':>7}")
    for case in itertools.chain(
        products(), several_variables("gcd"), one_variable(), several_variables("factor"), roots()
    ):
        bits = case.modulus.bit_length()
        ring = f"modulo {case.modulus}" if bits < 20 else f"modulo {bits} bits"
        label = f"{case.operation}: {case.name}, {ring if bits else 'ZZ'}"
        if options.only not in label:
            continue
        theirs, expected = time_flint(case, options.seconds)
        ours, found = time_jas(case, options.seconds, options.program)
        if canonical(case, found) != canonical(case, expected):
            sys.exit(f"{label}: jas and FLINT disagree")
        ratios.setdefault(case.operation, []).append(ours / theirs)
        line = f"{label:<58}{1e3 * ours:>9.2f}{1e3 * theirs:>10.2f}{ours / theirs:>7.2f}"
        if case.slide and options.jas_jar:
            java = time_java(case, options.jas_jar, len(expected[0][0]))
            line += f"   JAS {1e3 * java:.0f} ms, {java / ours:.0f} times ours"
        print(line, flush=True)
    for operation, values in ratios.items():
        mean = statistics.geometric_mean(values)
        print(f"{operation}: {mean:.2f} times FLINT's time in geometric mean")


if __name__ == "__main__":
    main()
