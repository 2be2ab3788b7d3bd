//! A parse by the careful engine: the engine and generated code, joined.

use super::Event;
use super::host::{ActionHost, Feed, Observer, Pull, Session};
use crate::actions::Actions;
use crate::engine::{Engine, Listener, Pause};
use crate::error::{Error, Recovered};
use crate::lr::{Handover, make_headway};
use crate::tree::{Tree, TreeBuilder};

pub(super) struct Parse<'input, A: Actions<'input>, T, O> {
    pub engine: Engine<'static>,
    pub session: Session<'input, A>,
    pub entry: u32,
    pub take: fn(&mut A) -> T,
    pub observer: Option<O>,
    pub has_stopped: bool,
}

impl<'input, A: Actions<'input>, T, O: FnMut(Event<'_, A::Error>)> Parse<'input, A, T, O> {
    pub fn run(
        &mut self,
        feed: &mut dyn Feed<'input, A>,
        listener: Option<&mut dyn Listener>,
    ) -> Result<(), Pause> {
        if self.has_stopped {
            return Err(Pause::Stopped);
        }
        let observer = self.observer.as_mut().map(|observer| observer as Observer<'_, A::Error>);
        let host = &mut ActionHost { session: &mut self.session, feed, observer };
        let outcome = self.engine.run(host, listener);
        self.has_stopped = outcome != Err(Pause::Starved);
        outcome
    }

    /// Leaves to a fast loop as much of the input as it can take. There must be no observer.
    pub fn make_headway(&mut self, feed: &mut impl Pull<'input, A>, max_depth: usize) {
        let Some(tables) = A::method().as_lr() else { return };
        let session = &mut self.session;
        let Handover { headway, next, failure } =
            make_headway(&mut session.actions, tables, self.entry, max_depth, |actions| {
                feed.pull(actions)
            });
        session.unread = next;
        let failure = failure.map(|failure| session.keep(failure));
        let host = &mut ActionHost { session, feed, observer: None };
        self.has_stopped = self.engine.resume(headway, failure, host).is_err();
    }

    /// Runs a parse that recovers to its end.
    pub fn finish(mut self, feed: &mut dyn Feed<'input, A>) -> Recovered<T, A::Error> {
        let has_value = self.run(feed, None).is_ok() && self.engine.has_value();
        let value = has_value.then(|| (self.take)(&mut self.session.actions));
        self.recovered(value)
    }

    /// Runs a parse that does not recover to its end.
    pub fn finish_strictly(
        &mut self,
        feed: &mut dyn Feed<'input, A>,
    ) -> Result<T, Error<A::Error>> {
        if self.run(feed, None).is_err() {
            self.first_error()?;
        }
        Ok((self.take)(&mut self.session.actions))
    }

    pub fn tree(
        &mut self,
        text: &'input A::Input,
        feed: &mut dyn Feed<'input, A>,
    ) -> Tree<'input, A::Input> {
        self.session.actions.set_source(text);
        self.session.runs_actions = false;
        let mut builder = TreeBuilder::new(A::language(), self.entry);
        let is_accepted = self.run(feed, Some(&mut builder)).is_ok();
        builder.finish(text, is_accepted)
    }

    pub fn first_error(&mut self) -> Result<(), Error<A::Error>> {
        self.engine.take_errors().pop().map_or(Ok(()), |details| Err(self.session.error(details)))
    }

    pub fn recovered<V>(mut self, value: Option<V>) -> Recovered<V, A::Error> {
        let errors = self.engine.take_errors().into_iter();
        Recovered { value, errors: errors.map(|details| self.session.error(details)).collect() }
    }
}
