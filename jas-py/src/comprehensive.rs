//! Comprehensive Gröbner systems.

use jas_apps::{DynRing, Element};
use pyo3::prelude::*;

use crate::convert::{Object, big, call, wrap};
use crate::ideal::{Ideal, This, ask};

#[pymethods]
impl Ideal {
    /// A Gröbner basis for every value of the parameters, in a ring such as `QQ[a,b][x,y]`.
    /// The branches are disjoint, none is empty, and they cover all values.
    fn comprehensive_system<'py>(this: &This<'py>) -> PyResult<Vec<Object<'py>>> {
        let branches = ask(this, |ideal| {
            let constants = |all: &[Element<DynRing>]| {
                all.iter().map(|c| ideal.ring().constant(c)).collect::<Result<Vec<_>, _>>()
            };
            let mut branches = Vec::new();
            for branch in ideal.comprehensive_system()? {
                branches.push((
                    wrap(constants(branch.zero())?),
                    wrap(constants(&branch.nonzero()?)?),
                    wrap(branch.generators().to_vec()),
                    branch.dimension().map_or(-1, |dimension| dimension as i64),
                    branch.count_with_multiplicities().map(big),
                    branch.to_string(),
                ));
            }
            Ok(branches)
        })?;
        branches.into_iter().map(|parts| call(this.py(), "_results", "Branch", parts)).collect()
    }
}
