//! The names and types that generated code uses, on both sides of its private module.
//!
//! The user's types are spelled once, as aliases in the user's own module, where their paths mean
//! what the user meant.

use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

use crate::base::FastSet;
use crate::grammar::{ActionId, Generic, Grammar, Type, TypeId};
use crate::read::rust_tokens::tokenize;

pub const RUNTIME: &str = "::takin_runtime::v1";

pub fn action_name(action: ActionId) -> Ident {
    format_ident!("action{}", action.0)
}

pub fn param_field(param: usize) -> Ident {
    format_ident!("param{param}")
}

/// Tokens for text that this crate has put together, or that lowering has checked.
pub fn tokens(text: &str) -> TokenStream {
    text.parse().unwrap_or_else(|_| unreachable!("`{text}` is not Rust"))
}

pub fn alias_name(id: TypeId) -> String {
    format!("__Type{}", id.0)
}

/// `str` or `[u8]`.
pub fn input_type(grammar: &Grammar) -> &'static str {
    if grammar.settings.bytes { "[u8]" } else { "str" }
}

/// The type as it can be written in the user's module and in the private one.
pub fn type_text(grammar: &Grammar, id: TypeId) -> String {
    let inner = |id: &TypeId| type_text(grammar, *id);
    match &grammar.semantics.types[id] {
        Type::Unit => "()".to_owned(),
        Type::Text => format!("&'input {}", input_type(grammar)),
        Type::Span => format!("{RUNTIME}::Span"),
        Type::SyntaxError => "::takin_runtime::Error".to_owned(),
        Type::Option(item) => format!("::core::option::Option<{}>", inner(item)),
        Type::Vec(item) => format!("{RUNTIME}::Vec<{}>", inner(item)),
        Type::Written { .. } | Type::Tuple(_) => {
            let names: Vec<&str> =
                generics_in(grammar, id).iter().map(|it| it.name.as_str()).collect();
            alias_name(id) + &angled(&names)
        }
    }
}

pub fn type_tokens(grammar: &Grammar, id: TypeId) -> TokenStream {
    tokens(&type_text(grammar, id))
}

pub fn error_type_text(grammar: &Grammar) -> String {
    let declared = grammar.semantics.error_type.map(|id| type_text(grammar, id));
    declared.unwrap_or_else(|| "::core::convert::Infallible".to_owned())
}

/// The generics of a type's alias: those that the type mentions, and for a `T::Item` those in the
/// bounds of `T`.
pub fn generics_in(grammar: &Grammar, id: TypeId) -> Vec<&Generic> {
    let (mut words, mut pending, mut seen) = (Vec::new(), vec![id], FastSet::default());
    while let Some(id) = pending.pop() {
        match &grammar.semantics.types[id] {
            _ if !seen.insert(id) => {}
            Type::Text => words.push("'input"),
            Type::Option(item) | Type::Vec(item) => pending.push(*item),
            Type::Tuple(items) => pending.extend(items),
            Type::Written { code, arguments } => {
                let written = tokenize(&code.text, code.span).unwrap_or_default();
                let is_parameter = |word: &&str| arguments.iter().any(|(name, _)| name == word);
                words.extend(written.iter().map(|token| token.text).filter(|it| !is_parameter(it)));
                pending.extend(arguments.iter().map(|it| it.1));
                let generics = grammar.semantics.generics.iter();
                for generic in generics.filter(|it| is_projected(it, &code.text)) {
                    let bounds = tokenize(&generic.declaration, code.span).unwrap_or_default();
                    words.extend(bounds.iter().map(|token| token.text));
                }
            }
            Type::Unit | Type::Span | Type::SyntaxError => {}
        }
    }
    grammar.semantics.generics.iter().filter(|it| words.contains(&it.name.as_str())).collect()
}

/// Whether `written` has a path such as `T::Item`.
pub fn is_projected(generic: &Generic, written: &str) -> bool {
    let is_in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    written.match_indices(&generic.name).any(|(at, name)| {
        !written[..at].ends_with(is_in_word)
            && written[at + name.len()..].trim_start().starts_with("::")
    })
}

pub fn angled(items: &[&str]) -> String {
    if items.is_empty() { String::new() } else { format!("<{}>", items.join(", ")) }
}

/// `'input, T: Clone`.
pub fn generic_declarations(grammar: &Grammar) -> String {
    let all = grammar.semantics.generics.iter();
    all.map(|it| it.declaration.as_str()).collect::<Vec<_>>().join(", ")
}

/// `Values<'input, T>`.
pub fn values_type(grammar: &Grammar) -> String {
    let names: Vec<&str> = grammar.semantics.generics.iter().map(|it| it.name.as_str()).collect();
    format!("Values{}", angled(&names))
}

/// `name` if it is an identifier, `r#name` for a keyword, or else the nearest identifier.
pub fn identifier(name: &str) -> String {
    let is_valid = |name: &str| syn::parse_str::<Ident>(name).is_ok() && name != "gen";
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
    let is_letter = |letter: char| {
        is_plain(letter) || (letter.is_alphabetic() && is_valid(&letter.to_string()))
    };
    let name = name.strip_prefix("r#").unwrap_or(name);
    let mut word: String = name.chars().map(|it| if is_letter(it) { it } else { '_' }).collect();
    if word.starts_with(|first: char| first.is_ascii_digit()) {
        word.insert(0, '_');
    }
    match word.as_str() {
        "" | "_" | "self" | "Self" | "super" | "crate" => word + "__",
        _ if word.starts_with(|first: char| !first.is_ascii_lowercase()) || is_valid(&word) => word,
        _ => format!("r#{word}"),
    }
}
