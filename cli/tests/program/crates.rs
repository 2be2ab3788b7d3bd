//! `takin new`: with no grammar, and from each grammar in `tests/crates`.

use std::path::Path;
use std::process::Command;

use crate::{EXPRESSIONS, Folder, Run, fixtures};

/// Makes the crates, and gives their names.
fn make_all(folder: &Folder) -> Vec<String> {
    let mut names = vec!["my calculator".to_owned()];
    assert_eq!(folder.takin(&["new", &names[0]]).status, 0);
    for path in fixtures("crates").iter().filter(|it| it.extension().is_some_and(|it| it != "l")) {
        let (name, lexer) = (path.file_stem().unwrap().to_str().unwrap(), path.with_extension("l"));
        let mut arguments = vec!["new", name, "--from", path.to_str().unwrap()];
        arguments.extend(["--lexer", lexer.to_str().unwrap()].iter().filter(|_| lexer.exists()));
        let run = folder.takin(&arguments);
        assert_eq!(run.status, 0, "{name}: {}", run.errors);
        names.push(name.to_owned());
    }
    names
}

#[test]
fn every_new_grammar_passes_the_checks_without_a_warning() {
    let folder = Folder::new();
    for name in make_all(&folder) {
        let run = folder.takin(&["check", &format!("{name}/src/grammar.grm")]);
        assert_eq!((run.status, run.errors.as_str()), (0, ""), "{name}");
    }
}

#[test]
#[ignore = "needs a few minutes to build the crates"]
fn every_new_crate_builds_without_a_warning_and_runs() {
    let folder = Folder::new();
    let cargo_run = |name: &str, arguments: &[&str], input: &str| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(["run", "--quiet", "--offline", "--"])
            .args(arguments)
            .current_dir(folder.path(name));
        cargo.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("crates"));
        Run::of(cargo.env("CARGO_PROFILE_DEV_DEBUG", "false"), input.as_bytes())
    };
    for name in make_all(&folder) {
        let run = cargo_run(&name, &[], "");
        let is_quiet =
            run.errors.starts_with("No input was given") && run.errors.lines().count() == 1;
        assert!(run.status == 0 && is_quiet && !run.output.is_empty(), "{name}: {}", run.errors);
    }
    let value =
        |name, text| cargo_run(name, &[], text).output.split_whitespace().collect::<String>();
    assert_eq!(value("my calculator", "9 - 3 - 2\n"), "4.0");
    assert_eq!(value("actions", "1+2+4\r\n"), "7");
    let sum = r#"Line{sum:Plus{sum:Digit("1",),digit:"20",},}"#;
    assert_eq!(value("lines", "print 1 + 20\n"), sum);
    let parts = r#"File{items:[Sum{name:"a",parts:[ItemPart2{sign:Minus,name:"b",},],},],}"#;
    assert_eq!(value("ebnf", "sum a - b;"), parts);
    let wrong = cargo_run("my calculator", &["1", "+"], "");
    assert!(wrong.status == 1 && wrong.errors.starts_with("1:4: "), "{wrong:?}");
}

#[test]
fn nothing_is_overwritten_and_nothing_is_half_made() {
    let folder = Folder::new();
    folder.write("old/src/main.rs", "mine");
    let run = folder.takin(&["new", "old"]);
    assert!(run.status == 2 && run.errors.contains("main.rs exists"), "{run:?}");
    assert_eq!(folder.read("old/src/main.rs"), "mine");
    assert!(!folder.path("old/Cargo.toml").exists());

    folder.write("wrong.grm", "a : b ;");
    assert_eq!(folder.takin(&["new", "wrong", "--from", "wrong.grm"]).status, 1);
    assert!(!folder.path("wrong").exists());

    folder.write("here/notes.bnf", EXPRESSIONS);
    assert_eq!(folder.takin(&["new", "here", "--from", "here/notes.bnf"]).status, 0);
    assert_eq!(folder.read("here/notes.bnf"), EXPRESSIONS);
}

#[test]
fn the_manifest_points_where_it_is_told_to() {
    let folder = Folder::new();
    folder.write("a b/generator/Cargo.toml", "").write("a b/runtime/Cargo.toml", "");
    assert_eq!(folder.takin(&["new", "2nd try", "--path", "a b"]).status, 0);
    let manifest = folder.read("2nd try/Cargo.toml");
    let runtime = manifest.lines().find_map(|it| it.strip_prefix("takin-runtime = { path = "));
    let runtime: String = serde_json::from_str(runtime.unwrap().trim_end_matches(" }")).unwrap();
    assert!(Path::new(&runtime).is_absolute() && Path::new(&runtime).ends_with("a b/runtime"));
    assert!(manifest.contains("name = \"parser-2nd-try\"") && !manifest.contains("[workspace]"));

    folder.write("outer/Cargo.toml", "[workspace]\n");
    assert_eq!(folder.takin(&["new", "outer/takin", "--git", "file:///takin"]).status, 0);
    let manifest = folder.read("outer/takin/Cargo.toml");
    assert!(manifest.contains("takin = { git = \"file:///takin\" }"));
    assert!(manifest.contains("name = \"takin-parser\"") && manifest.ends_with("[workspace]\n"));

    assert_eq!(folder.takin(&["new", "lost", "--path", "outer"]).status, 2);
}
