//! Groups the symbols of a right side into alternatives: bars, `ε`, `a|...|z`, and EBNF.
//!
//! Brackets are EBNF in a grammar with `<angle>` names, and in one that quotes its terminals;
//! the second kind also has `?`, `*` and `+`. Everywhere else they are terminals.

use std::ops::Range;

use super::lexicon::{self, Terminal};
use super::page::Page;
use super::pieces::{Kind, Piece};
use super::vocabulary::{self, Vocabulary};
use crate::base::{Diagnostic, Diagnostics, FastMap, Span, limits};
use crate::read::syntax::{Alternative, Part, PartKind, SymbolName};

/// These are empty only as a whole alternative: `λ x . E` has a terminal.
const LONE_EPSILONS: [&str; 9] =
    ["λ", "Λ", "∈", "eps", "EPSILON", "Epsilon", "空", "<empty>", "<空>"];

pub struct Builder<'a> {
    page: &'a Page,
    vocabulary: &'a Vocabulary<'a>,
    diagnostics: &'a mut Diagnostics,
    quotes_terminals: bool,
    /// Whether `$` only ever stands alone in an alternative.
    is_dollar_empty: bool,
    has_explained_dollar: bool,
    terminals: Vec<Terminal>,
    positions: FastMap<String, usize>,
}

/// One right side, and for each opening bracket of EBNF in it the index of its partner.
struct Body<'a> {
    pieces: &'a [Piece],
    closers: Vec<Option<usize>>,
}

impl<'a> Builder<'a> {
    pub fn new(
        page: &'a Page,
        vocabulary: &'a Vocabulary,
        bodies: &[Vec<Piece>],
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        let mut alternatives = bodies.iter().flat_map(|it| it.split(|it| it.kind == Kind::Bar));
        let has_dollar = |pieces: &[Piece]| pieces.iter().any(|it| &page[&it.range] == "$");
        Self {
            page,
            vocabulary,
            diagnostics,
            quotes_terminals: quotes_terminals(page, bodies),
            is_dollar_empty: !alternatives.any(|it| it.len() > 1 && has_dollar(it)),
            has_explained_dollar: !vocabulary.declared.is_empty(),
            terminals: Vec::new(),
            positions: FastMap::default(),
        }
    }

    /// In order of first use.
    pub fn into_terminals(self) -> Vec<Terminal> {
        self.terminals
    }

    pub fn alternatives(&mut self, pieces: &[Piece], arrow: &Range<usize>) -> Vec<Alternative> {
        let body = Body { pieces, closers: self.pair_brackets(pieces) };
        self.choice(&body, 0..pieces.len(), self.page.span(arrow))
    }

    fn pair_brackets(&mut self, pieces: &[Piece]) -> Vec<Option<usize>> {
        let mut closers = vec![None; pieces.len()];
        if !self.vocabulary.has_angle_names && !self.quotes_terminals {
            return closers;
        }
        // Each open bracket, and whether a bar stands directly inside it.
        let mut open: Vec<(usize, bool)> = Vec::new();
        for (at, piece) in pieces.iter().enumerate() {
            let text = &self.page[&piece.range];
            match text {
                _ if self.vocabulary.declared.contains(text) => {}
                "(" | "[" | "{" if open.len() == limits::NESTING => {
                    let message =
                        format!("brackets nest deeper than the limit of {}", limits::NESTING);
                    self.diagnostics
                        .push(Diagnostic::error(message).at(self.page.span(&piece.range)));
                    return vec![None; pieces.len()];
                }
                "(" | "[" | "{" => open.push((at, false)),
                "|" => open.last_mut().into_iter().for_each(|(_, has_bar)| *has_bar = true),
                ")" | "]" | "}" => {
                    let Some((opener, has_bar)) = open.pop() else { continue };
                    let pair = [&self.page[&pieces[opener].range], text];
                    let has_suffix = self.quotes_terminals && is_suffix(self.page, pieces, at + 1);
                    // `( E )` groups nothing, and `{ | }` and `[ ]` hold nothing: they are terminals.
                    let is_ebnf = matches!(pair, ["[", "]"] | ["{", "}"])
                        || pair == ["(", ")"] && (has_bar || has_suffix);
                    let is_filled = opener + 1 < at
                        && pieces[opener + 1].kind != Kind::Bar
                        && pieces[at - 1].kind != Kind::Bar;
                    closers[opener] = (is_ebnf && is_filled).then_some(at);
                }
                _ => {}
            }
        }
        closers
    }

    fn choice(&mut self, body: &Body, range: Range<usize>, mut opener: Span) -> Vec<Alternative> {
        let mut alternatives = Vec::new();
        let (mut start, mut at) = (range.start, range.start);
        while at <= range.end {
            if at == range.end || body.pieces[at].kind == Kind::Bar {
                match self
                    .elided(&body.pieces[range.clone()], start - range.start..at - range.start)
                {
                    Some(between) => alternatives.extend(between),
                    None => alternatives.push(self.sequence(body, start..at, opener)),
                }
                opener = body.pieces.get(at).map_or(opener, |bar| self.page.span(&bar.range));
                start = at + 1;
            } else if let Some(closer) = body.closers[at] {
                at = closer;
            }
            at += 1;
        }
        alternatives
    }

    /// The alternatives that the dots of `0|1|...|9` stand for.
    fn elided(&mut self, pieces: &[Piece], dots: Range<usize>) -> Option<Vec<Alternative>> {
        let is_dot = |it: &Piece| self.page[&it.range].bytes().all(|byte| byte == b'.');
        let written = &pieces[dots.clone()];
        let place = written.first()?.range.start..written.last()?.range.end;
        let character = |at: usize| {
            let text = self.page[&pieces.get(at)?.range].trim_matches(['\'', '"']);
            text.parse::<char>().ok().filter(char::is_ascii_alphanumeric)
        };
        if place.len() < 2 || !written.iter().all(is_dot) {
            return None;
        }
        let (low, high) = (character(dots.start.checked_sub(2)?)?, character(dots.end + 1)?);
        let span = self.page.span(&place);
        // `a|b|...|Y|Z` is both alphabets.
        let wraps = low.is_ascii_lowercase() && high.is_ascii_uppercase();
        let (rest, again) = if wraps { (low..'{', 'A'..high) } else { (low..high, high..high) };
        let between =
            rest.skip(1).chain(again).filter(char::is_ascii_alphanumeric).map(|character| {
                let symbol = self.terminal(&character.to_string(), span, true);
                alternative(vec![part(PartKind::Symbol(symbol), span)], span)
            });
        (low < high || wraps).then(|| between.collect())
    }

    fn sequence(&mut self, body: &Body, range: Range<usize>, opener: Span) -> Alternative {
        let pieces = &body.pieces[range.clone()];
        let place = pieces.first().zip(pieces.last());
        let span = place
            .map_or(opener, |(first, last)| self.page.span(&(first.range.start..last.range.end)));
        let mut parts: Vec<Part> = Vec::new();
        let mut at = range.start;
        while at < range.end {
            let (piece, last) = (&body.pieces[at], body.closers[at].unwrap_or(at));
            let span = self.page.span(&(piece.range.start..body.pieces[last].range.end));
            let text = &self.page[&piece.range];
            if last > at {
                let alternatives = self.choice(body, at + 1..last, span);
                parts.push(bracketed(text, alternatives, span));
            } else if self.quotes_terminals
                && is_suffix(self.page, body.pieces, at)
                && let Some(operand) = parts.pop()
            {
                let span = operand.span.to(span);
                parts.push(part(repeated(text, operand), span));
            } else if !self.is_empty(piece, pieces.len() == 1) {
                parts.push(part(PartKind::Symbol(self.symbol(piece)), span));
            }
            at = last + 1;
        }
        alternative(parts, span)
    }

    fn is_empty(&mut self, piece: &Piece, is_alone: bool) -> bool {
        let text = &self.page[&piece.range];
        if text == "$" && self.is_dollar_empty {
            if !std::mem::replace(&mut self.has_explained_dollar, true) {
                let warning =
                    Diagnostic::warning("`$` was read as ε").at(self.page.span(&piece.range));
                self.diagnostics.push(warning.help("if it is a terminal, write `'$'`"));
            }
            return true;
        }
        let is_epsilon = matches!(text, "ε" | "epsilon" | "\"\"" | "''")
            || is_alone && LONE_EPSILONS.contains(&text);
        is_epsilon && !self.vocabulary.is_nonterminal(text)
    }

    fn symbol(&mut self, piece: &Piece) -> SymbolName {
        let (text, span) = (&self.page[&piece.range], self.page.span(&piece.range));
        match piece.kind {
            Kind::Quoted => self.terminal(&text[1..text.len() - 1], span, true),
            Kind::Nonterminal => {
                let text = vocabulary::name(text);
                // Books leave `<identifier>` and `<number>` to the lexer.
                if !self.vocabulary.is_nonterminal(&text) && lexicon::is_class_name(&text) {
                    return self.terminal(&text, span, false);
                }
                SymbolName { text, is_literal: false, span }
            }
            _ => self.terminal(text, span, false),
        }
    }

    fn terminal(&mut self, text: &str, span: Span, is_quoted: bool) -> SymbolName {
        let position = *self.positions.entry(text.to_owned()).or_insert(self.terminals.len());
        if position == self.terminals.len() {
            let is_literal = is_quoted || !lexicon::is_class_name(text);
            let name = SymbolName { text: text.to_owned(), is_literal, span };
            self.terminals.push(Terminal { name, is_quoted });
        }
        SymbolName { span, ..self.terminals[position].name.clone() }
    }
}

/// Whether the grammar quotes terminals that need no quotes, and has no bare punctuation but EBNF's.
fn quotes_terminals(page: &Page, bodies: &[Vec<Piece>]) -> bool {
    let is_quoted_freely = |it: &Piece| {
        it.kind == Kind::Quoted
            && it.range.len() > 2
            && !page[&it.range].contains(['|', '$', '#', 'ε', '/', ';', '.'])
    };
    let is_ebnf = |pieces: &[Piece], at: usize| {
        pieces[at].kind != Kind::Marks
            || matches!(&page[&pieces[at].range], "(" | ")" | "[" | "]" | "{" | "}" | "...")
            || is_suffix(page, pieces, at)
    };
    bodies.iter().flatten().any(is_quoted_freely)
        && bodies.iter().all(|body| (0..body.len()).all(|at| is_ebnf(body, at)))
}

/// A `?`, `*` or `+` that touches its operand, but no symbol after it.
fn is_suffix(page: &Page, pieces: &[Piece], at: usize) -> bool {
    let is_operator = |it: &Piece| matches!(&page[&it.range], "?" | "*" | "+");
    let (Some(piece), Some(before)) = (pieces.get(at), pieces[..at].last()) else { return false };
    let touches_next = |it: &Piece| {
        it.range.start == piece.range.end && !matches!(it.kind, Kind::Bar | Kind::Marks)
    };
    is_operator(piece)
        && !is_operator(before)
        && before.kind != Kind::Bar
        && before.range.end == piece.range.start
        && !pieces.get(at + 1).is_some_and(touches_next)
}

fn bracketed(opener: &str, mut alternatives: Vec<Alternative>, span: Span) -> Part {
    let operand = match alternatives.as_mut_slice() {
        [only] if only.parts.len() == 1 => only.parts.remove(0),
        _ => part(PartKind::Group { alternatives, value_type: None }, span),
    };
    match opener {
        "{" => part(repeated("*", operand), span),
        "[" => part(repeated("?", operand), span),
        _ => operand,
    }
}

fn repeated(operator: &str, operand: Part) -> PartKind {
    match operator {
        "?" => PartKind::Optional(Box::new(operand)),
        "*" => PartKind::ZeroOrMore(Box::new(operand)),
        _ => PartKind::OneOrMore(Box::new(operand)),
    }
}

fn part(kind: PartKind, span: Span) -> Part {
    Part { binding: None, kind, span }
}

fn alternative(parts: Vec<Part>, span: Span) -> Alternative {
    Alternative { parts, precedence: None, action: None, span }
}
