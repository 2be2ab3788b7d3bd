//! The lexer's DFA and rules, stored flat.
//!
//! State 0 is dead. A state's transitions have two encodings, since the two halves of the bytes
//! have different shapes.
//!
//! *ASCII* bytes are mapped to classes, and a state stores only a window of its row; outside the
//! window it behaves like its *base*. Take `if` and `[a-z]+`, with the classes 0 (the rest),
//! 1 (other letters), 2 (`f`) and 3 (`i`). The state inside a name, say 4, has the window
//! `1..4` = `[4, 4, 4]` and the dead base. The state after `i` differs from it only on `f`, so it
//! has the base 4 and the window `2..3`: one cell.
//!
//! *Other* bytes come in long runs, so a state has a sorted list of each run's last byte and
//! target: `[(0xC2, 0), (0xC3, 7), (0xFF, 0)]` goes to state 7 on `0xC3` alone. States share lists.

use crate::tables::Cells;

/// The state from which nothing matches.
pub(super) const DEAD: u32 = 0;

/// A lexer: the automaton, and what to do on each match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexerTables {
    /// Whether the input is UTF-8, whose characters no token may split.
    pub is_text: bool,
    /// For each mode, its first state.
    pub starts: Cells,
    pub transitions: Transitions,
    /// For each state, one more than the rule it accepts; 0 for none.
    pub accepts: Cells,
    /// For each state that does not accept, the only token it can end in; 0 for several.
    pub under_way: Cells,
    pub rules: LexerRules,
}

/// The DFA's edges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transitions {
    /// For each ASCII byte, its class.
    pub classes: Cells,
    /// Eight bytes a state: one each for its window's first class and length, three for its place in
    /// `targets`, and three for its base, whose own base is dead. The states past the end have no
    /// edge on ASCII.
    pub rows: Cells,
    pub targets: Cells,
    /// For each state, the place of its first run.
    pub first_runs: Cells,
    pub run_ends: Cells,
    pub run_targets: Cells,
}

/// What each rule does once it has matched.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexerRules {
    pub tokens: Cells,
    /// A set of the flags below.
    pub flags: Cells,
    /// The mode of a `PUSH` or a `SWITCH`.
    pub modes: Cells,
    /// For `FIRST_CHARACTER`: pairs of a character and the token that it spells.
    pub characters: Cells,
}

impl LexerRules {
    pub const SKIP: u32 = 1;
    pub const SCAN_HOOK: u32 = 2;
    pub const PUSH: u32 = 4;
    pub const POP: u32 = 8;
    pub const SWITCH: u32 = 16;
    /// The token is the one that spells the first character matched, if there is one.
    pub const FIRST_CHARACTER: u32 = 32;

    pub(super) fn token_spelling(&self, character: u32) -> Option<u32> {
        let mut pairs = (0..self.characters.len() as u32).step_by(2);
        let pair = pairs.find(|&pair| self.characters.look_up(pair) == character)?;
        Some(self.characters.look_up(pair + 1))
    }
}

impl Transitions {
    #[inline(always)]
    pub(super) fn next(&self, state: u32, byte: u8) -> u32 {
        if !byte.is_ascii() {
            return self.next_by_runs(state, byte);
        }
        // A class is below 128, so its cell is one byte.
        let class = self.classes.bytes()[usize::from(byte)];
        let (rows, mut state) = (self.rows.bytes().as_chunks().0, state as usize);
        while let Some(&row) = rows.get(state) {
            let row = u64::from_le_bytes(row);
            let column = class.wrapping_sub(row as u8);
            if column < (row >> 8) as u8 {
                return self.targets.get((row >> 16) as u32 % (1 << 24) + u32::from(column));
            }
            state = (row >> 40) as usize;
            if state == DEAD as usize {
                break;
            }
        }
        DEAD
    }

    #[inline(never)]
    fn next_by_runs(&self, state: u32, byte: u8) -> u32 {
        let mut run = self.first_runs.get(state);
        while self.run_ends.get(run) < byte.into() {
            run += 1;
        }
        self.run_targets.get(run)
    }
}
