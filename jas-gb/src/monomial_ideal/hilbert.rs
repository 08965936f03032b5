//! Numerators of Hilbert series by the pivot algorithm (Bigatti, "Computation of
//! Hilbert-Poincaré series", 1997): N(I) = N(I + p) + t^deg p · N(I : p) for a power p of a
//! variable, and a product where the generators fall into groups with no variable in common.

use jas_core::internal::Arrange;
use jas_core::{Integer, Result, context};

use super::{MonomialIdeal, connect, divides, support, support_mask};

/// A sparse Laurent polynomial in t. Neither its degrees nor its coefficients can overflow.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Numerator(Vec<(Integer, Integer)>);

impl Numerator {
    /// The sum of these (degree, coefficient).
    pub fn new(terms: impl IntoIterator<Item = (Integer, Integer)>) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.arrange_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 += &next.1;
            }
            same
        });
        terms.retain(|term| !term.1.is_zero());
        Self(terms)
    }

    /// The non-zero terms as (degree, coefficient), by ascending degree.
    pub fn terms(&self) -> &[(Integer, Integer)] {
        &self.0
    }

    /// The terms of this times t^shift.
    pub fn shifted(self, shift: &Integer) -> impl Iterator<Item = (Integer, Integer)> {
        self.0.into_iter().map(move |(degree, c)| (degree + shift, c))
    }

    /// The numerator for the zero ideal, 1.
    fn one() -> Self {
        Self(vec![(Integer::ZERO, Integer::ONE)])
    }

    /// The numerator for one generator: 1 - t^degree.
    fn principal(degree: Integer) -> Self {
        Self::new([(Integer::ZERO, Integer::ONE), (degree, -Integer::ONE)])
    }

    fn times(&self, other: &Self) -> Result<Self> {
        context::reserve(self.0.len() as f64 * other.0.len() as f64 * 64.0, "a Hilbert series")?;
        let row = |(d, c): &(Integer, Integer)| {
            let (d, c) = (d.clone(), c.clone());
            self.0.iter().map(move |(e, b)| (&d + e, &c * b))
        };
        Ok(Self::new(other.0.iter().flat_map(row)))
    }

    /// The greatest c such that (1 - t)^c divides this, and the quotient's value at 1: the
    /// codimension and the degree under the standard grading. `None` for zero.
    pub fn order_at_one(&self) -> Option<(usize, Integer)> {
        // The Taylor coefficients at 1 are the sums of coefficient · binomial(degree, c).
        let mut summands: Vec<Integer> = self.0.iter().map(|term| term.1.clone()).collect();
        (0..self.0.len()).find_map(|c| {
            let sum = summands.iter().fold(Integer::ZERO, |sum, summand| sum + summand);
            for (summand, (degree, _)) in summands.iter_mut().zip(&self.0) {
                *summand = &*summand * (Integer::from(c) - degree) / Integer::from(c + 1);
            }
            (!sum.is_zero()).then_some((c, sum))
        })
    }

    /// The coefficient of t^degree in this over Π (1 - t^w), for positive weights w.
    pub fn series_coefficient(&self, weights: &[u64], degree: &Integer) -> Result<Integer> {
        let below = self.0.iter().take_while(|term| term.0 <= *degree);
        let gaps: Vec<(Integer, &Integer)> = below.map(|(d, c)| (degree - d, c)).collect();
        let Some((widest, _)) = gaps.first() else { return Ok(Integer::ZERO) };
        let mut sum = Integer::ZERO;
        if !weights.is_empty() && weights.iter().all(|&w| w == 1) {
            for (gap, c) in &gaps {
                context::check()?;
                let step = |count, k: usize| count * (gap + Integer::from(k)) / Integer::from(k);
                sum.add_product(c, &(1..weights.len()).fold(Integer::ONE, step));
            }
            return Ok(sum);
        }
        context::reserve(widest.to_f64() * 32.0, "a weighted Hilbert function in this degree")?;
        let index = |gap: &Integer| gap.to_u64().unwrap_or(0) as usize;
        let mut counts = vec![Integer::ZERO; index(widest) + 1];
        counts[0] = Integer::ONE;
        for &weight in weights {
            context::check()?;
            for d in weight as usize..counts.len() {
                counts[d] = &counts[d] + &counts[d - weight as usize];
            }
        }
        gaps.iter().for_each(|(gap, c)| sum.add_product(c, &counts[index(gap)]));
        Ok(sum)
    }
}

impl MonomialIdeal {
    /// The numerator of the quotient's Hilbert series over Π (1 - t^w), for the variables'
    /// weights w.
    pub fn hilbert_numerator(&self, weights: &[u64]) -> Result<Numerator> {
        self.numerator(weights.iter().map(|&w| w.into()).collect())
    }

    /// The numerator for one row of weights for each grading, as (multidegree, coefficient).
    pub fn multigraded_numerator(&self, rows: &[Vec<i64>]) -> Result<Vec<(Vec<Integer>, Integer)>> {
        // A multidegree is one number, whose digits of either sign have room for the degrees of
        // the generators' least common multiple.
        let bits = 130 + u64::from(self.variables.max(1).ilog2());
        let weight = |v| {
            rows.iter()
                .rev()
                .fold(Integer::ZERO, |w, row: &Vec<i64>| (&w << bits) + Integer::from(row[v]))
        };
        let numerator = self.numerator((0..self.variables).map(weight).collect())?;
        let half = &Integer::ONE << (bits - 1);
        let base = &half + &half;
        let digits = |mut rest: Integer| {
            let next = |_| {
                let digit;
                (rest, digit) = (&rest + &half).div_mod_floor(&base);
                digit - &half
            };
            rows.iter().map(next).collect()
        };
        Ok(numerator.0.into_iter().map(|(degree, c)| (digits(degree), c)).collect())
    }

    /// The number of monomials outside the ideal, if it is finite.
    pub fn colength(&self) -> Result<Option<Integer>> {
        if !self.has_finite_colength() {
            return Ok(None);
        }
        let numerator = self.hilbert_numerator(&vec![1; self.variables])?;
        Ok(Some(numerator.order_at_one().map_or(Integer::ZERO, |(_, degree)| degree)))
    }

    fn numerator(&self, weights: Vec<Integer>) -> Result<Numerator> {
        match self.generators.len() {
            0 => Ok(Numerator::one()),
            _ if self.is_unit() => Ok(Numerator::default()),
            _ => Part { weights, exponents: self.generators.concat() }.numerator(),
        }
    }
}

/// A proper ideal in at least one variable, by its minimal generators, one after another.
struct Part {
    weights: Vec<Integer>,
    exponents: Vec<u64>,
}

impl Part {
    fn generators(&self) -> impl ExactSizeIterator<Item = &[u64]> + Clone {
        self.exponents.chunks_exact(self.weights.len())
    }

    fn degree(&self, exponents: impl IntoIterator<Item = u64>) -> Integer {
        let mut degree = Integer::ZERO;
        exponents
            .into_iter()
            .zip(&self.weights)
            .for_each(|(e, w)| degree.add_product(&e.into(), w));
        degree
    }

    fn numerator(self) -> Result<Numerator> {
        context::check()?;
        let mut product = Numerator::one();
        for part in self.connected_parts() {
            product = product.times(&part.connected_numerator()?)?;
        }
        Ok(product)
    }

    fn connected_numerator(self) -> Result<Numerator> {
        let degree = |generator: &[u64]| self.degree(generator.iter().copied());
        match self.generators().take(3).collect::<Vec<_>>()[..] {
            [only] => return Ok(Numerator::principal(degree(only))),
            [a, b] => {
                let lcm = self.degree(a.iter().zip(b).map(|(a, b)| *a.max(b)));
                let terms = [(Integer::ZERO, 1), (degree(a), -1), (degree(b), -1), (lcm, 1)];
                return Ok(Numerator::new(terms.map(|(degree, c)| (degree, c.into()))));
            }
            _ => {}
        }
        let (variable, power) = self.pivot();
        let shift = &self.weights[variable] * Integer::from(power);
        let (sum, quotient) = (self.sum(variable, power), self.quotient(variable, power));
        drop(self);
        let quotient = quotient.numerator()?.shifted(&shift);
        Ok(Numerator::new(sum.numerator()?.0.into_iter().chain(quotient)))
    }

    /// The groups of generators that share no variable, each in its own variables.
    fn connected_parts(self) -> Vec<Self> {
        let count = self.weights.len();
        let roots = connect(count, self.generators().map(support));
        if roots.iter().all(|&root| root == roots[0]) {
            return vec![self];
        }
        let mut members = vec![Vec::new(); count];
        (0..count).for_each(|v| members[roots[v]].push(v));
        let mut exponents = vec![Vec::new(); count];
        for generator in self.generators() {
            let group = roots[support(generator).next().unwrap_or(0)];
            exponents[group].extend(members[group].iter().map(|&v| generator[v]));
        }
        let part = |(members, exponents): (Vec<usize>, Vec<u64>)| {
            let weights = || members.iter().map(|&v| self.weights[v].clone()).collect();
            (!exponents.is_empty()).then(|| Self { weights: weights(), exponents })
        };
        members.into_iter().zip(exponents).filter_map(part).collect()
    }

    /// A most frequent variable, and its median exponent in the generators that are not its
    /// powers. That power is not in the ideal.
    fn pivot(&self) -> (usize, u64) {
        let mut counts = vec![0usize; self.weights.len()];
        for generator in self.generators() {
            counts.iter_mut().zip(generator).for_each(|(count, &e)| *count += usize::from(e > 0));
        }
        let most = counts.iter().max();
        let frequent: Vec<usize> =
            (0..counts.len()).filter(|&v| Some(&counts[v]) == most).collect();
        // The middle one tends to cut a chain of generators in halves.
        let variable = frequent[frequent.len() / 2];
        let mixed = self.generators().filter(|g| g[variable] > 0 && support(g).nth(1).is_some());
        let mut powers: Vec<u64> = mixed.map(|generator| generator[variable]).collect();
        let middle = powers.len() / 2;
        powers.arrange_by_word(|&power| power);
        (variable, powers[middle])
    }

    fn sum(&self, variable: usize, power: u64) -> Self {
        let mut exponents = vec![0; self.weights.len()];
        exponents[variable] = power;
        self.generators().filter(|g| g[variable] < power).for_each(|g| exponents.extend(g));
        Self { weights: self.weights.clone(), exponents }
    }

    fn quotient(&self, variable: usize, power: u64) -> Self {
        let mut exponents = Vec::with_capacity(self.exponents.len());
        // Only generators that lose the variable altogether can come to divide one another, and
        // then the divisor had more of it.
        let mut freed: Vec<&[u64]> = Vec::new();
        for generator in self.generators() {
            if generator[variable] <= power {
                freed.push(generator);
            } else {
                exponents.extend(generator);
                let at = exponents.len() - generator.len() + variable;
                exponents[at] -= power;
            }
        }
        freed.arrange_by_word(|generator| !generator[variable]);
        let (mut divisors, mut candidate) = (Vec::<(u64, usize)>::new(), Vec::new());
        for level in freed.chunk_by(|a, b| a[variable] == b[variable]) {
            let known = divisors.len();
            for &generator in level {
                generator.clone_into(&mut candidate);
                candidate[variable] = 0;
                let mask = support_mask(&candidate);
                let divides = |&(divisor, at): &(u64, usize)| {
                    divisor & !mask == 0 && divides(&exponents[at..], &candidate)
                };
                if !divisors[..known].iter().any(divides) {
                    divisors.push((mask, exponents.len()));
                    exponents.extend(&candidate);
                }
            }
        }
        Self { weights: self.weights.clone(), exponents }
    }
}
