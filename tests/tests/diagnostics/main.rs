//! What Takin says of faulty grammars. A case is a file in `cases/`, and its snapshot is the text
//! that a user sees.

mod limits;
mod mutations;

use std::path::Path;

use takin::pipeline::{Options, Pipeline};

/// Takes `text` as far through the stages as it goes.
fn diagnose(name: &str, text: &str) -> Pipeline {
    let mut pipeline = Pipeline::default();
    let grammar = pipeline.load_text(name, text, &Options::default());
    let parser = grammar.and_then(|grammar| pipeline.generate(&grammar));
    assert_eq!(parser.is_none(), pipeline.diagnostics.has_errors(), "{text}");
    pipeline
}

#[test]
fn cases() {
    for entry in Path::new("tests/diagnostics/cases").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let text = std::fs::read_to_string(&path).unwrap();
        let rendered = diagnose(path.to_str().unwrap(), &text).rendered_diagnostics(false);
        let rendered = rendered.replace("tests/diagnostics/cases/", "");
        let name = path.file_stem().unwrap().to_str().unwrap();
        insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
            insta::assert_snapshot!(name, rendered);
        });
    }
}
