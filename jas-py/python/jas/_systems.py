"""Systems with conditions, and families of solutions."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ._native import Ideal, Polynomial, RealAlgebraic, Ring


@dataclass(frozen=True, repr=False)
class Family:
    """The solutions on one irreducible component.

    Choose values for the `free` variables, and solve the `equations` in turn, where none of
    `nonzero` vanishes. That gives `count` solutions in general. The `formulas` are the equations as
    text, solved where they are linear or quadratic. `constants` names irrational numbers."""

    equations: list[Polynomial]
    free: list[str]
    nonzero: list[Polynomial]
    count: int
    formulas: list[str]
    constants: dict[str, RealAlgebraic]
    text: str

    def __repr__(self) -> str:
        return self.text


def statement_text(statement: Any) -> str:
    if getattr(statement, "is_Relational", False):
        return f"{statement.lhs} {statement.rel_op} {statement.rhs}"
    if isinstance(statement, bool) or getattr(statement, "is_Boolean", False):
        raise TypeError(f"expected an equation or a condition, not {statement}: write it as a str")
    return str(statement.as_expr() if getattr(statement, "is_Poly", False) else statement)


def text_and_ring(statements: Any, ring: Ring | str | None) -> tuple[str, Ring | str | None]:
    """The statements as one text. Unless a ring is given, it is that of their polynomials."""
    if isinstance(statements, str):
        return statements, ring

    several = isinstance(statements, Iterable) and not isinstance(statements, Polynomial)
    items = list(statements) if several and not isinstance(statements, Ideal) else [statements]
    texts: list[str] = []
    for item in items:
        if isinstance(item, Ideal | Polynomial) and ring is None:
            ring = item.ring
        texts += map(statement_text, item.lift().generators if isinstance(item, Ideal) else [item])
    return "[" + ",\n".join(texts) + "]", ring
