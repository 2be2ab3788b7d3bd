//! Names from a grammar in; Rust identifiers out, each unique where it must be.

use takin::base::{FastMap, FastSet};
use takin::emit::names::identifier;

use super::model::Field;

const SIGNS: &str = "+ plus - minus * star / slash % percent = equal < less > greater ! bang \
    & ampersand | bar ^ caret ~ tilde ? question : colon ; semicolon , comma . dot @ at # hash \
    $ dollar ( paren ) close_paren [ bracket ] close_bracket { brace } close_brace \\ backslash \
    ' apostrophe \" quote ` backquote _ underscore";

/// A longer name for a variant would say less than a number.
const MOST_WORDS: usize = 4;

/// Hands out names that it has not handed out before.
#[derive(Default)]
pub struct Namer {
    taken: FastSet<String>,
    /// For each name that was asked for again, the last number put after it.
    repeats: FastMap<String, usize>,
}

impl Namer {
    pub fn reserving<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: names.into_iter().map(str::to_owned).collect(), ..Self::default() }
    }

    pub fn fresh(&mut self, wanted: String) -> String {
        let mut name = wanted.clone();
        while !self.taken.insert(name.clone()) {
            let number = self.repeats.entry(wanted.clone()).or_insert(1);
            *number += 1;
            name = format!("{wanted}{number}");
        }
        name
    }
}

/// The nearest word of letters, digits and `_`, which may be a keyword: `<a b>'` is `a_b_prime`.
pub fn word(name: &str) -> String {
    let spelled = identifier(&name.replace(['\'', '′'], "_prime_"));
    let pieces = spelled.trim_start_matches("r#").split('_').filter(|piece| !piece.is_empty());
    let word = pieces.collect::<Vec<_>>().join("_");
    if word.starts_with(char::is_alphabetic) { word } else { format!("x{word}") }
}

/// `+=` is `plus_equal`.
pub fn literal(text: &str) -> String {
    let spell = |character: char| {
        let mut entries = SIGNS.split_whitespace().skip_while(|it| it.chars().ne([character]));
        match (character, entries.nth(1)) {
            ('\n', _) => "_newline_".to_owned(),
            ('_', _) if text.len() > 1 => "_".to_owned(),
            (_, Some(name)) => format!("_{name}_"),
            (_, None) => character.to_string(),
        }
    };
    word(&text.chars().map(spell).collect::<String>())
}

pub fn plural(name: String) -> String {
    match name.chars().last() {
        Some('s' | 'S') => name + "_list",
        Some('A'..='Z') => name + "S",
        Some(last) if last.is_ascii() => name + "s",
        _ => name,
    }
}

/// The words of a name in lower case. A capital after a small letter or a digit begins one.
fn pieces(name: &str) -> Vec<String> {
    let (mut parted, mut follows_small) = (String::new(), false);
    for character in word(name).chars() {
        parted.extend((follows_small && character.is_uppercase()).then_some('_'));
        parted.extend(character.to_lowercase());
        follows_small = character.is_lowercase() || character.is_ascii_digit();
    }
    parted.split('_').map(str::to_owned).collect()
}

/// For a field, which is a variable too: `type` is `type_`.
pub fn snake(name: &str) -> String {
    let name = pieces(name).join("_");
    if identifier(&name) == name { name } else { name + "_" }
}

pub fn camel(name: &str) -> String {
    let capitalised = |piece: String| {
        let mut characters = piece.chars();
        let first = characters.next().into_iter().flat_map(char::to_uppercase);
        first.chain(characters).collect::<String>()
    };
    pieces(name).into_iter().map(capitalised).collect()
}

/// Names each alternative by its words, of which those that are `true` are keywords or signs: by
/// the first of these if that is enough to tell it from the others, else by them all, else by all.
pub fn variants(alternatives: &[Vec<(String, bool)>]) -> Vec<String> {
    let candidates = |words: &Vec<(String, bool)>| {
        let name = |only_fixed: bool, most: usize| {
            let chosen = words.iter().filter(|(_, is_fixed)| *is_fixed || !only_fixed);
            chosen.take(most).map(|(word, _)| camel(word)).collect::<String>()
        };
        let has_fixed = words.iter().any(|&(_, is_fixed)| is_fixed);
        [name(has_fixed, 1), name(has_fixed, MOST_WORDS), name(false, MOST_WORDS)]
            .map(|name| if name.is_empty() { "Empty".to_owned() } else { name })
    };
    let candidates: Vec<[String; 3]> = alternatives.iter().map(candidates).collect();
    let mut uses: FastMap<(usize, &str), usize> = FastMap::default();
    for (rank, name) in candidates.iter().flat_map(|names| names.iter().enumerate()) {
        *uses.entry((rank, name)).or_default() += 1;
    }
    let mut namer = Namer::reserving(["Self"]);
    let choose = |names: &[String; 3]| {
        let rank = (0..2).find(|&rank| uses[&(rank, names[rank].as_str())] == 1);
        namer.fresh(names[rank.unwrap_or(2)].clone())
    };
    candidates.iter().map(choose).collect()
}

/// Two fields of one name, and no other, are `left` and `right`. More are numbered.
pub fn tell_apart<'a>(fields: &mut [Field], reserved: impl Iterator<Item = &'a str>) {
    if let [left, right] = fields
        && left.name == right.name
    {
        for (field, name) in [(left, "left"), (right, "right")] {
            field.unbound.inspect(|_| field.name = name.to_owned());
        }
    }
    let (unbound, bound): (Vec<_>, Vec<_>) = fields.iter_mut().partition(|it| it.unbound.is_some());
    let mut namer = Namer::reserving(reserved);
    namer.taken.extend(bound.iter().map(|field| field.name.clone()));
    for field in unbound {
        field.name = namer.fresh(std::mem::take(&mut field.name));
    }
}
