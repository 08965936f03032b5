"""Ratios as bars on a logarithmic scale."""

import math
from html import escape

LINE = 18
LABELS = 300  # the width of the column of names
DOUBLING = 56  # the length of a factor 2
STEPS = range(-1, 8)


def position(ratio: float) -> float:
    return LABELS + DOUBLING * (min(max(math.log2(ratio), STEPS[0]), STEPS[-1]) - STEPS[0])


def text(x: float, y: int, words: str, style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y}" {style}>{escape(words)}</text>'


def bars(groups: dict[str, dict[str, float]]) -> str:
    """An SVG picture."""
    height = LINE * (3 + sum(1 + len(group) for group in groups.values()))
    width, level, y = position(2 ** STEPS[-1]) + 50, position(1), 2 * LINE
    parts = [text(LABELS, LINE - 4, "the peer's time over that of jas")]
    for step in STEPS:
        x, colour = position(2**step), "#ddd" if step else "#333"
        parts.append(f'<path d="M{x:.0f} {2 * LINE + 2}V{height}" stroke="{colour}"/>')
        parts.append(text(x, 2 * LINE - 4, f"{2**step:g}", 'text-anchor="middle"'))
    for title, group in groups.items():
        y += LINE
        parts.append(text(8, y, title, 'font-weight="bold"'))
        for name, ratio in group.items():
            y += LINE
            x, colour = position(ratio), "#2a6fb0" if ratio >= 1 else "#c0392b"
            parts.append(text(20, y, name))
            parts.append(
                f'<path d="M{level:.0f} {y - 4}H{x:.0f}" stroke="{colour}" stroke-width="11"/>'
            )
            parts.append(text(max(x, level) + 5, y, f"{ratio:.1f}"))
    frame = f'viewBox="0 0 {width:.0f} {height}" font-family="sans-serif" font-size="12"'
    start = f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>'
    return "\n".join([start, '<rect width="100%" height="100%" fill="white"/>', *parts, "</svg>\n"])
