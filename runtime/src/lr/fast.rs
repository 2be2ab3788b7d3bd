//! The table-driven fast path. It is generic and inlined, so that the tables are constants and the
//! lexer and the actions become part of its loop. It knows nothing of errors but that one is there.

use alloc::vec::Vec;

use super::StateStack;
use crate::actions::{BuiltInLexer, Stop};
use crate::input::Input;
use crate::lexer::Cursor;
use crate::tables::{LrAction, LrCell, LrTables};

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
    // The top state is not in `below`. `next` is that state, or the production that it reduces by.
    let (mut below, mut state, mut next) = (StateStack::new(), entry, Ok(entry));
    let mut spare = Vec::new();
    loop {
        // No action can change what this lexer finds, so the token is read before it is needed.
        let mut token = actions.next_token(&mut cursor);
        let span = cursor.span;
        if A::language().fallback(token).is_some() {
            let top = next.unwrap_or_else(|production| tables.reducing_states.get(production));
            let fits = |it| passes(tables, below.as_slice(), top, it, &mut spare);
            token = A::language().first_fitting(token, fits).unwrap_or(token);
        }
        let mut is_checked = !IS_WARY;
        next = loop {
            let production = match next {
                Err(production) => production,
                Ok(top) => {
                    state = top;
                    let production = match tables.action_cell(state, token) {
                        LrCell::Enter(target) => break Ok(target),
                        LrCell::EnterAndReduce(production) => break Err(production),
                        LrCell::Reduce(production) => production,
                        LrCell::Accept if !cursor.is_in_pushed_mode() => return Ok(()),
                        LrCell::Accept | LrCell::Error => return Err(Stop::Syntax),
                    };
                    if !is_checked && tables.only_reduction(state).is_none() {
                        if !passes(tables, below.as_slice(), state, token, &mut spare) {
                            return Err(Stop::Syntax);
                        }
                        is_checked = true;
                    }
                    production
                }
            };
            *events += 1;
            let (length, rule) = match actions.reduce(production)? {
                Some(shape) => shape,
                None => (tables.lengths.get(production), tables.rules.get(production)),
            };
            // No edge names an empty production, so for one of those `state` is the top.
            match length {
                0 => below.push(state),
                _ => below.pop(length as usize - 1),
            }
            next = tables.goto_cell(below.top(), rule);
        };
        *events += 1;
        actions.shift(token, span, A::payload(source.slice(span)))?;
        below.push(state);
    }
}

/// Whether `token` would be shifted or accepted.
#[inline(always)]
pub(super) fn passes(
    tables: &LrTables,
    below: &[u32],
    state: u32,
    token: u32,
    spare: &mut Vec<u32>,
) -> bool {
    failing_state::<false>(tables, below, state, token, spare).is_none()
}

/// The state in whose blank cell `token` would end. `above` is room for states pushed on the way.
/// If it `IS_SMALL`, it reads the tables by calls.
#[inline(always)]
pub(super) fn failing_state<const IS_SMALL: bool>(
    tables: &LrTables,
    below: &[u32],
    mut state: u32,
    token: u32,
    above: &mut Vec<u32>,
) -> Option<u32> {
    let mut depth = below.len();
    above.clear();
    loop {
        let action = if IS_SMALL {
            tables.look_up_action(state, token)
        } else {
            tables.action(state, token)
        };
        let production = match action {
            LrAction::Reduce(production) => production,
            action => return (action == LrAction::Error).then_some(state),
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
        state = match IS_SMALL {
            true => tables.look_up_goto(under, production),
            false => tables.goto(under, tables.rules.get(production)),
        };
    }
}
