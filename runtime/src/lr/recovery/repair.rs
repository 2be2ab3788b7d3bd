//! Automatic repair: choosing it, wording it, and making it.
//!
//! The cheapest repair wins if parsing then goes on. If it only leads to another error, dearer ones
//! get their turn, since one mistake that takes three edits is likelier than two mistakes.

use alloc::string::String;
use alloc::vec::Vec;

use super::edit::{Edit, Sort};
use super::race::{Finisher, race};
use super::search::Search;
use super::trial::{PROOF, Progress, Trial};
use super::{Lr, Phase};
use crate::engine::{Context, Pause};
use crate::lr::stack::Fork;
use crate::tables::END;

/// How many levels above the cheapest repair are tried.
const SLACK: u32 = 2;
/// A message names no more missing tokens than this.
const MOST_NAMED: usize = 4;

impl Lr<'_> {
    pub(super) fn repair(
        &mut self,
        context: &mut Context<'_>,
        is_quiet: bool,
        reach: usize,
    ) -> Result<(), Pause> {
        context.token_ahead(reach)?;
        let mut trial = self.trial(context);
        let (chosen, steps) = (choose(&mut trial), trial.steps + trial.raced);
        let Ok(edits) = chosen else {
            // Starting again only when twice as many tokens have come keeps a push parser linear.
            self.recovery.phase = Phase::Choosing { is_quiet, reach: 2 * trial.reach() };
            return Err(Pause::Starved);
        };
        self.recovery.budget.spend(steps, context.position());
        if !is_quiet {
            self.report(context, edits.as_deref())?;
        }
        self.recovery.phase = if edits.is_some() { Phase::Parsing } else { Phase::Panicking };
        self.apply(context, &edits.unwrap_or_default())
    }

    fn apply(&mut self, context: &mut Context<'_>, edits: &[Edit]) -> Result<(), Pause> {
        for &edit in edits {
            match edit {
                Edit::Insert(token) if self.accepts(token) => self.insert(context, token)?,
                Edit::Delete => self.skip(context)?,
                Edit::Keep => {
                    let next = context.peek()?.token;
                    let fitting = self.language.first_fitting(next, |it| self.accepts(it));
                    let Some(token) = fitting.filter(|&token| token != END) else { break };
                    context.retag(token);
                    self.commit(context, token)?;
                    self.reduce_eagerly(context)?;
                }
                // A `kind` hook has thought again of a token, now that the actions before it have run.
                Edit::Insert(_) => break,
            }
        }
        Ok(())
    }

    fn report(&mut self, context: &mut Context<'_>, edits: Option<&[Edit]>) -> Result<(), Pause> {
        let (found, expected) = (context.peek()?, self.expected());
        let inserted =
            |edit: &Edit| if let Edit::Insert(token) = *edit { Some(token) } else { None };
        let missing: Option<Vec<u32>> = edits.and_then(|it| it.iter().map(inserted).collect());
        let (message, closers) = match (&missing, edits) {
            (Some(missing), _) if self.is_evident(context, missing, &expected)? => {
                let names = missing.iter().map(|&token| self.language.display_names.get(token));
                (
                    Some(String::from("missing ") + &names.collect::<Vec<_>>().join(" ")),
                    &missing[..],
                )
            }
            (_, Some([Edit::Delete])) => {
                (Some(String::from("unexpected ") + &context.describe(found)), &[][..])
            }
            (_, Some([Edit::Insert(token), ..])) => (None, core::slice::from_ref(token)),
            _ => (None, &expected[..]),
        };
        let details = context.syntax_error(found, message, &expected, closers);
        context.publish(details)
    }

    /// Whether to say that just these tokens are missing. If any operand would do, naming the one
    /// that was inserted would mislead.
    fn is_evident(
        &mut self,
        context: &mut Context<'_>,
        missing: &[u32],
        expected: &[u32],
    ) -> Result<bool, Pause> {
        let sort = |token: u32| Sort::of(self.language, token);
        if missing.iter().all(|&token| matches!(sort(token), Sort::Closer | Sort::Separator)) {
            return Ok(missing.len() <= MOST_NAMED);
        }
        let &[only] = missing else { return Ok(false) };
        if sort(only) == Sort::Content {
            return Ok(false);
        }
        let mut trial = self.trial(context);
        for &other in expected.iter().filter(|&&other| other != only && other != END) {
            let mut fork = Fork::at(trial.stack.depth());
            trial.shift(&mut fork, other);
            if !matches!(trial.feed(&mut fork, 0..PROOF)?, Progress::Stuck(_)) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn choose(trial: &mut Trial<'_, '_>) -> Result<Option<Vec<Edit>>, Pause> {
    let mut search = Search::new(trial);
    let (mut best, mut highest): (Option<Finisher>, _) = (None, u32::MAX);
    let mut cheapest: Vec<Vec<Edit>> = Vec::new();
    while let Some(mut candidates) = search.next_level(trial, highest)? {
        if let (None, Some(first)) = (&best, candidates.first()) {
            highest = first.price.level + SLACK;
            // With a repair in hand, looking for a better one is worth only a small part.
            let search = &mut trial.allowance.search;
            *search = (trial.steps + *search / 6).min(*search);
            cheapest = candidates.iter().map(|candidate| candidate.edits.clone()).collect();
        } else {
            // What only adds to a repair that works here is mending some other mistake, further on.
            trial.steps += (candidates.len() * cheapest.len()) as u64 / 4;
            candidates.retain(|it| !cheapest.iter().any(|cheap| is_subsequence(cheap, &it.edits)));
        }
        race(trial, candidates, &mut best)?;
        if best.as_ref().is_some_and(|best| best.failure.is_none()) {
            break;
        }
    }
    Ok(best.filter(Finisher::is_convincing).map(|best| best.edits))
}

fn is_subsequence(short: &[Edit], long: &[Edit]) -> bool {
    let mut rest = long.iter();
    short.iter().all(|edit| rest.any(|other| other == edit))
}
