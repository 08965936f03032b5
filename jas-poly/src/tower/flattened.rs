//! Polynomials over a tower, as polynomials over the level below.

use jas_core::internal::foreign_value;
use jas_core::{Coordinates, Presentation, Result, RingFactory};

use super::{Dynamic, Tower};
use crate::toolkit::content::gcd_of_all;
use crate::{DynRing, DynValue, Fraction, Level, Order, PolyRing};

/// A ring of polynomials with the outermost level of its coefficients taken away.
///
/// | Nested | Flat |
/// |---|---|
/// | Frac(D)\[x\] | D\[x\] |
/// | K\[t\]\[x\] | K\[x,t\] |
/// | K\[s\]/(f)\[x\] | K\[x,s\], with the relation f; the same for several |
///
/// In the first two cases both rings have the same divisors of positive degree in x, by Gauss's
/// lemma.
#[derive(Debug)]
pub struct Flattened<'a> {
    nested: &'a PolyRing<DynRing>,
    flat: PolyRing<DynRing>,
    /// The variables over the parameters; `None` for fractions.
    tower: Option<Tower>,
}

impl<'a> Flattened<'a> {
    /// `None` where the coefficients have no such level. Further variables come under `order`.
    pub fn new(nested: &'a PolyRing<DynRing>, order: Order) -> Result<Option<Self>> {
        let ground = match nested.coefficients().level() {
            Level::Fractions(fractions) => {
                let flat = nested.with_coefficients(fractions.domain().clone())?;
                return Ok(Some(Self { nested, flat, tower: None }));
            }
            Level::Polynomials(inner) => inner.coefficients(),
            Level::Extension(extension) => extension.base(),
            Level::Residue(residues) => residues.cover().coefficients(),
            _ => return Ok(None),
        };

        let tower = Tower::outermost(&Presentation::of(nested).ok_or_else(foreign_value)?, 2);
        let flat = PolyRing::ordered(ground.clone(), tower.parameters(), order)?;
        Ok(Some(Self { nested, flat, tower: Some(tower) }))
    }

    /// As [`new`](Self::new), where both rings have the same divisors.
    pub(crate) fn keeping_divisors(nested: &'a PolyRing<DynRing>) -> Result<Option<Self>> {
        match nested.coefficients().level() {
            Level::Extension(_) | Level::Residue(_) => Ok(None),
            _ => Self::new(nested, Order::lex()),
        }
    }

    /// The flat ring. The nested ring's variables are its first ones.
    pub fn ring(&self) -> &PolyRing<DynRing> {
        &self.flat
    }

    /// What is zero in the nested ring.
    pub fn relations(&self) -> Result<Vec<Dynamic>> {
        let Some(tower) = &self.tower else { return Ok(Vec::new()) };

        let mut relations = Vec::new();
        for terms in tower.relations()? {
            let mut sum = self.flat.builder();
            for (exponents, c) in terms {
                sum.push(&exponents, c.value_in(self.flat.coefficients())?)?;
            }
            relations.push(sum.finish()?);
        }
        Ok(relations)
    }

    /// The polynomial in the flat ring, times the common denominator of its coefficients.
    pub fn lower(&self, f: &Dynamic) -> Result<Dynamic> {
        let Some(tower) = &self.tower else { return self.without_denominators(f) };

        let mut sum = self.flat.builder();
        tower.flatten(&Coordinates::of(self.nested, f)?, &mut |exponents, c| {
            sum.push(exponents, c.value_in(self.flat.coefficients())?)
        })?;
        sum.finish()
    }

    /// The image in the nested ring.
    pub fn raise(&self, f: &Dynamic) -> Result<Dynamic> {
        let Some(tower) = &self.tower else {
            return self.nested.map_values(f, |c| Ok(DynValue::new(Fraction::whole(c.clone()))));
        };

        let mut terms = Vec::with_capacity(f.len());
        for (exponents, c) in self.flat.unpack(f) {
            terms.push((exponents, Coordinates::of(self.flat.coefficients(), c)?));
        }
        tower.nest(terms).value_in(self.nested)
    }

    fn without_denominators(&self, f: &Dynamic) -> Result<Dynamic> {
        let domain = self.flat.coefficients();

        let mut common = domain.one_value();
        for c in f.coefficients() {
            if let Some(denominator) = c.typed::<Fraction<DynValue>>()?.denominator() {
                let shared = gcd_of_all(domain, &[common.clone(), denominator.clone()])?;
                common = domain.mul(&common, &domain.divide(denominator, &shared)?)?;
            }
        }

        self.flat.map_values(f, |c| {
            let c = c.typed::<Fraction<DynValue>>()?;
            match c.denominator() {
                Some(below) => domain.mul(c.numerator(), &domain.divide(&common, below)?),
                None => domain.mul(c.numerator(), &common),
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use jas_core::RingElem;

    use super::*;

    #[test]
    fn each_kind_of_level_is_taken_away() -> Result<()> {
        for (coefficients, given, lowered, raised, relations) in [
            ("QQ(t)", "x/t + 1/(t^2 + t)", "(t + 1)*x + 1", "(t + 1)*x + 1", 0),
            ("ZZ[t]", "(t + 1) x + t^2", "x*t + x + t^2", "(t + 1)*x + t^2", 0),
            ("QQ[s]/(s^2 - 2)", "s^3 x + 1", "2*x*s + 1", "2*s*x + 1", 1),
        ] {
            let nested = PolyRing::new(coefficients.parse::<DynRing>()?, ["x"])?;
            let flat = Flattened::new(&nested, Order::lex())?.unwrap();

            let image = flat.lower(nested.parse(given)?.value())?;
            assert_eq!(flat.ring().text(&image), lowered);
            assert_eq!(nested.text(&flat.raise(&image)?), raised);
            assert_eq!(flat.relations()?.len(), relations);
        }
        Ok(())
    }
}
