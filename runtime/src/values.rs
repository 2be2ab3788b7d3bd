//! The small steps of generated reductions, kept here so that each is short in the source.

use alloc::vec::Vec;
use core::ops::Range;

use crate::actions::Failure;
use crate::input::Input;
use crate::span::Span;

/// The drivers reduce only by symbols that they have shifted.
#[cold]
#[inline(never)]
fn missing_value() -> ! {
    unreachable!("a stack of values is out of step with the parser")
}

#[inline(always)]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    match stack.pop() {
        Some(value) => value,
        None => missing_value(),
    }
}

#[inline(always)]
pub fn top<T>(stack: &mut [T]) -> &mut T {
    match stack {
        [.., value] => value,
        [] => missing_value(),
    }
}

/// The value with `depth` others above it.
#[inline]
pub fn peek<T>(stack: &[T], depth: usize) -> &T {
    &stack[stack.len() - 1 - depth]
}

/// Unlike `vec![first]`, it has room for the next few items.
#[inline]
pub fn list<T>(first: T) -> Vec<T> {
    pushed(Vec::new(), first)
}

#[inline]
pub fn pushed<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

#[inline]
pub fn reversed<T>(mut list: Vec<T>) -> Vec<T> {
    list.reverse();
    list
}

/// Gives an action's error its place.
#[inline(always)]
pub fn checked<T, E>(outcome: Result<T, E>, span: Span) -> Result<T, Failure<E>> {
    match outcome {
        Ok(value) => Ok(value),
        Err(error) => Err(Failure::new(error, span)),
    }
}

/// The input after `span`.
#[inline]
pub fn rest<I: Input + ?Sized>(source: &I, span: Span) -> &I {
    source.slice(Span::new(span.end, source.bytes_of().len()))
}

/// How an action gets `$span`: a `Range` is not `Copy`, so it makes one for each use.
pub trait RangeOf: Fn() -> Range<usize> + Copy {}

impl<F: Fn() -> Range<usize> + Copy> RangeOf for F {}

#[inline(always)]
pub fn range_of(span: Span) -> impl RangeOf {
    move || span.range()
}
