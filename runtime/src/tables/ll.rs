//! A predictive table, with the productions as a small program.
//!
//! Each production of the rewritten grammar is a run of [`Op`]s, and a cell holds the address of
//! its production's first. With `{1}` for the action of the user's production 1:
//!
//! ```text
//! E  -> T {2} E'       Begin  Call(T) Reduce(2) Jump(E')
//! E' -> - T {1} E'     Begin  Match(-) Call(T) Reduce(1) Jump(E')
//! E' -> ε              Begin  Return
//! ```
//!
//! So a parser pushes one return address for a rule, where the textbook pushes a whole production.

use super::{Cells, END, Lists, Productions, Sparse};

/// An instruction. Its rules are those of the rewritten grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Match(u32),
    /// Runs the action of a production of the user's grammar.
    Reduce(u32),
    /// A rule with more symbols after it. Only these make the parser deeper.
    Call(u32),
    /// A rule with only actions after it.
    CallLast(u32),
    /// A rule with nothing after it.
    Jump(u32),
    Return,
    /// The end of the input, after a start symbol.
    Accept,
    /// Never run: it says which production of the rewritten grammar comes next.
    Begin(u32),
}

impl Op {
    #[inline(always)]
    pub fn encode(self) -> u32 {
        let (kind, argument) = match self {
            Self::Match(token) => (0, token),
            Self::Reduce(production) => (1, production),
            Self::Return => (2, 0),
            Self::Accept => (3, 0),
            Self::Begin(production) => (3, production + 1),
            Self::Jump(rule) => (4, rule),
            Self::Call(rule) => (5, rule),
            Self::CallLast(rule) => (6, rule),
        };
        argument * 8 + kind
    }

    /// Tests of single bits compile to branches. A `match` would be one indirect jump, which
    /// processors predict far worse.
    #[inline(always)]
    fn decode(code: u32) -> Self {
        let argument = code / 8;
        match (code & 4 != 0, code & 2 != 0, code & 1 != 0) {
            (false, false, false) => Self::Match(argument),
            (false, false, true) => Self::Reduce(argument),
            (false, true, false) => Self::Return,
            (false, true, true) if argument == 0 => Self::Accept,
            (false, true, true) => Self::Begin(argument - 1),
            (true, _, true) => Self::Call(argument),
            (true, false, false) => Self::Jump(argument),
            (true, true, false) => Self::CallLast(argument),
        }
    }
}

/// The tables of `ll1` and `descent`. Address 0 means no production, and running it is an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LlTables {
    /// The rewritten grammar. Its symbols are the tokens, then its rules.
    pub productions: Productions,
    /// Encoded [`Op`]s.
    pub program: Cells,
    /// For each start symbol, its address.
    pub starts: Cells,
    /// Addresses, by rule and token.
    pub cells: Sparse,
    /// For each rule, the address that its blank cells stand for.
    pub defaults: Cells,
    /// For each rule, a set of the flags below.
    pub flags: Cells,
    /// FIRST of each rule, a bit for each token, in rows of whole bytes.
    pub first: Cells,
    /// FOLLOW, likewise.
    pub follow: Cells,
    /// For each rule, the address of the production that is cheapest to insert, if one can be.
    pub completions: Cells,
    /// For each rule, the user's rule that it is or was made from.
    pub sources: Cells,
    /// For each error entry, one more than its `expecting` token; 0 for none.
    pub entry_expects: Cells,
    /// For each error entry, the user's rules that it is `in`; none for all.
    pub entry_rules: Lists,
    /// The limit on depth of recursive descent, which also has a recovery of its own.
    pub descent_limit: Option<u32>,
    pub has_fallbacks: bool,
    /// Whether a production has `$end`, which only the careful engine can match.
    pub matches_end: bool,
}

impl LlTables {
    /// The rule can be empty.
    pub const NULLABLE: u32 = 1;
    /// The rule is expanded without a look at the next token.
    pub const EAGER: u32 = 2;
    /// The user wrote the rule, so a message can name it.
    pub const WRITTEN: u32 = 4;

    #[inline(always)]
    pub fn op(&self, address: u32) -> Op {
        Op::decode(self.program.get(address))
    }

    /// The address of the production to expand, or 0.
    #[inline(always)]
    pub fn predict(&self, rule: u32, token: u32) -> u32 {
        match self.cells.get(rule, token) {
            Some(address) => address,
            None => self.defaults.get(rule),
        }
    }

    #[inline(always)]
    pub fn has_flag(&self, rule: u32, flag: u32) -> bool {
        self.flags.get(rule) & flag != 0
    }

    #[inline(always)]
    pub fn can_begin(&self, rule: u32, token: u32) -> bool {
        self.has_bit(&self.first, rule, token)
    }

    #[inline(always)]
    pub fn can_follow(&self, rule: u32, token: u32) -> bool {
        self.has_bit(&self.follow, rule, token)
    }

    #[inline(always)]
    fn has_bit(&self, sets: &Cells, rule: u32, token: u32) -> bool {
        sets.get(rule * self.token_count().div_ceil(8) + token / 8) & (1 << (token % 8)) != 0
    }

    #[inline(always)]
    fn token_count(&self) -> u32 {
        (self.productions.names.len() - self.flags.len()) as u32
    }

    /// The production of the rewritten grammar that `address` is in.
    pub fn production_at(&self, mut address: u32) -> u32 {
        loop {
            address -= 1;
            if let Op::Begin(production) = self.op(address) {
                return production;
            }
        }
    }

    /// The rule of the rewritten grammar that `address` is in.
    pub fn rule_at(&self, address: u32) -> u32 {
        self.productions.heads.get(self.production_at(address)) - self.token_count()
    }

    /// The instructions from `address` to the end of its production.
    pub fn rest(&self, address: u32) -> impl DoubleEndedIterator<Item = Op> {
        let mut last = address;
        while !matches!(self.op(last), Op::Jump(_) | Op::Return | Op::Accept) {
            last += 1;
        }
        (address..=last).map(|address| self.op(address))
    }

    /// The stack of a step as textbooks draw it, bottom first: symbols of `productions`.
    pub fn predictions(&self, stack: &[u32]) -> impl Iterator<Item = u32> {
        stack.iter().flat_map(|&address| self.rest(address).rev()).filter_map(|op| match op {
            Op::Match(token) => Some(token),
            Op::Call(rule) | Op::CallLast(rule) | Op::Jump(rule) => Some(self.token_count() + rule),
            Op::Accept => Some(END),
            Op::Reduce(_) | Op::Return | Op::Begin(_) => None,
        })
    }
}
