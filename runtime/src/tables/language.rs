//! What the drivers know of a grammar whatever the method: names, productions and error entries.

use alloc::vec::Vec;

use super::{Cells, END, Lists, Strings};

/// A token or a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Token(u32),
    Rule(u32),
}

/// A grammar's tokens, rules and productions, numbered as the generator numbers them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Language {
    /// Its symbols are the tokens, then the rules.
    pub productions: Productions,
    /// For each production, how many symbols before it its mid-rule action reads.
    pub contexts: Cells,
    /// For each start symbol, its rule.
    pub starts: Cells,
    /// For each rule, 1 if EBNF made it, so that a tree gives its children to its parent.
    pub spliced: Cells,
    /// For each token, its name in messages.
    pub display_names: Strings,
    /// For each token, a set of the flags below.
    pub flags: Cells,
    /// For each token, what inserting it costs; 0 for never.
    pub insert_costs: Cells,
    /// For each token, what it is taken for where it cannot be shifted; 0 for nothing.
    pub fallbacks: Cells,
    /// For each token, the tokens that it can close.
    pub openers: Lists,
    pub entries: Entries,
}

/// Productions and the names of their symbols: enough to print them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Productions {
    pub names: Strings,
    /// For each production, the symbol on its left.
    pub heads: Cells,
    /// For each production, the symbols on its right.
    pub bodies: Lists,
}

/// The `%on_error` declarations. Each method's tables say in which rows they apply.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entries {
    /// For each entry, the tokens it is for; none for all.
    pub found: Lists,
    /// For each entry, its encoded [`EntryRemedy`].
    pub remedies: Cells,
    pub messages: Strings,
}

/// What an error entry does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryRemedy {
    Stop,
    Skip,
    Handler,
    Insert(u32),
}

impl EntryRemedy {
    pub fn encode(self) -> u32 {
        match self {
            Self::Stop => 0,
            Self::Skip => 1,
            Self::Handler => 2,
            Self::Insert(token) => 3 + token,
        }
    }
}

impl Entries {
    pub fn remedy(&self, entry: u32) -> EntryRemedy {
        match self.remedies.look_up(entry) {
            0 => EntryRemedy::Stop,
            1 => EntryRemedy::Skip,
            2 => EntryRemedy::Handler,
            code => EntryRemedy::Insert(code - 3),
        }
    }

    /// The first of a row's entries that is for `token`. Nothing can skip `$end`.
    pub fn first_for(&self, mut row: impl Iterator<Item = u32>, token: u32) -> Option<u32> {
        row.find(|&entry| {
            let mut found = self.found.get(entry);
            (found.len() == 0 || found.any(|it| it == token))
                && (token != END || self.remedy(entry) != EntryRemedy::Skip)
        })
    }
}

impl Language {
    /// The input can hold the token, and a production has it or it is `$end`.
    pub const TERMINAL: u32 = 1;
    /// The token has one spelling, so its name says all about it.
    pub const LITERAL: u32 = 2;
    /// The token has a `kind { }` hook.
    pub const KIND_HOOK: u32 = 4;
    /// The token is skipped text.
    pub const SKIPPED: u32 = 8;
    /// The token ends statements or parts items, as `;` and `,` do.
    pub const SEPARATOR: u32 = 16;

    #[inline]
    pub fn token_count(&self) -> u32 {
        self.flags.len() as u32
    }

    #[inline]
    pub fn has_flag(&self, token: u32, flag: u32) -> bool {
        self.flags.get(token) & flag != 0
    }

    pub fn is_skipped(&self, token: u32) -> bool {
        self.has_flag(token, Self::SKIPPED)
    }

    /// The tokens that a parser can expect, with `$end` last.
    pub fn terminals(&self) -> impl Iterator<Item = u32> {
        let count = self.token_count();
        let tokens = (1..count + 1).map(move |token| if token < count { token } else { END });
        tokens.filter(|&token| self.has_flag(token, Self::TERMINAL))
    }

    pub fn terminals_that(&self, test: &mut dyn FnMut(u32) -> bool) -> Vec<u32> {
        let mut passed = Vec::new();
        for token in self.terminals() {
            if test(token) {
                passed.push(token);
            }
        }
        passed
    }

    pub fn is_closer(&self, token: u32) -> bool {
        self.openers.get(token).len() > 0
    }

    #[inline(never)]
    pub fn closes(&self, closer: u32, opener: u32) -> bool {
        self.openers.get(closer).any(|token| token == opener)
    }

    /// The declared name, with literals bare.
    pub fn name(&self, symbol: Symbol) -> &str {
        self.productions.names.get(match symbol {
            Symbol::Token(token) => token,
            Symbol::Rule(rule) => self.token_count() + rule,
        })
    }

    #[inline]
    pub fn rule_of(&self, production: u32) -> u32 {
        self.productions.heads.get(production) - self.token_count()
    }

    #[inline]
    pub fn length_of(&self, production: u32) -> usize {
        self.productions.bodies.get(production).len()
    }

    #[inline(always)]
    pub fn fallback(&self, token: u32) -> Option<u32> {
        Some(self.fallbacks.get(token)).filter(|&fallback| fallback != END)
    }

    /// The first of `token`, its fallback, and the fallback of that, which `fits`.
    pub fn first_fitting(&self, mut token: u32, mut fits: impl FnMut(u32) -> bool) -> Option<u32> {
        // The count ends a cycle of fallbacks.
        for _ in 0..self.token_count() {
            if fits(token) {
                return Some(token);
            }
            token = self.fallback(token)?;
        }
        None
    }
}
