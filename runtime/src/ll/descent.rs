//! What the functions of a recursive-descent parser share.
//!
//! No count of calls can tell how much of the thread's stack they take: that depends on the build
//! and on the user's values. So they measure it, and once they have had their share the table loop
//! parses the rule at hand, on the heap. The limit on depth is then the same everywhere.

use super::fast::{Start, drive};
use crate::actions::{BuiltInLexer, Stop};
use crate::lexer::Cursor;
use crate::tables::{END, LlTables};

/// The bytes of the thread's stack after which no further recursive call is made.
const STACK_SHARE: usize = 64 << 10;

/// The depth from which the table loop takes over, however little stack is used. It is far enough
/// below the limit for the functions never to pass that.
const DEEPEST_CALL: u32 = 2_000;

/// The input of a recursive-descent parser, and the reason that it stopped.
///
/// Each function takes the next token and returns the one after its rule, or `None` to stop.
pub struct Descent<E> {
    pub cursor: Cursor,
    stop: Stop<E>,
    stack_base: usize,
}

/// About where the calling function's frame is.
#[inline(always)]
fn stack_position() -> usize {
    let local = core::mem::MaybeUninit::<u8>::uninit();
    local.as_ptr().addr()
}

impl<E> Descent<E> {
    #[inline(always)]
    pub fn start() -> Self {
        Self { cursor: Cursor::new(), stop: Stop::Syntax, stack_base: stack_position() }
    }

    /// Keeps the error of an action.
    #[inline(always)]
    pub fn check(&mut self, outcome: Result<(), impl Into<Stop<E>>>) -> Option<()> {
        outcome.map_err(|error| self.stop = error.into()).ok()
    }

    /// Whether a rule at `depth` must be parsed [`on_heap`](Self::on_heap).
    #[inline(always)]
    pub fn is_deep(&self, depth: u32) -> bool {
        depth > DEEPEST_CALL || self.stack_base.abs_diff(stack_position()) > STACK_SHARE
    }

    /// Does what the function of `rule` would.
    #[inline(always)]
    pub fn on_heap<'input, A: BuiltInLexer<'input, Error = E>>(
        &mut self,
        actions: &mut A,
        tables: &LlTables,
        (rule, token, depth): (u32, u32, u32),
    ) -> Option<u32> {
        let address = tables.predict(rule, token);
        let start = Start { address, token: Some(token), depth: depth as usize };
        let outcome = drive::<A, false>(actions, tables, &mut self.cursor, start, &mut 0);
        outcome.map_err(|stop| self.stop = stop).ok()
    }

    /// # Errors
    ///
    /// Unless the start symbol's function returned the end of the input.
    #[inline(always)]
    pub fn finish(self, next: Option<u32>) -> Result<(), Stop<E>> {
        if next == Some(END) && !self.cursor.is_in_pushed_mode() { Ok(()) } else { Err(self.stop) }
    }
}
