//! A pattern as written in; an expression with no named pattern, assertion or lazy repetition out.
//!
//! Each regular expression is first checked alone, with `(NAME)` for `{NAME}`, so that an error has
//! its own column. Names are then expanded in the text, so that `(?i)` reaches into them.

use std::cell::Cell;
use std::ops::Range;

use regex_syntax::hir::{self, Hir};

use super::references;
use super::regex::Text;
use super::right_linear::{self, RightLinear};
use crate::base::{Diagnostic, Diagnostics, FastMap, Sources, Span, limits};
use crate::grammar::{Grammar, Pattern, PatternKind};

pub(super) enum Parsed {
    Expression(Hir),
    Grammar(RightLinear),
}

/// Searches for the name that a misspelt one stands for.
const MOST_SEARCHES: usize = 100;

/// The named patterns, expanded. One that has an error is `None`.
pub(super) struct Patterns<'a> {
    grammar: &'a Grammar,
    sources: &'a Sources,
    named: FastMap<&'a str, Option<Expansion>>,
    searches: Cell<usize>,
}

struct Expansion {
    regex: String,
    /// Names expanded one inside another.
    depth: usize,
}

impl<'a> Patterns<'a> {
    pub fn new(grammar: &'a Grammar, sources: &'a Sources, diagnostics: &mut Diagnostics) -> Self {
        let mut patterns =
            Self { grammar, sources, named: FastMap::default(), searches: Cell::new(0) };
        let definitions = &grammar.lexer.named_patterns;
        let by_name: FastMap<&str, &Pattern> =
            definitions.iter().map(|(name, pattern)| (name.as_str(), pattern)).collect();
        for (root, _) in definitions {
            // Depth first: each name on the path, with the references still to follow.
            let mut path: Vec<(&str, Vec<&str>)> = vec![("", vec![root])];
            let mut has_cycle = false;
            while let Some((name, mentions)) = path.last_mut() {
                let name = *name;
                let Some(next) = mentions.pop() else {
                    if let Some(pattern) = by_name.get(name) {
                        patterns.define(name, pattern, diagnostics);
                    }
                    path.pop();
                    continue;
                };
                let Some(&pattern) = by_name.get(next) else { continue };
                if !patterns.named.contains_key(next) {
                    patterns.named.insert(next, None);
                    path.push((next, mentioned(pattern)));
                } else if !has_cycle && let Some(first) = path.iter().position(|it| it.0 == next) {
                    has_cycle = true;
                    let names: Vec<&str> = path[first..].iter().map(|(name, _)| *name).collect();
                    diagnostics.push(cycle(&names, pattern.span));
                }
            }
        }
        patterns
    }

    fn define(&mut self, name: &'a str, pattern: &Pattern, diagnostics: &mut Diagnostics) {
        let expansion = match &pattern.kind {
            PatternKind::Literal(text) => {
                Ok(Some(Expansion { regex: literal_regex(text, pattern.ignores_case), depth: 0 }))
            }
            PatternKind::Regex(regex) => self.expand_group(&self.text(pattern, regex)),
            PatternKind::RightLinear(_) => {
                Err(Diagnostic::error("a named pattern cannot be a grammar")
                    .at(pattern.span)
                    .help("give the grammar to a `%token`, or write a regular expression here"))
            }
        };
        let expansion = expansion.unwrap_or_else(|error| {
            diagnostics.push(error);
            None
        });
        self.named.insert(name, expansion);
    }

    /// `None` if the pattern has an error, or mentions one that has.
    pub fn parse(&self, pattern: &Pattern, diagnostics: &mut Diagnostics) -> Option<Parsed> {
        let parsed = match &pattern.kind {
            PatternKind::Literal(text) => Ok(Some(literal(text, pattern.ignores_case))),
            PatternKind::Regex(regex) => self.parse_regex(&self.text(pattern, regex)),
            PatternKind::RightLinear(text) => {
                let grammar = right_linear::parse(&self.text(pattern, text));
                return grammar.map(Parsed::Grammar).map_err(|error| diagnostics.push(error)).ok();
            }
        };
        parsed.map_err(|error| diagnostics.push(error)).ok()?.map(Parsed::Expression)
    }

    fn text<'b>(&'b self, pattern: &'b Pattern, text: &'b str) -> Text<'b> {
        Text { text, pattern, sources: self.sources, is_bytes: self.grammar.settings.bytes }
    }

    fn parse_regex(&self, text: &Text<'_>) -> Result<Option<Hir>, Diagnostic> {
        if references::find(text.text).is_empty() {
            return text.parse(text.text, Some(0)).map(Some);
        }
        self.expand(text)?.map(|expansion| text.parse(&expansion.regex, None)).transpose()
    }

    /// The expansion as a group, safe to put inside any other expression.
    fn expand_group(&self, text: &Text<'_>) -> Result<Option<Expansion>, Diagnostic> {
        let case = if text.pattern.ignores_case { "i" } else { "" };
        // The line break ends a last comment, and `(?x)` keeps it from being matched.
        Ok(self.expand(text)?.map(|Expansion { regex, depth }| Expansion {
            regex: format!("(?{case}-x:{regex}(?x)\n)"),
            depth,
        }))
    }

    fn expand(&self, text: &Text<'_>) -> Result<Option<Expansion>, Diagnostic> {
        let (mut alone, mut regex) = (String::new(), String::new());
        let (mut copied, mut depth, mut is_sound) = (0, 0, true);
        for place in references::find(text.text) {
            let (before, name) = (&text.text[copied..place.start], name_at(text.text, &place));
            alone += &format!("{before}({})", "_".repeat(name.len()));
            match self
                .named
                .get(name)
                .ok_or_else(|| self.unknown(name, text.span(place.clone())))?
            {
                Some(named) => {
                    regex.extend([before, &named.regex]);
                    depth = depth.max(named.depth + 1);
                }
                None => is_sound = false,
            }
            if regex.len() > limits::PATTERN_BYTES || depth > limits::NESTING {
                return Err(too_large(depth, text.span(place)));
            }
            copied = place.end;
        }
        text.parse(&(alone + &text.text[copied..]), Some(0))?;
        Ok(is_sound.then(|| Expansion { regex: regex + &text.text[copied..], depth }))
    }

    fn unknown(&self, name: &str, span: Span) -> Diagnostic {
        let error = Diagnostic::error(format!("no pattern is named `{name}`")).at(span);
        // Each search takes a pass over all names, so only the first errors get one.
        let searches = self.searches.replace(self.searches.get() + 1);
        let known =
            self.grammar.lexer.named_patterns.iter().take_while(|_| searches < MOST_SEARCHES);
        let names = known.map(|(name, _)| name.as_str());
        match crate::base::closest(name, names) {
            Some(closest) => error.help(format!("did you mean `{{{closest}}}`?")),
            None => error.help("define it with `%pattern`, or write `\\{` to match a brace"),
        }
    }
}

fn name_at<'a>(regex: &'a str, place: &Range<usize>) -> &'a str {
    &regex[place.start + 1..place.end - 1]
}

fn mentioned(pattern: &Pattern) -> Vec<&str> {
    let PatternKind::Regex(regex) = &pattern.kind else { return Vec::new() };
    references::find(regex).iter().map(|it| name_at(regex, it)).collect()
}

fn cycle(names: &[&str], span: Span) -> Diagnostic {
    Diagnostic::error(format!("pattern `{}` is defined in terms of itself", names[0]))
        .label(span, format!("{} -> {}", names.join(" -> "), names[0]))
        .help("a pattern cannot nest: use a rule, or a lexer mode")
}

fn too_large(depth: usize, span: Span) -> Diagnostic {
    let limit = match depth > limits::NESTING {
        true => format!("{} levels of nesting", limits::NESTING),
        false => format!("{} bytes", limits::PATTERN_BYTES),
    };
    Diagnostic::error(format!("with its names expanded, this pattern passes the limit of {limit}"))
        .at(span)
}

/// The characters that match `character` when case is ignored. An ASCII letter has only its ASCII
/// partner, or the Kelvin sign would spell keywords.
fn cases(character: char) -> hir::ClassUnicode {
    let range = |it| hir::ClassUnicodeRange::new(it, it);
    let ascii = [character.to_ascii_lowercase(), character.to_ascii_uppercase()];
    let mut class = hir::ClassUnicode::new(ascii.map(range));
    if !character.is_ascii() {
        class.case_fold_simple();
    }
    class
}

pub(super) fn literal(text: &str, ignores_case: bool) -> Hir {
    if !ignores_case {
        return Hir::literal(text.as_bytes());
    }
    Hir::concat(text.chars().map(|it| Hir::class(hir::Class::Unicode(cases(it)))).collect())
}

fn literal_regex(text: &str, ignores_case: bool) -> String {
    format!("(?u-x:{})", literal(text, ignores_case))
}
