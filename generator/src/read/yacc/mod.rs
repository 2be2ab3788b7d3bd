//! POSIX yacc and Bison 3.8 grammars in, [`Syntax`] out.
//!
//! On the way out every mention of a string alias is its token, the token numbered 0 is `$end`,
//! each token is declared once, and the start symbol is explicit. C code is skipped; its places
//! are in [`Remarks`].

mod cursor;
mod declarations;
mod rules;
mod scanner;
mod symbols;

use super::syntax::{Name, SymbolName, Syntax};
use crate::base::{Diagnostics, FileId, Sources, Span};
use crate::grammar::{Algorithm, Format};
use cursor::Cursor;

/// What a yacc or lex file holds beside its grammar. Each list is in the file's order.
#[derive(Clone, Debug, Default)]
pub struct Remarks {
    pub comments: Vec<Span>,
    /// C that is no action: `%{ %}`, `%code`, `%union`, `%destructor`, the epilogue.
    pub code: Vec<Span>,
    pub actions: Vec<Span>,
    /// The `name` of `symbol[name]`, after the place of its symbol.
    pub named_references: Vec<(Span, Name)>,
    /// The `<tag>` that a declaration gives a symbol, without the brackets.
    pub tags: Vec<(SymbolName, Span)>,
}

pub fn read(sources: &Sources, file: FileId, diagnostics: &mut Diagnostics) -> Syntax {
    read_with_remarks(sources, file, diagnostics).0
}

pub fn read_with_remarks(
    sources: &Sources,
    file: FileId,
    diagnostics: &mut Diagnostics,
) -> (Syntax, Remarks) {
    let text = &sources[file].text;
    let mut draft = Draft::default();
    draft.syntax.settings.format = Format::Yacc;
    draft.syntax.settings.algorithm = Algorithm::Lalr;
    draft.syntax.settings.tree = true;

    let lexemes = scanner::scan(text, file, &mut draft.remarks.comments, diagnostics);
    let mut cursor = Cursor::new(text, lexemes, diagnostics);
    declarations::read_section(&mut cursor, &mut draft);
    rules::read_section(&mut cursor, &mut draft);
    symbols::resolve(text, &mut draft, diagnostics);
    (draft.syntax, draft.remarks)
}

/// The file as read so far. Until `symbols::resolve`, a string is a literal like a character.
#[derive(Default)]
struct Draft {
    syntax: Syntax,
    remarks: Remarks,
    tokens: Vec<DeclaredToken>,
    /// The names of `%nterm`.
    nonterminals: Vec<SymbolName>,
    /// `%define api.token.prefix`.
    token_prefix: String,
    has_default_reductions: bool,
}

/// One symbol of a `%token` or precedence declaration.
struct DeclaredToken {
    name: SymbolName,
    number: Option<u32>,
    alias: Option<SymbolName>,
}
