//! What the rewriting makes of the grammars of textbooks, and where it stops.

use takin::Algorithm::{Descent, Ll1, Lr1};

use crate::harness::{build, rewritten_rules, textbook, try_build};

fn rewritten(text: &str) -> (Vec<String>, bool) {
    let built = textbook(text, Ll1);
    (rewritten_rules(built.ll()), built.is_deterministic())
}

#[track_caller]
fn becomes_ll1(text: &str, rules: &[&str]) {
    assert_eq!(rewritten(text), (rules.iter().map(|&it| it.to_owned()).collect(), true));
}

#[test]
fn the_entrance_of_a_cycle_is_rewritten_last() {
    becomes_ll1("S -> A a | b\nA -> S c | d", &["S -> d a S' | b S'", "S' -> c a S' | ε"]);
    becomes_ll1(
        "S -> Q c | c\nQ -> R b | b\nR -> S a | a",
        &["S -> a b c S' | b c S' | c S'", "S' -> a b c S' | ε"],
    );
    becomes_ll1(
        "P -> A ;\nS -> A a | b\nA -> S c | d",
        &["P -> A ;", "A -> b c A' | d A'", "A' -> a c A' | ε"],
    );
}

#[test]
fn a_cycle_with_two_entrances_is_rewritten_for_each() {
    becomes_ll1(
        "P -> x S ; | y A ;\nS -> A a | b\nA -> S c | d",
        &[
            "P -> x S ; | y A ;",
            "S -> d a S' | b S'",
            "S' -> c a S' | ε",
            "A -> b c A' | d A'",
            "A' -> a c A' | ε",
        ],
    );
}

#[test]
fn prefixes_are_factored_longest_last() {
    becomes_ll1(
        "A -> a | a b c | a b d | e",
        &["A -> a A' | e", "A' -> b A'' | ε", "A'' -> c | d"],
    );
    becomes_ll1("E -> E + a | E + b | c", &["E -> c E'", "E' -> + E'' | ε", "E'' -> a E' | b E'"]);
}

#[test]
fn a_new_name_passes_over_those_in_use() {
    becomes_ll1("E -> E + E' | E'\nE' -> a", &["E -> E' E''", "E'' -> + E' E'' | ε", "E' -> a"]);
}

#[test]
fn a_grammar_that_needs_nothing_is_left_alone() {
    let built = textbook("S -> A B\nA -> a | ε\nB -> b S | c", Ll1);
    assert!(!built.ll().rewritten.is_changed);
    assert_eq!(rewritten_rules(built.ll()), ["S -> A B", "A -> a | ε", "B -> b S | c"]);
}

#[test]
fn rewriting_can_be_turned_off() {
    let built = build("%no_rewrite\n%%\nE : E '+' 'n' | 'n' ;", Ll1);
    assert_eq!(rewritten_rules(built.ll()), ["E -> E '+' 'n' | 'n'"]);
    assert!(built.has_errors && built.ll().conflicts.len() == 1);
}

#[test]
fn without_rewriting_ebnf_is_still_understood() {
    let built = build("%no_rewrite\n%%\nS : 'a' 'b'? 'c'* sep('d', ',') 'e'+ ;", Ll1);
    assert!(!built.has_errors && built.ll().is_ll1());
    assert!(build("%no_rewrite\n%%\nS : 'a' 'b'? | 'a' 'c' ;", Ll1).has_errors);
}

#[test]
fn an_explosion_is_refused() {
    let rules = (0..40).map(|it| format!("A{it} : A{0} 'a' | A{0} 'b' ;\n", it + 1));
    let text = format!("%%\n{}A40 : A0 'c' | 'd' ;", rules.collect::<String>());
    let errors = try_build("test.grm", &text, Ll1).err().unwrap();
    assert!(errors.contains("recursion of `A0` passes the limit of 500000"), "{errors}");
}

#[test]
fn long_chains_need_no_stack() {
    let rules = (0..5_000).map(|it| format!("A{it} : 'a' A{} 'b' | 'c' ;\n", it + 1));
    let built = build(&format!("%%\n{}A5000 : 'd' ;", rules.collect::<String>()), Ll1);
    assert!(built.parse(&format!("{}d{}", "a".repeat(5_000), "b".repeat(5_000))).is_finished);
}

const DANGLING_ELSE: &str = "%%\nS : 'i' S %prec 'i' | 'i' S 'e' S | 'x' ;";

#[test]
fn an_else_goes_to_the_nearest_if_as_under_lr() {
    for declarations in ["%expect 1\n", "%precedence 'i'\n%precedence 'e'\n"] {
        let mut text = declarations.to_owned() + DANGLING_ELSE;
        if declarations.starts_with("%expect") {
            text = text.replace(" %prec 'i'", "");
        }
        let canonical = build(&text, takin::Algorithm::Lalr);
        for algorithm in [Ll1, Descent] {
            let built = build(&text, algorithm);
            assert_eq!(built.diagnostics, "");
            assert_eq!(built.tree("iixex").unwrap(), canonical.tree("iixex").unwrap());
        }
    }
}

#[test]
fn expect_cannot_overrule_precedence() {
    let text = "%left '-'\n%expect 1\n%%\nE : E '-' E | 'n' ;";
    assert!(build(text, Ll1).has_errors && build(text, Lr1).is_deterministic());
}

#[test]
fn a_list_that_may_be_empty_is_one_loop() {
    let built = build("%%\nS : '(' 'a'* ')' 'b'+ ;", Ll1);
    assert_eq!(
        rewritten_rules(built.ll()),
        [
            "S -> '(' 'a'* ')' 'b'+",
            "'a'* -> 'a' 'a'* | ε",
            "'b'+ -> 'b' 'b'+'",
            "'b'+' -> 'b' 'b'+' | ε"
        ]
    );
}
