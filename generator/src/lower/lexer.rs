//! The lexer's rules: their tokens and modes resolved, and their order of priority.

use super::Lowering;
use super::action::Site;
use crate::base::{Diagnostic, FastMap, Id, Sort};
use crate::grammar::{LexerRule, ModeChange, ModeId, Pattern, PatternKind, TokenId};
use crate::read::syntax::{self, Name, Outcome};

const MAIN: ModeId = ModeId(0);

impl<'a> Lowering<'a> {
    pub(super) fn build_lexer(&mut self) {
        let syntax = self.syntax;
        if syntax.external.is_some() {
            return self.check_external_lexer();
        }
        for pattern in syntax.tokens.iter().filter_map(|it| it.external_pattern.as_ref()) {
            let error = Diagnostic::error("expected a pattern in quotes")
                .at(pattern.span)
                .help(format!("a named pattern is used as r\"{{{}}}\"", pattern.text))
                .note("a Rust pattern needs `%external TokenType`");
            self.report(error);
        }
        self.declare_modes_and_patterns();
        let mut unnamed_skip = None;
        let mut rules = Vec::new();
        for rule in &syntax.lexer_rules {
            rules.extend(self.lexer_rule(rule, &mut unnamed_skip));
        }
        if self.is_strict() {
            self.check_duplicate_tokens();
        }
        if !syntax.settings.lex_order {
            rules.extend(self.implied_rules(&rules));
            rules.arrange_by_key(|rule| !self.is_literal(&rule.pattern));
        }
        self.grammar.lexer.rules = rules.into();
    }

    /// Bytes that are not UTF-8 are a literal too, though they travel as a regular expression.
    fn is_literal(&self, pattern: &Pattern) -> bool {
        let written = self.sources.text(pattern.span);
        matches!(pattern.kind, PatternKind::Literal(_))
            || (self.is_strict() && written.starts_with('b') && !written.starts_with("br"))
    }

    fn check_external_lexer(&mut self) {
        for rule in &self.syntax.lexer_rules {
            let error = Diagnostic::error("an `%external` grammar has no lexer of its own")
                .at(rule.pattern.span)
                .help("name the external token by a Rust pattern: %token '+' = Token::Plus");
            self.report(error);
        }
    }

    fn declare_modes_and_patterns(&mut self) {
        let modes = &mut self.grammar.lexer.modes;
        modes.push("main".to_owned());
        for name in self.syntax.lexer_rules.iter().flat_map(|rule| &rule.modes) {
            if !modes.contains(&name.text) {
                modes.push(name.text.clone());
            }
        }
        let mut declared = FastMap::default();
        for (name, pattern) in &self.syntax.named_patterns {
            if let Some(first) = declared.insert(&name.text, name.span) {
                self.report_duplicate(
                    format!("the pattern `{}`", name.text),
                    name.span,
                    Some(first),
                );
            }
            self.grammar.lexer.named_patterns.push((name.text.clone(), pattern.clone()));
        }
    }

    fn lexer_rule(
        &mut self,
        rule: &'a syntax::LexerRule,
        unnamed_skip: &mut Option<TokenId>,
    ) -> Option<LexerRule> {
        let token = match &rule.outcome {
            Outcome::Token(name) => self.resolve_token(name)?,
            Outcome::FirstCharacter => TokenId::INVALID,
            Outcome::Skip(Some(name)) => match self.names.get(name.text.as_str())? {
                super::Named::Token(token) => *token,
                _ => return None,
            },
            Outcome::Skip(None) => *unnamed_skip.get_or_insert_with(|| {
                let token = self.add_token("$skip", Some(rule.pattern.span));
                self.grammar.tokens[token].is_skipped = true;
                token
            }),
        };
        let mut modes: Vec<ModeId> = rule.modes.iter().map(|name| self.mode(name)).collect();
        if modes.is_empty() {
            modes.push(MAIN);
        }
        let mode_change = rule.mode_change.as_ref().map(|change| match change {
            syntax::ModeChange::Push(name) => ModeChange::Push(self.mode(name)),
            syntax::ModeChange::Pop => ModeChange::Pop,
            syntax::ModeChange::Switch(name) => ModeChange::Switch(self.mode(name)),
        });
        let scan_hook =
            rule.scan_hook.as_ref().map(|code| self.action(code, Site::ScanHook, None).0);
        let yields_first_character = matches!(rule.outcome, Outcome::FirstCharacter);
        let pattern = rule.pattern.clone();
        Some(LexerRule { pattern, token, yields_first_character, modes, mode_change, scan_hook })
    }

    fn mode(&mut self, name: &Name) -> ModeId {
        let modes = &mut self.grammar.lexer.modes;
        if let Some(position) = modes.iter().position(|mode| *mode == name.text) {
            return ModeId::new(position);
        }
        if !self.is_strict() {
            return self.grammar.lexer.modes.push(name.text.clone());
        }
        let error = Diagnostic::error(format!("no mode is named `{}`", name.text))
            .at(name.span)
            .note(format!("a mode is declared with its tokens: %mode {} {{ ... }}", name.text));
        let known = self.grammar.lexer.modes.iter().map(String::as_str);
        self.report(self.suggest(error, &name.text, known));
        MAIN
    }

    /// Two `%token`s for one token in one mode.
    fn check_duplicate_tokens(&mut self) {
        let syntax = self.syntax;
        let mut modes_at = FastMap::default();
        for rule in &syntax.lexer_rules {
            if let Outcome::Token(name) = &rule.outcome {
                modes_at.insert(name.span, &rule.modes);
            }
        }
        let mut declared = FastMap::default();
        for name in syntax.tokens.iter().map(|it| &it.name) {
            let modes = modes_at.get(&name.span).filter(|modes| !modes.is_empty());
            let modes =
                modes.map_or(vec!["main"], |it| it.iter().map(|it| it.text.as_str()).collect());
            for mode in modes {
                if let Some(first) = declared.insert((&name.text, name.is_literal, mode), name.span)
                {
                    let spelled = self.sources.text(name.span);
                    self.report(
                        Diagnostic::error(format!("the token `{spelled}` is declared twice"))
                            .at(name.span)
                            .label(first, "first declared here")
                            .help(format!(
                                "a further pattern is added with `%match {spelled} = ...`"
                            )),
                    );
                }
            }
        }
    }

    /// A rule in `main` for each literal that is used and not declared.
    fn implied_rules(&self, explicit: &[LexerRule]) -> Vec<LexerRule> {
        let mut is_declared = self.grammar.token_set();
        for rule in explicit {
            let is_own_spelling = match &rule.pattern.kind {
                PatternKind::Literal(text) => *text == self.grammar.tokens[rule.token].name,
                _ => false,
            };
            if is_own_spelling {
                is_declared.insert(rule.token);
            }
        }
        let mut rules = Vec::new();
        for (id, token) in self.grammar.tokens.iter_with_ids() {
            let is_implied = !is_declared.contains(id) && self.mentioned_tokens.contains(&id);
            if let Some(span) = token.span.filter(|_| token.is_literal && is_implied) {
                let kind = PatternKind::Literal(token.name.clone());
                rules.push(LexerRule {
                    pattern: Pattern { kind, ignores_case: false, span },
                    token: id,
                    yields_first_character: false,
                    modes: vec![MAIN],
                    mode_change: None,
                    scan_hook: None,
                });
            }
        }
        rules
    }
}
