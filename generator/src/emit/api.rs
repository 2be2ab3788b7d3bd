//! What users call: `parse`, `parse_recovering` and `parser` for each start symbol, and `tokens`.

use proc_macro2::TokenStream;
use quote::quote;

use super::exports;
use super::literal::number;
use super::names::{
    error_type_text, generic_declarations, input_type, tokens, type_tokens, values_type,
};
use super::token_source::lexer_alone_type;
use super::values::{Plan, stack};
use crate::grammar::{Grammar, RuleId, RuleOrigin, Symbol};

/// The pieces that every signature has.
struct Signature {
    generics: TokenStream,
    values: TokenStream,
    /// The name of the text argument, and its declaration.
    text: TokenStream,
    text_parameter: TokenStream,
    arguments: Vec<TokenStream>,
    parameters: Vec<TokenStream>,
}

/// `names` are those of the start symbols' modules.
pub fn emit(plan: &Plan, names: &[String]) -> TokenStream {
    let grammar = plan.grammar;
    let signature = Signature::new(grammar);
    let modules = (0..).zip(names).map(|(entry, name)| start_module(plan, &signature, entry, name));
    let first = tokens(&names[0]);
    let lexer = grammar.semantics.external.is_none().then(|| lexer_function(grammar, &signature));
    let token_kind = exports::has_token_kind(grammar).then(|| {
        quote!(
            pub use super::TokenKind;
        )
    });
    quote! {
        pub mod api {
            use super::*;

            pub use self::#first::{parse, parse_recovering, parser};
            #token_kind

            #lexer
            #(#modules)*
        }
    }
}

fn lexer_function(grammar: &Grammar, signature: &Signature) -> TokenStream {
    let Signature { generics, values, text, text_parameter, arguments, parameters } = signature;
    let (lexer, made, parameters) = match lexer_alone_type(grammar) {
        Some(lexer) => (
            lexer,
            quote!(LexerAlone { source: #text, marker: ::core::marker::PhantomData }),
            &[][..],
        ),
        None => (values.clone(), quote!(Values::new(#(#arguments),*)), &parameters[..]),
    };
    quote! {
        /// The lexer alone: an iterator over the tokens of the text.
        #[inline]
        pub fn tokens<#generics>(#text_parameter, #(#parameters),*) -> ::takin_runtime::Tokens<'input, #lexer> {
            rt::tokens(#made, #text)
        }
    }
}

impl Signature {
    fn new(grammar: &Grammar) -> Self {
        let params = &grammar.semantics.params;
        let (text, input) = (free_name(grammar, "text"), tokens(input_type(grammar)));
        let arguments: Vec<TokenStream> = params.iter().map(|it| tokens(&it.name)).collect();
        let types = params.iter().map(|it| type_tokens(grammar, it.value_type));
        Self {
            generics: tokens(&generic_declarations(grammar)),
            values: tokens(&values_type(grammar)),
            text_parameter: quote!(#text: &'input #input),
            text,
            parameters: arguments.iter().zip(types).map(|(name, it)| quote!(#name: #it)).collect(),
            arguments,
        }
    }
}

/// A name for an argument that no `%param` has.
fn free_name(grammar: &Grammar, name: &str) -> TokenStream {
    let mut name = name.to_owned();
    while grammar.semantics.params.iter().any(|param| param.name == name) {
        name.push('_');
    }
    tokens(&name)
}

fn start_module(plan: &Plan, signature: &Signature, entry: u32, name: &str) -> TokenStream {
    let grammar = plan.grammar;
    let Signature { generics, values, text, text_parameter, arguments, parameters } = signature;
    let start = grammar.starts[entry as usize];
    let (name, entry, error) = (tokens(name), number(entry), tokens(&error_type_text(grammar)));
    let value = type_tokens(grammar, grammar.rules[start].value_type);
    let take = plan
        .value_slot(Symbol::Rule(start))
        .map(stack)
        .map_or(quote!(()), |it| quote!(rt::pop(&mut values.#it)));
    let (mut inputs, mut forwarded, mut result) =
        (text_parameter.clone(), text.clone(), value.clone());
    let mut method = "parse".to_owned();
    if let Some(external) = grammar.semantics.external {
        let (name, token) = (free_name(grammar, "tokens"), type_tokens(grammar, external));
        inputs.extend(
            quote!(, #name: impl IntoIterator<Item = impl ::takin_runtime::IntoToken<#token>>),
        );
        forwarded.extend(quote!(, #name));
        method += "_tokens";
    }
    if grammar.settings.tree {
        let input = tokens(input_type(grammar));
        result = quote!(::takin_runtime::Tree<'input, #input>);
        method += "_tree";
    }
    let (strict, recovering) = (tokens(&method), tokens(&format!("{method}_recovering")));
    let named = grammar.semantics.generics.iter().filter(|it| !it.name.starts_with('\''));
    let named = named.map(|it| tokens(&it.name));
    let turbofish = (named.clone().count() > 0).then(|| quote!(::<#(#named),*>));
    let parser = quote!(self::parser #turbofish(#(#arguments),*));
    let strict = match method.as_str() {
        "parse" => quote!(rt::parse(#parser, #forwarded)),
        _ => quote!(#parser.#strict(#forwarded)),
    };
    let aliases = aliases(grammar, values, &value);
    let docs = module_docs(grammar, start);
    let docs = docs.split('\n');
    quote! {
        #(#[doc = #docs])*
        pub mod #name {
            use super::super::*;

            #(#aliases)*

            /// Parses the text, and stops at the first error.
            pub fn parse<#generics>(#inputs, #(#parameters),*) -> Result<#result, ::takin_runtime::Error<#error>> {
                #strict
            }

            /// Parses the text, repairing it as needed, and reports every error.
            #[inline]
            pub fn parse_recovering<#generics>(#inputs, #(#parameters),*) -> ::takin_runtime::Recovered<#result, #error> {
                #parser.#recovering(#forwarded)
            }

            /// A parser to observe, limit, feed token by token, or ask for the syntax tree.
            #[inline]
            pub fn parser<#generics>(#(#parameters),*) -> ::takin_runtime::Parser<'input, #values, #value> {
                rt::parser(Values::new(#(#arguments),*), #entry, |values| #take)
            }
        }
    }
}

/// Names for what a user may keep in a struct. They stay in a start symbol's module, where the only
/// names of the user's that they could hide are those in the bounds of `%generics`.
fn aliases(grammar: &Grammar, values: &TokenStream, value: &TokenStream) -> Vec<TokenStream> {
    let generics = &grammar.semantics.generics;
    let unbounded = generics.iter().map(|it| match it.declaration.starts_with("const ") {
        true => tokens(&it.declaration),
        false => tokens(&it.name),
    });
    let unbounded = quote!(#(#unbounded),*);
    let mut types = vec![
        ("PushParser", " What `parser().push()` returns.", quote!(#values, #value)),
        ("RecoveringPushParser", " What `push_recovering()` returns.", quote!(#values, #value)),
    ];
    if grammar.semantics.external.is_none() {
        let lexer = lexer_alone_type(grammar).unwrap_or_else(|| values.clone());
        types.push(("Tokens", " What `tokens` returns.", lexer));
    }
    let is_free =
        |name: &str| !generics.iter().any(|it| words(&it.declaration).any(|it| it == name));
    let aliases = types.into_iter().filter(|it| is_free(it.0)).map(|(name, docs, arguments)| {
        let name = tokens(name);
        quote! {
            #[doc = #docs]
            pub type #name<#unbounded> = ::takin_runtime::#name<'input, #arguments>;
        }
    });
    aliases.collect()
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
}

/// The start symbol's `///`. The first also lists the other rules that have one.
fn module_docs(grammar: &Grammar, start: RuleId) -> String {
    let rule = &grammar.rules[start];
    let mut docs = match rule.docs.as_str() {
        "" => format!(" The parser of `{}`.", rule.name),
        docs => docs.to_owned(),
    };
    for (id, other) in grammar.rules.iter_with_ids().filter(|_| start == grammar.starts[0]) {
        if other.origin == RuleOrigin::Written
            && !other.docs.is_empty()
            && !grammar.starts.contains(&id)
        {
            docs += &format!("\n\n # `{}`\n\n{}", other.name, other.docs);
        }
    }
    docs
}
