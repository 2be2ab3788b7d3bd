//! What the reports on predictive tables and relation tables share: `%expect` counts their
//! contested cells, and neither method has a use for yacc's `error` token.

use crate::base::{Diagnostic, Diagnostics, FastSet, Severity};
use crate::grammar::{Format, Grammar, Symbol, TokenId};

/// How grave `count` contested cells are, or `None` if the grammar expects them.
pub fn severity(
    grammar: &Grammar,
    count: usize,
    diagnostics: &mut Diagnostics,
) -> Option<Severity> {
    let settings = &grammar.settings;
    let declared = [settings.expect_shift_reduce, settings.expect_reduce_reduce];
    let expected: usize = declared.iter().flatten().map(|it| it.count).sum();
    if count == expected {
        return None;
    }
    let is_lenient = settings.format != Format::Grm || count == 0;
    let severity = if is_lenient { Severity::Warning } else { Severity::Error };
    if let Some(declaration) = declared.into_iter().flatten().next() {
        let message =
            format!("conflicts under `{}`: {count} found, {expected} expected", settings.algorithm);
        diagnostics.push(Diagnostic::new(severity, message).at(declaration.span));
    }
    Some(severity)
}

/// `how` says what the method does about errors.
pub fn warn_of_error_token(grammar: &Grammar, how: &str, diagnostics: &mut Diagnostics) {
    let mut warning = Diagnostic::warning(format!(
        "productions with `error` are never used under `{}`",
        grammar.settings.algorithm
    ));
    let mut places = FastSet::default();
    for production in grammar.productions.iter() {
        let error = production.symbols.iter().position(|&it| it == Symbol::Token(TokenId::ERROR));
        if let Some(span) = error.map(|at| production.symbol_spans[at])
            && places.insert(span)
        {
            warning = warning.at(span);
        }
    }
    if !warning.labels.is_empty() {
        diagnostics.push(warning.note(format!("only LR parsers shift `error`; {how}")));
    }
}
