//! The expansion of `grammar!`, in which the user's Rust has the spans of the user's own tokens.

use proc_macro2::TokenStream;
use quote::quote;

use crate::base::Sources;
use crate::emit::user_code::{Section, UserItem};
use crate::emit::{Parser, names};
use crate::read::rust_code::spanned_stream;

pub fn tokens(parser: &Parser, sources: &Sources) -> TokenStream {
    let user = &parser.user;
    let section = |section: Section| -> TokenStream {
        user.items
            .iter()
            .filter(|it| it.section == section)
            .map(|it| item_tokens(it, sources))
            .collect()
    };
    let (code, types, actions) =
        (section(Section::Code), section(Section::Types), section(Section::Actions));
    let (unplaced, header) = (names::tokens(&user.unplaced), names::tokens(&user.actions_header));
    let machinery = &parser.machinery;
    quote!(#code #types #unplaced #header { #actions } #machinery)
}

/// What surrounds the code takes the span of its first token, so errors there fall on the code.
fn item_tokens(item: &UserItem, sources: &Sources) -> TokenStream {
    let text = format!("{} {}{}", item.before, item.code.text, item.after);
    let (start, span) = (item.before.len() + 1, item.code.span);
    let stream = spanned_stream(&text, &|offset| {
        let (file, offset) = match item.names.iter().find(|name| name.0 == offset) {
            Some((_, name)) => (name.file, name.start),
            None if (start..start + item.code.text.len()).contains(&offset) => {
                (span.file, (span.start + (offset - start) as u32).min(span.end - 1))
            }
            None => (span.file, span.start),
        };
        sources[file].compiler_span(offset)
    });
    stream.unwrap_or_default()
}
