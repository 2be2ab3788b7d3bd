//! The errors that each method reports, and how it goes on.

use takin::Algorithm::{Descent, Ll1, Lr1, Operator};

use crate::harness::build;

const EXPRESSIONS: &str = "%%\nE : E '+' T | T ;\nT : T '*' F | F ;\nF : '(' E ')' | 'n' ;";

const ENTRIES: &str = r#"
    %on_error expecting 'n' found '+' '*' $end => insert 'n' "missing operand"
    %on_error found ')'                        => skip       "unmatched parenthesis"
    %on_error expecting '+' found '(' 'n'      => insert '+' "missing operator"
    %on_error expecting ')' found $end         => insert ')' "missing right parenthesis"
"#;

#[test]
fn ll1_skips_at_a_blank_cell_and_gives_up_at_a_synch_cell() {
    let built = build(EXPRESSIONS, Ll1);
    assert_eq!(
        built.errors(")n*+n"),
        ["1:1: expected '(' or 'n', found ')'", "1:4: missing F: expected '(' or 'n', found '+'"]
    );
    assert_eq!(built.errors("nnn(+n"), ["1:2: expected '+', '*' or end of input, found 'n'"]);
    assert_eq!(
        built.errors("((n"),
        ["1:4: missing ')': expected '+', '*' or ')', found end of input"]
    );
}

#[test]
fn descent_skips_to_any_token_that_can_come_next() {
    let built = build(EXPRESSIONS, Descent);
    let columns =
        |input| built.recover(input).errors.iter().map(|it| it.column()).collect::<Vec<_>>();
    assert_eq!(columns("n)+n+*n"), [2, 6]);
    assert_eq!(columns("(nn+n"), [3]);
    assert_eq!(columns("(nn+n+n+n"), [3, 10]);
}

#[test]
fn entries_give_the_errors_that_they_give_under_lr() {
    let text = format!("{ENTRIES}{EXPRESSIONS}");
    let canonical = build(&text, Lr1);
    for built in [build(&text, Ll1), build(&text, Descent)] {
        assert_eq!(built.diagnostics, "");
        for input in ["(n+(n+)*(n+n)))*(nn+n", "n)+n", "((n", "n++n", "n(n"] {
            assert_eq!(built.errors(input), canonical.errors(input), "{input}");
            assert_eq!(
                built.parse(input).errors[0].message(),
                canonical.parse(input).errors[0].message()
            );
        }
    }
}

#[test]
fn an_entry_goes_by_what_can_come_next_and_by_the_rule_it_is_in() {
    let text = r#"
        %on_error found ';' in pair => stop "no value"
        %on_error expecting ')' => insert ')' "no parenthesis"
        %on_error expecting ']' => insert ']' "no bracket"
        %%
        S : '(' L ')' ';' | '[' L ']' ';' | pair ';' | '!' L ';' ;
        pair : '=' L ;
        L : 'x' | L 'x' ;"#;
    let built = build(text, Ll1);
    assert_eq!(built.errors("(xx;"), ["1:4: no parenthesis"]);
    assert_eq!(built.errors("[xx;"), ["1:4: no bracket"]);
    assert_eq!(built.errors("=;"), ["1:2: no value"]);
    assert_eq!(built.errors("!;"), ["1:2: missing L: expected 'x', found ';'"]);
}

#[test]
fn a_rule_that_cannot_be_inserted_is_assumed() {
    let built = build("%cost never 'x'\n%%\nS : '(' A ')' ;\nA : 'x' ;", Ll1);
    let parsed = built.recover("()");
    assert!(parsed.is_finished);
    assert!(matches!(parsed.errors[0].repairs(), [takin_runtime::Repair::Assume { .. }]));
}

#[test]
fn operator_precedence_has_a_message_for_each_kind_of_error() {
    let text = "%nonassoc '<'\n%left '+'\n%%\nS : V '=' E ;\nV : 'v' ;\n\
                E : E '<' E | E '+' E | '(' E ')' | 'n' | V ;";
    let built = build(text, Operator);
    assert_eq!(built.diagnostics, "");
    for (input, error) in [
        ("v=n+", "1:5: missing operand before end of input"),
        ("v=()", "1:4: missing operand before ')'"),
        ("v=nn", "1:4: missing operator before 'n'"),
        ("v=((n", "1:6: missing ')'"),
        ("v=n)", "1:4: unmatched ')'"),
        ("v=n<n<n", "1:6: '<' cannot be chained after '<'"),
    ] {
        assert_eq!(built.errors(input), [error], "{input}");
        assert_eq!(format!("{:#}", built.parse(input).errors[0]), error);
        assert!(built.recover(input).is_finished, "{input}");
    }
}

#[test]
fn operator_precedence_checks_the_rules_of_a_handle() {
    let built = build("%%\nS : 'p' A 'q' B | 'p' B 'q' A ;\nA : 'a' ;\nB : 'b' ;", Operator);
    assert_eq!(built.errors("paqa"), ["1:5: wrong kind of operand for 'p'"]);
    assert_eq!(built.recover("paqa").tree.unwrap().to_string(), "paqa");
}

/// Each of these would take minutes if a step's cost grew with the stack.
#[test]
fn recovery_is_linear_on_deep_stacks() {
    let list = "%%\nS : L | '(' L ')' ;\nL : 'x' | 'x' L ;";
    for algorithm in [Ll1, Descent] {
        let mut input = "x".repeat(20_000) + &"x)".repeat(20_000);
        assert!(!build(list, algorithm).recover(&input).errors.is_empty());
        input = "(".repeat(if algorithm == Ll1 { 30_000 } else { 1_000 });
        assert!(build(EXPRESSIONS, algorithm).recover(&input).is_finished);
    }
    let input = "(n+".repeat(10_000) + &"n".repeat(5_000);
    assert!(build(EXPRESSIONS, Operator).recover(&input).is_finished);
}
