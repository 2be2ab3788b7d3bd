//! What the translation of a lex file loses. Each kind of loss is one warning, with all its places.

use super::LOSS;
use crate::base::{Diagnostic, Diagnostics, FastMap, Label, Span};

#[derive(Default)]
pub struct Losses {
    warnings: Vec<Diagnostic>,
    positions: FastMap<String, usize>,
}

impl Losses {
    /// `what` cannot be translated at `span`, and `instead` says what became of it.
    pub fn add(&mut self, what: &str, span: Span, instead: &str) {
        let position = *self.positions.entry(what.to_owned()).or_insert(self.warnings.len());
        if position == self.warnings.len() {
            self.warnings.push(Diagnostic::warning(format!("{LOSS} {what}")));
        }
        let warning = &mut self.warnings[position];
        if warning.labels.last().is_none_or(|last| last.span != span) {
            warning.labels.push(Label { span, text: instead.to_owned() });
        }
    }

    pub fn is_empty(&self) -> bool {
        self.warnings.is_empty()
    }

    pub fn report(self, diagnostics: &mut Diagnostics) {
        diagnostics.list.extend(self.warnings);
    }
}
