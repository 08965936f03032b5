#!/usr/bin/env python3
"""Checks jas on seeded random problems, against a reference program and against identities.

The reference is any program that answers the command line of jas, with --json, by another system.
Without one, only the identities are checked. A report names its check and seed: run those alone
with --keep to get the files. The exit status is 1 if an answer was wrong.
"""

import argparse
import sys
import tempfile
from collections import Counter
from pathlib import Path

import identities
import opinions
from case import Case, Check, Undecided
from programs import Fault, Program, Refused, Slow


def outcome(check: Check, case: Case) -> tuple[str, str]:
    """How a check ended, and why."""
    try:
        check(case)
    except (Fault, Slow, Refused, Undecided) as error:
        return type(error).__name__.lower(), str(error)
    return "passed", ""


def main() -> int:
    checks = {check.__name__: check for check in opinions.CHECKS + identities.CHECKS}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checks", nargs="*", help=f"of {', '.join(checks)} [default: all]")
    parser.add_argument("--jas", default="target/release/jas", help="the program to check")
    parser.add_argument("--reference", help="the program that gives a second opinion")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=20, help="seeds for each check")
    parser.add_argument("--seconds", type=int, default=2, help="processor time for one command")
    parser.add_argument("--keep", type=Path, help="a folder for the input files")
    parser.add_argument("--refusals", action="store_true", help="report these too")
    args = parser.parse_args()
    if unknown := set(args.checks) - set(checks):
        parser.error(f"no such check: {', '.join(sorted(unknown))}")

    jas = Program(args.jas, args.seconds, ("--quiet", "--threads=1", "--max-memory=2G"))
    reference = Program(args.reference, args.seconds) if args.reference else None
    everything = checks if reference else [check.__name__ for check in identities.CHECKS]
    totals: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        folder = args.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for seed in range(args.first, args.first + args.count):
            for name in args.checks or everything:
                case = Case(f"{name} {seed}", folder, jas, reference)
                kind, why = outcome(checks[name], case)
                totals[kind] += 1
                if kind in ("fault", "slow") or (kind == "refused" and args.refusals):
                    print(f"{kind}: {name} --first {seed}: {why.replace(f'{folder}/', '')}")
                    print(f"    f0: {case.files['f0'][:600]!r}", flush=True)
    print(", ".join(f"{count} {kind}" for kind, count in totals.most_common()))
    return int(totals["fault"] > 0)


if __name__ == "__main__":
    sys.exit(main())
