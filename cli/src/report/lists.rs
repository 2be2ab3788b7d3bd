//! Lists of numbers, each stored once.
//!
//! Nearly all of a large automaton is the same few sets of tokens and rows of shifts, over and
//! over. Naming them by index is what keeps its report small.

use serde::{Serialize, Serializer};
use takin::base::FastMap;
use takin::grammar::{TokenId, TokenSet};

pub type ListId = u32;

#[derive(Default)]
pub struct Lists {
    ids: FastMap<Vec<u32>, ListId>,
}

impl Lists {
    pub fn add(&mut self, numbers: impl IntoIterator<Item = u32>) -> ListId {
        let next = self.ids.len() as ListId;
        *self.ids.entry(numbers.into_iter().collect()).or_insert(next)
    }

    /// In the order of a table's columns, so with the end last.
    pub fn set(&mut self, tokens: &TokenSet) -> ListId {
        let end = tokens.contains(TokenId::END).then_some(TokenId::END);
        self.add(tokens.iter().filter(|&it| it != TokenId::END).chain(end).map(|it| it.0))
    }

    /// One list for each key, with the keys in order.
    pub fn grouped<Key: Ord + Copy>(
        &mut self,
        pairs: impl IntoIterator<Item = (Key, TokenId)>,
    ) -> Vec<(Key, ListId)> {
        let mut pairs = Vec::from_iter(pairs);
        pairs.sort_by_key(|&(key, _)| key);
        let groups = pairs.chunk_by(|one, other| one.0 == other.0);
        groups.map(|group| (group[0].0, self.add(group.iter().map(|it| it.1.0)))).collect()
    }
}

impl Serialize for Lists {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut lists = Vec::from_iter(&self.ids);
        lists.sort_unstable_by_key(|&(_, id)| id);
        serializer.collect_seq(lists.into_iter().map(|(list, _)| list))
    }
}
