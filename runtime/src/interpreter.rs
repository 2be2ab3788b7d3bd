//! Parsing from tables alone, with no generated code and so no actions: what `takin parse` runs.

use alloc::vec::Vec;

use crate::engine::{self, Change, Engine, Host, Limits, Listener, Method, Step};
use crate::error::{Details, Error};
use crate::input::Input;
use crate::lexer::{Lexeme, LexerTables, Scanner};
use crate::parser::{Event, Production};
use crate::span::Span;
use crate::tables::Language;
use crate::tree::{Tree, TreeBuilder};

/// Where an interpreter's tokens come from.
#[derive(Clone, Copy, Debug)]
pub enum TokenSource<'a> {
    /// Scan hooks are taken to add nothing to a token.
    Lexer(&'a LexerTables),
    /// Tokens with their spans in the source, without `$end`.
    List(&'a [(u32, Span)]),
}

/// One parse without actions. An error entry with a Rust handler counts as no entry.
pub struct Interpreter<'a> {
    pub language: &'a Language,
    pub method: &'a dyn Method,
    pub tokens: TokenSource<'a>,
    /// The start symbol's index.
    pub entry: u32,
    pub recovers: bool,
    pub builds_tree: bool,
    pub limits: Limits,
    pub on_event: Option<&'a mut dyn FnMut(Event<'_>)>,
    pub on_step: Option<&'a mut dyn FnMut(&Step<'_>)>,
    /// How many steps `on_step` is told of. A step can cost as much as the stack is deep.
    pub max_steps: usize,
}

/// What came of an interpreter's parse.
#[derive(Debug)]
pub struct Interpreted<'a, I: Input + ?Sized = str> {
    /// Whether the parser reached its end, repaired or not.
    pub is_finished: bool,
    pub errors: Vec<Error>,
    /// If it was asked for. The root of an unfinished parse holds what was parsed.
    pub tree: Option<Tree<'a, I>>,
}

impl<'a> Interpreter<'a> {
    /// Parses the first start symbol, stops at the first error, and builds no tree.
    pub fn new(language: &'a Language, method: &'a dyn Method, tokens: TokenSource<'a>) -> Self {
        Self {
            language,
            method,
            tokens,
            entry: 0,
            recovers: false,
            builds_tree: false,
            limits: Limits::default(),
            on_event: None,
            on_step: None,
            max_steps: usize::MAX,
        }
    }

    pub fn run<I: Input + ?Sized>(self, source: &'a I) -> Interpreted<'a, I> {
        let Self { language, entry, on_event, on_step, .. } = self;
        let lexemes = match self.tokens {
            TokenSource::Lexer(tables) => Lexemes::Scanned(Scanner::new(tables, source.bytes_of())),
            TokenSource::List(tokens) => Lexemes::Listed(tokens.iter()),
        };
        let mut host = Bare { source: source.bytes_of(), lexemes, on_event };
        let tree = self.builds_tree.then(|| TreeBuilder::new(language, entry));
        let mut audience = Audience { tree, on_step, steps_left: self.max_steps };
        let recovery = self.recovers.then_some(engine::recover as _);
        let mut engine = Engine::new(language, self.method, entry, self.limits, recovery);
        let is_finished =
            engine.run(&mut host, Some(&mut audience)).is_ok() && !engine.has_left_input();
        let errors = engine.take_errors().into_iter().map(|it| Error::new(it, None)).collect();
        let tree = audience.tree.map(|builder| builder.finish(source, is_finished));
        Interpreted { is_finished, errors, tree }
    }
}

enum Lexemes<'a> {
    Scanned(Scanner<'a>),
    Listed(core::slice::Iter<'a, (u32, Span)>),
}

struct Bare<'a> {
    source: &'a [u8],
    lexemes: Lexemes<'a>,
    on_event: Option<&'a mut dyn FnMut(Event<'_>)>,
}

impl Host for Bare<'_> {
    fn source(&self) -> &[u8] {
        self.source
    }

    fn next_lexeme(&mut self) -> Option<Lexeme> {
        Some(match &mut self.lexemes {
            Lexemes::Scanned(scanner) => scanner.next(&mut |_, _| Some(0)),
            Lexemes::Listed(tokens) => {
                tokens.next().map_or(Lexeme::end(), |&(token, span)| Lexeme::plain(token, span))
            }
        })
    }

    fn unclosed_mode(&self) -> Option<Lexeme> {
        match &self.lexemes {
            Lexemes::Scanned(scanner) => scanner.unclosed_mode(),
            Lexemes::Listed(_) => None,
        }
    }

    fn observe_production(&mut self, production: Production<'_>) {
        if let Some(on_event) = &mut self.on_event {
            on_event(Event::Production(production));
        }
    }

    fn observe_error(&mut self, details: Details) -> Details {
        let Some(on_event) = &mut self.on_event else { return details };
        let error = Error::new(details, None);
        on_event(Event::Error(&error));
        error.into_parts().0
    }
}

struct Audience<'a> {
    tree: Option<TreeBuilder<'a>>,
    on_step: Option<&'a mut dyn FnMut(&Step<'_>)>,
    steps_left: usize,
}

impl Listener for Audience<'_> {
    fn change(&mut self, change: Change) {
        if let Some(tree) = &mut self.tree {
            tree.change(change);
        }
    }

    fn wants_steps(&self) -> bool {
        self.on_step.is_some() && self.steps_left > 0
    }

    fn step(&mut self, step: &Step<'_>) {
        if let Some(on_step) = &mut self.on_step {
            self.steps_left -= 1;
            on_step(step);
        }
    }
}
