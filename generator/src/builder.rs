//! The way in from `build.rs`.

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{env, fmt, fs};

use crate::base::{Diagnostic, on_large_stack, write_whole};
use crate::pipeline::{Options, Pipeline, read_utf8};
use crate::{Algorithm, Backend, Split, emit};

/// Makes a parser from the grammar at `path`, for `takin_runtime::include_grammar!` to include.
///
/// Call it from `build.rs`. It is short for `Builder::new(path).build()`.
///
/// ```no_run
/// takin::build("src/calc.grm");
/// ```
pub fn build(path: impl AsRef<Path>) {
    Builder::new(path).build();
}

/// [`build`], with options.
///
/// ```no_run
/// takin::Builder::new("src/calc.grm").algorithm(takin::Algorithm::Ll1).module("calc_ll").build();
/// takin::Builder::new("src/old.y").lexer("src/old.l").build();
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is generated until `build` is called"]
pub struct Builder {
    grammar: PathBuf,
    options: Options,
    module: Option<String>,
    out_dir: Option<PathBuf>,
}

/// Why there is no parser. It prints as the full diagnostics.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    rendered: String,
}

impl Builder {
    /// The grammar is a `.grm`, a yacc file (`.y`, `.yy`) or textbook notation (`.bnf`, `.txt`).
    pub fn new(grammar: impl AsRef<Path>) -> Self {
        let grammar = grammar.as_ref().to_owned();
        Self { grammar, options: Options::default(), module: None, out_dir: None }
    }

    /// Overrides `%algorithm`.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.options.algorithm = Some(algorithm);
        self
    }

    /// Overrides `%backend`.
    pub fn backend(mut self, backend: Backend) -> Self {
        self.options.backend = Some(backend);
        self
    }

    /// The lex file that goes with a yacc grammar.
    pub fn lexer(mut self, path: impl AsRef<Path>) -> Self {
        self.options.lexer = Some(path.as_ref().to_owned());
        self
    }

    /// How a grammar in textbook notation is cut into symbols, where the guess is wrong.
    pub fn split(mut self, split: Split) -> Self {
        self.options.split = split;
        self
    }

    /// The name to give `include_grammar!`. The default is the grammar's file name without its
    /// extension, with `_` for what an identifier cannot have.
    pub fn module(mut self, name: impl Into<String>) -> Self {
        self.module = Some(name.into());
        self
    }

    /// Where the files go. The default is cargo's `OUT_DIR`, where `include_grammar!` looks.
    pub fn out_dir(mut self, path: impl AsRef<Path>) -> Self {
        self.out_dir = Some(path.as_ref().to_owned());
        self
    }

    /// Generates the parser. On an error it prints the diagnostics and ends the process, which
    /// fails the build.
    pub fn build(self) {
        if let Err(error) = self.try_build() {
            eprint!("{error}");
            std::process::exit(1);
        }
    }

    /// Generates the parser, and tells cargo of the warnings and of the files to watch.
    ///
    /// # Errors
    ///
    /// If the grammar has errors, or a file cannot be read or written.
    pub fn try_build(self) -> Result<(), Error> {
        let (instructions, outcome) = on_large_stack(&|| self.run());
        print!("{instructions}");
        outcome
    }

    /// Also returns the lines for cargo.
    fn run(&self) -> (String, Result<(), Error>) {
        let mut pipeline = Pipeline::default();
        if let Err(error) = self.generate(&mut pipeline) {
            pipeline.diagnostics.push(Diagnostic::error(error));
        }
        let watched =
            pipeline.inputs.iter().map(|it| format!("cargo::rerun-if-changed={}\n", it.display()));
        let (mut instructions, rendered) =
            (watched.collect::<String>(), pipeline.rendered_diagnostics(false));
        if pipeline.diagnostics.has_errors() {
            return (instructions, Err(Error { rendered }));
        }
        instructions
            .extend(rendered.trim_end().lines().map(|line| format!("cargo::warning={line}\n")));
        (instructions, Ok(()))
    }

    /// Faults of the grammar go to `pipeline`, and those of the build are returned.
    fn generate(&self, pipeline: &mut Pipeline) -> Result<(), String> {
        let grammar = pipeline.load(&self.grammar, &self.options, &read_utf8);
        let Some(parser) = grammar.and_then(|grammar| pipeline.generate(&grammar)) else {
            return Ok(());
        };
        let out_dir = self.out_dir.clone().or_else(|| env::var_os("OUT_DIR").map(PathBuf::from));
        let out_dir = out_dir
            .ok_or("OUT_DIR is not set: call this from build.rs, or use `Builder::out_dir`")?;
        let stem = self.grammar.file_stem().unwrap_or_default().to_string_lossy();
        let module = emit::names::identifier(self.module.as_deref().unwrap_or(&stem));
        self.claim(out_dir.join(&module), &module)?;
        for (path, text) in emit::output::files(&parser, &pipeline.sources, &module) {
            let path = out_dir.join(path);
            fs::create_dir_all(path.parent().unwrap_or(&out_dir))
                .and_then(|()| write_whole(&path, text.as_bytes()))
                .map_err(|cause| format!("cannot write {}: {cause}", path.display()))?;
        }
        Ok(())
    }

    /// Keeps two grammars of one build script from overwriting each other's parser.
    fn claim(&self, output: PathBuf, module: &str) -> Result<(), String> {
        static CLAIMS: Mutex<Vec<(PathBuf, PathBuf)>> = Mutex::new(Vec::new());
        let mut claims = CLAIMS.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        if let Some((_, other)) = claims.iter().find(|it| it.0 == output && it.1 != self.grammar) {
            let (first, second) = (other.display(), self.grammar.display());
            return Err(format!(
                "{first} and {second} would both be `{module}`: name one with `Builder::module`"
            ));
        }
        claims.push((output, self.grammar.clone()));
        Ok(())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.rendered)
    }
}

/// The same as `Display`, since this is what `unwrap` and `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "\n{self}")
    }
}

impl std::error::Error for Error {}
