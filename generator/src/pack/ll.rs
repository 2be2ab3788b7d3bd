//! A predictive table in, the runtime's [`LlTables`] out, with the same rule and production numbers.

use takin_runtime::internal::Op;
use takin_runtime::v1::{Cells, Lists, LlTables, Sparse};

use super::language::{pack_each, productions};
use super::sparse::Rows;
use crate::analyse::cheapest::cheapest;
use crate::analyse::ll::{Derivation, LlTable, Part, Rewritten};
use crate::base::{IdVec, limits};
use crate::grammar::{
    Algorithm, Grammar, ProductionId, RuleId, RuleOrigin, Symbol, TokenId, TokenSet,
};

/// A missing rule that costs more than this to insert is assumed whole, without a value.
const DEAREST_COMPLETION: u32 = 1_000;

pub fn ll(grammar: &Grammar, table: &LlTable) -> LlTables {
    ll_without(grammar, table, &IdVec::filled(false, grammar.productions.len()))
}

/// Leaves out the actions of the user's productions that are idle: for a parser that only
/// computes values.
pub fn ll_without(
    grammar: &Grammar,
    table: &LlTable,
    is_idle: &IdVec<ProductionId, bool>,
) -> LlTables {
    let (rewritten, new) = (&table.rewritten, &table.rewritten.grammar);
    let is_descent = grammar.settings.algorithm == Algorithm::Descent;
    let (program, addresses) = program(rewritten, is_idle);
    let is_eager = table.eager_rules();
    let default = |rule: RuleId| match is_descent || is_eager[rule] {
        true => table.default_production(rule).map_or(0, |production| addresses[production]),
        false => 0,
    };
    let defaults: Vec<u32> = new.rules.ids().map(default).collect();
    let flags = |rule: RuleId| {
        u32::from(table.sets.nullable[rule]) * LlTables::NULLABLE
            + u32::from(is_eager[rule]) * LlTables::EAGER
            + u32::from(new.rules[rule].origin == RuleOrigin::Written) * LlTables::WRITTEN
    };
    let entries = &grammar.error_entries;
    let within: Vec<Vec<u32>> =
        entries.iter().map(|entry| entry.within.iter().map(|rule| rule.0).collect()).collect();
    let end = Symbol::Token(TokenId::END);
    LlTables {
        productions: productions(new),
        program: Cells::pack(&program),
        starts: Cells::pack(addresses.split_at(new.starts.len()).0),
        cells: cells(table, &addresses, &defaults),
        defaults: Cells::pack(&defaults),
        flags: Cells::pack(&new.rules.ids().map(flags).collect::<Vec<_>>()),
        first: bit_rows(&table.sets.first, new.tokens.len()),
        follow: bit_rows(&table.sets.follow, new.tokens.len()),
        completions: completions(rewritten, &addresses),
        sources: pack_each(&rewritten.source_rules, |rule| rule.0),
        entry_expects: pack_each(entries, |entry| entry.expecting.map_or(0, |token| token.0 + 1)),
        entry_rules: Lists::pack(&within),
        descent_limit: is_descent.then_some(limits::DESCENT_DEPTH as u32),
        has_fallbacks: new.tokens.iter().any(|token| token.fallback.is_some()),
        matches_end: new.productions.iter().any(|production| production.symbols.contains(&end)),
    }
}

/// The instructions, and where each production starts.
fn program(
    rewritten: &Rewritten,
    is_idle: &IdVec<ProductionId, bool>,
) -> (Vec<u32>, IdVec<ProductionId, u32>) {
    let (mut ops, mut addresses) = (Vec::new(), IdVec::default());
    for production in rewritten.grammar.productions.ids() {
        ops.push(Op::Begin(production.0));
        addresses.push(ops.len() as u32);
        let mut parts = rewritten.parts(production);
        parts.retain(|part| part.marker().is_none_or(|it| !is_idle[it]));
        let is_start = rewritten.grammar.is_augmented(production);
        let last_symbol = parts.iter().rposition(|part| part.symbol().is_some());
        ops.extend(parts.iter().enumerate().map(|(at, &part)| match part {
            Part::Token(token) => Op::Match(token.0),
            Part::Marker(production) => Op::Reduce(production.0),
            Part::Rule(rule) if is_start || Some(at) != last_symbol => Op::Call(rule.0),
            Part::Rule(rule) if at + 1 < parts.len() => Op::CallLast(rule.0),
            Part::Rule(rule) => Op::Jump(rule.0),
        }));
        if !matches!(ops.last(), Some(Op::Jump(_))) {
            ops.push(if is_start { Op::Accept } else { Op::Return });
        }
    }
    (ops.into_iter().map(Op::encode).collect(), addresses)
}

fn cells(table: &LlTable, addresses: &IdVec<ProductionId, u32>, defaults: &[u32]) -> Sparse {
    let grammar = &table.rewritten.grammar;
    let (mut rows, mut cells) = (Rows::new(grammar.tokens.len()), Vec::new());
    for (rule, &default) in grammar.rules.iter().zip(defaults) {
        cells.clear();
        for &production in rule.productions.iter().filter(|&&it| addresses[it] != default) {
            cells.extend(table.chosen_on(production).flat_map(|it| [it.0, addresses[production]]));
        }
        rows.push(&cells);
    }
    rows.pack(&|rule, _| defaults[rule])
}

fn bit_rows(sets: &[TokenSet], tokens: usize) -> Cells {
    let mut bytes = vec![0; sets.len() * tokens.div_ceil(8)];
    for (row, set) in bytes.chunks_mut(tokens.div_ceil(8)).zip(sets) {
        for token in set.iter() {
            row[token.0 as usize / 8] |= 1 << (token.0 % 8);
        }
    }
    Cells::pack(&bytes)
}

/// Only a rule of the user's can be assumed whole, so the others always have a completion.
fn completions(rewritten: &Rewritten, addresses: &IdVec<ProductionId, u32>) -> Cells {
    let tokens = &rewritten.grammar.tokens;
    let cost_of = |token: TokenId| Some(tokens[token].insert_cost.unwrap_or(u32::MAX).max(1));
    let cheapest = cheapest(&rewritten.grammar, &cost_of);
    let completion = |(rule, &derivation)| match cheapest[rule] {
        Some(it) if it.cost <= DEAREST_COMPLETION || derivation != Derivation::Original => {
            addresses[it.production]
        }
        _ => 0,
    };
    Cells::pack(&rewritten.derivations.iter_with_ids().map(completion).collect::<Vec<_>>())
}
