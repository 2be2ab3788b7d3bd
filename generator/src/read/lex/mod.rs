//! A lex or flex file in; the lexer rules of a yacc grammar's [`Syntax`] out, in the file's order.
//!
//! Patterns are translated to regex-syntax's dialect. An action is C, so it is only searched for
//! what it means to the lexer: the token it returns and the start condition it enters. Every rule
//! that is not translated exactly gets a warning that says what became of it.

mod action;
mod c_program;
mod character_set;
mod class;
mod effects;
mod expression;
mod losses;
mod pattern;
mod rules;
mod sections;

use super::syntax::Syntax;
use crate::base::{Diagnostics, FileId, Sources};

pub fn read(sources: &Sources, file: FileId, syntax: &mut Syntax, diagnostics: &mut Diagnostics) {
    let text = &sources[file].text;
    let specification = sections::read(text, file, diagnostics);
    rules::translate(text, &specification, syntax, diagnostics);
    syntax.remarks.comments.extend(specification.remarks.comments);
    syntax.remarks.code.extend(specification.remarks.code);
    syntax.remarks.actions.extend(specification.remarks.actions);
}
