//! Tables as CSV (RFC 4180), each with a line of titles, and with an empty line between two.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::view::{Cell, Document, visible};

pub fn document(output: &mut dyn Write, document: &Document) -> io::Result<()> {
    for (index, table) in document.tables.iter().enumerate() {
        if index > 0 {
            writeln!(output)?;
        }
        record(output, table.columns.iter().map(|column| column.title.as_str().into()))?;
        for row in &table.rows {
            let cells = row.spread(table.columns.len());
            record(output, cells.map(|cell| cell.map_or("".into(), Cell::text)))?;
        }
    }
    Ok(())
}

fn record<'a>(output: &mut dyn Write, cells: impl Iterator<Item = Cow<'a, str>>) -> io::Result<()> {
    let fields: Vec<String> = cells.map(|text| field(&visible(&text))).collect();
    writeln!(output, "{}", fields.join(","))
}

/// An apostrophe keeps a spreadsheet from running the text as a formula. A sign alone is not one.
/// Semicolons are quoted since some locales part fields with them.
fn field(text: &str) -> String {
    let start = text.trim_start();
    let is_formula = start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        && start.chars().count() > 1;
    let guard = if is_formula { "'" } else { "" };
    if text.contains([',', ';', '"']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}
