//! The rules of the .grm: an alternative a line, each with its C action beside or below it.

use takin::base::{Diagnostics, FastMap, FastSet, FileId, Span};
use takin::emit;
use takin::grammar::{Production, Symbol};
use takin::read::syntax::{Alternative, Part, PartKind, Rule};

use super::names::{Names, identifier};
use super::sheet::{Line, ONE_LEVEL, Sheet, TWO_LEVELS, WIDTH};
use super::{Original, order};

pub fn write(sheet: &mut Sheet, original: &Original, names: &Names, warnings: &mut Diagnostics) {
    sheet.line("%%");
    sheet.gap();
    let mut lines = std::mem::take(&mut sheet.lines);
    let mut writer = Writer::new(sheet, original, names);
    let rules: Vec<&Rule> =
        original.syntax.rules.iter().filter(|it| !it.alternatives.is_empty()).collect();
    let mut texts: FastMap<&str, Vec<Line>> = FastMap::default();
    for (index, rule) in rules.iter().enumerate() {
        let next =
            rules.get(index + 1).map_or(writer.sheet.end_of(FileId::MAIN), |it| it.name.span);
        let text = texts.entry(&rule.name.text).or_default();
        writer.rule(rule, text.is_empty(), next);
        text.append(&mut writer.sheet.lines);
    }
    for name in order::rule_names(original, warnings) {
        let Some(text) = texts.remove(name) else { continue };
        lines.extend(text);
        std::mem::swap(&mut lines, &mut writer.sheet.lines);
        if writer.started.contains(name) {
            writer.sheet.line("    ;");
        }
        writer.sheet.gap();
        std::mem::swap(&mut lines, &mut writer.sheet.lines);
    }
    sheet.lines = lines;
    sheet.indent = "";
    sheet.reach(sheet.end_of(FileId::MAIN));
}

struct Writer<'a, 'b> {
    sheet: &'a mut Sheet<'b>,
    original: &'a Original<'a>,
    names: &'a Names,
    /// By the place of their alternatives. Useless ones have none.
    productions: FastMap<Span, &'a Production>,
    useful_rules: FastSet<&'a str>,
    /// The rules that have had their `:`.
    started: FastSet<&'a str>,
    tags: FastMap<&'a str, Span>,
    references: FastMap<Span, &'a str>,
}

impl<'a, 'b> Writer<'a, 'b> {
    fn new(sheet: &'a mut Sheet<'b>, original: &'a Original<'a>, names: &'a Names) -> Self {
        let (grammar, remarks) = (original.grammar, &original.syntax.remarks);
        let tags = remarks.tags.iter().filter(|(it, _)| !it.is_literal);
        Self {
            sheet,
            original,
            names,
            productions: grammar.productions.iter().map(|it| (it.span, it)).collect(),
            useful_rules: grammar.rules.iter().map(|it| it.name.as_str()).collect(),
            started: FastSet::default(),
            tags: tags.map(|(name, tag)| (name.text.as_str(), *tag)).collect(),
            references: remarks
                .named_references
                .iter()
                .map(|(of, name)| (*of, &*name.text))
                .collect(),
        }
    }

    /// `next` is the place of what follows the rule.
    fn rule(&mut self, rule: &'a Rule, is_first_part: bool, next: Span) {
        let name = &rule.name;
        self.sheet.indent = if is_first_part { "" } else { ONE_LEVEL };
        self.sheet.reach(name.span);
        let is_useful = self.useful_rules.contains(&*name.text);
        if is_first_part {
            self.sheet.line_for(name.span, &self.names.rule(name), !is_useful);
            if let Some(&tag) = self.tags.get(&*name.text) {
                self.sheet
                    .annotate(&format!("<{}>", self.original.sources.text(tag).replace('\n', " ")));
            }
            if !is_useful {
                self.sheet.annotate("left out: no sentence uses this rule");
            }
        }
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            self.sheet.indent = ONE_LEVEL;
            self.sheet.reach(alternative.span);
            let is_kept = self.productions.contains_key(&alternative.span);
            let is_first =
                if is_useful { is_kept && self.started.insert(&name.text) } else { index == 0 };
            self.sheet.indent = TWO_LEVELS;
            self.alternative(alternative, if is_first { "    :" } else { "    |" }, !is_kept);
            if is_useful && !is_kept {
                self.sheet.annotate("left out: no input can match it");
            }
            self.sheet.write_trailing(rule.alternatives.get(index + 1).map_or(next, |it| it.span));
        }
    }

    /// A new line starts after each mid-rule action or comment.
    fn alternative(&mut self, alternative: &Alternative, opener: &str, is_left_out: bool) {
        let (mut line, mut last) = (opener.to_owned(), alternative.span);
        let mut bound = FastSet::default();
        for (index, part) in alternative.parts.iter().enumerate() {
            let word = self.part(part, &mut bound);
            if index > 0
                && (self.sheet.has_remarks_before(part.span) || line.len() + word.len() >= WIDTH)
            {
                self.sheet.line_for(
                    last,
                    &std::mem::replace(&mut line, " ".repeat(opener.len())),
                    is_left_out,
                );
                self.sheet.reach(part.span);
            }
            line.extend([" ", &word]);
            last = part.span;
        }
        if alternative.parts.is_empty() {
            line += " %empty";
        }
        if let Some(token) = &alternative.precedence {
            line += &format!(" %prec {}", self.names.symbol(token));
        } else if self.would_take_precedence(alternative) {
            line += &format!(" %prec {}", self.names.no_precedence);
        }
        // Without a last action after it, a mid-rule action would be the last one.
        if alternative.parts.last().is_some_and(|it| matches!(it.kind, PartKind::MidRule { .. })) {
            line += " {}";
        }
        self.sheet.line_for(last, &line, is_left_out);
    }

    fn part(&self, part: &Part, bound: &mut FastSet<String>) -> String {
        let PartKind::Symbol(symbol) = &part.kind else { return "{}".to_owned() };
        let spelled = self.names.symbol(symbol);
        let binding = self.references.get(&part.span).map(|it| identifier(it).to_lowercase());
        match binding.filter(|it| emit::names::identifier(it) == *it && bound.insert(it.clone())) {
            Some(binding) => format!("{binding}={spelled}"),
            None => spelled,
        }
    }

    /// Whether a .grm would give it a precedence that `%no-default-prec` withholds.
    fn would_take_precedence(&self, alternative: &Alternative) -> bool {
        let grammar = self.original.grammar;
        let symbols = self.productions.get(&alternative.span).map_or(&[][..], |it| &it.symbols);
        let last_token = symbols.iter().rev().find_map(|symbol| match *symbol {
            Symbol::Token(token) => Some(&grammar.tokens[token]),
            Symbol::Rule(_) => None,
        });
        grammar.settings.no_default_precedence
            && last_token.is_some_and(|it| it.precedence.is_some())
    }
}
