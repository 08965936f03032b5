//! The tests of jas are in `suite` and `fuzz`. This library runs the code in the manual.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme: "../../README.md",
    bases: "../../docs/bases.md",
    rings: "../../docs/rings.md",
    formulas: "../../docs/formulas.md",
    polynomials: "../../docs/polynomials.md",
    ideals: "../../docs/ideals.md",
    modules: "../../docs/modules.md",
    decomposition: "../../docs/decomposition.md",
    proofs: "../../docs/proofs.md",
    long_runs: "../../docs/long-runs.md",
    parameters: "../../docs/parameters.md",
    solving: "../../docs/solving.md",
}
