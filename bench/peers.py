"""Running jas, msolve and Singular on one file, and reading what their answers must share."""

import json
import os
import re
import signal
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# Singular prints the answer, and counts `size` as jas does below.
SINGULAR = {
    "gb": "option(redSB); option(redTail); ideal G = std(I); print(G); int n = size(G);",
    "leading": "ideal G = lead(std(I)); print(G); int n = size(G);",
    "betti": "intmat B = betti(fres(std(I), 0)); print(B); int n; int i; int j;"
    "for (i = 1; i <= nrows(B); i++) { for (j = 1; j <= ncols(B); j++) { n = n + B[i, j]; } }",
    "primary": 'LIB "primdec.lib"; list L = primdecGTZ(I); print(L); int n = size(L);',
}
JAS = {
    "gb": ["gb"],
    "leading": ["gb", "--leading"],
    "betti": ["resolve", "--betti"],
    "primary": ["primary"],
    "solve": ["solve"],
}


@dataclass
class Run:
    """A whole process. `size` counts elements, Betti numbers, components or real solutions."""

    seconds: float
    mebibytes: float
    size: int | None = None  # None where it was stopped


def timed(command: list[str], output: Path, limit: float) -> tuple[Run, bool]:
    """The best of three where a run is short, and whether it ended in time."""
    runs: list[Run] = []
    report = output.with_suffix(".time")
    while len(runs) < 3 and sum(run.seconds for run in runs) < 3:
        with output.open("w") as out:
            start = time.perf_counter()
            process = subprocess.Popen(
                [
                    "time",
                    "-f",
                    "%M",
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
        run = Run(time.perf_counter() - start, int(report.read_text().split()[-1]) / 1024)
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

    def ours(self, job: str, file: Path, flags: list[str]) -> Run:
        output = file.with_suffix(".json")
        command = [self.jas, *JAS[job], str(file), "--json", f"--threads={self.threads}", *flags]
        run, is_done = timed(command, output, self.limit)
        if is_done:
            answer: dict[str, Any] = json.loads(output.read_text())
            key = {"primary": "components", "solve": "solutions"}.get(job, "generators")
            run.size = (
                sum(row[2] for row in answer["betti"]) if job == "betti" else len(answer[key])
            )
        return run

    def export(self, file: Path, syntax: str) -> Path:
        target = file.with_suffix(f".{syntax}")
        subprocess.run([self.jas, "expand", file, "--to", syntax, "-o", target], check=True)
        return target

    def msolve(self, job: str, file: Path) -> Run:
        # Modulo a prime, -l 44 selects its probabilistic linear algebra, which is its fastest.
        mode = ["-g", "2", *["-l", "44"] * ("GF(" in file.read_text())]
        mode = ["-p", "64"] if job == "solve" else mode
        command = [
            "msolve",
            *mode,
            "-t",
            str(self.threads),
            "-f",
            os.fspath(self.export(file, "msolve")),
        ]
        output = file.with_suffix(".peer")
        run, is_done = timed(command, output, self.limit)
        if is_done:
            text = re.sub(r"#.*", "", output.read_text())
            run.size = text.count("[[") if job == "solve" else text.count(",") + 1
        return run

    def singular(self, job: str, file: Path) -> Run:
        script, output = self.export(file, "singular"), file.with_suffix(".peer")
        script.write_text(f"{script.read_text()}\n{SINGULAR[job]}\nprint(n); quit;\n")
        run, is_done = timed(["Singular", "-q", "--no-warn", str(script)], output, self.limit)
        if is_done:
            run.size = int(output.read_text().split()[-1])
        return run
