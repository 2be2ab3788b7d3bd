//! The table-driven lexer. Its lexemes tile the input: every byte is in exactly one, and none but
//! `$end` is empty.

use super::cursor::Cursor;
use super::longest_match::Match;
use super::tables::{LexerRules, LexerTables};
use crate::input::first_character;
use crate::span::Span;
use crate::tables::{END, INVALID};

/// Given a lexer rule and what it matched: how many more bytes the token has, if it is well formed.
pub type ScanHook<'a> = &'a mut dyn FnMut(u32, Span) -> Option<usize>;

/// A token, skipped text, or text that is neither.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub token: u32,
    pub span: Span,
    pub is_skipped: bool,
    /// Present exactly when `token` is `INVALID`.
    pub fault: Option<Fault>,
}

/// Why text is not a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    pub kind: FaultKind,
    /// The token that was under way, if only one can have been.
    pub token: Option<u32>,
    /// The start of the first character that did not fit.
    pub stopped: usize,
    /// Whether the input ended too soon, so that more of it could mend the fault.
    pub is_incomplete: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// No token begins with this character.
    Character,
    /// A token began and did not finish.
    Unfinished,
    /// A scan hook refused the token, or gave a length that the input does not have.
    Malformed,
    /// The input ended in the mode that this token pushed.
    UnclosedMode,
}

/// Splits one input into lexemes.
#[derive(Clone, Debug)]
pub struct Scanner<'a> {
    tables: &'a LexerTables,
    source: &'a [u8],
    cursor: Cursor,
}

impl<'a> Scanner<'a> {
    /// If the tables are for text, what is not UTF-8 in `source` is `INVALID`.
    pub fn new(tables: &'a LexerTables, source: &'a [u8]) -> Self {
        Self { tables, source, cursor: Cursor::new() }
    }

    /// The next lexeme, and at the end of the input `$end` for ever.
    pub fn next(&mut self, hook: ScanHook<'_>) -> Lexeme {
        self.tables.scan(self.source, &mut self.cursor, hook)
    }

    /// The error to report if the input is accepted here: the token that pushed the current mode.
    pub fn unclosed_mode(&self) -> Option<Lexeme> {
        self.cursor.unclosed_mode()
    }
}

impl Cursor {
    pub(crate) fn unclosed_mode(&self) -> Option<Lexeme> {
        let opener = self.pushed.last()?;
        let (kind, token) = (FaultKind::UnclosedMode, Some(opener.token));
        let fault = Fault { kind, token, stopped: self.span.end, is_incomplete: true };
        Some(Lexeme::invalid(opener.span, fault))
    }
}

impl Lexeme {
    fn invalid(span: Span, fault: Fault) -> Self {
        Self { token: INVALID, span, is_skipped: false, fault: Some(fault) }
    }
}

impl LexerTables {
    /// Moves `cursor` over one lexeme.
    pub fn scan(&self, source: &[u8], cursor: &mut Cursor, hook: ScanHook<'_>) -> Lexeme {
        let start = cursor.span.end;
        let lexeme = if start >= source.len() {
            Lexeme { token: END, span: Span::at(source.len()), is_skipped: false, fault: None }
        } else {
            match self.longest_match(source, cursor.mode, start, &mut cursor.failures) {
                Match::Rule { rule, end } => {
                    self.apply(rule, source, Span::new(start, end), cursor, hook)
                }
                Match::None { state, stopped } => self.unmatched(source, start, state, stopped),
            }
        };
        cursor.span = lexeme.span;
        lexeme
    }

    #[inline]
    pub(super) fn apply(
        &self,
        rule: u32,
        source: &[u8],
        mut span: Span,
        cursor: &mut Cursor,
        hook: ScanHook<'_>,
    ) -> Lexeme {
        let (mut token, flags) = (self.rules.tokens.get(rule), self.rules.flags.get(rule));
        if flags & LexerRules::FIRST_CHARACTER != 0 {
            let character = self.first_character(source, span.start);
            token = self.rules.token_spelling(character).unwrap_or(token);
        }
        if flags & LexerRules::SCAN_HOOK != 0 {
            let end = hook(rule, span).map(|more| span.end.saturating_add(more));
            match end {
                Some(end) if self.is_boundary(source, end) => span.end = end,
                _ => {
                    let is_incomplete = end.is_some_and(|end| end > source.len());
                    let (kind, token) = (FaultKind::Malformed, Some(token));
                    let fault = Fault { kind, token, stopped: span.end, is_incomplete };
                    return Lexeme::invalid(span, fault);
                }
            }
        }
        if flags & LexerRules::PUSH != 0 {
            cursor.push_mode(self.rules.modes.look_up(rule), token, span);
        } else if flags & LexerRules::POP != 0 {
            cursor.pop_mode();
        } else if flags & LexerRules::SWITCH != 0 {
            cursor.mode = self.rules.modes.look_up(rule);
        }
        if token == INVALID {
            return Lexeme::invalid(span, Fault::character(span.start));
        }
        Lexeme { token, span, is_skipped: flags & LexerRules::SKIP != 0, fault: None }
    }

    /// The whole unfinished token is one lexeme, so that a broken string is one error.
    #[cold]
    fn unmatched(&self, source: &[u8], start: usize, state: u32, mut stopped: usize) -> Lexeme {
        while stopped > start && !self.is_boundary(source, stopped) {
            stopped -= 1;
        }
        if stopped == start {
            let span = Span::new(start, self.character_end(source, start));
            return Lexeme::invalid(span, Fault::character(start));
        }
        let token = Some(self.under_way.look_up(state)).filter(|&token| token != END);
        let is_incomplete = stopped == source.len();
        let fault = Fault { kind: FaultKind::Unfinished, token, stopped, is_incomplete };
        Lexeme::invalid(Span::new(start, stopped), fault)
    }

    /// Whether a token may end at `position`.
    #[inline]
    fn is_boundary(&self, source: &[u8], position: usize) -> bool {
        match source.get(position) {
            Some(byte) => !self.is_text || byte & 0xC0 != 0x80,
            None => position == source.len(),
        }
    }

    fn character_end(&self, source: &[u8], start: usize) -> usize {
        (start + 1..source.len()).find(|&end| self.is_boundary(source, end)).unwrap_or(source.len())
    }

    fn first_character(&self, source: &[u8], start: usize) -> u32 {
        let character = first_character(&source[start..]).0.filter(|_| self.is_text);
        character.map_or(source[start].into(), u32::from)
    }
}

impl Fault {
    fn character(position: usize) -> Self {
        Self { kind: FaultKind::Character, token: None, stopped: position, is_incomplete: false }
    }
}
