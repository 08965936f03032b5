//! Polynomials that stand on the command line in place of a file's name.

use std::path::Path;

/// The text of an argument that names no file, if it looks like polynomials and not like a path.
pub fn formula(path: &Path) -> Option<&str> {
    let text = path.to_str()?.trim_start();
    (looks_like_formula(text) && path.symlink_metadata().is_err()).then_some(text)
}

fn looks_like_formula(text: &str) -> bool {
    let is_rooted = ["/", "./", "../", "~"].iter().any(|start| text.starts_with(start));
    let mut after_dots = text.split('.').skip(1);
    let has_extension = after_dots.any(|rest| rest.starts_with(char::is_alphabetic));
    if is_rooted || has_extension {
        return false;
    }
    if text.contains(['^', '*', '+', '=', '<', '>', '²', '³']) || text.contains("sqrt(") {
        return true;
    }

    // Names of files have dashes and commas too, as in `katsura-9`, but seldom between letters.
    let mut words = text.split(|c: char| !c.is_alphabetic());
    let has_operator = text.len() > 1 && text.contains(['-', ',', '(']);
    has_operator && words.all(|word| word.chars().count() <= 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_told_from_paths() {
        for text in ["x^2-1", "x-1", "x1, x2", "alpha*beta", "0.5*x = 1", "(x-1)(x-2)", "-x"] {
            assert!(looks_like_formula(text), "{text}");
        }
        for text in ["a", "-", "a/b", "katsura-9", "a+b.txt", "*.ms", "/tmp/x+y", "my file"] {
            assert!(!looks_like_formula(text), "{text}");
        }
    }
}
