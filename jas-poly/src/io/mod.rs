//! Files of polynomials: native, JAS, msolve, bare lists, LaTeX and other systems' scripts.
//!
//! [`decode`] makes text of bytes, a [`Reader`] makes [`Document`]s of text, and a document
//! displays as a native file.
//!
//! ```
//! use jas_poly::io::Reader;
//!
//! let document = Reader::new().read_one("x, y\n7\nx^2 - y/2,\ny^2")?;
//! assert_eq!(document.to_string(), "ring: GF(7)[x,y]\norder: degrevlex\nx^2 + 3*y,\ny^2\n");
//! # Ok::<(), jas_core::Error>(())
//! ```

mod bare;
mod decode;
mod document;
mod doubts;
mod export;
mod flat;
mod format;
mod header;
mod jas;
mod layout;
mod list;
mod modulo;
mod msolve;
mod native;
mod reader;
mod schreyer;
mod script;
mod source;
pub(crate) mod sparse;
pub(crate) mod statements;
mod tex;

pub use decode::decode;
pub use document::Document;
pub use export::Syntax;
pub use export::latex;
pub use format::Format;
pub use native::parse_names;
pub use reader::Reader;
