//! A grammar in; for each class of grammars, whether it belongs, and if not then why.
//!
//! A class is a property of the productions alone, so precedence declarations are set aside.

use std::fmt;

use takin::Algorithm;
use takin::analyse::sets::Sets;
use takin::analyse::{ll, lr, operator};
use takin::base::{Diagnostic, counted};
use takin::grammar::{Grammar, ProductionId};

use crate::view::Names;

/// Past this size LR(1) is decided by IELR(1), which has a conflict just when canonical LR(1) does.
const MOST_PRODUCTIONS_FOR_CANONICAL: usize = 150;

pub struct Verdict {
    /// Its name in JSON.
    pub key: &'static str,
    pub class: &'static str,
    /// `None` if finding out would pass a limit.
    pub is_member: Option<bool>,
    /// Why not, or why it is not known.
    pub reason: Option<String>,
}

impl fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let answer = self.is_member.map_or("unknown", |it| if it { "yes" } else { "no" });
        formatter.write_str(answer)?;
        self.reason.iter().try_for_each(|reason| write!(formatter, ": {reason}"))
    }
}

/// What keeps a grammar out of a class, if anything does.
type Obstacle = Result<Option<String>, Diagnostic>;

type Test = fn(&Grammar) -> Obstacle;

const CLASSES: [(&str, &str, Test); 7] = [
    ("ll1", "LL(1), as written", |grammar| top_down(grammar, true)),
    ("ll1_rewritten", "LL(1), once rewritten", |grammar| top_down(grammar, false)),
    ("lr0", "LR(0)", |grammar| bottom_up(grammar, Algorithm::Lr0)),
    ("slr", "SLR(1)", |grammar| bottom_up(grammar, Algorithm::Slr)),
    ("lalr", "LALR(1)", |grammar| bottom_up(grammar, Algorithm::Lalr)),
    ("lr1", "LR(1)", |grammar| {
        let is_small = grammar.productions.len() <= MOST_PRODUCTIONS_FOR_CANONICAL;
        bottom_up(grammar, if is_small { Algorithm::Lr1 } else { Algorithm::Ielr })
    }),
    ("operator", "Operator precedence", operator_precedence),
];

pub fn judge(grammar: &Grammar) -> Vec<Verdict> {
    let has_precedence = grammar.tokens.iter().any(|token| token.precedence.is_some());
    let mut bare = grammar.clone();
    bare.tokens.iter_mut().for_each(|token| token.precedence = None);
    let verdict = |(key, class, test): (_, _, Test)| {
        let (is_member, reason) = match test(&bare) {
            Ok(None) => (Some(true), None),
            Ok(Some(reason)) if has_precedence && test(grammar) == Ok(None) => {
                (Some(false), Some(format!("{reason}; but precedence settles every conflict")))
            }
            Ok(Some(reason)) => (Some(false), Some(reason)),
            Err(refusal) => (None, Some(refusal.message)),
        };
        Verdict { key, class, is_member, reason }
    };
    CLASSES.map(verdict).into()
}

fn top_down(grammar: &Grammar, no_rewrite: bool) -> Obstacle {
    let mut grammar = grammar.clone();
    grammar.settings.no_rewrite = no_rewrite;
    let table = ll::build(&grammar)?;
    let names = Names::new(&grammar).over(&table.rewritten.grammar);
    if let Some(cycle) = table.left_recursions.first() {
        let steps = quoted(&names, cycle.steps.iter().map(|&(production, _)| production));
        return Ok(Some(format!("left recursion in {}", steps.join(", "))));
    }
    Ok(table.conflicts.first().map(|conflict| {
        let rivals = quoted(&names, conflict.productions.iter().copied().take(2)).join(" and ");
        let token = names.token(conflict.token);
        format!("`{token}` selects both {rivals}{}", more(table.conflicts.len()))
    }))
}

fn bottom_up(grammar: &Grammar, algorithm: Algorithm) -> Obstacle {
    let table = lr::build(grammar, &Sets::new(grammar), algorithm)?;
    let names = Names::new(grammar);
    Ok(table.conflicts.first().map(|conflict| {
        let reductions = quoted(&names, conflict.reductions.iter().copied());
        let reductions = reductions.iter().map(|production| format!("reduce {production}"));
        let shift = conflict.can_shift.then(|| "shift".to_owned());
        let choices: Vec<String> = shift.into_iter().chain(reductions).take(2).collect();
        let (state, token) = (conflict.state.0, names.token(conflict.token));
        let (choices, more) = (choices.join(" or "), more(table.conflicts.len()));
        format!("on `{token}`, {algorithm} state {state} can {choices}{more}")
    }))
}

fn operator_precedence(grammar: &Grammar) -> Obstacle {
    let table = match operator::build(grammar) {
        Ok(table) => table,
        Err(faults) => return Ok(faults.into_iter().next().map(|fault| fault.message)),
    };
    let names = Names::new(grammar);
    Ok(table.conflicts.first().map(|conflict| {
        let (left, right) = (names.token(conflict.left), names.token(conflict.right));
        let relation = |it: &operator::Cause| format!("`{left} {} {right}`", it.relation.sign());
        let relations: Vec<String> = conflict.causes.iter().map(relation).collect();
        format!("{} hold at once{}", relations.join(" and "), more(table.conflicts.len()))
    }))
}

fn quoted(names: &Names, productions: impl Iterator<Item = ProductionId>) -> Vec<String> {
    productions.map(|production| format!("`{}`", names.production(production))).collect()
}

fn more(conflicts: usize) -> String {
    match conflicts {
        1 => String::new(),
        _ => format!(" (and {})", counted(conflicts - 1, "more conflict")),
    }
}
