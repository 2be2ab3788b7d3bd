//! What the fuzz targets hold Takin to. A fault is a panic, which libFuzzer reports as it does a
//! hang or runaway memory.

mod parser;
mod stages;

pub use parser::Parser;
pub use stages::check_grammar;

use takin::Algorithm;

/// Every method.
pub const ALGORITHMS: [Algorithm; 8] = [
    Algorithm::Ielr,
    Algorithm::Lalr,
    Algorithm::Lr1,
    Algorithm::Slr,
    Algorithm::Lr0,
    Algorithm::Ll1,
    Algorithm::Descent,
    Algorithm::Operator,
];
