//! A message and a repair for each kind of blank cell and bad handle, after Aho, Sethi and Ullman,
//! "Compilers" (1986), section 4.6.
//!
//! Recovery ends. Before a token of the input at most two are inserted, and then it is skipped. At
//! the end of the input each insertion carries a handle further, or is the one operand before that.

use alloc::string::String;
use alloc::vec::Vec;

use super::OperatorMachine;
use super::stack::{Decision, Fault};
use crate::engine::{Context, Move, Pause, expected_tokens};
use crate::tables::{END, Language, Precedence};

const MOST_INSERTED: usize = 2;

#[derive(Default)]
pub(super) struct Recovery {
    /// How many tokens had been shifted at the last error.
    last_error: Option<usize>,
    /// A position in the input, and how many tokens were inserted there.
    inserted: (usize, usize),
    /// Whether the last of them was an operand.
    has_operand: bool,
    /// Whether the whole input is taken for the start symbol, though it is another rule.
    pub accepts_as_it_is: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Mistake {
    /// With the token to insert.
    MissingOperand(u32),
    MissingOperator(u32),
    MissingCloser(u32),
    Unmatched,
    /// With the `%nonassoc` operator before the token.
    Chained(u32),
    /// With the first token of the handle.
    WrongOperand(u32),
    Other,
}

impl Mistake {
    pub fn message(self, language: &Language, found: u32) -> Option<String> {
        let name = |token| language.display_names.get(token);
        Some(match self {
            Self::MissingOperand(_) => ["missing operand before ", name(found)].concat(),
            Self::MissingOperator(_) => ["missing operator before ", name(found)].concat(),
            Self::MissingCloser(closer) => ["missing ", name(closer)].concat(),
            Self::Unmatched => ["unmatched ", name(found)].concat(),
            Self::Chained(left) => [name(found), " cannot be chained after ", name(left)].concat(),
            Self::WrongOperand(END) => "the input is only a part of a sentence".into(),
            Self::WrongOperand(token) => ["wrong kind of operand for ", name(token)].concat(),
            Self::Other => return None,
        })
    }
}

impl OperatorMachine<'_> {
    pub(super) fn diagnose(&mut self, found: u32) -> Mistake {
        let Decision::Fault(fault) = self.stack.outcome(found) else { return Mistake::Other };
        let tables = self.stack.tables;
        let begins = |has_operand| tables.next_shape(0, has_operand, found).is_some();
        let is_closer = found != END && !begins(false) && !begins(true);
        match fault {
            Fault::Forbidden(left) => return Mistake::Chained(left),
            Fault::Operand(token) => return Mistake::WrongOperand(token),
            Fault::Blank(END) if is_closer => return Mistake::Unmatched,
            Fault::Blank(_) | Fault::Shape => {}
        }
        let operand = (!begins(false)).then(|| self.atom()).flatten().map(Mistake::MissingOperand);
        let other = || match found {
            END => self.closer().map(Mistake::MissingCloser),
            _ if begins(false) => self.operator_before(found).map(Mistake::MissingOperator),
            _ => (is_closer && self.closer().is_none()).then_some(Mistake::Unmatched),
        };
        operand.or_else(other).unwrap_or(Mistake::Other)
    }

    /// A token that is an operand by itself and can come next.
    fn atom(&mut self) -> Option<u32> {
        let atoms = &self.stack.tables.atoms;
        (0..atoms.len() as u32).map(|index| atoms.get(index)).find(|&atom| {
            matches!(self.stack.outcome(atom), Decision::Shift(it) if !it.before.is_present())
        })
    }

    /// A token that goes on with a handle on the stack; if it can, one that completes it.
    fn closer(&mut self) -> Option<u32> {
        let (language, tables) = (self.stack.language, self.stack.tables);
        let rank = |token| match self.stack.outcome(token) {
            Decision::Shift(it)
                if tables.next_shape(0, it.before.is_present(), token) != Some(it.shape) =>
            {
                Some((tables.productions(it.shape, false).len() == 0, token))
            }
            _ => None,
        };
        language.terminals().filter_map(rank).min().map(|(_, token)| token)
    }

    /// An infix operator that can come next, and can be followed by `found`.
    fn operator_before(&mut self, found: u32) -> Option<u32> {
        let (language, tables) = (self.stack.language, self.stack.tables);
        language.terminals().find(|&token| {
            language.insert_costs.get(token) != 0
                && tables.relation(token, found) == Precedence::Less
                && matches!(self.stack.outcome(token), Decision::Shift(it)
                    if it.before.is_present() && tables.productions(it.shape, true).len() > 0)
        })
    }

    pub(super) fn mend(&mut self, context: &mut Context<'_>) -> Result<(), Pause> {
        let found = context.peek()?.token;
        let mistake = self.diagnose(found);
        let is_known =
            context.follows_invalid() || self.recovery.last_error == Some(context.shifted());
        let expected =
            if is_known { Vec::new() } else { expected_tokens(self.stack.language, self) };
        self.reduce_for(context, found);
        if !is_known {
            self.step(context, Move::Error(None));
            context.report(mistake.message(self.stack.language, found), &expected)?;
        }
        self.recovery.last_error = Some(context.shifted());
        match mistake {
            Mistake::WrongOperand(END) => {
                self.recovery.accepts_as_it_is = true;
                return Ok(());
            }
            Mistake::WrongOperand(_) | Mistake::Chained(_) => {
                if let Decision::Reduce(top) = self.stack.reduce(self.stack.top(), true) {
                    self.keep(context, top);
                    return Ok(());
                }
            }
            Mistake::MissingOperand(token)
            | Mistake::MissingOperator(token)
            | Mistake::MissingCloser(token) => {
                if self.may_insert(context.position(), mistake, token, found) {
                    self.step(context, Move::Insert(token));
                    context.insert(token, None);
                    return Ok(());
                }
            }
            Mistake::Unmatched | Mistake::Other => {}
        }
        if found == END {
            return Err(Pause::Stopped);
        }
        self.step(context, Move::Skip);
        context.skip()
    }

    fn may_insert(&mut self, position: usize, mistake: Mistake, token: u32, found: u32) -> bool {
        let fits = matches!(self.stack.outcome(token), Decision::Shift(_));
        let recovery = &mut self.recovery;
        if recovery.inserted.0 != position {
            (recovery.inserted, recovery.has_operand) = ((position, 0), false);
        }
        recovery.inserted.1 += 1;
        let is_operand = matches!(mistake, Mistake::MissingOperand(_));
        let follows_operand = core::mem::replace(&mut recovery.has_operand, is_operand);
        fits && !(is_operand && follows_operand)
            && (found == END || recovery.inserted.1 <= MOST_INSERTED)
    }
}
