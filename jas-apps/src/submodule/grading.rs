//! Degrees of the basis vectors under which a submodule is graded.

use std::collections::VecDeque;

use jas_core::{Integer, Result, RingFactory};
use jas_gb::Basis;
use jas_gb::internal::prelude::*;
use jas_poly::FreeModule;

use super::{Submodule, Value, degree_range, module_like, transfer};
use crate::Ideal;

impl<R: RingFactory> Submodule<R> {
    /// This under the working order, with homogeneous generators and a homogeneous modulus, if it
    /// is a graded submodule.
    pub(crate) fn graded(&self) -> Result<Option<Self>> {
        let as_given = self.graded_as_given()?;
        if as_given.is_some() || !self.ring().is_global() {
            return Ok(as_given);
        }

        // The reduced basis of a graded submodule is homogeneous, whatever its generators.
        let modulus = match self.modulus().map(|modulus| modulus.graded()).transpose()? {
            Some(None) => return Ok(None),
            found => found.flatten().map(Ideal),
        };
        let by_basis = Self::from_basis(self.working()?.basis()?.clone());
        by_basis.graded_copy()?.map(|lift| lift.descended(modulus.as_ref())).transpose()
    }

    /// As [`graded`](Self::graded), if the generators themselves are homogeneous.
    pub(crate) fn graded_as_given(&self) -> Result<Option<Self>> {
        if !self.ring().is_global() && !self.ring().is_local() {
            return Ok(None);
        }
        let Some(graded) = self.representatives().working()?.graded_copy()? else {
            return Ok(None);
        };
        let Some(modulus) = self.modulus() else { return Ok(Some(graded)) };

        let Some(modulus) = modulus.graded()?.map(Ideal) else { return Ok(None) };
        Self::of_normal_forms(graded.module(), graded.values().to_vec(), Some(&modulus)).map(Some)
    }

    /// This with the degrees and the generators of a [graded](Self::graded) copy, if there is one.
    pub(crate) fn regraded(&self) -> Result<Self> {
        if self.is_homogeneous() {
            return Ok(self.clone());
        }
        let Some(graded) = self.graded()? else { return Ok(self.clone()) };
        let module = module_like(self.module(), self.ring(), graded.module().degrees())?;
        Self::over(
            &module,
            transfer(&module, graded.module(), graded.own_values())?,
            self.modulus(),
        )
    }

    /// The lift with homogeneous generators, if they are, or become so under other degrees where
    /// the module has none.
    pub(crate) fn graded_copy(&self) -> Result<Option<Self>> {
        if self.is_homogeneous() {
            return Ok(Some(self.lift().clone()));
        }
        let module = self.module();
        if !Ideal::zero(self.ring()).is_homogeneous()
            || module.degrees().iter().any(|&degree| degree != 0)
        {
            return Ok(None);
        }
        let Some(degrees) = fitting_degrees(module, self.values())? else { return Ok(None) };

        // Degrees leave the order alone, so a basis stays one.
        let graded = module.with_degrees(degrees)?;
        let regraded =
            |basis: &Basis<R>| Basis::assume(&graded, basis.values().to_vec(), basis.is_proved());
        let basis = self.known_basis().map(regraded);
        Ok(Some(Self::from_parts(graded, Some(self.values().to_vec()), basis)))
    }
}

/// Degrees that make all these vectors homogeneous, if there are any.
fn fitting_degrees<R: RingFactory>(
    module: &FreeModule<R>,
    values: &[Value<R>],
) -> Result<Option<Vec<i64>>> {
    let plain = FreeModule::from(module.ring());
    let weights = module.ring().degree_weights();
    let mut gaps = vec![Vec::new(); module.rank()];
    for value in values {
        let mut previous: Option<(usize, Integer)> = None;
        for (column, entry) in module.entries(value)?.iter().enumerate() {
            let Some((low, degree)) = degree_range(&plain, &weights, entry) else { continue };
            if low != degree {
                return Ok(None);
            }
            if let Some((other, its_degree)) = previous {
                gaps[other].push((column, &its_degree - &degree));
                gaps[column].push((other, &degree - &its_degree));
            }
            previous = Some((column, degree));
        }
    }
    Ok(solve_gaps(&gaps))
}

/// Numbers d with d\[j\] = d\[i\] + gap for each (j, gap) in `gaps[i]`. In each connected set of
/// columns the least is 0.
fn solve_gaps(gaps: &[Vec<(usize, Integer)>]) -> Option<Vec<i64>> {
    let mut relative: Vec<Option<Integer>> = vec![None; gaps.len()];
    let mut degrees = vec![0; gaps.len()];
    for root in 0..gaps.len() {
        if relative[root].is_some() {
            continue;
        }

        let mut connected = Vec::new();
        let mut pending = VecDeque::from([(root, Integer::ZERO)]);
        while let Some((column, degree)) = pending.pop_front() {
            match &relative[column] {
                Some(known) if *known == degree => continue,
                Some(_) => return None,
                None => relative[column] = Some(degree.clone()),
            }
            pending.extend(gaps[column].iter().map(|(other, gap)| (*other, &degree + gap)));
            connected.push((column, degree));
        }

        let least = connected.iter().map(|(_, degree)| degree).min()?;
        for (column, degree) in &connected {
            degrees[*column] = (degree - least).to_i64()?;
        }
    }
    Some(degrees)
}
