//! An input in; its lines, tokens, errors and steps out.
//!
//! The whole input is parsed, with recovery, so the verdict and the errors are those of
//! `takin parse --recover`. Only what is shown is cut.

use std::cell::RefCell;
use std::path::Path;

use serde::Serialize;
use takin_runtime::internal::{Interpreted, Interpreter, Locator, Step};
use takin_runtime::{Error, Event};

use super::growth::Growth;
use super::steps::{Recorder, Trace};
use crate::limits;
use crate::parse::{Input, Machine, repairs};
use crate::view::Names;

/// The most characters kept of a token's text.
const LONGEST_TEXT: usize = 100;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Parse {
    name: String,
    lines: Vec<String>,
    is_finished: bool,
    tokens: Vec<Lexeme>,
    has_more_tokens: bool,
    has_more_steps: bool,
    errors: Vec<InputError>,
    #[serde(flatten)]
    trace: Trace,
}

#[derive(Serialize)]
struct Lexeme {
    token: u32,
    text: String,
    line: usize,
    column: usize,
}

#[derive(Serialize)]
struct InputError {
    line: usize,
    column: usize,
    /// In characters, within its line.
    length: usize,
    message: String,
    notes: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    step: Option<usize>,
}

impl Parse {
    /// `names` are over the grammar that the machine follows.
    pub fn new(machine: &Machine, names: &Names, input: &Input, cuts: &mut Vec<String>) -> Self {
        let (tokens, has_more_tokens) = lexemes(machine, input);
        let is_top_down = machine.grammar.settings.algorithm.is_top_down();
        let root = is_top_down.then(|| names.grammar.starts[machine.entry as usize]);
        let recorder = RefCell::new(Recorder::new(machine, Growth::new(names, root)));
        let mut has_more_steps = false;
        let mut on_step = |step: &Step| {
            let mut recorder = recorder.borrow_mut();
            has_more_steps = recorder.len() == limits::REPORT_STEPS;
            if !has_more_steps {
                recorder.step(step, tokens.get(step.position).map_or("", |it| &it.text));
            }
        };
        let mut on_event = |event: Event| {
            if let Event::Error(_) = event {
                recorder.borrow_mut().error();
            }
        };
        let interpreter = Interpreter {
            recovers: true,
            on_step: Some(&mut on_step),
            on_event: Some(&mut on_event),
            max_steps: limits::REPORT_STEPS + 1,
            ..machine.interpreter(input)
        };
        let most_errors = interpreter.limits.max_errors;
        let Interpreted { is_finished, errors, .. } = interpreter.run(&input.bytes[..]);

        let recorder = recorder.into_inner();
        let errors = errors.iter().enumerate().map(|(index, error)| {
            let step = recorder.error_steps.get(index).copied().filter(|&it| it < recorder.len());
            InputError::new(error, input, step)
        });
        let parse = Self {
            name: match input.name.as_str() {
                "<text>" | "<stdin>" => "The input".to_owned(),
                path => super::file_name(Path::new(path)),
            },
            lines: lines(&input.bytes),
            is_finished,
            errors: errors.collect(),
            trace: recorder.finish(),
            tokens,
            has_more_tokens,
            has_more_steps,
        };
        cuts.extend(parse.cuts(input, most_errors));
        parse
    }

    pub fn is_accepted(&self) -> bool {
        self.is_finished && self.errors.is_empty()
    }

    fn cuts(&self, input: &Input, most_errors: usize) -> impl Iterator<Item = String> {
        let (steps, kibibytes) = (limits::REPORT_STEPS, limits::REPORT_SOURCE_BYTES >> 10);
        let parts = [
            (self.has_more_steps, format!("{steps} steps")),
            (self.has_more_tokens, format!("{steps} tokens")),
            (input.bytes.len() > limits::REPORT_SOURCE_BYTES, format!("{kibibytes} KiB of text")),
        ];
        let parts = Vec::from_iter(parts.into_iter().filter(|it| it.0).map(|it| it.1));
        let shown = (!parts.is_empty()).then(|| {
            let parts = parts.join(", the first ");
            format!("The input is past a report's limits. This page has only the first {parts}.")
        });
        let errors = (self.errors.len() >= most_errors)
            .then(|| format!("The parser gives up at the limit of {most_errors} errors."));
        shown.into_iter().chain(errors)
    }
}

/// Every token takes a step, so the steps that are kept reach no further than these.
fn lexemes(machine: &Machine, input: &Input) -> (Vec<Lexeme>, bool) {
    let (mut tokens, mut locator) = (machine.tokens(input), Locator::default());
    let lexemes = tokens.by_ref().take(limits::REPORT_STEPS).map(|(token, span)| {
        let (line, column) = locator.line_and_column(&input.bytes, span.start);
        let mut text = input.text(span).into_owned();
        if let Some((end, _)) = text.char_indices().nth(LONGEST_TEXT) {
            text.replace_range(end.., "…");
        }
        Lexeme { token: token.0, text, line, column }
    });
    (lexemes.collect(), tokens.next().is_some())
}

/// A line ends where the runtime says it does: at LF, CRLF or CR.
fn lines(bytes: &[u8]) -> Vec<String> {
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(limits::REPORT_SOURCE_BYTES)]);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    text.strip_suffix('\n').unwrap_or(&text).split('\n').map(str::to_owned).collect()
}

impl InputError {
    fn new(error: &Error, input: &Input, step: Option<usize>) -> Self {
        let marked = String::from_utf8_lossy(&input.bytes[error.span()]);
        let labels = error.labels().iter();
        let mut notes = Vec::from_iter(
            labels.map(|it| format!("{}:{}: {}", it.line(), it.column(), it.message())),
        );
        notes.extend((!error.repairs().is_empty()).then(|| format!("repair: {}", repairs(error))));
        Self {
            line: error.line(),
            column: error.column(),
            length: marked.chars().take_while(|it| !['\n', '\r'].contains(it)).count(),
            message: error.message(),
            notes,
            step,
        }
    }
}
