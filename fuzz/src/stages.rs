//! Any text in, as a grammar. It gives either errors or a parser whose source is Rust, and
//! whatever is said of it can be rendered.

use std::path::Path;

use takin::Backend;
use takin::base::on_large_stack;
use takin::emit::{self, output};
use takin::pipeline::{Options, Pipeline};
use takin::read::textbook::Split;

use crate::{ALGORITHMS, Parser};

/// Input for each grammar's parser. It is nearly all errors, so more would starve the readers.
const SAMPLE_BYTES: usize = 32;

/// The first byte of `data` picks the options, and a zero byte parts the grammar from its second
/// file: the lex file of a `.y`, or whatever a `.grm` includes. The extension of `name` picks the
/// reader.
pub fn check_grammar(name: &str, data: &[u8]) {
    let Some((&choice, text)) = data.split_first() else { return };
    let text = String::from_utf8_lossy(text);
    let (first, second) = text.split_once('\0').unwrap_or((&text, ""));
    let lexer = (name.ends_with(".y") && !second.is_empty()).then(|| "fuzzed.l".into());
    let options = Options { lexer, ..options(choice.into()) };
    let run = || {
        let read = |path: &Path| Ok(if path == name { first } else { second }.to_owned());
        let mut pipeline = Pipeline::default();
        let grammar = pipeline.load(Path::new(name), &options, &read);
        let analysis = grammar.as_ref().and_then(|grammar| pipeline.analyse(grammar));
        let said = pipeline.rendered_diagnostics(false);
        if pipeline.diagnostics.has_errors() {
            return;
        }
        let (grammar, analysis) = grammar.zip(analysis).expect("a stage that fails says why");
        let emitted = emit::parser(&grammar, &analysis);
        let files = output::files(&emitted, &pipeline.sources, "fuzzed");
        for source in files.into_iter().map(|it| it.1).chain([output::source(&emitted)]) {
            if let Err(error) = syn::parse_file(&source) {
                panic!("{source}\n{said}the emitted source is not Rust: {error}");
            }
        }
        // The grammar's own text is an input that has its literals, mostly out of place.
        let parser = Parser::new(&grammar, &analysis);
        parser.check_text(&first.as_bytes()[first.len().saturating_sub(SAMPLE_BYTES)..]);
        parser.check_tokens(&data[..data.len().min(SAMPLE_BYTES)]);
    };
    // As in the product. A thread also takes proc-macro2's record of spans away with it.
    on_large_stack(&run);
}

/// Zero overrides nothing.
fn options(choice: usize) -> Options {
    Options {
        algorithm: (choice % 16).checked_sub(8).map(|index| ALGORITHMS[index]),
        backend: (choice & 16 != 0).then_some(Backend::Tables),
        no_rewrite: choice & 32 != 0,
        lexer: None,
        split: [Split::Auto, Split::Spaces, Split::Characters][choice / 64 % 3],
    }
}
