//! The precedence declarations that would settle an ambiguous group of conflicts.

use super::groups::distinct;
use super::{Clash, Fix};
use crate::analyse::lr::LrTable;
use crate::grammar::{Grammar, ProductionId, RuleId, RuleOrigin, Symbol, TokenId};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Declarations {
    /// Lines to put before the grammar's own precedence lines, and lines to put after them.
    pub before: Vec<String>,
    pub after: Vec<String>,
    /// Productions that need a `%prec`, and the name that follows it.
    pub marked: Vec<ProductionId>,
    pub mark: String,
    /// Whether the lines order operators by custom. If not, they make the shift win.
    pub orders_operators: bool,
}

/// Operators as most languages rank them, loosest first, by spelling or by name.
const CUSTOM: [(&str, &str); 17] = [
    ("%left", "; ,"),
    ("%right", "then do in of else return =>"),
    ("%right", "= := <- -> += -= *= /= %= &= |= ^= <<= >>= assign"),
    ("%right", "? :"),
    ("%left", "|| or"),
    ("%left", "&& and"),
    ("%right", "not"),
    ("%left", "|"),
    ("%left", "&"),
    ("%left", "== != <> ~= eq ne"),
    ("%left", "< <= > >= lt le gt ge"),
    ("%left", "<< >>"),
    ("%left", "+ - plus minus add sub"),
    ("%left", "* / % // times star slash mul div divide mod"),
    ("%right", "! ~"),
    ("%right", "^ ** pow power"),
    ("%left", "++ -- . ( ["),
];

/// The places in [`CUSTOM`] of an operator that it does not list: infix, and prefix.
const OTHER_INFIX: usize = 11;
const OTHER_PREFIX: usize = 14;

pub fn fix(grammar: &Grammar, table: &LrTable, clashes: &[Clash]) -> Option<Fix> {
    if clashes.iter().any(|it| !it.is_shift_reduce() || it.token == TokenId::END) {
        return None;
    }
    let is_tie = |it: &&Clash| {
        grammar.precedence(it.rejected).is_some() && grammar.tokens[it.token].precedence.is_some()
    };
    let ties = distinct(&mut clashes.iter().filter(is_tie).map(|it| it.token));
    if !ties.is_empty() {
        return Some(Fix::Associate(ties));
    }
    let productions = distinct(&mut clashes.iter().map(|it| it.rejected));
    let tokens = distinct(&mut clashes.iter().map(|it| it.token));
    let hiding = distinct(&mut productions.iter().filter_map(|&it| operator_rule(grammar, it)));
    if !hiding.is_empty() {
        return Some(Fix::InlineOperators(hiding));
    }
    let are_operators = clashes.iter().any(|&it| is_between_operators(grammar, table, it))
        && productions.iter().all(|&it| grammar.productions[it].precedence_token.is_some());
    let declarations = match are_operators {
        true => order_operators(grammar, &productions, &tokens),
        false => prefer_shift(grammar, &productions, &tokens),
    };
    // A list or an action has no alternative to put a `%prec` on.
    let can_mark = declarations.marked.iter().all(|&it| {
        let origin = grammar.rules[grammar.productions[it].rule].origin;
        !matches!(origin, RuleOrigin::Repetition | RuleOrigin::MidRule)
    });
    can_mark.then_some(Fix::Declare(declarations))
}

/// The `op` of `expr op expr` or `op expr`, if it is a rule of lone tokens.
fn operator_rule(grammar: &Grammar, id: ProductionId) -> Option<RuleId> {
    let production = &grammar.productions[id];
    let [.., Symbol::Rule(operator), Symbol::Rule(_)] = production.symbols[..] else { return None };
    let rule = &grammar.rules[operator];
    let is_token =
        |&it: &ProductionId| matches!(grammar.productions[it].symbols[..], [Symbol::Token(_)]);
    let hides = production.precedence_token.is_none() && rule.origin != RuleOrigin::MidRule;
    (hides && rule.productions.iter().all(is_token)).then_some(operator)
}

/// Whether the operand that ends the reduction could begin the shift: `a + b • * c`.
fn is_between_operators(grammar: &Grammar, table: &LrTable, clash: Clash) -> bool {
    matches!(grammar.productions[clash.rejected].symbols[..], [_, .., Symbol::Rule(_)])
        && clash.shift_items(table).iter().any(|item| item.dot == 1)
}

fn order_operators(
    grammar: &Grammar,
    productions: &[ProductionId],
    shifted: &[TokenId],
) -> Declarations {
    let mut declarations = Declarations { orders_operators: true, ..Declarations::default() };
    let mut levels = vec![Vec::new(); CUSTOM.len()];
    let mut tokens = shifted.to_vec();
    for &id in productions {
        let production = &grammar.productions[id];
        match (production.precedence_token, &production.symbols[..]) {
            // The `-` of `-x` binds tighter than that of `x - y`.
            (Some(token), [Symbol::Token(_), _])
                if shifted.contains(&token) && production.explicit_precedence.is_none() =>
            {
                declarations.marked.push(id);
            }
            (token, _) => tokens.extend(token),
        }
    }
    for token in distinct(&mut tokens.into_iter()) {
        let it = &grammar.tokens[token];
        let word = it.spelling.as_ref().unwrap_or(&it.name).to_lowercase();
        let listed = CUSTOM.iter().position(|(_, words)| words.split(' ').any(|it| it == word));
        let other = if shifted.contains(&token) { OTHER_INFIX } else { OTHER_PREFIX };
        if it.precedence.is_none() {
            levels[listed.unwrap_or(other)].push(it.quoted());
        }
    }
    if !declarations.marked.is_empty() {
        declarations.mark = unused_name(grammar, "UNARY");
        levels[OTHER_PREFIX].push(declarations.mark.clone());
    }
    for ((directive, _), names) in CUSTOM.iter().zip(levels).filter(|(_, names)| !names.is_empty())
    {
        declarations.after.push(format!("{directive} {}", names.join(" ")));
    }
    declarations
}

fn prefer_shift(
    grammar: &Grammar,
    productions: &[ProductionId],
    shifted: &[TokenId],
) -> Declarations {
    let mut declarations = Declarations::default();
    let mut lower = Vec::new();
    for &id in productions.iter().filter(|&&it| grammar.precedence(it).is_none()) {
        match grammar.productions[id].precedence_token {
            Some(token) if !shifted.contains(&token) => lower.push(token),
            _ => declarations.marked.push(id),
        }
    }
    let name = |&token: &TokenId| grammar.tokens[token].quoted();
    let mut lower: Vec<String> = distinct(&mut lower.into_iter()).iter().map(name).collect();
    if !declarations.marked.is_empty() {
        declarations.mark = unused_name(grammar, "LOWEST");
        lower.push(declarations.mark.clone());
    }
    let higher =
        shifted.iter().filter(|&&it| grammar.tokens[it].precedence.is_none()).map(name).collect();
    let line = |names: Vec<String>| {
        (!names.is_empty()).then(|| format!("%precedence {}", names.join(" ")))
    };
    declarations.before.extend(line(lower));
    declarations.after.extend(line(higher));
    declarations
}

fn unused_name(grammar: &Grammar, wanted: &str) -> String {
    let mut name = wanted.to_owned();
    while grammar.tokens.iter().any(|it| it.name == name)
        || grammar.rules.iter().any(|it| it.name == name)
    {
        name.push('_');
    }
    name
}
