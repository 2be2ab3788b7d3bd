//! Generated code is clean under every lint, and hides none from the user's own.

use takin::{Algorithm, Backend};

use crate::crates::Crate;

const GRAMMAR: &str = r#"
%code { use alloc::{string::String, vec::Vec}; }
%error core::num::ParseIntError
%param log: &mut Vec<String>
%param scale: u32
%skip r"\s+"
%token NUM -> u32 = r"[0-9]+" { $text.parse()? }
%token NAME = r"\p{XID_Start}+" scan { $rest.find(';') }
%insert NUM { 0 }
%on_error found ')' => { if $expected.is_empty() { Remedy::Stop } else { Remedy::Skip } } "no"
%start all item
%%
all -> Vec<u32> : { log.clear(); } items=sep(item, ',') ';' { items } ;
item -> u32
    : NUM
    | '-' NUM { $2.checked_mul(scale).map_or_else(|| "x".parse(), Ok)? }
    | NAME '!'? { log.push($1.into()); u32::from($span(2).is_empty()) }
    | '(' xs=item+ ')' { xs.iter().sum() }
    | '?' { ACTION }
    ;
"#;

const LIBRARY: &str = "//! A library.\n#![no_std]\nextern crate alloc;\n\
    takin_runtime::include_grammar!(#[doc = \"A parser.\"] pub calc);\n\
    /// As committed.\npub mod committed { include!(\"committed.rs\"); }\n";

fn findings(
    compiler: &str,
    flags: &[&str],
    action: &str,
    algorithm: Algorithm,
    backend: Backend,
) -> Vec<String> {
    let project = Crate::new(&[("calc.grm", &GRAMMAR.replace("ACTION", action))]);
    project.builder().algorithm(algorithm).backend(backend).try_build().unwrap();
    std::fs::write(project.path("committed.rs"), crate::output::source(&project.path("calc.grm")))
        .unwrap();
    project.compile(compiler, flags, LIBRARY)
}

const METHODS: [(Algorithm, Backend); 5] = [
    (Algorithm::Ielr, Backend::Direct),
    (Algorithm::Ielr, Backend::Tables),
    (Algorithm::Ll1, Backend::Direct),
    (Algorithm::Ll1, Backend::Tables),
    (Algorithm::Descent, Backend::Auto),
];

#[test]
fn rustc_is_silent_in_both_editions() {
    for (algorithm, backend) in METHODS {
        for edition in ["--edition=2021", "--edition=2024"] {
            let flags = [
                edition,
                "-Funsafe_code",
                "-Wmissing_docs",
                "-Wrust_2018_idioms",
                "-Wunreachable_pub",
            ];
            assert_eq!(findings("rustc", &flags, "1", algorithm, backend), [""; 0], "{algorithm}");
        }
    }
}

#[test]
fn rustc_still_warns_of_an_action() {
    let said =
        findings("rustc", &["--edition=2024"], "let idle = 2; 1", Algorithm::Ielr, Backend::Auto);
    assert!(
        said.iter().any(|it| it.starts_with("calc.grm.rs:19:17: warning: unused variable")),
        "{said:?}"
    );
}

#[test]
#[ignore = "needs clippy"]
fn pedantic_clippy_speaks_only_of_actions() {
    let flags = ["--edition=2024", "-Wclippy::pedantic"];
    for (algorithm, backend) in METHODS {
        assert_eq!(
            findings("clippy-driver", &flags, "1", algorithm, backend),
            [""; 0],
            "{algorithm}"
        );
    }
    let said =
        findings("clippy-driver", &flags, "log.len() as u32", Algorithm::Ielr, Backend::Auto);
    assert!(
        said.iter().any(|it| it.starts_with("calc.grm.rs:19:13: warning: casting")),
        "{said:?}"
    );
}
