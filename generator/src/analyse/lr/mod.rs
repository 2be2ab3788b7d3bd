//! The LR methods.

mod table;

pub use table::{Action, Conflict, Item, LrTable, State, StateId};
