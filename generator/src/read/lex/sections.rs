//! The three sections of a lex file: options and start conditions, rules, and the C around them.

use super::expression::Expression;
use super::pattern::{Translator, name_end};
use crate::base::{Diagnostic, Diagnostics, FileId, Severity, Sort, Span, limits};
use crate::grammar::Pattern;
use crate::read::c_code::{self, line_end};
use crate::read::syntax::{Name, Remarks};

#[derive(Default)]
pub struct Specification {
    /// `INITIAL` first.
    pub conditions: Vec<Condition>,
    pub named_patterns: Vec<(Name, Pattern)>,
    pub rules: Vec<Rule>,
    pub ignores_case: bool,
    /// `%option nodefault`: text that no rule matches is an error, and is not echoed.
    pub has_no_default_rule: bool,
    /// The C before the first rule, which runs on each call of the lexer.
    pub entry_code: Vec<Span>,
    pub remarks: Remarks,
}

pub struct Condition {
    pub name: Name,
    pub is_exclusive: bool,
}

pub struct Rule {
    /// Indexes of the conditions in which it is active, sorted.
    pub conditions: Vec<usize>,
    /// `None` for `<<EOF>>`.
    pub expression: Option<Expression>,
    pub span: Span,
    /// `None` for `|`, the action of the next rule.
    pub action: Option<Span>,
}

pub fn read(text: &str, file: FileId, diagnostics: &mut Diagnostics) -> Specification {
    let (found, patterns) = (Specification::default(), Translator::new(text, file));
    let mut reader = Reader { text, file, at: 0, found, patterns, scopes: Vec::new() };
    let initial = Name { text: "INITIAL".to_owned(), span: Span::new(file, 0..0) };
    reader.found.conditions.push(Condition { name: initial, is_exclusive: false });
    if !reader.section(Reader::declaration, diagnostics) {
        let error = Diagnostic::error("the lexer has no rules").at(Span::new(file, 0..0));
        diagnostics.push(error.help("the rules of a lex file follow a `%%`"));
    } else if reader.section(Reader::rule_line, diagnostics) {
        reader.code(text.len());
    }
    if let Some(&(_, opener)) = reader.scopes.last() {
        diagnostics.push(Diagnostic::error("this scope is never closed").at(opener));
    }
    reader.patterns.named_patterns.arrange_by_key(|(name, _)| name.span);
    Specification { named_patterns: reader.patterns.named_patterns, ..reader.found }
}

struct Reader<'a> {
    text: &'a str,
    file: FileId,
    at: usize,
    found: Specification,
    patterns: Translator<'a>,
    /// The conditions of each open `<a,b>{`, those of the scopes around it included.
    scopes: Vec<(Vec<usize>, Span)>,
}

type Outcome = Result<(), Diagnostic>;

impl<'a> Reader<'a> {
    /// Reads line after line. Returns whether a `%%` ended them.
    fn section(&mut self, line: fn(&mut Self) -> Outcome, diagnostics: &mut Diagnostics) -> bool {
        while self.at < self.text.len() {
            let is_last = self.rest().starts_with("%%");
            if !is_last && let Err(error) = line(self) {
                diagnostics.push(error);
            }
            self.at = (line_end(self.text, self.at) + 1).min(self.text.len());
            if is_last {
                return true;
            }
        }
        false
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn line(&self) -> &'a str {
        &self.text[self.at..line_end(self.text, self.at)]
    }

    fn skip_blanks(&mut self) {
        self.at = self.text.len() - self.rest().trim_start_matches([' ', '\t', '\x0c']).len();
    }

    fn take(&mut self, end: usize) -> Span {
        Span::new(self.file, std::mem::replace(&mut self.at, end)..end)
    }

    fn error(&self, message: &str) -> Diagnostic {
        Diagnostic::error(message).at(Span::new(self.file, self.at..self.at + self.line().len()))
    }

    fn code(&mut self, end: usize) -> Span {
        let span = self.take(end);
        self.found.remarks.code.push(span);
        span
    }

    /// `end`, or else an error, after which nothing more is read.
    fn closed(&mut self, end: Option<usize>, what: &str) -> Result<usize, Diagnostic> {
        end.ok_or_else(|| {
            let error = self.error(&format!("this {what} is never closed"));
            self.at = self.text.len();
            error
        })
    }

    fn skip_comments(&mut self) -> Outcome {
        self.skip_blanks();
        while let Some(end) = c_code::comment_end(self.text, self.at) {
            let end = self.closed(end.ok(), "comment")?;
            let comment = self.take(end);
            self.found.remarks.comments.push(comment);
            self.skip_blanks();
        }
        Ok(())
    }

    fn percent_block(&mut self) -> Result<usize, Diagnostic> {
        self.closed(c_code::prologue_end(self.text, self.at), "`%{`")
    }

    fn declaration(&mut self) -> Outcome {
        let is_indented = self.rest().starts_with([' ', '\t']);
        self.skip_comments()?;
        let line = self.line();
        if line.starts_with("%{") {
            let end = self.percent_block()?;
            self.code(end);
        } else if line.is_empty() {
        } else if is_indented || line.starts_with('#') {
            self.code(c_code::logical_line_end(self.text, self.at));
        } else if line.starts_with('%') {
            self.directive()?;
        } else {
            self.definition()?;
        }
        Ok(())
    }

    fn definition(&mut self) -> Outcome {
        let whole_line = self.error("expected a name and then its pattern");
        let name = self.take(name_end(self.text, self.at));
        self.skip_blanks();
        if name.start == name.end || self.line().is_empty() {
            return Err(whole_line.help("rules follow the first `%%`"));
        }
        if !self.patterns.define(name, self.at) {
            let message = format!("`{}` is defined twice", &self.text[name.range()]);
            return Err(Diagnostic::error(message).at(name));
        }
        // Only `(?x:` lets a definition go on past its line, and then its end must be found.
        if self.line().contains("(?x")
            && let Ok((_, span)) = self.patterns.translate(self.at)
        {
            self.at = span.range().end;
        }
        Ok(())
    }

    fn directive(&mut self) -> Outcome {
        let line = self.line();
        let name = &line[1..c_code::word_end(line, 1)];
        let arguments = &line[1 + name.len()..];
        match name.to_ascii_lowercase().trim_end_matches(|it: char| it.is_ascii_digit()) {
            "option" => return self.options(arguments),
            "top" if arguments.trim_start().starts_with('{') => {
                let brace = self.at + line.len() - arguments.trim_start().len();
                let end = self.closed(c_code::block_end(self.text, brace), "block")?;
                self.code(end);
            }
            // The type of `yytext`, and the sizes of lex's tables.
            "array" | "pointer" | "a" | "e" | "k" | "n" | "o" | "p" => {}
            kind if kind.starts_with(['s', 'x']) => {
                self.at += 1 + name.len();
                return self.declare_conditions(kind.starts_with('x'));
            }
            _ => return Err(self.error(&format!("unknown directive `%{name}`"))),
        }
        Ok(())
    }

    fn options(&mut self, arguments: &str) -> Outcome {
        for option in arguments.split_whitespace().take_while(|it| !it.starts_with('/')) {
            let name = option.trim_start_matches("no");
            let is_on = (option.len() - name.len()) % 4 == 0;
            match name {
                "case-insensitive" | "caseless" => self.found.ignores_case = is_on,
                "case-sensitive" | "caseful" => self.found.ignores_case = !is_on,
                "default" => self.found.has_no_default_rule = !is_on,
                "lex-compat" | "posix-compat" | "posix" if is_on => {
                    let error = self.error(&format!("`%option {name}` is not supported"));
                    let note = "as in flex, `ab{3}` repeats only the `b`";
                    return Err(Diagnostic { severity: Severity::Warning, ..error }.note(note));
                }
                _ => {}
            }
        }
        self.at += self.line().find("/*").unwrap_or(0);
        self.skip_comments()
    }

    fn declare_conditions(&mut self, is_exclusive: bool) -> Outcome {
        loop {
            self.skip_comments()?;
            if self.rest().chars().next().is_none_or(|it| it == '\n') {
                return Ok(());
            }
            let name = self.condition_name()?;
            if self.found.conditions.len() > limits::START_CONDITIONS {
                let message =
                    format!("start conditions exceed the limit of {}", limits::START_CONDITIONS);
                return Err(Diagnostic::error(message).at(name.span));
            }
            if self.found.conditions.iter().all(|it| it.name.text != name.text) {
                self.found.conditions.push(Condition { name, is_exclusive });
            }
            self.at += usize::from(self.rest().starts_with(','));
        }
    }

    fn condition_name(&mut self) -> Result<Name, Diagnostic> {
        let span = self.take(name_end(self.text, self.at));
        if span.start == span.end {
            return Err(self.error("expected the name of a start condition"));
        }
        Ok(Name { text: self.text[span.range()].to_owned(), span })
    }

    /// Indented text is C before the first rule, and a rule like any other after it.
    fn rule_line(&mut self) -> Outcome {
        let is_first = self.found.rules.is_empty() && self.scopes.is_empty();
        let is_code = is_first && self.rest().starts_with([' ', '\t']);
        self.skip_comments()?;
        let line = self.line().trim_end();
        if line.is_empty() || line.starts_with("#line ") {
        } else if line.starts_with("%{") || is_code {
            let is_block = line.starts_with("%{");
            let end = if is_block { self.percent_block()? } else { self.at + line.len() };
            let code = self.code(end);
            self.found.entry_code.extend(is_first.then_some(code));
        } else if line.starts_with('}') && self.scopes.pop().is_some() {
            self.at += 1;
            self.skip_comments()?;
        } else {
            self.rule()?;
        }
        Ok(())
    }

    fn rule(&mut self) -> Outcome {
        let mut conditions = self.scopes.last().map(|(it, _)| it.clone()).unwrap_or_default();
        if self.rest().starts_with('<') && !self.rest().starts_with("<<EOF>>") {
            let listed = self.condition_list(&mut conditions);
            self.at = self.text.len() - self.rest().trim_start().len();
            if self.rest().starts_with('{') && name_end(self.text, self.at + 1) == self.at + 1 {
                return self.open_scope(conditions).and(listed);
            }
            listed.inspect_err(|_| self.skip_faulty_rule())?;
        }
        if conditions.is_empty() {
            let all = self.found.conditions.iter().enumerate();
            conditions.extend(all.filter(|(_, it)| !it.is_exclusive).map(|(index, _)| index));
        }
        let (expression, span) = if self.rest().starts_with("<<EOF>>") {
            (None, self.take(self.at + "<<EOF>>".len()))
        } else {
            let translated = self.patterns.translate(self.at);
            let (expression, span) = translated.inspect_err(|_| self.skip_faulty_rule())?;
            (Some(expression), span)
        };
        self.at = span.range().end;
        let action = self.action()?;
        self.found.rules.push(Rule { conditions, expression, span, action });
        Ok(())
    }

    /// The lines of a faulty rule's action must not be taken for rules.
    fn skip_faulty_rule(&mut self) {
        let brace = self.line().find(" {").or_else(|| self.line().find("\t{"));
        if let Some(at) = brace {
            self.at = c_code::block_end(self.text, self.at + at + 1).unwrap_or(self.text.len());
        }
    }

    fn open_scope(&mut self, conditions: Vec<usize>) -> Outcome {
        if self.scopes.len() == limits::NESTING {
            return Err(
                self.error(&format!("scopes nest deeper than the limit of {}", limits::NESTING))
            );
        }
        let opener = self.take(self.at + 1);
        self.scopes.push((conditions, opener));
        self.skip_comments()?;
        if self.line().is_empty() { Ok(()) } else { self.rule() }
    }

    /// `<a,b>` or `<*>`.
    fn condition_list(&mut self, conditions: &mut Vec<usize>) -> Outcome {
        let mut outcome = Ok(());
        while !self.rest().starts_with('>') {
            if !self.rest().starts_with(['<', ',']) {
                return Err(self.error("expected `,` or `>` after a start condition"));
            }
            self.at = self.text.len() - self.rest()[1..].trim_start().len();
            if self.rest().starts_with('*') {
                self.at += 1;
                conditions.extend(0..self.found.conditions.len());
            } else {
                let name =
                    self.condition_name().map_err(|it| it.help("to match `<`, write \"<\""))?;
                let index = self.found.conditions.iter().position(|it| it.name.text == name.text);
                conditions.extend(index);
                if index.is_none() {
                    let message = format!("no start condition is named `{}`", name.text);
                    outcome = Err(Diagnostic::error(message)
                        .at(name.span)
                        .help("declare it with `%s` or `%x`"));
                }
            }
            self.skip_blanks();
        }
        self.at += 1;
        conditions.arrange();
        conditions.dedup();
        outcome
    }

    /// An action ends with the first line that leaves no brace open.
    fn action(&mut self) -> Result<Option<Span>, Diagnostic> {
        self.skip_blanks();
        if self.rest().starts_with('|') {
            self.at += 1;
            return self.skip_comments().map(|()| None);
        }
        let bytes = self.text.as_bytes();
        let mut end = if self.rest().starts_with("%{") { self.percent_block()? } else { self.at };
        while end < bytes.len() && bytes[end] != b'\n' {
            end = match bytes[end] {
                b'{' => self.closed(c_code::block_end(self.text, end), "action")?,
                _ => c_code::opaque_end(self.text, end).unwrap_or(end + 1),
            };
        }
        Ok(Some(self.take(end)))
    }
}
