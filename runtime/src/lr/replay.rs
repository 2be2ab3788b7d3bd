//! An input that a fast path refused in; the error that the careful engine would report out.
//!
//! It reads the input again, without actions. The engine could do that, but a program that only
//! calls `parse` would then be twice the size.

use alloc::vec::Vec;

use super::stack::{Fate, Stack};
use crate::error::{Details, Reporter};
use crate::lexer::{ScanHook, Scanner};
use crate::span::Span;
use crate::tables::{END, INVALID, LrAction, LrTables, Symbol};

/// `None` if the input is correct after all, which takes a hook that changes its mind.
pub(crate) fn explain(
    tables: &LrTables,
    entry: u32,
    scanner: &mut Scanner<'_>,
    hook: ScanHook<'_>,
    reporter: &mut Reporter<'_>,
) -> Option<Details> {
    let language = reporter.language;
    let (mut stack, mut symbols, mut end) = (Stack::new(entry), Vec::new(), 0);
    let wrong = loop {
        let lexeme = scanner.next(hook);
        if lexeme.is_skipped {
            continue;
        }
        // The engine has made these when it looks for an opener.
        while let Some(production) = tables.only_reduction(stack.top()) {
            reduce(tables, production, &mut stack, &mut symbols);
        }
        let passes = |token| stack.probe(tables, token) == Fate::Passes;
        let Some(token) = language.first_fitting(lexeme.token, passes) else { break lexeme };
        loop {
            match tables.action(stack.top(), token) {
                LrAction::Reduce(production) => {
                    reduce(tables, production, &mut stack, &mut symbols)
                }
                LrAction::Shift(state) => break stack.push(state),
                LrAction::Accept | LrAction::Error => {
                    let opener = scanner.unclosed_mode()?;
                    return Some(reporter.lexical_error(opener.span, opener.fault, &[]));
                }
            }
        }
        symbols.push((Symbol::Token(token), lexeme.span));
        end = lexeme.span.end;
    };
    let expected = language.terminals_that(&mut |token| stack.probe(tables, token) == Fate::Passes);
    if wrong.token == INVALID {
        return Some(reporter.lexical_error(wrong.span, wrong.fault, &expected));
    }
    let found = (wrong.token, if wrong.token == END { Span::at(end) } else { wrong.span });
    let entry = stack.error_entry(language, tables, wrong.token);
    let message = entry.map(|entry| language.entries.messages.get(entry).into());
    let mut details = reporter.syntax_error(found, message, &expected);
    reporter.label_opener(&mut details, &expected, &mut symbols.iter().rev().copied());
    Some(details)
}

#[inline(never)]
fn reduce(
    tables: &LrTables,
    production: u32,
    stack: &mut Stack,
    symbols: &mut Vec<(Symbol, Span)>,
) {
    let (depth, rule) =
        (stack.depth() - tables.lengths.get(production) as usize, tables.rules.get(production));
    stack.truncate(depth);
    stack.push(tables.goto(stack.top(), rule));
    symbols.truncate(depth - 1);
    symbols.push((Symbol::Rule(rule), Span::default()));
}
