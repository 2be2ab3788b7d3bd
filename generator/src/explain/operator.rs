//! A relation table in; its conflicts out, and what else in the grammar the method cannot honour.

use super::cells;
use super::lists::token_list;
use crate::analyse::operator::{Cause, Conflict, OperatorTable, Relation};
use crate::base::{Diagnostic, Diagnostics, Severity};
use crate::grammar::{ActionId, Grammar, Symbol};

pub fn report(grammar: &Grammar, table: &OperatorTable, diagnostics: &mut Diagnostics) {
    let how = "this method has a message and a repair for each kind of blank cell";
    cells::warn_of_error_token(grammar, how, diagnostics);
    report_unsupported(grammar, diagnostics);
    let Some(severity) = cells::severity(grammar, table.conflicts.len(), diagnostics) else {
        return;
    };
    for group in table.conflicts.chunk_by(have_one_cause) {
        diagnostics.push(explain(grammar, group, severity));
    }
}

/// Every group of conflicts with its explanation, whether `%expect` counts it or not.
pub fn groups<'a>(
    grammar: &Grammar,
    table: &'a OperatorTable,
) -> Vec<(&'a [Conflict], Diagnostic)> {
    let groups = table.conflicts.chunk_by(have_one_cause);
    groups.map(|group| (group, explain(grammar, group, Severity::Warning))).collect()
}

fn have_one_cause(one: &Conflict, other: &Conflict) -> bool {
    one.left == other.left
        && one.causes.iter().map(|it| it.relation).eq(other.causes.iter().map(|it| it.relation))
}

fn report_unsupported(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    if let Some(entry) = grammar.error_entries.first() {
        let warning = Diagnostic::warning("`%on_error` has no effect under `operator`");
        diagnostics.push(warning.at(entry.span).note("entries fill LR and LL(1) tables"));
    }
    let of_tokens = grammar.tokens.iter().map(|token| token.kind_hook);
    let hooks = of_tokens.chain(grammar.lexer.rules.iter().map(|rule| rule.scan_hook));
    let action = |id: ActionId| &grammar.semantics.actions[id];
    for hook in hooks.flatten().map(action).filter(|hook| !hook.params.is_empty()) {
        let error = Diagnostic::error("a lexer hook cannot read a `%param` under `operator`")
            .at(hook.body.span)
            .note("actions run only once the whole input is parsed, so it would not see their work")
            .help("use an LR or LL(1) algorithm");
        diagnostics.push(error);
    }
    if let Some(keyword) = grammar.tokens.iter().find(|token| token.fallback.is_some()) {
        let mut error = Diagnostic::error("`%fallback` cannot be used under `operator`")
            .note("two neighbouring tokens do not tell whether a keyword can stand somewhere")
            .help("use an LR or LL(1) algorithm");
        if let Some(span) = keyword.span {
            error = error.label(span, "this keyword falls back");
        }
        diagnostics.push(error);
    }
}

/// `group` holds cells of one row with the same relations.
fn explain(grammar: &Grammar, group: &[Conflict], severity: Severity) -> Diagnostic {
    let conflict = &group[0];
    let [left, right] = [conflict.left, conflict.right].map(|it| grammar.quoted(Symbol::Token(it)));
    let stated = |cause: &Cause| format!("`{left} {} {right}`", cause.relation.sign());
    let relations: Vec<String> = conflict.causes.iter().map(stated).collect();
    let message = format!("not an operator-precedence grammar: {}", relations.join(" and "));
    let mut diagnostic = Diagnostic::new(severity, message);
    for cause in &conflict.causes {
        let production = &grammar.productions[cause.production];
        let at = cause.position.unwrap_or(0);
        let reason = match cause.relation {
            Relation::Equal => "they are neighbours here".to_owned(),
            Relation::Less => {
                let rule = grammar.name(production.symbols[cause.position.map_or(0, |at| at + 1)]);
                format!("`{right}` is in FIRSTVT({rule})")
            }
            Relation::Greater => {
                format!("`{left}` is in LASTVT({})", grammar.name(production.symbols[at]))
            }
        };
        let label = format!("{}, as {reason}", stated(cause));
        diagnostic = diagnostic.label(production.span, label);
    }
    if group.len() > 1 {
        let others: Vec<_> = group[1..].iter().map(|it| it.right).collect();
        let others = token_list(grammar, &others);
        diagnostic = diagnostic.note(format!("`{left}` clashes in the same way with {others}"));
    }
    if severity == Severity::Warning {
        diagnostic = diagnostic.note(format!("the parser takes {}", relations[0]));
    }
    diagnostic.help(advice(grammar, conflict, &left, &right))
}

fn advice(grammar: &Grammar, conflict: &Conflict, left: &str, right: &str) -> String {
    let has = |is_use: &dyn Fn(&[Symbol]) -> bool| {
        grammar.productions.iter().any(|it| is_use(&it.symbols))
    };
    let is_prefix =
        |token| has(&|it| matches!(*it, [Symbol::Token(first), Symbol::Rule(_)] if first == token));
    let follows_operand = |token| {
        has(&|it| matches!(*it, [Symbol::Rule(_), Symbol::Token(second), ..] if second == token))
    };
    let tokens = [(conflict.left, left), (conflict.right, right)];
    if let Some((_, name)) = tokens.into_iter().find(|it| is_prefix(it.0) && follows_operand(it.0))
    {
        return format!(
            "`{name}` stands both before and after an operand, and the table has one cell for the \
             two uses: give each a token of its own, or use `%algorithm ielr`"
        );
    }
    if follows_operand(conflict.right)
        && conflict.causes.iter().all(|cause| cause.relation != Relation::Equal)
        && tokens.iter().any(|&(token, _)| grammar.tokens[token].precedence.is_none())
    {
        return "for the operators of one rule, declare `%left` or `%right`, or write a rule for \
                each level of precedence"
            .to_owned();
    }
    "two tokens must have the same relation wherever they meet; `%algorithm ielr` tells such \
     places apart"
        .to_owned()
}
