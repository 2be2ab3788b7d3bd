//! Warns where a grammar is taken at its word, though some courses mean something else by it.

use super::lexicon::Terminal;
use super::vocabulary::Vocabulary;
use crate::base::{Diagnostic, Diagnostics, FastSet};
use crate::read::syntax::{Alternative, PartKind, SymbolName, Syntax};

/// What people type for `ε`, with the number of rules in which it must stand to raise a doubt.
const MAKESHIFT_EPSILONS: [(&str, usize); 4] = [("@", 1), ("#", 1), ("&", 1), ("e", 2)];

pub fn check(
    syntax: &Syntax,
    terminals: &[Terminal],
    vocabulary: &Vocabulary,
    diagnostics: &mut Diagnostics,
) {
    // A header says what is meant.
    if vocabulary.declared.is_empty() {
        makeshift_epsilon(syntax, terminals, diagnostics);
        augmented(syntax, terminals, diagnostics);
        unread_dots(syntax, terminals, diagnostics);
    }
}

/// A mark that only ever stands alone, in rules that also have a longer alternative.
fn makeshift_epsilon(syntax: &Syntax, terminals: &[Terminal], diagnostics: &mut Diagnostics) {
    if alternatives(syntax).any(|it| it.parts.is_empty()) {
        return;
    }
    let longer =
        syntax.rules.iter().filter(|it| it.alternatives.iter().any(|it| it.parts.len() > 1));
    let with_longer: FastSet<&str> = longer.map(|it| it.name.text.as_str()).collect();
    for (mark, fewest) in MAKESHIFT_EPSILONS {
        let Some(terminal) = terminals.iter().find(|it| it.name.text == mark && !it.is_quoted)
        else {
            continue;
        };
        let mut users = syntax.rules.iter().filter(|rule| {
            rule.alternatives.iter().any(|it| symbols(it).any(|symbol| symbol.text == mark))
        });
        let is_doubtful = users.clone().count() >= fewest
            && alternatives(syntax)
                .all(|it| it.parts.len() == 1 || symbols(it).all(|symbol| symbol.text != mark))
            && users.all(|user| with_longer.contains(user.name.text.as_str()));
        if is_doubtful {
            let warning = Diagnostic::warning(format!("`{mark}` was read as a terminal"));
            let help = format!("if it means empty, write `ε` or nothing; if not, write `'{mark}'`");
            diagnostics.push(warning.at(terminal.name.span).help(help));
        }
    }
}

/// Dots that are left among alternatives of one character each.
fn unread_dots(syntax: &Syntax, terminals: &[Terminal], diagnostics: &mut Diagnostics) {
    if !terminals.iter().any(|it| it.name.text == "..." && !it.is_quoted) {
        return;
    }
    let is_character = |alternative: &&Alternative| {
        let is_one = |it: &SymbolName| it.text.parse::<char>().is_ok_and(char::is_alphanumeric);
        alternative.parts.len() == 1 && symbols(alternative).any(|it| it.is_literal && is_one(it))
    };
    for rule in &syntax.rules {
        let mut dots = rule.alternatives.iter().flat_map(symbols).filter(|it| it.text == "...");
        if let Some(dots) = dots.next()
            && rule.alternatives.iter().filter(is_character).count() > 1
        {
            let help = "a run of letters or digits is written `a|...|z`, and the terminal `'...'`";
            let warning = Diagnostic::warning("`...` was read as a terminal").at(dots.span);
            diagnostics.push(warning.help(help));
        }
    }
}

/// `S' -> S`, `S -> E $` or `E' -> # E #` as the first production, and the only one with its head.
fn augmented(syntax: &Syntax, terminals: &[Terminal], diagnostics: &mut Diagnostics) {
    let [first, others @ ..] = &syntax.rules[..] else { return };
    let (name, [only]) = (&first.name.text, &first.alternatives[..]) else { return };
    let is_unused = |text: &str| {
        let later = others.iter().flat_map(|rule| &rule.alternatives);
        later.flat_map(symbols).all(|it| it.text != text)
    };
    let is_marker = |text: &str| {
        matches!(text, "$" | "#")
            && is_unused(text)
            && terminals.iter().any(|it| it.name.text == text && !it.is_quoted)
    };
    let texts: Vec<&str> = symbols(only).map(|it| it.text.as_str()).collect();
    let (start, note) = match texts[..] {
        _ if texts.len() != only.parts.len() => return,
        [start] if name.strip_suffix('\'') == Some(start) => {
            (start, "an LR table has one state more than the book's".to_owned())
        }
        [start, marker] | ["#", start, marker] if is_marker(marker) => {
            (start, format!("`{marker}` is an ordinary terminal, which the input must have"))
        }
        _ => return,
    };
    if syntax.starts.iter().all(|it| it.text == *name)
        && others.iter().all(|it| it.name.text != *name)
        && others.iter().any(|it| it.name.text == start)
        && is_unused(name)
    {
        let warning = Diagnostic::warning("the grammar is augmented already")
            .at(first.name.span.to(only.span))
            .note(format!("Takin adds such a production itself, so {note}"));
        diagnostics.push(warning.help(format!("leave this one out, and start from `{start}`")));
    }
}

pub(super) fn alternatives(syntax: &Syntax) -> impl Iterator<Item = &Alternative> {
    syntax.rules.iter().flat_map(|rule| &rule.alternatives)
}

/// Those outside EBNF.
pub(super) fn symbols(alternative: &Alternative) -> impl Iterator<Item = &SymbolName> {
    alternative.parts.iter().filter_map(|part| match &part.kind {
        PartKind::Symbol(symbol) => Some(symbol),
        _ => None,
    })
}
