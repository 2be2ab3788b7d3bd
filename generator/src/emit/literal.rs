//! Numbers and flat tables as Rust expressions.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use takin_runtime::v1::{Cells, Lists, Strings};

/// A number with no suffix.
pub fn number(value: impl Into<u64>) -> Literal {
    Literal::u64_unsuffixed(value.into())
}

pub fn cells(cells: &Cells) -> TokenStream {
    let (width, bytes) = (number(cells.width()), byte_string(cells.bytes()));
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

/// A byte string, in lines of about a hundred characters.
fn byte_string(bytes: &[u8]) -> Literal {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let (mut text, mut line_start) = (b"b\"".to_vec(), 0);
    for &byte in bytes {
        if text.len() - line_start > 92 {
            text.extend_from_slice(b"\\\n");
            line_start = text.len();
        }
        match byte {
            0 => text.extend_from_slice(b"\\0"),
            b'!' | b'#'..=b'[' | b']'..=b'~' => text.push(byte),
            _ => text.extend_from_slice(&[
                b'\\',
                b'x',
                DIGITS[byte as usize >> 4],
                DIGITS[byte as usize & 15],
            ]),
        }
    }
    text.push(b'"');
    String::from_utf8_lossy(&text).parse().unwrap_or_else(|_| Literal::byte_string(bytes))
}
