"""Seeded random rings and generators, small and often awkward."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

Generator = str | list[str]
# The text of a coefficient ring, and some of its elements that are no integers.
Domain = tuple[str, tuple[str, ...]]

RATIONALS: list[Domain] = [("QQ", ()), ("QQ", ("1/2", "-7/3"))]
PRIME_FIELDS: list[Domain] = [(f"GF({p})", ()) for p in (2, 2, 3, 7, 32003, 536870909)]
SIMPLE_FIELDS = 2 * RATIONALS + PRIME_FIELDS
FIELDS: list[Domain] = [
    *SIMPLE_FIELDS,
    ("QQ(a)", ("a", "a+1")),
    ("GF(7)(a,b)", ("a", "b")),
    ("QQ[a]/(a^2+1)", ("a", "1-a")),
    ("GF(2)[a]/(a^3+a+1)", ("a", "a^2+1")),
]
INTEGERS: list[Domain] = [("ZZ", ()), ("ZZ", ()), ("ZZ/12", ()), ("ZZ/256", ())]
# The reference program has none of the following.
RARE_FIELDS: list[Domain] = [
    *((f"GF({p})", ()) for p in (2**31 - 1, 2**32 + 15, 2**63 - 25, 2**64 + 13, 2**127 - 1)),
    ("GF(2)(a)", ("a", "a^2+1")),
    ("GF(3^2)", ("a",)),
    ("GF(2^20)", ("a", "a^7+1")),
    ("Gaussian(QQ)", ("i", "1+i")),
    ("QQ[a]/(a^2-2)[b]/(b^2-a)", ("a", "b")),
    ("QQ[a]/(a^2-2)(b)", ("a", "b")),
    ("GF(3)(a)[b]/(b^3-a)", ("a", "b")),
    ("Fractions(ZZ)", ("1/2",)),
]
RARE_RINGS: list[Domain] = [
    ("Gaussian(ZZ)", ("i", "1+i")),
    ("Quaternions(QQ)", ("i", "j", "1+k")),
    ("Product(QQ, GF(3))", ("<1, 0>", "<0, 2>")),
    ("Product(ZZ, ZZ/4)", ("<1, 0>", "<3, 2>")),
    ("ZZ/2^64", ("2^32", "2^63")),
    ("QQ[a]", ("a", "a+1")),
    ("ZZ[a]", ("a",)),
    ("GF(5)[a,b]", ("a", "b")),
    ("QQ[a]/(a^2)", ("a", "1+a")),
    ("QQ[a,b]/(a*b, a^2-b^2)", ("a", "b")),
]

# In the variables x, y, z, under any degree order.
ALGEBRAS = [
    "y*x = x*y + 1",
    "y*x = x*y + x",
    "y*x = -x*y, z*y = -y*z",
    "y*x = x*y - z, z*x = x*z + 2*x, z*y = y*z - 2*y",
]


def written(generator: Generator) -> str:
    """A polynomial or vector as it stands in a file."""
    return generator if isinstance(generator, str) else f"[{', '.join(generator)}]"


@dataclass(frozen=True)
class Ring:
    """A polynomial ring, or a free module over one."""

    domain: Domain
    names: tuple[str, ...]
    order: str = "degrevlex"
    rank: int = 0
    module_order: str = "top"
    relations: str = ""
    modulo: str = ""

    @property
    def is_local(self) -> bool:
        """Whether some variable is less than 1."""
        return "neg" in self.order

    def document(self, generators: Sequence[Generator]) -> str:
        """A native file."""
        lines = [f"ring: {self.domain[0]}[{','.join(self.names)}]", f"order: {self.order}"]
        if self.relations:
            lines.append(f"relations: {self.relations}")
        if self.modulo:
            lines.append(f"modulo: {self.modulo}")
        if self.rank:
            lines += [f"rank: {self.rank}", f"module-order: {self.module_order}"]
        return "\n".join([*lines, ",\n".join(map(written, generators)), ""])


class Problem:
    """A source of random input, which remembers the files that it wrote."""

    def __init__(self, seed: str, folder: Path) -> None:
        self.random, self.folder = Random(seed), folder
        self.files: dict[str, str] = {}

    def chance(self, probability: float) -> bool:
        """True with this probability."""
        return self.random.random() < probability

    def write(self, text: str) -> str:
        """The path of a new file."""
        path = self.folder / f"f{len(self.files)}"
        path.write_text(text)
        self.files[path.name] = text
        return str(path)

    def order(self, names: Sequence[str], local: bool) -> str:
        """A global order, or a local or mixed one."""
        pick = self.random.choice
        if not names:
            return "negdegrevlex" if local else pick(["lex", "degrevlex"])
        weights = [self.random.randint(1, 4) for _ in names]
        weighted = ",".join(f"{name}:{w}" for name, w in zip(names, weights, strict=True))
        if len(names) > 1 and self.chance(0.25):
            cut = self.random.randrange(1, len(names))
            kinds = [pick(["lex", "degrevlex"]), "negdegrevlex" if local else "deglex"]
            self.random.shuffle(kinds)
            return f"{kinds[0]}({','.join(names[:cut])}) * {kinds[1]}({','.join(names[cut:])})"
        if local:
            return pick(["negdegrevlex", "negdeglex", "neglex", f"negwdegrevlex({weighted})"])
        rare = [
            f"wdegrevlex({weighted})",
            f"wdeglex({weighted})",
            f"lex({','.join(reversed(names))})",
            f"weights({','.join(str(w - 1) for w in weights)}) * degrevlex",
        ]
        return pick(["degrevlex", "degrevlex", "lex", "lex", "deglex", pick(rare), pick(rare)])

    def ring(
        self, domains: Sequence[Domain], local: float = 0, module: float = 0, fewest: int = 1
    ) -> Ring:
        """A ring that is local, or a module, with the given chances."""
        count = max(fewest, self.random.choice([0, 1, 2, 2, 2, 3, 3, 3, 3, 4]))
        names = tuple("xyzw"[:count])
        return Ring(
            self.random.choice(domains),
            names,
            self.order(names, self.chance(local)),
            self.random.choice([1, 2, 2, 3]) if self.chance(module) else 0,
            self.random.choice(["top", "pot"]),
        )

    def algebra(self, domains: Sequence[Domain], module: float = 0) -> Ring:
        """A solvable algebra."""
        return replace(
            self.ring(domains, module=module),
            names=("x", "y", "z"),
            order=self.random.choice(["degrevlex", "deglex"]),
            relations=self.random.choice(ALGEBRAS),
        )

    def coefficient(self, ring: Ring) -> str:
        """Mostly a small integer."""
        if ring.domain[1] and self.chance(0.3):
            return self.random.choice(ring.domain[1])
        if self.chance(0.04) and not ring.relations:
            return str(self.random.choice([2**31, 2**63, -(2**63), 2**64 - 1, 10**40 + 1]))
        return str(self.random.choice([1, 1, 1, -1, -1, 2, 3, -5, 6, 12]))

    def polynomial(self, ring: Ring, terms: int = 3, degree: int = 3, lowest: int = 0) -> str:
        """Up to so many terms, of a degree from `lowest` to `degree`."""
        if self.chance(0.03):
            return "0"

        def term() -> str:
            least = max(lowest, int(self.chance(0.8 if ring.is_local else 0.4)))
            count = self.random.randint(min(least, degree), degree) if ring.names else 0
            factors = sorted(self.random.choices(ring.names, k=count)) if count else []
            return "*".join([f"({self.coefficient(ring)})", *factors])

        return " + ".join(term() for _ in range(self.random.randint(1, terms)))

    def element(self, ring: Ring, degree: int | None = None) -> Generator:
        """A polynomial or vector, homogeneous if a degree is given."""
        if ring.rank:
            return [self.polynomial(ring, 2, degree or 2, degree or 0) for _ in range(ring.rank)]
        return self.polynomial(ring, 3, degree or (2 if ring.relations else 3), degree or 0)

    def product(self, ring: Ring) -> str:
        """A polynomial that tends to factor."""
        count = self.random.choice([1, 2, 2, 3])
        powers = (self.random.choice([1, 1, 2]) for _ in range(count))
        return "*".join(f"({self.polynomial(ring, 2, 2)})^{e}" for e in powers)

    def generators(self, ring: Ring, shape: str = "any", most: int = 3) -> list[Generator]:
        """Of the shape `any`, `homogeneous`, `reducible` or `finite`."""
        count = self.random.randint(1, most + ring.rank // 2)
        found: list[Generator]
        if shape == "homogeneous":
            found = [self.element(ring, self.random.randint(1, 3)) for _ in range(count + 1)]
        elif shape == "reducible" and not ring.rank:
            found = [self.product(ring) for _ in range(count)]
        elif shape == "finite":
            degrees = ((name, self.random.randint(1, 3)) for name in ring.names)
            found = [f"{x}^{d} + {self.polynomial(ring, 3, d - 1)}" for x, d in degrees] or ["0"]
            if self.chance(0.3):
                found[0] = f"({found[0]})^2"
        else:
            found = [self.element(ring) for _ in range(count)]
        if self.chance(0.1):
            found.append(found[0])
        return found

    def file(self, ring: Ring, shape: str = "any", most: int = 3) -> str:
        """The path of a file of random generators."""
        return self.write(ring.document(self.generators(ring, shape, most)))

    def stretched(self, ring: Ring, generators: Sequence[Generator], power: int) -> str:
        """The path of a file where each variable is replaced by a power of itself."""
        table = str.maketrans({name: f"({name}^{power})" for name in ring.names})
        return self.write(ring.document([written(g).translate(table) for g in generators]))


def combination(factors: Sequence[str], generators: Sequence[Generator]) -> Generator:
    """The text of a linear combination."""
    if generators and isinstance(generators[0], list):
        columns = itertools.zip_longest(*generators)
        return [written(combination(factors, column)) for column in columns]
    return " + ".join(f"({c})*({g})" for c, g in zip(factors, generators, strict=True)) or "0"
