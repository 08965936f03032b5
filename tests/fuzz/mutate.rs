//! Small changes to an input, most of them blind to its format.

use std::ops::Range;

use jas_apps::Random;

const NUMBERS: &str = "0 1 2 3 7 64 127 256 65536 99999999 2147483647 4294967296 \
    9223372036854775807 9223372036854775808 18446744073709551615 18446744073709551616 -1 \
    -9223372036854775808 1e99999999 0.5";

const WORDS: &str = "( ) [ ] { } < > , ; : + - * / ^ ** = . # \" \\ _ | \n \r \n---\n ² ⁻ − α ₁ \
    \u{FEFF} x y a i e [] () ^- /0 null";

fn index(length: usize, random: &mut Random) -> usize {
    random.below(length as u64) as usize
}

fn word(list: &'static str, random: &mut Random) -> Vec<u8> {
    let words: Vec<_> = list.split(' ').collect();
    words[index(words.len(), random)].into()
}

/// The run of digits or of letters at a random place, or else the byte there.
fn token(input: &[u8], random: &mut Random) -> Range<usize> {
    let (mut start, at) = (0, index(input.len(), random));
    let is_run = |a: &u8, b: &u8| {
        a.is_ascii_digit() && b.is_ascii_digit()
            || a.is_ascii_alphabetic() && b.is_ascii_alphabetic()
    };
    for run in input.chunk_by(is_run) {
        if start + run.len() > at {
            return start..start + run.len();
        }
        start += run.len();
    }
    0..0
}

fn stretch(input: &[u8], random: &mut Random) -> Range<usize> {
    let first = token(input, random);
    first.start..first.end + index(16.min(input.len() + 1 - first.end), random)
}

pub fn mutation(corpus: &[Vec<u8>], random: &mut Random) -> Vec<u8> {
    let mut input = corpus[index(corpus.len(), random)].clone();
    for _ in 0..[1, 1, 2, 4][index(4, random)] {
        let other = &corpus[index(corpus.len(), random)];
        let (token, part) = (token(&input, random), stretch(&input, random));
        let before = token.start..token.start;
        let (place, new) = match random.below(12) {
            0 => (part, Vec::new()),
            1 => (token, Vec::new()),
            2 => (before, word(WORDS, random)),
            3 => (token, word(WORDS, random)),
            4 => (token, other[self::token(other, random)].to_vec()),
            5 => (before, other[stretch(other, random)].to_vec()),
            6 if input.len() < 1000 => {
                let times = [2, 3, 40, 300][index(4, random)];
                (part.clone(), input[part].repeat(times))
            }
            7 => (before.start..token.end.min(before.start + 1), vec![random.word() as u8]),
            _ => {
                let tokens = (0..20).map(|_| self::token(&input, random));
                let mut numbers =
                    tokens.filter(|t| input.get(t.start).is_some_and(u8::is_ascii_digit));
                (numbers.next().unwrap_or(token), word(NUMBERS, random))
            }
        };
        input.splice(place, new);
    }
    input
}
