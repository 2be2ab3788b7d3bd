//! A right-linear grammar in textbook notation in, its productions out.
//!
//! A production is a name, an arrow (`->`, `→` or `::=`) and alternatives between `|`; it ends where
//! the next begins, after white space. The first name is the start. A name is an upper-case letter
//! with any letters, digits and primes after it, or `<anything>`. An alternative is terminals and
//! then at most one name; `ε` or nothing is the empty one. White space means nothing. A terminal is
//! a character, or a class or an escape as in a regular expression: `[a-z]`, `\d`, `\n`. So `[|]`,
//! `[ ]`, `[E]` and `\[` are the terminals that would otherwise be notation.

use std::ops::Range;

use regex_syntax::hir::Hir;

use super::pattern::literal;
use super::references::{class_end, escape_end};
use super::regex::Text;
use crate::base::{Diagnostic, FastMap};

pub(super) struct RightLinear {
    /// The first is the start.
    pub names: Vec<String>,
    pub productions: Vec<Production>,
}

/// `rule -> terminals next`, with rules as indexes into the names.
pub(super) struct Production {
    pub rule: usize,
    pub terminals: Hir,
    pub next: Option<usize>,
}

/// A name with its arrow, and the alternatives that follow.
struct Line {
    name: Range<usize>,
    body: Range<usize>,
}

pub(super) fn parse(text: &Text<'_>) -> Result<RightLinear, Diagnostic> {
    let lines = lines(text.text);
    let first = lines.first().map_or(text.text.len(), |line| line.name.start);
    if lines.is_empty() || !text.text[..first].trim().is_empty() {
        return Err(Diagnostic::error("expected a production, such as `S->aS|a`")
            .at(text.span(0..first))
            .note("a rule's name starts with an upper-case letter, or stands in `<` and `>`"));
    }
    let mut reader = Reader { text, rules: FastMap::default(), productions: Vec::new() };
    let mut names = Vec::new();
    for line in &lines {
        reader.rules.entry(&text.text[line.name.clone()]).or_insert_with_key(|&name| {
            names.push(name.to_owned());
            names.len() - 1
        });
    }
    for line in lines {
        let rule = reader.rules[&text.text[line.name]];
        let mut at = line.body.start;
        while at <= line.body.end {
            at = reader.alternative(rule, at..line.body.end)? + 1;
        }
    }
    Ok(RightLinear { names, productions: reader.productions })
}

fn lines(text: &str) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    let (mut at, mut follows_space) = (0, true);
    while let Some(character) = text[at..].chars().next() {
        let name = at..at + if follows_space { name_length(&text[at..]) } else { 0 };
        let arrow = (!name.is_empty()).then(|| text[name.end..].trim_start());
        let body = arrow.and_then(|it| ["->", "→", "::="].iter().find_map(|a| it.strip_prefix(a)));
        follows_space = character.is_whitespace();
        let Some(body) = body else {
            at = terminal_end(text, at);
            continue;
        };
        if let Some(previous) = lines.last_mut() {
            previous.body.end = at;
        }
        at = text.len() - body.len();
        lines.push(Line { name, body: at..text.len() });
    }
    lines
}

/// The length of the longest name that `text` could start with.
fn name_length(text: &str) -> usize {
    let is_inside = |it: char| it.is_alphanumeric() || matches!(it, '_' | '\'' | '′');
    if let Some(inside) = text.strip_prefix('<') {
        let rest = inside.trim_start_matches(|it| is_inside(it) || it == '-' || it == ' ');
        let is_name = rest.starts_with('>') && inside.starts_with(char::is_alphabetic);
        return if is_name { text.len() - rest.len() + 1 } else { 0 };
    }
    match text.starts_with(|it: char| it.is_ascii_uppercase()) {
        true => text.len() - text.trim_start_matches(is_inside).len(),
        false => 0,
    }
}

fn terminal_end(text: &str, at: usize) -> usize {
    match text[at..].chars().next() {
        Some('[') => class_end(text, at),
        Some('\\') => escape_end(text, at),
        character => at + character.map_or(0, char::len_utf8),
    }
}

struct Reader<'a> {
    text: &'a Text<'a>,
    rules: FastMap<&'a str, usize>,
    productions: Vec<Production>,
}

impl Reader<'_> {
    /// Reads the first alternative of `body`, and returns where it ends.
    fn alternative(&mut self, rule: usize, body: Range<usize>) -> Result<usize, Diagnostic> {
        let text = &self.text.text[..body.end];
        let mut terminals = Vec::new();
        let mut next: Option<(usize, Range<usize>)> = None;
        // A last symbol that looks like a name, and has no production.
        let mut undefined = None;
        let mut at = body.start;
        while let Some(character) = text[at..].chars().next().filter(|&it| it != '|') {
            let mut symbol = at..terminal_end(text, at);
            if !character.is_whitespace() && !matches!(character, 'ε' | 'ϵ') {
                if let Some((_, name)) = next {
                    return Err(self.not_right_linear(name));
                }
                undefined = None;
                if let Some((named, length)) = self.rule_at(&text[at..]) {
                    symbol.end = at + length;
                    next = Some((named, symbol.clone()));
                } else if character == '<' && name_length(&text[at..]) > 0 {
                    return Err(self.undefined(at..at + name_length(&text[at..])));
                } else {
                    undefined = character.is_ascii_uppercase().then(|| symbol.clone());
                    terminals.push(self.terminal(symbol.clone())?);
                }
            }
            at = symbol.end;
        }
        if let Some(name) = undefined {
            return Err(self.undefined(name));
        }
        let (terminals, next) = (Hir::concat(terminals), next.map(|(rule, _)| rule));
        self.productions.push(Production { rule, terminals, next });
        Ok(at)
    }

    /// The rule with the longest name that starts `text`, and the length of that name.
    fn rule_at(&self, text: &str) -> Option<(usize, usize)> {
        let mut lengths = (1..=name_length(text)).rev();
        lengths.find_map(|length| Some((*self.rules.get(text.get(..length)?)?, length)))
    }

    fn terminal(&self, place: Range<usize>) -> Result<Hir, Diagnostic> {
        let written = &self.text.text[place.clone()];
        match written.starts_with(['[', '\\']) {
            true => self.text.parse(written, Some(place.start)),
            false => Ok(literal(written, self.text.pattern.ignores_case)),
        }
    }

    fn not_right_linear(&self, name: Range<usize>) -> Diagnostic {
        let written = &self.text.text[name.clone()];
        let error = Diagnostic::error("the grammar of this token is not right-linear")
            .label(self.text.span(name), format!("`{written}` is not at the end of its production"))
            .note("each production is terminals and then at most one rule: `A->aB` or `A->a`");
        suggest_class(error, written)
    }

    fn undefined(&self, name: Range<usize>) -> Diagnostic {
        let written = &self.text.text[name.clone()];
        let message = format!("`{written}` has no production in the grammar of this token");
        suggest_class(Diagnostic::error(message).at(self.text.span(name)), written)
    }
}

fn suggest_class(error: Diagnostic, name: &str) -> Diagnostic {
    match name.len() {
        1 => error.help(format!("if you mean the letter, write `[{name}]`")),
        _ => error,
    }
}
