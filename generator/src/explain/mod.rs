//! Tables with conflicts in, diagnostics out: the cause, an example input, and the fix.

mod cells;
mod lists;
pub mod ll;
pub mod lr;
pub mod operator;
