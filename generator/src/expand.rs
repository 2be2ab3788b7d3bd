//! The way in from `grammar!`.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::base::{Diagnostic, FileId, Severity, Sources};
use crate::emit::output;
use crate::pipeline::{Options, Pipeline, read_utf8};
use crate::read::rust_code;

/// The parser for the body of a `grammar!`, or its errors on the user's own tokens.
pub fn expand(body: TokenStream) -> TokenStream {
    let mut pipeline = Pipeline::default();
    let file = rust_code::add_macro_body(&mut pipeline.sources, body);
    let syntax = pipeline.read(file, &Options::default(), &read_utf8);
    let grammar = syntax.and_then(|syntax| pipeline.lower(&syntax));
    let parser = grammar.and_then(|grammar| pipeline.generate(&grammar));
    let Pipeline { sources, diagnostics, inputs, .. } = &pipeline;
    let mut output = TokenStream::new();
    // This is how the compiler learns to expand the macro again when an included file changes.
    for path in inputs.iter().filter_map(|path| path.canonicalize().ok()) {
        let path = path.to_string_lossy();
        output.extend(quote!(
            const _: &[u8] = ::core::include_bytes!(#path);
        ));
    }
    let of_severity =
        |severity: Severity| diagnostics.list.iter().filter(move |it| it.severity == severity);
    output.extend(of_severity(Severity::Warning).map(|it| warning(it, sources)));
    output.extend(match parser {
        Some(parser) => output::tokens(&parser, sources),
        None => stub(of_severity(Severity::Error).map(|it| error(it, sources)).collect()),
    });
    output
}

/// The first and last token of the primary place, and all else as text.
fn flatten(diagnostic: &Diagnostic, sources: &Sources) -> (Span, Span, String) {
    let primary = diagnostic.labels.first().map(|label| label.span);
    let token_at = |offset: &dyn Fn(crate::base::Span) -> u32| {
        let span = primary.and_then(|span| sources[span.file].compiler_span(offset(span)));
        span.unwrap_or_else(Span::call_site)
    };
    let (first, last) =
        (token_at(&|it| it.start), token_at(&|it| it.end.saturating_sub(1).max(it.start)));
    if diagnostic.labels.iter().any(|label| label.span.file != FileId::MAIN) {
        let rendered = diagnostic.render(sources, false);
        return (first, last, rendered.split_once(": ").map_or(&*rendered, |it| it.1).to_owned());
    }
    let mut text = diagnostic.message.clone();
    for label in diagnostic.labels.iter().filter(|label| !label.text.is_empty()) {
        let line =
            sources[FileId::MAIN].compiler_span(label.span.start).map_or(0, |it| it.start().line);
        text += &format!("\nline {line}, `{}`: {}", sources.text(label.span).trim(), label.text);
    }
    text.extend(diagnostic.notes.iter().map(|note| format!("\nnote: {note}")));
    text.extend(diagnostic.helps.iter().map(|help| format!("\nhelp: {help}")));
    (first, last, text)
}

/// rustc underlines from the macro's path to its arguments.
fn error(diagnostic: &Diagnostic, sources: &Sources) -> TokenStream {
    let (first, last, text) = flatten(diagnostic, sources);
    let (path, arguments) =
        (quote_spanned!(first=> ::core::compile_error!), quote_spanned!(last=> (#text)));
    quote!(#path #arguments)
}

/// A macro has no stable way to warn but to use something deprecated.
fn warning(diagnostic: &Diagnostic, sources: &Sources) -> TokenStream {
    let (first, _, text) = flatten(diagnostic, sources);
    let usage = quote_spanned!(first=> GRAMMAR_WARNING);
    quote!(const _: () = { #[deprecated(note = #text)] const GRAMMAR_WARNING: () = (); #usage };)
}

/// One mistake, one error. The parser's items get a type that has the first error inside it, and
/// rustc says nothing of their uses, nor the same error twice.
fn stub(errors: Vec<TokenStream>) -> TokenStream {
    let first = errors.first();
    quote! {
        #(#errors;)*
        #[allow(warnings)]
        mod __takin {
            pub trait Projected { type Type; }
            pub type TokenKind = <[(); #first] as Projected>::Type;
            pub const parse: TokenKind = ::core::unreachable!();
            pub use self::{parse as parse_recovering, parse as parser, parse as tokens};
        }
        #[allow(unused_imports)]
        pub use self::__takin::*;
    }
}
