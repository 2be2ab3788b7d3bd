//! One step of a machine, as `takin parse --show steps` and the report show it.

use super::{Context, Parsed};

/// What a machine is about to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Shift the lookahead; under LR, into this state.
    Shift(Option<u32>),
    /// Reduce by a production of the grammar; under LR, going to `goto`.
    Reduce {
        production: u32,
        goto: Option<u32>,
    },
    /// Expand a production of the rewritten grammar.
    Expand(u32),
    /// Match the lookahead with the top of the stack.
    Match,
    Accept,
    /// The cell is blank, or holds this error entry.
    Error(Option<u32>),
    /// Put a token before the lookahead.
    Insert(u32),
    /// Drop the lookahead.
    Skip,
    /// Drop the top of the stack.
    Pop,
    /// Shift yacc's `error` token; under LR, into this state.
    ShiftError(Option<u32>),
}

/// A machine just before a move.
#[derive(Clone, Copy, Debug)]
pub struct Step<'a> {
    /// The method's own stack, bottom first: LR's states; addresses for `LlTables::predictions`;
    /// or under operator precedence the language's symbols, from `$end` up.
    pub stack: &'a [u32],
    /// The symbols shifted and reduced so far. LR has one for each state but the first.
    pub symbols: &'a [Parsed],
    /// How many tokens of the input are behind the machine, not counting skipped text.
    pub position: usize,
    /// The next token, which is the table's column.
    pub lookahead: u32,
    /// Whether the lookahead was inserted, and so stands before the token at `position`.
    pub is_inserted: bool,
    /// The table's row, if the move comes from the table: an LR state, an LL rule, a token.
    pub row: Option<u32>,
    pub action: Move,
}

impl Context<'_> {
    /// Tells whoever shows the steps what the machine is about to do.
    #[inline]
    pub fn step(&mut self, stack: &[u32], row: Option<u32>, action: Move) {
        if self.wants_steps {
            self.tell_step(stack, row, action);
        }
    }

    fn tell_step(&mut self, stack: &[u32], row: Option<u32>, action: Move) {
        if let (Ok(next), Some(listener)) = (self.peek(), &mut self.listener) {
            let (symbols, position) = (self.state.symbols.all(), self.state.queue.position);
            let (lookahead, is_inserted) = (next.token, next.is_inserted);
            listener.step(&Step { stack, symbols, position, lookahead, is_inserted, row, action });
            self.wants_steps = listener.wants_steps();
        }
    }
}
