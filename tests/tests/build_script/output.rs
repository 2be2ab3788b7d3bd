use std::path::Path;
use std::process::Command;

use takin::pipeline::{Options, Pipeline, read_utf8};

use crate::crates::Crate;

/// What `takin generate` prints.
pub fn source(grammar: &Path) -> String {
    let mut pipeline = Pipeline::default();
    let grammar = pipeline.load(grammar, &Options::default(), &read_utf8);
    let parser = grammar.and_then(|grammar| pipeline.generate(&grammar));
    takin::emit::output::source(
        &parser.unwrap_or_else(|| panic!("{}", pipeline.rendered_diagnostics(false))),
    )
}

fn source_of(text: &str) -> String {
    source(&Crate::new(&[("calc.grm", text)]).path("calc.grm"))
}

/// A real grammar, as one file.
fn lua() -> String {
    let read = |name| std::fs::read_to_string(Path::new("../examples/lua/src").join(name)).unwrap();
    read("grammar.grm").replace("%include \"tokens.grm\"", &read("tokens.grm"))
}

/// Stands in for a build script, in a process of its own.
#[test]
fn build_script() {
    if let Some(grammar) = std::env::var_os("GRAMMAR_TO_BUILD") {
        takin::build(grammar);
    } else {
        let error = takin::Builder::new("no such.grm").try_build().unwrap_err();
        assert!(error.to_string().starts_with("error: cannot read no such.grm"), "{error}");
    }
}

/// Whether it succeeds, the lines for cargo, and the errors.
fn run_build_script(project: &Crate) -> (bool, Vec<String>, String) {
    let output = Command::new(std::env::current_exe().unwrap())
        .args(["--exact", "output::build_script", "--nocapture", "--quiet"])
        .current_dir(project.folder.path())
        .envs([("GRAMMAR_TO_BUILD", "calc.grm"), ("OUT_DIR", "out")])
        .output()
        .unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    let lines = printed.lines().filter(|it| it.starts_with("cargo::")).map(str::to_owned).collect();
    (output.status.success(), lines, String::from_utf8(output.stderr).unwrap())
}

#[test]
fn cargo_watches_exactly_the_files_read() {
    let project = Crate::new(&[
        ("calc.grm", "%include \"a.grm\" %include \"b.grm\" all : a b ;"),
        ("a.grm", "%include \"b.grm\" a : 'a' ;"),
        ("b.grm", "b : 'b' ;"),
        ("unrelated.grm", ""),
    ]);
    let watched = ["calc.grm", "a.grm", "b.grm"].map(|it| format!("cargo::rerun-if-changed={it}"));
    assert_eq!(run_build_script(&project), (true, watched.to_vec(), String::new()));
}

#[test]
fn cargo_shows_whole_diagnostics() {
    let project = Crate::new(&[("calc.grm", "sum : sum '+' sum | '1' ;")]);
    let (succeeded, _, errors) = run_build_script(&project);
    assert!(
        !succeeded && errors.contains("calc.grm:1:") && errors.contains("%left '+'"),
        "{errors}"
    );
    assert!(!project.path("out").exists());

    let (succeeded, lines, _) =
        run_build_script(&Crate::new(&[("calc.grm", "a : '1' ;\nb : '2' ;")]));
    assert!(succeeded && lines.contains(&"cargo::warning=2 | b : '2' ;".to_owned()), "{lines:#?}");
}

#[test]
fn output_is_the_same_in_every_run_and_folder() {
    let lua = lua();
    let outputs = [(); 2].map(|()| {
        let project = Crate::new(&[("calc.grm", &lua)]);
        assert!(run_build_script(&project).0);
        std::fs::read_to_string(project.path("out/calc.rs")).unwrap()
    });
    assert!(outputs[0] == outputs[1]);
}

#[test]
fn an_unchanged_parser_is_not_written_again() {
    let project = Crate::new(&[("calc.grm", "all : 'a' ;")]);
    project.builder().try_build().unwrap();
    let file = std::fs::File::options().write(true).open(project.path("out/calc.rs")).unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    project.builder().try_build().unwrap();
    assert_eq!(
        project.path("out/calc.rs").metadata().unwrap().modified().unwrap(),
        std::time::UNIX_EPOCH
    );
}

#[test]
fn two_grammars_cannot_share_a_module() {
    let project = Crate::new(&[("calc.grm", "all : 'a' ;"), ("calc.bnf", "S -> a")]);
    project.builder().try_build().unwrap();
    let second = takin::Builder::new(project.path("calc.bnf")).out_dir(project.path("out"));
    assert!(second.clone().try_build().unwrap_err().to_string().contains("Builder::module"));
    second.module("other").try_build().unwrap();
}

#[test]
fn a_build_reads_utf8_alone() {
    assert_eq!(source_of("\u{feff}all : 'é' ;\r"), source_of("all : 'é' ;"));
    let project = Crate::new(&[]);
    for (bytes, cause) in
        [(&b"all :\n '\xE9' ;"[..], "calc.grm:2:3: this is not UTF-8"), (b"a\0l\0", "is UTF-16")]
    {
        std::fs::write(project.path("calc.grm"), bytes).unwrap();
        assert!(project.builder().try_build().unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn doc_comments_reach_the_generated_docs() {
    let source = source_of(
        "/// A word.\n%token W = r\"[a-z]+\"\n/// The whole.\nall : part ;\n/// A part.\npart : W ;",
    );
    for comment in ["/// A word.", "/// The whole.", "/// A part."] {
        assert!(source.contains(comment), "{comment}");
    }
}

#[test]
fn optional_parts_add_code_in_proportion() {
    let size = |count: usize| {
        let parts: String = (0..count).map(|n| format!("p{n}=\"k{n}\"? ")).collect();
        let names: String = (0..count).map(|n| format!("p{n}.is_some(), ")).collect();
        source_of(&format!("%backend tables all -> Vec<bool> : {parts} {{ vec![{names}] }} ;"))
            .len()
    };
    assert!(size(24) < 4 * size(12), "{} and {}", size(12), size(24));
}

#[test]
fn seven_start_symbols_cost_under_a_tenth_more_than_one() {
    let lua = lua();
    let starts = ["block", "block statement expression field function call variable"];
    let [one, seven] = starts.map(|starts| source_of(&format!("%start {starts}\n{lua}")).len());
    assert!(seven * 10 < one * 11, "{one} and {seven} bytes");
}
