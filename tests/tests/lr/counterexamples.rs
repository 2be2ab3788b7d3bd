//! Every example is a true derivation, passes through its conflict, and takes the action it claims.

use takin::Algorithm::{self, Ielr, Lalr, Lr1, Slr};
use takin::analyse::lr::{LrTable, StateId};
use takin::explain::lr::{self, Clash, Derivation, Example, ExampleKind, Examples, Fix};
use takin::grammar::{Grammar, ProductionId, Symbol, TokenId};
use takin_tests::loaded::{in_project, read_lossy, real_grammars};
use takin_tests::random_grammar::Shape;

use crate::Subject;
use crate::properties::{acts_as_canonical, grammars};

fn check_tree(grammar: &Grammar, derivation: &Derivation) {
    let nodes = &derivation.nodes;
    assert_eq!(nodes[0].symbol, Symbol::Rule(grammar.starts[0]));
    let (mut pending, mut next) = (vec![0], 0);
    while let Some(at) = pending.pop() {
        assert_eq!(at, next, "nodes are in preorder");
        next += 1;
        let children: Vec<Symbol> = nodes[at].children.iter().map(|&it| nodes[it].symbol).collect();
        match nodes[at].production.map(|it| &grammar.productions[it]) {
            Some(production) => {
                assert_eq!(
                    (Symbol::Rule(production.rule), &production.symbols),
                    (nodes[at].symbol, &children)
                );
            }
            None => assert!(matches!(nodes[at].symbol, Symbol::Token(_)) && children.is_empty()),
        }
        pending.extend(nodes[at].children.iter().rev());
    }
    assert_eq!(next, nodes.len());
}

/// Runs the derivation as an LR parser would, and returns each state that it is in with the
/// tokens before the conflict read, and what it does there: a reduction, or `None` for a shift.
fn actions_at_dot(
    table: &LrTable,
    derivation: &Derivation,
) -> Vec<(StateId, Option<ProductionId>)> {
    let nodes = &derivation.nodes;
    let (mut stack, mut actions) = (vec![StateId(0)], Vec::new());
    let mut pending = vec![(0, false)];
    let last_before = (0..derivation.dot).rev().find(|&it| nodes[it].is_outline_leaf);
    let mut is_at_dot = last_before.is_none();
    while let Some((at, is_complete)) = pending.pop() {
        let node = &nodes[at];
        if !is_complete && !node.is_outline_leaf {
            pending.push((at, true));
            pending.extend(node.children.iter().rev().map(|&child| (child, false)));
            continue;
        }
        if is_at_dot {
            actions.push((stack[stack.len() - 1], node.production.filter(|_| is_complete)));
        }
        if at == derivation.dot && node.is_outline_leaf {
            return actions;
        }
        is_at_dot |= Some(at) == last_before;
        stack.truncate(stack.len() - if is_complete { node.children.len() } else { 0 });
        stack.push(table.states[stack[stack.len() - 1]].after(node.symbol).unwrap());
    }
    actions.push((stack[stack.len() - 1], None));
    actions
}

fn check(grammar: &Grammar, table: &LrTable, example: &Example) {
    let Example { clash, kind, derivations } = example;
    for (derivation, action) in derivations.iter().zip([clash.preferred, Some(clash.rejected)]) {
        check_tree(grammar, derivation);
        assert_eq!(actions_at_dot(table, derivation)[0], (clash.state, action));
        assert_eq!(
            derivation.nodes[derivation.action].production.filter(|_| action.is_some()),
            action
        );
        let next = derivation.sentence()[1].first().copied().unwrap_or(Symbol::Token(TokenId::END));
        assert!(next == Symbol::Token(clash.token) || *kind == ExampleKind::Separate);
        assert!(lr::diagram(grammar, derivation)[0].contains('•'));
    }
    let [this, that] = derivations.each_ref().map(Derivation::sentence);
    match kind {
        ExampleKind::Ambiguous => {
            assert_eq!(this, that);
            let productions =
                |it: &Derivation| Vec::from_iter(it.nodes.iter().map(|it| it.production));
            assert_ne!(productions(&derivations[0]), productions(&derivations[1]));
        }
        ExampleKind::CommonPrefix => assert_eq!(this[0], that[0]),
        ExampleKind::Separate => {}
    }
}

/// Checks both kinds of example for the first `most` clashes. Returns how many were ambiguous.
fn check_all(subject: &Subject, algorithm: Algorithm, most: usize) -> usize {
    let (grammar, table) = (&subject.grammar, subject.table(algorithm));
    let mut examples = Examples::new(grammar, &subject.sets, &table);
    let mut ambiguous = 0;
    for clash in Clash::all(&table).into_iter().take(most) {
        let found = examples.ambiguity(clash);
        ambiguous += usize::from(found.is_some());
        for example in found.into_iter().chain([examples.two_sentences(clash)]) {
            check(grammar, &table, &example);
        }
    }
    ambiguous
}

#[test]
fn examples_for_random_grammars_are_true() {
    let mut ambiguous = 0;
    for (algorithm, precedence, cycles) in
        [(Slr, false, false), (Lalr, true, true), (Lr1, false, false)]
    {
        for (_, text, subject) in grammars(60, Shape { precedence, cycles, ..Shape::default() }) {
            println!("{algorithm}\n{text}");
            ambiguous += check_all(&subject, algorithm, 2);
        }
    }
    assert!(ambiguous > 40, "{ambiguous}");
}

#[test]
fn suggested_precedence_lines_settle_their_conflicts() {
    let mut tried = 0;
    for (_, text, subject) in grammars(300, Shape { rules: 2, ..Shape::default() }) {
        if let [group] = &subject.groups(Ielr)[..]
            && let Some(Fix::Declare(lines)) = &group.fix
            && lines.marked.is_empty()
        {
            let mended = format!("{}\n{}\n{text}", lines.before.join("\n"), lines.after.join("\n"));
            assert_eq!(Subject::new(&mended).table(Ielr).shift_reduce_count(), 0, "{mended}");
            tried += 1;
        }
    }
    assert!(tried > 5, "{tried}");
}

#[test]
#[ignore = "needs TAKIN_CORPUS"]
fn examples_for_real_grammars_are_true() {
    let mut paths = real_grammars();
    paths.push(in_project("examples/cpp-lab/cpp-subset.bnf"));
    let mut ambiguous = 0;
    for path in paths {
        println!("{}", path.display());
        let text = read_lossy(&path);
        let subject = Subject::named(&path.to_string_lossy(), &text);
        for algorithm in [Lalr, Ielr] {
            ambiguous += check_all(&subject, algorithm, usize::MAX);
            let table = subject.table(algorithm);
            for group in subject.groups(algorithm) {
                check(&subject.grammar, &table, &group.example);
            }
        }
        if !subject.table(Ielr).conflicts.is_empty() {
            assert!(acts_as_canonical(&subject.grammar, &subject.table(Lr1), &subject.table(Ielr)));
        }
    }
    assert!(ambiguous > 400, "{ambiguous}");
}

/// Each state of the conflict has hundreds of predecessors and of shifts, as in SQL.
#[test]
fn ambiguities_are_found_in_a_wide_grammar() {
    let each = |count, part: &dyn Fn(usize) -> String| (0..count).map(part).collect::<String>();
    let statements = each(150, &|at| format!("| \"s{at}\" e ';' "));
    let keywords = each(300, &|at| format!("| \"k{at}\" "));
    let operators = each(10, &|at| format!("| e \"o{at}\" e "));
    let subject = Subject::new(&format!("%% s: ';' {statements}; e: 'n' {keywords} {operators};"));
    assert_eq!(check_all(&subject, Ielr, usize::MAX), 100);
}
