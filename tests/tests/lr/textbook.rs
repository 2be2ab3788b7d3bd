//! Automata that the literature prints, and the limits on their size.

use takin::Algorithm::{Ielr, Lalr, Lr0, Lr1, Slr};
use takin::analyse::lr::{self, ItemSets, StateId};
use takin::grammar::{Symbol, TokenSet};

use crate::{METHODS, Subject};

const EXPRESSIONS: &str = "%% E: E '+' T | T; T: T '*' F | F; F: '(' E ')' | 'i';";

fn names(subject: &Subject, tokens: &TokenSet) -> String {
    let names = tokens.iter().map(|token| subject.grammar.tokens[token].name.as_str());
    names.collect::<Vec<_>>().join(" ")
}

#[test]
fn sets_see_through_empty_rules() {
    let subject = Subject::new("%% S: A B 'c' | B; A: 'a' | %empty; B: A A 'b' S | %empty;");
    let Subject { grammar, sets } = &subject;
    let row = |name: &str| {
        let rule = grammar.rules.ids().find(|&it| grammar.rules[it].name == name).unwrap();
        (
            sets.nullable[rule],
            names(&subject, &sets.first[rule]),
            names(&subject, &sets.follow[rule]),
        )
    };
    assert_eq!(row("S"), (true, "c a b".into(), "$end c".into()));
    assert_eq!(row("A"), (true, "a".into(), "c a b".into()));
    assert_eq!(row("B"), (true, "a b".into(), "$end c".into()));
}

#[test]
fn the_yacc_lab_has_30_canonical_states_and_16_lalr_ones() {
    let lab = "%% E: E '+' T | E '-' T | T; T: T '*' F | T '/' F | F; F: '(' E ')' | 'n';";
    let subject = Subject::new(lab);
    assert_eq!(METHODS.map(|it| subject.table(it).states.len()), [16, 16, 16, 16, 30]);
}

#[test]
fn states_are_numbered_as_in_the_dragon_book() {
    let subject = Subject::new(EXPRESSIONS);
    let first_item = |state: &lr::State| {
        subject.grammar.describe(state.kernel[0].production, Some(state.kernel[0].dot as usize))
    };
    let found: Vec<String> = subject.table(Slr).states.iter().map(first_item).collect();
    let expected = [
        "E' -> • E",
        "E' -> E •",
        "E -> T •",
        "T -> F •",
        "F -> '(' • E ')'",
        "F -> 'i' •",
        "E -> E '+' • T",
        "T -> T '*' • F",
        "E -> E • '+' T",
        "E -> E '+' T •",
        "T -> T '*' F •",
        "F -> '(' E ')' •",
    ];
    assert_eq!(found, expected);
}

#[test]
fn closures_carry_their_lookaheads() {
    let subject = Subject::new("%% S: C C; C: 'c' C | 'd';");
    let closure = |algorithm, state| -> Vec<String> {
        let table = subject.table(algorithm);
        let items = ItemSets::new(&subject.grammar, &subject.sets, &table).closure(StateId(state));
        let line = |(item, lookaheads): (lr::Item, Option<TokenSet>)| {
            let item = subject.grammar.describe(item.production, Some(item.dot as usize));
            lookaheads.map_or(item.clone(), |it| format!("{item}, {}", names(&subject, &it)))
        };
        items.into_iter().map(line).collect()
    };
    let first = ["S' -> • S, $end", "S -> • C C, $end", "C -> • 'c' C, c d", "C -> • 'd', c d"];
    assert_eq!(closure(Lr1, 0), first);
    assert_eq!(closure(Lr1, 4), ["C -> 'd' •, c d"]);
    assert_eq!(closure(Lr1, 6), ["C -> 'c' • C, $end", "C -> • 'c' C, $end", "C -> • 'd', $end"]);
    assert_eq!(closure(Lr1, 7), ["C -> 'd' •, $end"]);
    assert_eq!(closure(Lalr, 4), ["C -> 'd' •, $end c d"]);
    assert_eq!(closure(Lr0, 4), ["C -> 'd' •"]);
}

#[test]
fn each_method_accepts_grammars_that_the_one_before_does_not() {
    let conflicts = |text| METHODS.map(|it| Subject::new(text).table(it).conflicts.len());
    assert_eq!(conflicts(EXPRESSIONS), [2, 0, 0, 0, 0]);
    assert_eq!(conflicts("%% S: L '=' R | R; L: '*' R | 'i'; R: L;"), [1, 1, 0, 0, 0]);
    let crossed = "%% S: 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e'; A: 'c'; B: 'c';";
    assert_eq!(conflicts(crossed), [6, 2, 2, 0, 0]);
}

/// LALR's merging lets `%left` take a shift away where the canonical parser has no conflict.
#[test]
fn ielr_splits_where_merging_would_change_what_precedence_does() {
    let subject = Subject::new("%left 'a' %% S: 'a' A 'a' | 'b' A 'b'; A: 'a' | 'a' 'a';");
    assert_eq!(subject.bracketed(Lalr, "baab"), Err(2));
    assert_eq!(subject.bracketed(Ielr, "baab").as_deref(), Ok("[b[aa]b]"));
    assert_eq!(subject.bracketed(Lr1, "baab").as_deref(), Ok("[b[aa]b]"));
    assert_eq!([Lalr, Ielr].map(|it| subject.table(it).states.len()), [9, 11]);
}

#[test]
fn start_symbols_share_one_automaton() {
    let subject = Subject::new(&format!("%start E F {EXPRESSIONS}"));
    let input = |text: &str| Vec::from_iter(text.chars().map(|it| subject.token(&it.to_string())));
    for algorithm in [Slr, Lalr, Ielr, Lr1] {
        let table = subject.table(algorithm);
        let parse = |start, text| {
            takin_tests::plain_lr::parse(&subject.grammar, &table, start, &input(text))
        };
        assert!(parse(0, "i+i").is_ok() && parse(1, "(i+i)").is_ok());
        assert_eq!(parse(1, "i+i"), Err(1));
    }
    assert_eq!(subject.table(Ielr).states.len(), 12 + 2);
}

#[test]
fn a_rule_may_read_the_end_of_the_input() {
    let subject = Subject::new("%% S: L | S L; L: 'x' ';' | 'x' $end;");
    for algorithm in [Slr, Lalr, Ielr, Lr1] {
        assert_eq!(subject.bracketed(algorithm, "x;x").as_deref(), Ok("[[x;][x$end]]"));
    }
    let table = Subject::new("%% S: 'x' | S $end 'y';").table(Ielr);
    let end = Symbol::Token(takin::grammar::TokenId::END);
    assert!(table.states.iter().all(|state| state.after(end).is_none()));
}

#[test]
fn a_long_chain_of_rules_overflows_no_stack() {
    let chain: String = (0..20_000).map(|at| format!("r{at}: r{};\n", at + 1)).collect();
    let subject = Subject::new(&format!("%% {chain} r20000: 'x' | r20000 '+' r20000;"));
    assert_eq!(subject.table(Ielr).states.len(), 20_005);
    assert_eq!(subject.diagnostics().list.len(), 1);
}

/// The state must remember which of the tokens it has seen, so there are 2^n of them.
#[test]
#[ignore = "needs some seconds in a debug build"]
fn an_exponential_automaton_is_refused() {
    let count = 20;
    let mut text =
        format!("%% S: {};", (0..count).map(|at| format!("A{at}")).collect::<Vec<_>>().join(" | "));
    for rule in 0..count {
        let others: String =
            (0..count).filter(|&it| it != rule).map(|it| format!("\"a{it}\" A{rule} | ")).collect();
        text += &format!("A{rule}: {others} \"b{rule}\";");
    }
    let subject = Subject::new(&text);
    let refusal = lr::build(&subject.grammar, &subject.sets, Ielr).unwrap_err();
    assert_eq!(
        refusal.message,
        "the LR(0) automaton has more than 500000 states, which is the limit"
    );
}
