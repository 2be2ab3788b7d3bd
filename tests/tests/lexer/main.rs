//! The lexer's automaton and tables, run by the table-driven scanner.

mod diagnostics;
mod oracle;
mod patterns;
mod scanner;

use takin::analyse::lexer::{self, Lexer};
use takin::grammar::Grammar;
use takin::pipeline::{Options, Pipeline};
use takin_runtime::internal::{Lexeme, ScanHook, Scanner};
use takin_runtime::v1::{END, LexerTables};

struct Built {
    grammar: Grammar,
    lexer: Lexer,
    tables: LexerTables,
}

/// The lexer of some declarations, if they have no error; and what the lexer had to say of them.
fn try_build(declarations: &str) -> (Option<Built>, String) {
    let mut pipeline = Pipeline::default();
    let grammar = pipeline.load_text(
        "test.grm",
        &format!("{declarations}\n%%\nstart : %empty ;"),
        &Options::default(),
    );
    let built = grammar.and_then(|grammar| {
        pipeline.diagnostics.list.clear();
        let lexer = lexer::build(&grammar, &pipeline.sources, &mut pipeline.diagnostics)?;
        let tables = takin::pack::lexer(&grammar, &lexer);
        Some(Built { grammar, lexer, tables })
    });
    (built, pipeline.rendered_diagnostics(false))
}

fn build(declarations: &str) -> Built {
    let (built, diagnostics) = try_build(declarations);
    built.unwrap_or_else(|| panic!("{diagnostics}"))
}

impl Built {
    fn lexemes_with(&self, input: &[u8], hook: ScanHook<'_>) -> Vec<Lexeme> {
        let mut scanner = Scanner::new(&self.tables, input);
        std::iter::repeat_with(|| scanner.next(hook)).take_while(|it| it.token != END).collect()
    }

    fn lexemes(&self, input: impl AsRef<[u8]>) -> Vec<Lexeme> {
        self.lexemes_with(input.as_ref(), &mut |_, _| Some(0))
    }

    fn name(&self, token: u32) -> &str {
        &self.grammar.tokens[takin::grammar::TokenId(token)].name
    }

    /// `NAME:text` for each lexeme that is not skipped.
    fn words(&self, input: impl AsRef<[u8]>) -> String {
        let word = |lexeme: &Lexeme| {
            let text = String::from_utf8_lossy(&input.as_ref()[lexeme.span.range()]);
            format!("{}:{text}", self.name(lexeme.token))
        };
        let lexemes = self.lexemes(&input);
        lexemes.iter().filter(|it| !it.is_skipped).map(word).collect::<Vec<_>>().join(" ")
    }
}
