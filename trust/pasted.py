#!/usr/bin/env python3
"""Has jas read what Singular and Macaulay2 print of random scripts, and compares the meanings.

Each script declares a ring under some order, and a polynomial whose terms have different
coefficients. The system prints it in its order, and jas must give the coefficients in the same
sequence. Programs that are not installed are left out.
"""

import argparse
import itertools
import random
import re
import shutil
import subprocess
import sys

SINGULAR_ORDERS = """lp dp Dp rp ls ds Ds rs wp(1,3,2) Wp(2,1,3) ws(1,3,2) Ws(2,1,3) (dp(2),lp)
    (lp,dp) (ds(1),Dp(1)) (c,dp(1),rp(2)) (a(0,1),dp) (lp(1),a(1,2),ls) (wp(2,1),ds,C)
    M(1,1,1,0,0,-1,0,1,0) (lp(1),M(1,2,0,-1))"""
MACAULAY2_ORDERS = """Lex GLex GRevLex Eliminate(1) Eliminate(2) {1,2} {2,1} ProductOrder{2,1}
    {Lex=>1} {Lex=>2,GRevLex=>1} {GRevLex=>{1,3,2}} {Weights=>{0,1},Lex} Lex,Weights=>{1,3,2}
    {Lex=>1,Weights=>{1,2}} RevLex,Global=>false {Weights=>{-1,-1,-1}},Global=>false
    GRevLex,Degrees=>{1,3,2} GLex,Degrees=>{1,3,2} {1,2},Degrees=>{2,3,1}
    Eliminate(2),Degrees=>{1,3,2} {Position=>Down,Lex=>3}"""
SINGULAR_NAMES = {"x,y,z": ["x", "y", "z"], "x(3..1)": ["x(3)", "x(2)", "x(1)"]}
MACAULAY2_NAMES = {"a..c": ["a", "b", "c"], "y,x_0..x_1": ["y", "x_0", "x_1"]}


def run(text: str, *command: str) -> str:
    done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=120)
    return done.stdout + done.stderr * bool(done.returncode)


def polynomial(names: list[str], rng: random.Random) -> str:
    """All monomials with exponents up to 2, with coefficients of three digits."""
    exponents = list(itertools.product(range(3), repeat=len(names)))
    rng.shuffle(exponents)
    monomials = ("*".join(f"{x}^{e}" for x, e in zip(names, row, strict=True)) for row in exponents)
    return "+".join(f"{100 + i}*{monomial}" for i, monomial in enumerate(monomials))


def singular(order: str, rng: random.Random) -> tuple[str, str]:
    """A transcript, and its line with the terms in order."""
    variables, names = rng.choice(list(SINGULAR_NAMES.items()))
    ring = f"ring r = {rng.choice([0, 32003])},({variables}),{order};"
    script = f"{ring}\npoly f = {polynomial(names, rng)};\nideal i = f;\nr;\ni;\n"
    echoed = run(script, "Singular", "-q", "--no-rc", "--echo=1")
    transcript = re.sub(r"(?m)^STDIN +\d+[>.]", ">", echoed)
    return transcript, "".join(re.findall(r"(?m)^i\[1\]=(.*)", transcript))


def macaulay2(order: str, rng: random.Random) -> tuple[str, str]:
    variables, names = rng.choice(list(MACAULAY2_NAMES.items()))
    ring = f"R = {rng.choice(['QQ', 'ZZ/32003'])}[{variables}, MonomialOrder=>{order}]"
    script = f"{ring}\nf = {polynomial(names, rng)}\nI = ideal f\ndescribe R\nprint toString f\n"
    transcript = run(script, "M2", "-q", "--no-readline", "--print-width", "9999")
    return transcript, transcript.partition("print toString f")[2]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jas", default="target/release/jas", help="the program to check")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    rng = random.Random(args.seed)

    faults = 0
    systems = [("Singular", singular, SINGULAR_ORDERS), ("M2", macaulay2, MACAULAY2_ORDERS)]
    for program, session, orders in systems:
        if not shutil.which(program):
            continue
        for order in orders.split():
            transcript, printed = session(order, rng)
            ours = run(transcript, args.jas, "expand", "-")
            wanted = re.findall(r"\d{3}", printed)
            if not wanted or re.findall(r"\d{3}", ours.strip().rpartition("\n")[2]) != wanted:
                faults += 1
                print(f"{program}: {order}\n{transcript}\n{ours}")
        print(f"{program}: {len(orders.split())} orders tried", flush=True)
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
