//! A sound grammar and any input in. Recovery ends, it agrees with a plain parse on whether the
//! input is faulty, its errors can be rendered, and its tree gives the input back.

use takin::grammar::{Grammar, TokenId};
use takin::pack;
use takin::pipeline::{Analysis, Table};
use takin_runtime::internal::{Interpreted, Interpreter, TokenSource};
use takin_runtime::v1::{Language, LexerTables, Method, Span};

/// The packed tables of one grammar under one method.
pub struct Parser {
    language: Language,
    method: Box<dyn Method>,
    lexer: Option<LexerTables>,
    /// The tokens that a lexer can give a parser.
    tokens: Vec<u32>,
}

impl Parser {
    /// The analysis must have had no error.
    pub fn new(grammar: &Grammar, analysis: &Analysis) -> Self {
        let method: Box<dyn Method> = match &analysis.table {
            Table::Lr(table) => Box::new(pack::lr(grammar, table)),
            Table::Ll(table) => Box::new(pack::ll(grammar, table)),
            Table::Operator(table) => Box::new(pack::operator(grammar, table)),
        };
        let is_given = |&it: &TokenId| it >= TokenId::INVALID && !grammar.tokens[it].is_skipped;
        Self {
            language: pack::language(grammar),
            method,
            lexer: analysis.lexer.as_ref().map(|lexer| pack::lexer(grammar, lexer)),
            tokens: grammar.tokens.ids().filter(is_given).map(|it| it.0).collect(),
        }
    }

    /// Parses `input` through the grammar's lexer, if it has one.
    pub fn check_text(&self, input: &[u8]) {
        if let Some(lexer) = &self.lexer {
            self.check(TokenSource::Lexer(lexer), input);
        }
    }

    /// Takes each byte for a token, which reaches far into a grammar in few bytes.
    pub fn check_tokens(&self, input: &[u8]) {
        let token = |(at, &byte): (usize, &u8)| {
            (self.tokens[usize::from(byte) % self.tokens.len()], Span::new(at, at + 1))
        };
        let tokens: Vec<_> = input.iter().enumerate().map(token).collect();
        self.check(TokenSource::List(&tokens), input);
    }

    fn check(&self, tokens: TokenSource<'_>, input: &[u8]) {
        let (plain, recovered) = (self.run(tokens, input, false), self.run(tokens, input, true));
        assert_eq!(plain.is_finished, plain.errors.is_empty(), "a plain parse stops at an error");
        assert_eq!(plain.errors.is_empty(), recovered.errors.is_empty());
        for Interpreted { tree, errors, .. } in [plain, recovered] {
            let tree = tree.expect("a tree was asked for");
            let leaves: Vec<u8> = tree.leaves().flat_map(|leaf| leaf.text()).copied().collect();
            assert_eq!(leaves, input, "the tree gives the input back");
            for error in errors {
                assert!(error.span().start <= error.span().end && error.span().end <= input.len());
                assert!(!error.to_string().is_empty());
            }
        }
    }

    fn run<'a>(
        &'a self,
        tokens: TokenSource<'a>,
        input: &'a [u8],
        recovers: bool,
    ) -> Interpreted<'a, [u8]> {
        let interpreter = Interpreter::new(&self.language, &*self.method, tokens);
        Interpreter { recovers, builds_tree: true, ..interpreter }.run(input)
    }
}
