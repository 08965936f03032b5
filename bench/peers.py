"""Running jas and its peers on one file, and reading what their answers must share."""

import json
import os
import re
import resource
import signal
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# GNU time counts the processor's time in these.
TICK = 0.01
EXTERIOR = "relations: exterior\n"

# Singular prints the answer, and counts `size` as jas does below.
SINGULAR = {
    "gb": "option(redSB); option(redTail); ideal G = std(I); print(G); int n = size(G);",
    "slimgb": "option(redSB); option(redTail); ideal G = slimgb(I); print(G); int n = size(G);",
    "cofactors": "matrix T; ideal G = liftstd(I, T); string(G); string(T); int n = size(G);",
    "leading": "ideal G = lead(std(I)); print(G); int n = size(G);",
    "betti": "intmat B = betti(fres(std(I), 0)); print(B); int n; int i; int j;"
    "for (i = 1; i <= nrows(B); i++) { for (j = 1; j <= ncols(B); j++) { n = n + B[i, j]; } }",
    "primary": 'LIB "primdec.lib"; list L = primdecGTZ(I); print(L); int n = size(L);',
    "comprehensive": 'LIB "grobcov.lib"; list L = cgsdr(I); print(L);'
    "int n; int i; ideal M; string seen; string kind; for (i = 1; i <= size(L); i++) {"
    'M = std(lead(L[i][3])); kind = "<" + string(dim(M)) + "," + string(vdim(M)) + ">";'
    "if (!find(seen, kind)) { seen = seen + kind; n++; } }",
}
# M and N are the modules of the input, and k is the index. Macaulay2 prints no matrices.
MACAULAY2 = {
    "resolve": "C = res(M, LengthLimit => k); n = sum(k + 1, i -> rank C_i);",
    "ext": "P = presentation prune Ext^k(M, N); n = numrows P + numcols P;",
    "tor": "P = presentation prune Tor_k(M, N); n = numrows P + numcols P;",
}
JAS = {
    "gb": ["gb"],
    "slimgb": ["gb"],
    "cofactors": ["gb", "--cofactors"],
    "eliminate": ["eliminate"],
    "kernel": ["kernel"],
    "leading": ["gb", "--leading"],
    "betti": ["resolve", "--betti"],
    "primary": ["primary"],
    "solve": ["solve"],
    "comprehensive": ["comprehensive"],
}


@dataclass
class Run:
    """A whole process. `size` counts elements, Betti numbers, components, real solutions, or the
    distinct dimensions and degrees of branches."""

    seconds: float
    mebibytes: float
    processor_seconds: float
    size: int | None = None  # None where it was stopped


def wall_time() -> float:
    return time.perf_counter()


def processor_time() -> float:
    """That of all processes which have been waited for."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def size_of(job: str, answer: dict[str, Any]) -> int:
    if job == "betti":
        return sum(row[2] for row in answer["betti"])
    if job == "comprehensive":
        return len({(branch["dimension"], branch["degree"]) for branch in answer["branches"]})
    return len(answer[{"primary": "components", "solve": "solutions"}.get(job, "generators")])


def timed(
    command: list[str], output: Path, limit: float, clock: Callable[[], float]
) -> tuple[Run, bool]:
    """The best of three where a run is short, and whether it ended in time."""
    runs: list[Run] = []
    report = output.with_suffix(".time")
    while len(runs) < 3 and sum(run.seconds for run in runs) < 3:
        with output.open("w") as out:
            start = clock()
            process = subprocess.Popen(
                [
                    "time",
                    "-f",
                    "%U %S %M",
                    "-o",
                    str(report),
                    "timeout",
                    "--foreground",
                    "-s",
                    "KILL",
                    str(limit),
                    *command,
                ],
                stdin=subprocess.DEVNULL,
                stdout=out,
            )
            status = process.wait()
        user, system, kibibytes = map(float, report.read_text().split()[-3:])
        run = Run(clock() - start, kibibytes / 1024, user + system)
        if status == 128 + signal.SIGKILL:
            return run, False
        if status:
            raise subprocess.CalledProcessError(status, command)
        runs.append(run)
    return min(runs, key=lambda run: run.seconds), True


@dataclass
class Bench:
    """How all runs are made."""

    jas: str
    threads: int
    limit: float
    clock: Callable[[], float]

    def ours(self, job: str, file: Path, flags: list[str]) -> Run:
        output = file.with_suffix(".json")
        command = [self.jas, *JAS[job], str(file), "--json", f"--threads={self.threads}", *flags]
        run, is_done = timed(command, output, self.limit, self.clock)
        if is_done:
            run.size = size_of(job, json.loads(output.read_text()))
        return run

    def export(self, file: Path, syntax: str) -> Path:
        target = file.with_suffix(f".{syntax}")
        command = [self.jas, "expand", str(file), "--to", syntax, "-o", str(target)]
        # Singular takes parameters as a field of rational functions.
        if parameters := re.match(r"ring: QQ\[([^]]*)]\[", file.read_text()):
            command.append(f"--coefficients=QQ({parameters[1]})")
        subprocess.run(command, check=True)
        return target

    def msolve(self, job: str, file: Path) -> Run:
        # Modulo a prime, -l 44 selects its probabilistic linear algebra, which is its fastest.
        mode = ["-g", "2", *["-l", "44"] * ("GF(" in file.read_text())]
        mode = ["-p", "64"] if job == "solve" else mode + ["-e", "2"] * (job == "eliminate")
        command = [
            "msolve",
            *mode,
            "-t",
            str(self.threads),
            "-f",
            os.fspath(self.export(file, "msolve")),
        ]
        output = file.with_suffix(".peer")
        run, is_done = timed(command, output, self.limit, self.clock)
        if is_done:
            text = re.sub(r"#.*", "", output.read_text())
            run.size = text.count("[[") if job == "solve" else text.count(",") + 1
        return run

    def singular(self, job: str, file: Path) -> Run:
        script, output = self.export(file, "singular"), file.with_suffix(".peer")
        script.write_text(f"{script.read_text()}\n{SINGULAR[job]}\nprint(n); quit;\n")
        run, is_done = timed(
            ["Singular", "-q", "--no-warn", str(script)], output, self.limit, self.clock
        )
        if is_done:
            run.size = int(output.read_text().split()[-1])
        return run

    def four_ti_two(self, _job: str, file: Path) -> Run:
        """The basis under degrevlex of the kernel of a map by squarefree monomials."""
        images = [re.findall(r"x\d+", line) for line in file.read_text().splitlines()[2:]]
        count = len(images)
        names = sorted({name for image in images for name in image})
        matrix = [[int(name in image) for image in images] for name in names]
        reverse = [[-(j == i) for j in range(count)] for i in range(count - 1, 0, -1)]
        for suffix, rows in {".mat": matrix, ".cost": [[1] * count, *reverse]}.items():
            lines = [f"{len(rows)} {count}", *(" ".join(map(str, row)) for row in rows)]
            file.with_suffix(suffix).write_text("\n".join(lines) + "\n")

        command = ["4ti2-groebner", "-q", "-p", "64", str(file.with_suffix(""))]
        run, is_done = timed(command, file.with_suffix(".peer"), self.limit, self.clock)
        if is_done:
            run.size = int(file.with_suffix(".gro").read_text().split()[0])
        return run

    def ours_on_modules(self, job: str, files: list[Path], index: int, flags: list[str]) -> Run:
        """A job of `MACAULAY2`. The time is that of the processor, but at least one tick."""
        last = f"--length={index}" if job == "resolve" else str(index)
        command = [self.jas, job, *map(str, files), last, "--json", "--sparse"]
        output = files[0].with_suffix(".json")
        run, is_done = timed(
            [*command, f"--threads={self.threads}", *flags], output, self.limit, self.clock
        )
        run.seconds = max(run.processor_seconds, TICK)
        if is_done:
            answer: dict[str, Any] = json.loads(output.read_text())
            if job == "resolve":
                run.size = sum(answer["ranks"])
            else:
                run.size = len(answer["degrees"]) + len(answer["generators"])
        return run

    def macaulay2(self, job: str, files: list[Path], index: int) -> Run:
        """The time is that of the processor, without the start and the reading of the input."""
        lines = []
        for file, name in zip(files, "MN", strict=False):
            declarations, generators = self.macaulay2_input(file)
            lines += [declarations] * (name == "M") + [generators, f"{name} = coker gens I;"]
        lines += [f"k = {index}; start = cpuTime();", MACAULAY2[job]]
        lines.append('print(toString n | " " | toString(cpuTime() - start));')

        script, output = files[0].with_suffix(".m2"), files[0].with_suffix(".peer")
        script.write_text("\n".join(lines))
        run, is_done = timed(["M2", "--script", str(script)], output, self.limit, self.clock)
        if is_done:
            size, seconds = output.read_text().split()[-2:]
            run.size, run.seconds = int(size), float(seconds)
        return run

    def macaulay2_input(self, file: Path) -> tuple[str, str]:
        """The statements that declare the ring, and the one that declares I."""
        text = file.read_text()
        plain = file.with_suffix(".plain")
        plain.write_text(text.replace(EXTERIOR, ""))
        declarations, generators = self.export(plain, "macaulay2").read_text().split("\nI = ")
        if EXTERIOR in text:
            declarations = declarations.replace("];", ", SkewCommutative => true];")
        return declarations, f"I = {generators}"
