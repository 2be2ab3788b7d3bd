//! `%fallback`, `%insert`, `%cost` and `%on_error`, resolved.

use super::action::Site;
use super::{Lowering, Named};
use crate::base::{Diagnostic, FastSet, Span, limits};
use crate::grammar::{
    ActionId, Code, ErrorEntry, Remedy, RuleId, RuleOrigin, Symbol, Token, TokenId, TypeId,
};
use crate::read::syntax::{self, InsertionProperty, Name, SymbolName};

impl<'a> Lowering<'a> {
    /// Comes before the lexer is built, since a keyword that only falls back is lexed too.
    pub(super) fn declare_fallbacks(&mut self) {
        let mut targets = FastSet::default();
        for fallback in &self.syntax.fallbacks {
            let Some(target) = self.resolve_token(&fallback.target) else { continue };
            targets.insert(target);
            for name in &fallback.keywords {
                let Some(keyword) = self.resolve_token(name) else { continue };
                self.mentioned_tokens.insert(keyword);
                let tokens = &mut self.grammar.tokens;
                let problem = if tokens[keyword].fallback.replace(target).is_some() {
                    "this keyword already has a fallback"
                } else if targets.contains(&keyword) || tokens[target].fallback.is_some() {
                    "a token that others fall back on cannot have a fallback"
                } else if tokens[keyword].span.is_none() || tokens[target].span.is_none() {
                    "`error` and `$end` take no part in `%fallback`"
                } else if self.syntax.external.is_some() && tokens[target].action.is_some() {
                    "an external token cannot fall back on a token that takes its value from a pattern"
                } else {
                    continue;
                };
                self.report(Diagnostic::error(problem).at(name.span));
            }
        }
    }

    pub(super) fn declare_recovery(&mut self) {
        for insertion in &self.syntax.insertions {
            let Some(token) = self.insertable(&insertion.token) else { continue };
            match &insertion.property {
                InsertionProperty::Value(code) => {
                    let value = self.inserted_value(token, code);
                    if let Some(first) = self.grammar.tokens[token].inserted_value.replace(value) {
                        let first = self.grammar.semantics.actions[first].body.span;
                        self.report_duplicate(
                            "this token's inserted value".into(),
                            code.span,
                            Some(first),
                        );
                    }
                }
                &InsertionProperty::Cost(cost @ 1..=limits::INSERT_COST) => {
                    self.grammar.tokens[token].insert_cost = Some(cost);
                }
                InsertionProperty::Cost(_) => {
                    let message =
                        format!("a cost is from 1 to {}, or `never`", limits::INSERT_COST);
                    self.report(Diagnostic::error(message).at(insertion.token.span));
                }
                InsertionProperty::Never => self.grammar.tokens[token].insert_cost = None,
            }
        }
        for token in self.grammar.tokens.iter_mut() {
            if token.is_skipped || !has_value_when_inserted(token) {
                token.insert_cost = None;
            }
        }
        for entry in &self.syntax.error_entries {
            let entry = self.error_entry(entry);
            self.grammar.error_entries.extend(entry);
        }
    }

    fn insertable(&mut self, name: &'a SymbolName) -> Option<TokenId> {
        let token = self.resolve_token(name)?;
        if self.grammar.tokens[token].span.is_none() {
            self.report(
                Diagnostic::error(format!("`{}` cannot be inserted", name.text)).at(name.span),
            );
            return None;
        }
        Some(token)
    }

    fn inserted_value(&mut self, token: TokenId, code: &Code) -> ActionId {
        self.action(code, Site::Insertion, Some(self.grammar.tokens[token].value_type)).0
    }

    fn error_entry(&mut self, entry: &'a syntax::ErrorEntry) -> Option<ErrorEntry> {
        let expecting = entry.expecting.as_ref().and_then(|name| self.resolve_token(name));
        let found = entry.found.iter().filter_map(|name| self.resolve_token(name)).collect();
        let within =
            entry.within.as_ref().map_or_else(Vec::new, |name| self.rule_and_its_parts(name));
        let remedy = match &entry.remedy {
            syntax::Remedy::Insert { token: name, value } => {
                let token = self.insertable(name)?;
                let value = value.as_ref().map(|code| self.inserted_value(token, code));
                if value.is_none() && !has_value_when_inserted(&self.grammar.tokens[token]) {
                    self.report(missing_value(self.sources.text(name.span), name.span));
                }
                Remedy::Insert { token, value }
            }
            syntax::Remedy::Skip => Remedy::Skip,
            syntax::Remedy::Stop => Remedy::Stop,
            syntax::Remedy::Handler(code) => {
                Remedy::Handler(self.action(code, Site::Handler, None).0)
            }
        };
        let (message, span) = (entry.message.clone(), entry.span);
        Some(ErrorEntry { expecting, found, within, remedy, message, span })
    }

    /// A rule, or every instance of a template, with the rules made from its EBNF.
    fn rule_and_its_parts(&mut self, name: &Name) -> Vec<RuleId> {
        let grammar = &self.grammar;
        let mut rules: Vec<RuleId> = match self.names.get(name.text.as_str()) {
            Some(&Named::Rule(rule)) => vec![rule],
            Some(Named::Expandable(template)) if !template.is_inline => grammar
                .rules
                .ids()
                .filter(|&it| grammar.rules[it].span == template.name.span)
                .collect(),
            _ => {
                self.report_no_plain_rule(name);
                return Vec::new();
            }
        };
        let mut seen: FastSet<RuleId> = rules.iter().copied().collect();
        let mut next = 0;
        while let Some(&rule) = rules.get(next) {
            for &production in &grammar.rules[rule].productions {
                for &symbol in &grammar.productions[production].symbols {
                    if let Symbol::Rule(part) = symbol
                        && !matches!(
                            grammar.rules[part].origin,
                            RuleOrigin::Written | RuleOrigin::Template
                        )
                        && seen.insert(part)
                    {
                        rules.push(part);
                    }
                }
            }
            next += 1;
        }
        rules
    }
}

/// An inserted token that has no type has its spelling, or no text, for a value.
fn has_value_when_inserted(token: &Token) -> bool {
    token.inserted_value.is_some() || [TypeId::TEXT, TypeId::UNIT].contains(&token.value_type)
}

fn missing_value(token: &str, span: Span) -> Diagnostic {
    Diagnostic::error(format!("`{token}` has a type, so inserting it needs a value")).at(span).help(
        format!("write `insert {token} {{ value }}`, or declare `%insert {token} {{ value }}`"),
    )
}
