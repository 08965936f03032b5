//! What counts as a name, and how `xy` comes to mean `x*y`.

use super::{Lexer, TokenKind};

/// Longer words are not searched for a way to split them.
const LONGEST_SPLIT: usize = 128;

const FUNCTIONS: [&str; 24] = [
    "abs", "acos", "arccos", "arcsin", "arctan", "asin", "atan", "cbrt", "conj", "cos", "cosh",
    "cot", "csc", "exp", "floor", "ln", "log", "pow", "sec", "sin", "sinh", "sqrt", "tan", "tanh",
];

/// Whether `name` is a well-known function, which no polynomial may call.
pub fn is_function(name: &str) -> bool {
    FUNCTIONS.iter().any(|function| function.eq_ignore_ascii_case(name))
}

/// Whether `text` reads back as one name.
pub fn is_name(text: &str) -> bool {
    let token = Lexer::new(text).peek();
    token.kind == TokenKind::Name && token.text == text && !text.starts_with('<')
}

/// In how many ways a word is a run of names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Split<'a> {
    /// In none.
    Impossible,
    /// In this one.
    Unique(Vec<&'a str>),
    /// In several.
    Ambiguous,
}

/// The ways to write `word` as a run of known names.
pub fn split<'a>(word: &'a str, known: &dyn Fn(&str) -> bool) -> Split<'a> {
    if word.len() > LONGEST_SPLIT {
        return Split::Impossible;
    }
    // For each suffix: how many splits it has, up to two, and where its first name ends.
    let mut ways = vec![(0, 0); word.len() + 1];
    ways[word.len()].0 = 1;
    for start in (0..word.len()).rev() {
        for end in start + 1..=word.len() {
            if ways[end].0 > 0 && word.get(start..end).is_some_and(known) {
                ways[start] = ((ways[start].0 + ways[end].0).min(2), end);
            }
        }
    }
    match ways[0].0 {
        0 => Split::Impossible,
        1 => {
            let starts = std::iter::successors(Some(0), |&at| Some(ways[at].1));
            let starts = starts.take_while(|&at| at < word.len());
            Split::Unique(starts.map(|at| &word[at..ways[at].1]).collect())
        }
        _ => Split::Ambiguous,
    }
}
