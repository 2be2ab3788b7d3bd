//! Why a measurement has no figure.

use std::{fmt, io};

pub type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// A tool or an input is not on this machine. The run still succeeds.
    Missing(String),
    /// Something did not build or run, or gave a wrong result.
    Broken(String),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Broken(error.to_string())
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Missing(need) => write!(formatter, "SKIPPED: needs {need}"),
            Self::Broken(reason) => write!(formatter, "FAILED: {reason}"),
        }
    }
}

pub fn check(holds: bool, reason: impl FnOnce() -> String) -> Result {
    if holds { Ok(()) } else { Err(Failure::Broken(reason())) }
}
