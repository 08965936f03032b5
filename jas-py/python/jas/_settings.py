"""How computations run."""

import math
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from os import PathLike
from typing import Any, Literal

from ._errors import InputError
from ._native import OpenCheckpoint

Listener = Callable[[str, int, int | None], object]
NoteListener = Callable[[str], object]


@dataclass(frozen=True)
class Settings:
    """What the compiled part reads before each computation."""

    threads: int = 0
    seed: int = 0
    timeout: float | None = None
    max_memory: int | None = None
    certify: bool = False
    kernel: str | None = None
    progress: Listener | None = None
    verbose: NoteListener | None = None
    checkpoint: OpenCheckpoint | None = None


current = ContextVar("jas settings", default=Settings())  # noqa: B039 (it is frozen)


class ProgressLine:
    """Shows progress on one line of stderr, which suits terminals and notebooks."""

    def __init__(self) -> None:
        self.width = 0

    def __call__(self, stage: str, done: int, total: int | None) -> None:
        self.show(f"{stage}: {done}" + ("" if total is None else f"/{total}"))

    def show(self, text: str) -> None:
        if text or self.width:
            print(text.ljust(self.width), end="\r", file=sys.stderr, flush=True)
        self.width = len(text)


def print_note(note: str) -> None:
    print(note, file=sys.stderr)


@contextmanager
def settings(
    *,
    threads: int | None = None,
    seed: int | None = None,
    timeout: float | None = None,
    max_memory: float | None = None,
    certify: bool | None = None,
    kernel: Literal["avx512", "avx2", "portable"] | None = None,
    progress: bool | Listener | None = None,
    verbose: bool | NoteListener | None = None,
    checkpoint: str | PathLike[str] | None = None,
    checkpoint_interval: float | None = None,
) -> Iterator[None]:
    """Sets how the computations in a `with` block run. What is left out stays as it was.

    `threads` is 0 for one on each core. `timeout` is in seconds for each call, and `max_memory`
    in bytes for the whole process. `certify` proves results that would be only probable. `kernel`
    forces an instruction set.

    `progress` is True for a line on stderr, or a function of (stage, done, total). `verbose` is
    True for a line on stderr about each route and each step of F4, or a function of that line.

    `checkpoint` is a file that keeps the finished steps of Gröbner bases, so that the same work
    goes on where it stopped. It is saved every `checkpoint_interval` seconds, by default 5, and
    when the block ends for any reason.
    """
    if not 0 <= (threads or 0) <= 4096 or not 0 <= (seed or 0) < 2**64:
        raise InputError("threads must lie between 0 and 4096, and the seed fit in 64 bits")
    if not all(limit is None or limit > 0 for limit in (timeout, max_memory)):
        raise InputError("limits on time and memory must be positive")
    if checkpoint_interval is not None and (checkpoint is None or not checkpoint_interval > 0):
        raise InputError("checkpoint_interval needs a checkpoint, and must be positive")

    given: dict[str, Any] = dict(
        threads=threads, seed=seed, timeout=timeout, certify=certify, kernel=kernel
    )
    changes = {name: value for name, value in given.items() if value is not None}
    if max_memory is not None:
        changes["max_memory"] = math.ceil(min(max_memory, sys.maxsize))
    line = ProgressLine()
    if progress is not None:
        changes["progress"] = line if progress is True else progress or None
    if verbose is not None:
        changes["verbose"] = print_note if verbose is True else verbose or None

    with ExitStack() as at_end:
        at_end.callback(line.show, "")
        at_end.callback(current.reset, current.set(replace(current.get(), **changes)))
        if checkpoint is not None:
            opened = OpenCheckpoint(checkpoint, checkpoint_interval)
            at_end.callback(opened.close)
            current.set(replace(current.get(), checkpoint=opened))
            if (steps := opened.resumed_steps()) and (listener := current.get().verbose):
                listener(f"resuming from {checkpoint} with {steps} finished steps")
        yield
