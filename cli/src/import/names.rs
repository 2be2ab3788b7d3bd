//! How the .grm spells each symbol. A yacc name may hold `.` and `-`, and a Rust name may not.

use takin::base::{FastMap, FastSet};
use takin::grammar::quote_literal;
use takin::read::syntax::{Name, SymbolName};

use super::Original;
use super::matching::{self, Entry};

pub struct Names {
    /// By text, and whether it is a literal's. What is not here keeps its spelling.
    changed: FastMap<(String, bool), String>,
    /// The literals that need a name, in order.
    pub named_literals: Vec<String>,
    /// A token without precedence, which stands in for `%no-default-prec`.
    pub no_precedence: String,
}

impl Names {
    pub fn new(original: &Original, entries: &[Entry]) -> Self {
        let tokens = original.grammar.tokens.iter().filter(|it| !it.is_literal).map(|it| &it.name);
        let all: Vec<&String> =
            tokens.chain(original.syntax.rules.iter().map(|it| &it.name.text)).collect();
        let mut taken: FastSet<String> = all.iter().map(|&it| it.clone()).collect();
        let mut fresh = |mut name: String| {
            while !taken.insert(name.clone()) {
                name.push('_');
            }
            name
        };
        let mut changed = FastMap::default();
        for name in all.into_iter().filter(|&it| it != "$end" && *it != identifier(it)) {
            changed.entry((name.clone(), false)).or_insert_with(|| fresh(identifier(name)));
        }
        let named_literals = matching::captured_literals(original, entries);
        for text in &named_literals {
            changed.insert((text.clone(), true), fresh(spelled_out(text)));
        }
        Self { changed, named_literals, no_precedence: fresh("NO_PRECEDENCE".to_owned()) }
    }

    pub fn of(&self, text: &str, is_literal: bool) -> String {
        match self.changed.get(&(text.to_owned(), is_literal)) {
            Some(name) => name.clone(),
            None if is_literal => quote_literal(text),
            None => text.to_owned(),
        }
    }

    pub fn symbol(&self, symbol: &SymbolName) -> String {
        self.of(&symbol.text, symbol.is_literal)
    }

    pub fn rule(&self, name: &Name) -> String {
        self.of(&name.text, false)
    }
}

pub fn identifier(name: &str) -> String {
    match name {
        "$invalid" => "INVALID_TEXT".to_owned(),
        _ if name.starts_with('"') => spelled_out(name.trim_matches('"')),
        _ => {
            let plain = name.replace(['.', '-'], "_");
            if plain == "_" { "__".to_owned() } else { plain }
        }
    }
}

/// `LITERAL_2B` for `+`.
fn spelled_out(text: &str) -> String {
    let spell = |it: char| match it.is_ascii_alphabetic() {
        true => it.to_string(),
        false => format!("{:02X}", u32::from(it)),
    };
    format!("LITERAL_{}", text.chars().map(spell).collect::<String>())
}
