//! The rules of a lex file in, lexer rules out. Start conditions become modes: `INITIAL` is `main`,
//! and an inclusive condition gets the rules that name none.

use super::action::{Actions, Meaning, Yield};
use super::c_program::Program;
use super::expression::Expression;
use super::losses::Losses;
use super::sections::{Rule, Specification};
use crate::base::{Diagnostic, Diagnostics, FastMap, FastSet, Span};
use crate::grammar::{Pattern, PatternKind};
use crate::read::c_code;
use crate::read::syntax::{LexerRule, ModeChange, Name, Outcome, Syntax};

/// What an action that reads on by itself after such a pattern is all but certainly skipping.
const COMMENTS: [(&str, &str); 2] = [("/*", r"/\*([^*]|\*+[^*/])*\*+/"), ("//", "//.*")];

pub fn translate(
    text: &str,
    file: &Specification,
    syntax: &mut Syntax,
    diagnostics: &mut Diagnostics,
) {
    let modes = mode_names(file);
    let mut by_condition: FastMap<_, _> =
        file.conditions.iter().map(|it| &*it.name.text).zip(&modes).collect();
    by_condition.insert("0", &modes[0]);
    let actions = Actions::new(Program::new(text, &file.remarks.code), syntax, by_condition);
    let unconditional = file.rules.iter().filter_map(|rule| {
        let expression = rule.expression.as_ref().filter(|it| !has_context(it))?;
        Some((&*expression.regex, &*rule.conditions))
    });
    let mut translation = Translation {
        file,
        modes: &modes,
        unconditional: unconditional.collect(),
        rules: Vec::new(),
        losses: Losses::default(),
    };
    for &code in &file.entry_code {
        let first_line = Span { end: c_code::line_end(text, code.range().start) as u32, ..code };
        if actions.steers_lexer(&text[code.range()]) {
            translation.losses.add("code that runs before each token", first_line, "ignored");
        }
    }
    for sharing in file.rules.split_inclusive(|rule| rule.action.is_some()) {
        let last = &sharing[sharing.len() - 1];
        let Some(action) = last.action else {
            let error = Diagnostic::error("the last rule has no next rule to share an action with");
            diagnostics.push(error.at(last.span));
            break;
        };
        let earlier = translation.rules.len();
        sharing.iter().for_each(|rule| translation.rule(rule, &text[action.range()], &actions));
        match translation.rules.len() > earlier {
            true => syntax.remarks.actions.push(action),
            false => syntax.remarks.code.push(sharing[0].span.to(action)),
        }
    }
    translation.note_unentered_modes();
    if !file.has_no_default_rule {
        translation.add_default_rule();
    }
    syntax.settings.lex_order = true;
    syntax.named_patterns.clone_from(&file.named_patterns);
    syntax.lexer_rules = translation.rules;
    translation.losses.report(diagnostics);
}

fn mode_names(file: &Specification) -> Vec<Name> {
    let mut names: Vec<Name> = file.conditions.iter().map(|it| it.name.clone()).collect();
    // No condition can be called `INITIAL`, so that name is free for one that is called `main`.
    names.iter_mut().filter(|it| it.text == "main").for_each(|it| it.text = "INITIAL".to_owned());
    names[0].text = "main".to_owned();
    names
}

fn has_context(expression: &Expression) -> bool {
    expression.needs_line_start || expression.has_trailing_context
}

struct Translation<'a> {
    file: &'a Specification,
    modes: &'a [Name],
    /// The patterns that need no context, with their conditions.
    unconditional: FastSet<(&'a str, &'a [usize])>,
    rules: Vec<LexerRule>,
    losses: Losses,
}

impl Translation<'_> {
    fn rule<'t>(&mut self, rule: &Rule, action: &'t str, actions: &Actions<'t>) {
        let Some(expression) = &rule.expression else {
            let mut lost = Losses::default();
            if actions.meaning(action, rule.span, &mut lost).yields != Yield::end()
                || !lost.is_empty()
            {
                self.losses.add("an `<<EOF>>` rule", rule.span, "left out: the input just ends");
            }
            return;
        };
        if !self.keeps_without_context(rule, expression) {
            return;
        }
        let meaning = actions.meaning(action, rule.span, &mut self.losses);
        if meaning.rejects {
            return self.losses.add("`REJECT`", rule.span, "left out, since it always rejects");
        }
        if expression.has_partial_characters {
            let instead = "a first byte matches its whole character, and a later one nothing";
            self.losses.add("a byte that is no whole UTF-8 character", rule.span, instead);
        } else if expression.counts_bytes {
            let instead = "each class matches a whole character";
            self.losses.add("a count of the bytes in a character", rule.span, instead);
        }
        let mut pattern = expression.without_empty().pattern(self.file.ignores_case, rule.span);
        self.extend_to_comment(&mut pattern, &meaning);
        self.add(pattern, meaning.yields.outcome(rule.span), &rule.conditions, meaning.mode_change);
    }

    /// A rule that loses its context would hide one that has the same pattern and never had any.
    fn keeps_without_context(&mut self, rule: &Rule, expression: &Expression) -> bool {
        let is_kept = !has_context(expression)
            || !self.unconditional.contains(&(&*expression.regex, &*rule.conditions));
        let left_out = "left out for the rule that has the same pattern without it";
        if expression.needs_line_start {
            let instead = if is_kept { "matches anywhere in a line" } else { left_out };
            self.losses.add("the anchor `^`", rule.span, instead);
        }
        if expression.has_trailing_context {
            let instead = if is_kept { "matches whatever follows it" } else { left_out };
            self.losses.add("trailing context (`/` or `$`)", rule.span, instead);
        }
        is_kept
    }

    fn extend_to_comment(&mut self, pattern: &mut Pattern, meaning: &Meaning) {
        let Some(function) = &meaning.reads_with else { return };
        let opens =
            |opener: &str| matches!(&pattern.kind, PatternKind::Literal(it) if it == opener);
        let comment = COMMENTS.iter().find(|it| opens(it.0) && meaning.yields == Yield::Nothing);
        let instead =
            if comment.is_some() { "taken to skip a C comment" } else { "takes only its match" };
        self.losses.add(&format!("`{function}`, which reads the input"), pattern.span, instead);
        if let Some(&(_, regex)) = comment {
            pattern.kind = PatternKind::Regex(regex.to_owned());
        }
    }

    fn add(
        &mut self,
        pattern: Pattern,
        outcome: Outcome,
        conditions: &[usize],
        mode_change: Option<ModeChange>,
    ) {
        let modes = conditions.iter().map(|&it| self.modes[it].clone()).collect();
        self.rules.push(LexerRule { pattern, outcome, modes, mode_change, scan_hook: None });
    }

    fn note_unentered_modes(&mut self) {
        let entered = self.rules.iter().filter_map(|rule| match rule.mode_change.as_ref()? {
            ModeChange::Push(mode) | ModeChange::Switch(mode) => Some(&mode.text),
            ModeChange::Pop => None,
        });
        let entered: FastSet<&String> = entered.collect();
        for mode in self.modes[1..].iter().filter(|it| !entered.contains(&it.text)) {
            let what = "a start condition that no rule's own action enters";
            self.losses.add(what, mode.span, "never entered");
        }
    }

    /// flex copies a character that no rule matches to its output, so the parser never sees it.
    /// The rule's span is empty, which marks it as not written.
    fn add_default_rule(&mut self) {
        let Some(last) = self.file.rules.last() else { return };
        let end = last.action.unwrap_or(last.span);
        let span = Span { start: end.end, ..end };
        let pattern =
            Pattern { kind: PatternKind::Regex("(?s:.)".to_owned()), ignores_case: false, span };
        self.add(pattern, Outcome::Skip(None), &Vec::from_iter(0..self.modes.len()), None);
    }
}
