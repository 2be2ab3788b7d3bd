//! A clash in; an example of it out, found within a budget of steps.

use super::outlook::Outlooks;
use super::replay::Replay;
use super::search::{Breadth, Goal, Move, Search};
use super::shortest::Shortest;
use super::{Clash, Derivation};
use crate::analyse::lr::LrTable;
use crate::analyse::sets::Sets;
use crate::base::limits;
use crate::grammar::Grammar;

#[derive(Clone, Debug)]
pub struct Example {
    pub clash: Clash,
    pub kind: ExampleKind,
    /// Under the clash's preferred action, and under its rejected one.
    pub derivations: [Derivation; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExampleKind {
    /// Two derivations of one sentence.
    Ambiguous,
    /// Two sentences that are the same up to and including the clash's token.
    CommonPrefix,
    /// No input was found after which both actions are right. Each sentence passes through the
    /// clash's state, and has its token next if any sentence does.
    Separate,
}

pub struct Examples<'a> {
    shortest: Shortest<'a>,
    outlooks: Outlooks<'a>,
    /// What is left for all searches.
    steps: usize,
}

impl<'a> Examples<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, table: &'a LrTable) -> Self {
        let (shortest, outlooks) =
            (Shortest::new(grammar, table), Outlooks::new(grammar, sets, table));
        Self { shortest, outlooks, steps: limits::EXAMPLE_STEPS_IN_ALL }
    }

    /// The length of the shortest input that reaches the clash's state.
    pub fn distance(&self, clash: Clash) -> u32 {
        self.shortest.distance(clash.state)
    }

    /// A sentence that both actions parse, if one is found in time.
    pub fn ambiguity(&mut self, clash: Clash) -> Option<Example> {
        let breadths = [Breadth::Nearest, Breadth::Awaited, Breadth::All];
        let moves = breadths.into_iter().find_map(|it| self.search(clash, Goal::Merge(it)))?;
        let derivations = Replay::new(&self.shortest, clash, &moves).ambiguity();
        Some(Example { clash, kind: ExampleKind::Ambiguous, derivations })
    }

    /// A sentence for each action.
    pub fn two_sentences(&mut self, clash: Clash) -> Example {
        if let Some(moves) = self.search(clash, Goal::Read) {
            let mut replay = Replay::new(&self.shortest, clash, &moves);
            let derivations = [0, 1].map(|side| replay.reading(side, true));
            return Example { clash, kind: ExampleKind::CommonPrefix, derivations };
        }
        let derivations = [clash.preferred, Some(clash.rejected)].map(|action| {
            let Some(rejected) = action else {
                return Replay::new(&self.shortest, clash, &[]).reading(0, true);
            };
            let alone = Clash { preferred: Some(rejected), rejected, ..clash };
            match self.search(alone, Goal::Read) {
                Some(moves) => Replay::new(&self.shortest, alone, &moves).reading(1, true),
                None => self.without_token(alone),
            }
        });
        Example { clash, kind: ExampleKind::Separate, derivations }
    }

    fn search(&mut self, clash: Clash, goal: Goal) -> Option<Vec<Move>> {
        // However much has been spent, the easy examples are still found.
        let most = self.steps.clamp(limits::EXAMPLE_STEPS / 20, limits::EXAMPLE_STEPS);
        let (moves, steps) = Search::new(&self.shortest, &self.outlooks, clash, goal).run(most);
        self.steps = self.steps.saturating_sub(steps);
        moves
    }

    /// The shortest sentence that makes the rejected reduction in the clash's state.
    fn without_token(&self, clash: Clash) -> Derivation {
        let moves = [Move::Reduce(1, clash.rejected)];
        Replay::new(&self.shortest, clash, &moves).reading(1, false)
    }
}
