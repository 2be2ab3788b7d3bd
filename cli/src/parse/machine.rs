//! An analysed grammar in; the runtime's own tables out, ready to parse without actions.

use takin::grammar::{Grammar, TokenId};
use takin::pack;
use takin::pipeline::{Analysis, Table};
use takin_runtime::internal::{Interpreter, Scanner, TokenSource};
use takin_runtime::v1::{Language, LexerTables, LlTables, LrTables, Method, OperatorTables, Span};

use super::Input;

pub struct Machine<'a> {
    pub grammar: &'a Grammar,
    pub analysis: &'a Analysis,
    pub language: Language,
    pub tables: Tables,
    /// `None` if the grammar's lexer is external.
    pub lexer: Option<LexerTables>,
    /// The index of the start symbol.
    pub entry: u32,
}

pub enum Tables {
    Lr(LrTables),
    Ll(Box<LlTables>),
    Operator(OperatorTables),
}

impl<'a> Machine<'a> {
    /// The analysis must have had no error. `entry` is the index of the start symbol.
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis, entry: usize) -> Self {
        let tables = match &analysis.table {
            Table::Lr(table) => Tables::Lr(pack::lr(grammar, table)),
            Table::Ll(table) => Tables::Ll(pack::ll(grammar, table).into()),
            Table::Operator(table) => Tables::Operator(pack::operator(grammar, table)),
        };
        let lexer = analysis.lexer.as_ref().map(|lexer| pack::lexer(grammar, lexer));
        let language = pack::language(grammar);
        Self { grammar, analysis, language, tables, lexer, entry: entry as u32 }
    }

    /// It is to be run on `input.bytes`.
    pub fn interpreter<'b>(&'b self, input: &'b Input) -> Interpreter<'b> {
        let method: &dyn Method = match &self.tables {
            Tables::Lr(tables) => tables,
            Tables::Ll(tables) => &**tables,
            Tables::Operator(tables) => tables,
        };
        let mut interpreter = Interpreter::new(&self.language, method, self.source(input));
        interpreter.entry = self.entry;
        interpreter
    }

    fn source<'b>(&'b self, input: &'b Input) -> TokenSource<'b> {
        match (&input.listed, &self.lexer) {
            (None, Some(lexer)) => TokenSource::Lexer(lexer),
            (listed, _) => TokenSource::List(listed.as_deref().unwrap_or_default()),
        }
    }

    /// The tokens that the parser is given, with `$invalid` for text that is none, but no `$end`.
    pub fn tokens<'b>(
        &'b self,
        input: &'b Input,
    ) -> Box<dyn Iterator<Item = (TokenId, Span)> + 'b> {
        match self.source(input) {
            TokenSource::List(tokens) => Box::new(tokens.iter().map(|it| (TokenId(it.0), it.1))),
            TokenSource::Lexer(lexer) => {
                let mut scanner = Scanner::new(lexer, &input.bytes);
                let lexemes = std::iter::repeat_with(move || scanner.next(&mut |_, _| Some(0)));
                let tokens =
                    lexemes.filter(|it| !it.is_skipped).map(|it| (TokenId(it.token), it.span));
                Box::new(tokens.take_while(|&(token, _)| token != TokenId::END))
            }
        }
    }

    /// A sentence that names the grammar's Rust which would steer a generated parser, if it has any.
    pub fn idle_hooks(&self, input: &Input) -> Option<String> {
        let (grammar, scans) = (self.grammar, input.listed.is_none());
        let is_handler = |remedy| matches!(remedy, takin::grammar::Remedy::Handler(_));
        let hooks = [
            (scans && grammar.lexer.rules.iter().any(|it| it.scan_hook.is_some()), "scan hooks"),
            (scans && grammar.tokens.iter().any(|it| it.kind_hook.is_some()), "kind hooks"),
            (grammar.error_entries.iter().any(|it| is_handler(it.remedy)), "%on_error handlers"),
        ];
        let present: Vec<&str> = hooks.iter().filter(|it| it.0).map(|it| it.1).collect();
        (!present.is_empty()).then(|| {
            let hooks = present.join(" and ");
            format!("the grammar's {hooks} are Rust and are not run, so its own parser may differ")
        })
    }
}
