"""How computations run."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import Any

from ._errors import InputError

Listener = Callable[[str, int, int | None], object]


@dataclass(frozen=True)
class Settings:
    """What the compiled part reads before each computation."""

    threads: int = 0
    seed: int = 0
    timeout: float | None = None
    max_memory: int | None = None
    certify: bool = False
    progress: Listener | None = None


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


@contextmanager
def settings(
    *,
    threads: int | None = None,
    seed: int | None = None,
    timeout: float | None = None,
    max_memory: int | None = None,
    certify: bool | None = None,
    progress: bool | Listener | None = None,
) -> Iterator[None]:
    """Sets how the computations in a `with` block run. What is left out stays as it was.

    `threads` is 0 for one on each core. `timeout` is in seconds for each call, and `max_memory`
    in bytes for the whole process. `certify` proves results that would be only probable.
    `progress` is True for a line on stderr, or a function of (stage, done, total).
    """
    if not 0 <= (threads or 0) <= 4096 or not 0 <= (seed or 0) < 2**64:
        raise InputError("threads must lie between 0 and 4096, and the seed fit in 64 bits")
    if not all(limit is None or limit > 0 for limit in (timeout, max_memory)):
        raise InputError("limits on time and memory must be positive")
    given: dict[str, Any] = dict(
        threads=threads, seed=seed, timeout=timeout, max_memory=max_memory, certify=certify
    )
    changes = {name: value for name, value in given.items() if value is not None}
    line = ProgressLine()
    if progress is not None:
        changes["progress"] = line if progress is True else progress or None
    token = current.set(replace(current.get(), **changes))
    try:
        yield
    finally:
        current.reset(token)
        line.show("")
