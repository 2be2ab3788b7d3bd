//! Views in; text in one of the five formats out.

pub mod csv;
pub mod dot;
pub mod json;
pub mod markdown;
pub mod text;

use std::io::{self, Write};

use super::Document;
use crate::arguments::Format;

/// Only text has colour.
pub fn document(
    output: &mut dyn Write,
    document: &Document,
    format: Format,
    colour: bool,
) -> io::Result<()> {
    match format {
        Format::Text => text::document(output, document, colour),
        Format::Markdown => markdown::document(output, document),
        Format::Csv => csv::document(output, document),
        Format::Dot => dot::document(output, document),
        Format::Json => json::document(output, document),
    }
}
