//! The released interface. This only has to compile, and no line of it may be changed to make it.
#![allow(warnings, clippy::all, clippy::undocumented_unsafe_blocks)]

#[rustfmt::skip]
mod interface;
mod programs;

use std::borrow::{Borrow, Cow};
use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::*;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;
use std::str::FromStr;
use std::time::Duration;

use jas_apps::io::*;
use jas_apps::laws::Violation;
use jas_apps::*;
use num_bigint::{BigInt, BigUint, ParseBigIntError};
use num_complex::Complex;
use num_rational::{BigRational, ParseRatioError, Ratio};
use num_traits::{Inv, Num, One, Pow, Signed, Zero};
use serde::{Deserialize, Serialize};
