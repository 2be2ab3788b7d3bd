//! Decides which rules of a rewritten grammar are functions, and which of those watch the stack.
//!
//! A remainder is written inside the rule it continues, and so is a loop that only one production
//! leads to: `E -> T E'` becomes one function with a `loop` in it.

use crate::analyse::digraph::Digraph;
use crate::analyse::ll::{Derivation, Part, Rewritten};
use crate::base::IdVec;
use crate::grammar::{ProductionId, RuleId};

/// Remainders written one inside another, before the next gets a function.
const MOST_NESTED: usize = 8;

/// Calls that may be open below the last function that looked at the stack.
const MOST_UNWATCHED: usize = 8;

pub struct Layout {
    /// The rule whose function each rule is written in.
    pub homes: IdVec<RuleId, RuleId>,
    /// For a right-recursive rule that is a loop: the actions that are left for the end, once for
    /// each round.
    pub deferred: IdVec<RuleId, Option<Vec<Part>>>,
    /// Every cycle of calls passes through one of these.
    pub is_watched: IdVec<RuleId, bool>,
}

impl Layout {
    pub fn new(rewritten: &Rewritten) -> Self {
        let mut uses = Vec::new();
        for id in rewritten.grammar.productions.ids() {
            let parts = rewritten.parts(id);
            for (at, &part) in parts.iter().enumerate() {
                if let Part::Rule(used) = part {
                    let is_last = parts[at + 1..].iter().all(|it| it.marker().is_some());
                    let actions = is_last.then(|| parts[at + 1..].to_vec());
                    uses.push(Use { user: rule_of(rewritten, id), used, actions });
                }
            }
        }
        let blocks = blocks(rewritten, &uses);
        let homes = homes(rewritten, &uses, &blocks);
        let deferred = deferred(rewritten, &uses, &blocks);
        let is_call = |it: &&Use| {
            let goes_round = blocks[it.user] == it.used
                && (it.is_jump() || it.actions.is_some() && it.actions == deferred[it.used]);
            homes[it.used] == it.used && !goes_round
        };
        let calls: Vec<_> =
            uses.iter().filter(is_call).map(|it| (homes[it.user].0, it.used.0)).collect();
        Self {
            is_watched: watched(&Digraph::new(homes.len(), &calls), homes.len()),
            homes,
            deferred,
        }
    }
}

struct Use {
    user: RuleId,
    used: RuleId,
    /// What follows it, if that is only markers.
    actions: Option<Vec<Part>>,
}

impl Use {
    fn is_jump(&self) -> bool {
        self.actions.as_ref().is_some_and(Vec::is_empty)
    }
}

fn rule_of(rewritten: &Rewritten, production: ProductionId) -> RuleId {
    rewritten.grammar.productions[production].rule
}

/// The rule that each remainder is written in. A remainder comes after the rule that uses it.
fn blocks(rewritten: &Rewritten, uses: &[Use]) -> IdVec<RuleId, RuleId> {
    let mut blocks: IdVec<RuleId, RuleId> = rewritten.grammar.rules.ids().collect();
    let mut nesting = IdVec::filled(0, blocks.len());
    for &Use { user, used, .. } in uses {
        if rewritten.derivations[used] == Derivation::Remainder && nesting[user] < MOST_NESTED {
            (blocks[used], nesting[used]) = (blocks[user], nesting[user] + 1);
        }
    }
    blocks
}

fn homes(
    rewritten: &Rewritten,
    uses: &[Use],
    blocks: &IdVec<RuleId, RuleId>,
) -> IdVec<RuleId, RuleId> {
    let mut entrances = IdVec::filled(Vec::new(), blocks.len());
    for it in uses.iter().filter(|it| blocks[it.user] != it.used || !it.is_jump()) {
        entrances[it.used].push(it);
    }
    let home = |&block: &RuleId| match entrances[block][..] {
        [only]
            if rewritten.derivations[block] == Derivation::Loop
                && rewritten.derivations[only.user] == Derivation::Original
                && only.is_jump() =>
        {
            only.user
        }
        _ => block,
    };
    blocks.iter().map(home).collect()
}

/// A count of rounds can stand for the calls only if each would be followed by the same actions.
fn deferred(
    rewritten: &Rewritten,
    uses: &[Use],
    blocks: &IdVec<RuleId, RuleId>,
) -> IdVec<RuleId, Option<Vec<Part>>> {
    let mut deferred = IdVec::filled(None, blocks.len());
    for it in uses.iter().filter(|it| blocks[it.user] == it.used) {
        if rewritten.derivations[it.used] == Derivation::Original && deferred[it.used].is_none() {
            deferred[it.used].clone_from(&it.actions);
        }
    }
    deferred
}

/// The targets of the back edges of a depth-first search, and enough others to cut long chains.
fn watched(calls: &Digraph, count: usize) -> IdVec<RuleId, bool> {
    let mut is_watched = vec![false; count];
    let mut is_seen = vec![false; count];
    // The longest chain of unwatched functions from each one that the search has left.
    let mut heights: Vec<Option<usize>> = vec![None; count];
    for root in 0..count {
        let mut path = vec![(root, 0)];
        is_seen[root] = true;
        while let Some((caller, next)) = path.pop().filter(|it| heights[it.0].is_none()) {
            let callees = calls.successors(caller as u32);
            if let Some(callee) = callees.get(next).map(|&it| it as usize) {
                path.push((caller, next + 1));
                if !std::mem::replace(&mut is_seen[callee], true) {
                    path.push((callee, 0));
                } else if heights[callee].is_none() {
                    is_watched[callee] = true;
                }
                continue;
            }
            let below = callees.iter().filter_map(|&it| heights[it as usize]).max().unwrap_or(0);
            is_watched[caller] |= below == MOST_UNWATCHED;
            heights[caller] = Some(if is_watched[caller] { 0 } else { below + 1 });
        }
    }
    is_watched.into()
}
