"""Runs a command under caps on processor time and memory, on Linux."""

import json
import signal
import subprocess
from contextlib import suppress
from dataclasses import dataclass
from resource import RLIMIT_AS, RLIMIT_CORE, RLIMIT_CPU, prlimit
from typing import Any

Json = dict[str, Any]

MEMORY = 4 << 30


class Fault(Exception):
    """jas did something wrong."""


class Slow(Exception):
    """A program ran out of time or memory."""


class Refused(Exception):
    """A program ended in an orderly way, with no answer."""


@dataclass(frozen=True)
class Program:
    """A program that takes the command line of jas."""

    path: str
    seconds: int
    flags: tuple[str, ...] = ()

    def text(self, *words: str) -> str:
        """What it prints."""
        command, pipe = [self.path, words[0], *self.flags, *words[1:]], subprocess.PIPE
        with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, text=True) as process:
            caps = {RLIMIT_CPU: self.seconds, RLIMIT_AS: MEMORY, RLIMIT_CORE: 0}
            with suppress(ProcessLookupError):
                for what, cap in caps.items():
                    prlimit(process.pid, what, (cap, cap))
            try:
                output, errors = process.communicate(timeout=30 * self.seconds)
            except subprocess.TimeoutExpired:
                process.kill()
                raise Slow(" ".join(words)) from None
        if process.returncode == 0:
            return output
        if process.returncode == -signal.SIGKILL:
            raise Slow(" ".join(words))
        message = f"{' '.join(words)}: status {process.returncode}: {errors.strip()[:300]}"
        if process.returncode in (2, 3) and not output and "internal" not in errors:
            raise Refused(message)
        raise Fault(message)

    def __call__(self, *words: str) -> Json:
        """Its answer as JSON."""
        answer: Json = json.loads(self.text(*words, "--json"))
        return answer
