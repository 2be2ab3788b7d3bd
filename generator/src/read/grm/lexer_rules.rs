//! The declarations of tokens and of the lexer: `%token`, `%skip`, `%match`, `%pattern`, `%mode`.

use super::cursor::{bytes_value, string_value};
use super::{Parsed, Reader};
use crate::base::Diagnostic;
use crate::grammar::{Code, Pattern, PatternKind};
use crate::read::rust_tokens::Kind;
use crate::read::syntax::{LexerRule, ModeChange, Name, Outcome, TokenDeclaration};

const TYPED_TOKEN: &str = "a type follows the name: `%token NUM -> i64 = r\"[0-9]+\" { ... }`";

impl Reader<'_> {
    /// `modes` are those of the `%mode` block around it.
    pub(super) fn lexer_declaration(
        &mut self,
        directive: &str,
        modes: &[Name],
        docs: String,
    ) -> Parsed<()> {
        match directive {
            "token" => loop {
                self.token(modes, docs.clone())?;
                if !self.cursor.is_at_symbol() {
                    return Ok(());
                }
            },
            "skip" => {
                let is_named = self.cursor.peek(1).is(b'=');
                let name = is_named.then(|| self.cursor.name("a name or a pattern")).transpose()?;
                self.cursor.eat(b'=');
                self.lexer_rule(Outcome::Skip(name), modes)
            }
            "match" => {
                let token = self.cursor.symbol("a token")?;
                self.cursor.expect(b'=', "`=` and a pattern")?;
                self.lexer_rule(Outcome::Token(token), modes)
            }
            _ => {
                let name = self.cursor.name("the pattern's name")?;
                self.cursor.expect(b'=', "`=` and a pattern")?;
                let pattern = self.pattern()?;
                self.syntax.named_patterns.push((name, pattern));
                Ok(())
            }
        }
    }

    pub(super) fn mode(&mut self) -> Parsed<()> {
        let mut modes = vec![self.cursor.name("the mode's name")?];
        while !self.cursor.peek(0).opens(b'{') {
            modes.push(self.cursor.name("`{` and the mode's tokens")?);
        }
        self.cursor.position += 1;
        while self.cursor.peek(0).kind != Kind::Close {
            let docs = self.cursor.peek(0).docs();
            let mut directives = ["token", "skip", "match", "pattern"].into_iter();
            let Some(directive) = directives.find(|it| self.cursor.eat_directive(it)) else {
                return Err(self.cursor.expected("`%token`, `%skip` or `%match`"));
            };
            self.lexer_declaration(directive, &modes, docs)?;
            self.cursor.eat(b';');
        }
        self.cursor.position += 1;
        Ok(())
    }

    fn token(&mut self, modes: &[Name], docs: String) -> Parsed<()> {
        let ignores_case =
            self.cursor.peek(1).kind == Kind::Quoted && self.cursor.eat_word("nocase");
        if self.cursor.peek(0).is(b'<') {
            return Err(self.cursor.expected("a token's name").help(TYPED_TOKEN));
        }
        let name = self.cursor.symbol("a token's name")?;
        if self.cursor.peek(0).is(b':') {
            return Err(self.cursor.expected("`->` or `=`").help(TYPED_TOKEN));
        }
        let mut token = TokenDeclaration { docs, ..TokenDeclaration::new(name.clone()) };
        token.value_type = self.cursor.result_type()?;
        let mut pattern = None;
        if !self.cursor.eat(b'=') {
            let kind = PatternKind::Literal(name.text.clone());
            pattern = name.is_literal.then_some(Pattern { kind, ignores_case, span: name.span });
        } else if let Some(rust_pattern) = self.external_pattern() {
            token.external_pattern = Some(rust_pattern);
        } else {
            pattern = Some(self.pattern()?);
        }
        if let Some(Pattern { kind: PatternKind::Literal(text), .. }) = &pattern {
            token.spelling = Some(text.clone()).filter(|_| !name.is_literal);
        }
        let mut rule = pattern.map(|pattern| new_rule(pattern, Outcome::Token(name), modes));
        loop {
            if self.cursor.eat_word("as") {
                token.display =
                    Some(self.cursor.string("the token's name in messages, in quotes")?);
            } else if self.cursor.peek(1).opens(b'{') && self.cursor.eat_word("kind") {
                token.kind_hook = self.cursor.block();
            } else if token.action.is_none() && self.cursor.peek(0).opens(b'{') {
                token.action = self.cursor.block();
            } else if !rule.as_mut().map_or(Ok(false), |rule| self.modifier(rule))? {
                break;
            }
        }
        self.syntax.tokens.push(token);
        self.syntax.lexer_rules.extend(rule);
        Ok(())
    }

    fn lexer_rule(&mut self, outcome: Outcome, modes: &[Name]) -> Parsed<()> {
        let mut rule = new_rule(self.pattern()?, outcome, modes);
        while self.modifier(&mut rule)? {}
        self.syntax.lexer_rules.push(rule);
        Ok(())
    }

    /// Reads `push MODE`, `pop`, `switch MODE` or `scan { }`, if one comes next.
    fn modifier(&mut self, rule: &mut LexerRule) -> Parsed<bool> {
        let (word, cursor) = (self.cursor.peek(0), &mut self.cursor);
        if !cursor.is_at_symbol() {
            return Ok(false);
        }
        let is_repeated = if cursor.eat_word("scan") {
            rule.scan_hook.replace(cursor.required_block()?).is_some()
        } else if cursor.eat_word("push") {
            rule.mode_change.replace(ModeChange::Push(cursor.name("a mode")?)).is_some()
        } else if cursor.eat_word("switch") {
            rule.mode_change.replace(ModeChange::Switch(cursor.name("a mode")?)).is_some()
        } else if cursor.eat_word("pop") {
            rule.mode_change.replace(ModeChange::Pop).is_some()
        } else {
            return Ok(false);
        };
        if is_repeated {
            let message = "a pattern has at most one change of mode and one `scan`";
            return Err(Diagnostic::error(message).at(word.span));
        }
        Ok(true)
    }

    fn pattern(&mut self) -> Parsed<Pattern> {
        let ignores_case = self.cursor.eat_word("nocase");
        let is_grammar = self.cursor.eat_word("grammar");
        let token = self.cursor.peek(0);
        let kind = match token.kind {
            Kind::Quoted | Kind::RawString if is_grammar => {
                PatternKind::RightLinear(string_value(&token)?)
            }
            Kind::RawString => PatternKind::Regex(string_value(&token)?),
            Kind::Quoted => PatternKind::Literal(string_value(&token)?),
            Kind::Bytes if token.text.starts_with("br") => {
                PatternKind::Regex(String::from_utf8_lossy(&bytes_value(&token)?).into_owned())
            }
            Kind::Bytes => match String::from_utf8(bytes_value(&token)?) {
                Ok(text) => PatternKind::Literal(text),
                Err(error) => {
                    let escapes = error.as_bytes().iter().map(|byte| format!("\\x{byte:02X}"));
                    PatternKind::Regex(escapes.collect())
                }
            },
            _ => {
                let error = self.cursor.expected("a pattern");
                return Err(error.help("r\"[0-9]+\" is a regular expression, and \"if\" a literal"));
            }
        };
        if let PatternKind::Literal(text) = &kind
            && looks_like_regex(text)
        {
            let warning = Diagnostic::warning("this is a literal, and matches only its own text");
            let hashes = if text.contains('"') { "#" } else { "" };
            let raw = text.replace('\t', r"\t").replace('\n', r"\n").replace('\r', r"\r");
            let help = format!("a regular expression is a raw string: r{hashes}\"{raw}\"{hashes}");
            self.diagnostics.push(warning.at(token.span).help(help));
        }
        self.cursor.position += 1;
        Ok(Pattern { kind, ignores_case, span: token.span })
    }

    /// `Path::Variant`, `Path::Variant(..)`, or any Rust pattern in parentheses.
    fn external_pattern(&mut self) -> Option<Code> {
        let cursor = &mut self.cursor;
        let first = cursor.peek(0);
        if first.is_word("nocase") || first.is_word("grammar") {
            return None;
        }
        let mut length = usize::from(first.kind == Kind::Identifier);
        while length > 0 && cursor.peek(length).is(b':') && cursor.peek(length + 1).is(b':') {
            length += if cursor.peek(length + 2).kind == Kind::Identifier { 3 } else { 2 };
        }
        if cursor.peek(length).opens(b'(') {
            length += cursor.peek(length).extent();
        }
        (length > 0).then(|| cursor.code_until(cursor.position + length))
    }
}

/// Whether `text` has a range in brackets, or repeats a class or white space.
fn looks_like_regex(text: &str) -> bool {
    let is_class = text.starts_with('[') || text.ends_with([']', '+', '*']);
    text.as_bytes().windows(3).any(|row| match row {
        [b'0', b'-', b'9'] | [b'a', b'-', b'z'] | [b'A', b'-', b'Z'] => is_class,
        [b'\\', b'd' | b's' | b'w', b'+' | b'*'] => true,
        [inside, b']', b'+' | b'*'] => *inside != b'[' && text.contains('['),
        _ => false,
    }) || text.strip_suffix(['+', '*']).is_some_and(|it| matches!(it, " " | "\t" | "\n"))
}

fn new_rule(pattern: Pattern, outcome: Outcome, modes: &[Name]) -> LexerRule {
    LexerRule { pattern, outcome, modes: modes.to_vec(), mode_change: None, scan_hook: None }
}
