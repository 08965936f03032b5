//! The field that a gcd or a factorisation is computed in: the given one, or an extension of it
//! that has enough points to evaluate at.

use jas_core::internal::{Field, Word};
use jas_core::{Error, Integer, Result};

use super::span::Span;
use super::{General, Logarithms, SimpleExtension, irreducible, reducible_modulus};
use crate::univariate::{Dense, Poly, Products};

/// The chance that all of these attempts are unlucky is far below 2^-100.
const ATTEMPTS: usize = 48;

/// A field has this many elements for each point that is needed, and at least this many bits.
const ELEMENTS_PER_POINT: f64 = 8.0;
const LEAST_BITS: f64 = 8.0;

/// An extension has at least these bits: once tables are needed, they may as well be roomy.
const EXTENSION_BITS: f64 = 11.0;

/// After the first four attempts the field gains these bits at every second one.
const GROWTH_BITS: f64 = 3.0;

/// The three types for which the algorithms are compiled.
pub(crate) enum Chosen<'a> {
    Word(Embedding<'a, Word>),
    Logarithms(Embedding<'a, Logarithms>),
    General(Embedding<'a, General>),
}

/// Evaluates one expression for whichever [`Embedding`] was [`Chosen`].
macro_rules! in_field {
    ($chosen:expr, $embedding:ident => $body:expr) => {
        match $chosen {
            $crate::fields::Chosen::Word($embedding) => $body,
            $crate::fields::Chosen::Logarithms($embedding) => $body,
            $crate::fields::Chosen::General($embedding) => $body,
        }
    };
}
pub(crate) use in_field;

impl SimpleExtension {
    /// The field itself.
    pub(crate) fn chosen(&self) -> Result<Chosen<'_>> {
        if let Some(prime) = self.characteristic().to_u64().filter(|_| self.degree() == 1) {
            return Ok(Chosen::Word(Embedding::identity(self, Word::new(prime))));
        }
        Ok(match self.logarithms()? {
            Some(field) => Chosen::Logarithms(Embedding::identity(self, field)),
            None => Chosen::General(Embedding::identity(self, self.general())),
        })
    }

    /// An extension of this degree over the field.
    fn extended(&self, relative_degree: usize) -> Result<Chosen<'_>> {
        if relative_degree == 1 {
            return self.chosen();
        }
        let prime = self.characteristic();
        let degree = self.degree() * relative_degree;

        let modulus = match prime.to_u64() {
            Some(prime) if Logarithms::fits(prime, degree) => {
                let field = Logarithms::of_degree(prime, degree)?;
                return Embedding::new(self, field).map(Chosen::Logarithms);
            }
            Some(prime) => {
                let base = Word::new(prime);
                Dense(&base).lifted(&irreducible(&base, degree)?)
            }
            None => {
                let base = General::modulo(prime);
                Dense(&base).lifted(&irreducible(&base, degree)?)
            }
        };
        Embedding::new(self, General::extension(prime, &modulus)).map(Chosen::General)
    }

    /// Repeats an attempt until it is lucky, in growing fields with far more than `points` elements.
    pub(crate) fn until_lucky(
        &self,
        points: usize,
        attempt: &mut dyn FnMut(&Chosen<'_>) -> Result<bool>,
    ) -> Result<()> {
        let own_bits = self.characteristic().to_u64().map_or(64.0, |prime| (prime as f64).log2());
        let own_bits = own_bits * self.degree() as f64;
        let first_bits = (ELEMENTS_PER_POINT * points as f64).log2().max(LEAST_BITS);

        for count in 0..ATTEMPTS {
            let bits = first_bits + GROWTH_BITS * (count / 2).saturating_sub(1) as f64;
            let degree = if bits <= own_bits { 1.0 } else { bits.max(EXTENSION_BITS) / own_bits };
            if attempt(&self.extended(degree.ceil() as usize)?)? {
                return Ok(());
            }
        }
        Err(Error::limit("no lucky evaluation point was found"))
    }
}

/// A field to compute in, with the place of the given one inside it.
pub(crate) struct Embedding<'a, F: Field> {
    pub(crate) source: &'a SimpleExtension,
    pub(crate) field: F,
    subfield: Subfield<F::Elem>,
}

/// How the given field lies in the one to compute in.
enum Subfield<E> {
    Whole,
    Prime,
    /// The images of 1, t, t², ..., and their span over the prime field.
    Spanned(Vec<E>, Span),
}

impl<'a, F: Products> Embedding<'a, F> {
    /// For a field with the modulus of `source`.
    pub(crate) fn identity(source: &'a SimpleExtension, field: F) -> Self {
        Self { source, field, subfield: Subfield::Whole }
    }

    /// Sends t to a root of its modulus.
    fn new(source: &'a SimpleExtension, field: F) -> Result<Self> {
        if source.degree() == 1 {
            return Ok(Self { source, field, subfield: Subfield::Prime });
        }
        let dense = Dense(&field);
        let root = dense.roots(&dense.lowered(source.modulus()))?.pop();
        let powers = dense.powers(&root.ok_or_else(reducible_modulus)?, source.degree());

        let vectors: Vec<_> = powers.iter().map(|power| field.coordinates(power)).collect();
        let span = Span::new(source.characteristic(), field.degree(), &vectors)?;
        Ok(Self {
            source,
            field,
            subfield: Subfield::Spanned(powers, span.ok_or_else(reducible_modulus)?),
        })
    }

    /// The elements with these vectors in the tower, which come one after another.
    #[inline(never)]
    pub(crate) fn elements(&self, vectors: &[Integer]) -> Poly<F> {
        let dense = Dense(&self.field);
        let powers = match &self.subfield {
            Subfield::Whole => return self.source.assemble_all(&self.field, vectors),
            Subfield::Prime => return dense.padded(&dense.lowered(vectors), vectors.len()),
            Subfield::Spanned(powers, _) => powers,
        };

        let mut elements = Vec::with_capacity(vectors.len() / powers.len());
        for vector in vectors.chunks(powers.len()) {
            elements.push(dense.dot(&dense.lowered(&self.source.coordinates(vector)), powers));
        }
        elements
    }

    /// The inverse of [`elements`](Self::elements), if all lie in the given field.
    #[inline(never)]
    pub(crate) fn vectors(&self, elements: &[F::Elem]) -> Option<Vec<Integer>> {
        let mut coordinates = Vec::with_capacity(elements.len() * self.source.degree());
        for (count, element) in (1..).zip(elements) {
            let mut own = self.field.coordinates(element);
            match &self.subfield {
                Subfield::Spanned(_, span) => own = span.factors(&own)?,
                _ if own.iter().skip(self.source.degree()).any(|c| !c.is_zero()) => return None,
                _ => {}
            }
            coordinates.append(&mut own);
            coordinates.resize(count * self.source.degree(), Integer::ZERO);
        }
        self.source.vectors(coordinates)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::DynRing;

    fn check<F: Products>(embedding: &Embedding<'_, F>) {
        // The vectors of a and of a + 1, which is its square.
        let vectors = [0, 1, 1, 1].map(Integer::from);
        let elements = embedding.elements(&vectors);
        assert_eq!(embedding.field.mul(&elements[0], &elements[0]), elements[1]);
        assert_eq!(embedding.vectors(&elements).unwrap(), vectors);

        let generator = embedding.field.assemble(&vectors[..2]);
        assert_eq!(embedding.vectors(&[generator]).is_some(), embedding.field.degree() == 2);
    }

    #[test]
    fn a_field_lies_in_its_extensions() -> Result<()> {
        let simple = SimpleExtension::of(&"GF(2^2)".parse::<DynRing>()?)?.unwrap();
        for degree in [1, 3, 11, 33] {
            in_field!(&simple.extended(degree)?, embedding => check(embedding));
        }
        Ok(())
    }
}
