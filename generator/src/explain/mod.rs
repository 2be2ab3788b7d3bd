//! Tables with conflicts in, diagnostics out: the cause, an example input, and the fix.

mod cells;
pub mod ll;
pub mod lr;
pub mod operator;
