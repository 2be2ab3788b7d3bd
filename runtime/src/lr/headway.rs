//! The fast loop for tokens that cannot be read twice: those of an external lexer, and those that
//! depend on the actions.
//!
//! It keeps what the careful engine would have kept, so that at the first error the engine can go
//! on from the same place.

use alloc::vec;
use alloc::vec::Vec;

use super::fast::passes;
use crate::actions::{Actions, Failure};
use crate::engine::{Headway, Parsed, as_input};
use crate::lexer::Lexeme;
use crate::tables::{END, LrAction, LrTables, Symbol};

/// A lexeme, with its payload if it has one.
pub(crate) type Read<P> = (Lexeme, Option<P>);

/// Where the loop stopped.
pub(crate) struct Handover<P, E> {
    pub headway: Headway,
    /// Read, and not shifted.
    pub next: Option<Read<P>>,
    /// From the action of the newest symbol.
    pub failure: Option<Failure<E>>,
}

/// Parses up to the end of the input, a wrong token, a failed action or a stack of `max_depth`
/// symbols, whichever is first.
#[inline(always)]
pub(crate) fn make_headway<'input, A: Actions<'input>>(
    actions: &mut A,
    tables: &LrTables,
    entry: u32,
    max_depth: usize,
    mut read: impl FnMut(&mut A) -> Read<A::Payload>,
) -> Handover<A::Payload, A::Error> {
    let (mut below, mut state, mut spare) = (vec![], entry, Vec::new());
    let (mut symbols, mut shifted, mut end) = (Vec::<Parsed>::new(), 0, 0);
    let (mut next, mut token): (Option<Read<A::Payload>>, _) = (None, END);
    let failure = loop {
        if symbols.len() >= max_depth {
            break None;
        }
        let action = match (tables.only_reduction(state), &next) {
            (Some(production), _) => LrAction::Reduce(production),
            (None, Some(_)) => tables.action(state, token),
            (None, None) => {
                let (lexeme, Some(payload)) = next.insert(read(actions)) else { break None };
                let kind = as_input(actions.classify(lexeme.token, lexeme.span, payload));
                let fits = |it| it != END && passes(tables, &below, state, it, &mut spare);
                let Some(fitting) = A::language().first_fitting(kind, fits) else { break None };
                token = fitting;
                tables.action(state, token)
            }
        };
        let outcome = if let LrAction::Reduce(production) = action {
            let (length, rule) = (tables.lengths.get(production), tables.rules.get(production));
            let start = symbols.len() - length as usize;
            let parsed = Parsed::over(Symbol::Rule(rule), &symbols[start..], end);
            symbols.truncate(start);
            symbols.push(parsed);
            below.push(state);
            below.truncate(start + 1);
            state = tables.goto(below[start], rule);
            actions.reduce(production).map(drop)
        } else if let (LrAction::Shift(target), Some((lexeme, Some(payload)))) =
            (action, next.take())
        {
            symbols.push(Parsed::token(token, lexeme.span));
            below.push(state);
            (state, shifted, end) = (target, shifted + 1, lexeme.span.end);
            actions.shift(token, lexeme.span, payload)
        } else {
            unreachable!("a token that passes is shifted")
        };
        if let Err(failure) = outcome {
            break Some(failure);
        }
    };
    below.push(state);
    Handover { headway: Headway { states: below, symbols, shifted, end }, next, failure }
}
