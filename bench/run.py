"""Times jas beside its peers, and prints the tables of docs/performance.md.

    cargo build --release
    python3 bench/run.py [SUITE ...] [--only TEXT] [--threads N] [--plot FILE]

It needs msolve, Singular, M2, 4ti2 and GNU time on the PATH.
"""

import argparse
import shlex
import statistics
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import plot
from parametric import PARAMETRIC
from peers import Bench, Run, processor_time, wall_time
from systems import (
    LARGE,
    SMALL,
    cyclic,
    document,
    drawn,
    eco,
    exterior,
    forms,
    katsura,
    linear_rows,
    minors,
    noon,
    over,
    patch,
    reimer,
    singularity,
    tables,
    variables,
    with_constants,
)


@dataclass
class Suite:
    """One job on some inputs, beside one peer."""

    title: str
    job: str
    peer: str
    inputs: dict[str, str]
    flags: list[str] = field(default_factory=list)
    # For modules: the length of the resolution, or the index of the functor, for each input.
    indices: dict[str, int] = field(default_factory=dict)


def of_modules(title: str, job: str, inputs: dict[str, tuple[str, int]]) -> Suite:
    texts = {f"{name}, to {index}": text for name, (text, index) in inputs.items()}
    indices = {f"{name}, to {index}": index for name, (_, index) in inputs.items()}
    return Suite(title, job, "Macaulay2", texts, indices=indices)


def module_suites() -> dict[str, Suite]:
    """In the names, k is the residue field and A the ring."""

    def generic(n: int, count: int, degree: int, field: str = SMALL) -> str:
        return document(field, n, forms(n, count, degree))

    cycle = document(SMALL, 8, (f"x{i}*x{(i + 1) % 8}" for i in range(8)))
    sparse = document(SMALL, 7, forms(7, 5, 2, terms=3))
    segre = minors(SMALL, 3, 3)
    resolutions = {
        "k over 4 quadrics in 6 variables": (over(generic(6, 4, 2), variables(6)), 4),
        "k over 8 quadrics in 5 variables": (over(generic(5, 8, 2), variables(5)), 4),
        "k over minors of 3-by-3": (over(segre, variables(9)), 5),
        "k over the 8-cycle": (over(cycle, variables(8)), 6),
        "3 cubics over 5 sparse quadrics": (over(sparse, forms(7, 3, 3, terms=3)), 3),
        "6 quadrics over a cubic in 7 variables": (over(generic(7, 1, 3), forms(7, 6, 2)), 4),
        "a 5-by-2 matrix over 3 cubics": (over(generic(5, 3, 3), linear_rows(5, 5, 2)), 3),
        "3 quadrics, exterior in 7 variables": (exterior(SMALL, 7, forms(7, 3, 2)), 4),
        "k over minors of 2-by-5, QQ": (over(minors("QQ", 2, 5), variables(10)), 5),
        "k over 3 quadrics in 5 variables, QQ": (over(generic(5, 3, 2, "QQ"), variables(5)), 5),
    }
    ext = {
        "k and A over 4 quadrics in 6 variables": (over(generic(6, 4, 2), variables(6), ["0"]), 2),
        "k and k over minors of 3-by-3": (over(segre, variables(9), variables(9)), 3),
        "k and A over the 8-cycle": (over(cycle, variables(8), ["0"]), 4),
        "two matrices over 2 quadrics": (
            over(generic(5, 2, 2), linear_rows(5, 5, 2), linear_rows(5, 4, 3)),
            2,
        ),
        "quadrics and cubics over a cubic": (
            over(generic(6, 1, 3), forms(6, 5, 2), forms(6, 3, 3)),
            2,
        ),
        "sparse ideals over 5 sparse quadrics": (
            over(sparse, forms(7, 3, 3, terms=3), forms(7, 2, 2, terms=2)),
            1,
        ),
        "k and A over minors of 2-by-4, QQ": (over(minors("QQ", 2, 4), variables(8), ["0"]), 5),
    }
    return {
        "quotient": of_modules("Resolutions over quotient rings", "resolve", resolutions),
        "ext": of_modules("Ext over quotient rings", "ext", ext),
    }


def lifting_suites() -> dict[str, Suite]:
    parameters = {
        "katsura-7 with a parameter": with_constants(katsura("QQ", 7), "a"),
        "katsura-6 with three": with_constants(katsura("QQ", 6), "a", "b", "c"),
        "cyclic-5 with two": with_constants(cyclic("QQ", 5), "a", "b"),
        "eco-7 with two": with_constants(eco("QQ", 7), "a", "b"),
    }
    cofactors = {
        "katsura-8": katsura("QQ", 8),
        "eco-8": eco("QQ", 8),
        "katsura-9 modulo a prime": katsura(SMALL, 9),
        "cyclic-6 modulo a prime": cyclic(SMALL, 6),
    }
    proofs = {"katsura-8": katsura("QQ", 8), "katsura-9": katsura("QQ", 9), "eco-8": eco("QQ", 8)}
    surfaces = {"degrees 2 and 3": patch(2, 3), "degrees 2 and 4": patch(2, 4)}
    toric = {"3-by-3-by-4 tables": tables(3, 3, 4), "3-by-3-by-5 tables": tables(3, 3, 5)}
    return {
        "parameters": Suite("Rational functions", "slimgb", "Singular", parameters),
        "cofactors": Suite("Cofactors", "cofactors", "Singular", cofactors),
        "proofs": Suite("Proved bases over QQ", "gb", "Singular", proofs, ["--certify"]),
        "eliminate": Suite("Implicit surfaces", "eliminate", "msolve", surfaces, ["x0,x1"]),
        "toric": Suite("Toric ideals", "kernel", "4ti2", toric),
    }


def suites() -> dict[str, Suite]:
    block = "degrevlex(x0,x1,x2) * degrevlex(x3,x4,x5)"
    prime = {
        "cyclic-8": cyclic(LARGE, 8),
        "katsura-12": katsura(LARGE, 12),
        "eco-13": eco(LARGE, 13),
        "noon-9": noon(LARGE, 9),
        "reimer-7": reimer(LARGE, 7),
        "28 quadrics in 14 variables, modulo 251": drawn("GF(251)", 14, 28, 2),
        "6 cubics in 8 variables, modulo 32003": drawn(SMALL, 8, 6, 3),
        "sparse cubics in 9 variables": drawn(LARGE, 9, 8, 3, terms=4, homogeneous=True),
    }
    rational = {
        "cyclic-7": cyclic("QQ", 7),
        "katsura-10": katsura("QQ", 10),
        "eco-11": eco("QQ", 11),
    }
    rational |= {"noon-8": noon("QQ", 8), "reimer-6": reimer("QQ", 6)}
    solve = {"katsura-9": katsura("QQ", 9), "eco-10": eco("QQ", 10), "noon-5": noon("QQ", 5)}
    solve |= {"5 cubics": drawn("QQ", 5, 5, 3)}
    other = {
        "5 quadrics in 6 variables, two blocks": drawn(SMALL, 6, 5, 2, order=block),
        "katsura-8 modulo 2^61 - 1": katsura("ZZ/2305843009213693951", 8),
        "katsura-8 modulo 2^255 - 19": katsura(f"ZZ/{2**255 - 19}", 8),
        "katsura-8 modulo 2^64": katsura(f"ZZ/{2**64}", 8),
        "katsura-7 over ZZ": katsura("ZZ", 7),
        "noon-6 over ZZ": noon("ZZ", 6),
    }
    engine = {"katsura-9": katsura(SMALL, 9), "cyclic-7": cyclic(SMALL, 7)}
    local = {"surface": singularity(SMALL, 3, 16, 11), "threefold": singularity(SMALL, 4, 9, 6)}
    betti = {
        "minors of 3-by-6": minors(SMALL, 3, 6),
        "permanents of 3-by-4": minors(SMALL, 3, 4, sign="+"),
    }
    primary = {
        "adjacent minors of 2-by-7": minors("QQ", 2, 7, adjacent=True),
        "cyclic-5": cyclic("QQ", 5),
    }
    primary |= {"permanents of 3-by-3": minors("QQ", 3, 3, sign="+")}
    return {
        "prime": Suite("Bases modulo a prime", "gb", "msolve", prime),
        "rational": Suite("Bases over QQ", "gb", "msolve", rational),
        "solve": Suite("Real solutions", "solve", "msolve", solve),
        "other": Suite("Other rings and orders", "gb", "Singular", other),
        "engine": Suite("The generic engine", "gb", "Singular", engine, ["--algorithm=buchberger"]),
        "local": Suite("Local orders", "leading", "Singular", local),
        "betti": Suite("Betti numbers", "betti", "Singular", betti),
        "primary": Suite("Primary decomposition", "primary", "Singular", primary),
        "branches": Suite("Comprehensive systems", "comprehensive", "Singular", PARAMETRIC),
        **lifting_suites(),
        **module_suites(),
    }


def race(bench: Bench, suite: Suite, only: str, flags: list[str]) -> Iterator[tuple[str, Run, Run]]:
    for name, text in suite.inputs.items():
        if only not in name:
            continue
        with tempfile.TemporaryDirectory() as folder:
            files = []
            for number, part in enumerate(text.split("---\n")):
                files.append(Path(folder, f"input{number}.txt"))
                files[-1].write_text(part)

            if suite.peer == "Macaulay2":
                problem = (suite.job, files, suite.indices[name])
                yield name, bench.macaulay2(*problem), bench.ours_on_modules(*problem, flags)
            else:
                peer = {"msolve": bench.msolve, "4ti2": bench.four_ti_two}
                theirs = peer.get(suite.peer, bench.singular)(suite.job, files[0])
                yield name, theirs, bench.ours(suite.job, files[0], suite.flags + flags)


def row(name: str, peer: Run, ours: Run) -> str:
    """A `>` marks a run that was stopped."""
    times = [f"{'>' * (run.size is None)}{run.seconds:.2f}" for run in (peer, ours)]
    cells = [name, *times, f"{peer.seconds / ours.seconds:.1f}"]
    return "| " + " | ".join([*cells, f"{peer.mebibytes:.0f}", f"{ours.mebibytes:.0f}"]) + " |"


def main() -> None:
    known = suites()
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=", ".join(known))
    parser.add_argument("--jas", default="target/release/jas")
    parser.add_argument(
        "--flags", default="", help="more flags for jas, as in --flags=--kernel=avx2"
    )
    parser.add_argument("--only", default="", help="the inputs whose names have this text")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=60, help="the limit for one run")
    parser.add_argument("--cpu", action="store_true", help="processor time, for a busy machine")
    parser.add_argument("--plot", type=Path, help="an SVG file for the ratios")
    args = parser.parse_args()
    if unknown := set(args.suites) - set(known):
        parser.error(f"there is no suite {unknown.pop()}")
    bench = Bench(args.jas, args.threads, args.seconds, processor_time if args.cpu else wall_time)
    ratios = dict[str, dict[str, float]]()
    print("| Input | Peer s | jas s | Ratio | Peer MiB | jas MiB |\n|---|--:|--:|--:|--:|--:|")
    for suite in (known[name] for name in args.suites or known):
        title, own = f"{suite.title}, beside {suite.peer}", dict[str, float]()
        print(f"| **{title}** | | | | | |")
        for name, peer, ours in race(bench, suite, args.only, shlex.split(args.flags)):
            print(row(name, peer, ours), flush=True)
            if len({peer.size, ours.size} - {None}) > 1:
                sys.exit(f"the answers differ in size: {peer.size} and {ours.size}")
            own[name] = peer.seconds / ours.seconds
        if own:
            print(f"| *geometric mean* | | | *{statistics.geometric_mean(own.values()):.1f}* | | |")
            ratios[title] = own
    if args.plot:
        args.plot.write_text(plot.bars(ratios))


if __name__ == "__main__":
    main()
