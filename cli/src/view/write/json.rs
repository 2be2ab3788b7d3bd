//! JSON that is written as it is made, with an element of each array to a line.
//!
//! A table is an array of objects. A column's key is its title in lower case; the columns of a group
//! form an inner object, keyed by their symbols: `{"state":0,"action":{"(":"s4"},"goto":{"E":1}}`.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use crate::view::{Cell, Content, Document, Row, Table};

/// An object of which some members have been written.
pub struct Object<'a> {
    output: &'a mut dyn Write,
    is_empty: bool,
}

impl<'a> Object<'a> {
    pub fn new(output: &'a mut dyn Write) -> Self {
        Self { output, is_empty: true }
    }

    /// Writes a key. The caller must write its value.
    pub fn key(&mut self, key: &str) -> io::Result<&mut dyn Write> {
        let before = if std::mem::take(&mut self.is_empty) { '{' } else { ',' };
        write!(self.output, "{before}\n  {}: ", json!(key))?;
        Ok(self.output)
    }

    pub fn member(&mut self, key: &str, value: impl Into<Value>) -> io::Result<()> {
        write!(self.key(key)?, "{}", value.into())
    }

    /// Writes a key, and gives the array that is its value.
    pub fn open_array(&mut self, key: &str) -> io::Result<Array<'_>> {
        Ok(Array { output: self.key(key)?, is_empty: true })
    }

    pub fn array(&mut self, key: &str, mut items: impl Iterator<Item = Value>) -> io::Result<()> {
        let mut array = self.open_array(key)?;
        items.try_for_each(|item| array.push(&item))?;
        array.finish()
    }

    pub fn table(&mut self, table: &Table) -> io::Result<()> {
        self.array(table.key, table.rows.iter().map(|it| row(table, it)))
    }

    pub fn finish(self) -> io::Result<()> {
        writeln!(self.output, "{}", if self.is_empty { "{}" } else { "\n}" })
    }
}

pub struct Array<'a> {
    output: &'a mut dyn Write,
    is_empty: bool,
}

impl Array<'_> {
    pub fn push(&mut self, item: &Value) -> io::Result<()> {
        let before = if std::mem::take(&mut self.is_empty) { '[' } else { ',' };
        write!(self.output, "{before}\n    {item}")
    }

    pub fn finish(self) -> io::Result<()> {
        write!(self.output, "{}", if self.is_empty { "[]" } else { "\n  ]" })
    }
}

pub fn document(output: &mut dyn Write, document: &Document) -> io::Result<()> {
    let mut object = Object::new(output);
    document.facts.iter().try_for_each(|(title, cell)| object.member(&key(title), value(cell)))?;
    document.tables.iter().chain(&document.legends).try_for_each(|table| object.table(table))?;
    object.finish()
}

fn row(table: &Table, row: &Row) -> Value {
    let mut object = Map::new();
    let mut cells = row.cells.iter().peekable();
    let mut first = 0;
    for run in table.columns.chunk_by(|one, next| one.group == next.group) {
        first += run.len();
        let members = std::iter::from_fn(|| cells.next_if(|(column, _)| *column < first))
            .map(|(column, cell)| (&table.columns[*column].title, value(cell)));
        match run[0].group {
            Some(group) => {
                let inner = members.map(|(title, value)| (title.clone(), value)).collect();
                object.insert(key(group), Value::Object(inner));
            }
            None => object.extend(members.map(|(title, value)| (key(title), value))),
        }
    }
    object.into()
}

fn key(title: &str) -> String {
    title.to_lowercase().replace(' ', "_")
}

fn value(cell: &Cell) -> Value {
    match &cell.content {
        Content::Text(text) => json!(text),
        Content::Number(number) => json!(number),
        Content::Flag(flag) => json!(flag),
        Content::Set(members) | Content::Rivals(members) => json!(members),
    }
}
