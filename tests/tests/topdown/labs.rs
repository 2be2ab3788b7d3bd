//! The labs that are grammars and not crates.

use takin::Algorithm::{Descent, Ll1, Operator};
use takin::analyse::ll::Cell;
use takin::grammar::{Grammar, ProductionId, RuleId, TokenId, TokenSet};
use takin::pipeline::{Table, grammar_from_text};
use takin_runtime::internal::{Move, Step};

use crate::harness::{Built, rewritten_rules, textbook};

const OPERATOR_LAB: &str = include_str!("../../../examples/operator-lab.bnf");
const LL1_LAB: &str = include_str!("../../../examples/ll1-lab.bnf");

fn token(grammar: &Grammar, name: &str) -> TokenId {
    grammar.tokens.ids().find(|&id| grammar.tokens[id].name == name).unwrap()
}

fn rule(grammar: &Grammar, name: &str) -> RuleId {
    grammar.rules.ids().skip(1).find(|&id| grammar.rules[id].name == name).unwrap()
}

fn words(grammar: &Grammar, set: &TokenSet) -> String {
    let members = grammar.terminals().filter(|&token| set.contains(token));
    members.map(|token| &*grammar.tokens[token].name).collect::<Vec<_>>().join(" ")
}

fn steps(built: &Built, input: &str) -> Vec<(Vec<u32>, Move)> {
    let mut steps = Vec::new();
    let mut on_step = |step: &Step<'_>| steps.push((step.stack.to_vec(), step.action));
    let mut interpreter = built.interpreter();
    interpreter.on_step = Some(&mut on_step);
    interpreter.run(input);
    steps
}

#[test]
fn operator_sets_and_relations() {
    let Built { grammar, table: Table::Operator(table), .. } = textbook(OPERATOR_LAB, Operator)
    else {
        panic!("not a relation table")
    };
    let rules = ["E", "T", "F"].map(|name| rule(&grammar, name));
    assert_eq!(rules.map(|it| words(&grammar, &table.first_vt[it])), ["+ * ( i", "* ( i", "( i"]);
    assert_eq!(rules.map(|it| words(&grammar, &table.last_vt[it])), ["+ * ) i", "* ) i", ") i"]);
    let tokens = ["+", "*", "(", ")", "i", "$end"].map(|name| token(&grammar, name));
    let row = |left| tokens.map(|right| table.relations[left][right].map_or(".", |it| it.sign()));
    assert_eq!(
        tokens.map(|left| row(left).concat()),
        ["><<><>", ">><><>", "<<<=<.", ">>.>.>", ">>.>.>", "<<<.<="]
    );
}

#[test]
fn operator_steps_and_verdicts() {
    let built = textbook(OPERATOR_LAB, Operator);
    let letter = |(_, action): &(_, Move)| match action {
        Move::Shift(_) => 's',
        Move::Reduce { .. } => 'r',
        Move::Accept => 'a',
        _ => '!',
    };
    let moves = |input| steps(&built, input).iter().map(letter).collect::<String>();
    assert_eq!(moves("(i+i)*i"), "ssrssrrsrssrra");
    assert_eq!(moves("i+i)*i"), "srssrr!");
    assert_eq!(built.parse("i+i)*i").errors[0].column(), 4);
    assert!(!built.parse("()").is_finished && !built.parse("i+").is_finished);
}

#[test]
fn the_ebnf_language_loads_for_descent() {
    let built = textbook(include_str!("../../../examples/descent-lab/program.bnf"), Descent);
    assert!(built.is_deterministic());
    assert!(built.parse("begin a=9; x=2*3; b=a+x end").is_finished);
    assert_eq!(built.parse("x=a+b*c end").errors[0].expected()[0].name(), "begin");
}

#[test]
fn ll1_grammar_sets_and_table() {
    let built = textbook(LL1_LAB, Ll1);
    let (table, grammar) = (built.ll(), &built.ll().rewritten.grammar);
    assert!(table.is_ll1());
    assert_eq!(
        rewritten_rules(table),
        ["E -> T E'", "E' -> + T E' | ε", "T -> F T'", "T' -> * F T' | ε", "F -> ( E ) | id"]
    );
    let rules = ["E", "E'", "T", "T'", "F"].map(|name| rule(grammar, name));
    assert_eq!(rules.map(|it| table.sets.nullable[it]), [false, true, false, true, false]);
    let first = rules.map(|it| words(grammar, &table.sets.first[it]));
    assert_eq!(first, ["( id", "+", "( id", "*", "( id"]);
    let follow = rules.map(|it| words(grammar, &table.sets.follow[it]));
    assert_eq!(follow, [") $end", ") $end", "+ ) $end", "+ ) $end", "+ * ) $end"]);
    let select: Vec<_> = table.select.iter().skip(1).map(|it| words(grammar, it)).collect();
    assert_eq!(select, ["( id", "+", ") $end", "( id", "*", "+ ) $end", "(", "id"]);
    let cell = |rule, token| match table.cells[rule][token] {
        Cell::Expand(ProductionId(number)) => number.to_string(),
        Cell::Synch => "s".to_owned(),
        Cell::Blank | Cell::Entry(_) => ".".to_owned(),
    };
    let tokens = ["id", "+", "*", "(", ")", "$end"].map(|name| token(grammar, name));
    assert_eq!(
        rules.map(|rule| tokens.map(|token| cell(rule, token)).concat()),
        ["1..1ss", ".2..33", "4s.4ss", ".65.66", "8ss7ss"]
    );
}

#[test]
fn ll1_takes_seventeen_steps() {
    let built = textbook(LL1_LAB, Ll1);
    let steps = steps(&built, "id + id * id");
    let count = |is_kind: fn(&Move) -> bool| steps.iter().filter(|it| is_kind(&it.1)).count();
    assert_eq!(count(|it| matches!(it, Move::Expand(_))), 11);
    assert_eq!(count(|it| *it == Move::Match), 5);
    assert_eq!((steps.len(), steps[16].1), (17, Move::Accept));
    let tables = takin::pack::ll(&built.grammar, built.ll());
    let stack = |step: usize| {
        let names = tables.predictions(&steps[step].0).map(|it| tables.productions.names.get(it));
        names.collect::<Vec<_>>().join(" ")
    };
    assert_eq!([0, 3, 6, 16].map(stack), ["$end E", "$end E' T' id", "$end E' T +", "$end"]);
}

#[test]
fn the_cpp_crate_has_the_productions_of_the_lab() {
    let productions = |name: &str, text: &str| {
        let grammar = grammar_from_text(name, text).unwrap();
        let own = grammar.productions.iter().skip(1).map(|production| {
            let names: Vec<_> = production.symbols.iter().map(|&it| grammar.name(it)).collect();
            format!("{} -> {}", grammar.rules[production.rule].name, names.join(" "))
        });
        own.map(|it| it.replace("constant", "const")).collect::<std::collections::BTreeSet<_>>()
    };
    let lab = productions("cpp.bnf", include_str!("../../../examples/cpp-lab/cpp-subset.bnf"));
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/cpp-lab/src/cpp.grm");
    let ours = productions(path, &std::fs::read_to_string(path).unwrap());
    let differing: Vec<_> = lab.symmetric_difference(&ours).collect();
    assert_eq!(differing, ["S' -> S", "func_ret -> define"]);
}
