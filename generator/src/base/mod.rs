//! What every stage uses: typed indexes, bit sets, source files, diagnostics and limits.

mod bit_set;
mod closest;
mod diagnostic;
mod excerpt;
mod hash;
mod index;
pub mod limits;
mod plural;
mod queue;
mod sort;
mod source;
mod stack;
mod write;

pub use bit_set::BitSet;
pub use closest::closest;
pub(crate) use closest::did_you_mean;
pub use diagnostic::{Diagnostic, Diagnostics, Label, Severity};
pub use hash::{FastMap, FastSet};
pub(crate) use index::define_id;
pub use index::{Id, IdVec};
pub use plural::counted;
pub(crate) use queue::Queue;
pub(crate) use sort::Sort;
pub use source::{FileId, SourceFile, Sources, Span};
pub use stack::on_large_stack;
pub use write::write_whole;
