//! The C of a lex file as words: its macros expanded, and its functions found.

use crate::base::{FastMap, Span};
use crate::read::c_code;

/// Once they have added this many words to an action, its macros are left as they stand.
const MOST_ADDED_WORDS: usize = 2_000;
/// Macros expanded one inside another.
const DEEPEST_EXPANSION: usize = 8;

/// Stand for `#if` and its kin, `#else` and `#elif`, and `#endif`.
pub const IF: &str = "#if";
pub const ELSE: &str = "#else";
pub const END_IF: &str = "#endif";

#[derive(Default)]
pub struct Program<'a> {
    macros: FastMap<&'a str, Macro<'a>>,
    /// The body of each function, with its macros expanded.
    pub functions: FastMap<&'a str, Vec<&'a str>>,
}

struct Macro<'a> {
    parameters: Option<Vec<&'a str>>,
    body: Vec<&'a str>,
}

impl<'a> Program<'a> {
    pub fn new(text: &'a str, code: &[Span]) -> Self {
        let mut program = Self::default();
        let mut definitions = Vec::new();
        let blocks: Vec<_> =
            code.iter().map(|it| words(&text[it.range()], &mut definitions)).collect();
        definitions.into_iter().for_each(|it| program.define(it));
        blocks.iter().for_each(|it| program.find_functions(it));
        program
    }

    /// `definition` is what follows `#define`.
    fn define(&mut self, definition: &'a str) {
        let mut body = words(definition, &mut Vec::new());
        let Some(&name) = body.first() else { return };
        let has_parameters =
            definition.trim_start().get(name.len()..).is_some_and(|it| it.starts_with('('));
        let head_length = if has_parameters { closer(&body, 1) + 1 } else { 1 };
        let head: Vec<&str> = body.drain(..head_length.min(body.len())).collect();
        let parameters = has_parameters.then(|| head.into_iter().skip(2).step_by(2).collect());
        self.macros.insert(name, Macro { parameters, body });
    }

    fn find_functions(&mut self, words: &[&'a str]) {
        let (mut at, mut name) = (0, None);
        while at < words.len() {
            // Other braces are those of `%{`, `%top`, a namespace or a type, and are searched too.
            let is_skipped = words[at] == "(" || words[at] == "{" && name.is_some();
            let end = if is_skipped { closer(words, at) } else { at };
            match words[at] {
                "(" => name = at.checked_sub(1).map(|before| words[before]),
                ";" => name = None,
                "{" if name.is_some() => {
                    let body = self.expand(words[at..end].to_vec(), &|_| false);
                    self.functions.extend(name.take().map(|name| (name, body)));
                }
                _ => {}
            }
            at = end + 1;
        }
    }

    /// The words of an action. A name that `is_kept` is not expanded.
    pub fn words(&self, action: &'a str, is_kept: &dyn Fn(&str) -> bool) -> Vec<&'a str> {
        self.expand(words(action, &mut Vec::new()), is_kept)
    }

    fn expand(&self, mut words: Vec<&'a str>, is_kept: &dyn Fn(&str) -> bool) -> Vec<&'a str> {
        let most = words.len() + MOST_ADDED_WORDS;
        for _ in 0..DEEPEST_EXPANSION {
            let (mut expanded, mut at) = (Vec::new(), 0);
            while at < words.len() {
                // flex's own names keep their meaning, however a file redefines them.
                let is_flex =
                    matches!(words[at], "BEGIN" | "yyterminate" | "yytext" | "input" | "unput");
                let found = self.macros.get(words[at]).filter(|_| !is_flex && !is_kept(words[at]));
                at += found
                    .and_then(|it| it.apply(&words[at..], &mut expanded, most))
                    .unwrap_or_else(|| {
                        expanded.push(words[at]);
                        1
                    });
            }
            if expanded == words || expanded.len() > most {
                return expanded;
            }
            words = expanded;
        }
        words
    }
}

impl<'a> Macro<'a> {
    /// Expands the use that `words` starts with, and returns its length.
    fn apply(&self, words: &[&'a str], expanded: &mut Vec<&'a str>, most: usize) -> Option<usize> {
        let parameters = self.parameters.as_deref();
        if expanded.len() > most || parameters.is_some() && words.get(1) != Some(&"(") {
            return None;
        }
        let end = parameters.map_or(0, |_| closer(words, 1));
        let arguments = split_outside_brackets(words.get(2..end).unwrap_or_default(), &[","]);
        for word in &self.body {
            match parameters.and_then(|all| all.iter().position(|it| it == word)) {
                Some(_) if expanded.len() > most => {}
                Some(index) => expanded.extend(arguments.get(index).copied().unwrap_or_default()),
                None => expanded.push(word),
            }
        }
        Some(end + 1)
    }
}

/// Names, numbers, literals, `::`, `->`, comparisons, and single marks. No comments.
fn words<'a>(code: &'a str, definitions: &mut Vec<&'a str>) -> Vec<&'a str> {
    let (mut words, mut at) = (Vec::new(), 0);
    let mut starts_line = true;
    while let Some(first) = code[at..].chars().next() {
        let start = at;
        at = match &code.as_bytes()[at..] {
            [b'#', ..] if starts_line => c_code::logical_line_end(code, at),
            [b':', b':', ..] | [b'-', b'>', ..] | [b'=' | b'!' | b'<' | b'>', b'=', ..] => at + 2,
            _ => c_code::opaque_end(code, at)
                .unwrap_or(c_code::word_end(code, at).max(at + first.len_utf8())),
        };
        let word = &code[start..at];
        if first == '#' && starts_line {
            let directive = word[1..].trim_start();
            match &directive[..c_code::word_end(directive, 0)] {
                "if" | "ifdef" | "ifndef" => words.push(IF),
                "else" | "elif" => words.push(ELSE),
                "endif" => words.push(END_IF),
                name @ "define" => definitions.push(&directive[name.len()..]),
                _ => {}
            }
        } else if !(first.is_whitespace() || first == '\\' || first == '/' && word.len() > 1) {
            words.push(word);
        }
        starts_line = first == '\n' || starts_line && first.is_whitespace();
    }
    words
}

/// The index of the bracket that closes the one at `opener`, or the number of words.
pub fn closer(words: &[&str], opener: usize) -> usize {
    let mut depth = 0;
    for (at, word) in words.iter().enumerate().skip(opener) {
        match *word {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" if depth <= 1 => return at,
            ")" | "]" | "}" => depth -= 1,
            _ => {}
        }
    }
    words.len()
}

pub fn split_outside_brackets<'w, 'a>(words: &'w [&'a str], marks: &[&str]) -> Vec<&'w [&'a str]> {
    let (mut parts, mut start, mut at) = (Vec::new(), 0, 0);
    while at < words.len() {
        if matches!(words[at], "(" | "[" | "{") {
            at = closer(words, at);
        } else if marks.contains(&words[at]) {
            parts.push(&words[start..at]);
            start = at + 1;
        }
        at += 1;
    }
    parts.push(&words[start..]);
    parts
}
