//! The monomials outside a monomial ideal.

use jas_core::{Result, context};

use super::{MonomialIdeal, divides, support};

impl MonomialIdeal {
    /// The monomials outside the ideal, ascending lexicographically, if they are finitely many.
    pub fn standard_monomials(&self) -> Result<Option<Vec<Vec<u64>>>> {
        let Some(count) = self.colength()? else { return Ok(None) };
        context::reserve(count.to_f64() * (self.variables + 5) as f64 * 8.0, "the monomial basis")?;
        if self.is_unit() {
            return Ok(Some(Vec::new()));
        }
        // Counting like an odometer, a step can only run into a generator that ends in the
        // variable that moved.
        let mut ending_in = vec![Vec::new(); self.variables];
        for generator in &self.generators {
            ending_in[support(generator).last().unwrap_or(0)].push(generator);
        }
        let (mut monomial, mut found) = (vec![0; self.variables], Vec::new());
        'count: loop {
            context::check()?;
            found.push(monomial.clone());
            for v in (0..self.variables).rev() {
                monomial[v] += 1;
                if !ending_in[v].iter().any(|g| g[v] == monomial[v] && divides(g, &monomial)) {
                    continue 'count;
                }
                monomial[v] = 0;
            }
            return Ok(Some(found));
        }
    }
}
