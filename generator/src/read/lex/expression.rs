//! A translated pattern, built up from its parts, with the facts about it that rules need.

use super::character_set::{CharacterSet, push_escaped};
use super::class::Unit;
use crate::base::Span;
use crate::grammar::{Pattern, PatternKind};

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Choice,
    #[default]
    Sequence,
    Atom,
}

#[derive(Clone, Default)]
pub struct Expression {
    pub regex: String,
    binding: Binding,
    /// The one string that it matches, if it is plainly that.
    literal: Option<String>,
    /// If it matches the empty string: regular expressions that together match all its others.
    non_empty: Option<Vec<String>>,
    pub needs_line_start: bool,
    /// `r/s` or `r$`. The expression is `r`.
    pub has_trailing_context: bool,
    /// It names bytes that are only part of a character.
    pub has_partial_characters: bool,
    /// Whether its first and its last part must be a class with no ASCII in it.
    is_high_at: [bool; 2],
    /// It has two such classes in a row, which flex would match with the bytes of one character.
    pub counts_bytes: bool,
}

impl Expression {
    pub fn empty() -> Self {
        Self { literal: Some(String::new()), non_empty: Some(Vec::new()), ..Self::default() }
    }

    pub fn of_unit(unit: Unit) -> Self {
        let Unit::Character(character) = unit else {
            return Self { has_partial_characters: true, ..Self::of_class(&unit.set(), false) };
        };
        let mut regex = String::new();
        push_escaped(&mut regex, character, r"\.+*?()|[]{}^$");
        let literal = Some(character.to_string());
        Self { regex, binding: Binding::Atom, literal, ..Self::default() }
    }

    /// The later bytes of a character were taken with its first, so a class of those is empty.
    pub fn of_class(characters: &CharacterSet, is_negated: bool) -> Self {
        if characters.is_empty() {
            return Self { has_partial_characters: true, ..Self::empty() };
        }
        let (regex, is_high_at) = (characters.regex(is_negated), [!characters.has_ascii(); 2]);
        Self { regex, binding: Binding::Atom, is_high_at, ..Self::default() }
    }

    pub fn dot() -> Self {
        Self { regex: ".".to_owned(), binding: Binding::Atom, ..Self::default() }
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
        self.counts_bytes |= part.counts_bytes;
    }

    pub fn append(&mut self, mut next: Self) {
        self.inherit_losses(&next);
        self.counts_bytes |= self.is_high_at[1] && next.is_high_at[0];
        let first = if self.regex.is_empty() { next.is_high_at[0] } else { self.is_high_at[0] };
        self.is_high_at = [first, next.is_high_at[1]];
        next.tighten(Binding::Sequence);
        self.binding = if self.regex.is_empty() { next.binding } else { Binding::Sequence };
        self.regex += &next.regex;
        self.literal = self.literal.take().zip(next.literal).map(|(left, right)| left + &right);
        // Either the first part takes something, or the second does.
        let both = self.non_empty.take().zip(next.non_empty);
        self.non_empty = both
            .and_then(|(first, second)| bounded([followed(first, &next.regex), second].concat()));
    }

    pub fn add_choice(&mut self, other: Self) {
        self.inherit_losses(&other);
        self.is_high_at = [0, 1].map(|end| self.is_high_at[end] && other.is_high_at[end]);
        if self.non_empty.is_some() || other.non_empty.is_some() {
            let mut all = self.non_empty.take().unwrap_or_else(|| vec![self.regex.clone()]);
            all.extend(other.non_empty.unwrap_or_else(|| vec![other.regex.clone()]));
            self.non_empty = bounded(all);
        }
        self.regex.extend(["|", &other.regex]);
        (self.binding, self.literal) = (Binding::Choice, None);
    }

    /// A repetition is no atom, because `a+?` must become `(a+)?` and not a lazy `+`.
    pub fn repeat(&mut self, operator: &str, least: u32, most: Option<u32>) {
        self.counts_bytes |= least > 1 && self.is_high_at == [true; 2];
        self.is_high_at = self.is_high_at.map(|it| it && least > 0);
        self.tighten(Binding::Atom);
        let atom = &self.regex;
        self.non_empty = match (self.non_empty.take(), least, most) {
            (Some(once), _, Some(1)) => Some(once),
            (Some(once), _, Some(most)) => {
                bounded(followed(once, &format!("{atom}{{0,{}}}", most - 1)))
            }
            (Some(once), _, None) => bounded(followed(once, &format!("{atom}*"))),
            (None, 0, Some(1)) => Some(vec![atom.clone()]),
            (None, 0, Some(most)) => Some(vec![format!("{atom}{{1,{most}}}")]),
            (None, 0, None) => Some(vec![format!("{atom}+")]),
            (None, _, _) => None,
        };
        self.regex += operator;
        (self.binding, self.literal) = (Binding::Sequence, None);
    }

    /// `(?i: )` or `(?s: )`, or their opposites.
    pub fn set_flag(&mut self, flag: char, is_on: bool) {
        let sign = if is_on { "" } else { "-" };
        for regex in self.non_empty.iter_mut().flatten().chain([&mut self.regex]) {
            *regex = format!("(?{sign}{flag}:{regex})");
        }
        (self.binding, self.literal) = (Binding::Atom, None);
    }

    /// Spells it as a mention of the definition that it is.
    pub fn abbreviate(&mut self, name: &str) {
        (self.regex, self.binding, self.literal) = (format!("{{{name}}}"), Binding::Atom, None);
    }

    /// A rule never matches the empty string, and a .grm must say so: `a*` becomes `a+`.
    pub fn without_empty(&self) -> Self {
        match self.non_empty.as_deref() {
            None | Some([]) => self.clone(),
            Some(choices) => Self { regex: choices.join("|"), ..Self::default() },
        }
    }

    pub fn pattern(&self, ignores_case: bool, span: Span) -> Pattern {
        let literal = self.literal.clone().filter(|it| !it.is_empty());
        let is_letter = |it: char| it.is_ascii_alphabetic();
        let unescaped = self.regex.replace(r"\\", "").replace(r"\t", "").replace(r"\n", "");
        // A range or a `{_}` may hold letters though it names none.
        let has_letters = match &literal {
            Some(text) => text.contains(is_letter),
            None => {
                unescaped.replace(r"\r", "").contains(|it| is_letter(it) || it == '-' || it == '_')
            }
        };
        let ignores_case = ignores_case && has_letters;
        let kind =
            literal.map_or_else(|| PatternKind::Regex(self.regex.clone()), PatternKind::Literal);
        Pattern { kind, ignores_case, span }
    }
}

/// Any of `choices`, then `suffix`.
fn followed(choices: Vec<String>, suffix: &str) -> Vec<String> {
    match choices.as_slice() {
        [] => choices,
        [only] if !only.contains('|') => vec![format!("{only}{suffix}")],
        _ => vec![format!("({}){suffix}", choices.join("|"))],
    }
}

/// Definitions can double it again and again. Past the limit the pattern stays as it was written,
/// which serves everywhere but in a .grm.
fn bounded(choices: Vec<String>) -> Option<Vec<String>> {
    const LONGEST: usize = 500;
    let size: usize = choices.iter().map(String::len).sum();
    (size <= LONGEST).then_some(choices)
}
