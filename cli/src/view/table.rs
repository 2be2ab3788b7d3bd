//! A table of cells. Rows keep only the cells that are filled, since parse tables are mostly blank.

use std::borrow::Cow;

/// All that one command shows.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// Single values with their titles, which come first.
    pub facts: Vec<(&'static str, Cell)>,
    pub tables: Vec<Table>,
    /// Tables that only explain the others. CSV leaves them out, and the facts too.
    pub legends: Vec<Table>,
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// Its name in JSON.
    pub key: &'static str,
    pub title: String,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    /// Whether text makes a section of each run of rows that agree in their first cell.
    pub has_sections: bool,
    /// Sentences to print below it.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Column {
    pub title: String,
    /// For the column of a symbol: the part of the table that it is in, such as `ACTION`.
    pub group: Option<&'static str>,
    /// Whether text is aligned to the right, as the remaining input of a step is.
    pub is_flush_right: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Row {
    /// Each with its column, in ascending order.
    pub cells: Vec<(usize, Cell)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell {
    pub content: Content,
    pub mark: Mark,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    Text(String),
    Number(usize),
    Flag(bool),
    /// Symbols or states, shown with spaces between.
    Set(Vec<String>),
    /// The actions that claim one cell, the one that is taken first. Shown with `/` between.
    Rivals(Vec<String>),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mark {
    #[default]
    Plain,
    Conflict,
    /// An error entry, a synch cell, or a step that meets an error.
    Error,
}

impl From<Vec<Table>> for Document {
    fn from(tables: Vec<Table>) -> Self {
        Self { tables, ..Self::default() }
    }
}

impl Table {
    pub fn new(key: &'static str, title: impl Into<String>, columns: &[&str]) -> Self {
        let columns = columns.iter().map(|&title| Column::new(title, None)).collect();
        Self { key, title: title.into(), columns, ..Self::default() }
    }

    /// Adds a row whose cells are in the first columns.
    pub fn push(&mut self, cells: impl IntoIterator<Item = Cell>) {
        self.rows.push(Row { cells: cells.into_iter().enumerate().collect() });
    }
}

impl Column {
    pub fn new(title: impl Into<String>, group: Option<&'static str>) -> Self {
        Self { title: title.into(), group, is_flush_right: false }
    }
}

impl Row {
    /// Fills the cell of a column past all that are filled, if there is anything to put there.
    pub fn put(&mut self, column: usize, cell: Option<Cell>) {
        self.cells.extend(cell.map(|cell| (column, cell)));
    }

    /// The cell of each of `width` columns.
    pub fn spread(&self, width: usize) -> impl Iterator<Item = Option<&Cell>> {
        let mut cells = self.cells.iter().peekable();
        (0..width).map(move |column| cells.next_if(|it| it.0 == column).map(|it| &it.1))
    }
}

impl Cell {
    pub fn marked(self, mark: Mark) -> Self {
        Self { mark, ..self }
    }

    pub fn text(&self) -> Cow<'_, str> {
        match &self.content {
            Content::Text(text) => text.into(),
            Content::Number(number) => number.to_string().into(),
            Content::Flag(flag) => if *flag { "yes" } else { "no" }.into(),
            Content::Set(members) => members.join(" ").into(),
            Content::Rivals(rivals) if rivals.iter().any(|it| it.contains(' ')) => {
                rivals.join("  /  ").into()
            }
            Content::Rivals(rivals) => rivals.join("/").into(),
        }
    }
}

impl From<Content> for Cell {
    fn from(content: Content) -> Self {
        let is_contested = matches!(content, Content::Rivals(_));
        Self { content, mark: if is_contested { Mark::Conflict } else { Mark::Plain } }
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Content::Text(text).into()
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<usize> for Cell {
    fn from(number: usize) -> Self {
        Content::Number(number).into()
    }
}

impl From<bool> for Cell {
    fn from(flag: bool) -> Self {
        Content::Flag(flag).into()
    }
}

impl From<Vec<String>> for Cell {
    fn from(members: Vec<String>) -> Self {
        Content::Set(members).into()
    }
}
