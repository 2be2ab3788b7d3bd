//! The diagnostic for cells of a predictive table that several productions claim.

use crate::analyse::ll::{Conflict, ConflictKind, Derivation, LlTable};
use crate::base::{Diagnostic, Severity};
use crate::explain::lists::token_list;
use crate::grammar::{Format, Grammar, ProductionId, Symbol};

/// `group` holds cells of one row that the same productions claim.
pub fn explain(
    grammar: &Grammar,
    table: &LlTable,
    group: &[&Conflict],
    example: Option<String>,
    severity: Severity,
) -> Diagnostic {
    let (new, conflict) = (&table.rewritten.grammar, group[0]);
    let rule = &new.rules[conflict.rule].name;
    let token = new.quoted(Symbol::Token(conflict.token));
    let mut diagnostic = Diagnostic::new(
        severity,
        format!(
            "not LL(1): the cell M[{rule}, {token}] has {} productions",
            conflict.productions.len()
        ),
    );
    for &production in &conflict.productions {
        let body = &new.productions[production];
        let how = if table.sets.can_begin(&body.symbols, conflict.token) {
            format!("can begin with `{token}`")
        } else {
            format!("can be empty, and `{token}` can follow `{rule}`")
        };
        let label = format!("`{}` {how}", new.describe(production, None));
        diagnostic = diagnostic.label(body.span, label);
    }
    if let [_, others @ ..] = group
        && !others.is_empty()
    {
        let tokens: Vec<_> = others.iter().map(|it| it.token).collect();
        diagnostic = diagnostic.note(format!("they also clash on {}", token_list(new, &tokens)));
    }
    diagnostic.notes.extend(origin(grammar, table, conflict));
    diagnostic.notes.extend(example.map(|it| format!("this input reaches the clash: {it}")));
    if severity == Severity::Warning {
        let winner = new.describe(conflict.productions[0], None);
        diagnostic = diagnostic.note(format!("the parser takes `{winner}`"));
    }
    diagnostic.helps = advice(grammar, table, conflict);
    diagnostic
}

/// Where a rule that the user never wrote came from.
fn origin(grammar: &Grammar, table: &LlTable, conflict: &Conflict) -> Option<String> {
    let rewritten = &table.rewritten;
    let name = &rewritten.grammar.rules[conflict.rule].name;
    let source = &grammar.rules[rewritten.source_rules[conflict.rule]].name;
    let how = match rewritten.derivations[conflict.rule] {
        Derivation::Original => return None,
        _ if name == source => return None,
        Derivation::Loop => {
            format!("is what repeats in `{source}`, once left recursion is removed")
        }
        Derivation::Remainder => format!("is what follows a common prefix in `{source}`"),
    };
    Some(format!("`{name}` {how}; `takin show GRAMMAR grammar` prints the rewritten rules"))
}

fn advice(grammar: &Grammar, table: &LlTable, conflict: &Conflict) -> Vec<String> {
    let new = &table.rewritten.grammar;
    let token = new.quoted(Symbol::Token(conflict.token));
    let levels = "write a rule for each level of precedence: `E -> E + T | T`, `T -> T * F | F`";
    let fix = match conflict.kind {
        ConflictKind::Precedence => {
            return vec![
                format!("a predictive table cannot go by the precedence declared for `{token}`"),
                format!("{levels}; or use `%algorithm ielr` or `operator`"),
            ];
        }
        ConflictKind::FirstFollow if is_operand_of_itself(table, conflict) => {
            format!("the grammar does not say how `{token}` groups; {levels}")
        }
        ConflictKind::FirstFollow
            if table.rewritten.derivations[conflict.rule] == Derivation::Loop =>
        {
            let rule = &new.rules[conflict.rule].name;
            let list = match grammar.settings.format {
                Format::Grm => "; for a list with a last separator, use `sep_end`",
                _ => "",
            };
            format!(
                "one token does not tell whether `{rule}` goes on: let what comes after it begin \
                 with another token than `{token}`{list}"
            )
        }
        ConflictKind::FirstFollow => {
            let winner = new.describe(conflict.productions[0], None);
            let accept = match grammar.settings.format {
                Format::Textbook => String::new(),
                _ => format!("; if that is right, declare `%expect {}`", table.conflicts.len()),
            };
            format!("`{winner}` wins by default, as an `else` goes to the nearest `if`{accept}")
        }
        ConflictKind::FollowFollow => "let only one of the productions be empty".to_owned(),
        ConflictKind::FirstFirst => common_beginning(grammar, table, conflict),
    };
    vec![fix]
}

/// Whether a loop's round ends in the very rule it belongs to, as in `E -> E + E`.
fn is_operand_of_itself(table: &LlTable, conflict: &Conflict) -> bool {
    let rewritten = &table.rewritten;
    let symbols = &rewritten.grammar.productions[conflict.productions[0]].symbols;
    rewritten.derivations[conflict.rule] == Derivation::Loop
        && matches!(symbols[..], [.., Symbol::Rule(operand), _]
            if rewritten.source_rules[operand] == rewritten.source_rules[conflict.rule])
}

fn common_beginning(grammar: &Grammar, table: &LlTable, conflict: &Conflict) -> String {
    let new = &table.rewritten.grammar;
    let first = |production: ProductionId| new.productions[production].symbols[0];
    let (one, other) = (first(conflict.productions[0]), first(conflict.productions[1]));
    if one != other {
        let rules = [one, other].into_iter().filter(|it| matches!(it, Symbol::Rule(_)));
        let names: Vec<String> = rules.map(|rule| format!("`{}`", new.name(rule))).collect();
        let inline = if grammar.settings.format == Format::Grm { " (`%inline`)" } else { "" };
        format!(
            "write {} out in place{inline}, so that the common prefix can be factored",
            names.join(" and ")
        )
    } else if grammar.settings.no_rewrite {
        "factor out the common prefix, or turn rewriting back on".to_owned()
    } else {
        format!(
            "the prefix cannot be factored: the parser must know which production is complete \
             before it reads `{}`",
            new.name(one)
        )
    }
}
