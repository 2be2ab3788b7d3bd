//! The lexer of the .grm: the lex file's definitions, then its rules in `%mode` blocks.

use std::collections::BTreeMap;

use takin::base::{FastSet, Span};
use takin::grammar::{ModeChange, ModeId, PatternKind};
use takin::read::lex;

use super::Original;
use super::matching::{Entry, is_default};
use super::names::{Names, identifier};
use super::sheet::{ONE_LEVEL, Sheet, TWO_LEVELS};

const MAIN: [ModeId; 1] = [ModeId(0)];

pub fn write(sheet: &mut Sheet, original: &Original, names: &Names, entries: &[Entry]) {
    let Some(file) = original.sources.files.ids().nth(1) else { return };
    for (name, pattern) in &original.syntax.named_patterns {
        sheet.reach(name.span);
        let line = format!("%pattern {} = {}", name.text, spelled(&pattern.kind, false));
        sheet.line_for(pattern.span, &line, false);
    }
    let mut losses = losses(original);
    let mut described = FastSet::default();
    let mut rest = entries;
    for block in entries.chunk_by(|entry, next| entry.modes == next.modes) {
        // A block with nothing in it would declare no mode.
        let is_main = block[0].modes == MAIN || block.iter().all(|it| it.omission.is_some());
        sheet.reach(block[0].rule.pattern.span);
        if !is_main {
            let modes: Vec<String> = block[0].modes.iter().map(|&it| mode(original, it)).collect();
            sheet.line(format!("%mode {} {{", modes.join(" ")));
            sheet.indent = ONE_LEVEL;
        }
        for shared in block.chunk_by(|entry, next| {
            is_plain_literal(original, entry)
                && is_plain_literal(original, next)
                && std::ptr::eq(entry.rule, next.rule)
        }) {
            let (entry, span) = (&shared[0], shared[0].rule.pattern.span);
            sheet.reach(span);
            let mut line = sheet.indent.to_owned() + &declaration(original, names, entry);
            for other in &shared[1..] {
                line.extend([" ", &original.grammar.tokens[other.token].quoted()]);
            }
            if let Some(alias) = &original.grammar.tokens[entry.token].display
                && entry.is_own_spelling(original)
                && described.insert(entry.token)
            {
                line += &format!(" as {alias:?}");
            }
            sheet.line_for(span, &line, entry.omission.is_some());
            rest = &rest[shared.len()..];
            let next = rest.first().map_or(sheet.end_of(file), |it| it.rule.pattern.span);
            if next != span {
                explain(sheet, entry, next, &losses.remove(&span).unwrap_or_default());
            }
        }
        sheet.indent = "";
        if !is_main {
            sheet.line("}");
        }
    }
    sheet.reach(sheet.end_of(file));
    sheet.gap();
    for (span, said) in losses {
        said.iter().for_each(|it| sheet.comment(&format!("TODO: {}: {it}", sheet.place(span))));
    }
    sheet.gap();
}

/// `%token '+'` with nothing after it.
fn is_plain_literal(original: &Original, entry: &Entry) -> bool {
    entry.is_own_spelling(original)
        && entry.is_one_of_several()
        && entry.rule.mode_change.is_none()
        && original.grammar.tokens[entry.token].display.is_none()
}

/// Writes a rule's action, and what became of the rule. `next` is the place of the next one.
fn explain(sheet: &mut Sheet, entry: &Entry, next: Span, losses: &[String]) {
    let outer = sheet.indent;
    sheet.indent = if outer.is_empty() { ONE_LEVEL } else { TWO_LEVELS };
    if is_default(entry.rule) {
        sheet.annotate("lex's default rule, which drops what no other rule matches");
    }
    entry.omission.into_iter().for_each(|reason| sheet.annotate(&format!("left out: {reason}")));
    sheet.write_trailing(next);
    losses.iter().for_each(|it| sheet.comment(&format!("TODO: {it}")));
    sheet.indent = outer;
}

/// What the reader said of each place in the lex file that it could not translate.
fn losses(original: &Original) -> BTreeMap<Span, Vec<String>> {
    let mut losses: BTreeMap<Span, Vec<String>> = BTreeMap::new();
    for finding in original.findings.iter().filter(|it| it.message.starts_with(lex::LOSS)) {
        for label in &finding.labels {
            losses
                .entry(label.span)
                .or_default()
                .push(format!("{}: {}", finding.message, label.text));
        }
    }
    losses
}

fn declaration(original: &Original, names: &Names, entry: &Entry) -> String {
    let token = &original.grammar.tokens[entry.token];
    let ignores_case = entry.rule.pattern.ignores_case && !entry.is_one_of_several();
    let pattern = spelled(&entry.pattern, ignores_case);
    let head = if token.is_skipped {
        format!("%skip {pattern}")
    } else if entry.is_own_spelling(original) {
        let case = if ignores_case { "nocase " } else { "" };
        format!("%token {case}{}", token.quoted())
    } else {
        format!("%match {} = {pattern}", names.of(&token.name, token.is_literal))
    };
    match entry.rule.mode_change {
        Some(ModeChange::Push(target)) => format!("{head} push {}", mode(original, target)),
        Some(ModeChange::Switch(target)) => format!("{head} switch {}", mode(original, target)),
        Some(ModeChange::Pop) => format!("{head} pop"),
        None => head,
    }
}

fn mode(original: &Original, mode: ModeId) -> String {
    let modes = &original.grammar.lexer.modes;
    let mut name = identifier(&modes[mode]);
    while name != modes[mode] && modes.contains(&name) {
        name.push('_');
    }
    name
}

fn spelled(pattern: &PatternKind, ignores_case: bool) -> String {
    let case = if ignores_case { "nocase " } else { "" };
    match pattern {
        PatternKind::Literal(text) => format!("{case}{text:?}"),
        PatternKind::Regex(regex) | PatternKind::RightLinear(regex) => {
            let mut fence = String::new();
            while regex.contains(&format!("\"{fence}")) {
                fence.push('#');
            }
            format!("{case}r{fence}\"{regex}\"{fence}")
        }
    }
}
