//! What any good command-line program does.

use std::io::Read;
use std::process::Stdio;

use crate::{EXPRESSIONS, Folder, Run};

const COMMANDS: [&str; 8] =
    ["check", "parse", "show", "report", "generate", "import", "new", "completions"];

#[test]
fn every_help_has_examples() {
    for command in COMMANDS {
        let run = Folder::new().takin(&[command, "--help"]);
        assert!(run.output.contains(&format!("Examples:\n  takin {command} ")), "{run:?}");
    }
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        let run = Folder::new().takin(&["completions", shell]);
        assert!(run.status == 0 && run.output.contains("no-rewrite"), "{shell}");
    }
}

#[test]
fn a_pipe_gets_colour_only_if_it_is_asked_for() {
    let folder = Folder::new();
    folder.write("g.bnf", "E -> E + E | id\n");
    let plain = folder.takin(&["show", "g.bnf", "table"]);
    assert!(!plain.errors.is_empty() && !(plain.output + &plain.errors).contains('\x1b'));
    let coloured = folder.takin(&["show", "g.bnf", "table", "--color", "always"]);
    assert!(coloured.output.contains("\x1b[1;31ms3/r1") && coloured.errors.contains('\x1b'));
}

#[test]
fn input_comes_from_standard_input_by_default() {
    let folder = Folder::new();
    folder.write("g.bnf", EXPRESSIONS);
    let run = Run::of(&mut folder.command(&["parse", "g.bnf"]), b"a +\n* b\n");
    assert!(run.status == 1 && run.errors.starts_with("error: <stdin>:2:1: "), "{run:?}");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::new();
    folder.write("g.bnf", EXPRESSIONS).write("input", "a + ".repeat(20_000) + "a");
    for trace in ["productions", "tokens", "tree", "steps"] {
        let mut command = folder.command(&["parse", "g.bnf", "input", "--show", trace]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let result = child.wait_with_output().unwrap();
        assert_eq!((result.status.code(), result.stderr), (Some(0), Vec::new()), "{trace}");
    }
}

#[test]
fn generate_writes_a_whole_file_or_leaves_the_old_one() {
    let folder = Folder::new();
    folder.write("good.bnf", EXPRESSIONS).write("bad.grm", "a : b ;").write("out.rs", "old");
    assert_eq!(folder.takin(&["generate", "bad.grm", "-o", "out.rs"]).status, 1);
    assert_eq!(folder.read("out.rs"), "old");
    assert_eq!(folder.takin(&["generate", "good.bnf", "-o", "out.rs"]).status, 0);
    assert!(folder.read("out.rs").contains("pub fn parse"));
    assert_eq!(folder.read("out.rs"), folder.takin(&["generate", "good.bnf"]).output);
    assert_eq!(folder.takin(&["generate", "good.bnf", "-o", "no/such/out.rs"]).status, 2);
    assert_eq!(folder.takin(&["generate", "good.bnf", "-o", "./good.bnf"]).status, 2);
    assert_eq!(folder.read("good.bnf"), EXPRESSIONS);
}

#[test]
fn the_backend_can_be_chosen() {
    let folder = Folder::new();
    folder.write("g.grm", "%backend tables %% s -> u32 : '(' n=s ')' { n + 1 } | { 0 } ;");
    let source =
        |options: &[&str]| folder.takin(&[&["generate", "g.grm"], options].concat()).output;
    assert!(source(&[]) == source(&["--backend", "tables"]));
    assert!(source(&[]) != source(&["--backend", "direct"]));
}

#[test]
fn json_is_well_formed_for_every_subject_and_method() {
    let folder = Folder::new();
    folder.write("g.bnf", EXPRESSIONS);
    for algorithm in ["ielr", "lalr", "lr1", "slr", "lr0", "ll1", "descent", "operator"] {
        let json = |words: &[&str]| folder.takin(&[words, &["-a", algorithm]].concat()).json();
        assert_eq!(json(&["check", "g.bnf", "--json"])["algorithm"], algorithm);
        for subject in ["grammar", "sets", "table", "lexer"] {
            assert!(json(&["show", "g.bnf", subject, "--format", "json"]).is_object());
        }
        let all = "tree,productions,steps,tokens";
        let parsed = json(&["parse", "g.bnf", "-e", "a*(b+c)", "--json", "--show", all]);
        assert_eq!(parsed["tree"]["children"][0]["children"][1]["text"], "*", "{algorithm}");
    }
}
