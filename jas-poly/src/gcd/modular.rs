//! The modular gcd over finite fields, the integers and number fields, by
//! [sparse interpolation](super::sparse).
//!
//! The degree of an image bounds that of the divisor. So a constant image proves coprimality, and
//! a candidate of that degree which divides both inputs is their greatest common divisor.

use jas_core::internal::{FiniteField, Word, random_for};
use jas_core::{ErrorKind, Integer, Random, Result, context};

use super::images::{Bivariate, Target, Univariate};
use super::sparse::{
    Graded, Grading, Images, Interpolation, LargePrimes, Oracle, Sparse, Support, lift_to_integers,
    residues,
};
use crate::arithmetic::primitive::height;
use crate::fields::{Embedding, SimpleExtension, in_field};
use crate::tower::Tower;
use crate::univariate::{Dense, Poly, Products};

/// Over a number field no cheap bound on the divisor is known. Lifting starts afresh, in case of an
/// unlucky prime, past these bits and this multiple of the input's, and then past twice as many.
const FIRST_BOUND: u64 = 256;
const BOUND_PER_BIT: u64 = 4;

/// What a candidate claims to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// The divisor, which needs no check.
    Proved,
    Divisor,
    /// The quotient of this input by the divisor.
    Cofactor(usize),
}

/// Says whether a candidate is right. It is not asked about the divisor 1.
pub(super) type Verify<'a> = &'a mut dyn FnMut(Role, &Sparse<Integer>) -> Result<bool>;

/// Offers candidates until one is right, or returns without that if the inputs are coprime. Their
/// coefficients are vectors in the tower.
pub(super) fn gcd(
    tower: &Tower,
    supports: &[Support],
    mut coefficients: [Vec<Integer>; 2],
    verify: Verify<'_>,
) -> Result<()> {
    let finite = SimpleExtension::of_tower(tower)?;
    if let Some(field) = &finite
        && supports[0].variables() == 1
    {
        let divisor = in_field!(&field.chosen()?, own => by_euclid(own, supports, &coefficients))?;
        return divisor.map_or(Ok(()), |divisor| verify(Role::Proved, &divisor).map(drop));
    }

    // The first input must have a single top term, and the shorter cofactor if both have.
    let (grading, mut inputs) = Grading::find(supports, None)?;
    let is_swapped = !inputs[0].has_single_top()
        || inputs[1].has_single_top() && inputs[1].span < inputs[0].span;
    let first = usize::from(is_swapped);
    inputs.swap(0, first);
    coefficients.swap(0, first);

    let mut random = random_for(&(supports, &coefficients));
    let problem = Problem { grading: &grading, inputs: &inputs, coefficients, first };
    match finite {
        Some(field) => problem.over_finite_field(&field, verify, &mut random),
        None if tower.is_flat() => problem.over_integers(verify, &mut random),
        None => problem.over_number_field(tower, verify, &mut random),
    }
}

/// The divisor in one variable over a finite field, unless it is 1.
#[inline(never)]
fn by_euclid<F: Products>(
    embedding: &Embedding<'_, F>,
    supports: &[Support],
    coefficients: &[Vec<Integer>; 2],
) -> Result<Option<Sparse<Integer>>> {
    let a = embedding.line(&supports[0], &coefficients[0])?;
    let b = embedding.line(&supports[1], &coefficients[1])?;
    let divisor = Dense(&embedding.field).gcd(&a, &b)?;
    Ok(if divisor.len() == 1 {
        None
    } else {
        embedding.project(Sparse::from_line(&divisor, false))
    })
}

struct Problem<'a> {
    grading: &'a Grading,
    inputs: &'a [Graded<'a>],
    coefficients: [Vec<Integer>; 2],
    /// The caller's number for the first input.
    first: usize,
}

/// The state after the first image.
struct Start<'a, F: Products> {
    interpolation: Interpolation<'a, F>,
    target: Target,
    /// The target at the base point.
    line: Poly<F>,
}

/// What one attempt in a finite field gives.
enum Attempt {
    Unlucky,
    Coprime,
    Candidate(Role, Sparse<Integer>),
}

impl Problem<'_> {
    fn role(&self, target: Target) -> Role {
        if target.is_cofactor { Role::Cofactor(self.first) } else { Role::Divisor }
    }

    /// Takes the image at a random point, unless that is unlucky.
    #[inline(never)]
    fn start<'b, F: Products>(
        &'b self,
        field: &'b F,
        coefficients: Vec<Poly<F>>,
        random: &mut Random,
    ) -> Result<Option<Start<'b, F>>> {
        let interpolation =
            Interpolation::at_random(field, self.grading, self.inputs, coefficients, random);
        let span = self.inputs[0].span;

        let a = interpolation.line(0);
        if a.len() <= span || field.is_zero(&a[0]) {
            return Ok(None);
        }
        // Modulo a prime a number field is no field, and the top coefficient must be a unit.
        if field.degree() > 1 {
            field.inverse(&a[span])?;
        }

        let divisor = Dense(field).gcd(&a, &interpolation.line(1))?;
        let degree = divisor.len() - 1;
        let target = Target { degree, is_cofactor: 2 * degree > span };
        Ok(Some(Start { interpolation, target, line: target.select(field, &a, divisor)? }))
    }

    /// The target in all variables.
    #[inline(never)]
    fn recover<'b, F: Products>(
        &self,
        Start { mut interpolation, target, line }: Start<'b, F>,
        random: &mut Random,
    ) -> Result<Option<Vec<Sparse<F::Elem>>>> {
        if line.len() == 1 {
            let support = Support::new(1, vec![vec![0]; self.grading.weights.len()]);
            return Ok(Some(vec![Sparse { support, coefficients: line }]));
        }

        let field = interpolation.field;
        let seed = random.word();
        let mut oracles = |variable: usize| -> Box<dyn Oracle<F> + 'b> {
            let (shift, width) = self.window(target, variable);
            let random = Random::new(seed.wrapping_add(variable as u64));
            Box::new(Bivariate::new(field, target, shift, width, random))
        };
        interpolation.recover(&[line], &mut oracles, random)
    }

    /// How far the powers of a variable in the target can lie below that in its top term, and how
    /// many powers there can be.
    fn window(&self, target: Target, variable: usize) -> (usize, usize) {
        let degree = |input: usize| self.inputs[input].support.degrees[variable] as usize;
        let most = degree(usize::from(!target.is_cofactor));
        let lead = self.inputs[0].lead(variable);

        let below = lead.min(most);
        let above = (degree(0) - lead).min(most);
        (below, below + above + 1)
    }

    #[inline(never)]
    fn attempt<F: Products>(
        &self,
        embedding: &Embedding<'_, F>,
        random: &mut Random,
    ) -> Result<Attempt> {
        let [a, b] = &self.coefficients;
        let coefficients = vec![embedding.elements(a), embedding.elements(b)];
        let Some(start) = self.start(&embedding.field, coefficients, random)? else {
            return Ok(Attempt::Unlucky);
        };
        if start.target.degree == 0 {
            return Ok(Attempt::Coprime);
        }

        let role = self.role(start.target);
        let found =
            self.recover(start, random)?.and_then(|mut found| embedding.project(found.pop()?));
        Ok(found.map_or(Attempt::Unlucky, |candidate| Attempt::Candidate(role, candidate)))
    }

    fn over_finite_field(
        &self,
        field: &SimpleExtension,
        verify: Verify<'_>,
        random: &mut Random,
    ) -> Result<()> {
        field.until_lucky(
            self.inputs[0].support.max_degree(),
            &mut |chosen| match in_field!(chosen, embedding => self.attempt(embedding, random))? {
                Attempt::Unlucky => Ok(false),
                Attempt::Coprime => Ok(true),
                Attempt::Candidate(role, candidate) => verify(role, &candidate),
            },
        )
    }

    fn start_modulo<'b>(
        &'b self,
        field: &'b Word,
        random: &mut Random,
    ) -> Result<Option<Start<'b, Word>>> {
        let [a, b] = &self.coefficients;
        self.start(field, vec![residues(field, a), residues(field, b)], random)
    }

    fn over_integers(&self, verify: Verify<'_>, random: &mut Random) -> Result<()> {
        let mut primes = LargePrimes::default();
        let bound = height(&self.coefficients[0]) + self.inputs[0].support.growth_bits();

        loop {
            context::check()?;
            let first = primes.next();
            let Some(start) = self.start_modulo(&first, random)? else { continue };
            let target = start.target;
            if target.degree == 0 {
                return Ok(());
            }

            let mut images =
                OverIntegers { problem: self, target, start: Some(start), verify, random };
            if lift_to_integers(&mut images, first, &mut primes, Some(&self.scale(target)), bound)?
            {
                return Ok(());
            }
        }
    }

    /// A multiple of the target's top coefficient over the integers.
    fn scale(&self, target: Target) -> Integer {
        let mut scale = self.coefficients[0][self.inputs[0].top()].clone();
        if !target.is_cofactor {
            let Graded { levels, span, .. } = &self.inputs[1];
            for (c, _) in
                self.coefficients[1].iter().zip(levels).filter(|(_, l)| **l as usize == *span)
            {
                scale = scale.gcd(c);
            }
        }
        scale
    }

    /// Encarnación, "Computing GCDs of polynomials over algebraic number fields", 1995.
    fn over_number_field(
        &self,
        tower: &Tower,
        verify: Verify<'_>,
        random: &mut Random,
    ) -> Result<()> {
        let mut primes = LargePrimes::default();
        let mut bound = FIRST_BOUND + BOUND_PER_BIT * height(&self.coefficients[0]);
        let mut images = OverNumberField { problem: self, tower, role: None, verify, random };

        loop {
            let is_accepted =
                lift_to_integers(&mut images, primes.next(), &mut primes, None, bound)?;
            if is_accepted || images.role.is_none() {
                return Ok(());
            }
            bound = (2 * bound).min(u64::MAX / 4);
        }
    }
}

struct OverIntegers<'a, 'v> {
    problem: &'a Problem<'a>,
    target: Target,
    /// That for the first prime.
    start: Option<Start<'a, Word>>,
    verify: Verify<'v>,
    random: &'a mut Random,
}

impl Images for OverIntegers<'_, '_> {
    fn image(
        &mut self,
        field: &Word,
        known: &[Sparse<Integer>],
    ) -> Result<Option<Vec<Sparse<u64>>>> {
        if let Some(start) = self.start.take() {
            return self.problem.recover(start, self.random);
        }
        let start = self.problem.start_modulo(field, self.random)?;
        let Some(mut start) = start.filter(|start| start.target == self.target) else {
            return Ok(None);
        };

        // With the support known, lines suffice.
        let support = &known[0].support;
        if support.variables() == 1 {
            return self.problem.recover(start, self.random);
        }
        let mut oracle = Univariate { field, target: self.target };
        start.interpolation.refill(support, &mut oracle, self.random)
    }

    fn accept(&mut self, candidates: &[Sparse<Integer>]) -> Result<bool> {
        (self.verify)(self.problem.role(self.target), &candidates[0])
    }
}

struct OverNumberField<'a, 'v> {
    problem: &'a Problem<'a>,
    tower: &'a Tower,
    /// That of the last image; `None` once one has shown the inputs to be coprime.
    role: Option<Role>,
    verify: Verify<'v>,
    random: &'a mut Random,
}

impl OverNumberField<'_, '_> {
    fn attempt(&mut self, field: &Word) -> Result<Attempt> {
        let ring = SimpleExtension::modulo(self.tower, &field.characteristic())?;
        self.problem.attempt(&Embedding::identity(&ring, ring.general()), self.random)
    }
}

impl Images for OverNumberField<'_, '_> {
    fn image(
        &mut self,
        field: &Word,
        _known: &[Sparse<Integer>],
    ) -> Result<Option<Vec<Sparse<u64>>>> {
        self.role = Some(Role::Divisor);
        match self.attempt(field) {
            Ok(Attempt::Candidate(role, Sparse { support, coefficients })) => {
                self.role = Some(role);
                return Ok(Some(vec![Sparse {
                    support,
                    coefficients: residues(field, &coefficients),
                }]));
            }
            Ok(Attempt::Coprime) => self.role = None,
            Ok(Attempt::Unlucky) => {}
            // A zero divisor modulo this prime.
            Err(error) if error.kind() == ErrorKind::Undefined => {}
            Err(error) => return Err(error),
        }
        Ok(None)
    }

    fn accept(&mut self, candidates: &[Sparse<Integer>]) -> Result<bool> {
        self.role.map_or(Ok(false), |role| (self.verify)(role, &candidates[0]))
    }
}
