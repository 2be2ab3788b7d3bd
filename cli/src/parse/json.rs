//! What `takin parse --json` prints: the verdict, the errors, and a member for each trace.

use std::io::{self, Write};

use serde_json::{Value, json};
use takin_runtime::internal::Locator;
use takin_runtime::{Error, ErrorKind, Event, NodeKind, Tree};

use super::input::text_of;
use super::{Job, Parsed, is_accepted};
use crate::arguments::Trace;
use crate::view::Names;
use crate::view::write::json::Object;

pub fn write(output: &mut dyn Write, job: &Job, result: &Parsed) -> io::Result<()> {
    let mut object = Object::new(output);
    object.member("accepted", is_accepted(result))?;
    object.member("finished", result.is_finished)?;
    object.array("errors", result.errors.iter().map(error))?;
    let shows = |trace| job.arguments.show.contains(&trace);
    if shows(Trace::Tokens) {
        let token = |(token, span, (line, column))| {
            let name = &job.machine.grammar.tokens[token].name;
            json!({"line": line, "column": column, "token": name, "text": job.input.text(span)})
        };
        object.array("tokens", job.placed_tokens().map(token))?;
    }
    if shows(Trace::Productions) {
        let mut array = object.open_array("productions")?;
        job.each_event(&mut |event| match event {
            Event::Production(production) => array.push(&production.to_string().into()),
            _ => Ok(()),
        })?;
        array.finish()?;
    }
    if shows(Trace::Steps) {
        let steps = job.steps(&Names::for_json(job.machine.grammar));
        object.table(&steps)?;
        object.member("steps_cut", !steps.notes.is_empty())?;
    }
    match result.tree.as_ref().filter(|_| result.is_finished) {
        Some(it) => tree(object.key("tree")?, it)?,
        None if shows(Trace::Tree) => object.member("tree", Value::Null)?,
        None => {}
    }
    object.finish()
}

fn error(error: &Error) -> Value {
    let kind = match error.kind() {
        ErrorKind::Lexical => "lexical",
        ErrorKind::TooDeep => "depth",
        _ => "syntax",
    };
    json!({
        "line": error.line(),
        "column": error.column(),
        "message": error.message(),
        "expected": error.expected().iter().map(|token| token.name()).collect::<Vec<_>>(),
        "found": error.found().map(|token| token.name()),
        "kind": kind,
        "repairs": error.repairs().iter().map(ToString::to_string).collect::<Vec<_>>(),
    })
}

/// A `Value` is written and dropped by recursion, so the nodes are written one by one.
fn tree(output: &mut dyn Write, tree: &Tree<[u8]>) -> io::Result<()> {
    let (mut open, mut is_first, mut locator) = (0, true, Locator::default());
    for (depth, node) in tree.root().descendants() {
        is_first &= depth == open;
        (depth..open).try_for_each(|_| output.write_all(b"]}"))?;
        output.write_all(if is_first { b"" } else { b"," })?;
        is_first = node.kind() == NodeKind::Rule;
        open = depth + usize::from(is_first);
        if is_first {
            write!(output, "{{\"rule\":{},\"children\":[", json!(node.name()))?;
            continue;
        }
        let (line, column) = locator.line_and_column(tree.source(), node.span().start);
        let text = (node.kind() != NodeKind::Missing).then(|| text_of(node.text()));
        let leaf = json!({"token": node.name(), "text": text, "line": line, "column": column});
        write!(output, "{leaf}")?;
    }
    (0..open).try_for_each(|_| output.write_all(b"]}"))
}
