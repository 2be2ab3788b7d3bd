//! The edits of which a repair is made, and their prices.

use crate::tables::Language;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edit {
    Insert(u32),
    Delete,
    /// Leaves a token as it is, between two edits.
    Keep,
}

/// Repairs are tried in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Price {
    /// Like `cost`, but a token put in another's place counts once, being one slip of the hand.
    pub level: u32,
    /// The costs of its insertions, and one for each deletion.
    pub cost: u32,
    /// Breaks ties in favour of the mistakes that people make most, and of keeping what they wrote.
    pub oddness: u32,
}

impl Price {
    pub fn of_insertion(language: &Language, token: u32) -> Option<Self> {
        let cost = language.insert_costs.get(token);
        let oddness = match Sort::of(language, token) {
            Sort::Separator => 0,
            Sort::Closer => 1,
            Sort::Literal => 3,
            Sort::Content => 5,
        };
        (cost != 0).then_some(Self { level: cost, cost, oddness })
    }

    pub fn of_deletion(language: &Language, token: u32) -> Self {
        let oddness = match Sort::of(language, token) {
            Sort::Separator | Sort::Closer | Sort::Literal => 2,
            Sort::Content => 4,
        };
        Self { level: 1, cost: 1, oddness }
    }

    pub fn plus(self, other: Self) -> Self {
        let (level, cost) = (self.level + other.level, self.cost + other.cost);
        Self { level, cost, oddness: self.oddness + other.oddness }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Separator,
    Closer,
    /// Any other token with one spelling.
    Literal,
    /// A token with many spellings, such as a name.
    Content,
}

impl Sort {
    pub fn of(language: &Language, token: u32) -> Self {
        if !language.has_flag(token, Language::LITERAL) {
            Self::Content
        } else if language.is_closer(token) {
            Self::Closer
        } else if language.has_flag(token, Language::SEPARATOR) {
            Self::Separator
        } else {
            Self::Literal
        }
    }
}
