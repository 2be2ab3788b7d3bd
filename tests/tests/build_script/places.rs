//! rustc's errors in the user's Rust name the grammar's file, line and column.

use crate::crates::Crate;

/// Every `wrong` in the files must be reported at its own place, and nothing else.
fn assert_found_in_place(files: &[(&str, &str)]) {
    let project = Crate::new(files);
    project.builder().try_build().unwrap();
    let said = project.compile(
        "rustc",
        &["--edition=2024", "-Awarnings"],
        "takin_runtime::include_grammar!(calc);",
    );
    let mut found: Vec<&str> = said.iter().map(|line| line.split(": ").next().unwrap()).collect();
    let mut wanted = Vec::new();
    for (name, text) in files {
        for (line, content) in (1..).zip(text.lines()) {
            let columns =
                content.match_indices("wrong").map(|(at, _)| content[..at].chars().count() + 1);
            wanted.extend(columns.map(|column| format!("{name}.rs:{line}:{column}")));
        }
    }
    found.sort_unstable();
    found.dedup();
    wanted.sort_unstable();
    assert_eq!(found, wanted, "{said:#?}");
}

#[test]
fn in_actions_types_and_code() {
    let grammar = r#"
%code { fn helper() -> u8 { wrong } }
%error std::num::ParseIntError
%token NUM -> u32 = r"[0-9]+" { $text.parse::<u32>()? + wrong }
%on_error found '+' => { wrong } "no"
%%
sum -> u32
    : sum '+' NUM { $1 + $span(3).len() as u32 + $3 + wrong }
    | l=sum '变' r=NUM { l + $span.len() as u32 + wrong }
	| '-' NUM { wrong } | '*' NUM { wrong } | '/' other {
        let twice = 2;
        twice * wrong
    }
    ;
other -> Vec<wrong> : '?' { Vec::new() } ;
"#;
    assert_found_in_place(&[("calc.grm", grammar)]);
    assert_found_in_place(&[("calc.grm", &grammar.replace('\n', "\r\n"))]);
}

#[test]
fn in_templates_and_included_files() {
    let grammar = "%include \"library.grm\"\nN -> u8 : '1' { 1 } ;\n%start all\nall : two(N) two('x') { wrong } ;";
    let library = "\n\ntwo(X) -> (X, X) : a=X b=X {\n    (a, b, wrong);\n    todo!()\n} ;";
    assert_found_in_place(&[("calc.grm", grammar), ("library.grm", library)]);
}

#[test]
fn a_value_of_the_wrong_type_without_an_action() {
    let grammar = "%token wrong_type = r\"[a-z]\"\n%%\nall -> u8 : '(' wrong_type ')' ;";
    let project = Crate::new(&[("calc.grm", grammar)]);
    project.builder().try_build().unwrap();
    let said = project.compile(
        "rustc",
        &["--edition=2021", "-Awarnings"],
        "takin_runtime::include_grammar!(calc);",
    );
    assert!(
        matches!(&said[..], [only] if only.starts_with("calc.grm.rs:3:17: error[E0308]")),
        "{said:?}"
    );
}
