//! Submodules of free modules. An ideal is the case of rank one, so all algorithms live here.

mod arithmetic;
mod contraction;
mod document;
mod elimination;
mod finite;
mod forms;
mod grading;
mod invariants;
mod membership;
mod minimal;
mod modulo;
mod orders;
mod quotient;
mod sided;
mod store;
mod syzygies;

use std::borrow::Borrow;
use std::fmt;
use std::sync::{Arc, OnceLock};

pub(crate) use elimination::commutative_subring;
use jas_core::internal::pad;
use jas_core::{Error, Result, RingFactory, context};
use jas_gb::internal::prelude::*;
use jas_gb::internal::{inherited, require_whole_left_basis};
use jas_gb::{Basis, Divisors, Options};
use jas_poly::{FreeModule, PolyRing, Terms, Vector};
pub use membership::Certificate;
pub(crate) use orders::{degree_order, degree_range, module_like, rough_degree, transfer};

use crate::Ideal;

/// A polynomial or a vector without its ring.
pub(crate) type Value<R> = Terms<<R as RingFactory>::Value>;

/// A submodule of a [`FreeModule`], given by generators; in a solvable algebra, a left one.
///
/// Its Gröbner basis is computed when first needed and kept. Clones are cheap and share it.
/// Invariants such as the [dimension](Self::dimension) are those of the quotient by it. Under a
/// local or mixed order, everything takes place in the localised ring, and after
/// [`modulo`](Self::modulo) in a quotient ring.
///
/// ```
/// use jas_apps::prelude::*;
///
/// let ring = PolyRing::new(QQ, ["x", "y"])?;
/// let free = FreeModule::new(&ring, 2)?;
/// let m = Submodule::new(&free, [free.parse("[x, y]")?, free.parse("[y, x]")?])?;
/// assert_eq!(m.dimension()?, Some(1));
/// assert_eq!(m.annihilator()?.to_string(), "(x^2 - y^2)");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Submodule<R: RingFactory>(Arc<Parts<R>>);

struct Parts<R: RingFactory> {
    module: FreeModule<R>,
    /// `None` where the basis came first and serves as the generators.
    generators: Option<Vec<Value<R>>>,
    basis: OnceLock<Basis<R>>,
    /// For computing it.
    options: Options,
    /// Where `basis` is only probable and a proof was asked for.
    proved: OnceLock<Basis<R>>,
    /// The generators, where they have been proved to be a basis.
    unreduced: OnceLock<Basis<R>>,
    /// See [`Submodule::working`].
    working: OnceLock<Submodule<R>>,
    /// Over a quotient ring, where the lift has the bases and the working copy.
    residues: Option<modulo::Residues<R>>,
}

impl<R: RingFactory> Parts<R> {
    fn new(
        module: FreeModule<R>,
        generators: Option<Vec<Value<R>>>,
        basis: Option<Basis<R>>,
    ) -> Self {
        Self {
            module,
            generators,
            basis: basis.map_or_else(OnceLock::new, OnceLock::from),
            options: Options::new(),
            proved: OnceLock::new(),
            unreduced: OnceLock::new(),
            working: OnceLock::new(),
            residues: None,
        }
    }
}

impl<R: RingFactory> Submodule<R> {
    /// The submodule that these vectors generate.
    pub fn new(
        module: &FreeModule<R>,
        generators: impl IntoIterator<Item = impl Borrow<Vector<R>>>,
    ) -> Result<Self> {
        let values = generators.into_iter().map(|vector| vector.borrow().value_in(module).cloned());
        Ok(Self::from_values(module, values.collect::<Result<_>>()?))
    }

    /// The free module as a submodule of itself.
    pub fn whole(module: &FreeModule<R>) -> Result<Self> {
        Self::new(module, module.basis()?)
    }

    fn from_parts(
        module: FreeModule<R>,
        generators: Option<Vec<Value<R>>>,
        basis: Option<Basis<R>>,
    ) -> Self {
        Self(Arc::new(Parts::new(module, generators, basis)))
    }

    /// The submodule of these values of the module's flat ring.
    pub(crate) fn from_values(module: &FreeModule<R>, values: Vec<Value<R>>) -> Self {
        Self::from_parts(module.clone(), Some(values), None)
    }

    /// The submodule of a left basis, which it keeps.
    pub(crate) fn from_basis(basis: Basis<R>) -> Self {
        Self::from_parts(basis.module().clone(), None, Some(basis))
    }

    /// The same submodule, whose basis will be computed with these options.
    ///
    /// The [algorithm](Options::algorithm) also serves the bases that its eliminations,
    /// intersections, quotients and saturations need, unless it is a change of order. Options that
    /// change what the basis generates are refused: a side, pseudo-reduction and a greatest degree.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ideal = Ideal::parse(&PolyRing::new(QQ, ["x", "y"])?, "x^2 - y, x y - 1")?;
    /// let ideal = ideal.with_options(Options::new().algorithm(Algorithm::Buchberger))?;
    /// assert_eq!(ideal.eliminate(["x"])?.to_string(), "(y^3 - 1)");
    /// assert!(ideal.basis()?.is_proved());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn with_options(&self, options: Options) -> Result<Self> {
        require_whole_left_basis(&options)?;
        let mut parts = Parts::new(self.module().clone(), Some(self.own_values().to_vec()), None);
        parts.options = options;
        parts.residues = self.modulus().map(modulo::Residues::new);
        Ok(Self(Arc::new(parts)))
    }

    fn from_values_with(module: &FreeModule<R>, values: Vec<Value<R>>, options: Options) -> Self {
        Self(Arc::new(Parts { options, ..Parts::new(module.clone(), Some(values), None) }))
    }

    /// A step in an operation on this submodule, which keeps its algorithm.
    fn derived(&self, module: &FreeModule<R>, values: Vec<Value<R>>) -> Self {
        Self::from_values_with(module, values, self.inherited_options())
    }

    fn inherited_options(&self) -> Options {
        inherited(&self.0.options)
    }

    /// The free module that this lies in.
    pub fn module(&self) -> &FreeModule<R> {
        &self.0.module
    }

    /// The polynomial ring.
    pub fn ring(&self) -> &PolyRing<R> {
        self.module().ring()
    }

    /// The generators, as they were given or as an operation found them. Over R/Q and under a
    /// global order, their entries are normal forms.
    pub fn generators(&self) -> Vec<Vector<R>> {
        self.own_values().iter().map(|value| self.module().element(value.clone())).collect()
    }

    /// The number of [generators](Self::generators).
    pub fn generator_count(&self) -> usize {
        self.own_values().len()
    }

    /// The same as an ideal, if the rank is one.
    pub fn as_ideal(&self) -> Option<Ideal<R>> {
        let plain = FreeModule::from(self.ring());
        if self.module().rank() != 1 {
            return None;
        }
        if *self.module() == plain {
            return Some(Ideal(self.clone()));
        }
        let values = if self.modulus().is_some() { self.own_values() } else { self.short_values() };
        Self::of_normal_forms(&plain, values.to_vec(), self.modulus()).ok().map(Ideal)
    }

    /// The reduced Gröbner basis; under a local or mixed order, a minimal standard basis.
    /// Over R/Q it is that of the [lift](Self::lift); see [`by_basis`](Self::by_basis).
    ///
    /// It is computed once, and once more if it was only probable and the context
    /// [asks for a proof](jas_core::Context::certify).
    pub fn basis(&self) -> Result<&Basis<R>> {
        if let Some(basis) = self.known_basis() {
            return Ok(basis);
        }
        let basis = Basis::compute(self.module(), self.values(), &self.0.options)?;
        let parts = &self.lift().0;
        let unproved = parts.basis.get().is_some_and(|kept| !kept.is_proved());
        Ok(if unproved { &parts.proved } else { &parts.basis }.get_or_init(|| basis))
    }

    /// A basis under these options, which is computed afresh and not kept. Over R/Q it is one of the
    /// [explicit lift](Self::explicit_lift).
    pub fn basis_with(&self, options: &Options) -> Result<Basis<R>> {
        Basis::compute(self.module(), self.explicit_lift()?.values(), options)
    }

    /// The generators as a list to divide by. Over R/Q they are those of the
    /// [explicit lift](Self::explicit_lift).
    pub fn divisors(&self) -> Result<Divisors<R>> {
        Divisors::new(self.module(), self.explicit_lift()?.values())
    }

    /// A basis that serves for normal forms: the generators themselves, if they are seen to be one.
    pub fn any_basis(&self) -> Result<&Basis<R>> {
        let parts = &self.lift().0;
        if let Some(basis) = self.known_basis().or(parts.unreduced.get()) {
            return Ok(basis);
        } else if parts.basis.get().is_some() {
            return self.basis();
        }

        let basis = Basis::compute(self.module(), self.values(), &Options::new().reduced(false))?;
        Ok(if basis.is_reduced() { &parts.basis } else { &parts.unreduced }.get_or_init(|| basis))
    }

    /// The basis, if it needs no computing.
    pub(crate) fn known_basis(&self) -> Option<&Basis<R>> {
        let parts = &self.lift().0;
        let kept = parts.proved.get().or(parts.basis.get());
        kept.filter(|basis| basis.is_proved() || !context::certifying())
    }

    /// The generators of the [lift](Self::lift), as values of the module's flat ring. So code that
    /// asks only about the elements is right over a quotient ring too.
    pub(crate) fn values(&self) -> &[Value<R>] {
        self.lift().own_values()
    }

    /// The [generators](Self::generators), as values of the module's flat ring.
    pub(crate) fn own_values(&self) -> &[Value<R>] {
        let basis = || self.0.basis.get().map(Basis::values);
        self.0.generators.as_deref().or_else(basis).unwrap_or_default()
    }

    /// The best start for a further basis: the basis if it is known, else the generators.
    pub(crate) fn short_values(&self) -> &[Value<R>] {
        self.known_basis().map_or_else(|| self.values(), Basis::values)
    }

    /// Whether all generators are zero.
    pub fn is_zero(&self) -> bool {
        self.own_values().iter().all(Terms::is_empty)
    }

    pub(crate) fn require_same_module(&self, other: &Self) -> Result<()> {
        Error::unless_same(self.module(), other.module())
    }

    /// Succeeds where all non-zero coefficients have inverses.
    pub(crate) fn require_field(&self, job: &str) -> Result<()> {
        let coefficients = self.ring().coefficients();
        if coefficients.is_division_ring() {
            return Ok(());
        }
        Err(Error::unable(format!("{job} needs coefficients in a field, not in {coefficients}")))
    }
}

/// The basis vectors of a module.
pub(crate) fn unit_vectors<R: RingFactory>(module: &FreeModule<R>) -> Result<Vec<Value<R>>> {
    modulo::in_each_component(module, &[module.ring().one_value()])
}

pub(crate) fn require_commutative<R: RingFactory>(ring: &PolyRing<R>, job: &str) -> Result<()> {
    if ring.is_commutative() {
        return Ok(());
    }
    Err(Error::unable(format!("{job} needs a commutative ring")))
}

pub(crate) fn require_global<R: RingFactory>(ring: &PolyRing<R>, job: &str) -> Result<()> {
    if ring.is_global() {
        return Ok(());
    }
    Err(Error::unable(format!("{job} needs a global order, not {}", ring.order())))
}

/// Writes `(a, b, c)`, or `(0)` for no generators.
pub(crate) fn write_generators(
    f: &mut fmt::Formatter<'_>,
    generators: &[impl ToString],
) -> fmt::Result {
    let texts: Vec<String> = generators.iter().map(ToString::to_string).collect();
    let list = if texts.is_empty() { "0".into() } else { texts.join(", ") };
    pad(f, &format!("({list})"))
}

/// The generators, as `([x, y], [y, x])`.
impl<R: RingFactory> fmt::Display for Submodule<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_generators(f, &self.generators())
    }
}

impl<R: RingFactory> fmt::Debug for Submodule<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {:?}", self.module())?;
        self.modulus().map_or(Ok(()), |modulus| write!(f, ", modulo {modulus}"))
    }
}
