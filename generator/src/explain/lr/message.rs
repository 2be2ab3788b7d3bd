//! The diagnostic for a group of conflicts: both source places, the state's items, the example.

use super::advice::expect_directive;
use super::groups::distinct;
use super::{Clash, Derivation, Example, ExampleKind, Group, diagram, sentence};
use crate::analyse::lr::{Item, LrTable};
use crate::base::{Diagnostic, Label, Severity, Span};
use crate::explain::lists::{spoken_list, token_list};
use crate::grammar::{Expectation, Format, Grammar, ProductionId, RuleOrigin, Symbol, TokenId};

/// Of the items that shift the token, this many are listed.
const MOST_ITEMS: usize = 6;

impl Group {
    pub fn diagnostic(&self, grammar: &Grammar, table: &LrTable, severity: Severity) -> Diagnostic {
        let clash = self.example.clash;
        let mut diagnostic = Diagnostic::new(severity, self.title(grammar));
        self.add_labels(grammar, &mut diagnostic);
        let shifts = clash.shift_items(table);
        diagnostic.notes.push(items(grammar, clash, &shifts));
        diagnostic.notes.extend(self.example_notes(grammar));
        diagnostic.notes.extend(self.others(grammar));
        if grammar.settings.format == Format::Textbook {
            diagnostic.notes.push(format!(
                "as in yacc, the parser will {}",
                action(grammar, clash, clash.preferred)
            ));
        }
        diagnostic.helps = self.advice(grammar, table);
        diagnostic
    }

    /// The place of each action. A reduction comes first, since that is where a fix goes.
    fn add_labels(&self, grammar: &Grammar, diagnostic: &mut Diagnostic) {
        let Example { clash, derivations, .. } = &self.example;
        let token = grammar.quoted(Symbol::Token(clash.token));
        let order = if clash.is_shift_reduce() { [1, 0] } else { [0, 1] };
        for (side, opening) in
            order.into_iter().zip([format!("before `{token}`,"), "or".to_owned()])
        {
            let derivation = &derivations[side];
            let (written, used) = places(grammar, derivation);
            let text = match [clash.preferred, Some(clash.rejected)][side] {
                Some(production) => reduction(grammar, production),
                None if derivation.action == 0 => "the input can be accepted".to_owned(),
                None => format!("`{token}` can be shifted here"),
            };
            diagnostic.labels.push(Label { span: written, text: format!("{opening} {text}") });
            let is_new = |span: &Span| diagnostic.labels.iter().all(|label| label.span != *span);
            let used =
                used.filter(is_new).map(|span| Label { span, text: "in this call".to_owned() });
            diagnostic.labels.extend(used);
        }
    }

    /// The diagnostic's first line.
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
        let choices = [(clash.preferred, "one"), (Some(clash.rejected), "the other")];
        for (derivation, (choice, which)) in derivations.iter().zip(choices) {
            let action = action(grammar, clash, choice);
            let mut note = match self.example.kind {
                ExampleKind::Ambiguous => format!("{which} is to {action}"),
                _ => format!(
                    "in {which} the parser must {action}\n    {}\nwhich derives as",
                    sentence(grammar, derivation)
                ),
            };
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

/// Where a derivation's action was written; and if that is in a template, where it was called.
fn places(grammar: &Grammar, derivation: &Derivation) -> (Span, Option<Span>) {
    let production =
        |node: usize| derivation.nodes[node].production.map(|it| &grammar.productions[it]);
    let mut node = derivation.action;
    let (mut written, mut call) = (production(node).map(|it| it.span), None);
    while let Some((parent, position)) = derivation.parent(node) {
        let place = production(parent).map(|it| it.symbol_spans[position]);
        match production(node).map(|it| grammar.rules[it.rule].origin) {
            // One rule serves every `x+` in the grammar, and has the places of the first.
            None | Some(RuleOrigin::Repetition) if call.is_none() => written = place,
            Some(RuleOrigin::Template | RuleOrigin::Repetition) => call = place,
            _ => break,
        }
        node = parent;
    }
    (written.unwrap_or(grammar.rules[grammar.starts[0]].span), call)
}

fn kind(is_shift_reduce: bool) -> &'static str {
    if is_shift_reduce { "shift/reduce" } else { "reduce/reduce" }
}

fn action(grammar: &Grammar, clash: Clash, reduction: Option<ProductionId>) -> String {
    match reduction {
        Some(production) => format!("reduce `{}`", grammar.describe(production, None)),
        None if clash.token == TokenId::END => "read the end of the input".to_owned(),
        None => "shift".to_owned(),
    }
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
