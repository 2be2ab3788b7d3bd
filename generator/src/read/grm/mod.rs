//! The reader of .grm files. It goes on after an error, at the next declaration or rule.
//!
//! Rust code is only delimited here. Lowering parses it, once its `$` forms are replaced.

mod cursor;
mod declarations;
mod include;
mod lexer_rules;
mod recovery;
mod rules;

pub use include::Includes;

use self::cursor::Cursor;
use super::rust_tokens::Kind;
use super::syntax::Syntax;
use crate::base::{Diagnostic, Diagnostics, FastMap, FastSet, FileId, Sources, Span};

type Parsed<T> = Result<T, Diagnostic>;

/// Reads `file` and all that it includes.
pub fn read(
    sources: &mut Sources,
    file: FileId,
    includes: &mut Includes,
    diagnostics: &mut Diagnostics,
) -> Syntax {
    let Some(pieces) = includes.load(sources, file, diagnostics) else { return Syntax::default() };
    let mut syntax = Syntax::default();
    let cursor = Cursor::new(sources, &pieces, &mut syntax.code);
    let templates = rules::template_names(&cursor);
    let mut reader = Reader { cursor, templates, syntax, seen: FastMap::default(), diagnostics };
    reader.items();
    reader.syntax
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    /// Known beforehand, since only before a template's name is `(` a call.
    templates: FastSet<&'a str>,
    syntax: Syntax,
    /// The directives that may stand only once.
    seen: FastMap<&'a str, Span>,
    diagnostics: &'a mut Diagnostics,
}

impl Reader<'_> {
    fn items(&mut self) {
        while !self.cursor.is_done() {
            let start = self.cursor.position;
            if let Err(error) = self.item() {
                self.diagnostics.push(error);
                self.cursor.skip_item(start);
            }
        }
    }

    fn item(&mut self) -> Parsed<()> {
        let token = self.cursor.peek(0);
        match token.kind {
            Kind::Boundary | Kind::Punctuation(b';') => self.cursor.position += 1,
            Kind::Punctuation(b'%') if self.cursor.peek(1).is(b'%') => self.cursor.position += 2,
            Kind::Punctuation(b'%') if self.cursor.eat_directive("inline") => {
                self.rule(true, token.docs())?;
            }
            Kind::Punctuation(b'%') => self.declaration()?,
            Kind::Identifier => self.rule(false, token.docs())?,
            _ => {
                let error = self.cursor.expected("a declaration or a rule");
                return Err(match token.text {
                    "#" => error.help("a comment starts with `//`"),
                    "," => error.help("only white space stands between a declaration's symbols"),
                    _ => error,
                });
            }
        }
        Ok(())
    }
}
