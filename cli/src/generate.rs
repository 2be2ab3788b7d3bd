//! `takin generate`: a grammar in, the source of its parser out.

use takin::emit::output;

use crate::arguments::Generate;
use crate::console::{Console, Failure, Outcome};
use crate::load::Loaded;

pub fn run(arguments: &Generate, console: &Console) -> Outcome {
    let Generate { grammar, output, backend, options } = arguments;
    let mut loaded = Loaded::with_backend(grammar, options, *backend, console)?;
    let source = console.with_progress("generating", || {
        let parser = loaded.pipeline.generate(loaded.grammar.as_ref()?)?;
        Some(output::source(&parser))
    });
    loaded.print_diagnostics(console);
    loaded.check_output(output.as_deref())?;
    console.deliver(output.as_deref(), source.ok_or(Failure::Reported)?.as_bytes())
}
