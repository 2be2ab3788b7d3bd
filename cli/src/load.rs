//! A grammar's file and the command line's options in; the generator's results out.

use std::cell::RefCell;
use std::path::Path;

use takin::base::{Diagnostics, Severity, Sources, closest};
use takin::grammar::{Backend, Format, Grammar};
use takin::pipeline::{Analysis, Options, Pipeline, format_of};
use takin::read::syntax::Syntax;

use crate::arguments::GrammarOptions;
use crate::console::{Console, Failure, Outcome};
use crate::text;

/// More warnings than this would bury the output of a command that is not about them.
const MOST_WARNINGS_IN_PASSING: usize = 3;

/// A grammar, as far as it got through the stages. A stage that is `None` has errors in `pipeline`.
pub struct Loaded {
    pub pipeline: Pipeline,
    pub syntax: Option<Syntax>,
    pub grammar: Option<Grammar>,
    /// The index of the start symbol to parse.
    pub entry: usize,
}

impl Loaded {
    /// Reads and lowers. It fails only on wrong usage or an unreadable file.
    pub fn new(path: &Path, options: &GrammarOptions, console: &Console) -> Outcome<Self> {
        Self::with_backend(path, options, None, console)
    }

    pub fn with_backend(
        path: &Path,
        options: &GrammarOptions,
        backend: Option<Backend>,
        console: &Console,
    ) -> Outcome<Self> {
        let mut pipeline = Pipeline::default();
        let syntax = read(&mut pipeline, path, options, backend, console)?;
        let mut loaded = Self { pipeline, syntax, grammar: None, entry: 0 };
        let Some(syntax) = &mut loaded.syntax else { return Ok(loaded) };
        let mut has_new_start = false;
        if let Some(name) = &options.start {
            (loaded.entry, has_new_start) = choose_start(syntax, name)?;
        }
        let earlier = loaded.pipeline.diagnostics.list.len();
        loaded.grammar = console.with_progress("expanding", || loaded.pipeline.lower(syntax));
        if has_new_start && loaded.grammar.is_some() {
            // That the rest of the grammar is now out of reach is just what was asked for.
            loaded.pipeline.diagnostics.list.truncate(earlier);
        }
        Ok(loaded)
    }

    /// Builds the tables. There are tables in spite of conflicts, so look at `verdict` too.
    pub fn analyse(&mut self, console: &Console) -> Option<Analysis> {
        let grammar = self.grammar.as_ref()?;
        console.with_progress("building the tables", || self.pipeline.analyse(grammar))
    }

    /// For commands that use the grammar and are not about it: builds the tables and prints the
    /// diagnostics, but only a count of the tables' warnings if they are many.
    pub fn analyse_in_passing(&mut self, console: &Console) -> Option<Analysis> {
        let earlier = self.pipeline.diagnostics.list.len();
        let analysis = self.analyse(console);
        let mut list = self.pipeline.diagnostics.list.clone();
        let count = list[earlier..].iter().filter(|it| it.severity == Severity::Warning).count();
        let is_cut = count > MOST_WARNINGS_IN_PASSING && !self.pipeline.diagnostics.has_errors();
        if is_cut {
            list.truncate(earlier);
        }
        console.tell(&Diagnostics { list }.render(self.sources(), console.colours_errors));
        if is_cut {
            console
                .note(format_args!("the tables have {count} warnings, which `takin check` shows"));
        }
        analysis
    }

    pub fn sources(&self) -> &Sources {
        &self.pipeline.sources
    }

    pub fn print_diagnostics(&self, console: &Console) {
        console.tell(&self.pipeline.rendered_diagnostics(console.colours_errors));
    }

    /// Fails if writing to `output` would destroy one of the grammar's own files.
    pub fn check_output(&self, output: Option<&Path>) -> Outcome {
        let Some(target) = output.and_then(|path| path.canonicalize().ok()) else { return Ok(()) };
        match self.pipeline.inputs.iter().find(|it| it.canonicalize().is_ok_and(|it| it == target))
        {
            Some(input) => Err(Failure::Usage(format!("-o would overwrite {}", input.display()))),
            None => Ok(()),
        }
    }

    /// Fails if any diagnostic is an error.
    pub fn verdict(&self) -> Outcome {
        if self.pipeline.diagnostics.has_errors() { Err(Failure::Reported) } else { Ok(()) }
    }
}

fn read(
    pipeline: &mut Pipeline,
    path: &Path,
    options: &GrammarOptions,
    backend: Option<Backend>,
    console: &Console,
) -> Outcome<Option<Syntax>> {
    let GrammarOptions { algorithm, no_rewrite, split, encoding, .. } = *options;
    let lexer = options.lexer.clone();
    check_formats(path, lexer.as_deref())?;
    // A missing include is a mistake in the grammar; a missing argument is one of usage.
    let unreadable = RefCell::new(None);
    let read_file = |file: &Path| {
        text::read(file, encoding, console).inspect_err(|cause| {
            if file == path || Some(file) == options.lexer.as_deref() {
                unreadable.replace(Some(cause.clone()));
            }
        })
    };
    let options = Options { algorithm, backend, no_rewrite, lexer, split };
    let file = pipeline.open(path, &read_file);
    let syntax = file.and_then(|file| pipeline.read(file, &options, &read_file));
    unreadable.take().map_or(Ok(syntax), |cause| Err(Failure::Usage(cause)))
}

fn check_formats(path: &Path, lexer: Option<&Path>) -> Outcome {
    let is_lex = path.extension().is_some_and(|it| it == "l" || it == "ll" || it == "lex");
    let problem = if is_lex {
        "is a lex file: name the yacc file, and give this one with --lexer"
    } else if lexer.is_some() && format_of(path) != Format::Yacc {
        "is not a yacc file (.y or .yy), so it takes no --lexer"
    } else {
        return Ok(());
    };
    Err(Failure::Usage(format!("{} {problem}", path.display())))
}

/// Makes `name` a start symbol. Gives its index, and whether it was not one before.
fn choose_start(syntax: &mut Syntax, name: &str) -> Outcome<(usize, bool)> {
    let rules = || syntax.rules.iter().filter(|rule| rule.parameters.is_empty()).map(|it| &it.name);
    let Some(rule) = rules().find(|it| it.text == name || it.text == format!("<{name}>")) else {
        let similar = closest(name, rules().map(|it| it.text.as_str()));
        let hint = similar.map_or(String::new(), |it| format!("; did you mean `{it}`?"));
        return Err(Failure::Usage(format!("--start: the grammar has no rule `{name}`{hint}")));
    };
    let mut starts = syntax.starts.clone();
    if starts.is_empty() {
        starts.extend(rules().next().cloned());
    }
    if let Some(entry) = starts.iter().position(|start| start.text == rule.text) {
        return Ok((entry, false));
    }
    // `%expect` counts the conflicts of the whole grammar, so then the old starts must stay.
    let settings = &syntax.settings;
    if settings.expect_shift_reduce.or(settings.expect_reduce_reduce).is_none() {
        starts.clear();
    }
    starts.push(rule.clone());
    syntax.starts = starts;
    Ok((syntax.starts.len() - 1, true))
}
