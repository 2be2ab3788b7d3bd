//! The stages in their order. `build.rs`, `grammar!` and the program all come through here.

use std::io::Read;
use std::path::{Path, PathBuf};

use crate::analyse::lexer::Lexer;
use crate::analyse::ll::LlTable;
use crate::analyse::lr::{ErrorCells, LrTable};
use crate::analyse::operator::OperatorTable;
use crate::analyse::sets::Sets;
use crate::base::{Diagnostic, Diagnostics, FileId, Sources, limits};
use crate::grammar::{Algorithm, Backend, Format, Grammar};
use crate::read::grm::Includes;
use crate::read::syntax::Syntax;
use crate::read::textbook::Split;
use crate::{analyse, emit, explain, lower, read};

/// What the caller says over the grammar's head.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub algorithm: Option<Algorithm>,
    pub backend: Option<Backend>,
    pub no_rewrite: bool,
    /// The lex file of a yacc grammar.
    pub lexer: Option<PathBuf>,
    /// How textbook notation is cut into symbols.
    pub split: Split,
}

/// Gives a file's text, or a sentence that says why not.
pub type ReadFile<'a> = &'a dyn Fn(&Path) -> Result<String, String>;

pub enum Table {
    Lr(LrTable),
    Ll(Box<LlTable>),
    Operator(OperatorTable),
}

pub struct Analysis {
    pub sets: Sets,
    pub table: Table,
    /// `None` if the lexer is external, or has errors.
    pub lexer: Option<Lexer>,
}

/// One grammar on its way through the stages. A stage that gives `None` has said why.
#[derive(Default)]
pub struct Pipeline {
    pub sources: Sources,
    pub diagnostics: Diagnostics,
    /// Every file that was asked for, found or not.
    pub inputs: Vec<PathBuf>,
}

impl Pipeline {
    /// Reads and lowers the grammar at `path`.
    pub fn load(&mut self, path: &Path, options: &Options, read_file: ReadFile) -> Option<Grammar> {
        let file = self.open(path, read_file)?;
        let syntax = self.read(file, options, read_file)?;
        self.lower(&syntax)
    }

    /// Reads and lowers the grammar in `text`. The extension of `name` picks the reader.
    pub fn load_text(&mut self, name: &str, text: &str, options: &Options) -> Option<Grammar> {
        let file = self.sources.add(name, text);
        let syntax = self.read(file, options, &read_utf8)?;
        self.lower(&syntax)
    }

    pub fn open(&mut self, path: &Path, read_file: ReadFile) -> Option<FileId> {
        self.inputs.push(path.to_owned());
        let text = self.or_report(read_file(path).map_err(Diagnostic::error))?;
        Some(self.sources.add(path, &text))
    }

    pub fn read(&mut self, file: FileId, options: &Options, read_file: ReadFile) -> Option<Syntax> {
        let mut syntax = match format_of(&self.sources[file].path) {
            Format::Yacc => read::yacc::read(&self.sources, file, &mut self.diagnostics),
            Format::Textbook => {
                read::textbook::read(&self.sources, file, options.split, &mut self.diagnostics)
            }
            Format::Grm => {
                let mut includes = Includes::new(read_file);
                let syntax =
                    read::grm::read(&mut self.sources, file, &mut includes, &mut self.diagnostics);
                self.inputs.append(&mut includes.requested);
                syntax
            }
        };
        if let Some(path) = &options.lexer {
            self.read_lexer(path, &mut syntax, read_file)?;
        }
        let settings = &mut syntax.settings;
        settings.algorithm = options.algorithm.unwrap_or(settings.algorithm);
        settings.backend = options.backend.unwrap_or(settings.backend);
        settings.no_rewrite |= options.no_rewrite;
        (!self.diagnostics.has_errors()).then_some(syntax)
    }

    /// Gives a yacc grammar the rules of its lex file.
    fn read_lexer(&mut self, path: &Path, syntax: &mut Syntax, read_file: ReadFile) -> Option<()> {
        if syntax.settings.format != Format::Yacc {
            let message = format!("the lex file {} needs a yacc grammar", path.display());
            let note = "a .grm has its own lexer, and textbook notation needs none";
            self.diagnostics.push(Diagnostic::error(message).note(note));
            return None;
        }
        let file = self.open(path, read_file)?;
        read::lex::read(&self.sources, file, syntax, &mut self.diagnostics);
        Some(())
    }

    pub fn lower(&mut self, syntax: &Syntax) -> Option<Grammar> {
        lower::lower(&self.sources, syntax, &mut self.diagnostics)
    }

    /// There is a table even if it has conflicts, so the caller must look at the diagnostics
    /// before it makes a parser.
    pub fn analyse(&mut self, grammar: &Grammar) -> Option<Analysis> {
        let lexer = match grammar.semantics.external {
            Some(_) => None,
            None => analyse::lexer::build(grammar, &self.sources, &mut self.diagnostics),
        };
        let sets = Sets::new(grammar);
        let table = match grammar.settings.algorithm {
            Algorithm::Ll1 | Algorithm::Descent => {
                let table = self.or_report(analyse::ll::build(grammar))?;
                explain::ll::report(grammar, &table, &mut self.diagnostics);
                Table::Ll(table.into())
            }
            Algorithm::Operator => {
                let table = analyse::operator::build(grammar);
                let table = table.map_err(|errors| self.diagnostics.list.extend(errors)).ok()?;
                explain::operator::report(grammar, &table, &mut self.diagnostics);
                Table::Operator(table)
            }
            algorithm => {
                let table = self.or_report(analyse::lr::build(grammar, &sets, algorithm))?;
                ErrorCells::new(grammar, &table).warn_of_unused(&mut self.diagnostics);
                explain::lr::report(grammar, &sets, &table, &mut self.diagnostics);
                Table::Lr(table)
            }
        };
        Some(Analysis { sets, table, lexer })
    }

    /// Analyses `grammar` and, if nothing is wrong with it, makes its parser.
    pub fn generate(&mut self, grammar: &Grammar) -> Option<emit::Parser> {
        let analysis = self.analyse(grammar).filter(|_| !self.diagnostics.has_errors())?;
        Some(emit::parser(grammar, &analysis))
    }

    fn or_report<T>(&mut self, outcome: Result<T, Diagnostic>) -> Option<T> {
        outcome.map_err(|error| self.diagnostics.push(error)).ok()
    }

    pub fn rendered_diagnostics(&self, colour: bool) -> String {
        self.diagnostics.render(&self.sources, colour)
    }
}

/// By the file's extension.
pub fn format_of(path: &Path) -> Format {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    match extension.as_str() {
        "y" | "yy" | "ypp" | "yxx" | "y++" => Format::Yacc,
        "bnf" | "ebnf" | "txt" => Format::Textbook,
        _ => Format::Grm,
    }
}

/// The bytes of a grammar or lexer file, up to the limit.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let most = limits::FILE_BYTES as u64;
    let outcome =
        std::fs::File::open(path).and_then(|file| file.take(most + 1).read_to_end(&mut bytes));
    match outcome {
        Ok(length) if length as u64 <= most => Ok(bytes),
        Ok(_) => Err(format!("{} is larger than the limit of {} MiB", path.display(), most >> 20)),
        Err(cause) => Err(format!("cannot read {}: {cause}", path.display())),
    }
}

/// The [`ReadFile`] of a build, which guesses no encoding: it must give the same parser everywhere.
pub fn read_utf8(path: &Path) -> Result<String, String> {
    let bytes = read_bytes(path)?;
    let zero = bytes.iter().take(2).position(|&byte| byte == 0);
    let bad = match std::str::from_utf8(&bytes) {
        Ok(text) if zero.is_none() => return Ok(text.to_owned()),
        Ok(_) => 0,
        Err(error) => error.valid_up_to(),
    };
    let before = String::from_utf8_lossy(&bytes[..bad]);
    let (line, column) =
        (before.split('\n').count(), before.chars().rev().take_while(|&it| it != '\n').count() + 1);
    let is_utf16 =
        zero.is_some() || bytes.starts_with(b"\xFF\xFE") || bytes.starts_with(b"\xFE\xFF");
    let cause = if is_utf16 { "this file is UTF-16" } else { "this is not UTF-8" };
    Err(format!(
        "{}:{line}:{column}: {cause}; a build reads only UTF-8, so save the file as that",
        path.display()
    ))
}

/// The grammar in `text`, or its rendered errors. The extension of `name` picks the reader.
pub fn grammar_from_text(name: &str, text: &str) -> Result<Grammar, String> {
    let mut pipeline = Pipeline::default();
    let grammar = pipeline.load_text(name, text, &Options::default());
    grammar.ok_or_else(|| pipeline.rendered_diagnostics(false))
}
