//! What users call: a parser to set up and run. It picks the fast path or the careful engine.

mod careful;
mod event;
mod feed;
mod host;
mod push;
mod tokens;

use core::fmt;
use core::marker::PhantomData;

use careful::Parse;
pub(crate) use event::Name;
pub use event::{Event, Production};
pub use feed::IntoToken;
use feed::Pulled;
use host::{Pull, Session};
pub use push::{PushParser, RecoveringPushParser};
pub use tokens::{Token, Tokens, tokens};

use crate::actions::{Actions, BuiltInLexer, ExternalLexer, Stop};
use crate::engine::{self, Engine, Limits, OnError};
use crate::error::{Error, Locator, Recovered, Reporter};
use crate::input::Input;
use crate::lexer::{Cursor, Scanner};
use crate::ll::run_ll_until_error;
use crate::lr::{self, run_lr_until_error};
use crate::tree::Tree;

/// The observer of a parser that has none.
type Unobserved<'input, A> = fn(Event<'_, <A as Actions<'input>>::Error>);

/// A parser for one input, whose value is a `T`. A grammar's `parser` function makes it.
#[must_use]
pub struct Parser<'input, A: Actions<'input>, T, O = Unobserved<'input, A>> {
    actions: A,
    entry: u32,
    take: fn(&mut A) -> T,
    limits: Limits,
    observer: Option<O>,
    input: PhantomData<&'input ()>,
}

/// A parser of start symbol `entry`, whose value `take` pops.
#[inline]
pub fn parser<'input, A: Actions<'input>, T>(
    actions: A,
    entry: u32,
    take: fn(&mut A) -> T,
) -> Parser<'input, A, T> {
    Parser { actions, entry, take, limits: Limits::default(), observer: None, input: PhantomData }
}

/// [`Parser::parse`] for a parser as it was made. The drivers that an observer or a limit would
/// need are then not even compiled.
///
/// # Errors
///
/// The first error in `text`, or from an action.
#[inline(always)]
pub fn parse<'input, A: BuiltInLexer<'input>, T>(
    parser: Parser<'input, A, T>,
    text: &'input A::Input,
) -> Result<T, Error<A::Error>> {
    parser.parse_plainly(text)
}

impl<'input, A: Actions<'input>, T, O: FnMut(Event<'_, A::Error>)> Parser<'input, A, T, O> {
    /// Calls `observer` for each production as it is applied, and each error as it is found.
    pub fn observe<P: FnMut(Event<'_, A::Error>)>(self, observer: P) -> Parser<'input, A, T, P> {
        let Self { actions, entry, take, limits, input, .. } = self;
        Parser { actions, entry, take, limits, observer: Some(observer), input }
    }

    /// Makes recovery give up rather than report more than `count` errors. The default is 100,
    /// and the least is 1.
    pub fn max_errors(mut self, count: usize) -> Self {
        self.limits.max_errors = count;
        self
    }

    /// Refuses input that needs more than `depth` symbols on the parser's stack. Recursive
    /// descent counts instead the rules that it has begun and must still read more of. Only it has
    /// a limit by default, which is 5,000.
    pub fn max_depth(mut self, depth: usize) -> Self {
        self.limits.max_depth = Some(depth);
        self
    }

    /// A parser to be fed one token at a time, which refuses a wrong one.
    pub fn push(self) -> PushParser<'input, A, T, O> {
        PushParser::new(self.start(None))
    }

    /// A parser to be fed one token at a time, which recovers from errors.
    pub fn push_recovering(self) -> RecoveringPushParser<'input, A, T, O> {
        RecoveringPushParser::new(self.start(Some(engine::recover)))
    }

    fn start(self, recovery: Option<OnError>) -> Parse<'input, A, T, O> {
        let engine = Engine::new(A::language(), A::method(), self.entry, self.limits, recovery);
        let (session, entry) = (Session::new(self.actions), self.entry);
        Parse {
            engine,
            session,
            entry,
            take: self.take,
            observer: self.observer,
            has_stopped: false,
        }
    }

    /// Starts a parse whose tokens can be read only once, or whose depth is limited.
    fn start_on(
        self,
        feed: &mut impl Pull<'input, A>,
        recovery: Option<OnError>,
    ) -> Parse<'input, A, T, O> {
        let max_depth = self.limits.max_depth.unwrap_or(usize::MAX);
        let mut parse = self.start(recovery);
        if parse.observer.is_none() {
            parse.make_headway(feed, max_depth);
        }
        parse
    }

    #[inline]
    fn allows_fast_path(&self) -> bool {
        self.observer.is_none() && self.limits.max_depth.is_none()
    }
}

impl<'input, A: BuiltInLexer<'input>, T, O: FnMut(Event<'_, A::Error>)> Parser<'input, A, T, O> {
    /// Parses `text`.
    ///
    /// # Errors
    ///
    /// The first error in `text`, or from an action.
    // Inlined, the test below folds away, and a program links only the drivers that it uses.
    #[inline(always)]
    pub fn parse(self, text: &'input A::Input) -> Result<T, Error<A::Error>> {
        if self.allows_fast_path() {
            self.parse_plainly(text)
        } else {
            self.parse_in_one_pass(text)
        }
    }

    #[inline]
    fn parse_in_one_pass(mut self, text: &'input A::Input) -> Result<T, Error<A::Error>> {
        self.actions.set_source(text);
        let cursor = &mut Cursor::new();
        self.start_on(cursor, None).finish_strictly(cursor)
    }

    #[inline(always)]
    fn parse_plainly(mut self, text: &'input A::Input) -> Result<T, Error<A::Error>> {
        if !A::HAS_FAST_PATH {
            return self.parse_in_one_pass(text);
        }
        self.actions.set_source(text);
        match self.actions.run(self.entry) {
            Ok(()) => Ok((self.take)(&mut self.actions)),
            Err(stop) => Err(self.explain(stop)),
        }
    }

    #[cold]
    #[inline(never)]
    fn explain(mut self, stop: Stop<A::Error>) -> Error<A::Error> {
        let (source, locator) = (self.actions.source().bytes_of(), &mut Locator::default());
        let reporter = &mut Reporter { language: A::language(), source, locator };
        let scanner = &mut Scanner::new(A::lexer(), source);
        let details = match (stop, A::method().as_lr()) {
            (Stop::Action(failure), _) => {
                let (error, span) = *failure.0;
                return Error::new(reporter.action_error(span), Some(error));
            }
            (Stop::TooDeep(span), _) => Some(reporter.too_deep(span)),
            (_, Some(tables)) => {
                let hook = &mut |rule, matched| self.actions.scan(rule, matched);
                lr::explain(tables, self.entry, scanner, hook, reporter)
            }
            (_, None) => {
                let mut parse = self.start(None);
                parse.session.runs_actions = false;
                parse.run(scanner, None).err().and_then(|_| parse.engine.take_errors().pop())
            }
        };
        Error::new(details.expect("a scan hook gave two answers for the same text"), None)
    }

    /// Parses `text`, going on after errors.
    pub fn parse_recovering(mut self, text: &'input A::Input) -> Recovered<T, A::Error> {
        self.actions.set_source(text);
        let cursor = &mut Cursor::new();
        if !A::HAS_FAST_PATH || self.limits.max_depth.is_some() {
            return self.start_on(cursor, Some(engine::recover)).finish(cursor);
        }
        let (mut done_events, mut done_failure) = (0, None);
        if self.allows_fast_path() {
            let (actions, entry, events) = (&mut self.actions, self.entry, &mut done_events);
            let outcome = match (A::method().as_lr(), A::method().as_ll()) {
                (Some(tables), _) => run_lr_until_error(actions, tables, entry, events),
                (_, Some(tables)) => run_ll_until_error(actions, tables, entry, events),
                _ => Err(Stop::Unavailable),
            };
            match outcome {
                Ok(()) => {
                    let value = Some((self.take)(&mut self.actions));
                    return Recovered { value, errors: Default::default() };
                }
                Err(Stop::Action(failure)) => done_failure = Some(failure),
                Err(_) => {}
            }
        }
        let mut parse = self.start(Some(engine::recover));
        (parse.session.done_events, parse.session.done_failure) = (done_events, done_failure);
        parse.finish(cursor)
    }

    /// The syntax tree of `text`. No action runs, but for the lexer's hooks.
    ///
    /// # Errors
    ///
    /// The first error in `text`.
    pub fn parse_tree(
        self,
        text: &'input A::Input,
    ) -> Result<Tree<'input, A::Input>, Error<A::Error>> {
        let mut parse = self.start(None);
        let tree = parse.tree(text, &mut Scanner::new(A::lexer(), text.bytes_of()));
        parse.first_error().map(|()| tree)
    }

    /// The syntax tree of `text`, going on after errors. There is always a tree: if the parser
    /// gives up, its root holds what was parsed by then.
    pub fn parse_tree_recovering(
        self,
        text: &'input A::Input,
    ) -> Recovered<Tree<'input, A::Input>, A::Error> {
        let mut parse = self.start(Some(engine::recover));
        let tree = parse.tree(text, &mut Scanner::new(A::lexer(), text.bytes_of()));
        parse.recovered(Some(tree))
    }
}

impl<'input, A: ExternalLexer<'input>, T, O: FnMut(Event<'_, A::Error>)> Parser<'input, A, T, O> {
    /// Parses an external lexer's `tokens`. `text` is what their spans refer to. It serves only
    /// errors and `$text`, and may be empty.
    ///
    /// # Errors
    ///
    /// The first error in `tokens`, or from an action.
    pub fn parse_tokens(
        mut self,
        text: &'input A::Input,
        tokens: impl IntoIterator<Item: IntoToken<A::Payload>>,
    ) -> Result<T, Error<A::Error>> {
        self.actions.set_source(text);
        let tokens = &mut Pulled(tokens.into_iter());
        self.start_on(tokens, None).finish_strictly(tokens)
    }

    /// Like [`parse_tokens`](Self::parse_tokens), but going on after errors.
    pub fn parse_tokens_recovering(
        mut self,
        text: &'input A::Input,
        tokens: impl IntoIterator<Item: IntoToken<A::Payload>>,
    ) -> Recovered<T, A::Error> {
        self.actions.set_source(text);
        let tokens = &mut Pulled(tokens.into_iter());
        self.start_on(tokens, Some(engine::recover)).finish(tokens)
    }

    /// The syntax tree of an external lexer's `tokens`. The text between them counts as skipped.
    ///
    /// # Errors
    ///
    /// The first error in `tokens`.
    pub fn parse_tokens_tree(
        self,
        text: &'input A::Input,
        tokens: impl IntoIterator<Item: IntoToken<A::Payload>>,
    ) -> Result<Tree<'input, A::Input>, Error<A::Error>> {
        let mut parse = self.start(None);
        let tree = parse.tree(text, &mut Pulled(tokens.into_iter()));
        parse.first_error().map(|()| tree)
    }

    /// Like [`parse_tokens_tree`](Self::parse_tokens_tree), but going on after errors.
    pub fn parse_tokens_tree_recovering(
        self,
        text: &'input A::Input,
        tokens: impl IntoIterator<Item: IntoToken<A::Payload>>,
    ) -> Recovered<Tree<'input, A::Input>, A::Error> {
        let mut parse = self.start(Some(engine::recover));
        let tree = parse.tree(text, &mut Pulled(tokens.into_iter()));
        parse.recovered(Some(tree))
    }
}

impl<'input, A: Actions<'input>, T, O> fmt::Debug for Parser<'input, A, T, O> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Parser").finish_non_exhaustive()
    }
}
