//! The errors that users get. Each owns all it needs to print itself, so it borrows nothing.

mod message;
mod parts;
mod place;
mod render;
mod reporter;
mod width;

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Debug, Display};
use core::ops::Range;

pub(crate) use message::{describe_found, describe_mismatch};
pub use parts::{ErrorKind, Label, Repair, TokenName};
pub use place::Locator;
pub(crate) use place::Place;
pub(crate) use reporter::{Reporter, find_opener};
pub use width::width;

use crate::input::Input;

/// A mistake in the input, or an action's error of type `E`.
///
/// `{}` prints `line:column: message`, the source line and a caret. `{:#}` prints the first of
/// these alone.
#[derive(Clone, PartialEq, Eq)]
pub struct Error<E = Infallible>(Box<(Details, Option<E>)>);

/// All of an error that does not depend on `E`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Details {
    pub kind: ErrorKind,
    pub place: Place,
    /// Empty for an action's error.
    pub message: String,
    pub found: Option<TokenName>,
    pub expected: Vec<TokenName>,
    pub is_incomplete: bool,
    pub repairs: Vec<Repair>,
    pub label: Option<Label>,
}

impl Details {
    pub fn new(kind: ErrorKind, place: Place, message: String) -> Self {
        let (expected, repairs, label) = (Vec::new(), Vec::new(), None);
        Self { kind, place, message, found: None, expected, is_incomplete: false, repairs, label }
    }

    fn locate(&mut self, source: &[u8]) {
        let mut locator = Locator::default();
        self.place = locator.place(source, self.place.span);
        if let Some(label) = &mut self.label {
            label.place = locator.place(source, label.place.span);
        }
    }
}

impl<E> Error<E> {
    pub(crate) fn new(details: Details, action_error: Option<E>) -> Self {
        Self(Box::new((details, action_error)))
    }

    pub(crate) fn into_parts(self) -> (Details, Option<E>) {
        *self.0
    }

    fn details(&self) -> &Details {
        &self.0.0
    }

    /// What sort of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.details().kind
    }

    /// The bytes at fault. At the end of the input it is empty, and follows the last token.
    pub fn span(&self) -> Range<usize> {
        self.details().place.span.range()
    }

    /// The line, from 1; or 0 if the parser was not given the text.
    pub fn line(&self) -> usize {
        self.details().place.line
    }

    /// The column in characters, from 1; or 0 if the parser was not given the text.
    pub fn column(&self) -> usize {
        self.details().place.column
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> String
    where
        E: Display,
    {
        self.action_error().map_or_else(|| self.details().message.clone(), E::to_string)
    }

    /// The token that did not fit, if this is a syntax error.
    pub fn found(&self) -> Option<&TokenName> {
        self.details().found.as_ref()
    }

    /// Exactly the tokens that could have come instead.
    pub fn expected(&self) -> &[TokenName] {
        &self.details().expected
    }

    /// Whether the input ended too soon, as `1 +` does, and is not wrong, as `1 )` is.
    pub fn is_incomplete(&self) -> bool {
        self.details().is_incomplete
    }

    /// What recovery did to go on, in order.
    pub fn repairs(&self) -> &[Repair] {
        &self.details().repairs
    }

    /// Other places that explain the error, such as the opener of a missing closer.
    pub fn labels(&self) -> &[Label] {
        self.details().label.as_slice()
    }

    /// What the action returned, if one failed.
    pub fn action_error(&self) -> Option<&E> {
        self.0.1.as_ref()
    }

    /// What the action returned, if one failed.
    pub fn into_action_error(self) -> Option<E> {
        self.0.1
    }

    /// Takes lines, columns and excerpts from `text`, for a parser that was given tokens alone.
    #[must_use]
    pub fn with_source<I: Input + ?Sized>(mut self, text: &I) -> Self {
        self.0.0.locate(text.bytes_of());
        self
    }
}

impl<E: Display> Display for Error<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_brief = formatter.alternate();
        match self.action_error() {
            Some(error) => self.details().render(error, is_brief, formatter),
            None => self.details().render(&self.details().message, is_brief, formatter),
        }
    }
}

/// Like `Display`, since this is what `unwrap` and a failing `main` print.
impl<E: Debug> Debug for Error<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.action_error() {
            Some(error) => self.details().render(&format_args!("{error:?}"), false, formatter),
            None => self.details().render(&self.details().message, false, formatter),
        }
    }
}

impl<E: Display + Debug> core::error::Error for Error<E> {}

/// The result of a parse that goes on after errors. It will gain no field, so it may be taken apart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Recovered<T, E = Infallible> {
    /// The value of the repaired input. `None` if the parser gave up, or if the value depends on
    /// an action that failed or on a token that has no value to insert.
    pub value: Option<T>,
    /// In the order found.
    pub errors: Vec<Error<E>>,
}

impl<T, E> Recovered<T, E> {
    /// The value if there was no error, and otherwise all the errors.
    ///
    /// # Errors
    ///
    /// If the input was not correct as it stood.
    pub fn into_result(self) -> Result<T, Vec<Error<E>>> {
        match self.value {
            Some(value) if self.errors.is_empty() => Ok(value),
            _ => Err(self.errors),
        }
    }
}
