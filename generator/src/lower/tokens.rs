//! The table of tokens: declarations, literals, precedence, and the code that tokens carry.

use super::action::Site;
use super::{Lowering, Named};
use crate::base::{Diagnostic, FileId, Span, limits};
use crate::grammar::{Code, Precedence, Token, TokenId, TypeId};
use crate::read::rust_code::Fragment;
use crate::read::rust_tokens::{Kind, tokenize};
use crate::read::syntax::{Outcome, SymbolName, TokenDeclaration};

impl<'a> Lowering<'a> {
    pub(super) fn declare_tokens(&mut self) {
        self.predefine_tokens();
        let syntax = self.syntax;
        // Named tokens take their spellings first: `'+'` is PLUS wherever PLUS is declared.
        let named: Vec<_> = syntax.tokens.iter().map(|it| self.declare_name(it)).collect();
        for (declaration, token) in syntax.tokens.iter().zip(named) {
            let token = token.unwrap_or_else(|| self.literal(&declaration.name));
            self.describe_token(token, declaration);
        }
        for rule in &syntax.lexer_rules {
            if let Outcome::Skip(Some(name)) = &rule.outcome {
                match self.names.get(name.text.as_str()) {
                    None => {
                        let token = self.add_token(&name.text, Some(name.span));
                        self.grammar.tokens[token].is_skipped = true;
                        self.names.insert(&name.text, Named::Token(token));
                    }
                    Some(&Named::Token(token)) if !self.grammar.tokens[token].is_skipped => {
                        let first = self.grammar.tokens[token].span;
                        self.report_duplicate(format!("`{}`", name.text), name.span, first);
                    }
                    Some(_) => {}
                }
            }
        }
        self.declare_precedence();
    }

    fn predefine_tokens(&mut self) {
        let predefined =
            [("$end", "end of input"), ("error", "error"), ("$invalid", "invalid text")];
        for (name, display) in predefined {
            let token = self.add_token(name, None);
            self.grammar.tokens[token].display = Some(display.to_owned());
            self.grammar.tokens[token].insert_cost = None;
            self.names.insert(name, Named::Token(token));
        }
        self.grammar.tokens[TokenId::END].value_type = TypeId::UNIT;
        self.grammar.tokens[TokenId::ERROR].value_type = TypeId::SYNTAX_ERROR;
    }

    pub(super) fn add_token(&mut self, name: &str, span: Option<Span>) -> TokenId {
        if let Some(span) = span.filter(|_| self.grammar.tokens.len() >= limits::TOKENS) {
            self.exceed("the grammar's tokens", limits::TOKENS, span);
        }
        self.grammar.tokens.push(Token {
            name: name.to_owned(),
            is_literal: false,
            spelling: None,
            display: None,
            precedence: None,
            is_used: false,
            is_skipped: false,
            fallback: None,
            insert_cost: Some(1),
            span,
            value_type: TypeId::TEXT,
            action: None,
            inserted_value: None,
            kind_hook: None,
            external_pattern: None,
            docs: String::new(),
        })
    }

    /// `None` for a literal that may be the spelling of a named token.
    fn declare_name(&mut self, declaration: &'a TokenDeclaration) -> Option<TokenId> {
        let name = &declaration.name;
        if name.is_literal {
            return (!self.is_strict()).then(|| self.literal(name));
        }
        let token = self.named_token(name);
        if let Some(spelling) = &declaration.spelling {
            self.literals.entry(spelling).or_insert(token);
            self.grammar.tokens[token].spelling.get_or_insert_with(|| spelling.clone());
        }
        Some(token)
    }

    fn named_token(&mut self, name: &'a SymbolName) -> TokenId {
        if let Some(&Named::Token(token)) = self.names.get(name.text.as_str()) {
            return token;
        }
        let token = self.add_token(&name.text, Some(name.span));
        self.names.insert(&name.text, Named::Token(token));
        token
    }

    pub(super) fn literal(&mut self, name: &'a SymbolName) -> TokenId {
        if let Some(&token) = self.literals.get(name.text.as_str()) {
            return token;
        }
        let token = self.add_token(&name.text, Some(name.span));
        self.grammar.tokens[token].is_literal = true;
        self.grammar.tokens[token].spelling = Some(name.text.clone());
        self.literals.insert(&name.text, token);
        token
    }

    /// A token may be declared again, in another mode, but is given its value only once.
    fn describe_token(&mut self, id: TokenId, declaration: &TokenDeclaration) {
        let token = &mut self.grammar.tokens[id];
        token.display = declaration.display.clone().or(token.display.take());
        token.docs += &declaration.docs;
        let TokenDeclaration { value_type, action, kind_hook, external_pattern, .. } = declaration;
        if [value_type, action, kind_hook, external_pattern].iter().all(|it| it.is_none()) {
            return;
        }
        let has_value = token.value_type != TypeId::TEXT
            || token.action.is_some()
            || token.kind_hook.is_some()
            || token.external_pattern.is_some();
        if has_value {
            let (what, first) = (format!("the token `{}`", token.quoted()), token.span);
            return self.report_duplicate(what, declaration.name.span, first);
        }
        token.external_pattern = external_pattern.clone();
        if let Some(pattern) = external_pattern {
            self.check_rust(pattern, Fragment::Pattern);
        }
        let value_type = value_type.as_ref().map_or(TypeId::TEXT, |code| self.plain_type(code));
        let implied = external_pattern.as_ref().filter(|_| declaration.value_type.is_some());
        let action = match (action, implied.and_then(only_binding)) {
            (Some(code), _) => Some(self.action(code, Site::Token, Some(value_type)).0),
            (None, Some(binding)) => Some(self.add_action(binding, Vec::new(), value_type)),
            (None, None) => None,
        };
        if action.is_none() && ![TypeId::TEXT, TypeId::UNIT].contains(&value_type) {
            let message = format!("`{}` has a type but no action", declaration.name.text);
            let help = "add one that makes the value from the text: `{ $text.parse()? }`";
            self.report(Diagnostic::error(message).at(declaration.name.span).help(help));
        }
        let kind_hook = kind_hook.as_ref().map(|code| self.action(code, Site::KindHook, None).0);
        let token = &mut self.grammar.tokens[id];
        (token.value_type, token.action, token.kind_hook) = (value_type, action, kind_hook);
    }

    fn declare_precedence(&mut self) {
        for (level, line) in (1..).zip(&self.syntax.precedence) {
            for name in &line.tokens {
                let id = if name.is_literal { self.literal(name) } else { self.named_token(name) };
                let token = &mut self.grammar.tokens[id];
                let new = Precedence { level, associativity: line.associativity, span: name.span };
                if let Some(first) = token.precedence.replace(new) {
                    let what = format!("the precedence of `{}`", token.quoted());
                    self.report_duplicate(what, name.span, Some(first.span));
                }
            }
        }
    }

    /// The token that a declaration, or `%prec`, names.
    pub(super) fn resolve_token(&mut self, name: &'a SymbolName) -> Option<TokenId> {
        if name.is_literal {
            return Some(self.literal(name));
        }
        let error = match self.names.get(name.text.as_str()) {
            Some(&Named::Token(token)) if !self.grammar.tokens[token].is_skipped => {
                return Some(token);
            }
            Some(Named::Token(_)) => skipped_token(name),
            Some(_) => {
                Diagnostic::error(format!("`{}` is a rule, not a token", name.text)).at(name.span)
            }
            None => {
                let error = Diagnostic::error(format!("no token is named `{}`", name.text));
                let named = self.grammar.tokens.iter().filter(|it| !it.is_literal);
                self.suggest(error.at(name.span), &name.text, named.map(|it| it.name.as_str()))
            }
        };
        self.report(error);
        None
    }

    /// Warns of tokens that no rule wants, and of tokens that nothing makes.
    pub(super) fn check_token_use(&mut self) {
        if !self.is_strict() {
            return;
        }
        let grammar = &self.grammar;
        let (mut is_made, mut has_effect) = (grammar.token_set(), grammar.token_set());
        for rule in grammar.lexer.rules.iter() {
            is_made.insert(rule.token);
            if rule.mode_change.is_some() {
                has_effect.insert(rule.token);
            }
        }
        let can_pick_kinds = grammar.tokens.iter().any(|it| it.kind_hook.is_some());
        for (id, token) in grammar.tokens.iter_with_ids() {
            let Some(span) = token.span.filter(|_| !token.is_skipped) else { continue };
            let is_made = is_made.contains(id) || token.external_pattern.is_some();
            let is_wanted = self.mentioned_tokens.contains(&id) || has_effect.contains(id);
            let name = token.quoted();
            if token.is_used && !is_made && !can_pick_kinds {
                let example =
                    if self.syntax.external.is_some() { "Token::Name" } else { "r\"...\"" };
                self.diagnostics.push(
                    Diagnostic::warning(format!(
                        "`{name}` has no pattern, so the lexer never yields it"
                    ))
                    .at(span)
                    .help(format!("give it one: %token {name} = {example}")),
                );
            } else if !is_wanted && token.kind_hook.is_none() && span.file == FileId::MAIN {
                let message = format!("the token `{name}` is never used");
                self.diagnostics.push(Diagnostic::warning(message).at(span));
            }
        }
    }
}

pub(super) fn skipped_token(name: &SymbolName) -> Diagnostic {
    Diagnostic::error(format!("`{}` is skipped, so the parser never sees it", name.text))
        .at(name.span)
        .help("declare it with `%token`")
}

/// The `n` of `Token::Number(n)`.
fn only_binding(pattern: &Code) -> Option<Code> {
    let tokens = tokenize(&pattern.text, pattern.span).ok()?;
    let mut bindings = tokens.windows(2).filter(|pair| {
        pair[0].kind == Kind::Identifier
            && pair[0].text.starts_with(char::is_lowercase)
            && !matches!(pair[0].text, "true" | "false" | "mut" | "ref")
            && (pair[1].kind == Kind::Close || pair[1].is(b',') || pair[1].is(b'@'))
    });
    let only = bindings.next().filter(|_| bindings.next().is_none())?[0];
    Some(Code { text: only.text.to_owned(), span: only.span })
}
