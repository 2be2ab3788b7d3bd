//! Numbers and flat tables as Rust expressions.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use takin_runtime::v1::{Cells, Lists, Strings};

/// A number with no suffix.
pub fn number(value: impl Into<u64>) -> Literal {
    Literal::u64_unsuffixed(value.into())
}

pub fn cells(cells: &Cells) -> TokenStream {
    let (width, bytes) = (number(cells.width()), Literal::byte_string(cells.bytes()));
    quote!(rt::Cells::new(#width, #bytes))
}

pub fn strings(strings: &Strings) -> TokenStream {
    let (text, ends) = (strings.text(), cells(strings.ends()));
    quote!(rt::Strings::new(#text, #ends))
}

pub fn lists(lists: &Lists) -> TokenStream {
    let (items, ends) = (cells(&lists.items), cells(&lists.ends));
    quote!(rt::Lists { items: #items, ends: #ends })
}
