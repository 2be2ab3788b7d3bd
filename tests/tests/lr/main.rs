//! The LR table builders, and the explanations of their conflicts.

mod counterexamples;
mod messages;
mod properties;
mod resolution;
mod textbook;

use takin::Algorithm;
use takin::analyse::lr::{self, LrTable};
use takin::analyse::sets::Sets;
use takin::base::Diagnostics;
use takin::explain::lr::Group;
use takin::grammar::{Grammar, TokenId};

const METHODS: [Algorithm; 5] =
    [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1];

/// A grammar with its sets.
struct Subject {
    grammar: Grammar,
    sets: Sets,
}

impl Subject {
    fn new(text: &str) -> Self {
        Self::named("test.grm", text)
    }

    fn named(name: &str, text: &str) -> Self {
        let grammar = takin::pipeline::grammar_from_text(name, text);
        let grammar = grammar.unwrap_or_else(|errors| panic!("{errors}\n{text}"));
        Self { sets: Sets::new(&grammar), grammar }
    }

    fn table(&self, algorithm: Algorithm) -> LrTable {
        lr::build(&self.grammar, &self.sets, algorithm).unwrap()
    }

    fn loops(&self, table: &LrTable) -> bool {
        lr::find_loop(&self.grammar, &self.sets, table).is_some()
    }

    fn groups(&self, algorithm: Algorithm) -> Vec<Group> {
        takin::explain::lr::explain(&self.grammar, &self.sets, &self.table(algorithm))
    }

    fn diagnostics(&self) -> Diagnostics {
        let (table, mut found) =
            (self.table(self.grammar.settings.algorithm), Diagnostics::default());
        takin::explain::lr::report(&self.grammar, &self.sets, &table, &mut found);
        found
    }

    fn token(&self, name: &str) -> TokenId {
        self.grammar.tokens.ids().find(|&it| self.grammar.tokens[it].name == name).unwrap()
    }

    /// The input, whose tokens are characters, with a bracket round each production longer than one.
    fn bracketed(&self, algorithm: Algorithm, input: &str) -> Result<String, usize> {
        let tokens: Vec<_> = input.chars().map(|it| self.token(&it.to_string())).collect();
        let applied =
            takin_tests::plain_lr::parse(&self.grammar, &self.table(algorithm), 0, &tokens)?;
        let mut texts: Vec<String> = Vec::new();
        for production in applied {
            let symbols = &self.grammar.productions[production].symbols;
            let mut text = String::new();
            for &symbol in symbols.iter().rev() {
                match symbol {
                    takin::grammar::Symbol::Rule(_) => text.insert_str(0, &texts.pop().unwrap()),
                    token => text.insert_str(0, self.grammar.name(token)),
                }
            }
            texts.push(if symbols.len() > 1 { format!("[{text}]") } else { text });
        }
        Ok(texts.concat())
    }
}
