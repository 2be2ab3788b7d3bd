//! The grammar that the method follows: with EBNF written out and, for LL(1), rewritten.

use takin::base::FastSet;
use takin::grammar::{Associativity, Grammar, ProductionId, RuleId, RuleOrigin, Symbol, TokenId};
use takin::pipeline::{self, Analysis};

use crate::view::{Cell, Document, Edge, Graph, Names, Node, Table};

/// `names` over the grammar whose rules and productions the method's table speaks of.
pub fn followed<'a>(names: &Names<'a>, analysis: &'a Analysis) -> Names<'a> {
    match &analysis.table {
        pipeline::Table::Ll(table) => names.over(&table.rewritten.grammar),
        _ => names.over(names.grammar),
    }
}

/// All but the augmented rules.
pub fn rules(grammar: &Grammar) -> impl Iterator<Item = RuleId> + '_ {
    grammar.rules.ids().filter(|&rule| grammar.rules[rule].origin != RuleOrigin::Augmented)
}

/// All but the augmented productions.
pub fn productions(grammar: &Grammar) -> impl Iterator<Item = ProductionId> + use<> {
    grammar.productions.ids().skip(grammar.starts.len())
}

pub fn document(original: &Names, analysis: &Analysis) -> Document {
    let names = &followed(original, analysis);
    let grammar = names.grammar;
    let list = |words: &mut dyn Iterator<Item = &str>| -> Cell {
        words.map(str::to_owned).collect::<Vec<_>>().into()
    };
    let terminals = grammar.terminals().filter(|&token| token != TokenId::END);
    let facts = vec![
        ("Start", list(&mut grammar.starts.iter().map(|&rule| names.rule(rule)))),
        ("Nonterminals", list(&mut rules(grammar).map(|rule| names.rule(rule)))),
        ("Terminals", list(&mut terminals.map(|token| names.token(token)))),
    ];
    let (table, legend) = match &analysis.table {
        pipeline::Table::Lr(_) => (numbered(names, grammar.productions.ids()), precedence(names)),
        pipeline::Table::Operator(_) => (numbered(names, productions(grammar)), precedence(names)),
        pipeline::Table::Ll(table) => {
            let rules = table.rewritten.is_changed.then(|| rewritten_rules(names));
            (numbered(names, productions(grammar)), rules)
        }
    };
    Document { facts, tables: vec![table], legends: legend.into_iter().collect() }
}

pub fn numbered(names: &Names, productions: impl Iterator<Item = ProductionId>) -> Table {
    let mut table = Table::new("productions", "Productions", &["Number", "Production"]);
    for production in productions {
        table.push([(production.0 as usize).into(), names.production(production).into()]);
    }
    table
}

fn rewritten_rules(names: &Names) -> Table {
    let title = "Rules, rewritten to remove left recursion and common prefixes";
    let mut table = Table::new("rewritten", title, &["Rule"]);
    for rule in rules(names.grammar) {
        table.push([format!("{} -> {}", names.rule(rule), bodies(names, rule).join(" | ")).into()]);
    }
    table
}

/// The right sides of a rule, fit to stand between bars.
fn bodies(names: &Names, rule: RuleId) -> Vec<String> {
    let word = |&symbol| Some(names.symbol(symbol)).filter(|&it| it != "|").unwrap_or("'|'");
    let body = |&production| match &names.grammar.productions[production].symbols[..] {
        [] => "ε".to_owned(),
        symbols => symbols.iter().map(word).collect::<Vec<_>>().join(" "),
    };
    names.grammar.rules[rule].productions.iter().map(body).collect()
}

fn precedence(names: &Names) -> Option<Table> {
    let tokens = names.grammar.tokens.iter_with_ids();
    let mut ranked: Vec<_> = tokens.filter_map(|(id, it)| Some((it.precedence?, id))).collect();
    ranked.sort_by_key(|(precedence, _)| (precedence.level, precedence.span));
    let mut table =
        Table::new("precedence", "Precedence, loosest first", &["Associativity", "Tokens"]);
    for level in ranked.chunk_by(|one, next| one.0.level == next.0.level) {
        let associativity = match level[0].0.associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::NonAssociative => "nonassoc",
            Associativity::Unspecified => "none",
        };
        let tokens: Vec<String> = level.iter().map(|it| names.token(it.1).to_owned()).collect();
        table.push([associativity.into(), tokens.into()]);
    }
    (!ranked.is_empty()).then_some(table)
}

/// A node for each rule, with an edge to each rule that it uses.
pub fn graph(original: &Names, analysis: &Analysis) -> Graph {
    let names = &followed(original, analysis);
    let grammar = names.grammar;
    let mut graph = Graph { title: "Rules, and the rules they use".into(), ..Graph::default() };
    for rule in rules(grammar) {
        graph.nodes.push(Node {
            id: rule.0,
            title: names.rule(rule).to_owned(),
            lines: bodies(names, rule).iter().map(|body| format!("-> {body}")).collect(),
            is_start: grammar.starts.contains(&rule),
            ..Node::default()
        });
        let mut seen = FastSet::default();
        let productions = grammar.rules[rule].productions.iter();
        for &symbol in productions.flat_map(|&it| &grammar.productions[it].symbols) {
            if let Symbol::Rule(used) = symbol
                && seen.insert(used)
            {
                graph.edges.push(Edge { from: rule.0, to: used.0, label: String::new() });
            }
        }
    }
    graph
}
