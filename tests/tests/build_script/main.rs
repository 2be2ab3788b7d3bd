//! `takin::build` and `takin generate`: the files they write, and what rustc and clippy make of them.

mod crates;
mod lints;
mod output;
mod places;
