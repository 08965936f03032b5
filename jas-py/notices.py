#!/usr/bin/env python3
"""Writes the licence notices of all that is linked into a crate on this platform.

    jas-py/notices.py CRATE FILE

It fails where a dependency ships no licence text, so that none is left out unnoticed.
"""

import html
import json
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

NOTICE = re.compile(r"licen[cs]e|copying|copyright|notice|unlicense", re.IGNORECASE)
RULE = "=" * 100


def output(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def linked_packages(crate: str) -> list[dict[str, Any]]:
    """Cargo's records of the other projects' crates. Macros and build scripts leave no code."""
    edges = ["--edges", "normal,no-proc-macro", "--prefix", "none"]
    tree = output("cargo", "tree", "--locked", "--package", crate, *edges)
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}

    host = output("rustc", "--print", "host-tuple").strip()
    flags = ["--locked", "--format-version", "1", "--filter-platform", host]
    packages = json.loads(output("cargo", "metadata", *flags))["packages"]
    return [p for p in packages if p["source"] and (p["name"], f"v{p['version']}") in linked]


def texts_of(package: dict[str, Any]) -> list[str]:
    folder = Path(package["manifest_path"]).parent
    files = [path for path in sorted(folder.iterdir()) if NOTICE.match(path.name)]
    texts = [path.read_text("utf-8").strip() for path in files if path.is_file()]
    if not texts:
        sys.exit(f"{package['name']} {package['version']} ships no licence text")
    return texts


def standard_library() -> str:
    """The notice that each toolchain ships for its library, and for the crates in that."""
    root = Path(output("rustc", "--print", "sysroot").strip())
    page = (root / "share/doc/rust/COPYRIGHT-library.html").read_text("utf-8")
    text = html.unescape(re.sub(r"<[^>]*>", "", page))
    return re.sub(r"\n\s*\n", "\n\n", text).strip()


def notices(crate: str) -> str:
    # Many crates have the same text, which then stands once.
    users: dict[str, list[str]] = defaultdict(list)
    for package in linked_packages(crate):
        for text in texts_of(package):
            users[text].append(f"{package['name']} {package['version']} ({package['license']})")
    users[standard_library()].append("The Rust standard library")

    sections = ["\n".join([RULE, *names, RULE, "", text, ""]) for text, names in users.items()]
    return "\n".join(["jas is linked with the following software.\n", *sections])


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    Path(sys.argv[2]).write_text(notices(sys.argv[1]), "utf-8")
