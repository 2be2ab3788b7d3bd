//! The program's output beside the lab's traces.

use std::process::Command;

const CORRECT: &str = "(n+(n-n)*(n+n))/(n-n)";
const FAULTY: &str = "(n+(n-)*(n+n)))/(nn-n";

const LL_OK: &str = include_str!("ll-ok.trace");
const LL_ERRORS: &str = include_str!("ll-errors.trace");
const LR_OK: &str = include_str!("lr-ok.trace");
const LR_ERRORS: &str = include_str!("lr-errors.trace");

fn lab(arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_yacc-lab")).args(arguments).output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn top_down_methods_expand_the_rewritten_grammar() {
    assert_eq!(lab(&["descent", CORRECT]), LL_OK);
    assert_eq!(lab(&["ll1", CORRECT]), LL_OK);
}

#[test]
fn descent_skips_to_a_token_that_it_expects() {
    let output = lab(&["descent", FAULTY]);
    assert_eq!(
        output.lines().filter(|line| line.starts_with("1:")).collect::<Vec<_>>(),
        [
            "1:7: expected num or '(', found ')'",
            "1:19: expected '+', '-', '*', '/' or ')', found num `n`",
        ]
    );
}

#[test]
fn ll1_recovers_by_synch_cells() {
    let output = lab(&["ll1", FAULTY]);
    let without_details = output.lines().map(|line| line.split(": expected").next().unwrap());
    assert_eq!(without_details.collect::<Vec<_>>(), LL_ERRORS.lines().collect::<Vec<_>>());
}

#[test]
fn lr_methods_print_from_actions_and_recover_by_entries() {
    for method in ["lr1", "lalr", "ielr"] {
        assert_eq!(lab(&[method, CORRECT]), LR_OK, "{method}");
        assert_eq!(lab(&[method, FAULTY]), LR_ERRORS, "{method}");
    }
}

#[test]
fn yacc_stops_at_the_first_error() {
    assert_eq!(lab(&["yacc", "(1+(2-3)*(4+5))/(6-7)"]), LR_OK);
    let mut wanted: Vec<&str> = LR_OK.lines().take(6).collect();
    wanted.push("1:7: expected num or '(', found ')'");
    assert_eq!(lab(&["yacc", "(1+(2-)*(3+4)))/(56-7"]).lines().collect::<Vec<_>>(), wanted);
}

#[test]
fn one_command_runs_the_whole_lab() {
    let output = lab(&[]);
    assert_eq!(output.lines().filter(|line| line.starts_with("== ")).count(), 8);
    assert!([LL_OK, LR_OK, LR_ERRORS].iter().all(|trace| output.contains(trace)));
}
