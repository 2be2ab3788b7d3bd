//! Cuts words and runs of punctuation into symbols: `aAb` into three, `num` and `<=` into one.
//! On the way out each piece is one symbol, and one warning lists the cuts that were guesses.

use std::ops::Range;

use super::Split;
use super::page::Page;
use super::pieces::{Kind, Piece};
use super::vocabulary::{Vocabulary, is_letter_name};
use crate::base::{Diagnostic, Diagnostics, FastSet};

/// Longer ones first.
const OPERATORS: [&str; 24] = [
    "...", "<<=", ">>=", "===", ":=", "<=", ">=", "==", "!=", "<>", "&&", "||", "++", "--", "+=",
    "-=", "*=", "/=", "**", "<<", ">>", "->", "::", "..",
];
const MOST_GUESSES_SHOWN: usize = 8;

pub fn cut(
    page: &Page,
    bodies: Vec<Vec<Piece>>,
    vocabulary: &Vocabulary,
    split: Split,
    diagnostics: &mut Diagnostics,
) -> Vec<Vec<Piece>> {
    let mut cutter = Cutter::new(page, vocabulary, &bodies);
    let mut result = Vec::new();
    for body in bodies {
        for piece in body {
            match (split, piece.kind) {
                (Split::Spaces, _) => cutter.join(piece),
                (_, Kind::Bar | Kind::Nonterminal | Kind::Quoted) => cutter.symbols.push(piece),
                (Split::Characters, _) => cutter.characters_between_names(piece),
                (Split::Auto, Kind::Word) => cutter.word(piece.range),
                (Split::Auto, Kind::Marks) => cutter.marks(piece.range),
            }
        }
        result.push(std::mem::take(&mut cutter.symbols));
    }
    cutter.report_guesses(diagnostics);
    result
}

struct Cutter<'a> {
    page: &'a Page,
    vocabulary: &'a Vocabulary<'a>,
    /// Whether white space ever stands between two symbols.
    is_spaced: bool,
    /// Whether a nonterminal ever stands inside a word, as in `aAb`.
    has_joined_names: bool,
    /// The letters and digits that are terminals beyond doubt.
    lone_characters: FastSet<char>,
    symbols: Vec<Piece>,
    /// Each doubtful text once, with how it was read.
    guesses: Vec<(Range<usize>, String)>,
    guessed: FastSet<&'a str>,
}

impl<'a> Cutter<'a> {
    fn new(page: &'a Page, vocabulary: &'a Vocabulary, bodies: &[Vec<Piece>]) -> Self {
        let is_spaced = bodies.iter().flat_map(|body| body.windows(2)).any(|pair| {
            let between = &page[&(pair[0].range.end..pair[1].range.start)];
            pair.iter().all(|it| it.kind != Kind::Bar)
                && !between.is_empty()
                && !between.contains('\n')
        });
        let (lone_characters, symbols, guesses, guessed) = Default::default();
        let has_joined_names = false;
        let mut cutter = Self {
            page,
            vocabulary,
            is_spaced,
            has_joined_names,
            lone_characters,
            symbols,
            guesses,
            guessed,
        };
        for word in bodies.iter().flatten().filter(|it| it.kind == Kind::Word) {
            let segments = cutter.segments(word.range.clone());
            cutter.has_joined_names |= segments.len() > 1;
            let plain = segments.iter().filter(|it| it.kind == Kind::Word);
            cutter.lone_characters.extend(plain.filter_map(|it| only_character(&page[&it.range])));
        }
        cutter
            .lone_characters
            .extend(vocabulary.declared.iter().filter_map(|it| only_character(it)));
        cutter
    }

    /// The nonterminals in a word, by longest match, and the stretches between them.
    fn around_names(&self, mut rest: Range<usize>, kind: Kind) -> Vec<Piece> {
        let mut segments: Vec<Piece> = Vec::new();
        while let Some(first) = self.page[&rest].chars().next() {
            let name = self.vocabulary.nonterminal_at(&self.page[&rest]);
            let range = rest.start..rest.start + name.map_or(first.len_utf8(), str::len);
            rest.start = range.end;
            match segments.last_mut() {
                _ if name.is_some() => segments.push(Piece { kind: Kind::Nonterminal, range }),
                Some(last) if last.kind == kind => last.range.end = range.end,
                _ => segments.push(Piece { kind, range }),
            }
        }
        segments
    }

    /// Like `around_names`, but a word such as `SELECT` or `terminal` holds a name only by chance.
    fn segments(&self, word: Range<usize>) -> Vec<Piece> {
        let segments = self.around_names(word.clone(), Kind::Word);
        let (names, others): (Vec<_>, Vec<_>) =
            segments.iter().partition(|it| it.kind == Kind::Nonterminal);
        let are_letters = names.iter().all(|it| is_letter_name(&self.page[&it.range]));
        let is_plausible = |other: &&Piece| {
            let text = &self.page[&other.range];
            let is_short = only_character(text).is_some();
            if self.is_spaced {
                are_letters && is_short && !text.starts_with(char::is_uppercase)
            } else {
                are_letters || is_short || self.vocabulary.is_familiar(text)
            }
        };
        let is_joined =
            !self.vocabulary.is_familiar(&self.page[&word]) || !self.is_spaced && others.is_empty();
        if is_joined && others.iter().all(is_plausible) {
            segments
        } else {
            vec![Piece { kind: Kind::Word, range: word }]
        }
    }

    fn word(&mut self, word: Range<usize>) {
        let first = self.symbols.len();
        let segments = self.segments(word.clone());
        let mut is_guess = self.is_spaced && segments.len() > 1;
        for segment in segments {
            let text = &self.page[&segment.range];
            if segment.kind == Kind::Nonterminal || self.is_one_terminal(text) {
                self.symbols.push(segment);
            } else if self.is_run_of_terminals(text) {
                let is_declared = |it: char| self.vocabulary.declared.contains(&*it.to_string());
                is_guess |= !text.chars().all(is_declared);
                self.characters(segment);
            } else {
                is_guess |= !self.is_spaced && self.vocabulary.has_only_letters;
                self.symbols.push(segment);
            }
        }
        if is_guess {
            self.note_guess(word, first);
        }
    }

    fn is_one_terminal(&self, text: &str) -> bool {
        only_character(text.trim_end_matches('\'')).is_some()
            || text == "epsilon"
            || self.vocabulary.declared.contains(text)
    }

    /// Whether `text`, which holds no nonterminal, is `ab` rather than `num`.
    fn is_run_of_terminals(&self, text: &str) -> bool {
        const FIRST_IDEOGRAPH: char = '\u{2e80}';
        let is_spelled_out = text.chars().all(|it| self.lone_characters.contains(&it));
        let is_terse = self.vocabulary.has_only_letters;
        if self.vocabulary.is_familiar(text) {
            is_spelled_out && is_terse && !self.is_spaced && text.len() == 2
        } else if self.is_spaced {
            is_terse && (is_spelled_out || self.has_joined_names && text.len() == 2)
        } else {
            let is_alphabet = text.chars().all(|it| it < FIRST_IDEOGRAPH && it != '_');
            is_spelled_out || is_terse && is_alphabet && (self.has_joined_names || text.len() <= 3)
        }
    }

    fn marks(&mut self, run: Range<usize>) {
        let (page, first) = (self.page, self.symbols.len());
        let text = &page[&run];
        let stands_alone = self.is_spaced
            && page.text[..run.start].ends_with([' ', '\t', '\n', '→'])
            && page.text[run.end..].chars().next().is_none_or(char::is_whitespace);
        if self.vocabulary.declared.contains(text)
            || stands_alone && !text.contains(['(', ')', '[', ']', '{', '}', ';', ','])
        {
            return self.symbols.push(Piece { kind: Kind::Marks, range: run });
        }
        let mut rest = run.clone();
        while let Some(character) = page[&rest].chars().next() {
            let operator = OPERATORS.iter().find(|it| page[&rest].starts_with(**it));
            let end = rest.start + operator.map_or(character.len_utf8(), |it| it.len());
            self.symbols.push(Piece { kind: Kind::Marks, range: rest.start..end });
            rest.start = end;
        }
        let has_operator = self.symbols.len() - first < text.chars().count();
        if has_operator && !self.is_spaced && self.vocabulary.has_only_letters && text != "..." {
            self.note_guess(run, first);
        }
    }

    fn characters(&mut self, piece: Piece) {
        for (offset, character) in self.page[&piece.range].char_indices() {
            let start = piece.range.start + offset;
            self.symbols
                .push(Piece { kind: piece.kind, range: start..start + character.len_utf8() });
        }
    }

    fn characters_between_names(&mut self, piece: Piece) {
        if matches!(&self.page[&piece.range], "epsilon" | "...") {
            return self.symbols.push(piece);
        }
        for segment in self.around_names(piece.range, piece.kind) {
            match segment.kind {
                Kind::Nonterminal => self.symbols.push(segment),
                _ => self.characters(segment),
            }
        }
    }

    /// Makes one terminal of pieces that touch. Quotes and angle brackets still end a symbol.
    fn join(&mut self, piece: Piece) {
        let is_delimited = |it: &Piece| match it.kind {
            Kind::Bar | Kind::Quoted => true,
            Kind::Nonterminal => self.page[&it.range].starts_with('<'),
            Kind::Word | Kind::Marks => false,
        };
        match self.symbols.last_mut() {
            Some(last)
                if last.range.end == piece.range.start
                    && !is_delimited(last)
                    && !is_delimited(&piece) =>
            {
                *last = Piece { kind: Kind::Word, range: last.range.start..piece.range.end };
            }
            _ => self.symbols.push(piece),
        }
    }

    /// `text` became the symbols from `first` on.
    fn note_guess(&mut self, text: Range<usize>, first: usize) {
        if self.guessed.insert(&self.page[&text]) {
            let symbols: Vec<&str> =
                self.symbols[first..].iter().map(|it| &self.page[&it.range]).collect();
            let reading = match symbols.len() {
                1 => format!("read as one terminal, `{}`", symbols[0]),
                count => format!("read as {count} symbols, `{}`", symbols.join(" ")),
            };
            self.guesses.push((text, reading));
        }
    }

    fn report_guesses(self, diagnostics: &mut Diagnostics) {
        if self.guesses.is_empty() {
            return;
        }
        let mut warning =
            Diagnostic::warning("where one symbol ends and the next starts is a guess");
        for (text, reading) in self.guesses.iter().take(MOST_GUESSES_SHOWN) {
            warning = warning.label(self.page.span(text), reading);
        }
        if self.guesses.len() > MOST_GUESSES_SHOWN {
            let hidden = self.guesses.len() - MOST_GUESSES_SHOWN;
            warning = warning.note(format!("{hidden} more are not shown"));
        }
        diagnostics.push(warning.help(
            "put spaces between all symbols, or settle it with `--split characters` (each character \
             is a symbol) or `--split spaces` (only white space ends one)",
        ));
    }
}

fn only_character(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.next().is_none())
}
