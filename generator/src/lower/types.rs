//! The Rust around the rules: types, `%param`s, `%code`, and the generics they all share.

use super::Lowering;
use super::expansion::Scope;
use crate::base::{Diagnostic, Sort, Span};
use crate::grammar::{Code, Generic, Param, Type, TypeId};
use crate::read::rust_code::{self, Fragment};
use crate::read::rust_tokens::{Kind, Token, tokenize};

impl Lowering<'_> {
    pub(super) fn declare_rust(&mut self) {
        let syntax = self.syntax;
        let text = if syntax.settings.bytes { "& 'input [ u8 ]" } else { "& 'input str" };
        self.intern_type("( )".to_owned(), Type::Unit);
        self.intern_type(text.to_owned(), Type::Text);
        self.composed_type(Type::Span);
        self.composed_type(Type::SyntaxError);
        for code in &syntax.code {
            self.check_rust(code, Fragment::Items);
            if code.text.trim_start().starts_with("#![") {
                let error =
                    Diagnostic::error("`%code` cannot have an inner attribute").at(code.span);
                self.report(
                    error.help("put `#[...]` on an item, or on a module around the parser"),
                );
            }
        }
        self.grammar.semantics.code = syntax.code.clone();
        self.grammar.semantics.error_type =
            syntax.error_type.as_ref().map(|it| self.plain_type(it));
        self.grammar.semantics.external = syntax.external.as_ref().map(|it| self.plain_type(it));
        let mut lifetimes = 0;
        for (name, code) in &syntax.params {
            if let Some(first) =
                self.grammar.semantics.params.iter().find(|it| it.name == name.text)
            {
                let first = Some(first.span);
                self.report_duplicate(format!("the parameter `{}`", name.text), name.span, first);
            }
            self.check_variable_name(&name.text, name.span);
            let code = fill_lifetimes(code, &mut || {
                lifetimes += 1;
                format!("'param{lifetimes}")
            });
            let value_type = self.plain_type(&code);
            let param = Param { name: name.text.clone(), span: name.span, value_type };
            self.grammar.semantics.params.push(param);
        }
    }

    pub(super) fn check_rust(&mut self, code: &Code, fragment: Fragment) {
        if let Err(error) = rust_code::check(self.sources, code, fragment) {
            self.report(error);
        }
    }

    pub(super) fn plain_type(&mut self, code: &Code) -> TypeId {
        self.written_type(code, &[])
    }

    /// In a template, a parameter's name stands for the type of its argument.
    pub(super) fn written_type(&mut self, code: &Code, scope: &Scope) -> TypeId {
        let code = fill_lifetimes(code, &mut || "'input".to_owned());
        let tokens = tokenize(&code.text, code.span).unwrap_or_default();
        let (mut key, mut arguments) = (Vec::new(), Vec::new());
        for token in &tokens {
            match scope.iter().find(|(name, _)| token.is_word(name)) {
                Some((name, argument)) => {
                    let argument = self.type_of(argument);
                    key.push(format!("#{}", argument.0));
                    arguments.push(((*name).to_owned(), argument));
                }
                None => key.push(token.text.to_owned()),
            }
        }
        if let ([_], [(_, only)]) = (&tokens[..], &arguments[..]) {
            return *only;
        }
        let key = key.join(" ");
        if !self.types.contains_key(&key) {
            self.check_rust(&code, Fragment::Type);
            if tokens.iter().any(|it| it.is_word("impl")) {
                let error = Diagnostic::error("a grammar's type cannot have `impl`").at(code.span);
                self.report(error.help("write `dyn Trait`, or declare `%generics <T: Trait>`"));
            }
        }
        self.intern_type(key, Type::Written { code, arguments })
    }

    pub(super) fn composed_type(&mut self, composed: Type) -> TypeId {
        self.intern_type(format!("#{composed:?}"), composed)
    }

    fn intern_type(&mut self, key: String, new: Type) -> TypeId {
        let types = &mut self.grammar.semantics.types;
        *self.types.entry(key).or_insert_with(|| types.push(new))
    }

    /// `%generics`, and every lifetime that a type mentions.
    pub(super) fn collect_generics(&mut self) {
        let mut generics = Vec::new();
        if let Some(code) = &self.syntax.generics {
            self.check_rust(code, Fragment::Generics);
            generics = split_generics(code);
            let tokens = tokenize(&code.text, code.span).unwrap_or_default();
            if let Some(word) = tokens.iter().find(|it| it.is_word("super") || it.is_word("self")) {
                let error = Diagnostic::error("a bound cannot have a relative path").at(word.span);
                self.report(error.help("import the trait in `%code`, or start from `crate::`"));
            }
        }
        let mut lifetimes = vec!["'input".to_owned()];
        for value_type in self.grammar.semantics.types.iter() {
            if let Type::Written { code, .. } = value_type {
                lifetimes.extend(free_lifetimes(code));
            }
        }
        for name in lifetimes {
            if generics.iter().all(|known| known.name != name) {
                generics.push(Generic { declaration: name.clone(), name });
            }
        }
        generics.arrange_by_key(|it| (it.name != "'input", !it.name.starts_with('\'')));
        self.grammar.semantics.generics = generics;
    }

    pub(super) fn check_variable_name(&mut self, name: &str, span: Span) {
        if name != "_" && syn::parse_str::<syn::Ident>(name).is_err() {
            let message = format!("`{name}` cannot name a Rust variable");
            self.report(Diagnostic::error(message).at(span).help(format!("call it `{name}_`")));
        }
    }
}

/// Names the lifetimes that `&T` and `'_` leave out, except in the signature of a function.
fn fill_lifetimes(code: &Code, name: &mut dyn FnMut() -> String) -> Code {
    let tokens = tokenize(&code.text, code.span).unwrap_or_default();
    let (mut text, mut signature_end) = (String::new(), 0);
    for (position, token) in tokens.iter().enumerate() {
        if matches!(token.text, "fn" | "Fn" | "FnMut" | "FnOnce") {
            let length = signature_length(&tokens[position + 1..]);
            signature_end = signature_end.max(position + 1 + length);
        }
        text += token.leading;
        if position < signature_end {
            text += token.text;
        } else if is_bare_reference(&tokens[position..]) {
            text += &format!("&{} ", name());
        } else if token.text == "'_" {
            text += &name();
        } else {
            text += token.text;
        }
    }
    Code { text, span: code.span }
}

fn is_bare_reference(tokens: &[Token]) -> bool {
    tokens[0].is(b'&') && tokens.get(1).is_none_or(|next| next.kind != Kind::Lifetime)
}

/// How many of the tokens after `fn` or `Fn` follow Rust's own elision: the arguments, and the
/// result if they have a lifetime to give it.
fn signature_length(tokens: &[Token]) -> usize {
    let arguments = tokens.first().map_or(0, Token::extent);
    let can_lend = tokens[..arguments].iter().any(|it| it.is(b'&') || it.kind == Kind::Lifetime);
    if !can_lend || !tokens.get(arguments).is_some_and(|it| it.is(b'-')) {
        return arguments;
    }
    let (mut end, mut depth) = (arguments, 0);
    while let Some(token) = tokens.get(end) {
        match token.kind {
            Kind::Punctuation(b'-') => end += 1,
            Kind::Punctuation(b'<') => depth += 1,
            Kind::Punctuation(b'>') if depth > 0 => depth -= 1,
            Kind::Punctuation(b'>' | b',' | b'+' | b';') | Kind::Close if depth == 0 => break,
            _ => {}
        }
        end += token.extent();
    }
    end
}

/// The lifetimes in a type that no `for<..>` binds.
fn free_lifetimes(code: &Code) -> Vec<String> {
    let (mut free, mut bound, mut is_binder) = (Vec::new(), vec!["'static", "'_"], false);
    for token in tokenize(&code.text, code.span).unwrap_or_default() {
        is_binder = token.is_word("for") || (is_binder && !token.is(b'>'));
        match token.kind {
            Kind::Lifetime if is_binder => bound.push(token.text),
            Kind::Lifetime if !bound.contains(&token.text) => free.push(token.text.to_owned()),
            _ => {}
        }
    }
    free
}

fn split_generics(code: &Code) -> Vec<Generic> {
    let (mut generics, mut depth) = (Vec::<Generic>::new(), 0);
    let mut is_at_start = true;
    for token in tokenize(&code.text, code.span).unwrap_or_default() {
        if is_at_start {
            generics.push(Generic { name: String::new(), declaration: String::new() });
        }
        is_at_start = depth == 0 && token.is(b',');
        let Some(generic) = generics.last_mut().filter(|_| !is_at_start) else { continue };
        match token.kind {
            Kind::Open { .. } | Kind::Punctuation(b'<') => depth += 1,
            Kind::Punctuation(b'>') if generic.declaration.ends_with('-') => {}
            Kind::Close | Kind::Punctuation(b'>') => depth -= 1,
            _ => {}
        }
        if generic.name.is_empty() && token.text != "const" {
            generic.name = token.text.to_owned();
        }
        if !generic.declaration.is_empty() && !token.leading.is_empty() {
            generic.declaration.push(' ');
        }
        generic.declaration += token.text;
    }
    generics
}
