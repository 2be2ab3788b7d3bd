//! The table-driven fast path. It is generic and inlined, so that the tables are constants and the
//! lexer and the actions become part of its loop. It knows nothing of errors but that one is there.

use alloc::vec::Vec;

use crate::actions::{BuiltInLexer, Stop};
use crate::input::Input;
use crate::lexer::Cursor;
use crate::tables::{LrAction, LrTables};

/// Parses the source of `actions` as start symbol `entry`.
///
/// # Errors
///
/// At the first error. The actions run by then are those that the careful engine runs.
#[inline(always)]
pub fn run_lr<'input, A: BuiltInLexer<'input>>(
    actions: &mut A,
    tables: &LrTables,
    entry: u32,
) -> Result<(), Stop<A::Error>> {
    drive::<A, false>(actions, tables, entry, &mut 0)
}

/// Like [`run_lr`], but no action runs on account of a wrong token, so that the careful engine can
/// take over the values. `events` counts the shifts and reductions that `actions` was given.
#[inline(always)]
pub(crate) fn run_lr_until_error<'input, A: BuiltInLexer<'input>>(
    actions: &mut A,
    tables: &LrTables,
    entry: u32,
    events: &mut usize,
) -> Result<(), Stop<A::Error>> {
    drive::<A, true>(actions, tables, entry, events)
}

/// The lexer, `shift` and `reduce` are each called from one place, so each is inlined once.
#[inline(always)]
fn drive<'input, A: BuiltInLexer<'input>, const IS_WARY: bool>(
    actions: &mut A,
    tables: &LrTables,
    entry: u32,
    events: &mut usize,
) -> Result<(), Stop<A::Error>> {
    if tables.may_loop {
        return Err(Stop::Unavailable);
    }
    let (source, mut cursor) = (actions.source(), Cursor::new());
    // The top state is in `state`, and not in `below`.
    let (mut below, mut state) = (Vec::with_capacity(64), entry);
    let (mut lookahead, mut is_checked) = (None, false);
    let mut spare = Vec::new();
    loop {
        let production = if let Some(production) = tables.only_reduction(state) {
            production
        } else {
            let token = match lookahead {
                Some(token) => token,
                None => {
                    let token = actions.next_token(&mut cursor);
                    let text = A::payload(source.slice(cursor.span));
                    let mut token = actions.classify(token, cursor.span, &text);
                    if A::language().fallback(token).is_some() {
                        let fits = |it| passes(tables, &below, state, it, &mut spare);
                        token = A::language().first_fitting(token, fits).unwrap_or(token);
                    }
                    (lookahead, is_checked) = (Some(token), false);
                    token
                }
            };
            match tables.action(state, token) {
                LrAction::Shift(next) => {
                    *events += 1;
                    actions.shift(token, cursor.span, A::payload(source.slice(cursor.span)))?;
                    below.push(state);
                    (state, lookahead) = (next, None);
                    continue;
                }
                LrAction::Reduce(production) => {
                    if IS_WARY && !is_checked && !passes(tables, &below, state, token, &mut spare) {
                        return Err(Stop::Syntax);
                    }
                    is_checked = true;
                    production
                }
                LrAction::Accept if !cursor.is_in_pushed_mode() => return Ok(()),
                LrAction::Accept | LrAction::Error => return Err(Stop::Syntax),
            }
        };
        *events += 1;
        actions.reduce(production)?;
        match tables.lengths.get(production) as usize {
            0 => below.push(state),
            length => below.truncate(below.len() + 1 - length),
        }
        state = tables.goto(below[below.len() - 1], tables.rules.get(production));
    }
}

/// Whether `token` would be shifted or accepted. `above` is room for states pushed on the way.
#[inline(always)]
fn passes(
    tables: &LrTables,
    below: &[u32],
    mut state: u32,
    token: u32,
    above: &mut Vec<u32>,
) -> bool {
    let mut depth = below.len();
    above.clear();
    loop {
        let production = match tables.action(state, token) {
            LrAction::Reduce(production) => production,
            action => return action != LrAction::Error,
        };
        match tables.lengths.get(production) as usize {
            0 => above.push(state),
            length => {
                let kept = above.len().saturating_sub(length - 1);
                depth -= length - 1 - (above.len() - kept);
                above.truncate(kept);
            }
        }
        let under = above.last().copied().unwrap_or_else(|| below[depth - 1]);
        state = tables.goto(under, tables.rules.get(production));
    }
}
