//! What an observer is told.

use core::convert::Infallible;
use core::fmt::{self, Display};

use crate::error::Error;
use crate::tables::Productions;

/// Something that happened in a parse. It prints as one line of a trace.
#[derive(Debug)]
#[non_exhaustive]
pub enum Event<'a, E = Infallible> {
    /// A production is applied, just before its action runs. LL(1) and recursive descent report
    /// the productions of the rewritten grammar, as they expand them.
    Production(Production<'a>),
    /// An error was found. Its repairs are yet to be made.
    Error(&'a Error<E>),
}

impl<E: Display> Display for Event<'_, E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Production(production) => production.fmt(formatter),
            Self::Error(error) => write!(formatter, "{error:#}"),
        }
    }
}

/// A production. It prints as `E -> E + T`, or `E -> ε`.
#[derive(Clone, Copy)]
pub struct Production<'a> {
    productions: &'a Productions,
    index: u32,
}

impl<'a> Production<'a> {
    #[inline]
    pub(crate) fn new(productions: &'a Productions, index: u32) -> Self {
        Self { productions, index }
    }

    /// The name on its left.
    pub fn rule(&self) -> &'a str {
        self.productions.names.get(self.productions.heads.get(self.index))
    }

    /// The names on its right, with literals bare.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = &'a str> + use<'a> {
        let productions = self.productions;
        productions.bodies.get(self.index).map(|symbol| productions.names.get(symbol))
    }
}

impl Display for Production<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} ->", self.rule())?;
        if self.symbols().len() == 0 {
            return formatter.write_str(" ε");
        }
        self.symbols().try_for_each(|name| write!(formatter, " {}", Name(name)))
    }
}

impl fmt::Debug for Production<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, formatter)
    }
}

/// Prints a symbol's name: bare, unless it is a literal such as `'\n'` that would not be seen.
pub(crate) struct Name<'a>(pub &'a str);

impl Display for Name<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.contains(char::is_control) || self.0.trim().is_empty() {
            write!(formatter, "'{}'", self.0.escape_debug())
        } else {
            formatter.write_str(self.0)
        }
    }
}
