//! The stack of an operator-precedence parser, and the moves that a token calls for.
//!
//! Relations find a handle, but not which rule it is. So an operand keeps every production whose
//! own operands are of the right rules, and a handle with no such production is an error.

use alloc::vec::Vec;

use crate::tables::{END, Language, OperatorTables, Precedence};

/// A handle that has been reduced: a range of `Stack::readings`. Empty where there is no operand.
#[derive(Clone, Copy, Default)]
pub(super) struct Operand {
    start: usize,
    end: usize,
}

impl Operand {
    pub fn is_present(self) -> bool {
        self.start < self.end
    }
}

#[derive(Clone, Copy)]
pub(super) struct Terminal {
    pub token: u32,
    /// The node of the trie that its handle has reached.
    pub shape: u32,
    /// Where in the stack its handle begins.
    pub first: usize,
    pub before: Operand,
}

/// How far the stack reaches, and what lies on top. Trying a token moves only this.
#[derive(Clone, Copy)]
pub(super) struct Top {
    pub height: usize,
    pub operand: Operand,
}

#[derive(Clone, Copy)]
pub(super) enum Decision {
    Shift(Terminal),
    /// With what the reduction leaves.
    Reduce(Top),
    Accept,
    Fault(Fault),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    /// The cell is blank in the row of this token.
    Blank(u32),
    /// `%nonassoc` forbids the token after this one.
    Forbidden(u32),
    /// No production has tokens and operands in this order.
    Shape,
    /// Some do, but an operand of the handle with this token is of the wrong rule.
    Operand(u32),
}

pub(super) struct Stack<'t> {
    pub language: &'t Language,
    pub tables: &'t OperatorTables,
    pub start_rule: u32,
    /// The first is the end marker.
    pub terminals: Vec<Terminal>,
    pub operand: Operand,
    /// For each handle reduced so far, the productions that it can be.
    readings: Vec<u32>,
}

impl<'t> Stack<'t> {
    pub fn new(language: &'t Language, tables: &'t OperatorTables, start_rule: u32) -> Self {
        let operand = Operand::default();
        let terminals = Vec::from([Terminal { token: END, shape: 0, first: 0, before: operand }]);
        Self { language, tables, start_rule, terminals, operand, readings: Vec::new() }
    }

    pub fn top(&self) -> Top {
        Top { height: self.terminals.len(), operand: self.operand }
    }

    pub fn readings(&self, operand: Operand) -> &[u32] {
        &self.readings[operand.start..operand.end]
    }

    /// The first production by which `operand` is a `rule`.
    pub fn reading_as(&self, operand: Operand, rule: u32) -> Option<u32> {
        let mut readings = self.readings(operand).iter().copied();
        readings.find(|&production| self.tables.derives(rule, self.language.rule_of(production)))
    }

    /// What comes of `token` after all the reductions that it calls for. None of them is kept.
    pub fn outcome(&mut self, token: u32) -> Decision {
        let (mut top, kept) = (self.top(), self.readings.len());
        loop {
            match self.decide(top, token) {
                Decision::Reduce(next) => top = next,
                last => {
                    self.readings.truncate(kept);
                    return last;
                }
            }
        }
    }

    pub fn decide(&mut self, top: Top, token: u32) -> Decision {
        let last = self.terminals[top.height - 1];
        let (from, first) = match self.tables.relation(last.token, token) {
            Precedence::Equal if token == END => return self.accept(top.operand),
            Precedence::Equal => (last.shape, last.first),
            Precedence::Less => (0, top.height),
            Precedence::Greater => return self.reduce(top, false),
            Precedence::Forbidden if !top.operand.is_present() => {
                return Decision::Fault(Fault::Shape);
            }
            Precedence::Forbidden => return Decision::Fault(Fault::Forbidden(last.token)),
            Precedence::Blank => return Decision::Fault(Fault::Blank(last.token)),
        };
        match self.tables.next_shape(from, top.operand.is_present(), token) {
            Some(shape) => Decision::Shift(Terminal { token, shape, first, before: top.operand }),
            None => Decision::Fault(Fault::Shape),
        }
    }

    fn accept(&self, operand: Operand) -> Decision {
        match self.reading_as(operand, self.start_rule) {
            Some(_) => Decision::Accept,
            None if operand.is_present() => Decision::Fault(Fault::Operand(END)),
            None => Decision::Fault(Fault::Shape),
        }
    }

    /// If `is_forced`, operands of the wrong rules will do.
    pub fn reduce(&mut self, top: Top, is_forced: bool) -> Decision {
        let last = self.terminals[top.height - 1];
        let productions = self.tables.productions(last.shape, top.operand.is_present());
        if productions.len() == 0 {
            return Decision::Fault(Fault::Shape);
        }
        let start = self.readings.len();
        for production in productions {
            if is_forced || self.fits(production, last.first, top) {
                self.readings.push(production);
            }
        }
        let operand = Operand { start, end: self.readings.len() };
        if !operand.is_present() {
            return Decision::Fault(Fault::Operand(self.terminals[last.first].token));
        }
        Decision::Reduce(Top { height: last.first, operand })
    }

    fn fits(&self, production: u32, mut next: usize, top: Top) -> bool {
        self.language.productions.bodies.get(production).all(|symbol| {
            let Some(rule) = symbol.checked_sub(self.language.token_count()) else {
                next += 1;
                return true;
            };
            let operand = if next < top.height { self.terminals[next].before } else { top.operand };
            self.reading_as(operand, rule).is_some()
        })
    }

    /// Bottom first, numbered as the language's symbols. An operand shows as its first reading.
    pub fn symbols(&self) -> Vec<u32> {
        let heads = &self.language.productions.heads;
        let rule =
            |operand| self.readings(operand).first().map(|&production| heads.get(production));
        let below = self.terminals.iter().flat_map(|it| [rule(it.before), Some(it.token)]);
        below.chain([rule(self.operand)]).flatten().collect()
    }
}
