//! POSIX yacc and Bison 3.8 grammars in, [`Syntax`] out.
//!
//! On the way out every mention of a string alias is its token, the token numbered 0 is `$end`,
//! each token is declared once, and the start symbol is explicit. C code is skipped; its places
//! are in [`Syntax::remarks`].

mod cursor;
mod declarations;
mod rules;
mod scanner;
mod symbols;

use super::syntax::{SymbolName, Syntax};
use crate::base::{Diagnostics, FileId, Sources};
use crate::grammar::{Algorithm, Format};
use cursor::Cursor;

pub fn read(sources: &Sources, file: FileId, diagnostics: &mut Diagnostics) -> Syntax {
    let text = &sources[file].text;
    let mut draft = Draft::default();
    draft.syntax.settings.format = Format::Yacc;
    draft.syntax.settings.algorithm = Algorithm::Lalr;
    draft.syntax.settings.tree = true;

    let lexemes = scanner::scan(text, file, &mut draft.syntax.remarks.comments, diagnostics);
    let mut cursor = Cursor::new(text, lexemes, diagnostics);
    declarations::read_section(&mut cursor, &mut draft);
    rules::read_section(&mut cursor, &mut draft);
    symbols::resolve(text, &mut draft, diagnostics);
    draft.syntax
}

/// The file as read so far. Until `symbols::resolve`, a string is a literal like a character.
#[derive(Default)]
struct Draft {
    syntax: Syntax,
    tokens: Vec<DeclaredToken>,
    /// The names of `%nterm`.
    nonterminals: Vec<SymbolName>,
    has_default_reductions: bool,
}

/// One symbol of a `%token` or precedence declaration.
struct DeclaredToken {
    name: SymbolName,
    number: Option<u32>,
    alias: Option<SymbolName>,
}
