//! An LR grammar taken as far as its packed tables, to be run without generated code.

use takin::analyse::lr::{self, LrTable};
use takin::analyse::sets::Sets;
use takin::grammar::{Grammar, TokenId};
use takin::pipeline::{Options, Pipeline};
use takin::{Algorithm, analyse, pack};
use takin_runtime::Event;
use takin_runtime::internal::{Interpreted, Interpreter, TokenSource};
use takin_runtime::v1::{Language, LexerTables, LrTables, Span};

pub const LR_ALGORITHMS: [Algorithm; 5] =
    [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1];

pub struct Packed {
    pub grammar: Grammar,
    pub table: LrTable,
    pub language: Language,
    pub tables: LrTables,
    pub lexer: LexerTables,
}

impl Packed {
    /// A `.grm` under IELR(1). Conflicts are resolved as yacc does.
    pub fn new(text: &str) -> Self {
        Self::under(Algorithm::Ielr, "test.grm", text).expect("the parser ends")
    }

    /// `None` if its conflicts are resolved into a parser that never ends.
    pub fn under(algorithm: Algorithm, name: &str, text: &str) -> Option<Self> {
        let mut pipeline = Pipeline::default();
        let grammar = pipeline.load_text(name, text, &Options::default());
        let loaded = grammar.and_then(|grammar| {
            let Pipeline { sources, diagnostics, .. } = &mut pipeline;
            Some((analyse::lexer::build(&grammar, sources, diagnostics)?, grammar))
        });
        let (lexer, grammar) =
            loaded.unwrap_or_else(|| panic!("{}", pipeline.rendered_diagnostics(false)));
        let sets = Sets::new(&grammar);
        let table = lr::build(&grammar, &sets, algorithm).unwrap();
        if lr::find_loop(&grammar, &sets, &table).is_some() {
            return None;
        }
        let (language, tables) = (pack::language(&grammar), pack::lr(&grammar, &table));
        Some(Self { lexer: pack::lexer(&grammar, &lexer), grammar, table, language, tables })
    }

    /// It builds a tree, and has no cap on errors.
    pub fn interpreter(&self, recovers: bool) -> Interpreter<'_> {
        let tokens = TokenSource::Lexer(&self.lexer);
        let mut interpreter = Interpreter::new(&self.language, &self.tables, tokens);
        (interpreter.recovers, interpreter.builds_tree) = (recovers, true);
        interpreter.limits.max_errors = usize::MAX;
        interpreter
    }

    pub fn parse<'a>(&'a self, text: &'a str) -> Interpreted<'a> {
        self.interpreter(false).run(text)
    }

    pub fn recover<'a>(&'a self, text: &'a str) -> Interpreted<'a> {
        self.interpreter(true).run(text)
    }

    /// Each error of a recovering parse on one line, with its repairs.
    pub fn errors(&self, text: &str) -> Vec<String> {
        let line = |error: &takin_runtime::Error| {
            let repairs: Vec<String> = error.repairs().iter().map(ToString::to_string).collect();
            format!("{error:#} [{}]", repairs.join(", "))
        };
        self.recover(text).errors.iter().map(line).collect()
    }

    /// The productions and errors of a recovering parse, then `ACCEPT` if it reaches its end.
    pub fn trace(&self, text: &str) -> String {
        let mut trace = String::new();
        let mut observer = |event: Event<'_>| trace += &format!("{event}\n");
        let interpreter = Interpreter { on_event: Some(&mut observer), ..self.interpreter(true) };
        let is_finished = interpreter.run(text).is_finished;
        trace + if is_finished { "ACCEPT\n" } else { "" }
    }

    pub fn token(&self, name: &str) -> TokenId {
        let mut tokens = self.grammar.tokens.ids();
        tokens.find(|&token| self.grammar.tokens[token].name == name).expect("it is a token")
    }

    /// The tokens of `text`, with their spans.
    pub fn scan(&self, text: &str) -> Vec<(TokenId, Span)> {
        let mut scanner = takin_runtime::internal::Scanner::new(&self.lexer, text.as_bytes());
        let lexemes = std::iter::repeat_with(|| scanner.next(&mut |_, _| Some(0)));
        let lexemes =
            lexemes.take_while(|it| it.token != TokenId::END.0).filter(|it| !it.is_skipped);
        lexemes.map(|lexeme| (TokenId(lexeme.token), lexeme.span)).collect()
    }
}
