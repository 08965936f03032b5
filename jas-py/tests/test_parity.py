"""Python offers all that the command and Rust do.

Whatever has the same name in Python needs no entry here. A failure lists the rest: add it to the
package, or say in a table below what Python has in its place.
"""

import ast
import inspect
import re
import shutil
import subprocess
from functools import reduce
from pathlib import Path

import pytest

import jas

ROOT = Path(__file__).parents[2]
# What has no meaning in Python, with the reason.
NOT_NEEDED = "-"


def methods_of_basis():
    stub = ast.parse((Path(jas.__file__).parent / "_native.pyi").read_text("utf-8"))
    [method] = [node for node in stub.body if getattr(node, "name", "") == "_Method"]
    return {field.target.id for field in method.body}


def keywords(function):
    try:
        names = set(inspect.signature(function).parameters)
    except (TypeError, ValueError):
        return set()
    return names | methods_of_basis() if "method" in names else names


def members(owner):
    annotated = [getattr(base, "__annotations__", {}) for base in getattr(owner, "__mro__", [])]
    return {*dir(owner), *(name for names in annotated for name in names)}


def exists(path):
    """Whether there is `Class.member`, `function` or `function(keyword)`."""
    if path.startswith(NOT_NEEDED):
        return True
    name, _, keyword = path.rstrip(")").partition("(")
    *owners, last = name.split(".")
    owner = reduce(lambda outer, inner: getattr(outer, inner, None), owners, jas)
    if last not in members(owner):
        return False
    return not keyword or keyword in keywords(getattr(owner, last))


def table(text):
    """Lines `names: counterpart`."""
    rows = [line.split(": ", 1) for line in text.strip().splitlines()]
    return {name.strip(): counterpart for names, counterpart in rows for name in names.split(",")}


COMMANDS = table("""
--help, man, completions: - help() and the stubs serve
--json, --quiet: - answers are values
--version: __version__
--output, --to: Ideal.to_text
--sparse: Ideal.to_text(sparse)
--module-order: Ring.module(order)
expand: parse
gb: Ideal.basis
gb --cofactors: Ideal.cofactors
gb --leading: Ideal.leading
nf: Ideal.normal_form
is-gb: Ideal.is_basis
interreduce: Ideal.interreduced
contains: Ideal.__ge__
contains --radical: Ideal.radical_contains
equal: Ideal.__eq__
sum: Ideal.__add__
product: Ideal.__mul__
power: Ideal.__pow__
intersect: Ideal.__and__
quotient --by-generators: Ideal.quotient
saturate: Ideal.saturation
syz: Ideal.syzygies
syz --side: Ideal.right_syzygies
homogenize: Ideal.homogenization
tangent-cone --by-order: Ideal.initial_forms
dim: Ideal.dimension
dim --independent-sets: Ideal.independent_sets
hilbert: Ideal.hilbert_series
hilbert --at: Ideal.hilbert_function
hilbert --leading: Ideal.multigraded_hilbert_numerator(leading)
hilbert --polynomial: Ideal.hilbert_polynomial
resolve: Ideal.resolution
resolve --betti: Ideal.betti_table
monomial-basis --degree: Ideal.graded_piece
minimal-polynomial --variable: Ideal.minimal_polynomial(name)
kernel, kernel --variables: Ring.kernel
radical --squarefree: Ideal.squarefree
equidim: Ideal.equidimensional_hull
primes: Ideal.minimal_primes
primes --associated: Ideal.associated_primes
primary: Ideal.primary_decomposition
triangular: Ideal.triangular_systems
comprehensive: Ideal.comprehensive_system
rur: Ideal.univariate_representation
points: Ring.ideal_of_points
solve --exact: Coordinate.minimal_polynomial
solve --families: Ideal.families
solve --root, roots --root: System(roots)
roots: RealAlgebraic.roots
roots --digits: RealAlgebraic.decimal(digits)
roots --exact: RealAlgebraic.minimal_polynomial
varopt: Ideal.good_variable_order
tensor: Ideal.tensor_product
fitting: Ideal.fitting_ideal
cokernel: ModuleMap.cokernel
homology: ModuleMap.homology
module-image, module-image --generators: ModuleMap.image
module-kernel, module-kernel --generators: ModuleMap.kernel
cokernel --source, module-image --source, module-kernel --source: ModuleMap(source)
cokernel --target, module-image --target, module-kernel --target: ModuleMap(target)
homology --middle, homology --target: ModuleMap(target)
""")


def help_of(*words):
    return subprocess.run(
        ["jas", *words, "--help"], capture_output=True, text=True, check=True
    ).stdout


def flags_in(text):
    return set(re.findall(r"^ +(?:-\w, )?(--[\w-]+)", text, re.MULTILINE))


@pytest.mark.skipif(shutil.which("jas") is None, reason="needs the command on the PATH")
def test_python_has_all_commands_and_flags():
    overview = help_of()
    common = flags_in(overview)
    commands = set(re.findall(r"^  ([a-z][a-z-]*)  +[A-Z]", overview, re.MULTILINE))
    assert {"gb", "solve"} <= commands and "--threads" in common

    def is_offered(key, *guesses):
        return any(map(exists, [COMMANDS[key]] if key in COMMANDS else guesses))

    missing = []
    for flag in common:
        keyword = flag[2:].replace("-", "_")
        if not is_offered(flag, f"settings({keyword})", f"parse({keyword})"):
            missing.append(flag)

    for command in commands - {"help"}:
        name = command.replace("-", "_")
        guesses = [f"{owner}.{name}" for owner in ("Ideal", "Matrix", "Polynomial", "Ring")]
        if not is_offered(command, *guesses):
            missing.append(command)
        for flag in flags_in(help_of(command)) - common:
            calls = [COMMANDS[command]] if command in COMMANDS else guesses
            keyword = flag[2:].replace("-", "_")
            if not is_offered(f"{command} {flag}", *(f"{call}({keyword})" for call in calls)):
                missing.append(f"{command} {flag}")
    assert not missing, f"Python lacks these of the command: {sorted(missing)}"


# Where the methods of a Rust type are found: as members of classes, or keywords of functions.
TYPES = table("""
PolyRing: Ring
Submodule: Ideal Module
Divisors: Ideal
FreeModule: Ring.module Module
RingMap: Ring.kernel
Options: Ideal.basis
SolveOptions: Ideal.solve
Context: settings
Checkpoint: settings
Certificate: Division
PrimaryComponent: Component
MultigradedHilbertSeries: - a dict
Vector, Monomial, Interval, Location, Progress: - a tuple
Integer, Rational, Random, OutputFile: - Python has its own
Algorithm, Side, Kernel, Order, ModuleOrder, TieBreak: - named by a text
Integers, Rationals, IntegersMod, PrimeField, WidePrimeField, Extension: - named by a text
Fractions, RationalFunctions, Hypercomplex, Product, ResidueRing, DynRing: - named by a text
RealAlgebraics: - its elements need no ring
Element, Fraction, DynValue, Terms: - a constant polynomial
Error, ErrorKind, Result: - exceptions
RingFactory, RingElem, Gcd, Euclidean, Kind: - for rings that are written in Rust
Presented, Presentation, Coordinates, Factoring, Operators: - for rings that are written in Rust
ArkField, NumRing, ExactNumber: - the numbers of other Rust crates
""")
METHODS = table("""
new, parse, parse_list, from_document, ModuleMap.from_free: - a constructor
Trace.learn, Trace.learn_over: - a constructor
len, is_empty, generator_count, is_zero, variable_count, variable_index: - len() and bool()
polynomials, vectors, maps, points, entries, into_factors: - the object is that list
Basis.vector, write_polynomial: - the object is that list
as_ideal, module, explicit_lift, essential_positions, divisors: - bookkeeping of Rust's types
of_polynomials, of_vectors, basis_with, Divisors.options: Ideal.basis
Trace.replay_over: Trace.replay
contains: Ideal.__contains__
includes: Ideal.__ge__
equals: Ideal.__eq__
sum: Ideal.__add__
product: Ideal.__mul__
power: Ideal.__pow__
intersection: Ideal.__and__
by_basis: Ideal.GB
quotient_by: Ideal.quotient
saturation_by: Ideal.saturation
module_quotient: Ideal.annihilator(other)
eliminate_in_ring: Ideal.eliminate(keep_ring)
leading_ideal, leading_submodule, leading_terms: Ideal.leading
isolated_components: Ideal.primary_decomposition(isolated)
unmixed_radical: Ideal.radical(unmixed)
weighted_hilbert_series: Ideal.hilbert_series(weights)
multigraded_hilbert_series, leading_hilbert_series: Ideal.multigraded_hilbert_numerator
singular_locus_in_codimension: Ideal.singular_locus(codimension)
solve_with: Ideal.solve
System.zero, System.nonzero, System.positive, System.nonnegative: System(statements)
System.with_root: System(roots)
Family.free_variables: Family.free
RealAlgebraic.sqrt: RealAlgebraic.root
RealAlgebraic.to_f64: RealAlgebraic.__float__
RealAlgebraic.to_rational: RealAlgebraic.minimal_polynomial
RealAlgebraic.try_cmp: RealAlgebraic.__lt__
Solutions.real_count: Solution.is_real
split_all: Ideal.split(others)
triangular_systems_where: Ideal.triangular_systems(nonzero)
load, load_any, from_saved: load
to_saved: Ideal.save
to_document: Ideal.to_text
Ideal.zero, Ideal.unit, zero_submodule: Ring.ideal
Submodule.whole, FreeModule.basis, FreeModule.vector, FreeModule.zero: Ring.module
Ideal.of_classes, residue_ring: Ring.quotient
exterior_algebra: exterior_algebra
affine_monomial_curve, projective_monomial_curve: Ring.monomial_curve(projective)
of_affine_points, of_projective_points: Ring.ideal_of_points(projective)
of_minors: Matrix.minors
of_pfaffians, of_pfaffians_of_degree: Matrix.pfaffians(degree)
Basis.cofactors, Options.cofactors: Ideal.cofactors
Basis.normal_form, any_basis, vector_normal_form: Ideal.normal_form
represent, divide_vector, Divisors.reduce: Ideal.divide
Divisors.complete: Ideal.divide(top)
detect_units: Ideal.basis(keep_units)
with_degrees: Ring.module(degrees)
with_column_degrees: Ring.module(column_degrees)
RingMap.apply: Polynomial.map
RingMap.kernel, RingMap.preimage, RingMap.rational, RingMap.source: Ring.kernel
ModuleMap.apply: ModuleMap.__call__
ModuleMap.images: ModuleMap.matrix
Resolution.images, into_images: Ideal.resolution_images
Resolution.betti_table: Ideal.betti_table
HilbertSeries.function: Ideal.hilbert_function
HilbertSeries.polynomial: Ideal.hilbert_polynomial
numerator_text: HilbertSeries.text
Branch.count_with_multiplicities: Branch.degree
coordinates: Solution.point
to_f64, Solution.to_complex: Solution.__array__
Coordinate.to_complex: Coordinate.__complex__
evaluate_f64, evaluate_complex: Polynomial.evaluate_float
to_latex: Polynomial.latex
decimal: Coordinate.text
real_part: Coordinate.real
imaginary_part: Coordinate.imaginary
Context.cancel, Context.stop: - Ctrl-C
problem_name: - one checkpoint serves any script
fresh_names: - new variables are named by the caller
FreeModule.over: Ideal.with_order
Context.current, Context.run, Checkpoint.open, Checkpoint.save: settings
on_progress: settings(progress)
on_note, resumed_steps: settings(verbose)
every: settings(checkpoint_interval)
row_count, column_count: Matrix.shape
entry: Matrix.__getitem__
Matrix.identity, Matrix.zero: Ring.matrix
Matrix.jacobian: Ideal.jacobian
random_linear_forms: Ring.random_linear_forms
try_add: Matrix.__add__
try_sub: Matrix.__sub__
try_mul: Matrix.__matmul__
try_scale: Matrix.__rmul__
with_relations, parse_relations, weyl, enveloping, anticommuting: Ring(relations)
has_relations: Ring.relations
variable: Ring.gens
variable_names: Ring.variables
common_divisor: Ideal.gcd
constant, to_ring, Polynomial.with_order: Ring.__call__
with_coefficients, map_coefficients: parse(coefficients)
to_recursive, to_distributed: - another ring reads the text
degree_in: Polynomial.degree(variable)
content_in: Polynomial.content(variable)
primitive_part_in: Polynomial.primitive_part(variable)
leading_monomial: Polynomial.leading_exponents
scale: Polynomial.__mul__
squarefree_decomposition: Polynomial.factor(squarefree)
""")

IMPL = re.compile(r"^(#\[doc\(hidden\)\]\n)?impl(?:<.*?>)? (\w+)(?:<.*>)? \{\n((?:.*\n)*?)\}", re.M)
PRIVATE_TYPE = re.compile(r"^(?:pub\(\w+\) )?(?:struct|enum) (\w+)", re.M)
FUNCTION = re.compile(r"^((?: {4}#\[.*\]\n)*) {4}pub (?:const )?fn (\w+)", re.M)


def rust_types():
    exports = re.findall(
        r"^pub use ([^;]*);", (ROOT / "jas-apps/src/lib.rs").read_text("utf-8"), re.M
    )
    return set(re.findall(r"\b[A-Z]\w*[a-z]\w*", " ".join(exports)))


def rust_methods():
    """The pairs (type, method) that the library documents."""
    for crate in "jas-core", "jas-poly", "jas-gb", "jas-apps":
        for path in (ROOT / crate / "src").rglob("*.rs"):
            source = path.read_text("utf-8")
            private = PRIVATE_TYPE.findall(source)
            for is_hidden, type_, body in IMPL.findall(source):
                if is_hidden or type_ in private:
                    continue
                for attributes, name in FUNCTION.findall(body):
                    if "doc(hidden)" not in attributes:
                        yield type_, name


def test_python_has_all_types_and_methods_of_rust():
    types, methods = rust_types(), set(rust_methods())
    assert {"Ideal", "PolyRing"} <= types and ("Submodule", "syzygies") in methods

    missing = {type_ for type_ in types if type_ not in TYPES and not exists(type_)}
    for type_, name in methods:
        places = TYPES.get(type_, type_)
        if type_ not in types - missing or places.startswith(NOT_NEEDED):
            continue
        paths = [f"{place}{form}" for place in places.split() for form in (f".{name}", f"({name})")]
        if other := METHODS.get(f"{type_}.{name}", METHODS.get(name)):
            paths.append(other)
        if not any(map(exists, paths)):
            missing.add(f"{type_}::{name}")
    assert not missing, f"Python lacks these of Rust: {sorted(missing)}"
