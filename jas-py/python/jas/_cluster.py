"""Bases on several processes, through the `jas-mpi` command."""

import os
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

from ._errors import Error, InputError, LimitError, UnableError
from ._native import Ideal, Module, load
from ._settings import current

ADVICE = (
    "install MPI (on Debian: apt install libopenmpi-dev openmpi-bin libclang-dev), "
    "then run `cargo install --path jas-mpi` in the sources of jas"
)


def flags() -> list[str]:
    """The current settings. Unless told otherwise, each process has one thread."""
    settings = current.get()
    values = {
        "threads": settings.threads or 1,
        "seed": settings.seed,
        "timeout": settings.timeout,
        "max-memory": settings.max_memory,
        "kernel": settings.kernel,
    }
    words = [f"--{name}={value}" for name, value in values.items() if value is not None]
    return words + ["--certify"] * settings.certify


def run(command: list[str]) -> tuple[int, str]:
    """The status and the errors. After Ctrl-C the launcher is asked to stop its processes."""
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        try:
            errors = process.communicate()[1]
        except BaseException:
            process.terminate()
            raise
    return process.returncode, errors.decode(errors="replace")


def complete(path: Path, processes: int) -> None:
    """Saves a saved ideal or module again, with its basis."""
    launcher = shlex.split(os.environ.get("JAS_MPIRUN") or "mpirun")
    for program in launcher[0], "jas-mpi":
        if shutil.which(program) is None:
            raise UnableError(f"distGB needs `{program}` on the PATH: {ADVICE}")
    job = ["jas-mpi", "save", str(path), str(path.with_suffix(".done")), "--quiet", *flags()]
    status, errors = run([*launcher, "-n", str(processes), *job])
    if status:
        own = [line[5:] for line in errors.splitlines() if line.startswith("jas: ")]
        if not own:
            raise Error(f"`{launcher[0]}` failed with status {status}: {errors.strip()}")
        raise (InputError if status == 2 else LimitError if "limit" in own[0] else UnableError)(
            own[0]
        )


def distributed(generated: Ideal | Module, processes: int) -> Ideal | Module:
    """The same ideal or module, with its basis known."""
    if processes < 1:
        raise InputError("distGB needs at least one process")
    if current.get().checkpoint:
        raise UnableError("distGB keeps no checkpoint; for one, run `jas-mpi --checkpoint`")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "system.json")
        generated.save(path)
        complete(path, processes)
        return load(path.with_suffix(".done"))
