//! Replaces the names that another program cannot take, or would run as its own.

use std::collections::{BTreeMap, BTreeSet};

use jas_core::RingFactory;

use crate::io::source::Span;
use crate::{DynRing, PolyRing};

pub(super) struct Names {
    all: BTreeSet<String>,
    replaced: BTreeMap<String, String>,
}

/// No command of Singular or Macaulay2 is a single letter with digits.
pub(super) fn is_letter_and_digits(name: &str) -> bool {
    let rest = name.strip_prefix(|c: char| c.is_ascii_alphabetic());
    rest.is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()))
}

impl Names {
    pub fn new(ring: &PolyRing<DynRing>, is_safe: impl Fn(&str) -> bool) -> Self {
        // Collecting into a tree would compile a whole sort.
        let mut all = BTreeSet::new();
        all.extend(ring.names());

        let fresh = (1usize..).map(|i| format!("v{i}")).filter(|name| !all.contains(name));
        let mut replaced = BTreeMap::new();
        replaced.extend(ring.names().into_iter().filter(|name| !is_safe(name)).zip(fresh));
        Self { all, replaced }
    }

    /// One line for each replacement. They show in ASCII, so that no reader can misjudge them.
    pub fn comments(&self, mark: &str) -> String {
        let line = |(old, new): (&String, _)| {
            format!("{mark} {new} stands for {}\n", old.escape_default())
        };
        self.replaced.iter().map(line).collect()
    }

    /// A capital letter to name an object by, made longer if a variable has that name.
    pub fn unused(&self, letter: &str) -> String {
        if self.all.contains(letter) { format!("jas{letter}") } else { letter.to_owned() }
    }

    pub fn list<'a>(&self, names: impl IntoIterator<Item = &'a String>) -> String {
        super::commas(names.into_iter().map(|name| self.replaced.get(name).unwrap_or(name)))
    }

    /// Native text with the names replaced.
    pub fn rewrite(&self, text: impl ToString) -> String {
        let text = text.to_string();
        let mut out = String::new();
        let mut done = 0;
        for token in Span::new(&text).tokens() {
            if let Some(new) = self.replaced.get(token.text) {
                out.extend([&text[done..token.start], new]);
                done = token.start + token.text.len();
            }
        }
        out + &text[done..]
    }
}
