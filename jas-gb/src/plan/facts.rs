//! All that the choice of a plan may know of a problem.

use jas_core::internal::resumes_format_1;
use jas_core::{Kind, Presentation, Result, RingFactory, context};
use jas_poly::internal::prelude::*;
use jas_poly::internal::{Tower, can_interpolate};

use super::structure::Structure;
use super::weights;
use crate::digits::DigitField;
use crate::engine::Divider;
use crate::grading::Grading;
use crate::monomial_ideal::MonomialIdeal;
use crate::problem::Problem;
use crate::skeleton::{Exponents, Monomials, Skeleton, all_monomials, leads, skeleton};
use crate::transform::Flattening;
use crate::{Algorithm, Options};

/// Beyond this degree a finite field's own arithmetic is faster than a further variable.
const LARGEST_FLATTENED_DEGREE: u64 = 12;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Coefficients {
    /// GF(2).
    Two,
    /// Another [`DigitField`].
    Finite,
    Rationals,
    /// Rational functions that can be interpolated.
    Functions,
    /// Another field.
    Field {
        has_one_size: bool,
    },
    /// A ring with division with remainder, which makes bases strong.
    Euclidean {
        is_finite: bool,
    },
    #[default]
    Other,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Facts {
    // The ring.
    pub(super) coefficients: Coefficients,
    pub(super) is_global: bool,
    pub(super) has_degree_order: bool,
    pub(super) has_relations: bool,
    pub(super) is_commutative: bool,

    // The options and the context.
    pub(super) algorithm: Algorithm,
    pub(super) wants_cofactors: bool,
    /// Whether only the elements without some variables or components are wanted.
    pub(super) wants_a_part: bool,
    pub(super) is_pseudo: bool,
    pub(super) cancels_variables: bool,
    pub(super) has_series: bool,
    pub(super) is_truncated: bool,
    pub(super) is_certifying: bool,
    /// Whether a checkpoint of format 1 is resumed.
    pub(super) is_format_1: bool,

    // The generators. What no plan for this ring would ask is left false.
    /// Whether exact arithmetic has nothing to fear: there are no pairs, or no sums.
    pub(super) is_trivial: bool,
    pub(super) is_homogeneous: bool,
    /// Whether a basis under a degree order would be a detour.
    pub(super) is_near_basis: bool,
    /// Weights under which they are homogeneous.
    pub(super) weights: Option<Vec<u64>>,

    /// What may spare the general routes.
    pub(super) structure: Structure,

    /// Those of the problem with the names of the coefficients as variables, where that may pay.
    pub(super) flattened: Option<Box<Self>>,
}

impl Coefficients {
    fn of<R: RingFactory>(ring: &R) -> Self {
        let is_finite = !ring.characteristic().is_zero() && ring.bits(&ring.one_value()) == 0;
        let own = match ring.kind() {
            Kind::WordPrime(2) => Self::Two,
            Kind::WordPrime(_) => Self::Finite,
            Kind::Rationals => Self::Rationals,
            _ if DigitField::serves(ring) => Self::Finite,
            _ if Presentation::of(ring).is_some_and(|field| can_interpolate(&field)) => {
                Self::Functions
            }
            _ if ring.is_field() => Self::Field { has_one_size: is_finite },
            _ if ring.as_euclidean().is_some() && !ring.is_division_ring() => Self::Euclidean {
                is_finite: matches!(Presentation::of(ring), Some(Presentation::Modulo(_))),
            },
            _ => Self::Other,
        };
        if resumes_format_1() { own.in_format_1(ring.kind()) } else { own }
    }

    /// What the release that wrote checkpoints of format 1 knew of a ring. With that it gets the
    /// same plan, and its steps are found again.
    fn in_format_1(self, kind: Kind) -> Self {
        match self {
            _ if matches!(kind, Kind::WordPrime(_)) => Self::Finite,
            Self::Finite | Self::Functions | Self::Field { .. } => {
                Self::Field { has_one_size: false }
            }
            Self::Euclidean { .. } => Self::Euclidean { is_finite: false },
            _ => self,
        }
    }

    pub(super) fn is_field(self) -> bool {
        !matches!(self, Self::Euclidean { .. } | Self::Other)
    }
}

impl Facts {
    #[inline(never)]
    pub(crate) fn of<R: RingFactory>(problem: Problem<'_, R>) -> Result<Self> {
        let Problem { module, generators, options } = problem;
        let ring = module.ring();
        let mut facts = Self {
            coefficients: Coefficients::of(ring.coefficients()),
            is_global: ring.is_global(),
            has_degree_order: ring.has_degree_order(),
            has_relations: ring.has_relations(),
            is_commutative: ring.is_commutative(),
            algorithm: options.algorithm,
            wants_cofactors: options.cofactors,
            wants_a_part: !options.wants_all(),
            is_pseudo: options.pseudo,
            cancels_variables: !options.non_zero_divisors.is_empty(),
            has_series: options.expected.is_some(),
            is_truncated: options.max_degree.is_some(),
            is_certifying: context::certifying(),
            is_format_1: resumes_format_1(),
            is_trivial: generators.len() < 2 || generators.iter().all(|value| value.len() < 2),
            ..Self::default()
        };

        if facts.algorithm == Algorithm::Automatic && !facts.is_format_1 {
            facts.structure = Structure::of(problem, facts.coefficients);
        }
        if facts.structure.decides() {
            return Ok(facts);
        }

        if matches!(facts.coefficients, Coefficients::Euclidean { .. }) {
            facts.is_homogeneous =
                Grading::new(module, None)?.first_inhomogeneous(module, generators).is_none();
        }
        if facts.may_reorder() {
            let skeleton = skeleton(module)?;
            let monomials = all_monomials(&skeleton, generators);
            facts.is_near_basis = facts.algorithm == Algorithm::Automatic
                && (has_easy_monomials(&skeleton, &monomials)? || looks_computed(problem)?);
            if !facts.is_near_basis {
                facts.weights = weights::find(&skeleton, &monomials, options.ecart.as_deref())?;
            }
        }
        if let Some(flattening) = facts.flattening(problem)? {
            let generators = flattening.generators(module, generators)?;
            let options = options.flattened();
            facts.flattened =
                Some(Self::of(Problem::new(&flattening.module, &generators, &options))?.into());
        }
        Ok(facts)
    }

    fn may_reorder(&self) -> bool {
        let is_asked = match self.algorithm {
            Algorithm::Automatic => !self.has_degree_order,
            other => other == Algorithm::Hilbert,
        };
        is_asked && !self.wants_cofactors && self.obstacle_to_reordering().is_none()
    }

    /// Rational functions are not flattened, since a basis over the polynomials in the parameters
    /// can be far larger than the one that is asked for.
    fn flattening<R: RingFactory>(&self, problem: Problem<'_, R>) -> Result<Option<Flattening>> {
        let is_asked =
            self.algorithm == Algorithm::Automatic && !self.is_truncated || self.wants_cofactors;
        let has_own_route = matches!(
            self.coefficients,
            Coefficients::Two | Coefficients::Finite | Coefficients::Rationals
        );
        if !is_asked
            || has_own_route
            || !self.is_commutative && problem.options.side != crate::Side::Left
            || self.is_pseudo
            || self.coefficients.is_field() && !self.is_global
        {
            return Ok(None);
        }

        let pays = |tower: &Tower| match tower.ground() {
            _ if !self.coefficients.is_field() => true,
            Presentation::Modulo(prime) => {
                tower.degree() <= LARGEST_FLATTENED_DEGREE
                    && (prime.bits() < 64 || !self.is_format_1)
            }
            Presentation::Rationals => true,
            ground => can_interpolate(ground) && !self.is_format_1,
        };
        Ok(Flattening::new(problem.module)?.filter(|flattening| pays(flattening.tower())))
    }

    /// What is missing for any change of order.
    pub(super) fn obstacle_to_reordering(&self) -> Option<&'static str> {
        if !self.coefficients.is_field() || self.is_pseudo {
            Some("division in a field of coefficients")
        } else if self.has_relations {
            Some("variables that commute")
        } else if self.is_truncated {
            Some("a whole basis, and so no greatest degree")
        } else {
            (!self.is_global).then_some("a global order")
        }
    }

    /// Whether a strong basis is wanted of input that cannot be treated degree by degree.
    /// Coefficients then grow beyond all use, unless the input is made homogeneous.
    pub(super) fn swells(&self) -> bool {
        let is_strong =
            self.coefficients == Coefficients::Euclidean { is_finite: false } && !self.is_pseudo;
        let is_graded = self.is_homogeneous && self.is_global && self.has_degree_order;
        is_strong && self.is_commutative && !is_graded
    }

    /// Whether the result may be put together from those of F4 over finite fields.
    pub(super) fn has_images(&self) -> bool {
        let is_infinite =
            matches!(self.coefficients, Coefficients::Rationals | Coefficients::Functions);
        let is_plain =
            self.is_global && !self.has_relations && !self.cancels_variables && !self.is_pseudo;
        let is_exact =
            self.is_certifying || self.is_trivial || self.is_truncated || self.is_format_1;
        is_infinite && is_plain && !is_exact
    }

    /// Whether the engine may beat a change of order, or lifting, by far.
    pub(super) fn has_exact_rival(&self) -> bool {
        let is_fast = matches!(
            self.coefficients,
            Coefficients::Two | Coefficients::Finite | Coefficients::Rationals
        );
        let is_reordered = self.may_reorder() && !self.is_near_basis && !self.has_series;
        let has_long_numbers = self.has_images()
            && super::head_start_for_long_numbers(self.structure.terms, self.structure.words)
                .is_some();
        is_fast && self.structure.terms > 0 && (is_reordered || has_long_numbers)
    }

    /// The facts of the homogenised problem.
    pub(super) fn homogenised(&self) -> Self {
        Self {
            algorithm: Algorithm::Automatic,
            is_global: true,
            has_degree_order: true,
            has_series: false,
            is_homogeneous: true,
            flattened: self
                .flattened
                .as_ref()
                .map(|flat| Self { is_global: true, ..flat.widened() }.into()),
            ..self.clone()
        }
    }

    /// The facts that hold with more variables or components.
    pub(super) fn widened(&self) -> Self {
        Self { weights: None, ..self.clone() }
    }

    /// The facts of the same generators with the default [`Options`].
    pub(super) fn without_options(&self) -> Self {
        Self {
            algorithm: Algorithm::Automatic,
            cancels_variables: false,
            has_series: false,
            wants_a_part: false,
            ..self.clone()
        }
    }

    pub(super) fn modulo_a_prime(&self) -> Self {
        Self { coefficients: Coefficients::Finite, ..self.clone() }
    }
}

/// Whether the monomials alone show that little is left to do. Binomials stay binomials under any order.
fn has_easy_monomials(module: &Skeleton, generators: &[Monomials]) -> Result<bool> {
    let count = module.ring().variable_count();
    let leads = leads(module, generators);
    let is_linear = |(monomial, _): (Exponents, _)| {
        monomial[..count]
            .iter()
            .try_fold(1u64, |left, &exponent| left.checked_sub(exponent))
            .is_some()
    };

    let are_binomials = generators.iter().all(|generator| generator.len() <= 2);
    let are_coprime = (0..count).all(|v| leads.iter().filter(|lead| lead[v] > 0).count() <= 1);
    if are_binomials
        || are_coprime
        || generators.iter().all(|g| module.flat().unpack(g).all(is_linear))
    {
        return Ok(true);
    }
    let ideals = Grading::new(module, None)?.ideals(leads.iter().map(Vec::as_slice))?;
    Ok(ideals.iter().all(MonomialIdeal::has_finite_colength))
}

/// Whether the generators look like the output of an earlier computation: they are monic and ascend,
/// and the S-polynomials of neighbours reduce to zero.
fn looks_computed<R: RingFactory>(problem: Problem<'_, R>) -> Result<bool> {
    let module = problem.module;
    let flat = module.flat();
    let values: Vec<_> = problem.generators.iter().filter(|value| !value.is_empty()).collect();
    let leads = leads(module, problem.generators);
    if leads.len() <= 2
        || !values.iter().all(|value| flat.coefficients().is_one(&value.coefficients()[0]))
        || !leads.is_sorted_by(|a, b| flat.compare_exponents(a, b).is_lt())
    {
        return Ok(false);
    }

    let divider = Divider::new(module, problem.generators, false, &Options::new())?;
    for i in 1..values.len() {
        let overlap = leads[i - 1].iter().zip(&leads[i]).any(|(a, b)| *a.min(b) > 0);
        if overlap && module.component(&leads[i - 1]) == module.component(&leads[i]) {
            let s_polynomial = crate::given::s_polynomial(module, [values[i - 1], values[i]])?;
            if !divider.remainders(&[s_polynomial], false)?[0].is_empty() {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
