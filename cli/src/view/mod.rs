//! What the program shows, in no particular format: tables of cells, and graphs.
//!
//! All text in a view is plain. Each format escapes it, so nothing from a grammar becomes markup.

mod graph;
mod names;
mod table;
pub mod write;

pub use graph::{Edge, Graph, Node};
pub use names::{Names, visible};
pub use table::{Cell, Column, Content, Document, Mark, Row, Table};
