//! Rules: their names, the start symbols, and the expansion of plain rules, templates and
//! `%inline` rules.

use super::expansion::{Expansion, Key, Scope, Variant, call_name};
use super::{Lowering, Named};
use crate::base::{Diagnostic, FastSet, FileId, Span, limits};
use crate::grammar::{Production, Rule, RuleId, RuleOrigin, Symbol, TokenId, TypeId, Value};
use crate::read::syntax::{self, Name};

impl<'a> Lowering<'a> {
    pub(super) fn declare_rules(&mut self) {
        let starts = self.start_names();
        for name in &starts {
            self.add_rule(String::new(), RuleOrigin::Augmented, name.span, TypeId::UNIT);
        }
        let start_names: FastSet<&str> = starts.iter().map(|it| it.text.as_str()).collect();
        for rule in &self.syntax.rules {
            let name = &rule.name;
            if let Some(&known) = self.names.get(name.text.as_str()) {
                self.report_second_definition(name, known);
                continue;
            }
            let is_start = start_names.contains(name.text.as_str());
            let named = if !rule.parameters.is_empty() || (rule.is_inline && !is_start) {
                Named::Expandable(rule)
            } else {
                Named::Rule(self.add_written_rule(rule, name.text.clone(), &[]))
            };
            self.names.insert(&name.text, named);
        }
        for (augmented, name) in self.grammar.rules.ids().zip(starts) {
            self.augment(augmented, name);
        }
    }

    /// Those of `%start`, or else the first plain rule, not counting included files.
    fn start_names(&mut self) -> Vec<&'a Name> {
        let syntax = self.syntax;
        let plain = syntax.rules.iter().filter(|it| it.parameters.is_empty() && !it.is_inline);
        let first = plain.map(|rule| &rule.name).min_by_key(|name| name.span.file);
        if syntax.starts.is_empty() && first.is_none() {
            let file = FileId::MAIN;
            let end = self.sources[file].text.trim_end().len();
            self.report(
                Diagnostic::error("the grammar has no rules").at(Span::new(file, end..end)),
            );
        }
        if syntax.starts.is_empty() {
            first.into_iter().collect()
        } else {
            syntax.starts.iter().collect()
        }
    }

    fn report_second_definition(&mut self, name: &Name, known: Named) {
        let (first, help) = match known {
            Named::Rule(_) if !self.is_strict() => return,
            Named::Token(token) => (self.grammar.tokens[token].span, "it is a token already"),
            Named::Rule(rule) => {
                (Some(self.grammar.rules[rule].span), "join the alternatives with `|`")
            }
            Named::Expandable(rule) => (Some(rule.name.span), "join the alternatives with `|`"),
        };
        let error = Diagnostic::error(format!("`{}` is defined twice", name.text)).at(name.span);
        self.report(match first {
            Some(first) => error.label(first, "first defined here").help(help),
            None => error.note("`error` is yacc's token for recovery"),
        });
    }

    fn augment(&mut self, augmented: RuleId, name: &Name) {
        let Some(&Named::Rule(start)) = self.names.get(name.text.as_str()) else {
            return self.report_no_plain_rule(name);
        };
        if let Some(first) = self.grammar.starts.iter().position(|&it| it == start) {
            let first = Some(self.syntax.starts[first].span);
            self.report_duplicate(format!("the start symbol `{}`", name.text), name.span, first);
        }
        let mut primed = format!("{}'", name.text);
        while self.names.contains_key(primed.as_str()) {
            primed.push('\'');
        }
        self.grammar.rules[augmented].name = primed;
        self.grammar.starts.push(start);
        let (symbols, spans) = (vec![Symbol::Rule(start)], vec![name.span]);
        let variant = Variant { symbols, spans, ..Variant::empty(Value::UNIT) };
        self.add_production(augmented, variant, name.span, None);
    }

    pub(super) fn report_no_plain_rule(&mut self, name: &Name) {
        let text = &name.text;
        let message = match self.names.get(text.as_str()) {
            Some(Named::Token(_)) => format!("`{text}` is a token, not a rule"),
            Some(Named::Expandable(rule)) if rule.is_inline => {
                format!("`{text}` is inlined, so it is no rule of its own")
            }
            Some(_) => format!("`{text}` is a template, not a rule"),
            None => format!("no rule is named `{text}`"),
        };
        let known = self.syntax.rules.iter().map(|rule| rule.name.text.as_str());
        self.report(self.suggest(Diagnostic::error(message).at(name.span), text, known));
    }

    pub(super) fn expand_rules(&mut self) {
        let syntax = self.syntax;
        for rule in &syntax.rules {
            if let Some(&Named::Rule(id)) = self.names.get(rule.name.text.as_str())
                && (!self.is_strict() || self.grammar.rules[id].span == rule.name.span)
            {
                self.define_rule(id, rule, &[]);
            }
        }
        // An included file may be a library, of which a grammar uses what it likes.
        for Name { text, span } in syntax.rules.iter().map(|rule| &rule.name) {
            let is_expandable = matches!(self.names.get(text.as_str()), Some(Named::Expandable(_)));
            if is_expandable
                && span.file == FileId::MAIN
                && !self.expanded_names.contains(text.as_str())
            {
                self.report(Diagnostic::warning(format!("`{text}` is never used")).at(*span));
            }
        }
    }

    fn add_written_rule(&mut self, rule: &syntax::Rule, name: String, scope: &Scope) -> RuleId {
        let value_type = self.declared_type(rule, scope);
        let origin = if scope.is_empty() { RuleOrigin::Written } else { RuleOrigin::Template };
        let id = self.add_rule(name, origin, rule.name.span, value_type);
        self.grammar.rules[id].docs = rule.docs.clone();
        id
    }

    fn declared_type(&mut self, rule: &syntax::Rule, scope: &Scope) -> TypeId {
        rule.value_type.as_ref().map_or(TypeId::UNIT, |code| self.written_type(code, scope))
    }

    fn define_rule(&mut self, id: RuleId, rule: &'a syntax::Rule, scope: &Scope) {
        let value_type = self.grammar.rules[id].value_type;
        for alternative in &rule.alternatives {
            let expansion = self.alternative(alternative, scope, Some(value_type));
            for variant in expansion.variants {
                self.add_production(id, variant, alternative.span, None);
            }
        }
    }

    /// A use of a template or of an `%inline` rule.
    pub(super) fn instantiate(
        &mut self,
        rule: &'a syntax::Rule,
        arguments: Vec<Expansion>,
        span: Span,
    ) -> Expansion {
        let key = Key::new(&rule.name.text, &arguments);
        if let Some(known) = self.instances.get(&key) {
            return known.clone().placed_at(span);
        }
        if !self.may_expand(rule, span) {
            return Expansion::faulty(span);
        }
        let name = call_name(&rule.name.text, &arguments);
        let is_faulty = arguments.iter().any(|it| it.is_faulty);
        let scope: Vec<_> =
            rule.parameters.iter().map(|it| it.text.as_str()).zip(arguments).collect();
        self.calls.push((rule, span));
        let mut expansion;
        if rule.is_inline {
            let value_type = self.declared_type(rule, &scope);
            expansion =
                Expansion { is_faulty, ..Expansion::new(Vec::new(), value_type, name, span) };
            for alternative in &rule.alternatives {
                expansion
                    .variants
                    .extend(self.alternative(alternative, &scope, Some(value_type)).variants);
            }
            self.instances.insert(key, expansion.clone());
        } else {
            let id = self.add_written_rule(rule, name, &scope);
            expansion = Expansion { is_faulty, ..self.rule_as_part(id, span) };
            self.instances.insert(key, expansion.clone());
            self.define_rule(id, rule, &scope);
        }
        self.calls.pop();
        expansion.placed_at(span)
    }

    fn may_expand(&mut self, rule: &'a syntax::Rule, span: Span) -> bool {
        let mut inline_calls = self.calls.iter().rev().take_while(|(outer, _)| outer.is_inline);
        if inline_calls.any(|(outer, _)| std::ptr::eq(*outer, rule)) {
            let message = format!("`{}` is recursive, so it cannot be inlined", rule.name.text);
            self.report(Diagnostic::error(message).at(span).help("remove its `%inline`"));
            return false;
        }
        if self.calls.len() >= limits::TEMPLATE_DEPTH {
            self.exceed("levels of templates and `%inline` rules", limits::TEMPLATE_DEPTH, span);
        } else if self.instances.len() >= limits::TEMPLATE_INSTANCES {
            self.exceed("instances of templates and lists", limits::TEMPLATE_INSTANCES, span);
        }
        let mut seen = FastSet::default();
        for name in rule.parameters.iter().filter(|name| !seen.insert(&name.text)) {
            let message = format!("two parameters are named `{}`", name.text);
            self.report(Diagnostic::error(message).at(name.span));
        }
        !self.is_exhausted
    }

    pub(super) fn add_rule(
        &mut self,
        name: String,
        origin: RuleOrigin,
        span: Span,
        value_type: TypeId,
    ) -> RuleId {
        let (productions, docs) = (Vec::new(), String::new());
        self.grammar.rules.push(Rule { name, origin, productions, span, value_type, docs })
    }

    pub(super) fn rule_as_part(&self, id: RuleId, span: Span) -> Expansion {
        let rule = &self.grammar.rules[id];
        Expansion::symbol(Symbol::Rule(id), rule.value_type, rule.name.clone(), span)
    }

    /// `inherited` gives the precedence if the variant has no token of its own.
    pub(super) fn add_production(
        &mut self,
        rule: RuleId,
        variant: Variant,
        span: Span,
        inherited: Option<TokenId>,
    ) {
        if self.grammar.productions.len() >= limits::PRODUCTIONS {
            return self.exceed("the grammar's productions", limits::PRODUCTIONS, span);
        }
        let production = self.grammar.productions.push(Production {
            rule,
            precedence_token: self.precedence_token(&variant, inherited),
            explicit_precedence: variant.precedence.map(|(_, span)| span),
            symbols: variant.symbols,
            symbol_spans: variant.spans,
            span,
            context: Vec::new(),
            value: variant.value,
        });
        self.grammar.rules[rule].productions.push(production);
    }

    pub(super) fn precedence_token(
        &self,
        variant: &Variant,
        inherited: Option<TokenId>,
    ) -> Option<TokenId> {
        let last = variant.symbols.iter().rev().find_map(|&symbol| match symbol {
            Symbol::Token(token) => Some(token),
            Symbol::Rule(_) => None,
        });
        let implied = last.or(inherited).filter(|_| !self.grammar.settings.no_default_precedence);
        variant.precedence.map(|(token, _)| token).or(implied)
    }
}
