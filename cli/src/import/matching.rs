//! Which lexer rules the .grm needs, so that it cuts text as the lex file does.
//!
//! The two differ: in lex the earlier rule wins a tie, and in a .grm a literal does; a .grm has no
//! `return yytext[0]`; and it refuses a token that can never match. The lexer's own DFA says which
//! rule wins on which text, and only winners are written.

use takin::analyse::lexer::{Dfa, DfaStateId};
use takin::base::{Diagnostic, Diagnostics, FastSet};
use takin::grammar::{LexerRule, LexerRuleId, ModeId, PatternKind, TokenId};

use super::Original;

const UNMATCHED: &str = "text that nothing matches is an error anyway";

/// One line of the .grm's lexer.
pub struct Entry<'a> {
    pub rule: &'a LexerRule,
    pub token: TokenId,
    pub pattern: PatternKind,
    pub modes: Vec<ModeId>,
    /// Why it is only a comment, if it is.
    pub omission: Option<&'static str>,
}

pub fn entries<'a>(original: &Original<'a>, warnings: &mut Diagnostics) -> Vec<Entry<'a>> {
    let Some(lexer) = original.lexer else { return Vec::new() };
    let (dfa, rules) = (&lexer.subsets.dfa, &original.grammar.lexer.rules);
    let winners: FastSet<LexerRuleId> = dfa.states.iter().filter_map(|it| it.accepts).collect();
    let mut entries = Vec::new();
    for (id, rule) in rules.iter_with_ids() {
        let pattern = rule.pattern.kind.clone();
        let mut entry =
            Entry { rule, token: rule.token, pattern, modes: rule.modes.clone(), omission: None };
        if is_default(rule) {
            entries.extend(default_entries(dfa, id, rule));
            continue;
        } else if !winners.contains(&id) {
            entry.omission = Some("earlier rules take all that it matches");
        } else if rule.yields_first_character {
            let characters = by_first_character(original, dfa, id, warnings);
            if !characters.is_empty() {
                entries.extend(characters);
                continue;
            }
            entry.omission = Some(UNMATCHED);
        } else if let PatternKind::Literal(text) = &entry.pattern {
            entry.modes.retain(|&mode| winner(dfa, mode, text) == Some(id));
            if entry.modes.is_empty() {
                // It wins only in another case than the one written.
                (entry.modes, entry.pattern) =
                    (rule.modes.clone(), PatternKind::Regex(escaped(text)));
            }
        } else if is_last_resort(original, id) {
            entry.omission = Some(UNMATCHED);
        }
        entries.push(entry);
    }
    entries
}

/// Whether this is lex's default rule, which drops any one character.
pub fn is_default(rule: &LexerRule) -> bool {
    rule.pattern.span.range().is_empty()
}

/// In most modes the default rule is left with nothing, or only with the line break.
fn default_entries<'a>(dfa: &Dfa, id: LexerRuleId, rule: &'a LexerRule) -> Vec<Entry<'a>> {
    let wins = |mode: ModeId, counts_line_break: bool| {
        let edges = dfa.states[dfa.starts[mode]].edges.iter();
        let mut edges =
            edges.filter(|it| counts_line_break || (it.first, it.last) != (b'\n', b'\n'));
        edges.any(|edge| {
            let is_long = !edge.first.is_ascii() && wins_later(dfa, vec![edge.target], id);
            is_long || dfa.states[edge.target].accepts == Some(id)
        })
    };
    let active = rule.modes.iter().filter(|&&mode| wins(mode, true));
    let (wide, narrow) = active.partition(|&&mode| wins(mode, false));
    let choices = [(wide, rule.pattern.kind.clone()), (narrow, PatternKind::Literal("\n".into()))];
    let entries = choices.map(|(modes, pattern)| Entry {
        rule,
        token: rule.token,
        pattern,
        modes,
        omission: None,
    });
    entries.into_iter().filter(|it| !it.modes.is_empty()).collect()
}

/// A last `.` that refuses what it matches.
fn is_last_resort(original: &Original, id: LexerRuleId) -> bool {
    let rules = &original.grammar.lexer.rules;
    let mut later = rules.iter().skip(id.0 as usize + 1);
    rules[id].token == TokenId::INVALID
        && rules[id].mode_change.is_none()
        && rules[id].pattern.kind == PatternKind::Regex(".".to_owned())
        && later.all(|it| is_default(it) || it.modes.iter().all(|it| !rules[id].modes.contains(it)))
}

/// An entry for each literal of the grammar that the rule can yield.
fn by_first_character<'a>(
    original: &Original<'a>,
    dfa: &Dfa,
    id: LexerRuleId,
    warnings: &mut Diagnostics,
) -> Vec<Entry<'a>> {
    let rule = &original.grammar.lexer.rules[id];
    let literals = original.grammar.tokens.iter_with_ids();
    let (mut entries, mut with_longer_text) = (Vec::new(), Vec::new());
    for (token, literal) in literals.filter(|(_, it)| it.is_literal && it.name.len() == 1) {
        let states =
            rule.modes.iter().filter_map(|&mode| Some((mode, walk(dfa, mode, &literal.name)?)));
        let winning = states.clone().filter(|&(_, state)| dfa.states[state].accepts == Some(id));
        let modes: Vec<ModeId> = winning.map(|(mode, _)| mode).collect();
        if wins_later(dfa, states.map(|(_, state)| state).collect(), id) {
            with_longer_text.push(token);
        }
        if !modes.is_empty() {
            let pattern = PatternKind::Literal(literal.name.clone());
            entries.push(Entry { rule, token, pattern, modes, omission: None });
        }
    }
    let (pattern, modes) = (rule.pattern.kind.clone(), rule.modes.clone());
    let whole = |token| Entry { rule, token, pattern, modes, omission: None };
    let has_others = wins_on_other_characters(original, dfa, id);
    match with_longer_text[..] {
        [] => {}
        [token] if !has_others && entries.iter().all(|it| it.token == token) => {
            return vec![whole(token)];
        }
        _ => warnings.push(
            Diagnostic::warning(
                "a .grm cannot pick a token by the first character of a longer match",
            )
            .label(rule.pattern.span, "only its matches of one character are imported"),
        ),
    }
    // The rest stays an error, and must not fall to a later rule.
    if has_others && !is_last_resort(original, id) {
        entries.push(whole(TokenId::INVALID));
    }
    entries
}

/// Whether the rule wins on some text whose first character is no literal of the grammar.
fn wins_on_other_characters(original: &Original, dfa: &Dfa, id: LexerRuleId) -> bool {
    let literals = original.grammar.tokens.iter().filter(|it| it.is_literal && it.name.len() == 1);
    let literals: FastSet<u8> = literals.map(|it| it.name.as_bytes()[0]).collect();
    let modes = original.grammar.lexer.rules[id].modes.iter();
    let edges = modes.flat_map(|&mode| &dfa.states[dfa.starts[mode]].edges);
    let others =
        edges.filter(|edge| (edge.first..=edge.last).any(|byte| !literals.contains(&byte)));
    let targets: Vec<DfaStateId> = others.map(|edge| edge.target).collect();
    targets.iter().any(|&it| dfa.states[it].accepts == Some(id)) || wins_later(dfa, targets, id)
}

/// Whether the rule wins on some text that goes on from one of the `pending` states.
fn wins_later(dfa: &Dfa, mut pending: Vec<DfaStateId>, rule: LexerRuleId) -> bool {
    let mut seen = FastSet::default();
    while let Some(state) = pending.pop() {
        pending.extend(
            dfa.states[state].edges.iter().map(|it| it.target).filter(|&it| seen.insert(it)),
        );
    }
    seen.iter().any(|&state| dfa.states[state].accepts == Some(rule))
}

/// A literal that the .grm does not declare gets a rule of its own. These are the literals for
/// which that rule would take text that the lex file gives to another.
pub fn captured_literals(original: &Original, entries: &[Entry]) -> Vec<String> {
    let Some(lexer) = original.lexer else { return Vec::new() };
    let tokens = &original.grammar.tokens;
    let declared: FastSet<TokenId> =
        entries.iter().filter(|it| it.is_own_spelling(original)).map(|it| it.token).collect();
    let undeclared =
        tokens.iter_with_ids().filter(|(id, it)| it.is_literal && !declared.contains(id));
    let captured = undeclared.filter(|(id, it)| {
        let taker = winner(&lexer.subsets.dfa, ModeId(0), &it.name)
            .map(|it| &original.grammar.lexer.rules[it]);
        let is_mentioned = it.is_used || entries.iter().any(|entry| entry.token == *id);
        is_mentioned && taker.is_some_and(|rule| rule.token != *id || rule.mode_change.is_some())
    });
    captured.map(|(_, it)| it.name.clone()).collect()
}

impl Entry<'_> {
    /// Whether it is one character of a rule that yields its first.
    pub fn is_one_of_several(&self) -> bool {
        self.rule.yields_first_character && matches!(self.pattern, PatternKind::Literal(_))
    }

    /// Whether it is `%token '+'`.
    pub fn is_own_spelling(&self, original: &Original) -> bool {
        let token = &original.grammar.tokens[self.token];
        let is_spelling =
            matches!(&self.pattern, PatternKind::Literal(text) if *text == token.name);
        token.is_literal && is_spelling && self.omission.is_none()
    }
}

fn walk(dfa: &Dfa, mode: ModeId, text: &str) -> Option<DfaStateId> {
    text.bytes().try_fold(dfa.starts[mode], |state, byte| dfa.states[state].next(byte))
}

fn winner(dfa: &Dfa, mode: ModeId, text: &str) -> Option<LexerRuleId> {
    dfa.states[walk(dfa, mode, text)?].accepts
}

fn escaped(text: &str) -> String {
    let escape = |it: char| match it.is_alphanumeric() {
        true => it.to_string(),
        false => format!(r"\x{{{:X}}}", u32::from(it)),
    };
    text.chars().map(escape).collect()
}
