//! The `%` declarations: which there are, and those that set a switch or hold Rust code.

use super::{Parsed, Reader};
use crate::base::{Diagnostic, Span, did_you_mean};
use crate::grammar::{Algorithm, Associativity, Backend, Code, DefaultReductions, Expectation};
use crate::read::rust_tokens::Kind;
use crate::read::syntax::{Name, PrecedenceLevel};

/// Those that may stand only once.
const SINGLE: [&str; 8] = [
    "algorithm",
    "backend",
    "default_reductions",
    "error",
    "expect",
    "expect_rr",
    "external",
    "generics",
];
const OTHERS: &str = "bytes code cost fallback include inline insert left match mode no_rewrite \
    nonassoc on_error param pattern precedence right skip start token tree";

impl Reader<'_> {
    pub(super) fn declaration(&mut self) -> Parsed<()> {
        let percent = self.cursor.next();
        let word = self.cursor.peek(0);
        let span = percent.span.to(word.span);
        if word.kind != Kind::Identifier {
            let error = self.cursor.expected("a declaration's name after `%`");
            return Err(error.help("Rust items go in `%code { ... }`"));
        }
        self.cursor.position += 1;
        if SINGLE.contains(&word.text)
            && let Some(first) = self.seen.insert(word.text, span)
        {
            let message = format!("`%{}` is declared twice", word.text);
            return Err(Diagnostic::error(message).at(span).label(first, "first declared here"));
        }
        match word.text {
            "token" | "skip" | "match" | "pattern" => {
                self.lexer_declaration(word.text, &[], percent.docs())
            }
            "mode" => self.mode(),
            "left" => self.precedence(Associativity::Left),
            "right" => self.precedence(Associativity::Right),
            "nonassoc" => self.precedence(Associativity::NonAssociative),
            "precedence" => self.precedence(Associativity::Unspecified),
            "start" => self.starts(),
            "fallback" => self.fallback(),
            "on_error" => self.error_entry(span),
            "insert" => self.inserted_value(),
            "cost" => self.cost(),
            "code" | "error" | "param" | "generics" | "external" => self.rust(word.text),
            other => self.setting(other, span),
        }
    }

    fn precedence(&mut self, associativity: Associativity) -> Parsed<()> {
        let tokens = self.cursor.symbols("a token")?;
        self.syntax.precedence.push(PrecedenceLevel { associativity, tokens });
        Ok(())
    }

    fn starts(&mut self) -> Parsed<()> {
        loop {
            self.syntax.starts.push(self.cursor.name("a rule's name")?);
            if !self.cursor.is_at_symbol() {
                return Ok(());
            }
        }
    }

    fn rust(&mut self, directive: &str) -> Parsed<()> {
        match directive {
            "code" => {
                let block = self.cursor.required_block()?;
                let span =
                    Span { start: block.span.start + 1, end: block.span.end - 1, ..block.span };
                self.syntax.code.push(Code { text: self.cursor.sources.text(span).into(), span });
            }
            "error" => self.syntax.error_type = Some(self.cursor.rust_type()?),
            "external" => self.syntax.external = Some(self.cursor.rust_type()?),
            "generics" => {
                self.cursor.expect(b'<', "`<`, as in `%generics <T: Clone>`")?;
                self.syntax.generics = Some(self.cursor.angled()?);
            }
            _ => loop {
                let name = self.cursor.name("a parameter's name")?;
                self.cursor.expect(b':', "`:` and the parameter's type")?;
                self.syntax.params.push((name, self.cursor.rust_type()?));
                if !self.cursor.eat(b',') {
                    break;
                }
            },
        }
        Ok(())
    }

    fn setting(&mut self, directive: &str, span: Span) -> Parsed<()> {
        let (cursor, settings) = (&mut self.cursor, &mut self.syntax.settings);
        match directive {
            "bytes" => settings.bytes = true,
            "tree" => settings.tree = true,
            "no_rewrite" => settings.no_rewrite = true,
            "expect" if cursor.peek(0).is(b'-') && cursor.peek(1).is_word("rr") => {
                return Err(cursor.expected("a number").help("write `%expect_rr`"));
            }
            "expect" | "expect_rr" => {
                let count = cursor.number()? as usize;
                let expectation = Some(Expectation { count, span: span.to(cursor.previous()) });
                match directive {
                    "expect" => settings.expect_shift_reduce = expectation,
                    _ => settings.expect_reduce_reduce = expectation,
                }
            }
            "algorithm" => {
                let names = Algorithm::ALL.map(Algorithm::name);
                settings.algorithm = Algorithm::ALL[choose(cursor.name("an algorithm")?, &names)?];
            }
            "backend" => {
                let choice = choose(cursor.name("a back end")?, &["auto", "direct", "tables"])?;
                settings.backend = [Backend::Auto, Backend::Direct, Backend::Tables][choice];
            }
            "default_reductions" => {
                use DefaultReductions::{Accepting, Consistent, Most};
                let choice =
                    choose(cursor.name("a choice")?, &["most", "consistent", "accepting"])?;
                settings.default_reductions = [Most, Consistent, Accepting][choice];
            }
            _ => return Err(unknown_directive(directive, span)),
        }
        Ok(())
    }
}

fn choose(name: Name, choices: &[&str]) -> Parsed<usize> {
    choices.iter().position(|&choice| choice == name.text).ok_or_else(|| {
        let message = format!("expected one of {}, found `{}`", choices.join(", "), name.text);
        did_you_mean(Diagnostic::error(message).at(name.span), &name.text, choices.iter().copied())
    })
}

fn unknown_directive(directive: &str, span: Span) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown declaration `%{directive}`")).at(span);
    match directive {
        "type" | "union" | "nterm" => error.help("a type follows its name: `expr -> f64 : ...`"),
        "prec" | "empty" => error.help(format!("`%{directive}` belongs inside an alternative")),
        _ => did_you_mean(error, directive, SINGLE.into_iter().chain(OTHERS.split_whitespace())),
    }
}
