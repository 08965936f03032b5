"""Answers that a notebook shows as a table or a picture."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING

from ._errors import InputError

if TYPE_CHECKING:
    from ._native import Ideal

SHOWN_ROWS = 60
SIDE, MARGIN = 300, 40
GRID_LIMIT = 40


class BettiTable(Mapping[tuple[int, int], int]):
    """The non-zero Betti numbers by (step, degree), shown as Macaulay2 shows them."""

    def __init__(self, entries: Iterable[tuple[int, int, int]], text: str) -> None:
        self._counts = {(step, degree): count for step, degree, count in entries}
        self._text = text

    def __getitem__(self, key: tuple[int, int]) -> int:
        return self._counts[key]

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return iter(self._counts)

    def __len__(self) -> int:
        return len(self._counts)

    def __repr__(self) -> str:
        return self._text.rstrip()

    def totals(self) -> list[int]:
        """The rank of the free module at each step."""
        steps = range(max((step + 1 for step, _ in self), default=0))
        return [sum(n for (at, _), n in self.items() if at == step) for step in steps]

    def regularity(self) -> int | None:
        """The last row, unless the table is empty."""
        return max((degree - step for step, degree in self), default=None)

    def _repr_html_(self) -> str:
        def row(label: object, cells: Iterable[object], tag: str = "td") -> str:
            return f"<tr><th>{label}</th>{''.join(f'<{tag}>{c}</{tag}>' for c in cells)}</tr>"

        steps = range(len(self.totals()))
        shifts = sorted({degree - step for step, degree in self})
        rows = [row("", steps, "th"), row("total", self.totals())]
        rows += [row(s, (self.get((i, i + s), "·") for i in steps)) for s in shifts[:SHOWN_ROWS]]
        if len(shifts) > SHOWN_ROWS:
            rows.append(row("…", ()))
        return f"<table>{''.join(rows)}</table>"


@dataclass(frozen=True)
class Staircase:
    """The exponents of the leading monomials of an ideal in two variables."""

    variables: tuple[str, ...]
    corners: list[tuple[int, int]]

    def svg(self) -> str:
        """A picture in which the monomials of the leading ideal are shaded."""
        extent = max((max(corner) for corner in self.corners), default=2) + 2

        def x(a: int) -> str:
            return f"{MARGIN + SIDE * a / extent:.1f}"

        def y(b: int) -> str:
            return f"{MARGIN + SIDE - SIDE * b / extent:.1f}"

        def label(left: object, top: object, text: object) -> str:
            return f'<text x="{left}" y="{top}" text-anchor="middle">{escape(str(text))}</text>'

        size, parts = SIDE + 2 * MARGIN, []
        if self.corners:
            # Steps finer than a pixel need not be drawn.
            steps = "".join(dict.fromkeys(f"H{x(a)}V{y(b)}" for a, b in self.corners))
            outline = f"M{x(self.corners[0][0])} {y(extent)}{steps}H{x(extent)}V{y(extent)}Z"
            parts.append(f'<path d="{outline}" fill="#9ecae1" fill-opacity="0.6"/>')
        lines = range(extent + 1) if extent <= GRID_LIMIT else [0]
        grid = "".join(f"M{x(i)} {y(0)}V{y(extent)}M{x(0)} {y(i)}H{x(extent)}" for i in lines)
        parts.append(f'<path d="{grid}" stroke="gray" stroke-opacity="0.4"/>')
        for a, b in self.corners[:: len(self.corners) // GRID_LIMIT + 1]:
            parts.append(f'<circle cx="{x(a)}" cy="{y(b)}" r="4" fill="#3182bd"/>')
        for tick in range(0, extent, extent // (12 if extent < 1000 else 3) + 1):
            parts += [label(x(tick), size - MARGIN + 16, tick), label(MARGIN / 2, y(tick), tick)]
        parts.append(label(size - MARGIN / 2, y(0), self.variables[0]))
        parts.append(label(MARGIN, MARGIN / 2, self.variables[1]))
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{size}" height="{size}" '
            f'font-size="12" fill="currentColor">{"".join(parts)}</svg>'
        )

    def _repr_svg_(self) -> str:
        return self.svg()


def staircase(ideal: Ideal) -> Staircase:
    if len(ideal.ring.variables) != 2:
        raise InputError("a staircase needs a ring in two variables")
    leading = sorted(filter(None, (f.leading_exponents() for f in ideal.lift().basis())))
    corners: list[tuple[int, int]] = []
    for a, b in leading:
        # Over the integers, one leading monomial may divide another.
        if not corners or b < corners[-1][1]:
            corners.append((a, b))
    return Staircase(ideal.ring.variables, corners)
