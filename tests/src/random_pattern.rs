//! Random regular expressions over a small alphabet, and random text over the same.

use fastrand::Rng;

/// Characters of one to four bytes, in two cases.
const ALPHABET: [char; 10] = ['a', 'a', 'b', 'b', 'c', 'A', '1', ' ', 'é', '中'];
const RARE: [char; 5] = ['É', '\n', '😀', '\u{a0}', '{'];

const CLASSES: [&str; 9] =
    ["[ab]", "[a-c]", "[^a]", "[^b ]", ".", "[a-cé]", r"\s", "[é-中]", "(?i:a)"];

/// A pattern that matches no empty string.
pub fn pattern(rng: &mut Rng) -> String {
    loop {
        if let (pattern, false) = expression(rng, 3) {
            return pattern;
        }
    }
}

/// An expression, and whether it matches the empty string.
fn expression(rng: &mut Rng, depth: u32) -> (String, bool) {
    let choice = if depth == 0 { rng.u8(..3) } else { rng.u8(1..10) };
    if choice < 3 {
        let character = ALPHABET[rng.usize(..ALPHABET.len())].to_string();
        let class = CLASSES[rng.usize(..CLASSES.len())].to_owned();
        return (if choice == 2 { class } else { character }, false);
    }
    let ((left, left_is_empty), (right, right_is_empty)) =
        (expression(rng, depth - 1), expression(rng, depth - 1));
    match choice {
        3..=6 => (format!("{left}{right}"), left_is_empty && right_is_empty),
        7 => (format!("({left}|{right})"), left_is_empty || right_is_empty),
        _ => {
            let operators = ["*", "*", "?", "{0,2}", "+", "+", "{2}", "{2,}", "{1,3}"];
            let at = rng.usize(..operators.len());
            (format!("({left}){}", operators[at]), left_is_empty || at < 4)
        }
    }
}

/// Up to `runs` runs, each of one character; now and then a long one.
pub fn text(rng: &mut Rng, runs: usize) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(..=runs) {
        let characters = if rng.u8(..12) == 0 { &RARE[..] } else { &ALPHABET[..] };
        let length = if rng.u8(..16) == 0 { rng.usize(..40) } else { 1 };
        text.extend(std::iter::repeat_n(characters[rng.usize(..characters.len())], length));
    }
    text
}
