//! Tables in GitHub's Markdown. Conflicts are bold, and errors are in italics.

use std::io::{self, Write};

use crate::view::{Cell, Document, Mark, Table, visible};

pub fn document(output: &mut dyn Write, document: &Document) -> io::Result<()> {
    for (title, value) in &document.facts {
        writeln!(output, "- {title}: {}", escape(&value.text()))?;
    }
    for (index, it) in document.tables.iter().chain(&document.legends).enumerate() {
        if index > 0 || !document.facts.is_empty() {
            writeln!(output)?;
        }
        table(output, it)?;
    }
    Ok(())
}

fn table(output: &mut dyn Write, table: &Table) -> io::Result<()> {
    let width = table.columns.len();
    writeln!(output, "## {}\n", escape(&table.title))?;
    line(output, table.columns.iter().map(|column| escape(&column.title)))?;
    writeln!(output, "|{}", "---|".repeat(width))?;
    for row in &table.rows {
        line(output, row.spread(width).map(|cell| cell.map_or(String::new(), marked)))?;
    }
    table.notes.iter().try_for_each(|note| writeln!(output, "\n{}", escape(note)))
}

fn line(output: &mut dyn Write, mut cells: impl Iterator<Item = String>) -> io::Result<()> {
    cells.try_for_each(|cell| write!(output, "| {cell} "))?;
    writeln!(output, "|")
}

fn marked(cell: &Cell) -> String {
    let text = escape(&cell.text());
    match cell.mark {
        Mark::Plain => text,
        Mark::Conflict => format!("**{text}**"),
        Mark::Error => format!("*{text}*"),
    }
}

/// Disarms emphasis, code, HTML, mathematics, and links with brackets or without.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in visible(text).chars() {
        match character {
            '<' => escaped += "&lt;",
            '&' => escaped += "&amp;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '@' => {
                escaped.extend(['\\', character]);
            }
            _ => escaped.push(character),
        }
    }
    escaped.replace("://", "\\://").replace("www.", "www\\.")
}
