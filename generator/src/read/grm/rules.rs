//! Rules: their heads, alternatives and EBNF.

use super::cursor::Cursor;
use super::{Parsed, Reader};
use crate::base::{Diagnostic, FastSet, limits};
use crate::read::rust_tokens::Kind;
use crate::read::syntax::{Alternative, Binding, Part, PartKind, Rule, STANDARD_TEMPLATES};

/// The templates that the grammar defines, and the standard ones whose names it leaves free.
pub fn template_names<'a>(cursor: &Cursor<'a>) -> FastSet<&'a str> {
    let mut names: FastSet<&str> = STANDARD_TEMPLATES.into_iter().collect();
    let mut position = 0;
    while let Some(token) = cursor.tokens.get(position) {
        let is_rule = cursor.starts_rule(position);
        if is_rule && cursor.token(position + 1).opens(b'(') {
            names.insert(token.text);
        } else if is_rule || (position > 0 && cursor.token(position - 1).is_word("token")) {
            names.remove(token.text);
        }
        // The name at the end of a head's type is followed by `:` too.
        while is_rule && !cursor.token(position).is(b':') {
            position += cursor.token(position).extent();
        }
        position += cursor.token(position).extent();
    }
    names
}

impl Reader<'_> {
    pub(super) fn rule(&mut self, is_inline: bool, docs: String) -> Parsed<()> {
        let name = self.cursor.name("a rule's name")?;
        let mut parameters = Vec::new();
        if self.cursor.peek(0).opens(b'(') {
            self.cursor.position += 1;
            while parameters.is_empty() || self.cursor.eat(b',') {
                parameters.push(self.cursor.name("a parameter's name")?);
            }
            self.close("`,` or `)`")?;
        }
        let value_type = self.cursor.result_type()?;
        if !self.cursor.eat(b':') {
            let help = format!("a rule is written `{} -> Type : a b | c ;`", name.text);
            let error = self.cursor.expected("`:` and the rule's alternatives").help(help);
            return Err(match value_type {
                Some(_) => error.note("textbook notation (`E -> E + T`) is read from .bnf files"),
                None => error,
            });
        }
        let alternatives = self.alternatives()?;
        // As in yacc, the `;` may be left out.
        let next = self.cursor.peek(0);
        if !matches!(next.kind, Kind::Punctuation(b';' | b'%') | Kind::Boundary | Kind::Identifier)
        {
            return Err(self.unexpected_in_alternative("a symbol, an action, `|` or `;`"));
        }
        self.syntax.rules.push(Rule {
            name,
            parameters,
            value_type,
            is_inline,
            alternatives,
            docs,
        });
        Ok(())
    }

    fn close(&mut self, what: &str) -> Parsed<()> {
        if self.cursor.peek(0).kind != Kind::Close {
            return Err(self.unexpected_in_alternative(what));
        }
        self.cursor.position += 1;
        Ok(())
    }

    fn unexpected_in_alternative(&self, what: &str) -> Diagnostic {
        let (error, token) = (self.cursor.expected(what), self.cursor.peek(0));
        match token.kind {
            Kind::RawString => {
                error.help(format!("name the pattern: %token NAME = {}", token.text))
            }
            Kind::Open { bracket: b'[', .. } => {
                error.help("an optional part is written `( ... )?`")
            }
            Kind::Punctuation(_) => error.help(format!("a literal is quoted: '{}'", token.text)),
            Kind::Number => error.help(format!("a literal is quoted: \"{}\"", token.text)),
            _ => error,
        }
    }

    fn alternatives(&mut self) -> Parsed<Vec<Alternative>> {
        let mut alternatives = vec![self.alternative()?];
        while self.cursor.eat(b'|') {
            alternatives.push(self.alternative()?);
        }
        Ok(alternatives)
    }

    fn alternative(&mut self) -> Parsed<Alternative> {
        let separator = self.cursor.previous();
        let (mut parts, mut precedence, mut empty) = (Vec::<Part>::new(), None, None);
        loop {
            let start = self.cursor.peek(0).span;
            if self.cursor.eat_directive("empty") {
                empty = Some(start.to(self.cursor.previous()));
            } else if self.cursor.eat_directive("prec") {
                if precedence.replace(self.cursor.symbol("a token")?).is_some() {
                    let error = Diagnostic::error("an alternative has at most one `%prec`");
                    return Err(error.at(start.to(self.cursor.previous())));
                }
            } else if self.is_at_part() {
                parts.push(self.part()?);
            } else {
                break;
            }
        }
        let action = match parts.last_mut() {
            Some(Part {
                binding: None,
                kind: PartKind::MidRule { action, value_type: None },
                ..
            }) => action.take(),
            _ => None,
        };
        parts.truncate(parts.len() - usize::from(action.is_some()));
        let span = match (parts.first(), parts.last(), empty) {
            (Some(first), _, Some(empty)) => {
                let error = Diagnostic::error("`%empty` in an alternative that has symbols");
                return Err(error.at(empty).label(first.span, "this is one"));
            }
            (Some(first), Some(last), None) => first.span.to(last.span),
            _ => empty.unwrap_or(separator),
        };
        Ok(Alternative { parts, precedence, action, span })
    }

    fn is_at_part(&self) -> bool {
        let token = self.cursor.peek(0);
        self.cursor.is_at_symbol() || token.opens(b'(') || token.opens(b'{') || token.is(b'<')
    }

    fn part(&mut self) -> Parsed<Part> {
        let is_mutable = self.cursor.peek(2).is(b'=') && self.cursor.eat_word("mut");
        let mut binding = None;
        if self.cursor.peek(1).is(b'=') {
            binding = Some(Binding { name: self.cursor.name("a name before `=`")?, is_mutable });
            self.cursor.position += 1;
        }
        let start = self.cursor.peek(0).span;
        let mut kind = self.primary()?;
        for _ in 0..limits::NESTING {
            let span = start.to(self.cursor.previous());
            let wrap = match self.cursor.peek(0).kind {
                Kind::Punctuation(b'?') => PartKind::Optional,
                Kind::Punctuation(b'*') => PartKind::ZeroOrMore,
                Kind::Punctuation(b'+') => PartKind::OneOrMore,
                _ => return Ok(Part { binding, kind, span }),
            };
            self.cursor.position += 1;
            kind = wrap(Box::new(Part { binding: None, kind, span }));
        }
        let message = format!("operators nest deeper than the limit of {}", limits::NESTING);
        Err(Diagnostic::error(message).at(self.cursor.previous()))
    }

    fn primary(&mut self) -> Parsed<PartKind> {
        let value_type = self.cursor.eat(b'<').then(|| self.cursor.angled()).transpose()?;
        if let Some(action) = self.cursor.block() {
            return Ok(PartKind::MidRule { action: Some(action), value_type });
        }
        if self.cursor.peek(0).opens(b'(') {
            self.cursor.position += 1;
            let alternatives = self.alternatives()?;
            self.close("a symbol, `|` or `)`")?;
            return Ok(PartKind::Group { alternatives, value_type });
        }
        if value_type.is_some() {
            return Err(self.cursor.expected("a group or an action after `<Type>`"));
        }
        if !self.is_at_call() {
            return self.cursor.symbol("a symbol").map(PartKind::Symbol);
        }
        let name = self.cursor.name("a template")?;
        self.cursor.position += 1;
        let mut arguments = Vec::new();
        while arguments.is_empty() || self.cursor.eat(b',') {
            arguments.push(self.argument()?);
        }
        self.close("`,` or `)`")?;
        Ok(PartKind::Call { name, arguments })
    }

    /// No group has a comma, so one marks the call of a misspelt template too.
    fn is_at_call(&self) -> bool {
        let (name, open) = (self.cursor.peek(0), self.cursor.peek(1));
        if name.kind != Kind::Identifier || !open.opens(b'(') {
            return false;
        }
        let mut ahead = 2;
        while !matches!(self.cursor.peek(ahead).kind, Kind::Close | Kind::Punctuation(b',' | b'<'))
        {
            ahead += self.cursor.peek(ahead).extent();
        }
        self.templates.contains(name.text) || self.cursor.peek(ahead).is(b',')
    }

    /// Several symbols in one argument are a group.
    fn argument(&mut self) -> Parsed<Part> {
        if !self.is_at_part() {
            return Err(self.cursor.expected("an argument"));
        }
        let start = self.cursor.peek(0).span;
        let mut alternatives = self.alternatives()?;
        if let [Alternative { parts, precedence: None, action: None, .. }] = &mut alternatives[..]
            && parts.len() == 1
        {
            return Ok(parts.remove(0));
        }
        let kind = PartKind::Group { alternatives, value_type: None };
        Ok(Part { binding: None, kind, span: start.to(self.cursor.previous()) })
    }
}
