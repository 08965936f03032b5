//! What a command has found, in both forms that it may be printed in.

use std::fmt::Display;
use std::io::Write;

use jas_apps::io::Syntax;
use jas_apps::{DynRing, Polynomial, RingElem};
use serde_json::Value;

use crate::arguments::Flags;
use crate::failure::{Failure, Outcome};
use crate::listing::Listing;

/// JSON whose lists of polynomials become text only as they are written.
pub enum Json {
    Value(Value),
    /// Text that is JSON already.
    Text(String),
    Listing(Listing),
    Array(Vec<Json>),
    Object(Vec<(&'static str, Json)>),
}

enum Text {
    Plain(String),
    /// With the comment lines that stand before it.
    Document(String, Listing),
}

/// The fields of the JSON object, and the pieces of the text output.
#[derive(Default)]
pub struct Answer {
    fields: Vec<(&'static str, Json)>,
    text: Vec<Text>,
}

impl Answer {
    pub fn new() -> Self {
        Self::default()
    }

    /// One document as text; `ring`, `order`, `generators` and a module's `degrees` as JSON.
    pub fn generators(listing: Listing) -> Self {
        let ring = listing.ring();
        let mut answer = Self::new()
            .field("ring", Value::from(ring.to_string()))
            .field("order", Value::from(ring.order().to_string()));
        if let Some(modulus) = listing.modulus() {
            answer = answer.field("modulo", modulus);
        }
        if let Some(degrees) = listing.degrees() {
            answer = answer.field("degrees", Value::from(degrees));
        }
        answer.field("generators", listing.clone()).document(listing)
    }

    /// One polynomial, as a document.
    pub fn polynomial(polynomial: Polynomial<DynRing>) -> Outcome<Self> {
        Ok(Self::generators(Listing::of_polynomials(&polynomial.ring().clone(), &[polynomial])?))
    }

    /// `true` or `false`.
    pub fn truth(answer: bool) -> Self {
        Self::new().field("answer", Value::from(answer)).text(format!("{answer}\n"))
    }

    /// Adds a field to the JSON.
    pub fn field(mut self, key: &'static str, value: impl Into<Json>) -> Self {
        self.fields.push((key, value.into()));
        self
    }

    /// Adds a line `key: text` to the text output, and a field to the JSON.
    pub fn fact(self, key: &'static str, text: impl Display, value: Value) -> Self {
        self.text(format!("{}: {text}\n", key.replace('_', " "))).field(key, value)
    }

    /// Adds to the text output; lines bring their own ends.
    pub fn text(mut self, text: impl Into<String>) -> Self {
        self.text.push(Text::Plain(text.into()));
        self
    }

    /// Adds a native document to the text output, after a `---` line unless it is the first.
    pub fn document(self, listing: Listing) -> Self {
        self.commented_document(String::new(), listing)
    }

    /// As [`document`](Self::document), under comment lines that bring their own `#` and ends.
    pub fn commented_document(mut self, comment: String, listing: Listing) -> Self {
        self.text.push(Text::Document(comment, listing));
        self
    }

    /// All of the text is made before any is printed, since this may fail.
    fn export(&self, syntax: Syntax) -> Outcome<String> {
        let listings: Vec<_> = (self.text.iter())
            .filter_map(
                |piece| if let Text::Document(_, listing) = piece { Some(listing) } else { None },
            )
            .collect();
        let is_remark =
            |piece: &Text| !matches!(piece, Text::Plain(text) if !text.starts_with('#'));
        if listings.is_empty() || !self.text.iter().all(is_remark) {
            return Err(Failure::input("--to needs an answer that is an ideal or a module"));
        }
        if listings.len() > 1 && matches!(syntax, Syntax::Msolve | Syntax::Jas) {
            return Err(Failure::input("a file of this format holds only one ideal"));
        }
        let texts = listings.iter().map(|listing| listing.to_document()?.export(syntax));
        Ok(texts.collect::<Result<Vec<_>, _>>()?.join("\n"))
    }

    pub fn write(&self, flags: &Flags, out: &mut dyn Write) -> Outcome<()> {
        if flags.json {
            write_object(&self.fields, flags.sparse, out)?;
            return Ok(writeln!(out)?);
        }
        if let Some(syntax) = flags.to.filter(|&syntax| syntax != Syntax::Native) {
            return Ok(out.write_all(self.export(syntax)?.as_bytes())?);
        }
        let mut separator = "";
        self.text.iter().try_for_each(|piece| match piece {
            Text::Plain(text) => Ok(out.write_all(text.as_bytes())?),
            Text::Document(comment, listing) => {
                out.write_all(std::mem::replace(&mut separator, "---\n").as_bytes())?;
                out.write_all(comment.as_bytes())?;
                listing.write_text(flags.sparse, out)
            }
        })
    }
}

impl Json {
    fn write(&self, is_sparse: bool, out: &mut dyn Write) -> Outcome<()> {
        match self {
            Self::Value(value) => write!(out, "{value}")?,
            Self::Text(text) => write!(out, "{text}")?,
            Self::Listing(listing) => listing.write_json(is_sparse, out)?,
            Self::Array(items) => {
                write!(out, "[")?;
                for (index, item) in items.iter().enumerate() {
                    write!(out, "{}", comma(index))?;
                    item.write(is_sparse, out)?;
                }
                write!(out, "]")?;
            }
            Self::Object(fields) => write_object(fields, is_sparse, out)?,
        }
        Ok(())
    }
}

fn comma(index: usize) -> &'static str {
    if index > 0 { ", " } else { "" }
}

fn write_object(fields: &[(&str, Json)], is_sparse: bool, out: &mut dyn Write) -> Outcome<()> {
    write!(out, "{{")?;
    for (index, (key, value)) in fields.iter().enumerate() {
        write!(out, "{}\"{key}\": ", comma(index))?;
        value.write(is_sparse, out)?;
    }
    Ok(write!(out, "}}")?)
}

impl From<Value> for Json {
    fn from(value: Value) -> Self {
        Self::Value(value)
    }
}

impl From<Listing> for Json {
    fn from(listing: Listing) -> Self {
        Self::Listing(listing)
    }
}

impl<T: Into<Json>> From<Vec<T>> for Json {
    fn from(items: Vec<T>) -> Self {
        Self::Array(items.into_iter().map(Into::into).collect())
    }
}
