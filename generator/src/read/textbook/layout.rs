//! Finds the header, the title and the productions on a page. Right sides stay uncut.

use std::ops::Range;

use super::page::{Page, ends_in_gap, is_word_character};
use crate::base::{Diagnostic, Diagnostics, FastSet};

/// Longer ones first.
const ARROWS: [&str; 6] = ["-->", "->", "→", "::=", "=>", "⇒"];
/// These are arrows only in a file whose lines have no real one.
const WEAK_ARROWS: [&str; 3] = [":=", "=", ":"];

#[derive(Default)]
pub struct Layout {
    pub productions: Vec<Production>,
    pub start: Option<Range<usize>>,
    /// What follows `K:`.
    pub nonterminals: Vec<Range<usize>>,
    /// What follows `sigma:`.
    pub terminals: Vec<Range<usize>>,
}

pub struct Production {
    pub head: Range<usize>,
    pub arrow: Range<usize>,
    /// One range for each line that it takes.
    pub body: Vec<Range<usize>>,
}

pub fn read(page: &Page, diagnostics: &mut Diagnostics) -> Layout {
    let is_production =
        |line| head_of(after_set_opener(line).unwrap_or(after_title(line))).is_some();
    let has_arrows = page.text.lines().any(is_production);
    let arrows: &[&str] = if has_arrows { &ARROWS } else { &WEAK_ARROWS };
    let mut reader = Reader {
        page,
        arrows,
        layout: Layout::default(),
        heads: FastSet::default(),
        is_last_numbered: false,
        is_in_set: false,
    };
    reader.heads.extend(page.text.lines().filter_map(head_of));
    let mut start = 0;
    for line in page.text.split('\n') {
        let content = page.trim(start..start + line.len());
        if !content.is_empty() && !reader.line(content.clone(), content.start > start) {
            diagnostics.push(no_production(page, &content));
        }
        start += line.len() + 1;
    }
    let mut layout = reader.layout;
    if reader.is_in_set {
        close_set(page, &mut layout);
    }
    drop_terminators(page, &mut layout, diagnostics);
    if layout.productions.is_empty() && !diagnostics.has_errors() {
        let error = Diagnostic::error("the grammar has no productions").at(page.span(&(0..0)));
        diagnostics.push(error.help("a production looks like `E -> E + T | T`"));
    }
    layout
}

fn no_production(page: &Page, line: &Range<usize>) -> Diagnostic {
    let error = if ARROWS.iter().any(|arrow| page[line].contains(arrow)) {
        Diagnostic::error("the left side of a production must be one nonterminal")
            .help("a name that holds spaces goes in angle brackets: `<if statement>`")
    } else {
        Diagnostic::error("expected a production, but this line has no arrow")
            .help("the arrows are `->`, `→` and `::=`; a comment starts with `//` or `#`")
    };
    error.at(page.span(line))
}

struct Reader<'a> {
    page: &'a Page,
    arrows: &'a [&'a str],
    layout: Layout,
    heads: FastSet<&'a str>,
    /// Whether the last production has a number, so that its alternatives may have too.
    is_last_numbered: bool,
    /// Whether the productions are written as `P={...}`.
    is_in_set: bool,
}

impl Reader<'_> {
    /// Whether the line made sense.
    fn line(&mut self, mut line: Range<usize>, is_indented: bool) -> bool {
        let page = self.page;
        let has_arrows = self.arrows == ARROWS;
        if has_arrows && self.header(&line) {
            return true;
        }
        let is_first = self.layout.productions.is_empty();
        if let Some(rest) = after_set_opener(&page[&line]).filter(|_| is_first && has_arrows) {
            (line.start, self.is_in_set) = (line.end - rest.len(), true);
        } else if is_first {
            let rest = line.end - after_title(&page[&line]).len();
            let title = &page[&(line.start..rest)];
            if rest > line.start && (has_arrows || rest == line.end && title.contains(['[', '('])) {
                let start =
                    start_in_title(title).map(|it| it.start + line.start..it.end + line.start);
                self.layout.start = start.map(|it| page.trim(it)).or(self.layout.start.take());
                line.start = rest;
            }
        }
        if line.is_empty() {
            return true;
        }
        let is_numbered = number_length(&page[&line]) > 0;
        let unnumbered = page.trim(line.start + number_length(&page[&line])..line.end);
        if self.is_last_numbered && page[&unnumbered].starts_with('|') {
            line = unnumbered;
        }
        if let Some((head, arrow)) = head_and_arrow(&page[&line], self.arrows) {
            self.is_last_numbered = is_numbered;
            let shift = |it: Range<usize>| it.start + line.start..it.end + line.start;
            let (head, arrow) = (shift(head), shift(arrow));
            line.start = arrow.end;
            self.layout.productions.push(Production { head, arrow, body: Vec::new() });
        } else if !self.is_continuation(&page[&line], is_indented) {
            return false;
        }
        self.body(line, is_numbered);
        true
    }

    fn is_continuation(&self, line: &str, is_indented: bool) -> bool {
        let Some(last) = self.layout.productions.last() else { return false };
        let so_far = last.body.last().map_or("", |it| &self.page[it]);
        // Where the productions themselves are indented, indentation says nothing.
        let before_head = &self.page.text[..last.head.start];
        let is_deeper = is_indented && !before_head.ends_with([' ', '\t']);
        let has_arrow = ARROWS.iter().any(|arrow| line.contains(arrow));
        line.starts_with('|')
            || line == ";"
            || line == "}" && self.is_in_set
            || !has_arrow && (is_deeper || so_far.is_empty() || so_far.ends_with('|'))
    }

    fn header(&mut self, line: &Range<usize>) -> bool {
        let Some((field, value)) = field(&self.page[line]) else { return false };
        let words = self.page.words(line.end - value.len()..line.end);
        match field {
            Field::Nonterminals => self.layout.nonterminals.extend(self.members(words)),
            Field::Terminals => self.layout.terminals.extend(self.members(words)),
            Field::Start => {
                self.layout.start = Some(self.page.trim(line.end - value.len()..line.end))
            }
        }
        true
    }

    /// A list is written `a b c`, `a, b, c` or `{a,b,c}`.
    fn members(&self, words: Vec<Range<usize>>) -> Vec<Range<usize>> {
        let Some((first, last)) = words.first().zip(words.last()) else { return words };
        let mut all = first.start..last.end;
        let text = &self.page[&all];
        if !words.iter().any(|word| word.len() > 1 && self.page[word].contains(',')) {
            return words;
        }
        if text.starts_with('{') && text.ends_with('}') {
            all = all.start + 1..all.end - 1;
        }
        let mut members = Vec::new();
        while !all.is_empty() {
            // A comma where a member should start is a member.
            let comma = self.page[&all].match_indices(',').find(|&(at, _)| at > 0);
            let end = comma.map_or(all.end, |(at, _)| all.start + at);
            members.push(self.page.trim(all.start..end));
            all = self.page.trim((end + 1).min(all.end)..all.end);
        }
        members
    }

    /// Gives `rest` to the last production, but for any others that start on the same line.
    fn body(&mut self, mut rest: Range<usize>, is_numbered: bool) {
        let page = self.page;
        let mut searched = rest.start;
        while let Some(last) = self.layout.productions.last_mut() {
            let spelling = &page[&last.arrow];
            let found = page[&(searched..rest.end)].find(spelling);
            let Some(at) = found.filter(|_| self.arrows == ARROWS) else {
                return last.body.push(page.trim(rest.start..before_margin_number(page, &rest)));
            };
            let arrow = searched + at..searched + at + spelling.len();
            let head = name_before(page, searched..arrow.start);
            searched = arrow.end;
            let before = rest.start..head.start;
            if let Some(end) = previous_end(page, before, &head, is_numbered, &self.heads) {
                last.body.push(page.trim(rest.start..end));
                rest.start = arrow.end;
                self.heads.insert(&page[&head]);
                self.layout.productions.push(Production { head, arrow, body: Vec::new() });
            }
        }
    }
}

/// If a second arrow on a line starts a production, where the one before it ends.
/// In `type -> ( type -> type )` it is a terminal instead.
fn previous_end(
    page: &Page,
    before: Range<usize>,
    head: &Range<usize>,
    is_numbered: bool,
    heads: &FastSet<&str>,
) -> Option<usize> {
    let (text, name) = (&page[&before], &page[head]);
    let content = text.trim_end();
    if name.is_empty() || content.is_empty() {
        return None;
    }
    if is_numbered && let Some(number) = last_number(content) {
        return Some(before.start + content.len() - number.len());
    }
    if ends_in_gap(text) {
        return Some(before.end);
    }
    let is_tight = !page.text[head.end..].starts_with(' ');
    let is_new =
        !heads.contains(name) && name.starts_with(|it: char| it.is_uppercase() || it == '<');
    match content.strip_suffix([';', ',']) {
        _ if !is_tight && !is_new => None,
        Some(unseparated) => Some(before.start + unseparated.len()),
        None => text.ends_with(' ').then_some(before.end),
    }
}

fn name_before(page: &Page, range: Range<usize>) -> Range<usize> {
    let text = page[&range].trim_end();
    let end = range.start + text.len();
    let start = match text.rfind('<') {
        Some(opener) if text.ends_with('>') => opener,
        _ => text.trim_end_matches(|it| is_word_character(it) || it == '\'').len(),
    };
    if is_name(&text[start..]) { range.start + start..end } else { end..end }
}

/// The end of a line's text, short of a `(3)` in the right margin.
fn before_margin_number(page: &Page, line: &Range<usize>) -> usize {
    let text = &page[line];
    let Some(number) = last_number(text) else { return line.end };
    let before = &text[..text.len() - number.len()];
    let is_bracketed = number.starts_with(|it| it == '(' || is_circled(it));
    let is_in_margin = ends_in_gap(before) && !before.trim().is_empty();
    if is_bracketed && is_in_margin { line.start + before.len() } else { line.end }
}

/// The last word of `text`, if it numbers a production.
fn last_number(text: &str) -> Option<&str> {
    let before = text.trim_end_matches(|it: char| {
        it.is_ascii_digit() || is_circled(it) || "()[].:、".contains(it)
    });
    let word = &text[before.len()..];
    let is_whole = before.is_empty() || before.ends_with([' ', '\t']);
    (is_whole && !word.is_empty() && number_length(word) == word.len()).then_some(word)
}

/// The nonterminal that `line` starts a production of.
pub fn head_of(line: &str) -> Option<&str> {
    let line = line.trim_start();
    head_and_arrow(line, &ARROWS).map(|(head, _)| &line[head])
}

fn head_and_arrow(line: &str, arrows: &[&str]) -> Option<(Range<usize>, Range<usize>)> {
    let start = line.len() - line[number_length(line)..].trim_start().len();
    let rest = &line[start..];
    let name_end = if rest.starts_with('<') { rest.find('>')? } else { 0 };
    let found = arrows.iter().filter_map(|it| Some((rest[name_end..].find(it)?, it.len())));
    let (offset, length) = found.min_by_key(|&(offset, _)| offset)?;
    let name = rest[..name_end + offset].trim_end();
    let arrow = start + name_end + offset;
    is_name(name).then_some((start..start + name.len(), arrow..arrow + length))
}

fn is_name(text: &str) -> bool {
    match text.strip_prefix('<') {
        Some(rest) => {
            rest.strip_suffix('>').is_some_and(|it| !it.trim().is_empty() && !it.contains('>'))
        }
        None => {
            text.starts_with(|it: char| it.is_alphabetic() || it == '_')
                && text.chars().all(|it| is_word_character(it) || matches!(it, '\'' | '-'))
        }
    }
}

fn is_circled(character: char) -> bool {
    matches!(character, '①'..='⒛' | '⓪' | '㉑'..='㉟' | '❶'..='➓')
}

/// The length of the `(1)`, `1.`, `1)`, `[1]`, `1:`, `1、` or `①` that starts `text`.
fn number_length(text: &str) -> usize {
    let digits = text.strip_prefix(['(', '[']).unwrap_or(text);
    let rest = digits.trim_start_matches(|it: char| it.is_ascii_digit() || is_circled(it));
    if rest.len() == digits.len() {
        return 0;
    }
    text.len() - rest.trim_start_matches([')', ']', '.', ':', '、']).len()
}

/// What follows a title: `G[E]:`, `文法 G(S)：`, `Grammar:`, `G = ({S}, {a}, P, S)`.
fn after_title(line: &str) -> &str {
    let first_arrow = ARROWS.iter().filter_map(|arrow| line.find(arrow)).min();
    let before = &line[..first_arrow.unwrap_or(line.len())];
    match before.rfind(':') {
        _ if head_of(line).is_some() => line,
        Some(colon) if first_arrow.is_some() || before[colon + 1..].trim().is_empty() => {
            line[colon + 1..].trim_start()
        }
        _ if first_arrow.is_none() && start_in_title(line).is_some() => "",
        _ => line,
    }
}

/// The last name in the brackets that follow a `G`.
fn start_in_title(title: &str) -> Option<Range<usize>> {
    let inside = title.trim_end_matches([':', ' ', '\t']).strip_suffix([']', ')'])?;
    let opener = inside.find(['[', '('])?;
    let grammar =
        inside[..opener].trim_end_matches(|it: char| it.is_numeric() || " '=".contains(it));
    let start = inside.rfind(['[', '(', ','])? + 1;
    (grammar.ends_with('G') && is_name(inside[start..].trim())).then_some(start..inside.len())
}

#[derive(PartialEq, Eq)]
enum Field {
    Nonterminals,
    Terminals,
    Start,
}

fn field(line: &str) -> Option<(Field, &str)> {
    let (key, value) = line.split_once([':', '='])?;
    if value.starts_with(":=") || value.starts_with('>') && line[key.len()..].starts_with('=') {
        return None;
    }
    let field = match key.trim().to_lowercase().as_str() {
        "k" | "vn" | "nonterminals" | "非终结符" if head_of(value).is_none() => {
            Field::Nonterminals
        }
        "sigma" | "σ" | "vt" | "terminals" | "终结符" => Field::Terminals,
        "s" | "start" | "开始符号" if is_name(value.trim()) => Field::Start,
        _ => return None,
    };
    Some((field, value))
}

pub fn is_terminal_list(line: &str) -> bool {
    field(line).is_some_and(|(field, _)| field == Field::Terminals)
}

/// Marks that part the productions as they would sentences are punctuation, not terminals.
fn drop_terminators(page: &Page, layout: &mut Layout, diagnostics: &mut Diagnostics) {
    let ends: Vec<_> = layout.productions.iter_mut().filter_map(|it| it.body.last_mut()).collect();
    let [others @ .., last] = &ends[..] else { return };
    let ends_others = |mark: &char| others.iter().all(|end| page[end].ends_with(*mark));
    let Some(mark) = [';', '.', ','].into_iter().find(ends_others) else { return };
    if others.is_empty() || layout.terminals.iter().any(|it| page[it].chars().eq([mark])) {
        return;
    }
    let is_last_marked = page[last].ends_with([mark, '.']);
    if !is_last_marked && others.len() < 2 {
        return;
    }
    let place = page.span(&(others[0].end - 1..others[0].end));
    let quote = format!("if it is a terminal, write `'{mark}'`");
    // Statements end in `;`, and a grammar of them may well have another kind of rule last.
    if !is_last_marked && mark != ',' {
        let message =
            format!("the `{mark}` that ends all but one production was read as a terminal");
        let help = format!("{quote}; if not, remove it");
        return diagnostics.push(Diagnostic::warning(message).at(place).help(help));
    }
    let message = format!("the `{mark}` that ends every production was read as punctuation");
    diagnostics.push(Diagnostic::warning(message).at(place).help(quote));
    let marked = others.len() + usize::from(is_last_marked);
    ends.into_iter().take(marked).for_each(|end| end.end -= 1);
}

/// The `}` after the last production, if a `P={` came before the first.
fn close_set(page: &Page, layout: &mut Layout) {
    let last = layout.productions.last_mut().and_then(|it| it.body.last_mut());
    if let Some(last) = last.filter(|it| page[it].ends_with('}')) {
        *last = page.trim(last.start..last.end - 1);
    }
}

/// What follows the `P={` that opens the set of productions.
fn after_set_opener(line: &str) -> Option<&str> {
    let rest = line.strip_prefix('P')?.trim_start().strip_prefix(['=', ':'])?;
    Some(rest.trim_start().strip_prefix('{')?.trim_start())
}
