//! The field of the real algebraic numbers. Each operation finds a polynomial for its result, and
//! picks among the roots by interval arithmetic.

use std::fmt;

use jas_core::internal::operate;
use jas_core::internal::text::abbreviate;
use jas_core::{Error, Integer, QQ, Random, Rational, Result, RingElem, RingFactory};
use jas_poly::PolyRing;

use super::power_sums::{composed_product, composed_sum, joint_degree};
use super::{RealAlgebraic, survivor};
use crate::solve::Interval;
use crate::solve::whole::VARIABLE;

/// The type of [`AA`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct RealAlgebraics;

/// The field of the [real algebraic numbers](RealAlgebraic). Its text has `sqrt(a)`, `a^(1/3)`, and
/// `<t^3 - t - 1, 1.3>` for the real root of a polynomial in `t` that is nearest to a number.
///
/// ```
/// use jas_apps::AA;
/// use jas_apps::prelude::*;
///
/// let ring = PolyRing::new(AA, ["x", "y"])?;
/// let solutions = Ideal::parse(&ring, "x^2 + y^2 = 1, y = sqrt(3) x")?.solve()?;
/// let y = solutions.points()[1].coordinates()[1].algebraic()?;
/// assert_eq!(y, AA.parse("sqrt(3)/2")?);
/// # Ok::<(), Error>(())
/// ```
pub const AA: RealAlgebraics = RealAlgebraics;

impl RealAlgebraic {
    /// The n-th root that is not negative.
    pub fn root(&self, n: u64) -> Result<Self> {
        if n == 0 {
            return Err(Error::undefined("there is no 0-th root"));
        }
        if self.try_cmp(&AA.zero())?.is_lt() {
            let number = abbreviate(&self.text()?);
            return Err(Error::undefined(format!(
                "{number} is negative, so it has no positive root"
            )));
        }

        let given = self.polynomial();
        let mut inflated = vec![Integer::ZERO; joint_degree(given.len() - 1, n)? + 1];
        for (j, c) in given.iter().enumerate() {
            inflated[j * n as usize] = c.clone();
        }
        survivor(Self::all_roots(&inflated)?, |candidate, bits| {
            let root = candidate.enclosure(bits)?;
            Ok(root.upper.sign() >= 0 && root.power(n)?.meets(&self.enclosure(bits)?))
        })
    }

    /// The number that `<f, near>` names.
    fn named(name: &str) -> Option<Self> {
        let (f, near) = name.strip_prefix('<')?.strip_suffix('>')?.split_once(',')?;
        let roots = Self::roots(&PolyRing::new(QQ, [VARIABLE]).ok()?.parse(f).ok()?).ok()?;
        Self::nearest(roots, &QQ.parse(near).ok()?).ok()?
    }

    fn negated(&self) -> Result<Self> {
        if let Some(q) = self.to_rational() {
            return Ok((-q).into());
        }
        let given = self.polynomial();
        let flipped = |(j, c): (usize, &Integer)| {
            if (given.len() - j).is_multiple_of(2) { -c } else { c.clone() }
        };
        let roots = Self::roots_of_irreducible(&given.iter().enumerate().map(flipped).collect())?;
        Self::among(roots, |bits| Ok(self.enclosure(bits)?.negated()))
    }
}

impl RingFactory for RealAlgebraics {
    type Value = RealAlgebraic;
    type Elem = RealAlgebraic;

    fn integer_value(&self, n: &Integer) -> RealAlgebraic {
        n.clone().into()
    }

    fn rational_value(&self, q: &Rational) -> Result<RealAlgebraic> {
        Ok(q.clone().into())
    }

    fn add(&self, a: &RealAlgebraic, b: &RealAlgebraic) -> Result<RealAlgebraic> {
        match (a.to_rational(), b.to_rational()) {
            (Some(a), Some(b)) => return Ok((a + b).into()),
            (Some(q), _) if q.is_zero() => return Ok(b.clone()),
            (_, Some(q)) if q.is_zero() => return Ok(a.clone()),
            _ => {}
        }
        let roots = RealAlgebraic::all_roots(&composed_sum(&a.polynomial(), &b.polynomial())?)?;
        RealAlgebraic::among(roots, |bits| Ok(a.enclosure(bits)?.plus(&b.enclosure(bits)?)))
    }

    fn neg(&self, a: &RealAlgebraic) -> RealAlgebraic {
        operate(|| a.negated())
    }

    fn mul(&self, a: &RealAlgebraic, b: &RealAlgebraic) -> Result<RealAlgebraic> {
        match (a.to_rational(), b.to_rational()) {
            (Some(a), Some(b)) => return Ok((a * b).into()),
            (Some(q), _) if q.is_one() => return Ok(b.clone()),
            (_, Some(q)) if q.is_one() => return Ok(a.clone()),
            _ => {}
        }
        let roots = RealAlgebraic::all_roots(&composed_product(&a.polynomial(), &b.polynomial())?)?;
        RealAlgebraic::among(roots, |bits| Ok(a.enclosure(bits)?.times(&b.enclosure(bits)?)))
    }

    fn inverse(&self, a: &RealAlgebraic) -> Result<RealAlgebraic> {
        if let Some(q) = a.to_rational() {
            return Ok(QQ.inverse(q)?.into());
        }
        let reversed: Vec<_> = a.polynomial().iter().rev().cloned().collect();
        survivor(RealAlgebraic::all_roots(&reversed)?, |candidate, bits| {
            let product: Interval = candidate.enclosure(bits)?.times(&a.enclosure(bits)?);
            Ok(product.contains(&Rational::ONE))
        })
    }

    fn positive_root(&self, a: &RealAlgebraic, n: u64) -> Option<Result<RealAlgebraic>> {
        Some(a.root(n))
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn is_field(&self) -> bool {
        true
    }

    fn to_rational(&self, a: &RealAlgebraic) -> Option<Rational> {
        a.to_rational().cloned()
    }

    fn bits(&self, a: &RealAlgebraic) -> u64 {
        a.polynomial().iter().map(Integer::bits).sum()
    }

    fn named_value(&self, name: &str) -> Option<RealAlgebraic> {
        RealAlgebraic::named(name)
    }

    /// A number p + q·√2 or p + q·√3, so that long computations keep a low degree.
    fn random_value(&self, bits: u64, random: &mut Random) -> RealAlgebraic {
        let [p, q] = [(); 2].map(|()| RealAlgebraic::from(QQ.random_value(bits, random)));
        let radicand = RealAlgebraic::from(2 + random.below(2) as i64);
        operate(|| p.try_add(&q.try_mul(&radicand.sqrt()?)?))
    }

    fn write(&self, a: &RealAlgebraic, out: &mut String) {
        out.push_str(&a.to_string());
    }
}

impl fmt::Display for RealAlgebraics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("AA")
    }
}

impl RingElem for RealAlgebraic {
    type Ring = RealAlgebraics;

    fn from_value(_: &RealAlgebraics, value: Self) -> Self {
        value
    }

    fn ring(&self) -> &RealAlgebraics {
        &AA
    }

    fn value(&self) -> &Self {
        self
    }

    fn into_value(self) -> Self {
        self
    }
}

jas_core::internal::binary_operator!([] RealAlgebraic, Add add, AddAssign add_assign, |a, b| operate(|| a.try_add(b)));
jas_core::internal::binary_operator!([] RealAlgebraic, Sub sub, SubAssign sub_assign, |a, b| operate(|| a.try_sub(b)));
jas_core::internal::binary_operator!([] RealAlgebraic, Mul mul, MulAssign mul_assign, |a, b| operate(|| a.try_mul(b)));
jas_core::internal::binary_operator!([] RealAlgebraic, Div div, DivAssign div_assign, |a, b| operate(|| a.try_div(b)));
jas_core::internal::scalar_operators!([] RealAlgebraic, i64, |ring, n| ring.integer(n));
jas_core::internal::scalar_operators!([] RealAlgebraic, with references Rational, |_ring, q| RealAlgebraic::from(q.clone()));
jas_core::internal::folding_operator!([] RealAlgebraic, Sum sum, Some(AA));
jas_core::internal::folding_operator!([] RealAlgebraic, Product product, Some(AA));

impl std::ops::Neg for &RealAlgebraic {
    type Output = RealAlgebraic;

    fn neg(self) -> RealAlgebraic {
        RingFactory::neg(&AA, self)
    }
}

impl std::ops::Neg for RealAlgebraic {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
