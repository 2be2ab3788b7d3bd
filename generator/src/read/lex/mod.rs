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

/// How the warning about each thing that is not translated starts.
pub const LOSS: &str = "cannot translate";

pub fn read(sources: &Sources, file: FileId, syntax: &mut Syntax, diagnostics: &mut Diagnostics) {
    let text = &with_plain_spaces(&sources[file].text);
    let specification = sections::read(text, file, diagnostics);
    rules::translate(text, &specification, syntax, diagnostics);
    syntax.remarks.comments.extend(specification.remarks.comments);
    syntax.remarks.code.extend(specification.remarks.code);
}

/// A no-break space becomes two spaces, so that no offset moves. In quotes or brackets, or after a
/// backslash, it is a character that the pattern asks for.
fn with_plain_spaces(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let (mut closer, mut is_escaped) = (None, false);
    for character in text.chars() {
        let is_blank = character == '\u{a0}' && closer.is_none() && !is_escaped;
        if is_blank {
            plain += "  "
        } else {
            plain.push(character)
        }
        closer = match (character, closer) {
            ('\n', _) => None,
            _ if is_escaped => closer,
            ('"', None) => Some('"'),
            ('[', None) => Some(']'),
            _ => closer.filter(|&it| it != character),
        };
        is_escaped = character == '\\' && !is_escaped;
    }
    plain
}
