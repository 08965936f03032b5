//! Runs an algorithm over a finite field, or over an extension of it that has enough points.

use std::cell::OnceCell;

use jas_core::{Error, Integer, Random, Result, context};

use super::{Sparse, echelon};
use crate::univariate::{Big, Dense, Extension, Field, Modulus, Word, Zech};

/// The chance that all of these attempts are unlucky is far below 2^-100.
const ATTEMPTS: usize = 48;

/// A tower over GF(p), or over QQ where the prime is 0. An element is a list of coordinates: a block for each power of the last
/// generator, and so on within the blocks.
#[derive(Clone, Debug)]
pub(crate) struct Moduli {
    pub(crate) prime: Integer,
    /// The coordinates of the coefficients of each minimal polynomial up to a constant, the innermost first.
    pub(crate) moduli: Vec<Vec<Integer>>,
    pub(crate) degree: usize,
}

/// An algorithm for any field.
pub(crate) trait Job {
    /// Says whether it succeeded; if not, it was unlucky.
    fn run<F: Field>(&mut self, embedding: &Embedding<'_, F>) -> Result<bool>;
}

impl Moduli {
    pub(crate) fn new(tower: &crate::tower::Tower) -> Result<Self> {
        let prime = tower.prime().cloned().unwrap_or_default();
        Ok(Self { prime, moduli: tower.moduli()?, degree: tower.degree() as usize })
    }

    /// Runs the job until it succeeds, in growing extensions that start above `points` elements.
    pub(crate) fn run(&self, points: usize, job: &mut impl Job) -> Result<()> {
        let size = self.prime.to_u64().map_or(64.0, |p| (p as f64).log2());
        let least = if points == 0 { 0.0 } else { (8.0 * points as f64).log2().max(8.0) };
        for attempt in 0..ATTEMPTS {
            let wanted = least + 3.0 * (attempt / 2).saturating_sub(1) as f64;
            let steps = |bits: f64| (bits / (size * self.degree as f64)).ceil() as usize;
            // Once tables are needed, they may as well be roomy.
            let degree = self.degree * if steps(wanted) <= 1 { 1 } else { steps(wanted.max(11.0)) };
            let is_small = size * degree as f64 <= f64::from(Zech::LIMIT.ilog2());
            let succeeded = match (self.prime.to_i64().map(|p| p as u64), degree) {
                (Some(p), 1) => job.run(&self.embed(Word::new(p))?),
                (Some(p), _) if is_small => job.run(&self.embed(Zech::new(p as u32, degree)?)?),
                (Some(p), _) if degree == self.degree => self.run_within(Word::new(p), job),
                (Some(p), _) => job.run(&self.embed(Extension::new(Word::new(p), degree)?)?),
                (None, 1) => job.run(&self.embed(Big(self.prime.clone()))?),
                (None, _) if degree == self.degree => self.run_within(Big(self.prime.clone()), job),
                (None, _) => {
                    job.run(&self.embed(Extension::new(Big(self.prime.clone()), degree)?)?)
                }
            };
            if succeeded? {
                return Ok(());
            }
        }
        Err(Error::limit("no lucky evaluation point was found"))
    }

    /// Runs the job once in the tower itself, written as a simple extension of `base`.
    ///
    /// The moduli may be reducible, as those of a number field are modulo most primes: a run that
    /// meets a zero divisor counts as unlucky.
    pub(crate) fn run_within<F: Field>(&self, base: F, job: &mut impl Job) -> Result<bool> {
        let field = Extension::modulo(base.clone(), vec![F::Elem::default(), base.one()]);
        let mut embedding =
            Embedding { source: self, basis: vec![field.one()], field, inverse: OnceCell::new() };
        for modulus in &self.moduli {
            let (field, modulus) = (&embedding.field, embedding.elements(modulus));
            if field.is_zero(&field.inverse(&modulus[modulus.len() - 1])) {
                return Ok(false);
            }
            let simple =
                primitive_element(&base, field, Dense(field).monic(modulus), &embedding.basis)?;
            let Some((field, basis)) = simple else { return Ok(false) };
            (embedding.field, embedding.basis) = (field, basis);
        }
        Ok(job.run(&embedding)? && !embedding.field.met_zero_divisor())
    }

    fn embed<F: Field>(&self, field: F) -> Result<Embedding<'_, F>> {
        let mut embedding =
            Embedding { source: self, basis: vec![field.one()], field, inverse: OnceCell::new() };
        for modulus in &self.moduli {
            let (field, modulus) = (&embedding.field, embedding.elements(modulus));
            let root = Dense(field).roots(&modulus)?.pop();
            let root =
                root.ok_or_else(|| Error::undefined("the modulus of a finite field is reducible"))?;
            let powers = field.powers(&root, modulus.len() - 1);
            embedding.basis = powers
                .iter()
                .flat_map(|power| embedding.basis.iter().map(|b| field.mul(b, power)))
                .collect();
        }
        Ok(embedding)
    }
}

/// A simple extension with the images of a basis.
type Simple<F> = (Extension<F>, Vec<Vec<<F as Field>::Elem>>);

/// Writes `field`\[y\] / `modulus` over `base`, with the images of `basis` times each power of y.
fn primitive_element<F: Field>(
    base: &F,
    field: &Extension<F>,
    modulus: Vec<Vec<F::Elem>>,
    basis: &[Vec<F::Elem>],
) -> Result<Option<Simple<F>>> {
    let (inner, outer, dense) = (field.degree(), modulus.len() - 1, Dense(base));
    let (degree, modulus, random) =
        (inner * outer, Modulus::new(field, modulus), &mut Random::new(0));
    let flat = |a: &[Vec<F::Elem>]| {
        let mut flat = vec![F::Elem::default(); degree];
        flat.chunks_mut(inner).zip(a).for_each(|(slot, c)| slot[..c.len()].clone_from_slice(c));
        flat
    };
    // The root itself mostly serves. In a field at least half of all elements do.
    let mut element = modulus.reduce(vec![Vec::new(), field.one()]);
    for _ in 0..ATTEMPTS * 4 {
        let (mut rows, mut power) = (Vec::new(), vec![field.one()]);
        for _ in 0..degree {
            context::check()?;
            rows.push(flat(&power));
            power = modulus.mul(&power, &element);
        }
        if echelon(base, &mut rows, degree).len() < degree {
            element = Dense(field).random(outer, random);
            continue;
        }
        let rewrite = |offset: usize, coordinates: &[F::Elem]| {
            let mut sum = vec![F::Elem::default(); degree];
            coordinates
                .iter()
                .zip(&rows[offset..])
                .for_each(|(c, row)| base.add_multiple(&mut sum, c, &row[degree..]));
            sum
        };
        let minimal =
            rewrite(0, &flat(&power)).iter().map(|c| base.neg(c)).chain([base.one()]).collect();
        let images = (0..outer).flat_map(|j| basis.iter().map(move |b| (j * inner, b)));
        let images = images.map(|(offset, b)| dense.trimmed(rewrite(offset, b))).collect();
        return Ok(Some((Extension::modulo(base.clone(), minimal), images)));
    }
    Ok(None)
}

/// A field to compute in, with the place of a [`Moduli`] inside it.
pub(crate) struct Embedding<'a, F: Field> {
    pub(crate) source: &'a Moduli,
    pub(crate) field: F,
    basis: Vec<F::Elem>,
    /// The echelon form of the basis, with its pivots.
    inverse: OnceCell<(Vec<Vec<Integer>>, Vec<usize>)>,
}

impl<F: Field> Embedding<'_, F> {
    /// The elements with these coordinates, one after another.
    pub(crate) fn elements(&self, coordinates: &[Integer]) -> Vec<F::Elem> {
        let scalars: Vec<_> = coordinates.chunks(1).map(|c| self.field.assemble(c)).collect();
        match self.basis.len() {
            1 => scalars,
            degree => scalars.chunks(degree).map(|c| self.field.dot(c, &self.basis)).collect(),
        }
    }

    /// The polynomial with coordinates for coefficients, if they lie in the smaller field.
    pub(crate) fn project(&self, f: Sparse<F::Elem>) -> Option<Sparse<Integer>> {
        let (prime_field, width) = (Big(self.source.prime.clone()), self.field.degree());
        let mut coefficients = Vec::with_capacity(f.coefficients.len() * self.basis.len());
        for c in &f.coefficients {
            let mut rest = self.field.coordinates(c);
            if self.basis.len() == 1 {
                coefficients.push(rest.pop().filter(|_| rest.is_empty())?);
                continue;
            }
            let (rows, pivots) = self.inverse.get_or_init(|| {
                let mut rows: Vec<_> =
                    self.basis.iter().map(|b| self.field.coordinates(b)).collect();
                let pivots = echelon(&prime_field, &mut rows, width);
                (rows, pivots)
            });
            rest.resize(width + rows.len(), Integer::ZERO);
            for (row, &pivot) in rows.iter().zip(pivots) {
                let factor = prime_field.neg(&rest[pivot]);
                prime_field.add_multiple(&mut rest, &factor, row);
            }
            rest[..width].iter().all(Integer::is_zero).then_some(())?;
            coefficients.extend(rest[width..].iter().map(|c| prime_field.neg(c)));
        }
        Some(Sparse { support: f.support, coefficients })
    }
}
