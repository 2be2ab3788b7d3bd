//! What `takin parse` prints for people: traces on standard output, and errors on standard error.

use std::io::{self, Write};

use takin::base::{FastSet, counted};
use takin::grammar::{Format, TokenId};
use takin_runtime::{Error, ErrorKind};
use unicode_width::UnicodeWidthStr;

use super::input::text_of;
use super::words::Spellings;
use super::{Job, Parsed, is_accepted};
use crate::arguments::Trace;
use crate::console::{Console, Outcome};
use crate::view::{Names, visible, write};

/// The most tokens named in the note on tokens without a pattern.
const MOST_NAMED: usize = 3;

pub fn print(job: &Job, result: &Parsed, console: &Console) -> Outcome {
    let traces = &job.arguments.show;
    console.print(|output| {
        for (index, &trace) in traces.iter().enumerate() {
            output.write_all(if index == 0 { b"" } else { b"\n" })?;
            write_trace(output, trace, job, result, console)?;
        }
        Ok(())
    })?;
    tell_errors(job, &result.errors, console);
    if !traces.is_empty() {
        return Ok(());
    }
    console.print(|output| {
        write_trace(output, Trace::Tree, job, result, console)?;
        match is_accepted(result) {
            true => writeln!(output, "accepted"),
            false => writeln!(output, "rejected: {}", counted(result.errors.len(), "error")),
        }
    })
}

fn write_trace(
    output: &mut dyn Write,
    trace: Trace,
    job: &Job,
    result: &Parsed,
    console: &Console,
) -> io::Result<()> {
    let names = Names::new(job.machine.grammar);
    match trace {
        Trace::Tree => match result.tree.as_ref().filter(|_| result.is_finished) {
            Some(tree) => writeln!(output, "{tree:?}"),
            None => Ok(()),
        },
        Trace::Productions => {
            job.each_event(&mut |event| writeln!(output, "{event}"))?;
            output.write_all(if result.is_finished { b"ACCEPT\n" } else { b"" })
        }
        Trace::Steps => write::text::table(output, &job.steps(&names), console.colours_output),
        Trace::Tokens => write_tokens(output, job, &names),
    }
}

/// One pass finds the widths and another prints, so that no input is too long for it.
fn write_tokens(output: &mut dyn Write, job: &Job, names: &Names) -> io::Result<()> {
    let place = |(line, column)| format!("{line}:{column}");
    let (mut place_width, mut name_width) = (0, 0);
    for (token, _, at) in job.placed_tokens() {
        place_width = place_width.max(place(at).len());
        name_width = name_width.max(names.token(token).width());
    }
    job.placed_tokens().try_for_each(|(token, span, at)| {
        let (name, text) = (names.token(token), job.input.text(span));
        let padding = " ".repeat(name_width - name.width());
        writeln!(output, "{:place_width$}  {name}{padding}  {}", place(at), visible(&text))
    })
}

pub fn tell_errors(job: &Job, errors: &[Error], console: &Console) {
    let heading = if console.colours_errors { "\x1b[1;31merror\x1b[0m" } else { "error" };
    let spellings = job.input.listed.is_some().then(|| Spellings::new(job.machine.grammar));
    for error in errors {
        let mut text = format!("{heading}: {}:{error}\n", job.input.name);
        if !error.repairs().is_empty() {
            text += &format!("  = repair: {}\n", repairs(error));
        }
        if let Some(spellings) = spellings.as_ref().filter(|_| error.kind() == ErrorKind::Lexical)
            && let Some(name) = spellings.closest(&text_of(&job.input.bytes[error.span()]))
        {
            text += &format!("  = help: did you mean `{}`?\n", visible(name));
        }
        console.tell(&text);
    }
    advice(job, errors).into_iter().flatten().for_each(|note| console.note(note));
}

/// Panic mode can delete any number of tokens.
pub fn repairs(error: &Error) -> String {
    const MOST_SHOWN: usize = 8;
    let all = error.repairs();
    let mut words: Vec<String> = all.iter().take(MOST_SHOWN).map(ToString::to_string).collect();
    words.extend((all.len() > MOST_SHOWN).then(|| format!("and {} more", all.len() - MOST_SHOWN)));
    words.join(", ")
}

/// Where the cause of the errors may lie in the command line, and not in the input.
fn advice(job: &Job, errors: &[Error]) -> [Option<String>; 3] {
    let Some(last) = errors.last() else { return [None, None, None] };
    let is_capped = job.arguments.recover && errors.len() >= job.interpreter().limits.max_errors;
    let lacks_line_end = job.arguments.input.text.is_some()
        && job.input.listed.is_none()
        && last.is_incomplete()
        && last.expected().iter().any(|token| token.name() == "\n");
    [
        is_capped.then(|| "that is the limit on errors; --max-errors sets it".to_owned()),
        lacks_line_end.then(|| "-e adds no line end to its text; a file is given one".to_owned()),
        patternless(job).filter(|_| errors.iter().any(|it| it.kind() == ErrorKind::Lexical)),
    ]
}

fn patternless(job: &Job) -> Option<String> {
    let grammar = job.machine.grammar;
    if job.input.listed.is_some() || grammar.settings.lex_order {
        return None;
    }
    let yielded: FastSet<TokenId> = grammar.lexer.rules.iter().map(|rule| rule.token).collect();
    let lacking = grammar.terminals().filter(|it| *it > TokenId::INVALID && !yielded.contains(it));
    let names: Vec<String> =
        lacking.take(MOST_NAMED).map(|it| grammar.tokens[it].quoted()).collect();
    let remedy = "write the input as the names of its tokens, with --tokens";
    if grammar.settings.format == Format::Yacc {
        return Some(format!(
            "a yacc file has no lexer: name its lex file with --lexer, or {remedy}"
        ));
    }
    (!names.is_empty())
        .then(|| format!("some tokens, such as {}, have no pattern: {remedy}", names.join(", ")))
}
