"""What a check works with: a random problem, jas, and the reference program."""

from collections.abc import Callable, Sequence
from pathlib import Path

from problems import Generator, Problem, Ring, written
from programs import Fault, Json, Program, Refused, Slow


class Undecided(Exception):
    """The reference program gave no answer."""


class Case(Problem):
    """One seeded run of one check."""

    def __init__(self, seed: str, folder: Path, jas: Program, reference: Program | None) -> None:
        super().__init__(seed, folder)
        self.jas, self._reference = jas, reference

    def reference(self, *words: str) -> Json:
        """The second opinion."""
        if self._reference is None:
            raise Undecided
        try:
            return self._reference(*words)
        except (Fault, Refused, Slow):
            raise Undecided from None

    def both(self, *words: str) -> tuple[Json, Json]:
        """Our answer and theirs. Where they have one, we must not refuse."""
        theirs = self.reference(*words)
        try:
            return self.jas(*words), theirs
        except Refused as refusal:
            raise Fault(str(refusal)) from None

    def expanded(self, ring: Ring, generators: Sequence[Generator]) -> list[str]:
        """The generators as jas prints them."""
        found = self.jas("expand", self.write(ring.document(generators)))["generators"]
        return [written(generator) for generator in found]

    def holds(self, *words: str) -> None:
        """Requires that jas answers a question with yes."""
        expect(self.jas(*words)["answer"], True, " ".join(words))


Check = Callable[[Case], None]


def expect(found: object, expected: object, what: str = "the answers") -> None:
    """Requires equality."""
    if found != expected:
        raise Fault(f"{what}: found {str(found)[:400]}, expected {str(expected)[:400]}")
