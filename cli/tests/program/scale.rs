//! Deep and long inputs: every output stays in proportion to them.

use crate::{EXPRESSIONS, Folder};

const DEPTH: usize = 20_000;

#[test]
fn deep_input_has_outputs_of_linear_size() {
    let folder = Folder::new();
    folder.write("g.bnf", EXPRESSIONS).write("input", "(".repeat(DEPTH) + "a" + &")".repeat(DEPTH));
    for algorithm in ["ielr", "ll1", "operator"] {
        let command = ["parse", "g.bnf", "input", "-a", algorithm, "--max-steps", "500"];
        let parse = |options: &[&str]| folder.takin(&[&command[..], options].concat()).output;
        assert_eq!(parse(&[]), "accepted\n");
        let steps = parse(&["--show", "steps"]);
        assert!(steps.ends_with("limit of 500 steps; --max-steps sets it.\n"), "{algorithm}");
        assert!(steps.lines().count() == 504 && steps.lines().all(|line| line.len() < 400));
        let json = parse(&["--show", "tree", "--json"]);
        assert_eq!(json.matches(r#"{"rule":"F""#).count(), DEPTH + 1);
        assert_eq!(json.matches('[').count(), json.matches(']').count());
    }
    let tree = folder.takin(&["parse", "g.bnf", "input", "--show", "tree"]).output;
    assert!(tree.lines().count() == 5 * DEPTH + 4 && tree.lines().all(|line| line.len() < 200));
}

#[test]
fn depth_and_errors_have_limits() {
    let folder = Folder::new();
    folder.write("g.bnf", EXPRESSIONS).write("deep", "(".repeat(DEPTH));
    for options in [["-a", "descent"], ["--max-depth", "100"]] {
        let run = folder.takin(&[&["parse", "g.bnf", "deep", "--json"][..], &options].concat());
        assert_eq!((run.status, &run.json()["errors"][0]["kind"]), (1, &"depth".into()));
    }
    folder.write("faulty", "a + a + a + + ".repeat(50) + "a");
    let run =
        folder.takin(&["parse", "g.bnf", "faulty", "--recover", "--json", "--max-errors", "7"]);
    assert_eq!(run.json()["errors"].as_array().unwrap().len(), 7);
    assert!(run.errors.contains("--max-errors"));
}
