//! Takin's automata beside Bison's: the same productions, states, cells and conflict counts.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use fastrand::Rng;
use takin::Algorithm;
use takin::analyse::lr::{self, Action, LrTable, StateId};
use takin::analyse::sets::Sets;
use takin::grammar::{DefaultReductions, Grammar, ProductionId, Symbol, TokenId};
use takin::pipeline::Options;
use takin_tests::loaded::{self, Loaded};
use takin_tests::plain_lr;
use takin_tests::random_grammar::{RandomGrammar, Shape};
use takin_tests::sentences::Sentences;

use crate::bison::{self, Automaton};
use crate::scratch::scratch;

/// Past this many LALR states, Bison takes minutes over canonical LR(1).
const SMALL: usize = 450;

#[test]
#[ignore = "needs Bison and the corpus"]
fn lalr_is_bisons_on_the_corpus() {
    let folder = scratch("lalr");
    for (path, grammar) in real_grammars() {
        assert_same(&path, &grammar, Algorithm::Lalr, &folder);
    }
}

#[test]
#[ignore = "needs Bison and the corpus"]
fn canonical_lr1_is_bisons_on_the_smaller_grammars() {
    let folder = scratch("lr1");
    let small: Vec<_> = real_grammars().filter(|(_, it)| is_small(it)).collect();
    assert!(small.len() >= 5);
    for (path, grammar) in small {
        assert_same(&path, &grammar, Algorithm::Lr1, &folder);
    }
}

#[test]
#[ignore = "needs Bison"]
fn random_grammars_with_precedence_have_bisons_automata() {
    let (folder, mut rng) = (scratch("random"), Rng::with_seed(6));
    let path = folder.join("random.y");
    for round in 0..400 {
        let shape = Shape { precedence: round % 4 > 0, cycles: round % 8 == 1, ..Shape::default() };
        let text = RandomGrammar::new(&mut rng, shape).text();
        std::fs::write(&path, &text).unwrap();
        let loaded = Loaded::new("random.y", &text);
        assert_same(&path, loaded.grammar(), Algorithm::Lalr, &folder);
        assert_same(&path, loaded.grammar(), Algorithm::Lr1, &folder);
    }
}

#[test]
#[ignore = "needs Bison and the corpus"]
fn ielr_has_at_most_two_percent_more_states_than_bisons() {
    let folder = scratch("ielr");
    for (path, grammar) in real_grammars() {
        let ours = table(&grammar, Algorithm::Ielr).states.len() + 1;
        let theirs = bison::state_count(&path, "ielr", &folder);
        println!("{}: {ours} states, Bison {theirs}", path.display());
        assert!(ours * 100 <= theirs * 102, "{}", path.display());
    }
}

#[test]
#[ignore = "needs the corpus"]
fn ielr_parses_as_canonical_lr1_does() {
    let mut rng = Rng::with_seed(7);
    for (path, grammar) in real_grammars().filter(|(_, it)| is_small(it)) {
        let [ielr, canonical] = [Algorithm::Ielr, Algorithm::Lr1].map(|it| table(&grammar, it));
        for tokens in Sentences::new(&grammar).with_mutations(&mut rng, 500) {
            let parse = |table| plain_lr::parse(&grammar, table, 0, &tokens);
            assert_eq!(parse(&ielr), parse(&canonical), "{}: {tokens:?}", path.display());
        }
        if path.ends_with("awk.y") {
            assert!(ielr.states.len() > table(&grammar, Algorithm::Lalr).states.len());
        }
    }
}

fn real_grammars() -> impl Iterator<Item = (PathBuf, Grammar)> {
    loaded::real_grammars().into_iter().map(|path| {
        let grammar = Loaded::from_file(&path, &Options::default()).grammar().clone();
        (path, grammar)
    })
}

fn is_small(grammar: &Grammar) -> bool {
    table(grammar, Algorithm::Lalr).states.len() <= SMALL
}

fn table(grammar: &Grammar, algorithm: Algorithm) -> LrTable {
    let mut grammar = grammar.clone();
    grammar.settings.default_reductions = DefaultReductions::Most;
    lr::build(&grammar, &Sets::new(&grammar), algorithm).unwrap()
}

pub fn assert_same(path: &Path, grammar: &Grammar, algorithm: Algorithm, folder: &Path) {
    let method = if algorithm == Algorithm::Lr1 { "canonical-lr" } else { "lalr" };
    let (theirs, table) = (bison::run(path, method, folder), table(grammar, algorithm));
    println!("{} {method}: {} states", path.display(), table.states.len());
    let mut comparison = Comparison::new(grammar, &table, &theirs);
    while let Some((state, their_state)) = comparison.pending.pop() {
        comparison.state(state, &theirs.states[their_state]);
    }
    let paired: BTreeSet<_> = comparison.partners.values().collect();
    assert_eq!([comparison.partners.len(), paired.len()], [table.states.len(); 2]);
    // Only Bison has a state after the end marker, unless precedence has cut the way to it.
    let accepting = table.states.iter().filter(|it| it.accepts).count();
    assert_eq!(theirs.states.len(), table.states.len() + accepting);
    let counts = (table.shift_reduce_count(), table.reduce_reduce_count());
    assert_eq!(counts, (theirs.shift_reduce, theirs.reduce_reduce));
}

struct Comparison<'a> {
    grammar: &'a Grammar,
    table: &'a LrTable,
    /// Bison's name for each symbol, and its number for each production.
    names: HashMap<Symbol, &'a str>,
    numbers: HashMap<ProductionId, usize>,
    partners: HashMap<StateId, usize>,
    pending: Vec<(StateId, usize)>,
}

impl<'a> Comparison<'a> {
    /// Checks that the productions are the same, and in the same order.
    fn new(grammar: &'a Grammar, table: &'a LrTable, theirs: &'a Automaton) -> Self {
        let end = theirs.codes.iter().find(|(_, code)| **code == 0).unwrap().0;
        let mut names = HashMap::from([(Symbol::Token(TokenId::END), end.as_str())]);
        let mut numbers = HashMap::from([(ProductionId(0), 0)]);
        assert_eq!(grammar.productions.len() - 1, theirs.rules.len());
        for ((id, production), (number, written)) in
            grammar.productions.iter_with_ids().skip(1).zip(&theirs.rules)
        {
            assert_eq!(production.symbols.len() + 1, written.len(), "{written:?}");
            let symbols = [Symbol::Rule(production.rule)]
                .into_iter()
                .chain(production.symbols.iter().copied());
            for (symbol, name) in symbols.zip(written) {
                assert_eq!(*names.entry(symbol).or_insert(name), name);
                assert!(is_spelling(grammar, symbol, name, theirs), "{name} in {written:?}");
            }
            numbers.insert(id, *number);
        }
        assert_eq!(names.values().collect::<BTreeSet<_>>().len(), names.len());
        let (partners, pending) = (HashMap::from([(StateId(0), 0)]), vec![(StateId(0), 0)]);
        Self { grammar, table, names, numbers, partners, pending }
    }

    fn state(&mut self, id: StateId, theirs: &bison::State) {
        let state = &self.table.states[id];
        let kernel = state.kernel.iter().map(|it| (self.numbers[&it.production], it.dot as usize));
        assert_eq!(kernel.collect::<BTreeSet<_>>(), theirs.kernel.iter().copied().collect());
        let place = format!("in the state with the items {:?}", theirs.kernel);
        let shifts = state.shifts.iter().map(|&(token, target)| (Symbol::Token(token), target));
        let gotos = state.gotos.iter().map(|&(rule, target)| (Symbol::Rule(rule), target));
        let edges: Vec<_> = shifts.chain(gotos).collect();
        assert_eq!(edges.len() + usize::from(state.accepts), theirs.transitions.len(), "{place}");
        for (symbol, target) in edges {
            let partner = theirs.transitions[self.names[&symbol]];
            match self.partners.insert(target, partner) {
                Some(known) => assert_eq!(known, partner, "{place}"),
                None => self.pending.push((target, partner)),
            }
        }
        let default = state.default_reduction.map(|it| self.numbers[&it]);
        assert_eq!(default, theirs.default_reduction, "the default reduction {place}");
        for token in self.grammar.terminals() {
            let name = self.names[&Symbol::Token(token)];
            let is_blank = match state.action(token) {
                Some(Action::Shift(_) | Action::Accept) => {
                    assert!(theirs.transitions.contains_key(name), "{name} {place}");
                    continue;
                }
                Some(Action::Forbid) => {
                    assert!(theirs.errors.iter().any(|it| it == name), "{name} {place}");
                    continue;
                }
                Some(Action::Reduce(production)) => {
                    let rule = theirs.reductions.get(name).copied().or(default);
                    assert_eq!(Some(self.numbers[&production]), rule, "{name} {place}");
                    false
                }
                None => true,
            };
            assert!(theirs.errors.iter().all(|it| it != name), "{name} {place}");
            let is_lookahead =
                theirs.lookaheads.iter().any(|(_, tokens)| tokens.iter().any(|it| it == name));
            assert!(theirs.lookaheads.is_empty() || is_blank != is_lookahead, "{name} {place}");
        }
    }
}

/// Bison calls a token by its alias, and numbers its mid-rule actions in a way of its own.
fn is_spelling(grammar: &Grammar, symbol: Symbol, name: &str, theirs: &Automaton) -> bool {
    let Symbol::Token(id) = symbol else {
        return name == grammar.name(symbol)
            || name.contains('@') && grammar.name(symbol).contains('@');
    };
    let token = &grammar.tokens[id];
    match name.as_bytes()[0] {
        _ if id == TokenId::END => theirs.codes[name] == 0,
        b'\'' => token.is_literal && token.name.chars().map(u32::from).eq([theirs.codes[name]]),
        b'"' if name.contains('\\') => token.display.is_some() || token.is_literal,
        b'"' => {
            token.display.as_ref().unwrap_or(&token.name).trim_matches('"')
                == name.trim_matches('"')
        }
        _ => name == token.name || (name, &*token.name) == ("$undefined", "YYUNDEF"),
    }
}
