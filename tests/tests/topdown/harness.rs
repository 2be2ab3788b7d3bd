//! A grammar's text, taken through the generator to tables that the interpreter can run.

use takin::Algorithm;
use takin::analyse::ll::LlTable;
use takin::grammar::{Grammar, Rule};
use takin::pack;
use takin::pipeline::{Options, Pipeline, Table};
use takin_runtime::internal::{Interpreted, Interpreter, TokenSource};
use takin_runtime::v1::{Language, LexerTables, Method};

pub struct Built {
    pub grammar: Grammar,
    pub table: Table,
    /// Rendered.
    pub diagnostics: String,
    pub has_errors: bool,
    language: Language,
    lexer: LexerTables,
    method: Box<dyn Method>,
}

/// The rendered diagnostics if there is no table. The extension of `name` picks the reader.
pub fn try_build(name: &str, text: &str, algorithm: Algorithm) -> Result<Built, String> {
    let mut pipeline = Pipeline::default();
    let options = Options { algorithm: Some(algorithm), ..Options::default() };
    let grammar = pipeline.load_text(name, text, &options);
    let analysis = grammar.as_ref().and_then(|grammar| pipeline.analyse(grammar));
    let diagnostics = pipeline.rendered_diagnostics(false);
    let (Some(grammar), Some(analysis)) = (grammar, analysis) else { return Err(diagnostics) };
    let method: Box<dyn Method> = match &analysis.table {
        Table::Lr(table) => Box::new(pack::lr(&grammar, table)),
        Table::Ll(table) => Box::new(pack::ll(&grammar, table)),
        Table::Operator(table) => Box::new(pack::operator(&grammar, table)),
    };
    Ok(Built {
        language: pack::language(&grammar),
        lexer: pack::lexer(&grammar, &analysis.lexer.expect("the lexer is sound")),
        has_errors: pipeline.diagnostics.has_errors(),
        table: analysis.table,
        grammar,
        diagnostics,
        method,
    })
}

/// A `.grm` that has a table.
pub fn build(text: &str, algorithm: Algorithm) -> Built {
    try_build("test.grm", text, algorithm).unwrap_or_else(|errors| panic!("{errors}"))
}

impl Built {
    pub fn ll(&self) -> &LlTable {
        let Table::Ll(table) = &self.table else { panic!("not a predictive table") };
        table
    }

    /// Whether the method takes the grammar with no conflict.
    pub fn is_deterministic(&self) -> bool {
        match &self.table {
            Table::Lr(table) => table.conflicts.is_empty(),
            Table::Ll(table) => table.is_ll1(),
            Table::Operator(table) => table.conflicts.is_empty(),
        }
    }

    pub fn interpreter(&self) -> Interpreter<'_> {
        let tokens = TokenSource::Lexer(&self.lexer);
        let mut interpreter = Interpreter::new(&self.language, &*self.method, tokens);
        interpreter.builds_tree = true;
        interpreter
    }

    pub fn parse<'a>(&'a self, input: &'a str) -> Interpreted<'a> {
        self.interpreter().run(input)
    }

    pub fn recover<'a>(&'a self, input: &'a str) -> Interpreted<'a> {
        let mut interpreter = self.interpreter();
        interpreter.recovers = true;
        interpreter.limits.max_errors = usize::MAX;
        interpreter.run(input)
    }

    /// The errors of a recovering parse, a line each.
    pub fn errors(&self, input: &str) -> Vec<String> {
        self.recover(input).errors.iter().map(|error| format!("{error:#}")).collect()
    }

    /// The printed tree of a sentence.
    pub fn tree(&self, input: &str) -> Option<String> {
        let parsed = self.parse(input);
        parsed.tree.filter(|_| parsed.is_finished).map(|tree| format!("{tree:?}"))
    }
}

/// A grammar in textbook notation that has a table.
pub fn textbook(text: &str, algorithm: Algorithm) -> Built {
    try_build("test.bnf", text, algorithm).unwrap_or_else(|errors| panic!("{errors}"))
}

/// The rewritten grammar, a line a rule.
pub fn rewritten_rules(table: &LlTable) -> Vec<String> {
    let grammar = &table.rewritten.grammar;
    let line = |rule| {
        let rule: &Rule = &grammar.rules[rule];
        let described = rule.productions.iter().map(|&it| grammar.describe(it, None));
        let bodies: Vec<String> =
            described.map(|it| it[rule.name.len() + 4..].to_owned()).collect();
        format!("{} -> {}", rule.name, bodies.join(" | "))
    };
    table.rewritten.rules().map(line).collect()
}
