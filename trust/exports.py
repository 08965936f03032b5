#!/usr/bin/env python3
"""Feeds what `jas --to` prints to Singular, Macaulay2, msolve and JAS.

The first three compute a basis, which must be one of the input under its order. JAS must give the
input back, with the same leading monomials. Programs that are not installed are left out.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from case import Case, expect
from problems import Generator, Ring
from programs import Fault, Program, Refused

QQ, XY, XYZ = ("QQ", ()), ("x", "y"), ("x", "y", "z")
NAMES = ("x", "x2", "R", "I", "o1", "quit", "y[1]")
ALGEBRA = "y*x = x*y - z, z*x = x*z + 2*x, z*y = y*z - 2*y"
# Coefficient rings on both sides of the other programs' limits, each with an element.
TOWERS = [
    ("GF(2147483647)", "1234567891"),
    ("GF(4294967291)", "1234567891"),
    ("GF(34359738421)", "1234567891"),
    ("GF(2305843009213693951)", "1234567891"),
    ("GF(536870909)(a)", "1/a"),
    ("GF(536870923)(a)", "1/a"),
    ("GF(536870909^2)", "a"),
    ("GF(2147483647^2)", "a"),
    ("GF(4294967291)[s,t]/(s^2 + 1, t - s)", "t"),
    ("QQ(a)(b)", "b/(a + 1) + 1/b"),
    ("ZZ[a](b)", "a/b"),
    ("QQ(a)[s]/(s^2 - a)", "s/a + 1/(a + 1)"),
    ("GF(7)(a)(b)[s]/(s^2 - a/b)", "s/b"),
    ("QQ[s]/(s^2 - 2)(t)", "s/t"),
    ("QQ[s]/(s^2 - 2)[t]/(t^2 - s)", "s*t/2"),
    ("GF(3^2)[t]/(t^2 - a - 1)", "a*t"),
]
SAMPLES: list[tuple[Ring, list[Generator]]] = [
    (Ring(QQ, NAMES), ["x^2 - x2/2", "x*R - I^2", "quit*x - o1*y[1]"]),
    (Ring(QQ, ("α", "β"), "lex"), ["α^2 - β", "α*β - 1"]),
    (Ring(("GF(7)", ()), XYZ), ["x^2 - 3*y*z", "y^2 - x*z + 6"]),
    (Ring(("ZZ", ()), XY, "lex"), ["2*x^2 - y", "3*y^2"]),
    (Ring(("ZZ/12", ()), XY, "deglex"), ["2*x^2 - y", "3*y^2"]),
    (Ring(QQ, XYZ, "lex(z) * wdegrevlex(x:1,y:3)"), ["x^2 - y/3", "z - x*y + 1"]),
    (Ring(("QQ(a,b)", ()), XY), ["(a + 1)/(2*b)*x^2 - y/a^2", "x*y + 1/(a + b)"]),
    (Ring(("QQ[s]/(s^2 - 2)", ()), XY), ["(s + 1)*x^2 - y", "y^2 - s/2"]),
    (Ring(("GF(2^3)", ()), XY), ["a*x^2 - y", "x*y - a^2"]),
    (Ring(QQ, ("w", *XYZ), "lex"), ["w - x^70000", "y^2 - z"]),
    (Ring(QQ, XY), ["x^70000 - y", "y^2"]),
    (Ring(QQ, XY), ["x^3000000000 - y", "y^2"]),
    (Ring(QQ, XY, "weights(2000000000,1) * lex"), ["x^2 - y", "y^2"]),
    (Ring(("ZZ", ()), XY, "negdegrevlex"), ["2*x + x^2", "y"]),
    (Ring(QQ, ("x", "D"), relations="D*x = x*D + 1"), ["D*x^2"]),
    (Ring(QQ, XYZ, "deglex", relations=ALGEBRA), ["x^2", "y*z"]),
    (Ring(QQ, XY, rank=2), [["x", "x"], ["y", "x + y"]]),
    (Ring(QQ, XY, rank=2, module_order="pot"), [["x", "y^2"], ["y", "x"]]),
    (Ring(QQ, XY, "negdegrevlex"), ["x^2 + y^3", "x*y"]),
]
for name, c in TOWERS:
    SAMPLES.append((Ring((name, ()), XY), [f"({c} + 2)*x^2 - 3*y", f"({c})*x*y - 5*y"]))

SINGULAR = """short = 0; def jasM = matrix(std({ideal})); int jasK;
for (jasK = 1; jasK <= ncols(jasM); jasK++)
{{ print("@" + string(ideal(jasM[1..nrows(jasM), jasK]))); }}
quit;
"""
MACAULAY2 = 'for v in entries transpose gens gb {ideal} do print("@" | demark(",", toString \\ v))'


def printed(text: str, *command: str) -> str:
    """What a program prints, with the names that were replaced in `text` put back."""
    done = subprocess.run(command, input="", capture_output=True, text=True, timeout=120)
    if done.returncode or re.search(r"^ +\? ", done.stdout, re.M):
        raise Fault(f"{command[0]} failed: {(done.stdout + done.stderr)[:400]}")
    names = dict(re.findall(r"(v\d+) stands for (.*)", text))
    output = re.sub(r"v\d+", lambda name: names.get(name[0], name[0]), done.stdout)
    return re.sub(r"\\u\{(\w+)\}", lambda code: chr(int(code[1], 16)), output)


def basis(case: Case, syntax: str, text: str) -> list[str]:
    """The basis that a program finds, with commas between the entries of a vector."""
    if syntax == "msolve":
        output = printed(text, "msolve", "-g", "2", "-f", case.write(text))
        return re.sub(r"(?m)^#.*", "", output).strip()[1:-2].split(",\n")
    ideal = "jasI" if "jasI =" in text else "I"
    if syntax == "singular":
        script = text + SINGULAR.format(ideal=ideal)
        output = printed(text, "Singular", "-q", "--no-rc", case.write(script))
    else:
        output = printed(text, "M2", "--script", case.write(text + MACAULAY2.format(ideal=ideal)))
    return re.findall(r"(?m)^@(.*)", output)


def check_basis(case: Case, ring: Ring, file: str, syntax: str, text: str) -> None:
    rows = basis(case, syntax, text)
    theirs = case.write(ring.document([row.split(",") if ring.rank else row for row in rows]))
    case.holds("equal", file, theirs)
    case.holds("is-gb", theirs)


def check_jas(case: Case, ring: Ring, file: str, text: str, class_path: str) -> None:
    source, flags = (
        str(Path(__file__).with_name("ReadJas.java")),
        ["relations"] * bool(ring.relations),
    )
    output = printed(text, "java", "-cp", class_path, source, case.write(text), *flags)
    rows, plain = re.findall(r"(?m)^@(.*)@(.*)", output), replace(ring, relations="")
    ours = case.jas("expand", file)["generators"]
    expect(case.expanded(plain, [f for f, _ in rows]), ours)
    for f, lead in rows:
        leading = case.jas("gb", case.write(plain.document([f])), "--leading")["generators"]
        expect(case.expanded(plain, [lead])[0] in leading, True, f"{lead} leads {f}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jas", default="target/release/jas", help="the program to check")
    jars = "/usr/share/java/jas.jar:/usr/share/java/log4j-1.2.jar"
    parser.add_argument("--class-path", default=jars, help="where JAS and its logger are")
    args = parser.parse_args()
    programs = {"singular": "Singular", "macaulay2": "M2", "msolve": "msolve"}
    if Path(args.class_path.split(":")[0]).exists():
        programs["jas"] = "java"

    faults = 0
    with tempfile.TemporaryDirectory() as folder:
        case = Case("", Path(folder), Program(args.jas, 10, ("--quiet",)), None)
        for syntax in (syntax for syntax, name in programs.items() if shutil.which(name)):
            passed = 0
            for ring, generators in SAMPLES:
                file = case.write(ring.document(generators))
                try:
                    text = case.jas.text("expand", file, "--to", syntax)
                except Refused:
                    continue
                try:
                    if syntax != "jas":
                        check_basis(case, ring, file, syntax, text)
                    elif ring.rank:
                        continue
                    else:
                        check_jas(case, ring, file, text, args.class_path)
                    passed += 1
                except (Fault, Refused) as fault:
                    faults += 1
                    print(f"{syntax}: {fault}\n{text}")
            print(f"{syntax}: {passed} passed", flush=True)
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
