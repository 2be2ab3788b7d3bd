//! One part of an alternative: a symbol, an option, a group or a call.

use super::expansion::{Expansion, Scope, Variant, Weight, shortened};
use super::tokens::skipped_token;
use super::{Lowering, Named};
use crate::base::{Diagnostic, Span, closest, counted};
use crate::grammar::{Code, Symbol, TokenId, Type, TypeId, Value};
use crate::read::syntax::{Alternative, Name, Part, PartKind, STANDARD_TEMPLATES, SymbolName};

impl<'a> Lowering<'a> {
    pub(super) fn part(&mut self, part: &'a Part, scope: &Scope) -> Expansion {
        if self.is_exhausted {
            return Expansion::faulty(part.span);
        }
        match &part.kind {
            PartKind::Symbol(name) => self.symbol(name, scope),
            PartKind::Optional(inner) => {
                let inner = self.part(inner, scope);
                self.optional(inner, part.span)
            }
            PartKind::ZeroOrMore(inner) => {
                let item = self.part(inner, scope);
                self.zero_or_more(item, part.span)
            }
            PartKind::OneOrMore(inner) => {
                let item = self.part(inner, scope);
                self.one_or_more(item, None, part.span)
            }
            PartKind::Group { alternatives, value_type } => {
                self.group(alternatives, value_type.as_ref(), scope, part.span)
            }
            PartKind::Call { name, arguments } => {
                let arguments = arguments.iter().map(|it| self.part(it, scope)).collect();
                self.call(name, arguments, part.span)
            }
            PartKind::MidRule { .. } => self.mid_rule(part, &mut [], &[], scope),
        }
    }

    /// The type of a part whose value is wanted.
    pub(super) fn type_of(&mut self, part: &Expansion) -> TypeId {
        if let Some(problem) = &part.problem {
            self.report(Diagnostic::clone(problem));
        }
        part.value_type
    }

    fn symbol(&mut self, name: &'a SymbolName, scope: &Scope) -> Expansion {
        if name.is_literal {
            let token = self.literal(name);
            return self.token_as_part(token, name.span);
        }
        if let Some((_, argument)) = scope.iter().find(|(parameter, _)| *parameter == name.text) {
            return argument.clone();
        }
        let error = match self.names.get(name.text.as_str()) {
            Some(&Named::Token(token)) if self.grammar.tokens[token].is_skipped => {
                skipped_token(name)
            }
            Some(&Named::Token(token)) => return self.token_as_part(token, name.span),
            Some(&Named::Rule(rule)) => return self.rule_as_part(rule, name.span),
            None if !STANDARD_TEMPLATES.contains(&name.text.as_str()) => {
                self.undefined(name, scope)
            }
            _ => {
                let name = Name { text: name.text.clone(), span: name.span };
                return self.call(&name, Vec::new(), name.span);
            }
        };
        self.report(error);
        Expansion::faulty(name.span)
    }

    fn token_as_part(&mut self, id: TokenId, span: Span) -> Expansion {
        self.mentioned_tokens.insert(id);
        let (token, symbol) = (&self.grammar.tokens[id], Symbol::Token(id));
        let is_literal = token.spelling.is_some() && token.value_type == TypeId::TEXT;
        let weight = if is_literal { Weight::Literal } else { Weight::Value };
        Expansion {
            weight,
            ..Expansion::symbol(symbol, token.value_type, self.grammar.quoted(symbol), span)
        }
    }

    fn undefined(&self, name: &SymbolName, scope: &Scope) -> Diagnostic {
        let text = &name.text;
        let error = Diagnostic::error(format!("no rule or token is named `{text}`")).at(name.span);
        if self.diagnostics.is_crowded() {
            return error;
        }
        if matches!(text.as_str(), "ε" | "ϵ" | "epsilon") {
            return error.help("an empty alternative is written `%empty`");
        }
        let rules = self.syntax.rules.iter().map(|rule| rule.name.text.as_str());
        let tokens =
            self.grammar.tokens.iter().filter(|it| !it.is_literal).map(|it| it.name.as_str());
        match closest(text, scope.iter().map(|it| it.0).chain(rules).chain(tokens)) {
            Some(near) => error.help(format!("did you mean `{near}`?")),
            None if !self.is_strict() => error.help("define it as a rule, or declare it as a token"),
            None if self.syntax.named_patterns.iter().any(|(it, _)| it.text == *text) => {
                error.help(format!("a `%pattern` is no token: write `%token NAME = r\"{{{text}}}\"`"))
            }
            None => error.help(format!(
                "define the rule, declare `%token {text} = r\"...\"`, or write the literal \"{text}\""
            )),
        }
    }

    fn optional(&mut self, inner: Expansion, span: Span) -> Expansion {
        let mut variants = vec![Variant::empty(Value::None)];
        for variant in &inner.variants {
            variants.push(Variant {
                value: Value::Some(variant.value.clone().into()),
                ..variant.clone()
            });
        }
        // The longer form first: on a reduce/reduce conflict the earlier production wins.
        variants.rotate_left(1);
        let value_type = self.composed_type(Type::Option(inner.value_type));
        Expansion::new(variants, value_type, format!("{}?", inner.name), span).around(&inner)
    }

    fn group(
        &mut self,
        alternatives: &'a [Alternative],
        declared: Option<&Code>,
        scope: &Scope,
        span: Span,
    ) -> Expansion {
        let declared = declared.map(|code| self.written_type(code, scope));
        let mut choices: Vec<Expansion> =
            alternatives.iter().map(|it| self.alternative(it, scope, declared)).collect();
        let names: Vec<&str> = choices.iter().map(|it| it.name.as_str()).collect();
        let name = format!("({})", shortened(names.join(" | ")));
        let Some(first) = choices.first() else { return Expansion::faulty(span) };
        let mut group = Expansion::new(Vec::new(), first.value_type, name, span);
        group.is_faulty = choices.iter().any(|it| it.is_faulty);
        group.problem = choices.iter().find_map(|it| it.problem.clone());
        let least = if choices.len() > 1 { Weight::ChoiceOfLiterals } else { Weight::Literal };
        group.weight = choices.iter().map(|it| it.weight).fold(least, Weight::max);
        if let Some(other) = choices.iter().find(|it| it.value_type != first.value_type) {
            group.problem = (!group.is_faulty).then(|| mixed_types(first, other).into());
            group.value_type = TypeId::UNIT;
            for variant in choices.iter_mut().flat_map(|choice| &mut choice.variants) {
                variant.value = Value::UNIT.after(vec![variant.value.clone()]);
            }
        }
        group.variants = choices.into_iter().flat_map(|choice| choice.variants).collect();
        group
    }

    fn call(&mut self, name: &Name, arguments: Vec<Expansion>, span: Span) -> Expansion {
        let (text, given) = (name.text.as_str(), arguments.len());
        let wrong_count = |wanted: usize| {
            let wanted = counted(wanted, "argument");
            Diagnostic::error(format!("`{text}` takes {wanted}, not {given}")).at(span)
        };
        let error = match self.names.get(text) {
            Some(&Named::Expandable(rule)) => {
                self.expanded_names.insert(&rule.name.text);
                if rule.parameters.len() == given {
                    return self.instantiate(rule, arguments, span);
                }
                wrong_count(rule.parameters.len()).label(rule.name.span, "defined here")
            }
            Some(_) => Diagnostic::error(format!("`{text}` is not a template")).at(name.span),
            None if STANDARD_TEMPLATES.contains(&text) => match <[_; 2]>::try_from(arguments) {
                Ok([item, separator]) => return self.separated(text, item, separator, span),
                Err(_) => wrong_count(2).help(format!("write `{text}(item, ',')`")),
            },
            None => {
                let error =
                    Diagnostic::error(format!("no template is named `{text}`")).at(name.span);
                let templates = self.syntax.rules.iter().filter(|it| !it.parameters.is_empty());
                let known = templates.map(|it| it.name.text.as_str()).chain(STANDARD_TEMPLATES);
                self.suggest(error, text, known)
            }
        };
        self.report(error);
        Expansion::faulty(span)
    }
}

fn mixed_types(first: &Expansion, other: &Expansion) -> Diagnostic {
    Diagnostic::error("the alternatives of this group have different types, so it has no value")
        .label(other.span, "this has one type")
        .label(first.span, "and this another")
        .help(
            "give the group a type, and its alternatives actions: `<Type>( a { .. } | b { .. } )`",
        )
}
