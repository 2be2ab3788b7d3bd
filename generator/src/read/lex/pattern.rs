//! A flex pattern in; the same in regex-syntax's dialect out, with what that cannot say set aside.

use super::character_set::{CharacterSet, push_escaped};
use super::class::{self, Unit};
use crate::base::{Diagnostic, FastMap, FileId, Span, limits};
use crate::grammar::{Pattern, PatternKind};
use crate::read::c_code;
use crate::read::syntax::Name;

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Choice,
    #[default]
    Sequence,
    Atom,
}

#[derive(Clone, Debug, Default)]
pub struct Expression {
    pub regex: String,
    binding: Binding,
    /// The one string that it matches, if it is plainly that.
    pub literal: Option<String>,
    /// The strings of one character that it matches.
    pub characters: CharacterSet,
    matches_empty: bool,
    pub needs_line_start: bool,
    /// `r/s` or `r$`. The expression is `r`.
    pub has_trailing_context: bool,
    /// It names bytes that are only part of a character.
    pub has_partial_characters: bool,
}

impl Expression {
    fn empty() -> Self {
        Self { literal: Some(String::new()), matches_empty: true, ..Self::default() }
    }

    fn of_unit(unit: Unit) -> Self {
        let Unit::Character(character) = unit else {
            return Self { has_partial_characters: true, ..Self::of_class(unit.set()) };
        };
        let mut regex = String::new();
        push_escaped(&mut regex, character, r"\.+*?()|[]{}^$");
        let literal = Some(character.to_string());
        Self { regex, binding: Binding::Atom, literal, characters: unit.set(), ..Self::default() }
    }

    /// The later bytes of a character were taken with its first, so a class of those is empty.
    fn of_class(characters: CharacterSet) -> Self {
        if characters.is_empty() {
            return Self { has_partial_characters: true, ..Self::empty() };
        }
        Self { regex: characters.regex(), binding: Binding::Atom, characters, ..Self::default() }
    }

    fn tighten(&mut self, binding: Binding) {
        if self.binding < binding {
            self.regex = format!("({})", self.regex);
            self.binding = Binding::Atom;
        }
    }

    fn inherit_losses(&mut self, part: &Self) {
        self.needs_line_start |= part.needs_line_start;
        self.has_trailing_context |= part.has_trailing_context;
        self.has_partial_characters |= part.has_partial_characters;
    }

    fn append(&mut self, mut next: Self) {
        self.inherit_losses(&next);
        next.tighten(Binding::Sequence);
        self.binding = if self.regex.is_empty() { next.binding } else { Binding::Sequence };
        self.regex += &next.regex;
        self.literal = self.literal.take().zip(next.literal).map(|(left, right)| left + &right);
        if !next.matches_empty {
            self.characters = CharacterSet::default();
        }
        if self.matches_empty {
            self.characters.add(&next.characters);
        }
        self.matches_empty &= next.matches_empty;
    }

    fn add_choice(&mut self, other: Self) {
        self.inherit_losses(&other);
        self.regex.extend(["|", &other.regex]);
        (self.binding, self.literal) = (Binding::Choice, None);
        self.characters.add(&other.characters);
        self.matches_empty |= other.matches_empty;
    }

    /// A repetition is no atom, because `a+?` must become `(a+)?` and not a lazy `+`.
    fn repeat(&mut self, operator: &str, least: u32) {
        self.tighten(Binding::Atom);
        self.regex += operator;
        (self.binding, self.literal) = (Binding::Sequence, None);
        if least > 1 && !self.matches_empty {
            self.characters = CharacterSet::default();
        }
        self.matches_empty |= least == 0;
    }

    pub fn pattern(&self, ignores_case: bool, span: Span) -> Pattern {
        let literal = self.literal.clone().filter(|it| !it.is_empty());
        let ignores_case = ignores_case
            && literal.as_ref().is_none_or(|it| it.contains(|it: char| it.is_ascii_alphabetic()));
        let kind =
            literal.map_or_else(|| PatternKind::Regex(self.regex.clone()), PatternKind::Literal);
        Pattern { kind, ignores_case, span }
    }
}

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
            let message = format!("a pattern is nested more than {} deep", limits::NESTING);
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
            let (length, least) = match self.rest().as_bytes() {
                [b'*' | b'?', ..] => (1, 0),
                [b'+', ..] => (1, 1),
                [b'{', b'0'..=b'9', ..] => counts(self.rest())
                    .ok_or_else(|| self.error(self.at, "expected `{n}`, `{n,}` or `{n,m}`"))?,
                _ => return Ok(expression),
            };
            expression.repeat(&self.rest()[..length], least);
            self.at += length;
        }
        Err(self.error(self.at, format!("more than {} operators in a row", limits::NESTING)))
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
                Ok(Expression::of_class(set))
            }
            b'.' => {
                self.at += 1;
                let all = Expression::of_class(CharacterSet::range('\n', '\n').complement());
                Ok(Expression { regex: ".".to_owned(), ..all })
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
            let sign = if off.contains(flag) { "-" } else { "" };
            inner.regex = format!("(?{sign}{flag}:{})", inner.regex);
            (inner.binding, inner.literal) = (Binding::Atom, None);
        }
        if on.contains('i') {
            inner.characters = inner.characters.folded();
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
        let text = name.replace('-', "_");
        let text = if text != name && self.definitions.contains_key(&*text) { name } else { &text };
        (reference.regex, reference.binding, reference.literal) =
            (format!("{{{text}}}"), Binding::Atom, None);
        self.definitions.insert(name, Definition::Read(reference.clone()));
        let (body, place) = body?;
        self.named_patterns
            .push((Name { text: text.to_owned(), span }, body.pattern(false, place)));
        self.at = resume;
        Ok(reference)
    }
}

/// The length of the `{n,m}` that `text` starts with, and its `n`.
fn counts(text: &str) -> Option<(usize, u32)> {
    let end = 1 + text[1..].find(|it: char| !it.is_ascii_digit() && it != ',')?;
    let (least, most) = text[1..end].split_once(',').unwrap_or((&text[1..end], ""));
    let least: u32 = least.parse().ok()?;
    let is_ordered = most.is_empty() || most.parse().is_ok_and(|most: u32| least <= most);
    (is_ordered && text[end..].starts_with('}')).then_some((end + 1, least))
}

/// The end of the name of a definition or a start condition at `at`.
pub fn name_end(text: &str, at: usize) -> usize {
    if !text[at..].starts_with(|it: char| it.is_ascii_alphabetic() || it == '_') {
        return at;
    }
    at + text[at..].bytes().take_while(|&it| c_code::is_word_byte(it) || it == b'-').count()
}
