//! The table-driven fast path. It is generic and inlined, so that the tables are constants and the
//! lexer and the actions become part of its loop. It knows nothing of errors but that one is there.

use super::Stack;
use crate::actions::{BuiltInLexer, Stop};
use crate::input::Input;
use crate::lexer::Cursor;
use crate::tables::{END, LlTables, Op};

/// Parses the source of `actions` as start symbol `entry`.
///
/// # Errors
///
/// At the first error. The actions run by then are those that the careful engine runs.
#[inline(always)]
pub fn run_ll<'input, A: BuiltInLexer<'input>>(
    actions: &mut A,
    tables: &LlTables,
    entry: u32,
) -> Result<(), Stop<A::Error>> {
    let start = Start { address: tables.starts.get(entry), token: None, depth: 0 };
    drive::<A, false>(actions, tables, &mut Cursor::new(), start, &mut 0).map(drop)
}

/// Like [`run_ll`], but no action runs on account of a wrong token, so that the careful engine can
/// take over the values. `events` counts the shifts and reductions that `actions` was given.
#[inline(always)]
pub(crate) fn run_ll_until_error<'input, A: BuiltInLexer<'input>>(
    actions: &mut A,
    tables: &LlTables,
    entry: u32,
    events: &mut usize,
) -> Result<(), Stop<A::Error>> {
    let start = Start { address: tables.starts.get(entry), token: None, depth: 0 };
    drive::<A, true>(actions, tables, &mut Cursor::new(), start, events).map(drop)
}

pub(super) struct Start {
    pub address: u32,
    /// The lookahead, if it has been read.
    pub token: Option<u32>,
    /// How many calls are open already.
    pub depth: usize,
}

/// Runs to the end of the production it starts in, and returns the lookahead. The lexer, `shift`
/// and `reduce` are each called from one place, so each is inlined once.
#[inline(always)]
pub(super) fn drive<'input, A: BuiltInLexer<'input>, const IS_WARY: bool>(
    actions: &mut A,
    tables: &LlTables,
    cursor: &mut Cursor,
    Start { mut address, token: mut known, depth }: Start,
    events: &mut usize,
) -> Result<u32, Stop<A::Error>> {
    if tables.matches_end {
        return Err(Stop::Unavailable);
    }
    let (source, mut stack) = (actions.source(), Stack::default());
    loop {
        let mut token = match known.take() {
            Some(token) => token,
            None => actions.next_token(cursor),
        };
        let fits = |token| stack.obstacle(tables, address, token).is_none();
        if tables.has_fallbacks && A::language().fallback(token).is_some() {
            token = A::language().first_fitting(token, fits).unwrap_or(token);
        }
        if IS_WARY && !fits(token) {
            return Err(Stop::Syntax);
        }
        loop {
            let op = tables.op(address);
            address += 1;
            let rule = match op {
                Op::Match(wanted) if wanted == token => break,
                Op::Reduce(production) => {
                    *events += 1;
                    actions.reduce(production)?;
                    continue;
                }
                Op::Call(rule) => {
                    stack.open.push(address);
                    if tables.descent_limit.is_some_and(|it| depth + stack.open.len() > it as usize)
                    {
                        return Err(Stop::TooDeep(cursor.span));
                    }
                    rule
                }
                Op::CallLast(rule) => {
                    stack.push_closing(address);
                    rule
                }
                Op::Jump(rule) => rule,
                Op::Return => {
                    let Some(caller) = stack.pop() else { return Ok(token) };
                    address = caller;
                    continue;
                }
                Op::Accept if token == END && !cursor.is_in_pushed_mode() => return Ok(token),
                Op::Match(_) | Op::Accept | Op::Begin(_) => return Err(Stop::Syntax),
            };
            address = tables.predict(rule, token);
            // Most productions begin with the token that chose them.
            if tables.program.get(address) == Op::Match(token).encode() {
                address += 1;
                break;
            }
        }
        *events += 1;
        actions.shift(token, cursor.span, A::payload(source.slice(cursor.span)))?;
    }
}
