#!/usr/bin/env python3
"""Writes a Rust program that compiles only while a release's public interface is intact.

    trust/interface.py COMMIT > tests/suite/released/interface.rs

It names every public item, calls every function at its released signature, asks for every trait
implementation, and matches every exhaustive enum. It reads the JSON output of rustdoc 1.95.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

CRATES = ["jas_core", "jas_poly", "jas_gb", "jas_apps"]
# Hidden in the first release, but used by its manual.
ALSO_PUBLIC = ["fn f(this: &Integer, modulus: u64) -> u64 { Integer::residue(this, modulus) }"]
# Unstable in Rust, or hidden in jas.
UNNAMEABLE = {"Freeze", "StructuralPartialEq", "UnsafeUnpin", "Level", "Portable"}

Json = Any


class Printer:
    """Rust text for rustdoc's types. `Self` becomes `this`, and an elided lifetime `elided`."""

    def __init__(self, this: str = "Self", elided: str = "", trait: str = "") -> None:
        self.this = this
        self.elided = elided
        self.trait = trait

    def path(self, path: Json, extra: list[str] | None = None) -> str:
        name = path["path"].split("::")[-1]
        arguments = path["args"] or {"angle_bracketed": {"args": [], "constraints": []}}
        if "parenthesized" in arguments:
            call = arguments["parenthesized"]
            output = f" -> {self.type(call['output'])}" if call["output"] else ""
            return f"{name}({', '.join(map(self.type, call['inputs']))}){output}"

        parts = [self.argument(argument) for argument in arguments["angle_bracketed"]["args"]]
        for constraint in arguments["angle_bracketed"]["constraints"]:
            value = self.type(constraint["binding"]["equality"]["type"])
            parts.append(f"{constraint['name']} = {value}")
        parts += extra or []
        return f"{name}<{', '.join(parts)}>" if parts else name

    def argument(self, argument: Json) -> str:
        if "lifetime" in argument:
            return (self.elided or "'_") if argument["lifetime"] == "'_" else argument["lifetime"]
        return self.type(argument["type"]) if "type" in argument else argument["const"]["expr"]

    def type(self, type_: Json) -> str:
        ((kind, value),) = type_.items()
        match kind:
            case "generic":
                return self.this if value == "Self" else str(value)
            case "primitive":
                return str(value)
            case "resolved_path":
                return self.path(value)
            case "tuple":
                return "(" + "".join(self.type(entry) + ", " for entry in value) + ")"
            case "slice":
                return f"[{self.type(value)}]"
            case "array":
                return f"[{self.type(value['type'])}; {value['len']}]"
            case "borrowed_ref":
                words = [value["lifetime"] or self.elided, "mut" * value["is_mutable"]]
                return "&" + " ".join(filter(None, [*words, self.type(value["type"])]))
            case "impl_trait":
                return "impl " + self.bounds(value)
            case "dyn_trait":
                return "dyn " + " + ".join(self.path(entry["trait"]) for entry in value["traits"])
        owner = self.type(value["self_type"])
        if value["trait"] and value["trait"]["path"]:
            return f"<{owner} as {self.path(value['trait'])}>::{value['name']}"
        if value["self_type"] == {"generic": "Self"} and self.trait:
            return f"<{owner} as {self.trait}>::{value['name']}"
        return f"{owner}::{value['name']}"

    def bounds(self, bounds: Json) -> str:
        def bound(entry: Json) -> str:
            if "outlives" in entry:
                return str(entry["outlives"])
            entry = entry["trait_bound"]
            lifetimes = ", ".join(parameter["name"] for parameter in entry["generic_params"])
            prefix = f"for<{lifetimes}> " if lifetimes else "?" * (entry["modifier"] == "maybe")
            return prefix + self.path(entry["trait"])

        return " + ".join(bound(entry) for entry in bounds if "use" not in entry)

    def generics(self, scopes: list[Json], first: list[str]) -> tuple[str, str]:
        """The parameters of these scopes in angle brackets, and their `where` clause."""
        parameters = list(first)
        clauses = []
        for scope in scopes:
            for parameter in scope["params"]:
                ((kind, value),) = parameter["kind"].items()
                if kind == "const":
                    parameters.append(f"const {parameter['name']}: {self.type(value['type'])}")
                elif kind == "lifetime":
                    parameters.append(parameter["name"])
                elif not value["is_synthetic"]:
                    parameters.append(f"{parameter['name']}: {self.bounds(value['bounds'])}")
            for predicate in scope["where_predicates"]:
                if bound := predicate.get("bound_predicate"):
                    clauses.append(f"{self.type(bound['type'])}: {self.bounds(bound['bounds'])}")

        parameters.sort(key=lambda parameter: not parameter.startswith("'"))
        brackets = f"<{', '.join(parameters)}>" if parameters else ""
        return brackets, f" where {', '.join(clauses)}" if clauses else ""


def call(callee: str, function: Json, scopes: list[Json], this: str, trait: str = "") -> str:
    """A function with the signature of this one, which calls it."""
    inputs = function["sig"]["inputs"]
    borrows = bool(inputs) and inputs[0][0] == "self" and "borrowed_ref" in inputs[0][1]
    plain = Printer(this, trait=trait)
    tied = Printer(this, "'this" * borrows, trait)

    first = ["'this"] * borrows + [f"This: {trait}"] * bool(trait)
    brackets, clause = plain.generics([*scopes, function["generics"]], first)
    types = [(tied if name == "self" else plain).type(type_) for name, type_ in inputs]
    names = [f"a{at}" for at in range(len(inputs))]
    arguments = ", ".join(f"{name}: {type_}" for name, type_ in zip(names, types, strict=True))
    output = function["sig"]["output"]
    result = f" -> {tied.type(output)}" if output else ""
    return f"fn f{brackets}({arguments}){result}{clause} {{ {callee}({', '.join(names)}) }}"


def applied(name: str, generics: Json) -> str:
    parameters = [parameter["name"] for parameter in generics["params"]]
    return f"{name}<{', '.join(parameters)}>" if parameters else name


def implementation(index: Json, block: Json) -> Iterator[str]:
    this = Printer().type(block["for"])
    members = [index[str(member)] for member in block["items"] if str(member) in index]
    if block["trait"] is None:
        for member in members:
            callee = f"<{this}>::{member['name']}"
            if function := member["inner"].get("function"):
                yield call(callee, function, [block["generics"]], this)
            else:
                type_ = Printer(this).type(member["inner"]["assoc_const"]["type"])
                yield f"const C: {type_} = {callee};"
    elif not (block["blanket_impl"] or block["is_negative"]):
        if UNNAMEABLE & {this, block["trait"]["path"].split("::")[-1]}:
            return
        this = Printer(elided="'this").type(block["for"])
        printer = Printer(this, "'this")
        types = [
            f"{member['name']} = {printer.type(member['inner']['assoc_type']['type'])}"
            for member in members
            if "assoc_type" in member["inner"]
        ]
        brackets, clause = printer.generics([block["generics"]], ["'this"])
        if block["is_synthetic"]:
            # rustdoc leaves the bounds of the type itself out of its automatic traits.
            brackets = brackets.replace("R: >", "R: RingFactory>").replace(
                "R: ,", "R: RingFactory,"
            )
        bound = printer.path(block["trait"], types)
        if bound == "Error":
            bound = "std::error::Error"
        yield f"fn f{brackets}(this: {this}) -> impl {bound}{clause} {{ this }}"


def data_type(index: Json, item: Json, kind: str, value: Json) -> Iterator[str]:
    """The public fields of a struct, or the variants of an enum."""
    name = item["name"]
    this = applied(name, value["generics"])
    brackets, clause = Printer().generics([value["generics"]], [])
    if kind == "enum":
        arms = [f"{name}::{index[str(variant)]['name']} {{ .. }}" for variant in value["variants"]]
        arms += ["_"] * ("non_exhaustive" in item["attrs"])
        yield f"fn f{brackets}(this: {this}) {{ match this {{ {' | '.join(arms)} => {{}} }} }}"
    elif isinstance(value["kind"], dict) and "plain" in value["kind"]:
        for field in (index[str(field)] for field in value["kind"]["plain"]["fields"]):
            type_ = Printer().type(field["inner"]["struct_field"])
            yield f"fn f{brackets}(this: {this}) -> {type_}{clause} {{ this.{field['name']} }}"


def checks(index: Json, item: Json, path: str) -> Iterator[str]:
    """What must compile for an item that is public under this path."""
    ((kind, value),) = item["inner"].items()
    if kind == "use":
        target = index.get(str(value["id"]))
        if value["is_glob"]:
            return
        if target is None:
            yield f"use {path}::{value['name']};"
        else:
            yield from checks(index, target, path)
        return

    path = f"{path}::{item['name']}" if path else item["name"]
    yield f"use {path};"
    if kind == "module":
        for member in value["items"]:
            yield from checks(index, index[str(member)], path)
    elif kind == "function":
        yield call(path, value, [], "")
    elif kind == "trait":
        trait = applied(item["name"], value["generics"])
        for member in (index[str(member)] for member in value["items"]):
            if function := member["inner"].get("function"):
                callee = f"<This as {trait}>::{member['name']}"
                yield call(callee, function, [value["generics"]], "This", trait)
    elif kind in ("struct", "enum"):
        yield from data_type(index, item, kind, value)
        for block in value["impls"]:
            yield from implementation(index, index[str(block)]["inner"]["impl"])


def documentation(commit: str) -> Iterator[Json]:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.run(["git", "archive", commit], check=True, capture_output=True)
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        flags = {
            "RUSTC_BOOTSTRAP": "1",
            "RUSTDOCFLAGS": "-Z unstable-options --output-format json",
            "CARGO_TARGET_DIR": f"{folder}/target",
        }
        packages = [f"--package={crate.replace('_', '-')}" for crate in CRATES]
        command = ["cargo", "doc", "--quiet", "--no-deps", "--all-features", *packages]
        subprocess.run(command, cwd=folder, env=os.environ | flags, check=True)
        for crate in CRATES:
            yield json.loads(Path(folder, "target/doc", f"{crate}.json").read_text())


def main() -> None:
    commit = sys.argv[1]
    lines = list(ALSO_PUBLIC)
    for crate in documentation(commit):
        index = crate["index"]
        lines += checks(index, index[str(crate["root"])], "")
        # A crate may add methods to a type of another.
        for item in index.values():
            if item["crate_id"] == 0 and "impl" in item["inner"]:
                lines += implementation(index, item["inner"]["impl"])

    print(f"//! Written by `trust/interface.py {commit}`.\n\nuse super::*;\n")
    for line in sorted(set(lines)):
        print(f"const _: () = {{ {line} }};")


if __name__ == "__main__":
    main()
