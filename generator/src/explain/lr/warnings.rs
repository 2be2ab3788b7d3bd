//! What resolving conflicts leaves behind: productions never reduced, precedence never asked, and
//! parsers that never end. Each kind is one diagnostic, however often it occurs.

use super::groups::distinct;
use crate::analyse::lr::{Loop, LrTable};
use crate::base::{Diagnostic, FastSet, IdVec, Span};
use crate::explain::lists::{spoken_list, token_list};
use crate::grammar::{Grammar, ProductionId, Symbol, TokenId};

const MOST_LABELS: usize = 6;

pub fn useless_productions(grammar: &Grammar, table: &LrTable) -> Option<Diagnostic> {
    let mut is_reduced: IdVec<ProductionId, bool> =
        grammar.productions.ids().map(|it| grammar.is_augmented(it)).collect();
    for state in table.states.iter() {
        for (production, lookaheads) in &state.reductions {
            is_reduced[*production] |= !lookaheads.is_empty();
        }
    }
    let useless: Vec<ProductionId> =
        grammar.productions.ids().filter(|&it| !is_reduced[it]).collect();
    let names = useless.iter().map(|&it| grammar.describe(it, None)).collect();
    let mut warning =
        Diagnostic::warning(format!("the parser never reduces {}", spoken_list(names)));
    let places = distinct(&mut useless.iter().map(|&it| grammar.productions[it].span));
    for span in places.into_iter().take(MOST_LABELS) {
        warning = warning.label(span, "useless");
    }
    let note = "wherever it could, a conflict is resolved in favour of another action";
    (!useless.is_empty()).then(|| warning.note(note))
}

pub fn useless_precedence(grammar: &Grammar, table: &LrTable) -> Option<Diagnostic> {
    // Precedence in a conflict that is still open may only be waiting for its other half.
    let open = table.conflicts.iter().filter(|it| it.can_shift);
    let open = open.flat_map(|it| it.reductions.iter().map(|&production| (it.token, production)));
    let (mut is_asked, mut asked_marks) = (grammar.token_set(), FastSet::default());
    for (token, id) in table.resolutions.iter().map(|it| (it.token, it.production)).chain(open) {
        let production = &grammar.productions[id];
        is_asked.insert(token);
        production.precedence_token.map(|token| is_asked.insert(token));
        asked_marks.extend(production.explicit_precedence);
    }
    let (mut tokens, mut places): (Vec<TokenId>, Vec<Span>) = (Vec::new(), Vec::new());
    for (id, token) in grammar.tokens.iter_with_ids() {
        if let Some(precedence) = token.precedence.filter(|_| !is_asked.contains(id)) {
            tokens.push(id);
            places.push(precedence.span);
        }
    }
    let marks = grammar.productions.iter().filter_map(|it| it.explicit_precedence);
    let marks = distinct(&mut marks.filter(|span| !asked_marks.contains(span)));
    let subject = match (&tokens[..], marks.len()) {
        ([], 0) => return None,
        ([], 1) => "this `%prec`".to_owned(),
        ([], count) => format!("`%prec` in {count} places"),
        _ => format!("the precedence of {}", token_list(grammar, &tokens)),
    };
    let mut warning = Diagnostic::warning(format!("{subject} decides nothing"));
    for span in places.into_iter().chain(marks).take(MOST_LABELS) {
        warning = warning.at(span);
    }
    Some(warning.note("precedence only chooses between a shift and a reduction that conflict"))
}

pub fn endless(grammar: &Grammar, Loop { state, token, production }: Loop) -> Diagnostic {
    let next = match token {
        TokenId::INVALID => "an unexpected token".to_owned(),
        _ => format!("`{}`", grammar.quoted(Symbol::Token(token))),
    };
    let reduction = grammar.describe(production, None);
    Diagnostic::error(format!(
        "the parser would never end: it reduces `{reduction}` again and again"
    ))
    .label(
        grammar.productions[production].span,
        format!("with {next} next, from state {}", state.0),
    )
    .note("a conflict is resolved in favour of reductions that read nothing and lead back here")
    .help("let no rule derive itself, or begin with itself after an empty rule")
}
