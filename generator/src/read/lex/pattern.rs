//! A flex pattern in; the same in regex-syntax's dialect out, with what that cannot say set aside.

use super::class;
use super::expression::Expression;
use crate::base::{Diagnostic, FastMap, FileId, Span, limits};
use crate::grammar::Pattern;
use crate::read::c_code;
use crate::read::syntax::Name;

/// Translates the patterns of one file. A definition is translated when first used, as in flex.
pub struct Translator<'a> {
    text: &'a str,
    file: FileId,
    at: usize,
    /// Groups and definitions open at once.
    depth: usize,
    /// Inside `(?x: )`.
    ignores_blanks: bool,
    definitions: FastMap<&'a str, Definition>,
    /// The definitions that were used.
    pub named_patterns: Vec<(Name, Pattern)>,
}

enum Definition {
    Unread { name: Span, start: usize },
    UnderWay,
    Read(Expression),
}

impl<'a> Translator<'a> {
    pub fn new(text: &'a str, file: FileId) -> Self {
        let (definitions, named_patterns) = Default::default();
        Self { text, file, at: 0, depth: 0, ignores_blanks: false, definitions, named_patterns }
    }

    /// Whether the name is new.
    pub fn define(&mut self, name: Span, start: usize) -> bool {
        self.definitions
            .insert(&self.text[name.range()], Definition::Unread { name, start })
            .is_none()
    }

    /// The pattern at `start`, which ends at white space, and its place.
    pub fn translate(&mut self, start: usize) -> Result<(Expression, Span), Diagnostic> {
        (self.depth, self.ignores_blanks) = (0, false);
        self.whole(start)
    }

    fn whole(&mut self, start: usize) -> Result<(Expression, Span), Diagnostic> {
        self.at = start;
        let needs_line_start = self.eat("^");
        let mut expression = self.choice()?;
        expression.needs_line_start |= needs_line_start;
        if self.eat("/") {
            self.choice()?;
            expression.has_trailing_context = true;
        }
        expression.has_trailing_context |= self.eat("$");
        match self.rest().chars().next() {
            Some(stray @ (')' | '/')) => Err(self.error(self.at, format!("unexpected `{stray}`"))),
            _ => Ok((expression, Span::new(self.file, start..self.at))),
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.at += if is_there { prefix.len() } else { 0 };
        is_there
    }

    fn error(&self, start: usize, message: impl Into<String>) -> Diagnostic {
        let length = self.text[start..].chars().next().map_or(0, char::len_utf8);
        Diagnostic::error(message).at(Span::new(self.file, start..start + length))
    }

    fn choice(&mut self) -> Result<Expression, Diagnostic> {
        if self.depth == limits::NESTING {
            let message = format!("a pattern nests deeper than the limit of {}", limits::NESTING);
            return Err(self.error(self.at, message));
        }
        self.depth += 1;
        let mut expression = self.sequence()?;
        while self.eat("|") {
            expression.add_choice(self.sequence()?);
        }
        self.depth -= 1;
        Ok(expression)
    }

    fn sequence(&mut self) -> Result<Expression, Diagnostic> {
        let (mut expression, mut is_empty) = (Expression::empty(), true);
        loop {
            self.skip_comments();
            match self.rest().as_bytes() {
                [] | [b' ' | b'\t' | b'\n' | b'|' | b')' | b'/', ..] => break,
                [b'$'] | [b'$', b' ' | b'\t' | b'\n', ..] => break,
                _ => expression.append(self.repetition()?),
            }
            is_empty = false;
        }
        if is_empty { Err(self.error(self.at, "expected a pattern")) } else { Ok(expression) }
    }

    fn skip_comments(&mut self) {
        loop {
            let rest = self.rest();
            if rest.starts_with("(?#") {
                self.at += rest.find(')').map_or(rest.len(), |end| end + 1);
            } else if !self.ignores_blanks {
                return;
            } else if rest.starts_with("/*") {
                self.at += rest.find("*/").map_or(rest.len(), |end| end + 2);
            } else if rest.starts_with([' ', '\t', '\n']) {
                self.at += 1;
            } else {
                return;
            }
        }
    }

    fn repetition(&mut self) -> Result<Expression, Diagnostic> {
        let mut expression = self.atom()?;
        for _ in 0..limits::NESTING {
            self.skip_comments();
            let (length, least, most) = match self.rest().as_bytes() {
                [b'?', ..] => (1, 0, Some(1)),
                [b'*', ..] => (1, 0, None),
                [b'+', ..] => (1, 1, None),
                [b'{', b'0'..=b'9', ..] => counts(self.rest())
                    .ok_or_else(|| self.error(self.at, "expected `{n}`, `{n,}` or `{n,m}`"))?,
                _ => return Ok(expression),
            };
            expression.repeat(&self.rest()[..length], least, most);
            self.at += length;
        }
        Err(self
            .error(self.at, format!("operators nest deeper than the limit of {}", limits::NESTING)))
    }

    fn atom(&mut self) -> Result<Expression, Diagnostic> {
        let (start, rest) = (self.at, self.rest());
        match rest.as_bytes()[0] {
            b'(' => self.group(),
            b'{' => self.reference(),
            b'"' => {
                let mut expression = Expression::empty();
                self.at += 1;
                while !self.eat("\"") {
                    let unclosed = self.error(start, "this string is never closed");
                    expression.append(self.unit().ok_or(unclosed)?);
                }
                Ok(expression)
            }
            b'[' => {
                let (set, length) = class::read(rest).map_err(|cause| self.error(start, cause))?;
                self.at += length;
                Ok(Expression::of_class(&set, rest.starts_with("[^")))
            }
            b'.' => {
                self.at += 1;
                Ok(Expression::dot())
            }
            b'*' | b'+' | b'?' => Err(self
                .error(start, format!("`{}` has nothing to repeat", &rest[..1]))
                .help(format!("to match the character, write \"{}\"", &rest[..1]))),
            _ => self.unit().ok_or_else(|| self.error(start, "a pattern cannot end in `\\`")),
        }
    }

    fn unit(&mut self) -> Option<Expression> {
        let (unit, length) = class::unit(self.rest())?;
        self.at += length;
        Some(Expression::of_unit(unit))
    }

    /// `(r)`, or `(?i-s:r)` with flags.
    fn group(&mut self) -> Result<Expression, Diagnostic> {
        let (start, outer) = (self.at, self.ignores_blanks);
        let mut flags = "";
        self.at += 1;
        if self.eat("?") {
            let rest = self.rest();
            flags = &rest[..rest.len() - rest.trim_start_matches(['i', 's', 'x', '-']).len()];
            self.at += flags.len();
            if !self.eat(":") {
                return Err(self.error(self.at, "expected the flags `i`, `s` or `x`, then `:`"));
            }
        }
        let (on, off) = flags.split_once('-').unwrap_or((flags, ""));
        self.ignores_blanks = (outer || on.contains('x')) && !off.contains('x');
        let mut inner = self.choice()?;
        self.ignores_blanks = outer;
        if !self.eat(")") {
            return Err(self.error(start, "this `(` is never closed"));
        }
        for flag in ['i', 's'].into_iter().filter(|&it| flags.contains(it)) {
            inner.set_flag(flag, !off.contains(flag));
        }
        Ok(inner)
    }

    /// `{name}`.
    fn reference(&mut self) -> Result<Expression, Diagnostic> {
        let start = self.at;
        let name = &self.text[start + 1..name_end(self.text, start + 1)];
        self.at += 1 + name.len();
        if name.is_empty() || !self.eat("}") {
            let error = self.error(start, "expected the name of a definition and `}`");
            return Err(error.help("to match a brace, write \"{\""));
        }
        let place = Span::new(self.file, start..self.at);
        match self.definitions.get(name) {
            Some(Definition::Read(reference)) => Ok(reference.clone()),
            Some(&Definition::Unread { name, start }) => self.read_definition(name, start),
            Some(Definition::UnderWay) => {
                Err(Diagnostic::error(format!("`{name}` is defined in terms of itself")).at(place))
            }
            None => Err(Diagnostic::error(format!("no definition is named `{name}`")).at(place)),
        }
    }

    fn read_definition(&mut self, span: Span, start: usize) -> Result<Expression, Diagnostic> {
        let (name, resume) = (&self.text[span.range()], self.at);
        self.definitions.insert(name, Definition::UnderWay);
        let body = self.whole(start);
        // A faulty definition is reported at its first use only.
        let mut reference = body.as_ref().map_or_else(|_| Expression::empty(), |it| it.0.clone());
        let mut text = name.replace('-', "_");
        while text != name && self.definitions.contains_key(&*text) {
            text.push('_');
        }
        reference.abbreviate(&text);
        self.definitions.insert(name, Definition::Read(reference.clone()));
        let (body, place) = body?;
        self.named_patterns.push((Name { text, span }, body.pattern(false, place)));
        self.at = resume;
        Ok(reference)
    }
}

/// The length of the `{n,m}` that `text` starts with, its `n`, and its `m` if it has a bound.
fn counts(text: &str) -> Option<(usize, u32, Option<u32>)> {
    let end = 1 + text[1..].find(|it: char| !it.is_ascii_digit() && it != ',')?;
    let (least, most) = text[1..end].split_once(',').unwrap_or((&text[1..end], &text[1..end]));
    let least: u32 = least.parse().ok()?;
    let most = if most.is_empty() { None } else { Some(most.parse().ok()?) };
    let is_ordered = most.is_none_or(|most| least.max(1) <= most);
    (is_ordered && text[end..].starts_with('}')).then_some((end + 1, least, most))
}

/// The end of the name of a definition or a start condition at `at`.
pub fn name_end(text: &str, at: usize) -> usize {
    if !text[at..].starts_with(|it: char| it.is_ascii_alphabetic() || it == '_') {
        return at;
    }
    at + text[at..].bytes().take_while(|&it| c_code::is_word_byte(it) || it == b'-').count()
}
