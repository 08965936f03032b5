//! Width and alignment for the text of a mathematical object.

use std::fmt::{self, Alignment, Write};

/// As [`fmt::Formatter::pad`], but a precision cuts nothing off: the start of a formula is another
/// formula.
pub fn pad(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    let missing = f.width().map_or(0, |width| width.saturating_sub(text.chars().count()));
    let before = match f.align() {
        None | Some(Alignment::Left) => 0,
        Some(Alignment::Center) => missing / 2,
        Some(Alignment::Right) => missing,
    };

    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    f.write_str(text)?;
    (before..missing).try_for_each(|_| f.write_char(fill))
}
