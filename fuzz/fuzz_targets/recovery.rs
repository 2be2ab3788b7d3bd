//! The recovering driver of every method, on the project's own grammars.

#![no_main]

use std::path::Path;

use takin::pipeline::{Options, Pipeline, read_utf8};
use takin_fuzz::{ALGORITHMS, Parser};

/// Between them they have error entries, the `error` token, modes, precedence and bytes.
const GRAMMARS: [&str; 11] = [
    "cli/tests/crates/keywords.grm",
    "examples/descent-lab/src/program.grm",
    "examples/interpolation/src/template.grm",
    "examples/json/src/tree.grm",
    "examples/ll1-lab.bnf",
    "examples/lua/src/grammar.grm",
    "examples/no-std/src/bencode.grm",
    "examples/operator-lab.bnf",
    "examples/yacc-lab/src/entries.grm",
    "tests/tests/topdown/grammars/operator.grm",
    "tests/tests/topdown/grammars/top_down.grm",
];

thread_local! {
    static PARSERS: Vec<Parser> = GRAMMARS.into_iter().flat_map(parsers).collect();
}

/// One for each method that takes the grammar.
fn parsers(path: &str) -> Vec<Parser> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path);
    let under = |algorithm| {
        let options = Options { algorithm: Some(algorithm), ..Options::default() };
        let mut pipeline = Pipeline::default();
        let grammar = pipeline.load(&path, &options, &read_utf8)?;
        let analysis = pipeline.analyse(&grammar)?;
        (!pipeline.diagnostics.has_errors()).then(|| Parser::new(&grammar, &analysis))
    };
    let parsers: Vec<_> = ALGORITHMS.into_iter().filter_map(under).collect();
    assert!(!parsers.is_empty(), "no method takes {}", path.display());
    parsers
}

// The first byte picks the parser, and whether the rest is text or tokens.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, input)) = data.split_first() else { return };
    PARSERS.with(|parsers| {
        let parser = &parsers[usize::from(choice / 2) % parsers.len()];
        if choice % 2 == 0 { parser.check_text(input) } else { parser.check_tokens(input) }
    });
});
