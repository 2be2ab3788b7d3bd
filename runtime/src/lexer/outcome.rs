//! What a lexer emitted as code leaves to the tables.
//!
//! Each of its states returns an *outcome* and the end of the match. An outcome below [`SKIPPED`]
//! is a token, and nothing more need be done.

use super::{Cursor, LexerTables, ScanHook};
use crate::span::Span;

/// The match is skipped text.
pub const SKIPPED: u32 = 1 << 20;
/// The code gave up: on a fallback, on an error, or on a part of the DFA that it does not have.
pub const UNDECIDED: u32 = SKIPPED + 1;
/// `RULE + n`: rule `n` matched, and has a hook, changes the mode or computes its token.
pub const RULE: u32 = SKIPPED + 2;

impl LexerTables {
    /// Turns an outcome above [`SKIPPED`] into that or a token, with the true end.
    #[cold]
    #[inline(never)]
    pub fn settle(
        &self,
        source: &[u8],
        cursor: &mut Cursor,
        outcome: u32,
        matched: Span,
        hook: ScanHook<'_>,
    ) -> (u32, usize) {
        let lexeme = if outcome == UNDECIDED {
            cursor.span = Span::at(matched.start);
            self.scan(source, cursor, hook)
        } else {
            self.apply(outcome - RULE, source, matched, cursor, hook)
        };
        cursor.fault = lexeme.fault;
        (if lexeme.is_skipped { SKIPPED } else { lexeme.token }, lexeme.span.end)
    }
}
