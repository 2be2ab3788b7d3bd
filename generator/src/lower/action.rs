//! A block of the user's Rust becomes an [`Action`]: each `$` form is replaced by a name, and only
//! what the block mentions becomes its input.
//!
//! A name is as wide as the form it replaces, so that rustc's columns stay the grammar's.

use super::Lowering;
use super::alternative::{Operands, mentions};
use crate::base::{Diagnostic, Sort, Span, counted, did_you_mean};
use crate::grammar::{Action, ActionId, Code, Input, InputKind, Type, TypeId, Value};
use crate::read::rust_code::Fragment;
use crate::read::rust_tokens::{Kind, Token, tokenize};

/// Where a block stands, which decides what it can see.
#[derive(Clone, Copy)]
pub enum Site<'a> {
    Production(Operands<'a>),
    MidRule(Operands<'a>),
    Token,
    KindHook,
    ScanHook,
    Handler,
    Insertion,
}

impl<'a> Site<'a> {
    pub fn operands(self) -> Option<Operands<'a>> {
        match self {
            Self::Production(operands) | Self::MidRule(operands) => Some(operands),
            _ => None,
        }
    }

    fn forms(self) -> &'static [&'static str] {
        match self {
            Self::Production(_) | Self::MidRule(_) | Self::Token | Self::KindHook => {
                &["text", "span"]
            }
            Self::ScanHook => &["text", "span", "rest"],
            Self::Handler => &["text", "span", "token", "expected"],
            Self::Insertion => &["span"],
        }
    }
}

/// One block on its way to an action.
struct Rewriting<'a> {
    site: Site<'a>,
    /// What replaces the `$`.
    prefix: char,
    inputs: Vec<Input>,
    /// For a production, where each input comes from.
    arguments: Vec<Value>,
}

impl Lowering<'_> {
    /// Also returns the arguments, over the positions of the site's parts.
    pub(super) fn action(
        &mut self,
        code: &Code,
        site: Site,
        value_type: Option<TypeId>,
    ) -> (ActionId, Vec<Value>) {
        let tokens = tokenize(&code.text, code.span).unwrap_or_default();
        let prefix = free_prefix(&tokens, site);
        let mut rewriting = Rewriting { site, prefix, inputs: Vec::new(), arguments: Vec::new() };
        for (position, binding) in site.operands().into_iter().flat_map(Operands::bindings) {
            if binding.name.text != "_" && is_read(code, &tokens, &binding.name.text) {
                self.value_input(&mut rewriting, position, binding.name.text.clone());
            }
        }
        let body = self.replace_forms(code, &tokens, &mut rewriting);
        let is_fallible = value_type.is_some() && self.can_fail(&tokens, value_type);
        let Rewriting { inputs, arguments, .. } = rewriting;
        let (inputs, arguments) = in_order_of_parts(inputs, arguments);
        let params = self.syntax.params.iter().enumerate();
        let params =
            params.filter(|(_, (name, _))| mentions(code, &name.text)).map(|it| it.0).collect();
        let checked = body.clone();
        let body = body.unwrap_or_else(|| code.clone());
        let (id, is_new) =
            self.intern_action(Action { body, inputs, params, value_type, is_fallible });
        if let Some(body) = checked.filter(|_| is_new) {
            self.check_rust(&body, Fragment::Block);
        }
        (id, arguments)
    }

    /// An action that the user did not write: `body` is a name.
    pub(super) fn add_action(
        &mut self,
        body: Code,
        inputs: Vec<Input>,
        value_type: TypeId,
    ) -> ActionId {
        let (params, value_type) = (Vec::new(), Some(value_type));
        self.intern_action(Action { body, inputs, params, value_type, is_fallible: false }).0
    }

    fn intern_action(&mut self, action: Action) -> (ActionId, bool) {
        let kinds = action.inputs.iter().map(|input| input.kind).collect();
        let key = (action.body.span, action.value_type, kinds);
        let actions = &mut self.grammar.semantics.actions;
        let count = actions.len();
        (*self.actions.entry(key).or_insert_with(|| actions.push(action)), actions.len() > count)
    }

    /// `None` after an error.
    fn replace_forms(
        &mut self,
        code: &Code,
        tokens: &[Token],
        rewriting: &mut Rewriting,
    ) -> Option<Code> {
        let (mut text, mut copied, mut is_sound) = (String::new(), 0, true);
        let mut position = 0;
        while position + 1 < tokens.len() {
            if tokens[position].is_word("macro_rules") {
                // A macro's own `$`s are not ours.
                position += 3 + tokens.get(position + 3).map_or(0, Token::extent);
                continue;
            }
            if tokens[position].is(b'$') {
                match self.form(&tokens[position..], may_change(tokens, position), rewriting) {
                    Ok((span, name)) => {
                        let start = (span.start - code.span.start) as usize;
                        let written = self.sources.text(span);
                        text += &code.text[copied..start.max(copied)];
                        text += &format!(
                            "{name:width$}",
                            width = written.lines().next().map_or(0, str::len)
                        );
                        text.extend(written.matches('\n'));
                        copied = start + written.len();
                    }
                    Err(error) => {
                        self.report(error);
                        is_sound = false;
                        position += 1;
                    }
                }
            }
            position += 1;
        }
        text += &code.text[copied..];
        is_sound.then_some(Code { text, span: code.span })
    }

    /// The extent and the replacement of the form that starts `tokens`.
    fn form(
        &mut self,
        tokens: &[Token],
        may_change: bool,
        rewriting: &mut Rewriting,
    ) -> Result<(Span, String), Diagnostic> {
        let (word, prefix) = (tokens[1], rewriting.prefix);
        let span = tokens[0].span.to(word.span);
        let all = 0..rewriting.site.operands().map_or(0, |it| it.expanded.len());
        if word.kind == Kind::Number {
            // In `$1.0` the number is lexed as a float.
            let digits = word.text.split('.').next().unwrap_or_default();
            let span = Span { end: word.span.start + digits.len() as u32, ..span };
            let position = position_of(digits, span, rewriting.site)?;
            let name = self.value_input(rewriting, position, format!("{prefix}{digits}"));
            if may_change
                && let Some(input) =
                    rewriting.inputs.iter_mut().find(|it| it.name == name && it.span.is_none())
            {
                input.is_mutable = true;
            }
            return Ok((span, name));
        }
        if !rewriting.site.forms().contains(&word.text) {
            return Err(unknown_form(word, span, rewriting.site));
        }
        if word.text == "span" && tokens[2].opens(b'(') {
            let span = span.to(tokens[1 + tokens[2].extent()].span);
            let name = if tokens[2].extent() == 3 { tokens[3].text } else { "" };
            let position = position_of(name, span, rewriting.site)?;
            let name = format!("{prefix}s{}", position + 1);
            rewriting.add(&name, InputKind::Span, Value::Span(position..position + 1));
            return Ok((span, format!("{name}()")));
        }
        let (kind, argument) = match word.text {
            "span" => (InputKind::Span, Value::Span(all)),
            "text" => (InputKind::Text, Value::Text(Value::Span(all).into())),
            "rest" => (InputKind::Rest, Value::UNIT),
            "token" => (InputKind::Token, Value::UNIT),
            _ => (InputKind::Expected, Value::UNIT),
        };
        let name = format!("{prefix}{}", if kind == InputKind::Span { "sp" } else { word.text });
        rewriting.add(&name, kind, argument);
        Ok((span, if kind == InputKind::Span { format!("{name}()") } else { name }))
    }

    /// Returns the name under which the block gets the value of a part.
    fn value_input(&mut self, rewriting: &mut Rewriting, position: usize, name: String) -> String {
        let argument = Value::Symbol(position);
        if let Some(known) = rewriting.arguments.iter().position(|it| *it == argument) {
            return rewriting.inputs[known].name.clone();
        }
        let Some(operands) = rewriting.site.operands() else { return name };
        let value_type = self.type_of(&operands.expanded[position]);
        let kind = match rewriting.site {
            Site::MidRule(_) if value_type != TypeId::TEXT => InputKind::Borrowed(value_type),
            _ => InputKind::Value(value_type),
        };
        let binding = operands.written[position].binding.as_ref();
        let is_mutable = binding.is_some_and(|it| it.is_mutable)
            && matches!(rewriting.site, Site::Production(_));
        let span = binding.filter(|it| it.name.text == name).map(|it| it.name.span);
        rewriting.inputs.push(Input { name: name.clone(), span, is_mutable, kind });
        rewriting.arguments.push(argument);
        name
    }

    /// Whether the block can leave early, in which case it returns a `Result`.
    fn can_fail(&mut self, tokens: &[Token], value_type: Option<TypeId>) -> bool {
        let question_mark = tokens.iter().find(|token| token.is(b'?'));
        if self.syntax.error_type.is_some() {
            return question_mark.is_some()
                || tokens.iter().any(|token| token.is_word("return"))
                || tokens.windows(3).any(calls_unknown_macro);
        }
        // In a closure, a macro, or an action that makes an `Option`, a `?` may be no mistake.
        let has_own_scope = tokens.iter().any(|it| matches!(it.text, "|" | "!" | "fn" | "async"));
        let can_take_it = match value_type.map(|it| &self.grammar.semantics.types[it]) {
            Some(Type::Written { code, .. }) => {
                code.text.contains("Option")
                    || code.text.contains("Result")
                    || tokens.iter().any(|it| matches!(it.text, "Ok" | "Some"))
            }
            _ => false,
        };
        if let Some(token) = question_mark.filter(|_| !has_own_scope && !can_take_it) {
            let error = Diagnostic::error("`?` needs an error type").at(token.span);
            self.report(error.help("declare what it may return: `%error MyError`"));
        }
        false
    }
}

impl Rewriting<'_> {
    fn add(&mut self, name: &str, kind: InputKind, argument: Value) {
        if self.inputs.iter().all(|input| input.name != name) {
            self.inputs.push(Input { name: name.to_owned(), span: None, is_mutable: false, kind });
            self.arguments.push(argument);
        }
    }
}

/// Such a macro may hide a `?` or a `return`, as `bail!` does.
fn calls_unknown_macro(row: &[Token]) -> bool {
    const KNOWN: &str = "assert assert_eq assert_ne dbg debug_assert debug_assert_eq eprint \
        eprintln format format_args if matches panic print println todo unimplemented unreachable \
        vec while write writeln";
    row[0].kind == Kind::Identifier
        && row[1].is(b'!')
        && matches!(row[2].kind, Kind::Open { .. })
        && !KNOWN.split(' ').any(|known| known == row[0].text)
}

/// Arguments are computed in order, and those of inlined rules run actions.
fn in_order_of_parts(inputs: Vec<Input>, arguments: Vec<Value>) -> (Vec<Input>, Vec<Value>) {
    let mut pairs: Vec<(Input, Value)> = inputs.into_iter().zip(arguments).collect();
    pairs.arrange_by_key(|(_, argument)| match argument {
        &Value::Symbol(position) => position,
        _ => usize::MAX,
    });
    pairs.into_iter().unzip()
}

/// Whether the block wants the value called `name`, and not just `$span(name)`.
fn is_read(code: &Code, tokens: &[Token], name: &str) -> bool {
    let in_span = |row: &&[Token]| {
        row[0].is(b'$') && row[1].is_word("span") && row[2].opens(b'(') && row[3].is_word(name)
    };
    let spans = tokens.windows(4).filter(in_span).count();
    let words = tokens.iter().filter(|token| token.is_word(name)).count();
    let in_string = |it: &Token| it.text.ends_with(['"', '#']) && it.text.contains(name);
    words > spans || (tokens.iter().any(in_string) && mentions(code, name))
}

/// Whether the `$1` at `position` may be changed in place. Where it is plainly passed on or
/// computed with, the generated code is spared a `mut`.
fn may_change(tokens: &[Token], position: usize) -> bool {
    let text = |at: usize| tokens.get(at).map_or("", |it| it.text);
    let before = |count: usize| text(position.wrapping_sub(count));
    let is_only_read = match text(position + 2) {
        ")" | "]" | "}" | "," | ";" => true,
        "+" | "-" | "*" | "/" | "%" => text(position + 3) != "=",
        _ => false,
    };
    // A macro may borrow its first argument, as `write!` does.
    !is_only_read || before(1) == "mut" || (before(2) == "!" && before(1) == "(")
}

/// `_`, unless the user has a variable such as `_text` or `_1` of their own.
fn free_prefix(tokens: &[Token], site: Site) -> char {
    let bindings = site.operands().into_iter().flat_map(Operands::bindings);
    let words = tokens.iter().filter(|it| it.kind == Kind::Identifier).map(|it| it.text);
    let names: Vec<&str> = words.chain(bindings.map(|it| it.1.name.text.as_str())).collect();
    let is_ours = |rest: &str| {
        let number = rest.strip_prefix('s').unwrap_or(rest);
        matches!(rest, "sp" | "text" | "rest" | "token" | "expected")
            || number.parse::<u32>().is_ok()
    };
    let is_free =
        |prefix: &char| !names.iter().any(|it| it.strip_prefix(*prefix).is_some_and(is_ours));
    "_vwzqjk".chars().find(is_free).unwrap_or('_')
}

/// The part that `1` or `name` means.
fn position_of(name: &str, span: Span, site: Site) -> Result<usize, Diagnostic> {
    let Some(operands) = site.operands() else {
        return Err(Diagnostic::error("only a rule's action has symbols to refer to").at(span));
    };
    let count = operands.expanded.len();
    let Ok(number) = name.parse::<usize>() else {
        let found = operands.bindings().find(|it| it.1.name.text == name);
        return found.map(|it| it.0).ok_or_else(|| {
            let error =
                Diagnostic::error(format!("no symbol of this alternative is named `{name}`"));
            did_you_mean(
                error.at(span),
                name,
                operands.bindings().map(|it| it.1.name.text.as_str()),
            )
        });
    };
    if (1..=count).contains(&number) {
        return Ok(number - 1);
    }
    let error = Diagnostic::error(format!("there is no `${number}` here")).at(span);
    Err(match operands.written {
        [] => error.note("no symbol comes before this action"),
        [first, .., last] | [first @ last] => error
            .label(first.span.to(last.span), counted(count, "symbol"))
            .help(format!("they are numbered from `$1` to `${count}`, literals included")),
    })
}

fn unknown_form(word: Token, span: Span, site: Site) -> Diagnostic {
    if word.is(b'$') {
        let help = "an action is an expression, and its value is the rule's: write `{ $1 + $3 }`";
        return Diagnostic::error("`$$` is not used in a .grm").at(span).help(help);
    }
    let error = Diagnostic::error(format!("`${}` means nothing here", word.text)).at(span);
    if site.operands().is_some_and(|it| it.bindings().any(|it| it.1.name.text == word.text)) {
        return error.help(format!("a name needs no `$`: write `{}`", word.text));
    }
    let numbered = site.operands().map(|_| "`$1`".to_owned());
    let forms: Vec<String> =
        numbered.into_iter().chain(site.forms().iter().map(|it| format!("`${it}`"))).collect();
    error.help(format!("this block can use {}", forms.join(", ")))
}
