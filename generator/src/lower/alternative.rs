//! One alternative: its parts, its mid-rule actions, and the value that its action, or the lack
//! of one, gives it.

use super::Lowering;
use super::action::Site;
use super::expansion::{Expansion, Scope, Variant, Weight};
use crate::base::{Diagnostic, Span, limits};
use crate::grammar::{Code, Input, InputKind, RuleOrigin, Symbol, Type, TypeId, Value};
use crate::read::rust_tokens::tokenize;
use crate::read::syntax::{Alternative, Binding, Part, PartKind};

/// The parts of an alternative, as its action sees them.
#[derive(Clone, Copy)]
pub struct Operands<'a> {
    pub written: &'a [Part],
    pub expanded: &'a [Expansion],
}

impl<'a> Operands<'a> {
    pub fn bindings(self) -> impl Iterator<Item = (usize, &'a Binding)> {
        self.written.iter().enumerate().filter_map(|(at, part)| Some((at, part.binding.as_ref()?)))
    }
}

impl<'a> Lowering<'a> {
    /// `declared` is the type it must have; in a group without one, it has the type of its parts.
    pub(super) fn alternative(
        &mut self,
        alternative: &'a Alternative,
        scope: &Scope,
        declared: Option<TypeId>,
    ) -> Expansion {
        let span = alternative.span;
        if alternative.parts.len() > limits::PRODUCTION_SYMBOLS {
            self.exceed("the symbols of this production", limits::PRODUCTION_SYMBOLS, span);
            return Expansion::faulty(span);
        }
        let mut parts = Vec::new();
        for (position, part) in alternative.parts.iter().enumerate() {
            let expansion = match part.kind {
                PartKind::MidRule { .. } => {
                    self.mid_rule(part, &mut parts, &alternative.parts[..position], scope)
                }
                _ => self.part(part, scope),
            };
            parts.push(expansion);
        }
        let operands = Operands { written: &alternative.parts, expanded: &parts };
        self.check_bindings(alternative, operands);
        let mut whole = summary(&parts, span);
        let value = match (&alternative.action, declared) {
            (Some(code), _) => {
                whole.value_type = declared.unwrap_or(TypeId::UNIT);
                whole.weight = Weight::Value;
                if declared.is_none() {
                    whole.problem = Some(untyped_action(code.span).into());
                }
                self.call_action(code, Site::Production(operands), whole.value_type)
            }
            (None, Some(declared)) => {
                whole.value_type = declared;
                self.default_value(operands, declared, span)
            }
            (None, None) => self.group_value(operands, &mut whole),
        };
        let precedence = alternative.precedence.as_ref().and_then(|name| {
            let token = self.resolve_token(name)?;
            self.mentioned_tokens.insert(token);
            if self.grammar.tokens[token].precedence.is_none() && self.is_strict() {
                let message =
                    format!("`{}` has no precedence to give", self.sources.text(name.span));
                let help = "list it in a `%left`, `%right`, `%nonassoc` or `%precedence` line";
                self.report(Diagnostic::warning(message).at(name.span).help(help));
            }
            Some((token, name.span))
        });
        Expansion { variants: self.combine(parts, &value, precedence, span), ..whole }
    }

    fn check_bindings(&mut self, alternative: &Alternative, operands: Operands) {
        for (position, Binding { name, .. }) in operands.bindings() {
            self.check_variable_name(&name.text, name.span);
            let earlier = operands.bindings().take_while(|it| it.0 < position).map(|it| &it.1.name);
            let params = self.syntax.params.iter().map(|it| &it.0);
            if let Some(first) =
                earlier.chain(params).find(|it| it.text == name.text && it.text != "_")
            {
                self.report_duplicate(
                    format!("the name `{}`", name.text),
                    name.span,
                    Some(first.span),
                );
            }
            let later = alternative.parts[position..].iter().filter_map(|part| match &part.kind {
                PartKind::MidRule { action, .. } => action.as_ref(),
                _ => None,
            });
            let mut readers = later.chain(&alternative.action);
            if alternative.action.is_some()
                && !name.text.starts_with('_')
                && !readers.any(|it| mentions(it, &name.text))
            {
                let warning = Diagnostic::warning(format!("the action never uses `{}`", name.text));
                self.report(warning.at(name.span).help(format!("remove `{}=`", name.text)));
            }
        }
    }

    fn call_action(&mut self, code: &Code, site: Site, value_type: TypeId) -> Value {
        let (action, arguments) = self.action(code, site, Some(value_type));
        let length = site.operands().map_or(0, |it| it.expanded.len());
        let is_fallible = self.grammar.semantics.actions[action].is_fallible;
        Value::Call { action, arguments, span: is_fallible.then(|| Value::Span(0..length).into()) }
    }

    /// Without an action, a typed rule takes the value of its one part that has something to say.
    fn default_value(&mut self, operands: Operands, declared: TypeId, span: Span) -> Value {
        let parts = operands.expanded;
        if declared == TypeId::UNIT || parts.iter().any(|it| it.is_faulty) {
            return Value::UNIT;
        }
        let mut candidates = selected(operands, Weight::Value);
        if candidates.is_empty() {
            candidates = selected(operands, Weight::ChoiceOfLiterals);
        }
        let position = match candidates[..] {
            [only] => only,
            [] if parts.len() == 1 => 0,
            _ => {
                self.report(missing_action(span, candidates.iter().map(|&at| parts[at].span)));
                return Value::UNIT;
            }
        };
        let found = self.type_of(&parts[position]);
        if found == declared {
            return Value::Symbol(position);
        }
        // Two spellings may be one type. Only rustc knows, and it will point at the symbol.
        let name = "_value".to_owned();
        let body = Code { text: name.clone(), span: operands.written[position].span };
        let input = Input { name, span: None, is_mutable: false, kind: InputKind::Value(found) };
        let action = self.add_action(body, vec![input], declared);
        Value::Call { action, arguments: vec![Value::Symbol(position)], span: None }
    }

    /// A group has the value of its parts that are not plain literals: a tuple, if they are several.
    fn group_value(&mut self, operands: Operands, whole: &mut Expansion) -> Value {
        let parts = operands.expanded;
        let mut chosen = selected(operands, Weight::ChoiceOfLiterals);
        if chosen.is_empty() && parts.len() == 1 {
            chosen.push(0);
        }
        whole.problem = chosen.iter().find_map(|&at| parts[at].problem.clone());
        if let [only] = chosen[..] {
            whole.value_type = parts[only].value_type;
            return Value::Symbol(only);
        }
        if !chosen.is_empty() {
            let types = chosen.iter().map(|&at| parts[at].value_type).collect();
            whole.value_type = self.composed_type(Type::Tuple(types));
        }
        Value::Tuple(chosen.into_iter().map(Value::Symbol).collect())
    }

    /// An action before the end is an empty rule of its own. To read what came before, it must
    /// find that at one depth in the stacks, so each earlier part becomes one symbol.
    pub(super) fn mid_rule(
        &mut self,
        part: &Part,
        earlier: &mut [Expansion],
        written: &[Part],
        scope: &Scope,
    ) -> Expansion {
        let PartKind::MidRule { action, value_type: declared } = &part.kind else {
            return Expansion::faulty(part.span);
        };
        let value_type =
            declared.as_ref().map_or(TypeId::UNIT, |code| self.written_type(code, scope));
        let site = Site::MidRule(Operands { written, expanded: earlier });
        let mut value =
            action.as_ref().map_or(Value::UNIT, |it| self.call_action(it, site, value_type));
        let mut context = Vec::new();
        if let Value::Call { arguments, span, .. } = &mut value {
            if arguments.is_empty() {
                *span = span.take().map(|_| Value::Span(0..0).into());
            } else {
                context = earlier.iter_mut().map(|part| self.seal(part)).collect();
            }
        }
        self.mid_rules += 1;
        let rule = self.add_rule(
            format!("$@{}", self.mid_rules),
            RuleOrigin::MidRule,
            part.span,
            value_type,
        );
        self.add_production(rule, Variant::empty(value), part.span, None);
        if let Some(&production) = self.grammar.rules[rule].productions.first() {
            self.grammar.productions[production].context = context;
        }
        let problem =
            (declared.is_none() && self.is_strict()).then(|| untyped_action(part.span).into());
        Expansion { problem, ..self.rule_as_part(rule, part.span) }
    }

    /// Makes `part` one symbol, and returns that.
    pub(super) fn seal(&mut self, part: &mut Expansion) -> Symbol {
        if let Some(symbol) = part.as_symbol() {
            return symbol;
        }
        let rule =
            self.add_rule(part.name.clone(), RuleOrigin::Fragment, part.span, part.value_type);
        let sealed = self.rule_as_part(rule, part.span).variants;
        for variant in std::mem::replace(&mut part.variants, sealed) {
            self.add_production(rule, variant, part.span, None);
        }
        Symbol::Rule(rule)
    }
}

/// The name and weight of a row of parts.
fn summary(parts: &[Expansion], span: Span) -> Expansion {
    let names: Vec<&str> = parts.iter().map(|it| it.name.as_str()).collect();
    let name = if names.is_empty() { "ε".to_owned() } else { names.join(" ") };
    Expansion {
        weight: parts.iter().map(|it| it.weight).fold(Weight::Literal, Weight::max),
        is_faulty: parts.iter().any(|it| it.is_faulty),
        ..Expansion::new(Vec::new(), TypeId::UNIT, name, span)
    }
}

/// The parts that have names, or else those of at least this weight that have a value.
fn selected(operands: Operands, least: Weight) -> Vec<usize> {
    let named: Vec<usize> = operands.bindings().map(|(position, _)| position).collect();
    if !named.is_empty() {
        return named;
    }
    let parts = operands.expanded.iter().zip(operands.written).enumerate();
    let has_value = |part: &Expansion, written: &Part| {
        let is_mixed_group =
            part.problem.is_some() && !matches!(written.kind, PartKind::MidRule { .. });
        part.value_type != TypeId::UNIT || is_mixed_group
    };
    parts
        .filter(|(_, (it, written))| it.weight >= least && has_value(it, written))
        .map(|it| it.0)
        .collect()
}

/// Whether `code` has `name` as an identifier, or as an argument in a format string.
pub(super) fn mentions(code: &Code, name: &str) -> bool {
    code.text.contains(name)
        && tokenize(&code.text, code.span).unwrap_or_default().iter().any(|token| {
            token.is_word(name)
                || token.text.match_indices(name).any(|(at, _)| {
                    let (before, after) = (&token.text[..at], &token.text[at + name.len()..]);
                    after.starts_with('$')
                        || (before.ends_with('{') && after.trim_start().starts_with(['}', ':']))
                })
        })
}

fn untyped_action(span: Span) -> Diagnostic {
    Diagnostic::error("the value of this action is used, but it has no type").at(span).help(
        "put the type before the group or the mid-rule action: `<Type>( ... )`, `<Type>{ ... }`",
    )
}

fn missing_action(span: Span, candidates: impl ExactSizeIterator<Item = Span>) -> Diagnostic {
    let error = Diagnostic::error("this alternative needs an action, since its rule has a type");
    let error = match candidates.len() {
        0 => error.label(span, "nothing here has a value to pass on"),
        _ => candidates.fold(error, |error, span| error.label(span, "this has a value")),
    };
    error
        .note("without an action, the value is that of the one symbol that is not a literal")
        .help("add `{ ... }` after the symbols")
}
