//! `takin parse`: a grammar and some input in; the verdict, and any traces, out.
//!
//! It runs the engine of the runtime, so it cannot disagree with a generated parser. Each trace is
//! a parse of its own, which lets it be printed as it is made.

mod input;
mod json;
mod machine;
pub mod steps;
mod text;
mod tidy;
mod words;

use std::io;

use takin::grammar::TokenId;
use takin_runtime::Event;
use takin_runtime::internal::{Interpreted, Interpreter, Locator};
use takin_runtime::v1::Span;

pub use input::Input;
pub use machine::{Machine, Tables};
pub use text::repairs;

use crate::arguments::Parse;
use crate::console::{Console, Failure, Outcome};
use crate::load::Loaded;
use crate::view::{Names, Table};

pub fn run(arguments: &Parse, console: &Console) -> Outcome {
    let mut loaded = Loaded::new(&arguments.grammar, &arguments.options, console)?;
    let analysis = loaded.analyse_in_passing(console);
    loaded.verdict()?;
    let (grammar, analysis) = loaded.grammar.as_ref().zip(analysis).ok_or(Failure::Reported)?;
    let machine = Machine::new(grammar, &analysis, loaded.entry);
    let input = Input::read(&arguments.input, arguments.options.encoding, &machine, console)?;
    if let Some(hooks) = machine.idle_hooks(&input) {
        console.note(hooks);
    }
    let job = Job { arguments, machine: &machine, input: &input };
    let result = console.with_progress("parsing", || job.parse(job.wants_tree()));
    if arguments.json {
        text::tell_errors(&job, &result.errors, console);
        console.print(|output| json::write(output, &job, &result))?;
    } else {
        text::print(&job, &result, console)?;
    }
    if is_accepted(&result) { Ok(()) } else { Err(Failure::Reported) }
}

type Parsed<'a> = Interpreted<'a, [u8]>;

fn is_accepted(result: &Parsed) -> bool {
    result.is_finished && result.errors.is_empty()
}

struct Job<'a> {
    arguments: &'a Parse,
    machine: &'a Machine<'a>,
    input: &'a Input,
}

/// With no `--show`, an input of up to this many tokens has its tree printed.
const MOST_TOKENS_FOR_A_TREE: usize = 100;

impl<'a> Job<'a> {
    fn wants_tree(&self) -> bool {
        match &self.arguments.show[..] {
            [] if self.arguments.json => false,
            [] => self.machine.tokens(self.input).nth(MOST_TOKENS_FOR_A_TREE).is_none(),
            traces => traces.contains(&crate::arguments::Trace::Tree),
        }
    }

    fn interpreter<'b>(&self) -> Interpreter<'b>
    where
        'a: 'b,
    {
        let Parse { recover, max_errors, max_depth, .. } = *self.arguments;
        let mut interpreter = self.machine.interpreter(self.input);
        let limits = &mut interpreter.limits;
        limits.max_errors = max_errors.map_or(limits.max_errors, |count| count as usize);
        limits.max_depth = max_depth;
        Interpreter { recovers: recover, ..interpreter }
    }

    fn parse(&self, builds_tree: bool) -> Parsed<'a> {
        Interpreter { builds_tree, ..self.interpreter() }.run(&self.input.bytes[..])
    }

    /// Calls `write` for each production and each error, until it fails.
    fn each_event(&self, write: &mut dyn FnMut(Event) -> io::Result<()>) -> io::Result<()> {
        let mut outcome = Ok(());
        let mut on_event = |event: Event| {
            if outcome.is_ok() {
                outcome = write(event);
            }
        };
        Interpreter { on_event: Some(&mut on_event), ..self.interpreter() }
            .run(&self.input.bytes[..]);
        outcome
    }

    fn steps(&self, names: &Names<'a>) -> Table {
        let max_steps = self.arguments.max_steps;
        let wording = steps::Wording::new(self.machine, names, self.input, max_steps);
        wording.table(self.interpreter(), self.input, max_steps)
    }

    /// Each token with its line and column.
    fn placed_tokens(&self) -> impl Iterator<Item = (TokenId, Span, (usize, usize))> {
        let mut locator = Locator::default();
        self.machine.tokens(self.input).map(move |(token, span)| {
            (token, span, locator.line_and_column(&self.input.bytes, span.start))
        })
    }
}
