//! The public parts of an error: its kind, tokens, labels and repairs.

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;
use core::ops::Range;

use super::Place;
use crate::tables::Language;

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Some text is not a token.
    Lexical,
    /// A token, or the end of the input, does not fit the grammar.
    Syntax,
    /// An action returned an error.
    Action,
    /// The input nests deeper than the parser's limit.
    TooDeep,
    /// A push parser was used after it had stopped.
    Stopped,
}

/// The names of a token. It prints as its display name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TokenName {
    name: Cow<'static, str>,
    display_name: Cow<'static, str>,
}

impl TokenName {
    #[inline(never)]
    pub(crate) fn new(language: &Language, token: u32) -> Self {
        let name = language.productions.names.to_owned(token);
        Self { name, display_name: language.display_names.to_owned(token) }
    }

    /// As the grammar declares it, with literals bare: `NUM`, `+`, `$end`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// As messages put it: `a number`, `'+'`, `end of input`.
    pub fn display_name(&self) -> &str {
        &self.display_name
    }
}

impl fmt::Display for TokenName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.display_name)
    }
}

/// A second place that explains an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub(crate) place: Place,
    pub(crate) message: String,
}

impl Label {
    /// The bytes it points at.
    pub fn span(&self) -> Range<usize> {
        self.place.span.range()
    }

    /// The line, from 1; or 0 if the parser was not given the text.
    pub fn line(&self) -> usize {
        self.place.line
    }

    /// The column in characters, from 1; or 0 if the parser was not given the text.
    pub fn column(&self) -> usize {
        self.place.column
    }

    /// What it says of that place.
    pub fn message(&self) -> &str {
        &self.message
    }
}

/// One change that recovery made to the stream of tokens.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repair {
    /// A token was put in. It may be yacc's `error`.
    #[non_exhaustive]
    Insert {
        /// The new token.
        token: TokenName,
        /// The end of the last token kept before it.
        at: usize,
    },
    /// A token, or text that is not one, was left out.
    #[non_exhaustive]
    Delete {
        /// What was left out.
        token: TokenName,
        /// Where it was.
        span: Range<usize>,
    },
    /// The parser took back the last tokens that it had accepted.
    #[non_exhaustive]
    Retract {
        /// How many, inserted ones included.
        tokens: usize,
        /// The text they cover.
        span: Range<usize>,
    },
    /// A whole rule was taken to be there, without a value.
    #[non_exhaustive]
    Assume {
        /// The rule's name.
        rule: String,
        /// The end of the last token kept before it.
        at: usize,
    },
}

impl fmt::Display for Repair {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Insert { token, .. } => write!(formatter, "insert {token}"),
            Self::Delete { token, .. } => write!(formatter, "delete {token}"),
            Self::Retract { tokens: 1, .. } => write!(formatter, "take back 1 token"),
            Self::Retract { tokens, .. } => write!(formatter, "take back {tokens} tokens"),
            Self::Assume { rule, .. } => write!(formatter, "assume {rule}"),
        }
    }
}
