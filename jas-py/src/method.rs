//! The keywords that steer a Gröbner basis.

use std::collections::BTreeMap;

use jas_apps::{Algorithm, Options, Side};
use num_bigint::BigInt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{self, choose};

/// The options that these keywords ask for. One that is None keeps its default.
pub fn options(keywords: Option<&Bound<'_, PyDict>>) -> PyResult<Options> {
    let mut options = Options::new();
    for (keyword, value) in keywords.into_iter().flatten() {
        options = match keyword.extract::<&str>()? {
            "algorithm" | "ecart" | "non_zero_divisors" | "hilbert_numerator"
                if value.is_none() =>
            {
                options
            }
            "algorithm" => {
                options.algorithm(choose(Algorithm::ALL, "algorithm", value.extract()?)?)
            }
            "side" => options.side(side(value.extract()?)?),
            "pseudo" => options.pseudo(value.extract()?),
            "assume_basis" => options.assume_basis(value.extract()?),
            "reduced" => options.reduced(value.extract()?),
            "ecart" => options.ecart(value.extract::<Vec<u64>>()?),
            "non_zero_divisors" => options.non_zero_divisors(convert::names(&value)?),
            "keep_units" => options.detect_units(!value.extract::<bool>()?),
            "hilbert_numerator" => {
                let terms: BTreeMap<i64, BigInt> = value.extract()?;
                options.hilbert_numerator(terms)
            }
            unknown => {
                let message = format!("unexpected keyword argument '{unknown}'");
                return Err(PyTypeError::new_err(message));
            }
        };
    }
    Ok(options)
}

pub fn side(word: &str) -> PyResult<Side> {
    choose(Side::ALL, "side", word)
}
