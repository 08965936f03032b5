//! Files of polynomials: native, JAS, msolve and bare lists, and output for other programs.
//!
//! ```
//! use jas_apps::io::{self, Document, Syntax};
//! use jas_apps::prelude::*;
//!
//! let input = io::reader().read_one("ring: GF(7)[x,y]\nx^2 - y, x*y")?;
//! let ideal = Ideal::new(input.ring(), input.polynomials()?)?;
//! let output = Document::of_polynomials(ideal.ring(), &ideal.basis()?.polynomials())?;
//! assert_eq!(output.export(Syntax::Msolve)?, "x,y\n7\ny^2,\nx*y,\nx^2-y\n");
//! # Ok::<(), Error>(())
//! ```

#[doc(inline)]
pub use jas_core::internal::text::abbreviate;
use jas_gb::internal::prelude::*;
pub use jas_poly::io::{Document, Format, Reader, Syntax, decode, latex, parse_names};

/// A reader that overrides nothing. Unlike [`Reader::new`], it also knows the residue rings that
/// need a Gröbner basis.
pub fn reader() -> Reader {
    Reader::new().completion(crate::residue::complete_residue_ring)
}
