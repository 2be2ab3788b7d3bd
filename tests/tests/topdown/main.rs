//! LL(1), recursive descent and operator precedence, against canonical LR(1) and the textbooks.

mod agreement;
mod depth;
mod features;
mod generated;
mod harness;
mod labs;
mod messages;
mod recovery;
mod rewriting;
