//! The diagnostic for a group of conflicts: both source places, the state's items, the example.

use super::advice::expect_directive;
use super::groups::distinct;
use super::{Clash, ExampleKind, Group, diagram, sentence};
use crate::analyse::lr::{Item, LrTable};
use crate::base::{Diagnostic, Severity};
use crate::explain::cells::{spoken_list, token_list};
use crate::grammar::{Expectation, Format, Grammar, ProductionId, RuleOrigin, Symbol};

/// Of the items that shift the token, this many get a label, and this many are listed.
const MOST_LABELS: usize = 2;
const MOST_ITEMS: usize = 6;

impl Group {
    pub fn diagnostic(&self, grammar: &Grammar, table: &LrTable, severity: Severity) -> Diagnostic {
        let clash = self.example.clash;
        let mut diagnostic = Diagnostic::new(severity, self.title(grammar));
        let token = grammar.quoted(Symbol::Token(clash.token));
        let first = clash.preferred.unwrap_or(clash.rejected);
        let label = format!("before `{token}`, {}", reduction(grammar, first));
        diagnostic = diagnostic.label(grammar.productions[first].span, label);
        if clash.preferred.is_some() {
            let label = format!("or {}", reduction(grammar, clash.rejected));
            diagnostic = diagnostic.label(grammar.productions[clash.rejected].span, label);
        }
        let shifts = clash.shift_items(table);
        let place =
            |item: &Item| grammar.productions[item.production].symbol_spans[item.dot as usize];
        for span in distinct(&mut shifts.iter().map(place)).into_iter().take(MOST_LABELS) {
            diagnostic = diagnostic.label(span, format!("or `{token}` can be shifted here"));
        }
        if clash.is_shift_reduce() && shifts.is_empty() {
            let start = table.states[clash.state].kernel[0].production;
            diagnostic =
                diagnostic.label(grammar.productions[start].span, "or the input can be accepted");
        }
        diagnostic.notes.push(items(grammar, clash, &shifts));
        diagnostic.notes.extend(self.example_notes(grammar));
        diagnostic.notes.extend(self.others(grammar));
        if grammar.settings.format == Format::Textbook {
            diagnostic
                .notes
                .push(format!("as in yacc, the parser will {}", action(grammar, clash.preferred)));
        }
        diagnostic.helps = self.advice(grammar, table);
        diagnostic
    }

    /// `3 shift/reduce conflicts on `a` and `b``.
    pub fn title(&self, grammar: &Grammar) -> String {
        let total = self.clashes.len();
        let counts = match self.clashes.iter().filter(|it| it.is_shift_reduce()).count() {
            count if total == 1 => format!("{} conflict", kind(count == 1)),
            count if count == 0 || count == total => {
                format!("{total} {} conflicts", kind(count > 0))
            }
            count => format!("{count} shift/reduce and {} reduce/reduce conflicts", total - count),
        };
        let tokens = distinct(&mut self.clashes.iter().map(|it| it.token));
        format!("{counts} on {}", token_list(grammar, &tokens))
    }

    fn example_notes(&self, grammar: &Grammar) -> Vec<String> {
        let (clash, derivations) = (self.example.clash, &self.example.derivations);
        let is_ambiguous = self.example.kind == ExampleKind::Ambiguous;
        let mut notes = vec![match self.example.kind {
            ExampleKind::Ambiguous => {
                format!(
                    "the grammar is ambiguous: this input has two derivations\n    {}",
                    sentence(grammar, &derivations[0])
                )
            }
            ExampleKind::CommonPrefix => {
                "two inputs look alike as far as the parser can see".to_owned()
            }
            ExampleKind::Separate => "two inputs lead to this state".to_owned(),
        }];
        for (derivation, choice) in derivations.iter().zip([clash.preferred, Some(clash.rejected)])
        {
            let action = action(grammar, choice);
            let mut note = match is_ambiguous {
                true => format!("one is to {action}"),
                false => format!(
                    "it must {action} in\n    {}\nwhich derives as",
                    sentence(grammar, derivation)
                ),
            };
            if is_ambiguous && notes.len() > 1 {
                note = format!("the other is to {action}");
            }
            for line in diagram(grammar, derivation) {
                note += &format!("\n    {line}");
            }
            notes.push(note);
        }
        notes
    }

    /// The productions in the group's other conflicts.
    fn others(&self, grammar: &Grammar) -> Option<String> {
        let productions = |clash: &Clash| clash.preferred.into_iter().chain([clash.rejected]);
        let mut others = distinct(&mut self.clashes.iter().flat_map(productions));
        others.retain(|&it| productions(&self.example.clash).all(|shown| shown != it));
        let others: Vec<String> = others.iter().map(|&it| grammar.describe(it, None)).collect();
        (!others.is_empty()).then(|| format!("the same goes for {}", spoken_list(others)))
    }
}

/// A count that is not the one declared.
pub fn miscount(
    grammar: &Grammar,
    severity: Severity,
    is_shift_reduce: bool,
    found: usize,
    Expectation { count, span }: Expectation,
) -> Diagnostic {
    let directive = expect_directive(grammar.settings.format, is_shift_reduce);
    let message = format!("{} conflicts: {found} found, {count} expected", kind(is_shift_reduce));
    Diagnostic::new(severity, message).at(span).help(match found {
        0 => format!("remove the `{directive}`"),
        _ if found < count => format!("declare `{directive} {found}`"),
        _ => format!("if all of them are resolved as you want, declare `{directive} {found}`"),
    })
}

fn kind(is_shift_reduce: bool) -> &'static str {
    if is_shift_reduce { "shift/reduce" } else { "reduce/reduce" }
}

fn action(grammar: &Grammar, reduction: Option<ProductionId>) -> String {
    reduction.map_or("shift".to_owned(), |it| format!("reduce `{}`", grammar.describe(it, None)))
}

/// What reducing means, for a rule that the user may never have written as one.
fn reduction(grammar: &Grammar, id: ProductionId) -> String {
    let production = &grammar.productions[id];
    let rule = &grammar.rules[production.rule];
    match rule.origin {
        RuleOrigin::MidRule => "this action can run".to_owned(),
        _ if production.symbols.is_empty() => format!("`{}` can be empty", rule.name),
        RuleOrigin::Repetition => format!("an item of `{}` can end", rule.name),
        _ => format!("this can be a whole `{}`", rule.name),
    }
}

fn items(grammar: &Grammar, clash: Clash, shifts: &[Item]) -> String {
    let token = grammar.quoted(Symbol::Token(clash.token));
    let mut text = format!("in state {}, with lookahead `{token}`", clash.state.0);
    let reductions = clash.preferred.into_iter().chain([clash.rejected]);
    let reductions = reductions.map(|it| ("reduce", Item::complete(grammar, it)));
    for (action, item) in reductions.chain(shifts.iter().take(MOST_ITEMS).map(|&it| ("shift", it)))
    {
        let item = grammar.describe(item.production, Some(item.dot as usize));
        text += &format!("\n    {action:6}  {item}");
    }
    if shifts.len() > MOST_ITEMS {
        text += &format!("\n    and {} more that shift", shifts.len() - MOST_ITEMS);
    }
    text
}
