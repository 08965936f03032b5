//! Maps between polynomial rings. Preimages are found by eliminating from the graph (Becker and
//! Weispfenning, "Gröbner Bases", 1993, section 7.4).

use std::borrow::Borrow;

use jas_core::{Error, Result, RingElem, RingFactory, context};
use jas_gb::internal::prelude::*;
use jas_poly::{Order, PolyRing, Polynomial};

use crate::Ideal;
use crate::submodule::{Value, degree_order, require_commutative, require_global, rough_degree};

/// A map of commutative polynomial rings that fixes the coefficients, given by an image for each
/// variable of the source: a polynomial, or a fraction.
///
/// ```
/// use jas_apps::prelude::*;
///
/// let (plane, line) = (PolyRing::new(QQ, ["x", "y"])?, PolyRing::new(QQ, ["t"])?);
/// let over = line.parse("1 + t^2")?;
/// let images = [(line.parse("1 - t^2")?, over.clone()), (line.parse("2t")?, over)];
/// let circle = RingMap::rational(&plane, &line, images)?.kernel()?;
/// assert_eq!(circle.to_string(), "(x^2 + y^2 - 1)");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RingMap<R: RingFactory> {
    source: PolyRing<R>,
    target: PolyRing<R>,
    /// Numerators and denominators.
    images: Vec<[Value<R>; 2]>,
}

impl<R: RingFactory> RingMap<R> {
    /// The map that sends the variables of `source` to these polynomials of `target`.
    pub fn new(
        source: &PolyRing<R>,
        target: &PolyRing<R>,
        images: impl IntoIterator<Item = impl Borrow<Polynomial<R>>>,
    ) -> Result<Self> {
        Self::rational(
            source,
            target,
            images.into_iter().map(|image| (image.borrow().clone(), target.one())),
        )
    }

    /// The map that sends the variables of `source` to these (numerator, denominator).
    pub fn rational(
        source: &PolyRing<R>,
        target: &PolyRing<R>,
        images: impl IntoIterator<Item = (Polynomial<R>, Polynomial<R>)>,
    ) -> Result<Self> {
        Error::unless_same(source.coefficients(), target.coefficients())?;
        [source, target].iter().try_for_each(|ring| require_commutative(ring, "a map of rings"))?;
        let fraction = |(above, below): (Polynomial<R>, Polynomial<R>)| match below.is_zero() {
            true => Err(Error::division_by_zero()),
            false => Ok([above.value_in(target)?.clone(), below.value_in(target)?.clone()]),
        };
        let images = images.into_iter().map(fraction).collect::<Result<Vec<_>>>()?;
        let given = images.len();
        let count = source.variable_count();
        if given != count {
            return Err(Error::input(format!("{given} images are given for {count} variables")));
        }
        Ok(Self { source: source.clone(), target: target.clone(), images })
    }

    /// The ring whose variables are mapped.
    pub fn source(&self) -> &PolyRing<R> {
        &self.source
    }

    /// The ring of the images.
    pub fn target(&self) -> &PolyRing<R> {
        &self.target
    }

    /// The image of `f`. Under a rational map it must be a polynomial.
    pub fn apply(&self, f: &Polynomial<R>) -> Result<Polynomial<R>> {
        let value = f.value_in(&self.source)?;
        let target = &self.target;
        let terms: Vec<_> = self.source.unpack(value).collect();
        let top = |v: usize| terms.iter().map(|(exponents, _)| exponents[v]).max().unwrap_or(0);
        let tops: Vec<u64> = (0..self.images.len()).map(top).collect();
        // The image of a monomial, times the common denominator.
        let cleared = |exponents: &[u64]| {
            let mut product = target.one_value();
            for (([above, below], &e), top) in self.images.iter().zip(exponents).zip(&tops) {
                let factor = target.mul(&target.pow(above, e)?, &target.pow(below, top - e)?)?;
                product = target.mul(&product, &factor)?;
            }
            context::check().map(|()| product)
        };
        let mut sum = target.zero_value();
        for (exponents, c) in &terms {
            sum = target.add(&sum, &target.scale(c, &cleared(exponents)?)?)?;
        }
        Ok(target.element(target.divide(&sum, &cleared(&vec![0; tops.len()])?)?))
    }

    /// The polynomials that are mapped to zero: the ideal of the parametrised set.
    pub fn kernel(&self) -> Result<Ideal<R>> {
        self.preimage(&Ideal::zero(&self.target))
    }

    /// The kernel by its basis, if each image is a quotient of monomials. Then the graph is a lattice
    /// ideal, and the elimination ends in the source's own order.
    fn toric_kernel(&self) -> Result<Option<Ideal<R>>> {
        let source = &self.source;
        let target = &self.target;
        let numbers = source.coefficients();
        let is_monomial =
            |value: &Value<R>| matches!(value.coefficients(), [c] if numbers.is_one(c));
        if !source.is_global() || !self.images.iter().flatten().all(is_monomial) {
            return Ok(None);
        }

        // The last variable is the inverse of the product of the target's.
        let count = source.variable_count();
        let hidden = target.variable_count() + 1;
        let ring = source
            .with_fresh_variables("t", hidden, |order, new| Order::degrevlex().over(new) * order)?;
        let difference = |a: Vec<u64>, b: Vec<u64>| {
            ring.collect([(a, numbers.one_value()), (b, numbers.neg(&numbers.one_value()))])
        };
        let lifted =
            |value: &Value<R>| [vec![0; count], target.exponents(value, 0), vec![0]].concat();

        let all = [vec![0; count], vec![1; hidden]].concat();
        let mut values = vec![difference(all, vec![0; count + hidden])?];
        for (variable, [above, below]) in self.images.iter().enumerate() {
            let mut named = lifted(below);
            named[variable] = 1;
            values.push(difference(named, lifted(above))?);
        }

        let eliminated: Vec<usize> = (count..count + hidden).collect();
        let graph = Ideal::from_values(&ring, values);
        graph.0.eliminated_by_order(&eliminated, &source.into()).map(|kernel| Some(Ideal(kernel)))
    }

    /// The polynomials that are mapped into `ideal`, once the denominators are inverted: the
    /// ideal of the closure of the image of its zeros. The target's order must be global.
    pub fn preimage(&self, ideal: &Ideal<R>) -> Result<Ideal<R>> {
        let source = &self.source;
        let target = &self.target;
        Error::unless_same(target, ideal.ring())?;
        require_global(target, "a preimage")?;
        if ideal.is_zero()
            && ideal.modulus().is_none()
            && let Some(kernel) = self.toric_kernel()?
        {
            return Ok(kernel);
        }

        // The graph's ring has the source's variables, then the target's. With the images' degrees
        // as weights, a homogeneous map has a homogeneous graph.
        let count = source.variable_count();
        let hidden = target.variable_count();
        let degree = |value| rough_degree(ideal.module(), value);
        let degrees = self.images.iter().map(|[a, b]| (degree(a) - degree(b)).max(1) as u64);
        let weights: Vec<u64> = degrees.chain(target.degree_weights()).collect();
        let ring =
            PolyRing::new(source.coefficients().clone(), source.fresh_names("v", count + hidden))?;
        let ring = ring.with_order(degree_order(&ring, &weights, 0..weights.len()))?;
        let lifted = |value: &Value<R>| {
            ring.remap(target, value, |old, new| {
                new[count..].copy_from_slice(old);
                true
            })
        };
        let mut values = ideal.values().iter().map(lifted).collect::<Result<Vec<_>>>()?;
        let mut denominators = Vec::new();
        for (variable, [above, below]) in self.images.iter().enumerate() {
            let below = lifted(below)?;
            values.push(
                ring.sub(&ring.mul(&below, &ring.variable_value(variable))?, &lifted(above)?)?,
            );
            if !ring.is_one(&below) && !denominators.contains(&below) {
                denominators.push(below);
            }
        }
        let mut graph = Ideal::from_values(&ring, values);
        for denominator in &denominators {
            graph = graph.saturation_by_value(denominator)?;
        }
        let image = graph.eliminate_in_place(&(count..count + hidden).collect::<Vec<_>>())?;
        Ok(Ideal::from_values(source, image.values_in(source)?))
    }
}
