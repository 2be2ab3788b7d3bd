//! A grammar taken through the pipeline, with what the tests ask of it.

use std::path::{Path, PathBuf};

use takin::analyse::lr::LrTable;
use takin::base::Severity;
use takin::grammar::{Format, Grammar, TokenId};
use takin::pack;
use takin::pipeline::{Analysis, Options, Pipeline, Table, format_of};
use takin_runtime::internal::{Interpreter, TokenSource};

pub struct Loaded {
    pipeline: Pipeline,
    grammar: Option<Grammar>,
}

impl Loaded {
    pub fn new(name: &str, text: &str) -> Self {
        Self::with(name, text, &Options::default())
    }

    pub fn with(name: &str, text: &str, options: &Options) -> Self {
        Self::load(Path::new(name), options, &|_| text.to_owned())
    }

    pub fn with_lexer(grammar: &str, lexer: &str) -> Self {
        let options = Options { lexer: Some("t.l".into()), ..Options::default() };
        let read = |path: &Path| if path == Path::new("t.l") { lexer } else { grammar }.to_owned();
        Self::load(Path::new("t.y"), &options, &read)
    }

    pub fn from_file(path: &Path, options: &Options) -> Self {
        Self::load(path, options, &|path| read_lossy(path))
    }

    fn load(path: &Path, options: &Options, read: &dyn Fn(&Path) -> String) -> Self {
        let mut pipeline = Pipeline::default();
        let grammar = pipeline.load(path, options, &|path| Ok(read(path)));
        Self { pipeline, grammar }
    }

    pub fn is_sound(&self) -> bool {
        self.grammar.is_some()
    }

    #[track_caller]
    pub fn grammar(&self) -> &Grammar {
        self.grammar.as_ref().unwrap_or_else(|| panic!("{}", self.rendered()))
    }

    pub fn rendered(&self) -> String {
        self.pipeline.rendered_diagnostics(false)
    }

    /// The user's productions, in order.
    #[track_caller]
    pub fn productions(&self) -> Vec<String> {
        let grammar = self.grammar();
        let written = grammar.productions.ids().filter(|&it| !grammar.is_augmented(it));
        written.map(|it| grammar.describe(it, None)).collect()
    }

    /// `line:column: message` for each place of each diagnostic, then its label if it has one.
    pub fn findings(&self, severity: Severity) -> Vec<String> {
        let mut findings = Vec::new();
        for found in self.pipeline.diagnostics.list.iter().filter(|it| it.severity == severity) {
            for label in &found.labels {
                let file = &self.pipeline.sources[label.span.file];
                let (line, column) = file.line_and_column(label.span.start);
                let text = if label.text.is_empty() { "" } else { &format!(" ({})", label.text) };
                findings.push(format!("{line}:{column}: {}{text}", found.message));
            }
        }
        findings
    }

    pub fn errors(&self) -> Vec<String> {
        self.findings(Severity::Error)
    }

    pub fn warnings(&self) -> Vec<String> {
        self.findings(Severity::Warning)
    }

    #[track_caller]
    pub fn parser(&self) -> Parser {
        let grammar = self.grammar().clone();
        let mut pipeline = Pipeline::default();
        for file in self.pipeline.sources.files.iter() {
            pipeline.sources.add(&file.path, &file.text);
        }
        match pipeline.analyse(&grammar) {
            Some(Analysis { table: Table::Lr(table), lexer: Some(lexer), .. }) => {
                let has_errors = pipeline.diagnostics.has_errors();
                Parser { has_errors, lexer: pack::lexer(&grammar, &lexer), grammar, table }
            }
            _ => panic!("{}", pipeline.rendered_diagnostics(false)),
        }
    }
}

pub struct Parser {
    pub grammar: Grammar,
    pub table: LrTable,
    /// Whether a build would refuse it, as for a conflict.
    pub has_errors: bool,
    lexer: takin_runtime::v1::LexerTables,
}

impl Parser {
    /// The first error, on one line.
    pub fn parse(&self, text: &str) -> Result<(), String> {
        let (language, tables) =
            (pack::language(&self.grammar), pack::lr(&self.grammar, &self.table));
        let result =
            Interpreter::new(&language, &tables, TokenSource::Lexer(&self.lexer)).run(text);
        result.errors.first().map_or(Ok(()), |error| Err(format!("{error:#}")))
    }

    /// The names of the tokens that the parser would get, between spaces.
    pub fn tokens(&self, text: &str) -> String {
        let mut scanner = takin_runtime::internal::Scanner::new(&self.lexer, text.as_bytes());
        let lexemes = std::iter::repeat_with(|| scanner.next(&mut |_, _| Some(0)));
        let tokens = lexemes.filter(|it| !it.is_skipped).map(|it| TokenId(it.token));
        let names =
            tokens.take_while(|&it| it != TokenId::END).map(|it| &*self.grammar.tokens[it].name);
        names.collect::<Vec<_>>().join(" ")
    }
}

pub fn read_lossy(path: &Path) -> String {
    let bytes = std::fs::read(path).unwrap_or_else(|cause| panic!("{}: {cause}", path.display()));
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The folder of real grammars.
pub fn corpus() -> PathBuf {
    std::env::var_os("TAKIN_CORPUS").expect("TAKIN_CORPUS names the folder of real grammars").into()
}

/// The yacc files of the corpus, in order.
pub fn real_grammars() -> Vec<PathBuf> {
    let paths = std::fs::read_dir(corpus()).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths.filter(|it| format_of(it) == Format::Yacc).collect();
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}
