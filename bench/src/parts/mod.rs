//! The parts of the benchmark. Each adds rows to the report.

mod builds;
mod generator;
mod recovery;
mod scaling;
mod speed;

use crate::failure::Result;
use crate::options::Options;
use crate::report::Report;

pub struct Part {
    pub name: &'static str,
    pub summary: &'static str,
    pub run: fn(&Options, &mut Report) -> Result,
}

pub const ALL: [Part; 7] = [
    Part { name: "parse", summary: "JSON, expressions and Lua, by each method", run: speed::parse },
    Part { name: "lex", summary: "the lexers alone", run: speed::lex },
    Part { name: "tree", summary: "a JSON tree, beside serde_json's", run: speed::tree },
    Part { name: "scale", summary: "time and memory from 1 MB to 100 MB", run: scaling::run },
    Part { name: "recover", summary: "Lua with a wrong token, and garbage", run: recovery::run },
    Part { name: "generate", summary: "the generator on large grammars", run: generator::run },
    Part { name: "build", summary: "build times and sizes", run: builds::run },
];
