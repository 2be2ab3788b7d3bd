//! Tables for a terminal, aligned by the columns that each character takes there.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::view::{Cell, Column, Content, Document, Mark, Row, Table, visible};

/// A wider cell pushes the rest of its row aside, so that one long set does not pad every row.
const WIDEST_COLUMN: usize = 120;

const GAP: &str = "  ";

pub fn document(output: &mut dyn Write, document: &Document, colour: bool) -> io::Result<()> {
    for (title, value) in &document.facts {
        writeln!(output, "{title}: {}", visible(&value.text()))?;
    }
    for (index, it) in document.tables.iter().chain(&document.legends).enumerate() {
        if index > 0 || !document.facts.is_empty() {
            writeln!(output)?;
        }
        table(output, it, colour)?;
    }
    Ok(())
}

pub fn table(output: &mut dyn Write, table: &Table, colour: bool) -> io::Result<()> {
    if !table.title.is_empty() {
        writeln!(output, "{}\n", styled(&visible(&table.title), "1", colour))?;
    }
    if table.has_sections {
        sections(output, table, colour)?;
    } else {
        let mut grid = Grid::new(table, &table.rows, colour);
        grid.write_heading(output)?;
        table.rows.iter().try_for_each(|row| writeln!(output, "{}", grid.row(row)))?;
    }
    if !table.notes.is_empty() {
        writeln!(output)?;
    }
    table.notes.iter().try_for_each(|note| writeln!(output, "{}", visible(note)))
}

fn sections(output: &mut dyn Write, table: &Table, colour: bool) -> io::Result<()> {
    let runs = table.rows.chunk_by(|one, next| one.cells[0] == next.cells[0]);
    for (index, rows) in runs.enumerate() {
        let heading = format!("{} {}", table.columns[0].title, rows[0].cells[0].1.text());
        let space = if index == 0 { "" } else { "\n" };
        writeln!(output, "{space}{}", styled(&visible(&heading), "1", colour))?;
        let grid = Grid::new(table, rows, colour);
        rows.iter().try_for_each(|row| writeln!(output, "{}", grid.row(row)))?;
    }
    Ok(())
}

fn styled(text: &str, style: &str, colour: bool) -> String {
    if colour && !text.is_empty() { format!("\x1b[{style}m{text}\x1b[0m") } else { text.to_owned() }
}

struct Grid<'a> {
    columns: &'a [Column],
    widths: Vec<usize>,
    /// A section has no heading to say which column is a set, so sets are in brackets. Its first
    /// column is left empty, which indents it.
    is_section: bool,
    colour: bool,
}

impl<'a> Grid<'a> {
    fn new(table: &'a Table, rows: &[Row], colour: bool) -> Self {
        let widths = vec![0; table.columns.len()];
        let mut grid =
            Self { columns: &table.columns, widths, is_section: table.has_sections, colour };
        for (column, cell) in rows.iter().flat_map(|row| &row.cells) {
            let width = grid.text(*column, cell).width().min(WIDEST_COLUMN);
            grid.widths[*column] = grid.widths[*column].max(width);
        }
        grid
    }

    fn text(&self, column: usize, cell: &Cell) -> String {
        match cell.content {
            _ if self.is_section && column == 0 => String::new(),
            Content::Set(_) if self.is_section => format!("[ {} ]", visible(&cell.text())),
            _ => visible(&cell.text()).into_owned(),
        }
    }

    /// What stands before a column: a bar parts one group from the next.
    fn gap(&self, column: usize) -> &'static str {
        match column {
            0 => "",
            _ if self.columns[column - 1].group != self.columns[column].group => " | ",
            _ => GAP,
        }
    }

    fn write_heading(&mut self, output: &mut dyn Write) -> io::Result<()> {
        for (width, column) in self.widths.iter_mut().zip(self.columns) {
            *width = visible(&column.title).width().max(*width);
        }
        let (mut groups, mut first) = (String::new(), 0);
        for run in self.columns.chunk_by(|one, next| one.group == next.group) {
            let (name, widths) = (run[0].group.unwrap_or(""), first..first + run.len());
            let room = self.widths[widths].iter().sum::<usize>() + GAP.len() * (run.len() - 1);
            self.widths[first + run.len() - 1] += name.len().saturating_sub(room);
            groups.extend([self.gap(first), name, &" ".repeat(room.saturating_sub(name.len()))]);
            first += run.len();
        }
        if self.columns.iter().any(|column| column.group.is_some()) {
            writeln!(output, "{}", groups.trim_end())?;
        }
        let titles = self.columns.iter().map(|it| (visible(&it.title).into_owned(), "1"));
        writeln!(output, "{}", self.line(titles))?;
        for (column, &width) in self.widths.iter().enumerate() {
            let gap = self.gap(column).replace(' ', "-").replace('|', "+");
            write!(output, "{gap}{}", "-".repeat(width))?;
        }
        writeln!(output)
    }

    fn row(&self, row: &Row) -> String {
        self.line(row.spread(self.columns.len()).enumerate().map(|(column, cell)| {
            let style = match cell.map(|cell| cell.mark) {
                Some(Mark::Conflict) => "1;31",
                Some(Mark::Error) => "33",
                Some(Mark::Plain) | None => "",
            };
            (cell.map_or(String::new(), |cell| self.text(column, cell)), style)
        }))
    }

    fn line(&self, cells: impl Iterator<Item = (String, &'static str)>) -> String {
        let mut line = String::new();
        for (column, (text, style)) in cells.enumerate() {
            let padding = self.widths[column].saturating_sub(text.width());
            let before = if self.columns[column].is_flush_right { padding } else { 0 };
            line += self.gap(column);
            line.extend(std::iter::repeat_n(' ', before));
            line += &styled(&text, style, self.colour && !style.is_empty());
            line.extend(std::iter::repeat_n(' ', padding - before));
        }
        line.truncate(line.trim_end().len());
        line
    }
}
