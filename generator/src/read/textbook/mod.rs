//! Grammars as textbooks print them and students type them in, [`Syntax`] out.
//!
//! The stages: `page` folds typographic characters to plain ones; `layout` finds the header and
//! the productions; `pieces` and `split` cut each right side into symbols; `structure` groups
//! those into alternatives and EBNF; `lexicon` declares the terminals and makes up a lexer.

mod comments;
mod doubts;
mod layout;
mod lexicon;
mod page;
mod pieces;
mod split;
mod structure;
mod vocabulary;

use std::str::FromStr;

use super::syntax::{Name, Rule, Syntax};
use crate::base::{Diagnostics, FileId, Sources};
use crate::grammar::Format;
use page::Page;
use vocabulary::Vocabulary;

/// How the right sides of a grammar in textbook notation are cut into symbols.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Split {
    /// By the look of the whole grammar, with a warning where that is a guess.
    #[default]
    Auto,
    /// At white space only: `aAb` and `(E)` are one symbol each.
    Spaces,
    /// Every character that is no part of a nonterminal's name is a terminal.
    Characters,
}

impl FromStr for Split {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "auto" => Ok(Self::Auto),
            "spaces" => Ok(Self::Spaces),
            "characters" => Ok(Self::Characters),
            _ => Err(format!("unknown split `{name}`: the splits are auto, spaces, characters")),
        }
    }
}

pub fn read(
    sources: &Sources,
    file: FileId,
    split: Split,
    diagnostics: &mut Diagnostics,
) -> Syntax {
    let mut page = Page::new(&sources[file].text, file);
    comments::blank_out(&mut page.text);
    let layout = layout::read(&page, diagnostics);
    let vocabulary = Vocabulary::new(&page, &layout);
    let pieces = layout.productions.iter().map(|it| pieces::scan(&page, &it.body, &vocabulary));
    let bodies = split::cut(&page, pieces.collect(), &vocabulary, split, diagnostics);

    let mut syntax = Syntax::default();
    syntax.settings.format = Format::Textbook;
    syntax.settings.tree = true;
    let name = |range| Name { text: vocabulary::name(&page[&range]), span: page.span(&range) };
    syntax.starts.extend(layout.start.clone().map(name));
    let mut builder = structure::Builder::new(&page, &vocabulary, &bodies, diagnostics);
    for (production, body) in layout.productions.iter().zip(&bodies) {
        let alternatives = builder.alternatives(body, &production.arrow);
        syntax.rules.push(Rule::new(name(production.head.clone()), alternatives));
    }
    let terminals = builder.into_terminals();
    lexicon::check(&terminals, &vocabulary, diagnostics);
    doubts::check(&syntax, &terminals, &vocabulary, diagnostics);
    lexicon::declare(&terminals, sources, &mut syntax);
    syntax
}
